//! From a job to its program: the steps that every command starts with.

use std::sync::Arc;

use bagsakan_project::{Diagnostic, Disk, Inputs, Program, Settings, SettingsFile};

use crate::job::{Action, Job, Outcome};

/// Evaluation recurses as deep as types nest. Only the pages that are touched cost memory.
const STACK_SIZE: usize = 256 << 20;
const WORKER_STACK_SIZE: usize = 32 << 20;

/// Runs `work` with a new outcome, to which its errors are added. Fails only if the system has no threads to give.
pub(crate) fn attempt<T: Send>(
    job: &Job,
    work: impl FnOnce(&mut Outcome) -> Result<T, Vec<Diagnostic>> + Send,
) -> std::io::Result<(Option<T>, Outcome)> {
    on_large_stack(|| {
        let mut outcome = Outcome { root: job.folder.clone(), ..Outcome::default() };
        let result = work(&mut outcome).map_err(|errors| outcome.diagnostics.extend(errors)).ok();
        (result, outcome)
    })
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    // If the host program has set the pool up already, its own serves.
    let pool = rayon::ThreadPoolBuilder::new().stack_size(WORKER_STACK_SIZE);
    let _ = pool.start_handler(|_| bagsakan_syntax::set_spare_stack(WORKER_STACK_SIZE / 4 * 3)).build_global();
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

pub(crate) fn one(diagnostic: Diagnostic) -> Vec<Diagnostic> {
    vec![diagnostic]
}
