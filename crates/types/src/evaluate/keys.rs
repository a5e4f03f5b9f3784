//! `keyof`.

use crate::checker::{Checker, Task};
use crate::model::{Env, Key, Result, Type, TypeId};
use bagsakan_syntax::{MappedNode, TypeKind};

impl<'p> Checker<'p> {
    /// Mirrors tsc's `getIndexType`.
    pub fn keyof(&mut self, id: TypeId) -> Result {
        let id = self.reduced(self.types.plain(id))?;
        match self.get(id) {
            Type::Substitution { base, constraint: TypeId::UNKNOWN } => self.keyof(base).map(|it| self.no_infer(it)),
            Type::Substitution { base, constraint } if !self.types.has_params(id) => {
                self.substitution_intersection(base, constraint).and_then(|it| self.keyof(it))
            }
            _ if self.defers_keyof(id)? => Ok(self.types.intern(Type::Keyof(id))),
            _ => self.keyof_as_it_stands(id),
        }
    }

    /// The keys of a type, even of a union that an argument could yet take a member from.
    pub fn keyof_as_it_stands(&mut self, id: TypeId) -> Result {
        let of_parts = |this: &mut Self, parts: &[TypeId]| this.try_map(parts, |this, &it| this.keyof(it));
        let work = |this: &mut Self| match this.get(id) {
            Type::Union(members) => of_parts(this, members).and_then(|keys| this.intersection(&keys)),
            Type::Intersection(parts) => of_parts(this, parts).and_then(|keys| this.union(&keys)),
            Type::Mapped(node, env) => this.keys_of_mapped(id, node.0, env),
            _ => this.keys_of_members(id),
        };
        match self.get(id) {
            _ if id == TypeId::WILDCARD => Ok(id),
            Type::Any | Type::Never => Ok(TypeId::PROPERTY_KEY),
            _ => self.once(Task::Keyof(id), work, work),
        }
    }

    /// Mirrors tsc's `shouldDeferIndexType`.
    pub fn defers_keyof(&mut self, id: TypeId) -> Result<bool> {
        match self.get(id) {
            _ if !self.types.has_params(id) => Ok(false),
            Type::Mapped(node, env) => Ok(node.rename.is_some()
                && self.is_generic_mapped(id)?
                && (!self.has_distributive_name(node.0, env)? || self.is_remapping(node.0, env)?)),
            Type::Union(_) => self.is_generic_reducible(id),
            Type::Intersection(parts) => {
                Ok(parts.contains(&TypeId::EMPTY) && parts.iter().any(|&it| self.get(it).is_instantiable()))
            }
            other => Ok(other.is_instantiable_non_primitive() || self.types.is_generic_tuple(id)),
        }
    }

    /// Whether an `as` clause makes of a union of keys what it makes of each.
    fn has_distributive_name(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<bool> {
        let key = self.mapped_key(node, env);
        let mut pending = vec![self.names_of_key(node, env, key)?];
        while let Some(id) = pending.pop() {
            match self.get(id) {
                Type::Keyof(_) => return Ok(false),
                Type::Conditional(node, env)
                    if self.distributed_param(node.0, env.file)?.is_none()
                        || self.evaluate(&node.0.check, env)? != key =>
                {
                    return Ok(false);
                }
                Type::Union(parts) | Type::Intersection(parts) | Type::Template { holes: parts, .. } => {
                    pending.extend(parts)
                }
                Type::Indexed(one, other) | Type::Substitution { base: one, constraint: other } => {
                    pending.extend([one, other])
                }
                Type::Cased(_, inner) => pending.push(inner),
                _ => {}
            }
        }
        Ok(true)
    }

    fn keys_of_mapped(&mut self, id: TypeId, node: &'p MappedNode, env: Env<'p>) -> Result {
        let keys = self.mapped_constraint(node, env)?;
        let mut names = if node.rename.is_none() {
            return Ok(keys);
        } else if !self.is_generic_index(keys)? {
            self.renamed_keys(node, env)?
        } else if matches!(node.keys.kind, TypeKind::Keyof(_)) {
            return Ok(self.types.intern(Type::Keyof(id)));
        } else {
            let keys = self.types.constituents(keys);
            self.try_map(keys, |this, &key| this.names_of_key(node, env, key))?
        };
        names.extend(names.contains(&TypeId::STRING).then_some(TypeId::NUMBER));
        self.union(&names)
    }

    pub fn keys_of_members(&mut self, id: TypeId) -> Result {
        let members = self.listed_members(id)?;
        let public = members.properties.iter().filter(|it| it.hidden.is_none());
        let mut keys: Vec<TypeId> = public.map(|property| self.listed_key(property)).collect();
        // An enum object can be indexed by its values, but they are no keys of it.
        for index in members.indexes.iter().filter(|_| !matches!(self.get(id), Type::Static(_))) {
            keys.push(index.key);
            keys.extend((index.key == TypeId::STRING).then_some(TypeId::NUMBER));
        }
        self.union(&keys)
    }

    /// The one key that a literal or a unique symbol stands for.
    pub fn key_of_type(&self, id: TypeId) -> Option<Key<'p>> {
        match self.get(id) {
            Type::UniqueSymbol(symbol) => Some(Key::Symbol(symbol)),
            other if other.primitive() == Some(TypeId::NUMBER) => {
                Some(Key::Text(self.types.arena.alloc_str(&other.value()?.text())))
            }
            _ => self.string_value(id).map(Key::Text),
        }
    }
}
