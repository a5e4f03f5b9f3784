//! Finds the key that says which member of a union a value was meant to be.

use crate::dispatch::{Map, best_key, is_plain, literals};
use crate::{Graph, Key, Literal, Object, Property, ShapeId};

/// How many keys deep a discriminant is looked for.
const MAX_NESTING: usize = 3;

pub(crate) struct Discriminant<'g> {
    pub path: Vec<&'g Key>,
    /// The values that pick the same members, and those members.
    pub cases: Vec<(Vec<&'g Literal>, Vec<ShapeId>)>,
    /// The members that do not limit it to literals.
    pub others: Vec<ShapeId>,
}

impl<'g> Discriminant<'g> {
    /// The key that all members have and that best tells them apart; failing that, one that most have.
    pub fn of(graph: &'g Graph, members: &[(ShapeId, &'g Object)], used: &[Vec<&'g Key>]) -> Option<Self> {
        let [_, _, ..] = members else { return None };
        let objects: Vec<&Object> = members.iter().map(|(_, object)| *object).collect();
        let (path, by_value) = common(graph, &objects, &[], used).or_else(|| {
            let used: Vec<&Key> = used.iter().map(|path| path[0]).collect();
            best_key(graph, members, &used).map(|(key, by_value)| (vec![key], by_value))
        })?;
        let mut is_covered = vec![false; members.len()];
        let mut by_members: Map<Vec<ShapeId>, Vec<&Literal>> = Map::default();
        for (value, positions) in by_value {
            positions.iter().for_each(|&at| is_covered[at] = true);
            by_members.entry(positions.into_iter().map(|at| members[at].0).collect()).or_default().push(value);
        }
        let others =
            members.iter().zip(is_covered).filter(|(_, is_covered)| !is_covered).map(|((id, _), _)| *id).collect();
        Some(Self { path, cases: by_members.into_iter().map(|(members, values)| (values, members)).collect(), others })
    }
}

type Split<'g> = (Vec<&'g Key>, Map<&'g Literal, Vec<usize>>);

fn common<'g>(
    graph: &'g Graph,
    objects: &[&'g Object],
    prefix: &[&'g Key],
    used: &[Vec<&'g Key>],
) -> Option<Split<'g>> {
    let in_all = |key: &'g Key| -> Option<(Vec<&Key>, Vec<&Property>)> {
        let properties =
            objects.iter().map(|object| object.properties.iter().find(|it| it.key == *key)).collect::<Option<_>>()?;
        Some(([prefix, &[key]].concat(), properties))
    };
    let shared: Vec<_> =
        objects[0].properties.iter().map(|it| &it.key).filter(|key| is_plain(key)).filter_map(in_all).collect();
    let split = |(path, properties): &(Vec<&'g Key>, Vec<&Property>)| {
        let mut by_value: Map<&Literal, Vec<usize>> = Map::default();
        for (at, property) in properties.iter().enumerate() {
            literals(graph, property)
                .filter(|it| !it.is_empty())?
                .into_iter()
                .for_each(|value| by_value.entry(value).or_default().push(at));
        }
        // A key that leaves a member in most cases would have it written out again and again.
        let mut groups: Vec<&Vec<usize>> = by_value.values().collect();
        groups.sort_unstable();
        groups.dedup();
        let (count, listed) = (groups.len(), groups.iter().map(|it| it.len()).sum::<usize>());
        let tells = count > 1
            && listed <= 2 * objects.len()
            && groups.iter().all(|it| it.len() < objects.len() || used.len() < MAX_NESTING);
        (tells && !used.contains(path)).then(|| (count, (path.clone(), by_value)))
    };
    let direct =
        shared.iter().filter_map(split).min_by_key(|(count, _)| std::cmp::Reverse(*count)).map(|(_, split)| split);
    direct.or_else(|| {
        shared.iter().filter(|_| prefix.len() + 1 < MAX_NESTING).find_map(|(path, properties)| {
            let is_same = properties.iter().all(|it| it.shape == properties[0].shape);
            let inner: Vec<&Object> = properties
                .iter()
                .map(|it| graph.object(it.shape).filter(|_| !it.optional && !is_same))
                .collect::<Option<_>>()?;
            common(graph, &inner, path, used)
        })
    })
}
