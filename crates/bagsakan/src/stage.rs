//! Puts the validator file in git's index.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use bagsakan_project::{Code, Diagnostic, Place, display_path};

use crate::report::shortened;
use crate::{Job, Outcome, Status};

const PATIENCE: Duration = Duration::from_secs(5);

/// Stages what a run generated. `job` must have listed its inputs.
pub fn stage(job: &Job, outcome: &mut Outcome) {
    if !matches!(outcome.status, Status::Written | Status::Unchanged) {
        return;
    }
    let top = work_tree(job, &outcome.root);
    let outputs: Vec<PathBuf> =
        outcome.outputs.iter().map(|it| dunce::canonicalize(it).unwrap_or_else(|_| it.clone())).collect();
    match add(top, &outputs) {
        Ok(_) => {
            outcome.is_staged = true;
            let warning = unstaged_warning(top, outcome);
            outcome.diagnostics.extend(warning);
        }
        Err(cause) => {
            let message = format!("cannot stage {}: {cause}", outcome.file.as_deref().unwrap_or_default());
            let help = "`--stage` needs git, and a repository that does not ignore the file";
            outcome.diagnostics.push(Diagnostic::error(Code::StageFailed, message).help(help));
        }
    }
}

/// Where to run git. The variables that it gives a hook hold only at the top of the tree in which the hook runs.
fn work_tree<'a>(job: &'a Job, root: &'a Path) -> &'a Path {
    let is_in_hook = ["GIT_DIR", "GIT_INDEX_FILE"].iter().any(|name| std::env::var_os(name).is_some());
    let start = if is_in_hook { &job.folder } else { root };
    start.ancestors().find(|it| it.join(".git").exists()).unwrap_or(start)
}

/// Hook runners start their commands side by side, so another may hold the index for a moment.
fn add(top: &Path, paths: &[PathBuf]) -> Result<String, String> {
    let started = Instant::now();
    loop {
        match git(top, &["add", "--"], paths) {
            Err(cause) if cause.contains(".lock") && started.elapsed() < PATIENCE => {
                std::thread::sleep(Duration::from_millis(20));
            }
            result => return result,
        }
    }
}

/// What git prints, or why it failed.
fn git(folder: &Path, arguments: &[&str], paths: &[impl AsRef<OsStr>]) -> Result<String, String> {
    let mut command = Command::new("git");
    command.current_dir(folder).arg("--literal-pathspecs").args(arguments).args(paths);
    let output = command.output().map_err(|error| format!("git cannot be run: {error}"))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let lines = complaint.lines().take_while(|line| !line.is_empty() && !line.starts_with("hint:"));
    Err(lines.map(|line| line.trim_start_matches("fatal: ")).collect::<Vec<_>>().join(" "))
}

/// The file is generated from the work tree, so it may be ahead of the sources that are committed with it.
fn unstaged_warning(top: &Path, outcome: &Outcome) -> Option<Diagnostic> {
    let listing = git(top, &["ls-files", "-z", "--modified", "--others", "--exclude-standard"], &[""; 0]).ok()?;
    let inputs: HashSet<&Path> = outcome.inputs.files.iter().map(PathBuf::as_path).collect();
    let was_input = |path: &Path| outcome.inputs.may_come_to_include(path) && !path.exists();
    let mut unstaged: Vec<PathBuf> = listing.split_terminator('\0').map(|name| top.join(name)).collect();
    unstaged.retain(|path| inputs.contains(path.as_path()) || was_input(path));
    unstaged.sort_unstable();
    unstaged.dedup();
    let place = Place::new(unstaged.first()?, &"".into(), 0..0);
    let names: Vec<String> = unstaged.iter().map(|path| display_path(path, &outcome.root)).collect();
    let message = format!("the staged validator file was made from unstaged changes too: {}", shortened(&names));
    let help = "stage or stash them if they bear on a validator, or else the commit will fail `--check`";
    Some(Diagnostic::error(Code::UnstagedInput, message).warning().at(place).help(help))
}
