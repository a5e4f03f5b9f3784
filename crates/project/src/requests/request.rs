//! A function that is asked for, with its type.

use crate::{Kind, Place, SymbolId};

#[derive(Clone, Debug)]
pub struct Request {
    pub function: String,
    pub kind: Kind,
    pub type_name: String,
    pub symbol: SymbolId,
    /// The first place in the sources that asks for it, or else its pin.
    pub place: Option<Place>,
    /// Whether only `exportAll` asks for it, so that it is left out if its type is refused.
    pub is_optional: bool,
}

#[derive(Debug)]
pub struct Requests {
    /// In order of their names.
    pub functions: Vec<Request>,
    /// The names such as `formatIssues` that the sources take from the validator file.
    pub shared: Vec<String>,
}

impl Requests {
    pub fn is_empty(&self) -> bool {
        self.functions.is_empty() && self.shared.is_empty()
    }
}
