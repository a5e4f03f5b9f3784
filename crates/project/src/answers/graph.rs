//! The compiler's types as data. crates/compiler/script/protocol.ts is the other side.
//!
//! Versions of the compiler list keys and union members in different orders, so bagsakan sorts both. It does so by the
//! derived `Ord` of these types: the order of their variants and fields is the order in the validator file.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

/// A position in `Answers::nodes`.
pub type NodeId = u32;

/// An offset in a file, by the compiler's path for it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Spot {
    pub file: String,
    pub offset: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Answer {
    pub root: NodeId,
    /// The aliases on the way from the question to its parts.
    pub aliases: Vec<(Spot, NodeId)>,
    /// With any of these, the type is not to be trusted.
    pub errors: Vec<CompilerError>,
    /// Where the type takes the output of a Standard Schema.
    pub schema: Option<Spot>,
    /// Keys with tags that may have been meant for this type, and could not be traced to it.
    pub untraced: Vec<Origin>,
    /// The project's files whose declarations it is built from.
    pub files: Vec<String>,
}

impl Answer {
    pub fn node_ids(&mut self) -> impl Iterator<Item = &mut NodeId> {
        self.aliases.iter_mut().map(|(_, id)| id).chain([&mut self.root])
    }
}

/// What the compiler has looked at.
#[derive(Deserialize)]
pub struct Reads {
    /// The files of its program, apart from `libraries`.
    pub files: Vec<String>,
    pub libraries: Vec<String>,
    /// The paths that it tried while resolving imports, whether or not anything is there.
    pub probes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CompilerError {
    pub place: Spot,
    pub end: u32,
    pub message: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Node {
    pub form: Form,
    pub declared: Option<Named>,
    pub children: Vec<NodeId>,
}

/// The interface, class or alias that a type is an instance of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Named {
    pub place: Spot,
    pub is_generic: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Form {
    String {
        value: String,
    },
    Number {
        value: Numeral,
    },
    Bigint {
        value: Numeral,
    },
    Boolean {
        value: bool,
    },
    /// Its child is its value, unless that is computed at run time.
    EnumMember {
        place: Spot,
        owner: Spot,
        name: String,
    },
    UniqueSymbol {
        symbol: UniqueSymbol,
    },
    /// Its children are its holes.
    Template {
        texts: Vec<String>,
    },
    /// `Uppercase<string>` and its like.
    StringMapping {
        name: String,
    },
    Object(Object),
    Intersection,
    Union,
    Array {
        readonly: bool,
    },
    Tuple {
        elements: Vec<ElementKind>,
        readonly: bool,
    },
    /// A type of the standard library or the host, which bagsakan reads itself. Its children are its arguments.
    Global {
        path: Vec<String>,
    },
    Keyword {
        name: Keyword,
    },
    /// The `any` that the compiler makes of an error.
    Error,
    /// The rest of a type that expands without end.
    Endless,
    /// A type parameter, or a type that is deferred until it has an argument.
    Generic,
    /// A type with half of a surrogate pair in a literal or a key.
    IllFormedText,
}

/// A number as JavaScript prints it, ordered by its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Numeral(pub String);

impl Numeral {
    pub fn value(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }
}

impl Ord for Numeral {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value().total_cmp(&other.value()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Numeral {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Keyword {
    String,
    Number,
    Bigint,
    Symbol,
    Object,
    Any,
    Unknown,
    Never,
    Null,
    Void,
    Undefined,
    /// What an optional property adds to its type under `exactOptionalPropertyTypes`.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum ElementKind {
    Required,
    Optional,
    Rest,
}

/// Its children are the type of each property, then the key and value of each index signature, then the lists and
/// built-ins that it extends. Signatures are left out, since a function is checked by `typeof`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Object {
    pub properties: Vec<Property>,
    /// Whether each index signature is read-only.
    pub indexes: Vec<bool>,
    pub is_callable: bool,
    pub is_constructor: bool,
    pub is_class_instance: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Property {
    /// Its declarations, each followed by those that it takes its value from.
    pub origins: Vec<Origin>,
    pub key: Key,
    pub optional: bool,
    pub readonly: bool,
    pub visibility: Visibility,
    pub member: MemberKind,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Key {
    Text(String),
    /// A `#name`.
    Private(String),
    Symbol(UniqueSymbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Visibility {
    Public,
    Protected,
    Private,
}

/// Whether a property is one that instances have from their prototype.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum MemberKind {
    Field,
    Method,
    Accessor,
    /// What a mapped type made of a method or accessor of a class or a built-in, which a value may still inherit.
    MappedMethod,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct UniqueSymbol {
    pub name: String,
    pub is_well_known: bool,
    pub place: Option<Spot>,
    /// The class of which it is a static property.
    pub owner: Option<Spot>,
}

/// A declaration that a property comes from: a member of a type, a key of an object literal, or a variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Origin {
    /// Of its name.
    pub place: Spot,
    /// Where the comments before it start and end.
    pub trivia: (u32, u32),
    /// Where the type starts and ends that is written for it.
    pub annotation: Option<(u32, u32)>,
    /// Whether the property took only its name from there, so that the tags there are not about its value.
    pub is_name_only: bool,
}
