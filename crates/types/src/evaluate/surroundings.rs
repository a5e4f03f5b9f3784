//! What the conditional and mapped types around a place make of a parameter there.
//!
//! Syntax has no links upward, so each such type is noted when it is first met, which is before anything inside it.

use bagsakan_project::FileId;
use bagsakan_syntax::{ConditionalNode, ElementKind, Keyword, MappedNode, ParamId, Span, TypeKind, TypeNode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::as_declared::collect_params;
use crate::checker::Checker;
use crate::model::{Env, Node};
use crate::relate::Lineage;

#[derive(Default)]
struct Places(FxHashMap<(FileId, ParamId), Vec<Span>>);

impl Places {
    fn add(&mut self, file: FileId, param: ParamId, span: Span) {
        let spans = self.0.entry((file, param)).or_default();
        if !spans.contains(&span) {
            spans.push(span);
        }
    }

    fn has(&self, file: FileId, param: ParamId, inner: Span) -> bool {
        self.0
            .get(&(file, param))
            .is_some_and(|all| all.iter().any(|it| it.start <= inner.start && inner.end <= it.end))
    }
}

#[derive(Default)]
pub(crate) struct Surroundings<'p> {
    noted: FxHashSet<Node<'p, ConditionalNode>>,
    narrowed: Places,
    /// The branches of conditional types whose `extends` clause mentions the parameter.
    compared: Places,
}

impl<'p> Checker<'p> {
    pub(super) fn note_conditional(&mut self, node: &'p ConditionalNode, file: FileId) {
        let surroundings = &mut self.surroundings;
        if !surroundings.noted.insert(Node(node)) {
            return;
        }
        if let Some(param) = narrowed_by(&node.check, &node.extends) {
            surroundings.narrowed.add(file, param, node.then.span);
        }
        let mut params = Vec::new();
        collect_params(&node.extends, &mut params);
        for param in params {
            surroundings.compared.add(file, param, node.then.span);
            surroundings.compared.add(file, param, node.otherwise.span);
        }
    }

    /// Notes that a mapped type's key is known to be a position in its value.
    pub(super) fn note_positions(&mut self, node: &'p MappedNode, file: FileId) {
        self.surroundings.narrowed.add(file, node.key, node.value.span);
    }

    /// Whether more is known of a parameter at `node`, as of `T` after `[T] extends [string] ?`. It is then no bare
    /// parameter to the compiler: nothing distributes over it, and no modifiers are copied through it.
    pub(super) fn is_narrowed(&self, param: ParamId, node: &TypeNode, env: Env<'p>) -> bool {
        self.surroundings.narrowed.has(env.file, param, node.span)
    }

    /// Whether the compiler hands a parameter's argument to a mapped type. It leaves out those that it sees no use for.
    pub(super) fn is_handed_to(&self, param: ParamId, node: &'p MappedNode, env: Env<'p>) -> bool {
        let mut params = Vec::new();
        for part in [&*node.keys, &node.value].into_iter().chain(&node.rename) {
            collect_params(part, &mut params);
        }
        params.contains(&param)
            || self.alias_bodies.contains(&Lineage::of(node))
            || self.surroundings.compared.has(env.file, param, node.span)
    }
}

fn narrowed_by(check: &TypeNode, extends: &TypeNode) -> Option<ParamId> {
    match (&check.kind, &extends.kind) {
        (TypeKind::Tuple(check), TypeKind::Tuple(extends)) if !check.readonly && !extends.readonly => {
            match (&check.elements[..], &extends.elements[..]) {
                ([(ElementKind::Required, check)], [(ElementKind::Required, extends)]) => narrowed_by(check, extends),
                _ => None,
            }
        }
        (_, TypeKind::Keyword(Keyword::Any | Keyword::Unknown)) => None,
        (TypeKind::Param(param), TypeKind::Param(other)) if param == other => None,
        (TypeKind::Param(param), _) => Some(*param),
        _ => None,
    }
}
