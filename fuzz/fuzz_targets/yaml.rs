//! Any bytes, as YAML. No file may pass without a document or an error.
#![no_main]

use bagsakan_data::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| assert!(!bagsakan_fuzz::data::read(bytes, Format::Yaml).is_empty()));
