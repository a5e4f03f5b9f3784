//! What is wrong with a text itself, whatever the type.

use std::ops::Range;

use crate::{MAX_BYTES, MAX_DEPTH};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FlawKind {
    Syntax,
    /// The text is read all the same.
    Warning,
    Limit,
    Unreadable,
}

#[derive(Clone, Debug)]
pub struct Flaw {
    pub kind: FlawKind,
    pub message: String,
    pub help: Option<&'static str>,
    /// In the text of its batch. It is empty for a flaw of the whole file.
    pub at: Range<usize>,
}

impl Flaw {
    pub(crate) fn new(kind: FlawKind, message: impl Into<String>, at: Range<usize>) -> Self {
        Self { kind, message: message.into(), help: None, at }
    }

    pub(crate) fn syntax(message: impl Into<String>, at: Range<usize>) -> Self {
        Self::new(FlawKind::Syntax, message, at)
    }

    pub(crate) fn too_deep(at: Range<usize>) -> Self {
        Self::new(FlawKind::Limit, format!("this is nested past the limit of {MAX_DEPTH} levels"), at)
    }

    pub(crate) fn too_large(what: &str, at: Range<usize>) -> Self {
        Self::new(FlawKind::Limit, format!("{what} is past the limit of {} MiB", MAX_BYTES >> 20), at)
            .help("JSON Lines, with a value on each line, can be of any size")
    }

    pub(crate) fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}
