//! Finds a package's declarations, through `oxc_resolver`.

use std::path::{Path, PathBuf};

use bagsakan_syntax::ImportMode;
use nodejs_semver::Version;
use oxc_resolver::{ResolveOptions, ResolverGeneric};

use super::manifest::CompilerView;
use super::{Builds, Memo};
use crate::Settings;
use crate::paths::{folder_of, is_typescript, types_name};
use crate::tsconfig::{ModuleResolution, Tsconfig};

pub(super) struct Packages {
    /// For `import`, then for `require`.
    resolvers: [ResolverGeneric<CompilerView>; 2],
    found: Memo<(PathBuf, String, ImportMode), Option<PathBuf>>,
    scopes: Memo<PathBuf, Option<PathBuf>>,
}

fn strings(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

impl Packages {
    pub fn new(config: &Tsconfig, settings: &Settings, compiler: &Version, builds: &Builds) -> Self {
        let options = |mode: &str| {
            let mut condition_names = strings(&["types", mode]);
            condition_names.extend((config.resolution == ModuleResolution::Node16).then(|| "node".to_owned()));
            condition_names.extend(config.conditions.iter().chain(&settings.conditions).cloned());
            let extension_alias = vec![
                (".js".into(), strings(&[".ts", ".tsx", ".d.ts"])),
                (".jsx".into(), strings(&[".tsx", ".ts", ".d.ts"])),
                (".mjs".into(), strings(&[".mts", ".d.mts"])),
                (".cjs".into(), strings(&[".cts", ".d.cts"])),
            ];
            let extensions = strings(&[".ts", ".tsx", ".d.ts"]);
            ResolveOptions {
                condition_names,
                extension_alias,
                extensions,
                node_path: false,
                ..ResolveOptions::default()
            }
        };
        let view = CompilerView {
            version: Some(compiler.clone()),
            builds: builds.clone(),
            ignores_exports: config.ignores_exports,
            output: settings.output_module.clone(),
        };
        let import = ResolverGeneric::new_with_file_system(view, options("import"));
        let require = import.clone_with_options(options("require"));
        Self { resolvers: [import, require], found: Memo::new(), scopes: Memo::new() }
    }

    pub fn resolve(&self, importer: &Path, specifier: &str, mode: ImportMode) -> Option<PathBuf> {
        self.found.get((folder_of(importer).to_owned(), specifier.to_owned(), mode), || {
            let resolver = &self.resolvers[usize::from(mode == ImportMode::Require)];
            // A package with `exports` but no declarations must not hide its `@types`.
            let from_types = || declarations(resolver, importer, &format!("@types/{}", types_name(specifier)));
            declarations(resolver, importer, specifier).or_else(from_types)
        })
    }

    /// The file that a folder's `package.json` names.
    pub fn folder_entry(&self, folder: &Path) -> Option<PathBuf> {
        declarations(&self.resolvers[0], &folder.join("package.json"), "./")
    }

    /// The nearest folder above a file that has a `package.json`.
    pub fn scope_of(&self, file: &Path) -> Option<PathBuf> {
        let folder = file.parent()?;
        self.scopes.get(folder.to_owned(), || {
            if folder.join("package.json").is_file() { Some(folder.to_owned()) } else { self.scope_of(folder) }
        })
    }
}

fn declarations(resolver: &ResolverGeneric<CompilerView>, importer: &Path, specifier: &str) -> Option<PathBuf> {
    let path = resolver.resolve_dts(importer, specifier).ok()?.into_path_buf();
    is_typescript(&path).then_some(path)
}

/// Finds the tsconfig that `extends` names in a package.
pub(crate) fn resolve_tsconfig(folder: &Path, specifier: &str) -> Option<PathBuf> {
    let options = ResolveOptions {
        condition_names: strings(&["require", "types", "node"]),
        extensions: strings(&[".json"]),
        main_fields: strings(&["tsconfig"]),
        main_files: strings(&["tsconfig"]),
        node_path: false,
        ..ResolveOptions::default()
    };
    let resolver = ResolverGeneric::new_with_file_system(CompilerView::default(), options);
    let json = |specifier: &str| {
        let path = resolver.resolve(folder, specifier).ok()?.into_path_buf();
        (path.extension()? == "json").then_some(path)
    };
    json(specifier).or_else(|| json(&format!("{specifier}/tsconfig.json")))
}
