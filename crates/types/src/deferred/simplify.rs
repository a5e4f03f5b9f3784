//! Plainer forms of deferred types, which relations and inference go by. Mirrors tsc's `getSimplifiedType`.

use crate::checker::{Checker, Task};
use crate::model::{Element, Env, Result, Type, TypeId};
use bagsakan_syntax::ConditionalNode;

impl<'p> Checker<'p> {
    /// What may be written to `T['a' | 'b']` must fit both keys, so `is_writing` makes a difference.
    pub fn simplified(&mut self, id: TypeId, is_writing: bool) -> Result {
        let work = |this: &mut Self| match this.get(id) {
            Type::Indexed(object, index) => Ok(this.simplified_indexed(object, index, is_writing)?.unwrap_or(id)),
            Type::Conditional(node, env) => Ok(this.simplified_conditional(node.0, env, is_writing)?.unwrap_or(id)),
            _ => Ok(id),
        };
        match self.get(id) {
            Type::Indexed(..) | Type::Conditional(..) => self.once(Task::Simplify(id, is_writing), work, |_| Ok(id)),
            _ => Ok(id),
        }
    }

    fn simplified_access(&mut self, object: TypeId, index: TypeId, is_writing: bool) -> Result {
        let found = self.indexed(object, index)?.unwrap_or(TypeId::UNKNOWN);
        self.simplified(found, is_writing)
    }

    fn simplified_indexed(
        &mut self,
        object: TypeId,
        written_index: TypeId,
        is_writing: bool,
    ) -> Result<Option<TypeId>> {
        let (object, index) = (self.simplified(object, is_writing)?, self.simplified(written_index, is_writing)?);
        let combine =
            |this: &mut Self, types: &[TypeId]| if is_writing { this.intersection(types) } else { this.union(types) };
        if let Type::Union(keys) = self.get(index) {
            let types = self.try_map(keys, |this, &key| this.simplified_access(object, key, is_writing))?;
            return combine(self, &types).map(Some);
        }
        if !self.get(index).is_instantiable()
            && let Some(distributed) = self.distribute_index(object, index, is_writing)?
        {
            return Ok(Some(distributed));
        }
        match self.get(object) {
            Type::Tuple { elements, .. }
                if self.types.is_generic_tuple(object) && self.get(index).primitive() == Some(TypeId::NUMBER) =>
            {
                let fixed = elements.iter().position(Element::is_variable).filter(|_| index != TypeId::NUMBER);
                let types = self.try_map(&elements[fixed.unwrap_or(0)..], |this, it| this.union_of_elements(&[*it]))?;
                combine(self, &types).map(Some)
            }
            Type::Mapped(node, env) if self.is_generic_mapped(object)? && !self.is_remapping(node.0, env)? => {
                let value = self.substitute_indexed_mapped(object, written_index)?;
                self.map_union(value, |this, it| this.simplified(it, is_writing)).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `(A | B)[K]` as `A[K] | B[K]`, and the same for an intersection.
    pub fn distribute_index(&mut self, object: TypeId, index: TypeId, is_writing: bool) -> Result<Option<TypeId>> {
        let (parts, is_union) = match self.get(object) {
            Type::Union(members) => (members, true),
            Type::Intersection(parts) if !self.defers_keyof(object)? => (parts, false),
            _ => return Ok(None),
        };
        let types = self.try_map(parts, |this, &part| this.simplified_access(part, index, is_writing))?;
        if is_union && !is_writing { self.union(&types) } else { self.intersection(&types) }.map(Some)
    }

    /// `{ [P in K]: Box<P> }[X]` as `Box<X>`. Mirrors tsc's `substituteIndexedMappedType`.
    pub fn substitute_indexed_mapped(&mut self, object: TypeId, index: TypeId) -> Result {
        let Type::Mapped(node, env) = self.get(object) else { return Ok(TypeId::UNKNOWN) };
        let is_optional = match node.optional {
            Some(true) => true,
            _ if self.is_generic(object)? => {
                self.modifiers_source(node.0, env)?.map_or(Ok(0), |it| self.combined_optionality(it))? > 0
            }
            _ => match self.base_constraint(index)? {
                Some(keys) => {
                    let members = self.members(object)?;
                    self.some(members.properties.iter().filter(|it| it.optional), |this, property| {
                        let key = this.key_type(property);
                        this.is_assignable(key, keys)
                    })?
                }
                None => false,
            },
        };
        self.mapped_value(node.0, env, index, is_optional, false)
    }

    /// `T extends U ? T : never` and `T extends U ? never : T`, where the test is settled but for being deferred.
    fn simplified_conditional(
        &mut self,
        node: &'p ConditionalNode,
        env: Env<'p>,
        is_writing: bool,
    ) -> Result<Option<TypeId>> {
        let [check, extends, then, otherwise] = self.conditional_parts(node, env)?;
        let (kept, keeps_matches) = match (then, otherwise) {
            (_, TypeId::NEVER) => (then, true),
            (TypeId::NEVER, _) => (otherwise, false),
            _ => return Ok(None),
        };
        if self.actual_type_variable(kept)? != self.actual_type_variable(check)? {
            return Ok(None);
        }
        let is_kept = if self.get(check) == Type::Any {
            true
        } else if self.is_always_assignable(check, extends)? {
            keeps_matches
        } else if self.intersection(&[check, extends])? == TypeId::NEVER {
            !keeps_matches
        } else {
            return Ok(None);
        };
        if is_kept { self.simplified(kept, is_writing) } else { Ok(TypeId::NEVER) }.map(Some)
    }
}
