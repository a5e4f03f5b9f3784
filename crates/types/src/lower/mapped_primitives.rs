//! The primitives that a mapped type has run over. `string & Brand` counts as an object, so a deep utility type maps it to an
//! object type with a string's members. Its values are still strings.

use bagsakan_syntax::TypeKind;

use crate::checker::Checker;
use crate::model::{Key, Result, Type, TypeId};

/// Members that no other type has together.
const MARKS: [(TypeId, [&str; 3]); 2] = [
    (TypeId::STRING, ["charCodeAt", "toLowerCase", "localeCompare"]),
    (TypeId::NUMBER, ["toFixed", "toExponential", "toLocaleString"]),
];

impl Checker<'_> {
    /// The branded primitive whose keys a mapped type has, through any others.
    fn primitive_under(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        let Type::Mapped(node, env) = self.get(id) else { return Ok(None) };
        if node.rename.is_some() || !matches!(node.keys.kind, TypeKind::Keyof(_)) {
            return Ok(None);
        }
        let Some(source) = self.modifiers_source(node.0, env)? else { return Ok(None) };
        let plain = self.types.plain(source);
        let Type::Intersection(parts) = self.get(plain) else { return self.primitive_under(plain) };
        let is_primitive = |&it: &TypeId| it != TypeId::NON_PRIMITIVE && !self.get(it).is_object();
        Ok(parts.iter().any(is_primitive).then_some(source))
    }

    /// The primitive that an object type is checked as. `None` if it is no such thing, or the primitive no longer fits it.
    pub(super) fn mapped_primitive(&mut self, id: TypeId) -> Result<Option<TypeId>> {
        if !matches!(self.get(id), Type::Answered(_)) {
            let Some(source) = self.primitive_under(id)? else { return Ok(None) };
            // Its tags have followed it onto the mapped type.
            return Ok(self.is_assignable(source, id)?.then_some(self.types.bare(source)));
        }
        // An answer no longer says what was mapped. Its guide may, and else its members do.
        let guided = self.ask_guide(id, |guides, guide| {
            let Some(source) = guides.mapped_primitive(guide).ok()? else {
                return guides.members(guide).is_ok_and(|it| !it.is_empty()).then_some(None);
            };
            let Type::Intersection(parts) = guides.get(source) else { return None };
            let literal = parts.iter().map(|&it| guides.get(it)).find(|it| matches!(it, Type::Literal(_)));
            Some(Some((literal, guides.primitive_under_brands(source)?)))
        });
        if let Some(known) = guided {
            return Ok(known.map(|(literal, keyword)| literal.map_or(keyword, |it| self.types.intern(it))));
        }
        let members = self.members(id)?;
        for (primitive, keys) in MARKS {
            let takes_method = |this: &mut Self, key: &&'static str| {
                let Some(property) = members.get(Key::Text(key)) else { return Ok(false) };
                let value = this.type_of_property(property)?;
                Ok(this.types.constituents(value).iter().any(|&it| this.get(it).is_object()))
            };
            if self.every(&keys, takes_method)? {
                return Ok(Some(primitive));
            }
        }
        Ok(None)
    }
}
