//! Reports for programs: JSON, and GitHub's workflow commands.

use std::io::Write;
use std::path::{Path, PathBuf};

use bagsakan::{Diagnostic, Outcome, Place, Status, display_path};
use serde_json::{Value, json};

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn with_place(mut object: Value, place: Option<&Place>, root: &Path) -> Value {
    let (line, column) = place.map(Place::line_and_column).unzip();
    object["file"] = place.map(|place| display_path(&place.path, root)).into();
    object["line"] = line.into();
    object["column"] = column.into();
    object
}

pub fn diagnostic_json(diagnostic: &Diagnostic, root: &Path) -> Value {
    let object =
        json!({ "severity": severity(diagnostic), "code": diagnostic.code.name(), "message": diagnostic.message });
    let mut object = with_place(object, diagnostic.place.as_deref(), root);
    object["help"] = diagnostic.help.clone().into();
    object["related"] = diagnostic
        .related
        .iter()
        .map(|(label, place)| with_place(json!({ "message": label }), Some(place), root))
        .collect();
    object
}

pub fn json(outcome: &Outcome) {
    let report = json!({
        "file": outcome.file,
        "changed": outcome.status == Status::Written,
        "functions": outcome.functions,
        "added": outcome.added,
        "removed": outcome.removed,
        "diff": outcome.diff,
        "diagnostics": outcome.diagnostics.iter().map(|it| diagnostic_json(it, &outcome.root)).collect::<Vec<_>>(),
    });
    let _ = writeln!(std::io::stdout(), "{report}");
}

fn escape_message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}

pub fn annotation(diagnostic: &Diagnostic, root: &Path) -> String {
    // GitHub reads paths from the top of the repository, which in a monorepo is above the root.
    let workspace = std::env::var_os("GITHUB_WORKSPACE").map(PathBuf::from).filter(|it| root.starts_with(it));
    let base = workspace.as_deref().unwrap_or(root);
    let place = diagnostic.place.as_ref().map(|place| {
        let (line, column) = place.line_and_column();
        format!("file={},line={line},col={column},", escape_property(&display_path(&place.path, base)))
    });
    let related = diagnostic.related.iter().map(|(label, place)| {
        let (line, column) = place.line_and_column();
        format!("{}:{line}:{column}: {label}", display_path(&place.path, base))
    });
    let lines: Vec<String> =
        [diagnostic.message.clone()].into_iter().chain(related).chain(diagnostic.help.clone()).collect();
    let (severity, code) = (severity(diagnostic), diagnostic.code.name());

    format!("::{severity} {}title=bagsakan {code}::{}", place.unwrap_or_default(), escape_message(&lines.join("\n")))
}

pub fn github(outcome: &Outcome) {
    let mut stdout = std::io::stdout().lock();
    outcome.diagnostics.iter().for_each(|it| _ = writeln!(stdout, "{}", annotation(it, &outcome.root)));
}
