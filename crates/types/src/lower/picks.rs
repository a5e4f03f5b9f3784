//! The object of just the keys that a `@refine` names, by which it is known that its function may be called.

use bagsakan_shape::{Graph, Object, Property, Refinement, Shape, ShapeId};

use super::Lowerer;
use super::pending::PendingPick;
use crate::model::TypeId;

impl Lowerer<'_> {
    pub(super) fn add_picks(&mut self, refinements: &mut [Refinement], from: ShapeId) {
        for refinement in refinements.iter_mut().filter(|it| !it.keys.is_empty()) {
            let pick = self.add(Shape::Never, TypeId::NEVER);
            self.picks.push(PendingPick { pick, from, keys: refinement.keys.clone() });
            refinement.reads = Some(pick);
        }
    }

    pub(super) fn fill_picks(&mut self) {
        for PendingPick { pick, from, keys } in std::mem::take(&mut self.picks) {
            let members = self.graph.alternatives(from);
            let objects: Vec<Shape> = members.into_iter().filter_map(|it| picked(&self.graph, it, &keys)).collect();
            self.current = Some(pick);
            self.graph[pick].shape = match <[Shape; 1]>::try_from(objects) {
                Ok([only]) => only,
                Err(none) if none.is_empty() => Shape::Never,
                Err(several) => Shape::Union(several.into_iter().map(|it| self.add(it, TypeId::NEVER)).collect()),
            };
        }
    }
}

/// `None` unless each key is a property that data holds: a getter needs the whole object.
fn picked(graph: &Graph, id: ShapeId, keys: &[String]) -> Option<Shape> {
    let object = match graph.shape(id) {
        Shape::All(parts) => graph.object(graph.copied_parts(parts).1?)?,
        _ => graph.object(id)?,
    };
    let is_named = |it: &&Property| it.is_data() && keys.iter().any(|key| it.key.text() == Some(key));
    let properties: Vec<Property> = object
        .properties
        .iter()
        .filter(is_named)
        .map(|it| Property { dependencies: Vec::new(), ..it.clone() })
        .collect();
    (properties.len() == keys.len()).then(|| Shape::Object(Object { properties, ..Object::default() }))
}
