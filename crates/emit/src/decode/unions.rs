//! Reads a union: as the member that takes the data as it is, or else as the best of those for its sort.

use bagsakan_shape::{Candidate, Choice, Converted, Literal, Mode, Purpose, ShapeId, UnionPlan};

use super::{after_befores, decode_call, decoder, mismatch, prepare, refuse};
use crate::choosing::{Outcomes, follow};
use crate::issue::Issue;
use crate::js::{Expr, FALSE, NULL, Stmt, UNDEFINED, VALUE, array, arrow, literal, number, string, strings};
use crate::role::Job;
use crate::writer::Writer;

/// The helper for each conversion and a name for its result, in the order in which they are tried.
const CONVERSIONS: [(Converted, &str, &str); 3] = [
    (Converted::Number, "numberFromText", "number"),
    (Converted::BigInt, "bigintFromData", "bigint"),
    (Converted::Boolean, "booleanFromText", "boolean"),
];

pub(super) fn body(w: &mut Writer, id: ShapeId, mode: Mode) {
    let plan = UnionPlan::for_reading(w.graph, id, mode);
    return_if_among(w, &plan.settled, &VALUE);
    if w.graph.reads_null_from_text(id, mode) {
        let null = w.call("asConverted", [NULL]);
        w.give_if(VALUE.is(string("null")), null);
    }
    for (conversion, helper, hint) in CONVERSIONS {
        let converts = |it: &ShapeId| w.graph.converted(*it, mode) == Some(conversion);
        let members: Vec<ShapeId> = plan.settled.iter().copied().filter(converts).collect();
        if !members.is_empty() {
            let converted = w.call(helper, [VALUE]);
            let converted = w.hold(converted, hint);
            return_if_among(w, &members, &converted);
        }
    }
    follow(w, &plan, &Readers { union: id, mode });
}

/// Returns the value at `place` if it fits one of some shapes.
fn return_if_among(w: &mut Writer, members: &[ShapeId], place: &Expr) {
    let (values, others) = w.literals_among(members);
    w.when_among(values, place, Stmt::returning(place.clone()));
    for id in others {
        let fits = w.fits(id, place);
        w.give_if(fits, place.clone());
    }
}

struct Readers {
    union: ShapeId,
    mode: Mode,
}

impl Outcomes for Readers {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr {
        decode_call(w, id, self.mode, VALUE)
    }

    fn best(&self, w: &mut Writer, members: &[ShapeId], unlikely: &[ShapeId]) -> Expr {
        let mode = self.mode;
        if let [only] = *members {
            let data = after_befores(w, only, mode, VALUE);
            return decode_call(w, only, mode, data);
        }
        if let Some(tables) = (mode == Mode::Parse).then(|| w.rival_tables(Job::Parse, members, unlikely)).flatten() {
            return w.call("copyBestTable", [VALUE, w.depth(), tables]);
        }
        let candidates = Candidate::all(w.graph, members, Purpose::Read(mode));
        let entry = |Candidate { member, required, others }: Candidate| {
            let function = match after_befores(w, member, mode, VALUE) {
                data if data == VALUE => decoder(w, member, mode),
                data => arrow(None, decode_call(w, member, mode, data)),
            };
            array([function, strings(required), strings(others)])
        };
        let entries = array(candidates.into_iter().map(entry));
        w.call("copyBest", [VALUE, w.depth(), entries])
    }

    fn mismatch(&self, w: &mut Writer, code: &'static str) -> Expr {
        mismatch(w, self.union, code, &VALUE)
    }

    fn wrong_discriminant(
        &self,
        w: &mut Writer,
        _: &Choice,
        keys: &[&str],
        issue: Issue,
        message: Option<&str>,
    ) -> Expr {
        let arguments = [VALUE, strings(keys.iter().copied()), issue.expected()];
        w.call("refuseTag", arguments.into_iter().chain(message.map(string)))
    }

    fn wrong_first_item(&self, w: &mut Writer, issue: Issue) -> Expr {
        let refusal = refuse(w, &VALUE.at(number(0)), issue);
        w.call("refuseAt", [UNDEFINED, array([number(0)]), refusal])
    }

    fn converted(&self, w: &mut Writer, mut data: Expr, choices: Vec<&Literal>, mode: Mode) -> Expr {
        if mode == Mode::Coerce
            && choices.contains(&&Literal::Boolean(false))
            && !choices.contains(&&Literal::Undefined)
        {
            data = w.call("orUnticked", [VALUE, data, FALSE]);
        }
        let helper = if mode == Mode::Coerce { "choiceFromText" } else { "choiceFromData" };
        w.call(helper, [data, array(choices.into_iter().map(literal))])
    }

    fn prepare_object(&self, w: &mut Writer) {
        prepare::fields(w, self.union, self.mode);
    }
}
