//! `bagsakan validate`: data files against a type. Node runs the generated code; all else is done here.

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

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use bagsakan::{Job, Outcome};

use self::data_path::DataPath;
use self::inputs::InputFormat;
use self::report::Report;
use self::runner::Runner;
use self::script::Launcher;
use super::{Reporter, human};

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON, JSONC, JSON Lines, YAML or TOML files; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    data: Vec<PathBuf>,

    /// The type to check against; without it, every type under a `// @TG:path` comment
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    type_name: Option<String>,

    /// The package or file that exports the type
    #[arg(long, value_name = "MODULE", requires = "type_name")]
    from: Option<String>,

    /// Check the values at this path, such as '.users[].address'; may be repeated
    #[arg(long, value_name = "PATH", requires = "type_name", value_parser = DataPath::parse)]
    at: Vec<DataPath>,

    /// The format of standard input; or, if that is not read, of every file
    #[arg(long, value_enum, value_name = "FORMAT")]
    input_format: Option<InputFormat>,
}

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
        let inputs = inputs::list(arguments, &job.folder, &mut report);
        Runner::new(&launcher, &Arc::new(checks), &mut report).check(&inputs);
    }
    Ok(report.finish())
}
