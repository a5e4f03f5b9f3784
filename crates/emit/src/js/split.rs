//! Moves parts of a long function into functions of their own. The compiler refuses to follow very many branches in
//! one body (TS2563), and V8 does not optimise a very long one.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Block, Expr, FALSE, Function, Loop, Parameter, Stmt, TRUE, call, name};

/// The most statements and conditions on one way through a block.
const MAX_WEIGHT: usize = 400;
/// Less than this is not worth a call.
const MIN_WEIGHT: usize = 16;

/// The new functions. `claim` gives each a name, and `any_type` is the type of the variables that they are handed.
pub(crate) fn split(function: &mut Function, any_type: &str, claim: impl FnMut() -> String) -> Vec<Function> {
    let mut splitter = Splitter { scope: Vec::new(), parts: Vec::new(), any_type, claim };
    if weight_of(&function.body) > MAX_WEIGHT {
        splitter.scope.clone_from(&function.parameters);
        splitter.fit(&mut function.body);
    }
    splitter.parts
}

fn weight_of(block: &[Stmt]) -> usize {
    block.iter().map(weight).sum()
}

fn weight(statement: &Stmt) -> usize {
    let inner = statement.blocks().map(|it| weight_of(it));
    let inner = if let Stmt::Switch(..) = statement { inner.max().unwrap_or(0) } else { inner.sum() };
    1 + inner + statement.operands().map(branches).sum::<usize>()
}

fn branches(expression: &Expr) -> usize {
    match expression {
        Expr::And(parts) | Expr::Or(parts) => parts.len() - 1 + parts.iter().map(branches).sum::<usize>(),
        Expr::Sum(parts) => parts.len() / 4 + parts.iter().map(branches).sum::<usize>(),
        Expr::Conditional(_) => 1,
        _ => 0,
    }
}

/// What some statements do that their caller must know of. A function can tell it one such thing.
#[derive(Clone, PartialEq)]
enum Effect {
    None,
    /// They may return this name or constant.
    Returns(Option<Expr>),
    Assigns(Expr),
}

impl Effect {
    fn and(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::None, effect) | (effect, Self::None) => Some(effect),
            (one, other) => (one == other).then_some(one),
        }
    }

    /// `None` if the statement cannot be moved. `may_break` and `may_continue` tell what is around it and moves with it.
    fn of(statement: &Stmt, may_break: bool, may_continue: bool) -> Option<Self> {
        let own = match statement {
            Stmt::Return(value @ (None | Some(Expr::Atom(_)))) => Self::Returns(value.clone()),
            Stmt::Return(value) => (*value == Some(super::VALUE)).then(|| Self::Returns(value.clone()))?,
            Stmt::Assign(variable @ Expr::Name(_), _) => Self::Assigns(variable.clone()),
            Stmt::Break => may_break.then_some(Self::None)?,
            Stmt::Continue => may_continue.then_some(Self::None)?,
            _ => Self::None,
        };
        let may_continue = may_continue || matches!(statement, Stmt::For(..));
        let may_break = may_break || may_continue || matches!(statement, Stmt::Switch(..));
        statement.blocks().flatten().try_fold(own, |effect, it| effect.and(Self::of(it, may_break, may_continue)?))
    }
}

struct Splitter<'t, F> {
    /// The variables that are visible at the statement in hand.
    scope: Vec<Parameter>,
    parts: Vec<Function>,
    any_type: &'t str,
    claim: F,
}

