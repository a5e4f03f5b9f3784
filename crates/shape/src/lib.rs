//! What a value must look like at run time: a closed graph with no generics and no names to look up, and its analyses.

mod annotations;
mod atoms;
mod bulk;
mod comparison;
mod data_forms;
mod defaults;
mod discriminant;
mod dispatch;
mod faults;
mod graph;
mod kind;
mod likeness;
mod messages;
mod object_plan;
mod reading;
mod recursion;
mod rivals;
mod rules;
mod sort;
mod spelling;
mod union_plan;
mod variants;
mod wire;

pub use annotations::Annotations;
pub use atoms::*;
pub use bulk::Bulk;
pub use comparison::{Aspects, Comparison, Difference};
pub use data_forms::Revived;
pub use dispatch::{Case, Dispatch, Trial};
pub use graph::*;
pub use kind::{Kind, Mode};
pub use likeness::{Family, Likeness};
pub use messages::{Message, Messages, WORDED_CODES};
pub use object_plan::{Field, FieldKey, ObjectPlan, Presence};
pub use reading::{Converted, Unticked};
pub use recursion::{Recursion, cyclic};
pub use rivals::Rivals;
pub use rules::*;
pub use sort::Sort;
pub use spelling::*;
pub use union_plan::{Candidate, Choice, Purpose, UnionPlan};
pub use variants::{Variant, variants};
pub use wire::*;

/// All that a back end needs to write a validator file.
#[derive(Debug, Default)]
pub struct Plan {
    pub graph: Graph,
    pub functions: Vec<Function>,
    /// The types that the file must spell out because it cannot import them.
    pub local_types: Vec<LocalType>,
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
