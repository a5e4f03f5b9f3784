//! Module resolution, in the compiler's order: `paths`, `baseUrl`, relative files, then packages.

mod listings;
mod manifest;
mod memo;
mod packages;
mod references;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bagsakan_syntax::ImportMode;
use nodejs_semver::Version;
use rustc_hash::FxHashSet;

use self::listings::Listings;
use self::memo::Memo;
use self::packages::Packages;
pub(crate) use self::packages::resolve_tsconfig;
pub(crate) use self::references::Builds;
use crate::globs::Selection;
use crate::paths::{
    folder_of, in_node_modules, is_component, is_relative, join, match_star, package_name, star_rank, types_name,
};
use crate::tsconfig::{ModuleResolution, Tsconfig};
use crate::{Settings, System};

#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub path: PathBuf,
    /// Whether it was reached by a package's name.
    pub is_package: bool,
}

/// Resolves under one tsconfig.
pub(crate) struct Resolver {
    pub config: Tsconfig,
    pub system: Arc<dyn System>,
    packages: Packages,
    builds: Builds,
    /// Files known to exist, which spares most relative imports a system call. The validator file always counts.
    known: Arc<FxHashSet<std::ffi::OsString>>,
    listings: Listings,
    probed: Memo<(std::ffi::OsString, bool), Option<PathBuf>>,
    formats: Memo<PathBuf, Option<ImportMode>>,
}

impl Resolver {
    pub fn new(
        config: Tsconfig,
        settings: &Settings,
        compiler: &Version,
        builds: &Builds,
        known: Arc<FxHashSet<std::ffi::OsString>>,
    ) -> Self {
        Self {
            packages: Packages::new(&config, settings, compiler, builds),
            builds: builds.clone(),
            config,
            system: Arc::clone(&settings.system),
            known,
            listings: Listings::default(),
            probed: Memo::new(),
            formats: Memo::new(),
        }
    }

    pub fn resolve(&self, importer: &Path, specifier: &str, mode: Option<ImportMode>) -> Option<Target> {
        let local = |path: PathBuf| Target { path, is_package: false };
        if is_relative(specifier) {
            let folder_only = matches!(specifier.rsplit('/').next(), Some("" | "." | ".."));
            let path = join(folder_of(importer), specifier);
            return self.probe(&path, folder_only).or_else(|| self.in_root_dirs(&path, folder_only)).map(local);
        }
        if let Some(path) = self.mapped(specifier) {
            let is_package = in_node_modules(&path);
            return Some(if is_package {
                Target { path: self.system.canonicalize(&path).unwrap_or(path), is_package }
            } else {
                local(path)
            });
        }
        // As to the compiler, `node:fs` and its like name no package.
        if specifier.contains(':') && !specifier.starts_with('#') {
            return None;
        }
        let mode = mode.unwrap_or_else(|| self.mode_of(importer));
        let in_type_roots = || self.config.type_roots.as_ref().and_then(|roots| self.in_roots(roots, specifier));
        let path = self.packages.resolve(importer, specifier, mode).or_else(in_type_roots)?;
        let path = self.builds.source_of(&path).unwrap_or(path);
        // `#name`, and a package's own name, lead back into the package that uses them.
        let is_own = !in_node_modules(&path) && self.packages.scope_of(&path) == self.packages.scope_of(importer);
        Some(Target { path, is_package: !is_own })
    }

    /// The JSON file that an import leads to, under `resolveJsonModule`.
    pub fn resolve_json(&self, importer: &Path, specifier: &str, mode: Option<ImportMode>) -> Option<Target> {
        if !self.config.imports_json {
            return None;
        }
        let is_json = |path: &PathBuf| path.extension().is_some_and(|it| it == "json") && self.is_file(path);
        let paths = if is_relative(specifier) {
            let path = join(folder_of(importer), specifier);
            [vec![path.clone()], self.under_root_dirs(&path)].concat()
        } else {
            self.mappings(specifier)
        };
        let in_package = || {
            let mode = (!is_relative(specifier)).then(|| mode.unwrap_or_else(|| self.mode_of(importer)))?;
            self.packages.resolve_any(importer, specifier, mode).filter(is_json)
        };
        let path = paths.into_iter().find(is_json).or_else(in_package)?;
        Some(Target { is_package: in_node_modules(&path), path })
    }

