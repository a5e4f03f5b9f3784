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
        match self.level(diagnostic.code) {
            _ if diagnostic.is_error() => Some(diagnostic),
            Level::Error => Some(diagnostic.denied()),
            Level::Warning => Some(diagnostic),
            Level::Off => None,
        }
    }

    /// Whether a warning with this code is made an error.
    pub fn denies(&self, code: Code) -> bool {
        self.level(code) == Level::Error
    }

    fn level(&self, code: Code) -> Level {
        match self.levels.iter().rfind(|(it, _)| *it == code).map_or(Level::Warning, |(_, level)| *level) {
            Level::Warning if self.deny_all => Level::Error,
            level => level,
        }
    }

    /// Judges each diagnostic of a list. Doing so twice changes nothing.
    pub fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        *diagnostics = std::mem::take(diagnostics).into_iter().filter_map(|it| self.judge(it)).collect();
    }
}
