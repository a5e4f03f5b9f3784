//! What shapes and their rules are both made of.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ShapeId(pub(crate) u32);

impl ShapeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Undefined,
    Null,
    Boolean(bool),
    /// As JavaScript prints it.
    Number(String),
    BigInt(String),
    String(String),
}

/// A name that generated code can use: a global, or an export of a module.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Binding {
    pub module: Option<String>,
    /// The global or export, then the names inside it.
    pub path: Vec<String>,
    /// Whether the module may lack the export at run time, although its declarations have it.
    pub may_be_missing: bool,
}

impl Binding {
    pub fn global(path: &[&str]) -> Self {
        Self { module: None, path: path.iter().map(|&name| name.to_owned()).collect(), may_be_missing: false }
    }
}
