//! Cuts a file into batches: JSON Lines as its lines arrive, any other format whole.

use std::io::Read;

use memchr::{memchr, memrchr2};

use crate::decode::{Decoder, count_lines, unify_line_ends};
use crate::{Batch, Flaw, FlawKind, Format, MAX_BYTES};

/// Refuses, without reading it, a file that is too large.
pub fn check_size(format: Format, bytes: u64) -> Result<(), Flaw> {
    let fits = format == Format::JsonLines || bytes <= MAX_BYTES as u64;
    if fits { Ok(()) } else { Err(Flaw::too_large("this file", 0..0)) }
}

/// An error is about the whole file, and is the last item.
pub struct Reader<R> {
    decoder: Decoder<R>,
    format: Format,
    /// Decoded, and in no batch yet.
    pending: Vec<u8>,
    next_line: usize,
    /// Whether the last batch ended in `\r`, which may be half of a line end.
    follows_return: bool,
    has_values: bool,
    is_at_end: bool,
    is_finished: bool,
}

impl<R: Read> Reader<R> {
    pub fn new(source: R, format: Format) -> Self {
        Self {
            decoder: Decoder::new(source),
            format,
            pending: Vec::new(),
            next_line: 1,
            follows_return: false,
            has_values: false,
            is_at_end: false,
            is_finished: false,
        }
    }

    fn whole(&mut self) -> Result<Batch, Flaw> {
        let mut bytes = Vec::new();
        while self.decoder.read_into(&mut bytes)? {
            check_size(self.format, bytes.len() as u64)?;
        }
        self.is_finished = true;
        // TOML forbids a lone `\r`. In a file that has no other line ends, it can only mean one.
        let keeps_lone_returns = self.format == Format::Toml && memchr(b'\n', &bytes).is_some();
        unify_line_ends(&mut bytes, keeps_lone_returns);
        Ok(Batch::new(bytes, self.format, 1, self.decoder.bytes_read))
    }

    fn lines(&mut self) -> Result<Batch, Flaw> {
        if self.is_at_end {
            return Err(Flaw::new(FlawKind::Warning, "this file holds no values", 0..0));
        }
        let end = loop {
            let searched = self.pending.len();
            self.is_at_end = !self.decoder.read_into(&mut self.pending)?;
            match memrchr2(b'\n', b'\r', &self.pending[searched..]) {
                _ if self.is_at_end => break self.pending.len(),
                Some(at) => break searched + at + 1,
                None if self.pending.len() > MAX_BYTES => {
                    return Err(Flaw::too_large(&format!("line {}", self.next_line), 0..0));
                }
                None => {}
            }
        };
        let rest = self.pending.split_off(end);
        let mut bytes = std::mem::replace(&mut self.pending, rest);
        if self.follows_return && bytes.starts_with(b"\n") {
            bytes.remove(0);
        }
        self.follows_return = bytes.ends_with(b"\r");
        unify_line_ends(&mut bytes, false);
        let first_line = self.next_line;
        self.next_line += count_lines(&bytes);
        self.has_values |= !bytes.iter().all(|byte| matches!(byte, b' ' | b'\t' | b'\n'));
        self.is_finished = self.is_at_end && self.has_values;
        Ok(Batch::new(bytes, self.format, first_line, self.decoder.bytes_read))
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Batch, Flaw>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_finished {
            return None;
        }
        let batch = if self.format == Format::JsonLines { self.lines() } else { self.whole() };
        self.is_finished |= batch.is_err();
        Some(batch)
    }
}
