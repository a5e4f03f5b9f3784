//! Mapped types: over keys, and homomorphically over unions, arrays and tuples.

use bagsakan_syntax::{ElementKind, Keyword, MappedNode, ParamId, TypeKind, TypeNode};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::checker::Checker;
use crate::faults::Result;
use crate::members::{Index, Key, Members, Property, Source};
use crate::model::{Decoration, Element, Env, Node, Type, TypeId};
use crate::tags::Remade;

impl<'p> Checker<'p> {
    pub(super) fn mapped(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result {
        let env = self.types.restrict(env, &node.captures);
        let param = self.homomorphic_param(node, env);
        if self.is_over_positions(node, env)? {
            self.note_positions(node, env.file);
        }
        let source = param.and_then(|param| Some((param, env.get(param)?)));
        let Some((param, source)) =
            source.filter(|&(_, it)| !matches!(self.types.decoration(it), Some(Decoration::Opaque(_))))
        else {
            return Ok(self.types.intern(Type::Mapped(Node(node), env)));
        };
        let source = self.force(source).and_then(|it| self.reduced(it))?;
        self.map_union(source, |this, member| {
            let mapped = this.map_homomorphic(node, env, param, member)?;
            match remade_by(node) {
                Some(remade) if mapped != member && !this.get(member).is_variable() => {
                    this.hand_on(member, mapped, remade)
                }
                _ => Ok(mapped),
            }
        })
    }

    /// The `T` of keys that come to `keyof T`.
    fn homomorphic_param(&mut self, node: &'p MappedNode, env: Env<'p>) -> Option<ParamId> {
        self.keys_operand(&node.keys, env).and_then(|it| self.declared_param(it))
    }

    fn map_homomorphic(&mut self, node: &'p MappedNode, env: Env<'p>, param: ParamId, source: TypeId) -> Result {
        let env = self.types.restrict(self.types.bind(env, &[(param, source)]), &node.captures);
        match self.get(source) {
            other if other.primitive().is_some() || other == Type::NonPrimitive => return Ok(source),
            _ if node.rename.is_some() => {}
            Type::Array { readonly, .. } => return self.map_array(node, env, readonly),
            Type::Any if self.is_constrained_to_lists(param, env)? => return self.map_array(node, env, false),
            Type::Tuple { elements, readonly } => return self.map_tuple(node, env, param, elements, readonly),
            Type::Intersection(parts) if parts.iter().all(|&part| self.get(part).is_list()) => {
                let parts = self.try_map(parts, |this, &part| this.map_homomorphic(node, env, param, part))?;
                return self.intersection(&parts);
            }
            _ => {}
        }
        Ok(self.types.intern(Type::Mapped(Node(node), env)))
    }

    fn is_constrained_to_lists(&mut self, param: ParamId, env: Env<'p>) -> Result<bool> {
        let Some(node) = &self.param(param, env)?.constraint else { return Ok(false) };
        // It may mention parameters that `env` has dropped.
        let constraint = self.as_declared(node, env).or_else(|| self.evaluate(node, env).ok());
        Ok(constraint.is_some_and(|it| self.types.constituents(it).iter().all(|&it| self.get(it).is_list())))
    }

    fn map_array(&mut self, node: &'p MappedNode, env: Env<'p>, readonly: bool) -> Result {
        let element = self.mapped_element(node, env, TypeId::NUMBER, true)?;
        Ok(self.types.array(element, node.readonly.unwrap_or(readonly)))
    }

    fn map_tuple(
        &mut self,
        node: &'p MappedNode,
        env: Env<'p>,
        param: ParamId,
        elements: &[Element],
        readonly: bool,
    ) -> Result {
        let fixed = elements.iter().position(Element::is_variable).unwrap_or(elements.len());
        let mapped = self.try_map(elements.iter().enumerate(), |this, (at, element)| {
            let was_optional = element.kind == ElementKind::Optional;
            let value = if at < fixed {
                let key = this.types.string(&at.to_string());
                this.mapped_element(node, env, key, was_optional)?
            } else if element.kind == ElementKind::Variadic {
                this.map_union(element.value, |this, list| this.map_homomorphic(node, env, param, list))?
            } else {
                // Past a rest element there are no positions, so each is mapped as an array of its own.
                let list = this.types.array(element.value, false);
                this.mapped_element(node, this.types.bind(env, &[(param, list)]), TypeId::NUMBER, true)?
            };
            let kind = match (node.optional, element.kind) {
                (Some(true), ElementKind::Required) => ElementKind::Optional,
                (Some(false), ElementKind::Optional) => ElementKind::Required,
                (_, kind) => kind,
            };
            Ok(Element {
                kind,
                value: if kind == ElementKind::Optional { this.modified_element(value, true)? } else { value },
            })
        })?;
        self.tuple(&mapped, node.readonly.unwrap_or(readonly))
    }

    fn mapped_element(&mut self, node: &'p MappedNode, env: Env<'p>, key: TypeId, was_optional: bool) -> Result {
        // Lazy, so that a mapped type can go through a list that holds itself.
        let captures = [&node.captures[..], &[node.key]].concat();
        let value = self.argument(&node.value, self.types.bind(env, &[(node.key, key)]), &Some(captures.into()))?;
        match node.optional {
            Some(adds) if adds || was_optional => self.modified_element(value, adds),
            _ => Ok(value),
        }
    }

    pub fn mapped_value(
        &mut self,
        node: &'p MappedNode,
        env: Env<'p>,
        key: TypeId,
        adds: bool,
        strips: bool,
    ) -> Result {
        let mut value = self.evaluate(&node.value, self.types.bind(env, &[(node.key, key)]))?;
        if let Some(array) = self.rebuilt_array(node, value)
            && let Ok(Some(source)) = self.modifiers_source(node, env)
            && let Ok(Some(original)) = self.indexed(source, key)
        {
            value = self.hand_on_to_array(original, array, value)?;
        }
        match (adds, strips) {
            (true, _) => self.optional(value),
            (_, true) => self.not_optional(value),
            _ => Ok(value),
        }
    }

    /// The type whose modifiers are copied: `T` in `[K in keyof T]`, or in `[P in K]` where `K extends keyof T`.
    pub fn modifiers_source(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Option<TypeId>> {
        let source = match &node.keys.kind {
            TypeKind::Keyof(operand) => self.evaluate(operand, env)?,
            _ => {
                let keys = match self.bare_param(&node.keys, env) {
                    Some(param) => self.param(param, env)?.constraint.as_ref().unwrap_or(&node.keys),
                    None => &node.keys,
                };
                let Some(operand) = self.keys_operand(keys, env) else { return Ok(None) };
                match self.declared_param(operand).filter(|&it| !self.is_handed_to(it, node, env)) {
                    Some(param) => match &self.param(param, env)?.constraint {
                        Some(constraint) => self.evaluate(constraint, env).unwrap_or(TypeId::UNKNOWN),
                        None => return Ok(None),
                    },
                    None => self.substitute(operand, env)?,
                }
            }
        };
        self.reduced(source).map(Some)
    }

    fn mapped_keys(&mut self, node: &'p MappedNode, env: Env<'p>, source: Option<TypeId>) -> Result<Vec<TypeId>> {
        let Some(source) = source.filter(|_| matches!(node.keys.kind, TypeKind::Keyof(_))) else {
            let keys = self.evaluate(&node.keys, env)?;
            return Ok(match (&node.keys.kind, self.types.constituents(keys)) {
                (TypeKind::Keyword(Keyword::Any), _) => self.types.constituents(TypeId::PROPERTY_KEY).to_vec(),
                // Even no key at all is renamed.
                (_, []) => vec![TypeId::NEVER],
                (_, keys) => keys.to_vec(),
            });
        };
        if self.get(source) == Type::Any {
            return Ok(vec![TypeId::STRING]);
        }
        let members = self.listed_members(source)?;
        let mut keys: Vec<TypeId> =
            members.properties.iter().filter(|it| it.hidden.is_none()).map(|it| self.listed_key(it)).collect();
        keys.extend(members.indexes.iter().map(|index| index.tagged_key.unwrap_or(index.key)));
        Ok(keys)
    }

    /// Over a parameter that is constrained to lists, the compiler takes the key for a position, whatever is passed.
    fn is_over_positions(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<bool> {
        match self.homomorphic_param(node, env) {
            Some(param) if node.rename.is_none() => self.is_constrained_to_lists(param, env),
            _ => Ok(false),
        }
    }

    fn positions_only(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Option<TypeId>> {
        if !self.is_over_positions(node, env)? {
            return Ok(None);
        }
        let numeric = self.template(&["", ""], &[TypeId::NUMBER])?;
        self.union(&[TypeId::NUMBER, numeric]).map(Some)
    }

    pub(super) fn names_of_key(&mut self, node: &'p MappedNode, env: Env<'p>, key: TypeId) -> Result {
        node.rename.as_ref().map_or(Ok(key), |rename| self.evaluate(rename, self.types.bind(env, &[(node.key, key)])))
    }

    /// `keyof` a mapped type with an `as` clause.
    pub(super) fn renamed_keys(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result {
        let source = self.modifiers_source(node, env)?;
        let keys = self.mapped_keys(node, env, source)?;
        let mut names = self.try_map(keys, |this, key| this.names_of_key(node, env, key))?;
        names.extend(names.contains(&TypeId::STRING).then_some(TypeId::NUMBER));
        self.union(&names)
    }

    pub fn mapped_members(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Members<'p>> {
        self.note_place(env.at(node.span));
        let source = self.modifiers_source(node, env)?;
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
        let positions = self.positions_only(node, env)?;
        for (name, (keys, names)) in named {
            // The first of them gives the modifiers.
            let first = match source {
                Some(source) if keys.len() > 1 && matches!(node.keys.kind, TypeKind::Keyof(_)) => {
                    let keys: Vec<Key<'p>> = keys.iter().filter_map(|&it| self.key_of_type(it)).collect();
                    self.first_listed(source, &keys)?
                }
                _ => self.key_of_type(keys[0]),
            };
            let original = match source.zip(first) {
                Some((source, key)) => self.property(source, key)?,
                None => None,
            };
            let was_optional = original.is_some_and(|it| it.optional);
            let optional = node.optional.unwrap_or(was_optional);
            let key = self.union(&keys)?;
            let key = positions.map_or(Ok(key), |positions| self.intersection(&[key, positions]))?;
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
        let was_readonly = original.is_some_and(|it| it.indexes.iter().any(|it| it.key == index_key && it.readonly));
        let source = Source::Mapped { node, env, key, adds: node.optional == Some(true), strips: false };
        let mut index = Index {
            tagged_key: (self.types.plain(name) != name).then_some(name),
            readonly: node.readonly.unwrap_or(was_readonly),
            ..Index::new(index_key, self.slot(source))
        };
        if let Some(at) = members.indexes.iter().position(|it| it.key == index_key) {
            let known = members.indexes.remove(at);
            index.value = self.slot(Source::Union(self.types.slice(&[known.value, index.value])));
        }
        members.indexes.push(index);
        Ok(())
    }

    /// The key of the index signature that a type stands for, if it can be one.
    pub fn index_key(&self, id: TypeId) -> Option<TypeId> {
        match self.get(id) {
            _ if self.types.is_generic(id) => None,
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

fn remade_by(node: &MappedNode) -> Option<Remade> {
    if is_copy(node) { Some(Remade::Not) } else { Remade::by(node) }
}

/// Whether a mapped type is `{ [K in keyof T]: T[K] }`, with no modifier that loosens it.
fn is_copy(node: &MappedNode) -> bool {
    let param = |node: &TypeNode| if let TypeKind::Param(param) = node.kind { Some(param) } else { None };
    let (TypeKind::Keyof(source), TypeKind::Indexed(pair)) = (&node.keys.kind, &node.value.kind) else { return false };
    node.rename.is_none()
        && node.optional != Some(true)
        && param(source).is_some()
        && pair.each_ref().map(param) == [param(source), Some(node.key)]
}
