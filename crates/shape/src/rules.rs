//! What JSDoc tags ask of a value beyond its type.

use crate::{Binding, Hooks, Literal, ShapeId};

/// The names that `@format` knows.
pub const FORMATS: [&str; 19] = [
    "email",
    "uri",
    "uuid",
    "date",
    "time",
    "date-time",
    "duration",
    "ipv4",
    "ipv6",
    "hostname",
    "url",
    "base64",
    "json",
    "jwt",
    "mime-type",
    "semver",
    "phone",
    "object-id",
    "numeric",
];

#[derive(Debug)]
pub struct Constrained {
    pub inner: ShapeId,
    /// All the kinds of value that `inner` takes.
    pub kinds: Vec<ValueKind>,
    /// Each rule holds for the values of one kind, and leaves the others alone.
    pub rules: Vec<(ValueKind, Rule)>,
    /// Called only for a value that passes all else.
    pub refinements: Vec<Refinement>,
    pub message: Option<String>,
    pub hooks: Hooks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    String,
    Number,
    BigInt,
    Array,
    Set,
    Map,
    Date,
    Object,
    /// One that no rule is about.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refinement {
    /// As the tag has it.
    pub name: String,
    pub function: Binding,
    /// The kinds of value that the function does not take, and is not called for.
    pub spared: Vec<ShapeId>,
    /// The same among objects, where it takes some kinds of them.
    pub spared_objects: Vec<ValueKind>,
}

/// Numbers are kept as JavaScript source, so that bigints stay exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Integer,
    Bound(Bound, String),
    MultipleOf(String),
    /// Any combination of these bits.
    Flags(i64),
    Count(Count),
    Pattern(String),
    Format(&'static str),
    /// By deep equality, of the items or of one key in them.
    UniqueItems(Option<String>),
    AtLeastOne(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Minimum,
    Maximum,
    ExclusiveMinimum,
    ExclusiveMaximum,
}

impl Bound {
    pub const ALL: [Self; 4] = [Self::Minimum, Self::Maximum, Self::ExclusiveMinimum, Self::ExclusiveMaximum];

    pub fn tag(self) -> &'static str {
        ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub measure: Measure,
    pub is_least: bool,
    pub limit: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// In code points.
    Length,
    Items,
    Properties,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::Length, Self::Items, Self::Properties];

    pub fn tag(self, is_least: bool) -> &'static str {
        [["maxLength", "minLength"], ["maxItems", "minItems"], ["maxProperties", "minProperties"]][self as usize]
            [usize::from(is_least)]
    }
}

impl Rule {
    pub fn tag(&self) -> &'static str {
        match self {
            Self::Integer => "integer",
            Self::Bound(bound, _) => bound.tag(),
            Self::MultipleOf(_) => "multipleOf",
            Self::Flags(_) => "flags",
            Self::Count(count) => count.measure.tag(count.is_least),
            Self::Pattern(_) => "pattern",
            Self::Format(_) => "format",
            Self::UniqueItems(_) => "uniqueItems",
            Self::AtLeastOne(_) => "atLeastOne",
        }
    }

    /// What follows the tag's name.
    pub fn text(&self) -> String {
        match self {
            Self::Integer | Self::UniqueItems(None) => String::new(),
            Self::Bound(_, text) | Self::MultipleOf(text) | Self::Pattern(text) | Self::UniqueItems(Some(text)) => {
                text.clone()
            }
            Self::Flags(mask) => mask.to_string(),
            Self::Count(count) => count.limit.to_string(),
            Self::Format(name) => (*name).to_owned(),
            Self::AtLeastOne(keys) => keys.join(" "),
        }
    }

    /// The kinds of value that it is about.
    pub fn kinds(&self) -> &'static [ValueKind] {
        match self {
            Self::Integer | Self::Bound(..) | Self::MultipleOf(_) => &[ValueKind::Number, ValueKind::BigInt],
            Self::Flags(_) => &[ValueKind::Number],
            Self::Format("date" | "date-time") => &[ValueKind::String, ValueKind::Date],
            Self::Count(Count { measure: Measure::Length, .. }) | Self::Pattern(_) | Self::Format(_) => {
                &[ValueKind::String]
            }
            Self::Count(Count { measure: Measure::Items, .. }) | Self::UniqueItems(_) => {
                &[ValueKind::Array, ValueKind::Set]
            }
            Self::Count(Count { measure: Measure::Properties, .. }) => &[ValueKind::Object, ValueKind::Map],
            Self::AtLeastOne(_) => &[ValueKind::Object],
        }
    }
}

/// A rule between the property that it stands on and another key of the same object.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tie {
    Requires(String),
    Excludes(String),
    RequiredIf(String, Literal),
}

impl Tie {
    pub fn other_key(&self) -> &str {
        let (Self::Requires(key) | Self::Excludes(key) | Self::RequiredIf(key, _)) = self;
        key
    }
}
