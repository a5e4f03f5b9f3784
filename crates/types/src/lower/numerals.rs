//! The rules of a type that stands in text: as the key of an index signature, or in the hole of a template.

use bagsakan_shape::{Constrained, Hooks, Messages, Shape, ShapeId, ValueKind};

use super::Lowerer;
use crate::model::{Result, TypeId};
use crate::tags::Directive;

impl Lowerer<'_> {
    /// `text` under the rules of a string or number type, if that has any.
    pub(super) fn ruled_text(&mut self, id: TypeId, text: ShapeId) -> Result<Option<ShapeId>> {
        let (bare, taggings) = self.checker.untagged(id)?;
        let (mut rules, mut messages) = (self.typia_rules(bare), Messages::default());
        for (tagging, tag, directive) in self.directives(&taggings) {
            match directive {
                Directive::Rules(more) => rules.extend(more),
                Directive::Message(code, text) => messages.set(code, text),
                Directive::Default => {}
                _ => self.ignore(tagging.site, tag, "is not checked where this number is a key", "use a `Map`"),
            }
        }
        let (own, kind) = match self.checker.primitive_under_brands(bare) {
            Some(TypeId::NUMBER | TypeId::BIGINT) => (ValueKind::Number, ValueKind::Numeral),
            _ => (ValueKind::String, ValueKind::String),
        };
        let rules: Vec<_> = rules.into_iter().filter(|it| it.kinds().contains(&own)).map(|it| (kind, it)).collect();
        if rules.is_empty() {
            return Ok(None);
        }
        let (kinds, refinements, hooks) = (vec![kind], Vec::new(), Hooks::default());
        let constrained = Constrained { inner: text, kinds, rules, refinements, messages, hooks };
        Ok(Some(self.add(Shape::Constrained(Box::new(constrained)), id)))
    }
}
