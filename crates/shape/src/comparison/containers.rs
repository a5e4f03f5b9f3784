//! Whether one object or list takes every value of another.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::inclusion::{Goal, is_same_value};
use super::terms::{Side, Sided, Slot, Term, TermId, type_of};
use super::{Aspects, Comparison};
use crate::{IndexKeys, IndexSignature, Key, List, Literal, Object, Primitive, Property, Shape, ShapeId};

/// Splitting multiplies the work, so it is kept to small unions, as in the compiler's `typeRelatedToDiscriminatedType`.
const MAX_CASES: usize = 25;
const MAX_SPLITS: usize = 3;

impl<'g> Comparison<'g> {
    /// `{ a: 1 | 2 }` fits no member of `{ a: 1 } | { a: 2 }`, but each of its cases does.
    pub(super) fn cases_within(&mut self, id: TermId, target: Sided) -> bool {
        let (term, targets) = (Rc::clone(&self.terms[id]), self.terms.members(target));
        if !(2..=MAX_CASES).contains(&targets.wide.len()) || term.narrowed.len() >= MAX_SPLITS {
            return false;
        }
        for (slot, shape, may_be_absent) in slots(&term).filter(|(slot, ..)| term.case_at(*slot).is_none()) {
            let values = self.terms.members(Sided(term.side, shape));
            let cases: Vec<_> = values.all.iter().copied().map(Some).chain(may_be_absent.then_some(None)).collect();
            // Only a slot in which some member of the union asks for more can tell the cases apart.
            let asks_more = |&other: &TermId| {
                let other = Rc::clone(&self.terms[other]);
                slots(&other).find(|(own, ..)| *own == slot).is_some_and(|(_, wanted, is_optional)| {
                    (may_be_absent && !is_optional) || !self.within(Sided(term.side, shape), Sided(other.side, wanted))
                })
            };
            if (2..=MAX_CASES).contains(&cases.len()) && targets.wide.iter().any(asks_more) {
                return cases.into_iter().all(|case| {
                    let narrowed = self.terms.narrow(id, slot, case);
                    self.goals.assume(Goal::Member(narrowed, target))
                });
            }
        }
        false
    }

    /// Whether what a slot holds fits, if it is there.
    fn slot_within(&mut self, source: &Term<'g>, slot: Slot<'g>, shape: ShapeId, wanted: Sided) -> bool {
        match source.case_at(slot) {
            Some(case) => case.is_none_or(|it| self.goals.assume(Goal::Member(it, wanted))),
            None => self.within(Sided(source.side, shape), wanted),
        }
    }

