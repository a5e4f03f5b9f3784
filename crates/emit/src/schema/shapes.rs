//! The JSON Schema, in draft 2020-12, of the data for each kind of shape.

use bagsakan_shape::{
    Annotations, Codec, Constrained, Graph, Hooks, Literal, Primitive, Revived, Rule, Shape, ShapeId, Side, ValueKind,
};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::keywords::{self, sketch};
use super::patterns;

const MAX_SAFE_INTEGER: i64 = (1 << 53) - 1;

pub(super) struct Describer<'a> {
    pub graph: &'a Graph,
    pub side: Side,
    /// The shapes that have definitions, by their index.
    pub defined: &'a FxHashMap<usize, ShapeId>,
}

/// What the tags around a shape ask of it.
#[derive(Clone, Default)]
pub(super) struct Context<'a> {
    rules: Vec<&'a (ValueKind, Rule)>,
    date_format: Option<&'static str>,
    /// Whether a definition says what containers hold, so that only their kinds and the rules are wanted.
    is_sketch: bool,
}

/// The members of a union, as one schema. Literals of one type make an `enum`, and `null` goes last.
pub(super) fn any_of(mut choices: Vec<Value>) -> Value {
    if choices.len() == 1 {
        return choices.remove(0);
    }
    let (mut merged, mut seen): (Vec<Value>, rustc_hash::FxHashSet<String>) = Default::default();
    let is_listing = |it: &Value| {
        it.as_object().is_some_and(|it| it.len() == 2 && (it.contains_key("const") || it.contains_key("enum")))
    };
    for choice in choices.into_iter().filter(|it| seen.insert(it.to_string())) {
        let listing = merged.iter_mut().find(|it| is_listing(it) && it["type"] == choice["type"]);
        match (listing, choice.get("const").filter(|_| is_listing(&choice))) {
            _ if choice == json!({}) => return choice,
            (Some(Value::Object(listing)), Some(value)) => {
                let first = listing.shift_remove("const");
                let values = listing.entry("enum").or_insert(json!([])).as_array_mut();
                values
                    .into_iter()
                    .zip([first])
                    .for_each(|(values, first)| values.extend(first.into_iter().chain([value.clone()])));
            }
            _ => merged.push(choice),
        }
    }
    merged.sort_by_key(|it| it["type"] == "null");
    match <[Value; 1]>::try_from(merged) {
        Ok([only]) => only,
        Err(all) if all.is_empty() => json!({ "not": {} }),
        Err(all) => json!({ "anyOf": all }),
    }
}

impl<'a> Describer<'a> {
    pub fn definition(&self, id: ShapeId) -> Value {
        let mut schema = any_of(self.structure(id, &Context::default()));
        // SDKs look for an object's type at the top, where tags on a shared type leave only a reference.
        let kinds = || any_of(self.structure(id, &Context { is_sketch: true, ..Context::default() }));
        if ["$ref", "allOf"].iter().any(|it| schema.get(it).is_some()) && kinds()["type"] == "object" {
            schema["type"] = "object".into();
        }
        if let Some(name) = &self.graph[id].name {
            self.annotate(&mut schema, id, name.description.as_deref(), &name.annotations);
        }
        schema
    }

    pub(super) fn annotate(
        &self,
        schema: &mut Value,
        id: ShapeId,
        description: Option<&str>,
        annotations: &Annotations,
    ) {
        let Annotations { title, is_deprecated, is_read_only, is_write_only, .. } = annotations;
        let examples = self.graph.examples(annotations, id);
        let keywords = [
            ("title", title.as_ref().map(|it| json!(it))),
            ("description", description.map(Value::from)),
            ("examples", (!examples.is_empty()).then(|| json!(examples))),
            ("deprecated", is_deprecated.then_some(true.into())),
            ("readOnly", is_read_only.then_some(true.into())),
            ("writeOnly", is_write_only.then_some(true.into())),
        ];
        keywords
            .into_iter()
            .filter_map(|(keyword, it)| Some((keyword, it?)))
            .for_each(|(keyword, it)| schema[keyword] = it);
    }

    pub(super) fn schema(&self, id: ShapeId) -> Value {
        any_of(self.choices(id, &Context::default()))
    }

