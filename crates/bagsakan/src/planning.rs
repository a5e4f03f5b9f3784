//! Works out the requested types: natively where that can be done, and by the project's compiler where not.

use std::collections::HashSet;
use std::path::Path;

use bagsakan_project::answers::{Answers, Declarations, Question};
use bagsakan_project::{Code, Compiler, Diagnostic, Kind, Meaning, Program, Request, SHARED_NAMES, SymbolId};
use bagsakan_shape::Plan;
use bagsakan_types::{Method, Planned};
use serde_json::Value;

use crate::job::Job;
use crate::render;

pub(crate) const INSTALL: &str = "install `typescript` in the project";

/// The plan, and the compiler's answers if it was asked. The optional requests that are refused leave `requests`.
pub(crate) fn plan(
    job: &Job,
    program: &Program,
    requests: &mut Vec<Request>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Plan, Option<Answers>) {
    let (Planned { mut plan, diagnostics: found, .. }, answers) = first_plan(job, program, requests);
    diagnostics.extend(found);
    // The shapes of a refused type would bear on the names and the sharing of helpers, so the rest is planned afresh.
    while plan.functions.len() < requests.len() && !diagnostics.iter().any(Diagnostic::is_error) {
        let planned: HashSet<&str> = plan.functions.iter().map(|function| function.name.as_str()).collect();
        requests.retain(|request| planned.contains(request.function.as_str()));
        let method = answers.as_ref().map_or(Method::Alone, |it| method_with(program, it));
        let mut again = bagsakan_types::plan(program, requests, method);
        // Mostly these are the same warnings. But a type near a limit may have passed on the work done for another.
        again.diagnostics.retain(|new| diagnostics.iter().all(|known| known.message != new.message));
        diagnostics.extend(again.diagnostics);
        plan = again.plan;
    }
    diagnostics.extend(crate::tools::diagnose(program, &plan, requests));
    diagnostics.extend(crate::mocks::diagnose(program, &plan, requests));
    (plan, answers)
}

/// How many of the requested types the compiler gave.
pub(crate) fn count_answered(requests: &[Request], answers: Option<&Answers>) -> usize {
    let is_answered = |symbol: &SymbolId| answers.is_some_and(|it| it.by_symbol.contains_key(symbol));
    requests.iter().map(|it| it.symbol).filter(is_answered).collect::<HashSet<_>>().len()
}

fn method_with<'a>(program: &Program, answers: &'a Answers) -> Method<'a> {
    if program.settings.compiler == Compiler::Always {
        Method::AnswersOnly(answers)
    } else {
        Method::WithAnswers(answers)
    }
}

/// The types that a run takes from the compiler. This does not start it.
pub(crate) fn asked_types(program: &Program, requests: &[Request]) -> HashSet<SymbolId> {
    let questions = usable_compiler(program).map(|_| questions(program, requests).0);
    questions.into_iter().flatten().map(|it| it.symbol).collect()
}

fn usable_compiler(program: &Program) -> Option<&Path> {
    program.compiler_folder().filter(|_| program.settings.compiler != Compiler::Never)
}

/// What is to be asked, and what bagsakan made of the requests by itself.
fn questions(program: &Program, requests: &[Request]) -> (Vec<Question>, Planned) {
    let planned = bagsakan_types::plan(program, requests, Method::BeforeAsking);
    let mut questions = planned.questions.clone();
    if program.settings.compiler == Compiler::Always {
        let mut seen: HashSet<SymbolId> = questions.iter().map(|it| it.symbol).collect();
        let others = requests.iter().map(|it| it.symbol).filter(|&it| seen.insert(it) && program.is_askable(it));
        questions.extend(others.map(|symbol| Question { symbol, suspects: Vec::new() }));
    }
    (questions, planned)
}

