//! The types, as small `Copy` values over interned payloads.

use bagsakan_project::{Location, SymbolId};
use bagsakan_shape::Casing;
use bagsakan_syntax::{ConditionalNode, ElementKind, MappedNode, ObjectNode, ParamId, TypeNode};
use oxc_syntax::number::ToJsString;

use super::ids::{Env, Fault, Guided, Node, TypeId};
use super::signature::Signature;
use super::tagging::Tagging;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Value<'p> {
    String(&'p str),
    /// The bits of an `f64` that is not `-0`.
    Number(u64),
    BigInt(&'p str),
    Boolean(bool),
}

impl Value<'_> {
    pub fn number(number: f64) -> Self {
        Self::Number((number + 0.0).to_bits())
    }

    /// As JavaScript would print it in a template.
    pub fn text(self) -> String {
        match self {
            Self::String(text) | Self::BigInt(text) => text.to_owned(),
            Self::Number(bits) => f64::from_bits(bits).to_js_string(),
            Self::Boolean(value) => value.to_string(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    pub kind: ElementKind,
    /// May be lazy. An optional element's type holds `undefined`.
    pub value: TypeId,
}

impl Element {
    pub fn required(value: TypeId) -> Self {
        Self { kind: ElementKind::Required, value }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.kind, ElementKind::Rest | ElementKind::Variadic)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Type<'p> {
    /// Also `TypeId::WILDCARD`.
    Any,
    Unknown,
    Never,
    Void,
    Undefined,
    /// What an optional property adds to its type under `exactOptionalPropertyTypes`.
    Missing,
    Null,
    String,
    Number,
    BigInt,
    Symbol,
    NonPrimitive,
    /// `{}`.
    Empty,
    Literal(Value<'p>),
    /// The value is `None` where an ambient enum does not give it.
    EnumMember {
        owner: SymbolId,
        name: &'p str,
        value: Option<Value<'p>>,
    },
    UniqueSymbol(UniqueSymbol<'p>),
    Template {
        texts: &'p [&'p str],
        holes: &'p [TypeId],
    },
    Cased(Casing, TypeId),
    /// In the order written. `boolean` and enums are unions too.
    Union(&'p [TypeId]),
    Intersection(&'p [TypeId]),
    /// The element may be lazy.
    Array {
        element: TypeId,
        readonly: bool,
    },
    Tuple {
        elements: &'p [Element],
        readonly: bool,
    },
    /// An interface, or the instances of a class. The arguments may be lazy.
    Named {
        symbol: SymbolId,
        arguments: &'p [TypeId],
    },
    Object(Node<'p, ObjectNode>, Env<'p>),
    Mapped(Node<'p, MappedNode>, Env<'p>),
    Function(&'p [Signature<'p>]),
    /// `typeof` a class, enum, function, namespace or module.
    Static(SymbolId),
    /// An object type that no syntax spells. Its members are stored when it is made.
    Synthetic {
        serial: u32,
        is_literal: bool,
        /// The type parameters that its members mention.
        params: &'p [TypeId],
    },
    /// An object type that the compiler gave.
    Answered(Guided),
    /// What the lenient evaluator makes of a type that it cannot work out.
    Unsolved,

    /// A type parameter. Without bindings it is the one that was declared; with them, the copy that an instantiation
    /// of its signature or mapped type has.
    Param(ParamId, Env<'p>),
    /// What the restrictive instantiation makes of a type parameter.
    Unconstrained(TypeId),
    Marker(Marker),
    /// `base` where it is known to fit `constraint`. With the constraint `unknown`, it is `NoInfer<base>`.
    Substitution {
        base: TypeId,
        constraint: TypeId,
    },

    // These are deferred until their type parameters have arguments.
    Keyof(TypeId),
    Indexed(TypeId, TypeId),
    Conditional(Node<'p, ConditionalNode>, Env<'p>),

    // These stand only in elements, arguments and bindings, and `Checker::force` gets past them.
    Lazy(Node<'p, TypeNode>, Env<'p>),
    /// A lazy element that is made optional, or with `false` required.
    LazyModified(TypeId, bool),
    /// A part of the compiler's answer that leads back to itself.
    LazyAnswer(Guided),
    Fault(Fault),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum UniqueSymbol<'p> {
    Variable(SymbolId),
    /// A property of the global `Symbol`.
    WellKnown(&'p str),
    /// A static property of a class, or a property of some other object.
    Property {
        owner: Option<SymbolId>,
        name: &'p str,
        at: Location,
    },
}

/// A stand-in for a type parameter while its variance is measured.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Marker {
    /// Constrained to `Super`.
    Sub,
    Super,
    Other,
}

/// The generic alias that a type was made by, with its arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct AliasUse<'p> {
    pub symbol: SymbolId,
    pub arguments: &'p [TypeId],
}

/// How a type came about. Two types that differ only in this have the same values.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Provenance<'p> {
    /// The compiler relates two uses of one alias, and infers from one to the other, by their arguments.
    pub alias: Option<AliasUse<'p>>,
    /// The `A` of `type A = Box<1>`, which gets a check of its own under that name.
    pub name: Option<SymbolId>,
    /// Of an intersection: whether its parts came from a union, and so are in an order that only the compiler knows.
    pub is_unordered: bool,
    /// Of a union: whether it is an enum's own type, and not just all its members.
    pub is_enum: bool,
    /// Of a large generic union: what it was multiplied out of, which is quicker to instantiate than each member.
    pub origin: Option<TypeId>,
}

/// What rides along with a type without changing it for the compiler.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Decoration<'p> {
    Tags(TypeId, Tagging<'p>),
    /// A union or intersection as it was written, because some of its members are decorated.
    Union(&'p [TypeId]),
    Intersection(&'p [TypeId]),
}

impl Type<'_> {
    pub fn is_object(self) -> bool {
        matches!(
            self,
            Self::Empty
                | Self::Array { .. }
                | Self::Tuple { .. }
                | Self::Named { .. }
                | Self::Object(..)
                | Self::Mapped(..)
                | Self::Function(_)
                | Self::Static(_)
                | Self::Synthetic { .. }
                | Self::Answered(_)
                | Self::Unsolved
        )
    }

    pub fn is_list(self) -> bool {
        matches!(self, Self::Array { .. } | Self::Tuple { .. })
    }

    /// Whether it has exactly one value.
    pub fn is_unit(self) -> bool {
        matches!(
            self,
            Self::Literal(_)
                | Self::EnumMember { .. }
                | Self::UniqueSymbol(_)
                | Self::Undefined
                | Self::Missing
                | Self::Null
        )
    }

    pub fn is_type_parameter(self) -> bool {
        matches!(self, Self::Param(..) | Self::Unconstrained(_) | Self::Marker(_))
    }

    pub fn is_type_variable(self) -> bool {
        self.is_type_parameter() || matches!(self, Self::Indexed(..))
    }

    pub fn is_instantiable_non_primitive(self) -> bool {
        self.is_type_variable() || matches!(self, Self::Conditional(..) | Self::Substitution { .. })
    }

    pub fn is_instantiable(self) -> bool {
        self.is_instantiable_non_primitive() || matches!(self, Self::Keyof(_) | Self::Template { .. } | Self::Cased(..))
    }

    pub fn is_nullish(self) -> bool {
        matches!(self, Self::Undefined | Self::Missing | Self::Null)
    }

    pub fn is_top(self) -> bool {
        matches!(self, Self::Any | Self::Unknown)
    }

    /// The widest primitive type that holds it, if it is a primitive.
    pub fn primitive(self) -> Option<TypeId> {
        Some(match self {
            Self::Literal(value) | Self::EnumMember { value: Some(value), .. } => match value {
                Value::String(_) => TypeId::STRING,
                Value::Number(_) => TypeId::NUMBER,
                Value::BigInt(_) => TypeId::BIGINT,
                Value::Boolean(_) => TypeId::BOOLEAN,
            },
            Self::String | Self::Template { .. } | Self::Cased(..) => TypeId::STRING,
            Self::Number | Self::EnumMember { value: None, .. } => TypeId::NUMBER,
            Self::BigInt => TypeId::BIGINT,
            Self::Symbol | Self::UniqueSymbol(_) => TypeId::SYMBOL,
            Self::Void | Self::Undefined | Self::Missing => TypeId::VOID,
            Self::Null => TypeId::NULL,
            _ => return None,
        })
    }
}

impl<'p> Type<'p> {
    pub fn value(self) -> Option<Value<'p>> {
        match self {
            Self::Literal(value) => Some(value),
            Self::EnumMember { value, .. } => value,
            _ => None,
        }
    }
}
