//! The back end for issues: functions that say what is wrong with a value that its guard has refused.
//!
//! They find faults with the guard's own conditions. The function of a shape that cannot recurse is called only for a
//! value that has failed; any other is called for every value, so that recursive data is walked once.

mod containers;
mod objects;
mod rules;
mod unions;

use bagsakan_shape::{Shape, ShapeId};

use crate::issue::Issue;
use crate::js::{Expr, Loop, Stmt, TRUE, UNDEFINED, VALUE, all, array, name};
use crate::role::{Job, Role};
use crate::writer::Writer;

/// A place in the value that a function was given.
#[derive(Clone)]
struct Spot {
    /// The expression that reads it.
    place: Expr,
    /// The keys and positions that lead there.
    steps: Vec<Expr>,
    /// The object that holds it, if it is a required key that may turn out to be missing.
    owner: Option<Expr>,
    /// What a variable for it would be called.
    hint: String,
}

impl Spot {
    fn value() -> Self {
        Self { place: VALUE, steps: Vec::new(), owner: None, hint: String::new() }
    }

    fn below(&self, step: Expr, place: Expr, hint: &str) -> Self {
        Self { place, steps: [&self.steps[..], &[step]].concat(), owner: None, hint: hint.into() }
    }

    fn item(&self, position: Expr) -> Self {
        self.below(position.clone(), self.place.at(position), "item")
    }

    /// The same place, now that something is known to be there.
    fn present(&self) -> Self {
        Self { owner: None, ..self.clone() }
    }

    fn path(&self) -> Expr {
        array(self.steps.clone())
    }
}

fn report() -> Expr {
    name("report")
}

fn issue_count() -> Expr {
    report().get("issues").length()
}

/// An expression for the issues of `value`.
pub(crate) fn issues_of(w: &mut Writer, id: ShapeId) -> Expr {
    let function = w.helper(Role::Explain, id);
    w.call("collectIssues", [function, VALUE])
}

pub(crate) fn body(w: &mut Writer, id: ShapeId) {
    match w.graph.shape(id) {
        _ if w.graph.only_issue(id).is_some() => {
            let call = explanation(w, id, &Spot::value());
            w.run(call);
        }
        Shape::Union(_) => unions::body(w, id),
        Shape::Constrained(constrained) => rules::constrained(w, id, constrained, &Spot::value()),
        Shape::All(parts) => intersection(w, id, parts),
        _ => containers::body(w, id),
    }
}

/// A call that adds an issue.
fn add(w: &mut Writer, spot: &Spot, issue: Issue) -> Expr {
    let function = if spot.owner.is_some() { "addKeyIssue" } else { "addIssue" };
    let start = [report()].into_iter().chain(spot.owner.clone()).chain([spot.path(), spot.place.clone()]);
    w.call(function, start.chain(issue.arguments()))
}

/// A call that adds an issue about a value that should have fitted a shape.
fn add_mismatch(w: &mut Writer, spot: &Spot, code: &'static str, id: ShapeId) -> Expr {
    add(w, spot, Issue::of_shape(w.graph, id, code))
}

/// A call that reports on a value as a shape.
fn explanation(w: &mut Writer, id: ShapeId, spot: &Spot) -> Expr {
    if let Some(code) = w.graph.only_issue(id) {
        return add_mismatch(w, spot, code, id);
    }
    if spot.steps.is_empty() {
        let by_table = w.by_table_alone(Job::Explain, id, &spot.place);
        return by_table.unwrap_or_else(|| w.helper(Role::Explain, id).call([spot.place.clone(), report()]));
    }
    let function = w.helper(Role::Explain, id);
    w.call("reportAt", [report(), spot.path(), spot.place.clone(), function])
}

/// Reports on a value as a shape, unless a test can tell that there is nothing to report.
fn explain_if_suspect(w: &mut Writer, id: ShapeId, spot: &Spot) {
    let is_suspect = if w.recursion.reaches_gate(id) { TRUE } else { !w.test(id, &spot.place) };
    let call = explanation(w, id, spot);
    w.when(is_suspect, Stmt::Run(call));
}

