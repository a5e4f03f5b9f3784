//! Finds the member of a union that a value is, to write it as that.

use bagsakan_shape::{Candidate, Choice, Purpose, ShapeId, UnionPlan};

use super::{encoded, keyless};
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

struct Writers;

impl Outcomes for Writers {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr {
        encoded(w, id, VALUE)
    }

    fn best(&self, w: &mut Writer, members: &[ShapeId], unlikely: &[ShapeId]) -> Expr {
        if let Some(tables) = w.rival_tables(Job::Encode, members, unlikely) {
            return w.call("writeBestTable", [VALUE, w.depth(), tables]);
        }
        let candidates = Candidate::all(w.graph, members, Purpose::Write);
        let entry = |Candidate { member, required, .. }: Candidate| {
            array([w.helper(Role::Encode, member), w.loosely(|w| w.predicate(member)), strings(required)])
        };
        let entries = array(candidates.into_iter().map(entry));
        w.call("writeBest", [VALUE, w.depth(), entries])
    }

    fn mismatch(&self, w: &mut Writer, _: &'static str) -> Expr {
        keyless(w, VALUE)
    }

    /// No member fits, so none is tested.
    fn wrong_discriminant(&self, w: &mut Writer, among: &Choice, _: &[&str], _: Issue, _: Option<&str>) -> Expr {
        let members = among.members();
        if let Some(tables) = w.member_tables(Job::Encode, &members) {
            return w.call("writeNearestTable", [VALUE, w.depth(), tables]);
        }
        let candidates = Candidate::all(w.graph, &members, Purpose::Write);
        let entry =
            |Candidate { member, required, .. }: Candidate| array([w.helper(Role::Encode, member), strings(required)]);
        let entries = array(candidates.into_iter().map(entry));
        w.call("writeNearest", [VALUE, w.depth(), entries])
    }

    fn wrong_first_item(&self, w: &mut Writer, _: Issue) -> Expr {
        keyless(w, VALUE)
    }
}
