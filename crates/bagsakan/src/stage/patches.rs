//! The patches in which hook runners keep unstaged changes while a hook runs.
//!
//! A runner applies its patch again afterwards. If that fails, pre-commit and lefthook reset the work tree to the index
//! and try once more. So if a hook has staged a file that the patch changes, none of the patch comes back.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::git::Git;

/// Of lefthook and lint-staged, in `.git`.
const IN_REPOSITORY: [&str; 3] =
    ["info/lefthook-unstaged.patch", "info/lefthook-unstaged-all.patch", "lint-staged_unstaged.patch"];

/// pre-commit never deletes a patch, and no hook runs for this long.
const MAX_AGE: Duration = Duration::from_secs(24 * 60 * 60);

pub(super) enum Patches {
    /// The abbreviated ids of the blobs that the patches apply to.
    Against(Vec<String>),
    /// A runner is at work, and its patches cannot be read.
    Unknown,
}

impl Patches {
    pub fn find(git: &Git) -> Self {
        let Some(mut files) = pre_commit_patches() else { return Self::Unknown };
        files.extend(IN_REPOSITORY.iter().filter_map(|name| git.own_path(name)));
        let mut blobs = Vec::new();
        for file in files.iter().filter(|it| is_recent(it)) {
            let Ok(patch) = std::fs::read(file) else { return Self::Unknown };
            blobs.extend(String::from_utf8_lossy(&patch).lines().filter_map(old_blob).map(str::to_owned));
        }
        Self::Against(blobs)
    }

    /// Going by content passes over the patches of other repositories and of earlier commits.
    pub fn may_change(&self, git: &Git, path: &Path) -> bool {
        match self {
            Self::Against(blobs) if blobs.is_empty() => false,
            Self::Against(blobs) => git.staged_blob(path).is_some_and(|id| blobs.iter().any(|it| id.starts_with(it))),
            Self::Unknown => git.staged_blob(path).is_some(),
        }
    }
}

/// `index 21f93c8..b31e313 100644` gives `21f93c8`.
fn old_blob(line: &str) -> Option<&str> {
    Some(line.strip_prefix("index ")?.split_once("..")?.0)
}

fn is_recent(file: &Path) -> bool {
    let modified = file.metadata().and_then(|it| it.modified());
    modified.is_ok_and(|time| time.elapsed().unwrap_or_default() < MAX_AGE)
}

/// `None` under a runner that says it is pre-commit, but has no cache where pre-commit does.
fn pre_commit_patches() -> Option<Vec<PathBuf>> {
    let variable = |name: &str| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    if variable("PRE_COMMIT").is_none() {
        return Some(Vec::new());
    }
    let caches = variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let cache = variable("PRE_COMMIT_HOME").or_else(|| Some(caches?.join("pre-commit")))?;
    let entries = cache.read_dir().ok()?.flatten();
    Some(entries.filter(|it| it.file_name().to_string_lossy().starts_with("patch")).map(|it| it.path()).collect())
}
