//! What files contribute without being imported: globals, ambient modules and augmentations.

use bagsakan_syntax::{Attributes, DeclarationKind, Name, NameHash, Scope, ScopeId, ScopeKind, Specifier};

use super::scopes::not_followed;
use super::{Identity, Lookup, Meaning, Names, ScopeRef, SymbolId};
use crate::file::Role;
use crate::paths::{match_star, star_rank};
use crate::{Diagnostic, File, FileId, Program};

impl Names {
    pub fn note_ambient_modules(&self, id: FileId, file: &File) {
        for name in &file.survey.declared_modules {
            let mut modules = self.ambient_modules.borrow_mut();
            let files = modules.entry(name.clone()).or_default();
            if files.last() != Some(&id) {
                files.push(id);
            }
        }
    }
}

impl Program {
    /// Whether a file's top level is its own, given whether it has an import or export.
    pub(crate) fn is_module(&self, id: FileId, by_syntax: bool) -> bool {
        let file = self.file(id);
        let by_name = || file.path.extension().is_some_and(|it| it == "mts" || it == "cts");
        by_syntax
            || file.is_secondary
            || (!file.is_declarations() && (self.resolvers[file.project].config.forces_modules || by_name()))
    }

    pub(super) fn global(&self, name: &str, meaning: Meaning) -> Lookup {
        let in_prelude = !self.module(FileId::PRELUDE)?.scope(ScopeId::FILE).named(name).is_empty();
        let beyond_target = (!in_prelude).then(|| &self.libraries().beyond_target);
        let is_beyond = |id: FileId| beyond_target.is_some_and(|files| files.contains(&id));
        // The prelude stands in for the library's declarations of its names, so they must not merge.
        let counts = |id: FileId| id == FileId::PRELUDE || !in_prelude || self.file(id).role != Role::Library;
        let mut found = self.global_among(name, meaning, |id| counts(id) && !is_beyond(id))?;
        if found.is_none() && self.declarers(name).into_iter().any(is_beyond) {
            found = self.global_among(name, meaning, counts)?;
        }
        let in_package =
            |symbol: SymbolId| self.declarations(symbol).iter().all(|it| self.file(it.file).role == Role::Package);
        match found {
            Some(symbol) if !self.settings.follow_external_imports && in_package(symbol) => {
                let place = self.location_of(symbol, meaning).map(|it| self.place(it));
                Err(not_followed(&format!("the global `{name}`, which a package declares,")).at(place))
            }
            _ => Ok(found),
        }
    }

    /// Whether `globalThis` has this property: whether a `var`, function or namespace of this name is global, in the
    /// program or in the library that its options pick. `None` if it is not, but there is no library to look in.
    pub fn has_global_property(&self, name: &str) -> Result<Option<bool>, Diagnostic> {
        let libraries = self.libraries();
        for file in self.declarers(name).into_iter().filter(|it| !libraries.beyond_target.contains(it)) {
            for body in self.global_bodies(file)? {
                let (module, scope) = self.scope(body)?;
                let is_property = |&id| match &module.declaration(id).kind {
                    DeclarationKind::Variable(variable) => !variable.is_block_scoped,
                    other => matches!(other, DeclarationKind::Function { .. } | DeclarationKind::Namespace(_)),
                };
                if scope.named(name).iter().any(is_property) {
                    return Ok(Some(true));
                }
            }
        }
        Ok(libraries.library.as_ref().is_some_and(|it| !it.is_missing()).then_some(false))
    }

    /// Whether the program declares a global value of this name. The standard library is not asked.
    pub fn declares_global_value(&self, name: &str) -> bool {
        let bodies = self.declarers(name).into_iter().flat_map(|file| self.global_bodies(file).unwrap_or_default());
        bodies.filter_map(|body| self.scope(body).ok()).any(|(module, scope)| {
            let is_type = |id| {
                matches!(module.declaration(id).kind, DeclarationKind::Alias { .. } | DeclarationKind::Interface(_))
            };
            scope.named(name).iter().any(|&id| !is_type(id))
        })
    }

