//! The back end for `serialize`: functions that write a value as the data that `parse` reads. They check nothing.

mod containers;
mod unions;

use bagsakan_shape::{Constrained, Literal, Primitive, Revived, Shape, ShapeId};

use crate::code::Test;
use crate::writer::{Body, Role, Writer};

impl Writer<'_> {
    /// An expression that writes `value`, an exported function's parameter.
    pub fn encoding(&mut self, id: ShapeId, type_name: &str) -> String {
        let function = self.helper(Role::Encode, id);
        if !self.writes_deep(id) {
            return format!("{function}(value)");
        }
        let (or_throw, deep) = (self.runtime.name("copy/or-throw"), self.runtime.name("copy/deep"));
        format!("{or_throw}({deep}({function}, value, true), {})", crate::quote::quote(type_name))
    }

    /// Whether a shape's function takes the depth.
    pub fn writes_deep(&self, id: ShapeId) -> bool {
        self.recursion.reaches_gate(id) && !self.is_own_data(id)
    }

    /// Whether a value is written as it is.
    pub fn is_own_data(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => false,
            Shape::List(_) | Shape::Object(_) => false,
            Shape::Instance(_) => self.graph.revived(id).is_none(),
            Shape::All(parts) => self.graph.copied_parts(parts) == (None, None),
            Shape::Union(members) => members.iter().all(|&it| self.is_own_data(it)),
            Shape::Constrained(it) => it.hooks.encode.is_none() && self.is_own_data(it.inner),
            _ => true,
        }
    }

    /// An expression for the data of the value at `place`.
    fn encoded(&mut self, id: ShapeId, place: &str, body: &Body) -> String {
        match (self.graph.shape(id), self.graph.revived(id)) {
            _ if self.is_own_data(id) => place.to_owned(),
            (Shape::Primitive(_) | Shape::Literal(_), _) => format!("String({place})"),
            (_, Some(Revived::Date)) => format!("{place}.toJSON()"),
            (_, Some(Revived::Url)) => format!("{place}.href"),
            (_, Some(Revived::Bytes | Revived::Buffer)) => format!("{}({place})", self.runtime.name("wire/base64")),
            (Shape::All(parts), _) if let (Some(part), _) | (_, Some(part)) = self.graph.copied_parts(parts) => {
                self.encoded(part, place, body)
            }
            (Shape::Constrained(it), _) if it.hooks.encode.is_none() && it.hooks.date_format != Some("date") => {
                self.encoded(it.inner, place, body)
            }
            _ if self.writes_deep(id) => format!("{}({place}, {})", self.helper(Role::Encode, id), body.depth),
            _ => format!("{}({place})", self.helper(Role::Encode, id)),
        }
    }

    pub fn encode_body(&mut self, id: ShapeId, body: &mut Body) {
        if self.is_own_data(id) {
            return body.code.line(&["return value"]);
        }
        self.track_gate(id, body);
        match (self.graph.shape(id), self.graph.revived(id)) {
            (Shape::Object(object), _) => self.encode_object(object, body),
            (Shape::List(list), _) => self.encode_list(list, body),
            (Shape::Union(_), _) => self.encode_union(id, body),
            (Shape::Constrained(constrained), _) => self.encode_constrained(constrained, body),
            (_, Some(revived @ (Revived::Set(_) | Revived::Dictionary(..) | Revived::Pairs(..)))) => {
                self.encode_collection(revived, body)
            }
            _ => {
                let data = self.encoded(id, "value", body);
                body.code.line(&["return ", &data]);
            }
        }
    }

    fn encode_constrained(&mut self, constrained: &Constrained, body: &mut Body) {
        let Constrained { inner, kinds, hooks, .. } = constrained;
        let data = match &hooks.encode {
            Some((hook, _)) => {
                // The inner shape's function is written only if something can reach it.
                let is_total = hook.spared.is_empty() && hook.spared_objects.is_empty();
                let otherwise = if is_total { String::new() } else { self.encoded(*inner, "value", body) };
                self.hook_call(hook, kinds, "value", &otherwise)
            }
            None => {
                if hooks.date_format == Some("date") {
                    let is_date = Test::Operation("value instanceof Date".into(), true);
                    body.code.when(&is_date, &format!("return {}(value)", self.runtime.name("wire/day")));
                }
                self.encoded(*inner, "value", body)
            }
        };
        body.code.line(&["return ", &data]);
    }
}
