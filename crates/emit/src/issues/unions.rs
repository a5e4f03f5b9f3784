//! The issues of a union: those of the member that the author of the data meant.

use bagsakan_shape::{Discriminant, Key, Literal, Object, Shape, ShapeId};

use super::Spot;
use super::describe::list_choices;
use crate::code::Test;
use crate::guard::{group_by_kind, plain_object};
use crate::quote::{is_plain_name, literal, member, quote};
use crate::writer::{Body, Role, Writer};

/// Reads a key inside `value`, which is an object. What is on the way there may not be one.
pub(crate) fn read_path(keys: &[&str]) -> String {
    keys.iter().fold(String::new(), |place, key| match place.as_str() {
        "" => member("value", key),
        _ => member(&format!("{place}{}", if is_plain_name(key) { "?" } else { "?." }), key),
    })
}

impl<'a> Writer<'a> {
    pub(super) fn explain_union(&mut self, id: ShapeId, body: &mut Body) {
        let is_recursive = self.recursion.reaches_gate(id);
        let main = self.main_members(id);
        let members = match (self.graph.shape(id), &main[..]) {
            (Shape::Union(members), [_]) => members.clone(),
            _ => self.graph.alternatives(id),
        };
        if is_recursive {
            let plain: Vec<ShapeId> = members.iter().copied().filter(|&it| !self.recursion.reaches_gate(it)).collect();
            if !plain.is_empty() {
                let fits = self.any_of(&plain, "value", "");
                body.code.when(&fits, "return");
            }
        }
        if let [only] = main[..] {
            let explanation = self.explanation(only, &Spot::value());
            return body.code.line(&[&explanation]);
        }

        let kinds: Vec<_> = members.iter().map(|&it| (it, self.kind_tests(it))).collect();
        for (test, group) in group_by_kind(kinds) {
            let (literals, others): (Vec<ShapeId>, Vec<ShapeId>) =
                group.iter().partition(|&&it| matches!(self.graph.shape(it), Shape::Literal(_)));
            let deep: Vec<ShapeId> = others.iter().copied().filter(|&it| self.only_issue(it).is_none()).collect();
            match (&deep[..], &others[..]) {
                ([_, _, ..], _) => {
                    body.code.open_if(&test);
                    self.in_block(body, &[], |this, body| this.explain_among(&deep, &[], is_recursive, body));
                }
                ([only], _) => body.code.when(&test, &format!("return {}", self.explanation(*only, &Spot::value()))),
                ([], []) => body.code.when(&test, &format!("return {}", self.issue(&Spot::value(), "value", id))),
                // A primitive cannot be of the right kind and yet have failed.
                ([], [only]) if literals.is_empty() && !matches!(self.graph.shape(*only), Shape::Primitive(_)) => {
                    body.code.when(&test, &format!("return {}", self.explanation(*only, &Spot::value())));
                }
                _ => {}
            }
        }
        let issue = self.issue(&Spot::value(), "union", id);
        body.code.line(&[&issue]);
    }

    /// One test for each kind of value that a shape takes.
    pub fn kind_tests(&mut self, id: ShapeId) -> Vec<Test> {
        match self.graph.shape(id) {
            Shape::Literal(Literal::String(_)) => vec![Test::type_of("value", "string")],
            Shape::Literal(Literal::Number(_)) => vec![Test::type_of("value", "number")],
            Shape::Literal(Literal::BigInt(_)) => vec![Test::type_of("value", "bigint")],
            Shape::Literal(Literal::Boolean(_)) => vec![Test::type_of("value", "boolean")],
            Shape::Literal(_) | Shape::Never | Shape::Symbol(_) => Vec::new(),
            Shape::Primitive(bagsakan_shape::Primitive::FiniteNumber) => vec![Test::type_of("value", "number")],
            Shape::Constrained(constrained) => self.kind_tests(constrained.inner),
            Shape::All(parts) => parts.first().map(|&first| self.kind_tests(first)).unwrap_or_default(),
            Shape::Union(members) => members.iter().flat_map(|&it| self.kind_tests(it)).collect(),
            Shape::Object(object) if !object.is_addition => vec![plain_object("value")],
            Shape::Object(_) | Shape::List(_) | Shape::Instance(_) | Shape::Text(_) => {
                vec![self.kind_test(id, "value")]
            }
            _ => vec![self.spelled_out(id, "value", "")],
        }
    }

