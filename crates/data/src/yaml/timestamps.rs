//! YAML's timestamps, such as `2001-12-14 21:59:43.10 -5`, as the ISO 8601 text that stands for a date in JSON.

use std::ops::Range;

use toml_datetime::Datetime;

use crate::Flaw;
use crate::numbers::is_digits;

const BLANKS: [char; 2] = [' ', '\t'];

/// `None` if it does not look like a timestamp, and an error if it does but no clock or calendar has it.
pub(super) fn to_iso(text: &str, at: &Range<usize>) -> Option<Result<String, Flaw>> {
    let (day, time) = text.split_once(['T', 't', ' ', '\t']).map_or((text, None), |(day, time)| (day, Some(time)));
    let mut iso = padded(day, '-', 3).filter(|_| day.find('-') == Some(4))?;
    if let Some(time) = time.map(|it| it.trim_start_matches(BLANKS)) {
        let (clock, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
        let clock = clock.trim_end_matches(BLANKS);
        let (clock, fraction) = clock.split_at(clock.find('.').unwrap_or(clock.len()));
        let zone = match zone.split_at_checked(1) {
            // YAML says that a time without a zone is in UTC.
            None | Some(("Z", "")) => "Z".to_owned(),
            Some((sign, offset)) if offset.contains(':') => format!("{sign}{}", padded(offset, ':', 2)?),
            Some((sign, hours)) => format!("{sign}{}:00", padded(hours, ':', 1)?),
        };
        iso = format!("{iso}T{}{}{zone}", padded(clock, ':', 3)?, fraction.strip_suffix('.').unwrap_or(fraction));
    }
    Some(iso.parse::<Datetime>().map(|_| iso).map_err(|error| Flaw::syntax(error.to_string(), at.clone())))
}

/// So many numbers between separators, each with at least two digits.
fn padded(text: &str, separator: char, count: usize) -> Option<String> {
    let parts = text.split(separator).map(|it| is_digits(it, 10).then(|| format!("{it:0>2}")));
    let parts: Vec<String> = parts.collect::<Option<_>>()?;
    (parts.len() == count).then(|| parts.join(&separator.to_string()))
}
