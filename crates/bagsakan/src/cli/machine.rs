//! Reports for programs: JSON, and GitHub's workflow commands.

use std::io::Write;
use std::path::{Path, PathBuf};

pub use bagsakan::report::diagnostic_json;
use bagsakan::report::{severity, with_place};
use bagsakan::{Diagnostic, Listed, Outcome, Status, Verified, display_path};
use serde_json::{Value, json};

pub fn json(outcome: &Outcome) -> Value {
    let mut report = json!({
        "file": outcome.file,
        "changed": outcome.status == Status::Written,
        "functions": outcome.functions,
        "fromCompiler": outcome.from_compiler,
        "added": outcome.added,
        "removed": outcome.removed,
        "edited": outcome.edited,
        "diff": outcome.diff,
        "diagnostics": outcome.diagnostics.iter().map(|it| diagnostic_json(it, &outcome.root)).collect::<Value>(),
    });
    if let Some(types) = &outcome.verification {
        let entry = |it: &Verified| {
            json!({
                "type": it.type_name,
                "functions": it.functions,
                "fromCompiler": it.is_from_compiler,
                "verdict": it.verdict.name(),
            })
        };
        report["verification"] = types.iter().map(entry).collect();
    }
    report
}

pub fn list(listed: &[Listed], root: &Path) -> Value {
    let entry = |it: &Listed| {
        json!({
            "function": it.function,
            "kind": it.kind.name(),
            "type": with_place(json!({ "name": it.type_name }), it.declaration.as_ref(), root),
            "fromCompiler": it.is_from_compiler,
            "places": it.requests.iter().map(|place| with_place(json!({}), Some(place), root)).collect::<Value>(),
        })
    };
    listed.iter().map(entry).collect()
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
