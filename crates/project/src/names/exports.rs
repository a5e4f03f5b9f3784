//! What a module or namespace exports.

use std::rc::Rc;

use bagsakan_syntax::{DeclarationKind, Link, Name};

use super::{DeclarationRef, Identity, Lookup, Meaning, ScopeRef, Stars, SymbolId};
use crate::{Diagnostic, FileId, Program};

impl Program {
    pub fn export(&self, container: SymbolId, name: &str, meaning: Meaning) -> Lookup {
        let key = (container, Name::from(name), meaning);
        if let Some(&known) = self.names.exports.borrow().get(&key) {
            return Ok(known);
        }
        if self.names.pending.borrow().contains(&key) {
            return Ok(None);
        }
        self.names.pending.borrow_mut().push(key.clone());
        let found = self.find_export(container, name, meaning);
        self.names.pending.borrow_mut().pop();
        // A miss may be due to a circle that is still being followed.
        if let Ok(found) = found
            && (found.is_some() || self.names.pending.borrow().is_empty())
        {
            self.names.exports.borrow_mut().insert(key, found);
        }
        found
    }

    fn find_export(&self, container: SymbolId, name: &str, meaning: Meaning) -> Lookup {
        if container == SymbolId::GLOBAL {
            return self.global(name, meaning);
        }
        if let Some(found) = self.own_export(container, name, meaning)? {
            return Ok(found);
        }
        if name == "default" {
            return Ok(None);
        }
        let stars = self.stars(container)?;
        let declarers = self.declarers(name).into_iter().filter_map(|file| stars.surveyed.get(&file).copied());
        let mut candidates: Vec<usize> = declarers.chain(stars.unsurveyed.iter().copied()).collect();
        candidates.sort_unstable();
        for at in candidates {
            if let Some(found) = self.own_export(stars.modules[at], name, meaning)? {
                return Ok(found);
            }
        }
        stars.broken.clone().map_or(Ok(None), Err)
    }

    /// `Some` if the container itself exports the name, even with another meaning: that hides any `export *`.
    fn own_export(
        &self,
        container: SymbolId,
        name: &str,
        meaning: Meaning,
    ) -> Result<Option<Option<SymbolId>>, Diagnostic> {
        let declared = self.declared_export(container, name)?;
        if let Some(found) = declared.and_then(|symbol| self.with_meaning(symbol, meaning)) {
            return Ok(Some(Some(found)));
        }
        if let Some((at, link)) = self.linked_export(container, name)? {
            return self.follow(at, link, meaning).map(Some);
        }
        if let Some((at, link)) = self.export_assignment(container)?
            && let Some(target) = self.follow(at, link, Meaning::Namespace)?
            && let Some(found) = self.export(target, name, meaning)?
        {
            return Ok(Some(Some(found)));
        }
        Ok(declared.map(|_| None))
    }

    /// The bodies of a module or namespace.
    pub(super) fn bodies(&self, container: SymbolId) -> Vec<ScopeRef> {
        let mut bodies = self.names.read(container, |symbol| symbol.bodies.clone());
        bodies.extend(self.declarations(container).iter().filter_map(|declared| match declared.node.kind {
            DeclarationKind::Namespace(body) => Some(ScopeRef(declared.file, body)),
            _ => None,
        }));
        bodies
    }

    /// The declarations of a name that a scope exports, without its aliases.
    pub(super) fn exported_declarations(&self, at: ScopeRef, name: &str) -> Result<Vec<DeclarationRef>, Diagnostic> {
        let (module, scope) = self.scope(at)?;
        let is_import = |id| matches!(module.declaration(id).kind, DeclarationKind::Import(_));
        let exported = scope.named(name).iter().filter(|&&id| self.is_exported(at, module, id) && !is_import(id));
        Ok(exported.map(|&id| DeclarationRef(at.0, id)).collect())
    }

    /// The export that is declared in the container itself.
    pub(super) fn declared_export(&self, container: SymbolId, name: &str) -> Lookup {
        let mut declarations = Vec::new();
        for body in self.bodies(container) {
            declarations.extend(self.exported_declarations(body, name)?);
        }
        if declarations.is_empty() {
            let added = self.names.added.borrow().get(&container).and_then(|added| added.get(name).copied());
            declarations = self.members_beyond_target(container, name)?;
            if added.is_some() || declarations.is_empty() {
                return Ok(added);
            }
        }
        Ok(Some(self.names.intern(Identity::Member(container, name.into()), || (declarations, Vec::new()))))
    }