    pub(super) fn list_within(
        &mut self,
        (source, list): (&Term<'g>, &List),
        (target, wanted): (&Term<'g>, &List),
    ) -> bool {
        let (least, most) = self.lengths_of(source, list);
        if least > most {
            return true;
        }
        if least < wanted.min_length || (wanted.rest.is_none() && most > wanted.head.len() + wanted.tail.len()) {
            return false;
        }
        // A longer list only repeats the rest elements. Without a tail, the longest shows every position.
        let tail = list.tail.len().max(wanted.tail.len());
        let longest = most.min(list.head.len().max(wanted.head.len()) + tail + 1).max(least);
        (if tail == 0 { longest } else { least }..=longest).all(|length| {
            (0..length).all(|at| match (element_at(list, at, length), element_at(wanted, at, length)) {
                (Some(one), Some(other)) => {
                    self.slot_within(source, Slot::Position(at), one, Sided(target.side, other))
                }
                _ => false,
            })
        })
    }

    /// Whether every list has the members that are asked of it beside its elements, as `{ length: number }` does.
    pub(super) fn list_has_members(
        &mut self,
        (source, list): (&Term<'g>, &List),
        (target, wanted): (&Term<'g>, &Object),
    ) -> bool {
        let (least, _) = self.lengths_of(source, list);
        let is_there = |key: &Key| is_length(key) || position_of(key).is_some_and(|at| at < least);
        wanted.is_addition
            && wanted.properties.iter().all(|it| {
                it.dependencies.is_empty()
                    && (it.optional || is_there(&it.key))
                    && self.list_holds((source, list), &it.key, Sided(target.side, it.shape))
            })
            && wanted.indexes.iter().all(|it| {
                it.keys == IndexKeys::Number
                    && self.elements_within((source.side, list), 0, Sided(target.side, it.value))
            })
    }

    /// Whether `value` takes all that a list can have under a key.
    fn list_holds(&mut self, (source, list): (&Term<'g>, &List), key: &Key, value: Sided) -> bool {
        let (least, most) = self.lengths_of(source, list);
        let mut takes = |part: Shape| self.terms.has_member(value, &part);
        if is_length(key) {
            return takes(Shape::Primitive(Primitive::Number))
                || takes(Shape::Primitive(Primitive::FiniteNumber))
                || (least..=most).all(|it| takes(Shape::Literal(Literal::Number(it.to_string()))));
        }
        let Some(at) = position_of(key) else { return self.terms.takes_anything(value) };
        match list.head.get(at).filter(|_| list.tail.is_empty() || at + list.tail.len() < least) {
            Some(&element) => self.within(Sided(source.side, element), value),
            None => self.elements_within((source.side, list), at, value),
        }
    }

    fn elements_within(&mut self, (side, list): (Side, &List), from: usize, value: Sided) -> bool {
        let mut elements = list.head.iter().skip(from).chain(&list.rest).chain(&list.tail);
        elements.all(|&it| self.within(Sided(side, it), value))
    }

    /// The least and the greatest length of the values of a list.
    fn lengths_of(&mut self, term: &Term<'g>, list: &List) -> (usize, usize) {
        let mut is_empty = |&id: &ShapeId| self.terms.is_empty(Sided(term.side, id));
        let required = list.min_length.saturating_sub(list.tail.len());
        let mut most = match list.head.iter().skip(required).position(&mut is_empty) {
            Some(at) => list.min_length + at,
            None if list.rest.as_ref().is_none_or(is_empty) => list.head.len() + list.tail.len(),
            None => usize::MAX,
        };
        let mut least = list.min_length;
        for &(slot, case) in &term.narrowed {
            match (slot, case) {
                (Slot::Position(at), Some(_)) => least = least.max(at + 1),
                (Slot::Position(at), None) => most = most.min(at),
                (Slot::Key(_), _) => {}
            }
        }
        (least, most)
    }

    pub(super) fn object_within(
        &mut self,
        (source, object): (&Term<'g>, &'g Object),
        (target, wanted): (&Term<'g>, &'g Object),
    ) -> bool {
        if strictness(object) < strictness(wanted) || (self.terms.aspects.copies && !is_copied_alike(object, wanted)) {
            return false;
        }
        let mut unnamed: FxHashMap<&Key, &Property> = object.properties.iter().map(|it| (&it.key, it)).collect();
        let pairs: Vec<_> = wanted.properties.iter().map(|it| (unnamed.remove(&it.key), it)).collect();
        let may_be_absent =
            |it: &'g Property| source.case_at(Slot::Key(&it.key)).map_or(it.optional, |it| it.is_none());
        // These need no other goal, and rule out most members of a union.
        let has_keys = pairs.iter().all(|&(own, wanted)| match own {
            Some(own) => {
                (wanted.optional || !may_be_absent(own)) && self.has_tags_of((source.side, own), (target.side, wanted))
            }
            None => {
                wanted.optional
                    && (wanted.dependencies.is_empty() || !self.terms.aspects.tags)
                    && !self.terms.aspects.copies
            }
        });
        has_keys
            && pairs.into_iter().all(|(own, wanted)| {
                let value = Sided(target.side, wanted.shape);
                let fits = match own {
                    Some(own) => self.slot_within(source, Slot::Key(&own.key), own.shape, value),
                    None => self.other_keys_within((source.side, object), kind_of_key(&wanted.key), target.side, value),
                };
                // In `1[] & { 0: 1 | 2 }` it is the list that rules out the 2.
                let mut by_list = |part: &&Shape| matches!(part, Shape::List(list) if self.list_holds((source, list), &wanted.key, value));
                fits || source.parts.iter().any(&mut by_list)
            })
            && wanted.indexes.iter().all(|index| self.index_within((source.side, object), (target.side, index)))
            && unnamed.into_values().all(|own| self.allows((source, own), (target.side, wanted)))
            && (!wanted.exact || (object.exact && self.covers_keys((source.side, object), (target.side, wanted))))
    }

    pub(super) fn has_tags_of(&mut self, (side, own): (Side, &Property), (of, wanted): (Side, &Property)) -> bool {
        let Aspects { copies, tags } = self.terms.aspects;
        (!self.terms.takes_inherited(side, own) || self.terms.takes_inherited(of, wanted))
            && (!copies || own.is_data() == wanted.is_data())
            && (!tags || wanted.dependencies.iter().all(|dependency| own.dependencies.contains(dependency)))
            && (!(tags && copies) || (own.wire_key(), own.default()) == (wanted.wire_key(), wanted.default()))
    }

    /// The `key_rule` of an index signature, if tags count.
    pub(super) fn rule_of(&self, index: &IndexSignature) -> Option<ShapeId> {
        index.key_rule.filter(|_| self.terms.aspects.tags)
    }

    /// Whether an object that does not name a key takes it with the values that `own` has.
    fn allows(&mut self, (source, own): (&Term<'g>, &'g Property), (side, wanted): (Side, &Object)) -> bool {
        let (slot, kind) = (Slot::Key(&own.key), kind_of_key(&own.key));
        if source.case_at(slot) == Some(None) || self.terms.is_empty(Sided(source.side, own.shape)) {
            return true;
        }
        let is_known =
            !wanted.exact || wanted.indexes.iter().any(|it| is_wider(self.terms.keys_of(side, it.keys), kind));
        // A pattern is taken to match, which asks more of the value.
        let may_cover = |it: &&IndexSignature| {
            is_wider(it.keys, kind) || (matches!(it.keys, IndexKeys::Matching(_)) && kind != IndexKeys::Symbol)
        };
        is_known
            && wanted.indexes.iter().filter(may_cover).all(|it| {
                self.rule_of(it).is_none() && self.slot_within(source, slot, own.shape, Sided(side, it.value))
            })
    }

    /// Whether `value` takes all that an object can hold under the `keys` that it does not name.
    fn other_keys_within(&mut self, (side, object): (Side, &Object), keys: IndexKeys, of: Side, value: Sided) -> bool {
        if self.terms.takes_anything(value) || (object.exact && object.indexes.is_empty() && keys != IndexKeys::Symbol)
        {
            return true;
        }
        let covering = object.indexes.iter().filter(|it| self.keys_within((of, keys), (side, it.keys)));
        let values: Vec<Sided> = covering.map(|it| Sided(side, it.value)).collect();
        let each: Vec<_> = values.iter().map(|&it| self.terms.members(it)).collect();
        // A value fits every signature that covers its key, so one of them rules out what another lets in.
        let is_ruled_out = |this: &Self, term: TermId| {
            let kind = |id: TermId| this.terms[id].parts.first().map(|part| type_of(part));
            each.iter().any(|other| other.all.iter().all(|&it| kind(it) != kind(term)))
        };
        values.iter().any(|&it| self.within(it, value))
            || (each.len() > 1
                && each.iter().any(|members| {
                    members.all.iter().all(|&it| is_ruled_out(self, it) || self.goals.assume(Goal::Member(it, value)))
                }))
    }

    fn index_within(&mut self, (side, object): (Side, &Object), (of, index): (Side, &IndexSignature)) -> bool {
        let rule = self.rule_of(index);
        let has_rule = |rule: ShapeId| {
            (object.exact && object.indexes.is_empty())
                || object.indexes.iter().any(|it| {
                    self.keys_within((of, index.keys), (side, it.keys))
                        && it.key_rule.is_some_and(|own| self.within(Sided(side, own), Sided(of, rule)))
                })
        };
        rule.is_none_or(has_rule) && self.other_keys_within((side, object), index.keys, of, Sided(of, index.value))
    }

    /// Whether the index signatures of an exact object let in no key that those of `wanted` refuse.
    fn covers_keys(&mut self, (side, object): (Side, &Object), (of, wanted): (Side, &Object)) -> bool {
        let mut texts = object.indexes.iter().filter(|it| it.keys != IndexKeys::Symbol);
        texts.all(|own| wanted.indexes.iter().any(|it| self.keys_within((side, own.keys), (of, it.keys))))
    }

    fn keys_within(&mut self, (side, keys): (Side, IndexKeys), (of, wider): (Side, IndexKeys)) -> bool {
        let (keys, wider) = (self.terms.keys_of(side, keys), self.terms.keys_of(of, wider));
        match (keys, wider) {
            (IndexKeys::Matching(one), IndexKeys::Matching(other)) => self.within(Sided(side, one), Sided(of, other)),
            _ => is_wider(wider, keys),
        }
    }
}

/// The keys and positions of a term, each with its shape and whether it may be absent.
fn slots<'g>(term: &Term<'g>) -> impl Iterator<Item = (Slot<'g>, ShapeId, bool)> {
    term.parts.iter().flat_map(|part| -> Vec<_> {
        match part {
            Shape::Object(it) => it.properties.iter().map(|it| (Slot::Key(&it.key), it.shape, it.optional)).collect(),
            // The first of the rest elements tells `[] | [T, ...T[]]` apart.
            Shape::List(list) if list.tail.is_empty() && term.parts.len() == 1 => {
                let elements = list.head.iter().chain(&list.rest).enumerate();
                elements.map(|(at, &id)| (Slot::Position(at), id, at >= list.min_length)).collect()
            }
            _ => Vec::new(),
        }
    })
}

fn element_at(list: &List, at: usize, length: usize) -> Option<ShapeId> {
    match (at + list.tail.len()).checked_sub(length) {
        Some(in_tail) => list.tail.get(in_tail).copied(),
        None => list.head.get(at).copied().or(list.rest),
    }
}

fn is_length(key: &Key) -> bool {
    matches!(key, Key::Text(text) if text == "length")
}

fn position_of(key: &Key) -> Option<usize> {
    let Key::Text(text) = key else { return None };
    text.parse().ok().filter(|at: &usize| at.to_string() == *text)
}

/// The narrowest kind of index signature that covers a key, patterns aside.
fn kind_of_key(key: &Key) -> IndexKeys {
    let is_number = |text: &str| text.parse::<f64>().is_ok_and(|it| it.is_finite() && it.to_string() == text);
    match key {
        Key::Symbol(_) => IndexKeys::Symbol,
        Key::Text(text) if is_number(text) => IndexKeys::Number,
        Key::Text(_) => IndexKeys::String,
    }
}

fn is_wider(wider: IndexKeys, keys: IndexKeys) -> bool {
    match wider {
        IndexKeys::String => keys != IndexKeys::Symbol,
        IndexKeys::Matching(_) => false,
        _ => wider == keys,
    }
}

/// An addition takes any object, an ordinary one no array or function, and a dictionary no built-in either.
pub(super) fn strictness(object: &Object) -> u8 {
    if object.is_addition { 0 } else { 1 + u8::from(object.is_dictionary) }
}

/// A copy has only the keys that its shape knows, and the prototype of its class.
fn is_copied_alike(one: &Object, other: &Object) -> bool {
    (one.properties.len(), one.indexes.len()) == (other.properties.len(), other.indexes.len())
        && has_same_class(one, other)
}

pub(super) fn has_same_class(one: &Object, other: &Object) -> bool {
    match (&one.class, &other.class) {
        (Some(one), Some(other)) => is_same_value(&one.binding, &other.binding) && one.is_sealed == other.is_sealed,
        (one, other) => one.is_none() && other.is_none(),
    }
}
