//! The state of one inference: the candidates found so far for each type parameter, and how direct they are.

use crate::checker::Nesting;
use crate::model::{Result, TypeId};
use rustc_hash::FxHashMap;

/// How roundabout an inference is, as tsc's `InferencePriority` has it. Only the most direct ones count.
pub(super) type Priority = i16;

pub(super) const CIRCULAR: Priority = -1;
pub(super) const DIRECT: Priority = 0;
pub(super) const NAKED_TYPE_VARIABLE: Priority = 1;
pub(super) const SPECULATIVE_TUPLE: Priority = 2;
pub(super) const SUBSTITUTE_SOURCE: Priority = 4;
pub(super) const HOMOMORPHIC: Priority = 8;
pub(super) const MAPPED_KEYS: Priority = 32;
pub(super) const CONTRAVARIANT_CONDITIONAL: Priority = 64;
pub(super) const FROM_RESULT: Priority = 128;
pub(super) const LITERAL_KEYOF: Priority = 256;
pub(super) const NONE: Priority = Priority::MAX;

#[derive(Default)]
pub(super) struct Inference {
    pub candidates: Vec<Candidates>,
    pub is_contravariant: bool,
    /// Set inside the parameters of a method, which are compared both ways.
    pub is_bivariant: bool,
    /// Whether the pattern is an `extends` clause, where a source does not stand for its constraint.
    pub is_pattern: bool,
    /// Whether the members of a union are being gone through, in an order that need not be the compiler's.
    pub is_in_union: bool,
    /// Whether the source is the wildcard, which every parameter in the target then gets.
    pub is_propagating: bool,
    pub priority: Priority,
    /// The best priority of what was inferred since it was last reset.
    pub best: Priority,
    pub visited: FxHashMap<(TypeId, TypeId), Priority>,
    pub sources: Vec<TypeId>,
    pub targets: Vec<TypeId>,
    pub nesting: [Nesting; 2],
}

impl Inference {
    pub fn new(params: &[TypeId], is_pattern: bool) -> Self {
        Self {
            candidates: params.iter().copied().map(Candidates::new).collect(),
            is_pattern,
            best: NONE,
            ..Self::default()
        }
    }

    pub fn is_param(&self, id: TypeId) -> bool {
        self.candidates.iter().any(|it| it.param == id)
    }

    pub fn add(&mut self, param: TypeId, candidate: TypeId) {
        let candidate = if self.is_propagating { TypeId::WILDCARD } else { candidate };
        for entry in self.candidates.iter_mut().filter(|it| it.param == param) {
            entry.add(candidate, self.priority, self.is_contravariant && !self.is_bivariant, self.is_in_union);
        }
        self.best = self.best.min(self.priority);
    }

    /// Runs `work` with one setting changed.
    pub fn with<T: Copy>(
        &mut self,
        setting: fn(&mut Self) -> &mut T,
        value: T,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outer = std::mem::replace(setting(self), value);
        let result = work(self);
        *setting(self) = outer;
        result
    }
}

pub(super) struct Candidates {
    pub param: TypeId,
    pub covariant: Vec<TypeId>,
    pub contravariant: Vec<TypeId>,
    pub priority: Priority,
    /// Whether some came from the members of a union, so that only the compiler knows which is first.
    pub is_unordered: bool,
}

impl Candidates {
    pub fn new(param: TypeId) -> Self {
        Self { param, covariant: Vec::new(), contravariant: Vec::new(), priority: NONE, is_unordered: false }
    }

    pub fn add(&mut self, candidate: TypeId, priority: Priority, is_contravariant: bool, is_in_union: bool) {
        if priority < self.priority {
            *self = Self { priority, ..Self::new(self.param) };
        }
        let list = if is_contravariant { &mut self.contravariant } else { &mut self.covariant };
        if priority == self.priority && !list.contains(&candidate) {
            self.is_unordered |= is_in_union && !list.is_empty();
            list.push(candidate);
        }
    }

    /// Changes whenever they do.
    pub fn revision(&self) -> (Priority, usize) {
        (self.priority, self.covariant.len() + self.contravariant.len())
    }

    /// Whether all count together, where else one of them is picked.
    pub fn are_combined(&self) -> bool {
        self.priority & (FROM_RESULT | MAPPED_KEYS | LITERAL_KEYOF) != 0
    }
}
