//! How a value differs from the data that stands for it in JSON or text: what only the kinds that copy need to know.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::Value;

use crate::{Annotations, Binding, Refinement, ShapeId};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The data that `parse` reads.
    Input,
    /// The data that `serialize` writes.
    Output,
}
