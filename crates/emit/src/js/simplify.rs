//! Drops the statements that do nothing, so that a back end need not look back at what it has written.
//!
//! The test of an `if` is taken to have no effect that matters.

use super::stmt::mentions;
use super::{Block, Expr, Stmt};

pub(super) fn simplify(block: &mut Block) {
    if let Some(last) = block.iter().position(Stmt::jumps) {
        block.truncate(last + 1);
    }
    block.retain_mut(|statement| {
        statement.blocks_mut().for_each(simplify);
        match statement {
            Stmt::If(_, then, otherwise) => !then.is_empty() || !otherwise.is_empty(),
            Stmt::For(_, body) => !body.is_empty(),
            _ => true,
        }
    });
    if let Some(at) = block.iter().position(|it| matches!(it, Stmt::Let(..)))
        && block[at].declared().is_some_and(|name| !mentions(&block[at + 1..], name))
    {
        block.remove(at);
    }
    while shorten_end(block) {}
}

fn shorten_end(block: &mut Block) -> bool {
    let [.., before, last @ Stmt::Return(_)] = &mut block[..] else { return false };
    match (before, &mut *last) {
        // `if (test) return x; return x`
        (Stmt::If(_, then, otherwise), last) if otherwise.is_empty() && then[..] == *std::slice::from_ref(last) => {}
        // `const x = f(); return x`
        (Stmt::Const(name, _, value), Stmt::Return(Some(result @ Expr::Name(_)))) if name == result => {
            std::mem::swap(value, result)
        }
        _ => return false,
    }
    block.remove(block.len() - 2);
    true
}
