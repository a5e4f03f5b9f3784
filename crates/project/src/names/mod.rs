//! What a name means where it stands: scopes, exports, globals and merged declarations.

mod ambient;
mod exports;
mod libraries;
mod routes;
mod scopes;
mod subpaths;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use bagsakan_syntax::{Attributes, Declaration, DeclarationKind, Module, Name, Scope, ScopeId};
use rustc_hash::FxHashMap;

pub use self::routes::Route;
pub use self::scopes::not_followed;
use crate::{Diagnostic, File, FileId, Location, Program};

/// One thing with a name: all its merged declarations, or a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolId(u32);

impl SymbolId {
    pub const GLOBAL: Self = Self(0);
}

/// A name may mean a type, a value and a namespace at once, each declared somewhere else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Type,
    Value,
    Namespace,
}

impl Meaning {
    pub(crate) const ALL: [Self; 3] = [Self::Type, Self::Value, Self::Namespace];
}

/// `Ok(None)` says that there is no such name; `Err`, that it cannot be told.
pub type Lookup = Result<Option<SymbolId>, Diagnostic>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DeclarationRef(FileId, bagsakan_syntax::DeclarationId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeRef(pub FileId, pub ScopeId);

#[derive(Clone, Copy)]
pub struct Declared<'p> {
    pub file: FileId,
    pub node: &'p Declaration,
}

impl Declared<'_> {
    pub fn location(&self) -> Location {
        Location { file: self.file, span: self.node.span }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Identity {
    Global,
    File(FileId),
    AmbientModule(Name, Attributes),
    /// Exported from a module, a namespace or the global scope.
    Member(SymbolId, Name),
    Local(ScopeRef, Name),
}

struct Symbol {
    identity: Identity,
    declarations: Vec<DeclarationRef>,
    /// For a module, the bodies that declare it.
    bodies: Vec<ScopeRef>,
}

pub(crate) struct Names {
    symbols: RefCell<Vec<Symbol>>,
    ids: RefCell<FxHashMap<Identity, SymbolId>>,
    exports: RefCell<FxHashMap<(SymbolId, Name, Meaning), Option<SymbolId>>>,
    /// The exports being looked up, against circles of re-exports.
    pending: RefCell<Vec<(SymbolId, Name, Meaning)>>,
    stars: RefCell<FxHashMap<SymbolId, Rc<exports::Stars>>>,
    export_names: RefCell<FxHashMap<SymbolId, Rc<[Name]>>>,
    /// The files that say `declare module` of each name.
    ambient_modules: RefCell<FxHashMap<Name, Vec<FileId>>>,
    /// The module that each augmentation adds to, and the names that only augmentations export.
    augmented: RefCell<FxHashMap<ScopeRef, SymbolId>>,
    added: RefCell<FxHashMap<SymbolId, FxHashMap<Name, SymbolId>>>,
    /// Files that may augment a module but cannot be parsed.
    spoiled: RefCell<Vec<FileId>>,
    libraries: OnceCell<libraries::Libraries>,
    /// The DOM's library, if the program does not hold it.
    unused_dom: OnceCell<Option<File>>,
    /// For a symbol that a pin names with dots, the namespace that it was found in and its name there.
    found_in: RefCell<FxHashMap<SymbolId, (SymbolId, Name)>>,
    public_modules: OnceCell<Vec<routes::PublicModule>>,
}

impl Names {
    pub fn new() -> Self {
        let global = Symbol { identity: Identity::Global, declarations: Vec::new(), bodies: Vec::new() };
        Self {
            symbols: RefCell::new(vec![global]),
            ids: RefCell::default(),
            exports: RefCell::default(),
            pending: RefCell::default(),
            stars: RefCell::default(),
            export_names: RefCell::default(),
            ambient_modules: RefCell::default(),
            augmented: RefCell::default(),
            added: RefCell::default(),
            spoiled: RefCell::default(),
            libraries: OnceCell::new(),
            unused_dom: OnceCell::new(),
            found_in: RefCell::default(),
            public_modules: OnceCell::new(),
        }
    }

    fn intern(&self, identity: Identity, parts: impl FnOnce() -> (Vec<DeclarationRef>, Vec<ScopeRef>)) -> SymbolId {
        *self.ids.borrow_mut().entry(identity).or_insert_with_key(|identity| {
            let (declarations, bodies) = parts();
            let mut symbols = self.symbols.borrow_mut();
            symbols.push(Symbol { identity: identity.clone(), declarations, bodies });
            SymbolId(symbols.len() as u32 - 1)
        })
    }

    fn read<T>(&self, id: SymbolId, get: impl FnOnce(&Symbol) -> T) -> T {
        get(&self.symbols.borrow()[id.0 as usize])
    }

    fn identity(&self, id: SymbolId) -> Identity {
        self.read(id, |symbol| symbol.identity.clone())
    }
}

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

    fn scope(&self, ScopeRef(file, id): ScopeRef) -> Result<(&Module, &Scope), Diagnostic> {
        let module = self.module(file)?;
        Ok((module, module.scope(id)))
    }

    fn declares(&self, declared: Declared, meaning: Meaning) -> bool {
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
    fn with_meaning(&self, symbol: SymbolId, meaning: Meaning) -> Option<SymbolId> {
        let declarations = self.declarations(symbol);
        let is_module = declarations.is_empty() && meaning != Meaning::Type;
        (is_module || declarations.iter().any(|it| self.declares(*it, meaning))).then_some(symbol)
    }
}
