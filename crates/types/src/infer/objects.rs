//! Inference from the members of object types.

use bagsakan_project::SymbolId;

use super::{DIRECT, HOMOMORPHIC, Inference};
use crate::checker::Checker;
use crate::model::{Members, Result, Signature, Type, TypeId};

impl<'p> Checker<'p> {
    pub(super) fn infer_from_objects(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
    ) -> Result<()> {
        match (self.get(source), self.get(target)) {
            (Type::Named { symbol, arguments }, Type::Named { symbol: other, arguments: targets })
                if symbol == other =>
            {
                return self.infer_from_arguments(inference, symbol, arguments, targets);
            }
            (from, to) if from.is_list() && to.is_list() => return self.infer_from_lists(inference, source, target),
            (_, Type::Mapped(node, env)) if node.rename.is_none() => {
                let keys = self.mapped_constraint(node.0, env)?;
                if self.infer_to_mapped(inference, source, target, keys)? {
                    return Ok(());
                }
            }
            _ => {}
        }
        self.infer_from_members(inference, source, target)
    }

    /// From the arguments of one use of an interface, class or alias to those of another.
    pub(super) fn infer_from_arguments(
        &mut self,
        inference: &mut Inference,
        symbol: SymbolId,
        sources: &[TypeId],
        targets: &[TypeId],
    ) -> Result<()> {
        let variances = match self.variances(symbol) {
            Err(fault) => self.unless_alone(fault, "its type parameters are taken to be covariant").map(|()| None)?,
            Ok(variances) => variances,
        };
        for (at, (&from, &to)) in sources.iter().zip(targets).enumerate() {
            if variances.as_ref().is_some_and(|it| it[at].is_contravariant && !it[at].is_covariant) {
                self.infer_against(inference, from, to)?
            } else {
                self.infer(inference, from, to)?
            }
        }
        Ok(())
    }

    /// Whether each lacks a key that the other needs, or a discriminant differs. Mirrors `typesDefinitelyUnrelated`.
    fn are_unrelated(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let mut misses = |one: TypeId, other: TypeId, by_literals: bool| {
            let wanted = self.members(other)?;
            self.some(wanted.properties.iter().filter(|it| !it.optional), |this, wanted| {
                let Some(given) = this.property(one, wanted.key)? else { return Ok(true) };
                if !by_literals || wanted.is_method {
                    return Ok(false);
                }
                let literal = this.type_of_property(wanted)?;
                Ok(this.get(literal).is_unit()
                    && this.type_of_property(given).map(|it| this.get(it) != Type::Any && !this.same(it, literal))?)
            })
        };
        Ok(misses(target, source, false)? && misses(source, target, true)?)
    }

    fn infer_from_members(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        if self.are_unrelated(source, target)? {
            return Ok(());
        }
        let (from, to) = (self.members(source)?, self.members(target)?);
        // What extends a built-in is matched as that built-in, not by each of its methods.
        if let (&[carrier], &[wanted]) = (&from.carriers[..], &to.carriers[..])
            && self.same(wanted, target)
            && !self.same(carrier, source)
        {
            return self.infer(inference, carrier, target);
        }
        if let (Type::Array { element, .. }, false) = (self.get(target), self.get(source).is_list()) {
            let lists: Vec<_> =
                from.carriers.iter().filter(|&&it| self.get(it).is_list()).map(|&it| (it, target)).collect();
            let own = self.applicable_index(&from, TypeId::NUMBER)?;
            // Each list of an intersection also lends its items through its methods.
            self.infer_each(inference, lists.last().copied())?;
            return self.infer_each(inference, own.map(|own| (own, element)));
        }
        for &wanted in &to.properties {
            let pattern = self.present_type(wanted)?;
            if let Some(given) = self.property(source, wanted.key)?.filter(|_| self.types.has_params(pattern)) {
                let given = self.present_type(given)?;
                self.infer(inference, given, pattern)?;
            }
        }
        for (given, wanted) in [(&from.calls, &to.calls), (&from.constructs, &to.constructs)] {
            if from.has_unordered_signatures && given.len() > 1 && !wanted.is_empty() {
                self.needs_order_of_union()?;
            }
            // Overloads are paired from the end.
            for (at, &pattern) in wanted.iter().enumerate().filter(|_| !given.is_empty()) {
                self.infer_from_signature(inference, given[(given.len() + at).saturating_sub(wanted.len())], pattern)?;
            }
        }
        self.infer_from_indexes(inference, source, target, &from)
    }

