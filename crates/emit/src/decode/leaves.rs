//! Reads dates, URLs, bytes, numbers, booleans and bigints from what stands for them in data.

use bagsakan_shape::{Literal, Primitive, Revived, Shape, ShapeId};

use super::Mode;
use crate::code::Test;
use crate::writer::{Body, Writer};

/// The kind of primitive that a shape is read as, if data may hold it in another form.
pub(super) fn converted_kind(shape: &Shape, mode: Mode) -> Option<&'static str> {
    match shape {
        Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => Some("bigint"),
        _ if mode == Mode::Parse => None,
        Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) | Shape::Literal(Literal::Number(_)) => {
            Some("number")
        }
        Shape::Primitive(Primitive::Boolean) | Shape::Literal(Literal::Boolean(_)) => Some("boolean"),
        _ => None,
    }
}

impl Writer<'_> {
    pub(super) fn decode_from_text(&mut self, id: ShapeId, revived: Revived, mode: Mode, body: &mut Body) {
        let (copy, helper, format) = match revived {
            Revived::Date => ("new Date(value.getTime())", "wire/date", "date-time"),
            Revived::Url => ("new URL(value.href)", "wire/url", "uri"),
            Revived::Buffer => ("Buffer.from(value)", "wire/bytes", "base64"),
            _ => ("new Uint8Array(value)", "wire/bytes", "base64"),
        };
        let is_ready = self.spelled_out(id, "value", "");
        body.code.when(&is_ready, &format!("return {copy}"));
        if revived == Revived::Date && mode == Mode::Coerce {
            let call = format!("{}(value)", self.runtime.name("wire/epoch"));
            let date = self.hold(&call, "date", body);
            body.code.when(&!Test::equal(&date, "undefined"), &format!("return {date}"));
        }
        let mismatch = self.mismatch(id, "type", "value");
        body.code.when(&!Test::type_of("value", "string"), &format!("return {mismatch}"));
        let call = format!("{}(value)", self.runtime.name(helper));
        let read = self.hold(&call, "read", body);
        let result = if revived == Revived::Buffer { format!("Buffer.from({read})") } else { read.clone() };
        body.code.when(&!Test::equal(&read, "undefined"), &format!("return {result}"));
        let refusal = self.refusal("value", "format", &format!("@format {format}"), format);
        body.code.line(&["return ", &refusal]);
    }

    /// Returns the value as one of some bare primitives or literals, if it converts to one.
    pub(super) fn convert_to(&mut self, members: &[ShapeId], mode: Mode, body: &mut Body) {
        for kind in ["number", "bigint", "boolean"] {
            let is_of_kind = |it: &ShapeId| converted_kind(self.graph.shape(*it), mode) == Some(kind);
            let members: Vec<ShapeId> = members.iter().copied().filter(is_of_kind).collect();
            if !members.is_empty() {
                let call = format!("{}(value)", self.runtime.name(&format!("wire/{kind}")));
                let converted = self.hold(&call, kind, body);
                self.return_if_among(&members, &converted, body);
            }
        }
    }

    /// Whether the text `null` stands for `null`, which it does unless any text is wanted.
    pub(super) fn reads_null_from_text(&self, id: ShapeId, mode: Mode) -> bool {
        let is_null = |it: &ShapeId| matches!(self.graph.shape(*it), Shape::Literal(Literal::Null));
        mode == Mode::Coerce && self.graph.alternatives(id).iter().any(is_null) && !self.takes_any_text(id)
    }

    /// Whether a shape is about text of the user's own choosing, of which `''` is one case.
    pub(super) fn takes_any_text(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Unknown | Shape::Present | Shape::Primitive(Primitive::String) | Shape::Text(_) => true,
            Shape::Literal(Literal::String(text)) => text.is_empty(),
            Shape::Union(parts) | Shape::All(parts) => parts.iter().any(|&it| self.takes_any_text(it)),
            Shape::Constrained(it) => self.takes_any_text(it.inner),
            _ => false,
        }
    }
}
