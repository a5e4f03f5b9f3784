//! Template literal types and the string intrinsics.

use crate::checker::Checker;
use crate::model::{Loss, Result, Type, TypeId};
use bagsakan_shape::Casing;
use oxc_ecmascript::StringToNumber;
use oxc_syntax::number::ToJsString;

/// `Number(text)`.
pub(crate) fn parse_number(text: &str) -> f64 {
    text.trim_matches(|c: char| (c.is_whitespace() && c != '\u{85}') || c == '\u{feff}').string_to_number()
}

/// Whether a key is a number as JavaScript prints it.
pub(crate) fn is_numeric_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || "-NI".contains(c)) && parse_number(text).to_js_string() == text
}

fn apply(casing: Casing, text: &str) -> String {
    // JavaScript cases the first UTF-16 unit, which for other planes is half a character and stays as it is.
    let (first, rest) = text.split_at(text.chars().next().filter(|c| c.len_utf16() == 1).map_or(0, char::len_utf8));
    match casing {
        Casing::Uppercase => text.to_uppercase(),
        Casing::Lowercase => text.to_lowercase(),
        Casing::Capitalize => first.to_uppercase() + rest,
        Casing::Uncapitalize => first.to_lowercase() + rest,
    }
}

impl<'p> Checker<'p> {
    pub fn template(&mut self, texts: &[&str], holes: &[TypeId]) -> Result {
        let made = self.untagged_template(texts, holes)?;
        // A union's members have been through here each.
        let is_expanded = holes.iter().any(|&hole| matches!(self.get(hole), Type::Union(_) | Type::Never));
        if is_expanded { Ok(made) } else { self.lose_tags(holes.iter().copied(), made, Loss::Template) }
    }

    fn untagged_template(&mut self, texts: &[&str], holes: &[TypeId]) -> Result {
        if let Some(at) = holes.iter().position(|&hole| matches!(self.get(hole), Type::Union(_) | Type::Never)) {
            let size = holes.iter().map(|&hole| self.types.constituents(hole).len()).fold(1, usize::saturating_mul);
            self.check_union_size(size)?;
            let members = self.types.constituents(holes[at]);
            let mut holes = holes.to_vec();
            let expanded = self.try_map(members, |this, &member| {
                holes[at] = member;
                this.template(texts, &holes)
            })?;
            return self.union(&expanded);
        }
        if holes.iter().any(|&hole| self.is_settled_substitution(hole)) {
            let holes = self.try_map(holes, |this, &hole| this.unstuck(hole))?;
            return self.template(texts, &holes);
        }
        if holes.contains(&TypeId::WILDCARD) {
            return Ok(TypeId::WILDCARD);
        }
        let (mut new_texts, mut new_holes, mut text) = (Vec::new(), Vec::new(), texts[0].to_owned());
        for (&hole, next) in holes.iter().zip(&texts[1..]) {
            let is_open = self.is_placeholder(hole) || self.is_generic_index(hole)?;
            let mut open = |hole: TypeId, text: &mut String, after: &str| {
                new_texts.push(&*self.types.arena.alloc_str(&std::mem::replace(text, after.to_owned())));
                new_holes.push(self.types.plain(hole));
            };
            match self.get(hole) {
                Type::Literal(value) | Type::EnumMember { value: Some(value), .. } => text.push_str(&value.text()),
                Type::Null => text.push_str("null"),
                Type::Undefined | Type::Missing => text.push_str("undefined"),
                Type::Template { texts, holes } => {
                    text.push_str(texts[0]);
                    holes.iter().zip(&texts[1..]).for_each(|(&hole, after)| open(hole, &mut text, after));
                }
                _ if is_open => open(hole, &mut text, ""),
                _ => return Ok(TypeId::STRING),
            }
            text.push_str(next);
        }
        self.spend(text.len() / 2 + new_holes.len())?;
        if new_holes.is_empty() {
            return Ok(self.types.string(&text));
        }
        new_texts.push(self.types.arena.alloc_str(&text));
        if new_texts.iter().all(|text| text.is_empty()) {
            match new_holes[..] {
                _ if new_holes.iter().all(|&hole| hole == TypeId::STRING) => return Ok(TypeId::STRING),
                [only] if self.is_pattern(only) => return Ok(only),
                _ => {}
            }
        }
        Ok(self
            .types
            .intern(Type::Template { texts: self.types.slice(&new_texts), holes: self.types.slice(&new_holes) }))
    }

    /// Whether a hole stands for a set of texts. Mirrors tsc's `isPatternLiteralPlaceholderType`.
    fn is_placeholder(&self, hole: TypeId) -> bool {
        match self.get(hole) {
            Type::Any | Type::String | Type::Number | Type::BigInt => true,
            Type::Intersection(parts) => {
                let mut texts = parts.iter().filter(|&&part| !self.get(part).is_object()).peekable();
                texts.peek().is_some() && texts.all(|&part| self.is_placeholder(part) || self.get(part).is_unit())
            }
            _ => self.is_pattern(hole),
        }
    }

    /// Whether it is a template or a string intrinsic that is not generic.
    pub fn is_pattern(&self, id: TypeId) -> bool {
        match self.get(id) {
            Type::Template { holes, .. } => holes.iter().all(|&hole| self.is_placeholder(hole)),
            Type::Cased(_, inner) => self.is_placeholder(inner),
            _ => false,
        }
    }

    pub fn cased(&mut self, casing: Casing, id: TypeId) -> Result {
        let made = self.untagged_cased(casing, id)?;
        let members = self.types.constituents(id);
        self.lose_tags(members.iter().copied(), made, Loss::Template)
    }

    fn untagged_cased(&mut self, casing: Casing, id: TypeId) -> Result {
        if let Some(text) = self.string_value(id) {
            return Ok(self.types.string(&apply(casing, text)));
        }
        let id = self.types.plain(id);
        match self.get(id) {
            _ if self.is_settled_substitution(id) => self.unstuck(id).and_then(|it| self.cased(casing, it)),
            Type::Union(_) | Type::Never => self.map_union(id, |this, member| this.cased(casing, member)),
            Type::Template { texts, holes } => {
                let is_whole = matches!(casing, Casing::Uppercase | Casing::Lowercase);
                let cased: Vec<String> = texts
                    .iter()
                    .enumerate()
                    .map(|(at, text)| if is_whole || at == 0 { apply(casing, text) } else { (*text).to_owned() })
                    .collect();
                let holes = self.try_map(holes.iter().enumerate(), |this, (at, &hole)| {
                    if is_whole || (at == 0 && texts[0].is_empty()) { this.cased(casing, hole) } else { Ok(hole) }
                })?;
                self.template(&cased.iter().map(String::as_str).collect::<Vec<_>>(), &holes)
            }
            Type::Cased(inner, _) if inner == casing => Ok(id),
            Type::Any | Type::String | Type::Cased(..) => Ok(self.types.intern(Type::Cased(casing, id))),
            _ if self.is_generic_index(id)? => Ok(self.types.intern(Type::Cased(casing, id))),
            _ if self.is_placeholder(id) => {
                let inner = self.template(&["", ""], &[id])?;
                Ok(self.types.intern(Type::Cased(casing, inner)))
            }
            _ => Ok(id),
        }
    }
}
