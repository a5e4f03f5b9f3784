//! Whether a value or an operator comes next. That decides if `/` starts a regular expression, and `<` an element.

use oxc_syntax::line_terminator::is_line_terminator;

use super::{Place, Scanner};
use crate::token::Token;

impl Scanner<'_> {
    /// The place of the latest token.
    pub(super) fn place(&self) -> Place {
        let [earlier, previous] = self.recent;
        let mut place = self.place_after(earlier, previous);
        if place == Place::Either && self.source.as_bytes()[previous.1] == b'!' {
            // Where no value has ended, it is the `!` that negates.
            let is_prefix = matches!(self.source.as_bytes()[earlier.1], b'&' | b'|' | b'?' | b':' | b'=' | b'(' | b',');
            place = if is_prefix { Place::Value } else { place };
        }
        // A statement needs no semicolon before a line break, so the next may start here.
        let has_break = || self.source.get(previous.1..self.start).is_none_or(|it| it.contains(is_line_terminator));
        if place == Place::Operator && has_break() { Place::Either } else { place }
    }

    /// Each token comes with its offset.
    fn place_after(&self, earlier: (Token, usize), (token, start): (Token, usize)) -> Place {
        let bytes = self.source.as_bytes();
        let is_doubled = || earlier.1 + 1 == start && bytes[earlier.1] == bytes[start];
        match (token, bytes[start]) {
            (Token::Value | Token::Text, _) | (Token::Close, b']') => Place::Operator,
            (Token::Close, b')') if self.has_closed_operand => Place::Operator,
            (Token::Greater, _) if earlier.0 == Token::Equals && earlier.1 + 1 == start => Place::Value,
            // `a << b`, and the start of `Wrapped<<T>() => T>`.
            (Token::Less, _) if start + 1 == self.start && bytes[self.start] == b'<' => Place::Operator,
            (Token::Close | Token::Greater | Token::Dot, _) | (Token::OtherMark, b'!') => Place::Either,
            (Token::OtherMark, b'+' | b'-') if is_doubled() => Place::Either,
            _ if !token.may_be_name() => Place::Value,
            // After these, a keyword is a member's name, unless the dot ends a spread.
            _ if earlier.0 == Token::Dot || (earlier.0 == Token::OtherMark && bytes[earlier.1] == b'#') => {
                if place_after_word(self.word_at(start)) == Place::Operator {
                    Place::Operator
                } else {
                    Place::Either
                }
            }
            _ => place_after_word(self.word_at(start)),
        }
    }
}

fn place_after_word(word: &str) -> Place {
    match word {
        "return" | "typeof" | "case" | "in" | "instanceof" | "else" | "do" | "throw" | "delete" | "new" | "default"
        | "extends" => Place::Value,
        // These can be names or types too.
        "await" | "yield" | "of" | "void" => Place::Either,
        _ => Place::Operator,
    }
}
