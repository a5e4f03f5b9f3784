//! Expressions.

use std::fmt::Display;
use std::ops::Not;
use std::rc::Rc;

use bagsakan_shape::Literal;
use compact_str::{CompactString, ToCompactString};
use serde_json::Value;

use super::quote;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    /// A variable, or a top-level name with its path, such as `Array.isArray`.
    Name(CompactString),
    /// A number or a keyword, as it is written.
    Atom(CompactString),
    String(CompactString),
    Member {
        object: Rc<Expr>,
        key: CompactString,
        is_optional: bool,
    },
    Index(Rc<[Expr; 2]>),
    Call(Rc<Expr>, Vec<Expr>),
    /// An operator, or a keyword such as `new`, before its operand.
    Prefix(Prefix, Rc<Expr>),
    Binary(Operator, Rc<[Expr; 2]>),
    /// Strings that are joined from left to right.
    Sum(Vec<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Conditional(Rc<[Expr; 3]>),
    /// `as`, and a type.
    Cast(Rc<Expr>, CompactString),
    Array(Vec<Expr>),
    /// A key that is no string is computed.
    Object(Vec<(Expr, Expr)>),
    /// With one parameter or none.
    Arrow(Option<&'static str>, Rc<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Prefix {
    Not,
    TypeOf,
    New,
    Spread,
    /// Tells bundlers that a call may be dropped if its result is unused.
    Pure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Equal,
    NotEqual,
    /// A comparison of sizes: the operator that holds, and its opposite.
    Size(&'static str, &'static str),
    /// `in`, `instanceof`, or a comparison that `NaN` fails both ways: none of them has an opposite.
    Relation(&'static str),
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    BitAnd,
    Coalesce,
}

pub(crate) const VALUE: Expr = Expr::Name(CompactString::const_new("value"));
pub(crate) const TRUE: Expr = Expr::Atom(CompactString::const_new("true"));
pub(crate) const FALSE: Expr = Expr::Atom(CompactString::const_new("false"));
pub(crate) const NULL: Expr = Expr::Atom(CompactString::const_new("null"));
pub(crate) const UNDEFINED: Expr = Expr::Atom(CompactString::const_new("undefined"));

pub(crate) fn name(text: &str) -> Expr {
    Expr::Name(text.into())
}

pub(crate) fn string(text: &str) -> Expr {
    Expr::String(text.into())
}

pub(crate) fn strings<'t>(texts: impl IntoIterator<Item = &'t str>) -> Expr {
    array(texts.into_iter().map(string))
}

pub(crate) fn number(value: impl Display) -> Expr {
    Expr::Atom(value.to_compact_string())
}

pub(crate) fn literal(value: &Literal) -> Expr {
    match value {
        Literal::String(text) => string(text),
        _ => Expr::Atom(quote::literal(value).into()),
    }
}

pub(crate) fn json(value: &Value) -> Expr {
    match value {
        Value::String(text) => string(text),
        Value::Array(items) => array(items.iter().map(json)),
        Value::Object(fields) => Expr::Object(fields.iter().map(|(key, it)| (string(key), json(it))).collect()),
        other => Expr::Atom(other.to_compact_string()),
    }
}

pub(crate) fn array(items: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::Array(items.into_iter().collect())
}

pub(crate) fn object<'k>(entries: impl IntoIterator<Item = (&'k str, Expr)>) -> Expr {
    Expr::Object(entries.into_iter().map(|(key, value)| (string(key), value)).collect())
}

pub(crate) fn arrow(parameter: Option<&'static str>, body: Expr) -> Expr {
    Expr::Arrow(parameter, Rc::new(body))
}

/// A call of a function by its name.
pub(crate) fn call(function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    name(function).call(arguments)
}

pub(crate) fn new(class: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call(class, arguments).prefixed(Prefix::New)
}

/// `a && b`. Of no tests, it is true.
pub(crate) fn all(tests: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    tests.into_iter().for_each(|test| if let Expr::And(inner) = test { flat.extend(inner) } else { flat.push(test) });
    flat.retain(|it| *it != TRUE);
    <[Expr; 1]>::try_from(flat).map_or_else(|flat| if flat.is_empty() { TRUE } else { Expr::And(flat) }, |[only]| only)
}

/// `a || b`. Of no tests, it is false.
pub(crate) fn any(tests: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    tests.into_iter().for_each(|test| if let Expr::Or(inner) = test { flat.extend(inner) } else { flat.push(test) });
    flat.retain(|it| *it != FALSE);
    <[Expr; 1]>::try_from(flat).map_or_else(|flat| if flat.is_empty() { FALSE } else { Expr::Or(flat) }, |[only]| only)
}

