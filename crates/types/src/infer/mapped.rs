//! Inference to mapped types, which may mean undoing one.

use bagsakan_syntax::ElementKind;

use super::{HOMOMORPHIC, Inference, MAPPED_KEYS};
use crate::checker::{Checker, Task};
use crate::instantiate::Mapper;
use crate::model::{Element, Index, Members, Property, Result, Slot, Source, Type, TypeId};

impl<'p> Checker<'p> {
    pub(super) fn infer_from_generic_mapped(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
    ) -> Result<()> {
        let mut parts = |id: TypeId| {
            let Type::Mapped(node, env) = self.get(id) else { return Ok(Vec::new()) };
            let key = self.mapped_key(node.0, env);
            let mut parts = vec![self.mapped_constraint(node.0, env)?, self.mapped_template(node.0, env, key)?];
            parts.extend(node.rename.is_some().then(|| self.names_of_key(node.0, env, key)).transpose()?);
            Ok(parts)
        };
        let (from, to) = (parts(source)?, parts(target)?);
        self.infer_each(inference, from.into_iter().zip(to))
    }

    /// False if the keys say nothing, so that the members must. Mirrors tsc's `inferToMappedType`.
    pub(super) fn infer_to_mapped(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
        keys: TypeId,
    ) -> Result<bool> {
        let Type::Mapped(node, env) = self.get(target) else { return Ok(false) };
        match self.get(keys) {
            _ if !self.types.has_params(keys) => Ok(false),
            Type::Union(parts) | Type::Intersection(parts) => Ok(self
                .try_map(parts, |this, &it| this.infer_to_mapped(inference, source, target, it))?
                .contains(&true)),
            Type::Keyof(param) => {
                if inference.is_param(param)
                    && let Some(original) = self.reverse_mapped(source, target, param)?
                {
                    self.infer_with(inference, HOMOMORPHIC, original, param)?;
                }
                Ok(true)
            }
            other if other.is_type_parameter() => {
                let own_keys = self.keyof(source)?;
                self.infer_with(inference, MAPPED_KEYS, own_keys, keys)?;
                if let Some(constraint) = self.constraint_of(keys)?
                    && self.descend(|this| this.infer_to_mapped(inference, source, target, constraint))?
                {
                    return Ok(true);
                }
                let members = self.listed_members(source)?;
                let mut values = self.try_map(&members.properties, |this, it| this.type_of_property(it))?;
                // An enum's object can be indexed by its values, but those are no members of it.
                if !matches!(self.get(source), Type::Static(_)) {
                    values.extend(self.try_map(&members.indexes, Self::type_of_index)?);
                }
                let key = self.mapped_key(node.0, env);
                let (values, pattern) = (self.union(&values)?, self.mapped_template(node.0, env, key)?);
                self.infer(inference, values, pattern).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    /// The type that a homomorphic mapped type over `param` would turn into `source`.
    fn reverse_mapped(&mut self, source: TypeId, mut mapped: TypeId, mut param: TypeId) -> Result<Option<TypeId>> {
        // Undoing `Deep<T[K]>` is the same as undoing `Deep<T>`, and so a recursive source comes round to itself.
        if let Type::Indexed(object, index) = self.get(param)
            && self.get(object).is_type_parameter()
            && self.get(index).is_type_parameter()
        {
            let pairs = [(object, self.tuple(&[Element::required(object)], false)?), (index, self.types.number(0.0))];
            (mapped, param) = (self.instantiate(mapped, Mapper::Pairs(&pairs))?, object);
        }
        // No source is undone to `never`, so that can stand for "none" among the remembered results.
        let work = |this: &mut Self| Ok(this.undo_mapped(source, mapped, param)?.unwrap_or(TypeId::NEVER));
        let undone = self.once(Task::Reverse(source, mapped, param), work, |_| Ok(TypeId::NEVER))?;
        Ok((undone != TypeId::NEVER).then_some(undone))
    }

    fn undo_mapped(&mut self, source: TypeId, mapped: TypeId, param: TypeId) -> Result<Option<TypeId>> {
        let Type::Mapped(node, env) = self.get(mapped) else { return Ok(None) };
        let adds_optional = node.optional == Some(true);
        if let (Some(elements), Type::Array { readonly, .. } | Type::Tuple { readonly, .. }) =
            (self.elements_of(source), self.get(source))
        {
            let elements = self.try_map(elements, |this, it| {
                let kind =
                    if adds_optional && it.kind == ElementKind::Optional { ElementKind::Required } else { it.kind };
                let value = this.reverse_mapped_value(it.value, mapped, param)?;
                Ok(Element { kind, value: if kind == ElementKind::Optional { this.optional(value)? } else { value } })
            })?;
            return self.tuple(&elements, readonly).map(Some);
        }
        let from = self.listed_members(source)?;
        let by_string = from.indexes.iter().find(|it| it.key == TypeId::STRING);
        if from.properties.is_empty() && by_string.is_none() {
            return Ok(None);
        }
        // In `[K in keyof T & Keys]`, only those keys can have come from `T`.
        let keys = self.mapped_constraint(node.0, env)?;
        let own = self.keyof(param)?;
        let limit = self.map_union(keys, |this, member| {
            let parts: Vec<TypeId> = this.parts_of(&member).iter().copied().filter(|&it| it != own).collect();
            this.intersection(&parts)
        })?;
        let keeps_readonly = node.readonly != Some(true);
        let reversed = |this: &Self, from: &Slot<'p>| Source::Reversed { from: this.slot(from.source), mapped, param };
        let mut members = Members::default();
        for &property in &from.properties {
            let key = self.key_type(property);
            if self.is_assignable(key, limit)? {
                members.add(self.types.arena.alloc(Property {
                    name: property.name,
                    optional: property.optional && !adds_optional,
                    readonly: property.readonly && keeps_readonly,
                    ..Property::new(property.key, reversed(self, &property.value))
                }));
            }
        }
        members.indexes.extend(by_string.map(|it| Index {
            value: self.slot(reversed(self, it.value)),
            readonly: it.readonly && keeps_readonly,
            ..*it
        }));
        members.may_have_more_keys = !self.has_inferable_index(source)?;
        Ok(Some(self.synthetic(members, false)))
    }

    /// The `T[K]` that the value of a mapped type over `T` would turn into `value`.
    pub fn reverse_mapped_value(&mut self, value: TypeId, mapped: TypeId, param: TypeId) -> Result {
        let Type::Mapped(node, env) = self.get(mapped) else { return Ok(TypeId::UNKNOWN) };
        let key = self.mapped_key(node.0, env);
        let (wanted, pattern) = (self.types.intern(Type::Indexed(param, key)), self.mapped_template(node.0, env, key)?);
        self.infer_one(value, pattern, wanted)
    }
}
