//! Reads the arguments, runs the job, and reports on it.

mod arguments;
mod human;
mod machine;
mod reporter;
mod schema;
mod validate;
mod values;
mod watch;

use std::process::ExitCode;
use std::time::Instant;

use bagsakan::{Action, Cache, Code, Diagnostic, Job, Outcome, Status};
use clap::CommandFactory;

use self::arguments::{Arguments, Command};
use self::reporter::{Reporter, exit_code, not_started, print};
use self::values::Format;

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
    print(&machine::json(&outcome).to_string());
    exit_code(&outcome)
}

pub fn main() -> ExitCode {
    let arguments = match arguments::parse() {
        Ok(arguments) => arguments,
        Err(error) => return refuse(&error),
    };
    let reporter = Reporter { format: arguments.format, is_quiet: arguments.quiet };
    execute(arguments, &reporter).unwrap_or_else(|error| {
        let mut outcome = not_started(error);
        reporter.problems(&mut outcome, &[]);
        exit_code(&outcome)
    })
}

fn execute(arguments: Arguments, reporter: &Reporter) -> std::io::Result<ExitCode> {
    let started = Instant::now();
    let is_debugging = std::env::var_os("BAGSAKAN_DEBUG").is_some_and(|it| !it.is_empty() && it != "0");
    let mut job = Job {
        folder: dunce::canonicalize(std::env::current_dir()?)?,
        config: arguments.config,
        force: arguments.force,
        deny_warnings: arguments.deny_warnings,
        add_imports: arguments.add_imports,
        verifies: arguments.verify,
        trace: arguments.verbose || (is_debugging && !arguments.quiet),
        list_inputs: arguments.stage || arguments.watch,
        is_last: !arguments.watch && !arguments.stage,
        cache: arguments.watch.then(Cache::default),
        ..Job::default()
    };
    job.compilers.on_progress = reporter.is_chatty().then_some(human::progress);
    job.action = match arguments.command {
        Some(Command::Init) => return Ok(init(&job, reporter)),
        Some(Command::List) => return list(&job, reporter),
        Some(Command::Validate(arguments)) => return validate::run(&arguments, &job, reporter),
        Some(Command::Schema(arguments)) => return schema::run(arguments, &job, reporter),
        Some(Command::Completions { shell }) => return Ok(completions(shell)),
        Some(Command::Add { types, kind, from }) => Action::Add { types, kinds: kind, from },
        Some(Command::Remove { types }) => Action::Remove { types },
        None if arguments.watch => return Ok(watch::watch(&job, reporter)),
        None if arguments.check => Action::Check,
        None if arguments.verify => Action::Preview,
        None => Action::Generate,
    };
    let mut outcome = if arguments.stage { bagsakan::stage(job)? } else { bagsakan::run(&job)? };
    reporter.report(&mut outcome, started.elapsed());
    Ok(exit_code(&outcome))
}

fn init(job: &Job, reporter: &Reporter) -> ExitCode {
    let mut outcome = bagsakan::init(job);
    reporter.problems(&mut outcome, &[]);
    if outcome.status == Status::Written {
        reporter.say(&format!("Wrote {}", outcome.file.as_deref().unwrap_or_default()));
        outcome.edited.iter().for_each(|it| reporter.say(&format!("  listed the validator file in {it}")));
    }
    exit_code(&outcome)
}

fn list(job: &Job, reporter: &Reporter) -> std::io::Result<ExitCode> {
    let (listed, mut outcome) = bagsakan::list(job)?;
    if reporter.format != Format::Json {
        human::list(&listed, &outcome);
    }
    let requests = machine::list(&listed, &outcome.root);
    reporter.problems(&mut outcome, &[("requests", requests)]);
    if outcome.status == Status::Absent {
        reporter.say(human::NOTHING);
    }
    Ok(exit_code(&outcome))
}

fn completions(shell: clap_complete::Shell) -> ExitCode {
    // Gathered first, as the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "bagsakan", &mut script);
    print(String::from_utf8_lossy(&script).trim_end());
    ExitCode::SUCCESS
}
