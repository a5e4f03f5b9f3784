//! What a deferred type is sure to fit, whatever the arguments.

use crate::checker::{Checker, ImpliedConstraint, Task};
use crate::model::{Element, Env, Marker, Result, Type, TypeId};
use bagsakan_syntax::{ConditionalNode, ElementKind, ParamId};

/// The compiler follows no chain of constraints further than this.
const MAX_DEPTH: usize = 50;

impl<'p> Checker<'p> {
    pub fn imply_constraint(&mut self, param: TypeId, place: ImpliedConstraint<'p>) {
        let places = self.implied_constraints.entry(param).or_default();
        places.extend((!places.contains(&place)).then_some(place));
    }

    /// One step towards the base constraint. Mirrors tsc's `getConstraintOfType`.
    pub fn constraint_of(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        self.descend(|this| match this.get(id) {
            Type::Param(param, env) => this.constraint_of_param(param, env),
            Type::Marker(Marker::Sub) => Ok(Some(this.types.intern(Type::Marker(Marker::Super)))),
            Type::Marker(_) | Type::Unconstrained(_) => Ok(None),
            Type::Indexed(object, index) => this.constraint_of_indexed(object, index),
            Type::Conditional(node, env) => match this.distributive_constraint(node.0, env)? {
                None => this.default_constraint(node.0, env).map(Some),
                found => Ok(found),
            },
            _ => this.base_constraint(id),
        })
    }

    fn constraint_of_param(&mut self, param: ParamId, env: Env<'p>) -> Result<Option<TypeId>> {
        let declaration = self.param(param, env)?;
        let Some(node) = &declaration.constraint else { return self.implied_constraint(param, env) };
        let siblings: Vec<ParamId> = declaration.siblings.clone().map(ParamId).collect();
        let env = if env.bindings.is_empty() { env } else { self.bind_copies(env, &siblings).0 };
        // `T extends any` says nothing.
        if self.declared_type_of(node, env.file)? == TypeId::ANY {
            return Ok(Some(TypeId::UNKNOWN));
        }
        self.evaluate(node, env).map(Some)
    }

    fn implied_constraint(&mut self, param: ParamId, env: Env<'p>) -> Result<Option<TypeId>> {
        let own = self.types.param(env.file, param);
        let mut constraints = Vec::new();
        for place in self.implied_constraints.get(&own).cloned().unwrap_or_default() {
            constraints.extend(match place {
                ImpliedConstraint::Argument { reference, symbol, at } => {
                    self.constraint_of_argument(reference.0, env.file, symbol, at)?.filter(|&it| it != own)
                }
                ImpliedConstraint::ValueOf(mapped) => {
                    let keys = self.declared_type_of(&mapped.0.keys, env.file)?;
                    Some(self.evaluate(&mapped.0.value, self.types.bind(env, &[(mapped.key, keys)]))?)
                }
            });
        }
        if constraints.is_empty() { Ok(None) } else { self.intersection(&constraints).map(Some) }
    }

    pub fn simplified_or_constraint(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        let simplified = self.simplified(id, false)?;
        if simplified == id { self.constraint_of(id) } else { Ok(Some(simplified)) }
    }

    fn constraint_of_indexed(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        if self.is_mapped_with_generic_key(object, index)? {
            return self.substitute_indexed_mapped(object, index).map(Some);
        }
        if let Some(key) = self.simplified_or_constraint(index)?.filter(|&it| it != index)
            && let Some(found) = self.indexed(object, key)?
        {
            return Ok(Some(found));
        }
        match self.simplified_or_constraint(object)?.filter(|&it| it != object) {
            Some(object) => self.indexed(object, index),
            None => Ok(None),
        }
    }

    /// Mirrors tsc's `isMappedTypeGenericIndexedAccess`.
    pub fn is_mapped_with_generic_key(&mut self, object: TypeId, index: TypeId) -> Result<bool> {
        Ok(matches!(self.get(object), Type::Mapped(node, _) if node.optional != Some(false) && node.rename.is_none())
            && !self.is_generic_mapped(object)?
            && self.is_generic_index(index)?)
    }

