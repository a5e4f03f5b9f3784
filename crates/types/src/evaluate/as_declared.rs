//! What the compiler makes of a generic type where it is declared.
//!
//! It simplifies a declaration once, with the parameters unknown, and substitutes later. This evaluator sees the
//! arguments from the start, which mostly comes to the same. These are the places where it would not.

use bagsakan_project::Meaning;
use bagsakan_syntax::{ElementKind, Keyword, ParamId, TypeKind, TypeNode};

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Decoration, Env, Type, TypeId};

/// How many aliases in a row are seen through. The bound keeps circular ones from being followed for ever.
const MAX_HANDOVERS: usize = 8;

impl<'p> Checker<'p> {
    /// An alias's argument, with a hint of how it was written where that can show.
    pub(super) fn alias_argument(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let id = self.argument(node, env, &None)?;
        if self.types.plain(id) != id || matches!(self.get(id), Type::Fault(_)) {
            return Ok(id);
        }
        match &node.kind {
            TypeKind::Union(nodes) if mentions_param(node) => self.unreduced(id, nodes, env),
            TypeKind::Tuple(tuple) if mentions_param(node) && self.get(id).is_list() => {
                let mut elements = Vec::new();
                for (element, (_, node)) in self.written_elements(tuple, env)?.into_iter().zip(&tuple.elements) {
                    let is_spliced = element.kind == ElementKind::Variadic && !mentions_param(node);
                    elements.extend(self.elements_of(element.value).filter(|_| is_spliced).unwrap_or(&[element]));
                }
                Ok(self.types.decorate(id, Decoration::Unspliced(self.types.slice(&elements))))
            }
            _ => Ok(id),
        }
    }

    fn unreduced(&mut self, id: TypeId, nodes: &'p [TypeNode], env: Env<'p>) -> Result {
        let (generic, fixed): (Vec<&TypeNode>, Vec<&TypeNode>) = nodes.iter().partition(|it| mentions_param(it));
        let fixed = self.try_map(fixed, |this, node| this.evaluate(node, env))?;
        let mut written = self.try_map(generic, |this, node| this.evaluate(node, env))?;
        let fixed = self.union(&fixed)?;
        if matches!(fixed, TypeId::ANY | TypeId::UNKNOWN) {
            return Ok(id);
        }
        written.push(fixed);
        let members: Vec<TypeId> = written.into_iter().flat_map(|it| self.types.constituents(it)).copied().collect();
        if members.iter().all(|&member| self.has_member(id, member)) {
            return Ok(id);
        }
        Ok(self.types.decorate(id, Decoration::Unreduced(self.types.slice(&members))))
    }

    /// What the compiler sees in a node where it is declared, past aliases that only hand on an argument or its keys:
    /// whether `keyof` is applied, and to which node.
    pub fn see_through(&mut self, node: &'p TypeNode, env: Env<'p>) -> (bool, &'p TypeNode) {
        self.see_through_up_to(node, env, MAX_HANDOVERS)
    }

    fn see_through_up_to(&mut self, node: &'p TypeNode, env: Env<'p>, reach: usize) -> (bool, &'p TypeNode) {
        let mut through_alias = || {
            let TypeKind::Reference(reference) = &node.kind else { return None };
            let reach = reach.checked_sub(1).filter(|_| !reference.arguments.is_empty())?;
            let symbol = self.find_entity(reference, env, Meaning::Type).ok()??;
            let alias = self.alias_of(symbol)?;
            let (is_keyof, body) = self.see_through_up_to(alias.body, Env::of(alias.declared.file), reach);
            let position =
                alias.params.iter().position(|param| matches!(body.kind, TypeKind::Param(it) if it == *param))?;
            let (inner_keyof, inner) = self.see_through_up_to(reference.arguments.get(position)?, env, reach);
            (!(is_keyof && inner_keyof)).then_some((is_keyof || inner_keyof, inner))
        };
        match &node.kind {
            TypeKind::Keyof(operand) => (true, operand),
            _ => through_alias().unwrap_or((false, node)),
        }
    }

