//! `bagsakan schema`: prints the JSON Schema of one type, or of several in one document.

use std::io::{self, Write};
use std::process::ExitCode;

use bagsakan::in_memory::{self, Wanted};
use bagsakan::{Code, Diagnostic, Job, Kind, Outcome, Status};
use bagsakan_emit::{Target, json_schema, tool_schema};
use bagsakan_project::joined_name;
use bagsakan_shape::Plan;
use serde_json::Value;

use super::arguments::one_of;
use super::{Format, Reporter, exit_code};

/// `None` is the subset for a language model's tool.
const TARGETS: [Option<Target>; 5] =
    [Some(Target::Draft2020), Some(Target::Draft7), Some(Target::OpenApi30), Some(Target::OpenApi31), None];

#[derive(Clone, Copy)]
struct Dialect(Option<Target>);

impl Dialect {
    fn name(self) -> &'static str {
        self.0.map_or("tool", Target::name)
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Several make one document, with each among its definitions
    #[arg(value_name = "TYPE", required = true)]
    type_names: Vec<String>,

    /// The dialect of the schema
    #[arg(long, default_value = Target::Draft2020.name(), value_parser = one_of(TARGETS.map(Dialect), Dialect::name))]
    target: Dialect,

    /// The package or file that exports the types
    #[arg(long, value_name = "MODULE")]
    from: Option<String>,
}

fn document(plan: &Plan, Dialect(target): Dialect) -> Option<Value> {
    match target {
        Some(target) => Some(json_schema(plan, target)),
        None => Some(tool_schema(&plan.graph, plan.functions.first()?.shape).schema),
    }
}

pub fn run(Arguments { type_names, target, from }: Arguments, job: &Job, reporter: &Reporter) -> io::Result<ExitCode> {
    if target.0.is_none() && type_names.len() > 1 {
        let error = Diagnostic::error(Code::InvalidCommand, "a tool has one type, and several were given");
        let diagnostics = vec![error.help("run the command for each of them")];
        let mut outcome = Outcome { diagnostics, status: Status::Failed, ..Outcome::default() };
        reporter.problems(&mut outcome, &[]);
        return Ok(exit_code(&outcome));
    }
    let (kind, suffix) = if target.0.is_some() { (Kind::Schema, "Schema") } else { (Kind::ToolSchema, "ToolSchema") };
    let wanted =
        |type_name: String| Wanted { function: joined_name(&type_name) + suffix, kind, type_name, from: from.clone() };
    let (plan, mut outcome) = in_memory::plan(job, &type_names.into_iter().map(wanted).collect::<Vec<_>>())?;
    let schema = plan.and_then(|plan| document(&plan, target));
    if reporter.format == Format::Json {
        reporter.problems(&mut outcome, &[("schema", schema.unwrap_or_default())]);
        return Ok(exit_code(&outcome));
    }
    // The output is often sent to a file, and half a schema must not pass for a whole one.
    let written = io::stdout().write_all(schema.map(|it| format!("{it:#}\n")).unwrap_or_default().as_bytes());
    if let Some(error) = written.err().filter(|it| it.kind() != io::ErrorKind::BrokenPipe) {
        let error = Diagnostic::error(Code::WriteFailed, format!("cannot write the schema: {error}"));
        outcome.diagnostics.push(error.help("check the free space where the output goes"));
    }
    reporter.problems(&mut outcome, &[]);
    Ok(exit_code(&outcome))
}
