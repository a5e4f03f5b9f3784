//! Bytes → UTF-8, however the file was saved: with a BOM, in UTF-16, with any kind of line end.

use std::io::{ErrorKind, Read};

use memchr::{memchr, memchr_iter};

use crate::{Flaw, FlawKind};

const CHUNK_BYTES: usize = 256 << 10;
/// Stands for what is no UTF-16. It is no UTF-8 either, so `to_text` finds both kinds of fault.
const UNREADABLE: u8 = 0xff;
const ADVICE: &str = "save the file as UTF-8";

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 { is_big_endian: bool },
}

pub(crate) struct Decoder<R> {
    source: R,
    chunk: Vec<u8>,
    /// Read but not passed on: the first bytes until they tell the encoding, then a character that a chunk has cut.
    held: Vec<u8>,
    encoding: Option<Encoding>,
    pub bytes_read: u64,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Self { source, chunk: vec![0; CHUNK_BYTES], held: Vec::new(), encoding: None, bytes_read: 0 }
    }

    /// Appends what one read gives, and tells whether there may be more.
    pub fn read_into(&mut self, output: &mut Vec<u8>) -> Result<bool, Flaw> {
        let length = match self.source.read(&mut self.chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(true),
            read => read.map_err(|error| {
                Flaw::new(FlawKind::Unreadable, format!("cannot read this file: {error}"), 0..0)
                    .help("check that it may be read")
            })?,
        };
        let has_more = length > 0;
        self.bytes_read += length as u64;
        self.held.extend_from_slice(&self.chunk[..length]);
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None if has_more && self.held.len() < 4 => return Ok(true),
            None => {
                let (encoding, mark_length) = detect(&self.held)?;
                self.held.drain(..mark_length);
                *self.encoding.insert(encoding)
            }
        };
        match encoding {
            Encoding::Utf8 => output.append(&mut self.held),
            Encoding::Utf16 { is_big_endian } => self.transcode(is_big_endian, has_more, output),
        }
        Ok(has_more)
    }

    fn transcode(&mut self, is_big_endian: bool, has_more: bool, output: &mut Vec<u8>) {
        let unit = |pair: &[u8; 2]| if is_big_endian { u16::from_be_bytes(*pair) } else { u16::from_le_bytes(*pair) };
        let mut pairs = self.held.as_chunks().0;
        if let [before @ .., last] = pairs
            && has_more
            && (0xd800..0xdc00).contains(&unit(last))
        {
            pairs = before;
        }
        for character in char::decode_utf16(pairs.iter().map(unit)) {
            match character {
                Ok(character) => output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => output.push(UNREADABLE),
            }
        }
        self.held.drain(..2 * pairs.len());
        if !has_more && !self.held.is_empty() {
            output.push(UNREADABLE);
        }
    }
}

/// With the length of the BOM. Without one, the zero byte of a first letter in ASCII tells.
fn detect(start: &[u8]) -> Result<(Encoding, usize), Flaw> {
    Ok(match start {
        [0, 0, ..] | [_, 0 | 0xfe, 0, 0, ..] => {
            return Err(Flaw::new(FlawKind::Unreadable, "this file is binary, or UTF-32", 0..0).help(ADVICE));
        }
        [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
        [0xff, 0xfe, ..] => (Encoding::Utf16 { is_big_endian: false }, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16 { is_big_endian: true }, 2),
        [_, 0, ..] => (Encoding::Utf16 { is_big_endian: false }, 0),
        [0, _, ..] => (Encoding::Utf16 { is_big_endian: true }, 0),
        _ => (Encoding::Utf8, 0),
    })
}

/// Makes every line end a `\n`. A `\r` that stands alone is one too, unless it is kept.
pub(crate) fn unify_line_ends(bytes: &mut Vec<u8>, keeps_lone_returns: bool) {
    let Some(mut read) = memchr(b'\r', bytes) else { return };
    let mut written = read;
    while read < bytes.len() {
        let end = memchr(b'\r', &bytes[read + 1..]).map_or(bytes.len(), |at| read + 1 + at);
        match bytes.get(read + 1) {
            Some(b'\n') => read += 1,
            _ if keeps_lone_returns => {}
            _ => bytes[read] = b'\n',
        }
        bytes.copy_within(read..end, written);
        written += end - read;
        read = end;
    }
    bytes.truncate(written);
}

/// With U+FFFD for what cannot be read, and a flaw for the first such place in each line.
pub(crate) fn to_text(bytes: Vec<u8>) -> (String, Vec<Flaw>) {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return (text, Vec::new()),
        Err(error) => error.into_bytes(),
    };
    let (mut text, mut flaws) = (String::new(), Vec::new());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            if flaws.is_empty() || chunk.valid().contains('\n') {
                let at = text.len()..text.len() + 1;
                flaws.push(Flaw::syntax("this text is neither UTF-8 nor UTF-16", at).help(ADVICE));
            }
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    (text, flaws)
}

pub(crate) fn count_lines(bytes: &[u8]) -> usize {
    memchr_iter(b'\n', bytes).count()
}
