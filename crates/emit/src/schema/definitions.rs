//! Splits the schemas of some types into definitions, names them, and finds which of them must stay references.

use std::ops::Index;

use bagsakan_shape::{Graph, Shape, ShapeId, Side, TypeName, cyclic};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde_json::Value;

use super::shapes::Describer;
use super::subschemas::subschemas;

/// OpenAPI writes shared types out in place, unless one comes to more schemas than this.
const MAX_INLINED: usize = 20_000;

#[derive(PartialEq)]
pub(super) struct Definition {
    /// Empty for a type without a name, which each document names after the way to it.
    pub name: String,
    /// A `$ref` in it is a shape's index.
    pub schema: Value,
    /// Once for each `$ref`.
    pub references: Vec<ShapeId>,
    /// Whether it is a reference in every dialect.
    pub is_recursive: bool,
    /// The number of schemas in it.
    size: usize,
}

#[derive(Default)]
pub(super) struct Definitions {
    all: FxHashMap<ShapeId, Definition>,
    /// The shapes that are referred to rather than written out, by their index.
    defined: FxHashMap<usize, ShapeId>,
}

impl Index<ShapeId> for Definitions {
    type Output = Definition;

    fn index(&self, id: ShapeId) -> &Definition {
        &self.all[&id]
    }
}

/// How many shapes refer to each that the roots reach.
pub(super) type Reached = IndexMap<ShapeId, usize, FxBuildHasher>;

/// Letters and digits alone are safe in a pointer and in a component's name.
pub(super) fn name_of(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|it| !it.is_empty());
    let name = words.collect::<Vec<_>>().join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Type{name}") }
}

/// The first of `Name`, `Name_2` and so on that is free.
pub(super) fn numbered(wanted: &str, is_taken: impl Fn(&String) -> bool) -> String {
    let mut names = (1..).map(|n| if n == 1 { wanted.to_owned() } else { format!("{wanted}_{n}") });
    names.find(|it| !is_taken(it)).unwrap_or_default()
}

pub(super) fn reached_from(graph: &Graph, roots: &[ShapeId]) -> Reached {
    let mut reached: Reached = roots.iter().map(|&id| (id, 2)).collect();
    let mut next = 0;
    while let Some((&id, _)) = reached.get_index(next) {
        graph.shape(id).children().into_iter().for_each(|(_, child)| *reached.entry(child).or_default() += 1);
        next += 1;
    }
    reached
}

/// The shapes that get a definition. Every cycle has one, as something outside it leads there too.
fn defined_among(graph: &Graph, reached: &Reached) -> FxHashMap<usize, ShapeId> {
    let is_leaf = |id: ShapeId| graph.shape(id).children().is_empty() || matches!(graph.shape(id), Shape::Text(_));
    let is_declared = |id: ShapeId| {
        let is_built_in = |name: &TypeName| matches!(graph.shape(id), Shape::Instance(_)) && name.written.contains('<');
        graph[id].name.as_ref().is_some_and(|it| !is_built_in(it)) && !is_leaf(id)
    };
    // The type under a declaration's own tags is that declaration.
    let under_tags: FxHashSet<ShapeId> = reached
        .keys()
        .filter_map(|&id| if let Shape::Constrained(it) = graph.shape(id) { Some(it.inner) } else { None })
        .filter(|inner| reached[inner] == 1)
        .collect();
    let is_small = |id: ShapeId| {
        let children = graph.shape(id).children();
        children.len() <= 3
            && children.iter().all(|&(_, it)| is_leaf(it) || (is_declared(it) && !under_tags.contains(&it)))
    };
    // A class's name says nothing of its data, where that is a string or a number.
    let is_coded_leaf = |id: ShapeId| {
        let Shape::Constrained(it) = graph.shape(id) else { return false };
        it.hooks.codecs().filter(|codec| graph.is_primitive_only(codec.data)).count() == 2
    };
    let is_defined = |&id: &ShapeId| {
        (is_declared(id) && !under_tags.contains(&id)) || (reached[&id] > 1 && !is_leaf(id) && !is_small(id))
    };
    reached.keys().copied().filter(|&id| !is_coded_leaf(id)).filter(is_defined).map(|id| (id.index(), id)).collect()
}

