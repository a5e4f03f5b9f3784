//! Any text as a component, or as JavaScript with JSDoc types. The first character picks which.
#![no_main]

use serde_json::json;

const FILES: [&str; 4] = ["Card.vue", "Card.svelte", "Card.astro", "card.js"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut rest = text.chars();
    let Some(first) = rest.next() else { return };
    bagsakan_fuzz::generate_from(FILES[first as usize % FILES.len()], rest.as_str(), json!({}));
});
