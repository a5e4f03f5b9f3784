//! Finds the tables that can be written as another with a few changes, as `Repository & { archived: true }` can.

use rustc_hash::FxHashMap;

use crate::{Bulk, Graph, Key, Likeness, Property, ShapeId};

/// A variant keeps at least so many of its base's properties as they are.
const MIN_KEPT: usize = 6;
/// Looking at every base that starts alike would take quadratic time.
const MAX_BASES_TRIED: usize = 16;

/// An object that starts with the keys of another, in the same order.
pub struct Variant<'g> {
    pub base: ShapeId,
    /// The properties that differ from the base's, and then those that it lacks.
    pub changes: Vec<&'g Property>,
}

/// No base is itself a variant. Named objects have the first chance to be one.
pub fn variants<'g>(graph: &'g Graph, bulk: &Bulk, likeness: &Likeness) -> FxHashMap<ShapeId, Variant<'g>> {
    let wide = |id: ShapeId| {
        let object = bulk.tabular(graph, id).filter(|it| it.properties.len() >= MIN_KEPT && likeness.twin(id) == id)?;
        Some((id, &object.properties[..]))
    };
    let mut objects: Vec<(ShapeId, &[Property])> = graph.ids().filter_map(wide).collect();
    objects.sort_by_key(|&(id, _)| graph[id].name.is_none());
    let mut bases: FxHashMap<Vec<&Key>, Vec<(ShapeId, &[Property])>> = FxHashMap::default();
    let mut variants = FxHashMap::default();
    for (id, properties) in objects {
        let alike = bases.entry(properties[..MIN_KEPT].iter().map(|it| &it.key).collect()).or_default();
        let vary = |&(base, theirs): &(ShapeId, &[Property])| {
            let (start, added) = properties.split_at_checked(theirs.len())?;
            start.iter().zip(theirs).all(|(one, other)| one.key == other.key).then_some(())?;
            let changed = start.iter().zip(theirs).filter(|(one, other)| !likeness.are_alike(one, other));
            let changes: Vec<&Property> = changed.map(|(one, _)| one).chain(added).collect();
            (properties.len() - changes.len() >= MIN_KEPT).then_some(Variant { base, changes })
        };
        match alike.iter().rev().take(MAX_BASES_TRIED).filter_map(vary).min_by_key(|it| it.changes.len()) {
            Some(variant) => _ = variants.insert(id, variant),
            None => alike.push((id, properties)),
        }
    }
    variants
}
