//! Passes over JSX, whose text may look like the start of a comment, a string or a declaration.

use super::Place;
use super::{Resume, Scanner, is_word};
use crate::token::Token;

impl Scanner<'_> {
    /// Whether the `<` that was just read starts an element.
    pub(super) fn starts_element(&mut self) -> bool {
        match self.place() {
            Place::Operator => return false,
            Place::Either => {
                self.is_unsure |= !self.rest().starts_with(b"=");
                return false;
            }
            Place::Value => {}
        }
        // Otherwise it starts the parameters of a generic function, as in `<T,>(value: T) => value`.
        let rest = self.source[self.at..].trim_start();
        let name = &rest[..rest.bytes().position(|it| !is_word(it) && it.is_ascii()).unwrap_or(rest.len())];
        let after = rest[name.len()..].trim_start();
        let after_bound = after.strip_prefix("extends").filter(|it| !it.starts_with(|it: char| it.is_alphanumeric()));
        let is_generic = after.starts_with([',', '='])
            || after_bound.is_some_and(|it| !it.trim_start().starts_with(['=', '>', '/', '-', ':', '_', '$']));
        // `<T>(value: T) => T` is a type, and `<b>(none)</b>` an element.
        let after_tag = after.strip_prefix('>').map(str::trim_start);
        let is_unsure = name == "const"
            || !name.is_ascii()
            || after_tag.is_some_and(|it| it.starts_with(['(', '/']))
            || [Some(after), after_bound.map(str::trim_start)]
                .iter()
                .flatten()
                .any(|it| it.starts_with("/*") || it.starts_with("//"));
        self.is_unsure |= is_unsure;
        !is_generic && !is_unsure
    }

    /// Goes on inside an opening tag. `depth` elements are open around it.
    pub(super) fn tag(&mut self, depth: usize) -> Token {
        loop {
            let Some(&byte) = self.rest().first() else { return self.give_up() };
            self.start = self.at;
            self.at += 1;
            match (byte, self.rest().first()) {
                (b'{', _) => return self.open_hole(Resume::Tag(depth)),
                (b'>', _) => return self.after_tag(depth + 1),
                (b'/', Some(b'>')) => {
                    self.at += 1;
                    return self.after_tag(depth);
                }
                (b'/', Some(b'/' | b'*')) => _ = self.after_slash(),
                // An attribute's text has no escapes, and may span lines.
                (b'"' | b'\'', _) => match memchr::memchr(byte, self.rest()) {
                    Some(length) => self.at += length + 1,
                    None => return self.give_up(),
                },
                // Type arguments, an element as an attribute's value, or a closing tag with a space in it.
                (b'<' | b'/' | b'}', _) => return self.give_up(),
                _ => {}
            }
        }
    }

    /// Goes on among the children of an element, up to the next tag or expression.
    pub(super) fn children(&mut self, depth: usize) -> Token {
        let Some(length) = memchr::memchr2(b'<', b'{', self.rest()) else { return self.give_up() };
        self.start = self.at + length;
        self.at = self.start + 1;
        if self.source.as_bytes()[self.start] == b'{' {
            return self.open_hole(Resume::Children(depth));
        }
        let Some(closing) = self.rest().strip_prefix(b"/") else {
            self.pending = Some(Resume::Tag(depth));
            return Token::OtherMark;
        };
        match memchr::memchr2(b'>', b'/', closing).filter(|&at| closing[at] == b'>' && closing[0] != b'*') {
            Some(length) => {
                self.at += length + 2;
                self.after_tag(depth - 1)
            }
            None => self.give_up(),
        }
    }

    /// Each tag gives tokens, so that deep elements weigh as much as the parser's stack for them.
    fn after_tag(&mut self, depth: usize) -> Token {
        self.pending = (depth > 0).then_some(Resume::Children(depth));
        Token::Value
    }

    fn open_hole(&mut self, resume: Resume) -> Token {
        self.holes.push((self.braces, resume));
        self.braces += 1;
        Token::OpenBrace
    }

    fn give_up(&mut self) -> Token {
        self.is_unsure = true;
        Token::Value
    }
}
