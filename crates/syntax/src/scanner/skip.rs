//! Finds the `}` that closes a `{` without reading the tokens between them.

use memchr::memmem;

use super::Scanner;
use crate::token::Token;

/// The bytes that can start something in which a brace does not count, and the braces themselves.
static STOPS: [bool; 256] = {
    let (mut table, stops, mut at) = ([false; 256], b"{}'\"`/<\\", 0);
    while at < stops.len() {
        table[stops[at] as usize] = true;
        at += 1;
    }
    table
};

/// What is remembered between skips in one file, which keeps them linear in all.
#[derive(Default)]
pub(crate) struct Skipper {
    /// Where the last attempt gave up.
    barrier: usize,
    /// Where the word `import` next stands, once that has been looked for.
    next_import: Option<usize>,
}

impl Skipper {
    /// Just after a `{`, moves the scanner to its `}`, and tells whether it could.
    ///
    /// It gives up at an `import()`, and at what only tokens can tell the end of: a `/`, JSX and a template with holes.
    pub fn skip_braces(&mut self, scanner: &mut Scanner) -> bool {
        let start = scanner.at;
        if start < self.barrier || scanner.pending.is_some() || scanner.source.as_bytes()[scanner.start] != b'{' {
            return false;
        }
        let is_found = self.find_end(scanner).is_some();
        if !is_found {
            self.barrier = std::mem::replace(&mut scanner.at, start);
        }
        is_found
    }

    fn find_end(&mut self, scanner: &mut Scanner) -> Option<()> {
        let (bytes, mut depth) = (scanner.source.as_bytes(), 1_usize);
        loop {
            let from = scanner.at;
            let next_import = match self.next_import {
                Some(known) if known >= from => known,
                _ => *self
                    .next_import
                    .insert(memmem::find(&bytes[from..], b"import").map_or(bytes.len(), |at| from + at)),
            };
            let length = bytes[from..next_import].iter().position(|&it| STOPS[usize::from(it)]);
            scanner.at = length.map_or(next_import, |length| from + length + 1);
            match (bytes[from + length?], scanner.rest().first()) {
                (b'{', _) => depth += 1,
                (b'}', _) if depth > 1 => depth -= 1,
                (b'}', _) => {
                    scanner.at -= 1;
                    return Some(());
                }
                (quote @ (b'"' | b'\''), _) => _ = scanner.mark(quote, Token::Text),
                (b'`', _) => {
                    scanner.at += scanner.length_until(b'`', b'$');
                    scanner.at += scanner.rest().starts_with(b"`").then_some(1)?;
                }
                (b'/', Some(b'/' | b'*')) => _ = scanner.after_slash(),
                (b'<', _) if !scanner.has_jsx => {}
                _ => return None,
            }
        }
    }
}
