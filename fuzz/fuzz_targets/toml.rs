//! Any bytes, as TOML. The `toml` crate has its own rules of tables, and must come to the same.
#![no_main]

use bagsakan_data::Format;
use serde_json::Value;
use toml::Value as Toml;

fn is_same(ours: &Value, theirs: &Toml) -> bool {
    match (ours, theirs) {
        (Value::Object(ours), Toml::Table(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().all(|(key, it)| theirs.get(key).is_some_and(|other| is_same(it, other)))
        }
        (Value::Array(ours), Toml::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(it, other)| is_same(it, other))
        }
        (Value::String(ours), Toml::String(theirs)) => ours == theirs,
        (Value::String(ours), Toml::Datetime(theirs)) => ours.parse().ok() == Some(*theirs),
        (Value::Bool(ours), Toml::Boolean(theirs)) => ours == theirs,
        (Value::Number(ours), Toml::Integer(theirs)) => ours.as_f64() == Some(*theirs as f64),
        (Value::Number(ours), Toml::Float(theirs)) => ours.as_f64() == Some(*theirs),
        (Value::Null, Toml::Float(theirs)) => theirs.is_nan(),
        _ => false,
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [ours] = &bagsakan_fuzz::data::read(bytes, Format::Toml)[..] else { panic!("not one document") };
    // We also take UTF-16 and other line ends.
    let Some(text) = str::from_utf8(bytes).ok().filter(|it| !it.contains(['\0', '\r'])) else { return };
    match (ours, text.parse::<toml::Table>()) {
        (Some(ours), Ok(theirs)) => {
            assert!(serde_json::from_str(ours).ok().is_none_or(|ours| is_same(&ours, &theirs.into())));
        }
        (None, Ok(_)) => panic!("only we refuse it"),
        // It has lower limits on numbers and on nesting.
        (Some(_), Err(error)) => {
            let is_limit =
                ["overflow", "as i128", "as u128", "u64 value", "recurs"].iter().any(|it| error.message().contains(it));
            assert!(is_limit, "only they refuse it: {error}");
        }
        (None, Err(_)) => {}
    }
});
