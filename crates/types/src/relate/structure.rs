//! Picks the rule for two types by their forms. Mirrors tsc's `structuredTypeRelatedTo`.

use super::Deeper;
use crate::build::SMALL;
use crate::checker::{Checker, Part, Relation};
use crate::model::{Result, Type, TypeId};

/// What it may take to compare one member of a union, without the comparison counting as a long one.
const STEPS_PER_MEMBER: usize = 2;

impl<'p> Checker<'p> {
    pub(super) fn structurally_related(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        let (from, to) = (self.get(source), self.get(target));
        let (is_to_union, is_from_intersection) = (matches!(to, Type::Union(_)), matches!(from, Type::Intersection(_)));
        if !self.related_by_form(source, target, part)? {
            // The constraints of several parts may fit together where none does alone.
            let may_combine = is_from_intersection || (from.is_type_parameter() && is_to_union);
            if !may_combine || !self.types.has_params(source) {
                return Ok(false);
            }
            let Some(constraint) = self.effective_constraint(self.parts_of(&source), is_to_union)? else {
                return Ok(false);
            };
            if self.has_member(constraint, source) || !self.related_by(Deeper::Source, constraint, target, part)? {
                return Ok(false);
            }
        }
        if part != Part::Target && matches!(to, Type::Intersection(_)) && (from.is_object() || is_from_intersection) {
            // What fits each part may still not fit their properties together.
            return Ok(self.is_generic_object(target)?
                || self.properties_related(source, target, false, &[], Part::Neither)?);
        }
        if is_from_intersection && to.is_object() && !to.is_list() && !self.parts_of(&source).contains(&target) {
            // One part may lack an optional property that another has with the wrong type.
            return Ok(self.is_generic_mapped(target)? || self.properties_related(source, target, true, &[], part)?);
        }
        Ok(true)
    }

    fn related_by_form(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        let (from, to) = (self.get(source), self.get(target));
        let (is_to_union, is_from_intersection) = (matches!(to, Type::Union(_)), matches!(from, Type::Intersection(_)));
        if let (Type::EnumMember { owner, name, value }, Type::EnumMember { owner: other, name: wanted, .. }) =
            (from, to)
        {
            return Ok((value.is_some() || name == wanted) && self.is_enum_related(owner, other)?);
        }
        if let Some(by_members) = self.related_by_members_or_parts(source, target, part)? {
            let has_other_way = from.is_instantiable()
                || (from.is_object() && is_to_union)
                || (is_from_intersection && (to.is_object() || is_to_union || to.is_instantiable()));
            if by_members || !has_other_way {
                return Ok(by_members);
            }
        }
        if let Some(verdict) = self.alias_arguments_related(source, target, part)? {
            return Ok(verdict);
        }
        if self.lone_spread_related(source, target)? || self.related_to_deferred(source, target, part)? {
            return Ok(true);
        }
        match from {
            Type::Template { .. } if to.is_object() => {}
            _ if from.is_instantiable() => return self.deferred_related(source, target, part),
            _ => {}
        }
        if let Type::Mapped(node, _) = to {
            if node.optional == Some(true) && self.relation() == Relation::Assignable && self.is_empty_object(source)? {
                return Ok(true);
            }
            if self.is_generic_mapped(target)? {
                return Ok(self.is_generic_mapped(source)? && self.generic_mapped_related(source, target)?);
            }
        }
        match to {
            _ if from.is_top() || from.is_nullish() || from == Type::Void => Ok(false),
            Type::Union(_) => self.apparent(source).and_then(|it| self.related_by_discriminants(it, target)),
            _ if to.is_object() => self.apparent(source).and_then(|it| self.objects_related(it, target, part)),
            _ => Ok(false),
        }
    }

    /// `None` if neither is a union or an intersection.
    fn related_by_members_or_parts(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<Option<bool>> {
        match (self.get(source), self.get(target)) {
            (Type::Union(members), _) => {
                self.allow(members.len().saturating_sub(SMALL) * STEPS_PER_MEMBER);
                self.every(members, |this, &it| this.related_by(Deeper::Source, it, target, part))
            }
            (_, Type::Union(members)) => {
                let positions = self.possible_matches(target, source)?;
                self.spend(positions.len() / 8)?;
                self.some(positions, |this, at| this.related_by(Deeper::Target, source, members[at], part))
            }
            (_, Type::Intersection(parts)) => {
                self.every(parts, |this, &it| this.related_by(Deeper::Target, source, it, Part::Target))
            }
            (Type::Intersection(parts), _) => {
                self.some(parts, |this, &it| this.related_by(Deeper::Source, it, target, Part::Source))
            }
            _ => return Ok(None),
        }
        .map(Some)
    }

    /// `[...T]` is much the same as `T`.
    fn lone_spread_related(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let lone_spread = |this: &Self, id: TypeId| match this.get(id) {
            Type::Tuple { elements: [only], readonly } if this.types.is_generic_tuple(id) => {
                Some((only.value, readonly))
            }
            _ => None,
        };
        if let Some((spread, false)) = lone_spread(self, source)
            && self.related_by(Deeper::Source, spread, target, Part::Neither)?
        {
            return Ok(true);
        }
        let Some((spread, readonly)) = lone_spread(self, target) else { return Ok(false) };
        let base = self.base_constraint_or_self(source)?;
        let is_mutable =
            matches!(self.get(base), Type::Array { readonly: false, .. } | Type::Tuple { readonly: false, .. });
        Ok((readonly || is_mutable) && self.related_by(Deeper::Target, source, spread, Part::Neither)?)
    }

    /// Mirrors tsc's `isEmptyObjectType`.
    pub fn is_empty_object(&mut self, id: TypeId) -> Result<bool> {
        match self.get(id) {
            Type::NonPrimitive => Ok(true),
            Type::Union(members) => self.some(members, |this, &it| this.is_empty_object(it)),
            Type::Intersection(parts) => self.every(parts, |this, &it| this.is_empty_object(it)),
            Type::Object(..) | Type::Function(_) | Type::Array { .. } | Type::Tuple { .. } => Ok(false),
            other if other.is_object() && !self.is_generic_mapped(id)? => {
                self.members(id).map(|it| it.is_empty() && !it.is_partial)
            }
            _ => Ok(false),
        }
    }
}
