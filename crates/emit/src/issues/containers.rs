//! The issues inside objects, lists, sets and maps.

use bagsakan_shape::{Contents, IndexKeys, Key, List, Object, Property, Shape, ShapeId, Tie};

use super::Spot;
use crate::code::Test;
use crate::guard::{MAX_CHECKS, rest_loop};
use crate::quote::{literal, member, quote};
use crate::writer::{Body, Role, Writer};

/// How a broken tie is reported.
pub(crate) struct TieIssue {
    pub code: &'static str,
    /// The key to add or remove.
    pub at: String,
    pub expected: String,
    pub detail: String,
}

impl TieIssue {
    /// The tie stands on `key`. `name` gives what the issue calls a key.
    pub fn of(key: &str, tie: &Tie, name: impl Fn(&str) -> String) -> Self {
        let (key, other) = (name(key), name(tie.other_key()));
        let (code, at, text, detail) = match tie {
            Tie::Requires(_) => ("requires", other.clone(), other, key),
            Tie::Excludes(_) => ("excludes", other.clone(), other, key),
            Tie::RequiredIf(_, value) => {
                ("requiredIf", key, format!("{other} {}", literal(value)), format!("{other} = {}", literal(value)))
            }
        };
        Self { code, at, expected: format!("@{code} {text}"), detail }
    }
}

pub(crate) fn lengths_of(least: usize, most: Option<usize>) -> String {
    match most {
        None => format!("≥ {least}"),
        Some(most) if least == most => least.to_string(),
        Some(most) => format!("{least}–{most}"),
    }
}