    /// Whether a specifier names a package that is installed, with or without types.
    pub fn is_in_package(&self, importer: &Path, specifier: &str) -> bool {
        let modules = importer.ancestors().map(|it| it.join("node_modules"));
        !is_relative(specifier)
            && modules.map(|it| join(&it, package_name(specifier))).any(|it| self.system.is_folder(&it))
    }

    /// Resolves an entry of `types`, or a `/// <reference types>`.
    pub fn resolve_types(&self, importer: &Path, name: &str) -> Option<Target> {
        if is_relative(name) {
            return self.resolve(importer, name, None);
        }
        let path = self
            .in_roots(&self.type_roots(), name)
            .or_else(|| self.packages.resolve(importer, name, self.mode_of(importer)))?;
        Some(Target { is_package: in_node_modules(&path), path })
    }

    /// The packages of globals that the program holds without importing them.
    pub fn automatic_types(&self) -> Vec<Target> {
        let installed = || {
            let mut names: Vec<String> = self.type_roots().iter().flat_map(|it| self.system.names_in(it)).collect();
            names.retain(|name| !name.starts_with('.'));
            names.sort_unstable();
            names
        };
        let importer = self.config.folder.join("tsconfig.json");
        self.config
            .types
            .clone()
            .unwrap_or_else(installed)
            .iter()
            .filter_map(|name| self.resolve_types(&importer, name))
            .collect()
    }

    fn type_roots(&self) -> Vec<PathBuf> {
        let defaults = || self.config.folder.ancestors().map(|it| join(it, "node_modules/@types")).collect();
        self.config.type_roots.clone().unwrap_or_else(defaults)
    }

    fn in_roots(&self, roots: &[PathBuf], name: &str) -> Option<PathBuf> {
        let candidate =
            |root: &PathBuf| if root.ends_with("@types") { join(root, &types_name(name)) } else { join(root, name) };
        self.system.canonicalize(&roots.iter().find_map(|root| self.probe(&candidate(root), false))?).ok()
    }

    /// What `paths`, or else `baseUrl`, makes of a bare specifier.
    pub fn mappings(&self, specifier: &str) -> Vec<PathBuf> {
        let fitting = self
            .config
            .paths
            .iter()
            .filter_map(|(pattern, targets)| Some((pattern, targets, match_star(pattern, specifier)?)));
        match fitting.min_by_key(|(pattern, ..)| star_rank(pattern)) {
            Some((_, targets, star)) => {
                targets.iter().map(|it| join(Path::new(""), &it.to_string_lossy().replacen('*', star, 1))).collect()
            }
            None => self.config.base_url.iter().map(|base| join(base, specifier)).collect(),
        }
    }

    fn mapped(&self, specifier: &str) -> Option<PathBuf> {
        self.mappings(specifier).into_iter().find_map(|path| {
            let is_named = path.to_string_lossy().ends_with(".d.ts") && self.is_file(&path);
            if is_named { self.builds.source_of(&path).or(Some(path)) } else { self.probe(&path, false) }
        })
    }

    /// Where the module of a bare specifier that leads nowhere may yet be written, installed or built.
    pub fn places_for(&self, importer: &Path, specifier: &str) -> Vec<PathBuf> {
        let mut places = self.mappings(specifier);
        for scope in std::iter::successors(self.package_of(importer), |scope| self.package_of(scope)) {
            let package = join(&scope.join("node_modules"), package_name(specifier));
            match self.system.canonicalize(&package).ok().filter(|it| !in_node_modules(it)) {
                // A linked workspace, which may not be built yet.
                Some(workspace) => places.extend(Selection::below(&workspace).list(&*self.system, |_| false).folders),
                None => places.extend([package, join(&scope, "node_modules/@types")]),
            }
        }
        places
    }

