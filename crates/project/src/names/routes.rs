//! How the validator file can refer to a symbol.

use std::path::Path;

use bagsakan_syntax::{DeclarationKind, Dialect, Key, Member, MemberKind, Name, NameHash, TypeKind};

use super::subpaths::{depends_on, specifiers_for};
use super::{Identity, Meaning, PublicModule, SymbolId};
use crate::paths::{folder_of, installed_package, is_relative, package_name, relative_specifier};
use crate::tsconfig::ModuleResolution;
use crate::{File, FileId, Program};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    /// The specifier to import from, or `None` for a global.
    pub module: Option<String>,
    /// The export or global, then the names inside it.
    pub path: Vec<String>,
}

impl Program {
    /// `alias` is a further name under which a package may export the symbol.
    pub fn route(&self, symbol: SymbolId, meaning: Meaning, alias: Option<&str>) -> Option<Route> {
        let identity = self.names.identity(symbol);
        if let Identity::Member(SymbolId::GLOBAL, name) = &identity {
            // A bundler or Node keeps a script's top level to itself, whatever the compiler assumes.
            let exists = meaning != Meaning::Value || self.declarations(symbol).iter().all(|it| it.node.ambient);
            return exists.then(|| Route { module: None, path: vec![name.to_string()] });
        }
        let location = self.location_of(symbol, meaning)?;
        let file = Some(self.file(location.file)).filter(|file| !file.is_in_memory())?;
        // `tsc` cannot import from a component, and loading one would tie the validator file to its framework.
        if file.component().is_some() {
            return None;
        }
        // Nor does it take types from JavaScript unless it is allowed to.
        if meaning == Meaning::Type && file.is_javascript() && !self.resolvers[self.main].config.allows_javascript {
            return None;
        }
        let scope = self.declarations(symbol).iter().find(|it| it.file == location.file)?.node.scope;
        let names: Vec<&str> = [self.name_of(symbol)].into_iter().chain(alias).collect();
        let from = |module: SymbolId, specifier: &str, thorough: bool| {
            let leads_here = |name: &&str| self.export(module, name, meaning).is_ok_and(|found| found == Some(symbol));
            let is_whole = || self.module_as_whole(module, meaning).is_ok_and(|found| found == Some(symbol));
            let name = names.iter().copied().find(leads_here).map(Name::from).or_else(|| {
                let renamed = thorough
                    .then(|| self.export_names(module))?
                    .iter()
                    .find(|name| leads_here(&name.as_str()))
                    .cloned();
                renamed.or_else(|| is_whole().then(|| "default".into()))
            })?;
            Some(Route { module: Some(specifier.to_owned()), path: vec![name.to_string()] })
        };
        let from_ambient_module = || {
            let container = self.container(super::ScopeRef(location.file, scope)).ok()??;
            let Identity::AmbientModule(name, _) = self.names.identity(container) else { return None };
            from(container, &name, true).filter(|_| !name.contains('*'))
        };
        let from_file = || {
            let is_own =
                !file.is_external() && self.is_module(location.file, self.module(location.file).ok()?.is_module);
            from(self.file_symbol(location.file), &self.specifier_for(&file.path, self.file(FileId::OUTPUT)), true)
                .filter(|_| is_own)
        };
        let from_package = || {
            let package = self.resolvers[self.main].package_of(&file.path);
            let may_export = |it: &&PublicModule| {
                let survey = &self.file(it.file).survey;
                survey.forwards_exports || names.iter().any(|name| survey.may_declare(NameHash::of(name)))
            };
            let (near, far): (Vec<_>, Vec<_>) = self.public_modules().iter().partition(|it| {
                it.package
                    .as_ref()
                    .is_some_and(|it| package.as_ref().is_some_and(|own| own.starts_with(it) || it.starts_with(own)))
            });
            let by_name = near
                .iter()
                .chain(&far)
                .copied()
                .filter(may_export)
                .find_map(|it| from(self.file_symbol(it.file), &it.specifier, false));
            // As in `export * as api from './api'`.
            let in_exported_module = |it: &&PublicModule| {
                let entry = self.file_symbol(it.file);
                self.export_names(entry).iter().find_map(|name| {
                    let inner = self.export(entry, name, Meaning::Namespace).ok()??;
                    let is_module = matches!(self.names.identity(inner), Identity::File(_));
                    let mut route = is_module.then(|| from(inner, &it.specifier, false))??;
                    route.path.insert(0, name.to_string());
                    Some(route)
                })
            };
            by_name
                .or_else(|| near.iter().find_map(|it| from(self.file_symbol(it.file), &it.specifier, true)))
                .or_else(|| near.iter().find_map(in_exported_module))
        };
        let through_namespace = || {
            let Identity::Member(parent, name) = &identity else { return None };
            let mut route = self.route(*parent, Meaning::Namespace, None)?;
            route.path.push(name.to_string());
            Some(route)
        };
        // A type can be spelled out instead, which ties the validator file to no further module.
        let from_subpath = || {
            let modules = self.offered_modules(file);
            modules.into_iter().find_map(|(specifier, id)| from(self.file_symbol(id), &specifier, true))
        };
        let is_foreign = file.is_external() || !file.path.starts_with(&self.settings.root);
        from_ambient_module()
            .or_else(|| is_foreign.then(from_package)?)
            .or_else(|| (!file.is_external()).then(from_file)?)
            .or_else(through_namespace)
            .or_else(|| self.route_as_found(symbol))
            .or_else(|| (meaning == Meaning::Value).then(|| from_subpath().or_else(|| self.as_static(symbol, file)))?)
    }

