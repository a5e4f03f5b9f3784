//! Splits a type's schema into definitions, names them, and finds which of them must stay references.
//!
//! Only what the type itself reaches is counted. A shape's name may still come from an alias in another request.

use bagsakan_shape::{Function, Graph, Shape, ShapeId, Side, Step, TypeName, cyclic};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde_json::Value;

use super::assemble::subschemas;
use super::shapes::Describer;

/// OpenAPI writes shared types out in place, unless one comes to more schemas than this.
const MAX_INLINED: usize = 20_000;

pub(super) struct Definition {
    pub id: ShapeId,
    pub name: String,
    /// Its `$ref`s are bare names.
    pub schema: Value,
    pub usage: Use,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Once,
    Shared,
    /// A reference in every dialect.
    Recursive,
}

/// What a shape is called, and how many refer to it.
type Reached = IndexMap<ShapeId, (String, usize), FxBuildHasher>;

/// Letters and digits alone are safe in a pointer, a component's name and a function's.
fn word_of(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|it| !it.is_empty());
    words.collect::<Vec<_>>().join("_")
}

fn reached_from(graph: &Graph, function: &Function) -> Reached {
    let mut reached = Reached::from_iter([(function.shape, (word_of(&function.type_name), 2))]);
    let mut next = 0;
    while let Some((&id, (name, _))) = reached.get_index(next) {
        let base: String = name.chars().take(40).collect();
        for (step, child) in graph.shape(id).children() {
            let name = || match (&graph[child].name, step) {
                (Some(name), _) => word_of(&name.written),
                (_, Step::Property(bagsakan_shape::Key::Text(key))) => word_of(&format!("{base} {key}")),
                _ => base.clone(),
            };
            reached.entry(child).or_insert_with(|| (name(), 0)).1 += 1;
        }
        next += 1;
    }
    reached
}

/// The names of the shapes that get a definition. Every cycle has one, as something outside it leads there too.
fn names_of(graph: &Graph, root: ShapeId, reached: &Reached) -> FxHashMap<ShapeId, String> {
    let is_leaf = |id: ShapeId| graph.shape(id).children().is_empty() || matches!(graph.shape(id), Shape::Text(_));
    let is_declared = |id: ShapeId| {
        let is_built_in = |name: &TypeName| matches!(graph.shape(id), Shape::Instance(_)) && name.written.contains('<');
        graph[id].name.as_ref().is_some_and(|it| !is_built_in(it)) && !is_leaf(id)
    };
    // The type under a declaration's own tags is that declaration.
    let under_tags: FxHashSet<ShapeId> = reached
        .keys()
        .filter_map(|&id| if let Shape::Constrained(it) = graph.shape(id) { Some(it.inner) } else { None })
        .filter(|inner| reached[inner].1 == 1)
        .collect();
    let is_small = |id: ShapeId| {
        let children = graph.shape(id).children();
        children.len() <= 3
            && children.iter().all(|&(_, it)| is_leaf(it) || (is_declared(it) && !under_tags.contains(&it)))
    };
    let is_defined = |id: ShapeId| {
        id == root
            || (is_declared(id) && !under_tags.contains(&id))
            || (reached[&id].1 > 1 && !is_leaf(id) && !is_small(id))
    };
    let mut defined: Vec<ShapeId> = reached.keys().copied().filter(|&id| is_defined(id)).collect();
    defined.sort_by_key(|&id| id != root && !is_declared(id));
    let mut taken = FxHashSet::default();
    let name = |id: ShapeId| {
        let base = Some(reached[&id].0.as_str()).filter(|it| it.starts_with(|c: char| c.is_ascii_alphabetic()));
        let base = base.map_or_else(|| format!("Type{}", reached[&id].0), String::from);
        let mut candidates = (1..).map(|n| if n == 1 { base.clone() } else { format!("{base}_{n}") });
        (id, candidates.find(|it| taken.insert(it.clone())).unwrap_or_default())
    };
    defined.into_iter().map(name).collect()
}

/// Adds the names that a schema refers to, and gives the number of schemas in it.
fn references<'v>(schema: &'v Value, found: &mut Vec<&'v str>) -> usize {
    found.extend(schema.get("$ref").and_then(Value::as_str));
    1 + subschemas(schema).into_iter().map(|it| references(it, found)).sum::<usize>()
}

/// The root comes first.
pub(super) fn definitions(graph: &Graph, function: &Function, side: Side) -> Vec<Definition> {
    let names = names_of(graph, function.shape, &reached_from(graph, function));
    let ids: FxHashMap<&str, ShapeId> = names.iter().map(|(&id, name)| (name.as_str(), id)).collect();
    let describer = Describer { graph, side, names: &names };
    let mut all: Vec<Definition> = Vec::new();
    let mut uses: IndexMap<ShapeId, usize, FxBuildHasher> = IndexMap::from_iter([(function.shape, 0)]);
    let mut inner: FxHashMap<ShapeId, (usize, Vec<ShapeId>)> = FxHashMap::default();
    while let Some((&id, _)) = uses.get_index(all.len()) {
        let (schema, mut found) = (describer.definition(id), Vec::new());
        let size = references(&schema, &mut found);
        let found: Vec<ShapeId> = found.into_iter().map(|name| ids[name]).collect();
        found.iter().for_each(|&it| *uses.entry(it).or_default() += 1);
        inner.insert(id, (size, found));
        all.push(Definition { id, name: names[&id].clone(), schema, usage: Use::Once });
    }

    // The declared types on a cycle are references, and others only if a cycle is left.
    let edges = || inner.iter().flat_map(|(&from, (_, found))| found.iter().map(move |&to| (from, to)));
    let is_declared = |id: &ShapeId| graph[*id].name.is_some() || *id == function.shape;
    let mut kept: FxHashSet<ShapeId> = cyclic(graph, edges()).into_iter().filter(is_declared).collect();
    kept.extend(cyclic(graph, edges().filter(|(from, _)| !kept.contains(from))));
    let mut sizes = FxHashMap::default();
    all.iter().for_each(|it| _ = inlined_size(it.id, &inner, &uses, &mut kept, &mut sizes));
    for definition in &mut all {
        definition.usage = match uses[&definition.id] {
            _ if kept.contains(&definition.id) => Use::Recursive,
            0 | 1 => Use::Once,
            _ => Use::Shared,
        };
    }
    all
}

/// How many schemas a reference to a definition turns into. A shared one that is too large joins the `kept`.
fn inlined_size(
    id: ShapeId,
    inner: &FxHashMap<ShapeId, (usize, Vec<ShapeId>)>,
    uses: &IndexMap<ShapeId, usize, FxBuildHasher>,
    kept: &mut FxHashSet<ShapeId>,
    sizes: &mut FxHashMap<ShapeId, usize>,
) -> usize {
    if let Some(size) = kept.contains(&id).then_some(1).or(sizes.get(&id).copied()) {
        return size;
    }
    let (own, found) = &inner[&id];
    let size = own + found.iter().map(|&it| inlined_size(it, inner, uses, kept, sizes)).sum::<usize>();
    if size > MAX_INLINED && uses[&id] > 1 {
        kept.insert(id);
        return 1;
    }
    sizes.insert(id, size);
    size
}
