//! Decides which members of a union of objects are worth trying on a value.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::{Graph, Key, Literal, Object, Property, Shape, ShapeId};

pub(crate) type Map<K, V> = IndexMap<K, V, FxBuildHasher>;

/// A decision tree. A value fits the union if it fits one of the members that the tree leads it to.
#[derive(Debug)]
pub enum Dispatch<'g> {
    Switch {
        key: &'g Key,
        cases: Vec<Case<'g>>,
        /// For the members that do not limit this key to literals, and so may fit whatever it holds.
        others: Box<Dispatch<'g>>,
    },
    Try(Vec<Trial<'g>>),
}

#[derive(Debug)]
pub struct Case<'g> {
    /// `undefined` stands for an absent key too.
    pub values: Vec<&'g Literal>,
    pub then: Dispatch<'g>,
}

#[derive(Debug)]
pub struct Trial<'g> {
    pub member: ShapeId,
    /// A key that the member requires and few of its rivals do: without it, the member need not be tried.
    pub telltale: Option<&'g Key>,
}

/// Past this, another `switch` costs more lines than it saves time.
const MAX_SWITCH_DEPTH: usize = 3;

impl<'g> Dispatch<'g> {
    pub fn of(graph: &'g Graph, members: &[(ShapeId, &'g Object)]) -> Self {
        Self::build(graph, members, &[], false)
    }

    fn build(graph: &'g Graph, members: &[(ShapeId, &'g Object)], used: &[&'g Key], has_rivals: bool) -> Self {
        let discriminant = (members.len() > 1 && used.len() < MAX_SWITCH_DEPTH).then(|| best_key(graph, members, used));
        let Some((key, by_value)) = discriminant.flatten() else {
            return Self::Try(trials(graph, members, has_rivals));
        };
        let mut by_members: Map<Vec<usize>, Vec<&Literal>> = Map::default();
        by_value.into_iter().for_each(|(value, positions)| by_members.entry(positions).or_default().push(value));
        let covered: IndexSet<usize, FxBuildHasher> = by_members.keys().flatten().copied().collect();
        let others: Vec<_> = (0..members.len()).filter(|at| !covered.contains(at)).map(|at| members[at]).collect();
        let used = [used, &[key]].concat();
        let case = |(positions, values): (Vec<usize>, _)| {
            let members: Vec<_> = positions.into_iter().map(|at| members[at]).collect();
            Case { values, then: Self::build(graph, &members, &used, false) }
        };
        let cases = by_members.into_iter().map(case).collect();
        Self::Switch { key, cases, others: Box::new(Self::build(graph, &others, &used, true)) }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Try(trials) if trials.is_empty())
    }
}

/// The values that a property can read as, if they are all literals.
pub(crate) fn literals<'g>(graph: &'g Graph, property: &Property) -> Option<IndexSet<&'g Literal, FxBuildHasher>> {
    const BOOLEANS: &[Literal] = &[Literal::Boolean(true), Literal::Boolean(false)];
    let mut values = IndexSet::default();
    let mut pending = vec![property.shape];
    while let Some(id) = pending.pop() {
        match graph.shape(id) {
            Shape::Union(members) => pending.extend(members.iter().rev()),
            Shape::Constrained(constrained) => pending.push(constrained.inner),
            Shape::Never => {}
            Shape::Literal(Literal::Number(text)) if text == "NaN" => return None,
            Shape::Literal(literal) => _ = values.insert(literal),
            Shape::Primitive(crate::Primitive::Boolean) => values.extend(BOOLEANS),
            _ => return None,
        }
    }
    values.extend(property.optional.then_some(&Literal::Undefined));
    Some(values)
}

/// The key that leaves the fewest members to try, with the positions of the members that take each of its values.
pub(crate) fn best_key<'g>(
    graph: &'g Graph,
    members: &[(ShapeId, &'g Object)],
    used: &[&Key],
) -> Option<(&'g Key, Map<&'g Literal, Vec<usize>>)> {
    let mut by_key: Map<&Key, Vec<(usize, &Property)>> = Map::default();
    for (at, (_, object)) in members.iter().enumerate() {
        for property in &object.properties {
            if matches!(graph.shape(property.shape), Shape::Literal(_) | Shape::Union(_) | Shape::Constrained(_))
                && is_plain(&property.key)
            {
                by_key.entry(&property.key).or_default().push((at, property));
            }
        }
    }
    let candidate = |(key, properties): (&'g Key, Vec<(usize, &Property)>)| {
        let mut by_value: Map<&Literal, Vec<usize>> = Map::default();
        let mut covered = 0;
        for (at, values) in properties.into_iter().filter_map(|(at, property)| Some((at, literals(graph, property)?))) {
            covered += 1;
            values.into_iter().for_each(|value| by_value.entry(value).or_default().push(at));
        }
        let listed: usize = by_value.values().map(Vec::len).sum();
        let per_case = by_value.values().map(|it| it.len() * it.len()).sum::<usize>() as f64 / listed as f64;
        let left = per_case + (members.len() - covered) as f64;
        let distinct: IndexSet<&Vec<usize>, FxBuildHasher> = by_value.values().collect();
        let repeats = distinct.iter().map(|it| it.len()).sum::<usize>() > 3 * covered;
        (covered > 1 && !repeats && left <= 0.75 * members.len() as f64).then_some((left, key, by_value))
    };
    let candidates = by_key.into_iter().filter(|(key, properties)| properties.len() > 1 && !used.contains(key));
    candidates.filter_map(candidate).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, key, by_value)| (key, by_value))
}

pub(crate) fn is_plain(key: &Key) -> bool {
    matches!(key, Key::Text(_)) && !key.is_inherited()
}

fn trials<'g>(graph: &'g Graph, members: &[(ShapeId, &'g Object)], has_rivals: bool) -> Vec<Trial<'g>> {
    if let ([(member, _)], false) = (members, has_rivals) {
        return vec![Trial { member: *member, telltale: None }];
    }
    let mut declaring: Map<&Key, usize> = Map::default();
    members
        .iter()
        .flat_map(|(_, object)| &object.properties)
        .for_each(|it| *declaring.entry(&it.key).or_default() += 1);
    let trial = |&(member, object): &(ShapeId, &'g Object)| {
        let required = object
            .properties
            .iter()
            .filter(|it| !it.optional && is_plain(&it.key) && graph.verdict_on_undefined(it.shape) == Some(false));
        let rarest = required.map(|it| &it.key).min_by_key(|key| declaring[key]);
        Trial { member, telltale: rarest.filter(|key| declaring[key] < members.len()) }
    };
    let mut trials: Vec<Trial> = members.iter().map(trial).collect();
    // Those that a glance rules out go first, the most telling at the front.
    trials.sort_by_key(|trial| trial.telltale.map_or(usize::MAX, |key| declaring[key]));
    trials
}
