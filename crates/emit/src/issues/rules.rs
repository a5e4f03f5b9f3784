//! The issues of constraints, and `@message`.

use bagsakan_shape::{Constrained, Rule, Shape, ShapeId, ValueKind};

use crate::code::Test;
use crate::guard::is_kind;
use crate::names::Usage;
use crate::quote::quote;
use crate::writer::{Body, Writer};

impl<'a> Writer<'a> {
    /// The `@message` that stands for a shape.
    pub(super) fn message_of(&self, id: ShapeId) -> Option<&'a str> {
        let [only] = self.main_members(id)[..] else { return None };
        if let Shape::Constrained(constrained) = self.graph.shape(only) { constrained.message.as_deref() } else { None }
    }

    pub(super) fn explain_constrained(&mut self, id: ShapeId, constrained: &Constrained, body: &mut Body) {
        let Constrained { inner, rules, refinements, message, kinds } = constrained;
        let start = (message.is_some() || !refinements.is_empty()).then(|| self.mark(body)).unwrap_or_default();
        let is_scalar = |kind: ValueKind| matches!(kind, ValueKind::String | ValueKind::Number | ValueKind::BigInt);
        let stage = |(kind, rule): &(ValueKind, Rule)| (is_scalar(*kind), matches!(rule, Rule::UniqueItems(_)));
        let at_stage = |wanted: (bool, bool)| rules.iter().filter(move |it| stage(it) == wanted);

        // A container's own rules come before what is inside it, and hold whatever that is.
        at_stage((false, false))
            .for_each(|(kind, rule)| self.explain_rule(id, *kind, rule, Some(is_kind(*kind, kinds, "value")), body));
        let has_scalar_rules = at_stage((true, false)).next().is_some();
        let is_suspect = self.is_suspect(*inner, "value");
        let is_known = has_scalar_rules && is_suspect.is_some() && !self.takes_anything(*inner);
        let explanation = (!self.takes_anything(*inner)).then(|| self.explanation(*inner)).unwrap_or_default();
        match is_suspect {
            // A string or number that is not even of the type is not measured as well.
            Some(fails) if is_known => {
                body.code.open_if(&fails);
                body.code.line(&[&explanation]);
                body.code.otherwise();
            }
            _ if explanation.is_empty() => {}
            is_suspect => body.code.when_any(is_suspect, &explanation),
        }
        for (kind, rule) in at_stage((true, false)) {
            self.explain_rule(
                id,
                *kind,
                rule,
                (!is_known || *kinds != [*kind]).then(|| is_kind(*kind, kinds, "value")),
                body,
            );
        }
        if is_known {
            body.code.close();
        }
        at_stage((false, true))
            .for_each(|(kind, rule)| self.explain_rule(id, *kind, rule, Some(is_kind(*kind, kinds, "value")), body));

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
                let is_taken = (!refinement.spared.is_empty()).then(|| !self.any_of(&refinement.spared, "value", ""));
                body.code.when_any(is_taken, &call);
            }
            body.code.close();
        }
        if let Some(message) = message {
            body.code.line(&[self.runtime.name("issues/reword"), "(report, ", &start, ", 0, ", &quote(message), ")"]);
        }
    }

    fn explain_rule(&mut self, id: ShapeId, kind: ValueKind, rule: &Rule, applies: Option<Test>, body: &mut Body) {
        let (tag, detail) = (rule.tag(), rule.text());
        let expected = format!("@{tag} {detail}");
        let expected = expected.trim_end();
        if let (Rule::UniqueItems(key), Some(applies)) = (rule, &applies) {
            let index = self.local(body, "i");
            let head = format!("const {index} of {}", self.repeats(key.as_deref(), "value"));
            let item = if kind == ValueKind::Set { format!("[...value][{index}]") } else { format!("value[{index}]") };
            let call = self.report_at(&index, &item, &[tag, expected].map(quote));
            body.code.open_if(applies);
            return self.in_block(body, &[], |this, body| {
                this.explain_loop(&head, &[&index], body, |_, body| body.code.line(&[&call]))
            });
        }
        let issue = match rule {
            Rule::Flags(_) => self.issue_with("value", &[expected]),
            Rule::AtLeastOne(keys) => self.issue_with(tag, &[expected, &keys.join(", ")]),
            _ => self.issue_with(tag, &[expected, &detail]),
        };
        let fails = !self.rule(id, kind, rule, "value");
        body.code.when(&Test::all(applies.into_iter().chain([fails])), &issue);
    }
}
