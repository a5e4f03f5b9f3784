//! Takes the optional requests that were refused out of a run.

use std::collections::HashSet;

use bagsakan_project::{Diagnostic, Program, Request};
use bagsakan_shape::Plan;

/// Drops the requests that `plan` has no function for, and plans the rest afresh: the shapes of a refused type would
/// otherwise bear on the names and the sharing of helpers. With an error in `diagnostics`, nothing is done.
pub(crate) fn drop_refused(
    program: &Program,
    mut plan: Plan,
    requests: &mut Vec<Request>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Plan {
    while plan.functions.len() < requests.len() && !diagnostics.iter().any(Diagnostic::is_error) {
        let planned: HashSet<&str> = plan.functions.iter().map(|function| function.name.as_str()).collect();
        requests.retain(|request| planned.contains(request.function.as_str()));
        let mut again = Vec::new();
        plan = bagsakan_types::plan(program, requests, &mut again);
        // Mostly these are the same warnings. But a type near a limit may have passed on the work done for another.
        again.retain(|new| diagnostics.iter().all(|known| known.message != new.message));
        diagnostics.extend(again);
    }
    plan
}
