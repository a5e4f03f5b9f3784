//! The issues inside objects, lists, sets and maps.

use bagsakan_shape::{Contents, IndexKeys, Key, List, Object, Property, Shape, ShapeId, Tie};

use crate::code::Test;
use crate::guard::MAX_CHECKS;
use crate::quote::{literal, quote};
use crate::writer::{Body, Role, Writer};

impl Writer<'_> {
    pub(super) fn explain_container(&mut self, id: ShapeId, body: &mut Body) {
        let (kind, issue) = (self.kind_test(id, "value"), self.issue("type", id));
        body.code.when(&!kind, &format!("return {issue}"));
        if self.recursion.is_gate(id) {
            let once = self.runtime.name("issues/explain-once");
            body.code.line(&["if (!report.isEntering) return ", once, "(", &body.name, ", value, report)"]);
            body.code.line(&["report.isEntering = false"]);
        }
        match self.graph.shape(id) {
            Shape::Object(object) => self.explain_object(object, body),
            Shape::List(list) => self.explain_list(list, body),
            Shape::Instance(instance) => self.explain_collection(instance.contents, body),
            _ => {}
        }
    }

    /// How `reportAt` is told to report on a shape: by a code and what was expected, or by a function.
    fn how(&mut self, id: ShapeId) -> Vec<String> {
        match self.only_issue(id) {
            Some("type") => vec![quote("type"), quote(&self.describe(id))],
            Some(code) => vec![quote(code), quote(&self.choices(id))],
            None => vec![self.helper(Role::Explain, id)],
        }
    }

    pub(super) fn report_at(&mut self, step: &str, place: &str, how: &[String]) -> String {
        format!("{}(report, {step}, {place}, {})", self.runtime.name("issues/report-at"), how.join(", "))
    }

    /// Reports on what is at `place`, one step down, if `only_if` holds and it may be wrong.
    fn explain_step(&mut self, id: ShapeId, step: &str, place: &str, only_if: Option<Test>, body: &mut Body) {
        if !self.takes_anything(id) {
            let tests: Vec<Test> = only_if.into_iter().chain(self.is_suspect(id, place)).collect();
            let how = self.how(id);
            let call = self.report_at(step, place, &how);
            body.code.when_any((!tests.is_empty()).then(|| Test::all(tests)), &call);
        }
    }

    /// A loop that ends once there are enough issues.
    pub(super) fn explain_loop(
        &mut self,
        head: &str,
        declared: &[&str],
        body: &mut Body,
        write: impl FnOnce(&mut Self, &mut Body),
    ) {
        body.code.open(&["for (", head, ") {"]);
        self.in_block(body, declared, |this, body| {
            body.code.line(&["if (report.issues.length >= report.maxIssues) break"]);
            write(this, body);
        });
    }

    fn explain_object(&mut self, object: &Object, body: &mut Body) {
        let needs_check = |it: &&Property| !(it.optional && it.ties.is_empty() && self.takes_anything(it.shape));
        let properties: Vec<&Property> = object.properties.iter().filter(needs_check).collect();
        for part in properties.chunks(MAX_CHECKS) {
            let write = |this: &mut Self, body: &mut Body| part.iter().for_each(|it| this.explain_property(it, body));
            if properties.len() <= MAX_CHECKS {
                write(self, body);
            } else {
                let name = self.names.claim(body.name.clone());
                body.code.line(&[&name, "(value, report)"]);
                self.function(Role::Explain, name, false, write);
            }
        }
        self.explain_other_keys(object, body);
    }

    fn explain_property(&mut self, property: &Property, body: &mut Body) {
        let id = property.shape;
        let access = self.access(property, "value");
        let step = if let Key::Text(_) = property.key { access.key.clone() } else { format!("String({})", access.key) };
        let message = self.message_of(id).filter(|_| !property.optional || !property.ties.is_empty());
        let start = message.map(|_| self.mark(body));
        let expected =
            if self.only_issue(id).is_some_and(|code| code != "type") { self.choices(id) } else { self.describe(id) };
        if property.optional {
            self.explain_step(id, &step, &access.read, access.is_present, body);
        } else if access.is_present.is_none() && matches!(property.key, Key::Text(_)) {
            let (is_suspect, how) = (self.is_suspect(id, &access.read), self.how(id));
            let call = format!(
                "{}(report, value, {step}, {}, {})",
                self.runtime.name("issues/report-key"),
                how[0],
                quote(&expected)
            );
            body.code.when_any(is_suspect, &call);
        } else {
            let is_present =
                access.is_present.unwrap_or_else(|| Test::Operation(format!("{} in value", access.key), true));
            let missing = self.report_at(&step, "undefined", &[quote("missing"), quote(&expected)]);
            body.code.when(&!is_present.clone(), &missing);
            self.explain_step(id, &step, &access.read, Some(is_present), body);
        }
        if let Key::Text(key) = &property.key {
            property.ties.iter().for_each(|tie| self.explain_tie(key, tie, body));
        }
        if let Some((start, message)) = start.zip(message) {
            body.code.line(&[self.runtime.name("issues/reword"), "(report, ", &start, ", 1, ", &quote(message), ")"]);
        }
    }

    fn explain_tie(&mut self, key: &str, tie: &Tie, body: &mut Body) {
        let (code, at, text, detail) = match tie {
            Tie::Requires(other) => ("requires", other.as_str(), other.clone(), key.to_owned()),
            Tie::Excludes(other) => ("excludes", other.as_str(), other.clone(), key.to_owned()),
            Tie::RequiredIf(other, value) => {
                ("requiredIf", key, format!("{other} {}", literal(value)), format!("{other} = {}", literal(value)))
            }
        };
        let place = if code == "excludes" { crate::quote::member("value", at) } else { "undefined".into() };
        let call = self.report_at(&quote(at), &place, &[code, &format!("@{code} {text}"), &detail].map(quote));
        let holds = self.tie(key, tie, "value");
        body.code.when(&!holds, &call);
    }

    /// Unknown keys come last, so they get a loop of their own.
    fn explain_other_keys(&mut self, object: &Object, body: &mut Body) {
        let (checked, refuses) = self.other_key_checks(object);
        let key = self.local(body, "key");
        let (head, place) = (format!("const {key} of Object.keys(value)"), format!("value[{key}]"));
        if !checked.is_empty() {
            let start = (checked.len() > 1).then(|| self.mark(body));
            self.explain_loop(&head, &[], body, |this, body| {
                this.skip_named(object, &key, body);
                for index in checked {
                    let is_covered = this.covers(index.keys, &key);
                    if let Some(rule) = index.key_rule {
                        this.explain_step(rule, &key, &key, is_covered.clone(), body);
                    }
                    this.explain_step(index.value, &key, &place, is_covered, body);
                }
            });
            if let Some(start) = start {
                body.code.line(&[self.runtime.name("issues/drop-repeats"), "(report, ", &start, ")"]);
            }
        }
        for index in object.indexes.iter().filter(|it| it.keys == IndexKeys::Symbol) {
            if !self.takes_anything(index.value) {
                self.explain_loop(
                    &format!("const {key} of Object.getOwnPropertySymbols(value)"),
                    &[],
                    body,
                    |this, body| {
                        this.explain_step(index.value, &format!("String({key})"), &place, None, body);
                    },
                );
            }
        }
        if refuses {
            self.explain_loop(&head, &[], body, |this, body| {
                this.skip_named(object, &key, body);
                let covers: Vec<Test> =
                    object.indexes.iter().filter_map(|index| this.covers(index.keys, &key)).collect();
                let call = this.report_at(&key, &place, &["unknown_key", "never"].map(quote));
                body.code.when_any((!covers.is_empty()).then(|| !Test::any(covers)), &call);
            });
        }
    }

    fn explain_list(&mut self, list: &List, body: &mut Body) {
        let (rest, most) = self.list_limits(list);
        if let Some(fits) = self.length_test(list, "value") {
            let lengths = match (list.min_length, most) {
                (least, None) => format!("≥ {least}"),
                (least, Some(most)) if least == most => least.to_string(),
                (least, Some(most)) => format!("{least}–{most}"),
            };
            let issue = self.issue_with("length", &[&format!("length {lengths}"), &lengths]);
            body.code.when(&!fits, &format!("return {issue}"));
        }
        for (at, &id) in list.head.iter().enumerate() {
            let is_there = (at >= list.min_length - list.tail.len()).then(|| Test::at_least("value.length", at + 1));
            self.explain_step(id, &at.to_string(), &format!("value[{at}]"), is_there, body);
        }
        if let Some(rest) = rest.filter(|&rest| !self.takes_anything(rest)) {
            let index = self.local(body, "i");
            let head = crate::guard::rest_loop(list, "value", &index);
            self.explain_loop(&head, &[&index], body, |this, body| {
                this.explain_step(rest, &index, &format!("value[{index}]"), None, body)
            });
        }
        for (at, &id) in list.tail.iter().enumerate() {
            let position = format!("value.length - {}", list.tail.len() - at);
            self.explain_step(id, &position, &format!("value[{position}]"), None, body);
        }
    }

    fn explain_collection(&mut self, contents: Contents, body: &mut Body) {
        let [index, key, item] = ["i", "key", "item"].map(|name| self.local(body, name));
        match contents {
            Contents::Items(id) if !self.takes_anything(id) => {
                let head = format!("const [{index}, {item}] of [...value].entries()");
                self.explain_loop(&head, &[], body, |this, body| this.explain_step(id, &index, &item, None, body));
            }
            Contents::Entries(keys, values) if !self.takes_anything(keys) || !self.takes_anything(values) => {
                let head = format!("const [{index}, {key}] of [...value.keys()].entries()");
                self.explain_loop(&head, &[], body, |this, body| {
                    body.code.line(&["report.path.push(", &index, ")"]);
                    this.explain_step(keys, "'key'", &key, None, body);
                    this.explain_step(values, "'value'", &format!("value.get({key})"), None, body);
                    body.code.line(&["report.path.pop()"]);
                });
            }
            _ => {}
        }
    }
}
