//! Sets of texts as terms, and their derivatives: what may follow once a character has been read. Unlike an automaton
//! that is built in advance, these take intersection, complement and so lookahead in their stride.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(super) type TermId = usize;

pub(super) const NOTHING: TermId = 0;
pub(super) const EMPTY: TermId = 1;
pub(super) const EVERYTHING: TermId = 2;

/// Past these, a derivative is cut short.
const MAX_DEPTH: usize = 500;
const MAX_STEPS: usize = 3_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Nothing,
    Empty,
    /// One character of the atom with this number.
    Atom(usize),
    Sequence(TermId, TermId),
    Either(Vec<TermId>),
    Repeat(TermId, u64, Option<u64>),
    Start,
    End,
    /// `\b`, or if false `\B`.
    Boundary(bool),
    /// Reads nothing, and demands this of all the rest of the text.
    Ahead(TermId),
    /// These two speak of all the rest of the text, so nothing follows them in a sequence.
    Both(Vec<TermId>),
    Not(TermId),
}

/// What came before a position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Before {
    Nothing,
    Word,
    Other,
}

/// Characters that no atom tells apart.
pub(super) struct Class {
    pub characters: Vec<char>,
    pub is_word: bool,
    /// By the number of each atom, whether it takes them.
    pub atoms: Vec<bool>,
}

pub(super) struct Language {
    terms: IndexSet<Term, FxBuildHasher>,
    pub classes: Vec<Class>,
    /// False once a term only approximates its pattern, so that each text that is found must be tested.
    pub is_exact: bool,
    known: FxHashMap<(TermId, Before, Option<usize>), TermId>,
    open: Vec<TermId>,
    /// How often a derivative has met itself, as that of `(a*)*` does.
    circles: usize,
    steps: usize,
}

impl Language {
    pub fn new() -> Self {
        let terms = [Term::Nothing, Term::Empty, Term::Not(NOTHING)].into_iter().collect();
        let (classes, known, open) = Default::default();
        Self { terms, classes, is_exact: true, known, open, circles: 0, steps: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > MAX_STEPS
    }

    pub fn has_boundaries(&self) -> bool {
        [true, false].into_iter().any(|it| self.terms.contains(&Term::Boundary(it)))
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.terms.insert_full(term).0
    }

    pub fn sequence(&mut self, first: TermId, rest: TermId) -> TermId {
        match (&self.terms[first], rest) {
            (Term::Nothing, _) | (_, NOTHING) => NOTHING,
            (Term::Empty, only) => only,
            (_, EMPTY) => first,
            (&Term::Sequence(head, middle), _) => {
                let rest = self.sequence(middle, rest);
                self.sequence(head, rest)
            }
            _ => self.add(Term::Sequence(first, rest)),
        }
    }

    pub fn alternatives(&self, id: TermId) -> Vec<TermId> {
        match &self.terms[id] {
            Term::Either(parts) => parts.clone(),
            Term::Nothing => Vec::new(),
            _ => vec![id],
        }
    }

    pub fn either(&mut self, parts: Vec<TermId>) -> TermId {
        let flat = parts.into_iter().flat_map(|it| self.alternatives(it)).collect();
        self.joined(flat, NOTHING, EVERYTHING, Term::Either)
    }

    pub fn both(&mut self, parts: Vec<TermId>) -> TermId {
        let inner = |id: TermId| if let Term::Both(parts) = &self.terms[id] { parts.clone() } else { vec![id] };
        let flat = parts.into_iter().flat_map(inner).collect();
        self.joined(flat, EVERYTHING, NOTHING, Term::Both)
    }

    fn joined(
        &mut self,
        mut parts: Vec<TermId>,
        idle: TermId,
        decisive: TermId,
        join: fn(Vec<TermId>) -> Term,
    ) -> TermId {
        parts.retain(|&it| it != idle);
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            _ if parts.contains(&decisive) => decisive,
            [] => idle,
            [only] => only,
            _ => self.add(join(parts)),
        }
    }

    pub fn complement(&mut self, id: TermId) -> TermId {
        if let Term::Not(inner) = self.terms[id] { inner } else { self.add(Term::Not(id)) }
    }

    /// What may follow a character of the class `next`. At the end of the text it is everything, or else nothing.
    pub fn derivative(&mut self, id: TermId, before: Before, next: Option<usize>) -> TermId {
        if let Some(&known) = self.known.get(&(id, before, next)) {
            return known;
        }
        self.steps += 1;
        let is_cut = self.open.len() > MAX_DEPTH || self.is_spent();
        if is_cut || self.open.contains(&id) {
            self.is_exact &= !is_cut;
            self.circles += 1;
            return NOTHING;
        }
        let circles = self.circles;
        self.open.push(id);
        let result = self.derive(id, before, next);
        self.open.pop();
        // A result from inside a circle lacks the ways out of it.
        if self.circles == circles || self.open.is_empty() {
            self.known.insert((id, before, next), result);
        }
        result
    }

    fn derive(&mut self, id: TermId, before: Before, next: Option<usize>) -> TermId {
        let (head, rest) = if let Term::Sequence(head, rest) = self.terms[id] { (head, rest) } else { (id, EMPTY) };
        let of = |this: &mut Self, first: TermId| {
            let whole = this.sequence(first, rest);
            this.derivative(whole, before, next)
        };
        let is_boundary = (before == Before::Word) != next.is_some_and(|it| self.classes[it].is_word);
        match self.terms[head].clone() {
            Term::Empty if next.is_none() => EVERYTHING,
            Term::Atom(atom) if next.is_some_and(|it| self.classes[it].atoms[atom]) => rest,
            Term::Start if before == Before::Nothing => of(self, EMPTY),
            Term::End if next.is_none() => of(self, EMPTY),
            Term::Boundary(wanted) if wanted == is_boundary => of(self, EMPTY),
            Term::Either(parts) => {
                let parts = parts.into_iter().map(|it| of(self, it)).collect();
                self.either(parts)
            }
            Term::Both(parts) => {
                let parts = parts.into_iter().map(|it| of(self, it)).collect();
                self.both(parts)
            }
            Term::Not(inner) => {
                let inner = of(self, inner);
                self.complement(inner)
            }
            Term::Ahead(demand) => {
                let parts = vec![self.derivative(demand, before, next), of(self, EMPTY)];
                self.both(parts)
            }
            Term::Repeat(_, _, Some(0)) => of(self, EMPTY),
            Term::Repeat(item, least, most) => {
                let others = self.add(Term::Repeat(item, least.saturating_sub(1), most.map(|it| it - 1)));
                let once = self.sequence(item, others);
                let parts = vec![of(self, once), if least == 0 { of(self, EMPTY) } else { NOTHING }];
                self.either(parts)
            }
            _ => NOTHING,
        }
    }
}
