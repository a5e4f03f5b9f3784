//! The built-ins that a mapped type has run over, as a deep utility type does with a `Date`. They stay built-ins.
//!
//! The compiler's script follows the same rules in `copiedBuiltIn`.

use std::rc::Rc;

use bagsakan_shape::Shape;
use bagsakan_syntax::TypeKind;

use super::{Lowerer, Style};
use crate::checker::Checker;
use crate::members::Runtime;
use crate::model::{Members, Property, Result, Slot, Source, Type, TypeId};

impl<'p> Checker<'p> {
    /// The built-in whose keys a mapped type has, through any others.
    fn builtin_under(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        let Type::Mapped(node, env) = self.get(id) else { return Ok(None) };
        if node.rename.is_some() || !matches!(node.keys.kind, TypeKind::Keyof(_)) {
            return Ok(None);
        }
        let Some(source) = self.modifiers_source(node.0, env)?.map(|it| self.types.plain(it)) else { return Ok(None) };
        if self.runtime_of_type(source).is_some() { Ok(Some(source)) } else { self.builtin_under(source) }
    }

    /// The built-in class without type arguments that the guide to an answered object is a mapped type over.
    pub fn class_under_guide(&mut self, id: TypeId) -> Option<TypeId> {
        let symbol = self.ask_guide(id, |guides, guide| {
            let builtin = guides.builtin_under(guide).ok()??;
            let is_instance = matches!(guides.runtime_of_type(builtin), Some(Runtime::Instance { .. }));
            if let Type::Named { symbol, .. } = guides.get(builtin) { is_instance.then_some(symbol) } else { None }
        });
        self.declared_type(symbol?, Vec::new()).ok()
    }

    /// Whether a mapped type has left a property as it was, or wider, so that the built-in's own check vouches for it.
    fn is_vouched_by(&mut self, original: &Members<'p>, own: &Property<'p>, must_be_same: bool) -> Result<bool> {
        let Some(wanted) = original.get(own.key) else { return Ok(false) };
        let (own_type, wanted_type) = (self.type_of_property(own)?, self.type_of_property(wanted)?);
        Ok(match must_be_same {
            true => own.optional == wanted.optional && self.same(own_type, wanted_type),
            false => (own.optional || !wanted.optional) && self.is_assignable(wanted_type, own_type)?,
        })
    }

    /// Whether a mapped built-in is also meant for plain objects with some of its fields, as `Partial<URL>` is.
    fn may_be_plain_data(&mut self, builtin: TypeId, mapped: &Members<'p>) -> bool {
        matches!(self.runtime_of_type(builtin), Some(Runtime::Instance { .. }))
            && mapped.properties.iter().all(|it| it.optional)
    }
}

impl<'p> Lowerer<'p> {
    /// `None` for an object type that is no such thing, or that no instance of the built-in fits.
    pub(super) fn mapped_builtin(
        &mut self,
        id: TypeId,
        members: &Rc<Members<'p>>,
        style: Style<'p>,
    ) -> Result<Option<Shape>> {
        if !members.carriers.is_empty() || members.properties.is_empty() {
            return Ok(None);
        }
        let Some(builtin) = self.builtin_of(id, members)? else { return Ok(None) };
        if self.checker.may_be_plain_data(builtin, members) {
            if !self.copies || !self.is_wider(builtin, members)? {
                return Ok(None);
            }
            // An instance fits the members too, but a copy of them would be no instance.
            let data = self.object_by_members(id, &[id], Rc::clone(members), style)?;
            return Ok(Some(Shape::Union(vec![self.shape_of(Ok(builtin)), self.add(data, id)])));
        }
        let checker = &mut self.checker;
        let original = checker.members(builtin)?;
        let has_class = matches!(
            checker.runtime_of_type(builtin),
            Some(Runtime::Instance { .. } | Runtime::Date | Runtime::Map | Runtime::Set)
        );
        let is_same = checker.every(&members.properties, |checker, it| checker.is_vouched_by(&original, it, true))?;
        if is_same || (has_class && self.is_wider(builtin, members)?) {
            return self.bare_shape(builtin, style).map(Some);
        }
        if !has_class || !self.checker.is_assignable(id, builtin)? {
            return Ok(None);
        }
        // As `Required<Error>` does, it asks more of an instance.
        let mut narrowed = Members::default();
        for &property in &members.properties {
            let is_builtin = self.checker.is_vouched_by(&original, property, false)?;
            narrowed.add(self.checker.types.arena.alloc(Property {
                is_builtin,
                value: Slot::new(property.value.source),
                ..*property
            }));
        }
        narrowed.carriers.push(builtin);
        self.object_by_members(id, &[id], Rc::new(narrowed), style).map(Some)
    }

    fn is_wider(&mut self, builtin: TypeId, members: &Members<'p>) -> Result<bool> {
        let original = self.checker.members(builtin)?;
        // An answer has the members of the project's own library, and no signatures to compare.
        let is_answered = |it: &Property| matches!(it.value.source, Source::Answered(..));
        self.checker.every(&members.properties, |checker, it| {
            Ok(is_answered(it) || checker.is_vouched_by(&original, it, false)?)
        })
    }

    /// The compiler's script has found those that go by `instanceof` alone. For the others, the guide tells.
    fn builtin_of(&mut self, id: TypeId, members: &Members<'p>) -> Result<Option<TypeId>> {
        if !matches!(self.checker.get(id), Type::Answered(_)) {
            return self.checker.builtin_under(id);
        }
        if !self.copies || members.properties.iter().any(|it| !it.optional) {
            return Ok(None);
        }
        Ok(self.checker.class_under_guide(id))
    }
}