impl Writer<'_> {
    pub(super) fn explain_container(&mut self, id: ShapeId, body: &mut Body) {
        let (kind, issue) = (self.container_test(id, "value"), self.issue(&Spot::value(), "type", id));
        body.code.when(&!kind, &format!("return {issue}"));
        if self.recursion.is_gate(id) {
            let once = self.runtime.name("issues/explain-once");
            body.code.line(&["if (!report.isEntering) return ", once, "(", &body.name, ", value, report)"]);
            body.code.line(&["report.isEntering = false"]);
        }
        self.explain_contents(id, &Spot::value(), body);
    }

    /// The container's kind has been checked.
    pub(super) fn explain_contents(&mut self, id: ShapeId, spot: &Spot, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Object(object) => self.explain_object(object, spot, body),
            Shape::List(list) => self.explain_list(list, spot, body),
            Shape::Instance(instance) => self.explain_collection(instance.contents, spot, body),
            _ => {}
        }
    }

    fn explain_if(&mut self, test: Option<Test>, id: ShapeId, spot: &Spot, body: &mut Body) {
        match test {
            _ if self.takes_anything(id) => {}
            Some(test) => {
                body.code.open_if(&test);
                self.in_block(body, &[], |this, body| this.explain(id, spot, body));
            }
            None => self.explain(id, spot, body),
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

    fn explain_object(&mut self, object: &Object, spot: &Spot, body: &mut Body) {
        let needs_check = |it: &&Property| !(it.optional && it.ties.is_empty() && self.takes_anything(it.shape));
        let properties: Vec<&Property> = object.properties.iter().filter(needs_check).collect();
        for part in properties.chunks(MAX_CHECKS) {
            let write =
                |this: &mut Self, body: &mut Body| part.iter().for_each(|it| this.explain_property(it, spot, body));
            // Only an object with a function of its own can be long, so its parts read the same `value`.
            if properties.len() <= MAX_CHECKS {
                write(self, body);
            } else {
                let name = self.names.claim(body.name.clone());
                body.code.line(&[&name, "(value, report)"]);
                self.function(Role::Explain, name, false, write);
            }
        }
        self.explain_other_keys(object, spot, body);
    }

    fn explain_property(&mut self, property: &Property, owner: &Spot, body: &mut Body) {
        let (id, access) = (property.shape, self.access(property, &owner.place));
        let spot = match &property.key {
            Key::Text(text) => owner.below(&access.key, &access.read, text),
            Key::Symbol(_) => owner.below(&format!("String({})", access.key), &access.read, "field"),
        };
        let message = self.message_of(id).filter(|_| !property.optional || !property.ties.is_empty());
        let start = message.map(|_| self.mark(body));
        match (access.is_present, &property.key) {
            (is_present, _) if property.optional => self.explain_if(is_present, id, &spot, body),
            (None, Key::Text(_)) => self.explain(id, &Spot { owner: Some(owner.place.clone()), ..spot.clone() }, body),
            (is_present, _) => {
                let is_present =
                    is_present.unwrap_or(Test::Operation(format!("{} in {}", access.key, owner.place), true));
                self.explain_unless_missing(id, &spot, is_present, body);
            }
        }
        if let Key::Text(key) = &property.key {
            property.ties.iter().for_each(|tie| self.explain_tie(key, tie, owner, body));
        }
        if let Some((start, message)) = start.zip(message) {
            self.reword(&start, &spot, message, body);
        }
    }

    fn explain_tie(&mut self, key: &str, tie: &Tie, owner: &Spot, body: &mut Body) {
        let TieIssue { code, at, expected, detail } = TieIssue::of(key, tie, str::to_owned);
        let place = if matches!(tie, Tie::Excludes(_)) { member(&owner.place, &at) } else { "undefined".into() };
        let issue = self.issue_with(&owner.below(&quote(&at), &place, ""), code, &expected, &detail);
        let holds = self.tie(key, tie, &owner.place);
        body.code.when(&!holds, &issue);
    }

    /// Unknown keys come last, so they get a loop of their own.
    fn explain_other_keys(&mut self, object: &Object, owner: &Spot, body: &mut Body) {
        let (checked, refuses) = self.other_key_checks(object);
        let key = self.local(body, "key");
        let (head, place) = (format!("const {key} of Object.keys({})", owner.place), format!("{}[{key}]", owner.place));
        let spot = owner.below(&key, &place, "item");
        if !checked.is_empty() {
            let start = (checked.len() > 1).then(|| self.mark(body));
            self.explain_loop(&head, &[], body, |this, body| {
                this.skip_named(object, &key, body);
                for index in checked {
                    let is_covered = this.covers(index.keys, &key);
                    if let Some(rule) = index.key_rule {
                        this.explain_if(is_covered.clone(), rule, &owner.below(&key, &key, "key"), body);
                    }
                    this.explain_if(is_covered, index.value, &spot, body);
                }
            });
            self.drop_repeats(start, body);
        }
        for index in object.indexes.iter().filter(|it| it.keys == IndexKeys::Symbol) {
            if !self.takes_anything(index.value) {
                let head = format!("const {key} of Object.getOwnPropertySymbols({})", owner.place);
                let spot = owner.below(&format!("String({key})"), &place, "item");
                self.explain_loop(&head, &[], body, |this, body| this.explain(index.value, &spot, body));
            }
        }
        if refuses {
            self.explain_loop(&head, &[], body, |this, body| {
                this.skip_named(object, &key, body);
                let covers: Vec<Test> =
                    object.indexes.iter().filter_map(|index| this.covers(index.keys, &key)).collect();
                let issue = this.issue_with(&spot, "unknown_key", "never", "");
                body.code.when_any((!covers.is_empty()).then(|| !Test::any(covers)), &issue);
            });
        }
        body.locals.remove(&key);
    }

    fn explain_list(&mut self, list: &List, spot: &Spot, body: &mut Body) {
        let Some(fits) = self.length_test(list, &spot.place) else { return self.explain_elements(list, spot, body) };
        let lengths = lengths_of(list.min_length, self.list_limits(list).1);
        let issue = self.issue_with(spot, "length", &format!("length {lengths}"), &lengths);
        body.code.open_if(&!fits);
        body.code.line(&[&issue]);
        self.otherwise(body, |this, body| this.explain_elements(list, spot, body));
    }

    fn explain_elements(&mut self, list: &List, spot: &Spot, body: &mut Body) {
        let place = &spot.place;
        let item = |position: &str| spot.below(position, &format!("{place}[{position}]"), "item");
        for (at, &id) in list.head.iter().enumerate() {
            let is_there =
                (at >= list.min_length - list.tail.len()).then(|| Test::at_least(format!("{place}.length"), at + 1));
            self.explain_if(is_there, id, &item(&at.to_string()), body);
        }
        if let Some(rest) = self.list_limits(list).0.filter(|&rest| !self.takes_anything(rest)) {
            let index = self.local(body, "i");
            self.explain_loop(&rest_loop(list, place, &index), &[&index], body, |this, body| {
                this.explain(rest, &item(&index), body)
            });
        }
        for (at, &id) in list.tail.iter().enumerate() {
            self.explain(id, &item(&format!("{place}.length - {}", list.tail.len() - at)), body);
        }
    }

    fn explain_collection(&mut self, contents: Contents, spot: &Spot, body: &mut Body) {
        let [index, item] = ["i", "entry"].map(|name| self.local(body, name));
        let entry = spot.below(&index, &item, "item");
        let parts = match contents {
            Contents::Items(id) => vec![(id, entry)],
            Contents::Entries(key, value) => {
                vec![
                    (key, entry.below("'key'", &format!("{item}[0]"), "key")),
                    (value, entry.below("'value'", &format!("{item}[1]"), "item")),
                ]
            }
            Contents::Unchecked | Contents::ValidDate => Vec::new(),
        };
        if parts.iter().any(|(id, _)| !self.takes_anything(*id)) {
            let head = format!("const [{index}, {item}] of [...{}].entries()", spot.place);
            self.explain_loop(&head, &[], body, |this, body| {
                parts.iter().for_each(|(id, spot)| this.explain(*id, spot, body))
            });
        }
    }
}
