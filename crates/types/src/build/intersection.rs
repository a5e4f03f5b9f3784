//! Intersections: flattened, distributed over unions, and `never` where no value fits.

use rustc_hash::FxHashMap;

use crate::checker::{Checker, Task};
use crate::faults::Result;
use crate::members::{Key, Property};
use crate::model::{Decoration, Type, TypeId};

impl<'p> Checker<'p> {
    pub fn intersection(&mut self, types: &[TypeId]) -> Result {
        if let [only] = types {
            return Ok(*only);
        }
        self.descend(|this| {
            if types.iter().all(|&id| this.types.plain(id) == id) {
                return this.plain_intersection(types);
            }
            let plain: Vec<TypeId> = types.iter().map(|&id| this.types.plain(id)).collect();
            match this.plain_intersection(&plain)? {
                TypeId::NEVER => Ok(TypeId::NEVER),
                _ if types.iter().any(|&id| matches!(this.get(id), Type::Union(_))) => this.distribute(types),
                plain => Ok(this.types.decorate(plain, Decoration::Intersection(this.types.slice(types)))),
            }
        })
    }

    /// An intersection's parts, or else the type itself.
    pub fn parts_of<'a>(&self, id: &'a TypeId) -> &'a [TypeId]
    where
        'p: 'a,
    {
        if let Type::Intersection(parts) = self.get(*id) { parts } else { std::slice::from_ref(id) }
    }

    /// The primitive that a type belongs to, under any brands.
    pub fn primitive_under_brands(&self, id: TypeId) -> Option<TypeId> {
        self.parts_of(&id).iter().find_map(|&part| self.get(part).primitive())
    }

    fn plain_intersection(&mut self, types: &[TypeId]) -> Result {
        let mut parts = Vec::with_capacity(types.len());
        for id in types {
            self.spend(parts.len())?;
            for &part in self.parts_of(id) {
                if part != TypeId::UNKNOWN && !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        if parts.contains(&TypeId::NEVER) || !self.narrow_primitives(&mut parts)? {
            return Ok(TypeId::NEVER);
        }
        if parts.contains(&TypeId::ANY) {
            return Ok(TypeId::ANY);
        }
        let is_present = |part: Type| {
            part.is_object() || part == Type::NonPrimitive || part.primitive().is_some_and(|it| it != TypeId::VOID)
        };
        if parts.iter().any(|&part| part != TypeId::EMPTY && is_present(self.get(part))) {
            parts.retain(|&part| part != TypeId::EMPTY);
        }
        match parts[..] {
            [] => Ok(TypeId::UNKNOWN),
            [only] => Ok(only),
            [one, other] if self.constraint_excludes(one, other)? || self.constraint_excludes(other, one)? => {
                Ok(TypeId::NEVER)
            }
            _ if parts.iter().any(|&part| matches!(self.get(part), Type::Union(_))) => self.distribute(&parts),
            _ => Ok(self.types.intern(Type::Intersection(self.types.slice(&parts)))),
        }
    }

    /// Drops the primitives that narrower ones imply. False if the parts exclude each other.
    fn narrow_primitives(&mut self, parts: &mut Vec<TypeId>) -> Result<bool> {
        let primitives: Vec<TypeId> =
            parts.iter().copied().filter(|&part| self.get(part).primitive().is_some()).collect();
        let Some(domain) = primitives.first().and_then(|&first| self.get(first).primitive()) else { return Ok(true) };
        let is_nullish = primitives.iter().any(|it| matches!(*it, TypeId::NULL | TypeId::UNDEFINED | TypeId::MISSING));
        if primitives.iter().any(|&it| self.get(it).primitive() != Some(domain))
            || parts.contains(&TypeId::NON_PRIMITIVE)
            || (is_nullish && parts.iter().any(|&part| self.get(part).is_object()))
        {
            return Ok(false);
        }
        if parts.contains(&TypeId::MISSING) {
            parts.retain(|&part| part != TypeId::UNDEFINED);
        }
        if primitives.len() > 1 {
            parts.retain(|&part| part != domain);
        }
        let units: Vec<TypeId> = parts.iter().copied().filter(|&part| self.get(part).is_unit()).collect();
        if let [unit] = units[..] {
            for pattern in primitives {
                if matches!(self.get(pattern), Type::Template { .. } | Type::Cased(..))
                    && !self.types.is_generic(pattern)
                {
                    if !self.is_assignable(unit, pattern)? {
                        return Ok(false);
                    }
                    parts.retain(|&part| part != pattern);
                }
            }
        }
        Ok(units.len() <= 1)
    }

    fn distribute(&mut self, parts: &[TypeId]) -> Result {
        let mut product = parts[0];
        for &part in &parts[1..] {
            let (left, right) = (self.types.constituents(product), self.types.constituents(part));
            let all_units = |members: &[TypeId]| {
                members.iter().all(|&it| self.get(it).is_unit() && it != TypeId::MISSING && self.types.plain(it) == it)
            };
            // Two sets of keys, the common case, need no cross product.
            let members: Vec<TypeId> = if all_units(left) && all_units(right) {
                left.iter().copied().filter(|&member| self.has_member(part, member)).collect()
            } else {
                self.check_union_size(left.len() * right.len())?;
                let pairs = left.iter().flat_map(|&one| right.iter().map(move |&other| [one, other]));
                self.try_map(pairs, |this, pair| this.intersection(&pair))?
            };
            product = self.union(&members)?;
        }
        Ok(product)
    }

    /// The type without intersections whose discriminants conflict. That needs their members, so it is done late.
    pub fn reduced(&mut self, id: TypeId) -> Result {
        let is_intersection = |id: TypeId| matches!(self.get(id), Type::Intersection(_));
        let may_reduce = match self.get(id) {
            Type::Union(members) => members.iter().any(|&member| is_intersection(member)),
            _ => is_intersection(id),
        };
        if !may_reduce {
            return Ok(id);
        }
        let reduce = |this: &mut Self| match this.get(id) {
            Type::Intersection(parts) => Ok(if this.has_conflict(parts)? { TypeId::NEVER } else { id }),
            _ => this.map_union(id, Self::reduced),
        };
        self.once(Task::Reduce(id), reduce, |_| Ok(id))
    }

    fn has_conflict(&mut self, parts: &[TypeId]) -> Result<bool> {
        let mut by_key: FxHashMap<Key<'p>, usize> = FxHashMap::default();
        let mut groups: Vec<Vec<&'p Property<'p>>> = Vec::new();
        for &part in parts {
            if (self.get(part).is_object() || self.get(part).primitive().is_some()) && !self.is_pending(part)? {
                for &property in &self.members(part)?.properties {
                    match *by_key.entry(property.key).or_insert(groups.len()) {
                        at if at == groups.len() => groups.push(vec![property]),
                        at => groups[at].push(property),
                    }
                }
            }
        }
        self.some(groups.iter().filter(|group| group.len() > 1), |this, group| {
            if group.iter().any(|it| it.hidden != group[0].hidden) {
                return Ok(group.iter().any(|it| it.is_private));
            }
            if group.iter().all(|it| it.optional) || group.iter().any(|it| it.is_being_resolved()) {
                return Ok(false);
            }
            // A property that cannot be worked out is reported if something comes to need it.
            let types = match this.try_map(group, |this, property| this.type_of_property(property)) {
                Err(fault) if !this.is_limit(fault) => return Ok(false),
                other => other?,
            };
            let is_discriminant = types.iter().any(|&it| this.is_literal_like(it))
                && !types.iter().any(|&it| this.same(it, TypeId::NEVER));
            Ok(is_discriminant && this.intersection(&types)? == TypeId::NEVER)
        })
    }

    /// Whether a property of this type can be a discriminant.
    pub fn is_literal_like(&self, id: TypeId) -> bool {
        match self.get(id) {
            Type::Union(members) => members.iter().all(|&member| self.get(member).is_unit()),
            Type::Template { .. } | Type::Cased(..) => !self.types.is_generic(id),
            other => other.is_unit(),
        }
    }
}
