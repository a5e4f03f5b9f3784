//! Constraints as the keywords of JSON Schema. One that it cannot express is left out.

use bagsakan_shape::{Dependency, Key, Literal, MAX_FLOAT, Measure, Object, Property, Rule};
use serde_json::{Value, json};

use super::patterns;

/// No keyword of JSON Schema: what it holds describes an uploaded file to OpenAPI. In JSON, nothing stands for one.
pub(super) const FILE: &str = "file";

/// A `@flags` enum with up to so many bits has its combinations listed.
const MAX_LISTED_BITS: u32 = 6;

/// Any value of a type. OpenAPI wants `items` of every array.
pub(super) fn sketch(name: &str) -> Value {
    if name == "array" { json!({ "type": name, "items": {} }) } else { json!({ "type": name }) }
}

/// A number as JavaScript reads its source.
pub(super) fn number(text: &str) -> Option<Value> {
    let value = text.parse::<f64>().ok().filter(|it| it.is_finite())?;
    Some(if value.fract() == 0.0 && value.abs() < 2f64.powi(53) { json!(value as i64) } else { json!(value) })
}

pub(super) fn constant(value: &Literal) -> Option<Value> {
    match value {
        Literal::Undefined => None,
        Literal::Null => Some(Value::Null),
        Literal::Boolean(value) => Some(json!(value)),
        Literal::Number(text) => number(text),
        Literal::BigInt(text) | Literal::String(text) => Some(json!(text)),
    }
}

/// Adds keywords to a schema that has a type. Those that would clash with its own go into `allOf`.
pub(super) fn add(schema: &mut Value, keywords: Value) {
    let (Value::Object(schema), Value::Object(mut keywords)) = (schema, keywords) else { return };
    if let Some(Value::Array(parts)) = keywords.shift_remove("allOf")
        && let Value::Array(all) = schema.entry("allOf").or_insert(json!([]))
    {
        all.extend(parts);
    }
    keywords.retain(|keyword, value| schema.get(keyword) != Some(value));
    // In OpenAPI an exclusive bound takes the place of the plain one.
    let slot = |keyword: &str| keyword.trim_start_matches("exclusive").to_lowercase();
    if !keywords.keys().any(|keyword| schema.keys().any(|own| slot(own) == slot(keyword))) {
        return schema.extend(keywords);
    }
    let mut part = schema.get("type").and_then(Value::as_str).map_or(json!({}), sketch);
    keywords.into_iter().for_each(|(keyword, value)| part[keyword] = value);
    if let Value::Array(all) = schema.entry("allOf").or_insert(json!([])) {
        all.push(part);
    }
}

/// Holds a schema of one type to a rule. `object` has the keys that the rule may name.
pub(super) fn apply(schema: &mut Value, rule: &Rule, object: Option<&Object>) {
    let keywords = match rule {
        Rule::Integer => return schema["type"] = json!("integer"),
        Rule::Bound(bound, limit) => number(limit).map(|limit| json!({ bound.tag(): limit })),
        Rule::IntegerFormat(format) => {
            schema["type"] = json!("integer");
            let [least, most] = [format.least(), format.most()].map(|it| number(&it.to_string()));
            // OpenAPI's code generators choose an integer type by these two.
            if matches!(format.name, "int32" | "int64") {
                schema["format"] = format.name.into();
            }
            Some(json!({ "minimum": least, "maximum": most }))
        }
        Rule::Float => Some(json!({ "minimum": number(&format!("-{MAX_FLOAT}")), "maximum": number(MAX_FLOAT) })),
        Rule::DateBound(..) => None,
        Rule::MaxSize(bytes, _) => Some(json!({ "maxLength": bytes })),
        Rule::MimeType(types) => types.first().filter(|_| types.len() == 1).map(|it| json!({ "contentMediaType": it })),
        Rule::MultipleOf(step) => number(step).map(|step| json!({ "multipleOf": step })),
        Rule::Flags(mask) => {
            schema["type"] = json!("integer");
            let combinations = std::iter::successors(Some(0), |&bits: &i64| {
                Some(bits.wrapping_sub(*mask) & mask).filter(|&it| it != 0)
            });
            (mask.count_ones() <= MAX_LISTED_BITS).then(|| json!({ "enum": combinations.collect::<Vec<_>>() }))
        }
        Rule::Count(count) => {
            // A map that is written as pairs is counted as a list.
            let measure = if schema["type"] == "array" { Measure::Items } else { count.measure };
            Some(json!({ measure.tag(count.is_least): count.limit }))
        }
        Rule::Pattern(pattern) => Some(json!({ "pattern": pattern })),
        Rule::Format("json") => Some(json!({ "contentMediaType": "application/json" })),
        Rule::Format(format) => Some(match (*format, patterns::of_format(format)) {
            ("url", pattern) => json!({ "format": "uri", "pattern": pattern }),
            ("base64", pattern) => json!({ "contentEncoding": "base64", "pattern": pattern }),
            (_, Some(pattern)) => json!({ "pattern": pattern }),
            (format, None) => json!({ "format": format }),
        }),
        // Items with different keys differ, but equal items may both lack the key.
        Rule::UniqueItems(key) => key.is_none().then(|| json!({ "uniqueItems": true })),
        Rule::AtLeastOne(keys) => object.and_then(|object| any_of(keys.iter().map(|key| is_set(object, key)))),
    };
    keywords.into_iter().for_each(|keywords| add(schema, keywords));
}

/// What is known of an object: it holds always, never, or if it fits a schema.
enum Condition {
    Fixed(bool),
    Schema(Value),
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Fixed(holds) => Self::Fixed(!holds),
            Self::Schema(schema) => Self::Schema(json!({ "not": schema })),
        }
    }
}

fn any_of(conditions: impl IntoIterator<Item = Condition>) -> Option<Value> {
    let mut schemas = Vec::new();
    for condition in conditions {
        match condition {
            Condition::Fixed(true) => return None,
            Condition::Fixed(false) => {}
            Condition::Schema(schema) => schemas.push(schema),
        }
    }
    Some(if schemas.is_empty() { json!({ "not": {} }) } else { json!({ "anyOf": schemas }) })
}

fn named<'o>(object: &'o Object, key: &str) -> Option<&'o Property> {
    object.properties.iter().find(|it| matches!(&it.key, Key::Text(text) if text == key))
}

/// Strict validators want a required key to be declared beside the demand.
fn has(name: &str, value: Value) -> Condition {
    Condition::Schema(json!({ "properties": { name: value }, "required": [name] }))
}

fn is_set(object: &Object, key: &str) -> Condition {
    match named(object, key) {
        Some(property) if property.default().is_some() => Condition::Fixed(true),
        property => has(property.and_then(Property::wire_key).unwrap_or(key), json!({})),
    }
}

/// The keywords for a dependency that stands on `key`.
pub(super) fn of_dependency(object: &Object, key: &str, dependency: &Dependency) -> Option<Value> {
    let other = dependency.other_key();
    any_of(match dependency {
        Dependency::Requires(_) => [!is_set(object, key), is_set(object, other)],
        Dependency::Excludes(_) => [!is_set(object, key), !is_set(object, other)],
        Dependency::RequiredIf(_, value) => {
            let (property, value) = (named(object, other), constant(value)?);
            let name = property.and_then(Property::wire_key).unwrap_or(other);
            let differs = match property.and_then(Property::default) {
                Some(default) if *default == value => has(name, json!({ "not": { "const": value } })),
                _ => !has(name, json!({ "const": value })),
            };
            [differs, is_set(object, key)]
        }
    })
}
