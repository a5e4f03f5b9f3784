//! The kinds of value in a type, by which a tag finds the members that it is about.

use bagsakan_shape::ValueKind;

use super::Lowerer;
use crate::members::Runtime;
use crate::model::{Result, TypeId};

/// A `Blob` is left out, as only a type that names it shows that the project has it.
const EVERY_KIND: [ValueKind; 9] = [
    ValueKind::String,
    ValueKind::Number,
    ValueKind::BigInt,
    ValueKind::Array,
    ValueKind::Set,
    ValueKind::Map,
    ValueKind::Date,
    ValueKind::Object,
    ValueKind::Other,
];

impl Lowerer<'_> {
    pub(super) fn kinds_of(&mut self, id: TypeId) -> Result<Vec<ValueKind>> {
        let mut kinds = Vec::new();
        for &member in self.checker.types.constituents(self.checker.types.plain(id)) {
            let member = self.checker.mapped_primitive(member)?.map_or(member, |it| self.checker.types.plain(it));
            let kind = match self.checker.primitive_under_brands(member) {
                _ if matches!(member, TypeId::ANY | TypeId::UNKNOWN | TypeId::EMPTY | TypeId::NON_PRIMITIVE) => {
                    return Ok(EVERY_KIND.into());
                }
                Some(TypeId::STRING) => ValueKind::String,
                Some(TypeId::NUMBER) => ValueKind::Number,
                Some(TypeId::BIGINT) => ValueKind::BigInt,
                Some(_) => ValueKind::Other,
                None if self.checker.get(member).is_list() => ValueKind::Array,
                None => self.kind_of_object(member)?,
            };
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        Ok(kinds)
    }

    fn kind_of_object(&mut self, id: TypeId) -> Result<ValueKind> {
        let members = self.checker.members(id)?;
        Ok(match members.carriers.first().map(|&carrier| self.checker.runtime_of_type(carrier)) {
            Some(None) => ValueKind::Array,
            Some(Some(Runtime::Set)) => ValueKind::Set,
            Some(Some(Runtime::Map)) => ValueKind::Map,
            Some(Some(Runtime::Date)) => ValueKind::Date,
            Some(Some(Runtime::Instance { class: "Blob" | "File", .. })) => ValueKind::Blob,
            None if self.as_array(id, &members)?.is_some() => ValueKind::Array,
            None if !members.is_callable() => ValueKind::Object,
            _ => ValueKind::Other,
        })
    }
}