    fn infer_from_indexes(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
        from: &Members<'p>,
    ) -> Result<()> {
        let are_mapped = matches!((self.get(source), self.get(target)), (Type::Mapped(..), Type::Mapped(..)));
        let priority = if are_mapped { HOMOMORPHIC } else { DIRECT };
        for index in &self.members(target)?.indexes {
            let pattern = self.type_of_index(index)?;
            if self.types.has_params(pattern) && self.has_inferable_index(source)? {
                let mut values = Vec::new();
                for &property in &self.listed_members(source)?.properties {
                    let key = self.key_type(property);
                    if self.index_covers(index.key, key)? {
                        let value = self.type_of_property(property)?;
                        values.push(if property.optional { self.not_optional(value)? } else { value });
                    }
                }
                for own in &from.indexes {
                    values.extend(self.index_covers(index.key, own.key)?.then(|| self.type_of_index(own)).transpose()?);
                }
                if !values.is_empty() {
                    self.union(&values).and_then(|all| self.infer_with(inference, priority, all, pattern))?;
                }
            }
            if let Some(own) = self.applicable_index(from, index.key)? {
                self.infer_with(inference, priority, own, pattern)?;
            }
        }
        Ok(())
    }

    fn infer_from_signature(
        &mut self,
        inference: &mut Inference,
        source: Signature<'p>,
        target: Signature<'p>,
    ) -> Result<()> {
        let (source, target) = (self.base_signature(source)?, self.erased(target));
        let pairs = self.parameter_pairs(source, target)?;
        inference.with(
            |it| &mut it.is_bivariant,
            inference.is_bivariant || target.is_method,
            |inference| pairs.into_iter().try_for_each(|(from, to)| self.infer_against(inference, from, to)),
        )?;
        let pair = self.result_pair(source, target)?;
        self.infer_each(inference, pair)
    }

    pub(super) fn parameter_pairs(
        &mut self,
        source: Signature<'p>,
        target: Signature<'p>,
    ) -> Result<Vec<(TypeId, TypeId)>> {
        let wanted = self.parameters_of(target)?;
        let wanted_this = self.this_of(target)?;
        // The source's parameters may be unknowable, which must not matter to a pattern that ignores them.
        if !wanted
            .fixed
            .iter()
            .map(|it| it.value)
            .chain(wanted.rest)
            .chain(wanted_this)
            .any(|it| self.types.has_params(it))
        {
            return Ok(Vec::new());
        }
        let given = self.parameters_of(source)?;
        let mut pairs: Vec<_> = self.this_of(source)?.zip(wanted_this).into_iter().collect();
        let count = if given.rest.is_some() { wanted.fixed.len() } else { wanted.fixed.len().min(given.count()) };
        for at in 0..count {
            pairs.extend(self.parameter_at(&given, at)?.map(|own| (own, wanted.fixed[at].value)));
        }
        if let Some(rest) = wanted.rest {
            pairs.push((self.parameters_from(&given, count)?, rest));
        }
        Ok(pairs)
    }

    pub(super) fn result_pair(
        &mut self,
        source: Signature<'p>,
        target: Signature<'p>,
    ) -> Result<Option<(TypeId, TypeId)>> {
        if let Some(wanted) = self.predicate_of(target)?
            && let Some(given) =
                self.predicate_of(source)?.filter(|it| (it.subject, it.asserts) == (wanted.subject, wanted.asserts))
            && given.target.is_some()
            && wanted.target.is_some()
        {
            return Ok(given.target.zip(wanted.target));
        }
        let wanted = self.result_of(target)?;
        if self.types.has_params(wanted) { Ok(Some((self.result_of(source)?, wanted))) } else { Ok(None) }
    }
}
