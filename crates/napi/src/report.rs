//! An outcome as the `Report` of npm/src/addon.ts.

use std::path::PathBuf;

use bagsakan::in_memory::Script;
use bagsakan::report::{diagnostic_json, plain};
use bagsakan::{Outcome, Status};
use serde_json::{Value, json};

fn paths<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Value {
    paths.into_iter().map(|path| path.to_string_lossy()).collect()
}

pub fn to_json(outcome: &Outcome, script: Option<&Script>) -> String {
    let Outcome { root, diagnostics, .. } = outcome;
    let shown = |errors: bool| -> Value {
        diagnostics.iter().filter(|it| it.is_error() == errors).map(|it| plain(it, root)).collect()
    };
    let report = json!({
        "root": root.to_string_lossy(),
        "outputs": paths(&outcome.outputs),
        "inputs": paths(&outcome.inputs.files),
        "folders": paths(&outcome.inputs.folders),
        "code": outcome.code,
        "declarations": outcome.declarations,
        "changed": matches!(outcome.status, Status::Written | Status::Stale),
        "functions": outcome.functions,
        "diagnostics": diagnostics.iter().map(|it| diagnostic_json(it, root)).collect::<Value>(),
        "errors": shown(true),
        "warnings": shown(false),
        "script": script.map(Script::to_json),
    });
    report.to_string()
}
