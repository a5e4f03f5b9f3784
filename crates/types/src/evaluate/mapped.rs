//! Mapped types: their parts, and how a homomorphic one goes over unions, arrays and tuples.

use bagsakan_project::FileId;
use bagsakan_syntax::{ElementKind, MappedNode, ParamId, TypeKind, TypeNode};

use crate::checker::{Checker, RecursionIdentity};
use crate::instantiate::Mapper;
use crate::model::{Element, Env, Node, Remade, Result, Type, TypeId};

impl<'p> Checker<'p> {
    /// A mapped type with the arguments for what it captures. Mirrors tsc's `instantiateMappedType`.
    pub fn mapped(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result {
        let param = self.homomorphic_param(node, env)?;
        let Some((param, source)) = param.and_then(|param| Some((param, env.get(param)?))) else {
            let has_wildcard = env.arguments().any(|it| self.types.has_wildcard(it));
            let is_wildcard = has_wildcard && self.mapped_constraint(node, env)? == TypeId::WILDCARD;
            return Ok(if is_wildcard { TypeId::WILDCARD } else { self.types.intern(Type::Mapped(Node(node), env)) });
        };
        let source = self.force(source).and_then(|it| self.reduced(it))?;
        self.map_union(source, |this, member| {
            let mapped = this.map_homomorphic(node, env, param, member)?;
            match remade_by(node) {
                Some(remade) if mapped != member && !this.get(member).is_instantiable() => {
                    this.hand_on(member, mapped, remade)
                }
                _ => Ok(mapped),
            }
        })
    }

    /// The `T` of keys that come to `keyof T` where they are declared.
    pub fn homomorphic_param(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Option<ParamId>> {
        if node.captures.is_empty() { Ok(None) } else { self.param_under_keyof(&node.keys, env.file) }
    }

    pub fn param_under_keyof(&mut self, keys: &'p TypeNode, file: FileId) -> Result<Option<ParamId>> {
        let keys = self.declared_type_of(keys, file)?;
        let Type::Keyof(operand) = self.get(keys) else { return Ok(None) };
        let operand = self.actual_type_variable(operand)?;
        Ok(if let Type::Param(param, _) = self.get(operand) { Some(param) } else { None })
    }

    fn map_homomorphic(&mut self, node: &'p MappedNode, env: Env<'p>, param: ParamId, source: TypeId) -> Result {
        let env = self.types.restrict(self.types.bind(env, &[(param, source)]), &node.captures);
        match self.get(source) {
            _ if source == TypeId::WILDCARD => return Ok(source),
            other if other.primitive().is_some() || matches!(other, Type::NonPrimitive | Type::Keyof(_)) => {
                return Ok(source);
            }
            _ if node.rename.is_some() => {}
            Type::Substitution { base, constraint }
                if constraint != TypeId::UNKNOWN
                    && self.is_settled_substitution(source)
                    && self.get(base).is_list() =>
            {
                return self.unstuck(source).and_then(|it| self.map_homomorphic(node, env, param, it));
            }
            Type::Array { readonly, .. } => return self.map_array(node, env, readonly),
            Type::Any if self.is_constrained_to_lists(param, env)? => return self.map_array(node, env, false),
            Type::Tuple { elements, readonly } => return self.map_tuple(node, env, param, elements, readonly),
            Type::Intersection(parts) if parts.iter().all(|&part| self.get(part).is_list()) => {
                let parts = self.try_map(parts, |this, &part| this.map_homomorphic(node, env, param, part))?;
                return self.intersection(&parts);
            }
            _ => {}
        }
        Ok(self.with_root_alias(Type::Mapped(Node(node), env), RecursionIdentity::of(node), env))
    }

    pub fn is_constrained_to_lists(&mut self, param: ParamId, env: Env<'p>) -> Result<bool> {
        let param = self.types.param(env.file, param);
        let members = self.constraint_of(param)?.map(|it| self.types.constituents(it));
        Ok(members.is_some_and(|it| !it.is_empty() && it.iter().all(|&it| self.get(it).is_list())))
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

    /// The keys that are gone over.
    pub fn mapped_constraint(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result {
        if self.declared_type_of(&node.keys, env.file)? == TypeId::ANY {
            return Ok(TypeId::PROPERTY_KEY);
        }
        self.evaluate(&node.keys, env)
    }

    /// The type parameter that stands for any one of the keys.
    pub fn mapped_key(&mut self, node: &'p MappedNode, env: Env<'p>) -> TypeId {
        self.types.intern(Type::Param(node.key, env))
    }

    /// The value for a key that is still generic. Mirrors tsc's `getTemplateTypeFromMappedType`.
    pub fn mapped_template(&mut self, node: &'p MappedNode, env: Env<'p>, key: TypeId) -> Result {
        self.mapped_value(node, env, key, node.optional == Some(true), false)
    }

    pub fn names_of_key(&mut self, node: &'p MappedNode, env: Env<'p>, key: TypeId) -> Result {
        node.rename.as_ref().map_or(Ok(key), |rename| self.evaluate(rename, self.types.bind(env, &[(node.key, key)])))
    }

    /// Whether the `as` clause does more than leave keys out.
    pub fn is_remapping(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<bool> {
        let key = self.mapped_key(node, env);
        let name = self.names_of_key(node, env, key)?;
        Ok(!self.is_assignable(name, key)?)
    }

    /// The type whose modifiers are copied: `T` in `[K in keyof T]`, or in `[P in K]` where `K extends keyof T`.
    pub fn modifiers_source(&mut self, node: &'p MappedNode, env: Env<'p>) -> Result<Option<TypeId>> {
        let source = match &node.keys.kind {
            TypeKind::Keyof(operand) => self.evaluate(operand, env)?,
            _ => {
                let keys = self.declared_type_of(&node.keys, env.file)?;
                let keys = if self.get(keys).is_type_parameter() { self.constraint_of(keys)? } else { Some(keys) };
                let Some(Type::Keyof(operand)) = keys.map(|it| self.get(it)) else { return Ok(None) };
                self.instantiate(operand, Mapper::Env(env))?
            }
        };
        self.reduced(source).map(Some)
    }

    /// 1 if a mapped type or its source makes keys optional, and -1 if required.
    pub fn combined_optionality(&mut self, id: TypeId) -> Result<i8> {
        self.descend(|this| match this.get(id) {
            Type::Mapped(node, env) => match node.optional {
                Some(adds) => Ok(if adds { 1 } else { -1 }),
                None => this.modifiers_source(node.0, env)?.map_or(Ok(0), |it| this.combined_optionality(it)),
            },
            Type::Intersection(parts) => {
                let all = this.try_map(parts, |this, &part| this.combined_optionality(part))?;
                Ok(if all.iter().all(|&it| it == all[0]) { all[0] } else { 0 })
            }
            _ => Ok(0),
        })
    }
}

pub(super) fn remade_by(node: &MappedNode) -> Option<Remade> {
    if is_copy(node) { Some(Remade::Not) } else { Remade::by(node) }
}

/// Whether a mapped type is `{ [K in keyof T]: T[K] }`, with no modifier that loosens it.
pub(super) fn is_copy(node: &MappedNode) -> bool {
    let param = |node: &TypeNode| if let TypeKind::Param(param) = node.kind { Some(param) } else { None };
    let (TypeKind::Keyof(source), TypeKind::Indexed(pair)) = (&node.keys.kind, &node.value.kind) else { return false };
    node.rename.is_none()
        && node.optional != Some(true)
        && param(source).is_some()
        && pair.each_ref().map(param) == [param(source), Some(node.key)]
}
