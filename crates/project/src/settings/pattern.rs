//! The patterns that name the generated functions.

use bagsakan_shape::Kind;
use memchr::memmem;

const PLACEHOLDER: &str = "%(type)";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub kind: Kind,
    prefix: String,
    suffix: String,
    pub(crate) is_custom: bool,
}

pub(crate) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_numeric()) && text.chars().all(is_name_part)
}

impl Pattern {
    pub(crate) fn default_for(kind: Kind) -> Self {
        let (prefix, suffix) = match kind {
            Kind::Schema => ("", "Schema"),
            Kind::CoerceSchema => ("", "CoerceSchema"),
            Kind::ToolSchema => ("", "ToolSchema"),
            _ => (kind.name(), ""),
        };
        Self { kind, prefix: prefix.into(), suffix: suffix.into(), is_custom: false }
    }

    /// On failure, tells what the text must be.
    pub(crate) fn parse(kind: Kind, text: &str) -> Result<Self, &'static str> {
        let (prefix, suffix) = text.split_once(PLACEHOLDER).ok_or("must contain `%(type)`")?;
        if suffix.contains(PLACEHOLDER) {
            Err("must contain `%(type)` only once")
        } else if text == PLACEHOLDER {
            Err("must have some text beside `%(type)`")
        } else if !is_name(&format!("{prefix}T{suffix}")) {
            Err("must make a JavaScript name")
        } else {
            Ok(Self { kind, prefix: prefix.into(), suffix: suffix.into(), is_custom: true })
        }
    }

    pub fn function_name(&self, type_name: &str) -> String {
        format!("{}{type_name}{}", self.prefix, self.suffix)
    }

    pub fn type_name<'a>(&self, function: &'a str) -> Option<&'a str> {
        function.strip_prefix(&self.prefix)?.strip_suffix(&self.suffix).filter(|name| is_name(name))
    }

    /// Whether a name that fits is more likely one word, such as `validated` or `userSchema`, than a pattern and a type.
    pub(crate) fn is_plain_word(&self, function: &str) -> bool {
        (self.prefix.ends_with(char::is_alphabetic) || (self.prefix.is_empty() && !self.is_custom))
            && self.type_name(function).is_some_and(|name| name.starts_with(char::is_lowercase))
    }

    /// Some text that every name of this pattern holds.
    pub(crate) fn needle(&self) -> &str {
        if self.prefix.len() >= self.suffix.len() { &self.prefix } else { &self.suffix }
    }

    /// The words of a text that fit, found by byte search.
    pub(crate) fn mentions<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let mut done = 0;
        memmem::find_iter(text.as_bytes(), self.needle())
            .filter_map(move |at| word_around(text, at, &mut done).filter(|word| self.type_name(word).is_some()))
    }
}

/// The word that holds the offset `at`, unless that is before `done`, which moves to the word's end.
pub(super) fn word_around<'a>(text: &'a str, at: usize, done: &mut usize) -> Option<&'a str> {
    let start = *done + text.get(*done..at)?.trim_end_matches(is_name_part).len();
    *done = text.len() - text[at..].trim_start_matches(is_name_part).len();
    Some(&text[start..*done])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_whole_words_only() {
        let pattern = Pattern::parse(Kind::Validate, "$is%(type)Shape").unwrap();
        let text = "$isShapeShape x$isAShape $isAShaped $isShape ($isÉShape)";
        assert_eq!(pattern.mentions(text).collect::<Vec<_>>(), ["$isShapeShape", "$isÉShape"]);
    }

    #[test]
    fn refuses_what_cannot_name_a_function() {
        for text in ["validate", "%(type)", "is-%(type)", "1%(type)", "%(type)Or%(type)"] {
            assert!(Pattern::parse(Kind::Validate, text).is_err(), "{text}");
        }
    }
}
