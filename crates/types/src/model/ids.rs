//! The small handles that all else is made of.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

use bagsakan_project::answers::NodeId;
use bagsakan_project::{FileId, Location};
use bagsakan_syntax::{ParamId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TypeId(pub u32);

/// A reference to syntax that is compared by address.
pub(crate) struct Node<'p, T>(pub &'p T);

impl<T> Clone for Node<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Node<'_, T> {}

impl<T> PartialEq for Node<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for Node<'_, T> {}

impl<T> Hash for Node<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl<T> Deref for Node<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}

/// The file that a node is in, and the arguments for the type parameters around it. One without an argument stands
/// for itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Env<'p> {
    pub file: FileId,
    pub bindings: &'p [(ParamId, TypeId)],
}

impl<'p> Env<'p> {
    pub fn arguments(self) -> impl Iterator<Item = TypeId> + use<'p> {
        self.bindings.iter().map(|&(_, value)| value)
    }

    pub fn of(file: FileId) -> Self {
        Self { file, bindings: &[] }
    }

    pub fn get(self, param: ParamId) -> Option<TypeId> {
        self.bindings.iter().find(|(bound, _)| *bound == param).map(|&(_, value)| value)
    }

    pub fn at(self, span: Span) -> Location {
        Location { file: self.file, span }
    }
}

/// Why a type cannot be worked out: a position among the checker's diagnostics.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fault(pub u32);

/// Why the compiler may know more about a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// The type is beyond bagsakan.
    Beyond,
    /// It looks like an error in the project, but the compiler may see files or rules that bagsakan does not.
    LooksWrong,
    /// The compiler has been asked, and found an error.
    CompilerError,
}

pub(crate) type Result<T = TypeId> = std::result::Result<T, Fault>;

#[derive(Clone, Copy)]
pub(crate) enum Progress<T> {
    /// With the depth at which it began.
    Begun(usize),
    Done(Result<T>),
}

/// A type of the lenient evaluator.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Guide(pub TypeId);

/// A part of an answer, with its guide.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Guided {
    pub node: NodeId,
    pub guide: Option<Guide>,
}