impl Expr {
    pub fn get(&self, key: &str) -> Self {
        Self::Member { object: Rc::new(self.clone()), key: key.into(), is_optional: false }
    }

    /// `?.`
    pub fn get_if_present(&self, key: &str) -> Self {
        Self::Member { object: Rc::new(self.clone()), key: key.into(), is_optional: true }
    }

    pub fn at(&self, key: Self) -> Self {
        match key {
            Self::String(key) => self.get(&key),
            _ => Self::Index(Rc::new([self.clone(), key])),
        }
    }

    pub fn length(&self) -> Self {
        self.get("length")
    }

    pub fn call(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::Call(Rc::new(self), arguments.into_iter().collect())
    }

    pub fn method(&self, key: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        self.get(key).call(arguments)
    }

    pub fn prefixed(self, prefix: Prefix) -> Self {
        Self::Prefix(prefix, Rc::new(self))
    }

    pub fn binary(&self, operator: Operator, right: Self) -> Self {
        Self::Binary(operator, Rc::new([self.clone(), right]))
    }

    pub fn is(&self, other: Self) -> Self {
        self.binary(Operator::Equal, other)
    }

    pub fn at_least(&self, size: Self) -> Self {
        self.binary(Operator::Size(">=", "<"), size)
    }

    pub fn at_most(&self, size: Self) -> Self {
        self.binary(Operator::Size("<=", ">"), size)
    }

    pub fn has_type(&self, type_name: &str) -> Self {
        self.clone().prefixed(Prefix::TypeOf).is(string(type_name))
    }

    pub fn instance_of(&self, class: Self) -> Self {
        self.binary(Operator::Relation("instanceof"), class)
    }

    pub fn is_in(&self, object: Self) -> Self {
        self.binary(Operator::Relation("in"), object)
    }

    pub fn plus(&self, amount: usize) -> Self {
        self.binary(Operator::Add, number(amount))
    }

    pub fn minus(&self, amount: usize) -> Self {
        if amount == 0 { self.clone() } else { self.binary(Operator::Subtract, number(amount)) }
    }

    /// `??`
    pub fn or_else(&self, fallback: Self) -> Self {
        self.binary(Operator::Coalesce, fallback)
    }

    /// `? :`
    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        if self == FALSE { otherwise } else { Self::Conditional(Rc::new([self, then, otherwise])) }
    }

    pub fn cast(self, type_text: &str) -> Self {
        Self::Cast(Rc::new(self), type_text.into())
    }

    /// The tests that must all hold.
    pub fn into_parts(self) -> Vec<Self> {
        if let Self::And(parts) = self { parts } else { vec![self] }
    }

    /// Calls `visit` with each name that it uses, until that gives true.
    pub fn find_name<'e>(&'e self, visit: &mut impl FnMut(&'e str) -> bool) -> bool {
        let parts: &[Self] = match self {
            Self::Name(name) => return visit(name),
            Self::Atom(_) | Self::String(_) => &[],
            Self::Member { object: inner, .. } | Self::Prefix(_, inner) | Self::Cast(inner, _) => {
                return inner.find_name(visit);
            }
            Self::Arrow(parameter, body) => {
                let mut free = Vec::new();
                body.collect_names(&mut free);
                return free.into_iter().any(|name| Some(name) != *parameter && visit(name));
            }
            Self::Call(function, arguments) => {
                return function.find_name(visit) || arguments.iter().any(|it| it.find_name(visit));
            }
            Self::Object(entries) => {
                return entries.iter().any(|(key, it)| key.find_name(visit) || it.find_name(visit));
            }
            Self::Index(parts) | Self::Binary(_, parts) => &parts[..],
            Self::Conditional(parts) => &parts[..],
            Self::And(parts) | Self::Or(parts) | Self::Sum(parts) | Self::Array(parts) => parts,
        };
        parts.iter().any(|it| it.find_name(visit))
    }

    fn collect_names<'e>(&'e self, found: &mut Vec<&'e str>) {
        self.find_name(&mut |name| {
            found.push(name);
            false
        });
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Binary(Operator::Equal, sides) => Self::Binary(Operator::NotEqual, sides),
            Self::Binary(Operator::NotEqual, sides) => Self::Binary(Operator::Equal, sides),
            Self::Binary(Operator::Size(holds, fails), sides) => Self::Binary(Operator::Size(fails, holds), sides),
            Self::Prefix(Prefix::Not, inner) => Rc::unwrap_or_clone(inner),
            Self::And(tests) => Self::Or(tests.into_iter().map(Not::not).collect()),
            Self::Or(tests) => Self::And(tests.into_iter().map(Not::not).collect()),
            _ if self == TRUE => FALSE,
            _ if self == FALSE => TRUE,
            _ => self.prefixed(Prefix::Not),
        }
    }
}
