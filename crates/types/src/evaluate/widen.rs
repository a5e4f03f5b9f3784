//! What becomes of an initializer's type when a variable takes it.

use super::expressions::Typed;
use crate::checker::Checker;
use crate::model::{Decoration, Element, Members, Property, Result, Source, Tagging, Type, TypeId};

impl<'p> Checker<'p> {
    pub(super) fn widen_literal(&mut self, typed: Typed) -> Result {
        self.map_union(typed.id, |this, member| match this.get(member) {
            Type::UniqueSymbol(_) => Ok(TypeId::SYMBOL),
            _ if !typed.is_fresh => Ok(member),
            Type::EnumMember { owner, .. } => this.enum_type(owner),
            literal @ Type::Literal(_) => Ok(literal.primitive().unwrap_or(member)),
            _ => Ok(member),
        })
    }

    /// Gives the object literals of one union each other's keys, as optional and `undefined`.
    pub(super) fn widen_objects(&mut self, id: TypeId) -> Result {
        self.widen_among(id, &[])
    }

    fn widen_among(&mut self, id: TypeId, siblings: &[TypeId]) -> Result {
        if let Some(Decoration::Tags(inner, tagging)) = self.types.decoration(id) {
            let widened = self.widen_among(inner, siblings)?;
            return Ok(self.types.tagged(widened, Tagging { written: widened, ..tagging }));
        }
        self.descend(|this| match this.get(id) {
            Type::Union(members) => {
                let siblings = if siblings.is_empty() { members } else { siblings };
                this.map_union(id, |this, member| this.widen_among(member, siblings))
            }
            Type::Array { element, readonly } => {
                let element = this.widen_objects(element)?;
                Ok(this.types.array(element, readonly))
            }
            Type::Tuple { elements, readonly } => {
                let elements =
                    this.try_map(elements, |this, it| Ok(Element { value: this.widen_objects(it.value)?, ..*it }))?;
                this.tuple(&elements, readonly)
            }
            Type::Synthetic { is_literal: true, .. } => this.widen_object(id, siblings),
            _ => Ok(id),
        })
    }

    fn widen_object(&mut self, id: TypeId, siblings: &[TypeId]) -> Result {
        let literals: Vec<TypeId> = siblings
            .iter()
            .copied()
            .filter(|&it| matches!(self.get(it), Type::Synthetic { is_literal: true, .. }))
            .collect();
        let literals = self.try_map(literals, Self::members)?;
        let mut members = Members::default();
        for &property in &self.members(id)?.properties {
            self.spend(literals.len())?;
            let mut cousins = Vec::new();
            for other in literals.iter().filter_map(|literal| literal.get(property.key)) {
                cousins.push(self.type_of_property(other).map(|it| self.types.constituents(it)));
            }
            // An object gets keys from its cousins, so one that cannot be worked out leaves it open too.
            let value = self.type_of_property(property).and_then(|value| {
                let has_literal =
                    self.types.constituents(value).iter().any(|&it| matches!(self.get(it), Type::Synthetic { .. }));
                let cousins =
                    if has_literal { cousins.into_iter().collect::<Result<Vec<_>>>()?.concat() } else { Vec::new() };
                self.widen_among(value, &cousins)
            });
            let widened = Property::new(property.key, Source::Type(self.set_aside(value)?));
            members.add(self.types.arena.alloc(Property {
                name: property.name,
                is_numeral: property.is_numeral,
                optional: property.optional,
                readonly: property.readonly,
                ..widened
            }));
        }
        for &other in literals.iter().filter(|it| !it.has_spread).flat_map(|literal| &literal.properties) {
            if members.get(other.key).is_none() {
                let absent = Property::new(other.key, Source::Type(self.missing));
                members.add(self.types.arena.alloc(Property {
                    name: other.name,
                    optional: true,
                    readonly: other.readonly,
                    ..absent
                }));
            }
        }
        Ok(self.synthetic(members, false))
    }
}
