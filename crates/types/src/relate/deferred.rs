//! Relates types that depend on a type parameter: to one of the same form, or by what is known of them.

use bagsakan_syntax::{ConditionalNode, MappedNode, TypeKind};

use super::Deeper;
use crate::checker::{Checker, Nesting, Part, Relation, Reliability};
use crate::model::{Env, Result, Type, TypeId};

/// The compiler unfolds a recursive conditional type this many times.
const MAX_UNFOLDINGS: usize = 10;

impl<'p> Checker<'p> {
    /// The rules that go by the form of the target. False leaves it to those of the source.
    pub(super) fn related_to_deferred(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        match self.get(target) {
            other if other.is_type_parameter() => self.related_to_param(source, target),
            Type::Keyof(operand) => self.related_to_keyof(source, operand),
            Type::Indexed(object, index) => self.related_to_indexed(source, object, index, part),
            Type::Mapped(node, env) if self.is_generic_mapped(target)? => {
                self.related_to_generic_mapped(source, node.0, env)
            }
            Type::Conditional(node, env) => self.related_to_conditional(source, node.0, env, part),
            Type::Template { .. } => {
                if matches!(self.get(source), Type::Template { .. }) {
                    self.report(source, Reliability::Unreliable);
                }
                self.matches_template(source, target)
            }
            Type::Cased(..) if !matches!(self.get(source), Type::Cased(..)) => self.is_member_of_cased(source, target),
            _ => Ok(false),
        }
    }

    /// `{ [K in keyof T]: T[K] }` fits `T`.
    fn related_to_param(&mut self, source: TypeId, param: TypeId) -> Result<bool> {
        let Type::Mapped(node, env) = self.get(source) else { return Ok(false) };
        if node.rename.is_some() || node.optional == Some(true) {
            return Ok(false);
        }
        let (wanted, own) = (self.keyof(param)?, self.mapped_constraint(node.0, env)?);
        if !self.related(wanted, own, Part::Neither)? {
            return Ok(false);
        }
        let key = self.mapped_key(node.0, env);
        let (value, wanted) = (self.mapped_template(node.0, env, key)?, self.access_or_unknown(param, key)?);
        self.related(value, wanted, Part::Neither)
    }

    fn access_or_unknown(&mut self, object: TypeId, index: TypeId) -> Result {
        Ok(self.indexed(object, index)?.unwrap_or(TypeId::UNKNOWN))
    }

    fn related_to_keyof(&mut self, source: TypeId, operand: TypeId) -> Result<bool> {
        if let Type::Keyof(own) = self.get(source)
            && self.related(operand, own, Part::Neither)?
        {
            return Ok(true);
        }
        let keys = match self.get(operand) {
            Type::Tuple { .. } => self.keys_of_members(operand)?,
            _ if let Some(constraint) = self.simplified_or_constraint(operand)? => match self.get(constraint) {
                Type::Union(_) => self.keyof_as_it_stands(constraint)?,
                _ => self.keyof(constraint)?,
            },
            Type::Mapped(node, env) if self.is_generic_mapped(operand)? => {
                let (known, generic) = self.keys_of_generic_mapped(node.0, env)?;
                self.union(&[known.unwrap_or(TypeId::NEVER), generic])?
            }
            _ => return Ok(false),
        };
        // What holds only on an assumption does not count here.
        let rested_on = self.relations.current.rests_on.take();
        let is_related = self.related_by(Deeper::Target, source, keys, Part::Neither);
        let is_sure = std::mem::replace(&mut self.relations.current.rests_on, rested_on).is_none();
        Ok(is_related? && is_sure)
    }

