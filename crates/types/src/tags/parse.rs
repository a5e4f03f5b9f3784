//! Reads one tag's text.

use bagsakan_shape::{Bound, Count, FORMATS, Literal, Measure, Rule, Tie};
use bagsakan_syntax::{Tag, pattern_error};
use oxc_syntax::identifier::is_identifier_name;
use oxc_syntax::number::ToJsString;
use serde_json::Value;

pub(crate) enum Directive<'t> {
    Rule(Rule),
    Flags,
    Strict,
    Ties(Vec<Tie>),
    /// The dotted name of a function.
    Refine(&'t str),
    Message(String),
    /// Its text is read only where a kind that copies needs it, as it is often prose.
    Default,
    Rename(String),
    Before(&'t str),
    After(&'t str),
    Encode(&'t str),
}

/// Whether a tag means nothing to validate, assert and check.
pub(crate) fn is_for_copies(tag: &Tag) -> bool {
    matches!(tag.name.as_str(), "default" | "rename" | "before" | "after" | "encode")
}

impl Directive<'_> {
    /// Whether it speaks of the key that it stands on, and not of the value there.
    pub fn is_about_key(&self) -> bool {
        matches!(self, Self::Ties(_) | Self::Default | Self::Rename(_))
    }
}

pub(crate) enum Problem {
    /// What the text should have been.
    Malformed(String),
    UnknownFormat,
}

fn malformed(wanted: &str) -> Problem {
    Problem::Malformed(wanted.to_owned())
}

/// `None` for a tag that is no constraint.
pub(crate) fn parse(tag: &Tag) -> Option<Result<Directive<'_>, Problem>> {
    let (name, text) = (tag.name.as_str(), tag.text.as_str());
    let bare = |directive| if text.is_empty() { Ok(directive) } else { Err(malformed("takes no text")) };
    let some_keys = || {
        keys(text).filter(|it| !it.is_empty()).ok_or_else(|| malformed("needs the names of keys, with spaces between"))
    };
    if let Some(bound) = Bound::ALL.into_iter().find(|it| it.tag() == name) {
        return Some(
            number(text)
                .map(|limit| Directive::Rule(Rule::Bound(bound, limit)))
                .ok_or_else(|| malformed("needs a number")),
        );
    }
    let mut counts = Measure::ALL.into_iter().flat_map(|measure| [(measure, true), (measure, false)]);
    if let Some((measure, is_least)) = counts.find(|(measure, is_least)| measure.tag(*is_least) == name) {
        let limit = number(text).and_then(|it| it.parse::<u64>().ok()).filter(|&it| it < 1 << 53);
        let rule = limit.map(|limit| Directive::Rule(Rule::Count(Count { measure, is_least, limit })));
        return Some(rule.ok_or_else(|| malformed("needs a whole number, 0 or more")));
    }
    Some(match name {
        "integer" => bare(Directive::Rule(Rule::Integer)),
        "flags" => bare(Directive::Flags),
        "strict" => bare(Directive::Strict),
        "multipleOf" => {
            let step = number(text).filter(|it| it != "0" && !it.starts_with('-'));
            step.map(|step| Directive::Rule(Rule::MultipleOf(step))).ok_or_else(|| malformed("needs a number above 0"))
        }
        "pattern" if text.is_empty() => Err(malformed("needs a regular expression")),
        "pattern" => match pattern_error(text) {
            Some(error) => {
                Err(Problem::Malformed(format!("needs a regular expression that is valid with the `u` flag ({error})")))
            }
            None => Ok(Directive::Rule(Rule::Pattern(text.to_owned()))),
        },
        "format" if text.is_empty() || text.contains(char::is_whitespace) => {
            Err(malformed("needs the name of one format"))
        }
        "format" => FORMATS
            .into_iter()
            .find(|it| *it == text)
            .map(|it| Directive::Rule(Rule::Format(it)))
            .ok_or(Problem::UnknownFormat),
        "uniqueItems" => match keys(text) {
            Some(mut keys) if keys.len() <= 1 => Ok(Directive::Rule(Rule::UniqueItems(keys.pop()))),
            _ => Err(malformed("takes one key at most")),
        },
        "atLeastOne" => some_keys().map(|keys| Directive::Rule(Rule::AtLeastOne(keys))),
        "requires" => some_keys().map(|keys| Directive::Ties(keys.into_iter().map(Tie::Requires).collect())),
        "excludes" => some_keys().map(|keys| Directive::Ties(keys.into_iter().map(Tie::Excludes).collect())),
        "requiredIf" => {
            let tie = next_key(text).and_then(|(key, rest)| Some(Tie::RequiredIf(key, json_literal(rest)?)));
            tie.map(|tie| Directive::Ties(vec![tie]))
                .ok_or_else(|| malformed("needs a key and a JSON literal, as in `@requiredIf kind \"card\"`"))
        }
        "refine" | "before" | "after" | "encode" if !text.split('.').all(is_identifier_name) => {
            Err(malformed("needs the name of one function"))
        }
        "refine" => Ok(Directive::Refine(text)),
        "before" => Ok(Directive::Before(text)),
        "after" => Ok(Directive::After(text)),
        "encode" => Ok(Directive::Encode(text)),
        "default" => Ok(Directive::Default),
        "rename" => match next_key(text) {
            Some((name, "")) => Ok(Directive::Rename(name)),
            _ => Err(malformed("needs one name, as a JSON string if it has a space or a comma")),
        },
        "message" => Some(format!("{text} {}", tag.continuation).trim().to_owned())
            .filter(|it| !it.is_empty())
            .map(Directive::Message)
            .ok_or_else(|| malformed("needs a text")),
        _ => return None,
    })
}

/// A decimal number as JavaScript source. A whole one keeps all its digits, for bigints.
fn number(text: &str) -> Option<String> {
    let text = text.replace('_', "");
    let text = text.strip_prefix('+').unwrap_or(&text);
    let (sign, unsigned) = text.strip_prefix('-').map_or(("", text), |rest| ("-", rest));
    let digits = unsigned.strip_suffix('n').unwrap_or(unsigned);
    if !digits.is_empty() && digits.bytes().all(|it| it.is_ascii_digit()) {
        let digits = digits.trim_start_matches('0');
        return Some(if digits.is_empty() { "0".into() } else { format!("{sign}{digits}") });
    }
    text.parse::<f64>().ok().filter(|it| it.is_finite()).map(|it| it.to_js_string())
}

/// The first key of a list and what follows it. A key with a space or comma in it is written as a JSON string.
fn next_key(text: &str) -> Option<(String, &str)> {
    let is_gap = |c: char| c.is_whitespace() || c == ',';
    let (key, end) = if text.starts_with('"') {
        let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
        (strings.next()?.ok()?, strings.byte_offset())
    } else {
        let end = text.find(is_gap).unwrap_or(text.len());
        (text.get(..end).filter(|key| !key.is_empty())?.to_owned(), end)
    };
    Some((key, text[end..].trim_start_matches(is_gap)))
}

fn keys(mut text: &str) -> Option<Vec<String>> {
    let mut keys = Vec::new();
    while !text.is_empty() {
        let (key, rest) = next_key(text)?;
        keys.push(key);
        text = rest;
    }
    Some(keys)
}

fn json_literal(text: &str) -> Option<Literal> {
    Some(match serde_json::from_str(text).ok()? {
        Value::Null => Literal::Null,
        Value::Bool(value) => Literal::Boolean(value),
        Value::Number(number) => Literal::Number(number.as_f64()?.to_js_string()),
        Value::String(text) => Literal::String(text),
        Value::Array(_) | Value::Object(_) => return None,
    })
}