    pub(super) fn intersection_as_written(&mut self, nodes: &'p [TypeNode], parts: &[TypeId], env: Env<'p>) -> Result {
        if let ([left, right], &[one, other]) = (nodes, parts) {
            for (node, part, kept) in [(left, one, other), (right, other, one)] {
                // `string & {}` is written to keep a union's literals from being absorbed, so it stays as it is.
                let is_wide =
                    matches!(self.get(kept), Type::String | Type::Number | Type::BigInt | Type::Template { .. });
                if part == TypeId::EMPTY
                    && is_wide
                    && self.types.plain(kept) == kept
                    && !nodes.iter().any(mentions_param)
                {
                    return Ok(self.types.intern(Type::Intersection(self.types.slice(parts))));
                }
                // No primitive is an `object`, whichever object type the parameter turns out to be.
                if let (TypeKind::Param(param), Some(_)) = (&node.kind, self.get(kept).primitive())
                    && nodes.iter().filter(|it| mentions_param(it)).count() == 1
                    && self
                        .param(*param, env)?
                        .constraint
                        .as_ref()
                        .is_some_and(|it| matches!(it.kind, TypeKind::Keyword(Keyword::Object)))
                {
                    return Ok(TypeId::NEVER);
                }
            }
        }
        self.intersection(parts)
    }

    /// The `T` of keys that come to `keyof T`, as `keyof Partial<T>` does.
    pub(super) fn keys_param(&mut self, keys: &'p TypeNode, env: Env<'p>) -> Option<ParamId> {
        self.keys_param_up_to(keys, env, MAX_HANDOVERS)
    }

    fn keys_param_up_to(&mut self, keys: &'p TypeNode, env: Env<'p>, reach: usize) -> Option<ParamId> {
        let (true, operand) = self.see_through(keys, env) else { return None };
        self.keyed_like(operand, env, reach.checked_sub(1)?)
    }

    /// The parameter whose keys a type has.
    fn keyed_like(&mut self, node: &'p TypeNode, env: Env<'p>, reach: usize) -> Option<ParamId> {
        let (false, node) = self.see_through(node, env) else { return None };
        let reference = match &node.kind {
            TypeKind::Param(param) => return Some(*param),
            TypeKind::Mapped(mapped) if mapped.rename.is_none() => {
                return self.keys_param_up_to(&mapped.keys, env, reach);
            }
            TypeKind::Reference(reference) if !reference.arguments.is_empty() => reference,
            _ => return None,
        };
        let alias = self.find_entity(reference, env, Meaning::Type).ok()?.and_then(|symbol| self.alias_of(symbol))?;
        let (reach, argument) =
            (reach.checked_sub(1)?, |param| reference.arguments.get(alias.params.iter().position(|&it| it == param)?));
        // `Pick` and `Record` are given the keys themselves.
        if let TypeKind::Mapped(mapped) = &alias.body.kind
            && let (TypeKind::Param(keys), None) = (&mapped.keys.kind, &mapped.rename)
        {
            return self.keys_param_up_to(argument(*keys)?, env, reach);
        }
        let inner = self.keyed_like(alias.body, Env::of(alias.declared.file), reach)?;
        self.keyed_like(argument(inner)?, env, reach)
    }
}

/// Whether a node is generic where it is declared.
pub(crate) fn mentions_param(node: &TypeNode) -> bool {
    match &node.kind {
        TypeKind::Param(_) | TypeKind::Infer(_) => true,
        TypeKind::Reference(reference) => reference.arguments.iter().any(mentions_param),
        TypeKind::Union(nodes) | TypeKind::Intersection(nodes) | TypeKind::Template { holes: nodes, .. } => {
            nodes.iter().any(mentions_param)
        }
        TypeKind::Indexed(pair) => pair.iter().any(mentions_param),
        TypeKind::Keyof(operand) => mentions_param(operand),
        TypeKind::Tuple(tuple) => {
            tuple.elements.iter().any(|(kind, node)| *kind == ElementKind::Variadic && mentions_param(node))
        }
        TypeKind::Mapped(mapped) => !mapped.captures.is_empty(),
        TypeKind::Conditional(conditional) => !conditional.captures.is_empty(),
        _ => false,
    }
}
