//! Follows two shapes that disagree down to the places where they do.

use std::collections::VecDeque;
use std::mem::discriminant;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Comparison;
use super::containers::{has_same_class, strictness};
use super::inclusion::{Goal, is_same_value};
use super::readings::{NO_KEY, index_text, key_step};
use super::terms::{Side, Sided, TermId};
use crate::{Contents, IndexKeys, IndexSignature, Key, List, Object, Property, Shape, ShapeId};

#[derive(Debug, PartialEq, Eq)]
pub struct Difference {
    /// The way from the root, such as `.lines[].sku`.
    pub path: String,
    /// What each graph has there, for people: a type as TypeScript would write it, or a phrase such as "no such key".
    pub readings: [String; 2],
}

#[derive(Default)]
struct Search {
    found: Vec<Difference>,
    /// Shapes that disagree, with the way to them.
    queue: VecDeque<(String, Sided, Sided)>,
    entered: FxHashSet<(TermId, TermId)>,
}

impl<'g> Comparison<'g> {
    pub(super) fn find_differences(&mut self, left: Sided, right: Sided, limit: usize) -> Vec<Difference> {
        let mut search = Search::default();
        if self.follow(&mut search, String::new(), left.1, right.1) {
            return Vec::new();
        }
        while let Some((path, left, right)) = search.queue.pop_front().filter(|_| search.found.len() < limit) {
            self.explain_shapes(&mut search, path, left, right);
        }
        // The verdict does not depend on finding a better place for it.
        if search.found.is_empty() {
            let readings = [left, right].map(|it| self.terms.reading(it));
            search.found.push(Difference { path: String::new(), readings });
        }
        search.found.truncate(limit);
        search.found
    }

    fn agree(&mut self, left: ShapeId, right: ShapeId) -> bool {
        let (left, right) = (Sided(Side::Left, left), Sided(Side::Right, right));
        self.decide(Goal::Shapes(left, right)) && self.decide(Goal::Shapes(right, left))
    }

    /// Queues two shapes unless they agree, and tells whether they do.
    fn follow(&mut self, search: &mut Search, path: String, left: ShapeId, right: ShapeId) -> bool {
        let agree = self.agree(left, right);
        search.queue.extend((!agree).then_some((path, Sided(Side::Left, left), Sided(Side::Right, right))));
        agree
    }

    /// Sets aside the members of two unions that agree, and enters those that are two readings of one object or list.
    fn explain_shapes(&mut self, search: &mut Search, path: String, left: Sided, right: Sided) {
        let (lefts, rights) = (self.terms.members(left), self.terms.members(right));
        let (mut paired, mut only_left) = (FxHashSet::default(), Vec::new());
        for &one in &lefts.all {
            let alike = rights.with_outline(self.terms.outline(one));
            let mut is_same =
                |&&other: &&TermId| self.decide(Goal::Terms(one, other)) && self.decide(Goal::Terms(other, one));
            match alike.iter().find(&mut is_same) {
                Some(&other) => _ = paired.insert(other),
                None => only_left.push(one),
            }
        }
        only_left.retain(|&one| {
            let alike = rights.with_outline(self.terms.outline(one));
            let other = alike.iter().find(|other| !paired.contains(*other));
            !other.is_some_and(|&other| self.enter(search, &path, one, other) && paired.insert(other))
        });
        let only_right: Vec<TermId> = rights.all.iter().copied().filter(|it| !paired.contains(it)).collect();
        let is_explained = match (&only_left[..], &only_right[..]) {
            ([one], [other]) if self.enter(search, &path, *one, *other) => true,
            _ => {
                only_left.iter().all(|&it| self.decide(Goal::Member(it, right)))
                    && only_right.iter().all(|&it| self.decide(Goal::Member(it, left)))
            }
        };
        if !is_explained {
            let readings = self.terms.readings_of_unions([(left, only_left), (right, only_right)]);
            search.found.push(Difference { path, readings });
        }
    }

