//! Types as they are written, and the expressions that they can depend on. Each can hold the other.

use std::ops::Range;
use std::sync::Arc;

pub use oxc_syntax::operator::{BinaryOperator, UnaryOperator};

use crate::{Name, ScopeId, Span, Specifier, Tags};

/// A type parameter, an `infer` name, a mapped type's key or a `this` type. Unique within its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ParamId(pub u32);

/// The parameters from outside that a node mentions. They alone tell its instantiations apart.
pub type Captures = Box<[ParamId]>;

#[derive(Debug)]
pub struct TypeParam {
    pub name: Name,
    /// Shared with the mapped type, for its key.
    pub constraint: Option<Arc<TypeNode>>,
    pub default: Option<TypeNode>,
    /// The ids of the list that it is declared in, which its constraint may mention.
    pub siblings: Range<u32>,
    /// Whether it is annotated with `in`.
    pub is_in: bool,
    pub is_out: bool,
}

#[derive(Debug)]
pub struct TypeNode {
    pub span: Span,
    pub kind: TypeKind,
    /// The innermost place around it where more is known of some type.
    pub flow: Option<Arc<Flow>>,
}

impl TypeNode {
    pub(crate) fn new(span: Span, kind: TypeKind) -> Self {
        Self { span, kind, flow: None }
    }
}

/// A place where more is known of a type than it says, as of `T` after `T extends string ?`.
#[derive(Debug)]
pub struct Flow {
    pub kind: FlowKind,
    pub outer: Option<Arc<Flow>>,
}

#[derive(Debug)]
pub enum FlowKind {
    TrueBranch {
        check: Arc<TypeNode>,
        extends: Arc<TypeNode>,
    },
    /// The value of a mapped type without an `as` clause.
    MappedValue {
        key: ParamId,
        keys: Arc<TypeNode>,
    },
    /// A function's parameter inside one of the others, which turns the variance round.
    Parameter,
}

