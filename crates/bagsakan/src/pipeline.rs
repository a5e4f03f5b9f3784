//! One run, in three steps: analyse the sources, render the validator file, and commit it to the disk.

use std::path::{Path, PathBuf};

use bagsakan_project::{
    Code, Diagnostic, Disk, Inputs, Program, Requests, Settings, SettingsFile, SourceEdit, display_path,
};
use bagsakan_shape::Plan;

use crate::job::{Action, Job, Outcome, Status};
use crate::loading::{attempt, load_program, note_reads, one, read_settings};
use crate::output::{Existing, Generated, Replacement};
use crate::verify::verify;
use crate::{lock, pins, planning, render};

type Step<T> = Result<T, Vec<Diagnostic>>;

/// Fails only if the system has no threads to give.
pub fn run(job: &Job) -> std::io::Result<Outcome> {
    attempt(job, |outcome| execute(job, outcome)).map(|(_, outcome)| outcome)
}

fn execute(job: &Job, outcome: &mut Outcome) -> Step<()> {
    let may_write = !matches!(job.action, Action::Check | Action::Preview);
    let settings_path = SettingsFile::locate(&Disk, &job.folder, job.config.as_deref());
    let turn = settings_path.parent().filter(|_| may_write).and_then(lock::take_turn);
    let (run, settings) = Run::open(job, outcome)?;

    let (program, requests) = match &job.action {
        Action::Add { types, kinds, from } => {
            let mut settings = settings;
            outcome.pinned = pins::add(&mut settings, types, kinds, from.as_deref(), &job.folder)?;
            run.find_keeping_functions(settings, outcome)?
        }
        Action::Remove { types } => run.find_without_pins(settings, types, outcome)?,
        Action::Generate | Action::Preview | Action::Check => run.find(settings, outcome)?,
    };
    let analysis = run.analyse(&program, requests, outcome)?;
    let (generated, status) = run.render(&program.settings, &analysis, outcome)?;
    outcome.status = match (&job.action, status) {
        (Action::Check, Status::Written) => {
            outcome.diff = Some(run.existing.diff(&generated, &outcome.root));
            return Err(run.existing.stale_errors(&generated, &outcome.root));
        }
        (Action::Preview, Status::Written) => Status::Stale,
        (Action::Check | Action::Preview, _) => status,
        _ => {
            let generated = (status == Status::Written).then_some(&generated);
            run.commit(&program.settings, generated, &analysis.edits, turn.is_some())?;
            outcome.edited = analysis.edits.iter().map(|edit| display_path(&edit.path, &outcome.root)).collect();
            status
        }
    };
    if job.is_last {
        std::mem::forget((program, analysis, generated));
    }
    Ok(())
}

/// A job, and the files that it may replace.
struct Run<'j> {
    job: &'j Job,
    settings_file: SettingsFile,
    existing: Existing,
}

/// What the sources ask for, worked out without an error.
struct Analysis {
    requests: Requests,
    plan: Plan,
    /// The sources that are to be given an import.
    edits: Vec<SourceEdit>,
}

impl<'j> Run<'j> {
    fn open(job: &'j Job, outcome: &mut Outcome) -> Step<(Self, Settings)> {
        let (settings_file, settings) = read_settings(job, outcome)?;
        outcome.file = Some(display_path(&settings.validator_file, &settings.root));
        let existing = Existing::read(&settings).map_err(one).inspect_err(|errors| {
            outcome.inputs = Inputs::of_failure(&Disk, &settings_file.path, Some(&settings), errors);
        })?;
        outcome.outputs = existing.paths().map(Path::to_owned).collect();
        Ok((Self { job, settings_file, existing }, settings))
    }

    /// Reads the project, and finds its requests.
    fn find(&self, settings: Settings, outcome: &mut Outcome) -> Step<(Program, Requests)> {
        let program = load_program(self.job, &self.settings_file, settings, outcome)?;
        let requests = program.requests(&mut outcome.diagnostics);
        Ok((program, requests))
    }

    /// As `find`, but pins the functions of the existing file that nothing requests.
    fn find_keeping_functions(&self, settings: Settings, outcome: &mut Outcome) -> Step<(Program, Requests)> {
        let (program, requests) = self.find(settings, outcome)?;
        let kept =
            if outcome.has_errors() { Vec::new() } else { pins::keep(&program, &self.existing, &requests.functions) };
        if kept.is_empty() {
            return Ok((program, requests));
        }
        outcome.kept = kept.iter().map(|pin| pin.name.clone()).collect();
        outcome.diagnostics.clear();
        let mut settings = program.settings;
        settings.include.extend(kept);
        self.find(settings, outcome).inspect(|_| pins::explain_kept(&outcome.kept, &mut outcome.diagnostics))
    }