    fn global_bodies(&self, id: FileId) -> Result<Vec<ScopeRef>, Diagnostic> {
        let survey = &self.file(id).survey;
        if self.is_module(id, survey.is_module) && !survey.declares_globals {
            return Ok(Vec::new());
        }
        let module = self.module(id)?;
        let is_global = |kind: &ScopeKind| match kind {
            ScopeKind::File => !self.is_module(id, module.is_module),
            other => matches!(other, ScopeKind::Global),
        };
        Ok(module.scopes().filter(|(_, scope)| is_global(&scope.kind)).map(|(scope, _)| ScopeRef(id, scope)).collect())
    }

    fn global_among(&self, name: &str, meaning: Meaning, counts: impl Fn(FileId) -> bool) -> Lookup {
        let mut files = self.declarers(name);
        files.retain(|&id| counts(id));
        files.sort_by_key(|&id| self.file(id).role != Role::Library);
        let (mut declarations, mut alias) = (Vec::new(), None);
        for file in files {
            for body in self.global_bodies(file)? {
                declarations.extend(self.exported_declarations(body, name)?);
                let (module, scope) = self.scope(body)?;
                alias = alias.or(scope.named(name).iter().find_map(|&id| match &module.declaration(id).kind {
                    DeclarationKind::Import(link) => Some((body, link)),
                    _ => None,
                }));
            }
            if self.file(file).survey.declares_globals
                && self.module(file)?.global_name.as_deref() == Some(name)
                && let Some(found) = self.module_as_whole(self.file_symbol(file), meaning)?
            {
                return Ok(Some(found));
            }
        }
        if declarations.is_empty() {
            return alias.map_or(Ok(None), |(at, link)| self.follow(at, link, meaning));
        }
        let symbol = self.names.intern(Identity::Member(SymbolId::GLOBAL, name.into()), || (declarations, Vec::new()));
        Ok(self.with_meaning(symbol, meaning))
    }

    /// The module that `declare module 'name'` declares.
    pub(crate) fn ambient_module(&self, name: &str) -> Lookup {
        self.ambient_module_with(name, &Attributes::default())
    }

    pub(super) fn ambient_module_with(&self, name: &str, attributes: &Attributes) -> Lookup {
        let blocks = self.ambient_blocks(name)?.into_iter().filter(|(_, own)| *own == attributes);
        let bodies: Vec<ScopeRef> = blocks.map(|(body, _)| body).collect();
        let identity = || Identity::AmbientModule(name.into(), attributes.clone());
        Ok((!bodies.is_empty()).then(|| self.names.intern(identity(), || (Vec::new(), bodies))))
    }

    /// Each `declare module` of this name that is no augmentation, with its attributes.
    fn ambient_blocks(&self, name: &str) -> Result<Vec<(ScopeRef, &Attributes)>, Diagnostic> {
        let files = self.names.ambient_modules.borrow().get(name).cloned().unwrap_or_default();
        let mut blocks = Vec::new();
        for file in files.into_iter().filter(|&id| !self.is_module(id, self.file(id).survey.is_module)) {
            for (id, scope) in self.module(file)?.scopes().filter(|(_, scope)| scope.parent == Some(ScopeId::FILE)) {
                match &scope.kind {
                    ScopeKind::Module(it) if it.text == name => blocks.push((ScopeRef(file, id), &it.attributes)),
                    _ => {}
                }
            }
        }
        Ok(blocks)
    }

    /// The names of the ambient modules that fit a specifier, the best first.
    fn fitting_patterns(&self, specifier: &str) -> Vec<Name> {
        let modules = self.names.ambient_modules.borrow();
        let mut fitting: Vec<Name> = modules.keys().filter(|it| match_star(it, specifier).is_some()).cloned().collect();
        fitting.sort_unstable_by(|a, b| (star_rank(a), a).cmp(&(star_rank(b), b)));
        fitting
    }

    /// The ambient module, such as `*.svg`, that stands for a specifier which leads to no file.
    pub(super) fn wildcard_module(&self, specifier: &str) -> Lookup {
        let patterns = self.fitting_patterns(specifier);
        patterns.iter().filter(|it| it.contains('*')).find_map(|it| self.ambient_module(it).transpose()).transpose()
    }

