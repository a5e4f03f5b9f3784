//! The object types that are checked as a built-in or an array, and not by their members.

use super::Lowerer;
use crate::build::is_numeric_name;
use crate::model::{Key, Members, Property, Result, Type, TypeId, UniqueSymbol};

impl<'p> Lowerer<'p> {
    /// Whether a built-in has properties that `instanceof` cannot vouch for.
    pub(super) fn has_added_data(&mut self, id: TypeId) -> Result<bool> {
        let Type::Named { symbol, .. } = self.checker.get(id) else { return Ok(false) };
        if self.checker.is_as_in_prelude(symbol)? {
            return Ok(false);
        }
        match self.checker.check_host_class(symbol).and_then(|()| self.checker.members(id)) {
            Ok(members) => Ok(members.properties.iter().any(|it| !it.is_builtin)),
            Err(fault) => self.checker.unless_alone(fault, "it is checked by `instanceof` alone").map(|()| false),
        }
    }

    /// An object type that has all of an array's members, such as `Omit<string[], 'push'>`, is meant for arrays.
    pub(super) fn as_array(&mut self, id: TypeId, members: &Members<'p>) -> Result<Option<TypeId>> {
        let any_array = self.checker.types.array(TypeId::ANY, true);
        let is_answered =
            self.checker.parts_of(&id).iter().any(|&it| matches!(self.checker.get(it), Type::Answered(_)));
        if members.get(Key::Text("flatMap")).is_none()
            || !if is_answered {
                self.has_array_members(members)?
            } else {
                self.checker.is_assignable(id, any_array)?
            }
        {
            return Ok(None);
        }
        let element = self.checker.element_of_array_like(members)?;
        Ok(Some(self.checker.types.array(element, false)))
    }

    /// The same for a part of an intersection that has real lists or built-ins among its other parts.
    pub(super) fn array_among(&mut self, parts: &[TypeId], whole: &Members<'p>) -> Result<Option<TypeId>> {
        for &part in parts.iter().filter(|_| parts.len() > 1) {
            let members = self.checker.members(part)?;
            if members.carriers.is_empty() && self.as_array(part, &members)?.is_some() {
                let element = self.checker.element_of_array_like(whole)?;
                return Ok(Some(self.checker.types.array(element, false)));
            }
        }
        Ok(None)
    }

    /// Whether one of the lists that a value must be has this property already, and with a type that fits.
    pub(super) fn is_vouched_for(&mut self, property: &Property<'p>, carriers: &[TypeId]) -> Result<bool> {
        // An element is checked where it is declared, with its tags.
        let is_element = matches!(property.key, Key::Text(text) if is_numeric_name(text));
        let lists = carriers.iter().filter(|&&it| self.checker.get(it).is_list() && !is_element).collect::<Vec<_>>();
        self.checker.some(lists, |checker, &list| {
            let Some(own) = checker.members(list)?.get(property.key) else { return Ok(false) };
            let is_method = own.is_method;
            let (own, wanted) = (checker.type_of_property(own)?, checker.type_of_property(property)?);
            // A function is checked by `typeof`, whatever its signatures.
            if is_method && checker.members(wanted).is_ok_and(|it| it.is_callable() && it.properties.is_empty()) {
                return Ok(true);
            }
            Ok(checker.types.plain(wanted) == wanted && checker.is_assignable(own, wanted) == Ok(true))
        })
    }

    /// For an answer, which does not have the signatures of its methods.
    fn has_array_members(&mut self, members: &Members<'p>) -> Result<bool> {
        let function = self.checker.global_interface("Function", &[])?;
        let list = self.checker.types.array(TypeId::ANY, true);
        let all = self.checker.members(list)?;
        self.checker.every(&all.properties, |checker, wanted| {
            // The project's library may lack the later methods.
            let is_basic = matches!(
                wanted.key,
                Key::Text("length" | "slice" | "concat" | "indexOf") | Key::Symbol(UniqueSymbol::WellKnown("iterator"))
            );
            let Some(own) = members.get(wanted.key) else { return Ok(!is_basic) };
            let kind = match wanted.key {
                Key::Text("length") => TypeId::NUMBER,
                _ if wanted.is_method => function,
                _ => TypeId::UNKNOWN,
            };
            Ok(!own.optional && checker.type_of_property(own).and_then(|it| checker.is_assignable(it, kind))?)
        })
    }

    /// Whether the items of one of some arrays are lists. An object type beside that must not turn those away.
    pub(super) fn has_lists_for_items(&mut self, carriers: &[TypeId]) -> Result<bool> {
        self.checker.some(carriers.iter().filter(|_| carriers.len() > 1), |checker, &carrier| {
            let Type::Array { element, .. } = checker.get(carrier) else { return Ok(false) };
            let element = checker.force(element);
            Ok(element.is_ok_and(|it| checker.parts_of(&it).iter().any(|&it| checker.get(it).is_list())))
        })
    }

    /// `A[] & B[]` is checked as `(A & B)[]`, so that exact items know the keys of both, and copies keep them.
    pub(super) fn merged_carriers(&mut self, carriers: &[TypeId]) -> Result<Vec<TypeId>> {
        let (arrays, mut merged): (Vec<TypeId>, Vec<TypeId>) =
            carriers.iter().partition(|&&it| matches!(self.checker.get(it), Type::Array { .. }));
        let elements = self.checker.try_map(arrays, |checker, it| checker.element_type(it))?;
        if elements.len() < 2 {
            return Ok(carriers.to_vec());
        }
        let element = self.all_of(elements)?;
        merged.push(self.checker.types.array(element, false));
        Ok(merged)
    }
}
