//! The values of a text and their places, in two flat lists, so that a large file costs few bytes for each.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::numbers::is_safe_integer;

/// A list or a map with more entries than this gets an index.
const SHORT: usize = 24;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

impl NodeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Null,
    Boolean(bool),
    /// Decimal digits, perhaps with a sign and leading zeros.
    Integer,
    /// The same, with a fraction, an exponent or both.
    Float,
    Infinity {
        is_negative: bool,
    },
    NotANumber,
    String,
    List,
    Map,
}

/// One step of a path into a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

#[derive(Clone, Copy)]
struct Node {
    kind: Kind,
    span: (u32, u32),
    /// A scalar's text, as offsets into the source followed by `Tree::decoded`; or the first and the last entry.
    content: (u32, u32),
}

struct Entry {
    /// `NONE` in a list.
    key: u32,
    value: NodeId,
    next: u32,
}

/// The entries of a long list or map, as far as they were there when it was last searched.
#[derive(Default)]
struct Index {
    in_order: Vec<u32>,
    by_key: HashMap<Box<str>, u32>,
}

/// No map has a key twice. A list or a map may be reached in several ways, but never from within itself.
pub struct Tree {
    source: Arc<String>,
    /// The texts that are not in the source as they stand, such as a string with escapes.
    decoded: String,
    nodes: Vec<Node>,
    entries: Vec<Entry>,
    /// By first entry.
    indexes: RefCell<HashMap<u32, Index>>,
    has_inexact: bool,
}

pub(crate) fn is_inexact(kind: Kind, text: &str) -> bool {
    kind == Kind::NotANumber || (kind == Kind::Integer && !is_safe_integer(text))
}

fn narrow(range: Range<usize>) -> (u32, u32) {
    (range.start as u32, range.end as u32)
}

impl Tree {
    pub(crate) fn new(source: Arc<String>) -> Self {
        let (decoded, nodes, entries, indexes) = Default::default();
        Self { source, decoded, nodes, entries, indexes, has_inexact: false }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn add_scalar(&mut self, kind: Kind, text: &str, span: Range<usize>) -> NodeId {
        self.has_inexact |= is_inexact(kind, text);
        // Most are written as they are, or so within quotes.
        let is_at = |start: &usize| self.source.get(*start..start + text.len()) == Some(text);
        let start = [span.start, span.start + 1].into_iter().find(is_at).unwrap_or_else(|| {
            self.decoded.push_str(text);
            self.source.len() + self.decoded.len() - text.len()
        });
        self.add(Node { kind, span: narrow(span), content: narrow(start..start + text.len()) })
    }

    pub(crate) fn add_container(&mut self, kind: Kind, span: Range<usize>) -> NodeId {
        self.add(Node { kind, span: narrow(span), content: (NONE, NONE) })
    }

    /// The same value at another place. A list or a map must be complete.
    pub(crate) fn add_alias(&mut self, target: NodeId, span: Range<usize>) -> NodeId {
        self.add(Node { span: narrow(span), ..self.nodes[target.index()] })
    }

    pub(crate) fn set_span(&mut self, id: NodeId, span: Range<usize>) {
        self.nodes[id.index()].span = narrow(span);
    }

    pub(crate) fn set_end(&mut self, id: NodeId, end: usize) {
        self.nodes[id.index()].span.1 = end as u32;
    }

    /// Appends an item to a list, or to a map an entry whose key it lacks.
    pub(crate) fn push(&mut self, container: NodeId, key: Option<NodeId>, value: NodeId) {
        let added = self.entries.len() as u32;
        self.entries.push(Entry { key: key.map_or(NONE, |it| it.0), value, next: NONE });
        let (first, last) = &mut self.nodes[container.index()].content;
        match std::mem::replace(last, added) {
            NONE => *first = added,
            before => self.entries[before as usize].next = added,
        }
    }

    /// As `push`, but in the place of an entry with the same key.
    pub(crate) fn set(&mut self, map: NodeId, key: NodeId, value: NodeId) {
        match self.find(map, Step::Key(self.text(key))).and_then(|at| self.entries.get_mut(at as usize)) {
            Some(entry) => (entry.key, entry.value) = (key.0, value),
            None => self.push(map, Some(key), value),
        }
    }

    pub(crate) fn has_inexact(&self) -> bool {
        self.has_inexact
    }

    pub fn kind(&self, id: NodeId) -> Kind {
        self.nodes[id.index()].kind
    }

    pub fn is_container(&self, id: NodeId) -> bool {
        matches!(self.kind(id), Kind::List | Kind::Map)
    }

    pub fn span(&self, id: NodeId) -> Range<usize> {
        let (start, end) = self.nodes[id.index()].span;
        start as usize..end as usize
    }

    /// Of a scalar; a list or a map has none.
    pub fn text(&self, id: NodeId) -> &str {
        let (start, end) = self.nodes[id.index()].content;
        let (start, end, length) = (start as usize, end as usize, self.source.len());
        match start.checked_sub(length) {
            _ if self.is_container(id) => "",
            Some(start) => &self.decoded[start..end - length],
            None => &self.source[start..end],
        }
    }

    fn first_entry(&self, id: NodeId) -> u32 {
        if self.is_container(id) { self.nodes[id.index()].content.0 } else { NONE }
    }

    fn entries_from(&self, first: u32) -> impl Iterator<Item = u32> {
        let present = |at: u32| (at != NONE).then_some(at);
        std::iter::successors(present(first), move |&at| present(self.entries[at as usize].next))
    }

    fn entry(&self, at: u32) -> (Option<NodeId>, NodeId) {
        let Entry { key, value, .. } = self.entries[at as usize];
        ((key != NONE).then_some(NodeId(key)), value)
    }

    /// Each value in a list or a map, after its key.
    pub fn children(&self, id: NodeId) -> impl Iterator<Item = (Option<NodeId>, NodeId)> {
        self.entries_from(self.first_entry(id)).map(|at| self.entry(at))
    }

    pub(crate) fn last_item(&self, list: NodeId) -> Option<NodeId> {
        self.entries.get(self.nodes[list.index()].content.1 as usize).map(|it| it.value)
    }

    /// The value that a step leads to, after its key.
    pub fn child(&self, id: NodeId, step: Step) -> Option<(Option<NodeId>, NodeId)> {
        self.find(id, step).map(|at| self.entry(at))
    }

    fn find(&self, id: NodeId, step: Step) -> Option<u32> {
        let first = self.first_entry(id);
        let key_of = |at: u32| self.entry(at).0.map(|key| self.text(key));
        let mut entries = self.entries_from(first);
        let found = entries.by_ref().take(SHORT).enumerate().find(|&(position, at)| match step {
            Step::Key(key) => key_of(at) == Some(key),
            Step::Index(index) => position == index,
        });
        if found.is_some() || entries.next().is_none() {
            return found.map(|(_, at)| at);
        }
        let mut indexes = self.indexes.borrow_mut();
        let index = indexes.entry(first).or_default();
        for at in self.entries_from(index.in_order.last().map_or(first, |&last| self.entries[last as usize].next)) {
            index.in_order.push(at);
            index.by_key.extend(key_of(at).map(|key| (key.into(), at)));
        }
        match step {
            Step::Key(key) => index.by_key.get(key).copied(),
            Step::Index(position) => index.in_order.get(position).copied(),
        }
    }
}
