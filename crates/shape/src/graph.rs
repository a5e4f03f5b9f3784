//! The shapes themselves.

use std::ops::{Index, IndexMut};

use crate::{
    Annotations, Binding, Class, Dependency, Hooks, Literal, Messages, Refinement, Rule, ShapeId, ValueKind,
    WireProperty,
};

#[derive(Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
}

#[derive(Debug)]
pub struct Node {
    pub shape: Shape,
    pub name: Option<TypeName>,
    /// The shape in which this one was first met.
    pub parent: Option<ShapeId>,
}

#[derive(Debug, Default)]
pub struct TypeName {
    /// For the names of functions: `Page_User`.
    pub text: String,
    /// For people: `Page<User>`.
    pub written: String,
    /// The namespace or file that declares it, to tell it from its namesakes.
    pub home: String,
    /// The prose of its JSDoc comment, if a kind that copies reaches it.
    pub description: Option<String>,
    pub annotations: Annotations,
}

#[derive(Debug)]
pub enum Shape {
    Unknown,
    Never,
    /// Anything but `null` and `undefined`.
    Present,
    /// An object, an array or a function.
    NonPrimitive,
    Primitive(Primitive),
    Literal(Literal),
    /// One particular symbol.
    Symbol(Binding),
    /// A string that follows a rule.
    Text(TextRule),
    List(List),
    Object(Object),
    Instance(Instance),
    /// A typed array or a `DataView`.
    BufferView,
    Union(Vec<ShapeId>),
    All(Vec<ShapeId>),
    Constrained(Box<Constrained>),
}

/// A shape with what its tags and codecs add.
#[derive(Debug)]
pub struct Constrained {
    pub inner: ShapeId,
    /// All the kinds of value that `inner` takes.
    pub kinds: Vec<ValueKind>,
    /// Each rule holds for the values of one kind, and leaves the others alone.
    pub rules: Vec<(ValueKind, Rule)>,
    pub refinements: Vec<Refinement>,
    pub messages: Messages,
    pub hooks: Hooks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    String,
    Number,
    FiniteNumber,
    Boolean,
    BigInt,
    Symbol,
    Function,
}

#[derive(Debug)]
pub enum TextRule {
    /// One text more than there are holes. A hole ends at the first occurrence of the text after it.
    Template { texts: Vec<String>, holes: Vec<ShapeId> },
    /// What `${number}` takes.
    Number,
    /// What `${bigint}` takes.
    BigInt,
    /// Unchanged by these casings, applied in order.
    Cased { casings: Vec<Casing>, inner: ShapeId },
    /// A key that an index signature with these keys does not cover.
    Uncovered(IndexKeys),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Casing {
    Uppercase,
    Lowercase,
    Capitalize,
    Uncapitalize,
}

impl Casing {
    pub const ALL: [Self; 4] = [Self::Uppercase, Self::Lowercase, Self::Capitalize, Self::Uncapitalize];

    pub fn name(self) -> &'static str {
        ["Uppercase", "Lowercase", "Capitalize", "Uncapitalize"][self as usize]
    }
}

/// An array or a tuple.
#[derive(Debug)]
pub struct List {
    pub head: Vec<ShapeId>,
    pub rest: Option<ShapeId>,
    pub tail: Vec<ShapeId>,
    pub min_length: usize,
}

#[derive(Debug, Default)]
pub struct Object {
    pub properties: Vec<Property>,
    /// These cover the keys that `properties` does not name.
    pub indexes: Vec<IndexSignature>,
    /// Whether any other key is refused.
    pub exact: bool,
    /// Whether these are the added members of an array, function or instance, which is checked beside them.
    pub is_addition: bool,
    /// Whether it speaks of all the keys, and so refuses a built-in that keeps its contents elsewhere.
    pub is_dictionary: bool,
    /// Known only if a kind that copies reaches it.
    pub class: Option<Box<Class>>,
    /// Whether a class adds these members to a list or a built-in. Known only if a kind that copies reaches it.
    pub is_of_subclass: bool,
    /// That class, if it can be imported.
    pub subclass: Option<Binding>,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub key: Key,
    /// Whether the key may be absent. A key that is present must fit `shape`, even if it holds `undefined`.
    pub optional: bool,
    pub shape: ShapeId,
    /// Whether it stands for a method or accessor, which a value has through its prototype.
    pub may_inherit: bool,
    pub dependencies: Vec<Dependency>,
    /// Known only if a kind that copies reaches it.
    pub wire: Option<Box<WireProperty>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Text(String),
    Symbol(Binding),
}

impl Key {
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_inherited(&self) -> bool {
        matches!(self, Self::Text(text) if is_inherited(text))
    }
}

/// Whether every object seems to have a key, through `Object.prototype`.
pub fn is_inherited(key: &str) -> bool {
    const NAMES: [&str; 12] = [
        "constructor",
        "toString",
        "toLocaleString",
        "valueOf",
        "hasOwnProperty",
        "isPrototypeOf",
        "propertyIsEnumerable",
        "__proto__",
        "__defineGetter__",
        "__defineSetter__",
        "__lookupGetter__",
        "__lookupSetter__",
    ];
    NAMES.contains(&key)
}

