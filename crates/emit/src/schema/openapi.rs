//! The keywords of OpenAPI 3.0. `runtime/schema/openapi.ts` is its twin.

use serde_json::{Value, json};

use super::subschemas::Schema;

/// One schema, whose inner ones have been translated already. What OpenAPI 3.0 cannot say is let through.
pub(super) fn in_openapi_words(schema: Schema) -> Schema {
    let (mut result, mut head, mut has_patterns) = (Schema::new(), None, false);
    let mut set = |keyword: &str, value: Value| _ = result.insert(keyword.to_owned(), value);
    for (keyword, value) in schema {
        match keyword.as_str() {
            "const" => set("enum", json!([value])),
            "exclusiveMinimum" | "exclusiveMaximum" => {
                set(&keyword["exclusive".len()..].to_lowercase(), value);
                set(&keyword, true.into());
            }
            "examples" => set("example", value[0].clone()),
            "contentEncoding" => set("format", "byte".into()),
            "prefixItems" => head = Some(value),
            "patternProperties" => has_patterns = true,
            "propertyNames" | "contentMediaType" => {}
            _ => set(&keyword, value),
        }
    }
    if has_patterns {
        result.shift_remove("additionalProperties");
    }
    if result.get("type").is_some_and(|it| it == "null") {
        result.extend(
            [("type", json!("object")), ("nullable", json!(true)), ("enum", json!([null]))]
                .map(|(key, it)| (key.into(), it)),
        );
    }
    if let Some(Value::Array(head)) = head {
        let all = head.into_iter().chain(result.get("items").cloned());
        let choices: indexmap::IndexMap<String, Value> = all.map(|it| (it.to_string(), it)).collect();
        let choices: Vec<Value> = choices.into_values().collect();
        result.insert(
            "items".into(),
            <[Value; 1]>::try_from(choices).map_or_else(|all| json!({ "anyOf": all }), |[only]| only),
        );
    }
    // `nullable` widens the type beside it, and nothing else.
    match result.get("anyOf").and_then(Value::as_array).map(Vec::as_slice) {
        Some([Value::Object(other), last])
            if last["enum"] == json!([null])
                && other.contains_key("type")
                && !other.contains_key("anyOf")
                && !other.contains_key("allOf") =>
        {
            let mut merged = other.clone();
            merged.insert("nullable".into(), true.into());
            merged.get_mut("enum").and_then(Value::as_array_mut).into_iter().for_each(|it| it.push(Value::Null));
            merged.extend(result.into_iter().filter(|(keyword, _)| keyword != "anyOf"));
            merged
        }
        _ => result,
    }
}
