//! What JSDoc tags ask of a value beyond its type.

use crate::{Binding, Literal, ShapeId};

/// The names that `@format` knows for strings.
pub const FORMATS: [&str; 31] = [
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
    "ulid",
    "hex",
    "cidr",
    "regex",
    "uri-reference",
    "uri-template",
    "iri",
    "iri-reference",
    "idn-email",
    "idn-hostname",
    "json-pointer",
    "relative-json-pointer",
];

/// The whole numbers that fit some bits, as `@format int32` demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerFormat {
    pub name: &'static str,
    bits: u32,
}

impl IntegerFormat {
    pub const ALL: [Self; 8] = [
        Self { name: "int8", bits: 8 },
        Self { name: "uint8", bits: 8 },
        Self { name: "int16", bits: 16 },
        Self { name: "uint16", bits: 16 },
        Self { name: "int32", bits: 32 },
        Self { name: "uint32", bits: 32 },
        Self { name: "int64", bits: 64 },
        Self { name: "uint64", bits: 64 },
    ];

    pub fn least(self) -> i128 {
        if self.name.starts_with('u') { 0 } else { -(1 << (self.bits - 1)) }
    }

    pub fn most(self) -> i128 {
        self.least() + (1 << self.bits) - 1
    }
}

/// The largest size of a number under `@format float`.
pub const MAX_FLOAT: &str = "3.4028235e38";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    String,
    Number,
    BigInt,
    Array,
    Set,
    Map,
    Date,
    /// A `Blob` or a `File`.
    Blob,
    Object,
    /// The text of a number, as in a key. The rules on it are those of the number.
    Numeral,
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
    /// The keys that the tag names.
    pub keys: Vec<String>,
    /// An object of just those keys. With it, the function is called as soon as that fits; without,
    /// only for a value that passes all else.
    pub reads: Option<ShapeId>,
    /// Of those keys, the ones that have become optional. It is not called while one of them is absent.
    pub needs: Vec<String>,
}

/// Numbers are kept as JavaScript source, so that bigints stay exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Integer,
    Bound(Bound, String),
    /// With the milliseconds since 1970, and the date as it was written.
    DateBound(Bound, i64, String),
    MultipleOf(String),
    IntegerFormat(IntegerFormat),
    /// Within [`MAX_FLOAT`] of zero.
    Float,
    /// With the bytes, and the size as it was written.
    MaxSize(u64, String),
    /// In lower case. One may end in `/*`.
    MimeType(Vec<String>),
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
            Self::Bound(bound, _) | Self::DateBound(bound, ..) => bound.tag(),
            Self::MaxSize(..) => "maxSize",
            Self::MimeType(_) => "mimeType",
            Self::MultipleOf(_) => "multipleOf",
            Self::Flags(_) => "flags",
            Self::Count(count) => count.measure.tag(count.is_least),
            Self::Pattern(_) => "pattern",
            Self::Format(_) | Self::IntegerFormat(_) | Self::Float => "format",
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
            Self::DateBound(.., text) | Self::MaxSize(_, text) => text.clone(),
            Self::IntegerFormat(format) => format.name.to_owned(),
            Self::Float => "float".to_owned(),
            Self::MimeType(types) => types.join(", "),
            Self::Flags(mask) => mask.to_string(),
            Self::Count(count) => count.limit.to_string(),
            Self::Format(name) => (*name).to_owned(),
            Self::AtLeastOne(keys) => keys.join(" "),
        }
    }

    /// The kinds of value that it is about.
    pub fn kinds(&self) -> &'static [ValueKind] {
        match self {
            Self::Integer | Self::Bound(..) | Self::MultipleOf(_) | Self::IntegerFormat(_) => {
                &[ValueKind::Number, ValueKind::BigInt]
            }
            Self::DateBound(..) => &[ValueKind::Date],
            Self::MaxSize(..) | Self::MimeType(_) => &[ValueKind::Blob],
            Self::Flags(_) | Self::Float => &[ValueKind::Number],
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
pub enum Dependency {
    Requires(String),
    Excludes(String),
    RequiredIf(String, Literal),
}

impl Dependency {
    pub fn tag(&self) -> &'static str {
        match self {
            Self::Requires(_) => "requires",
            Self::Excludes(_) => "excludes",
            Self::RequiredIf(..) => "requiredIf",
        }
    }

    pub fn other_key(&self) -> &str {
        let (Self::Requires(key) | Self::Excludes(key) | Self::RequiredIf(key, _)) = self;
        key
    }
}