    /// A schema for each way in which data may stand for a shape.
    pub(super) fn choices(&self, id: ShapeId, context: &Context<'a>) -> Vec<Value> {
        // The rules around a codec are about the value, and say nothing of its data.
        let bare = Context { is_sketch: context.is_sketch, ..Context::default() };
        let has_codec = matches!(self.graph.shape(id), Shape::Constrained(it) if self.codec(&it.hooks).is_some());
        let context = if has_codec { &bare } else { context };
        // Rules read best beside the keywords that they limit.
        let is_wanted_here = context.is_sketch || (!context.rules.is_empty() && self.is_shallow(id));
        if is_wanted_here || !self.defined.contains_key(&id.index()) {
            return self.structure(id, context);
        }
        let reference = json!({ "$ref": id.index() });
        if context.rules.is_empty() {
            return vec![reference];
        }
        vec![
            json!({ "allOf": [reference, any_of(self.structure(id, &Context { is_sketch: true, ..context.clone() }))] }),
        ]
    }

    fn codec(&self, hooks: &'a Hooks) -> Option<&'a Codec> {
        if self.side == Side::Input { hooks.decoder.as_ref() } else { hooks.encoder.as_ref() }
    }

    /// Whether writing a shape out again repeats no properties.
    fn is_shallow(&self, id: ShapeId) -> bool {
        let is_brief = |it: ShapeId| self.graph.is_bare(it) || self.defined.contains_key(&it.index());
        let shape = self.graph.shape(id);
        !matches!(shape, Shape::Object(_) | Shape::Constrained(_))
            && shape.children().into_iter().all(|(_, it)| is_brief(it))
    }

    fn structure(&self, id: ShapeId, context: &Context<'a>) -> Vec<Value> {
        let ruled = |kind: ValueKind, mut schema: Value| {
            let rules = context.rules.iter().filter(|(it, _)| *it == kind);
            rules.for_each(|(_, rule)| keywords::apply(&mut schema, rule, self.graph.object(id)));
            schema
        };
        let container = |kind: ValueKind, name: &str, full: &dyn Fn() -> Value| {
            vec![ruled(kind, if context.is_sketch { sketch(name) } else { full() })]
        };
        let is_input = self.side == Side::Input;
        match (self.graph.shape(id), self.graph.revived(id)) {
            (Shape::Unknown, _) if context.rules.is_empty() => vec![json!({})],
            (shape @ (Shape::Unknown | Shape::Present | Shape::NonPrimitive), _) => {
                let kinds = [
                    ("object", ValueKind::Object),
                    ("array", ValueKind::Array),
                    ("string", ValueKind::String),
                    ("number", ValueKind::Number),
                    ("boolean", ValueKind::Other),
                    ("null", ValueKind::Other),
                ];
                let count = if matches!(shape, Shape::NonPrimitive) {
                    2
                } else {
                    5 + usize::from(matches!(shape, Shape::Unknown))
                };
                kinds[..count].iter().map(|&(name, kind)| ruled(kind, sketch(name))).collect()
            }
            (Shape::Primitive(Primitive::String), _) => vec![ruled(ValueKind::String, sketch("string"))],
            (Shape::Primitive(Primitive::Number | Primitive::FiniteNumber), _) => {
                vec![ruled(ValueKind::Number, sketch("number"))]
            }
            (Shape::Primitive(Primitive::Boolean), _) => vec![sketch("boolean")],
            (Shape::Primitive(Primitive::BigInt), _) => {
                let number = json!({ "type": "integer", "minimum": -MAX_SAFE_INTEGER, "maximum": MAX_SAFE_INTEGER });
                let text = json!({ "type": "string", "pattern": patterns::INTEGER });
                [text].into_iter().chain(is_input.then(|| ruled(ValueKind::BigInt, number))).collect()
            }
            (Shape::Literal(Literal::Null), _) => vec![sketch("null")],
            (Shape::Literal(value), _) => {
                let as_number = match value {
                    Literal::BigInt(digits) if is_input => {
                        digits.parse::<i64>().ok().filter(|it| it.abs() <= MAX_SAFE_INTEGER)
                    }
                    _ => None,
                };
                let constant = |data: Value| match data {
                    Value::Bool(_) => json!({ "type": "boolean", "const": data }),
                    Value::Number(_) => ruled(ValueKind::Number, json!({ "type": "number", "const": data })),
                    _ => ruled(ValueKind::String, json!({ "type": "string", "const": data })),
                };
                keywords::constant(value).into_iter().chain(as_number.map(Value::from)).map(constant).collect()
            }
            (Shape::Text(_), _) => vec![ruled(ValueKind::String, self.text(&[id]))],
            (Shape::Union(members), _) => members.iter().flat_map(|&it| self.choices(it, context)).collect(),
            (Shape::All(parts), _) if is_input && self.graph.is_subclass(parts) => Vec::new(),
            (Shape::All(parts), _) => match self.graph.copied_part(parts) {
                Some(part) if matches!(self.graph.shape(part), Shape::List(_)) && !context.is_sketch => {
                    let demands: Vec<Value> =
                        parts.iter().filter(|&&it| it != part).flat_map(|&it| self.of_positions(it)).collect();
                    let mut choices =
                        if demands.is_empty() { self.choices(part, context) } else { self.structure(part, context) };
                    choices
                        .iter_mut()
                        .for_each(|schema| demands.iter().for_each(|it| keywords::add(schema, it.clone())));
                    choices
                }
                Some(part) => self.choices(part, context),
                _ if self.graph.is_text(id) => vec![ruled(ValueKind::String, self.text(parts))],
                _ => self.beyond_json(),
            },
            (Shape::Constrained(constrained), _) => self.constrained(constrained, context),
            (Shape::List(_), _) if context.is_sketch => vec![ruled(ValueKind::Array, sketch("array"))],
            (Shape::List(list), _) => self.list(list).into_iter().map(|it| ruled(ValueKind::Array, it)).collect(),
            (Shape::Object(object), _) if is_input && object.class.as_ref().is_some_and(|it| it.is_sealed) => {
                Vec::new()
            }
            (Shape::Object(object), _) => container(ValueKind::Object, "object", &|| self.object(object)),
            (_, Some(Revived::Date)) => {
                let formats = match context.date_format {
                    None if is_input => vec!["date-time", "date"],
                    format => vec![format.unwrap_or("date-time")],
                };
                formats.into_iter().map(|format| json!({ "type": "string", "format": format })).collect()
            }
            (_, Some(Revived::Url)) => vec![json!({ "type": "string", "format": "uri" })],
            (_, Some(Revived::Bytes | Revived::Buffer)) => {
                vec![json!({ "type": "string", "contentEncoding": "base64", "pattern": patterns::BASE64 })]
            }
            (_, Some(Revived::Set(item))) => container(ValueKind::Set, "array", &|| self.set(item)),
            (_, Some(Revived::Dictionary(key, value))) => container(ValueKind::Map, "object", &|| {
                let mut schema = json!({ "type": "object", "additionalProperties": self.schema(value) });
                self.name_keys(&mut schema, key);
                schema
            }),
            (_, Some(Revived::Pairs(key, value))) => container(ValueKind::Map, "array", &|| self.pairs(key, value)),
            (Shape::Instance(it), _)
                if is_input && it.class.module.is_none() && matches!(&it.class.path[0][..], "File" | "Blob") =>
            {
                vec![json!({ keywords::FILE: ruled(ValueKind::Blob, json!({ "type": "string", "format": "binary" })) })]
            }
            (Shape::Never, _) => Vec::new(),
            _ => self.beyond_json(),
        }
    }

    /// No JSON is read as a function, and there is no telling what JSON one turns into.
    fn beyond_json(&self) -> Vec<Value> {
        Vec::from_iter((self.side == Side::Output).then(|| json!({})))
    }

    fn text(&self, parts: &[ShapeId]) -> Value {
        let mut schema = sketch("string");
        for pattern in parts.iter().filter_map(|&it| patterns::anchored(self.graph, it)) {
            keywords::add(&mut schema, json!({ "pattern": pattern }));
        }
        schema
    }

    fn constrained(&self, Constrained { inner, rules, hooks, .. }: &'a Constrained, outer: &Context<'a>) -> Vec<Value> {
        if let Some(codec) = self.codec(hooks) {
            return self.choices(codec.data, outer);
        }
        let rules = rules.iter().chain(outer.rules.iter().copied()).collect();
        let context = Context { rules, date_format: hooks.date_format.or(outer.date_format), ..*outer };
        let Some((hook, result)) = &hooks.encode else { return self.choices(*inner, &context) };
        let encoded = result.map(|it| self.structure(it, &Context::default()));
        match self.side {
            // What `@encode` writes is for `@before` to read.
            Side::Input => {
                let encoded = encoded.filter(|_| !hooks.before.is_empty()).unwrap_or_default();
                [encoded, self.choices(*inner, &context)].concat()
            }
            Side::Output => {
                let spared = if hook.spared_objects.is_empty() { &hook.spared[..] } else { &[*inner] };
                let spared = spared.iter().flat_map(|&it| self.choices(it, &context));
                encoded.unwrap_or(vec![json!({})]).into_iter().chain(spared).collect()
            }
        }
    }
}
