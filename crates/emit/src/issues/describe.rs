//! What a shape expects, in the words of TypeScript.

use bagsakan_shape::{Contents, Literal, Primitive, Shape, ShapeId, TextRule};

use crate::quote::{escape, literal};
use crate::writer::Writer;

/// A longer list of choices is cut short.
const MAX_CHOICES: usize = 100;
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

impl Writer<'_> {
    /// A union's members, but for `null` and `undefined` if there are others: `T | null` reports as `T` does.
    pub fn main_members(&self, id: ShapeId) -> Vec<ShapeId> {
        let Shape::Union(members) = self.graph.shape(id) else { return vec![id] };
        let is_main = |it: &ShapeId| {
            !matches!(self.graph.shape(*it), Shape::Literal(Literal::Null | Literal::Undefined) | Shape::Never)
        };
        members.iter().copied().filter(is_main).collect()
    }

    /// The code of a shape that can fail in one way only, and so needs no function to explain it.
    pub fn only_issue(&self, id: ShapeId) -> Option<&'static str> {
        match self.graph.shape(id) {
            _ if self.takes_anything(id) => Some("type"),
            Shape::Literal(Literal::Null | Literal::Undefined) => Some("type"),
            Shape::Literal(_) | Shape::Symbol(_) => Some("value"),
            Shape::Object(_) | Shape::List(_) | Shape::Constrained(_) => None,
            Shape::Instance(instance) if matches!(instance.contents, Contents::Items(_) | Contents::Entries(..)) => {
                None
            }
            Shape::All(parts) => parts.iter().all(|&part| self.only_issue(part).is_some()).then_some("type"),
            Shape::Union(_) => match &self.main_members(id)[..] {
                [] => Some("type"),
                [only] => self.only_issue(*only),
                members => {
                    let all: Vec<ShapeId> = members.iter().flat_map(|&it| self.graph.alternatives(it)).collect();
                    let are = |is: fn(&Shape) -> bool| all.iter().all(|&it| is(self.graph.shape(it)));
                    are(|it| matches!(it, Shape::Literal(_)))
                        .then_some("value")
                        .or(are(|it| matches!(it, Shape::Primitive(_))).then_some("union"))
                }
            },
            _ => Some("type"),
        }
    }

    /// What an issue with this code expects of a shape.
    pub fn expected(&self, id: ShapeId, code: &str) -> String {
        if matches!(code, "value" | "union") { self.choices(id) } else { self.describe(id) }
    }

    /// Each choice of a union, once.
    pub(super) fn choices(&self, id: ShapeId) -> String {
        list_choices(self.graph.alternatives(id).into_iter().map(|it| self.describe(it)))
    }

    pub(super) fn describe(&self, id: ShapeId) -> String {
        self.describe_at(id, 0)
    }

    fn describe_at(&self, id: ShapeId, depth: usize) -> String {
        let inner = |id: ShapeId| if depth < MAX_DEPTH { self.describe_at(id, depth + 1) } else { "…".into() };
        let name = self.graph[id].name.as_ref().map(|name| name.written.clone());
        match self.graph.shape(id) {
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
            Shape::Text(TextRule::Template { texts, holes }) => {
                let rest = holes
                    .iter()
                    .zip(&texts[1..])
                    .map(|(&hole, text)| format!("${{{}}}{}", inner(hole), escape(text, '`')));
                format!("`{}{}`", escape(&texts[0], '`'), rest.collect::<String>())
            }
            Shape::Text(TextRule::Cased { casings, inner: text }) => {
                casings.iter().fold(inner(*text), |text, casing| format!("{}<{text}>", casing.name()))
            }
            Shape::Instance(instance) if instance.contents == Contents::ValidDate => "valid Date".into(),
            Shape::Instance(instance) => {
                instance.class.path.last().filter(|it| *it != "default").cloned().or(name).unwrap_or("object".into())
            }
            Shape::Constrained(constrained) => self.describe_at(constrained.inner, depth),
            Shape::Object(_) => name.unwrap_or("object".into()),
            Shape::All(parts) => {
                name.unwrap_or_else(|| parts.iter().map(|&part| inner(part)).collect::<Vec<_>>().join(" & "))
            }
            Shape::Union(members) => {
                match name.filter(|_| depth > 0 || members.len() > 8 || self.only_issue(id).is_none()) {
                    Some(name) => name,
                    None => list_choices(
                        members
                            .iter()
                            .filter(|&&it| !matches!(self.graph.shape(it), Shape::Never))
                            .map(|&it| self.describe_at(it, depth)),
                    ),
                }
            }
            Shape::List(list) => {
                let array = list
                    .rest
                    .map(inner)
                    .map(|item| if item.contains(' ') { format!("({item})[]") } else { format!("{item}[]") });
                let required = list.min_length - list.tail.len();
                let head =
                    list.head.iter().enumerate().map(|(at, &it)| inner(it) + if at < required { "" } else { "?" });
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
}
