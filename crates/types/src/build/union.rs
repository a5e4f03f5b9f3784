//! Unions: flattened, without repeats, and with literals absorbed by the types that hold them.

use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Decoration, Type, TypeId};
use crate::relate::Relation;

/// Up to this many members, a search is quicker than a set.
const SMALL: usize = 16;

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
        if let Some(top) = [TypeId::ANY, TypeId::UNKNOWN].into_iter().find(|top| members.contains(top)) {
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
        let is_pattern = |it: &TypeId| {
            matches!(self.get(*it), Type::Template { .. } | Type::Cased(..)) && !self.types.is_generic(*it)
        };
        let patterns: Vec<TypeId> = members.iter().copied().filter(is_pattern).collect();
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

    /// A union without the members that are subtypes of others, as for the items of an array literal.
    pub fn union_of_supertypes(&mut self, types: &[TypeId]) -> Result {
        let union = self.union(types)?;
        let mut members = self.types.constituents(union).to_vec();
        for at in (0..members.len()).rev() {
            let member = members[at];
            let others = members.iter().filter(|&&other| other != member);
            if self.get(member).primitive().is_none()
                && self.some(others, |this, &other| this.is_related(member, other, Relation::Subtype))?
            {
                members.remove(at);
            }
        }
        self.union(&members)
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

    /// Whether a plain type is, or is one of the members of, another.
    pub fn has_member(&mut self, union: TypeId, member: TypeId) -> bool {
        match self.get(union) {
            Type::Union(members) if members.len() <= SMALL => members.contains(&member),
            Type::Union(members) => {
                self.union_sets.entry(union).or_insert_with(|| members.iter().copied().collect()).contains(&member)
            }
            _ => self.same(union, member),
        }
    }
}