    fn in_root_dirs(&self, path: &Path, folder_only: bool) -> Option<PathBuf> {
        self.under_root_dirs(path).iter().find_map(|it| self.probe(it, folder_only))
    }

    /// The same place in each of `rootDirs`.
    fn under_root_dirs(&self, path: &Path) -> Vec<PathBuf> {
        let roots = &self.config.root_dirs;
        let below = roots.iter().filter_map(|root| path.strip_prefix(root).ok()).min_by_key(|it| it.as_os_str().len());
        below.into_iter().flat_map(|below| roots.iter().map(move |root| root.join(below))).collect()
    }

    fn is_file(&self, path: &Path) -> bool {
        self.known.contains(path.as_os_str()) || self.listings.is_file(&*self.system, path)
    }

    /// The TypeScript file that a path stands for, as a file or else as a folder.
    fn probe(&self, path: &Path, folder_only: bool) -> Option<PathBuf> {
        self.probed.get((path.as_os_str().to_owned(), folder_only), || {
            if let Some(source) = self.builds.source_of(path) {
                return Some(source);
            }
            let as_folder = || {
                let entry = self.system.is_file(&path.join("package.json")).then(|| self.packages.folder_entry(path));
                entry.flatten().or_else(|| self.probe_file(&path.join("index")))
            };
            if folder_only { as_folder() } else { self.probe_file(path).or_else(as_folder) }
        })
    }

    fn probe_file(&self, path: &Path) -> Option<PathBuf> {
        const PLAIN: &[&str] = &[".ts", ".tsx", ".d.ts"];
        let text = path.to_string_lossy();
        let with = |stem: &str, extensions: &[&str]| {
            let none = [String::new()];
            let suffixes =
                if self.config.module_suffixes.is_empty() { &none[..] } else { &self.config.module_suffixes };
            let names = extensions
                .iter()
                .flat_map(|extension| suffixes.iter().map(move |suffix| [stem, suffix, extension].concat()));
            names.map(PathBuf::from).find(|it| self.is_file(it))
        };
        let replaced = path.extension().and_then(|extension| {
            let stem = text.get(..text.len().checked_sub(extension.len() + 1)?)?;
            match extension.to_str()? {
                "js" => with(stem, PLAIN),
                "ts" => with(stem.strip_suffix(".d").unwrap_or(stem), PLAIN),
                "jsx" | "tsx" => with(stem, &[".tsx", ".ts", ".d.ts"]),
                "mjs" | "mts" => with(stem, &[".mts", ".d.mts"]),
                "cjs" | "cts" => with(stem, &[".cts", ".d.cts"]),
                other => with(stem, &[&format!(".d.{other}.ts")]),
            }
        });
        let component = || (is_component(path) && self.is_file(path)).then(|| path.to_owned());
        let found = replaced.or_else(|| with(&text, PLAIN)).or_else(component)?;
        // `./Types` may find `types.ts`, which must not count as a second file. Packages are spared the system call.
        let is_settled = self.known.contains(found.as_os_str()) || in_node_modules(&found);
        Some(if is_settled { found } else { self.system.spelled(found) })
    }

    /// Whether a file's imports take the `import` or the `require` condition.
    fn mode_of(&self, path: &Path) -> ImportMode {
        let is_node = self.config.resolution == ModuleResolution::Node16;
        let declared = match path.extension().and_then(|it| it.to_str()) {
            Some("mts" | "mjs") => Some(ImportMode::Import),
            Some("cts" | "cjs") => Some(ImportMode::Require),
            _ if is_node || in_node_modules(path) => self.packages.scope_of(path).and_then(|scope| {
                self.formats.get(scope.clone(), || {
                    match self.system.read_json(&scope.join("package.json"))?["type"].as_str()? {
                        "module" => Some(ImportMode::Import),
                        _ => Some(ImportMode::Require),
                    }
                })
            }),
            _ => None,
        };
        declared.unwrap_or(if is_node || self.config.emits_commonjs { ImportMode::Require } else { ImportMode::Import })
    }

    /// The folder of the package that holds a file.
    pub fn package_of(&self, path: &Path) -> Option<PathBuf> {
        self.packages.scope_of(path)
    }
}
