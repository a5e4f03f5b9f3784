//! Template literal types and casings, matched the way the compiler matches them: in one pass, with no regular expression.

use bagsakan_shape::{Casing, Primitive, Shape, ShapeId, TextRule};

use super::check;
use crate::js::{Expr, TRUE, VALUE, all, number, string};
use crate::writer::Writer;

fn length(text: &str) -> usize {
    text.encode_utf16().count()
}

pub(super) fn body(w: &mut Writer, rule: &TextRule) {
    w.require(VALUE.has_type("string"));
    match rule {
        TextRule::Template { texts, holes } => template(w, texts, holes),
        TextRule::Cased { casings, inner } => {
            let cased = casings.iter().fold(VALUE, |text, casing| match casing {
                Casing::Uppercase => text.method("toUpperCase", []),
                Casing::Lowercase => text.method("toLowerCase", []),
                Casing::Capitalize => w.call("capitalize", [text]),
                Casing::Uncapitalize => w.call("uncapitalize", [text]),
            });
            w.require(cased.is(VALUE));
            hole(w, *inner, VALUE);
        }
        // These are only ever holes of a template or keys, and are plain conditions.
        TextRule::Number | TextRule::BigInt | TextRule::Uncovered(_) => {}
    }
    w.give(TRUE);
}

fn hole(w: &mut Writer, id: ShapeId, text: Expr) {
    if !matches!(w.graph.shape(id), Shape::Primitive(Primitive::String)) {
        check(w, id, text, "part");
    }
}

fn template(w: &mut Writer, texts: &[String], holes: &[ShapeId]) {
    let [prefix, delimiters @ .., suffix] = texts else { return };
    let mut ends = Vec::new();
    ends.extend((!prefix.is_empty()).then(|| VALUE.method("startsWith", [string(prefix)])));
    ends.extend((!suffix.is_empty()).then(|| VALUE.method("endsWith", [string(suffix)])));
    if ends.len() == 2 {
        ends.push(VALUE.length().at_least(number(length(prefix) + length(suffix))));
    }
    let middle = match (length(prefix), length(suffix)) {
        (0, 0) => VALUE,
        (start, 0) => VALUE.method("slice", [number(start)]),
        (start, end) => VALUE.method("slice", [number(start), number(format!("-{end}"))]),
    };
    w.require(all(ends));
    if delimiters.is_empty() {
        return hole(w, holes[0], middle);
    }
    let text = w.hold(middle, "text");
    let mut start = number(0);
    for (delimiter, &id) in delimiters.iter().zip(holes) {
        let end = match delimiter.is_empty() {
            true => w.hold(start.plus(1), "end"),
            false => w.hold(text.method("indexOf", [string(delimiter), start.clone()]), "end"),
        };
        w.require(if delimiter.is_empty() { end.at_most(text.length()) } else { end.at_least(number(0)) });
        hole(w, id, text.method("slice", [start, end.clone()]));
        start = if delimiter.is_empty() { end } else { end.plus(length(delimiter)) };
    }
    hole(w, holes[delimiters.len()], text.method("slice", [start]));
}
