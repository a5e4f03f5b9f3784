//! Reports the types that cannot be the arguments of a language model's tool.

use bagsakan_emit::{Cause, Misfit, tool_schema};
use bagsakan_project::{Code, Diagnostic, Kind, Meaning, Place, Program, Request};
use bagsakan_shape::Plan;

pub(crate) fn diagnose(program: &Program, plan: &Plan, requests: &[Request]) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for function in plan.functions.iter().filter(|it| it.kind == Kind::ToolSchema) {
        let Some(request) = requests.iter().find(|it| it.function == function.name) else { continue };
        let tool = tool_schema(&plan.graph, function.shape);
        diagnostics.extend(tool.misfits.iter().chain(&tool.recursion).map(|it| diagnostic(program, request, it)));
    }
    diagnostics
}

fn diagnostic(program: &Program, request: &Request, Misfit { path, found, cause, origin }: &Misfit) -> Diagnostic {
    let (fault, help) = match cause {
        Cause::RootIsNoObject => {
            ("is not one object type, as a tool's arguments must be".into(), "put it under a key, as in `{ value: … }`")
        }
        Cause::OpenKeys => (
            "takes keys of any name, and a tool's schema must list them all".into(),
            "name the keys, or take a list such as `{ key: string; value: … }[]`",
        ),
        Cause::AnyValue => (
            format!("is `{found}`, and a tool's schema must say what each value is"),
            "give it a narrower type, or take JSON as text: a `string` with `@format json`",
        ),
        Cause::NoData => (
            format!("is `{found}`, which no JSON stands for"),
            "leave it out of the tool's type, or write a `@decoder`",
        ),
        Cause::Recursion => (
            format!("refers back to `{found}`, and the strict modes of Anthropic and Gemini refuse recursion"),
            "for them, take a flat list whose items name their parents; for OpenAI alone, turn this off under `[warnings]`",
        ),
    };
    let declared = origin.map(|it| Place::new(&it.path, &it.text, it.range.clone()));
    let place = declared.or_else(|| program.location_of(request.symbol, Meaning::Type).map(|it| program.place(it)));
    let error = Diagnostic::error(Code::UnfitForTool, format!("`{}{path}` {fault}", request.type_name));
    let error = error.at(place).related("the tool's schema is requested here", request.place.clone()).help(help);
    if *cause == Cause::Recursion { error.warning() } else { error }
}
