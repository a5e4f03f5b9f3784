//! Looks a name up from a scope outward, and follows imports.

use bagsakan_syntax::{DeclarationKind, Link, Module, Name, ScopeId, ScopeKind, Span, Specifier};

use super::{DeclarationRef, Identity, Lookup, Meaning, ScopeRef, SymbolId};
use crate::diagnostic::closest;
use crate::paths::is_relative;
use crate::{Code, Diagnostic, FileId, Program};

/// Longer chains of `import A = B` than this go round in a circle.
const MAX_LINKS: usize = 200;

impl Program {
    /// What `name` means in a scope, globals included.
    pub fn lookup(&self, file: FileId, scope: ScopeId, name: &str, meaning: Meaning) -> Lookup {
        match self.lookup_in_file(file, scope, name, meaning)? {
            None if name == "globalThis" && meaning != Meaning::Type => Ok(Some(SymbolId::GLOBAL)),
            None => self.export(SymbolId::GLOBAL, name, meaning),
            found => Ok(found),
        }
    }

    /// What the file itself declares or imports under a name.
    pub fn lookup_in_file(&self, file: FileId, scope: ScopeId, name: &str, meaning: Meaning) -> Lookup {
        let module = self.module(file)?;
        for id in std::iter::successors(Some(scope), |&id| module.scope(id).parent) {
            if let Some(found) = self.lookup_in_scope(ScopeRef(file, id), module, name, meaning)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// For a name that is imported from a module with `export =`: that value, and the property that the name stands for.
    pub fn imported_property(&self, file: FileId, scope: ScopeId, name: &str) -> Option<(SymbolId, &str)> {
        let module = self.module(file).ok()?;
        let mut scopes = std::iter::successors(Some(scope), |&id| module.scope(id).parent);
        let id = scopes.find_map(|id| module.scope(id).named(name).first())?;
        let DeclarationKind::Import(Link::Named { from, name, .. }) = &module.declaration(*id).kind else {
            return None;
        };
        let (at, link) = self.export_assignment(self.import(file, from).ok()?).ok()??;
        Some((self.follow(at, link, Meaning::Value).ok()??, name))
    }

    fn lookup_in_scope(&self, at: ScopeRef, module: &Module, name: &str, meaning: Meaning) -> Lookup {
        let scope = module.scope(at.1);
        self.check_scripts_agree(at, module, name)?;
        let (mut locals, mut import, mut is_exported) = (Vec::new(), None, false);
        for &id in scope.named(name) {
            match &module.declaration(id).kind {
                DeclarationKind::Import(link) => import = Some(link),
                _ if self.is_exported(at, module, id) => is_exported = true,
                _ => locals.push(DeclarationRef(at.0, id)),
            }
        }
        if !locals.is_empty() {
            let symbol = self.names.intern(Identity::Local(at, name.into()), || (locals, Vec::new()));
            if self.with_meaning(symbol, meaning).is_some() {
                return Ok(Some(symbol));
            }
        }
        // The blocks of one namespace or ambient module see each other's exports.
        let sees_siblings = matches!(scope.kind, ScopeKind::Namespace(_) | ScopeKind::Module(_));
        if (is_exported || sees_siblings)
            && let Some(container) = self.container(at)?
        {
            let found =
                if container == SymbolId::GLOBAL || (is_exported && self.names.augmented.borrow().contains_key(&at)) {
                    self.export(container, name, meaning)?
                } else {
                    self.declared_export(container, name)?.and_then(|symbol| self.with_meaning(symbol, meaning))
                };
            if found.is_some() {
                return Ok(found);
            }
        }
        import.map_or(Ok(None), |link| self.follow(at, link, meaning))
    }

    /// A component's scripts are read as one module, which cannot tell two scripts' own uses of one name apart.
    fn check_scripts_agree(&self, at: ScopeRef, module: &Module, name: &str) -> Result<(), Diagnostic> {
        let file = self.file(at.0);
        let Some(component) = file.component() else { return Ok(()) };
        let mut declarations = module.scope(at.1).named(name).iter().map(|&id| module.declaration(id));
        let Some(first) = declarations.next() else { return Ok(()) };
        let is_same_import = |other: &DeclarationKind| match (&first.kind, other) {
            (DeclarationKind::Import(one), DeclarationKind::Import(other)) => match (one, other) {
                (Link::Named { from, name, .. }, Link::Named { from: other, name: export, .. }) => {
                    from.text == other.text && name == export
                }
                (Link::Namespace(one), Link::Namespace(other)) => one.text == other.text,
                _ => false,
            },
            _ => false,
        };
        match declarations.find(|it| component.are_apart(first.span.start, it.span.start) && !is_same_import(&it.kind))
        {
            Some(second) => {
                let message = format!("two scripts of this component declare `{name}`");
                let error = Diagnostic::error(Code::AmbiguousType, message).at(file.place(second.span));
                Err(error.related("the other one", file.place(first.span)).help("rename one of them"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn is_exported(&self, at: ScopeRef, module: &Module, id: bagsakan_syntax::DeclarationId) -> bool {
        module.declaration(id).exported || (at.1 == ScopeId::FILE && !self.is_module(at.0, module.is_module))
    }

    /// The module or namespace to which a scope's exports belong.
    pub(super) fn container(&self, at: ScopeRef) -> Lookup {
        let (module, scope) = self.scope(at)?;
        match &scope.kind {
            ScopeKind::File if self.is_module(at.0, module.is_module) => Ok(Some(self.file_symbol(at.0))),
            ScopeKind::File | ScopeKind::Global => Ok(Some(SymbolId::GLOBAL)),
            ScopeKind::Block => Ok(None),
            ScopeKind::Module(name) => {
                let augmented = self.names.augmented.borrow().get(&at).copied();
                if augmented.is_some() { Ok(augmented) } else { self.ambient_module_with(&name.text, &name.attributes) }
            }
            ScopeKind::Namespace(id) => {
                let declaration = module.declaration(*id);
                self.lookup_in_scope(ScopeRef(at.0, declaration.scope), module, &declaration.name, Meaning::Namespace)
            }
        }
    }

    /// The module that a specifier names. An ambient module of that very name, or with its attributes, comes before any file.
    pub fn import(&self, importer: FileId, specifier: &Specifier) -> Result<SymbolId, Diagnostic> {
        let (text, from) = (&specifier.text, self.file(importer));
        let place = || from.place(specifier.span);
        let ambient = match self.module_by_attributes(specifier)? {
            None if !is_relative(text) => self.ambient_module(text)?,
            found => found,
        };
        let file = if ambient.is_none() {
            self.imported_file(importer, specifier).or_else(|| self.imported_json(importer, specifier))
        } else {
            None
        };
        let (symbol, is_external) = match (ambient, file) {
            (_, Some((file, is_package))) => (self.file_symbol(file), is_package || self.file(file).is_external()),
            (Some(symbol), _) => (symbol, self.is_external_module(symbol)),
            _ => (self.wildcard_module(text)?.ok_or_else(|| self.module_not_found(text).at(place()))?, false),
        };
        if is_external && !self.settings.follow_external_imports && !from.is_external() {
            return Err(not_followed(&format!("a type from the package `{text}`")).at(place()));
        }
        Ok(symbol)
    }

    pub(crate) fn follow(&self, at: ScopeRef, link: &Link, meaning: Meaning) -> Lookup {
        match link {
            Link::Namespace(from) | Link::Require(from) => self.module_as_whole(self.import(at.0, from)?, meaning),
            Link::Entity { path, span } => self.follow_entity(at, path, *span, meaning),
            Link::Named { from, name, span } => {
                let module = self.import(at.0, from)?;
                if let Some(found) = self.export(module, name, meaning)? {
                    return Ok(Some(found));
                }
                for other in Meaning::ALL {
                    if self.export(module, name, other)?.is_some() {
                        return Ok(None);
                    }
                }
                if self.file_of(module).is_some_and(|it| self.file(it).component().is_some()) {
                    // What the framework makes of a component is typed by its `declare module '*.vue'`.
                    if let Some(stand_in) = self.wildcard_module(&from.text)?
                        && let Some(found) = self.export(stand_in, name, meaning)?
                    {
                        return Ok(Some(found));
                    }
                // A CommonJS module is its own default export.
                } else if name == "default" && module != self.file_symbol(FileId::OUTPUT) {
                    let whole = self.module_as_whole(module, meaning)?;
                    if whole.is_some() || self.export_assignment(module)?.is_some() {
                        return Ok(whole);
                    }
                }
                Err(self.export_not_found(module, &from.text, name).at(self.file(at.0).place(*span)))
            }
        }
    }

    fn follow_entity(&self, at: ScopeRef, path: &[Name], span: Span, meaning: Meaning) -> Lookup {
        let Some((last, qualifiers)) = path.split_last() else { return Ok(None) };
        if self.names.pending.borrow().len() > MAX_LINKS {
            let error = Diagnostic::error(Code::CircularType, format!("`{}` is defined by itself", path.join(".")));
            return Err(error.at(self.file(at.0).place(span)).help("break the circle of aliases"));
        }
        self.names.pending.borrow_mut().push((SymbolId::GLOBAL, Name::default(), meaning));
        let found = (|| {
            let Some((first, inner)) = qualifiers.split_first() else { return self.lookup(at.0, at.1, last, meaning) };
            let mut container = self.lookup(at.0, at.1, first, Meaning::Namespace)?;
            for name in inner {
                container = container.map_or(Ok(None), |it| self.export(it, name, Meaning::Namespace))?;
            }
            container.map_or(Ok(None), |it| self.export(it, last, meaning))
        })();
        self.names.pending.borrow_mut().pop();
        found
    }

    pub(crate) fn export_not_found(&self, module: SymbolId, specifier: &str, name: &str) -> Diagnostic {
        let error = Diagnostic::error(Code::ExportNotFound, format!("`{specifier}` does not export `{name}`"));
        let names = self.export_names(module);
        match closest(name, names.iter().map(Name::as_str)).filter(|meant| *meant != name) {
            Some(meant) => error.help(format!("did you mean `{meant}`?")),
            None if self.export_assignment(module).is_ok_and(|it| it.is_some()) => error
                .help("if it is a property of the value in its `export =`, import that value and take it from there"),
            None => error.help("export it there, or import it from where it is"),
        }
    }

    pub(crate) fn module_not_found(&self, specifier: &str) -> Diagnostic {
        let help = if specifier.ends_with(".json") {
            "correct the path, or set `resolveJsonModule` in the tsconfig"
        } else if is_relative(specifier) {
            "correct the path; if it leads to JavaScript, set `allowJs` or put a `.d.ts` beside that"
        } else if self.settings.root.ancestors().any(|it| self.system().is_file(&it.join(".pnp.cjs"))) {
            "packages under Yarn's Plug'n'Play cannot be read; set `nodeLinker: node-modules` in .yarnrc.yml"
        } else {
            "install the package or its `@types`, or check its package.json and the tsconfig's `paths`"
        };
        Diagnostic::error(Code::ModuleNotFound, format!("cannot find the types of the module `{specifier}`")).help(help)
    }
}

pub fn not_followed(what: &str) -> Diagnostic {
    Diagnostic::error(Code::ExternalType, format!("{what} is needed, but `followExternalImports` is off"))
        .help("turn the setting on, or declare the type in the project")
}