    /// Of the ambient modules with attributes that an import has too, the one with the most.
    pub(super) fn module_by_attributes(&self, import: &Specifier) -> Lookup {
        if import.attributes.is_empty() {
            return Ok(None);
        }
        let mut best: Option<(Name, &Attributes)> = None;
        for pattern in self.fitting_patterns(&import.text) {
            for (_, wanted) in self.ambient_blocks(&pattern)? {
                let is_better = wanted.len() > best.as_ref().map_or(0, |(_, it)| it.len());
                if is_better && wanted.iter().all(|it| import.attributes.contains(it)) {
                    best = Some((pattern.clone(), wanted));
                }
            }
        }
        best.map_or(Ok(None), |(pattern, attributes)| self.ambient_module_with(&pattern, attributes))
    }

    pub(crate) fn is_external_module(&self, module: SymbolId) -> bool {
        self.bodies(module).iter().all(|body| self.file(body.0).is_external())
    }

    /// Merges each `declare module` in a module into what it augments. Runs before any type is looked at.
    pub(crate) fn apply_augmentations(&self) {
        let may_augment = |id: FileId, file: &File| {
            !file.survey.declared_modules.is_empty() && self.is_module(id, file.survey.is_module)
        };
        let files: Vec<FileId> =
            self.all_files().filter(|(id, file)| may_augment(*id, file)).map(|(id, _)| id).collect();
        self.prefetch(files.iter().copied());
        for file in files {
            let Ok(module) = self.module(file) else {
                self.names.spoiled.borrow_mut().push(file);
                continue;
            };
            for (id, scope) in module.scopes() {
                if let ScopeKind::Module(specifier) = &scope.kind
                    && let Ok(target) = self.import(file, specifier)
                {
                    self.augment(self.merge_target(target), ScopeRef(file, id), scope);
                }
            }
        }
        self.names.exports.borrow_mut().clear();
        self.names.stars.borrow_mut().clear();
        self.names.export_names.borrow_mut().clear();
    }

    /// What holds a module's exports, and what an augmentation adds to: the namespace in its `export =`, or else the module itself.
    pub(crate) fn merge_target(&self, module: SymbolId) -> SymbolId {
        let assigned = |module: SymbolId| {
            let (at, link) = self.export_assignment(module).ok()??;
            self.follow(at, link, Meaning::Namespace).ok()?
        };
        let mut chain = vec![module];
        while let Some(next) = chain.last().and_then(|&last| assigned(last)).filter(|next| !chain.contains(next)) {
            chain.push(next);
        }
        chain.pop().unwrap_or(module)
    }

    fn augment(&self, module: SymbolId, at: ScopeRef, scope: &Scope) {
        self.names.augmented.borrow_mut().insert(at, module);
        for name in scope.names.keys() {
            let declarations = self.exported_declarations(at, name).unwrap_or_default();
            let added = self.names.added.borrow().get(&module).and_then(|added| added.get(name).copied());
            // A re-exported interface is augmented where it is declared.
            match added
                .or_else(|| Meaning::ALL.into_iter().find_map(|meaning| self.export(module, name, meaning).ok()?))
            {
                _ if declarations.is_empty() => {}
                Some(symbol) => self.names.symbols.borrow_mut()[symbol.0 as usize].declarations.extend(declarations),
                None => {
                    let symbol =
                        self.names.intern(Identity::Member(module, name.clone()), || (declarations, Vec::new()));
                    self.names.added.borrow_mut().entry(module).or_default().insert(name.clone(), symbol);
                }
            }
        }
    }

    /// Fails if an augmentation that could not be parsed may add to something of this name.
    pub fn check_augmentations(&self, name: &str) -> Result<(), Diagnostic> {
        let spoiled = self.names.spoiled.borrow();
        let culprit = spoiled.iter().find(|&&file| self.file(file).survey.may_declare(NameHash::of(name)));
        culprit.map_or(Ok(()), |&file| self.module(file).map(drop))
    }
}
