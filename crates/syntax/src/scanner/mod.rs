//! A fast tokenizer: enough to tell code from comments, strings and JSX without parsing.
//!
//! Where only a parser could tell, as for a `/` after a `}`, it takes one reading and notes that it is unsure.
//! It can then be run again with the parser's hints.

mod hints;
mod jsx;
mod places;
mod skip;

use std::ops::Range;

use memchr::{memchr_iter, memchr3};
use oxc_syntax::identifier::is_irregular_whitespace;
use oxc_syntax::line_terminator::is_irregular_line_terminator;

pub(crate) use self::hints::hints_for;
pub(crate) use self::skip::Skipper;
use crate::token::Token;
use crate::{Dialect, Name, Span};

pub(crate) struct Scanner<'a> {
    source: &'a str,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
    /// Whether some token so far may have been misread.
    pub is_unsure: bool,
    /// Where the latest word, string or comment has its text.
    text: Range<usize>,
    /// The two tokens before the one that is being read, with their offsets.
    recent: [(Token, usize); 2],
    has_jsx: bool,
    /// Those that are still ahead. With hints, nothing else is a regular expression or JSX.
    hints: Option<&'a [Hint]>,
    next_hint: usize,
    braces: usize,
    /// A bit for each open `(`, set if it is known to be part of an operand. The innermost is the lowest.
    parentheses: u64,
    has_closed_operand: bool,
    /// For each `${` and each `{` of JSX that is still open, the depth of braces there and what its `}` returns to.
    holes: Vec<(usize, Resume)>,
    pending: Option<Resume>,
}

/// A stretch of text that is one token.
pub(crate) struct Hint {
    pub span: Span,
    pub token: Token,
    /// What a name or a string says once its escapes are read.
    pub text: Name,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Value,
    Operator,
    /// Only the parser can tell, as after the `}` that ends either a block or an object.
    Either,
}

#[derive(Clone, Copy)]
enum Resume {
    Template,
    EndOfTemplate,
    /// Each with the number of elements that are open.
    Tag(usize),
    Children(usize),
}

#[inline]
fn is_word(byte: u8) -> bool {
    Token::of_byte(byte) == Token::Word
}

