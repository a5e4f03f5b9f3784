//! Any text as a JSDoc comment. The first byte picks the type that it stands on.
#![no_main]

use bagsakan_fuzz::{generate, kinds_for};
use serde_json::json;

const TYPES: [&str; 13] = [
    "string",
    "number",
    "bigint",
    "Date",
    "string[]",
    "Set<{ id: number }>",
    "Map<string, number>",
    "{ a?: string; b?: number; kind?: 'x' | 1 }",
    "Record<string, boolean>",
    "Flags",
    "File",
    "string | number | null | T[]",
    "[string, number?]",
];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut rest = text.chars();
    let Some(first) = rest.next() else { return };
    let (subject, comment) = (TYPES[first as usize % TYPES.len()], rest.as_str());
    let source = format!(
        "export enum Flags {{ A = 1, B = 2 }}\nexport function f(value: unknown): any {{}}\n\
         export interface T {{\n  /** {comment} */\n  key?: {subject}\n  a?: string\n  kind?: 'x' | 1\n}}"
    );
    generate(&source, json!({ "include": kinds_for(text.len()) }));
});
