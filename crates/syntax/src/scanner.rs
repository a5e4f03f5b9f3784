//! A rough, fast tokenizer: enough to tell code from comments and strings without parsing.

use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr3};

use crate::token::Token;

pub(crate) struct Scanner<'a> {
    source: &'a str,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
    /// What the latest word, string or comment says.
    text: Range<usize>,
    previous: Token,
    braces: usize,
    /// The depth of braces at each `${` that is still open.
    holes: Vec<usize>,
    pending: Option<Pending>,
}

#[derive(Clone, Copy)]
enum Pending {
    RestOfTemplate,
    EndOfTemplate,
}

fn is_word(byte: u8) -> bool {
    Token::of_byte(byte) == Token::Word
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str) -> Self {
        let previous = Token::Semicolon;
        Self { source, at: 0, start: 0, text: 0..0, previous, braces: 0, holes: Vec::new(), pending: None }
    }

    /// The latest word, string, comment or piece of a template, without its delimiters.
    pub fn text(&self) -> &'a str {
        self.source.get(self.text.clone()).unwrap_or_default()
    }

    /// Whether the latest token touches a word on its left.
    pub fn follows_word(&self) -> bool {
        self.start > 0 && is_word(self.source.as_bytes()[self.start - 1])
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    /// Moves on by `length`, and past a delimiter of `closing` bytes.
    fn take(&mut self, token: Token, length: usize, closing: usize) -> Token {
        self.text = self.at..self.at + length;
        self.at = (self.at + length + closing).min(self.source.len());
        token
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

    fn template(&mut self) -> Token {
        let start = self.at;
        loop {
            self.at += self.length_until(b'`', b'$');
            self.text = start..self.at;
            let (opens_hole, ends) = (self.rest().starts_with(b"${"), !self.rest().starts_with(b"$"));
            self.at = (self.at + 1).min(self.source.len());
            if opens_hole {
                self.holes.push(self.braces);
                return Token::Block;
            }
            if ends {
                self.pending = Some(Pending::EndOfTemplate);
                return Token::Block;
            }
        }
    }

    /// Takes a regular expression if one can stand here and it ends on this line.
    fn regular_expression(&mut self) -> Option<Token> {
        if !self.previous.expects_value() {
            return None;
        }
        let (mut in_class, mut escaped) = (false, false);
        for (length, &byte) in self.rest().iter().enumerate().take(2000) {
            match byte {
                b'\n' => break,
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                b'[' => in_class = true,
                b']' => in_class = false,
                b'/' if !in_class => return Some(self.take(Token::Value, length, 1)),
                _ => {}
            }
        }
        None
    }

    fn after_slash(&mut self) -> Token {
        let rest = self.rest();
        match rest.first() {
            Some(b'/') => self.take(Token::LineComment, memchr(b'\n', rest).unwrap_or(rest.len()), 0),
            Some(b'*') => {
                let end = memchr_iter(b'/', rest).find(|&at| at > 1 && rest[at - 1] == b'*');
                self.take(Token::Block, end.map_or(rest.len(), |at| at - 1), 2)
            }
            _ => self.regular_expression().unwrap_or(Token::OtherMark),
        }
    }

    #[inline(always)]
    fn scan(&mut self) -> Option<Token> {
        let bytes = self.source.as_bytes();
        let mut at = self.at;
        while *bytes.get(at)? <= b' ' {
            at += 1;
        }
        let (start, first) = (at, bytes[at]);
        let token = Token::of_byte(first);
        self.start = start;
        at += 1;
        if token == Token::Word {
            while at < bytes.len() && is_word(bytes[at]) {
                at += 1;
            }
            (self.at, self.text) = (at, start..at);
            return Some(Token::of_word(&bytes[start..at]));
        }
        self.at = at;
        match first {
            b'"' | b'\'' => return Some(self.take(Token::Text, self.length_until(first, b'\n'), 1)),
            b'`' => return Some(self.template()),
            b'/' => return Some(self.after_slash()),
            b'{' => self.braces += 1,
            b'}' => {
                self.braces = self.braces.saturating_sub(1);
                if self.holes.pop_if(|depth| *depth == self.braces).is_some() {
                    self.pending = Some(Pending::RestOfTemplate);
                }
            }
            _ => {}
        }
        Some(token)
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        let token = match self.pending.take() {
            None => self.scan()?,
            Some(Pending::RestOfTemplate) => self.template(),
            Some(Pending::EndOfTemplate) => Token::Value,
        };
        if !token.is_comment_or_block() {
            self.previous = token;
        }
        Some(token)
    }
}
