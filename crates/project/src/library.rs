//! The files of the standard library, as the project's own TypeScript picks them.

use std::path::{Path, PathBuf};

use crate::System;
use crate::paths::{folder_of, join};
use crate::resolve::Resolver;

/// The newest edition with the DOM: the most that a project can have without naming libraries.
const FULLEST: &str = "esnext.full";

pub(crate) struct Library {
    folder: PathBuf,
    /// Each `NAME` of a `lib.NAME.d.ts` there, sorted.
    names: Vec<String>,
    /// Whether any package that could replace a file is installed.
    may_be_replaced: bool,
}

impl Library {
    /// `compiler` is the folder of the `typescript` package.
    pub fn of(compiler: &Path, resolver: &Resolver) -> Self {
        let (system, own) = (&*resolver.system, compiler.join("lib"));
        let mut folders =
            [own.clone()].into_iter().chain(std::iter::once_with(|| lent_folders(system, compiler)).flatten());
        let found =
            folders.find_map(|it| Some(library_names(system, &it)).filter(|names| !names.is_empty()).zip(Some(it)));
        let (names, folder) = found.unwrap_or((Vec::new(), own));
        let config = &resolver.config;
        let may_be_replaced = config.replaces_libraries
            && scoped_packages(system, &config.folder).any(|(name, _)| name.starts_with("lib-"));
        Self { folder, names, may_be_replaced }
    }

    pub fn is_missing(&self) -> bool {
        self.names.is_empty()
    }

    /// The libraries that the options ask for. Mirrors tsc's `getDefaultLibFileName`.
    pub fn chosen(&self, resolver: &Resolver) -> Vec<String> {
        let config = &resolver.config;
        let default = || match config.target.as_deref() {
            Some("es3" | "es5") => "lib".into(),
            Some("es6" | "es2015") => "es6.full".into(),
            Some(edition) => format!("{edition}.full"),
            None => self.latest("full").unwrap_or(FULLEST).to_owned(),
        };
        if config.no_lib { Vec::new() } else { config.lib.clone().unwrap_or_else(|| vec![default()]) }
    }

    /// The libraries that the options would ask for, were it not for `target` and `noLib`.
    pub fn widest(resolver: &Resolver) -> Vec<String> {
        resolver.config.lib.clone().unwrap_or_else(|| vec![FULLEST.into()])
    }

    /// The file of a library, by its name in `lib` or in a `/// <reference lib>`.
    pub fn file(&self, name: &str, resolver: &Resolver) -> Option<PathBuf> {
        let name = name.to_lowercase();
        let name = match name.as_str() {
            "lib" => return Some(self.folder.join("lib.d.ts")).filter(|_| !self.is_missing()),
            "es6" => "es2015",
            "es7" => "es2016",
            "es6.full" => "es6",
            known if self.has(known) => known,
            // A proposal keeps its `esnext` name after its file has moved into an edition.
            other => other.strip_prefix("esnext.").and_then(|part| self.latest(part)).unwrap_or(other),
        };
        let own = || self.has(name).then(|| self.folder.join(format!("lib.{name}.d.ts")));
        self.replacement(name, resolver).or_else(own)
    }

    fn has(&self, name: &str) -> bool {
        self.names.iter().any(|it| it == name)
    }

    /// The library `es20NN.part` of the latest edition that has one.
    fn latest(&self, part: &str) -> Option<&str> {
        let fits = |name: &&str| name.starts_with("es20") && name.split_once('.').is_some_and(|(_, it)| it == part);
        self.names.iter().map(String::as_str).rfind(fits)
    }

    /// `dom.iterable` is looked for as `@typescript/lib-dom/iterable`. Mirrors tsc's `getLibraryNameFromLibFileName`.
    fn replacement(&self, name: &str, resolver: &Resolver) -> Option<PathBuf> {
        let specifier = format!("@typescript/lib-{}", name.replacen('.', "/", 1).replace('.', "-"));
        let importer = self.may_be_replaced.then(|| resolver.config.folder.join("tsconfig.json"))?;
        Some(resolver.resolve(&importer, &specifier, None)?.path)
    }
}

/// Where the library may be if the `typescript` package does not hold it.
///
/// `@typescript/typescript6` leaves it to `@typescript/old`, and TypeScript 7 to a package for the platform. Every
/// platform's has the same files, so whichever is installed serves.
fn lent_folders(system: &dyn System, compiler: &Path) -> impl Iterator<Item = PathBuf> {
    let manifest = system.read_json(&compiler.join("package.json")).unwrap_or_default();
    let base = manifest["name"].as_str().and_then(|name| name.rsplit('/').next()).unwrap_or("typescript");
    let platform_prefix = format!("{base}-");
    let wraps_old = manifest["dependencies"].get("@typescript/old").is_some();
    // Under pnpm, a package's dependencies lie beside its real folder.
    let real = system.canonicalize(compiler).unwrap_or_else(|_| compiler.to_owned());
    let packages: Vec<_> = scoped_packages(system, &real).chain(scoped_packages(system, folder_of(compiler))).collect();
    let lends = move |name: &str| if wraps_old { name == "old" } else { name.starts_with(&platform_prefix) };
    packages.into_iter().filter(move |(name, _)| lends(name)).map(|(_, folder)| folder.join("lib"))
}

/// The name and folder of each `@typescript/…` package that can be imported from a folder, the nearest first.
fn scoped_packages(system: &dyn System, folder: &Path) -> impl Iterator<Item = (String, PathBuf)> {
    folder
        .ancestors()
        .map(|it| join(it, "node_modules/@typescript"))
        .flat_map(|scope| system.names_in(&scope).into_iter().map(move |name| (name.clone(), scope.join(name))))
}

fn library_names(system: &dyn System, folder: &Path) -> Vec<String> {
    let name = |file: &String| Some(file.strip_prefix("lib.")?.strip_suffix(".d.ts")?.to_owned());
    system.names_in(folder).iter().filter_map(name).collect()
}
