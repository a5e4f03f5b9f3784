//! What becomes of each warning: `[warnings]` and `--deny-warnings`.

use crate::{Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Error,
    Warning,
    Off,
}

#[derive(Clone, Debug, Default)]
pub struct Warnings {
    /// Of two entries for one code, the later wins.
    pub(super) levels: Vec<(Code, Level)>,
    /// Whether every warning that is not turned off is an error.
    pub deny_all: bool,
}

impl Warnings {
    /// The diagnostic as it is to be reported, unless it is turned off. An error always stays one.
    pub fn judge(&self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        let level = self.levels.iter().rfind(|(code, _)| *code == diagnostic.code).map(|(_, level)| *level);
        match level {
            _ if diagnostic.is_error() => Some(diagnostic),
            Some(Level::Off) => None,
            Some(Level::Error) => Some(diagnostic.denied()),
            _ if self.deny_all => Some(diagnostic.denied()),
            _ => Some(diagnostic),
        }
    }

    /// Judges each diagnostic of a list. Doing so twice changes nothing.
    pub fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        *diagnostics = std::mem::take(diagnostics).into_iter().filter_map(|it| self.judge(it)).collect();
    }
}
