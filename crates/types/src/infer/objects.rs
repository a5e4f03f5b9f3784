//! Inference from the members of object types, and through mapped types.

use bagsakan_syntax::{ElementKind, MappedNode};

use super::{HOMOMORPHIC, Inference, MAPPED_KEYS, NONE};
use crate::checker::Checker;
use crate::faults::Result;
use crate::members::{Index, Members, Property, Source};
use crate::model::{Element, Env, Node, Type, TypeId};
use crate::signatures::Signature;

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
                let variances = self.variances(source);
                for (at, (&from, &to)) in arguments.iter().zip(targets).enumerate() {
                    if variances.as_ref().is_some_and(|it| it[at].is_contravariant && !it[at].is_covariant) {
                        self.infer_against(inference, from, to)?
                    } else {
                        self.infer(inference, from, to)?
                    }
                }
                Ok(())
            }
            (from, to) if from.is_list() && to.is_list() => self.infer_from_lists(inference, source, target),
            (Type::Mapped(node, from), Type::Mapped(other, to)) if node == other => {
                self.infer_each(inference, from.arguments().zip(to.arguments()))
            }
            (_, Type::Mapped(node, env)) if node.rename.is_none() && self.is_pending(target)? => {
                let keys = self.evaluate(&node.0.keys, env)?;
                self.infer_to_mapped(inference, source, (node.0, env), keys)
            }
            (from, to) => {
                let outer = std::mem::replace(&mut inference.best, NONE);
                self.infer_from_members(inference, source, target)?;
                // Two uses of one alias match by their arguments, even those that its members do not show plainly.
                if let (Type::Object(node, from), Type::Object(other, to), NONE) = (from, to, inference.best)
                    && node == other
                {
                    self.infer_each(inference, from.arguments().zip(to.arguments()))?;
                }
                inference.best = inference.best.min(outer);
                Ok(())
            }
        }
    }

    fn infer_from_members(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        let (from, to) = (self.members(source)?, self.members(target)?);
        let lacks = |one: &Members<'p>, other: &Members<'p>| {
            other.properties.iter().any(|it| !it.optional && one.get(it.key).is_none())
        };
        if lacks(&from, &to) && lacks(&to, &from) {
            return Ok(());
        }
        // What extends a built-in is matched as that built-in, not by each of its methods.
        if let (&[carrier], &[wanted]) = (&from.carriers[..], &to.carriers[..])
            && wanted == target
            && carrier != source
        {
            return self.infer(inference, carrier, target);
        }
        if let (Type::Array { element, .. }, false) = (self.get(target), self.get(source).is_list()) {
            let own = self.applicable_index(&from, TypeId::NUMBER)?;
            return self.infer_each(inference, own.map(|own| (own, element)));
        }
        for &wanted in &to.properties {
            let pattern = self.present_type(wanted)?;
            if let Some(given) = self.property(source, wanted.key)?.filter(|_| self.types.is_generic(pattern)) {
                let given = self.present_type(given)?;
                self.infer(inference, given, pattern)?;
            }
        }
        for (given, wanted) in [(&from.calls, &to.calls), (&from.constructs, &to.constructs)] {
            // Overloads are paired from the end.
            for (at, &pattern) in wanted.iter().enumerate().filter(|_| !given.is_empty()) {
                self.infer_from_signature(inference, given[(given.len() + at).saturating_sub(wanted.len())], pattern)?;
            }
        }
        for index in &to.indexes {
            let pattern = self.type_of_index(index)?;
            if self.has_inferable_index(source)? {
                let mut values = Vec::new();
                for &property in &from.properties {
                    let key = self.key_type(property);
                    if self.index_covers(index.key, key)? {
                        let value = self.type_of_property(property)?;
                        values.push(if property.optional { self.not_optional(value)? } else { value });
                    }
                }
                for own in &from.indexes {
                    values.extend(self.index_covers(index.key, own.key)?.then(|| self.type_of_index(own)).transpose()?);
                }
                let all = self.union(&values)?;
                self.infer_each(inference, (!values.is_empty()).then_some((all, pattern)))?;
            }
            let own = self.applicable_index(&from, index.key)?;
            self.infer_each(inference, own.map(|own| (own, pattern)))?;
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
        let outer = inference.is_bivariant;
        inference.is_bivariant |= target.is_method;
        let pairs = self.parameter_pairs(source, target)?;
        let result = pairs.into_iter().try_for_each(|(from, to)| self.infer_against(inference, from, to));
        inference.is_bivariant = outer;
        result?;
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
            .any(|it| self.types.is_generic(it))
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
        {
            return Ok(given.target.zip(wanted.target));
        }
        let wanted = self.result_of(target)?;
        if self.types.is_generic(wanted) { Ok(Some((self.result_of(source)?, wanted))) } else { Ok(None) }
    }

    /// If a union is what a homomorphic mapped type makes of another union, the arguments that gave it, each with
    /// its counterpart in `env`. The compiler remembers them with the union.
    pub(super) fn before_distribution(
        &mut self,
        members: &[TypeId],
        node: Node<'p, MappedNode>,
        env: Env<'p>,
    ) -> Result<Option<Vec<(TypeId, TypeId)>>> {
        let keys = self.evaluate(&node.0.keys, env)?;
        let Some(at) = env.arguments().position(|it| self.get(keys) == Type::Keyof(it)) else { return Ok(None) };
        let (mut operands, mut arguments) = (Vec::new(), Vec::new());
        for &member in members {
            match self.get(member) {
                Type::Mapped(own, from) if own == node => {
                    arguments = from.arguments().collect();
                    operands.extend(arguments.get(at));
                }
                other if other.primitive().is_some() => operands.push(member),
                _ => return Ok(None),
            }
        }
        let Some(operand) = arguments.get_mut(at) else { return Ok(None) };
        *operand = self.union(&operands)?;
        Ok(Some(arguments.into_iter().zip(env.arguments()).collect()))
    }

    fn infer_to_mapped(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        mapped: (&'p MappedNode, Env<'p>),
        keys: TypeId,
    ) -> Result<()> {
        match self.get(keys) {
            Type::Union(parts) | Type::Intersection(parts) => {
                parts.iter().try_for_each(|&part| self.infer_to_mapped(inference, source, mapped, part))
            }
            Type::Keyof(param) if inference.is_param(param) => {
                let original = self.unmapped(source, mapped, param)?;
                self.infer_with(inference, HOMOMORPHIC, original, param)
            }
            Type::Param(..) => {
                let own_keys = self.keyof(source)?;
                self.infer_with(inference, MAPPED_KEYS, own_keys, keys)?;
                let members = self.members(source)?;
                let mut values = self.try_map(&members.properties, |this, it| this.type_of_property(it))?;
                values.extend(self.try_map(&members.indexes, Self::type_of_index)?);
                let (values, pattern) = (
                    self.union(&values)?,
                    self.mapped_value(mapped.0, mapped.1, keys, mapped.0.optional == Some(true), false)?,
                );
                self.infer(inference, values, pattern)
            }
            _ => Ok(()),
        }
    }

    /// The type that a homomorphic mapped type would turn into `source`.
    fn unmapped(&mut self, source: TypeId, (node, env): (&'p MappedNode, Env<'p>), param: TypeId) -> Result {
        if self.types.is_declared(source) || self.holds_declared(env) {
            return Err(self.needs_arguments());
        }
        let key = self.types.intern(Type::Param(node.key, env));
        let wanted = self.types.intern(Type::Indexed(param, key));
        let adds_optional = node.optional == Some(true);
        let pattern = self.mapped_value(node, env, key, adds_optional, false)?;
        let undo = |this: &mut Self, value: TypeId| Ok(this.infer_for_pattern(value, pattern, &[wanted])?[0]);
        if let (Some(elements), Type::Array { readonly, .. } | Type::Tuple { readonly, .. }) =
            (self.elements_of(source), self.get(source))
        {
            let elements = self.try_map(elements, |this, it| {
                let kind =
                    if adds_optional && it.kind == ElementKind::Optional { ElementKind::Required } else { it.kind };
                Ok(Element { kind, value: undo(this, it.value)? })
            })?;
            return self.tuple(&elements, readonly);
        }
        let (from, mut members) = (self.members(source)?, Members::default());
        for &property in &from.properties {
            let value = self.type_of_property(property).and_then(|value| undo(self, value))?;
            let (optional, readonly) =
                (property.optional && !adds_optional, property.readonly && node.readonly != Some(true));
            members.add(self.types.arena.alloc(Property {
                name: property.name,
                optional,
                readonly,
                ..Property::new(property.key, Source::Type(value))
            }));
        }
        for index in from.indexes.iter().filter(|it| it.key == TypeId::STRING) {
            let value = self.type_of_index(index).and_then(|value| undo(self, value))?;
            members.indexes.push(Index { value: self.slot(Source::Type(value)), ..*index });
        }
        Ok(self.synthetic(members, false))
    }
}
