//! Statements and functions.

use super::Expr;

pub(crate) type Block = Vec<Stmt>;

#[derive(Debug, PartialEq)]
pub(crate) enum Stmt {
    /// With a type, if it needs one.
    Const(Expr, Option<String>, Expr),
    /// A variable of a type, which starts out undefined.
    Let(Expr, String),
    /// A variable with its first value.
    Variable(Expr, Expr),
    Assign(Expr, Expr),
    Run(Expr),
    Return(Option<Expr>),
    Throw(Expr),
    Break,
    Continue,
    If(Expr, Block, Block),
    For(Loop, Block),
    Switch(Expr, Vec<(Vec<Expr>, Block)>),
}

#[derive(Debug, PartialEq)]
pub(crate) enum Loop {
    /// Counts from `start` to before `end`, which is read just once if it has a variable.
    Count {
        index: Expr,
        start: usize,
        end: Expr,
        end_variable: Option<Expr>,
    },
    /// The first is a name, or an array of names.
    Of(Expr, Expr),
    In(Expr, Expr),
}

pub(crate) type Parameter = (String, String);

pub(crate) struct Function {
    pub is_exported: bool,
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: String,
    pub body: Block,
}

impl Stmt {
    pub fn returning(value: Expr) -> Self {
        Self::Return(Some(value))
    }

    /// Whether what follows it in its block can never run.
    pub(super) fn jumps(&self) -> bool {
        matches!(self, Self::Return(_) | Self::Throw(_) | Self::Break | Self::Continue)
    }

    pub(super) fn declared(&self) -> Option<&str> {
        match self {
            Self::Const(Expr::Name(name), ..)
            | Self::Let(Expr::Name(name), _)
            | Self::Variable(Expr::Name(name), _) => Some(name),
            _ => None,
        }
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block> {
        let (own, cases) = match self {
            Self::If(_, then, otherwise) => ([Some(then), Some(otherwise)], &[][..]),
            Self::For(_, body) => ([Some(body), None], &[][..]),
            Self::Switch(_, cases) => ([None, None], &cases[..]),
            _ => ([None, None], &[][..]),
        };
        own.into_iter().flatten().chain(cases.iter().map(|(_, block)| block))
    }

    pub(super) fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        let (own, cases) = match self {
            Self::If(_, then, otherwise) => ([Some(then), Some(otherwise)], &mut [][..]),
            Self::For(_, body) => ([Some(body), None], &mut [][..]),
            Self::Switch(_, cases) => ([None, None], &mut cases[..]),
            _ => ([None, None], &mut [][..]),
        };
        own.into_iter().flatten().chain(cases.iter_mut().map(|(_, block)| block))
    }

    /// The expressions that it evaluates itself, outside its blocks.
    pub(super) fn operands(&self) -> impl Iterator<Item = &Expr> {
        let operands = match self {
            Self::Assign(place, value) => [Some(place), Some(value)],
            Self::Const(_, _, it)
            | Self::Variable(_, it)
            | Self::Run(it)
            | Self::Throw(it)
            | Self::If(it, ..)
            | Self::Switch(it, _)
            | Self::For(Loop::Count { end: it, .. } | Loop::Of(_, it) | Loop::In(_, it), _) => [Some(it), None],
            Self::Return(value) => [value.as_ref(), None],
            Self::Let(..) | Self::Break | Self::Continue => [None, None],
        };
        operands.into_iter().flatten()
    }

    /// Calls `visit` with each name that it uses, until that gives true.
    pub(super) fn find_name<'s>(&'s self, visit: &mut impl FnMut(&'s str) -> bool) -> bool {
        self.operands().any(|it| it.find_name(visit)) || self.blocks().flatten().any(|it| it.find_name(visit))
    }
}

pub(super) fn mentions(block: &[Stmt], name: &str) -> bool {
    block.iter().any(|it| it.find_name(&mut |found| found == name))
}
