//! Types that depend on a type parameter: which ones are deferred, and what is known of them meanwhile.

mod constraints;
mod simplify;
mod substitution;

use crate::checker::Checker;
use crate::instantiate::Mapper;
use crate::model::{Result, Type, TypeId};

impl Checker<'_> {
    /// Whether its form depends on a type parameter, as that of `T` does and that of `T[]` does not.
    pub fn is_generic(&mut self, id: TypeId) -> Result<bool> {
        Ok(self.is_generic_object(id)? || self.is_generic_index(id)?)
    }

    /// Whether its members cannot be told yet.
    pub fn is_generic_object(&mut self, id: TypeId) -> Result<bool> {
        self.has_generic_part(id, &|this, part| Ok(this.types.is_generic_tuple(part) || this.is_generic_mapped(part)?))
    }

    /// Whether the keys that it stands for cannot be told yet.
    pub fn is_generic_index(&mut self, id: TypeId) -> Result<bool> {
        self.has_generic_part(id, &|this, part| Ok(this.get(part).is_instantiable() && !this.is_pattern(part)))
    }

    fn has_generic_part(&mut self, id: TypeId, test: &dyn Fn(&mut Self, TypeId) -> Result<bool>) -> Result<bool> {
        match self.get(id) {
            _ if !self.types.has_params(id) => Ok(false),
            Type::Union(parts) | Type::Intersection(parts) => {
                self.some(parts, |this, &it| this.has_generic_part(it, test))
            }
            Type::Substitution { base, constraint } => {
                self.some([base, constraint], |this, it| this.has_generic_part(it, test))
            }
            other => Ok(other.is_instantiable_non_primitive() || test(self, id)?),
        }
    }

    pub fn is_generic_mapped(&mut self, id: TypeId) -> Result<bool> {
        let Type::Mapped(node, env) = self.get(id) else { return Ok(false) };
        if !self.types.has_params(id) {
            return Ok(false);
        }
        let keys = self.mapped_constraint(node.0, env)?;
        Ok(self.is_generic_index(keys)?
            || (node.rename.is_some()
                && self.names_of_key(node.0, env, keys).and_then(|it| self.is_generic_index(it))?))
    }

    /// Whether some argument could make the discriminants of an intersection conflict, and so take it away. Mirrors
    /// tsc's `isGenericReducibleType`.
    pub fn is_generic_reducible(&mut self, id: TypeId) -> Result<bool> {
        if !self.types.has_params(id) || !self.types.has_intersection(id) {
            return Ok(false);
        }
        let members = self.types.constituents(id);
        self.some(members, |this, &member| {
            if !matches!(this.get(member), Type::Intersection(_)) {
                return Ok(false);
            }
            let unheard_of = this.types.string("\0");
            let filled = this.instantiate(member, Mapper::All(unheard_of))?;
            Ok(this.reduced(filled)? != filled)
        })
    }

    /// Whether `source` is assignable to `target` for all arguments.
    pub fn is_always_assignable(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let (source, target) = (self.restrictive(source)?, self.restrictive(target)?);
        self.is_assignable(source, target)
    }

    /// Whether `source` may be assignable to `target` for some arguments.
    pub fn is_ever_assignable(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let (source, target) = (self.permissive(source)?, self.permissive(target)?);
        self.is_assignable(source, target)
    }
}
