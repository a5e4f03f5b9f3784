//! The code that back ends build: a small tree of expressions and statements, and the one printer that turns it into text.

mod expr;
mod print;
pub(crate) mod quote;
mod simplify;
mod split;
mod stmt;

pub(crate) use self::expr::*;
pub(crate) use self::print::{WIDTH, print_constant, print_function, print_list};
pub(crate) use self::split::split;
pub(crate) use self::stmt::{Block, Function, Loop, Parameter, Stmt};
