//! Whether one shape takes every value of another.
//!
//! Shapes can be recursive, so each question is a *goal* that is taken to hold until it is refuted. When one is, the
//! goals that rested on it are looked at again. What still stands when nothing is left to look at is true. No goal is
//! refuted twice, so this ends in polynomial time where backtracking through unions might not.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::terms::{Members, Sided, Term, TermId, Terms, type_of};
use crate::{Binding, Contents, Literal, Primitive, Shape, ShapeId, TextRule};

/// That the second takes every value of the first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    Shapes(Sided, Sided),
    Member(TermId, Sided),
    Terms(TermId, TermId),
}

struct State {
    goal: Goal,
    holds: bool,
    /// The goals that hold only if this one does.
    dependents: Vec<usize>,
    /// How many members of the union have been ruled out, for a `Goal::Member`.
    tried: usize,
}

#[derive(Default)]
pub(super) struct Goals {
    ids: FxHashMap<Goal, usize>,
    states: Vec<State>,
    pending: Vec<usize>,
    current: Option<usize>,
}

impl Goals {
    /// Whether a goal stands so far. If it falls later, the goal that is being looked at is looked at again.
    pub fn assume(&mut self, goal: Goal) -> bool {
        let id = *self.ids.entry(goal).or_insert_with(|| {
            self.pending.push(self.states.len());
            self.states.push(State { goal, holds: true, dependents: Vec::new(), tried: 0 });
            self.states.len() - 1
        });
        let state = &mut self.states[id];
        state.dependents.extend(self.current.filter(|_| state.holds));
        state.holds
    }
}

/// What it has found out stays, so many types of the same two graphs cost little more than one.
pub struct Comparison<'g> {
    pub(super) terms: Terms<'g>,
    pub(super) goals: Goals,
}

impl<'g> Comparison<'g> {
    pub(super) fn decide(&mut self, goal: Goal) -> bool {
        self.goals.assume(goal);
        while let Some(id) = self.goals.pending.pop() {
            self.goals.current = Some(id);
            if self.goals.states[id].holds && !self.stands(id) {
                let state = &mut self.goals.states[id];
                state.holds = false;
                self.goals.pending.append(&mut state.dependents);
            }
        }
        self.goals.current = None;
        self.goals.assume(goal)
    }

    fn stands(&mut self, id: usize) -> bool {
        match self.goals.states[id].goal {
            Goal::Shapes(source, target) => {
                let (sources, targets) = (self.terms.members(source), self.terms.members(target));
                sources.all.iter().all(|&term| match self.terms[term].is_literal() {
                    // A union may have thousands of these, and they rest on no other goal.
                    true => candidates(&targets, self.terms.outline(term)).any(|it| self.term_within(term, it)),
                    false => self.goals.assume(Goal::Member(term, target)),
                })
            }
            Goal::Member(term, target) => {
                let targets = self.terms.members(target);
                for candidate in candidates(&targets, self.terms.outline(term)).skip(self.goals.states[id].tried) {
                    if self.goals.assume(Goal::Terms(term, candidate)) {
                        return true;
                    }
                    self.goals.states[id].tried += 1;
                }
                self.terms.is_empty_term(term) || self.cases_within(term, target)
            }
            Goal::Terms(source, target) => self.term_within(source, target),
        }
    }

    fn term_within(&mut self, source: TermId, target: TermId) -> bool {
        let (source, target) = (Rc::clone(&self.terms[source]), Rc::clone(&self.terms[target]));
        target.tags.iter().all(|tag| source.tags.contains(tag))
            && target
                .parts
                .iter()
                .all(|wanted| source.parts.iter().any(|part| self.part_within((&source, part), (&target, wanted))))
    }

    pub(super) fn within(&mut self, source: Sided, target: Sided) -> bool {
        self.goals.assume(Goal::Shapes(source, target))
    }

    fn part_within(
        &mut self,
        (source, part): (&Term<'g>, &'g Shape),
        (target, wanted): (&Term<'g>, &'g Shape),
    ) -> bool {
        let mut within =
            |&one: &ShapeId, &other: &ShapeId| self.within(Sided(source.side, one), Sided(target.side, other));
        match (part, wanted) {
            (Shape::Literal(one), Shape::Literal(other)) => one == other,
            (Shape::Symbol(one), Shape::Symbol(other)) => is_same_value(one, other),
            (Shape::Primitive(one), Shape::Primitive(other)) if one == other => true,
            (Shape::Literal(Literal::Number(text)), Shape::Primitive(Primitive::FiniteNumber)) => {
                text.parse().is_ok_and(f64::is_finite)
            }
            (_, Shape::Primitive(Primitive::FiniteNumber | Primitive::Function)) => false,
            // What is taken as it is differs from what is copied key by key.
            (Shape::Object(_) | Shape::List(_), Shape::NonPrimitive) => !self.terms.aspects.copies,
            (_, Shape::Primitive(_) | Shape::NonPrimitive) => type_of(part) == type_of(wanted),
            (Shape::BufferView, Shape::BufferView) => true,
            (Shape::Text(one), Shape::Text(other)) => match (one, other) {
                (TextRule::Number, TextRule::Number) | (TextRule::BigInt, TextRule::BigInt) => true,
                // The signatures that these give way to are compared in their own right.
                (TextRule::Uncovered(_), TextRule::Uncovered(_)) => true,
                (TextRule::Template { texts, holes }, TextRule::Template { texts: others, holes: wanted }) => {
                    texts == others && holes.iter().zip(wanted).all(|(one, other)| within(one, other))
                }
                (TextRule::Cased { casings, inner }, TextRule::Cased { casings: others, inner: wanted }) => {
                    casings == others && within(inner, wanted)
                }
                _ => false,
            },
            (Shape::Instance(one), Shape::Instance(other)) => {
                is_same_value(&one.class, &other.class)
                    && match (&one.contents, &other.contents) {
                        (Contents::Items(item), Contents::Items(wanted)) => within(item, wanted),
                        (Contents::Entries(key, value), Contents::Entries(wanted_key, wanted)) => {
                            within(key, wanted_key) && within(value, wanted)
                        }
                        (contents, wanted) => contents == wanted || *wanted == Contents::Unchecked,
                    }
            }
            (Shape::List(one), Shape::List(other)) => self.list_within((source, one), (target, other)),
            (Shape::List(one), Shape::Object(other)) => self.list_has_members((source, one), (target, other)),
            (Shape::Object(one), Shape::Object(other)) => self.object_within((source, one), (target, other)),
            _ => false,
        }
    }
}

/// The members of a union that may take the values of a term, the likeliest first.
fn candidates(union: &Members, outline: u64) -> impl Iterator<Item = TermId> {
    union.with_outline(outline).iter().chain(&union.wide).copied()
}

pub(super) fn is_same_value(one: &Binding, other: &Binding) -> bool {
    (&one.module, &one.path) == (&other.module, &other.path)
}
