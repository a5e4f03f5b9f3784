//! The keys and members that a mapped type comes to.

use bagsakan_syntax::{MappedNode, TypeKind};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::mapped::{is_copy, remade_by};
use crate::checker::Checker;
use crate::model::{Env, Index, Key, Members, Property, Result, Source, Type, TypeId};

impl<'p> Checker<'p> {
    /// `source` is the apparent type of the one whose modifiers are copied.
    fn mapped_keys(&mut self, node: &'p MappedNode, env: Env<'p>, source: Option<TypeId>) -> Result<Vec<TypeId>> {
        let Some(source) = source.filter(|_| matches!(node.keys.kind, TypeKind::Keyof(_))) else {
            let keys = self.mapped_constraint(node, env).and_then(|it| self.lower_bound_of_keys(it))?;
            return Ok(match self.types.constituents(keys) {
                // Even no key at all is renamed.
                [] => vec![TypeId::NEVER],
                keys => keys.to_vec(),
            });
        };
        if self.get(source) == Type::Any {
            return Ok(vec![TypeId::STRING]);
        }
        let members = self.listed_members(source)?;
        // A private property counts as the key `never`, which an `as` clause may still give a name.
        let key = |it: &&Property<'p>| if it.hidden.is_some() { TypeId::NEVER } else { self.listed_key(it) };
        let mut keys: Vec<TypeId> = members.properties.iter().map(key).collect();
        keys.extend(members.indexes.iter().map(|index| index.tagged_key.unwrap_or(index.key)));
        Ok(keys)
    }

    /// The keys that are there for any arguments. Mirrors tsc's `getLowerBoundOfKeyType`.
    fn lower_bound_of_keys(&mut self, keys: TypeId) -> Result {
        if !self.types.has_params(keys) {
            return self.unstuck(keys);
        }
        self.descend(|this| match this.get(keys) {
            Type::Keyof(operand) => match this.apparent(operand)? {
                tuple if this.types.is_generic_tuple(tuple) => this.keys_of_members(tuple),
                other => this.keyof(other),
            },
            Type::Conditional(node, env) if let Some(param) = this.distributed_param(node.0, env.file)? => {
                let check = this.evaluate(&node.0.check, env)?;
                let bound = this.lower_bound_of_keys(check)?;
                let env = this.types.restrict(this.types.bind(env, &[(param, bound)]), &node.0.captures);
                if bound == check { Ok(keys) } else { this.conditional(node.0, env, false) }
            }
            Type::Union(_) => this.map_union(keys, Self::lower_bound_of_keys),
            Type::Intersection(parts) => {
                this.try_map(parts, |this, &it| this.lower_bound_of_keys(it)).and_then(|it| this.intersection(&it))
            }
            _ => Ok(keys),
        })
    }

