//! Settings that a program gives as JSON, turned into what the TOML reader checks.

use serde_json::Value as Json;
use toml_edit::{InlineTable, Value};

/// `None` if `json` is no object.
pub(super) fn as_table(json: &Json) -> Option<InlineTable> {
    // A key that is null is not set, as TOML has no such value.
    let entries = json.as_object()?.iter().filter(|(_, value)| !value.is_null());
    Some(entries.map(|(key, value)| (key.as_str(), as_value(value))).collect())
}

fn as_value(json: &Json) -> Value {
    match json {
        Json::Bool(flag) => (*flag).into(),
        Json::String(text) => text.into(),
        Json::Array(items) => items.iter().map(as_value).collect(),
        Json::Object(_) => as_table(json).unwrap_or_default().into(),
        // JavaScript does not tell 5 from 5.0. No setting takes a fraction, so NaN serves for a null in a list too.
        Json::Number(_) | Json::Null => match json.as_f64().unwrap_or(f64::NAN) {
            whole if whole.fract() == 0.0 => (whole as i64).into(),
            other => other.into(),
        },
    }
}
