//! Finds a package's declarations, through `oxc_resolver`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bagsakan_syntax::ImportMode;
use nodejs_semver::Version;
use oxc_resolver::{ResolveOptions, ResolverGeneric};

use super::Builds;
use super::manifest::CompilerView;
use super::memo::Memo;
use crate::paths::{folder_of, is_typescript, package_name, types_name};
use crate::tsconfig::{ModuleResolution, Tsconfig};
use crate::{Settings, System};

type Resolver = ResolverGeneric<CompilerView>;

pub(super) struct Packages {
    /// For `import`, then for `require`.
    resolvers: [Resolver; 2],
    view: CompilerView,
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
            ..CompilerView::plain(&settings.system)
        };
        let import = ResolverGeneric::new_with_file_system(view.clone(), options("import"));
        let require = import.clone_with_options(options("require"));
        Self { resolvers: [import, require], view, found: Memo::new(), scopes: Memo::new() }
    }

    pub fn resolve(&self, importer: &Path, specifier: &str, mode: ImportMode) -> Option<PathBuf> {
        self.found.get((folder_of(importer).to_owned(), specifier.to_owned(), mode), || {
            let resolver = &self.resolvers[usize::from(mode == ImportMode::Require)];
            // A package with `exports` but no declarations must not hide its `@types`.
            let from_types = || self.declarations(resolver, importer, &format!("@types/{}", types_name(specifier)));
            self.declarations(resolver, importer, specifier)
                .or_else(|| self.past_missing_targets(resolver, importer, specifier))
                .or_else(from_types)
        })
    }

    /// A target with a `*`, or one of a great many, was not looked for, so the manifests are read afresh for this one.
    fn past_missing_targets(&self, usual: &Resolver, importer: &Path, specifier: &str) -> Option<PathBuf> {
        let (package, subpath) = match package_name(specifier) {
            _ if specifier.starts_with('#') => ("#", specifier.to_owned()),
            package => (package, format!(".{}", &specifier[package.len()..])),
        };
        if !self.view.unverified().contains(package) {
            return None;
        }
        let view = CompilerView { subpath: Some(subpath), ..self.view.clone() };
        self.declarations(&Resolver::new_with_file_system(view, usual.options().clone()), importer, specifier)
    }

    /// The file of any kind that a package offers under a specifier.
    pub fn resolve_any(&self, importer: &Path, specifier: &str, mode: ImportMode) -> Option<PathBuf> {
        let resolver = &self.resolvers[usize::from(mode == ImportMode::Require)];
        Some(resolver.resolve(folder_of(importer), specifier).ok()?.into_path_buf())
    }

    fn declarations(&self, resolver: &Resolver, importer: &Path, specifier: &str) -> Option<PathBuf> {
        let path = resolver.resolve_dts(importer, specifier).ok()?.into_path_buf();
        // The resolver hands back the target of an export even if there is no such file.
        (is_typescript(&path) && self.view.is_file(&path)).then_some(path)
    }

    /// The file that a folder's `package.json` names.
    pub fn folder_entry(&self, folder: &Path) -> Option<PathBuf> {
        self.declarations(&self.resolvers[0], &folder.join("package.json"), "./")
    }

    /// The nearest folder above a file that has a `package.json`.
    pub fn scope_of(&self, file: &Path) -> Option<PathBuf> {
        let folder = file.parent()?;
        self.scopes.get(folder.to_owned(), || {
            if self.view.system.is_file(&folder.join("package.json")) {
                Some(folder.to_owned())
            } else {
                self.scope_of(folder)
            }
        })
    }
}

/// Finds the tsconfig that `extends` names in a package.
pub(crate) fn resolve_tsconfig(system: &Arc<dyn System>, folder: &Path, specifier: &str) -> Option<PathBuf> {
    let options = ResolveOptions {
        condition_names: strings(&["require", "types", "node"]),
        extensions: strings(&[".json"]),
        main_fields: strings(&["tsconfig"]),
        main_files: strings(&["tsconfig"]),
        node_path: false,
        ..ResolveOptions::default()
    };
    let resolver = ResolverGeneric::new_with_file_system(CompilerView::plain(system), options);
    let json = |specifier: &str| {
        let path = resolver.resolve(folder, specifier).ok()?.into_path_buf();
        (path.extension()? == "json").then_some(path)
    };
    json(specifier).or_else(|| json(&format!("{specifier}/tsconfig.json")))
}
