//! Any source that declares `T`, through the evaluator and every back end.
#![no_main]

use bagsakan_fuzz::{generate, kinds_for};
use serde_json::json;

libfuzzer_sys::fuzz_target!(|source: &str| {
    let unknown_keys = if source.len().is_multiple_of(4) { "reject" } else { "allow" };
    generate(source, json!({ "include": kinds_for(source.len()), "unknownKeys": unknown_keys }));
});
