//! Finds the checks that would be written more than once: unnamed shapes that are alike, and wide objects that are
//! mostly alike, as `Repository & { archived: true }` and `Repository` are.
//!
//! Outside the [`Bulk`], only large ones are worth it. Sharing ties one type's code to another's, and a function that meets many kinds of
//! object is slower than one that meets few.

use rustc_hash::FxHashMap;

use crate::{Bulk, Graph, Key, Property, Recursion, Shape, ShapeId};

/// A shape with fewer checks than this keeps its own.
const MIN_SHARED_CHECKS: usize = 8;
/// Objects with names of their own are apt to be different data, and share only so many properties or more.
const MIN_SHARED_BY_NAMED: usize = 40;

pub struct Likeness {
    /// For each shape, the first that is checked in just the same way.
    classes: Vec<ShapeId>,
    /// Roughly, the lines that a shape takes where it is written out.
    weights: Vec<usize>,
    /// For each shape, the one whose functions serve for it.
    twins: Vec<ShapeId>,
    families: Vec<Family>,
    family_of: FxHashMap<ShapeId, usize>,
}

/// Objects that have many properties in common.
pub struct Family {
    pub head: ShapeId,
    /// The positions of those properties in the head, in order.
    pub common: Vec<usize>,
}

type Signature<'g> = (&'g Key, bool, bool, ShapeId);

#[derive(PartialEq, Eq, Hash)]
enum Structure<'g> {
    Object(Vec<Signature<'g>>, [bool; 3]),
    /// With the number of elements before the rest, and the least length.
    List(Vec<ShapeId>, Option<usize>, usize),
    Union(Vec<ShapeId>),
}

impl Likeness {
    pub fn of(graph: &Graph, recursion: &Recursion, bulk: &Bulk) -> Self {
        let count = graph.ids().len();
        let mut likeness = Self {
            classes: graph.ids().collect(),
            weights: vec![0; count],
            twins: Vec::new(),
            families: Vec::new(),
            family_of: FxHashMap::default(),
        };
        let mut known = FxHashMap::default();
        graph.ids().for_each(|id| likeness.classify(graph, recursion, id, &mut known));
        let is_shared = |id: ShapeId| likeness.weights[id.index()] >= MIN_SHARED_CHECKS || bulk.contains(id);
        likeness.twins = graph.ids().map(|id| if is_shared(id) { likeness.classes[id.index()] } else { id }).collect();
        likeness.find_families(graph);
        likeness
    }

    /// The shape whose functions serve for this one.
    pub fn twin(&self, id: ShapeId) -> ShapeId {
        self.twins[id.index()]
    }

    pub(crate) fn are_alike(&self, one: &Property, other: &Property) -> bool {
        self.signature(one) == self.signature(other)
    }

    pub fn family(&self, id: ShapeId) -> Option<&Family> {
        self.family_of.get(&id).map(|&at| &self.families[at])
    }

    fn signature<'g>(&self, property: &'g Property) -> Signature<'g> {
        (&property.key, property.optional, property.may_inherit, self.classes[property.shape.index()])
    }

    fn classify<'g>(
        &mut self,
        graph: &'g Graph,
        recursion: &Recursion,
        id: ShapeId,
        known: &mut FxHashMap<Structure<'g>, ShapeId>,
    ) {
        if self.weights[id.index()] > 0 {
            return;
        }
        self.weights[id.index()] = 1;
        let shape = graph.shape(id);
        if graph[id].name.is_some()
            || recursion.reaches_gate(id)
            || !matches!(shape, Shape::Object(_) | Shape::List(_) | Shape::Union(_))
        {
            return;
        }
        let children: Vec<ShapeId> = shape.children().into_iter().map(|(_, child)| child).collect();
        children.iter().for_each(|&child| self.classify(graph, recursion, child, known));
        let weights = children.iter().map(|it| self.weights[it.index()]);
        self.weights[id.index()] = match shape {
            Shape::Union(_) => weights.max().unwrap_or(1),
            _ => weights.fold(1, usize::saturating_add),
        };
        let classes = || children.iter().map(|it| self.classes[it.index()]).collect();
        let is_plain = |it: &Property| it.dependencies.is_empty() && it.is_as_typed();
        let structure = match shape {
            Shape::Object(it) if it.indexes.is_empty() && it.class.is_none() && it.properties.iter().all(is_plain) => {
                let properties = it.properties.iter().map(|it| self.signature(it)).collect();
                Structure::Object(properties, [it.exact, it.is_addition, it.is_dictionary])
            }
            Shape::List(it) => Structure::List(classes(), it.rest.map(|_| it.head.len()), it.min_length),
            Shape::Union(_) => Structure::Union(classes()),
            _ => return,
        };
        self.classes[id.index()] = *known.entry(structure).or_insert(id);
    }

    /// Each wide object joins the family with which it has most in common, or else starts one. Named ones go first.
    fn find_families(&mut self, graph: &Graph) {
        let properties_of =
            |id: ShapeId| if let Shape::Object(it) = graph.shape(id) { &it.properties[..] } else { &[] };
        let mut wide: Vec<ShapeId> =
            graph.ids().filter(|&id| properties_of(id).len() >= MIN_SHARED_CHECKS && self.twin(id) == id).collect();
        wide.sort_by_key(|&id| graph[id].name.is_none());
        let mut families: Vec<(Family, Vec<ShapeId>)> = Vec::new();
        // The latest families that have a property. Looking at all would take quadratic time.
        let mut owners: FxHashMap<Signature, Vec<(usize, usize)>> = FxHashMap::default();
        for id in wide {
            let properties = properties_of(id);
            let least = if graph[id].name.is_some() { MIN_SHARED_BY_NAMED } else { MIN_SHARED_CHECKS }
                .max(properties.len() / 2);
            let mut shared: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
            for property in properties.iter().filter(|_| properties.len() >= least) {
                for &(family, at) in owners.get(&self.signature(property)).into_iter().flatten().rev().take(16) {
                    if families[family].0.common.binary_search(&at).is_ok() {
                        shared.entry(family).or_default().push(at);
                    }
                }
            }
            // It saves what is shared, and the others each lose what no longer is.
            let gain = |(family, common): &(usize, Vec<usize>)| {
                let (Family { common: before, .. }, members) = &families[*family];
                (common.len().saturating_sub((before.len() - common.len()) * members.len()), std::cmp::Reverse(*family))
            };
            match shared.into_iter().filter(|it| it.1.len() >= least && gain(it).0 > 0).max_by_key(gain) {
                Some((family, mut common)) => {
                    common.sort_unstable();
                    families[family].0.common = common;
                    families[family].1.push(id);
                }
                None => {
                    for (at, property) in properties.iter().enumerate() {
                        owners.entry(self.signature(property)).or_default().push((families.len(), at));
                    }
                    families.push((Family { head: id, common: (0..properties.len()).collect() }, Vec::new()));
                }
            }
        }
        for (family, members) in families.into_iter().filter(|(_, members)| !members.is_empty()) {
            self.family_of.extend(members.into_iter().chain([family.head]).map(|id| (id, self.families.len())));
            self.families.push(family);
        }
    }
}
