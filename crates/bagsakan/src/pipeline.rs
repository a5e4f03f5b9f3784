//! One run: settings → requests → types → text → disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bagsakan_emit::TooLarge;
use bagsakan_project::{Code, Diagnostic, Disk, Inputs, Program, Request, Settings, SettingsFile, display_path};

use crate::output::{Existing, Generated, Replacement};
use crate::verify::verify;
use crate::{Action, Job, Outcome, Status, lock, pins, planning};

/// Evaluation recurses as deep as types nest. Only the pages that are touched cost memory.
const STACK_SIZE: usize = 256 << 20;
const WORKER_STACK_SIZE: usize = 32 << 20;

/// Fails only if the system has no threads to give.
pub fn run(job: &Job) -> std::io::Result<Outcome> {
    on_large_stack(|| {
        let mut outcome = Outcome { root: job.folder.clone(), ..Outcome::default() };
        if let Err(errors) = execute(job, &mut outcome) {
            outcome.diagnostics.extend(errors);
        }
        outcome
    })
}

pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    // If the host program has set the pool up already, its own serves.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK_SIZE).build_global();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Reads the settings, and notes in `outcome` where they are.
pub(crate) fn read_settings(job: &Job, outcome: &mut Outcome) -> Result<(SettingsFile, Settings), Vec<Diagnostic>> {
    let may_create = matches!(job.action, Action::Add { .. });
    let read = SettingsFile::open(Arc::new(Disk), &job.folder, job.config.as_deref(), may_create)
        .map_err(one)
        .and_then(|file| {
            let file = file.with_overrides(job.overrides.clone());
            outcome.root.clone_from(&file.root);
            let mut settings = file.settings(&bagsakan_emit::locales().collect::<Vec<_>>())?;
            settings.warnings.deny_all = job.deny_warnings;
            outcome.warnings.clone_from(&settings.warnings);
            Ok((file, settings))
        });
    if let (Err(errors), true) = (&read, job.list_inputs) {
        outcome.inputs =
            Inputs::of_failure(&Disk, &SettingsFile::locate(&Disk, &job.folder, job.config.as_deref()), None, errors);
    }
    read
}

pub(crate) fn load_program(
    job: &Job,
    file: &SettingsFile,
    settings: Settings,
    outcome: &mut Outcome,
) -> Result<Program, Vec<Diagnostic>> {
    let kept = job.list_inputs.then(|| settings.clone());
    Program::load(settings, job.trace, job.cache.clone()).map_err(one).inspect_err(|errors| {
        if let Some(settings) = &kept {
            outcome.inputs = Inputs::of_failure(&Disk, &file.path, Some(settings), errors);
        }
    })
}

/// Notes what the program read. Evaluating types may read more, so this comes after.
pub(crate) fn note_reads(job: &Job, program: &Program, outcome: &mut Outcome) {
    outcome.trace = program.take_trace();
    if job.list_inputs {
        outcome.inputs = program.inputs();
    }
}

/// `imported` are the shared names, such as `formatIssues`, that the file exports in any case.
pub(crate) fn emit_options(settings: &Settings, imported: Vec<String>) -> bagsakan_emit::Options {
    bagsakan_emit::Options {
        max_depth: settings.max_depth,
        max_issues: settings.max_issues,
        locale: settings.locale.clone(),
        report_values: settings.report_values,
        debug: settings.debug,
        short_circuit: settings.short_circuit.clone(),
        imported,
    }
}

pub(crate) fn too_large(TooLarge { weights }: &TooLarge, requests: &[Request]) -> Diagnostic {
    const MAX_NAMED: usize = 5;
    const MIB: f64 = (1 << 20) as f64;
    let place = |name: &str| requests.iter().find(|it| it.function == name).and_then(|it| it.place.clone());
    let heaviest: Vec<String> = weights
        .iter()
        .take(MAX_NAMED)
        .map(|(name, size)| format!("`{name}` ({:.1} MiB)", *size as f64 / MIB))
        .collect();
    let (limit, heaviest) = (bagsakan_emit::MAX_SIZE as f64 / MIB, heaviest.join(", "));
    let message = format!("the validator file would be over {limit} MiB; the heaviest until then: {heaviest}");
    Diagnostic::error(Code::LimitExceeded, message)
        .at(weights.first().and_then(|(name, _)| place(name)))
        .help("ask for the part of the type that you need, or mark the rest `/** @unchecked */`")
}

pub(crate) fn one(diagnostic: Diagnostic) -> Vec<Diagnostic> {
    vec![diagnostic]
}

