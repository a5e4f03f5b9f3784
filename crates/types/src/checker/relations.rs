//! The state of the comparisons of types: those in progress, and those that are settled.

use std::rc::Rc;

use bagsakan_project::SymbolId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::model::{Result, TypeId};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    #[default]
    Assignable,
    /// Stricter about `any` and optional properties.
    Subtype,
    /// Stricter still. It decides which members a union can do without.
    StrictSubtype,
    Identical,
}

/// Whether one side of a comparison is only a part of an intersection. It is tsc's `IntersectionState`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Neither,
    /// It cannot vouch for an index signature that it does not declare.
    Source,
    /// It need not share a key with the source by itself.
    Target,
}

pub(crate) type Pair = (TypeId, TypeId, Relation, Part);

/// Whether the compiler takes the last type on a stack for deeply nested.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Nesting {
    #[default]
    Shallow,
    Perhaps,
    Deep,
}

/// How far the measured direction of a parameter can be trusted.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reliability {
    #[default]
    Reliable,
    /// Arguments that are not related leave it to the members.
    Unreliable,
    /// Only identical arguments say anything.
    Unmeasurable,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Variance {
    pub is_covariant: bool,
    pub is_contravariant: bool,
    pub is_independent: bool,
    pub reliability: Reliability,
}

/// One question, with all the comparisons that it leads to. What is evaluated on the way asks questions of its own.
#[derive(Default)]
pub(crate) struct Comparison {
    pub relation: Relation,
    /// The pairs taken to be related while they are compared, and those that were found so on that assumption.
    pub assumed: IndexSet<Pair, FxBuildHasher>,
    /// The position there of the first assumption that the answers so far rest on.
    pub rests_on: Option<usize>,
    /// Whether they rest on a variance that is still being measured.
    pub is_provisional: bool,
    pub sources: Vec<TypeId>,
    pub targets: Vec<TypeId>,
    pub nesting: [Nesting; 2],
}

#[derive(Default)]
pub(crate) struct Relations {
    pub known: FxHashMap<Pair, (Result<bool>, Reliability)>,
    pub current: Comparison,
    /// `None` marks those that are being measured.
    pub variances: FxHashMap<SymbolId, Option<Result<Rc<[Variance]>>>>,
    /// The instantiations that variances are measured on.
    pub marker_types: FxHashSet<TypeId>,
    /// What the comparisons so far say about a variance that is being measured.
    pub reliability: Reliability,
}