    /// The names that the keys of the source's constraint get, if it renames those; and the name of any one key.
    fn keys_of_generic_mapped(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<(Option<TypeId>, TypeId)> {
        let is_renamed_source = node.rename.is_some() && matches!(node.keys.kind, TypeKind::Keyof(_));
        let known =
            is_renamed_source.then(|| self.renamed_keys(node, env).and_then(|it| self.union(&it))).transpose()?;
        Ok((known, self.names_or_keys(node, env)?))
    }

    fn names_or_keys(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result {
        let key = self.mapped_key(node, env);
        if node.rename.is_some() { self.names_of_key(node, env, key) } else { self.mapped_constraint(node, env) }
    }

    fn related_to_indexed(&mut self, source: TypeId, object: TypeId, index: TypeId, part: Part) -> Result<bool> {
        if let Type::Indexed(own, own_index) = self.get(source)
            && self.related(own, object, Part::Neither)?
            && self.related(own_index, index, Part::Neither)?
        {
            return Ok(true);
        }
        let (base, keys) = (self.base_constraint_or_self(object)?, self.base_constraint_or_self(index)?);
        if self.relation() != Relation::Assignable || self.is_generic_object(base)? || self.is_generic_index(keys)? {
            return Ok(false);
        }
        // What is written must fit every key. An index signature of a mere constraint says nothing of that.
        let (members, mut wanted) = (self.members(base)?, Vec::new());
        for &key in self.types.constituents(keys) {
            let is_named = self.key_of_type(key).map_or(Ok(None), |it| self.property(base, it))?.is_some();
            let is_by_number =
                matches!(self.applicable_indexes(&members, key)?[..], [only] if only.key == TypeId::NUMBER);
            match self.indexed(base, key)?.filter(|_| is_named || is_by_number || base == object) {
                Some(value) => wanted.push(value),
                None => return Ok(false),
            }
        }
        let wanted = if wanted.is_empty() { self.access_or_unknown(base, keys)? } else { self.intersection(&wanted)? };
        self.related_by(Deeper::Target, source, wanted, part)
    }

    fn related_to_generic_mapped(&mut self, source: TypeId, node: &'p MappedNode, env: Env<'p>) -> Result<bool> {
        if node.optional == Some(false) {
            return Ok(false);
        }
        let (key, is_renamed) = (self.mapped_key(node, env), node.rename.is_some());
        let template = self.mapped_template(node, env, key)?;
        if !is_renamed && self.get(template) == Type::Indexed(source, key) {
            return Ok(true);
        }
        if self.is_generic_mapped(source)? {
            return Ok(false);
        }
        let (wanted, own) = (self.names_or_keys(node, env)?, self.named_keys(source)?);
        let shared = (node.optional == Some(true)).then(|| self.intersection(&[wanted, own])).transpose()?;
        if !shared.map_or_else(|| self.related(wanted, own, Part::Neither), |it| Ok(it != TypeId::NEVER))? {
            return Ok(false);
        }
        let present = self.without(template, Type::is_nullish)?;
        if let (Type::Indexed(object, index), false) = (self.get(present), is_renamed)
            && index == key
        {
            return self.related_by(Deeper::Target, source, object, Part::Neither);
        }
        let index = match shared {
            _ if is_renamed => shared.unwrap_or(wanted),
            Some(shared) => self.intersection(&[shared, key])?,
            None => key,
        };
        let value = self.access_or_unknown(source, index)?;
        self.related(value, template, Part::Neither)
    }

    /// `keyof`, without what a string index signature adds.
    fn named_keys(&mut self, id: TypeId) -> Result {
        if !self.get(id).is_object() || self.defers_keyof(id)? {
            return self.keyof(id);
        }
        let members = self.listed_members(id)?;
        let mut keys: Vec<TypeId> =
            members.properties.iter().filter(|it| it.hidden.is_none()).map(|it| self.listed_key(it)).collect();
        keys.extend(
            members.indexes.iter().map(|it| it.key).filter(|&it| self.get(it).primitive() != Some(TypeId::STRING)),
        );
        self.union(&keys)
    }

    fn related_to_conditional(
        &mut self,
        source: TypeId,
        node: &'p ConditionalNode,
        env: Env<'p>,
        part: Part,
    ) -> Result<bool> {
        self.check_unfolding(Deeper::Target)?;
        let is_kin = matches!(self.get(source), Type::Conditional(own, _) if std::ptr::eq(own.0, node));
        if is_kin || !node.infers.is_empty() || self.is_distribution_dependent(node, env.file)? {
            return Ok(false);
        }
        let (check, extends) = (self.evaluate(&node.check, env)?, self.evaluate(&node.extends, env)?);
        let may_hold = self.is_ever_assignable(check, extends)?;
        let may_fail = !may_hold || !self.is_always_assignable(check, extends)?;
        let branches = may_hold.then_some(&node.then).into_iter().chain(may_fail.then_some(&node.otherwise));
        self.every(branches, |this, branch| {
            this.evaluate(branch, env).and_then(|it| this.related_by(Deeper::Target, source, it, part))
        })
    }

    /// The compiler stops unfolding at some point and says yes, but just where depends on what it has made before.
    fn check_unfolding(&mut self, side: Deeper) -> Result<()> {
        let current = &self.relations.current;
        let stack = if side == Deeper::Source { &current.sources } else { &current.targets };
        match self.nesting(stack, MAX_UNFOLDINGS) {
            Nesting::Shallow => Ok(()),
            _ => Err(self.undecided("how a conditional type that keeps unfolding compares")),
        }
    }

    /// The rules that go by the form of the source.
    pub(super) fn deferred_related(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        let by_way_of = |this: &mut Self, other: TypeId| this.related_by(Deeper::Source, other, target, Part::Neither);
        match (self.get(source), self.get(target)) {
            (Type::Indexed(..), Type::Indexed(..)) | (Type::Template { .. }, Type::Template { .. }) => Ok(false),
            (Type::Keyof(operand), _) => {
                if by_way_of(self, TypeId::PROPERTY_KEY)? {
                    return Ok(true);
                }
                let (Type::Mapped(node, env), true) = (self.get(operand), self.defers_keyof(operand)?) else {
                    return Ok(false);
                };
                let (known, generic) = self.keys_of_generic_mapped(node.0, env)?;
                by_way_of(self, known.unwrap_or(generic))
            }
            (Type::Cased(casing, own), Type::Cased(other, wanted)) => {
                Ok(casing == other && self.related(own, wanted, Part::Neither)?)
            }
            (Type::Template { .. } | Type::Cased(..), _) => {
                self.base_constraint(source)?.filter(|&it| it != source).map_or(Ok(false), |it| by_way_of(self, it))
            }
            (Type::Conditional(node, env), to) => {
                self.check_unfolding(Deeper::Source)?;
                if let Type::Conditional(other, other_env) = to
                    && self.conditionals_related(node.0, env, other.0, other_env)?
                {
                    return Ok(true);
                }
                if self.default_constraint(node.0, env).and_then(|it| by_way_of(self, it))? {
                    return Ok(true);
                }
                let is_alike = matches!(to, Type::Conditional(..));
                let constraint = if is_alike { None } else { self.distributive_constraint(node.0, env)? };
                constraint.map_or(Ok(false), |it| by_way_of(self, it))
            }
            (from, to) => {
                let constraint = self.constraint_of(source)?.unwrap_or(TypeId::UNKNOWN);
                if self.related_by(Deeper::Source, constraint, target, part)? {
                    return Ok(true);
                }
                // Among its own members, `this` is the parameter and not just its constraint.
                let has_this = matches!(self.get(constraint), Type::Named { .. }) && self.types.has_params(target);
                if has_this && to.is_object() && !to.is_list() && !self.is_generic_mapped(target)? {
                    return self.members_related(source, target, part);
                }
                match from {
                    Type::Indexed(object, index)
                        if self.is_mapped_with_generic_key(object, index)?
                            && let Some(keys) = self.constraint_of(index)? =>
                    {
                        self.access_or_unknown(object, keys).and_then(|it| by_way_of(self, it))
                    }
                    _ => Ok(false),
                }
            }
        }
    }

    /// Two conditional types with the same test are related if their branches are.
    fn conditionals_related(
        &mut self,
        node: &'p ConditionalNode,
        env: Env<'p>,
        other: &'p ConditionalNode,
        other_env: Env<'p>,
    ) -> Result<bool> {
        let (pattern, wanted) = (self.evaluate(&node.extends, env)?, self.evaluate(&other.extends, other_env)?);
        let inferred = self.bind_infers(node, env, Some((wanted, pattern)))?;
        if !self.evaluate(&node.extends, inferred).and_then(|it| self.is_identical(it, wanted))? {
            return Ok(false);
        }
        let (check, other_check) = (self.evaluate(&node.check, env)?, self.evaluate(&other.check, other_env)?);
        if !self.related(check, other_check, Part::Neither)? && !self.related(other_check, check, Part::Neither)? {
            return Ok(false);
        }
        self.every(
            [(&node.then, inferred, &other.then), (&node.otherwise, env, &other.otherwise)],
            |this, (own, env, wanted)| {
                let (own, wanted) = (this.evaluate(own, env)?, this.evaluate(wanted, other_env)?);
                this.related(own, wanted, Part::Neither)
            },
        )
    }

    /// Relates two mapped types whose keys are generic. Mirrors tsc's `mappedTypeRelatedTo`.
    pub(super) fn generic_mapped_related(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let (Type::Mapped(from, from_env), Type::Mapped(to, to_env)) = (self.get(source), self.get(target)) else {
            return Ok(false);
        };
        let optionality = self.combined_optionality(source)?;
        let modifiers_fit = match self.relation() {
            Relation::Identical => (from.optional, from.readonly) == (to.optional, to.readonly),
            _ => optionality <= self.combined_optionality(target)?,
        };
        if !modifiers_fit {
            return Ok(false);
        }
        let (own_keys, wanted_keys) =
            (self.mapped_constraint(from.0, from_env)?, self.mapped_constraint(to.0, to_env)?);
        self.report(own_keys, if optionality < 0 { Reliability::Unmeasurable } else { Reliability::Unreliable });
        let key = self.mapped_key(to.0, to_env);
        if !self.related(wanted_keys, own_keys, Part::Neither)?
            || from.rename.is_some() != to.rename.is_some()
            || self.names_of_key(from.0, from_env, key)? != self.names_of_key(to.0, to_env, key)?
        {
            return Ok(false);
        }
        let (own, wanted) = (self.mapped_template(from.0, from_env, key)?, self.mapped_template(to.0, to_env, key)?);
        self.related(own, wanted, Part::Neither)
    }
}
