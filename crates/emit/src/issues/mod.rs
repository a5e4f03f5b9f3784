//! The back end for issues: functions that say what is wrong with a value that its guard has refused.
//!
//! They find faults with the guard's own conditions. The function of a shape that cannot recurse is called only for a
//! value that has failed; any other is called for every value, so that recursive data is walked once.

mod containers;
mod describe;
mod rules;
mod unions;

use bagsakan_shape::{Shape, ShapeId};

pub(crate) use self::containers::{TieIssue, lengths_of};
pub(crate) use self::describe::list_choices;
pub(crate) use self::unions::read_path;
use crate::code::Test;
use crate::quote::quote;
use crate::writer::{Body, Role, Writer};

/// A place in the value that a function was given.
#[derive(Clone)]
struct Spot {
    /// The expression that reads it.
    place: String,
    /// Expressions for the keys and positions that lead there.
    steps: Vec<String>,
    /// The object that holds it, if it is a required key that may turn out to be missing.
    owner: Option<String>,
    /// What a variable for it would be called.
    hint: String,
}

impl Spot {
    fn value() -> Self {
        Self { place: "value".into(), steps: Vec::new(), owner: None, hint: String::new() }
    }

    fn below(&self, step: &str, place: &str, hint: &str) -> Self {
        Self { place: place.into(), steps: [&self.steps[..], &[step.into()]].concat(), owner: None, hint: hint.into() }
    }

    /// The same place, now that something is known to be there.
    fn present(&self) -> Self {
        Self { owner: None, ..self.clone() }
    }

