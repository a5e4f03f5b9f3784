//! YAML 1.2. `granit_parser` gives events, from which values are built here, so that each alias is counted before it is expanded.

mod scalars;
mod timestamps;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use granit_parser::{ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError, Span, Tag};

use self::scalars::Version;
use crate::{Flaw, FlawKind, Kind, MAX_DEPTH, NodeId, Step, Tree};

/// How many values the aliases of a file may stand for, beyond one for each of its bytes.
const ALIAS_ALLOWANCE: usize = 1_000_000;
/// Checking a string takes time by its length, so this much of one counts as a value.
const BYTES_PER_VALUE: usize = 64;
const STANDARD_TAGS: &str = "tag:yaml.org,2002:";

#[derive(Clone, Copy)]
struct Built {
    node: NodeId,
    /// The number of values in it, with aliases expanded.
    size: usize,
    is_merge_key: bool,
}

/// A sequence or a mapping whose end is still to come.
struct Open {
    built: Built,
    anchor: usize,
    /// A `!!set` is a mapping, and is read as the list of its keys.
    is_mapping: bool,
    key: Option<Built>,
    /// The values of its `<<` keys.
    merged: Vec<NodeId>,
}

struct Builder<'a> {
    tree: &'a mut Tree,
    items: Vec<Result<NodeId, Flaw>>,
    version: Version,
    document_start: Range<usize>,
    open: Vec<Open>,
    anchors: HashMap<usize, Built>,
    allowance: usize,
    aliased: usize,
    /// How many entries merge keys have copied. Those in one another copy without any alias.
    copied: usize,
}

/// The documents, with the flaws among them. A broken document does not end the text.
pub(crate) fn parse(text: &str, tree: &mut Tree) -> Vec<Result<NodeId, Flaw>> {
    // YAML forbids a `]` or `}` right under its key, but people write it and the common parsers take it. This one does
    // so only with PyYAML's looser rules of indentation, which therefore serve for such a file alone.
    parse_with(text, tree, true).or_else(|| parse_with(text, tree, false)).unwrap_or_default()
}

/// `None` if being strict is what refuses a closing bracket.
fn parse_with(text: &str, tree: &mut Tree, is_strict: bool) -> Option<Vec<Result<NodeId, Flaw>>> {
    let is_at_bracket = |error: &ScanError| {
        matches!(error.kind(), ErrorKind::InvalidIndentation)
            && matches!(text.as_bytes().get(offset_of(error.marker())), Some(b']' | b'}'))
    };
    let options = granit_parser::options! {
        strict_indentation: is_strict,
        emit_comments: false,
        emit_unresolved_aliases: true,
        flow_nesting_limit: MAX_DEPTH,
        block_nesting_limit: MAX_DEPTH,
    };
    let mut parser = Parser::new_from_str_with_options(text, options);
    let (items, version, document_start, open, anchors, aliased, copied) = Default::default();
    let allowance = ALIAS_ALLOWANCE + text.len();
    let mut builder = Builder { tree, items, version, document_start, open, anchors, allowance, aliased, copied };
    while let Some(parsed) = parser.next_event() {
        if is_strict && parsed.as_ref().is_err_and(is_at_bracket) {
            return None;
        }
        let Err(flaw) = parsed.map_err(flaw_of).and_then(|(event, span)| builder.event(event, span)) else { continue };
        builder.items.push(Err(flaw));
        if builder.check_allowance(0..0).is_err() || !parser.proceed_next_document().unwrap_or(false) {
            break;
        }
    }
    // A file that holds nothing is judged as an empty document is. Else it would pass for any type.
    if builder.items.is_empty() {
        builder.items.push(Ok(builder.tree.add_scalar(Kind::Null, "", 0..0)));
    }
    Some(builder.items)
}

fn offset_of(marker: &Marker) -> usize {
    marker.byte_offset().unwrap_or(marker.index())
}

