//! Types as the validator file writes them, in signatures.

use crate::{Binding, Key, Literal, Plan};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arity {
    Required,
    Optional,
    /// Spread: the spelling is that of the whole list.
    Rest,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

impl Plan {
    /// Adds the names that the signatures and the local types refer to.
    pub fn spelled_bindings<'a>(&'a self, found: &mut Vec<&'a Binding>) {
        let locals = self
            .local_types
            .iter()
            .filter_map(|it| if let Definition::Alias(body) = &it.definition { Some(body) } else { None });
        let mut pending: Vec<&Spelling> = self.functions.iter().map(|it| &it.spelling).chain(locals).collect();
        while let Some(spelling) = pending.pop() {
            match spelling {
                Spelling::Keyword(_) | Spelling::Literal(_) | Spelling::Local { .. } => {}
                Spelling::TypeOf(binding) => found.push(binding),
                Spelling::Named { binding, arguments } => {
                    found.push(binding);
                    pending.extend(arguments);
                }
                Spelling::Template { holes: parts, .. } | Spelling::Union(parts) | Spelling::Intersection(parts) => {
                    pending.extend(parts)
                }
                Spelling::Array { element, .. } => pending.push(element),
                Spelling::Tuple { elements, .. } => pending.extend(elements.iter().map(|(_, element)| element)),
                Spelling::Object(members) => members.iter().for_each(|member| match member {
                    SpelledMember::Property { key, value, .. } => {
                        found.extend(if let Key::Symbol(binding) = key { Some(binding) } else { None });
                        pending.push(value);
                    }
                    SpelledMember::Index { key: one, value: other, .. }
                    | SpelledMember::Signature { parameters: one, result: other, .. } => {
                        pending.extend([one, other]);
                    }
                }),
            }
        }
    }
}
