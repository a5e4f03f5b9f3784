//! What a name means where it stands: scopes, exports, globals and merged declarations.

mod ambient;
mod exports;
mod libraries;
mod routes;
mod scopes;
mod subpaths;
mod symbols;

use std::cell::{OnceCell, RefCell};
use std::path::PathBuf;
use std::rc::Rc;

use bagsakan_syntax::{Attributes, Declaration, Name, ScopeId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::routes::Route;
pub use self::scopes::not_followed;
use crate::library::Library;
use crate::{Diagnostic, File, FileId, Location};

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

/// All that a module reaches through `export *`, in the order in which they may supply a name.
#[derive(Default)]
struct Stars {
    modules: Vec<SymbolId>,
    /// The positions of the files whose surveys tell what they export, and of the modules that must always be asked.
    surveyed: FxHashMap<FileId, usize>,
    unsurveyed: Vec<usize>,
    /// The first `export *` that leads nowhere. It matters only to a name that nothing else supplies.
    broken: Option<Diagnostic>,
}

/// A package's module that the project imports, under a specifier that works from the validator file too.
struct PublicModule {
    specifier: String,
    file: FileId,
    package: Option<PathBuf>,
}

#[derive(Default)]
struct Libraries {
    /// `None` if no TypeScript is installed.
    library: Option<Library>,
    /// The files of later editions than the tsconfig's `target`. They count only for a name that nothing else
    /// declares, where the compiler has no type to offer either.
    beyond_target: FxHashSet<FileId>,
}

pub(crate) struct Names {
    symbols: RefCell<Vec<Symbol>>,
    ids: RefCell<FxHashMap<Identity, SymbolId>>,
    exports: RefCell<FxHashMap<(SymbolId, Name, Meaning), Option<SymbolId>>>,
    /// The exports being looked up, against circles of re-exports.
    pending: RefCell<Vec<(SymbolId, Name, Meaning)>>,
    stars: RefCell<FxHashMap<SymbolId, Rc<Stars>>>,
    export_names: RefCell<FxHashMap<SymbolId, Rc<[Name]>>>,
    /// The files that say `declare module` of each name.
    ambient_modules: RefCell<FxHashMap<Name, Vec<FileId>>>,
    /// The module that each augmentation adds to, and the names that only augmentations export.
    augmented: RefCell<FxHashMap<ScopeRef, SymbolId>>,
    added: RefCell<FxHashMap<SymbolId, FxHashMap<Name, SymbolId>>>,
    /// Files that may augment a module but cannot be parsed.
    spoiled: RefCell<Vec<FileId>>,
    libraries: OnceCell<Libraries>,
    /// The DOM's library, if the program does not hold it.
    unused_dom: OnceCell<Option<File>>,
    /// For a symbol that a pin names with dots, the namespace that it was found in and its name there.
    found_in: RefCell<FxHashMap<SymbolId, (SymbolId, Name)>>,
    public_modules: OnceCell<Vec<PublicModule>>,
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
