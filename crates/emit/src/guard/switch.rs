//! The `switch` on a discriminant that leads to the members of a union worth trying.

use std::collections::BTreeMap;

use bagsakan_shape::{Case, Dispatch, Graph, Key, Literal, Shape, ShapeId};
use rustc_hash::FxHashMap;

use super::Guards;
use super::objects::{self, MAX_INTERNED};
use crate::js::{Block, Expr, Stmt, TRUE, VALUE, literal, number, string};
use crate::writer::Writer;

/// V8 compares a tag with each case in turn. With more cases than this, its length picks a few of them first.
const MAX_FLAT_CASES: usize = 16;
/// So many long tags of one length are compared in turn. Among more, one character picks a few first.
const MAX_COMPARED_TAGS: usize = 2;
/// Written out in their cases, the members must leave the function small enough to optimise.
const MAX_INLINED_PROPERTIES: usize = 300;
/// In a union of so many objects, the members' functions leave the tag to the `switch`.
const MIN_TAGGED_MEMBERS: usize = 5;

/// The tag of each object whose other members are checked by a function of their own.
pub(super) fn tags_of(graph: &Graph) -> FxHashMap<ShapeId, &Key> {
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

type Groups<'c, 'g> = BTreeMap<char, Vec<&'c Case<'g>>>;

/// The position whose character best tells some tags of one length apart, where comparing them whole would be slow.
fn by_character<'c, 'g>(cases: &[&'c Case<'g>]) -> Option<(usize, Groups<'c, 'g>)> {
    let tag_of = |case: &&Case<'g>| match case.values[..] {
        [Literal::String(text)] if text.is_ascii() && text.len() > MAX_INTERNED => Some(text.as_bytes()),
        _ => None,
    };
    let tags: Vec<&[u8]> =
        cases.iter().map(tag_of).collect::<Option<_>>().filter(|_| cases.len() > MAX_COMPARED_TAGS)?;
    let groups_at = |at: usize| {
        let mut groups = Groups::new();
        tags.iter().zip(cases).for_each(|(tag, &case)| groups.entry(tag[at].into()).or_default().push(case));
        (at, groups)
    };
    (0..tags[0].len()).map(groups_at).min_by_key(|(_, groups)| groups.values().map(|it| it.len().pow(2)).sum::<usize>())
}

impl Guards<'_> {
    /// With `is_last`, a case that is entered returns.
    pub(super) fn switch(&self, w: &mut Writer, key: &Key, cases: &[Case], is_last: bool, settled: &[&Key]) {
        let Key::Text(text) = key else { return };
        let inlined = cases.iter().filter_map(|case| w.graph.object(only_inlined(w, case)?));
        let may_inline = cases.len() <= MAX_FLAT_CASES
            && inlined.map(|it| it.properties.len()).sum::<usize>() <= MAX_INLINED_PROPERTIES;
        let switch_on = |w: &mut Writer, place: &Expr, cases: &[&Case]| {
            let case = |case: &&Case| {
                // A case for `undefined` leaves open whether the key is there.
                let is_settled = !case.values.contains(&&Literal::Undefined);
                let settled: Vec<&Key> = settled.iter().copied().chain(is_settled.then_some(key)).collect();
                (case.values.iter().map(|it| literal(it)).collect(), self.case(w, case, is_last, may_inline, &settled))
            };
            Stmt::Switch(place.clone(), cases.iter().map(case).collect())
        };
        let mut by_length: BTreeMap<Option<usize>, Vec<&Case>> = BTreeMap::new();
        cases.iter().for_each(|case| by_length.entry(length_of(case)).or_default().push(case));
        if cases.len() <= MAX_FLAT_CASES || by_length.values().any(|it| 2 * it.len() > cases.len()) {
            let statement = switch_on(w, &VALUE.get(text), &cases.iter().collect::<Vec<_>>());
            return w.push(statement);
        }
        let tag = w.hold(VALUE.get(text), text);
        let others = by_length.remove(&None);
        let of_length = |(length, cases): (Option<usize>, Vec<&Case>)| {
            let statement = match by_character(&cases) {
                Some((at, groups)) => {
                    let group = |(character, cases): (char, Vec<&Case>)| {
                        (vec![string(&character.to_string())], vec![switch_on(w, &tag, &cases), Stmt::Break])
                    };
                    Stmt::Switch(tag.at(number(at)), groups.into_iter().map(group).collect())
                }
                None => switch_on(w, &tag, &cases),
            };
            (vec![number(length.unwrap_or_default())], vec![statement, Stmt::Break])
        };
        let lengths = by_length.into_iter().map(of_length).collect();
        w.push(Stmt::Switch(tag.has_type("string").choose(tag.length(), number(-1)), lengths));
        if let Some(cases) = others {
            let statement = switch_on(w, &tag, &cases);
            w.push(statement);
        }
    }

    fn case(&self, w: &mut Writer, case: &Case, is_last: bool, may_inline: bool, settled: &[&Key]) -> Block {
        let inlined = only_inlined(w, case).filter(|_| is_last && may_inline);
        w.block(|w| match inlined.and_then(|id| Some((id, w.graph.object(id)?))) {
            Some((id, object)) => {
                objects::members(w, id, object, &VALUE, settled);
                w.give(TRUE);
            }
            None => {
                self.dispatch(w, &case.then, is_last, settled);
                w.push(Stmt::Break);
            }
        })
    }
}

/// The one member of a case, if it may be written out there.
fn only_inlined(w: &Writer, case: &Case) -> Option<ShapeId> {
    let Dispatch::Try(trials) = &case.then else { return None };
    let [only] = &trials[..] else { return None };
    let is_plain = w.graph.object(only.member).is_some_and(|it| !it.is_dictionary);
    (is_plain && w.is_inlined(only.member)).then_some(only.member)
}
