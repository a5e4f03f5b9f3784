//! Runs git.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(5);

pub(super) struct Git {
    /// The top of the work tree.
    pub top: PathBuf,
}

impl Git {
    /// The variables that git gives a hook hold only at the top of the tree in which the hook runs.
    pub fn find(current_folder: &Path, root: &Path) -> Self {
        let is_in_hook = ["GIT_DIR", "GIT_INDEX_FILE"].iter().any(|name| std::env::var_os(name).is_some());
        let start = if is_in_hook { current_folder } else { root };
        Self { top: start.ancestors().find(|it| it.join(".git").exists()).unwrap_or(start).to_owned() }
    }

    /// Hook runners start their commands side by side, so another may hold the index for a moment.
    pub fn add(&self, paths: &[PathBuf]) -> Result<(), String> {
        let started = Instant::now();
        loop {
            match self.run(&["add", "--"], paths) {
                Err(cause) if cause.contains(".lock") && started.elapsed() < PATIENCE => {
                    std::thread::sleep(Duration::from_millis(20));
                }
                result => return result.map(drop),
            }
        }
    }

    /// The id of what the index has for a file, if it has anything.
    pub fn staged_blob(&self, path: &Path) -> Option<String> {
        let entry = self.run(&["ls-files", "--stage", "--"], &[path]).ok()?;
        entry.split(' ').nth(1).map(str::to_owned)
    }

    /// Those of `paths` that differ from the index or are new to it. With no paths, all such files.
    pub fn unstaged(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
        let listing = self.run(&["ls-files", "-z", "--modified", "--others", "--exclude-standard", "--"], paths)?;
        Ok(listing.split_terminator('\0').map(|name| self.top.join(name)).collect())
    }

    /// The place of a name in `.git`, which a linked work tree spreads over two folders.
    pub fn own_path(&self, name: &str) -> Option<PathBuf> {
        let path = self.run(&["rev-parse", "--git-path"], &[name]).ok()?;
        Some(self.top.join(path.trim_end_matches('\n')))
    }

    /// What git prints, or why it failed.
    fn run(&self, arguments: &[&str], paths: &[impl AsRef<OsStr>]) -> Result<String, String> {
        let mut command = Command::new("git");
        command.current_dir(&self.top).arg("--literal-pathspecs").args(arguments).args(paths);
        let output = command.output().map_err(|error| format!("git cannot be run: {error}"))?;
        if output.status.success() {
            return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
        }
        let complaint = String::from_utf8_lossy(&output.stderr);
        let lines = complaint.lines().take_while(|line| !line.is_empty() && !line.starts_with("hint:"));
        Err(lines.map(|line| line.trim_start_matches("fatal: ")).collect::<Vec<_>>().join(" "))
    }
}
