//! Inference from the pieces of a string.

use super::Inference;
use crate::build::{is_numeric_name, parse_number};
use crate::checker::Checker;
use crate::model::{Result, Type, TypeId, Value};

impl<'p> Checker<'p> {
    pub(super) fn infer_to_template(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        texts: &[&str],
        holes: &[TypeId],
    ) -> Result<()> {
        let pieces = match self.split_by_template(source, texts, holes)? {
            Some(pieces) => pieces,
            // With no text to fail on, `never` makes the match fail.
            None if texts.iter().all(|text| text.is_empty()) => vec![TypeId::NEVER; holes.len()],
            None => return Ok(()),
        };
        for (piece, &hole) in pieces.into_iter().zip(holes) {
            let constraint = if inference.is_param(hole) { self.base_constraint(hole)? } else { None };
            let read = match (self.string_value(piece), constraint) {
                (Some(text), Some(constraint)) => self.read_as(text, piece, constraint)?,
                _ => None,
            };
            self.infer(inference, read.unwrap_or(piece), hole)?;
        }
        Ok(())
    }

    /// `infer N extends number` takes `'1'` as `1`. Strings come first, then numbers, then the rest.
    fn read_as(&mut self, text: &'p str, piece: TypeId, constraint: TypeId) -> Result<Option<TypeId>> {
        let mut choices = self.types.constituents(constraint).to_vec();
        choices.sort_by_key(|&it| {
            [TypeId::STRING, TypeId::NUMBER, TypeId::BIGINT]
                .iter()
                .position(|&kind| self.get(it).primitive() == Some(kind))
                .unwrap_or(3)
        });
        let digits = text.strip_prefix('-').unwrap_or(text);
        let is_integer = text == "0"
            || (!digits.is_empty() && !digits.starts_with('0') && digits.bytes().all(|it| it.is_ascii_digit()));
        for choice in choices {
            let read = match self.get(choice) {
                Type::String | Type::Template { .. } | Type::Cased(..) => {
                    self.is_assignable(piece, choice)?.then_some(piece)
                }
                Type::Number => (is_numeric_name(text) && parse_number(text).is_finite())
                    .then(|| self.types.number(parse_number(text))),
                Type::BigInt => is_integer.then(|| self.types.literal(Value::BigInt(text))),
                Type::Null => (text == "null").then_some(choice),
                Type::Undefined => (text == "undefined").then_some(choice),
                other => other.value().filter(|value| value.text() == text).map(|_| choice),
            };
            if read.is_some() {
                return Ok(read);
            }
        }
        Ok(None)
    }
}
