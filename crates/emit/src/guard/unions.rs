//! Unions: sets of literals, and trials of the other members.

use bagsakan_shape::{Dispatch, Key, ShapeId, Trial};

use super::{Guards, fields_test};
use crate::body::{MAX_COMPARED, MAX_SWITCHED};
use crate::conditions::is_plain_object;
use crate::js::{Expr, FALSE, Stmt, TRUE, VALUE, all, string};
use crate::writer::Writer;

/// Up to so many members make one condition.
const MAX_JOINED: usize = 150;

impl Guards<'_> {
    pub(super) fn union_body(&self, w: &mut Writer, members: &[ShapeId]) {
        let graph = w.graph;
        let (values, mut others) = w.literals_among(members);
        let object = |id: ShapeId| Some((id, graph.object(id).filter(|it| !it.is_addition)?));
        let objects: Vec<_> = others.iter().copied().filter_map(object).collect();
        others.retain(|&id| object(id).is_none());
        if values.len() <= MAX_COMPARED && objects.len() <= 1 && members.len() <= MAX_JOINED {
            let test = w.any_of(members, &VALUE);
            return w.give(test);
        }
        if values.len() > MAX_SWITCHED && objects.is_empty() && others.is_empty() {
            let test = w.is_in_set(values, &VALUE);
            return w.give(test);
        }
        w.when_among(values, &VALUE, Stmt::returning(TRUE));
        others.sort_by_key(|&id| w.is_compound(id));
        self.trials(w, &others.into_iter().map(|member| Trial { member, telltale: None }).collect::<Vec<_>>(), &[]);
        if objects.len() > 1 {
            w.require(is_plain_object(&VALUE));
        }
        self.dispatch(w, &Dispatch::of(graph, &objects), true, &[]);
    }

    /// Writes statements that return true if a member fits. If nothing else is left to try, they return false otherwise.
    pub(super) fn dispatch(&self, w: &mut Writer, dispatch: &Dispatch, is_last: bool, settled: &[&Key]) {
        match dispatch {
            Dispatch::Try(trials) => match trials.split_last() {
                Some((last, earlier)) if is_last => {
                    self.trials(w, earlier, settled);
                    let test = self.trial(w, last, settled);
                    w.give(test);
                }
                None if is_last => w.give(FALSE),
                _ => self.trials(w, trials, settled),
            },
            Dispatch::Switch { key, cases, others } => {
                self.switch(w, key, cases, is_last && others.is_empty(), settled);
                self.dispatch(w, others, is_last, settled);
            }
        }
    }

    fn trial(&self, w: &mut Writer, trial: &Trial, settled: &[&Key]) -> Expr {
        // Reading absent keys of many shapes would crowd V8's shared cache of loads; `in` does not use it.
        let glance = trial.telltale.and_then(Key::text).map(|key| string(key).is_in(VALUE));
        let fits = match self.tag_left_out(w, trial.member) {
            Some(tag) if settled.contains(&tag) => fields_test(w, trial.member),
            _ => w.test(trial.member, &VALUE),
        };
        all(glance.into_iter().chain([fits]))
    }

    fn trials(&self, w: &mut Writer, trials: &[Trial], settled: &[&Key]) {
        for trial in trials {
            let test = self.trial(w, trial, settled);
            w.give_if(test, TRUE);
        }
    }
}
