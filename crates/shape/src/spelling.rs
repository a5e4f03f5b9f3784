//! Types as the validator file writes them, in signatures.

use crate::{Binding, Key, Literal};

#[derive(Debug)]
pub enum Spelling {
    Keyword(&'static str),
    Literal(Literal),
    Template {
        texts: Vec<String>,
        holes: Vec<Spelling>,
    },
    Named {
        binding: Binding,
        arguments: Vec<Spelling>,
    },
    /// One of `Plan::local_types`, or a member of it if it is an enum.
    Local {
        index: usize,
        member: Option<String>,
    },
    TypeOf(Binding),
    Union(Vec<Spelling>),
    Intersection(Vec<Spelling>),
    Array {
        element: Box<Spelling>,
        readonly: bool,
    },
    Tuple {
        elements: Vec<(Arity, Spelling)>,
        readonly: bool,
    },
    Object(Vec<SpelledMember>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    Required,
    Optional,
    /// Spread: the spelling is that of the whole list.
    Rest,
}

#[derive(Debug)]
pub enum SpelledMember {
    Property { key: Key, optional: bool, readonly: bool, value: Spelling },
    Index { key: Spelling, readonly: bool, value: Spelling },
    Signature { is_constructor: bool, parameters: Spelling, result: Spelling },
}

#[derive(Debug)]
pub struct LocalType {
    pub name: String,
    pub definition: Definition,
}

#[derive(Debug)]
pub enum Definition {
    Alias(Spelling),
    /// The compiler takes two enums with one name and the same members for each other.
    Enum(Vec<(String, Literal)>),
}
