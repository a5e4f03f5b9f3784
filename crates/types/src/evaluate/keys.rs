//! `keyof`, and indexed access.

use bagsakan_syntax::ElementKind;

use crate::build::{is_numeric_name, parse_number};
use crate::checker::{Checker, Task};
use crate::faults::Result;
use crate::members::{Key, Members};
use crate::model::{Decoration, Type, TypeId};

impl<'p> Checker<'p> {
    pub fn keyof(&mut self, id: TypeId) -> Result {
        if self.types.decoration(id).is_some_and(Decoration::is_hint) && self.get(id).is_variable() {
            return Ok(self.types.intern(Type::Keyof(id)));
        }
        let id = self.types.plain(id);
        let id = self.reduced(id)?;
        match self.get(id) {
            Type::Any | Type::Never => Ok(TypeId::PROPERTY_KEY),
            Type::Union(_) if self.may_be_reduced(id)? => Ok(self.types.intern(Type::Keyof(id))),
            Type::Intersection(parts) if parts.contains(&TypeId::EMPTY) && self.is_pending(id)? => {
                Ok(self.types.intern(Type::Keyof(id)))
            }
            Type::Union(members) => {
                self.try_map(members, |this, &it| this.keyof(it)).and_then(|keys| self.intersection(&keys))
            }
            Type::Intersection(parts) => {
                self.try_map(parts, |this, &it| this.keyof(it)).and_then(|keys| self.union(&keys))
            }
            Type::Mapped(node, env) if node.rename.is_none() => self.evaluate(&node.0.keys, env),
            // Whatever these come to, the compiler knows their members already.
            Type::Keyof(_) => self.keys_of_members(TypeId::PROPERTY_KEY),
            Type::Template { .. } | Type::Cased(..) => self.keyof(TypeId::STRING),
            _ if self.is_pending(id)? => Ok(self.types.intern(Type::Keyof(id))),
            Type::Mapped(node, env) => self.renamed_keys(node.0, env),
            _ => self.once(Task::Keyof(id), |this| this.keys_of_members(id), |this| this.keys_of_members(id)),
        }
    }

    fn keys_of_members(&mut self, id: TypeId) -> Result {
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

    /// `Object[Index]`, or `None` if there is no such key.
    pub fn indexed(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        let is_fixed_position = self.elements_of(object).zip(self.position_of(index)).is_some_and(|(elements, at)| {
            elements.get(..=at).is_some_and(|head| !head.iter().any(|it| it.is_variable()))
        });
        if self.is_pending(index)? || (self.is_pending(object)? && !is_fixed_position) || self.may_be_reduced(object)? {
            let is_top = matches!(self.get(object), Type::Any | Type::Unknown);
            return Ok(Some(if is_top { object } else { self.types.intern(Type::Indexed(object, index)) }));
        }
        let object = self.reduced(object)?;
        if matches!(self.get(object), Type::Any | Type::Never) {
            return Ok(Some(object));
        }
        if self.get(index) == Type::Never {
            return Ok(self.by_index_signature(object, index)?.or(Some(TypeId::NEVER)));
        }
        let mut found = Vec::new();
        for &key in self.types.constituents(index) {
            let key = if self.is_read_by_number(object, key)? { TypeId::NUMBER } else { key };
            for &member in self.types.constituents(object) {
                self.spend(1)?;
                match self.access(member, key)? {
                    Some(value) => found.push(value),
                    // A union of object literals reads as `undefined` where one of them lacks the key.
                    None if member != object
                        && matches!(self.get(member), Type::Synthetic { is_literal: true, .. })
                        && !self.members(member)?.has_spread =>
                    {
                        found.push(TypeId::UNDEFINED)
                    }
                    None => return Ok(None),
                }
            }
        }
        self.union(&found).map(Some)
    }

    /// Whether a position in a union is left to its index signature: no member has it, and not all are tuples.
    fn is_read_by_number(&mut self, union: TypeId, index: TypeId) -> Result<bool> {
        let (Type::Union(members), Some(_)) = (self.get(union), self.position_of(index)) else { return Ok(false) };
        let is_tuple = |it: &TypeId| matches!(self.get(*it), Type::Tuple { .. });
        let key = self.key_of_type(index).filter(|_| members.iter().any(is_tuple) && !members.iter().all(is_tuple));
        key.map_or(Ok(false), |key| self.every(members, |this, &it| Ok(this.members(it)?.get(key).is_none())))
    }

    fn position_of(&self, index: TypeId) -> Option<usize> {
        let text = self.get(index).value()?.text();
        let number = parse_number(&text);
        (is_numeric_name(&text) && number >= 0.0 && number.fract() == 0.0).then_some(number as usize)
    }

    fn access(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        // Lists are answered from their elements, as type-level arithmetic makes them by the thousand.
        if let Some(elements) = self.elements_of(object) {
            let fixed = elements.iter().position(|it| it.is_variable()).unwrap_or(elements.len());
            match self.position_of(index) {
                Some(at) if at < fixed => return self.force(elements[at].value).map(Some),
                Some(_) if fixed == elements.len() => return Ok(Some(TypeId::UNDEFINED)),
                Some(_) => return self.union_of_elements(&elements[fixed..]).map(Some),
                None if self.get(index) == Type::Number => return self.union_of_elements(elements).map(Some),
                None if self.string_value(index) == Some("length") => return self.length_of(object).map(Some),
                None => {}
            }
        }
        if let Some(key) = self.key_of_type(index)
            && let Some(property) = self.property(object, key)?
        {
            return self.type_of_property(property).map(Some);
        }
        Ok(self.by_index_signature(object, index)?.or((self.get(index) == Type::Any).then_some(TypeId::ANY)))
    }

    fn by_index_signature(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        let members = self.members(object)?;
        match self.applicable_index(&members, index)? {
            None if self.is_assignable(index, TypeId::PROPERTY_KEY)? => {
                members.indexes.iter().find(|it| it.key == TypeId::STRING).map(|it| self.type_of_index(it)).transpose()
            }
            found => Ok(found),
        }
    }

    /// The items of an object type that has an array's members. Without an index signature, its methods tell.
    pub fn element_of_array_like(&mut self, members: &Members<'p>) -> Result {
        if let Some(element) = self.applicable_index(members, TypeId::NUMBER)? {
            return Ok(element);
        }
        let Some(search) = members.get(Key::Text("indexOf")) else { return Ok(TypeId::UNKNOWN) };
        let search = self.type_of_property(search)?;
        let Some(&signature) = self.members(search)?.calls.first() else { return Ok(TypeId::UNKNOWN) };
        let parameters = self.parameters_of(signature)?;
        Ok(self.parameter_at(&parameters, 0)?.unwrap_or(TypeId::UNKNOWN))
    }

    pub fn length_of(&mut self, list: TypeId) -> Result {
        let Some(elements) = self.elements_of(list).filter(|it| !it.iter().any(|it| it.is_variable())) else {
            return Ok(TypeId::NUMBER);
        };
        let required = elements.iter().filter(|it| it.kind == ElementKind::Required).count();
        let lengths: Vec<TypeId> = (required..=elements.len()).map(|length| self.types.number(length as f64)).collect();
        self.union(&lengths)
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