    /// Either branch, but for one that is `any`.
    pub fn default_constraint(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result {
        let (then, otherwise) = (self.inferred_true_type(node, env)?, self.evaluate(&node.otherwise, env)?);
        match (self.get(then), self.get(otherwise)) {
            (Type::Any, _) => Ok(otherwise),
            (_, Type::Any) => Ok(then),
            _ => self.union(&[then, otherwise]),
        }
    }

    /// What a distributive conditional type makes of the constraint of what it checks.
    pub fn distributive_constraint(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<Option<TypeId>> {
        let Some(param) = self.distributed_param(node, env.file)? else { return Ok(None) };
        let check = self.evaluate(&node.check, env)?;
        let Some(constraint) = self.simplified_or_constraint(check)?.filter(|&it| it != check) else { return Ok(None) };
        let env = self.types.restrict(self.types.bind(env, &[(param, constraint)]), &node.captures);
        Ok(Some(self.conditional(node, env, true)?).filter(|&it| it != TypeId::NEVER))
    }

    /// The first constraint that is not deferred itself. Mirrors tsc's `getBaseConstraintOfType`.
    pub fn base_constraint(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        let data = self.get(id);
        if data.is_instantiable()
            || matches!(data, Type::Union(_) | Type::Intersection(_))
            || self.types.is_generic_tuple(id)
        {
            self.base_constraint_at(id, 0)
        } else {
            Ok(None)
        }
    }

    pub fn base_constraint_or_self(&mut self, id: TypeId) -> Result {
        Ok(self.base_constraint(id)?.unwrap_or(id))
    }

    fn base_constraint_at(&mut self, id: TypeId, depth: usize) -> Result<Option<TypeId>> {
        if !self.types.could_contain_type_variables(id) && !matches!(self.get(id), Type::Cased(..)) {
            return Ok(Some(id));
        }
        // No constraint is a type parameter, so one can stand for "none" among the remembered results.
        let none = self.types.intern(Type::Marker(Marker::Other));
        let work = |this: &mut Self| {
            if depth >= MAX_DEPTH {
                return Err(this.undecided("the constraint of a type that keeps unfolding"));
            }
            let simplified = this.simplified(id, false)?;
            Ok(this.compute_base_constraint(simplified, depth + 1)?.unwrap_or(none))
        };
        Ok(Some(self.once(Task::BaseConstraint(id), work, |_| Ok(none))?).filter(|&it| it != none))
    }

    fn compute_base_constraint(&mut self, id: TypeId, depth: usize) -> Result<Option<TypeId>> {
        let of_all =
            |this: &mut Self, types: &[TypeId]| this.try_map(types, |this, &it| this.base_constraint_at(it, depth));
        let next = match self.get(id) {
            Type::Union(members) => {
                let members: Option<Vec<TypeId>> = of_all(self, members)?.into_iter().collect();
                return members.map(|it| self.union(&it)).transpose();
            }
            Type::Intersection(parts) => {
                let parts: Vec<TypeId> = of_all(self, parts)?.into_iter().flatten().collect();
                return (!parts.is_empty()).then(|| self.intersection(&parts)).transpose();
            }
            Type::Keyof(_) => return Ok(Some(TypeId::PROPERTY_KEY)),
            Type::Template { texts, holes } => {
                let holes: Option<Vec<TypeId>> = of_all(self, holes)?.into_iter().collect();
                return holes.map_or(Ok(TypeId::STRING), |it| self.template(texts, &it)).map(Some);
            }
            Type::Cased(casing, inner) => {
                let constraint = self.base_constraint_at(inner, depth)?.filter(|&it| it != inner);
                return constraint.map_or(Ok(TypeId::STRING), |it| self.cased(casing, it)).map(Some);
            }
            Type::Tuple { elements, readonly } if self.types.is_generic_tuple(id) => {
                let elements = self.try_map(elements, |this, &it| this.spread_of_constraint(it, depth))?;
                return self.tuple(&elements, readonly).map(Some);
            }
            Type::Indexed(object, index) if self.is_mapped_with_generic_key(object, index)? => {
                Some(self.substitute_indexed_mapped(object, index)?)
            }
            Type::Indexed(object, index) => match of_all(self, &[object, index])?[..] {
                [Some(object), Some(index)] => self.indexed(object, index)?,
                _ => None,
            },
            Type::Substitution { base, constraint } => Some(self.substitution_intersection(base, constraint)?),
            other if other.is_instantiable_non_primitive() => self.constraint_of(id)?,
            _ => return Ok(Some(id)),
        };
        next.map_or(Ok(None), |it| self.base_constraint_at(it, depth))
    }

    fn spread_of_constraint(&mut self, element: Element, depth: usize) -> Result<Element> {
        if element.kind == ElementKind::Variadic
            && self.get(element.value).is_type_parameter()
            && let Some(value) = self.base_constraint_at(element.value, depth)?.filter(|&it| it != TypeId::NEVER)
            && self
                .types
                .constituents(value)
                .iter()
                .all(|&it| self.get(it).is_list() && !self.types.is_generic_tuple(it))
        {
            return Ok(Element { value, ..element });
        }
        Ok(element)
    }

    /// The type whose members can be read from a value of this one. Mirrors tsc's `getApparentType`, but that a
    /// primitive stays: `members` knows its wrapper.
    pub fn apparent(&mut self, id: TypeId) -> Result {
        let id = match self.get(id) {
            _ if !self.types.could_contain_type_variables(id) => return Ok(id),
            other if other.is_instantiable() => self.base_constraint(id)?.unwrap_or(TypeId::UNKNOWN),
            _ => id,
        };
        // A mapped type over a parameter that is constrained to lists is a list.
        if let Type::Mapped(node, env) = self.get(id)
            && node.rename.is_none()
            && let Some(param) = self.homomorphic_param(node.0, env)?
            && let Some(source) = self.modifiers_source(node.0, env)?
        {
            let base = if self.is_generic_mapped(source)? {
                Some(self.apparent(source)?)
            } else {
                self.base_constraint(source)?
            };
            let is_list = |this: &Self, it: &TypeId| this.parts_of(it).iter().all(|&it| this.get(it).is_list());
            if let Some(base) =
                base.filter(|&it| it != TypeId::NEVER && self.types.constituents(it).iter().all(|it| is_list(self, it)))
            {
                let env = self.types.restrict(self.types.bind(env, &[(param, base)]), &node.captures);
                return self.mapped(node.0, env);
            }
        }
        Ok(id)
    }

    /// What the constraints of an intersection's parts come to together, where that may say more than each alone.
    /// Mirrors tsc's `getEffectiveConstraintOfIntersection`.
    pub fn effective_constraint(&mut self, parts: &[TypeId], is_for_union: bool) -> Result<Option<TypeId>> {
        let (mut constraints, mut primitives) = (Vec::new(), Vec::new());
        for &part in parts {
            if self.get(part).is_instantiable() {
                let mut constraint = self.constraint_of(part)?;
                while let Some(next) = constraint.filter(|&it| {
                    self.get(it).is_type_parameter() || matches!(self.get(it), Type::Keyof(_) | Type::Conditional(..))
                }) {
                    constraint = self.constraint_of(next)?.filter(|&it| it != next);
                }
                constraints
                    .extend(constraint.into_iter().flat_map(|it| [it].into_iter().chain(is_for_union.then_some(part))));
            } else if self.get(part).primitive().is_some() || matches!(part, TypeId::NON_PRIMITIVE | TypeId::EMPTY) {
                primitives.push(part);
            }
        }
        if constraints.is_empty() || (!is_for_union && primitives.is_empty()) {
            return Ok(None);
        }
        self.intersection_as_it_stands(&[constraints, primitives].concat()).map(Some)
    }
}
