//! Tells when a comparison or an inference has gone into one generic declaration again and again.
//!
//! The compiler stops there. It goes by the order in which it made its types, anywhere in the program, so whether
//! it has stopped can be told only for some stacks.

use crate::checker::{Checker, Nesting, RecursionIdentity};
use crate::model::{Type, TypeId};
use bagsakan_syntax::ElementKind;

/// Of so many instantiations in a row, the compiler has surely made three in rising order.
const SURELY_DEEP: usize = 8;

impl Checker<'_> {
    /// Mirrors tsc's `getRecursionIdentity`.
    pub fn recursion_identity(&self, id: TypeId) -> RecursionIdentity {
        match self.get(id) {
            Type::Named { symbol, .. } => RecursionIdentity::Symbol(symbol),
            Type::Object(node, _) => RecursionIdentity::of(node.0),
            // Utility types are nested in each other on purpose, so what they are applied to tells them apart.
            Type::Mapped(node, env) => {
                let is_declared = |it: &TypeId| match self.get(*it) {
                    Type::Synthetic { is_literal, .. } => is_literal,
                    other => other.is_object() || other.is_type_parameter() || matches!(other, Type::Intersection(_)),
                };
                let source = env.arguments().next().filter(is_declared);
                source.map_or(RecursionIdentity::of(node.0), |it| self.recursion_identity(self.parts_of(&it)[0]))
            }
            Type::Conditional(node, _) => RecursionIdentity::of(node.0),
            Type::Lazy(node, _) => RecursionIdentity::of(node.0),
            Type::Function([first, ..]) if let Some(node) = first.node => RecursionIdentity::of(node.0),
            Type::LazyModified(inner, _) | Type::Indexed(inner, _) => self.recursion_identity(inner),
            Type::Param(param, env) if let Ok(module) = self.program.module(env.file) => {
                RecursionIdentity::of(module.param(param))
            }
            Type::Array { element, readonly } => {
                self.of_lazy([element]).unwrap_or(RecursionIdentity::Array { readonly })
            }
            Type::Tuple { elements, readonly } => {
                self.of_lazy(elements.iter().map(|it| it.value)).unwrap_or_else(|| {
                    let required = elements.iter().filter(|it| it.kind == ElementKind::Required).count();
                    RecursionIdentity::Tuple { length: elements.len(), required, readonly }
                })
            }
            _ => RecursionIdentity::Own(id),
        }
    }

    fn of_lazy(&self, elements: impl IntoIterator<Item = TypeId>) -> Option<RecursionIdentity> {
        let lazy = elements.into_iter().find(|&it| matches!(self.get(it), Type::Lazy(..) | Type::LazyModified(..)));
        lazy.map(|it| self.recursion_identity(it))
    }

    /// Whether the last type on a stack is the `times`th ever newer instantiation of one declaration there. Mirrors
    /// tsc's `isDeeplyNestedType`.
    pub fn nesting(&self, stack: &[TypeId], times: usize) -> Nesting {
        let Some(last) = stack.last().filter(|_| stack.len() >= times) else { return Nesting::Shallow };
        let of_part = |&part: &TypeId| {
            let identity = self.recursion_identity(part);
            let is_kin = |it: &&TypeId| self.parts_of(it).iter().any(|&it| self.recursion_identity(it) == identity);
            let kin: Vec<TypeId> = stack.iter().filter(is_kin).copied().collect();
            if kin.len() < times {
                return Nesting::Shallow;
            }
            // A type that has grown out of another was made after it, and a part of another before it.
            let has_grown =
                |pair: &&[TypeId]| pair[1] == pair[0] || self.types.bulk(pair[1]) > self.types.bulk(pair[0]);
            let surely = 1 + kin.windows(2).filter(has_grown).count();
            let perhaps = 1 + kin.windows(2).filter(|pair| !self.types.is_part_of(pair[1], pair[0])).count();
            if surely >= times || perhaps >= SURELY_DEEP.max(times) {
                Nesting::Deep
            } else if perhaps >= times {
                Nesting::Perhaps
            } else {
                Nesting::Shallow
            }
        };
        self.parts_of(last).iter().map(of_part).max().unwrap_or_default()
    }
}
