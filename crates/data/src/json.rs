//! JSON and JSONC. `serde_json` judges the syntax; it gives no places, so those are found here, in text that it took.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2, memchr3, memmem};
use serde::de::IgnoredAny;

use crate::numbers::SAFE_DIGITS;
use crate::{Flaw, Kind, NodeId, Tree};

const MORE_AFTER_VALUE: &str = "there is more after the value";

/// Past the closing quote of the string that opens at `start`.
fn string_end(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(length) = bytes.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        if bytes[at + length] == b'"' {
            return at + length + 1;
        }
        at += length + 2;
    }
    bytes.len()
}

/// JSONC as JSON, with spaces for its comments and trailing commas, so that all else stays in its place.
pub(crate) fn blank_extensions(text: &str) -> Result<String, Flaw> {
    let mut bytes = text.as_bytes().to_vec();
    // The last byte that is no space and in no comment, and whether it is a comma that follows a value.
    let (mut last, mut is_trailing): (Option<usize>, bool) = (None, false);
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        let comment_length = match (byte, bytes.get(at + 1)) {
            (b'/', Some(b'/')) => memchr(b'\n', &bytes[at..]).unwrap_or(bytes.len() - at),
            (b'/', Some(b'*')) => {
                let inner = memmem::find(&bytes[at + 2..], b"*/");
                4 + inner.ok_or_else(|| Flaw::syntax("this comment is not closed", at..at + 2))?
            }
            _ => 0,
        };
        if comment_length > 0 || byte.is_ascii_whitespace() {
            bytes[at..at + comment_length].fill(b' ');
            at += comment_length.max(1);
            continue;
        }
        if let (Some(comma), true, b']' | b'}') = (last, is_trailing, byte) {
            bytes[comma] = b' ';
        }
        is_trailing = byte == b',' && last.is_some_and(|last| !b"[{,:".contains(&bytes[last]));
        last = Some(at);
        at = if byte == b'"' { string_end(&bytes, at) } else { at + 1 };
    }
    // Only whole characters were replaced.
    String::from_utf8(bytes).map_err(|error| Flaw::syntax(error.to_string(), 0..0))
}

fn check(text: &str, range: Range<usize>) -> Result<(), Flaw> {
    let document = &text[range.clone()];
    let Err(error) = serde_json::from_str::<IgnoredAny>(document) else { return Ok(()) };
    let line_start: usize = document.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset =
        if error.is_eof() { document.trim_end().len() } else { (line_start + error.column()).saturating_sub(1) };
    let said = error.to_string();
    let message = match said.rsplit_once(" at line ").map_or(said.as_str(), |(message, _)| message) {
        _ if matches!(document.as_bytes().get(offset..), Some([b'/', b'/' | b'*', ..])) => "JSON has no comments",
        "expected value" | "EOF while parsing a value" => "expected a value",
        "expected ident" => "expected `true`, `false` or `null`",
        "key must be a string" => "expected a key in double quotes",
        "control character (\\u0000-\\u001F) found while parsing a string" => {
            "this string is not closed, or has a control character that must be escaped"
        }
        "trailing characters" => MORE_AFTER_VALUE,
        "EOF while parsing a list" => "expected `]`",
        "EOF while parsing an object" => "expected `}`",
        "EOF while parsing a string" => "the last string is not closed",
        message => message,
    };
    Err(Flaw::syntax(message, range.start + offset..range.start + offset + 1))
}

/// Names the format that a malformed JSON file seems to be in.
pub(crate) fn advise(flaw: Flaw, text: &str) -> Flaw {
    if blank_extensions(text).is_ok_and(|json| check(&json, 0..json.len()).is_ok()) {
        flaw.help("for comments and trailing commas, use `--input-format jsonc`")
    } else if flaw.message == MORE_AFTER_VALUE {
        flaw.help("for a value on each line, use `--input-format jsonl`")
    } else {
        flaw
    }
}

/// Of a key that is repeated the last counts, as for `JSON.parse`.
pub(crate) fn parse(text: &str, range: Range<usize>, tree: &mut Tree) -> Result<NodeId, Flaw> {
    check(text, range.clone())?;
    let bytes = &text.as_bytes()[..range.end];
    // Each list or map that is open, with the key that waits for its value.
    let mut open: Vec<(NodeId, Option<NodeId>)> = Vec::new();
    let mut at = range.start;
    while let Some(&byte) = bytes.get(at) {
        let start = at;
        at += 1;
        let node = match byte {
            b' ' | b'\t' | b'\n' | b'\r' | b',' | b':' => continue,
            b'[' | b'{' => {
                open.push((tree.add_container(if byte == b'[' { Kind::List } else { Kind::Map }, start..at), None));
                continue;
            }
            b']' | b'}' => {
                let Some((container, _)) = open.pop() else { break };
                tree.set_end(container, at);
                container
            }
            b'"' => {
                at = string_end(bytes, start);
                tree.add_scalar(Kind::String, &unquote(&text[start..at]), start..at)
            }
            _ => {
                at += bytes[at..].iter().take_while(|it| it.is_ascii_alphanumeric() || b".+-".contains(it)).count();
                tree.add_scalar(kind_of(&bytes[start..at]), &text[start..at], start..at)
            }
        };
        match open.last_mut() {
            None => return Ok(node),
            Some((list, _)) if tree.kind(*list) == Kind::List => tree.push(*list, None, node),
            Some((map, key)) => match key.take() {
                Some(key) => tree.set(*map, key, node),
                None => *key = Some(node),
            },
        }
    }
    Err(Flaw::syntax("expected a value", range))
}

/// A string with half of a surrogate pair, which Rust cannot hold, keeps its escapes.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let decoded = quoted.contains('\\').then(|| serde_json::from_str(quoted).ok()).flatten();
    decoded.map_or(Cow::Borrowed(&quoted[1..quoted.len() - 1]), Cow::Owned)
}

fn kind_of(word: &[u8]) -> Kind {
    match word {
        b"null" => Kind::Null,
        b"true" | b"false" => Kind::Boolean(word == b"true"),
        _ if memchr3(b'.', b'e', b'E', word).is_some() => Kind::Float,
        _ => Kind::Integer,
    }
}

/// A quick look for many digits in a row, that are no fraction and do not start a string.
pub(crate) fn may_have_long_integer(json: &str) -> bool {
    let bytes = json.as_bytes();
    // So many digits cannot lie between two of the bytes that are looked at.
    let mut at = SAFE_DIGITS;
    while at < bytes.len() {
        if bytes[at].is_ascii_digit() {
            let start = at - bytes[..at].iter().rev().take_while(|it| it.is_ascii_digit()).count();
            at += bytes[at..].iter().take_while(|it| it.is_ascii_digit()).count();
            if at - start > SAFE_DIGITS && bytes[..start].last().is_none_or(|it| b" \t\n\r:,[-".contains(it)) {
                return true;
            }
        }
        at += SAFE_DIGITS + 1;
    }
    false
}
