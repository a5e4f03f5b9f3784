//! The back end for issues: functions that say what is wrong with a value that its guard has refused.
//!
//! They find faults with the guard's own conditions. The function of a shape that cannot recurse is called only for a
//! value that has failed; any other is called for every value, so that recursive data is walked once.

mod containers;
mod describe;
mod rules;
mod unions;

use bagsakan_shape::{Shape, ShapeId};

use crate::code::Test;
use crate::quote::quote;
use crate::writer::{Body, Role, Writer};

impl Writer<'_> {
    /// An expression for the issues of `value`.
    pub fn issues_of(&mut self, id: ShapeId) -> String {
        let (max_issues, max_depth) = (self.options.max_issues, self.options.max_depth);
        format!(
            "{}({}, value, {max_issues}, {max_depth})",
            self.runtime.name("issues/collect"),
            self.helper(Role::Explain, id)
        )
    }

    pub fn explain_body(&mut self, id: ShapeId, body: &mut Body) {
        if let Some(code) = self.only_issue(id) {
            let issue = self.issue(code, id);
            return body.code.line(&[&issue]);
        }
        match self.graph.shape(id) {
            Shape::Union(_) => self.explain_union(id, body),
            Shape::Constrained(constrained) => self.explain_constrained(id, constrained, body),
            Shape::All(parts) => self.explain_all(id, parts, body),
            _ => self.explain_container(id, body),
        }
    }

    /// A call that adds an issue about `value`, which should have fitted a shape.
    fn issue(&mut self, code: &str, id: ShapeId) -> String {
        let expected = if code == "type" { self.describe(id) } else { self.choices(id) };
        self.issue_with(code, &[&expected])
    }

    fn issue_with(&mut self, code: &str, texts: &[&str]) -> String {
        let texts: Vec<String> = texts.iter().map(|text| quote(text)).collect();
        format!("{}(report, value, '{code}', {})", self.runtime.name("issues/add-issue"), texts.join(", "))
    }

    /// A call that reports on `value` as a shape.
    fn explanation(&mut self, id: ShapeId) -> String {
        match self.only_issue(id) {
            Some(code) => self.issue(code, id),
            None => format!("{}(value, report)", self.helper(Role::Explain, id)),
        }
    }

    /// When the value at `place` is worth reporting on. `None` is always.
    fn is_suspect(&mut self, id: ShapeId, place: &str) -> Option<Test> {
        (!self.recursion.reaches_gate(id)).then(|| !self.test(id, place, ""))
    }

    /// Declares a variable for the number of issues so far.
    fn mark(&mut self, body: &mut Body) -> String {
        let start = self.local(body, "start");
        body.code.line(&["const ", &start, " = report.issues.length"]);
        start
    }

    fn explain_all(&mut self, id: ShapeId, parts: &[ShapeId], body: &mut Body) {
        // What the members say of a value that is not even the right built-in or class is beside the point.
        let (members, carriers): (Vec<ShapeId>, Vec<ShapeId>) =
            parts.iter().partition(|&&it| matches!(self.graph.shape(it), Shape::Object(_)));
        let kinds: Vec<Test> = carriers.iter().map(|&it| self.spelled_out(it, "value", "")).collect();
        let issue = self.issue("type", id);
        body.code.when(&!Test::all(kinds), &format!("return {issue}"));
        let inner: Vec<ShapeId> =
            carriers.into_iter().filter(|&it| self.only_issue(it).is_none()).chain(members).collect();
        let start = (inner.len() > 1).then(|| self.mark(body));
        for part in inner {
            let (is_suspect, explanation) = (self.is_suspect(part, "value"), self.explanation(part));
            body.code.when_any(is_suspect, &explanation);
        }
        if let Some(start) = start {
            body.code.line(&[self.runtime.name("issues/drop-repeats"), "(report, ", &start, ")"]);
        }
    }
}