    /// Writes statements that report for one of several members of one kind, and return.
    fn explain_among(&mut self, members: &[ShapeId], used: &[Vec<&'a Key>], is_recursive: bool, body: &mut Body) {
        let graph = self.graph;
        let objects: Option<Vec<(ShapeId, &Object)>> =
            members.iter().map(|&id| Some((id, graph.object(id)?))).collect();
        let Some(Discriminant { path, cases, others }) =
            objects.and_then(|objects| Discriminant::of(graph, &objects, used))
        else {
            return match self.leading_tags(members) {
                Some(tags) => self.explain_tagged_tuples(members, &tags, body),
                None => self.explain_best(members, body),
            };
        };
        let keys: Vec<&str> =
            path.iter().filter_map(|key| if let Key::Text(text) = key { Some(text.as_str()) } else { None }).collect();
        let used = [used, std::slice::from_ref(&path)].concat();
        body.code.open(&["switch (", &read_path(&keys), ") {"]);
        for (values, matched) in &cases {
            values.iter().for_each(|value| body.code.line(&["case ", &literal(value), ":"]));
            // In recursive data the value is not known to be wrong, and may fit a member that takes any tag.
            let candidates: Vec<ShapeId> =
                matched.iter().chain(others.iter().filter(|_| is_recursive)).copied().collect();
            body.code.indent();
            self.explain_among(&candidates, &used, is_recursive, body);
            body.code.outdent();
        }
        body.code.close();
        if !others.is_empty() {
            return self.explain_among(&others, &used, is_recursive, body);
        }
        let arguments = [vec!["report".into()], self.tag_arguments(&keys, &cases)].concat();
        let report = self.runtime.name("issues/report-tag");
        let Some(message) = self.tag_message(members, &path) else {
            return body.code.list([&format!("return {report}("), ")"], &arguments);
        };
        let start = self.mark(body);
        body.code.list([&format!("{report}("), ")"], &arguments);
        self.reword(&start, &Spot { steps: keys.into_iter().map(quote).collect(), ..Spot::value() }, message, body);
        body.code.line(&["return"]);
    }

    /// What the helpers that report a wrong discriminant are told of it.
    pub fn tag_arguments(&self, keys: &[&str], cases: &[(Vec<&Literal>, Vec<ShapeId>)]) -> Vec<String> {
        let choices = list_choices(cases.iter().flat_map(|(values, _)| values).map(|value| literal(value)));
        let keys: Vec<String> = keys.iter().map(|key| quote(key)).collect();
        let words = [("value", choices.as_str()), ("type", "object")]
            .map(|(code, detail)| quote(&self.words().message(code, detail)));
        vec!["value".into(), format!("[{}]", keys.join(", ")), quote(&choices), format!("[{}]", words.join(", "))]
    }

    /// The `@message` on a discriminant, in any of the members.
    pub fn tag_message(&self, members: &[ShapeId], path: &[&Key]) -> Option<&'a str> {
        let tag_of = |&id: &ShapeId| {
            path.iter().try_fold(id, |id, &key| {
                Some(self.graph.object(id)?.properties.iter().find(|it| it.key == *key)?.shape)
            })
        };
        members.iter().filter_map(tag_of).find_map(|tag| self.message_of(tag))
    }

    /// The literal that each of several tuples starts with, if they are all different.
    pub fn leading_tags(&self, members: &[ShapeId]) -> Option<Vec<String>> {
        let tag = |&id: &ShapeId| {
            let Shape::List(list) = self.graph.shape(id) else { return None };
            let Shape::Literal(tag) = self.graph.shape(*list.head.first()?) else { return None };
            (list.min_length > 0).then(|| literal(tag))
        };
        let tags: Vec<String> = members.iter().map(tag).collect::<Option<_>>()?;
        (tags.len() > 1 && tags.iter().collect::<rustc_hash::FxHashSet<_>>().len() == tags.len()).then_some(tags)
    }

    fn explain_tagged_tuples(&mut self, members: &[ShapeId], tags: &[String], body: &mut Body) {
        for (&id, tag) in members.iter().zip(tags) {
            let explanation = self.explanation(id, &Spot::value());
            body.code.when(&Test::equal("value[0]", tag), &format!("return {explanation}"));
        }
        let choices = list_choices(tags.iter().cloned());
        let issue = self.issue_with(&Spot::value().below("0", "value[0]", ""), "value", &choices, &choices);
        body.code.line(&["return ", &issue]);
    }

    fn explain_best(&mut self, members: &[ShapeId], body: &mut Body) {
        if let [only] = members {
            let explanation = self.explanation(*only, &Spot::value());
            return body.code.line(&["return ", &explanation]);
        }
        let graph = self.graph;
        let keys_of = |id: ShapeId| {
            graph
                .object(id)
                .into_iter()
                .flat_map(|object| &object.properties)
                .map(|it| &it.key)
                .filter(|it| !it.is_inherited())
        };
        let mut owners = rustc_hash::FxHashMap::<&Key, usize>::default();
        members.iter().flat_map(|&id| keys_of(id)).for_each(|key| *owners.entry(key).or_default() += 1);
        let entry = |&id: &ShapeId| {
            // A key that all have counts for all alike.
            let telling = keys_of(id).filter(|key| owners[key] < members.len());
            let keys = telling.filter_map(|key| if let Key::Text(text) = key { Some(quote(text)) } else { None });
            format!("[{}]", [self.helper(Role::Explain, id)].into_iter().chain(keys).collect::<Vec<_>>().join(", "))
        };
        let entries: Vec<String> = members.iter().map(entry).collect();
        body.code
            .list([&format!("return {}(report, value, [", self.runtime.name("issues/report-best")), "])"], &entries);
    }
}
