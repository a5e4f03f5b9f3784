//! Reads the arguments, runs the job, and reports on it.

mod human;
mod machine;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use bagsakan::{Action, Code, Diagnostic, Job, Kind, Outcome};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

/// Writes each validateX, assertX and checkX that your TypeScript uses, into one file that you commit.
#[derive(Parser)]
#[command(name = "bagsakan", version, disable_help_subcommand = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,

    /// Write nothing; fail with a diff if the validator file is stale or missing
    #[arg(long)]
    check: bool,

    /// File names that a hook runner appends; --check ignores them
    #[arg(hide = true)]
    files: Vec<PathBuf>,

    /// Replace a file at the output path even if bagsakan did not write it
    #[arg(long, global = true)]
    force: bool,

    /// The settings file, whose folder becomes the root
    #[arg(short, long, global = true, value_name = "PATH")]
    config: Option<PathBuf>,

    /// Print errors only
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    quiet: bool,

    /// Trace module resolution, as BAGSAKAN_DEBUG=1 does
    #[arg(short, long, global = true)]
    verbose: bool,

    /// How to report
    #[arg(long, global = true, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Subcommand)]
enum Command {
    /// Pin functions for these types in bagsakan.toml, and regenerate
    Add {
        #[arg(required = true, value_name = "TYPE")]
        types: Vec<String>,

        /// Which functions to pin
        #[arg(long, value_delimiter = ',', default_value = "validate", value_parser = kind_parser())]
        kind: Vec<Kind>,

        /// The package or file that exports the types
        #[arg(long, value_name = "MODULE")]
        from: Option<String>,
    },
    /// Unpin these types, and regenerate
    Remove {
        #[arg(required = true, value_name = "TYPE")]
        types: Vec<String>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Human,
    /// One object on standard output
    Json,
    /// Annotations for GitHub Actions
    Github,
}

fn kind_parser() -> impl TypedValueParser<Value = Kind> {
    let names = Kind::ALL.into_iter().map(Kind::name);
    PossibleValuesParser::new(names)
        .try_map(|name| Kind::ALL.into_iter().find(|kind| kind.name() == name).ok_or("no such kind"))
}

fn parse() -> Result<Arguments, clap::Error> {
    let arguments = Arguments::try_parse()?;
    let refuse = |kind: ErrorKind, message: String| Err(Arguments::command().error(kind, message));
    match (&arguments.command, arguments.files.first()) {
        (Some(_), _) if arguments.check => {
            refuse(ErrorKind::ArgumentConflict, "--check cannot be used with a command".into())
        }
        (_, Some(word)) if !arguments.check => refuse(
            ErrorKind::InvalidSubcommand,
            format!("unknown command '{}'; the commands are 'add' and 'remove'", word.display()),
        ),
        _ => Ok(arguments),
    }
}

/// A program that asks for JSON gets it even if the rest of its command line is wrong.
fn refuse(error: &clap::Error) -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let wants_json =
        words.iter().any(|it| it == "--format=json") || words.windows(2).any(|pair| pair == ["--format", "json"]);
    if !(wants_json && error.use_stderr()) {
        error.exit();
    }
    let text = error.render().to_string();
    let message = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
    let diagnostic = Diagnostic::error(Code::InvalidCommand, message).help("run `bagsakan --help`");
    let outcome = Outcome { diagnostics: vec![diagnostic], ..Outcome::default() };
    machine::json(&outcome);
    exit_code(&outcome)
}

fn exit_code(outcome: &Outcome) -> ExitCode {
    let errors = outcome.diagnostics.iter().filter(|it| it.is_error());
    errors.map(|error| if error.code.is_usage() { 2 } else { 1 }).max().unwrap_or(0).into()
}

pub fn main() -> ExitCode {
    let started = Instant::now();
    let arguments = match parse() {
        Ok(arguments) => arguments,
        Err(error) => return refuse(&error),
    };
    let action = match arguments.command {
        Some(Command::Add { types, kind, from }) => Action::Add { types, kinds: kind, from },
        Some(Command::Remove { types }) => Action::Remove { types },
        None if arguments.check => Action::Check,
        None => Action::Generate,
    };
    let is_debugging = std::env::var_os("BAGSAKAN_DEBUG").is_some_and(|it| !it.is_empty() && it != "0");
    let trace = arguments.verbose || (is_debugging && !arguments.quiet);
    let run = |folder| {
        bagsakan::run(&Job {
            action,
            folder,
            config: arguments.config,
            force: arguments.force,
            trace,
            ..Job::default()
        })
    };
    let mut outcome = std::env::current_dir().and_then(dunce::canonicalize).and_then(run).unwrap_or_else(|error| {
        let diagnostic = Diagnostic::error(Code::UnreadableFile, format!("cannot start: {error}"));
        Outcome {
            diagnostics: vec![
                diagnostic.help("check that the current folder exists, and the limits on memory and threads"),
            ],
            ..Outcome::default()
        }
    });
    outcome.diagnostics.retain(|it| it.is_error() || !arguments.quiet);

    human::trace(&outcome);
    match arguments.format {
        Format::Json => machine::json(&outcome),
        Format::Github => machine::github(&outcome),
        Format::Human => human::diagnostics(&outcome),
    }
    if arguments.format != Format::Json && !arguments.quiet {
        human::summary(&outcome, started.elapsed());
    }
    exit_code(&outcome)
}
