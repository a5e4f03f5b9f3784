//! What can be told of data without running code: whether a `@default` may be read, and a key be absent.

use serde_json::Value;

use crate::{
    Annotations, Bound, Dependency, Graph, Key, Literal, Measure, Object, Primitive, Revived, Rule, Shape, ShapeId,
};

impl Graph {
    /// False only if parsing is sure to refuse the data. What takes running code to tell is left to run time.
    pub fn may_read(&self, id: ShapeId, data: &Value) -> bool {
        let all_items = |id: ShapeId| data.as_array().is_some_and(|it| it.iter().all(|it| self.may_read(id, it)));
        match self.shape(id) {
            Shape::Unknown => true,
            Shape::Present => !data.is_null(),
            Shape::NonPrimitive => data.is_object() || data.is_array(),
            Shape::Primitive(Primitive::String) | Shape::Text(_) => data.is_string(),
            Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) => data.is_number(),
            Shape::Primitive(Primitive::Boolean) | Shape::Literal(Literal::Boolean(_)) if !data.is_boolean() => false,
            Shape::Primitive(Primitive::Boolean) => true,
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => {
                data.is_string() || data.as_f64().is_some_and(|it| it.fract() == 0.0 && it.abs() < 2f64.powi(53))
            }
            Shape::Literal(Literal::Null) => data.is_null(),
            Shape::Literal(Literal::Boolean(value)) => data == value,
            Shape::Literal(Literal::String(text)) => data == text,
            Shape::Literal(Literal::Number(text)) => data.as_f64() == text.parse().ok(),
            Shape::Union(members) => members.iter().any(|&it| self.may_read(it, data)),
            Shape::All(parts) => match self.copied_part(parts) {
                Some(part) => self.may_read(part, data),
                None => parts.iter().all(|&it| self.may_read(it, data)),
            },
            Shape::Constrained(it) if let Some(decoder) = &it.hooks.decoder => self.may_read(decoder.data, data),
            Shape::Constrained(it) => {
                self.may_read(it.inner, data)
                    && it
                        .rules
                        .iter()
                        .all(|(kind, rule)| it.kinds != [*kind] || self.has_decoder(id) || may_keep(rule, data))
            }
            Shape::List(list) => data.as_array().is_some_and(|items| {
                let shape_at = |at: usize| match (at + list.tail.len()).checked_sub(items.len()) {
                    Some(at) => list.tail.get(at).copied(),
                    None => list.head.get(at).copied().or(list.rest),
                };
                items.len() >= list.min_length
                    && items.iter().enumerate().all(|(at, it)| {
                        shape_at(at).is_some_and(|id| {
                            self.may_read(id, it) || (it.is_null() && self.reads_null_as_undefined(id))
                        })
                    })
            }),
            Shape::Object(object) => data.as_object().is_some_and(|fields| {
                object.properties.iter().filter(|it| it.is_data()).all(|property| {
                    match property.wire_key().and_then(|key| fields.get(key)) {
                        Some(field) => self.has_before(property.shape) || self.may_read(property.shape, field),
                        None => self.may_be_absent(property),
                    }
                })
            }),
            _ => match self.revived(id) {
                Some(Revived::Date | Revived::Url | Revived::Bytes | Revived::Buffer) => data.is_string(),
                Some(Revived::Set(item)) => all_items(item) || (data.is_array() && self.has_before(item)),
                Some(Revived::Dictionary(..)) => data.is_object(),
                Some(Revived::Pairs(..)) => data.is_array(),
                None => false,
            },
        }
    }

    /// The examples that may be data for a shape. Patterns, formats and refinements are not tried.
    pub fn examples<'a>(&self, annotations: &'a Annotations, id: ShapeId) -> Vec<&'a Value> {
        annotations.examples.iter().filter(|it| self.may_read(id, it)).collect()
    }

    /// Whether data without this key can be read.
    pub fn may_be_absent(&self, property: &crate::Property) -> bool {
        property.optional || property.default().is_some() || self.verdict_on_undefined(property.shape) != Some(false)
    }

    /// Whether a language model, which must give every key, leaves this one out by giving `null`.
    pub fn reads_null_as_absent(&self, property: &crate::Property) -> bool {
        property.optional || (self.may_be_absent(property) && !self.may_read(property.shape, &Value::Null))
    }

    /// Whether a dependency on `key` can fail only for want of a required key, which is an issue already.
    pub fn is_implied(&self, object: &Object, key: &str, dependency: &Dependency) -> bool {
        let wanted = match dependency {
            Dependency::Requires(other) => other,
            Dependency::RequiredIf(..) => key,
            Dependency::Excludes(_) => return false,
        };
        let named = object.properties.iter().find(|it| matches!(&it.key, Key::Text(text) if text == wanted));
        named.is_some_and(|it| !it.optional && it.is_data() && self.verdict_on_undefined(it.shape) == Some(false))
    }

    /// Whether the user's function gets the data before this shape, or one of its members, does.
    pub fn has_before(&self, id: ShapeId) -> bool {
        match self.shape(id) {
            Shape::Union(members) => members.iter().any(|&it| self.has_before(it)),
            Shape::Constrained(it) => !it.hooks.before.is_empty() || self.has_before(it.inner),
            _ => false,
        }
    }
}

fn may_keep(rule: &Rule, data: &Value) -> bool {
    match (rule, data.as_f64()) {
        (Rule::Integer, Some(number)) => number.fract() == 0.0,
        (Rule::IntegerFormat(it), Some(number)) => {
            number.fract() == 0.0 && (it.least()..=it.most()).contains(&(number as i128))
        }
        (Rule::Bound(bound, limit), Some(number)) => limit.parse().ok().is_none_or(|limit: f64| match bound {
            Bound::Minimum => number >= limit,
            Bound::Maximum => number <= limit,
            Bound::ExclusiveMinimum => number > limit,
            Bound::ExclusiveMaximum => number < limit,
        }),
        (Rule::Count(count), _) => {
            let size = match (count.measure, data) {
                (Measure::Length, Value::String(text)) => text.chars().count(),
                (Measure::Items, Value::Array(items)) => items.len(),
                _ => return true,
            };
            if count.is_least { size as u64 >= count.limit } else { size as u64 <= count.limit }
        }
        _ => true,
    }
}
