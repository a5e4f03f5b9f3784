//! Spells out the types of data: what `serialize` writes, and what `parse` reads.

use bagsakan_shape::{Constrained, IndexKeys, List, Literal, Object, Primitive, Revived, Shape, ShapeId, Side};

use crate::code::WIDTH;
use crate::names::Usage;
use crate::quote::{is_plain_name, literal, quote};
use crate::writer::{Role, Writer};

/// The members of a union.
type Choices = Vec<String>;

fn one(text: &str) -> Choices {
    vec![text.to_owned()]
}

/// `unknown` does not swallow the others, as an alias that only they name would be left unused.
fn joined(mut choices: Choices) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    choices.retain(|it| seen.insert(it.clone()));
    if choices.is_empty() { "never".into() } else { choices.join(" | ") }
}

fn array_of(item: &str, side: Side) -> String {
    let readonly = if side == Side::Input { "readonly " } else { "" };
    let is_tight =
        !item.contains(' ') || (item.starts_with('{') && item.matches('{').count() == 1 && item.ends_with('}'));
    if is_tight { format!("{readonly}{item}[]") } else { format!("{readonly}({item})[]") }
}

impl Writer<'_> {
    pub fn wire_type(&mut self, id: ShapeId, side: Side) -> String {
        joined(self.wire_choices(id, side))
    }

    /// The declaration of a shape's alias.
    pub fn wire_alias(&mut self, name: &str, id: ShapeId, side: Side) -> String {
        let choices = self.wire_structure(id, side);
        let line = format!("type {name} = {}\n", joined(choices.clone()));
        if line.len() <= WIDTH || choices.len() == 1 {
            return line;
        }
        let members: Vec<String> = choices.iter().map(|it| it.replace('\n', "\n    ")).collect();
        format!("type {name} =\n  | {}\n", members.join("\n  | "))
    }

    fn wire_choices(&mut self, id: ShapeId, side: Side) -> Choices {
        let is_named = self.graph[id].name.is_some();
        let is_shared = self.references[id.index()] > 1;
        let has_alias = match self.graph.shape(id) {
            _ if self.recursion.is_gate(id) => true,
            Shape::Object(_) => is_named || is_shared,
            Shape::List(list) => is_named || (is_shared && list.head.len() + list.tail.len() > 0),
            Shape::Union(members) => is_named || (is_shared && members.len() > 5),
            _ => false,
        };
        if has_alias { vec![self.helper(Role::WireType(side), id)] } else { self.wire_structure(id, side) }
    }

    fn wire_structure(&mut self, id: ShapeId, side: Side) -> Choices {
        // Parsing also takes a value that is ready made.
        let or_ready = |data: String, ready: String| if side == Side::Input { vec![data, ready] } else { vec![data] };
        match (self.graph.shape(id), self.graph.revived(id)) {
            (Shape::Never, _) => Vec::new(),
            (Shape::Primitive(Primitive::String) | Shape::Text(_), _) => one("string"),
            (Shape::Primitive(Primitive::Number | Primitive::FiniteNumber), _) => one("number"),
            (Shape::Primitive(Primitive::Boolean), _) => one("boolean"),
            (Shape::Primitive(Primitive::BigInt), _) => or_ready("string".into(), "number | bigint".into()),
            (Shape::Literal(Literal::BigInt(digits)), _) => or_ready(quote(digits), format!("{digits} | {digits}n")),
            (Shape::Literal(Literal::Number(text)), _) if text.ends_with(['N', 'y']) => one("number"),
            (Shape::Literal(value), _) => vec![literal(value)],
            (Shape::Union(members), _) => members.iter().flat_map(|&it| self.wire_choices(it, side)).collect(),
            (Shape::All(parts), _) => match self.graph.copied_parts(parts) {
                (Some(part), _) | (_, Some(part)) => self.wire_choices(part, side),
                _ => one(if self.graph.is_text(id) { "string" } else { "unknown" }),
            },
            (Shape::Constrained(constrained), _) => self.wire_constrained(constrained, side),
            (Shape::List(list), _) => vec![self.wire_list(list, side)],
            (Shape::Object(object), _) => vec![self.wire_object(object, side)],
            (_, Some(Revived::Date)) => or_ready("string".into(), "Date".into()),
            (_, Some(Revived::Url)) => or_ready("string".into(), "URL".into()),
            (_, Some(Revived::Bytes)) => or_ready("string".into(), "Uint8Array".into()),
            (_, Some(Revived::Buffer)) => or_ready("string".into(), "Buffer".into()),
            (_, Some(Revived::Set(item))) => {
                let item = self.wire_type(item, side);
                or_ready(array_of(&item, side), format!("ReadonlySet<{item}>"))
            }
            (_, Some(Revived::Dictionary(_, item))) => {
                let item = self.wire_type(item, side);
                or_ready(format!("{{ [key: string]: {item} }}"), format!("ReadonlyMap<string, {item}>"))
            }
            (_, Some(Revived::Pairs(key, item))) => {
                let pair = [key, item].map(|it| self.wire_type(it, side)).join(", ");
                or_ready(array_of(&format!("[{pair}]"), side), format!("ReadonlyMap<{pair}>"))
            }
            (Shape::Instance(it), _)
                if it.class.module.is_none() && matches!(it.class.path[0].as_str(), "File" | "Blob") =>
            {
                one(&it.class.path[0])
            }
            _ => one("unknown"),
        }
    }

    fn wire_constrained(&mut self, Constrained { inner, hooks, .. }: &Constrained, side: Side) -> Choices {
        match (&hooks.encode, side) {
            (_, Side::Input) if !hooks.before.is_empty() => one("unknown"),
            (Some((hook, _)), Side::Output) => {
                let result = format!("ReturnType<typeof {}>", self.names.refer(&hook.function, Usage::Value));
                let spared = if hook.spared_objects.is_empty() { &hook.spared[..] } else { &[*inner] };
                [result].into_iter().chain(spared.iter().flat_map(|&it| self.wire_choices(it, side))).collect()
            }
            _ => self.wire_choices(*inner, side),
        }
    }

    fn wire_list(&mut self, list: &List, side: Side) -> String {
        let rest = list.rest.map(|it| self.wire_type(it, side));
        if let (Some(item), [], []) = (&rest, &list.head[..], &list.tail[..]) {
            return array_of(item, side);
        }
        let mut elements = Vec::new();
        for (at, &id) in list.head.iter().enumerate() {
            let item = self.wire_type(id, side);
            elements.push(if at < list.min_length - list.tail.len() { item } else { format!("({item})?") });
        }
        elements.extend(rest.map(|item| format!("...{}", array_of(&item, Side::Output))));
        elements.extend(list.tail.iter().map(|&it| self.wire_type(it, side)));
        format!("{}[{}]", if side == Side::Input { "readonly " } else { "" }, elements.join(", "))
    }

    fn wire_object(&mut self, object: &Object, side: Side) -> String {
        let mut members = Vec::new();
        for property in object.properties.iter().filter(|it| it.is_data()) {
            let Some(key) = property.wire_key() else { continue };
            let mut choices = self.wire_choices(property.shape, side);
            // An optional key is written only if it holds something.
            choices.retain(|it| it != "undefined" || !property.optional || side == Side::Input);
            let is_optional = if side == Side::Input { self.graph.may_be_absent(property) } else { property.optional };
            let key = if is_plain_name(key) && key != "new" { key.to_owned() } else { quote(key) };
            members.push(format!("{key}{}: {}", if is_optional { "?" } else { "" }, joined(choices)));
        }
        let line = format!("{{ {} }}", members.join("; "));
        let named = match members.len() {
            0 => None,
            _ if line.len() <= WIDTH / 2 && !line.contains('\n') => Some(line),
            _ => Some(format!("{{\n  {}\n}}", members.join("\n").replace('\n', "\n  "))),
        };
        let (_, indexes) = object.indexes_by_precedence();
        let key = if indexes.iter().all(|it| it.keys == IndexKeys::Number) { "number" } else { "string" };
        let mut values: Choices = indexes.iter().flat_map(|it| self.wire_choices(it.value, side)).collect();
        if key == "string" && !indexes.is_empty() && named.is_some() {
            // A signature covers the named keys too, which may be converted otherwise or left out.
            let named = object.properties.iter().filter(|it| it.is_data());
            values.extend(named.flat_map(|it| self.wire_choices(it.shape, side)));
        }
        let others = (!indexes.is_empty()).then(|| format!("{{ [key: {key}]: {} }}", joined(values)));
        match (named, others) {
            (Some(named), Some(others)) => format!("{named} & {others}"),
            (named, others) => named.or(others).unwrap_or("object".into()),
        }
    }
}
