//! What lowering keeps for later: work that waits for other shapes, and what has been found of the project's codecs.

use crate::model::{Signature, Site, Tagging, TypeId};
use bagsakan_shape::{Binding, ShapeId, Side};
use bagsakan_syntax::Tag;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

/// A default, to be held against its type once that has its shape.
pub(super) struct PendingDefault<'p> {
    pub shape: ShapeId,
    pub value: Value,
    pub tagging: Tagging<'p>,
    pub tag: &'p Tag,
}

/// A shape that is to take some properties from another, once that has been filled in.
pub(super) struct PendingPick {
    pub pick: ShapeId,
    pub from: ShapeId,
    pub keys: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Decoder,
    Encoder,
}

impl Direction {
    pub const ALL: [Self; 2] = [Self::Decoder, Self::Encoder];

    pub fn tag(self) -> &'static str {
        ["decoder", "encoder"][self as usize]
    }
}

pub(super) struct DeclaredCodec<'p> {
    pub direction: Direction,
    pub function: Binding,
    pub signature: Signature<'p>,
    /// The type that it is for.
    pub target: TypeId,
    pub site: Site<'p>,
    pub tag: &'p Tag,
}

/// Why data cannot stand for a type without a codec.
#[derive(Clone, Copy)]
pub(super) struct Hollow {
    pub why: &'static str,
    /// Whether reading goes wrong too, and not only writing.
    pub is_misread: bool,
}

#[derive(Default)]
pub(super) struct Hollows {
    pub objects: FxHashMap<ShapeId, Hollow>,
    pub seen: FxHashSet<(ShapeId, Side)>,
    pub reported: FxHashSet<(String, Side)>,
}
