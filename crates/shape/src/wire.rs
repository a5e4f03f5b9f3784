//! How a value differs from the data that stands for it in JSON or text: what only the kinds that copy need to know.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::Value;

use crate::{
    Annotations, Binding, Contents, Graph, IndexKeys, IndexSignature, Instance, Key, Literal, Object, Primitive,
    Property, Refinement, Shape, ShapeId,
};

/// What the kinds that copy know of a property.
#[derive(Clone, Debug, Default)]
pub struct WireProperty {
    pub rename: Option<String>,
    pub default: Option<Value>,
    /// A class's method, getter or hidden member: the data neither holds it nor may set it.
    pub is_skipped: bool,
    pub description: Option<String>,
    pub annotations: Annotations,
    pub declared_at: Option<Origin>,
}

/// A place in the sources.
#[derive(Clone, Debug)]
pub struct Origin {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub range: Range<usize>,
}

/// The class on whose prototype an object is revived.
#[derive(Debug)]
pub struct Class {
    pub binding: Binding,
    /// The private and protected fields, which are carried over from an instance but never read from data.
    pub hidden: Vec<String>,
    /// Whether only a constructor can make an instance: it has `#private` members, or is abstract and has methods.
    pub is_sealed: bool,
    /// Whether an instance may hold more than its type shows, as a package's may. One that is ready made is not copied.
    pub is_opaque: bool,
}

/// A function that is tagged `@decoder` or `@encoder`.
#[derive(Debug)]
pub struct Codec {
    pub function: Binding,
    /// What a decoder takes, or an encoder gives. It is read and written as any value is.
    pub data: ShapeId,
    /// The name of the type, for the issue when a decoder throws.
    pub type_name: String,
    /// The class of a value that is ready made, where its shape alone would take plain data too.
    pub class: Option<Binding>,
}

/// The user's functions that the kinds that copy call, in the order in which they are called.
#[derive(Debug, Default)]
pub struct Hooks {
    pub before: Vec<Binding>,
    pub after: Vec<Refinement>,
    /// With the shape of its result, if that is plain.
    pub encode: Option<(Refinement, Option<ShapeId>)>,
    /// The `@format` of the dates here.
    pub date_format: Option<&'static str>,
    /// For `coerce`: what stands between the items in one text.
    pub split: Option<String>,
    /// For `coerce`: where a time without an offset is.
    pub time_zone: Option<String>,
    /// A shape with a codec has no other hook and no rule. Those of its tags are in a shape around it.
    pub decoder: Option<Codec>,
    pub encoder: Option<Codec>,
}

impl Hooks {
    pub fn is_empty(&self) -> bool {
        self.functions().next().is_none()
            && self.date_format.is_none()
            && self.split.is_none()
            && self.time_zone.is_none()
    }

    pub fn codecs(&self) -> impl Iterator<Item = &Codec> {
        self.decoder.iter().chain(&self.encoder)
    }

    /// All of the user's that they refer to.
    pub fn functions(&self) -> impl Iterator<Item = &Binding> {
        let called = self.after.iter().chain(self.encode.iter().map(|(it, _)| it));
        let of_codecs = self.codecs().flat_map(|it| [&it.function].into_iter().chain(&it.class));
        self.before.iter().chain(called.map(|it| &it.function)).chain(of_codecs)
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The data that `parse` reads.
    Input,
    /// The data that `serialize` writes.
    Output,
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
