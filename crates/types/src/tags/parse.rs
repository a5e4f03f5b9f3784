//! Reads one tag's text.

use bagsakan_shape::{Bound, Count, Dependency, FORMATS, IntegerFormat, Measure, Rule, WORDED_CODES};
use bagsakan_syntax::{Misplacement, Tag, pattern_error};
use oxc_syntax::identifier::is_identifier_name;

use super::spellings::{self, Respelled, squashed};
use super::texts::{self, KeyCase, json_literal, keys, next_key, number};

pub(crate) enum Directive<'t> {
    /// Each holds for the values that it fits. There are several for a tag such as `@length`, and none for a tag
    /// that demands nothing.
    Rules(Vec<Rule>),
    Flags,
    Strict,
    Dependencies(Vec<Dependency>),
    /// The dotted name of a function, and the keys that it reads.
    Refine(&'t str, Vec<String>),
    /// With the code of the issues that it is for.
    Message(Option<&'static str>, String),
    /// Its text is read only where a kind that copies needs it, as it is often prose.
    Default,
    Rename(String),
    RenameAll(KeyCase),
    Before(&'t str),
    After(&'t str),
    Encode(&'t str),
    Split(String),
    TimeZone(&'static str),
}

/// Whether a tag means nothing to validate, assert and check.
pub(crate) fn is_for_copies(name: &str) -> bool {
    ["default", "rename", "renameall", "before", "after", "encode", "split", "timezone"]
        .contains(&squashed(name).as_str())
}

impl Directive<'_> {
    /// Whether it says nothing of a value: it speaks of the key that it stands on, or demands nothing.
    pub fn is_idle(&self) -> bool {
        matches!(self, Self::Dependencies(_) | Self::Default | Self::Rename(_))
            || matches!(self, Self::Rules(it) if it.is_empty())
    }
}

pub(crate) enum Problem {
    /// What the text should have been.
    Malformed(String),
    UnknownFormat,
    /// The tag of ours that it is a slip away from.
    Slip(&'static str),
    Misplaced(Misplacement),
    /// A pattern between slashes, with a flag that changes what it matches.
    PatternFlags,
}

type Read<'t> = Result<Directive<'t>, Problem>;

fn malformed(wanted: &str) -> Problem {
    Problem::Malformed(wanted.to_owned())
}

fn one<'t>(rule: Rule) -> Directive<'t> {
    Directive::Rules(vec![rule])
}

/// `None` for a tag that is no constraint, nor meant for one.
pub(crate) fn parse(tag: &Tag) -> Option<Read<'_>> {
    let read = read(&tag.name, &tag.text, &tag.continuation).or_else(|| respelled(tag))?;
    match tag.misplacement {
        // Only what would have counted in its right place is more than prose.
        Some(why) => read.is_ok().then_some(Err(Problem::Misplaced(why))),
        None => Some(read),
    }
}

fn respelled(tag: &Tag) -> Option<Read<'_>> {
    Some(match spellings::respell(tag)? {
        Respelled::Plain(name) => read(name, &tag.text, &tag.continuation)?,
        Respelled::Rules(names, text) => {
            let rules: Result<Vec<_>, _> = names.iter().filter_map(|name| rules(name, text)).collect();
            rules.map(|it| Directive::Rules(it.concat()))
        }
        Respelled::Bare(name) => read(name, "", "")?,
        Respelled::Slip(name) => read(name, &tag.text, "")?.ok().map(|_| Err(Problem::Slip(name)))?,
    })
}

/// What a tag of ours says.
pub(crate) fn read<'t>(name: &str, text: &'t str, continuation: &str) -> Option<Read<'t>> {
    if let Some(rules) = rules(name, text) {
        return Some(rules.map(Directive::Rules));
    }
    if let Some(code) = name.strip_prefix("message").filter(|it| it.is_empty() || it.starts_with('.')) {
        return Some(message(code.strip_prefix('.'), format!("{text} {continuation}").trim()));
    }
    let bare = |directive| if text.is_empty() { Ok(directive) } else { Err(malformed("takes no text")) };
    let (function, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let is_function = function.split('.').all(is_identifier_name);
    Some(match name {
        "unchecked" => Ok(Directive::Rules(Vec::new())),
        "flags" => bare(Directive::Flags),
        "strict" => bare(Directive::Strict),
        "atLeastOne" => some_keys(text).map(|keys| one(Rule::AtLeastOne(keys))),
        "requires" => {
            some_keys(text).map(|keys| Directive::Dependencies(keys.into_iter().map(Dependency::Requires).collect()))
        }
        "excludes" => {
            some_keys(text).map(|keys| Directive::Dependencies(keys.into_iter().map(Dependency::Excludes).collect()))
        }
        "requiredIf" => {
            let dependency =
                next_key(text).and_then(|(key, rest)| Some(Dependency::RequiredIf(key, json_literal(rest)?)));
            dependency
                .map(|dependency| Directive::Dependencies(vec![dependency]))
                .ok_or_else(|| malformed("needs a key and a JSON literal, as in `@requiredIf kind \"card\"`"))
        }
        "refine" => match keys(rest.trim()) {
            Some(keys) if is_function => Ok(Directive::Refine(function, keys)),
            _ => Err(malformed("needs the name of one function, and then any keys that it reads")),
        },
        "before" | "after" | "encode" if !is_function || !rest.is_empty() => {
            Err(malformed("needs the name of one function"))
        }
        "before" => Ok(Directive::Before(text)),
        "after" => Ok(Directive::After(text)),
        "encode" => Ok(Directive::Encode(text)),
        "default" => Ok(Directive::Default),
        "rename" => match next_key(text) {
            Some((name, "")) => Ok(Directive::Rename(name)),
            _ => Err(malformed("needs one name, as a JSON string if it has a space or a comma")),
        },
        "renameAll" => KeyCase::named(text).map(Directive::RenameAll).ok_or_else(|| {
            Problem::Malformed(format!("needs one of {}", KeyCase::ALL.map(|(name, _)| name).join(", ")))
        }),
        "split" => texts::separator(text)
            .map(Directive::Split)
            .ok_or_else(|| malformed("needs a separator, as in `@split ,` or `@split \" \"`")),
        "timeZone" => texts::time_zone(text)
            .map(Directive::TimeZone)
            .ok_or_else(|| malformed("needs `UTC` or the IANA name of a time zone, such as `Asia/Manila`")),
        _ => return None,
    })
}

fn some_keys(text: &str) -> Result<Vec<String>, Problem> {
    keys(text).filter(|it| !it.is_empty()).ok_or_else(|| malformed("needs the names of keys, with spaces between"))
}

fn message<'t>(code: Option<&str>, text: &str) -> Read<'t> {
    let known = |code: &str| {
        let code = if code == "strict" { "unknown_key" } else { code };
        let found = WORDED_CODES.iter().copied().find(|it| squashed(it) == squashed(code));
        found.ok_or_else(|| Problem::Malformed(format!("needs a code after its dot: {}", WORDED_CODES.join(", "))))
    };
    let code = code.map(known).transpose()?;
    if text.is_empty() { Err(malformed("needs a text")) } else { Ok(Directive::Message(code, text.to_owned())) }
}

/// What a tag demands of a value by itself. `None` for any other tag.
pub(crate) fn rules(name: &str, text: &str) -> Option<Result<Vec<Rule>, Problem>> {
    let needs = |rule: Option<Rule>, wanted: &str| rule.map(|it| vec![it]).ok_or_else(|| malformed(wanted));
    if let Some(bound) = Bound::ALL.into_iter().find(|it| it.tag() == name) {
        let of_date = || texts::instant(text).map(|time| Rule::DateBound(bound, time, text.to_owned()));
        let rule = number(text).map(|limit| Rule::Bound(bound, limit)).or_else(of_date);
        return Some(needs(rule, "needs a number, or a date such as 2020-01-01"));
    }
    let mut counts = Measure::ALL.into_iter().flat_map(|measure| [(measure, true), (measure, false)]);
    if let Some((measure, is_least)) = counts.find(|(measure, is_least)| measure.tag(*is_least) == name) {
        let limit = number(text).and_then(|it| it.parse::<u64>().ok()).filter(|&it| it < 1 << 53);
        let rule = limit.map(|limit| Rule::Count(Count { measure, is_least, limit }));
        return Some(needs(rule, "needs a whole number, 0 or more"));
    }
    Some(match name {
        "integer" => needs(text.is_empty().then_some(Rule::Integer), "takes no text"),
        "multipleOf" => {
            let step = number(text).filter(|it| it != "0" && !it.starts_with('-'));
            needs(step.map(Rule::MultipleOf), "needs a number above 0")
        }
        "pattern" => pattern(text).map(|it| vec![it]),
        "format" if text.is_empty() || text.contains(char::is_whitespace) => {
            Err(malformed("needs the name of one format"))
        }
        "format" => format(text),
        // As JSON Schema has it. A key named `true` is written as a JSON string.
        "uniqueItems" if text == "false" => Ok(Vec::new()),
        "uniqueItems" if text == "true" => Ok(vec![Rule::UniqueItems(None)]),
        "uniqueItems" => needs(
            keys(text).filter(|it| it.len() <= 1).map(|mut it| Rule::UniqueItems(it.pop())),
            "takes one key at most",
        ),
        "maxSize" => needs(
            texts::bytes(text).map(|it| Rule::MaxSize(it, text.to_owned())),
            "needs a number of bytes, or of `kB`, `MB`, `GB`, `KiB`, `MiB` or `GiB`",
        ),
        "mimeType" => {
            needs(texts::mime_types(text).map(Rule::MimeType), "needs types such as `image/png` or `image/*`")
        }
        _ => return None,
    })
}

fn pattern(text: &str) -> Result<Rule, Problem> {
    // `/^a$/` as it stands could match nothing, so the delimiters are not meant as part of it.
    let text = match texts::delimited(text) {
        Some((inner, flags)) if inner.starts_with('^') || (inner.ends_with('$') && !inner.ends_with("\\$")) => {
            if flags.contains(['i', 'm', 's', 'v', 'y']) { return Err(Problem::PatternFlags) } else { inner }
        }
        _ => text,
    };
    match pattern_error(text) {
        _ if text.is_empty() => Err(malformed("needs a regular expression")),
        Some(error) => {
            Err(Problem::Malformed(format!("needs a regular expression that is valid with the `u` flag ({error})")))
        }
        None => Ok(Rule::Pattern(text.to_owned())),
    }
}

fn format(text: &str) -> Result<Vec<Rule>, Problem> {
    let name = squashed(text);
    let of_text = FORMATS.into_iter().find(|it| squashed(it) == name).map(Rule::Format);
    let of_number = || IntegerFormat::ALL.into_iter().find(|it| it.name == name).map(Rule::IntegerFormat);
    Ok(match name.as_str() {
        // These are OpenAPI's, and any string or number is one.
        "password" | "double" => Vec::new(),
        "byte" => vec![Rule::Format("base64")],
        "float" => vec![Rule::Float],
        _ => vec![of_text.or_else(of_number).ok_or(Problem::UnknownFormat)?],
    })
}
