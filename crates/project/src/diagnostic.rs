//! What goes wrong, where, and what to do about it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    /// A warning that `[warnings]` or `--deny-warnings` has made an error.
    Denied,
    Error,
}

/// The kinds of problem. Their names are public and stay as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    InvalidCommand,
    InvalidSettings,
    InvalidTsconfig,
    NoSources,
    UnreadableFile,
    SyntaxError,
    LimitExceeded,
    ModuleNotFound,
    ExportNotFound,
    ExternalType,
    TypeNotFound,
    AmbiguousType,
    MissingTypeArguments,
    CircularType,
    InvalidType,
    UnknowableType,
    NotImportable,
    InvalidTag,
    UnknownFormat,
    IgnoredDefault,
    IgnoredTag,
    NoCodec,
    EmptyStandIn,
    RulesNotInType,
    CompilerFailed,
    CompilerDisagrees,
    UnverifiedType,
    NotPinned,
    StillRequested,
    ForeignFile,
    StaleFile,
    WriteFailed,
    StageFailed,
    UnstagedInput,
    WatchFailed,
    SettingsExist,
    ImportNotAdded,
    IgnoredRequest,
    IgnoredSource,
    Unmockable,
    UnfitForTool,
    NeedsNode,
    RunFailed,
    LostDigits,
    /// An issue in a data file, by its own code.
    Issue(&'static str),
}

impl Code {
    /// The codes that a warning can have, and so the keys of `[warnings]`. Most are errors where a request needs the type.
    pub(crate) const OF_WARNINGS: &[Self] = &[
        Self::NoSources,
        Self::UnreadableFile,
        Self::SyntaxError,
        Self::LimitExceeded,
        Self::ModuleNotFound,
        Self::ExportNotFound,
        Self::ExternalType,
        Self::TypeNotFound,
        Self::AmbiguousType,
        Self::MissingTypeArguments,
        Self::CircularType,
        Self::InvalidType,
        Self::UnknowableType,
        Self::NotImportable,
        Self::InvalidTag,
        Self::UnknownFormat,
        Self::IgnoredDefault,
        Self::IgnoredTag,
        Self::NoCodec,
        Self::EmptyStandIn,
        Self::RulesNotInType,
        Self::UnverifiedType,
        Self::NotPinned,
        Self::StillRequested,
        Self::UnstagedInput,
        Self::ImportNotAdded,
        Self::LostDigits,
        Self::IgnoredRequest,
        Self::IgnoredSource,
        Self::Unmockable,
        Self::UnfitForTool,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::InvalidCommand => "invalid-command",
            Self::InvalidSettings => "invalid-settings",
            Self::InvalidTsconfig => "invalid-tsconfig",
            Self::NoSources => "no-sources",
            Self::UnreadableFile => "unreadable-file",
            Self::SyntaxError => "syntax-error",
            Self::LimitExceeded => "limit-exceeded",
            Self::ModuleNotFound => "module-not-found",
            Self::ExportNotFound => "export-not-found",
            Self::ExternalType => "external-type",
            Self::TypeNotFound => "type-not-found",
            Self::AmbiguousType => "ambiguous-type",
            Self::MissingTypeArguments => "missing-type-arguments",
            Self::CircularType => "circular-type",
            Self::InvalidType => "invalid-type",
            Self::UnknowableType => "unknowable-type",
            Self::NotImportable => "not-importable",
            Self::InvalidTag => "invalid-tag",
            Self::UnknownFormat => "unknown-format",
            Self::IgnoredDefault => "ignored-default",
            Self::IgnoredTag => "ignored-tag",
            Self::NoCodec => "no-codec",
            Self::EmptyStandIn => "empty-stand-in",
            Self::RulesNotInType => "rules-not-in-type",
            Self::CompilerFailed => "compiler-failed",
            Self::CompilerDisagrees => "compiler-disagrees",
            Self::UnverifiedType => "unverified-type",
            Self::NotPinned => "not-pinned",
            Self::StillRequested => "still-requested",
            Self::ForeignFile => "foreign-file",
            Self::StaleFile => "stale-file",
            Self::WriteFailed => "write-failed",
            Self::StageFailed => "stage-failed",
            Self::UnstagedInput => "unstaged-input",
            Self::WatchFailed => "watch-failed",
            Self::SettingsExist => "settings-exist",
            Self::ImportNotAdded => "import-not-added",
            Self::IgnoredRequest => "ignored-request",
            Self::IgnoredSource => "ignored-source",
            Self::UnfitForTool => "unfit-for-tool",
            Self::Unmockable => "unmockable",
            Self::NeedsNode => "needs-node",
            Self::RunFailed => "run-failed",
            Self::LostDigits => "lost-digits",
            Self::Issue(code) => code,
        }
    }

    fn is_usage(self) -> bool {
        matches!(
            self,
            Self::InvalidCommand | Self::InvalidSettings | Self::InvalidTsconfig | Self::NoSources | Self::NeedsNode
        )
    }
}

