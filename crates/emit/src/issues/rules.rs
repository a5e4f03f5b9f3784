//! The issues of constraints, and `@message`.

use bagsakan_shape::{Constrained, Rule, ShapeId, ValueKind};

use super::{Spot, add, explain, explanation, issue_count, mark, report, until_full};
use crate::conditions::{is_kind, item_at};
use crate::issue::Issue;
use crate::js::{Expr, Loop, Stmt, TRUE, all, name, number, string};
use crate::writer::Writer;

/// When a rule is reported.
#[derive(PartialEq)]
enum Stage {
    /// A container's own rules come before what is inside it, and hold whatever that is.
    Before,
    /// A string or number that is not even of the type is not measured as well.
    IfOfType,
    After,
}

fn stage_of(kind: ValueKind, rule: &Rule) -> Stage {
    match (kind, rule) {
        (ValueKind::String | ValueKind::Number | ValueKind::BigInt, _) => Stage::IfOfType,
        (_, Rule::UniqueItems(_)) => Stage::After,
        _ => Stage::Before,
    }
}

/// Gives a message to the issues at a spot since `start`.
pub(super) fn reword(w: &mut Writer, start: Expr, spot: &Spot, message: &str) {
    let call = w.call("rewordIssues", [report(), start, number(spot.steps.len()), string(message)]);
    w.run(call);
}

pub(super) fn constrained(w: &mut Writer, id: ShapeId, constrained: &Constrained, spot: &Spot) {
    let Constrained { inner, rules, refinements, message, kinds, .. } = constrained;
    let start = (message.is_some() || !refinements.is_empty()).then(|| mark(w));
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
    if !refinements.is_empty() {
        // Once there are enough issues the search is cut short, so none is no sign that the value passes.
        let passes = all([issue_count().is(start.clone()), !start.at_least(name(w.runtime("maxIssueCount")))]);
        w.under(passes, |w| {
            for refinement in refinements {
                let function = w.refer(&refinement.function);
                let call =
                    w.call("reportRefinement", [report(), spot.place.clone(), function, string(&refinement.name)]);
                let is_spared = w.is_spared(refinement, kinds, &spot.place);
                w.when(!is_spared, Stmt::Run(call));
            }
        });
    }
    if let Some(message) = message {
        reword(w, start, spot, message);
    }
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
