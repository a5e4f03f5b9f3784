//! Offsets → lines and columns, in constant time even within a line of many megabytes.

use std::ops::Range;

/// How much of a line is shown on each side of a place, in bytes.
const CONTEXT: usize = 200;
/// The distance between two offsets whose positions are kept.
const STRIDE: usize = 256;

/// A place, with the text of its line around it.
pub struct Excerpt<'t> {
    /// Of `text`'s first character, from 1 and in characters.
    pub origin: (usize, usize),
    pub text: &'t str,
    pub marked: Range<usize>,
}

pub(crate) struct Lines {
    /// The line and the column, from 0, at each multiple of `STRIDE`.
    positions: Vec<(u32, u32)>,
}

fn advance(position: (u32, u32), bytes: &[u8]) -> (u32, u32) {
    bytes.iter().fold(position, |(line, column), &byte| match byte {
        b'\n' => (line + 1, 0),
        // The later bytes of a character.
        0x80..0xc0 => (line, column),
        _ => (line, column + 1),
    })
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let mut positions = vec![(0, 0)];
        for chunk in text.as_bytes().chunks_exact(STRIDE) {
            positions.push(advance(positions[positions.len() - 1], chunk));
        }
        Self { positions }
    }

    pub fn excerpt<'t>(&self, text: &'t str, first_line: usize, at: Range<usize>) -> Excerpt<'t> {
        // What is wrong at the end of the text is shown on its last line, not below it.
        let start = if at.start < text.len() { text.floor_char_boundary(at.start) } else { text.trim_end().len() };
        let earliest = text.floor_char_boundary(start.saturating_sub(CONTEXT));
        let shown_start = match text[earliest..start].rfind('\n') {
            Some(line_end) => earliest + line_end + 1,
            None if earliest == 0 => 0,
            None => start,
        };
        let latest = text.ceil_char_boundary(start + CONTEXT);
        let shown_end = text[start..latest].find('\n').map_or(latest, |length| start + length);
        let known = shown_start / STRIDE;
        let (line, column) = advance(self.positions[known], &text.as_bytes()[known * STRIDE..shown_start]);
        let end = text.ceil_char_boundary(at.end.clamp(start, shown_end));
        Excerpt {
            origin: (first_line + line as usize, column as usize + 1),
            text: &text[shown_start..shown_end],
            marked: start - shown_start..end - shown_start,
        }
    }
}
