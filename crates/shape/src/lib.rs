//! What a value must look like at run time: a closed graph with no generics and no names to look up, and its analyses.

mod comparison;
mod defaults;
mod discriminant;
mod dispatch;
mod graph;
mod likeness;
mod recursion;
mod rules;
mod spelling;
mod wire;

pub use comparison::{Aspects, Comparison, Difference};
pub use discriminant::Discriminant;
pub use dispatch::{Case, Dispatch, Trial};
pub use graph::*;
pub use likeness::{Family, Likeness};
pub use recursion::{Recursion, cyclic};
pub use rules::*;
pub use spelling::*;
pub use wire::*;

/// All that a back end needs to write a validator file.
#[derive(Debug, Default)]
pub struct Plan {
    pub graph: Graph,
    pub functions: Vec<Function>,
    /// The types that the file must spell out because it cannot import them.
    pub local_types: Vec<LocalType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Validate,
    Assert,
    Check,
    Parse,
    SafeParse,
    Coerce,
    SafeCoerce,
    Serialize,
    Schema,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub kind: Kind,
    /// The name that the request gave the type.
    pub type_name: String,
    pub spelling: Spelling,
    pub shape: ShapeId,
}