    /// As `find`, but unpins some types first.
    fn find_without_pins(
        &self,
        mut settings: Settings,
        types: &[String],
        outcome: &mut Outcome,
    ) -> Step<(Program, Requests)> {
        let unpinned = pins::remove(&mut settings, types);
        outcome.unpinned = unpinned.iter().map(|pin| pin.name.clone()).collect();
        let (program, requests) = self.find(settings, outcome)?;
        outcome.diagnostics.extend(pins::after_removal(types, &unpinned, &program.settings, &requests.functions));
        Ok((program, requests))
    }

    /// Works the requested types out. Its errors are in the outcome already.
    fn analyse(&self, program: &Program, mut requests: Requests, outcome: &mut Outcome) -> Step<Analysis> {
        let job = self.job;
        let (plan, answers) = planning::plan(job, program, &mut requests.functions, &mut outcome.diagnostics);
        outcome.from_compiler = planning::count_answered(&requests.functions, answers.as_ref());
        note_reads(job, program, outcome);
        let may_be_foreign = job.force || matches!(job.action, Action::Preview);
        if !may_be_foreign && (!requests.is_empty() || self.existing.is_ours()) {
            outcome.diagnostics.extend(self.existing.foreign_errors(&outcome.root));
        }
        let edits = job.add_imports.then(|| program.missing_imports(&requests.functions, &mut outcome.diagnostics));
        outcome.judge_warnings();
        let is_refused = outcome.has_errors();
        // A disagreement does not end the run, so that `--check` can still tell of a stale file.
        if job.verifies && outcome.diagnostics.iter().all(|it| it.code != Code::CompilerFailed) {
            let mut found = Vec::new();
            outcome.verification = verify(job, program, &requests.functions, &plan, answers, &mut found);
            outcome.warnings.apply(&mut found);
            outcome.diagnostics.extend(found);
        }
        if is_refused { Err(Vec::new()) } else { Ok(Analysis { requests, plan, edits: edits.unwrap_or_default() }) }
    }

    /// What the files should hold, and what committing that would do to them.
    fn render(&self, settings: &Settings, analysis: &Analysis, outcome: &mut Outcome) -> Step<(Generated, Status)> {
        let Analysis { requests, plan, .. } = analysis;
        let typescript =
            render::typescript(settings, plan, requests.shared.clone(), &requests.functions).map_err(one)?;
        let generated = Generated::new(settings, typescript).map_err(one)?;
        let status = match () {
            () if requests.is_empty() && !self.existing.is_ours() => Status::Absent,
            () if self.existing.is_same_as(&generated) => Status::Unchanged,
            () => Status::Written,
        };
        outcome.functions = requests.functions.iter().map(|request| request.function.clone()).collect();
        if status == Status::Written {
            let (before, after) = (self.existing.functions(), &outcome.functions);
            outcome.added = after.iter().filter(|name| before.binary_search(name).is_err()).cloned().collect();
            outcome.removed = before.into_iter().filter(|name| after.binary_search(name).is_err()).collect();
        }
        outcome.code = Some(generated.code.clone());
        outcome.declarations.clone_from(&generated.declarations);
        Ok((generated, status))
    }

    /// Writes the validator file if it is given, the pins and the sources. `is_alone` says that no other run is under way.
    fn commit(
        &self,
        settings: &Settings,
        generated: Option<&Generated>,
        edits: &[SourceEdit],
        is_alone: bool,
    ) -> Step<()> {
        let Self { job, settings_file, existing } = self;
        let writes_pins = matches!(job.action, Action::Add { .. } | Action::Remove { .. });
        // The compiler can take long enough for an editor, or a run that gave up waiting, to get there first.
        if writes_pins && settings_file.has_changed() {
            let message = format!("{} changed during the run", display_path(&settings_file.path, &settings.root));
            return Err(one(
                Diagnostic::error(Code::WriteFailed, message).help("nothing was written; run the command again")
            ));
        }
        if is_alone {
            Replacement::sweep(existing.paths().chain([&*settings_file.path]).chain(edits.iter().map(|it| &*it.path)));
        }
        // Every file is written in full before any takes its place, so that a full disk changes none.
        let mut replacements = generated.map(|it| existing.replacements(it)).unwrap_or_default();
        if writes_pins {
            let bytes = settings_file.with_pins(&settings.include);
            replacements.extend(bytes.map(|bytes| Replacement::prepare(&settings_file.path, &bytes)));
        }
        replacements.extend(edits.iter().map(|edit| Replacement::prepare(&edit.path, &edit.bytes)));
        let failure = |(path, error): (PathBuf, std::io::Error)| {
            let message = format!("cannot write {}: {error}", display_path(&path, &settings.root));
            one(Diagnostic::error(Code::WriteFailed, message).help("check the folder's permissions and the free space"))
        };
        let replacements: Vec<Replacement> = replacements.into_iter().collect::<Result<_, _>>().map_err(failure)?;
        Replacement::commit_all(replacements).map_err(failure)
    }
}