fn is_space(letter: char) -> bool {
    is_irregular_whitespace(letter) || is_irregular_line_terminator(letter)
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut scanner = Self {
            source,
            at: 0,
            start: 0,
            is_unsure: false,
            text: 0..0,
            recent: [(Token::Semicolon, 0); 2],
            has_jsx: false,
            hints: None,
            next_hint: usize::MAX,
            braces: 0,
            parentheses: 0,
            has_closed_operand: false,
            holes: Vec::new(),
            pending: None,
        };
        if source.starts_with("#!") {
            scanner.at = scanner.length_of_line();
        }
        scanner
    }

    pub fn of(source: &'a str, dialect: Dialect) -> Self {
        Self { has_jsx: dialect == Dialect::Jsx, ..Self::new(source) }
    }

    pub fn with_hints(source: &'a str, hints: &'a [Hint]) -> Self {
        Self { hints: Some(hints), next_hint: 0, ..Self::new(source) }
    }

    /// The latest word, string, comment or piece of a template, without its delimiters.
    pub fn text(&self) -> &'a str {
        match self.hints {
            Some([hint, ..]) if hint.span.start as usize == self.start => &hint.text,
            _ => self.source.get(self.text.clone()).unwrap_or_default(),
        }
    }

    /// Whether the latest token touches a word on its left.
    pub fn follows_word(&self) -> bool {
        self.start > 0 && is_word(self.source.as_bytes()[self.start - 1])
    }

    /// Whether the latest token is a template without holes.
    pub fn is_plain_template(&self) -> bool {
        self.recent[1].0 == Token::Value && self.source.as_bytes().get(self.start) == Some(&b'`')
    }

    fn follows_whole_number(&self) -> bool {
        let (bytes, [(_, earlier), (token, start)]) = (self.source.as_bytes(), self.recent);
        token == Token::Word
            && bytes[start].is_ascii_digit()
            && bytes[start..self.start].iter().all(|it| it.is_ascii_digit() || *it == b'_')
            && bytes[earlier] != b'.'
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    fn word_at(&self, start: usize) -> &'a str {
        let rest = self.source.get(start..).unwrap_or_default();
        let is_part = |it: char| if it.is_ascii() { is_word(it as u8) } else { !is_space(it) };
        &rest[..rest.find(|it| !is_part(it)).unwrap_or(rest.len())]
    }

    /// Moves on by `length`, and past a delimiter of `closing` bytes.
    fn take(&mut self, token: Token, length: usize, closing: usize) -> Token {
        self.text = self.at..self.at + length;
        self.at = (self.at + length + closing).min(self.source.len());
        token
    }

    fn length_of_line(&self) -> usize {
        let rest = self.rest();
        // U+2028 and U+2029 end a line too.
        let is_end = |&at: &usize| rest[at] != 0xE2 || matches!(rest[at..], [_, 0x80, 0xA8 | 0xA9, ..]);
        memchr::memchr3_iter(b'\n', b'\r', 0xE2, rest).find(is_end).unwrap_or(rest.len())
    }

    /// The length up to the first of two bytes that has no backslash before it.
    fn length_until(&self, one: u8, other: u8) -> usize {
        let rest = self.rest();
        let mut length = 0;
        while let Some(found) = rest.get(length..).and_then(|rest| memchr3(one, other, b'\\', rest)) {
            if rest[length + found] != b'\\' {
                return length + found;
            }
            length += found + if rest[length + found..].starts_with(b"\\\r\n") { 3 } else { 2 };
        }
        rest.len()
    }

    /// A whole template without holes is one `Token::Value`.
    fn template(&mut self, is_start: bool) -> Token {
        let start = self.at;
        loop {
            self.at += self.length_until(b'`', b'$');
            self.text = start..self.at;
            let (opens_hole, ends) = (self.rest().starts_with(b"${"), !self.rest().starts_with(b"$"));
            self.at = (self.at + 1).min(self.source.len());
            if opens_hole {
                self.holes.push((self.braces, Resume::Template));
                return Token::Block;
            }
            if ends {
                self.pending = (!is_start).then_some(Resume::EndOfTemplate);
                return if is_start { Token::Value } else { Token::Block };
            }
        }
    }

    /// Takes a regular expression if one can stand here and it ends on this line.
    fn regular_expression(&mut self) -> Option<Token> {
        /// Searching a very long line anew at each `/` would take quadratic time.
        const MAX_LENGTH: usize = 2000;
        let place = self.hints.map_or_else(|| self.place(), |_| Place::Operator);
        let (mut in_class, mut escaped) = (false, false);
        for (length, &byte) in self.rest().iter().enumerate().take_while(|_| place != Place::Operator) {
            match byte {
                b'\n' | b'\r' => break,
                _ if length == MAX_LENGTH || (byte == b'/' && !in_class && !escaped && place == Place::Either) => {
                    self.is_unsure = true;
                    break;
                }
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                b'[' => in_class = true,
                b']' => in_class = false,
                b'/' if !in_class => {
                    let flags = self.word_at(self.at + length + 1).len();
                    return Some(self.take(Token::Value, length, 1 + flags));
                }
                _ => {}
            }
        }
        None
    }

    fn after_slash(&mut self) -> Token {
        let rest = self.rest();
        match rest.first() {
            Some(b'/') => self.take(Token::LineComment, self.length_of_line(), 0),
            Some(b'*') => {
                let end = memchr_iter(b'/', rest).find(|&at| at > 1 && rest[at - 1] == b'*');
                self.take(Token::Block, end.map_or(rest.len(), |at| at - 1), 2)
            }
            _ => self.regular_expression().unwrap_or(Token::OtherMark),
        }
    }

    /// A word with letters beyond ASCII, or `None` for a space of that kind.
    #[cold]
    fn wide_word(&mut self) -> Option<Token> {
        let word = self.word_at(self.start);
        self.text = self.start..self.start + word.len();
        let space = self.source.get(self.start..).and_then(|it| it.chars().next()).map_or(1, char::len_utf8);
        self.at = self.start + if word.is_empty() { space } else { word.len() };
        (!word.is_empty()).then(|| Token::of_word(word.as_bytes()))
    }

    /// The token that a hint gives for the text at `start`.
    #[cold]
    fn hinted(&mut self) -> Option<Token> {
        let hints = self.hints?;
        let ahead = &hints[hints.iter().take_while(|it| it.span.end as usize <= self.start).count()..];
        self.hints = Some(ahead);
        self.next_hint = ahead.first().map_or(usize::MAX, |it| it.span.start as usize);
        let hint = ahead.first().filter(|_| self.next_hint <= self.start)?;
        self.at = hint.span.end as usize;
        Some(hint.token)
    }

    #[inline(always)]
    fn scan(&mut self) -> Option<Token> {
        let bytes = self.source.as_bytes();
        loop {
            let mut at = self.at;
            while *bytes.get(at)? <= b' ' {
                at += 1;
            }
            let (start, first) = (at, bytes[at]);
            self.start = start;
            if start >= self.next_hint
                && let Some(token) = self.hinted()
            {
                return Some(token);
            }
            let token = Token::of_byte(first);
            if token != Token::Word && first.is_ascii() {
                self.at = at + 1;
                return Some(self.mark(first, token));
            }
            while at < bytes.len() && is_word(bytes[at]) {
                at += 1;
            }
            if bytes.get(at).is_none_or(u8::is_ascii) {
                (self.at, self.text) = (at, start..at);
                return Some(Token::of_word(&bytes[start..at]));
            }
            if let Some(token) = self.wide_word() {
                return Some(token);
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, byte: u8, token: Token) -> Token {
        match byte {
            b'"' | b'\'' => return self.take(Token::Text, self.length_until(byte, b'\n'), 1),
            b'`' => return self.template(true),
            b'/' => return self.after_slash(),
            b'<' if self.has_jsx && self.starts_element() => {
                self.pending = Some(Resume::Tag(0));
                return Token::OtherMark;
            }
            b'(' => self.parentheses = self.parentheses << 1 | u64::from(self.recent[1].0 != Token::Condition),
            b')' => (self.has_closed_operand, self.parentheses) = (self.parentheses & 1 == 1, self.parentheses >> 1),
            b'{' => self.braces += 1,
            b'}' => {
                self.braces = self.braces.saturating_sub(1);
                self.pending = self.holes.pop_if(|(depth, _)| *depth == self.braces).map(|(_, resume)| resume);
            }
            // In `1.` it ends a number, and what follows is no member.
            b'.' if self.follows_whole_number() => return Token::Value,
            // An escape in a name.
            b'\\' => self.is_unsure = true,
            _ => {}
        }
        token
    }

    #[cold]
    fn resume(&mut self, resume: Resume) -> Token {
        match resume {
            Resume::Template => self.template(false),
            Resume::EndOfTemplate => {
                self.start = self.at - 1;
                Token::Value
            }
            Resume::Tag(depth) => self.tag(depth),
            Resume::Children(depth) => self.children(depth),
        }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        let token = match self.pending.take() {
            None => self.scan()?,
            Some(resume) => self.resume(resume),
        };
        if !token.is_comment_or_block() {
            self.recent = [self.recent[1], (token, self.start)];
        }
        Some(token)
    }
}