    /// Notes that a namespace exports a symbol, maybe by an alias, which the symbol's own declaration does not tell.
    pub(crate) fn note_found_in(&self, namespace: SymbolId, name: &str, symbol: SymbolId) {
        self.names.found_in.borrow_mut().entry(symbol).or_insert_with(|| (namespace, name.into()));
    }

    fn route_as_found(&self, symbol: SymbolId) -> Option<Route> {
        // It is taken out meanwhile, as aliases can lead round in a circle.
        let (namespace, name) = self.names.found_in.borrow_mut().remove(&symbol)?;
        let route = self.route(namespace, Meaning::Namespace, None);
        self.note_found_in(namespace, &name, symbol);
        route.map(|route| Route { path: [route.path, vec![name.to_string()]].concat(), ..route })
    }

    /// As in `export class Client { static Context: typeof Context }`, in the package that declares both.
    fn as_static(&self, symbol: SymbolId, file: &File) -> Option<Route> {
        let package = file.package()?;
        let holds = |file: FileId, member: &Member| {
            let MemberKind::Property { key: Key::Text(key), modifiers, value } = &member.kind else { return None };
            let TypeKind::Query(reference) = &value.kind else { return None };
            let (None, [name]) = (&reference.import, &reference.path[..]) else { return None };
            let is_it = self.lookup(file, reference.scope, name, Meaning::Value).is_ok_and(|it| it == Some(symbol));
            (is_it && !modifiers.hidden && !modifiers.optional).then(|| key.to_string())
        };
        self.public_modules().iter().filter(|it| package_name(&it.specifier) == package).find_map(|module| {
            let entry = self.file_symbol(module.file);
            self.export_names(entry).iter().find_map(|name| {
                let owner = self.export(entry, name, Meaning::Value).ok()??;
                let key = self.declarations(owner).iter().find_map(|it| {
                    let DeclarationKind::Class(class) = &it.node.kind else { return None };
                    class.statics.iter().find_map(|member| holds(it.file, member))
                })?;
                Some(Route { module: Some(module.specifier.clone()), path: vec![name.to_string(), key] })
            })
        })
    }

