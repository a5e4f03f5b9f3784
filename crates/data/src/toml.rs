//! TOML 1.1. `toml_parser` has the grammar, and the rules of tables are here.
//!
//! The `toml` crate, which is built on the same parser, holds all tokens, events and tables of a file at once, and so
//! takes tens of times the file's size. Here the parser gets one expression at a time.

use std::borrow::Cow;
use std::ops::Range;

use toml_datetime::Datetime;
use toml_parser::decoder::{IntegerRadix, ScalarKind};
use toml_parser::lexer::{Token, TokenKind};
use toml_parser::parser::{Event, EventKind, RecursionGuard, ValidateWhitespace, parse_document};
use toml_parser::{Expected, ParseError, Raw, Source, Span};

use crate::numbers::{is_digits, split_sign, to_decimal};
use crate::{Flaw, FlawKind, Kind, MAX_DEPTH, NodeId, Step, Tree};

/// How a value came to be, which decides what may add to it later.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// Written in full after a `=`.
    Closed,
    /// `a` in `[a.b]`.
    Implied,
    /// `b` in `[a.b]`.
    Header,
    /// `a` in `a.b = 1`.
    Dotted,
    /// `a` in `[[a]]`.
    TableList,
}

struct Builder<'a> {
    text: &'a str,
    tree: &'a mut Tree,
    /// By node. One that is not listed is closed.
    origins: Vec<Origin>,
    root: NodeId,
    /// The table of the last header.
    section: NodeId,
    /// The parts of the key that is being read.
    keys: Vec<NodeId>,
    /// The table and the key that the next value is for, unless it is an item.
    slot: Option<(NodeId, NodeId)>,
    /// The arrays and inline tables that are open.
    open: Vec<NodeId>,
}

pub(crate) fn parse(text: &str, tree: &mut Tree) -> Result<NodeId, Flaw> {
    // The file's own BOM is gone by now, and the lexer would skip a second.
    if text.starts_with('\u{feff}') {
        return Err(Flaw::syntax("this is a second byte order mark", 0..1));
    }
    let root = tree.add_container(Kind::Map, 0..1);
    let (origins, keys, slot, open) = Default::default();
    let mut builder = Builder { text, tree, origins, root, section: root, keys, slot, open };
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    for token in Source::new(text).lex() {
        tokens.push(token);
        match token.kind() {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth += 1,
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => depth = depth.saturating_sub(1),
            TokenKind::Newline if depth == 0 => {
                builder.expression(&tokens)?;
                tokens.clear();
            }
            _ => {}
        }
    }
    builder.expression(&tokens)?;
    Ok(root)
}

fn range_of(span: Span) -> Range<usize> {
    span.start()..span.end()
}

fn flaw_of(error: ParseError) -> Flaw {
    let expected = error.expected().unwrap_or_default().iter().filter_map(|it| match it {
        Expected::Literal("\n") => Some("a new line".to_owned()),
        Expected::Literal(text) => Some(format!("`{text}`")),
        Expected::Description(text) => Some((*text).to_owned()),
        _ => None,
    });
    let message = match expected.collect::<Vec<_>>().join(" or ") {
        expected if expected.is_empty() => error.description().to_owned(),
        expected => format!("{}; expected {expected}", error.description()),
    };
    let at = error.unexpected().or(error.context()).map_or(0..0, range_of);
    Flaw::syntax(message, at.start..at.end.max(at.start + 1))
}

impl<'a> Builder<'a> {
    fn expression(&mut self, tokens: &[Token]) -> Result<(), Flaw> {
        let source = Source::new(self.text);
        let (mut built, mut error) = (Ok(()), None);
        let mut receive = |event: Event| {
            if built.is_ok() {
                built = self.event(event);
            }
        };
        let mut checked = ValidateWhitespace::new(&mut receive, source);
        parse_document(tokens, &mut RecursionGuard::new(&mut checked, MAX_DEPTH as u32), &mut error);
        // The parser makes up events to get past an error, so what was built after that place says nothing.
        match (built, error.map(flaw_of)) {
            (Err(flaw), Some(error)) if flaw.kind == FlawKind::Limit || flaw.at.end < error.at.start => Err(flaw),
            // For a lone `\r` the parser points at the `\n` that it misses.
            (_, Some(error)) if self.text.get(..error.at.start).is_some_and(|it| it.ends_with('\r')) => {
                Err(Flaw::syntax("a line must end in LF or CRLF, not in CR alone", error.at.start - 1..error.at.start))
            }
            (_, Some(error)) => Err(error),
            (built, None) => built,
        }
    }

