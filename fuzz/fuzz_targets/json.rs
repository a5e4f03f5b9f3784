//! Any bytes, as JSON, JSONC and JSON Lines. JSONC must take all that JSON does, unchanged.
#![no_main]

use bagsakan_data::Format;
use bagsakan_fuzz::data::read;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (json, jsonc) = (read(bytes, Format::Json), read(bytes, Format::Jsonc));
    assert!(json == [None] || json == jsonc);
    read(bytes, Format::JsonLines);
});
