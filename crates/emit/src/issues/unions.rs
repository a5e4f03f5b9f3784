//! The issues of a union: those of the member that the author of the data meant.

use bagsakan_shape::{Candidate, Choice, Purpose, ShapeId, UnionPlan};

use super::{Spot, add, add_mismatch, explanation, report};
use crate::choosing::{Outcomes, follow};
use crate::issue::Issue;
use crate::js::{Expr, FALSE, Stmt, TRUE, VALUE, array, number, string, strings};
use crate::role::{Job, Role};
use crate::writer::Writer;

pub(super) fn body(w: &mut Writer, id: ShapeId) {
    let plan = UnionPlan::for_issues(w.graph, id, |it| w.recursion.reaches_gate(it));
    if !plan.settled.is_empty() {
        let fits = w.any_of(&plan.settled, &VALUE);
        w.when(fits, Stmt::Return(None));
    }
    follow(w, &plan, &Reports { union: id });
}

struct Reports {
    union: ShapeId,
}

impl Outcomes for Reports {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr {
        explanation(w, id, &Spot::value())
    }

    fn best(&self, w: &mut Writer, members: &[ShapeId], _: &[ShapeId]) -> Expr {
        let is_recursive = w.recursion.reaches_gate(self.union);
        let may_fit = if is_recursive { TRUE } else { FALSE };
        if let Some(tables) = w.member_tables(Job::Explain, members) {
            return w.call("reportBestTable", [report(), VALUE, tables, may_fit]);
        }
        let candidates = Candidate::all(w.graph, members, Purpose::Explain { is_recursive });
        let entry =
            |Candidate { member, others, .. }: Candidate| array([w.helper(Role::Explain, member), strings(others)]);
        let entries = array(candidates.into_iter().map(entry));
        w.call("reportBest", [report(), VALUE, entries, may_fit])
    }

    fn mismatch(&self, w: &mut Writer, code: &'static str) -> Expr {
        add_mismatch(w, &Spot::value(), code, self.union)
    }

    fn wrong_discriminant(
        &self,
        w: &mut Writer,
        _: &Choice,
        keys: &[&str],
        issue: Issue,
        message: Option<&str>,
    ) -> Expr {
        let arguments = [report(), VALUE, strings(keys.iter().copied()), issue.expected()];
        w.call("reportTag", arguments.into_iter().chain(message.map(string)))
    }

    fn wrong_first_item(&self, w: &mut Writer, issue: Issue) -> Expr {
        add(w, &Spot::value().item(number(0)), issue)
    }
}
