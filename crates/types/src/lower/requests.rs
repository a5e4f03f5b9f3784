//! Takes each request to its function, or to the errors and the question that it ends in.

use std::collections::VecDeque;

use bagsakan_project::answers::{Answer, Answers, CompilerError, Question};
use bagsakan_project::{Code, Diagnostic, Location, Meaning, Place, Program, Request, SymbolId};
use bagsakan_shape::{Function, Plan, ShapeId, Step};
use bagsakan_syntax::Span;
use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};

use super::spell::Speller;
use super::{Lowerer, naming};
use crate::checker::{Answering, Checker, OriginSyntax};
use crate::model::{Doubt, Fault, Result};

#[derive(Clone, Copy)]
pub enum Method<'a> {
    /// With no compiler to turn to.
    Alone,
    /// Before the compiler is asked, which is quicker than a long comparison of two types.
    BeforeAsking,
    WithAnswers(&'a Answers),
    /// Every part of every type as the compiler gave it, even where bagsakan could work it out.
    AnswersOnly(&'a Answers),
}

pub struct Planned {
    /// A request that is refused has no function here, and an entry in `diagnostics`.
    pub plan: Plan,
    pub diagnostics: Vec<Diagnostic>,
    /// The refused types that the compiler may be able to work out, each once.
    pub questions: Vec<Question>,
    /// For each function that is refused, the position of its first entry in `diagnostics`.
    pub refusals: FxHashMap<String, usize>,
}

/// A fault that a request reaches, with the shortest way there, such as `Account.profile → Profile.look`.
type Reached = (Fault, String);

struct Lowered {
    id: Result,
    shape: ShapeId,
    faults: Vec<Reached>,
}

/// Works out the requested types.
pub fn plan(program: &Program, requests: &[Request], method: Method) -> Planned {
    let (arena, origin_syntax) = (Bump::new(), OriginSyntax::default());
    let mut checker = Checker::new(program, &arena);
    checker.is_hasty = matches!(method, Method::BeforeAsking);
    let answers = if let Method::WithAnswers(it) | Method::AnswersOnly(it) = method { Some(it) } else { None };
    let is_answers_only = matches!(method, Method::AnswersOnly(_));
    if let Some(answers) = answers {
        let asked: Vec<SymbolId> = requests.iter().map(|it| it.symbol).collect();
        let native = if is_answers_only { FxHashSet::default() } else { natively_sound(program, answers, &asked) };
        checker.answering = Some(Box::new(Answering::new(&checker, answers, &asked, native, &origin_syntax)));
    }
    let mut lowerer = Lowerer::new(checker);
    let mut speller = Speller::default();
    let (mut functions, mut diagnostics, mut questions) = (Vec::new(), Vec::new(), Vec::new());
    let mut refusals = FxHashMap::default();
    // The kinds that copy need more of a shape, and come first so that the others can share theirs.
    let (copying, judging): (Vec<&Request>, Vec<&Request>) = requests.iter().partition(|it| it.kind.copies());
    for request in copying.into_iter().chain(judging) {
        lowerer.copies = request.kind.copies();
        let answer = answers.and_then(|it| it.by_symbol.get(&request.symbol));
        let (Lowered { id, shape, faults }, errors) = lowerer.lower_request(request, answer, is_answers_only);
        if let (Ok(id), []) = (id, &errors[..]) {
            let spelling = speller.request(&mut lowerer.checker, request, id);
            let (name, type_name) = (request.function.clone(), request.type_name.clone());
            functions.push(Function { name, kind: request.kind, type_name, spelling, shape });
            lowerer.warn_of_hollows(request, shape);
            diagnostics.extend(answer.map(|it| lowerer.warnings_for(request, it)).unwrap_or_default());
        }
        let doubt_of = |(fault, _): &Reached| lowerer.checker.doubt(*fault);
        if faults.iter().any(|it| doubt_of(it).is_some()) && program.is_askable(request.symbol) {
            let wrong = faults.iter().filter(|it| doubt_of(it) == Some(Doubt::LooksWrong));
            let places = wrong.filter_map(|(fault, _)| lowerer.checker.diagnostic(*fault).place.as_deref());
            questions.push(Question {
                symbol: request.symbol,
                suspects: places.filter_map(|it| program.spot_at(it)).collect(),
            });
        }
        refusals.extend((!errors.is_empty()).then(|| (request.function.clone(), diagnostics.len())));
        diagnostics.extend(errors.into_iter().map(|error| request.refusal(error)));
    }
    let mut seen = FxHashSet::default();
    questions.retain(|it| seen.insert(it.symbol));
    diagnostics.append(&mut lowerer.tag_diagnostics);
    diagnostics.extend(lowerer.checker.warnings.into_values());
    let plan = Plan { graph: lowerer.graph, functions, local_types: speller.local_types };
    Planned { plan, diagnostics, questions, refusals }
}

/// Of the declarations that some answers name, those that bagsakan can work out whole by itself.
fn natively_sound(program: &Program, answers: &Answers, asked: &[SymbolId]) -> FxHashSet<SymbolId> {
    let arena = Bump::new();
    let mut lowerer = Lowerer::new(Checker::new(program, &arena));
    lowerer.checker.is_hasty = true;
    let (mut sound, mut seen) = (FxHashSet::default(), FxHashSet::default());
    let mut queue: VecDeque<_> = asked.iter().filter_map(|it| answers.by_symbol.get(it)).map(|it| it.root).collect();
    while let Some(node) = queue.pop_front().map(|it| &answers.nodes[it as usize]) {
        let declared = node.declared.as_ref().filter(|it| !it.is_generic);
        let symbol = declared.and_then(|it| program.symbol_at(&it.place, Meaning::Type));
        let mut is_sound = |symbol: &SymbolId| {
            let Lowered { faults, .. } = lowerer.lower_declaration(*symbol, "", None);
            faults.iter().all(|(fault, _)| lowerer.checker.doubt(*fault).is_none())
        };
        match symbol.filter(|it| !answers.by_symbol.contains_key(it) && is_sound(it)) {
            Some(symbol) => _ = sound.insert(symbol),
            None => queue.extend(node.children.iter().filter(|&&it| seen.insert(it))),
        }
    }
    sound
}

impl Lowerer<'_> {
    fn lower_request(
        &mut self,
        request: &Request,
        answer: Option<&Answer>,
        is_answers_only: bool,
    ) -> (Lowered, Vec<Diagnostic>) {
        let lowered = self.lower_declaration(request.symbol, &request.type_name, answer);
        let first_error = lowered.faults.iter().find(|(it, _)| self.checker.doubt(*it) == Some(Doubt::CompilerError));
        let Some(answer) = answer.filter(|it| !it.errors.is_empty() || first_error.is_some()) else {
            let errors = self.errors_for(request, &lowered.faults);
            return (lowered, errors);
        };
        let program = self.checker.program;
        let mut own = self.lower_declaration(request.symbol, &request.type_name, None);
        // It may have been asked only to save time, and an error elsewhere must then not cost its function.
        if own.faults.is_empty() && !is_answers_only {
            return (own, Vec::new());
        }
        // Where bagsakan finds the same error, or `@ts-ignore` hides the compiler's, its own words say more.
        let reported: Vec<Diagnostic> = answer.errors.iter().map(|it| compiler_error(program, it)).collect();
        let line_of = |error: &Diagnostic| error.place.as_deref().map(|it| (it.path.clone(), it.line_start()));
        own.faults.retain(|(fault, _)| {
            let line = line_of(self.checker.diagnostic(*fault));
            self.checker.doubt(*fault) == Some(Doubt::LooksWrong)
                && (reported.is_empty() || reported.iter().any(|it| line_of(it) == line))
        });
        let chain = first_error.map_or(&request.type_name, |(_, chain)| chain);
        let errors = match (&own.faults[..], &reported[..]) {
            ([], []) => self.errors_for(request, &lowered.faults),
            ([], _) => reported.into_iter().map(|error| self.needed_for(error, request, chain)).collect(),
            (own, _) => self.errors_for(request, own),
        };
        (lowered, errors)
    }

    fn lower_declaration(&mut self, symbol: SymbolId, name: &str, answer: Option<&Answer>) -> Lowered {
        self.checker.reset_steps();
        self.checker.here = None;
        let id = match answer {
            Some(answer) => self.checker.answered_declaration(symbol, answer.root),
            None => self.checker.declared_type(symbol, Vec::new()),
        };
        let first = self.origins.len();
        let shape = self.lower_all(id);
        let faults = self.faults_under(shape, name);
        if faults.iter().any(|(fault, _)| self.checker.is_limit(*fault)) {
            // The limit also failed the sound parts that were still to be lowered, which other requests may share.
            self.ids.retain(|_, shape| shape.index() <= first);
        }
        self.check_defaults();
        Lowered { id, shape, faults }
    }

    fn faults_under(&self, root: ShapeId, name: &str) -> Vec<Reached> {
        let mut came_from: FxHashMap<ShapeId, Option<(ShapeId, Step)>> = FxHashMap::from_iter([(root, None)]);
        let mut queue = VecDeque::from_iter((!self.faults.is_empty()).then_some(root));
        let (mut faults, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(next) = queue.pop_front() {
            if let Some(&fault) = self.faults.get(&next)
                && let error = self.checker.diagnostic(fault)
                && seen.insert((&error.message, error.place.as_ref().map(|it| (&it.path, it.range.start))))
            {
                let mut steps: Vec<(ShapeId, Step)> =
                    std::iter::successors(came_from[&next], |(parent, _)| came_from[parent]).collect();
                steps.reverse();
                faults.push((fault, naming::chain(&self.graph, name, &steps)));
            }
            for (step, child) in self.graph.shape(next).children() {
                came_from.entry(child).or_insert_with(|| {
                    queue.push_back(child);
                    Some((next, step))
                });
            }
        }
        faults
    }

    fn errors_for(&self, request: &Request, faults: &[Reached]) -> Vec<Diagnostic> {
        let error = |(fault, chain): &Reached| self.needed_for(self.checker.diagnostic(*fault).clone(), request, chain);
        faults.iter().map(error).collect()
    }

    fn needed_for(&self, mut error: Diagnostic, request: &Request, chain: &str) -> Diagnostic {
        let program = self.checker.program;
        error.message = format!("{} (needed for `{}`: {chain})", error.message, request.function);
        let declaration = || program.location_of(request.symbol, Meaning::Type).map(|it| program.place(it));
        match error.place {
            Some(_) => error.related("asked for here", request.place.clone()),
            None => error.at(request.place.clone()).related("declared here", declaration()),
        }
    }

    /// The rules that a user may expect an answered type to have, and that it does not.
    fn warnings_for(&mut self, request: &Request, answer: &Answer) -> Vec<Diagnostic> {
        let (program, Request { function, type_name, .. }) = (self.checker.program, request);
        let mut warnings = Vec::from_iter(answer.schema.as_ref().map(|spot| {
            let message =
                format!("`{function}` follows the type of this schema's output, and not the schema's own rules");
            let place = program.place(program.location_at(spot));
            let place = Place::new(&place.path, &place.text, place.range.start..place.range.start + "typeof".len());
            Diagnostic::error(Code::RulesNotInType, message).warning().at(place).help(
                "rules such as `.min(3)` are no part of a type; repeat them as tags (`/** @minLength 3 */`), or set \
                 rules-not-in-type = \"off\" under [warnings]",
            )
        }));
        for origin in &answer.untraced {
            let (file, tags) = self.checker.tags_at(origin);
            let Some(tag) = tags.iter().next().filter(|_| self.checker.tags_ride(tags, file)) else { continue };
            let message = format!("the compiler does not say which part of `{type_name}` comes from this key");
            let warning =
                Diagnostic::error(Code::IgnoredTag, format!("`{function}` does not check these tags: {message}"));
            let help = format!(
                "repeat them on the type, as in `type {type_name} = … & {{ /** @{} {} */ key: … }}`",
                tag.name, tag.text
            );
            warnings.push(warning.warning().at(program.place(Location { file, span: tag.span })).help(help));
        }
        warnings
    }
}

fn compiler_error(program: &Program, CompilerError { place, end, message }: &CompilerError) -> Diagnostic {
    let file = program.file_at(&place.file);
    if program.is_validator_file(file) {
        let message = "this type is inferred from a generated function whose signature is not known before generating";
        return Diagnostic::error(Code::UnknowableType, message)
            .help("write the return type of the function that calls it, or export the type that it is for");
    }
    Diagnostic::error(Code::InvalidType, message)
        .at(program.place(Location { file, span: Span::new(place.offset, *end) }))
        .help("correct it, or put `/** @unchecked */` on the property or type to accept anything there")
}
