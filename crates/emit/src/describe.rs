//! What a shape expects, in the words of TypeScript.

use bagsakan_shape::{Contents, Graph, Primitive, Shape, ShapeId, TextRule};

use crate::js::quote::{escape, literal};

/// A longer list of choices is cut short.
pub(crate) const MAX_CHOICES: usize = 100;
const MAX_DEPTH: usize = 3;

pub(crate) fn list_choices(choices: impl IntoIterator<Item = String>) -> String {
    let mut listed: Vec<String> = Vec::new();
    for choice in choices {
        if listed.len() == MAX_CHOICES {
            listed.push("…".into());
            break;
        }
        if !listed.contains(&choice) {
            listed.push(choice);
        }
    }
    if listed.is_empty() { "never".into() } else { listed.join(" | ") }
}

/// What an issue with this code expects of a shape.
pub(crate) fn expected(graph: &Graph, id: ShapeId, code: &str) -> String {
    if matches!(code, "value" | "union") { choices(graph, id) } else { describe(graph, id) }
}

/// Each choice of a union, once.
fn choices(graph: &Graph, id: ShapeId) -> String {
    list_choices(graph.alternatives(id).into_iter().map(|it| describe(graph, it)))
}

pub(crate) fn describe(graph: &Graph, id: ShapeId) -> String {
    describe_at(graph, id, 0)
}

fn describe_at(graph: &Graph, id: ShapeId, depth: usize) -> String {
    let inner = |id: ShapeId| if depth < MAX_DEPTH { describe_at(graph, id, depth + 1) } else { "…".into() };
    let name = graph[id].name.as_ref().map(|name| name.written.clone());
    match graph.shape(id) {
        Shape::Unknown => "unknown".into(),
        Shape::Never => "never".into(),
        Shape::Present => "{}".into(),
        Shape::NonPrimitive => "object".into(),
        Shape::BufferView => "ArrayBufferView".into(),
        Shape::Primitive(Primitive::FiniteNumber) => "finite number".into(),
        Shape::Primitive(primitive) => format!("{primitive:?}").to_lowercase(),
        Shape::Literal(value) => literal(value),
        Shape::Symbol(binding) => format!("typeof {}", binding.path.join(".")),
        Shape::Text(TextRule::Number) => "number".into(),
        Shape::Text(TextRule::BigInt) => "bigint".into(),
        Shape::Text(TextRule::Uncovered(_)) => "string".into(),
        Shape::Text(TextRule::Template { texts, holes }) => {
            let rest =
                holes.iter().zip(&texts[1..]).map(|(&hole, text)| format!("${{{}}}{}", inner(hole), escape(text, '`')));
            format!("`{}{}`", escape(&texts[0], '`'), rest.collect::<String>())
        }
        Shape::Text(TextRule::Cased { casings, inner: text }) => {
            casings.iter().fold(inner(*text), |text, casing| format!("{}<{text}>", casing.name()))
        }
        Shape::Instance(instance) if instance.contents == Contents::ValidDate => "valid Date".into(),
        Shape::Instance(instance) => {
            instance.class.path.last().filter(|it| *it != "default").cloned().or(name).unwrap_or("object".into())
        }
        Shape::Constrained(constrained) => describe_at(graph, constrained.inner, depth),
        Shape::Object(_) => name.unwrap_or("object".into()),
        Shape::All(parts) => {
            name.unwrap_or_else(|| parts.iter().map(|&part| inner(part)).collect::<Vec<_>>().join(" & "))
        }
        Shape::Union(members) => {
            match name.filter(|_| depth > 0 || members.len() > 8 || graph.only_issue(id).is_none()) {
                Some(name) => name,
                None => list_choices(
                    members
                        .iter()
                        .filter(|&&it| !matches!(graph.shape(it), Shape::Never))
                        .map(|&it| describe_at(graph, it, depth)),
                ),
            }
        }
        Shape::List(list) => {
            let array = list
                .rest
                .map(inner)
                .map(|item| if item.contains(' ') { format!("({item})[]") } else { format!("{item}[]") });
            let head =
                list.head.iter().enumerate().map(|(at, &it)| inner(it) + if list.requires(at) { "" } else { "?" });
            match array {
                Some(array) if list.head.is_empty() && list.tail.is_empty() => array,
                _ if list.head.len() > 8 => name.unwrap_or("array".into()),
                _ => format!(
                    "[{}]",
                    head.chain(array.map(|it| format!("...{it}")))
                        .chain(list.tail.iter().map(|&it| inner(it)))
                        .collect::<Vec<_>>()
                        .join(", ")
                ),
            }
        }
    }
}
