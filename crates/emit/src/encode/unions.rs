//! Finds the member of a union that a value is, to write it as that.

use bagsakan_shape::{Candidate, Purpose, ShapeId, UnionPlan};

use super::encoded;
use crate::choosing::{Outcomes, follow};
use crate::issue::Issue;
use crate::js::{Expr, NULL, UNDEFINED, VALUE, any, array, strings};
use crate::role::{Job, Role};
use crate::writer::Writer;

pub(super) fn body(w: &mut Writer, id: ShapeId) {
    if let Some(only) = w.graph.sole_member(id) {
        w.give_if(any([VALUE.is(NULL), VALUE.is(UNDEFINED)]), VALUE);
        let data = encoded(w, only, VALUE);
        return w.give(data);
    }
    let plan = UnionPlan::for_writing(w.graph, id);
    for &member in &plan.settled {
        let fits = w.loosely(|w| w.fits(member, &VALUE));
        w.give_if(fits, VALUE);
    }
    follow(w, &plan, &Writers);
}

/// A value that is no member is written as it is.
struct Writers;

impl Outcomes for Writers {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr {
        encoded(w, id, VALUE)
    }

    fn best(&self, w: &mut Writer, members: &[ShapeId]) -> Expr {
        if let Some(tables) = w.member_tables(Job::Encode, members) {
            return w.call("writeBestTable", [VALUE, w.depth(), tables]);
        }
        let candidates = Candidate::all(w.graph, members, Purpose::Write);
        let entry = |Candidate { member, required, .. }: Candidate| {
            array([w.helper(Role::Encode, member), w.loosely(|w| w.predicate(member)), strings(required)])
        };
        let entries = array(candidates.into_iter().map(entry));
        w.call("writeBest", [VALUE, w.depth(), entries])
    }

    fn mismatch(&self, _: &mut Writer, _: &'static str) -> Expr {
        VALUE
    }

    fn wrong_discriminant(&self, _: &mut Writer, _: &[&str], _: Issue, _: Option<&str>) -> Expr {
        VALUE
    }

    fn wrong_first_item(&self, _: &mut Writer, _: Issue) -> Expr {
        VALUE
    }
}
