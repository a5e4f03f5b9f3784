//! Unions: flattened, without repeats, and with literals absorbed by the types that hold them.

use crate::checker::{Checker, Relation};
use crate::model::{Decoration, Provenance, Result, Type, TypeId};
use rustc_hash::FxHashSet;

/// Up to this many members, a search is quicker than a set.
pub(crate) const SMALL: usize = 16;

fn without_repeats(members: &mut Vec<TypeId>) {
    if members.len() <= SMALL {
        let mut at = 1;
        while at < members.len() {
            if members[..at].contains(&members[at]) { _ = members.remove(at) } else { at += 1 }
        }
    } else {
        let mut seen = FxHashSet::default();
        members.retain(|&member| seen.insert(member));
    }
}

impl<'p> Checker<'p> {
    pub fn union(&mut self, types: &[TypeId]) -> Result {
        if let [only] = types {
            return Ok(*only);
        }
        let union = self.union_of_several(types)?;
        // `Maybe<T> | null` is still a use of `Maybe`.
        let is_whole = |&id: &TypeId| self.types.plain(id) != union && self.types.bare(id) == union;
        if let Some(whole) = types.iter().copied().find(is_whole) {
            return Ok(whole);
        }
        let has_origin = types.iter().any(|&it| self.types.provenance(it).origin.is_some());
        Ok(if has_origin { self.with_origin(union, Type::Union(self.types.slice(types))) } else { union })
    }

    /// Notes what a union was multiplied out of, if it is large and still to be instantiated.
    pub fn with_origin(&mut self, union: TypeId, origin: Type<'p>) -> TypeId {
        if !self.types.has_params(union) || !matches!(self.get(union), Type::Union(members) if members.len() > SMALL) {
            return union;
        }
        let origin = Some(self.types.intern(origin));
        self.types.with_provenance(union, Provenance { origin, ..Provenance::default() })
    }

    fn union_of_several(&mut self, types: &[TypeId]) -> Result {
        // A property is evaluated anew for each type that inherits it, and may add a little to a large union.
        let is_large = |&id: &TypeId| matches!(self.get(id), Type::Union(members) if members.len() > SMALL);
        if types.len() > SMALL || !types.iter().any(is_large) {
            return self.flatten_union(types);
        }
        if let Some(&known) = self.large_unions.get(types) {
            return Ok(known);
        }
        let union = self.flatten_union(types)?;
        self.large_unions.insert(self.types.slice(types), union);
        Ok(union)
    }

    fn flatten_union(&mut self, types: &[TypeId]) -> Result {
        let mut members = Vec::with_capacity(types.len());
        for &id in types {
            match self.types.decoration(id) {
                Some(Decoration::Union(written)) => members.extend(written),
                None if !matches!(self.get(id), Type::Union(_) | Type::Never) => members.push(id),
                _ => members.extend(self.types.constituents(id)),
            }
        }
        self.spend(members.len())?;
        without_repeats(&mut members);
        self.check_union_size(members.len())?;
        if members.iter().all(|&member| self.types.plain(member) == member) {
            return self.reduce_union(members);
        }
        if let [only] = members[..] {
            return Ok(only);
        }
        let plain: Vec<TypeId> = members.iter().map(|&member| self.types.plain(member)).collect();
        let plain = self.union(&plain)?;
        Ok(self.types.decorate(plain, Decoration::Union(self.types.slice(&members))))
    }

    fn reduce_union(&mut self, mut members: Vec<TypeId>) -> Result {
        if let Some(top) =
            [TypeId::WILDCARD, TypeId::ANY, TypeId::UNKNOWN].into_iter().find(|top| members.contains(top))
        {
            return Ok(top);
        }
        let wide = [TypeId::STRING, TypeId::NUMBER, TypeId::BIGINT, TypeId::SYMBOL]
            .map(|it| members.contains(&it).then_some(it));
        let has_undefined = members.contains(&TypeId::UNDEFINED);
        members.retain(|&member| match self.get(member).primitive() {
            _ if member == TypeId::MISSING => !has_undefined,
            Some(primitive) if primitive != member => !wide.contains(&Some(primitive)),
            _ => true,
        });
        let patterns: Vec<TypeId> = members.iter().copied().filter(|&it| self.is_pattern(it)).collect();
        if !patterns.is_empty() {
            let mut kept = Vec::with_capacity(members.len());
            for member in members {
                if self.string_value(member).is_none()
                    || !self.some(&patterns, |this, &it| this.is_assignable(member, it))?
                {
                    kept.push(member);
                }
            }
            members = kept;
        }
        Ok(match members[..] {
            [] => TypeId::NEVER,
            [only] => only,
            [TypeId::TRUE, TypeId::FALSE] => TypeId::BOOLEAN,
            _ => self.types.intern(Type::Union(self.types.slice(&members))),
        })
    }

    /// A union without the members that are subtypes of others, as for the items of an array literal. Mirrors tsc's
    /// `removeSubtypes`.
    pub fn union_of_supertypes(&mut self, types: &[TypeId]) -> Result {
        let union = self.union(types)?;
        let all = self.types.constituents(union);
        let has_empty = self.some(all, |this, &it| Ok(this.get(it).is_object() && this.is_empty_object(it)?))?;
        let mut is_kept = vec![true; all.len()];
        for (at, &member) in all.iter().enumerate().rev() {
            let data = self.get(member);
            if data.primitive().is_some() && !data.is_instantiable() && !has_empty {
                continue;
            }
            let others = self.possible_matches(union, member)?.into_iter().filter(|&it| it != at && is_kept[it]);
            is_kept[at] = !self.some(others, |this, other| this.is_absorbed(member, all[other]))?;
        }
        let members: Vec<TypeId> = all.iter().zip(is_kept).filter_map(|(&it, is_kept)| is_kept.then_some(it)).collect();
        if members.len() == all.len() { Ok(union) } else { self.union(&members) }
    }

    fn is_absorbed(&mut self, member: TypeId, other: TypeId) -> Result<bool> {
        if !self.is_related(member, other, Relation::StrictSubtype)? {
            return Ok(false);
        }
        // A class stays beside another that merely has the same members.
        match (self.class_of(member), self.class_of(other)) {
            (Some(_), Some(base)) => self.is_derived_from(member, base),
            _ => Ok(true),
        }
    }

    pub fn map_union(&mut self, id: TypeId, mut map: impl FnMut(&mut Self, TypeId) -> Result) -> Result {
        let members = self.types.constituents(id);
        let mapped = self.try_map(members, |this, &member| map(this, member))?;
        if mapped == members { Ok(id) } else { self.union(&mapped) }
    }

    pub fn without(&mut self, id: TypeId, is_unwanted: impl Fn(Type<'p>) -> bool) -> Result {
        self.map_union(id, |this, member| Ok(if is_unwanted(this.get(member)) { TypeId::NEVER } else { member }))
    }

    /// Adds what an optional property or element adds.
    pub fn optional(&mut self, id: TypeId) -> Result {
        self.union(&[id, self.missing])
    }

    /// Takes away what an optional property or element adds.
    pub fn not_optional(&mut self, id: TypeId) -> Result {
        let is_exact = self.missing == TypeId::MISSING;
        self.without(id, |member| {
            member == Type::Missing || (!is_exact && matches!(member, Type::Undefined | Type::Void))
        })
    }

    pub fn without_missing(&mut self, id: TypeId) -> Result {
        if self.missing == TypeId::MISSING { self.not_optional(id) } else { Ok(id) }
    }
}
