//! Unions: sets of literals, and a `switch` that leads to the members worth trying.

use bagsakan_shape::{Case, Dispatch, Key, Literal, Shape, ShapeId, Trial};

use super::MAX_CHECKS;
use super::conditions::plain_object;
use crate::code::{Code, Test};
use crate::quote::{literal, member, quote};
use crate::writer::{Body, Writer};

/// Up to so many literals are compared one by one, and up to so many in a `switch`. More go into a set.
const MAX_COMPARED: usize = 4;
const MAX_SWITCHED: usize = 24;
/// A `switch` with more cases than this calls each member's function, so as to stay small enough to optimise.
const MAX_INLINE_CASES: usize = 16;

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
        self.trials(&others.into_iter().map(|member| Trial { member, telltale: None }).collect::<Vec<_>>(), body);
        if objects.is_empty() {
            return body.code.line(&["return false"]);
        }
        if objects.len() > 1 {
            body.code.require(plain_object("value"));
        }
        self.dispatch(&Dispatch::of(graph, &objects), true, &[], body);
    }

    /// Writes statements that return true if a member fits. If nothing else is left to try, they return false otherwise.
    fn dispatch(&mut self, dispatch: &Dispatch, is_last: bool, settled: &[&Key], body: &mut Body) {
        match dispatch {
            Dispatch::Try(trials) => match trials.split_last() {
                Some((last, earlier)) if is_last => {
                    self.trials(earlier, body);
                    let test = self.trial(last, body);
                    body.code.return_test(&test);
                }
                None if is_last => body.code.line(&["return false"]),
                _ => self.trials(trials, body),
            },
            Dispatch::Switch { key, cases, others } => {
                let Key::Text(text) = key else { return };
                body.code.open(&["switch (", &member("value", text), ") {"]);
                for case in cases {
                    // A case for `undefined` leaves open whether the key is there.
                    let settled: Vec<&Key> = settled
                        .iter()
                        .copied()
                        .chain((!case.values.contains(&&Literal::Undefined)).then_some(*key))
                        .collect();
                    self.case(case, is_last && others.is_empty(), cases.len() <= MAX_INLINE_CASES, &settled, body);
                }
                body.code.close();
                self.dispatch(others, is_last, settled, body);
            }
        }
    }

    fn case(&mut self, case: &Case, is_last: bool, may_inline: bool, settled: &[&Key], body: &mut Body) {
        let inlined = match &case.then {
            Dispatch::Try(trials)
                if is_last && may_inline && trials.len() == 1 && self.is_inlined(trials[0].member, body) =>
            {
                Some(trials[0].member)
            }
            _ => None,
        };
        let inlined = inlined.filter(|&id| self.graph.object(id).is_some_and(|it| !it.is_dictionary));
        for (at, value) in case.values.iter().enumerate() {
            body.code.line(&[
                "case ",
                &literal(value),
                if inlined.is_some() && at + 1 == case.values.len() { ": {" } else { ":" },
            ]);
        }
        body.code.indent();
        if let Some((id, object)) = inlined.and_then(|id| Some((id, self.graph.object(id)?))) {
            return self.in_block(body, &[], |this, body| {
                this.members(id, object, "value", settled, body);
                body.code.line(&["return true"]);
            });
        }
        self.dispatch(&case.then, is_last, settled, body);
        if !is_last {
            body.code.line(&["break"]);
        }
        body.code.outdent();
    }

    fn trial(&mut self, trial: &Trial, body: &Body) -> Test {
        let glance = match trial.telltale {
            // Reading absent keys of many shapes would crowd V8's shared cache of loads; `in` does not use it.
            Some(Key::Text(key)) => Some(Test::Operation(format!("{} in value", quote(key)), true)),
            _ => None,
        };
        Test::all(glance.into_iter().chain([self.test(trial.member, "value", body.depth)]))
    }

    fn trials(&mut self, trials: &[Trial], body: &mut Body) {
        for part in trials.chunks(MAX_CHECKS).filter(|_| trials.len() > MAX_CHECKS) {
            let call = self.split_off(body, "value", part.iter().map(|it| it.member), |this, body| {
                this.trials(part, body);
                body.code.line(&["return false"]);
            });
            body.code.when(&call, "return true");
        }
        for trial in trials.iter().filter(|_| trials.len() <= MAX_CHECKS) {
            let test = self.trial(trial, body);
            body.code.when(&test, "return true");
        }
    }
}
