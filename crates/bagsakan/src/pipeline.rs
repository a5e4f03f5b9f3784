//! One run: settings → requests → types → text → disk.

use std::path::PathBuf;

use bagsakan_project::{Code, Diagnostic, Kind, Program, Request, SettingsFile, display_path};

use crate::output::{Existing, Replacement};
use crate::pins;

/// Evaluation recurses as deep as types nest. Only the pages that are touched cost memory.
const STACK_SIZE: usize = 256 << 20;
const WORKER_STACK_SIZE: usize = 32 << 20;

#[derive(Debug)]
pub enum Action {
    Generate,
    Check,
    Add { types: Vec<String>, kinds: Vec<Kind>, from: Option<String> },
    Remove { types: Vec<String> },
}

#[derive(Debug)]
pub struct Job {
    pub action: Action,
    /// The folder to start from.
    pub folder: PathBuf,
    pub config: Option<PathBuf>,
    /// Whether to replace a file that bagsakan did not write.
    pub force: bool,
    /// Whether to record how imports resolve.
    pub trace: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// An error stopped the run, and no file changed.
    #[default]
    Failed,
    Written,
    Unchanged,
    /// Nothing is requested, and there is no file of ours.
    Absent,
}

#[derive(Debug, Default)]
pub struct Outcome {
    pub status: Status,
    pub root: PathBuf,
    /// The validator file, relative to the root.
    pub file: Option<String>,
    pub functions: Vec<String>,
    pub added: Vec<String>,
    pub removed: Vec<String>,
    /// What changed in `include`. `kept` were pinned only so that they stay in the file.
    pub pinned: Vec<String>,
    pub kept: Vec<String>,
    pub unpinned: Vec<String>,
    /// From the file as it is to the file as it should be, when a check finds it stale.
    pub diff: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
    pub trace: Vec<String>,
}

impl Outcome {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Fails only if the system has no threads to give.
pub fn run(job: &Job) -> std::io::Result<Outcome> {
    let work = || {
        let mut outcome = Outcome { root: job.folder.clone(), ..Outcome::default() };
        if let Err(errors) = execute(job, &mut outcome) {
            outcome.diagnostics.extend(errors);
        }
        outcome
    };
    // If the host program has set the pool up already, its own serves.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK_SIZE).build_global();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

fn one(diagnostic: Diagnostic) -> Vec<Diagnostic> {
    vec![diagnostic]
}

fn execute(job: &Job, outcome: &mut Outcome) -> Result<(), Vec<Diagnostic>> {
    let is_add = matches!(job.action, Action::Add { .. });
    let settings_file = SettingsFile::open(&job.folder, job.config.as_deref(), is_add).map_err(one)?;
    outcome.root.clone_from(&settings_file.root);
    let mut settings = settings_file.settings(&bagsakan_emit::locales().collect::<Vec<_>>())?;
    outcome.file = Some(display_path(&settings.validator_file, &settings.root));
    let existing = Existing::read(&settings.validator_file).map_err(one)?;
    match &job.action {
        Action::Add { types, kinds, from } => {
            outcome.pinned = pins::add(&mut settings, types, kinds, from.as_deref(), &job.folder)?
        }
        Action::Remove { types } => outcome.unpinned = pins::remove(&mut settings, types),
        Action::Generate | Action::Check => {}
    }

    let mut program = Program::load(settings, job.trace).map_err(one)?;
    let mut requests = program.requests(&mut outcome.diagnostics);
    if is_add && !outcome.has_errors() {
        let kept = pins::keep(&program, &existing, &requests.functions);
        if !kept.is_empty() {
            outcome.kept = kept.iter().map(|pin| pin.name.clone()).collect();
            let mut settings = program.settings;
            settings.include.extend(kept);
            program = Program::load(settings, job.trace).map_err(one)?;
            outcome.diagnostics.clear();
            requests = program.requests(&mut outcome.diagnostics);
            pins::explain_kept(&outcome.kept, &mut outcome.diagnostics);
        }
    }
    if let Action::Remove { types } = &job.action {
        outcome.diagnostics.extend(pins::after_removal(
            types,
            &outcome.unpinned,
            &program.settings,
            &requests.functions,
        ));
    }
    let plan = bagsakan_types::plan(&program, &requests.functions, &mut outcome.diagnostics);
    outcome.trace = program.take_trace();
    let is_foreign = existing.is_foreign() && !job.force;
    if is_foreign && !requests.is_empty() {
        outcome.diagnostics.push(existing.foreign_error(&outcome.root));
    }
    if outcome.has_errors() {
        return Ok(());
    }

    let settings = &program.settings;
    let options = bagsakan_emit::Options {
        max_depth: settings.max_depth,
        max_issues: settings.max_issues,
        locale: settings.locale.clone(),
        report_values: settings.report_values,
        debug: settings.debug,
        short_circuit: None,
        imported: requests.shared.clone(),
    };
    let code = bagsakan_emit::emit(&plan, &options);
    let status = match () {
        () if requests.is_empty() && !existing.is_ours() => Status::Absent,
        () if existing.is_same_as(&code) => Status::Unchanged,
        () => Status::Written,
    };
    note_functions(outcome, &requests.functions, (status == Status::Written).then(|| existing.functions()));
    if matches!(job.action, Action::Check) && status == Status::Written {
        outcome.diff = Some(existing.diff(&code, outcome.file.as_deref().unwrap_or_default()));
        return Err(one(existing.stale_error(&outcome.root)));
    }

    // Both files are written in full before either takes its place, so that a full disk changes neither.
    let mut replacements = Vec::new();
    if status == Status::Written {
        replacements.push(Replacement::prepare(&program.settings.validator_file, code.as_bytes()));
    }
    if matches!(job.action, Action::Add { .. } | Action::Remove { .. }) {
        let bytes = settings_file.with_pins(&program.settings.include);
        replacements.extend(bytes.map(|bytes| Replacement::prepare(&settings_file.path, &bytes)));
    }
    let failure = |(path, error): (PathBuf, std::io::Error)| {
        let message = format!("cannot write {}: {error}", display_path(&path, &outcome.root));
        one(Diagnostic::error(Code::WriteFailed, message).help("check the folder's permissions and the free space"))
    };
    let replacements: Vec<Replacement> = replacements.into_iter().collect::<Result<_, _>>().map_err(failure)?;
    replacements.into_iter().try_for_each(Replacement::commit).map_err(failure)?;
    outcome.status = status;
    Ok(())
}

fn note_functions(outcome: &mut Outcome, requests: &[Request], before: Option<Vec<String>>) {
    outcome.functions = requests.iter().map(|request| request.function.clone()).collect();
    let Some(before) = before else { return };
    outcome.added = outcome.functions.iter().filter(|name| before.binary_search(name).is_err()).cloned().collect();
    outcome.removed = before.into_iter().filter(|name| outcome.functions.binary_search(name).is_err()).collect();
}
