//! `bagsakan schema`: prints the JSON Schema of a type.

use std::io::{self, Write};
use std::process::ExitCode;

use bagsakan::in_memory::{self, Wanted};
use bagsakan::{Code, Diagnostic, Job, Kind};
use bagsakan_emit::{Target, json_schema};
use bagsakan_project::joined_name;

use super::arguments::one_of;
use super::{Format, Reporter, exit_code};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "TYPE")]
    type_name: String,

    /// The dialect of the schema
    #[arg(long, default_value = Target::Draft2020.name(), value_parser = one_of(Target::ALL, Target::name))]
    target: Target,

    /// The package or file that exports the type
    #[arg(long, value_name = "MODULE")]
    from: Option<String>,
}

pub fn run(Arguments { type_name, target, from }: Arguments, job: &Job, reporter: &Reporter) -> io::Result<ExitCode> {
    let wanted = Wanted { function: format!("{}Schema", joined_name(&type_name)), kind: Kind::Schema, type_name, from };
    let (plan, mut outcome) = in_memory::plan(job, &[wanted])?;
    let schema = plan.map(|plan| format!("{:#}\n", json_schema(&plan, target)));
    if reporter.format == Format::Json {
        let schema = schema.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        reporter.problems(&mut outcome, &[("schema", schema)]);
        return Ok(exit_code(&outcome));
    }
    // The output is often sent to a file, and half a schema must not pass for a whole one.
    let written = io::stdout().write_all(schema.unwrap_or_default().as_bytes());
    if let Some(error) = written.err().filter(|it| it.kind() != io::ErrorKind::BrokenPipe) {
        let error = Diagnostic::error(Code::WriteFailed, format!("cannot write the schema: {error}"));
        outcome.diagnostics.push(error.help("check the free space where the output goes"));
    }
    reporter.problems(&mut outcome, &[]);
    Ok(exit_code(&outcome))
}
