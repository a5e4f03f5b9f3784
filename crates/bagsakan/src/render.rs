//! From a plan to the text of the validator file.

use bagsakan_emit::TooLarge;
use bagsakan_project::{Code, Diagnostic, Request, Settings};
use bagsakan_shape::Plan;

/// `shared` are the names, such as `formatIssues`, that the file exports in any case. `requests` give an error its place.
pub(crate) fn typescript(
    settings: &Settings,
    plan: &Plan,
    shared: Vec<String>,
    requests: &[Request],
) -> Result<String, Diagnostic> {
    bagsakan_emit::emit(plan, &emit_options(settings, shared)).map_err(|error| too_large(&error, requests))
}

fn emit_options(settings: &Settings, imported: Vec<String>) -> bagsakan_emit::Options {
    bagsakan_emit::Options {
        max_depth: settings.max_depth,
        max_issues: settings.max_issues,
        locale: settings.locale.clone(),
        report_values: settings.report_values,
        debug: settings.debug,
        short_circuit: settings.short_circuit.clone(),
        imported,
    }
}

fn too_large(TooLarge { weights }: &TooLarge, requests: &[Request]) -> Diagnostic {
    const MAX_NAMED: usize = 5;
    const MIB: f64 = (1 << 20) as f64;
    let place = |name: &str| requests.iter().find(|it| it.function == name).and_then(|it| it.place.clone());
    let heaviest: Vec<String> = weights
        .iter()
        .take(MAX_NAMED)
        .map(|(name, size)| format!("`{name}` ({:.1} MiB)", *size as f64 / MIB))
        .collect();
    let (limit, heaviest) = (bagsakan_emit::MAX_SIZE as f64 / MIB, heaviest.join(", "));
    let message = format!("the validator file would be over {limit} MiB; the heaviest until then: {heaviest}");
    Diagnostic::error(Code::LimitExceeded, message)
        .at(weights.first().and_then(|(name, _)| place(name)))
        .help("ask for the part of the type that you need, or mark the rest `/** @unchecked */`")
}
