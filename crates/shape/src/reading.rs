//! What reading and writing data have to do for a shape.

use rustc_hash::FxHashSet;

use crate::{Binding, Graph, Literal, Mode, Primitive, Revived, Shape, ShapeId};

/// A primitive that data may hold in another form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Converted {
    Number,
    BigInt,
    Boolean,
}

/// What a form means by leaving out a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unticked {
    False,
    Empty,
}

impl Graph {
    /// Whether the data is the value: nothing in it is copied or converted.
    pub fn is_verbatim(&self, id: ShapeId, mode: Mode) -> bool {
        match self.shape(id) {
            Shape::Primitive(_) | Shape::Literal(_) => {
                self.converted(id, mode).is_none() && !self.reads_null_from_text(id, mode)
            }
            Shape::List(_) => false,
            Shape::Object(object) => object.class.as_ref().is_some_and(|it| it.is_sealed),
            Shape::Instance(_) => self.revived(id).is_none(),
            Shape::All(parts) if self.is_subclass(parts) => true,
            Shape::All(parts) => self.copied_part(parts).is_none_or(|part| self.is_verbatim(part, mode)),
            Shape::Constrained(it) => {
                let is_changed =
                    !it.hooks.after.is_empty() || it.hooks.date_format.is_some() || it.hooks.decoder.is_some();
                !is_changed && self.is_verbatim(it.inner, mode)
            }
            Shape::Union(members) => {
                members.iter().all(|&it| self.is_verbatim(it, mode))
                    && (self.sole_member(id).is_some() || !self.has_before(id))
                    && !self.reads_null_from_text(id, mode)
            }
            _ => true,
        }
    }

    /// Whether a value is written as it is.
    pub fn is_own_data(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => false,
            Shape::List(_) | Shape::Object(_) => false,
            Shape::Instance(_) => self.revived(id).is_none(),
            Shape::All(parts) => self.copied_part(parts).is_none(),
            Shape::Union(members) => members.iter().all(|&it| self.is_own_data(it)),
            Shape::Constrained(it) => {
                it.hooks.encode.is_none() && it.hooks.encoder.is_none() && self.is_own_data(it.inner)
            }
            _ => true,
        }
    }

    /// Whether a shape takes no object, so that an object in its place has only keys that the type lacks.
    pub fn is_primitive_only(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Primitive(_) | Shape::Literal(_) | Shape::Text(_) | Shape::Symbol(_) | Shape::Never => true,
            Shape::Union(parts) | Shape::All(parts) => parts.iter().all(|&it| self.is_primitive_only(it)),
            Shape::Constrained(it) => self.is_primitive_only(it.inner),
            _ => false,
        }
    }

    /// Whether a `@decoder` reads a shape, or one of its members. Its data then has other keys than its values.
    pub fn has_decoder(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Union(members) => members.iter().any(|&it| self.has_decoder(it)),
            Shape::Constrained(it) => it.hooks.decoder.is_some() || self.has_decoder(it.inner),
            _ => false,
        }
    }

    /// Whether `null` stands for `undefined` where this shape is an item of a list, as JSON writes it so.
    pub fn reads_null_as_undefined(&self, id: ShapeId) -> bool {
        self.verdict_on_undefined(id) != Some(false) && !self.may_read(id, &serde_json::Value::Null)
    }

    /// The part of an intersection that its data stands for.
    pub fn copied_part(&self, parts: &[ShapeId]) -> Option<ShapeId> {
        let (carrier, object) = self.copied_parts(parts);
        carrier.or(object)
    }

    pub fn converted(&self, id: ShapeId, mode: Mode) -> Option<Converted> {
        match self.shape(id) {
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => Some(Converted::BigInt),
            _ if mode == Mode::Parse => None,
            Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) | Shape::Literal(Literal::Number(_)) => {
                Some(Converted::Number)
            }
            Shape::Primitive(Primitive::Boolean) | Shape::Literal(Literal::Boolean(_)) => Some(Converted::Boolean),
            _ => None,
        }
    }

    /// The `@before` functions that get the data first, each with whether `null` goes past it.
    pub fn befores(&self, id: ShapeId) -> Vec<(&Binding, bool)> {
        match self.shape(id) {
            Shape::Constrained(it) => {
                it.hooks.before.iter().map(|it| (it, false)).chain(self.befores(it.inner)).collect()
            }
            Shape::Union(members) if let Some(only) = self.sole_member(id) => {
                let has_null = members.iter().any(|&it| matches!(self.shape(it), Shape::Literal(Literal::Null)));
                self.befores(only).into_iter().map(|(it, spares_null)| (it, spares_null || has_null)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether one value stands for a list of one. For a list that is its own item, it would do so without end.
    pub fn wraps(&self, id: ShapeId, mode: Mode) -> bool {
        let is_list = matches!(self.shape(id), Shape::List(_)) || matches!(self.revived(id), Some(Revived::Set(_)));
        if mode == Mode::Parse || !is_list {
            return false;
        }
        let (mut pending, mut seen) = (vec![id], FxHashSet::default());
        while let Some(next) = pending.pop() {
            if !matches!(self.shape(next), Shape::Object(_)) {
                pending.extend(self.shape(next).children().into_iter().map(|it| it.1).filter(|&it| seen.insert(it)));
            }
        }
        !seen.contains(&id)
    }

    /// Whether the text `null` stands for `null`, which it does unless any text is wanted.
    pub fn reads_null_from_text(&self, id: ShapeId, mode: Mode) -> bool {
        let is_null = |it: &ShapeId| matches!(self.shape(*it), Shape::Literal(Literal::Null));
        mode == Mode::Coerce && self.alternatives(id).iter().any(is_null) && !self.takes_any_text(id)
    }

    /// Whether a shape is about text of the user's own choosing, of which `''` is one case.
    pub fn takes_any_text(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Unknown | Shape::Present | Shape::Primitive(Primitive::String) | Shape::Text(_) => true,
            Shape::Literal(Literal::String(text)) => text.is_empty(),
            Shape::Union(parts) | Shape::All(parts) => parts.iter().any(|&it| self.takes_any_text(it)),
            Shape::Constrained(it) => self.takes_any_text(it.inner),
            _ => false,
        }
    }

    pub fn unticked(&self, id: ShapeId) -> Option<Unticked> {
        let of = |id: ShapeId| match self.shape(id) {
            Shape::Primitive(Primitive::Boolean) | Shape::Literal(Literal::Boolean(false)) => Some(Unticked::False),
            Shape::List(list) if list.rest.is_some() || list.min_length == 0 => Some(Unticked::Empty),
            Shape::Constrained(it) => self.unticked(it.inner),
            Shape::Union(_) => self.unticked(id),
            _ => matches!(self.revived(id), Some(Revived::Set(_))).then_some(Unticked::Empty),
        };
        let mut all = self.main_members(id).into_iter().map(of);
        let first = all.next()?;
        first.filter(|_| all.all(|it| it == first))
    }
}
