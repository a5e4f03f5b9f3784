//! Functions for the types that a caller names, whatever the project itself requests. Nothing is written.

use std::path::Path;

use bagsakan_project::{Diagnostic, Kind, Pin, Program, Request, Settings, joined_name, rebase_specifier};
use bagsakan_shape::Plan;
use bagsakan_syntax::{Dialect, to_function_body};
use serde_json::{Value, json};

use crate::loading::{attempt, load_program, note_reads, one, read_settings};
use crate::output::not_convertible;
use crate::{Job, Outcome, Status, planning, render};

#[derive(Clone, Debug)]
pub struct Wanted {
    /// The name under which the script exports it.
    pub function: String,
    pub kind: Kind,
    /// A name, or a type such as `Page<User>`.
    pub type_name: String,
    /// The package or file that exports the type. A path starts at the job's folder, or else at the root.
    pub from: Option<String>,
}

/// JavaScript in the form that npm/src/validate/load.ts runs.
#[derive(Debug)]
pub struct Script(Value);

impl Script {
    pub fn to_json(&self) -> Value {
        self.0.clone()
    }
}

/// The shapes of the wanted types, with their functions in the order asked. `None` comes with errors in the outcome.
///
/// The job's action does not matter. This fails only if the system has no threads to give.
pub fn plan(job: &Job, wanted: &[Wanted]) -> std::io::Result<(Option<Plan>, Outcome)> {
    with_plan(job, wanted, |_, plan| Ok(plan))
}

/// As [`plan`], but gives the functions themselves.
pub fn compile(job: &Job, wanted: &[Wanted]) -> std::io::Result<(Option<Script>, Outcome)> {
    with_plan(job, wanted, |program, plan| script(program, &plan, &[]))
}

fn with_plan<T: Send>(
    job: &Job,
    wanted: &[Wanted],
    finish: impl FnOnce(&Program, Plan) -> Result<T, Diagnostic> + Send,
) -> std::io::Result<(Option<T>, Outcome)> {
    with_program(job, wanted, |program, mut requests, diagnostics| {
        let plan = checked_plan(job, program, &mut requests, diagnostics)?;
        finish(program, plan).map_err(|error| diagnostics.push(error)).ok()
    })
}

/// Loads the project, finds the wanted types, and hands them to `work` unless one is missing.
pub fn with_program<T: Send>(
    job: &Job,
    wanted: &[Wanted],
    work: impl FnOnce(&Program, Vec<Request>, &mut Vec<Diagnostic>) -> Option<T> + Send,
) -> std::io::Result<(Option<T>, Outcome)> {
    let (result, mut outcome) = attempt(job, |outcome| {
        let (settings_file, mut settings) = read_settings(job, outcome)?;
        let pins: Vec<Pin> = wanted.iter().map(|it| as_pin(it, job, &settings)).collect();
        settings.needs_sources = wanted.is_empty() || wanted.iter().any(|it| it.from.is_none());
        // The modules that pins name are read with the rest of the program.
        settings.include.extend(pins.iter().map(|pin| Pin { type_text: None, ..pin.clone() }));

        let program = load_program(job, &settings_file, settings, outcome)?;
        let requests = find_types(&program, wanted, &pins);
        let result = requests.map(|requests| work(&program, requests, &mut outcome.diagnostics));
        note_reads(job, &program, outcome);
        result
    })?;
    let result = result.flatten();
    outcome.status = if result.is_some() { Status::Unchanged } else { Status::Failed };
    Ok((result, outcome))
}

/// The wanted type and its module, in the form of a pin.
fn as_pin(wanted: &Wanted, job: &Job, settings: &Settings) -> Pin {
    let (type_text, from) = match &wanted.from {
        Some(from) if job.folder.join(from).is_file() => {
            (None, Some(rebase_specifier(from, &job.folder, &settings.root)))
        }
        Some(from) => (None, Some(from.clone())),
        // A pin has said already which type of that name the project means.
        None => settings
            .include
            .iter()
            .find(|pin| pin.is_for(&wanted.type_name, settings) && (pin.from.is_some() || pin.type_text.is_some()))
            .map_or((None, None), |pin| (pin.type_text.clone(), pin.from.clone())),
    };
    Pin { name: wanted.function.clone(), from, type_text, kind: None, place: None }
}

fn find_types(program: &Program, wanted: &[Wanted], pins: &[Pin]) -> Result<Vec<Request>, Vec<Diagnostic>> {
    let request = |(wanted, pin): (&Wanted, &Pin)| {
        let Wanted { function, kind, type_name: text, .. } = wanted.clone();
        let symbol = program.find_type(pin.type_text.as_ref().unwrap_or(&text), pin.from.as_deref()).map_err(one)?;
        let type_name = Some(joined_name(&text)).filter(|it| it.starts_with(|c: char| !c.is_numeric()));
        let type_name = type_name.unwrap_or_else(|| program.name_of(symbol).to_owned());
        Ok(Request { function, kind, type_name, symbol, place: None, is_optional: false })
    };
    wanted.iter().zip(pins).map(request).collect()
}

/// `None` if a type cannot be worked out.
pub fn checked_plan(
    job: &Job,
    program: &Program,
    requests: &mut Vec<Request>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Plan> {
    let (plan, _) = planning::plan(job, program, requests, diagnostics);
    program.settings.warnings.apply(diagnostics);
    (!diagnostics.iter().any(Diagnostic::is_error)).then_some(plan)
}

/// `shared` are the names, such as `formatIssues`, that it exports beside the plan's functions.
pub fn script(program: &Program, plan: &Plan, shared: &[&str]) -> Result<Script, Diagnostic> {
    let shared = shared.iter().map(|&name| name.to_owned()).collect();
    let typescript = render::typescript(&program.settings, plan, shared, &[])?;
    let code = to_function_body(&typescript).map_err(not_convertible)?;
    let imports = code.imports.iter().map(|it| {
        let source = program.resolve_from_output(&it.from).filter(|path| Dialect::of(path) != Dialect::Declarations);
        let path = source.as_ref().map(|it| it.to_string_lossy());
        json!({ "local": it.local, "from": it.from, "path": path, "name": it.name })
    });
    Ok(Script(json!({
        "body": code.text,
        "imports": imports.collect::<Value>(),
        "file": program.settings.validator_file.to_string_lossy(),
        "tsconfig": program.tsconfig_path().map(Path::to_string_lossy),
    })))
}
