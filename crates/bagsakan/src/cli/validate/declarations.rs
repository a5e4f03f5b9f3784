//! Follows an issue's path through the shapes, to where the type declares the key at fault.

use bagsakan::Place;
use bagsakan_shape::{Contents, Graph, Instance, Literal, Object, Property, Shape, ShapeId};
use serde_json::Value;

/// If the data fits several members of a union equally well, this many of their declarations are shown.
const MAX_SHOWN: usize = 3;

/// The last key on the path that is declared, with its places. `outlines` are of the data's objects, step by step.
pub fn declarations_along<'g>(
    graph: &'g Graph,
    root: ShapeId,
    path: &[Value],
    outlines: &[Value],
) -> Vec<(&'g str, Place)> {
    // Each shape comes with the number of steps that lead to it, as a Map's entry takes two.
    let mut reached = vec![(root, 0)];
    let mut found: Vec<&Property> = Vec::new();
    for (at, step) in path.iter().enumerate() {
        let mut shapes = Vec::new();
        reached.extract_if(.., |(_, steps)| *steps == at).for_each(|(id, _)| flatten(graph, id, &mut shapes));
        let key = step.as_str().map_or_else(|| step.to_string(), str::to_owned);
        let mut declared = Vec::new();
        for object in best_fits(graph, &shapes, outlines.get(at).unwrap_or(&Value::Null)) {
            match object.properties.iter().find(|it| it.wire_key() == Some(&key)) {
                Some(property) => declared.push(property),
                None => reached.extend(object.indexes.iter().map(|it| (it.value, at + 1))),
            }
        }
        reached.extend(declared.iter().map(|it| (it.shape, at + 1)));
        let inner = shapes.iter().flat_map(|&id| items(graph.shape(id), step, path.get(at + 1)));
        reached.extend(inner.map(|(id, steps)| (id, at + steps)));
        declared.retain(|it| it.declared_at().is_some());
        if !declared.is_empty() {
            found = declared;
        }
    }
    let mut places: Vec<(&str, Place)> = Vec::new();
    for (key, origin) in found.into_iter().filter_map(|it| it.wire_key().zip(it.declared_at())) {
        if places.len() < MAX_SHOWN && !places.iter().any(|(_, it)| it.range == origin.range && it.path == origin.path)
        {
            places.push((key, Place::new(&origin.path, &origin.text, origin.range.clone())));
        }
    }
    places
}

fn flatten(graph: &Graph, id: ShapeId, shapes: &mut Vec<ShapeId>) {
    match graph.shape(id) {
        Shape::Union(parts) | Shape::All(parts) => parts.iter().for_each(|&part| flatten(graph, part, shapes)),
        Shape::Constrained(constrained) => flatten(graph, constrained.inner, shapes),
        _ if shapes.contains(&id) => {}
        _ => shapes.push(id),
    }
}

/// What a step leads to in a list, a Set or a Map, and how many steps that takes.
fn items(shape: &Shape, step: &Value, next: Option<&Value>) -> Vec<(ShapeId, usize)> {
    match (shape, step.as_u64()) {
        (Shape::List(list), Some(index)) => match list.head.get(index as usize) {
            Some(&item) => vec![(item, 1)],
            None => list.rest.iter().chain(&list.tail).map(|&item| (item, 1)).collect(),
        },
        (Shape::Instance(Instance { contents: Contents::Items(item), .. }), Some(_)) => vec![(*item, 1)],
        (Shape::Instance(Instance { contents: Contents::Entries(key, value), .. }), Some(_)) => {
            vec![(if next.is_some_and(|it| it == "key" || it == 0) { *key } else { *value }, 2)]
        }
        (Shape::Instance(Instance { contents: Contents::Entries(_, value), .. }), None) => vec![(*value, 1)],
        _ => Vec::new(),
    }
}

/// The objects that the data most likely meant: those whose literals it has, and then most of whose keys.
fn best_fits<'g>(graph: &'g Graph, shapes: &[ShapeId], outline: &Value) -> Vec<&'g Object> {
    let fit = |object: &Object| {
        let given = object.properties.iter().filter_map(|it| Some((it.shape, outline.get(it.wire_key()?)?)));
        given.fold((0, 0), |(literals, keys), (shape, value)| (literals + agreement(graph, shape, value), keys + 1))
    };
    let objects: Vec<_> = shapes.iter().filter_map(|&id| graph.object(id)).map(|it| (fit(it), it)).collect();
    let best = objects.iter().map(|(fit, _)| *fit).max();
    objects.into_iter().filter(|(fit, _)| Some(*fit) == best).map(|(_, object)| object).collect()
}

/// 1 if a shape is made of literals and the value is one of them, -1 if it is none of them, and otherwise 0.
fn agreement(graph: &Graph, shape: ShapeId, value: &Value) -> i32 {
    let mut agreement = -1;
    for choice in graph.alternatives(shape) {
        let Shape::Literal(literal) = graph.shape(choice) else { return 0 };
        let is_same = match (literal, value) {
            (Literal::String(text), Value::String(given)) => text == given,
            (Literal::Number(text), Value::Number(given)) => text.parse().ok() == given.as_f64(),
            (Literal::Boolean(flag), Value::Bool(given)) => flag == given,
            (literal, given) => *literal == Literal::Null && given.is_null(),
        };
        if is_same {
            agreement = 1;
        }
    }
    agreement
}
