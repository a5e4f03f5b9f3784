//! The spellings of numbers.

use std::ops::Range;

use num_bigint::BigInt;

use crate::{Flaw, FlawKind};

/// The largest integer that a JavaScript number tells from its neighbours.
const MAX_SAFE: &str = "9007199254740991";
pub(crate) const SAFE_DIGITS: usize = MAX_SAFE.len() - 1;
/// Changing the base of an integer takes time quadratic in its length.
const MAX_CONVERTED_DIGITS: usize = 10_000;

/// Whether it is negative, and the rest.
pub(crate) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

pub(crate) fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.bytes().all(|byte| char::from(byte).is_digit(radix))
}

pub(crate) fn is_safe_integer(text: &str) -> bool {
    let digits = split_sign(text).1.trim_start_matches('0');
    (digits.len(), digits) <= (MAX_SAFE.len(), MAX_SAFE)
}

pub(crate) fn to_decimal(digits: &str, radix: u32, at: Range<usize>) -> Result<String, Flaw> {
    if digits.len() > MAX_CONVERTED_DIGITS {
        let message = format!("this integer is past the limit of {MAX_CONVERTED_DIGITS} digits");
        return Err(Flaw::new(FlawKind::Limit, message, at).help("put it in quotes, if it is text"));
    }
    let integer = BigInt::parse_bytes(digits.as_bytes(), radix);
    integer.map(|it| it.to_string()).ok_or_else(|| Flaw::syntax("this is not an integer", at))
}
