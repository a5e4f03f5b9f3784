//! The `switch` on a discriminant that leads to the members of a union worth trying.

use std::collections::BTreeMap;

use bagsakan_shape::{Case, Dispatch, Graph, Key, Literal, Shape, ShapeId};
use rustc_hash::FxHashMap;

use super::MAX_CHECKS;
use crate::quote::{literal, member};
use crate::writer::{Body, Writer};

/// V8 compares a tag with each case in turn. With more cases than this, its length picks a few of them first.
const MAX_FLAT_CASES: usize = 16;
/// In a union of so many objects, the members' functions leave the tag to the `switch`.
const MIN_TAGGED_MEMBERS: usize = 5;

/// The tag of each object whose other members are checked by a function of their own.
pub(crate) fn tags_of(graph: &Graph) -> FxHashMap<ShapeId, &Key> {
    let tag_of = |&id: &ShapeId| {
        let Shape::Object(object) = graph.shape(id) else { return None };
        let is_tag = |it: &&bagsakan_shape::Property| {
            !it.optional
                && !it.key.is_inherited()
                && matches!(graph.shape(it.shape), Shape::Literal(Literal::String(_)))
        };
        let tag = object.properties.iter().find(is_tag).filter(|_| !object.is_addition && !object.is_dictionary)?;
        Some((id, &tag.key))
    };
    let mut tags = FxHashMap::default();
    for id in graph.ids() {
        if let Shape::Union(members) = graph.shape(id) {
            let mut tagged: Vec<_> = members.iter().filter_map(tag_of).collect();
            if tagged.len() <= MAX_FLAT_CASES {
                // The others are written out in their cases.
                tagged.retain(|&(id, _)| graph[id].name.is_some());
            }
            if tagged.len() >= MIN_TAGGED_MEMBERS {
                tags.extend(tagged);
            }
        }
    }
    tags
}

/// The length in UTF-16 units that all of a case's values have, if they are strings.
fn length_of(case: &Case) -> Option<usize> {
    let mut lengths = case
        .values
        .iter()
        .map(|it| if let Literal::String(text) = it { Some(text.encode_utf16().count()) } else { None });
    let first = lengths.next()?;
    first.filter(|_| lengths.all(|it| it == first))
}

impl Writer<'_> {
    /// With `is_last`, a case that is entered returns.
    pub(super) fn switch(&mut self, key: &Key, cases: &[Case], is_last: bool, settled: &[&Key], body: &mut Body) {
        let Key::Text(text) = key else { return };
        // Written out in place, the members must leave the function small enough to optimise.
        let inlined = cases.iter().filter_map(|case| self.graph.object(self.only_inlined(case, body)?));
        let may_inline =
            cases.len() <= MAX_FLAT_CASES && inlined.map(|it| it.properties.len()).sum::<usize>() <= 2 * MAX_CHECKS;
        let write = |this: &mut Self, place: &str, cases: &[&Case], body: &mut Body| {
            body.code.open(&["switch (", place, ") {"]);
            for case in cases {
                // A case for `undefined` leaves open whether the key is there.
                let is_settled = !case.values.contains(&&Literal::Undefined);
                let settled: Vec<&Key> = settled.iter().copied().chain(is_settled.then_some(key)).collect();
                this.case(case, is_last, may_inline, &settled, body);
            }
            body.code.close();
        };
        let mut by_length: BTreeMap<Option<usize>, Vec<&Case>> = BTreeMap::new();
        cases.iter().for_each(|case| by_length.entry(length_of(case)).or_default().push(case));
        if cases.len() <= MAX_FLAT_CASES || by_length.values().any(|it| 2 * it.len() > cases.len()) {
            return write(self, &member("value", text), &cases.iter().collect::<Vec<_>>(), body);
        }
        let tag = self.hold(&member("value", text), text, body);
        let others = by_length.remove(&None);
        body.code.open(&[&format!("switch (typeof {tag} === 'string' ? {tag}.length : -1) {{")]);
        for (length, cases) in by_length {
            body.code.open(&[&format!("case {}:", length.unwrap_or_default())]);
            write(self, &tag, &cases, body);
            body.code.line(&["break"]);
            body.code.outdent();
        }
        body.code.close();
        others.into_iter().for_each(|cases| write(self, &tag, &cases, body));
    }

    /// The one member of a case, if it may be written out there.
    fn only_inlined(&self, case: &Case, body: &Body) -> Option<ShapeId> {
        let Dispatch::Try(trials) = &case.then else { return None };
        let [only] = &trials[..] else { return None };
        let is_plain = self.graph.object(only.member).is_some_and(|it| !it.is_dictionary);
        (is_plain && self.is_inlined(only.member, body)).then_some(only.member)
    }

    fn case(&mut self, case: &Case, is_last: bool, may_inline: bool, settled: &[&Key], body: &mut Body) {
        let inlined = self.only_inlined(case, body).filter(|_| is_last && may_inline);
        for (at, value) in case.values.iter().enumerate() {
            let opens = inlined.is_some() && at + 1 == case.values.len();
            body.code.line(&["case ", &literal(value), if opens { ": {" } else { ":" }]);
        }
        body.code.indent();
        let locals = body.locals.clone();
        if let Some((id, object)) = inlined.and_then(|id| Some((id, self.graph.object(id)?))) {
            self.members(id, object, "value", settled, body);
            body.code.line(&["return true"]);
            body.code.close();
            body.locals = locals;
            return;
        }
        self.dispatch(&case.then, is_last, settled, body);
        if !is_last {
            body.code.line(&["break"]);
        }
        body.code.outdent();
    }
}
