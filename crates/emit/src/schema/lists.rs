//! The JSON Schema of what is written as an array: lists, tuples, sets, and maps of pairs.

use bagsakan_shape::{IndexKeys, List, Literal, Shape, ShapeId};
use serde_json::{Value, json};

use super::keywords::sketch;
use super::shapes::{Context, Describer, any_of};

/// `string[] & { 4000000: 'a' }` gets its length, but no schema for each position before that one.
const MAX_SPELLED_POSITIONS: usize = 100;
/// A tuple with up to so many optional elements is a choice of lengths, which strict validators prefer.
const MAX_SPELLED_LENGTHS: usize = 4;

impl Describer<'_> {
    /// In a list, JSON has `null` for `undefined`.
    fn item_choices(&self, id: ShapeId) -> Vec<Value> {
        let null = self.graph.reads_null_as_undefined(id).then(|| sketch("null"));
        self.choices(id, &Context::default()).into_iter().chain(null).collect()
    }

    fn item(&self, id: ShapeId) -> Value {
        any_of(self.item_choices(id))
    }

    pub(super) fn pairs(&self, key: ShapeId, value: ShapeId) -> Value {
        json!({ "type": "array", "items": tuple(vec![self.item(key), self.item(value)], 2) })
    }

    pub(super) fn list(&self, list: &List) -> Vec<Value> {
        let mut head: Vec<Value> = list.head.iter().map(|&it| self.item(it)).collect();
        let Some(rest) = list.rest else {
            return match head.len() - list.min_length {
                ..=MAX_SPELLED_LENGTHS => {
                    (list.min_length..=head.len()).map(|length| tuple(head[..length].to_vec(), length)).collect()
                }
                _ => vec![tuple(head, list.min_length)],
            };
        };
        // Positions cannot be counted from the end.
        let items = any_of([rest].iter().chain(&list.tail).flat_map(|&it| self.item_choices(it)).collect());
        while head.last() == Some(&items) {
            head.pop();
        }
        let mut schema = sketch("array");
        schema["items"] = items;
        if !head.is_empty() {
            schema["prefixItems"] = head.into();
        }
        if list.min_length > 0 {
            schema["minItems"] = list.min_length.into();
        }
        vec![schema]
    }

    /// What another part of an intersection demands of a list: `{ 0: string }`, `{ length: 2 }` or a tuple.
    pub(super) fn of_positions(&self, part: ShapeId) -> Vec<Value> {
        let object = match self.graph.shape(part) {
            Shape::Object(object) => object,
            Shape::List(_) => return vec![json!({ "allOf": [self.schema(part)] })],
            _ => return Vec::new(),
        };
        let (mut demands, mut head, mut least) = (Vec::new(), Vec::new(), 0);
        for (property, key) in object.properties.iter().filter_map(|it| Some((it, it.key.text()?))) {
            if let Some(at) = key.parse::<usize>().ok().filter(|at| at.to_string() == key) {
                least = if property.optional { least } else { least.max(at + 1) };
                if at < MAX_SPELLED_POSITIONS {
                    head.resize(head.len().max(at + 1), json!({}));
                    head[at] = self.schema(property.shape);
                }
            } else if key == "length" {
                demands.extend(self.of_length(property.shape));
            }
        }
        demands.extend((least > 0).then(|| json!({ "minItems": least })));
        // Beside `prefixItems`, the list's own `items` would no longer hold for those positions.
        let positions = (!head.is_empty()).then(|| json!({ "type": "array", "prefixItems": head, "items": {} }));
        let items = object.indexes.iter().filter(|it| it.keys == IndexKeys::Number);
        let items = items.map(|it| json!({ "type": "array", "items": self.schema(it.value) }));
        demands.extend(positions.into_iter().chain(items).map(|it| json!({ "allOf": [it] })));
        demands
    }

    /// For a `length` that is one of some numbers.
    fn of_length(&self, id: ShapeId) -> Option<Value> {
        let exactly = |it: ShapeId| {
            let Shape::Literal(Literal::Number(text)) = self.graph.shape(it) else { return None };
            text.parse::<usize>().ok().map(|length| json!({ "minItems": length, "maxItems": length }))
        };
        let lengths: Vec<Value> = self.graph.alternatives(id).into_iter().map(exactly).collect::<Option<_>>()?;
        Some(any_of(lengths))
    }

    pub(super) fn set(&self, item: ShapeId) -> Value {
        let mut schema = json!({ "type": "array", "items": self.item(item) });
        // A set may well hold two objects that look alike.
        if self.is_primitive(item) {
            schema["uniqueItems"] = true.into();
        }
        schema
    }

    fn is_primitive(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Union(parts) | Shape::All(parts) => parts.iter().all(|&it| self.is_primitive(it)),
            Shape::Constrained(it) => {
                it.hooks.encode.is_none() && it.hooks.codecs().next().is_none() && self.is_primitive(it.inner)
            }
            other => matches!(other, Shape::Primitive(_) | Shape::Literal(_) | Shape::Text(_)),
        }
    }
}

fn tuple(items: Vec<Value>, least: usize) -> Value {
    match items.len() {
        0 => json!({ "type": "array", "items": {}, "maxItems": 0 }),
        most => json!({ "type": "array", "prefixItems": items, "minItems": least, "maxItems": most }),
    }
}
