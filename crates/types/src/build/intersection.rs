//! Intersections: flattened, distributed over unions, and `never` where no value fits.

use crate::checker::{Checker, Relation, Task};
use crate::model::{Decoration, Key, Property, Provenance, Result, Type, TypeId};
use rustc_hash::FxHashMap;

impl<'p> Checker<'p> {
    pub fn intersection(&mut self, types: &[TypeId]) -> Result {
        if let [only] = types {
            return Ok(*only);
        }
        let mut made = self.intersection_of_several(types)?;
        if types.iter().any(|&it| self.types.provenance(it).origin.is_some()) && !types.contains(&made) {
            made = self.with_origin(made, Type::Intersection(self.types.slice(types)));
        }
        if types.iter().any(|&it| self.types.provenance(it).is_unordered) { self.unordered(made) } else { Ok(made) }
    }

    /// An intersection in which `T & string` does not become `T`, whatever the constraint of `T`.
    pub fn intersection_as_it_stands(&mut self, types: &[TypeId]) -> Result {
        let (variables, others): (Vec<TypeId>, Vec<TypeId>) =
            types.iter().map(|&it| self.types.plain(it)).partition(|&it| self.get(it).is_type_variable());
        let known = self.intersection(&others)?;
        self.map_union(known, |this, member| {
            let mut parts = this.parts_of(&member).to_vec();
            parts.retain(|it| *it != TypeId::UNKNOWN && !variables.contains(it));
            parts.extend(&variables);
            Ok(match parts[..] {
                [] => TypeId::UNKNOWN,
                [only] => only,
                _ => this.types.intern(Type::Intersection(this.types.slice(&parts))),
            })
        })
    }

    /// Marks an intersection as one whose parts came from a union.
    pub fn unordered(&mut self, id: TypeId) -> Result {
        self.map_union(id, |this, member| {
            let is_unordered = matches!(this.get(member), Type::Intersection(_));
            Ok(this.types.with_provenance(member, Provenance { is_unordered, ..this.types.provenance(member) }))
        })
    }

    fn intersection_of_several(&mut self, types: &[TypeId]) -> Result {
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
        if let Some(any) = [TypeId::WILDCARD, TypeId::ANY].into_iter().find(|it| parts.contains(it)) {
            return Ok(any);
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
            [one, other] if let Some(reduced) = self.reduced_by_constraint(one, other)? => Ok(reduced),
            _ if parts.iter().any(|&part| matches!(self.get(part), Type::Union(_))) => self.distribute(&parts),
            _ => Ok(self.types.intern(Type::Intersection(self.types.slice(&parts)))),
        }
    }

    /// `T & string` is `T` if the constraint of `T` is a string, and `never` if it is some other primitive.
    fn reduced_by_constraint(&mut self, one: TypeId, other: TypeId) -> Result<Option<TypeId>> {
        let (variable, primitive) = if self.get(one).is_type_variable() { (one, other) } else { (other, one) };
        let is_primitive = |this: &Self, id: TypeId| {
            matches!(id, TypeId::NON_PRIMITIVE | TypeId::EMPTY)
                || this.get(id).primitive().is_some()
                || this.types.bare(id) == TypeId::BOOLEAN
        };
        if !self.get(variable).is_type_variable() || !is_primitive(self, primitive) || self.types.has_params(primitive)
        {
            return Ok(None);
        }
        let Some(constraint) = self.base_constraint(variable)? else { return Ok(None) };
        let members = self.types.constituents(constraint);
        if members.is_empty() || !members.iter().all(|&it| is_primitive(self, self.types.plain(it))) {
            return Ok(None);
        }
        if self.is_related(constraint, primitive, Relation::StrictSubtype)? {
            return Ok(Some(variable));
        }
        let overlaps = self.some(members, |this, &it| this.is_related(it, primitive, Relation::StrictSubtype))?
            || self.is_related(primitive, constraint, Relation::StrictSubtype)?;
        Ok((!overlaps).then_some(TypeId::NEVER))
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
                if self.is_pattern(pattern) {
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
        if !self.types.has_intersection(id) {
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
            if part != TypeId::NON_PRIMITIVE {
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
            if group.iter().all(|it| it.optional) || group.iter().any(|it| this.is_being_resolved(it)) {
                return Ok(false);
            }
            let types = match this.try_map(group, |this, property| this.type_of_property(property)) {
                Ok(types) => types,
                Err(fault) => {
                    return this
                        .unless_alone(fault, "the parts of this intersection are taken to agree")
                        .map(|()| false);
                }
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
            other => other.is_unit() || self.is_pattern(id),
        }
    }
}