#[derive(Debug)]
pub struct IndexSignature {
    pub keys: IndexKeys,
    /// What the tags on the key type ask of each key that is covered.
    pub key_rule: Option<ShapeId>,
    pub value: ShapeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexKeys {
    String,
    /// The keys that are numbers as JavaScript prints them.
    Number,
    Symbol,
    Matching(ShapeId),
}

#[derive(Debug)]
pub struct Instance {
    pub class: Binding,
    /// Whether the class is a global that some hosts lack.
    pub may_be_missing: bool,
    pub contents: Contents,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Unchecked,
    ValidDate,
    Items(ShapeId),
    Entries(ShapeId, ShapeId),
}

/// How a shape leads to one inside it.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    Property(&'a Key),
    Position(usize),
    Item,
    Key,
    Value,
    /// A member of a union or intersection, or a part of a string.
    Part(usize),
    /// The same value without its constraints, or the data that a codec has for it.
    Inner,
}

impl Shape {
    pub fn children(&self) -> Vec<(Step<'_>, ShapeId)> {
        let parts = |parts: &[ShapeId]| parts.iter().enumerate().map(|(at, &id)| (Step::Part(at), id)).collect();
        match self {
            Self::Union(members) | Self::All(members) | Self::Text(TextRule::Template { holes: members, .. }) => {
                parts(members)
            }
            Self::Text(TextRule::Cased { inner, .. } | TextRule::Uncovered(IndexKeys::Matching(inner))) => {
                parts(&[*inner])
            }
            Self::Constrained(it) => {
                [it.inner].into_iter().chain(it.hooks.codecs().map(|it| it.data)).map(|id| (Step::Inner, id)).collect()
            }
            Self::List(list) => {
                let fixed = list.head.iter().chain(&list.tail).enumerate().map(|(at, &id)| (Step::Position(at), id));
                fixed.chain(list.rest.map(|id| (Step::Item, id))).collect()
            }
            Self::Object(object) => {
                let named = object.properties.iter().map(|it| (Step::Property(&it.key), it.shape));
                let patterns = object.indexes.iter().filter_map(|it| match it.keys {
                    IndexKeys::Matching(id) => Some((Step::Key, id)),
                    _ => None,
                });
                let rules = object.indexes.iter().filter_map(|it| Some((Step::Key, it.key_rule?)));
                named
                    .chain(patterns)
                    .chain(rules)
                    .chain(object.indexes.iter().map(|it| (Step::Value, it.value)))
                    .collect()
            }
            Self::Instance(Instance { contents: Contents::Items(id), .. }) => vec![(Step::Item, *id)],
            Self::Instance(Instance { contents: Contents::Entries(key, value), .. }) => {
                vec![(Step::Key, *key), (Step::Value, *value)]
            }
            _ => Vec::new(),
        }
    }
}

impl Graph {
    pub fn add(&mut self, node: Node) -> ShapeId {
        self.nodes.push(node);
        ShapeId(self.nodes.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = ShapeId> + use<> {
        (0..self.nodes.len() as u32).map(ShapeId)
    }

    pub fn shape(&self, id: ShapeId) -> &Shape {
        &self[id].shape
    }

    /// The shapes that a value may have: a union's members, however nested, or else the shape itself.
    pub fn alternatives(&self, id: ShapeId) -> Vec<ShapeId> {
        match self.shape(id) {
            Shape::Union(members) => members.iter().flat_map(|&member| self.alternatives(member)).collect(),
            Shape::Never => Vec::new(),
            _ => vec![id],
        }
    }

    /// Whether a shape asks for a function, at least as one choice.
    pub fn may_be_function(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Union(parts) | Shape::All(parts) => parts.iter().any(|&part| self.may_be_function(part)),
            Shape::Constrained(constrained) => self.may_be_function(constrained.inner),
            other => matches!(other, Shape::Primitive(Primitive::Function)),
        }
    }

    /// Whether a shape takes `undefined`, or `None` if a refinement decides that.
    pub fn verdict_on_undefined(&self, id: ShapeId) -> Option<bool> {
        match self.shape(id) {
            Shape::Unknown | Shape::Literal(Literal::Undefined) => Some(true),
            Shape::Union(members) => {
                let verdicts = || members.iter().map(|&member| self.verdict_on_undefined(member));
                if verdicts().any(|it| it == Some(true)) { Some(true) } else { verdicts().min().unwrap_or(Some(false)) }
            }
            Shape::Constrained(it) => {
                self.verdict_on_undefined(it.inner).filter(|&takes| !takes || it.refinements.is_empty())
            }
            _ => Some(false),
        }
    }

    /// The object that a shape is, under any constraints.
    pub fn object(&self, id: ShapeId) -> Option<&Object> {
        match self.shape(id) {
            Shape::Object(object) => Some(object),
            Shape::Constrained(constrained) => self.object(constrained.inner),
            _ => None,
        }
    }

    pub fn is_constrained(&self, id: ShapeId) -> bool {
        self.alternatives(id).iter().any(|&it| matches!(self.shape(it), Shape::Constrained(_)))
    }
}

impl Index<ShapeId> for Graph {
    type Output = Node;

    fn index(&self, id: ShapeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl IndexMut<ShapeId> for Graph {
    fn index_mut(&mut self, id: ShapeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }
}