impl Definitions {
    pub fn of(graph: &Graph, roots: &[ShapeId], side: Side) -> Self {
        if roots.is_empty() {
            return Self::default();
        }
        let mut this = Self { all: FxHashMap::default(), defined: defined_among(graph, &reached_from(graph, roots)) };
        let (mut pending, mut order) = (roots.to_vec(), Vec::new());
        while let Some(id) = pending.pop() {
            if !this.all.contains_key(&id) {
                let (schema, mut references) =
                    (Describer { graph, side, defined: &this.defined }.definition(id), Vec::new());
                let size = this.note_references(&schema, &mut references);
                pending.extend(&references);
                let name = graph[id].name.as_ref().map(|it| name_of(&it.written)).unwrap_or_default();
                this.all.insert(id, Definition { name, schema, references, is_recursive: false, size });
                order.push(id);
            }
        }
        let roots: FxHashSet<&ShapeId> = roots.iter().collect();
        this.mark_recursive(graph, &order, |id| graph[id].name.is_some() || roots.contains(&id));
        this
    }

    /// The shape that a schema refers to.
    pub fn target_of(&self, schema: &Value) -> Option<ShapeId> {
        self.defined.get(&(schema.get("$ref")?.as_u64()? as usize)).copied()
    }

    /// Adds what a schema refers to, and gives the number of schemas in it.
    fn note_references(&self, schema: &Value, found: &mut Vec<ShapeId>) -> usize {
        found.extend(self.target_of(schema));
        1 + subschemas(schema).into_iter().map(|(_, it)| self.note_references(it, found)).sum::<usize>()
    }

    /// The declared types on a cycle are references, and others only if a cycle is left.
    fn mark_recursive(&mut self, graph: &Graph, order: &[ShapeId], is_declared: impl Fn(ShapeId) -> bool) {
        let mut kept: FxHashSet<ShapeId> =
            cyclic(graph, self.edges()).into_iter().filter(|&it| is_declared(it)).collect();
        kept.extend(cyclic(graph, self.edges().filter(|(from, _)| !kept.contains(from))));
        let (mut uses, mut sizes) = (FxHashMap::default(), FxHashMap::default());
        self.edges().for_each(|(_, to)| *uses.entry(to).or_default() += 1);
        order.iter().for_each(|&id| _ = self.inlined_size(id, &uses, &mut kept, &mut sizes));
        self.all.iter_mut().for_each(|(id, it)| it.is_recursive = kept.contains(id));
    }

    fn edges(&self) -> impl Iterator<Item = (ShapeId, ShapeId)> {
        self.all.iter().flat_map(|(&from, it)| it.references.iter().map(move |&to| (from, to)))
    }

    /// How many schemas a reference to a definition turns into. A shared one that is too large joins the `kept`.
    fn inlined_size(
        &self,
        id: ShapeId,
        uses: &FxHashMap<ShapeId, usize>,
        kept: &mut FxHashSet<ShapeId>,
        sizes: &mut FxHashMap<ShapeId, usize>,
    ) -> usize {
        if let Some(size) = kept.contains(&id).then_some(1).or(sizes.get(&id).copied()) {
            return size;
        }
        let inner = self[id].references.iter().map(|&it| self.inlined_size(it, uses, kept, sizes));
        let size = self[id].size + inner.sum::<usize>();
        if size > MAX_INLINED && uses.get(&id).is_some_and(|&count| count > 1) {
            kept.insert(id);
            return 1;
        }
        sizes.insert(id, size);
        size
    }

    /// The shapes whose definitions differ from those in `other`, or lead to one that does.
    pub fn unlike(&self, other: &Self) -> FxHashSet<ShapeId> {
        let mut referrers: FxHashMap<ShapeId, Vec<ShapeId>> = FxHashMap::default();
        self.edges().for_each(|(from, to)| referrers.entry(to).or_default().push(from));
        let differs = |id: &ShapeId| other.all.get(id) != self.all.get(id);
        let (mut pending, mut unlike) =
            (self.all.keys().copied().filter(differs).collect::<Vec<_>>(), FxHashSet::default());
        while let Some(id) = pending.pop() {
            unlike.insert(id);
            pending.extend(referrers.remove(&id).unwrap_or_default());
        }
        unlike
    }
}
