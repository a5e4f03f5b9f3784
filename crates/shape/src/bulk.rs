//! Finds the bulk of a graph: the shapes that only very large types reach. There size counts for more than the last
//! nanosecond, so checks are shared more readily, and plain objects are written as tables.

use crate::{Graph, Object, Property, Shape, ShapeId};

/// A requested type is very large if it reaches more properties than this.
const MAX_LIGHT_PROPERTIES: usize = 2000;

pub struct Bulk {
    is_bulk: Vec<bool>,
    is_tabular: Vec<bool>,
}

impl Bulk {
    pub fn of(graph: &Graph, roots: impl IntoIterator<Item = ShapeId>) -> Self {
        let weight = |id: ShapeId| if let Shape::Object(it) = graph.shape(id) { it.properties.len() } else { 0 };
        let count = graph.ids().len();
        let mut is_bulk = vec![graph.ids().map(weight).sum::<usize>() > MAX_LIGHT_PROPERTIES; count];
        let (mut is_large, mut last_root) = (vec![false; count], vec![None; count]);
        for root in roots {
            // What a light type reaches is light too.
            if !is_bulk[root.index()] || is_large[root.index()] {
                continue;
            }
            let (mut reached, mut next, mut total) = (vec![root], 0, 0);
            last_root[root.index()] = Some(root);
            while let Some(&id) = reached.get(next).filter(|_| total <= MAX_LIGHT_PROPERTIES) {
                total += if is_large[id.index()] { MAX_LIGHT_PROPERTIES + 1 } else { weight(id) };
                let children = graph.shape(id).children().into_iter().map(|(_, child)| child);
                reached.extend(children.filter(|it| last_root[it.index()].replace(root) != Some(root)));
                next += 1;
            }
            if total > MAX_LIGHT_PROPERTIES {
                is_large[root.index()] = true;
            } else {
                reached.into_iter().for_each(|id| is_bulk[id.index()] = false);
            }
        }
        let is_tabular = graph.ids().map(|id| is_bulk[id.index()] && is_tabular(graph, id)).collect();
        Self { is_bulk, is_tabular }
    }

    pub fn contains(&self, id: ShapeId) -> bool {
        self.is_bulk[id.index()]
    }

    /// The object that a shape is, if it is in the bulk and a table can say all that there is to say of it.
    pub fn tabular<'g>(&self, graph: &'g Graph, id: ShapeId) -> Option<&'g Object> {
        graph.object(id).filter(|_| self.is_tabular[id.index()])
    }
}

fn is_tabular(graph: &Graph, id: ShapeId) -> bool {
    let Shape::Object(object) = graph.shape(id) else { return false };
    let is_plain = |it: &Property| {
        // An object literal would put a key like `1` first, and a table marks an optional key with `?`.
        let is_literal_key = |key: &str| !key.bytes().all(|it| it.is_ascii_digit()) && !key.ends_with('?');
        it.key.text().is_some_and(is_literal_key)
            && !it.key.is_inherited()
            && it.dependencies.is_empty()
            && it.is_as_typed()
            && (it.optional || graph.verdict_on_undefined(it.shape) == Some(false))
            && !graph.has_before(it.shape)
            && graph.messages_of(it.shape).is_none()
    };
    let has_only_properties =
        object.indexes.is_empty() && !object.is_addition && !object.is_dictionary && object.class.is_none();
    has_only_properties && object.properties.iter().all(is_plain)
}
