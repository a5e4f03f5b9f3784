//! The issues of constraints, and `@message`.

use bagsakan_shape::{Constrained, Messages, Refinement, Rule, ShapeId, ValueKind};

use super::{Spot, add, explain, explanation, issue_count, mark, report, until_full};
use crate::conditions::{is_kind, item_at};
use crate::issue::Issue;
use crate::js::{Expr, Loop, Stmt, TRUE, all, any, name, number, string};
use crate::writer::Writer;

/// When a rule is reported.
#[derive(PartialEq)]
enum Stage {
    /// A container's own rules come before what is inside it, and hold whatever that is.
    Before,
    /// A string, a number or a date that is not even of the type is not measured as well.
    IfOfType,
    After,
}

fn stage_of(kind: ValueKind, rule: &Rule) -> Stage {
    match (kind, rule) {
        (ValueKind::Array | ValueKind::Set, Rule::UniqueItems(_)) => Stage::After,
        (ValueKind::Array | ValueKind::Set | ValueKind::Map | ValueKind::Object, _) => Stage::Before,
        _ => Stage::IfOfType,
    }
}

/// Gives their messages to the issues at a spot since `start`.
pub(super) fn reword(w: &mut Writer, start: &Expr, spot: &Spot, messages: &Messages) {
    for message in messages.iter() {
        let arguments = [report(), start.clone(), number(spot.steps.len() + message.steps()), string(&message.text)];
        let call = w.call("rewordIssues", arguments.into_iter().chain(message.code.map(string)));
        w.run(call);
    }
}

pub(super) fn constrained(w: &mut Writer, id: ShapeId, constrained: &Constrained, spot: &Spot) {
    let Constrained { inner, rules, refinements, messages, kinds, .. } = constrained;
    let start = (!messages.is_empty() || !refinements.is_empty()).then(|| mark(w));
    let explain_rules = |w: &mut Writer, stage: Stage, is_of_type: bool| {
        for (kind, it) in rules.iter().filter(|(kind, rule)| stage_of(*kind, rule) == stage) {
            let applies = if is_of_type && *kinds == [*kind] { TRUE } else { is_kind(*kind, kinds, &spot.place) };
            rule(w, id, (*kind, it), applies, &spot.present());
        }
    };
    explain_rules(w, Stage::Before, false);
    if !w.graph.takes_anything(*inner) && w.graph.only_issue(*inner).is_some() {
        let (fits, mismatch) = (w.test(*inner, &spot.place), explanation(w, *inner, spot));
        w.when_else(!fits, Stmt::Run(mismatch), |w| explain_rules(w, Stage::IfOfType, true));
    } else {
        explain(w, *inner, spot);
        explain_rules(w, Stage::IfOfType, false);
    }
    explain_rules(w, Stage::After, false);

    let Some(start) = start else { return };
    // Once there are enough issues the search is cut short, so none is no sign that the value passes.
    let passes =
        |w: &mut Writer| all([issue_count().is(start.clone()), !start.at_least(name(w.runtime("maxIssueCount")))]);
    if refinements.iter().any(|it| it.reads.is_some()) {
        let passes = passes(w);
        let passes = w.declare("passes", None, passes);
        for it in refinements {
            let has_its_keys = it.reads.map(|keys| w.fits(keys, &spot.place));
            refine(w, it, any([passes.clone()].into_iter().chain(has_its_keys)), kinds, spot);
        }
    } else if !refinements.is_empty() {
        let passes = passes(w);
        w.under(passes, |w| refinements.iter().for_each(|it| refine(w, it, TRUE, kinds, spot)));
    }
    reword(w, &start, spot, messages);
}

fn refine(w: &mut Writer, refinement: &Refinement, is_due: Expr, kinds: &[ValueKind], spot: &Spot) {
    let function = w.refer(&refinement.function);
    let call = w.call("reportRefinement", [report(), spot.place.clone(), function, string(&refinement.name)]);
    let is_spared = w.is_spared(refinement, kinds, &spot.place);
    w.when(all([is_due, !is_spared]), Stmt::Run(call));
}

fn rule(w: &mut Writer, id: ShapeId, (kind, rule): (ValueKind, &Rule), applies: Expr, spot: &Spot) {
    let issue = Issue::of_rule(&w.words, rule);
    let Rule::UniqueItems(key) = rule else {
        let (holds, call) = (w.rule(id, kind, rule, &spot.place), add(w, spot, issue));
        return w.when(all([applies, !holds]), Stmt::Run(call));
    };
    w.under(applies, |w| {
        let index = w.index();
        let head = Loop::Of(index.clone(), w.repeats(key.as_deref(), &spot.place));
        let call = add(w, &spot.below(index.clone(), item_at(kind, &spot.place, index), ""), issue);
        until_full(w, head, |w| w.run(call));
    });
}
