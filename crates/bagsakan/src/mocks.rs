//! Reports the types, and the parts of types, that no value can be made up for.

use std::collections::HashMap;

use bagsakan_mock::{Finding, Obstacle, Recipes};
use bagsakan_project::{Code, Diagnostic, Kind, Place, Program, Request};
use bagsakan_shape::Plan;

pub(crate) fn diagnose(program: &Program, plan: &Plan, requests: &[Request]) -> Vec<Diagnostic> {
    let mocks = || plan.functions.iter().filter(|it| it.kind == Kind::Mock);
    let recipes = Recipes::new(&plan.graph, mocks().map(|it| it.shape));
    let requests: HashMap<&str, &Request> = requests.iter().map(|it| (it.function.as_str(), it)).collect();
    let mut diagnostics = Vec::new();
    for function in mocks() {
        let Some(request) = requests.get(function.name.as_str()) else { continue };
        diagnostics.extend(recipes.findings(function.shape).into_iter().map(|it| diagnostic(program, request, it)));
    }
    diagnostics
}

fn diagnostic(program: &Program, request: &Request, finding: Finding) -> Diagnostic {
    let (reason, help) = match finding.obstacle {
        Obstacle::NoValue => ("its type has no value".into(), "make it optional, or give it a type that has values"),
        Obstacle::Endless => (
            "each value would have to hold another".into(),
            "make one of these keys optional or nullable, or let a list on the way be empty",
        ),
        Obstacle::Rules(tags) => (
            format!("found no value that meets `{tags}`"),
            "correct the rules; if some value does meet them, show it in an `@example`",
        ),
        Obstacle::TooFew(needed, found) => (
            format!("it needs {needed} different values, and only {found} can be made"),
            "ask for fewer, or widen their type",
        ),
        Obstacle::Class(name) => (
            format!("only its own constructor can make a `{name}`"),
            "export a function that makes one from data, and tag it `/** @decoder */`",
        ),
    };
    let Request { function, type_name, .. } = request;
    let outcome = if finding.is_fatal { "cannot make up" } else { "does without" };
    let message = format!("`{function}` {outcome} `{type_name}{}`: {reason}", finding.path);
    let declared = finding.origin.map(|it| Place::new(&it.path, &it.text, it.range.clone()));
    let error =
        Diagnostic::error(Code::Unmockable, message).at(declared.or_else(|| program.place_of_type(request.symbol)));
    let error = error.related("asked for here", request.place.clone()).help(help);
    if finding.is_fatal { error } else { error.warning() }
}
