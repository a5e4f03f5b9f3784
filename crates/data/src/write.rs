//! A tree → JSON text, with its aliases expanded.

use std::fmt::Write;

use crate::numbers::split_sign;
use crate::{Flaw, Kind, MAX_JSON_BYTES, NodeId, Tree};

/// NaN is written as `null`, and is among what `visit_inexact` finds.
pub(crate) fn write_json(tree: &Tree, root: NodeId, json: &mut String) -> Result<(), Flaw> {
    let mut open = Vec::new();
    let mut node = root;
    loop {
        if json.len() > MAX_JSON_BYTES {
            return Err(Flaw::too_large("the data, as JSON,", tree.span(root)));
        }
        match tree.kind(node) {
            Kind::Null | Kind::NotANumber => json.push_str("null"),
            Kind::Boolean(value) => json.push_str(if value { "true" } else { "false" }),
            Kind::Integer | Kind::Float => write_number(tree.text(node), json),
            // `JSON.parse` reads what is too large for a number as an infinity.
            Kind::Infinity { is_negative } => json.push_str(if is_negative { "-1e999" } else { "1e999" }),
            Kind::String => write_string(tree.text(node), json),
            kind @ (Kind::List | Kind::Map) => {
                let (opener, closer) = if kind == Kind::List { ('[', ']') } else { ('{', '}') };
                json.push(opener);
                open.push((tree.children(node).enumerate(), closer));
            }
        }
        node = loop {
            let Some((children, closer)) = open.last_mut() else { return Ok(()) };
            if let Some((index, (key, value))) = children.next() {
                if index > 0 {
                    json.push(',');
                }
                if let Some(key) = key {
                    write_string(tree.text(key), json);
                    json.push(':');
                }
                break value;
            }
            json.push(*closer);
            open.pop();
        };
    }
}

/// JSON has no `+1`, `01`, `.5` or `5.`.
fn write_number(text: &str, json: &mut String) {
    let (is_negative, rest) = split_sign(text);
    let rest = rest.trim_start_matches('0');
    if is_negative {
        json.push('-');
    }
    if !rest.starts_with(|it: char| it.is_ascii_digit()) {
        json.push('0');
    }
    match rest.split_once('.') {
        Some((whole, after)) if !after.starts_with(|it: char| it.is_ascii_digit()) => json.extend([whole, after]),
        _ => json.push_str(rest),
    }
}

fn write_string(mut text: &str, json: &mut String) {
    json.push('"');
    while let Some(at) = text.bytes().position(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        json.push_str(&text[..at]);
        match text.as_bytes()[at] {
            b'\n' => json.push_str("\\n"),
            byte @ (b'"' | b'\\') => json.extend(['\\', byte.into()]),
            byte => _ = write!(json, "\\u{byte:04x}"),
        }
        text = &text[at + 1..];
    }
    json.push_str(text);
    json.push('"');
}
