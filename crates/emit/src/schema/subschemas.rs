//! Which keywords hold schemas.

use serde_json::{Map, Value};

pub(super) type Schema = Map<String, Value>;

pub(super) enum Held<'v> {
    Map(&'v Map<String, Value>),
    List(&'v [Value]),
    One(&'v Value),
    Data,
}

pub(super) fn held_by<'v>(keyword: &str, value: &'v Value) -> Held<'v> {
    match (keyword, value) {
        ("properties" | "patternProperties", Value::Object(all)) => Held::Map(all),
        ("prefixItems" | "anyOf" | "allOf", Value::Array(all)) => Held::List(all),
        ("items" | "additionalProperties" | "propertyNames" | "not", Value::Object(_)) => Held::One(value),
        _ => Held::Data,
    }
}

/// The schemas directly inside one, each with its key if it is a property's.
pub(super) fn subschemas(schema: &Value) -> Vec<(Option<&str>, &Value)> {
    let mut found = Vec::new();
    for (keyword, value) in schema.as_object().into_iter().flatten() {
        match held_by(keyword, value) {
            Held::Map(all) => {
                found.extend(all.iter().map(|(key, it)| ((keyword == "properties").then_some(&key[..]), it)))
            }
            Held::List(all) => found.extend(all.iter().map(|it| (None, it))),
            Held::One(inner) => found.push((None, inner)),
            Held::Data => {}
        }
    }
    found
}
