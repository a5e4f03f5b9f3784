//! Finds what the type parameters in a pattern stand for, by matching a type against it. Mirrors tsc's `inferTypes`.

mod candidates;
mod inference;
mod lists;
mod mapped;
mod objects;
mod templates;
mod unions;

use self::inference::*;
use crate::checker::{Checker, Nesting};
use crate::model::{Index, Key, Members, Property, Result, Source, Type, TypeId};

impl<'p> Checker<'p> {
    fn infer_with(
        &mut self,
        inference: &mut Inference,
        priority: Priority,
        source: TypeId,
        target: TypeId,
    ) -> Result<()> {
        inference.with(|it| &mut it.priority, inference.priority | priority, |it| self.infer(it, source, target))
    }

    fn infer_against(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        inference.with(|it| &mut it.is_contravariant, !inference.is_contravariant, |it| self.infer(it, source, target))
    }

    fn infer_each(
        &mut self,
        inference: &mut Inference,
        pairs: impl IntoIterator<Item = (TypeId, TypeId)>,
    ) -> Result<()> {
        pairs.into_iter().try_for_each(|(source, target)| self.infer(inference, source, target))
    }

    /// The same for pairs that come from the members of a union.
    fn infer_in_any_order(&mut self, inference: &mut Inference, pairs: &[(TypeId, TypeId)]) -> Result<()> {
        let is_in_union = inference.is_in_union || pairs.len() > 1;
        inference.with(|it| &mut it.is_in_union, is_in_union, |it| self.infer_each(it, pairs.iter().copied()))
    }

    fn infer(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        if !self.types.has_params(target) {
            return Ok(());
        }
        let (source, target) = (self.force(source)?, self.force(target)?);
        let target = self.types.plain(target);
        if inference.is_param(target) {
            inference.add(target, source);
            return Ok(());
        }
        self.descend(|this| match (this.get(target), this.types.alias(source), this.types.alias(target)) {
            (Type::Substitution { constraint: TypeId::UNKNOWN, .. }, ..) => Ok(()),
            _ if source == TypeId::WILDCARD => {
                inference.with(|it| &mut it.is_propagating, true, |it| this.infer(it, target, target))
            }
            (_, Some(from), Some(to)) if from.symbol == to.symbol => {
                this.infer_from_arguments(inference, from.symbol, from.arguments, to.arguments)
            }
            (Type::Union(parts) | Type::Intersection(parts), ..) if source == target => {
                this.infer_each(inference, parts.iter().map(|&it| (it, it)))
            }
            (Type::Union(members), ..) => this.infer_to_union(inference, source, members),
            (Type::Intersection(parts), ..) => this.infer_to_intersection(inference, source, parts),
            _ => this.infer_to_single(inference, source, target),
        })
    }

    /// The target is no union or intersection.
    fn infer_to_single(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        let target = self.actual_type_variable(target).map(|it| self.types.plain(it))?;
        if inference.is_param(target) {
            inference.add(target, source);
            return Ok(());
        }
        if let Type::Indexed(object, index) = self.get(target) {
            let mut simplified = self.simplified(target, false)?;
            if simplified == target && self.simplified(index, false).map(|it| self.get(it).is_instantiable())? {
                let (object, index) = (self.simplified(object, false)?, self.simplified(index, false)?);
                simplified = self.distribute_index(object, index, false)?.unwrap_or(target);
            }
            self.infer_each(inference, (simplified != target).then_some((source, simplified)))?;
        }
        match (self.get(source), self.get(target)) {
            (Type::Keyof(from), Type::Keyof(to)) => self.infer_against(inference, from, to),
            (from, Type::Keyof(to))
                if from == Type::String
                    || self.types.constituents(source).iter().all(|&it| self.get(it).is_unit())
                        && from != Type::Never =>
            {
                let object = self.object_with_keys(source);
                inference.with(
                    |it| &mut it.priority,
                    inference.priority | LITERAL_KEYOF,
                    |it| self.infer_against(it, object, to),
                )
            }
            (Type::Indexed(a, b), Type::Indexed(c, d)) => self.infer_each(inference, [(a, c), (b, d)]),
            (Type::Cased(casing, from), Type::Cased(other, to)) => {
                self.infer_each(inference, (casing == other).then_some((from, to)))
            }
            (Type::Substitution { base, constraint }, _) => {
                self.infer(inference, base, target)?;
                let both = self.substitution_intersection(base, constraint)?;
                self.infer_with(inference, SUBSTITUTE_SOURCE, both, target)
            }
            (from, Type::Conditional(node, env)) => self.infer_once(inference, source, target, |this, inference| {
                let to = this.conditional_parts(node.0, env)?;
                if let Type::Conditional(node, env) = from {
                    let from = this.conditional_parts(node.0, env)?;
                    return this.infer_each(inference, from.into_iter().zip(to));
                }
                let priority =
                    inference.priority | if inference.is_contravariant { CONTRAVARIANT_CONDITIONAL } else { DIRECT };
                inference.with(|it| &mut it.priority, priority, |it| this.infer_to_each(it, source, &to[2..], false))
            }),
            (_, Type::Union(members)) => self.infer_to_members(inference, source, members),
            (_, Type::Intersection(parts)) => self.infer_to_each(inference, source, parts, true),
            (Type::Union(_), _) => {
                let pairs: Vec<_> = self.types.constituents(source).iter().map(|&member| (member, target)).collect();
                self.infer_in_any_order(inference, &pairs)
            }
            (_, Type::Template { texts, holes }) => self.infer_to_template(inference, source, texts, holes),
            (_, to) if to.is_object() => self.infer_to_object(inference, source, target),
            _ => Ok(()),
        }
    }

