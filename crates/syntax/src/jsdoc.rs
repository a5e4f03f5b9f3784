//! The names that JavaScript gives to types in JSDoc, by `@typedef`, `@callback` and `@import`.

use crate::module::{DeclarationKind, Link, Module};
use crate::nodes::{TypeKind, TypeNode};
use crate::scanner::Scanner;
use crate::token::Token;
use crate::{Dialect, Name, Span, Specifier};

#[derive(Debug)]
pub struct JsDocType {
    pub name: Name,
    pub span: Span,
    /// The braces inside which it counts, unless it stands at the top level.
    pub block: Option<Span>,
    /// Set where it only stands for another module's export. Any other type is left to the compiler.
    pub link: Option<Link>,
}

impl Module {
    /// In JavaScript a class has the fields that its methods assign, with the types that its comments give.
    pub fn leave_classes_to_compiler(&mut self) {
        for declaration in &mut self.declarations {
            if let DeclarationKind::Class(class) = &mut declaration.kind {
                let unknown = TypeNode::new(declaration.span, TypeKind::Unknowable("a class in JavaScript"));
                class.instance.extends = [unknown].into();
            }
        }
    }
}

pub fn jsdoc_types(code: &str) -> Vec<JsDocType> {
    let mut scanner = Scanner::of(code, Dialect::Jsx);
    let mut types: Vec<JsDocType> = Vec::new();
    // For each open brace, where it stands and the positions in `types` of what it holds.
    let mut open: Vec<(u32, Vec<usize>)> = Vec::new();
    while let Some(token) = scanner.next() {
        let (start, rest) = (scanner.start as u32, code.as_bytes().get(scanner.start..).unwrap_or_default());
        match token {
            Token::OpenBrace => open.push((start, Vec::new())),
            Token::Close if rest.starts_with(b"}") => {
                let Some((from, held)) = open.pop() else { continue };
                held.into_iter().for_each(|at| types[at].block = Some(Span::new(from, start)));
            }
            Token::Block if rest.starts_with(b"/**") => {
                let known = types.len();
                read_comment(scanner.text(), start + 1, &mut types);
                open.last_mut().into_iter().for_each(|(_, held)| held.extend(known..types.len()));
            }
            _ => {}
        }
    }
    types
}

#[derive(Clone, Copy)]
struct Piece<'a> {
    token: Token,
    /// Of a string, without its quotes.
    text: &'a str,
    span: Span,
}

fn read_comment(comment: &str, offset: u32, types: &mut Vec<JsDocType>) {
    let starts: Vec<usize> = ["@typedef", "@callback", "@import"]
        .iter()
        .flat_map(|tag| comment.match_indices(tag))
        .map(|(at, _)| at)
        .filter(|&at| comment[..at].ends_with(|it: char| it.is_whitespace() || it == '*'))
        .collect();
    for start in starts {
        let mut pieces = pieces(&comment[start + 1..], offset + start as u32 + 1);
        match pieces.next().map(|it| it.text) {
            Some("typedef" | "callback") => types.extend(read_typedef(pieces)),
            Some("import") => types.extend(read_import(pieces).into_iter().flatten()),
            _ => {}
        }
    }
}

/// The tokens up to the next tag, without the stars that start the comment's lines.
fn pieces(text: &str, offset: u32) -> impl Iterator<Item = Piece<'_>> {
    let mut scanner = Scanner::new(text);
    let all = std::iter::from_fn(move || {
        let token = scanner.next()?;
        let own = if token.may_be_name() { scanner.text() } else { text.get(scanner.start..=scanner.start)? };
        let length = own.len() as u32 + if token == Token::Text { 2 } else { 0 };
        Some(Piece { token, text: own, span: Span::sized(offset + scanner.start as u32, length) })
    });
    all.take_while(|it| it.text != "@").filter(|it| it.token != Token::Star)
}

fn link(from: Piece, export: Piece) -> Link {
    let from = Specifier { text: from.text.into(), span: from.span, mode: None, attributes: Box::default() };
    Link::Named { from, name: export.text.into(), span: export.span }
}

/// `{Type} Name`, or only `Name`.
fn read_typedef<'a>(mut pieces: impl Iterator<Item = Piece<'a>>) -> Option<JsDocType> {
    let (mut written, mut depth) = (Vec::new(), 0_usize);
    let name = loop {
        let piece = pieces.next()?;
        match piece.token {
            Token::OpenBrace => depth += 1,
            Token::Close if piece.text == "}" => depth = depth.checked_sub(1)?,
            token if depth == 0 => break Some(piece).filter(|_| token.may_be_name())?,
            _ => written.push(piece),
        }
    };
    let tokens: Vec<Token> = written.iter().map(|it| it.token).collect();
    let is_import = matches!(tokens[..], [Token::Import, Token::OpenParen, Token::Text, Token::Close, Token::Dot, _]);
    let link = is_import.then(|| link(written[2], written[5]));
    Some(JsDocType { name: name.text.into(), span: name.span, block: None, link })
}

/// `Default, { A, B as C } from 'module'`.
fn read_import<'a>(mut pieces: impl Iterator<Item = Piece<'a>>) -> Option<Vec<JsDocType>> {
    let clause: Vec<Piece> = pieces.by_ref().take_while(|it| it.token != Token::From).collect();
    let from = pieces.next().filter(|it| it.token == Token::Text)?;
    let named = |export: Piece, local: Piece| JsDocType {
        name: local.text.into(),
        span: local.span,
        block: None,
        link: Some(link(from, export)),
    };
    let mut parts = clause.splitn(2, |it| it.token == Token::OpenBrace);
    let default = match parts.next()? {
        [local] | [local, Piece { token: Token::Comma, .. }, ..] => {
            Some(named(Piece { text: "default", ..*local }, *local))
        }
        _ => None,
    };
    let items = parts.flat_map(|it| it.split(|it| matches!(it.token, Token::Comma | Token::Close)));
    let listed = items.filter_map(|item| match item {
        [export, Piece { token: Token::As, .. }, local] => Some(named(*export, *local)),
        [.., name] => Some(named(*name, *name)),
        [] => None,
    });
    Some(default.into_iter().chain(listed).collect())
}
