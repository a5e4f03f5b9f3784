//! Unions: sets of literals, and trials of the other members.

use bagsakan_shape::{Dispatch, Key, Literal, Shape, ShapeId, Trial};

use super::MAX_CHECKS;
use super::conditions::plain_object;
use crate::code::{Code, Test};
use crate::quote::{literal, quote};
use crate::writer::{Body, Writer};

/// Up to so many literals are compared one by one, and up to so many in a `switch`. More go into a set.
const MAX_COMPARED: usize = 4;
const MAX_SWITCHED: usize = 24;

impl Writer<'_> {
    /// Writes `statement` for when the value at `place` is one of some literals.
    pub fn when_among(&mut self, values: &[&Literal], place: &str, statement: &str, body: &mut Body) {
        match values.len() {
            0 => {}
            count if count <= MAX_COMPARED => {
                body.code.when(&Test::any(values.iter().map(|it| Test::equal(place, literal(it)))), statement)
            }
            count if count <= MAX_SWITCHED => {
                body.code.open(&["switch (", place, ") {"]);
                values.iter().for_each(|it| body.code.line(&["case ", &literal(it), ":"]));
                body.code.line(&["  ", statement]);
                body.code.close();
            }
            _ => {
                let test = self.is_in_set(values, place, body);
                body.code.when(&test, statement);
            }
        }
    }

    fn is_in_set(&mut self, values: &[&Literal], place: &str, body: &Body) -> Test {
        let name = self.names.claim(format!("{}_{}", body.name, if place == "value" { "values" } else { "keys" }));
        let mut code = Code::default();
        let items: Vec<String> = values.iter().map(|it| literal(it)).collect();
        code.list([&format!("const {name} = /* @__PURE__ */ new Set<unknown>(["), "])"], &items);
        let test = Test::call(&format!("{name}.has"), place);
        self.written.push((name, code.text));
        test
    }

    pub(super) fn union_body(&mut self, members: &[ShapeId], body: &mut Body) {
        let graph = self.graph;
        let (mut values, mut objects, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        for &id in members {
            match graph.shape(id) {
                Shape::Literal(Literal::Number(text)) if text == "NaN" => others.push(id),
                Shape::Literal(value) => values.extend(seen.insert(value).then_some(value)),
                _ if let Some(object) = graph.object(id).filter(|it| !it.is_addition) => objects.push((id, object)),
                Shape::Never => {}
                _ => others.push(id),
            }
        }
        if values.len() <= MAX_COMPARED && objects.len() <= 1 && members.len() <= MAX_CHECKS {
            let test = self.any_of(members, "value", body.depth);
            return body.code.return_test(&test);
        }
        if values.len() > MAX_SWITCHED && objects.is_empty() && others.is_empty() {
            let test = self.is_in_set(&values, "value", body);
            return body.code.return_test(&test);
        }
        self.when_among(&values, "value", "return true", body);
        others.sort_by_key(|&id| self.is_compound(id));
        self.trials(&others.into_iter().map(|member| Trial { member, telltale: None }).collect::<Vec<_>>(), &[], body);
        if objects.is_empty() {
            return body.code.line(&["return false"]);
        }
        if objects.len() > 1 {
            body.code.require(plain_object("value"));
        }
        self.dispatch(&Dispatch::of(graph, &objects), true, &[], body);
    }

    /// Writes statements that return true if a member fits. If nothing else is left to try, they return false otherwise.
    pub(super) fn dispatch(&mut self, dispatch: &Dispatch, is_last: bool, settled: &[&Key], body: &mut Body) {
        match dispatch {
            Dispatch::Try(trials) => match trials.split_last() {
                Some((last, earlier)) if is_last => {
                    self.trials(earlier, settled, body);
                    let test = self.trial(last, settled, body);
                    body.code.return_test(&test);
                }
                None if is_last => body.code.line(&["return false"]),
                _ => self.trials(trials, settled, body),
            },
            Dispatch::Switch { key, cases, others } => {
                self.switch(key, cases, is_last && others.is_empty(), settled, body);
                self.dispatch(others, is_last, settled, body);
            }
        }
    }

    fn trial(&mut self, trial: &Trial, settled: &[&Key], body: &Body) -> Test {
        let glance = match trial.telltale {
            // Reading absent keys of many shapes would crowd V8's shared cache of loads; `in` does not use it.
            Some(Key::Text(key)) => Some(Test::Operation(format!("{} in value", quote(key)), true)),
            _ => None,
        };
        let fits = match self.tag_left_out(trial.member) {
            Some(tag) if settled.contains(&tag) => self.fields_test(trial.member, body.depth),
            _ => self.test(trial.member, "value", body.depth),
        };
        Test::all(glance.into_iter().chain([fits]))
    }

    fn trials(&mut self, trials: &[Trial], settled: &[&Key], body: &mut Body) {
        for part in trials.chunks(MAX_CHECKS).filter(|_| trials.len() > MAX_CHECKS) {
            let call = self.split_off(body, "value", part.iter().map(|it| it.member), |this, body| {
                this.trials(part, settled, body);
                body.code.line(&["return false"]);
            });
            body.code.when(&call, "return true");
        }
        for trial in trials.iter().filter(|_| trials.len() <= MAX_CHECKS) {
            let test = self.trial(trial, settled, body);
            body.code.when(&test, "return true");
        }
    }
}
