//! The expressions that types can depend on, through `typeof`, enums and computed keys.

pub use oxc_syntax::operator::{BinaryOperator, UnaryOperator};

use crate::{Key, Literal, Name, ScopeId, Span, Tags, TypeNode};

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