    fn infer_to_object(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        let mut source = self.reduced(source)?;
        if self.is_generic_mapped(source)? && self.is_generic_mapped(target)? {
            self.infer_once(inference, source, target, |this, it| this.infer_from_generic_mapped(it, source, target))?;
        }
        if self.get(source).is_instantiable() && inference.is_pattern {
            return Ok(());
        }
        if !matches!(self.get(source), Type::Intersection(_)) {
            source = self.apparent(source)?;
        }
        match self.get(source) {
            Type::Union(_) => self.infer(inference, source, target),
            Type::Void | Type::Undefined | Type::Missing | Type::Null | Type::Any | Type::Unknown | Type::Never => {
                Ok(())
            }
            _ => self.infer_once(inference, source, target, |this, it| this.infer_from_objects(it, source, target)),
        }
    }

    /// An object type with these keys. Mirrors tsc's `createEmptyObjectTypeFromStringLiteral`.
    fn object_with_keys(&mut self, keys: TypeId) -> TypeId {
        let mut members = Members::default();
        for key in self.types.constituents(keys).iter().filter_map(|&it| self.string_value(it)) {
            members.add(self.types.arena.alloc(Property::new(Key::Text(key), Source::Type(TypeId::ANY))));
        }
        if self.get(keys) == Type::String {
            members.indexes.push(Index::new(TypeId::STRING, self.slot(Source::Type(TypeId::EMPTY))));
        }
        members.may_have_more_keys = true;
        self.synthetic(members, false)
    }

    /// Runs `work` unless this pair has been matched already, or both sides keep expanding.
    fn infer_once(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
        work: impl FnOnce(&mut Self, &mut Inference) -> Result<()>,
    ) -> Result<()> {
        if let Some(&known) = inference.visited.get(&(source, target)) {
            inference.best = inference.best.min(known);
            return Ok(());
        }
        inference.visited.insert((source, target), CIRCULAR);
        inference.sources.push(source);
        inference.targets.push(target);
        let (outer, best) = (inference.nesting, std::mem::replace(&mut inference.best, NONE));
        inference.nesting =
            [outer[0].max(self.nesting(&inference.sources, 2)), outer[1].max(self.nesting(&inference.targets, 2))];
        let count = |inference: &Inference| inference.candidates.iter().map(Candidates::revision).collect::<Vec<_>>();
        let result = match inference.nesting[0].min(inference.nesting[1]) {
            Nesting::Deep => {
                inference.best = CIRCULAR;
                Ok(())
            }
            Nesting::Perhaps if outer[0].min(outer[1]) == Nesting::Shallow => {
                let before = count(inference);
                work(self, inference).and_then(|()| {
                    if count(inference) == before {
                        return Ok(());
                    }
                    let fault = self.undecided("whether the compiler infers from a type that is nested this deeply");
                    self.unless_alone(fault, "it is taken to")
                })
            }
            _ => work(self, inference),
        };
        inference.sources.pop();
        inference.targets.pop();
        inference.visited.insert((source, target), inference.best);
        (inference.nesting, inference.best) = (outer, inference.best.min(best));
        result
    }
}
