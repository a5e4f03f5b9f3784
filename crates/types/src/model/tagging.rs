//! A comment's tags, as they ride along with a type.

use bagsakan_project::{FileId, SymbolId};
use bagsakan_syntax::Tags;

use super::ids::{Node, TypeId};

/// Where some tags are written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Site<'p> {
    pub tags: Node<'p, Tags>,
    pub file: FileId,
    /// The type that they stand before, or `None` for a member.
    pub owner: Option<SymbolId>,
    /// Whether the type there depends on arguments, so that a tag may fit some of its uses only.
    pub is_generic: bool,
    /// Whether they were found by tracing a property of the compiler's to its declaration.
    pub is_traced: bool,
    /// Whether they stand on a value that `typeof` reads, where they may be meant for another tool.
    pub is_on_value: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Tagging<'p> {
    pub site: Site<'p>,
    /// The type as it was there, before anything was made of it.
    pub written: TypeId,
    pub remade: Remade,
}

/// The most that has been done to a type since it was tagged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Remade {
    Not,
    Frozen,
    /// Its values or modifiers may be others.
    Reshaped,
    /// Its keys may be others too.
    Picked,
    /// It has become a part of something else, of which its tags cannot speak. They ride along only to be reported.
    Lost(Loss),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Loss {
    Spread,
    Template,
    Rebuilt,
}
