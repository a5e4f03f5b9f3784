//! Import attributes: `with { type: 'text' }`, on an import or, since TypeScript 7.1, on an ambient module.

use crate::scanner::Scanner;
use crate::token::Token;
use crate::{Attributes, Name};

/// The attributes in the text of a clause.
pub(crate) fn read(clause: &str) -> Attributes {
    let mut scanner = Scanner::new(clause);
    let (mut is_inside, mut key, mut pairs) = (false, None, Vec::new());
    while let Some(token) = scanner.next() {
        is_inside |= token == Token::OpenBrace;
        if is_inside && token.may_be_name() {
            match key.take() {
                Some(key) if token == Token::Text => pairs.push((key, scanner.text().into())),
                // What stood before this word was a modifier, such as `readonly`.
                _ => key = Some(Name::from(scanner.text())),
            }
        }
    }
    pairs.into()
}

/// The text with spaces in place of each ambient module's attributes, which oxc cannot parse. `None` if it has none.
pub(crate) fn blank_on_modules(text: &str) -> Option<String> {
    let mut scanner = Scanner::new(text);
    let (mut recent, mut start, mut blanked) = ([Token::Semicolon; 2], None, None);
    while let Some(token) = scanner.next() {
        if token.is_comment_or_block() {
            continue;
        }
        if recent == [Token::Module, Token::Text] && token == Token::Condition && scanner.text() == "with" {
            start = Some(scanner.start);
        } else if let Some(start) = start.take_if(|_| token == Token::Close) {
            let spaces = " ".repeat(scanner.start + 1 - start);
            blanked.get_or_insert_with(|| text.to_owned()).replace_range(start..=scanner.start, &spaces);
        }
        recent = [recent[1], token];
    }
    blanked
}
