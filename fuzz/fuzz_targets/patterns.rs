//! Two lines that name the guards and the assertions, and then a source to search for such names.
#![no_main]

use serde_json::json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut parts = text.splitn(3, '\n');
    let (Some(guard), Some(assert), Some(rest)) = (parts.next(), parts.next(), parts.next()) else { return };
    let calls = [guard, assert].map(|pattern| pattern.replace("%(type)", "T"));
    let source = format!("export type T = {{ next?: T }}\n{}(1)\n{}(1)\n{rest}", calls[0], calls[1]);
    bagsakan_fuzz::generate(&source, json!({ "validatorPattern": guard, "patterns": { "assert": assert } }));
});