#[derive(Debug)]
pub enum TypeKind {
    Keyword(Keyword),
    Literal(Literal),
    Param(ParamId),
    Infer(ParamId),
    Reference(Box<Reference>),
    /// `typeof name`.
    Query(Box<Reference>),
    Union(Box<[TypeNode]>),
    Intersection(Box<[TypeNode]>),
    Array(Box<ArrayNode>),
    Tuple(Box<TupleNode>),
    /// An object, function or constructor type.
    Object(Box<ObjectNode>),
    Mapped(Box<MappedNode>),
    Conditional(Box<ConditionalNode>),
    Keyof(Box<TypeNode>),
    Indexed(Box<[TypeNode; 2]>),
    Template {
        texts: Box<[Name]>,
        holes: Box<[TypeNode]>,
    },
    UniqueSymbol,
    /// The type of an initializer, where no type is written.
    Inferred {
        value: Box<Expression>,
        constant: bool,
    },
    /// Something whose type only a full checker could tell, described for the user.
    Unknowable(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Any,
    Unknown,
    Never,
    Void,
    Undefined,
    Null,
    String,
    Number,
    Boolean,
    BigInt,
    Symbol,
    Object,
    Intrinsic,
}

#[derive(Debug)]
pub enum Literal {
    String(Name),
    Number(f64),
    /// In decimal, with its sign.
    BigInt(Name),
    Boolean(bool),
}

#[derive(Debug)]
pub struct Reference {
    pub scope: ScopeId,
    /// The module in `import('module').Name`.
    pub import: Option<Specifier>,
    pub path: Box<[Name]>,
    pub arguments: Box<[TypeNode]>,
    pub deferral: Deferral,
}

/// Present on a node that stands in an alias with no object type between, where it may refer back to that alias.
pub type Deferral = Option<Captures>;

#[derive(Debug)]
pub struct ArrayNode {
    pub element: TypeNode,
    pub readonly: bool,
    pub deferral: Deferral,
}

#[derive(Debug)]
pub struct TupleNode {
    pub elements: Box<[(ElementKind, TypeNode)]>,
    pub readonly: bool,
    pub deferral: Deferral,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ElementKind {
    Required,
    Optional,
    /// `...T[]`, holding `T`.
    Rest,
    /// `...T`, holding `T`.
    Variadic,
}

#[derive(Debug)]
pub struct ObjectNode {
    pub members: Box<[Member]>,
    pub captures: Captures,
}

#[derive(Debug)]
pub struct MappedNode {
    pub span: Span,
    pub key: ParamId,
    pub keys: Arc<TypeNode>,
    pub rename: Option<TypeNode>,
    pub value: TypeNode,
    /// `Some(true)` adds the modifier and `Some(false)` removes it.
    pub optional: Option<bool>,
    pub readonly: Option<bool>,
    pub captures: Captures,
}

#[derive(Debug)]
pub struct ConditionalNode {
    pub check: Arc<TypeNode>,
    pub extends: Arc<TypeNode>,
    pub infers: Box<[ParamId]>,
    pub then: TypeNode,
    pub otherwise: TypeNode,
    /// The parameters that the compiler takes a branch to use: those in it, and in each `extends` clause around it.
    pub reaches_branches: Captures,
    pub captures: Captures,
}

#[derive(Debug)]
pub struct Member {
    pub span: Span,
    pub tags: Tags,
    pub kind: MemberKind,
}

#[derive(Debug)]
pub enum MemberKind {
    Property { key: Key, modifiers: Modifiers, value: TypeNode },
    Method { key: Key, modifiers: Modifiers, signature: Box<Signature> },
    Index { key: TypeNode, value: TypeNode, readonly: bool },
    Call(Box<Signature>),
    Construct(Box<Signature>),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers {
    pub optional: bool,
    pub readonly: bool,
    /// Private or protected.
    pub hidden: bool,
    /// With the keyword `private`.
    pub private: bool,
    pub accessor: Option<Accessor>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accessor {
    Get,
    Set,
}

#[derive(Debug)]
pub enum Key {
    Text(Name),
    Number(f64),
    /// `#name`.
    Private(Name),
    Computed(Box<Expression>),
}

#[derive(Debug)]
pub struct Signature {
    pub params: Box<[ParamId]>,
    pub this: Option<TypeNode>,
    pub parameters: Box<[Parameter]>,
    pub result: TypeNode,
    pub predicate: Option<Predicate>,
    pub is_abstract: bool,
    pub is_async: bool,
    /// Of a constructor.
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    #[default]
    Public,
    Protected,
    Private,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Name,
    /// Required, optional, or variadic for a rest parameter.
    pub kind: ElementKind,
    /// Whether `undefined` may be passed although a required parameter follows.
    pub has_default: bool,
    pub value: TypeNode,
}

#[derive(Debug)]
pub struct Predicate {
    /// The position of the parameter that it speaks of, or `None` for `this`.
    pub subject: Option<usize>,
    pub asserts: bool,
    pub target: Option<TypeNode>,
}

/// What a type can depend on through `typeof`, an enum or a computed key.
#[derive(Debug)]
pub struct Expression {
    pub span: Span,
    pub kind: ExpressionKind,
}

#[derive(Debug)]
pub enum ExpressionKind {
    Literal(Literal),
    Null,
    RegExp,
    Template {
        texts: Box<[Name]>,
        holes: Box<[Expression]>,
    },
    Identifier {
        name: Name,
        scope: ScopeId,
    },
    Member {
        object: Box<Expression>,
        key: Key,
    },
    Array(Box<[Item]>),
    Object(Box<[Entry]>),
    Unary(UnaryOperator, Box<Expression>),
    Binary(BinaryOperator, Box<[Expression; 2]>),
    AsConst(Box<Expression>),
    Satisfies(Box<Expression>, Box<TypeNode>),
    NonNull(Box<Expression>),
    /// An assertion or a function: an expression whose type is written down.
    Typed(Box<TypeNode>),
    Call(Box<Call>),
    /// Something whose type only a full checker could tell, described for the user.
    Unknowable(&'static str),
}

#[derive(Debug)]
pub struct Item {
    pub spread: bool,
    pub value: Expression,
}

#[derive(Debug)]
pub enum Entry {
    Property { key: Key, value: Expression, readonly: bool, tags: Tags },
    Spread(Expression),
}

#[derive(Debug)]
pub struct Call {
    pub is_new: bool,
    pub callee: Expression,
    pub type_arguments: Box<[TypeNode]>,
    pub arguments: Box<[Item]>,
}

impl Expression {
    /// The scope and names of `a.b['c']`, if that is all the expression is.
    pub fn entity(&self) -> Option<(ScopeId, Vec<&str>)> {
        match &self.kind {
            ExpressionKind::Identifier { name, scope } => Some((*scope, vec![name])),
            ExpressionKind::Member { object, key: Key::Text(name) } => {
                let (scope, mut path) = object.entity()?;
                path.push(name);
                Some((scope, path))
            }
            _ => None,
        }
    }
}
