//! Names the helper of each shape after its type, or after the way to it from a type with a name.

use bagsakan_shape::{Graph, Key, Literal, Plan, Primitive, Shape, ShapeId, Step};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::js::quote::literal;
use crate::names::sanitize;

const MAX_LENGTH: usize = 60;
/// A union of up to so many members is named after them.
const MAX_NAMED_MEMBERS: usize = 3;

/// What each shape's helper is named after, by the shape's index. Two may come out the same.
pub(crate) fn labels(Plan { graph, functions, .. }: &Plan) -> Vec<String> {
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
    // The user knows a requested type by the name in the request, whatever that is an alias of.
    let (own, aliases): (Vec<_>, Vec<_>) =
        functions.iter().partition(|it| graph[it.shape].name.as_ref().is_some_and(|name| name.text == it.type_name));
    let mut is_settled: FxHashSet<ShapeId> = own.iter().map(|it| it.shape).collect();
    for function in aliases.into_iter().filter(|it| !graph.is_bare(it.shape) && is_settled.insert(it.shape)) {
        labels[function.shape.index()] = sanitize(&function.type_name);
    }
    for id in graph.ids() {
        if labels[id.index()].is_empty() {
            labels[id.index()] = label_by_content(graph, id, &labels).unwrap_or_default();
        }
    }
    // A shape's parent comes before it, and so has its label by then.
    for parent in graph.ids() {
        for (step, child) in graph.shape(parent).children() {
            if labels[child.index()].is_empty() {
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

/// `String`, `UserOrNull` or `ArrayOfUser`. Such a shape is shared by all who use it, so it takes no owner's name.
fn label_by_content(graph: &Graph, id: ShapeId, labels: &[String]) -> Option<String> {
    let inner = |id: ShapeId| match graph[id].name {
        Some(_) => Some(labels[id.index()].clone()),
        None => graph.is_bare(id).then(|| label_by_content(graph, id, labels))?,
    };
    let label = match graph.shape(id) {
        Shape::Primitive(Primitive::FiniteNumber) => "Number".into(),
        Shape::Primitive(primitive) => format!("{primitive:?}"),
        Shape::Unknown => "Unknown".into(),
        Shape::Literal(value) => {
            let text = sanitize(&literal(value));
            let mut letters = text[..text.floor_char_boundary(MAX_LENGTH / 2)].chars();
            letters
                .next()
                .map_or("Literal".into(), |first| format!("{}{}", first.to_ascii_uppercase(), letters.as_str()))
        }
        Shape::List(list) => format!("ArrayOf{}", inner(list.item()?)?),
        Shape::Union(members) if members.len() <= MAX_NAMED_MEMBERS => {
            members.iter().map(|&it| inner(it)).collect::<Option<Vec<_>>>()?.join("Or")
        }
        _ => return None,
    };
    Some(label).filter(|it| it.len() <= 2 * MAX_LENGTH)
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
            let is_alone = || graph.shape(parent).children().iter().filter(|it| !graph.is_bare(it.1)).count() == 1;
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
