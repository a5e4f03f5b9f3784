//! What a tag that is not ours is meant for: other tools' spellings of our rules, and slips of the pen.

use bagsakan_shape::IntegerFormat;
use bagsakan_syntax::Tag;

pub(super) enum Respelled<'t> {
    /// Plainly this tag of ours, with the same text.
    Plain(&'static str),
    /// Plainly this tag of ours, which takes no text.
    Bare(&'static str),
    /// Plainly these rules, each with this text. Which of them hold depends on the type, as for Zod's `min`.
    Rules(&'static [&'static str], &'t str),
    /// Likely this tag of ours, which is too little to act on.
    Slip(&'static str),
}

/// A name without its case and its separators.
pub(super) fn squashed(name: &str) -> String {
    name.chars().filter(|it| *it != '-' && *it != '_').map(|it| it.to_ascii_lowercase()).collect()
}

/// `None` for a tag that is like none of ours.
pub(super) fn respell(tag: &Tag) -> Option<Respelled<'_>> {
    // typia also takes JSDoc's braces, as in `@type {int}`.
    let braced = tag.text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).filter(|_| tag.name == "type");
    let text = braced.unwrap_or(&tag.text);
    // A decorator in an example, such as `@Min(0)`.
    if text.starts_with('(') {
        return None;
    }
    // typescript-json-schema's prefix, for names that JSDoc has a use for.
    let name = squashed(tag.name.strip_prefix("TJS-").unwrap_or(&tag.name));
    match Tag::OURS.iter().find(|it| squashed(it) == name) {
        // Switching a check off is never done on a guess.
        Some(&"unchecked") => Some(Respelled::Slip("unchecked")),
        // What a default fills in would change the data, and other tools mean it only as a note.
        Some(&"default") => None,
        Some(ours) => Some(Respelled::Plain(ours)),
        None => foreign(&name, text).or_else(|| slip(&name).filter(|_| !tag.is_standard()).map(Respelled::Slip)),
    }
}

/// The tags of typia, tsoa, ts-to-zod and ts-json-schema-generator, and the names of Zod's methods.
fn foreign<'t>(name: &str, text: &'t str) -> Option<Respelled<'t>> {
    use Respelled::{Bare, Plain, Rules};
    let is_amount = text.starts_with(|c: char| c.is_ascii_digit() || "+-.[".contains(c));
    let format = |name: &'t str| Rules(&["format"], name);
    Some(match (name, text) {
        ("type" | "astype", "integer") | ("int" | "isint" | "isinteger" | "islong", "") => Bare("integer"),
        ("type", "int") => format("int32"),
        ("type", "uint") => format("uint32"),
        ("type", _) if text == "float" || IntegerFormat::ALL.iter().any(|it| it.name == text) => format(text),
        ("length", _) if is_amount => Rules(&["minLength", "maxLength", "minItems", "maxItems"], text),
        ("items", _) if is_amount => Rules(&["minItems", "maxItems"], text),
        // No count can be read from a bound such as `-0.5`.
        ("min", _) if text.parse::<u32>().is_ok() => Rules(&["minimum", "minLength", "minItems"], text),
        ("max", _) if text.parse::<u32>().is_ok() => Rules(&["maximum", "maxLength", "maxItems"], text),
        ("min" | "gte" | "minvalue" | "mindate", _) if is_amount => Plain("minimum"),
        ("max" | "lte" | "maxvalue" | "maxdate", _) if is_amount => Plain("maximum"),
        ("gt", _) if is_amount => Plain("exclusiveMinimum"),
        ("lt", _) if is_amount => Plain("exclusiveMaximum"),
        ("minlen", _) => Plain("minLength"),
        ("maxlen", _) => Plain("maxLength"),
        ("step", _) if is_amount => Respelled::Slip("multipleOf"),
        ("positive", "") => Rules(&["exclusiveMinimum"], "0"),
        ("negative", "") => Rules(&["exclusiveMaximum"], "0"),
        ("nonnegative", "") => Rules(&["minimum"], "0"),
        ("nonpositive", "") => Rules(&["maximum"], "0"),
        ("nonempty" | "notempty", "") => Rules(&["minLength", "minItems"], "1"),
        ("unique", "") => Respelled::Slip("uniqueItems"),
        ("regex" | "regexp" | "matches", _) if !text.is_empty() => Plain("pattern"),
        ("additionalproperties", "false") => Bare("strict"),
        ("email" | "isemail", "") => format("email"),
        ("uuid" | "isuuid", "") => format("uuid"),
        ("url" | "isurl", "") => format("url"),
        ("uri", "") => format("uri"),
        ("ipv4", "") => format("ipv4"),
        ("ipv6", "") => format("ipv6"),
        ("ulid", "") => format("ulid"),
        ("datetime" | "isdatetime", "") => format("date-time"),
        ("isdate", "") => format("date"),
        _ => return None,
    })
}

/// The tag of ours that one slip makes into this name, or two if it is long.
fn slip(name: &str) -> Option<&'static str> {
    let distance = |ours: &str| strsim::damerau_levenshtein(&squashed(ours), name);
    let alike = Tag::OURS.iter().copied().filter(|it| it.len().abs_diff(name.len()) <= 2);
    alike.min_by_key(|it| distance(it)).filter(|it| distance(it) <= if it.len() < 9 { 1 } else { 2 })
}
