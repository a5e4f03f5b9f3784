//! What a scalar's text means. A decimal number keeps that text, so that as a key `3.10` stays `3.10`.

use std::borrow::Cow;
use std::ops::Range;

use super::timestamps;
use crate::numbers::{is_digits, split_sign, to_decimal};
use crate::{Flaw, Kind};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Version {
    #[default]
    Current,
    /// Under `%YAML 1.1`, where `no` is a boolean and `010` is eight.
    Old,
}

pub(super) type Scalar<'a> = (Kind, Cow<'a, str>);

/// A scalar with no quotes and no tag.
pub(super) fn plain<'a>(text: &'a str, version: Version, at: &Range<usize>) -> Result<Scalar<'a>, Flaw> {
    if version == Version::Old
        && let Some(scalar) = old(text, at)?
    {
        return Ok(scalar);
    }
    let kind = match text {
        "" | "~" | "null" | "Null" | "NULL" => Kind::Null,
        "true" | "True" | "TRUE" => Kind::Boolean(true),
        "false" | "False" | "FALSE" => Kind::Boolean(false),
        ".nan" | ".NaN" | ".NAN" => Kind::NotANumber,
        _ => match (text.split_at_checked(2), split_sign(text)) {
            (Some(("0x", digits)), _) if is_digits(digits, 16) => return in_radix(false, digits, 16, at),
            (Some(("0o", digits)), _) if is_digits(digits, 8) => return in_radix(false, digits, 8, at),
            (_, (is_negative, ".inf" | ".Inf" | ".INF")) => Kind::Infinity { is_negative },
            (_, (_, digits)) if is_digits(digits, 10) => Kind::Integer,
            (_, (_, unsigned)) if is_float(unsigned) => Kind::Float,
            _ => Kind::String,
        },
    };
    Ok((kind, text.into()))
}

/// `None` if the tag is unknown, or the text is not of its kind.
pub(super) fn tagged<'a>(
    tag: &str,
    text: &'a str,
    version: Version,
    at: &Range<usize>,
) -> Result<Option<Scalar<'a>>, Flaw> {
    Ok(match tag {
        "!" | "str" | "merge" => Some((Kind::String, text.into())),
        "timestamp" => {
            let not_one = || Flaw::syntax("this is not a timestamp, such as 2031-05-01T10:00:00Z", at.clone());
            Some((Kind::String, timestamps::to_iso(text, at).ok_or_else(not_one)??.into()))
        }
        // Bytes are base64 in JSON too, but on one line.
        "binary" => Some((Kind::String, text.split_ascii_whitespace().collect())),
        "null" | "bool" | "int" | "float" => Some(plain(text, version, at)?).filter(|(kind, _)| {
            matches!(
                (tag, kind),
                ("null", Kind::Null)
                    | ("bool", Kind::Boolean(_))
                    | ("int" | "float", Kind::Integer)
                    | ("float", Kind::Float | Kind::Infinity { .. } | Kind::NotANumber)
            )
        }),
        _ => None,
    })
}

/// Rust's grammar is YAML's, but for the words `inf` and `nan` and a second sign.
fn is_float(unsigned: &str) -> bool {
    unsigned.starts_with(|it: char| it.is_ascii_digit() || it == '.') && unsigned.parse::<f64>().is_ok()
}

fn signed(is_negative: bool, digits: &str) -> Cow<'static, str> {
    format!("{}{digits}", if is_negative { "-" } else { "" }).into()
}

fn in_radix(is_negative: bool, digits: &str, radix: u32, at: &Range<usize>) -> Result<Scalar<'static>, Flaw> {
    Ok((Kind::Integer, signed(is_negative, &to_decimal(digits, radix, at.clone())?)))
}

/// What YAML 1.1 reads otherwise.
fn old<'a>(text: &'a str, at: &Range<usize>) -> Result<Option<Scalar<'a>>, Flaw> {
    let (is_negative, unsigned) = split_sign(text);
    match text {
        "y" | "Y" | "yes" | "Yes" | "YES" | "on" | "On" | "ON" => return Ok(Some((Kind::Boolean(true), text.into()))),
        "n" | "N" | "no" | "No" | "NO" | "off" | "Off" | "OFF" => return Ok(Some((Kind::Boolean(false), text.into()))),
        _ if !unsigned.starts_with(|it: char| it.is_ascii_digit()) => return Ok(None),
        _ => {}
    }
    if let Some(iso) = timestamps::to_iso(text, at) {
        return Ok(Some((Kind::String, iso?.into())));
    }
    let unsigned = unsigned.replace('_', "");
    for (prefix, radix) in [("0b", 2), ("0x", 16), ("0", 8), ("", 10)] {
        match unsigned.strip_prefix(prefix).filter(|digits| is_digits(digits, radix)) {
            Some(digits) if radix == 10 => return Ok(Some((Kind::Integer, signed(is_negative, digits)))),
            Some(digits) => return in_radix(is_negative, digits, radix, at).map(Some),
            None => {}
        }
    }
    let decimal = if is_float(&unsigned) { Some(unsigned) } else { from_base_sixty(&unsigned) };
    let kind_of = |text: &str| if is_digits(text, 10) { Kind::Integer } else { Kind::Float };
    Ok(decimal.map(|it| (kind_of(&it), signed(is_negative, &it))))
}

/// `1:30.5` is `90.5`.
fn from_base_sixty(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
    let mut places = whole.split(':').map(|it| it.parse::<u128>().ok().filter(|_| is_digits(it, 10)));
    let first = places.next()??;
    let sum = places.try_fold(first, |sum, place| sum.checked_mul(60)?.checked_add(place.filter(|it| *it < 60)?))?;
    fraction.bytes().skip(1).all(|it| it.is_ascii_digit()).then(|| format!("{sum}{fraction}"))
}