    /// The public modules that may export what a package's file declares, if the project uses that package.
    fn offered_modules(&self, file: &File) -> Vec<(String, FileId)> {
        let Some((name, folder)) = installed_package(&file.path) else { return Vec::new() };
        let (resolver, output) = (&self.resolvers[self.main], &self.settings.validator_file);
        let is_used = self.public_modules().iter().any(|it| package_name(&it.specifier) == name)
            || resolver.package_of(output).is_some_and(|own| depends_on(self.system(), &own, &name));
        let specifiers = if is_used { specifiers_for(self.system(), &name, &folder, &file.path) } else { Vec::new() };
        let module = |it: String| self.id_of(&resolver.resolve(output, &it, None)?.path).map(|id| (it, id));
        specifiers.into_iter().filter_map(module).collect()
    }

    /// Whether a value that a package's declarations promise may not be in its code.
    ///
    /// Declarations from another package run ahead of it: `@types/react` has the symbols of experimental builds, and a
    /// bundled `.d.ts` passes on classes that the bundle keeps to itself.
    pub fn may_be_missing(&self, symbol: SymbolId, route: &Route) -> bool {
        let declarations = self.declarations(symbol);
        let (Some(module), Some(declared)) = (&route.module, declarations.first()) else { return false };
        let is_class = matches!(declared.node.kind, DeclarationKind::Class(_));
        let is_borrowed = |name: String| name != package_name(module) && !(is_class && name.starts_with("@types/"));
        !is_relative(module)
            && route.path[0] != "default"
            && self.file(declared.file).package().is_some_and(is_borrowed)
    }

    /// What to do about a symbol that has no route.
    pub fn help_to_import(&self, symbol: SymbolId) -> String {
        let file = self.location_of(symbol, Meaning::Value).map(|it| self.file(it.file));
        match file.and_then(File::package) {
            Some(name) => format!("if `{name}` exports it, import that module in any source"),
            None if file.is_some_and(|it| it.component().is_some()) => {
                "export it from a module that is no component".into()
            }
            None => "export it".into(),
        }
    }

    fn public_modules(&self) -> &[PublicModule] {
        self.names.public_modules.get_or_init(|| {
            let resolver = &self.resolvers[self.main];
            let own_files = self.all_files().filter(|(_, file)| !file.is_external());
            let imports = own_files.flat_map(|(_, file)| &file.survey.imports).map(|it| it.text.as_str());
            let pinned = self.settings.include.iter().filter_map(|pin| pin.from.as_deref());
            let mut specifiers: Vec<&str> = imports.chain(pinned).filter(|it| !is_relative(it)).collect();
            specifiers.sort_unstable_by_key(|it| (it.len(), *it));
            specifiers.dedup();
            let public = |specifier: &str| {
                let target = resolver.resolve(&self.settings.validator_file, specifier, None)?;
                let package = resolver.package_of(&target.path);
                Some(PublicModule { specifier: specifier.to_owned(), file: self.id_of(&target.path)?, package })
            };
            specifiers.into_iter().filter_map(public).collect()
        })
    }

    pub(crate) fn specifier_for(&self, path: &Path, importer: &File) -> String {
        let relative = relative_specifier(path, folder_of(&importer.path));
        let (stem, extension) = relative.rsplit_once('.').unwrap_or((&relative, ""));
        let stem =
            if Dialect::of(path) == Dialect::Declarations { stem.strip_suffix(".d").unwrap_or(stem) } else { stem };
        let config = &self.resolvers[importer.project].config;
        let is_node = config.resolution == ModuleResolution::Node16;
        // Node and Deno can then run the sources as they are, and they try no other extension.
        let runs_sources = config.imports_ts_extensions
            && self.settings.use_js_extensions.is_none()
            && self.settings.declarations_file().is_none();
        let extension = match extension {
            _ if runs_sources && Dialect::of(path) != Dialect::Declarations => return relative,
            "mts" => ".mjs",
            "cts" => ".cjs",
            _ if self.settings.use_js_extensions.unwrap_or(is_node) => ".js",
            _ => "",
        };
        format!("{stem}{extension}")
    }
}