    fn apparent_source(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Option<TypeId>> {
        self.modifiers_source(node, env)?.map(|it| self.apparent(it)).transpose()
    }

    /// The names that an `as` clause gives the keys that are known so far.
    pub fn renamed_keys(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Vec<TypeId>> {
        let source = self.apparent_source(node, env)?;
        let keys = self.mapped_keys(node, env, source)?;
        self.try_map(keys, |this, key| this.names_of_key(node, env, key))
    }

    /// The property that gives its modifiers to the one name that some keys have: that of the first key.
    fn modifiers_property(
        &mut self,
        node: &'p MappedNode,
        source: TypeId,
        keys: &[TypeId],
    ) -> Result<Option<&'p Property<'p>>> {
        let keys: Vec<Option<Key<'p>>> = keys.iter().map(|&it| self.key_of_type(it)).collect();
        let all = self.try_map(&keys, |this, key| key.map_or(Ok(None), |it| this.property(source, it)))?;
        let modifiers = |it: &Option<&Property>| {
            (
                it.is_some_and(|it| it.optional) && node.optional != Some(true),
                node.readonly.or(Some(it.is_some_and(|it| it.readonly))),
            )
        };
        if all.iter().all(|it| modifiers(it) == modifiers(&all[0])) {
            return Ok(all[0]);
        }
        let named: Vec<Key<'p>> = keys.into_iter().flatten().collect();
        let first =
            if matches!(node.keys.kind, TypeKind::Keyof(_)) { self.first_listed(source, &named)? } else { None };
        match first {
            Some(key) => self.property(source, key),
            None => self.needs_order_of_union().map(|()| all[0]),
        }
    }

    pub fn mapped_members(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Members<'p>> {
        self.note_place(env.at(node.span));
        let source = self.apparent_source(node, env)?;
        // `Readonly<Map<K, V>>` is still a map.
        let copied = source.filter(|&it| is_copy(node) && self.get(it).is_object());
        // Several keys may be renamed to one name.
        let mut named: IndexMap<Key<'p>, (Vec<TypeId>, Vec<TypeId>), FxBuildHasher> = IndexMap::default();
        let mut members = Members::default();
        for key in self.mapped_keys(node, env, source)? {
            let names = self.names_of_key(node, env, key)?;
            for &name in self.types.constituents(names) {
                if let Some(text) = self.key_of_type(name) {
                    let (keys, names) = named.entry(text).or_default();
                    keys.push(key);
                    names.push(name);
                } else if let Some(index_key) = self.index_key(name) {
                    self.add_mapped_index(&mut members, node, env, [key, name, index_key], source)?;
                }
            }
        }
        self.spend(named.len())?;
        for (name, (keys, names)) in named {
            let original = source.map_or(Ok(None), |it| self.modifiers_property(node, it, &keys))?;
            let was_optional = original.is_some_and(|it| it.optional);
            let optional = node.optional.unwrap_or(was_optional);
            let key = self.union(&keys)?;
            let value = Source::Mapped { node, env, key, adds: optional, strips: was_optional && !optional };
            members.add(self.types.arena.alloc(Property {
                name: Some(self.union(&names)?),
                optional,
                readonly: node.readonly.unwrap_or(original.is_some_and(|it| it.readonly)),
                is_on_prototype: original.is_some_and(|it| it.is_on_prototype || (it.is_builtin && it.is_method)),
                is_builtin: original.is_some_and(|it| it.is_builtin) && optional == was_optional && copied.is_some(),
                ..Property::new(name, value)
            }));
        }
        if let (Some(source), Some(remade)) = (source, remade_by(node))
            && self.get(source).is_object()
        {
            let own = self.untagged(source)?.1.into_iter().filter(|it| !it.is_unchecked());
            members.tags = self.members(source)?.tags.iter().copied().chain(own).map(|it| it.after(remade)).collect();
        }
        if let Some(source) = copied {
            let original = self.members(source)?;
            members.carriers.clone_from(&original.carriers);

            members.indexes.iter_mut().for_each(|index| {
                index.is_builtin = original.indexes.iter().any(|it| it.is_builtin && it.key == index.key)
            });
        }
        Ok(members)
    }

    fn add_mapped_index(
        &mut self,
        members: &mut Members<'p>,
        node: &'p MappedNode,
        env: Env<'p>,
        [key, name, index_key]: [TypeId; 3],
        source: Option<TypeId>,
    ) -> Result<()> {
        let original = source.map(|source| self.members(source)).transpose()?;
        let covering = original.map_or(Ok(Vec::new()), |it| self.applicable_indexes(&it, name))?;
        let was_readonly = !covering.is_empty() && covering.iter().all(|it| it.readonly);
        let source = Source::Mapped { node, env, key, adds: node.optional == Some(true), strips: false };
        let mut index = Index {
            tagged_key: (self.types.plain(name) != name).then_some(name),
            readonly: node.readonly.unwrap_or(was_readonly),
            ..Index::new(index_key, self.slot(source))
        };
        if let Some(at) = members.indexes.iter().position(|it| it.key == index_key) {
            let known = members.indexes.remove(at);
            index.readonly |= known.readonly;
            index.value = self.slot(Source::Union(self.types.slice(&[known.value, index.value])));
        }
        members.indexes.push(index);
        Ok(())
    }

    /// The key of the index signature that a type stands for, if it can be one.
    pub fn index_key(&self, id: TypeId) -> Option<TypeId> {
        match self.get(id) {
            _ if self.types.has_params(id) => None,
            Type::Any => Some(TypeId::STRING),
            Type::EnumMember { value: None, .. } => Some(TypeId::NUMBER),
            Type::String | Type::Number | Type::Symbol | Type::Template { .. } | Type::Cased(..) | Type::Unsolved => {
                Some(self.types.plain(id))
            }
            Type::Intersection(parts) => {
                parts.iter().any(|&part| self.index_key(part).is_some()).then(|| self.types.plain(id))
            }
            _ => None,
        }
    }
}