impl<F: FnMut() -> String> Splitter<'_, F> {
    fn declare(&mut self, pattern: &Expr) {
        pattern.find_name(&mut |name| {
            self.scope.push((name.to_owned(), self.any_type.to_owned()));
            false
        });
    }

    fn fit(&mut self, block: &mut Block) {
        let outer = self.scope.len();
        for statement in block.iter_mut() {
            let before = self.scope.len();
            match statement {
                Stmt::Const(variable, ..) | Stmt::Let(variable, _) | Stmt::Variable(variable, _) => {
                    self.declare(variable)
                }
                _ if weight(statement) <= MAX_WEIGHT / 2 => {}
                _ => {
                    if let Stmt::For(Loop::Count { index: it, .. } | Loop::Of(it, _) | Loop::In(it, _), _) = statement {
                        self.declare(it);
                    }
                    statement.blocks_mut().for_each(|inner| self.fit(inner));
                    self.scope.truncate(before);
                }
            }
        }
        self.scope.truncate(outer);
        while weight_of(block) > MAX_WEIGHT && self.move_runs(block) {}
    }

    /// Replaces runs of statements by calls, and tells whether there were any.
    fn move_runs(&mut self, block: &mut Block) -> bool {
        let (runs, outer) = (movable_runs(block), self.scope.len());
        let mut rest = std::mem::take(block).into_iter();
        let mut next = 0;
        for (range, effect) in &runs {
            for statement in rest.by_ref().take(range.start - next) {
                statement.declared().into_iter().for_each(|it| self.declare(&name(it)));
                block.push(statement);
            }
            block.push(self.move_out(rest.by_ref().take(range.len()).collect(), effect.clone()));
            next = range.end;
        }
        block.extend(rest);
        self.scope.truncate(outer);
        !runs.is_empty()
    }

    fn move_out(&mut self, mut body: Block, effect: Effect) -> Stmt {
        // A guard's parts read best if they too give false for a failure.
        let taken = if effect == Effect::Returns(Some(FALSE)) { FALSE } else { TRUE };
        let result = match &effect {
            Effect::None => "void",
            Effect::Returns(_) => {
                set_returns(&mut body, &taken);
                body.push(Stmt::returning(!taken.clone()));
                "boolean"
            }
            Effect::Assigns(variable) => {
                body.push(Stmt::returning(variable.clone()));
                self.any_type
            }
        };
        let parameters: Vec<Parameter> =
            self.scope.iter().filter(|(name, _)| super::stmt::mentions(&body, name)).cloned().collect();
        let part = Function { is_exported: false, name: (self.claim)(), parameters, result: result.into(), body };
        let invocation = call(&part.name, part.parameters.iter().map(|(it, _)| name(it)));
        self.parts.push(part);
        match effect {
            Effect::None => Stmt::Run(invocation),
            Effect::Returns(value) => {
                Stmt::If(if taken == TRUE { invocation } else { !invocation }, vec![Stmt::Return(value)], Vec::new())
            }
            Effect::Assigns(variable) => Stmt::Assign(variable, invocation),
        }
    }
}

fn set_returns(block: &mut Block, value: &Expr) {
    for statement in block {
        match statement {
            Stmt::Return(result) => *result = Some(value.clone()),
            _ => statement.blocks_mut().for_each(|inner| set_returns(inner, value)),
        }
    }
}

/// Runs of statements that each fit in a function, and take all the uses of their variables along.
fn movable_runs(block: &[Stmt]) -> Vec<(Range<usize>, Effect)> {
    let mut last_use = FxHashMap::default();
    for (at, statement) in block.iter().enumerate() {
        statement.find_name(&mut |name| {
            last_use.insert(name, at);
            false
        });
    }
    // The shortest run from a statement on, with its weight.
    let shortest = |start: usize| {
        let (mut at, mut end, mut total, mut effect) = (start, start + 1, 0, Effect::None);
        while at < end {
            let statement = Some(&block[at]).filter(|it| !it.jumps())?;
            end = end.max(statement.declared().and_then(|name| last_use.get(name)).map_or(0, |last| last + 1));
            total += weight(statement);
            effect = effect.and(Effect::of(statement, false, false)?).filter(|_| total <= MAX_WEIGHT)?;
            at += 1;
        }
        Some((end, total, effect))
    };
    let (mut runs, mut start) = (Vec::new(), 0);
    while start < block.len() {
        let (mut end, mut total, mut effect) = (start, 0, Effect::None);
        while let Some((next, more, other)) = (end < block.len()).then(|| shortest(end)).flatten()
            && let Some(both) = effect.clone().and(other).filter(|_| total + more <= MAX_WEIGHT)
        {
            (end, total, effect) = (next, total + more, both);
        }
        runs.extend((total >= MIN_WEIGHT).then_some((start..end, effect)));
        start = end.max(start + 1);
    }
    runs
}
