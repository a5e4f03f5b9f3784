//! Indexed access.

use bagsakan_syntax::ElementKind;

use crate::build::{SMALL, is_numeric_name, parse_number};
use crate::checker::{Checker, Task};
use crate::model::{Key, Members, Result, Type, TypeId};

/// Where an access stands, which decides how much `undefined` it gives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Instantiated,
    /// `Object[Index]` where it is written. An optional property gives a plain `undefined` there.
    Written,
    /// In an expression under `noUncheckedIndexedAccess`.
    Unchecked,
}

impl<'p> Checker<'p> {
    /// `Object[Index]`, or `None` if there is no such key. Mirrors tsc's `getIndexedAccessTypeOrUndefined`.
    pub fn indexed(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        let is_large = |id: TypeId| matches!(self.get(id), Type::Union(members) if members.len() > SMALL);
        if !is_large(object) && !is_large(index) {
            return self.indexed_as(object, index, Access::Instantiated);
        }
        // No access gives an unsolved type but in the lenient evaluator, where a miss is as good.
        let work =
            |this: &mut Self| Ok(this.indexed_as(object, index, Access::Instantiated)?.unwrap_or(TypeId::UNSOLVED));
        Ok(Some(self.once(Task::Indexed(object, index), work, work)?).filter(|&it| it != TypeId::UNSOLVED))
    }

    pub(super) fn written_access(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        self.indexed_as(object, index, Access::Written)
    }

    /// `object[index]` or `object.key`, as a value.
    pub(super) fn read(&mut self, object: TypeId, index: TypeId) -> Result<Option<TypeId>> {
        let is_unchecked = self.program.no_unchecked_indexed_access();
        self.indexed_as(object, index, if is_unchecked { Access::Unchecked } else { Access::Instantiated })
    }

    fn indexed_as(&mut self, object: TypeId, mut index: TypeId, access: Access) -> Result<Option<TypeId>> {
        if object == TypeId::WILDCARD || index == TypeId::WILDCARD {
            return Ok(Some(TypeId::WILDCARD));
        }
        let object = self.reduced(object)?;
        if self.is_settled_substitution(index) {
            index = self.settled(index)?;
        }
        if self.has_only_string_index(object)?
            && !self.get(index).is_nullish()
            && (self.is_assignable(index, TypeId::STRING)? || self.is_assignable(index, TypeId::NUMBER)?)
        {
            index = TypeId::STRING;
        }
        if self.is_generic_index(index)?
            || (self.is_generic_object(object)? && !self.is_before_spread(object, index))
            || self.is_generic_reducible(object)?
        {
            return Ok(Some(if self.get(object).is_top() {
                object
            } else {
                self.types.intern(Type::Indexed(object, index))
            }));
        }
        let object = self.apparent(object).and_then(|it| self.reduced(it))?;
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
                match self.access(member, key, access)? {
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

    /// Whether a type gives the same for every key, as `Record<string, X>` does.
    fn has_only_string_index(&mut self, id: TypeId) -> Result<bool> {
        match self.get(id) {
            Type::Union(parts) | Type::Intersection(parts) => {
                self.every(parts, |this, &it| this.has_only_string_index(it))
            }
            other if other.is_object() && !other.is_list() && !self.is_generic_mapped(id)? => {
                let members = self.members(id)?;
                Ok(members.properties.is_empty() && matches!(members.indexes[..], [only] if only.key == TypeId::STRING))
            }
            _ => Ok(false),
        }
    }

    /// Whether each index is a position that a generic tuple has whatever is spread into it.
    fn is_before_spread(&mut self, tuple: TypeId, index: TypeId) -> bool {
        let Type::Tuple { elements, .. } = self.get(tuple) else { return false };
        let fixed = elements.iter().filter(|it| !it.is_variable()).count();
        let keys = self.types.constituents(index);
        !keys.is_empty() && keys.iter().all(|&key| self.position_of(key).is_some_and(|at| at < fixed))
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

    fn access(&mut self, object: TypeId, index: TypeId, access: Access) -> Result<Option<TypeId>> {
        let of_property = |this: &mut Self, value: TypeId| {
            let is_loosened = access == Access::Written && this.has_member(this.types.plain(value), TypeId::MISSING);
            if is_loosened { this.union(&[value, TypeId::UNDEFINED]) } else { Ok(value) }.map(Some)
        };
        let of_signature = |this: &mut Self, value: TypeId| {
            // An enum's object has a name for each of its members.
            let is_sure = matches!((this.get(object), this.get(index)), (Type::Static(own), Type::EnumMember { owner, .. }) if own == owner);
            if access == Access::Unchecked && !is_sure { this.optional(value) } else { Ok(value) }.map(Some)
        };
        // Lists are answered from their elements, as type-level arithmetic makes them by the thousand.
        if let Some(elements) = self.elements_of(object) {
            let rest = (!self.types.is_fixed_tuple(object)).then(|| elements.iter().position(|it| it.is_variable()));
            let fixed = rest.flatten().unwrap_or(elements.len());
            let others = match self.position_of(index) {
                Some(at) if at < fixed => return self.force(elements[at].value).and_then(|it| of_property(self, it)),
                Some(_) if fixed == elements.len() => return Ok(Some(TypeId::UNDEFINED)),
                Some(at) if elements.iter().filter(|it| !it.is_variable()).count() > at => {
                    return self.union_of_elements(&elements[fixed..]).map(Some);
                }
                Some(_) => Some(&elements[fixed..]),
                None if self.string_value(index) == Some("length") => return self.length_of(object).map(Some),
                None => Some(elements).filter(|_| self.get(index) == Type::Number),
            };
            if let Some(others) = others {
                return self.union_of_elements(others).and_then(|it| of_signature(self, it));
            }
        }
        if let Some(key) = self.key_of_type(index)
            && let Some(property) = self.property(object, key)?
        {
            return self.type_of_property(property).and_then(|it| of_property(self, it));
        }
        match self.by_index_signature(object, index)? {
            Some(value) => of_signature(self, value),
            None => Ok((self.get(index) == Type::Any).then_some(TypeId::ANY)),
        }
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
}
