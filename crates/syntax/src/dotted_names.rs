//! Names such as `a.b.c`, from tokens alone, for code that is not parsed.

use crate::scanner::Scanner;
use crate::token::Token;
use crate::{Dialect, Span};

/// Each name in a stretch of code, as its words: one for `a`, and three for `a.b.c`.
pub fn dotted_names(text: &str, within: Span) -> Vec<Vec<Span>> {
    let mut scanner = Scanner::of(within.source_text(text), Dialect::Jsx);
    let mut names: Vec<Vec<Span>> = Vec::new();
    let (mut dots, mut follows_name) = (0, false);
    while let Some(token) = scanner.next() {
        match token {
            _ if token.is_comment_or_block() => {}
            Token::Dot => dots += 1,
            _ if token.may_be_name() && token != Token::Text => {
                let word = Span::sized(within.start + scanner.start as u32, scanner.text().len() as u32);
                // Three dots are a spread. One dot after anything but a name, as in `f().a`, starts no name.
                if dots != 1 {
                    names.push(vec![word]);
                    follows_name = true;
                } else if let Some(name) = names.last_mut().filter(|_| follows_name) {
                    name.push(word);
                }
                dots = 0;
            }
            _ => (dots, follows_name) = (0, false),
        }
    }
    names
}
