//! Template literal types and casings, matched the way the compiler matches them: in one pass, with no regular expression.

use bagsakan_shape::{Casing, Primitive, Shape, ShapeId, TextRule};

use crate::code::Test;
use crate::quote::quote;
use crate::writer::{Body, Writer};

fn length(text: &str) -> usize {
    text.encode_utf16().count()
}

impl Writer<'_> {
    pub(super) fn text_body(&mut self, rule: &TextRule, body: &mut Body) {
        body.code.require(Test::type_of("value", "string"));
        match rule {
            TextRule::Template { texts, holes } => self.template(texts, holes, body),
            TextRule::Cased { casings, inner } => {
                let cased = casings.iter().fold("value".to_owned(), |text, casing| match casing {
                    Casing::Uppercase => format!("{text}.toUpperCase()"),
                    Casing::Lowercase => format!("{text}.toLowerCase()"),
                    Casing::Capitalize => format!("{}({text})", self.runtime.name("capitalize")),
                    Casing::Uncapitalize => format!("{}({text})", self.runtime.name("uncapitalize")),
                });
                body.code.require(Test::equal(cased, "value"));
                self.hole(*inner, "value", body);
            }
            TextRule::Number | TextRule::BigInt => {}
        }
        body.code.line(&["return true"]);
    }

    fn hole(&mut self, id: ShapeId, text: &str, body: &mut Body) {
        if !matches!(self.graph.shape(id), Shape::Primitive(Primitive::String)) {
            self.check(id, text, "part", body);
        }
    }

    fn template(&mut self, texts: &[String], holes: &[ShapeId], body: &mut Body) {
        let [prefix, delimiters @ .., suffix] = texts else { return };
        let mut ends = Vec::new();
        ends.extend((!prefix.is_empty()).then(|| Test::call("value.startsWith", &quote(prefix))));
        ends.extend((!suffix.is_empty()).then(|| Test::call("value.endsWith", &quote(suffix))));
        if ends.len() == 2 {
            ends.push(Test::at_least("value.length", length(prefix) + length(suffix)));
        }
        let middle = match (length(prefix), length(suffix)) {
            (0, 0) => "value".to_owned(),
            (start, 0) => format!("value.slice({start})"),
            (start, end) => format!("value.slice({start}, -{end})"),
        };
        if !ends.is_empty() {
            body.code.require(Test::all(ends));
        }
        if delimiters.is_empty() {
            return self.hole(holes[0], &middle, body);
        }
        let text = self.hold(&middle, "text", body);
        let mut start = "0".to_owned();
        for (delimiter, &hole) in delimiters.iter().zip(holes) {
            let end = self.local(body, "end");
            if delimiter.is_empty() {
                body.code.line(&["const ", &end, " = ", &start, " + 1"]);
                body.code.require(Test::at_most(&end, format!("{text}.length")));
            } else {
                body.code.line(&[&format!("const {end} = {text}.indexOf({}, {start})", quote(delimiter))]);
                body.code.require(Test::at_least(&end, 0));
            }
            self.hole(hole, &format!("{text}.slice({start}, {end})"), body);
            start = if delimiter.is_empty() { end } else { format!("{end} + {}", length(delimiter)) };
        }
        self.hole(holes[delimiters.len()], &format!("{text}.slice({start})"), body);
    }
}
