//! The conditions on a container as a whole, and how its parts are got at.

use bagsakan_shape::{Field, FieldKey, Graph, IndexKeys, List, Presence, Shape, ShapeId, Sort};

use super::{is_array, is_plain_object};
use crate::js::{Expr, Loop, TRUE, all, any, call, name, number, string};
use crate::writer::Writer;

const MAX_INLINE_PROPERTIES: usize = 15;
const MAX_INLINE_ELEMENTS: usize = 4;
const MAX_INLINE_NESTING: usize = 3;

impl Writer<'_> {
    /// Whether a container has no name and few parts.
    pub fn is_slight(&self, id: ShapeId) -> bool {
        let is_small = match self.graph.shape(id) {
            Shape::Object(object) => object.properties.len() <= MAX_INLINE_PROPERTIES,
            Shape::List(list) => list.head.len() + list.tail.len() <= MAX_INLINE_ELEMENTS,
            _ => false,
        };
        is_small && self.graph[id].name.is_none() && !self.recursion.is_gate(id)
    }

    /// Whether a container's checks are written where it is used.
    pub fn is_inlined(&self, id: ShapeId) -> bool {
        let is_wanted = match self.graph.shape(id) {
            // V8 does not inline a function into itself, but does unroll two that call each other.
            Shape::List(list) if list.rest.is_some_and(|it| self.is_in_guard_of(it)) => false,
            Shape::List(_) if !self.body.is_terse => true,
            _ => self.references(id) == 1,
        };
        is_wanted && self.is_slight(id) && self.body.nesting < MAX_INLINE_NESTING
    }

    /// Whether a value is the right kind of container, whatever it holds.
    pub fn kind_test(&mut self, id: ShapeId, place: &Expr) -> Expr {
        match self.graph.shape(id) {
            Shape::List(_) => is_array(place),
            Shape::Object(object) if object.is_addition => self.is_of_sort(Sort::NonPrimitive, place),
            Shape::Instance(instance) => self.is_of_sort(instance.sort(), place),
            Shape::Text(_) => place.has_type("string"),
            shape => {
                let is_dictionary = matches!(shape, Shape::Object(it) if it.is_dictionary);
                let is_object = if self.body.is_terse {
                    self.call("countsAsObject", [place.clone()])
                } else {
                    is_plain_object(place)
                };
                all([is_object].into_iter().chain(is_dictionary.then(|| self.call("holdsOnlyKeys", [place.clone()]))))
            }
        }
    }

    /// Whether the objects that fit are likely to share one hidden class, which V8 then checks once for all reads.
    pub fn has_one_layout(&self, id: ShapeId) -> bool {
        matches!(self.graph.shape(id), Shape::Object(it)
            if !it.is_addition && it.class.is_none() && it.indexes.is_empty() && !it.properties.is_empty()
                && it.properties.iter().all(|it| !it.optional))
    }

    /// [`Self::kind_test`] for a value whose members are read next. With one layout, `constructor` costs nothing.
    pub fn container_test(&mut self, id: ShapeId, place: &Expr) -> Expr {
        if !self.has_one_layout(id) || self.body.is_terse {
            return self.kind_test(id, place);
        }
        any([place.get_if_present("constructor").is(name("Object")), self.call("countsAsObject", [place.clone()])])
    }

    pub fn key(&mut self, key: FieldKey) -> Expr {
        match key {
            FieldKey::Text(text) => string(text),
            FieldKey::Symbol(binding) => self.refer(binding),
        }
    }

    /// A key as it stands in the path of an issue.
    pub fn step(&mut self, key: FieldKey) -> Expr {
        match key {
            FieldKey::Text(_) => self.key(key),
            FieldKey::Symbol(_) => call("String", [self.key(key)]),
        }
    }

    pub fn read(&mut self, field: &Field, owner: &Expr) -> Expr {
        owner.at(self.key(field.key))
    }

    pub fn is_present(&mut self, field: &Field, owner: &Expr) -> Expr {
        let key = self.key(field.key);
        match field.presence {
            Presence::Own => self.call("hasOwn", [owner.clone(), key]),
            Presence::In | Presence::Implied => key.is_in(owner.clone()),
        }
    }

    /// Whether an index signature covers a key.
    pub fn covers(&mut self, keys: IndexKeys, key: &Expr) -> Expr {
        match keys {
            IndexKeys::Number => self.call("readsAsNumberKey", [key.clone()]),
            IndexKeys::Matching(pattern) => self.test(pattern, key),
            IndexKeys::String | IndexKeys::Symbol => TRUE,
        }
    }
}

pub(crate) fn length_test(graph: &Graph, list: &List, place: &Expr) -> Expr {
    let most = graph.max_length(list);
    if most == Some(list.min_length) {
        return place.length().is(number(list.min_length));
    }
    let least = (list.min_length > 0).then(|| place.length().at_least(number(list.min_length)));
    all(least.into_iter().chain(most.map(|most| place.length().at_most(number(most)))))
}

/// An element that has a position of its own.
pub(crate) struct Element {
    pub shape: ShapeId,
    pub position: Expr,
    pub is_there: Expr,
}

/// The elements before a list's rest, and those after it.
pub(crate) fn elements(list: &List, place: &Expr) -> [Vec<Element>; 2] {
    let head = list.head.iter().enumerate().map(|(at, &shape)| {
        let is_there = if list.requires(at) { TRUE } else { place.length().at_least(number(at + 1)) };
        Element { shape, position: number(at), is_there }
    });
    let tail = list.tail.iter().enumerate().map(|(at, &shape)| Element {
        shape,
        position: place.length().minus(list.tail.len() - at),
        is_there: TRUE,
    });
    [head.collect(), tail.collect()]
}

/// A loop over the positions of a list's rest element.
pub(crate) fn rest_loop(list: &List, place: &Expr, index: &Expr) -> Loop {
    let end = place.length().minus(list.tail.len());
    Loop::Count { index: index.clone(), start: list.head.len(), end, end_variable: None }
}
