//! What the parser says of the text that the scanner cannot tell from code by itself.

use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_ast_visit::Visit;
use oxc_span::GetSpan;

use super::Hint;
use crate::parser::{parse_program, with_stack_for};
use crate::token::Token;
use crate::{Dialect, Name, Survey};

struct Collector<'a> {
    source: &'a str,
    hints: Vec<Hint>,
}

/// In the order of the text, or `None` if that does not parse. `bounds` says how much stack it may take.
pub(crate) fn hints_for(source: &str, dialect: Dialect, bounds: &Survey) -> Option<Vec<Hint>> {
    let collect = || {
        let arena = Allocator::default();
        let mut collector = Collector { source, hints: Vec::new() };
        collector.visit_program(&parse_program(&arena, source, dialect)?);
        Ok(collector.hints)
    };
    let mut hints = with_stack_for(bounds, collect).ok()?;
    hints.sort_by_key(|it| it.span.start);
    Some(hints)
}

impl<'a> Visit<'a> for Collector<'_> {
    fn enter_node(&mut self, node: AstKind<'a>) {
        let (token, text) = match node {
            AstKind::RegExpLiteral(_) | AstKind::JSXText(_) | AstKind::JSXIdentifier(_) => (Token::Value, ""),
            AstKind::JSXAttribute(attribute) => {
                let value = attribute.value.as_ref().and_then(|it| it.as_string_literal());
                self.hints.extend(value.map(|it| Hint { span: it.span, token: Token::Value, text: Name::default() }));
                return;
            }
            AstKind::StringLiteral(it) => (Token::Text, it.value.as_str()),
            AstKind::BindingIdentifier(it) => (Token::Word, it.name.as_str()),
            AstKind::IdentifierName(it) => (Token::Word, it.name.as_str()),
            AstKind::IdentifierReference(it) => (Token::Word, it.name.as_str()),
            _ => return,
        };
        let span = node.span();
        if token == Token::Value || span.source_text(self.source).contains('\\') {
            self.hints.push(Hint { span, token, text: text.into() });
        }
    }
}
