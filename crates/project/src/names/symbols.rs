//! What can be told of a symbol: its declarations, its name and its meanings.

use bagsakan_syntax::{DeclarationKind, Module, Scope, ScopeId};

use super::{DeclarationRef, Declared, Identity, Meaning, ScopeRef, SymbolId};
use crate::{Diagnostic, FileId, Location, Program};

impl Program {
    pub fn declarations(&self, symbol: SymbolId) -> Vec<Declared<'_>> {
        let declared = |&DeclarationRef(file, id): &DeclarationRef| {
            Some(Declared { file, node: self.module(file).ok()?.declaration(id) })
        };
        self.names.read(symbol, |symbol| symbol.declarations.iter().filter_map(declared).collect())
    }

    /// Where a symbol is first declared with a meaning.
    pub fn location_of(&self, symbol: SymbolId, meaning: Meaning) -> Option<Location> {
        self.declarations(symbol).iter().find(|it| self.declares(**it, meaning)).map(Declared::location)
    }

    pub fn name_of(&self, symbol: SymbolId) -> &str {
        self.declarations(symbol).first().map_or("", |first| &first.node.name)
    }

    /// The name of the namespace that declares a symbol, or else of its file.
    pub fn home_of(&self, symbol: SymbolId) -> String {
        if let Identity::Member(parent, _) = self.names.identity(symbol)
            && !self.name_of(parent).is_empty()
        {
            return self.name_of(parent).to_owned();
        }
        let path = self.declarations(symbol).first().map(|first| self.file(first.file).path.as_path());
        let names =
            path.into_iter().flat_map(|path| path.iter().rev()).filter_map(|name| name.to_str()?.split('.').next());
        names.into_iter().find(|name| !matches!(*name, "index" | "types" | "dist")).unwrap_or_default().to_owned()
    }

    pub(crate) fn is_enum(&self, symbol: SymbolId) -> bool {
        self.declarations(symbol).iter().any(|it| matches!(it.node.kind, DeclarationKind::Enum { .. }))
    }

    /// Whether only packages declare it.
    pub fn is_external_symbol(&self, symbol: SymbolId) -> bool {
        self.declarations(symbol).iter().all(|it| self.file(it.file).is_external())
    }

    pub fn is_global(&self, symbol: SymbolId) -> bool {
        self.names.read(symbol, |symbol| matches!(symbol.identity, Identity::Member(SymbolId::GLOBAL, _)))
    }

    pub(crate) fn file_symbol(&self, file: FileId) -> SymbolId {
        self.names.intern(Identity::File(file), || (Vec::new(), vec![ScopeRef(file, ScopeId::FILE)]))
    }

    /// The file that a module is, unless it is an ambient one.
    pub(crate) fn file_of(&self, module: SymbolId) -> Option<FileId> {
        self.names.read(module, |symbol| if let Identity::File(id) = symbol.identity { Some(id) } else { None })
    }

    pub(super) fn scope(&self, ScopeRef(file, id): ScopeRef) -> Result<(&Module, &Scope), Diagnostic> {
        let module = self.module(file)?;
        Ok((module, module.scope(id)))
    }

    pub(super) fn declares(&self, declared: Declared, meaning: Meaning) -> bool {
        match (&declared.node.kind, meaning) {
            (DeclarationKind::Enum { .. }, _)
            | (DeclarationKind::Class(_), Meaning::Type | Meaning::Value)
            | (DeclarationKind::Alias { .. } | DeclarationKind::Interface(_), Meaning::Type)
            | (DeclarationKind::Variable(_) | DeclarationKind::Function { .. }, Meaning::Value)
            | (DeclarationKind::Namespace(_), Meaning::Namespace) => true,
            // A namespace of types alone is no value.
            (DeclarationKind::Namespace(body), Meaning::Value) => {
                self.scope(ScopeRef(declared.file, *body)).is_ok_and(|(module, scope)| {
                    let mut inner =
                        scope.names.values().flatten().map(|&id| Declared { node: module.declaration(id), ..declared });
                    !scope.exports.is_empty() || inner.any(|it| self.declares(it, meaning))
                })
            }
            _ => false,
        }
    }

    /// `symbol`, if it has this meaning.
    pub(super) fn with_meaning(&self, symbol: SymbolId, meaning: Meaning) -> Option<SymbolId> {
        let declarations = self.declarations(symbol);
        let is_module = declarations.is_empty() && meaning != Meaning::Type;
        (is_module || declarations.iter().any(|it| self.declares(*it, meaning))).then_some(symbol)
    }
}
