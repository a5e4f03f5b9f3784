//! The ways in which a value can fail a shape.

use crate::{Contents, Graph, List, Literal, Messages, Shape, ShapeId};

impl Graph {
    pub fn takes_anything(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Union(members) => members.iter().any(|&member| self.takes_anything(member)),
            Shape::Constrained(it) => it.rules.is_empty() && it.refinements.is_empty() && self.takes_anything(it.inner),
            other => matches!(other, Shape::Unknown),
        }
    }

    /// Whether a shape is a primitive or a literal, with nothing around it.
    pub fn is_bare(&self, id: ShapeId) -> bool {
        matches!(self.shape(id), Shape::Primitive(_) | Shape::Literal(_))
    }

    /// A union's members, but for `null` and `undefined`: `T | null` reports as `T` does.
    pub fn main_members(&self, id: ShapeId) -> Vec<ShapeId> {
        let Shape::Union(members) = self.shape(id) else { return vec![id] };
        members.iter().copied().filter(|&it| self.is_main(it)).collect()
    }

    /// The `T` of `T | null | undefined`, or a shape itself if it is no union.
    pub fn sole_member(&self, id: ShapeId) -> Option<ShapeId> {
        let Shape::Union(members) = self.shape(id) else { return Some(id) };
        let mut main = members.iter().copied().filter(|&it| self.is_main(it));
        main.next().filter(|_| main.next().is_none())
    }

    fn is_main(&self, id: ShapeId) -> bool {
        !matches!(self.shape(id), Shape::Literal(Literal::Null | Literal::Undefined) | Shape::Never)
    }

    /// The issue code of a shape that can fail in one way only.
    pub fn only_issue(&self, id: ShapeId) -> Option<&'static str> {
        match self.shape(id) {
            _ if self.takes_anything(id) => Some("type"),
            Shape::Literal(Literal::Null | Literal::Undefined) => Some("type"),
            Shape::Literal(_) | Shape::Symbol(_) => Some("value"),
            Shape::Object(_) | Shape::List(_) | Shape::Constrained(_) => None,
            Shape::Instance(it) if matches!(it.contents, Contents::Items(_) | Contents::Entries(..)) => None,
            Shape::All(parts) => parts.iter().all(|&part| self.only_issue(part).is_some()).then_some("type"),
            Shape::Union(_) => match &self.main_members(id)[..] {
                [] => Some("type"),
                [only] => self.only_issue(*only),
                members => {
                    let all: Vec<ShapeId> = members.iter().flat_map(|&it| self.alternatives(it)).collect();
                    let are = |is: fn(&Shape) -> bool| all.iter().all(|&it| is(self.shape(it)));
                    are(|it| matches!(it, Shape::Literal(_)))
                        .then_some("value")
                        .or(are(|it| matches!(it, Shape::Primitive(_))).then_some("union"))
                }
            },
            _ => Some("type"),
        }
    }

    /// The messages that stand for a shape, if it has any.
    pub fn messages_of(&self, id: ShapeId) -> Option<&Messages> {
        let Shape::Constrained(it) = self.shape(self.sole_member(id)?) else { return None };
        (!it.messages.is_empty()).then_some(&it.messages)
    }

    /// The user's message for an issue with this code at a shape.
    pub fn message_of(&self, id: ShapeId, code: &str) -> Option<&str> {
        self.messages_of(id)?.of(code)
    }

    /// A list's rest element, if it can hold anything.
    pub fn rest_of(&self, list: &List) -> Option<ShapeId> {
        list.rest.filter(|&rest| !matches!(self.shape(rest), Shape::Never))
    }

    pub fn max_length(&self, list: &List) -> Option<usize> {
        self.rest_of(list).is_none().then_some(list.head.len() + list.tail.len())
    }
}

impl List {
    /// Whether every list that fits has an element at this position of the head.
    pub fn requires(&self, position: usize) -> bool {
        position < self.min_length - self.tail.len()
    }

    /// The `T` of a plain `T[]`.
    pub fn item(&self) -> Option<ShapeId> {
        self.rest.filter(|_| self.head.is_empty() && self.tail.is_empty())
    }
}
