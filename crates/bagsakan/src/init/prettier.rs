//! Lists the validator file in `.prettierignore`. No comment in a file makes Prettier pass over all of it.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use bagsakan_project::{Disk, System, display_path};

use crate::output::WriteError;

const IGNORE_FILE: &str = ".prettierignore";

/// oxfmt reads the same file.
const PACKAGES: [&str; 2] = ["prettier", "oxfmt"];
const SETTINGS_STARTS: [&str; 4] = [".prettierrc", "prettier.config.", IGNORE_FILE, ".oxfmtrc"];

/// The new content of each `.prettierignore` that should list `output` and does not.
///
/// Prettier reads only that of the folder it runs in, which in a monorepo may be the package's or the repository's.
pub(super) fn ignore_files(root: &Path, output: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>, WriteError> {
    let is_top = |it: &Path| it.join(".git").exists() || is_workspace_root(it);
    let levels = root.ancestors().position(is_top).unwrap_or(0) + 1;
    let mut edits = Vec::new();
    for folder in root.ancestors().take(levels).filter(|it| uses_prettier(it)) {
        let path = folder.join(IGNORE_FILE);
        let before = match std::fs::read(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err((path, error)),
            read => read.unwrap_or_default(),
        };
        edits.extend(with_entry(before, &display_path(output, folder)).map(|bytes| (path, bytes)));
    }
    Ok(edits)
}

fn is_workspace_root(folder: &Path) -> bool {
    folder.join("pnpm-workspace.yaml").exists()
        || Disk.read_json(&folder.join("package.json")).is_some_and(|it| it.get("workspaces").is_some())
}

fn uses_prettier(folder: &Path) -> bool {
    let manifest = Disk.read_json(&folder.join("package.json")).unwrap_or_default();
    let tables = [&manifest, &manifest["dependencies"], &manifest["devDependencies"]];
    PACKAGES.iter().any(|name| tables.iter().any(|it| it.get(name).is_some()))
        || Disk.names_in(folder).iter().any(|name| SETTINGS_STARTS.iter().any(|start| name.starts_with(start)))
}

/// `None` if the file is listed already.
fn with_entry(mut bytes: Vec<u8>, file: &str) -> Option<Vec<u8>> {
    let escape = |it: char| if "[]*?\\!#".contains(it) { format!("\\{it}") } else { it.to_string() };
    let entry: String = file.chars().map(escape).collect();
    let text = String::from_utf8_lossy(&bytes);
    if text.lines().any(|line| line.trim().trim_start_matches(['\u{feff}', '/']) == entry) {
        return None;
    }
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let gap = if text.is_empty() || text.ends_with('\n') { "" } else { newline };
    // Without the slash, `validators.ts` would match in every folder.
    bytes.extend(format!("{gap}/{entry}{newline}").bytes());
    Some(bytes)
}
