//! Finds the member of a union that a value is, as `serialize` does, and gives its text.

use bagsakan_shape::{Candidate, Choice, Purpose, Rivals, ShapeId, UnionPlan};

use super::form::written;
use super::{native_text, text_of};
use crate::choosing::{Outcomes, follow};
use crate::issue::Issue;
use crate::js::{self, Expr, VALUE, array, name, number, strings};
use crate::role::Role;
use crate::writer::Writer;

pub(super) fn body(w: &mut Writer, id: ShapeId) {
    follow(w, &UnionPlan::for_writing(w.graph, id), &Texts { union: id });
}

struct Texts {
    union: ShapeId,
}

impl Outcomes for Texts {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr {
        text_of(w, id, VALUE)
    }

    /// Where the types do not tell which member keeps the most, `serialize` chooses by their data.
    fn best(&self, w: &mut Writer, members: &[ShapeId], unlikely: &[ShapeId]) -> Expr {
        let candidates = Candidate::all(w.graph, members, Purpose::Write);
        let entry = |Candidate { member, required, .. }: Candidate| {
            let write = w.helper(Role::Text, written(w.graph, member));
            let outdone = Rivals { graph: w.graph, likeness: &w.likeness }.outdone_by(member, members, unlikely);
            let outdone: Vec<Expr> = outdone.into_iter().map(|(at, keys)| array([number(at), strings(keys)])).collect();
            let outdone = (!outdone.is_empty()).then(|| array(outdone));
            array([write, w.loosely(|w| w.predicate(member)), strings(required)].into_iter().chain(outdone))
        };
        let entries = array(candidates.into_iter().map(entry));
        let list = w.names.claim(format!("{}_members", w.body.name));
        let head = format!("const {list}: {}[]", w.runtime("TextMember"));
        w.add(js::print_constant(&head, &entries), list.clone());
        let best = w.call("bestMemberText", [VALUE, w.depth(), name(&list)]);
        best.or_else(native_text(w, self.union, VALUE))
    }

    fn mismatch(&self, w: &mut Writer, _: &'static str) -> Expr {
        w.call("primitiveText", [VALUE])
    }

    fn wrong_discriminant(&self, w: &mut Writer, _: &Choice, _: &[&str], _: Issue, _: Option<&str>) -> Expr {
        native_text(w, self.union, VALUE)
    }

    fn wrong_first_item(&self, w: &mut Writer, _: Issue) -> Expr {
        native_text(w, self.union, VALUE)
    }
}
