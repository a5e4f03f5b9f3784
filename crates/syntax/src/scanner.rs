//! A rough, fast tokenizer: enough to tell code from comments and strings without parsing.

use memchr::{memchr, memchr3, memmem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    Word(&'a str),
    /// A string literal, without its quotes.
    Text(&'a str),
    LineComment(&'a str),
    /// A block comment or a piece of a template: text that can span lines.
    Block(&'a str),
    Mark(u8),
    /// A regular expression, or the end of a template.
    Value,
}

pub(crate) struct Scanner<'a> {
    source: &'a str,
    at: usize,
    /// Where the latest token starts.
    pub start: usize,
    previous: Token<'a>,
    braces: usize,
    /// The depth of braces at each `${` that is still open.
    holes: Vec<usize>,
    pending: Option<Token<'a>>,
}

fn is_word(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [true; 256];
        let mut byte = 0;
        while byte < 128 {
            table[byte as usize] = u8::is_ascii_alphanumeric(&byte) || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    TABLE[byte as usize]
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0, start: 0, previous: Token::Mark(b';'), braces: 0, holes: Vec::new(), pending: None }
    }

    /// Whether the latest token touches a word on its left.
    pub fn follows_word(&self) -> bool {
        self.start > 0 && is_word(self.source.as_bytes()[self.start - 1])
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    /// Moves on by `length`, and past a delimiter of `closing` bytes.
    fn take(&mut self, length: usize, closing: usize) -> &'a str {
        let text = self.source.get(self.at..self.at + length).unwrap_or_default();
        self.at = (self.at + length + closing).min(self.source.len());
        text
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

    fn template(&mut self) -> Token<'a> {
        let start = self.at;
        loop {
            self.at += self.length_until(b'`', b'$');
            let text = self.source.get(start..self.at).unwrap_or_default();
            if self.rest().starts_with(b"${") {
                self.holes.push(self.braces);
                self.at += 1;
                return Token::Block(text);
            }
            let ends = !self.rest().starts_with(b"$");
            self.take(0, 1);
            if ends {
                self.pending = Some(Token::Value);
                return Token::Block(text);
            }
        }
    }

    /// Takes a regular expression if one can stand here and it ends on this line.
    fn regular_expression(&mut self) -> Option<Token<'a>> {
        let expects_value = match self.previous {
            Token::Word(word) => matches!(word, "return" | "typeof" | "case" | "in" | "of" | "void" | "yield" | "else"),
            Token::Mark(mark) => !matches!(mark, b')' | b']' | b'}' | b'<'),
            _ => false,
        };
        if !expects_value {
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
                b'/' if !in_class => {
                    self.take(length, 1);
                    return Some(Token::Value);
                }
                _ => {}
            }
        }
        None
    }

    fn scan(&mut self) -> Option<Token<'a>> {
        self.at += self.rest().iter().position(|&byte| byte > b' ')?;
        self.start = self.at;
        let first = self.rest()[0];
        if is_word(first) {
            let length = self.rest().iter().position(|&byte| !is_word(byte)).unwrap_or(self.rest().len());
            return Some(Token::Word(self.take(length, 0)));
        }
        self.at += 1;
        let rest = self.rest();
        Some(match (first, rest.first()) {
            (b'"' | b'\'', _) => Token::Text(self.take(self.length_until(first, b'\n'), 1)),
            (b'`', _) => self.template(),
            (b'/', Some(b'/')) => Token::LineComment(self.take(memchr(b'\n', rest).unwrap_or(rest.len()), 0)),
            (b'/', Some(b'*')) => {
                Token::Block(self.take(memmem::find(&rest[1..], b"*/").map_or(rest.len(), |at| at + 1), 2))
            }
            (b'/', _) => self.regular_expression().unwrap_or(Token::Mark(first)),
            (b'{', _) => {
                self.braces += 1;
                Token::Mark(first)
            }
            (b'}', _) => {
                self.braces = self.braces.saturating_sub(1);
                if self.holes.pop_if(|depth| *depth == self.braces).is_some() {
                    self.pending = Some(Token::Mark(b'`'));
                }
                Token::Mark(first)
            }
            _ => Token::Mark(first),
        })
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        let token = match self.pending.take() {
            Some(Token::Mark(b'`')) => self.template(),
            Some(token) => token,
            None => self.scan()?,
        };
        if !matches!(token, Token::LineComment(_) | Token::Block(_)) {
            self.previous = token;
        }
        Some(token)
    }
}
