//! The issues of constraints, and `@message`.

use bagsakan_shape::{Constrained, Rule, Shape, ShapeId, ValueKind};

use super::Spot;
use crate::code::Test;
use crate::guard::is_kind;
use crate::names::Usage;
use crate::quote::quote;
use crate::writer::{Body, Writer};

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

impl<'a> Writer<'a> {
    /// The `@message` that stands for a shape.
    pub fn message_of(&self, id: ShapeId) -> Option<&'a str> {
        let [only] = self.main_members(id)[..] else { return None };
        if let Shape::Constrained(constrained) = self.graph.shape(only) { constrained.message.as_deref() } else { None }
    }

    /// Gives a message to the issues at a spot since `start`.
    pub(super) fn reword(&mut self, start: &str, spot: &Spot, message: &str, body: &mut Body) {
        body.code.line(&[&format!(
            "{}(report, {start}, {}, {})",
            self.runtime.name("issues/reword"),
            spot.steps.len(),
            quote(message)
        )]);
    }

    pub(super) fn explain_constrained(&mut self, id: ShapeId, constrained: &Constrained, spot: &Spot, body: &mut Body) {
        let Constrained { inner, rules, refinements, message, kinds, .. } = constrained;
        let start = if message.is_some() || !refinements.is_empty() { self.mark(body) } else { String::new() };
        let explain_rules = |this: &mut Self, stage: Stage, is_of_type: bool, body: &mut Body| {
            for (kind, rule) in rules.iter().filter(|(kind, rule)| stage_of(*kind, rule) == stage) {
                let applies = (!is_of_type || *kinds != [*kind]).then(|| is_kind(*kind, kinds, &spot.place));
                this.explain_rule(id, (*kind, rule), applies, &spot.present(), body);
            }
        };
        explain_rules(self, Stage::Before, false, body);
        let is_plain = !self.takes_anything(*inner) && self.only_issue(*inner).is_some();
        if let Some(fails) = is_plain.then(|| self.is_suspect(*inner, &spot.place)).flatten() {
            body.code.open_if(&fails);
            body.code.line(&[&self.explanation(*inner, spot)]);
            self.otherwise(body, |this, body| explain_rules(this, Stage::IfOfType, true, body));
        } else {
            self.explain(*inner, spot, body);
            explain_rules(self, Stage::IfOfType, false, body);
        }
        explain_rules(self, Stage::After, false, body);

        // Once there are enough issues the search is cut short, so none is no sign that the value passes.
        if !refinements.is_empty() {
            body.code.open_if(&Test::all([
                Test::equal("report.issues.length", &start),
                !Test::at_least(&start, "report.maxIssues"),
            ]));
            for refinement in refinements {
                let function = self.names.refer(&refinement.function, Usage::Value);
                let call = format!(
                    "{}(report, value, {function}, {})",
                    self.runtime.name("issues/report-refinement"),
                    quote(&refinement.name)
                );
                let spared = self.spared(refinement, kinds, "value");
                let is_taken = (!spared.is_empty()).then(|| !Test::any(spared));
                body.code.when_any(is_taken, &call);
            }
            body.code.close();
        }
        if let Some(message) = message {
            self.reword(&start, spot, message, body);
        }
    }

    /// The code of a broken rule, what it expects, and what goes into its message.
    pub fn rule_issue(&self, rule: &Rule) -> (&'static str, String, String) {
        let expected = format!("@{} {}", rule.tag(), rule.text()).trim_end().to_owned();
        match rule {
            Rule::Flags(mask) => ("value", expected, self.words().message("flags", &format!("{mask:#b}"))),
            Rule::AtLeastOne(keys) => (rule.tag(), expected, keys.join(", ")),
            _ => (rule.tag(), expected, rule.text()),
        }
    }

    fn explain_rule(
        &mut self,
        id: ShapeId,
        (kind, rule): (ValueKind, &Rule),
        applies: Option<Test>,
        spot: &Spot,
        body: &mut Body,
    ) {
        let ((tag, expected, detail), place) = (self.rule_issue(rule), &spot.place);
        if let (Rule::UniqueItems(key), Some(applies)) = (rule, &applies) {
            let index = self.local(body, "i");
            let head = format!("const {index} of {}", self.repeats(key.as_deref(), place));
            let item =
                if kind == ValueKind::Set { format!("[...{place}][{index}]") } else { format!("{place}[{index}]") };
            let issue = self.issue_with(&spot.below(&index, &item, ""), tag, &expected, "");
            body.code.open_if(applies);
            return self.in_block(body, &[], |this, body| {
                this.explain_loop(&head, &[&index], body, |_, body| body.code.line(&[&issue]))
            });
        }
        let issue = self.issue_with(spot, tag, &expected, &detail);
        let fails = !self.rule(id, kind, rule, place);
        body.code.when(&Test::all(applies.into_iter().chain([fails])), &issue);
    }
}