    /// The export that stands for something declared elsewhere.
    pub(crate) fn linked_export(
        &self,
        container: SymbolId,
        name: &str,
    ) -> Result<Option<(ScopeRef, &Link)>, Diagnostic> {
        for body in self.bodies(container) {
            let (module, scope) = self.scope(body)?;
            let alias = scope.named(name).iter().find_map(|&id| match &module.declaration(id).kind {
                DeclarationKind::Import(link) if self.is_exported(body, module, id) => Some(link),
                _ => None,
            });
            if let Some(link) = scope.exports.get(name).or(alias) {
                return Ok(Some((body, link)));
            }
        }
        Ok(None)
    }

    pub(super) fn export_assignment(&self, module: SymbolId) -> Result<Option<(ScopeRef, &Link)>, Diagnostic> {
        for body in self.names.read(module, |symbol| symbol.bodies.clone()) {
            if let Some(link) = &self.scope(body)?.1.export_equals {
                return Ok(Some((body, link)));
            }
        }
        Ok(None)
    }

    /// What `import * as name` or `require` gives: the module, or what it assigns to `export =`.
    pub fn module_as_whole(&self, module: SymbolId, meaning: Meaning) -> Lookup {
        let Some((at, link)) = self.export_assignment(module)? else { return Ok(self.with_meaning(module, meaning)) };
        if meaning == Meaning::Namespace { Ok(Some(module)) } else { self.follow(at, link, meaning) }
    }

    fn stars(&self, container: SymbolId) -> Result<Rc<Stars>, Diagnostic> {
        if let Some(known) = self.names.stars.borrow().get(&container) {
            return Ok(Rc::clone(known));
        }
        let mut stars = Stars::default();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut stack = vec![container];
        while let Some(module) = stack.pop() {
            if !seen.insert(module) {
                continue;
            }
            let is_plain = |file: FileId| {
                let file = self.file(file);
                !file.survey.forwards_exports
                    && !file.is_secondary
                    && file.known_problem().is_none()
                    && !self.names.added.borrow().contains_key(&module)
            };
            match self.names.identity(module) {
                _ if module == container => {}
                Identity::File(file) if is_plain(file) => {
                    stars.surveyed.insert(file, stars.modules.len());
                    stars.modules.push(module);
                    continue;
                }
                _ => {
                    stars.unsurveyed.push(stars.modules.len());
                    stars.modules.push(module);
                }
            }
            for body in self.bodies(module).into_iter().rev() {
                let specifiers = self.scope(body).map(|(_, scope)| &scope.stars[..]).unwrap_or_default();
                for specifier in specifiers.iter().rev() {
                    match self.import(body.0, specifier) {
                        Ok(next) => stack.push(next),
                        Err(error) => stars.broken = Some(error),
                    }
                }
            }
        }
        let stars = Rc::new(stars);
        self.names.stars.borrow_mut().insert(container, Rc::clone(&stars));
        Ok(stars)
    }

    /// Why one of a module's `export *` leads nowhere.
    pub(crate) fn broken_star(&self, module: SymbolId) -> Option<Diagnostic> {
        self.stars(module).ok()?.broken.clone()
    }

    /// The modules on the way of a module's `export *` to a file.
    pub(crate) fn forwarders(&self, module: SymbolId, file: FileId) -> Vec<SymbolId> {
        let modules = self.stars(module).map(|stars| stars.modules.clone()).unwrap_or_default();
        let may_forward = |it: SymbolId| self.file_of(it).is_some_and(|id| self.file(id).survey.forwards_exports);
        modules.into_iter().filter(|&it| may_forward(it) && self.forwards(it, file)).collect()
    }

    pub(crate) fn forwards(&self, module: SymbolId, file: FileId) -> bool {
        self.stars(module).is_ok_and(|stars| stars.surveyed.contains_key(&file))
    }

    /// Every name that a container may export, sorted.
    pub fn export_names(&self, container: SymbolId) -> Rc<[Name]> {
        if let Some(known) = self.names.export_names.borrow().get(&container) {
            return Rc::clone(known);
        }
        let starred = self.stars(container).map(|stars| stars.modules.clone()).unwrap_or_default();
        let assigned = Some(self.merge_target(container)).filter(|&it| it != container);
        let mut names = Vec::new();
        for module in [container].into_iter().chain(assigned).chain(starred) {
            names.extend(self.names.added.borrow().get(&module).into_iter().flat_map(|added| added.keys().cloned()));
            for body in self.bodies(module) {
                let Ok((syntax, scope)) = self.scope(body) else { continue };
                let declared =
                    scope.names.iter().filter(|(_, ids)| ids.iter().any(|&id| self.is_exported(body, syntax, id)));
                let all = declared.map(|(name, _)| name).chain(scope.exports.keys());
                names.extend(all.filter(|name| module == container || *name != "default").cloned());
            }
        }
        names.sort_unstable();
        names.dedup();
        Rc::clone(self.names.export_names.borrow_mut().entry(container).or_insert(names.into()))
    }
}