fn execute(job: &Job, outcome: &mut Outcome) -> Result<(), Vec<Diagnostic>> {
    let is_add = matches!(job.action, Action::Add { .. });
    let may_write = !matches!(job.action, Action::Check | Action::Preview);
    let settings_path = SettingsFile::locate(&Disk, &job.folder, job.config.as_deref());
    let turn = settings_path.parent().filter(|_| may_write).and_then(lock::take_turn);
    let (settings_file, mut settings) = read_settings(job, outcome)?;
    outcome.file = Some(display_path(&settings.validator_file, &settings.root));
    let existing = Existing::read(&settings).map_err(one).inspect_err(|errors| {
        outcome.inputs = Inputs::of_failure(&Disk, &settings_file.path, Some(&settings), errors);
    })?;
    outcome.outputs = existing.paths().map(Path::to_owned).collect();
    let mut unpinned = Vec::new();
    match &job.action {
        Action::Add { types, kinds, from } => {
            outcome.pinned = pins::add(&mut settings, types, kinds, from.as_deref(), &job.folder)?
        }
        Action::Remove { types } => {
            unpinned = pins::remove(&mut settings, types);
            outcome.unpinned = unpinned.iter().map(|pin| pin.name.clone()).collect();
        }
        Action::Generate | Action::Preview | Action::Check => {}
    }

    let mut program = load_program(job, &settings_file, settings, outcome)?;
    let mut requests = program.requests(&mut outcome.diagnostics);
    if is_add && !outcome.has_errors() {
        let kept = pins::keep(&program, &existing, &requests.functions);
        if !kept.is_empty() {
            outcome.kept = kept.iter().map(|pin| pin.name.clone()).collect();
            let mut settings = program.settings;
            settings.include.extend(kept);
            program = load_program(job, &settings_file, settings, outcome)?;
            outcome.diagnostics.clear();
            requests = program.requests(&mut outcome.diagnostics);
            pins::explain_kept(&outcome.kept, &mut outcome.diagnostics);
        }
    }
    if let Action::Remove { types } = &job.action {
        outcome.diagnostics.extend(pins::after_removal(types, &unpinned, &program.settings, &requests.functions));
    }
    let (plan, answers) = planning::plan(job, &program, &mut requests.functions, &mut outcome.diagnostics);
    outcome.from_compiler = planning::count_answered(&requests.functions, answers.as_ref());
    note_reads(job, &program, outcome);
    let may_be_foreign = job.force || matches!(job.action, Action::Preview);
    if !may_be_foreign && (!requests.is_empty() || existing.is_ours()) {
        outcome.diagnostics.extend(existing.foreign_errors(&outcome.root));
    }
    let edits = job.add_imports.then(|| program.missing_imports(&requests.functions, &mut outcome.diagnostics));
    let edits = edits.unwrap_or_default();
    outcome.judge_warnings();
    let is_refused = outcome.has_errors();
    // A disagreement does not end the run, so that `--check` can still tell of a stale file.
    if job.verifies {
        let mut found = Vec::new();
        let has_compiler_failed = outcome.diagnostics.iter().any(|it| it.code == Code::CompilerFailed);
        let verification = || verify(job, &program, &requests.functions, &plan, answers, &mut found);
        outcome.verification = (!has_compiler_failed).then(verification).flatten();
        outcome.warnings.apply(&mut found);
        outcome.diagnostics.extend(found);
    }
    if is_refused {
        return Ok(());
    }

    let typescript = bagsakan_emit::emit(&plan, &emit_options(&program.settings, requests.shared.clone()))
        .map_err(|error| one(too_large(&error, &requests.functions)))?;
    let generated = Generated::new(&program.settings, typescript).map_err(one)?;
    let status = match () {
        () if requests.is_empty() && !existing.is_ours() => Status::Absent,
        () if existing.is_same_as(&generated) => Status::Unchanged,
        () => Status::Written,
    };
    note_functions(outcome, &requests.functions, (status == Status::Written).then(|| existing.functions()));
    outcome.code = Some(generated.code.clone());
    outcome.declarations.clone_from(&generated.declarations);
    match job.action {
        Action::Check if status == Status::Written => {
            outcome.diff = Some(existing.diff(&generated, &outcome.root));
            return Err(existing.stale_errors(&generated, &outcome.root));
        }
        Action::Preview => {
            outcome.status = if status == Status::Written { Status::Stale } else { status };
            return Ok(());
        }
        _ => {}
    }

    if turn.is_some() {
        Replacement::sweep(existing.paths().chain([&*settings_file.path]).chain(edits.iter().map(|it| &*it.path)));
    }
    // Every file is written in full before any takes its place, so that a full disk changes none.
    let mut replacements = Vec::new();
    if status == Status::Written {
        replacements.extend(existing.replacements(&generated));
    }
    if matches!(job.action, Action::Add { .. } | Action::Remove { .. }) {
        let bytes = settings_file.with_pins(&program.settings.include);
        replacements.extend(bytes.map(|bytes| Replacement::prepare(&settings_file.path, &bytes)));
    }
    replacements.extend(edits.iter().map(|edit| Replacement::prepare(&edit.path, &edit.bytes)));
    let failure = |(path, error): (PathBuf, std::io::Error)| {
        let message = format!("cannot write {}: {error}", display_path(&path, &outcome.root));
        one(Diagnostic::error(Code::WriteFailed, message).help("check the folder's permissions and the free space"))
    };
    let replacements: Vec<Replacement> = replacements.into_iter().collect::<Result<_, _>>().map_err(failure)?;
    Replacement::commit_all(replacements).map_err(failure)?;
    outcome.status = status;
    outcome.edited = edits.iter().map(|edit| display_path(&edit.path, &outcome.root)).collect();
    Ok(())
}

fn note_functions(outcome: &mut Outcome, requests: &[Request], before: Option<Vec<String>>) {
    outcome.functions = requests.iter().map(|request| request.function.clone()).collect();
    let Some(before) = before else { return };
    outcome.added = outcome.functions.iter().filter(|name| before.binary_search(name).is_err()).cloned().collect();
    outcome.removed = before.into_iter().filter(|name| outcome.functions.binary_search(name).is_err()).collect();
}
