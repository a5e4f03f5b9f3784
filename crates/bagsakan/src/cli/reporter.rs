//! Prints what came of a command, and picks its exit status.

use std::io::Write;
use std::process::ExitCode;
use std::time::Duration;

use bagsakan::{Code, Diagnostic, Outcome};
use serde_json::Value;

use super::values::Format;
use super::{human, machine};

/// Tells of outcomes as the command line asks.
pub struct Reporter {
    pub format: Format,
    pub is_quiet: bool,
}

impl Reporter {
    pub fn is_chatty(&self) -> bool {
        self.format != Format::Json && !self.is_quiet
    }

    pub fn say(&self, line: &str) {
        if self.is_chatty() {
            print(line);
        }
    }

    /// The diagnostics; or in JSON the whole outcome, with `more` keys.
    pub fn problems(&self, outcome: &mut Outcome, more: &[(&str, Value)]) {
        outcome.diagnostics.retain(|it| it.is_error() || !self.is_quiet);
        human::trace(outcome);
        match self.format {
            Format::Json => {
                let mut report = machine::json(outcome);
                more.iter().for_each(|(key, value)| report[key] = value.clone());
                print(&report.to_string());
            }
            Format::Github => machine::github(outcome),
            Format::Human => human::diagnostics(outcome),
        }
    }

    /// The diagnostics, and what came of generating.
    pub fn report(&self, outcome: &mut Outcome, elapsed: Duration) {
        self.problems(outcome, &[]);
        if self.is_chatty() {
            human::summary(outcome, elapsed);
        }
    }
}

/// As `println!`, but a closed pipe is no fault.
pub fn print(line: &str) {
    let _ = writeln!(std::io::stdout(), "{line}");
}

pub fn exit_code(outcome: &Outcome) -> ExitCode {
    outcome.diagnostics.iter().map(Diagnostic::exit_status).max().unwrap_or(0).into()
}

pub fn not_started(error: std::io::Error) -> Outcome {
    let diagnostic = Diagnostic::error(Code::UnreadableFile, format!("cannot start: {error}"))
        .help("check that the current folder exists, and the limits on memory and threads");
    Outcome { diagnostics: vec![diagnostic], ..Outcome::default() }
}
