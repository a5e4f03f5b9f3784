//! Prints each diagnostic as it comes, since a large file may hold more of them than memory does.

use std::io::{BufWriter, IsTerminal, Stdout, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use bagsakan::report::{diagnostic_json, styled};
use bagsakan::{Diagnostic, Warnings};
use serde_json::Value;

use super::inputs::Input;
use crate::cli::human::count;
use crate::cli::{Format, machine};

/// A shorter run shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);

pub struct Report {
    format: Format,
    is_quiet: bool,
    root: PathBuf,
    warnings: Warnings,
    stdout: BufWriter<Stdout>,
    started: Instant,
    /// How many columns the progress line takes now.
    progress_width: usize,
    has_failed_to_write: bool,
    status: u8,
    printed: usize,
    errors: usize,
    errors_before_file: usize,
    files: usize,
    bad_files: usize,
    values: u64,
}

impl Report {
    pub fn new(format: Format, is_quiet: bool, root: PathBuf, warnings: Warnings) -> Self {
        let mut stdout = BufWriter::new(std::io::stdout());
        if format == Format::Json {
            let _ = write!(stdout, "{{\"diagnostics\":[");
        }
        Self {
            format,
            is_quiet,
            root,
            warnings,
            stdout,
            started: Instant::now(),
            progress_width: 0,
            has_failed_to_write: false,
            status: 0,
            printed: 0,
            errors: 0,
            errors_before_file: 0,
            files: 0,
            bad_files: 0,
            values: 0,
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Whether the verdict is settled and the reader has gone, as `head` does.
    pub fn is_unread(&self) -> bool {
        self.has_failed_to_write && self.status > 0
    }

    /// `issue` is what the script says of an issue in the data.
    pub fn add(&mut self, diagnostic: &Diagnostic, issue: Option<&Value>) {
        let Some(diagnostic) = &self.warnings.judge(diagnostic.clone()) else { return };
        if diagnostic.is_error() {
            self.errors += 1;
            self.status = self.status.max(diagnostic.exit_status());
        } else if self.is_quiet {
            return;
        }
        self.clear_progress();
        let written = match self.format {
            Format::Human => anstream::stderr().write_all((styled(diagnostic, &self.root) + "\n\n").as_bytes()),
            Format::Github => writeln!(self.stdout, "{}", machine::annotation(diagnostic, &self.root)),
            Format::Json => {
                let mut object = diagnostic_json(diagnostic, &self.root);
                for key in ["path", "expected", "received"] {
                    object[key] = issue.map_or(Value::Null, |issue| issue[key].clone());
                }
                write!(self.stdout, "{}{object}", if self.printed > 0 { "," } else { "" })
            }
        };
        self.printed += 1;
        self.has_failed_to_write |= written.is_err();
    }

    pub fn flush(&mut self) {
        // JSON is one line, which is of no use until it is whole.
        if self.format != Format::Json {
            self.has_failed_to_write |= self.stdout.flush().is_err();
        }
    }

    pub fn progress(&mut self, input: &Input, bytes: u64, values: u64) {
        let is_watched = self.format == Format::Human || !std::io::stdout().is_terminal();
        if self.is_quiet || self.started.elapsed() < PATIENCE || !is_watched || !std::io::stderr().is_terminal() {
            return;
        }
        let amount = match input.size.and_then(|size| (100 * bytes).checked_div(size)) {
            Some(percent) => format!("{}%", percent.min(100)),
            None => format!("{} MiB", bytes >> 20),
        };
        // Short enough for any terminal, since a line that wraps cannot be written over.
        let line = format!("File {}: {amount}, {}", self.files + 1, count(values as usize, "value"));
        let _ = write!(std::io::stderr(), "\r{line:width$}", width = self.progress_width);
        self.progress_width = self.progress_width.max(line.len());
    }

    fn clear_progress(&mut self) {
        if let width @ 1.. = std::mem::take(&mut self.progress_width) {
            let _ = write!(std::io::stderr(), "\r{:width$}\r", "");
        }
    }

    pub fn end_file(&mut self, values: u64) {
        self.clear_progress();
        self.files += 1;
        self.bad_files += usize::from(self.errors > self.errors_before_file);
        self.errors_before_file = self.errors;
        self.values += values;
    }

    pub fn finish(mut self) -> ExitCode {
        self.clear_progress();
        let (files, errors) = (count(self.files, "file"), count(self.errors, "error"));
        let _ = match self.format {
            Format::Json => writeln!(self.stdout, "],\"files\":{},\"values\":{}}}", self.files, self.values),
            _ if self.is_quiet => Ok(()),
            _ if self.errors == 0 => {
                writeln!(self.stdout, "Checked {} in {files}: no issues", count(self.values as usize, "value"))
            }
            _ if self.bad_files == 0 => writeln!(std::io::stderr(), "{errors}; no data was checked"),
            _ => writeln!(std::io::stderr(), "{errors} in {} of {files}", self.bad_files),
        };
        let _ = self.stdout.flush();
        self.status.into()
    }
}
