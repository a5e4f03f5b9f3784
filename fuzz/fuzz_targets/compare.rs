//! Any text as the file on disk, against what would be written.
#![no_main]

use bagsakan_syntax::differs_only_by_formatting;

const GENERATED: &str = "import type { T } from './types'\n\n\
    export function validateT(value: unknown): value is T {\n  return isT(value)\n}\n\n\
    function isT(value: any): boolean {\n  return value.a === 'é' && (value.b === 1 || !value.c)\n}\n";

libfuzzer_sys::fuzz_target!(|text: &str| {
    if differs_only_by_formatting(text, GENERATED) {
        for word in ["validateT", "isT", "===", "&&", "||", "!"] {
            // An escape can spell a name another way.
            assert!(text.contains(word) || text.contains('\\'), "taken for the same, but without {word}");
        }
    }
    if let Some((old, new)) = text.split_once('\0') {
        differs_only_by_formatting(old, new);
    }
});