fn range_of(span: Span) -> Range<usize> {
    offset_of(&span.start)..offset_of(&span.end)
}

fn flaw_of(error: ScanError) -> Flaw {
    let start = offset_of(error.marker());
    match error.kind() {
        ErrorKind::RecursionLimitExceeded => Flaw::too_deep(start..start + 1),
        _ => Flaw::syntax(error.info(), start..start + 1),
    }
}

/// `str` for `!!str`, and `!` for the tag that only says "not plain".
fn standard_name(tag: &Tag) -> Option<Cow<'_, str>> {
    if matches!(tag.parts(), ("", "!") | ("!", "")) { Some("!".into()) } else { tag.suffix_in_namespace(STANDARD_TAGS) }
}

impl Builder<'_> {
    fn event(&mut self, event: Event, span: Span) -> Result<(), Flaw> {
        let at = range_of(span);
        match event {
            Event::DocumentStart { version, .. } => {
                let is_old = version.is_some_and(|it| (it.major, it.minor) == (1, 1));
                self.version = if is_old { Version::Old } else { Version::Current };
                self.document_start = at;
                self.open.clear();
                self.anchors = HashMap::new();
            }
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let built = self.scalar(&value, style, tag.as_deref(), span)?;
                self.complete(built, anchor_id)?;
            }
            Event::SequenceStart { anchor_id, tag, .. } => self.start(false, anchor_id, tag.as_deref(), span),
            Event::MappingStart { anchor_id, tag, .. } => self.start(true, anchor_id, tag.as_deref(), span),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(Open { built, anchor, merged, .. }) = self.open.pop() else { return Ok(()) };
                self.tree.set_end(built.node, at.end);
                merged.into_iter().try_for_each(|source| self.merge(built.node, source))?;
                self.complete(built, anchor)?;
            }
            Event::Alias { anchor_id, .. } => {
                let target = *self.anchors.get(&anchor_id).ok_or_else(|| {
                    let message = "this alias is inside its own anchor, so it expands without end";
                    Flaw::new(FlawKind::Limit, message, at.clone())
                })?;
                self.aliased += target.size;
                self.check_allowance(at.clone())?;
                let node = self.tree.add_alias(target.node, at);
                self.complete(Built { node, ..target }, 0)?;
            }
            Event::UnresolvedAlias { name, .. } => {
                return Err(Flaw::syntax(format!("there is no anchor `&{name}` above this alias"), at));
            }
            _ => {}
        }
        Ok(())
    }

    fn check_allowance(&self, at: Range<usize>) -> Result<(), Flaw> {
        if self.aliased.max(self.copied) <= self.allowance {
            return Ok(());
        }
        let message = format!("the aliases of this file expand past the limit of {} values", self.allowance);
        Err(Flaw::new(FlawKind::Limit, message, at).help("nest fewer aliases inside one another"))
    }

    fn warn_of_tag(&mut self, tag: &Tag, read_as: &str, span: Span) {
        let message = format!("the tag `{}` is unknown or does not fit, so this is read as {read_as}", tag.original());
        self.items.push(Err(Flaw::new(FlawKind::Warning, message, range_of(span.tag_span().unwrap_or(span)))));
    }

    fn scalar(&mut self, value: &str, style: ScalarStyle, tag: Option<&Tag>, span: Span) -> Result<Built, Flaw> {
        let is_omitted = matches!(style, ScalarStyle::Plain { implicit: true, .. });
        let (value, at) = match self.open.last() {
            _ if !is_omitted => (value, range_of(span)),
            // What is left out is shown at its key, or at the start of its document.
            Some(Open { key: Some(key), .. }) => ("", self.tree.span(key.node)),
            Some(_) => ("", range_of(span)),
            None => ("", self.document_start.clone()),
        };
        let is_plain = matches!(style, ScalarStyle::Plain { .. });
        let name = tag.and_then(standard_name);
        let (kind, text) = match tag {
            None if is_plain => scalars::plain(value, self.version, &at)?,
            None => (Kind::String, value.into()),
            Some(tag) => {
                let name = name.as_deref().unwrap_or_default();
                scalars::tagged(name, value, self.version, &at)?.unwrap_or_else(|| {
                    self.warn_of_tag(tag, "text", span);
                    (Kind::String, value.into())
                })
            }
        };
        Ok(Built {
            node: self.tree.add_scalar(kind, &text, at),
            size: 1 + text.len() / BYTES_PER_VALUE,
            is_merge_key: value == "<<" && ((is_plain && tag.is_none()) || name.as_deref() == Some("merge")),
        })
    }

    fn start(&mut self, is_mapping: bool, anchor: usize, tag: Option<&Tag>, span: Span) {
        let name = tag.and_then(standard_name);
        match (tag, name.as_deref(), is_mapping) {
            (None, ..) | (_, Some("!"), _) => {}
            (_, Some("map" | "set"), true) | (_, Some("seq" | "omap" | "pairs"), false) => {}
            (Some(tag), ..) => self.warn_of_tag(tag, if is_mapping { "a mapping" } else { "a list" }, span),
        }
        let kind = if is_mapping && name.as_deref() != Some("set") { Kind::Map } else { Kind::List };
        let built = Built { node: self.tree.add_container(kind, range_of(span)), size: 1, is_merge_key: false };
        self.open.push(Open { built, anchor, is_mapping, key: None, merged: Vec::new() });
    }

    /// Puts a finished value where it belongs.
    fn complete(&mut self, value: Built, anchor: usize) -> Result<(), Flaw> {
        if anchor != 0 {
            self.anchors.insert(anchor, value);
        }
        let Some(parent) = self.open.last_mut() else {
            self.items.push(Ok(value.node));
            return Ok(());
        };
        let container = parent.built.node;
        let is_set = self.tree.kind(container) == Kind::List;
        match parent.key.take() {
            None if !parent.is_mapping => self.tree.push(container, None, value.node),
            None => {
                parent.key = Some(value);
                // A key adds to the size only by its length.
                parent.built.size += value.size - usize::from(!is_set);
                return Ok(());
            }
            Some(_) if is_set && self.tree.kind(value.node) != Kind::Null => {
                return Err(Flaw::syntax("the keys of a `!!set` have no values", self.tree.span(value.node)));
            }
            Some(key) if is_set => self.tree.push(container, None, key.node),
            Some(key) if key.is_merge_key => parent.merged.push(value.node),
            Some(Built { node: key, .. }) => {
                if self.tree.is_container(key) {
                    return Err(Flaw::syntax(
                        "a list or a mapping cannot be the key of an object",
                        self.tree.span(key),
                    ));
                }
                if self.tree.child(container, Step::Key(self.tree.text(key))).is_some() {
                    return Err(Flaw::syntax("this key is repeated", self.tree.span(key)));
                }
                self.tree.push(container, Some(key), value.node);
            }
        }
        parent.built.size += value.size;
        Ok(())
    }

    /// Adds the keys that `map` lacks, from a mapping or from each in a list of them.
    fn merge(&mut self, map: NodeId, value: NodeId) -> Result<(), Flaw> {
        let sources: Vec<NodeId> = match self.tree.kind(value) {
            Kind::List => self.tree.children(value).map(|(_, item)| item).collect(),
            _ => vec![value],
        };
        for source in sources {
            if self.tree.kind(source) != Kind::Map {
                return Err(Flaw::syntax("only mappings can be merged", self.tree.span(value)));
            }
            let entries: Vec<_> = self.tree.children(source).collect();
            self.copied += entries.len();
            self.check_allowance(self.tree.span(value))?;
            for (key, item) in entries {
                if key.is_some_and(|key| self.tree.child(map, Step::Key(self.tree.text(key))).is_none()) {
                    self.tree.push(map, key, item);
                }
            }
        }
        Ok(())
    }
}