/// A stretch of a file, with the text that it was read from.
#[derive(Clone, Debug)]
pub struct Place {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub range: Range<usize>,
    /// The line and column at which `text` starts: (1, 1), unless it is only a piece of the file.
    pub origin: (usize, usize),
}

impl Place {
    pub fn new(path: &Path, text: &Arc<str>, range: Range<usize>) -> Self {
        let range = text.floor_char_boundary(range.start)..text.ceil_char_boundary(range.end);
        Self { path: path.to_owned(), text: Arc::clone(text), range, origin: (1, 1) }
    }

    /// Where the line starts on which this place starts.
    pub fn line_start(&self) -> usize {
        self.text[..self.range.start].rfind(['\n', '\r']).map_or(0, |at| at + 1)
    }

    /// Its text, shortened to fit in a message.
    pub fn excerpt(&self) -> String {
        let text = &self.text[self.range.clone()];
        let start = &text[..text.find(['\n', '\r']).unwrap_or(text.len()).min(text.floor_char_boundary(40))];
        if start.len() < text.len() { format!("{start}…") } else { text.to_owned() }
    }

    /// 1-based, in characters.
    pub fn line_and_column(&self) -> (usize, usize) {
        let before = &self.text[..self.range.start];
        let bytes = before.as_bytes();
        let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|at| bytes.get(at + 1) != Some(&b'\n')).count();
        let breaks = memchr::memchr_iter(b'\n', bytes).count() + lone_returns;
        let first_column = if breaks == 0 { self.origin.1 } else { 1 };
        (self.origin.0 + breaks, first_column + before[self.line_start()..].chars().count())
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    pub place: Option<Box<Place>>,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(String, Place)>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, code, message: message.into(), place: None, related: Vec::new(), help: None }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub(crate) fn denied(self) -> Self {
        Self { severity: Severity::Denied, ..self }
    }

    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into().map(Box::new), ..self }
    }

    pub fn related(mut self, label: impl Into<String>, place: impl Into<Option<Place>>) -> Self {
        self.related.extend(place.into().map(|place| (label.into(), place)));
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity != Severity::Warning
    }

    /// 2 if the fault lies in the command line or the configuration, 1 for any other error, and 0 for a warning.
    pub fn exit_status(&self) -> u8 {
        match self.severity {
            Severity::Warning => 0,
            Severity::Error if self.code.is_usage() => 2,
            Severity::Error | Severity::Denied => 1,
        }
    }
}

/// The candidate that a misspelt word most likely means.
pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    closest_where(word, candidates, |_| true)
}

/// `is_wanted` may be costly, and is asked only of a candidate that is the closest so far.
pub(crate) fn closest_where<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    is_wanted: impl Fn(&str) -> bool,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let (mut most, mut best) = ((word.len() / 3).max(1), None);
    for candidate in candidates {
        let other = candidate.to_lowercase();
        if least_distance(&word, &other) <= most {
            let score = (strsim::damerau_levenshtein(&word, &other), candidate);
            if score.0 <= most && best.is_none_or(|best| score < best) && is_wanted(candidate) {
                (most, best) = (score.0, Some(score));
            }
        }
    }
    best.map(|(_, it)| it)
}

/// A quick lower bound on the edits between two words: the letters that one has more of than the other.
fn least_distance(one: &str, other: &str) -> usize {
    let mut surplus = [0_i32; 64];
    one.chars().for_each(|it| surplus[it as usize % 64] += 1);
    other.chars().for_each(|it| surplus[it as usize % 64] -= 1);
    let total = |sign: i32| surplus.iter().map(|it| (it * sign).max(0)).sum::<i32>();
    total(1).max(total(-1)) as usize
}