/// Whether a shape's issues are looked for where it is used, which spares a call and a second check.
fn explains_inline(w: &Writer, id: ShapeId) -> bool {
    match w.graph.shape(id) {
        Shape::Constrained(it) => !w.is_compound(id) && it.messages.is_empty() && it.refinements.is_empty(),
        Shape::Union(_) => !w.is_compound(id) && w.graph.sole_member(id).is_some_and(|it| explains_inline(w, it)),
        _ => w.is_inlined(id),
    }
}

/// Writes statements that report whatever is wrong at a spot.
fn explain(w: &mut Writer, id: ShapeId, spot: &Spot) {
    if w.graph.takes_anything(id) {
        return;
    }
    if !explains_inline(w, id) {
        return match (&spot.owner, spot.steps.last()) {
            // A function is given the value alone, and so cannot tell that its key is missing.
            (Some(owner), Some(key)) if w.graph.only_issue(id).is_none() => {
                explain_unless_missing(w, id, spot, key.is_in(owner.clone()))
            }
            _ => explain_if_suspect(w, id, spot),
        };
    }
    let spot = &Spot { place: w.hold(spot.place.clone(), &spot.hint), ..spot.clone() };
    match (w.graph.shape(id), w.graph.sole_member(id)) {
        (Shape::Constrained(constrained), _) => rules::constrained(w, id, constrained, spot),
        (Shape::Union(members), Some(main)) => {
            let others: Vec<ShapeId> = members.iter().copied().filter(|&it| it != main).collect();
            let is_other = w.any_of(&others, &spot.place);
            w.under(!is_other, |w| explain(w, main, spot));
        }
        _ => {
            let (kind, mismatch) = (w.container_test(id, &spot.place), add_mismatch(w, spot, "type", id));
            w.body.nesting += 1;
            w.when_else(!kind, Stmt::Run(mismatch), |w| containers::contents(w, id, &spot.present()));
            w.body.nesting -= 1;
        }
    }
}

fn explain_if(w: &mut Writer, test: Expr, id: ShapeId, spot: &Spot) {
    w.under(test, |w| explain(w, id, spot));
}

fn explain_unless_missing(w: &mut Writer, id: ShapeId, spot: &Spot, is_present: Expr) {
    let issue = Issue::worded(&w.words, "missing", crate::describe::describe(w.graph, id), "");
    let missing = add(w, &Spot { place: UNDEFINED, ..spot.present() }, issue);
    w.when_else(!is_present, Stmt::Run(missing), |w| explain(w, id, &spot.present()));
}

/// A loop that ends once there are enough issues.
fn until_full(w: &mut Writer, head: Loop, write: impl FnOnce(&mut Writer)) {
    w.repeat(head, |w| {
        let is_full = issue_count().at_least(name(w.runtime("maxIssueCount")));
        w.when(is_full, Stmt::Break);
        write(w);
    });
}

/// Declares a variable for the number of issues so far.
fn mark(w: &mut Writer) -> Expr {
    w.declare("start", None, issue_count())
}

/// Where a value is held to several shapes, more than one may find the same fault.
fn without_repeats(w: &mut Writer, shape_count: usize, write: impl FnOnce(&mut Writer)) {
    let start = (shape_count > 1).then(|| mark(w));
    write(w);
    if let Some(start) = start {
        let call = w.call("dropRepeatedIssues", [report(), start]);
        w.run(call);
    }
}

fn intersection(w: &mut Writer, id: ShapeId, parts: &[ShapeId]) {
    let graph = w.graph;
    // What the members say of a value that is not even the right built-in or class is beside the point.
    let (members, carriers): (Vec<ShapeId>, Vec<ShapeId>) =
        parts.iter().partition(|&&it| matches!(graph.shape(it), Shape::Object(_)));
    if !carriers.is_empty() {
        let kinds = all(carriers.iter().map(|&it| w.spelled_out(it, &VALUE)));
        let mismatch = add_mismatch(w, &Spot::value(), "type", id);
        w.give_if(!kinds, mismatch);
    }
    let inner: Vec<ShapeId> =
        carriers.into_iter().filter(|&it| graph.only_issue(it).is_none()).chain(members).collect();
    without_repeats(w, inner.len(), |w| inner.iter().for_each(|&part| explain_if_suspect(w, part, &Spot::value())));
}
