//! `bagsakan validate`: data files against a type. Node runs the generated code; all else is done here.

pub mod arguments;
mod checks;
mod corrections;
mod data_path;
mod feed;
mod findings;
mod inputs;
mod reach;
mod report;
mod runner;
mod script;

use std::process::ExitCode;
use std::sync::Arc;

use bagsakan::{Job, Outcome};

pub use self::arguments::Arguments;
use self::report::Report;
use self::runner::Runner;
use self::script::Launcher;
use super::{Reporter, human};

pub fn run(arguments: &Arguments, job: &Job, reporter: &Reporter) -> std::io::Result<ExitCode> {
    let launcher = Launcher::find();
    let (checks, outcome) = match &launcher {
        Ok(_) => checks::prepare(arguments, job)?,
        Err(error) => (None, Outcome { diagnostics: vec![error.clone()], ..Outcome::default() }),
    };
    human::trace(&outcome);
    let mut report = Report::new(reporter.format, reporter.is_quiet, outcome.root, outcome.warnings);
    outcome.diagnostics.iter().for_each(|it| report.add(it, None));
    if let (Ok(launcher), Some(checks)) = (launcher, checks) {
        let (inputs, refused) = inputs::list(arguments, &job.folder, report.root());
        for error in &refused {
            report.add(error, None);
            report.end_file(0);
        }
        Runner::new(&launcher, &Arc::new(checks), &mut report).check(&inputs);
    }
    Ok(report.finish())
}
