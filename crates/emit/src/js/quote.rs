//! The one way in which text from the sources gets into the output.

use std::fmt::Write;

use bagsakan_shape::Literal;

/// `text` as it stands between two `delimiter`s.
pub(crate) fn escape(text: &str, delimiter: char) -> String {
    let mut escaped = String::with_capacity(text.len() + 2);
    for c in text.chars() {
        // Those that show as nothing, or turn the text around, would mislead a reviewer.
        let is_invisible = c.is_control()
            || (c.is_whitespace() && c != ' ')
            || matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fffd}');
        match c {
            '\n' => escaped.push_str("\\n"),
            '\r' => escaped.push_str("\\r"),
            '\t' => escaped.push_str("\\t"),
            _ if c == '\\' || c == delimiter || (c == '$' && delimiter == '`') => escaped.extend(['\\', c]),
            _ if is_invisible => _ = write!(escaped, "\\u{:04x}", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    write_quoted(&mut quoted, text);
    quoted
}

pub(super) fn write_quoted(out: &mut String, text: &str) {
    if needs_no_escape(text) { out.extend(["'", text, "'"]) } else { out.extend(["'", &escape(text, '\''), "'"]) }
}

/// Whether a text is printable ASCII that stands between single quotes as it is.
pub(crate) fn needs_no_escape(text: &str) -> bool {
    text.bytes().all(|it| matches!(it, b' '..=b'~') && it != b'\'' && it != b'\\')
}

pub(crate) fn literal(value: &Literal) -> String {
    match value {
        Literal::Undefined => "undefined".into(),
        Literal::Null => "null".into(),
        Literal::Boolean(value) => value.to_string(),
        Literal::Number(text) => text.clone(),
        Literal::BigInt(digits) => format!("{digits}n"),
        Literal::String(text) => quote(text),
    }
}

/// Whether a key can be written without quotes under every compiler target.
pub(crate) fn is_plain_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_' || it == b'$')
}