    /// Goes on inside two terms, if they are containers that differ only in what they hold.
    fn enter(&mut self, search: &mut Search, path: &str, left: TermId, right: TermId) -> bool {
        let (one, other) = (Rc::clone(&self.terms[left]), Rc::clone(&self.terms[right]));
        let are_alike = one.tags.iter().all(|it| other.tags.contains(it))
            && other.tags.iter().all(|it| one.tags.contains(it))
            && one.parts.len() == other.parts.len()
            && one.parts.iter().zip(&other.parts).all(|(one, other)| self.has_same_frame(one, other));
        if !are_alike || !search.entered.insert((left, right)) {
            return are_alike;
        }
        for pair in one.parts.iter().zip(&other.parts) {
            match pair {
                (Shape::Object(one), Shape::Object(other)) => {
                    self.explain_properties(search, path, one, other);
                    self.explain_indexes(search, path, one, other);
                }
                (Shape::List(one), Shape::List(other)) => self.explain_elements(search, path, one, other),
                (Shape::Instance(one), Shape::Instance(other)) => match (one.contents, other.contents) {
                    (Contents::Items(one), Contents::Items(other)) => {
                        _ = self.follow(search, format!("{path}[]"), one, other)
                    }
                    (Contents::Entries(key, value), Contents::Entries(other_key, other)) => {
                        self.follow(search, format!("{path}[].key"), key, other_key);
                        self.follow(search, format!("{path}[].value"), value, other);
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        true
    }

    fn has_same_frame(&self, one: &Shape, other: &Shape) -> bool {
        let layout = |it: &List| (it.head.len(), it.rest.is_some(), it.tail.len(), it.min_length);
        match (one, other) {
            (Shape::Object(one), Shape::Object(other)) => {
                // A dictionary is one by its index signatures, which are then the better place to show.
                (one.indexes.len() != other.indexes.len() || strictness(one) == strictness(other))
                    && (one.exact, one.is_addition) == (other.exact, other.is_addition)
                    && (!self.terms.aspects.copies || has_same_class(one, other))
            }
            (Shape::List(one), Shape::List(other)) => layout(one) == layout(other),
            (Shape::Instance(one), Shape::Instance(other)) => {
                is_same_value(&one.class, &other.class) && discriminant(&one.contents) == discriminant(&other.contents)
            }
            (Shape::Primitive(one), Shape::Primitive(other)) => one == other,
            _ => false,
        }
    }

    fn explain_elements(&mut self, search: &mut Search, path: &str, one: &List, other: &List) {
        let head = one.head.iter().zip(&other.head).enumerate().map(|(at, pair)| (at.to_string(), pair));
        let rest = one.rest.iter().zip(&other.rest).map(|pair| (String::new(), pair));
        let tail = one.tail.iter().zip(&other.tail).enumerate();
        let tail = tail.map(|(at, pair)| (format!("-{}", one.tail.len() - at), pair));
        for (position, (&one, &other)) in head.chain(rest).chain(tail) {
            self.follow(search, format!("{path}[{position}]"), one, other);
        }
    }

    fn explain_properties(&mut self, search: &mut Search, path: &str, left: &Object, right: &Object) {
        let mut unpaired: FxHashMap<&Key, &Property> = right.properties.iter().map(|it| (&it.key, it)).collect();
        let mut pairs: Vec<_> =
            left.properties.iter().map(|it| (&it.key, Some(it), unpaired.remove(&it.key))).collect();
        pairs.extend(
            right.properties.iter().filter(|it| unpaired.contains_key(&it.key)).map(|it| (&it.key, None, Some(it))),
        );
        for (key, one, other) in pairs {
            let path = format!("{path}{}", key_step(key));
            match one.zip(other) {
                Some((one, other))
                    if one.optional == other.optional
                        && self.has_tags_of((Side::Left, one), (Side::Right, other))
                        && self.has_tags_of((Side::Right, other), (Side::Left, one)) =>
                {
                    self.follow(search, path, one.shape, other.shape);
                }
                _ => {
                    let sides = [(Side::Left, one), (Side::Right, other)];
                    let readings = sides.map(|(side, it)| self.terms.reading_of_property(side, it));
                    search.found.push(Difference { path, readings });
                }
            }
        }
    }

    fn explain_indexes(&mut self, search: &mut Search, path: &str, left: &Object, right: &Object) {
        let mut unpaired: Vec<&IndexSignature> = right.indexes.iter().collect();
        let mut pairs = Vec::new();
        for one in &left.indexes {
            let at = unpaired.iter().position(|other| self.has_same_keys(one, other));
            pairs.push((Side::Left, one, at.map(|at| unpaired.remove(at))));
        }
        pairs.extend(unpaired.into_iter().map(|it| (Side::Right, it, None)));
        for (side, index, other) in pairs {
            let path = format!("{path}{}", index_text(&mut self.terms, side, index));
            match other {
                Some(other) => _ = self.follow(search, path, index.value, other.value),
                None => {
                    let mut readings = [NO_KEY; 2].map(String::from);
                    readings[side as usize] = self.terms.reading(Sided(side, index.value));
                    search.found.push(Difference { path, readings });
                }
            }
        }
    }

    fn has_same_keys(&mut self, left: &IndexSignature, right: &IndexSignature) -> bool {
        let has_same_rule = match (self.rule_of(left), self.rule_of(right)) {
            (Some(one), Some(other)) => self.agree(one, other),
            (one, other) => one.is_none() && other.is_none(),
        };
        has_same_rule
            && match (self.terms.keys_of(Side::Left, left.keys), self.terms.keys_of(Side::Right, right.keys)) {
                (IndexKeys::Matching(one), IndexKeys::Matching(other)) => self.agree(one, other),
                (one, other) => one == other,
            }
    }
}
