//! `--verify`: holds the shapes that the validator file is written from against those of the project's compiler.

use std::collections::{BTreeMap, HashMap, HashSet};

use bagsakan_project::answers::{Answers, Question};
use bagsakan_project::{Code, Compiler, Diagnostic, Program, Request, SymbolId};
use bagsakan_shape::{Aspects, Comparison, Difference, Plan, ShapeId};
use bagsakan_types::Method;

use crate::job::{Job, Verdict, Verified};
use crate::planning::{INSTALL, declarations};

/// One cause can show in thousands of places of a large type.
const MAX_DIFFERENCES: usize = 20;

/// `answers` are those that `plan` was made with. `None` means that the compiler cannot be asked, which is an error.
pub(crate) fn verify(
    job: &Job,
    program: &Program,
    requests: &[Request],
    plan: &Plan,
    answers: Option<Answers>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<Verified>> {
    let shapes = shapes_by_function(plan);
    let mut by_type: BTreeMap<SymbolId, Vec<&Request>> = BTreeMap::new();
    requests.iter().for_each(|request| by_type.entry(request.symbol).or_default().push(request));
    let is_answered = |it: &Request| answers.as_ref().is_some_and(|answers| answers.by_symbol.contains_key(&it.symbol));

    // A function that copies needs all that the others need of a shape, and more.
    let mut subjects: Vec<&Request> =
        by_type.values().filter_map(|it| it.iter().copied().max_by_key(|it| copies(it))).collect();
    subjects.retain(|it| shapes.contains_key(it.function.as_str()));
    subjects.sort_by_key(|it| &it.function);
    let (answered, others): (Vec<&Request>, Vec<&Request>) = subjects.into_iter().partition(|it| is_answered(it));
    let (to_ask, built_in): (Vec<&Request>, Vec<&Request>) =
        others.into_iter().partition(|it| program.is_askable(it.symbol));

    let new_answers = ask(job, program, &to_ask).map_err(|failure| diagnostics.push(failure)).ok()?;
    let mut verdicts = compare(program, plan, &to_ask, &new_answers, diagnostics);
    match &answers {
        // The plan is then the compiler's alone, and what bagsakan would have made of the types concerns nobody.
        _ if program.settings.compiler == Compiler::Always => {
            verdicts.extend(answered.iter().map(|it| (it.symbol, Verdict::Agrees)))
        }
        Some(answers) => verdicts.extend(compare(program, plan, &answered, answers, diagnostics)),
        None => {}
    }
    for request in built_in {
        diagnostics.push(unverified(
            program,
            request,
            "it is a type of the standard library, which bagsakan reads itself",
        ));
        verdicts.insert(request.symbol, Verdict::Unverified);
    }

    let mut seen = HashSet::new();
    let verified = |request: &Request| Verified {
        type_name: request.type_name.clone(),
        functions: by_type[&request.symbol].iter().map(|it| it.function.clone()).collect(),
        is_from_compiler: is_answered(request),
        verdict: verdicts.get(&request.symbol).copied().unwrap_or(Verdict::Refused),
    };
    Some(requests.iter().filter(|it| seen.insert(it.symbol)).map(verified).collect())
}

fn copies(request: &Request) -> bool {
    request.kind.copies()
}

fn shapes_by_function(plan: &Plan) -> HashMap<&str, ShapeId> {
    plan.functions.iter().map(|it| (it.name.as_str(), it.shape)).collect()
}

/// `compiler = "never"` is about generating, so it does not stop this.
fn ask(job: &Job, program: &Program, requests: &[&Request]) -> Result<Answers, Diagnostic> {
    if requests.is_empty() {
        return Ok(Answers::default());
    }
    let Some(compiler) = program.compiler_folder() else {
        let message = "`--verify` compares each type with the project's TypeScript, and there is none";
        return Err(Diagnostic::error(Code::CompilerFailed, message).help(INSTALL));
    };
    let questions: Vec<Question> =
        requests.iter().map(|it| Question { symbol: it.symbol, suspects: Vec::new() }).collect();
    job.compilers.ask(compiler, program, &declarations(program), &questions)
}

fn compare(
    program: &Program,
    plan: &Plan,
    requests: &[&Request],
    answers: &Answers,
    diagnostics: &mut Vec<Diagnostic>,
) -> HashMap<SymbolId, Verdict> {
    // As optional ones, their errors would be worded as types that `exportAll` leaves out.
    let requests: Vec<Request> = requests.iter().map(|&it| Request { is_optional: false, ..it.clone() }).collect();
    let theirs = bagsakan_types::plan(program, &requests, Method::AnswersOnly(answers));
    let (own_shapes, their_shapes) = (shapes_by_function(plan), shapes_by_function(&theirs.plan));
    let mut comparisons: HashMap<Aspects, Comparison> = HashMap::new();
    let mut verdict_on = |request: &Request| {
        let function = request.function.as_str();
        let Some((&own, &other)) = own_shapes.get(function).zip(their_shapes.get(function)) else {
            let refusal = theirs.refusals.get(function).map(|&at| &theirs.diagnostics[at]);
            let cause = refusal.map_or("the compiler gave no type for it", |it| &it.message);
            let place = refusal.and_then(|it| it.place.as_deref().cloned());
            diagnostics.push(unverified(program, request, cause).related("the compiler's side stops here", place));
            return Verdict::Unverified;
        };
        let mut differences = |tags: bool, limit: usize| {
            let aspects = Aspects { copies: copies(request), tags };
            let start = || Comparison::new(&plan.graph, &theirs.plan.graph, aspects);
            comparisons.entry(aspects).or_insert_with(start).differences(own, other, limit)
        };
        let Some(first) = differences(true, 1).pop() else { return Verdict::Agrees };
        let differences = differences(false, MAX_DIFFERENCES + 1);
        // The compiler knows no tags. bagsakan puts them on its types too, and either side may be the one that errs.
        if differences.is_empty() {
            let cause = format!("its tags are not the same on the compiler's type: {}", describe(request, &first));
            let help = "the types agree otherwise; see that the functions check the tags, and report this as a bug in bagsakan";
            diagnostics.push(unverified(program, request, &cause).help(help));
            return Verdict::Unverified;
        }
        diagnostics.extend(differences.iter().take(MAX_DIFFERENCES).map(|it| disagreement(program, request, it)));
        if let Some(last) = diagnostics.last_mut().filter(|_| differences.len() > MAX_DIFFERENCES) {
            last.message += &format!("; only the first {MAX_DIFFERENCES} differences of a type are shown");
        }
        Verdict::Differs
    };
    requests.iter().map(|request| (request.symbol, verdict_on(request))).collect()
}

fn describe(request: &Request, Difference { path, readings: [own, theirs] }: &Difference) -> String {
    format!("at `{}{path}` bagsakan reads {own}, and the compiler {theirs}", request.type_name)
}

fn disagreement(program: &Program, request: &Request, difference: &Difference) -> Diagnostic {
    about(program, request, Diagnostic::error(Code::CompilerDisagrees, describe(request, difference)))
        .help("set `compiler = \"always\"` to take the compiler's reading, and report this type as a bug in bagsakan")
}

fn unverified(program: &Program, request: &Request, cause: &str) -> Diagnostic {
    let message = format!("`{}` is not verified: {cause}", request.type_name);
    about(program, request, Diagnostic::error(Code::UnverifiedType, message).warning())
        .help("its functions rest on bagsakan's reading alone; if `tsc` reports an error in the type, correct that")
}

/// At the type's declaration, or at the request where that is in no file.
fn about(program: &Program, request: &Request, diagnostic: Diagnostic) -> Diagnostic {
    let location = program.location_of(request.symbol, bagsakan_project::Meaning::Type);
    let declared = location.filter(|it| !program.file(it.file).is_in_memory()).map(|it| program.place(it));
    diagnostic.at(declared.filter(|it| it.path.is_absolute()).or_else(|| request.place.clone()))
}
