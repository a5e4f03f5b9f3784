//! Writes a union's plan as statements, for any back end that has to find the member that a value is.

use bagsakan_shape::{Choice, Literal, Mode, ShapeId, Sort, UnionPlan};

use crate::issue::Issue;
use crate::js::{Expr, Stmt, UNDEFINED, VALUE, literal, number};
use crate::writer::Writer;

/// What a back end returns at each end of a plan.
pub(crate) trait Outcomes {
    fn member(&self, w: &mut Writer, id: ShapeId) -> Expr;

    /// For members that only trying them tells apart. The `unlikely` among them take any discriminant, where others
    /// have just the one that the value has.
    fn best(&self, w: &mut Writer, members: &[ShapeId], unlikely: &[ShapeId]) -> Expr;

    /// For a value that is none of the members.
    fn mismatch(&self, w: &mut Writer, code: &'static str) -> Expr;

    /// For a discriminant, at the end of `keys`, that is none of its choices.
    fn wrong_discriminant(
        &self,
        w: &mut Writer,
        among: &Choice,
        keys: &[&str],
        issue: Issue,
        message: Option<&str>,
    ) -> Expr;

    /// For tuples whose first item is none of its choices.
    fn wrong_first_item(&self, w: &mut Writer, issue: Issue) -> Expr;

    /// The one of its choices that a discriminant in data stands for.
    fn converted(&self, _: &mut Writer, data: Expr, _choices: Vec<&Literal>, _: Mode) -> Expr {
        data
    }

    /// Adds what has to be done to an object before its keys choose a member.
    fn prepare_object(&self, _: &mut Writer) {}
}

/// Writes statements that return for any value. The plan's settled members are the caller's to test.
pub(crate) fn follow(w: &mut Writer, plan: &UnionPlan, outcomes: &impl Outcomes) {
    for (sort, choice) in &plan.branches {
        let test = w.is_of_sort(*sort, &VALUE);
        w.under(test, |w| {
            if *sort == Sort::Object && !matches!(choice, Choice::Member(_)) {
                outcomes.prepare_object(w);
            }
            choose(w, choice, outcomes, &[]);
        });
    }
    choose(w, &plan.otherwise, outcomes, &[]);
}

fn choose(w: &mut Writer, choice: &Choice, outcomes: &impl Outcomes, unlikely: &[ShapeId]) {
    let result = match choice {
        Choice::Member(id) => outcomes.member(w, *id),
        Choice::Best(members) => outcomes.best(w, members, unlikely),
        Choice::Mismatch(code) => outcomes.mismatch(w, code),
        Choice::FirstItem(members) => {
            let cases = members
                .iter()
                .map(|&(first, id)| (vec![literal(first)], vec![Stmt::returning(outcomes.member(w, id))]));
            let cases = cases.collect();
            w.push(Stmt::Switch(VALUE.at(number(0)), cases));
            outcomes.wrong_first_item(w, Issue::of_choices(members.iter().map(|it| it.0)))
        }
        Choice::Discriminant { keys, cases, conversion, others, message } => {
            // `value` is an object, but what is on the way from there may not be.
            let subject = keys[1..].iter().fold(VALUE.get(keys[0]), |place, key| place.get_if_present(key));
            let choices = || cases.iter().flat_map(|(values, _)| values).copied();
            let subject = match conversion {
                Some(mode) => outcomes.converted(w, subject, choices().collect(), *mode),
                None => subject,
            };
            // In a language model's answer, `null` stands for a discriminant that is left out.
            let is_case = |it: Literal| cases.iter().any(|(values, _)| values.contains(&&it));
            let may_be_left_out = w.reads_answer && is_case(Literal::Undefined) && !is_case(Literal::Null);
            let subject = if may_be_left_out { subject.or_else(UNDEFINED) } else { subject };
            let in_any_case = [unlikely, &others.as_deref().map(Choice::members).unwrap_or_default()].concat();
            let written = cases.iter().map(|(values, inner)| {
                (values.iter().map(|it| literal(it)).collect(), w.block(|w| choose(w, inner, outcomes, &in_any_case)))
            });
            let written = written.collect();
            w.push(Stmt::Switch(subject, written));
            if let Some(others) = others {
                return choose(w, others, outcomes, unlikely);
            }
            outcomes.wrong_discriminant(w, choice, keys, Issue::of_choices(choices()), *message)
        }
    };
    w.give(result);
}