    fn event(&mut self, event: Event) -> Result<(), Flaw> {
        let at = range_of(event.span());
        let raw = || Raw::new_unchecked(self.text.get(at.clone()).unwrap_or_default(), event.encoding(), event.span());
        match event.kind() {
            EventKind::SimpleKey => {
                let (mut key, mut error) = (Cow::Borrowed(""), None);
                raw().decode_key(&mut key, &mut error);
                error.map(flaw_of).map_or(Ok(()), Err)?;
                self.keys.push(self.tree.add_scalar(Kind::String, &key, at));
            }
            EventKind::StdTableClose | EventKind::ArrayTableClose => {
                self.header(event.kind() == EventKind::ArrayTableClose)?;
            }
            EventKind::KeyValSep => self.assignment()?,
            EventKind::Scalar => {
                let (kind, text) = scalar(raw(), at.clone())?;
                let node = self.tree.add_scalar(kind, &text, at);
                self.attach(node);
            }
            EventKind::ArrayOpen | EventKind::InlineTableOpen => {
                if self.open.len() == MAX_DEPTH {
                    return Err(Flaw::too_deep(at));
                }
                let kind = if event.kind() == EventKind::ArrayOpen { Kind::List } else { Kind::Map };
                let node = self.tree.add_container(kind, at);
                self.attach(node);
                self.open.push(node);
            }
            EventKind::ArrayClose | EventKind::InlineTableClose => {
                if let Some(node) = self.open.pop() {
                    self.tree.set_end(node, at.end);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn attach(&mut self, value: NodeId) {
        match (self.slot.take(), self.open.last()) {
            (Some((table, key)), _) => self.tree.push(table, Some(key), value),
            (None, Some(&list)) => self.tree.push(list, None, value),
            (None, None) => {}
        }
    }

    fn existing(&self, table: NodeId, key: NodeId) -> Option<(NodeId, Origin)> {
        let (_, node) = self.tree.child(table, Step::Key(self.tree.text(key)))?;
        Some((node, self.origins.get(node.index()).copied().unwrap_or(Origin::Closed)))
    }

    fn mark(&mut self, node: NodeId, origin: Origin) -> NodeId {
        self.origins.resize(self.origins.len().max(node.index() + 1), Origin::Closed);
        self.origins[node.index()] = origin;
        node
    }

    fn create(&mut self, parent: NodeId, key: Option<NodeId>, origin: Origin, at: Range<usize>) -> NodeId {
        let node = self.tree.add_container(if origin == Origin::TableList { Kind::List } else { Kind::Map }, at);
        self.tree.push(parent, key, node);
        self.mark(node, origin)
    }

    fn already_defined(&self, key: NodeId) -> Flaw {
        Flaw::syntax("this key is already defined", self.tree.span(key))
    }

    fn header(&mut self, is_list: bool) -> Result<(), Flaw> {
        let keys = std::mem::take(&mut self.keys);
        let Some((&last, path)) = keys.split_last() else { return Ok(()) };
        let at = self.tree.span(keys[0]).start..self.tree.span(last).end;
        let mut table = self.root;
        for &key in path {
            table = match self.existing(table, key) {
                None => self.create(table, Some(key), Origin::Implied, at.clone()),
                Some((_, Origin::Closed)) => return Err(self.already_defined(key)),
                Some((list, Origin::TableList)) => self.tree.last_item(list).unwrap_or(list),
                Some((inner, _)) => inner,
            };
        }
        self.section = match (self.existing(table, last), is_list) {
            (None, false) => self.create(table, Some(last), Origin::Header, at),
            (None, true) => {
                let list = self.create(table, Some(last), Origin::TableList, at.clone());
                self.create(list, None, Origin::Header, at)
            }
            (Some((list, Origin::TableList)), true) => self.create(list, None, Origin::Header, at),
            (Some((inner, Origin::Implied)), false) => {
                // `[a]` comes after `[a.b]`, and is the better place to name.
                self.tree.set_span(inner, at);
                self.mark(inner, Origin::Header)
            }
            _ => return Err(self.already_defined(last)),
        };
        Ok(())
    }

    fn assignment(&mut self) -> Result<(), Flaw> {
        let Some(last) = self.keys.pop() else { return Ok(()) };
        let mut table = self.open.last().copied().unwrap_or(self.section);
        for at in 0..self.keys.len() {
            let key = self.keys[at];
            table = match self.existing(table, key) {
                None => self.create(table, Some(key), Origin::Dotted, self.tree.span(key)),
                Some((inner, Origin::Dotted | Origin::Implied)) => self.mark(inner, Origin::Dotted),
                Some(_) => return Err(self.already_defined(key)),
            };
        }
        self.keys.clear();
        if self.existing(table, last).is_some() {
            return Err(self.already_defined(last));
        }
        self.slot = Some((table, last));
        Ok(())
    }
}

fn scalar(raw: Raw<'_>, at: Range<usize>) -> Result<(Kind, Cow<'_, str>), Flaw> {
    let (mut text, mut error) = (Cow::Borrowed(""), None);
    let kind = raw.decode_scalar(&mut text, &mut error);
    error.map(flaw_of).map_or(Ok(()), Err)?;
    let invalid = || Flaw::syntax(kind.invalid_description(), at.clone());
    Ok(match (kind, split_sign(&text)) {
        (ScalarKind::String, _) => (Kind::String, text),
        (ScalarKind::Boolean(value), _) => (Kind::Boolean(value), text),
        (ScalarKind::Integer(IntegerRadix::Dec), (_, digits)) if is_digits(digits, 10) => (Kind::Integer, text),
        (ScalarKind::Integer(radix), _) if is_digits(&text, radix.value()) => {
            (Kind::Integer, to_decimal(&text, radix.value(), at)?.into())
        }
        (ScalarKind::Float, (is_negative, "inf")) => (Kind::Infinity { is_negative }, text),
        (ScalarKind::Float, (_, "nan")) => (Kind::NotANumber, text),
        (ScalarKind::Float, _) if text.parse::<f64>().is_ok() => (Kind::Float, text),
        (ScalarKind::Integer(_) | ScalarKind::Float, _) => return Err(invalid()),
        (ScalarKind::DateTime, _) => {
            text.parse::<Datetime>().map_err(|error| Flaw::syntax(error.to_string(), at))?;
            // A date is its text, as it would be in JSON, where a space does not do for the `T`.
            (Kind::String, if text.contains([' ', 't']) { text.replacen([' ', 't'], "T", 1).into() } else { text })
        }
    })
}
