//! Names the helper of each shape after its type, or after the way to it from a type with a name.

use bagsakan_shape::{Graph, Key, List, Literal, Primitive, Shape, ShapeId, Step};
use rustc_hash::FxHashMap;

use crate::names::sanitize;

const MAX_LENGTH: usize = 60;

/// What each shape's helper is named after, by the shape's index. Two may come out the same.
pub(crate) fn labels(graph: &Graph) -> Vec<String> {
    let mut namesakes: FxHashMap<&str, usize> = FxHashMap::default();
    graph
        .ids()
        .filter_map(|id| graph[id].name.as_ref())
        .for_each(|name| *namesakes.entry(&name.text).or_default() += 1);
    let own_label = |id: ShapeId| match &graph[id].name {
        Some(name) if namesakes[name.text.as_str()] > 1 => sanitize(&format!("{} {}", name.text, name.home)),
        Some(name) => sanitize(&name.text),
        None => String::new(),
    };
    let mut labels: Vec<String> = graph.ids().map(own_label).collect();
    for id in graph.ids() {
        // An array of something with a name is shared by all who use it, so it takes no owner's name.
        if let Shape::List(List { head, rest: Some(item), tail, .. }) = graph.shape(id)
            && head.is_empty()
            && tail.is_empty()
            && graph[id].name.is_none()
        {
            labels[id.index()] = match graph.shape(*item) {
                _ if graph[*item].name.is_some() => format!("ArrayOf{}", labels[item.index()]),
                Shape::Primitive(Primitive::FiniteNumber) => "ArrayOfNumber".into(),
                Shape::Primitive(primitive) => format!("ArrayOf{primitive:?}"),
                _ => String::new(),
            };
        }
    }
    // A shape's parent comes before it, and so has its label by then.
    for parent in graph.ids() {
        for (step, child) in graph.shape(parent).children() {
            let needs_label = labels[child.index()].is_empty()
                && !matches!(graph.shape(child), Shape::Primitive(_) | Shape::Literal(_));
            if needs_label {
                let base = &labels[parent.index()];
                let base =
                    if base.len() > MAX_LENGTH { &base[..base.floor_char_boundary(MAX_LENGTH / 2)] } else { base };
                let step = step_label(graph, parent, step, child);
                labels[child.index()] =
                    sanitize(&format!("{base} {}", &step[..step.floor_char_boundary(MAX_LENGTH / 2)]));
            }
        }
    }
    labels
}

fn step_label(graph: &Graph, parent: ShapeId, step: Step, child: ShapeId) -> String {
    match step {
        Step::Property(Key::Text(key)) => key.clone(),
        Step::Property(Key::Symbol(symbol)) => symbol.path.join(" "),
        Step::Position(at) => at.to_string(),
        Step::Inner => "inner".into(),
        Step::Item => "item".into(),
        Step::Key => "key".into(),
        Step::Value => "value".into(),
        Step::Part(at) => {
            let is_simple =
                |(_, it): &(Step, ShapeId)| matches!(graph.shape(*it), Shape::Primitive(_) | Shape::Literal(_));
            let is_alone = || graph.shape(parent).children().iter().filter(|it| !is_simple(it)).count() == 1;
            match graph.shape(child) {
                Shape::Object(object) => {
                    let tag = object.properties.iter().find_map(|it| {
                        if let Shape::Literal(Literal::String(tag)) = graph.shape(it.shape) { Some(tag) } else { None }
                    });
                    let first_key = object
                        .properties
                        .first()
                        .and_then(|it| if let Key::Text(key) = &it.key { Some(key) } else { None });
                    let fallback = || first_key.cloned().unwrap_or("object".into());
                    if at < 4 && graph[parent].name.is_none() && is_alone() {
                        String::new()
                    } else {
                        tag.cloned().unwrap_or_else(fallback)
                    }
                }
                Shape::List(list) => match list.head.first().map(|&it| graph.shape(it)) {
                    Some(Shape::Literal(Literal::String(tag))) => tag.clone(),
                    _ => "list".into(),
                },
                _ => (at + 1).to_string(),
            }
        }
    }
}
