//! A stretch of a file: its documents as JSON, its flaws, and the places of both.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::Arc;

use memchr::memchr_iter;

use crate::decode::to_text;
use crate::lines::Lines;
use crate::write::write_json;
use crate::{Excerpt, Flaw, Format, MAX_JSON_BYTES, NodeId, Tree, json, toml, yaml};

struct Document {
    /// In the batch's JSON.
    range: Range<usize>,
    root: Option<NodeId>,
}

pub struct Batch {
    format: Format,
    text: Arc<String>,
    /// The same as `text`, if that is JSON. For JSONC it has the same offsets.
    json: Arc<String>,
    first_line: usize,
    lines: OnceCell<Lines>,
    documents: Vec<Document>,
    pub tree: Tree,
    /// In order, each with the number of documents before it.
    pub flaws: Vec<(usize, Flaw)>,
    /// Of the file, up to the end of this batch.
    pub bytes_read: u64,
}

impl Batch {
    pub(crate) fn new(bytes: Vec<u8>, format: Format, first_line: usize, bytes_read: u64) -> Self {
        let (text, unreadable) = to_text(bytes);
        let text = Arc::new(text);
        let mut batch = Self {
            format,
            text: Arc::clone(&text),
            json: Arc::clone(&text),
            first_line,
            lines: OnceCell::new(),
            documents: Vec::new(),
            tree: Tree::new(Arc::clone(&text)),
            flaws: Vec::new(),
            bytes_read,
        };
        match (format, unreadable.first()) {
            (Format::JsonLines, _) => batch.add_lines(&text, unreadable),
            (_, Some(flaw)) => batch.add(Err(flaw.clone())),
            (Format::Json, _) => batch.add(Ok(Document { range: 0..text.len(), root: None })),
            (Format::Jsonc, _) => {
                let blanked = json::blank_extensions(&text).map(|json| batch.json = Arc::new(json));
                batch.add(blanked.map(|()| Document { range: 0..text.len(), root: None }));
            }
            (Format::Yaml, _) => {
                let parsed = yaml::parse(&text, &mut batch.tree);
                batch.add_parsed(parsed);
            }
            (Format::Toml, _) => {
                let parsed = toml::parse(&text, &mut batch.tree);
                batch.add_parsed(vec![parsed]);
            }
        }
        batch
    }

    fn add(&mut self, document: Result<Document, Flaw>) {
        match document {
            Ok(Document { range, .. }) if range.len() > MAX_JSON_BYTES => {
                self.add(Err(Flaw::too_large("this value", range)))
            }
            Ok(document) => self.documents.push(document),
            Err(flaw) => self.flaws.push((self.documents.len(), flaw)),
        }
    }

    fn add_lines(&mut self, text: &str, unreadable: Vec<Flaw>) {
        let mut unreadable = unreadable.into_iter().peekable();
        let mut start = 0;
        for end in memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
            if let Some(flaw) = unreadable.next_if(|it| it.at.start < end) {
                self.add(Err(flaw));
            } else if !text[start..end].trim_start_matches([' ', '\t']).is_empty() {
                self.add(Ok(Document { range: start..end, root: None }));
            }
            start = end + 1;
        }
    }

    fn add_parsed(&mut self, parsed: Vec<Result<NodeId, Flaw>>) {
        let mut json = String::new();
        for root in parsed {
            let start = json.len();
            let written = root.and_then(|root| write_json(&self.tree, root, &mut json).map(|()| root));
            self.add(written.map(|root| Document { range: start..json.len(), root: Some(root) }));
        }
        self.json = Arc::new(json);
    }

    pub fn json(&self) -> &str {
        &self.json
    }

    /// Where each document is in `json`. Those of JSON, JSONC and JSON Lines have not been parsed, and may be malformed.
    pub fn documents(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        self.documents.iter().map(|it| it.range.clone())
    }

    /// A document's value in `tree`, or why it is malformed.
    pub fn root(&mut self, document: usize) -> Result<NodeId, Flaw> {
        let Document { range, root } = &mut self.documents[document];
        if let Some(root) = *root {
            return Ok(root);
        }
        let parsed = json::parse(&self.json, range.clone(), &mut self.tree);
        let parsed =
            parsed.map_err(|flaw| if self.format == Format::Json { json::advise(flaw, &self.json) } else { flaw });
        Ok(*root.insert(parsed?))
    }

    /// As `root`, unless it is plain that `JSON.parse` gives each of the document's numbers as it is written.
    pub fn root_if_inexact(&mut self, document: usize) -> Option<NodeId> {
        match &self.documents[document] {
            Document { root: Some(root), .. } => self.tree.has_inexact().then_some(*root),
            Document { range, .. } if json::may_have_long_integer(&self.json[range.clone()]) => {
                self.root(document).ok()
            }
            _ => None,
        }
    }

    pub fn excerpt(&self, at: Range<usize>) -> Excerpt<'_> {
        self.lines.get_or_init(|| Lines::new(&self.text)).excerpt(&self.text, self.first_line, at)
    }
}
