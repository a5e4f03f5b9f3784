//! Matches strings and templates against templates.

use crate::build::parse_number;
use crate::checker::Checker;
use crate::model::{Result, Type, TypeId};

fn is_bigint_text(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (radix, body) = match digits.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("0x") => (16, &digits[2..]),
        Some("0o") => (8, &digits[2..]),
        Some("0b") => (2, &digits[2..]),
        _ if digits.len() > 1 && digits.starts_with('0') => return false,
        _ => (10, digits),
    };
    !body.is_empty() && body.chars().all(|c| c.is_digit(radix))
}

/// A position among the texts of a template: which text, and where in it.
type Position = (usize, usize);

impl<'p> Checker<'p> {
    pub(super) fn matches_template(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let Type::Template { texts, holes } = self.get(target) else { return Ok(false) };
        let Some(pieces) = self.split_by_template(source, texts, holes)? else { return Ok(false) };
        self.every(pieces.into_iter().zip(holes), |this, (piece, &hole)| this.fits_hole(piece, hole))
    }

    fn fits_hole(&mut self, piece: TypeId, hole: TypeId) -> Result<bool> {
        if let Type::Intersection(parts) = self.get(hole) {
            return self.every(parts, |this, &part| Ok(part == TypeId::EMPTY || this.fits_hole(piece, part)?));
        }
        if hole == TypeId::STRING || self.is_assignable(piece, hole)? {
            return Ok(true);
        }
        match (self.string_value(piece), self.get(piece)) {
            (Some(text), _) => Ok(match hole {
                TypeId::NUMBER => !text.is_empty() && parse_number(text).is_finite(),
                TypeId::BIGINT => is_bigint_text(text),
                _ if self.get(hole).is_nullish() => text == if hole == TypeId::NULL { "null" } else { "undefined" },
                TypeId::TRUE | TypeId::FALSE => text == (hole == TypeId::TRUE).to_string(),
                _ => false,
            }),
            (None, Type::Template { texts: ["", ""], holes: [only] }) => self.is_assignable(*only, hole),
            _ => Ok(false),
        }
    }

    pub(super) fn is_member_of_cased(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let (mut casings, mut inner) = (Vec::new(), target);
        while let Type::Cased(casing, operand) = self.get(inner) {
            casings.push(casing);
            inner = operand;
        }
        let cased = casings.into_iter().rev().try_fold(source, |id, casing| self.cased(casing, id))?;
        Ok(cased == source
            && match self.get(inner) {
                Type::Any => true,
                Type::String | Type::Template { .. } => self.is_assignable(source, inner)?,
                _ => false,
            })
    }

    /// What each hole of a template takes from a string or another template. A hole ends at the first occurrence of
    /// the text after it, and with no text after it takes one character.
    pub fn split_by_template(
        &mut self,
        source: TypeId,
        texts: &[&str],
        holes: &[TypeId],
    ) -> Result<Option<Vec<TypeId>>> {
        let (mut own, own_holes) = match (self.string_value(source), self.get(source)) {
            (Some(text), _) => (vec![text], &[][..]),
            (_, Type::Template { texts: own, holes: own_holes }) if own == texts => {
                let as_text = |this: &mut Self, (&piece, &hole): (&TypeId, &TypeId)| {
                    let is_text =
                        matches!(this.get(piece), Type::Any) || this.get(piece).primitive() == Some(TypeId::STRING);
                    let (own, wanted) = (this.base_constraint_or_self(piece)?, this.base_constraint_or_self(hole)?);
                    if is_text || this.is_assignable(own, wanted)? {
                        Ok(piece)
                    } else {
                        this.template(&["", ""], &[piece])
                    }
                };
                return self.try_map(own_holes.iter().zip(holes), as_text).map(Some);
            }
            (_, Type::Template { texts, holes }) => (texts.to_vec(), holes),
            _ => return Ok(None),
        };
        let last = own.len() - 1;
        let Some(trimmed) = own[last].strip_suffix(texts[texts.len() - 1]) else { return Ok(None) };
        own[last] = trimmed;
        if !own[0].starts_with(texts[0]) {
            return Ok(None);
        }
        let mut pieces = Vec::with_capacity(holes.len());
        let mut from = (0, texts[0].len());
        for delimiter in &texts[1..texts.len() - 1] {
            let rest = &own[from.0][from.1..];
            let to = match rest.chars().next() {
                _ if !delimiter.is_empty() => {
                    let later = || {
                        own.iter().enumerate().skip(from.0 + 1).find_map(|(at, text)| Some((at, text.find(delimiter)?)))
                    };
                    rest.find(delimiter).map(|at| (from.0, from.1 + at)).or_else(later)
                }
                Some(next) => Some((from.0, from.1 + next.len_utf8())),
                None => (from.0 < last).then_some((from.0 + 1, 0)),
            };
            let Some(to) = to else { return Ok(None) };
            pieces.push(self.piece(&own, own_holes, from, to)?);
            from = (to.0, to.1 + delimiter.len());
        }
        pieces.push(self.piece(&own, own_holes, from, (last, trimmed.len()))?);
        Ok(Some(pieces))
    }

    fn piece(&mut self, texts: &[&str], holes: &[TypeId], from: Position, to: Position) -> Result {
        let mut part = texts[from.0..=to.0].to_vec();
        part[to.0 - from.0] = &texts[to.0][..to.1];
        part[0] = &part[0][from.1..];
        self.template(&part, &holes[from.0..to.0])
    }
}