    fn path(&self) -> String {
        format!("[{}]", self.steps.join(", "))
    }
}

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
        match self.graph.shape(id) {
            _ if self.only_issue(id).is_some() => body.code.line(&[&self.explanation(id, &Spot::value())]),
            Shape::Union(_) => self.explain_union(id, body),
            Shape::Constrained(constrained) => self.explain_constrained(id, constrained, &Spot::value(), body),
            Shape::All(parts) => self.explain_all(id, parts, body),
            _ => self.explain_container(id, body),
        }
    }

    /// A call that adds an issue. `detail` goes into its message.
    fn issue_with(&mut self, spot: &Spot, code: &str, expected: &str, detail: &str) -> String {
        let (function, owner) = match &spot.owner {
            Some(owner) => (self.runtime.name("issues/add-key-issue"), format!("{owner}, ")),
            None => (self.runtime.name("issues/add-issue"), String::new()),
        };
        let message = self.words().message(code, detail);
        format!(
            "{function}(report, {owner}{}, {}, '{code}', {}, {})",
            spot.path(),
            spot.place,
            quote(expected),
            quote(&message)
        )
    }

    /// A call that adds an issue about a value that should have fitted a shape.
    fn issue(&mut self, spot: &Spot, code: &str, id: ShapeId) -> String {
        let expected = self.expected(id, code);
        self.issue_with(spot, code, &expected, &expected)
    }

    /// A call that reports on a value as a shape.
    fn explanation(&mut self, id: ShapeId, spot: &Spot) -> String {
        if let Some(code) = self.only_issue(id) {
            return self.issue(spot, code, id);
        }
        let helper = self.helper(Role::Explain, id);
        if spot.steps.is_empty() {
            return format!("{helper}({}, report)", spot.place);
        }
        format!("{}(report, {}, {}, {helper})", self.runtime.name("issues/report-at"), spot.path(), spot.place)
    }

    /// When the value at `place` is worth reporting on. `None` is always.
    fn is_suspect(&mut self, id: ShapeId, place: &str) -> Option<Test> {
        (!self.recursion.reaches_gate(id)).then(|| !self.test(id, place, ""))
    }

    /// Whether a shape's issues are looked for where it is used, which spares a call and a second check.
    fn explains_inline(&self, id: ShapeId, body: &Body) -> bool {
        match self.graph.shape(id) {
            Shape::Constrained(it) => !self.is_compound(id) && it.message.is_none() && it.refinements.is_empty(),
            Shape::Union(_) => {
                !self.is_compound(id) && matches!(self.main_members(id)[..], [only] if self.explains_inline(only, body))
            }
            _ => self.is_inlined(id, body),
        }
    }

    /// Writes statements that report whatever is wrong at a spot.
    fn explain(&mut self, id: ShapeId, spot: &Spot, body: &mut Body) {
        if self.takes_anything(id) {
            return;
        }
        if !self.explains_inline(id, body) {
            let Some(owner) = spot.owner.as_ref().filter(|_| self.only_issue(id).is_none()) else {
                let (is_suspect, explanation) = (self.is_suspect(id, &spot.place), self.explanation(id, spot));
                return body.code.when_any(is_suspect, &explanation);
            };
            // A function is given the value alone, and so cannot tell that its key is missing.
            let key = spot.steps.last().map_or("", String::as_str);
            return self.explain_unless_missing(id, spot, Test::Operation(format!("{key} in {owner}"), true), body);
        }
        let spot = &Spot { place: self.hold(&spot.place, &spot.hint, body), ..spot.clone() };
        match (self.graph.shape(id), &self.main_members(id)[..]) {
            (Shape::Constrained(constrained), _) => self.explain_constrained(id, constrained, spot, body),
            (Shape::Union(members), &[main]) => {
                let others: Vec<ShapeId> = members.iter().copied().filter(|&it| it != main).collect();
                let is_other = self.any_of(&others, &spot.place, "");
                body.code.open_if(&!is_other);
                self.in_block(body, &[], |this, body| this.explain(main, spot, body));
            }
            _ => {
                let (kind, issue) = (self.container_test(id, &spot.place), self.issue(spot, "type", id));
                body.code.open_if(&!kind);
                body.code.line(&[&issue]);
                body.nesting += 1;
                self.otherwise(body, |this, body| this.explain_contents(id, &spot.present(), body));
                body.nesting -= 1;
            }
        }
    }

    fn explain_unless_missing(&mut self, id: ShapeId, spot: &Spot, is_present: Test, body: &mut Body) {
        let missing = self.issue(&Spot { place: "undefined".into(), ..spot.present() }, "missing", id);
        body.code.open_if(&!is_present);
        body.code.line(&[&missing]);
        self.otherwise(body, |this, body| this.explain(id, &spot.present(), body));
    }

    /// Closes an `if`, with an `else` if `write` has anything to put there.
    fn otherwise(&mut self, body: &mut Body, write: impl FnOnce(&mut Self, &mut Body)) {
        let before = body.code.text.len();
        body.code.otherwise();
        let start = body.code.text.len();
        write(self, body);
        if body.code.text.len() == start {
            body.code.text.truncate(before);
        }
        body.code.close();
    }

    /// Declares a variable for the number of issues so far.
    fn mark(&mut self, body: &mut Body) -> String {
        let start = self.local(body, "start");
        body.code.line(&["const ", &start, " = report.issues.length"]);
        start
    }

    fn drop_repeats(&mut self, start: Option<String>, body: &mut Body) {
        if let Some(start) = start {
            body.code.line(&[self.runtime.name("issues/drop-repeats"), "(report, ", &start, ")"]);
        }
    }

    fn explain_all(&mut self, id: ShapeId, parts: &[ShapeId], body: &mut Body) {
        // What the members say of a value that is not even the right built-in or class is beside the point.
        let (members, carriers): (Vec<ShapeId>, Vec<ShapeId>) =
            parts.iter().partition(|&&it| matches!(self.graph.shape(it), Shape::Object(_)));
        let kinds: Vec<Test> = carriers.iter().map(|&it| self.spelled_out(it, "value", "")).collect();
        let issue = self.issue(&Spot::value(), "type", id);
        body.code.when(&!Test::all(kinds), &format!("return {issue}"));
        let inner: Vec<ShapeId> =
            carriers.into_iter().filter(|&it| self.only_issue(it).is_none()).chain(members).collect();
        let start = (inner.len() > 1).then(|| self.mark(body));
        for part in inner {
            let (is_suspect, explanation) = (self.is_suspect(part, "value"), self.explanation(part, &Spot::value()));
            body.code.when_any(is_suspect, &explanation);
        }
        self.drop_repeats(start, body);
    }
}
