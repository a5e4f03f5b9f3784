//! The form that each part of a value takes in data: the keys of an object, the built-ins that JSON can stand for, and
//! the parts of an intersection that are copied.

use serde_json::Value;

use crate::{
    Contents, Graph, IndexKeys, IndexSignature, Instance, Key, Literal, Object, Origin, Primitive, Property, Shape,
    ShapeId,
};

impl Property {
    /// The key in the data. A symbol has none.
    pub fn wire_key(&self) -> Option<&str> {
        let Key::Text(text) = &self.key else { return None };
        Some(self.wire.as_ref().and_then(|it| it.rename.as_deref()).unwrap_or(text))
    }

    pub fn default(&self) -> Option<&Value> {
        self.wire.as_ref()?.default.as_ref()
    }

    pub fn is_data(&self) -> bool {
        !self.wire.as_ref().is_some_and(|it| it.is_skipped)
    }

    /// Whether the data holds it just as the value does.
    pub fn is_as_typed(&self) -> bool {
        self.wire.as_ref().is_none_or(|it| it.rename.is_none() && it.default.is_none() && !it.is_skipped)
    }

    pub fn declared_at(&self) -> Option<&Origin> {
        self.wire.as_ref()?.declared_at.as_ref()
    }
}

impl Object {
    /// The signatures for symbols; and the others, of which one for all strings comes last.
    pub fn indexes_by_precedence(&self) -> (Vec<&IndexSignature>, Vec<&IndexSignature>) {
        let (symbols, mut others): (Vec<_>, Vec<_>) = self.indexes.iter().partition(|it| it.keys == IndexKeys::Symbol);
        others.sort_by_key(|it| it.keys == IndexKeys::String);
        (symbols, others)
    }
}

/// The built-ins that have a form in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Revived {
    Date,
    Url,
    Bytes,
    /// Node's subclass of the bytes.
    Buffer,
    Set(ShapeId),
    /// A map with strings for keys, which is written as an object.
    Dictionary(ShapeId, ShapeId),
    Pairs(ShapeId, ShapeId),
}

impl Graph {
    pub fn revived(&self, id: ShapeId) -> Option<Revived> {
        let Shape::Instance(Instance { class, contents, .. }) = self.shape(id) else { return None };
        Some(match (*contents, class.path[0].as_str()) {
            _ if class.module.is_some() => return None,
            (Contents::ValidDate, _) => Revived::Date,
            (Contents::Items(item), _) => Revived::Set(item),
            (Contents::Entries(key, value), _) if self.is_text(key) => Revived::Dictionary(key, value),
            (Contents::Entries(key, value), _) => Revived::Pairs(key, value),
            (_, "URL") => Revived::Url,
            (_, "Uint8Array") => Revived::Bytes,
            (_, "Buffer") => Revived::Buffer,
            _ => return None,
        })
    }

    /// Whether a shape takes strings and nothing else.
    pub fn is_text(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Primitive(Primitive::String) | Shape::Literal(Literal::String(_)) | Shape::Text(_) => true,
            Shape::Union(parts) | Shape::All(parts) => parts.iter().all(|&part| self.is_text(part)),
            Shape::Constrained(it) => {
                it.hooks.encode.is_none() && it.hooks.codecs().next().is_none() && self.is_text(it.inner)
            }
            _ => false,
        }
    }

    /// Whether an intersection is a class that extends a list or a built-in, which only its constructor can make.
    pub fn is_subclass(&self, parts: &[ShapeId]) -> bool {
        let is_of_class = |&it: &ShapeId| match self.shape(it) {
            Shape::Object(object) => object.is_of_subclass || object.properties.iter().any(|it| it.may_inherit),
            other => matches!(other, Shape::Instance(_)) && self.revived(it).is_none(),
        };
        self.copied_parts(parts).0.is_some() && parts.iter().any(is_of_class)
    }

    /// The parts of an intersection that a copy is made from: a list or built-in, and an object.
    /// With neither, the value is taken as it is.
    pub fn copied_parts(&self, parts: &[ShapeId]) -> (Option<ShapeId>, Option<ShapeId>) {
        let is_carrier = |&it: &ShapeId| matches!(self.shape(it), Shape::List(_)) || self.revived(it).is_some();
        let carrier = parts.iter().copied().find(is_carrier);
        let object = parts.iter().copied().find(|&it| match self.shape(it) {
            Shape::Object(object) => carrier.is_some() || !object.is_addition,
            _ => false,
        });
        (carrier, object)
    }
}