fn first_plan(job: &Job, program: &Program, requests: &[Request]) -> (Planned, Option<Answers>) {
    let Some(compiler) = usable_compiler(program) else { return (without_compiler(program, requests), None) };
    let (questions, native) = questions(program, requests);
    if questions.is_empty() {
        return (native, None);
    }
    match job.compilers.ask(compiler, program, &declarations(program), &questions) {
        Ok(answers) => (bagsakan_types::plan(program, requests, method_with(program, &answers)), Some(answers)),
        Err(failure) => {
            // With more patience, bagsakan may yet do without it.
            let mut alone = bagsakan_types::plan(program, requests, Method::Alone);
            let needed = if program.settings.compiler == Compiler::Always { &questions } else { &alone.questions };
            if let Some(first) = needed.first() {
                alone.diagnostics.retain(|it| it.code != Code::UnknowableType);
                let failure = failure.related("it was asked for this type", program.place_of_type(first.symbol));
                alone.diagnostics.push(failure);
            }
            (alone, None)
        }
    }
}

fn without_compiler(program: &Program, requests: &[Request]) -> Planned {
    let mut planned = bagsakan_types::plan(program, requests, Method::Alone);
    let remedy = match program.settings.compiler {
        Compiler::Never => "take `compiler = \"never\"` out of the settings",
        _ => INSTALL,
    };
    for error in planned.diagnostics.iter_mut().filter(|it| it.code == Code::UnknowableType) {
        error.help = error.help.take().map(|help| format!("{remedy}, so that the compiler can be asked; or {help}"));
    }
    if program.settings.compiler == Compiler::Always && !requests.is_empty() {
        let message = "`compiler = \"always\"` takes every type from the project's TypeScript, and there is none";
        planned.diagnostics.push(Diagnostic::error(Code::CompilerFailed, message).help(INSTALL));
    }
    planned
}

/// The validator file's exports, as far as they follow from the requests: an inferred type may come from calling one.
pub(crate) fn declarations(program: &Program) -> Declarations {
    let shared = SHARED_NAMES.map(String::from).into();
    let declare = |request: Request| (request.function.clone(), declaration(program, &request), request.symbol);
    Declarations {
        shared: render::typescript(&program.settings, &Plan::default(), shared, &[]).unwrap_or_default(),
        functions: program.requests(&mut Vec::new()).functions.into_iter().map(declare).collect(),
    }
}

fn declaration(program: &Program, Request { function, kind, type_name, symbol, .. }: &Request) -> String {
    // No such type is declared, so whatever rests on it is refused, and not taken for `any`.
    const UNKNOWN: &str = "__NotGeneratedYet";
    let spelled = program.route(*symbol, Meaning::Type, Some(type_name)).map_or(UNKNOWN.to_owned(), |route| {
        let module = route.module.map(|it| format!("import({})", Value::from(it)));
        module.into_iter().chain(route.path).collect::<Vec<_>>().join(".")
    });
    let result = match kind {
        Kind::Validate => format!("value is {spelled}"),
        Kind::Assert => format!("asserts value is {spelled}"),
        Kind::Check | Kind::SafeParse | Kind::SafeCoerce => format!("ValidationResult<{spelled}>"),
        Kind::Parse | Kind::Coerce => spelled,
        Kind::Serialize => UNKNOWN.to_owned(),
        Kind::Stringify => "string".to_owned(),
        Kind::Mock => {
            return format!("export declare function {function}(overrides?: unknown, options?: unknown): {spelled}");
        }
        Kind::Schema | Kind::CoerceSchema | Kind::ToolSchema => {
            let types = format!("{{ readonly input: {UNKNOWN}; readonly output: {spelled} }}");
            let result = format!("{{ value: {spelled}; issues?: undefined }} | {{ issues: ValidationIssue[] }}");
            return format!(
                "export declare const {function}: {{ readonly '~standard': {{ readonly version: 1; readonly vendor: string; \
                 readonly types?: {types} | undefined; readonly validate: (value: unknown) => {result} }} }}"
            );
        }
    };
    format!("export declare function {function}(value: unknown): {result}")
}
