//! Generates the validator file and puts it in git's index, unless that could cost unstaged work.

mod git;
mod patches;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use bagsakan_project::{Code, Diagnostic, Disk, Place, display_path};

use self::git::Git;
use self::patches::Patches;
use crate::loading::read_settings;
use crate::report::shortened;
use crate::{Action, Job, Outcome, Status, run};

/// `job` must list its inputs. Fails only as `run` does.
pub fn stage(mut job: Job) -> std::io::Result<Outcome> {
    let Ok((_, settings)) = read_settings(&job, &mut Outcome::default()) else { return run(&job) };
    let git = Git::find(&job.folder, &settings.root);
    let outputs = [&*settings.validator_file].into_iter().chain(settings.declarations_file());
    let patches = Patches::find(&git);
    let put_aside: Vec<PathBuf> = outputs.map(real_path).filter(|it| patches.may_change(&git, it)).collect();

    // The runner's patch must still apply, so such a file changes neither in the index nor in the work tree.
    if !put_aside.is_empty() {
        let action = std::mem::replace(&mut job.action, Action::Preview);
        let mut preview = run(&job)?;
        let is_staged = || git.unstaged(&put_aside).is_ok_and(|it| it.is_empty());
        match preview.status {
            Status::Failed => return Ok(preview),
            Status::Unchanged | Status::Absent if is_staged() => job.action = action,
            _ => {
                preview.diagnostics.push(put_aside_error(&git, &preview));
                return Ok(Outcome { status: Status::Failed, added: Vec::new(), removed: Vec::new(), ..preview });
            }
        }
    }

    // As an error, it must come before anything is written or staged.
    if settings.warnings.denies(Code::UnstagedInput) {
        let action = std::mem::replace(&mut job.action, Action::Preview);
        let mut preview = run(&job)?;
        if matches!(preview.status, Status::Stale | Status::Unchanged) {
            preview.diagnostics.extend(unstaged_warning(&git, &preview));
            preview.judge_warnings();
        }
        if preview.has_errors() {
            return Ok(Outcome { status: Status::Failed, added: Vec::new(), removed: Vec::new(), ..preview });
        }
        job.action = action;
    }

    let mut outcome = run(&job)?;
    if matches!(outcome.status, Status::Written | Status::Unchanged) {
        add(&git, &mut outcome);
    }
    Ok(outcome)
}

fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn add(git: &Git, outcome: &mut Outcome) {
    let outputs: Vec<PathBuf> = outcome.outputs.iter().map(|it| real_path(it)).collect();
    match git.add(&outputs) {
        Ok(()) => {
            outcome.is_staged = true;
            let warning = unstaged_warning(git, outcome);
            outcome.diagnostics.extend(warning);
            outcome.judge_warnings();
        }
        Err(cause) => {
            let help = "`--stage` needs git, and a repository that does not ignore the file";
            outcome.diagnostics.push(cannot_stage(outcome, &cause).help(help));
        }
    }
}

fn cannot_stage(outcome: &Outcome, cause: &str) -> Diagnostic {
    let message = format!("cannot stage {}: {cause}", outcome.file.as_deref().unwrap_or_default());
    Diagnostic::error(Code::StageFailed, message)
}

fn put_aside_error(git: &Git, outcome: &Outcome) -> Diagnostic {
    let names: Vec<String> = outcome.outputs.iter().map(|it| display_path(&real_path(it), &git.top)).collect();
    cannot_stage(outcome, "the hook runner could then fail to restore your unstaged changes")
        .help(format!("run `bagsakan`, then `git add {}`, and commit again", names.join(" ")))
}

/// The file is generated from the work tree, so it may be ahead of the sources that are committed with it.
fn unstaged_warning(git: &Git, outcome: &Outcome) -> Option<Diagnostic> {
    let inputs: HashSet<&Path> = outcome.inputs.files.iter().map(PathBuf::as_path).collect();
    let was_input = |path: &Path| outcome.inputs.may_come_to_include(&Disk, path) && !path.exists();
    let mut unstaged = git.unstaged(&[]).ok()?;
    unstaged.retain(|path| inputs.contains(path.as_path()) || was_input(path));
    unstaged.sort_unstable();
    unstaged.dedup();
    let place = Place::new(unstaged.first()?, &"".into(), 0..0);
    let names: Vec<String> = unstaged.iter().map(|path| display_path(path, &outcome.root)).collect();
    let message = format!("the staged validator file was made from unstaged changes too: {}", shortened(&names));
    let help = "stage or stash them if they bear on a validator, or else the commit will fail `--check`";
    Some(Diagnostic::error(Code::UnstagedInput, message).warning().at(place).help(help))
}
