//! Runs a job again whenever something that it depends on changes.

mod changes;
mod watches;

use std::process::ExitCode;
use std::time::Instant;

use bagsakan::{Code, Diagnostic, Job, Outcome, Status, report};

use self::changes::Changes;
use super::{Reporter, exit_code, not_started};

/// Goes on until it is stopped by a signal, or watching itself fails.
pub fn watch(job: &Job, reporter: &Reporter) -> ExitCode {
    let Err(error) = keep_current(job, reporter);
    let diagnostic = Diagnostic::error(Code::WatchFailed, format!("cannot watch for changes: {error}"))
        .help("on Linux, raise fs.inotify.max_user_watches and max_user_instances; or narrow the tsconfig's `include`");
    let mut outcome = Outcome { diagnostics: vec![diagnostic], ..Outcome::default() };
    reporter.problems(&mut outcome, &[]);
    exit_code(&outcome)
}

fn keep_current(job: &Job, reporter: &Reporter) -> notify::Result<std::convert::Infallible> {
    let mut changes = Changes::new()?;
    let mut told = None;
    let mut is_announced = false;
    loop {
        let started = Instant::now();
        let mut outcome = bagsakan::run(job).unwrap_or_else(not_started);
        let elapsed = started.elapsed();
        let looks_further = changes.follow(job, &outcome)?;
        // Most saves change nothing here, and are not worth a line.
        let news = Some(outcome.diagnostics.iter().map(|it| report::plain(it, &outcome.root)).collect::<String>());
        if outcome.status == Status::Written || !outcome.edited.is_empty() || news != told {
            told = news;
            reporter.report(&mut outcome, elapsed);
        }
        // What changed in a folder between its reading and its watching made no event, so it is read once more.
        if !looks_further {
            if !std::mem::replace(&mut is_announced, true) {
                reporter.say("Watching for changes. Ctrl+C stops.");
            }
            changes.wait()?;
        }
    }
}
