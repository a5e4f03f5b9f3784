//! Writes a shape for people, much as TypeScript would. Names are left out, since both sides of a difference may have the same.

use std::rc::Rc;

use indexmap::IndexSet;
use serde_json::Value;

use super::terms::{Side, Sided, Tag, TermId, Terms, type_of};
use crate::{
    Contents, Dependency, IndexKeys, IndexSignature, Key, List, Literal, Object, Primitive, Property, Shape, ShapeId,
    TextRule,
};

pub(super) const NO_KEY: &str = "no such key";
const MAX_ITEMS: usize = 8;
const MAX_WHOLE_UNION: usize = 80;
/// Containers that lie deeper are written without their contents.
const MAX_DEPTH: usize = 2;

impl Terms<'_> {
    pub fn reading(&mut self, shape: Sided) -> String {
        format!("`{}`", self.text(shape, 0))
    }

    /// For each side, a union and those of its members that the other lacks. Of long unions, only those are shown.
    pub fn readings_of_unions(&mut self, sides: [(Sided, Vec<TermId>); 2]) -> [String; 2] {
        let wholes = sides.each_ref().map(|(shape, _)| self.reading(*shape));
        let has_shared = sides.iter().all(|(shape, own)| own.len() < self.members(*shape).all.len());
        if !has_shared || wholes.iter().all(|it| it.len() <= MAX_WHOLE_UNION && !it.contains('…')) {
            return wholes;
        }
        let own = sides.map(|(_, own)| self.union_text(&own, 0));
        [0, 1].map(|at| match (&own[at], &own[1 - at]) {
            (Some(own), _) => format!("a union with `{own}`"),
            (None, other) => format!("a union without `{}`", other.as_deref().unwrap_or_default()),
        })
    }

    pub fn reading_of_property(&mut self, side: Side, property: Option<&Property>) -> String {
        property.map_or(NO_KEY.into(), |it| format!("`{}`", self.property_text(side, it, 0)))
    }

    fn union_text(&mut self, members: &[TermId], depth: usize) -> Option<String> {
        let mut texts: IndexSet<String> =
            shortened(members.iter().map(|&it| self.term_text(it, depth))).into_iter().collect();
        if let (Some(at), true) = (texts.get_index_of("true"), texts.contains("false")) {
            texts.shift_insert(at, "boolean".into());
            texts.retain(|it| it != "true" && it != "false");
        }
        (!texts.is_empty()).then(|| Vec::from_iter(texts).join(" | "))
    }

    fn text(&mut self, shape: Sided, depth: usize) -> String {
        match self.shape(shape) {
            Shape::Never => "never".into(),
            Shape::Unknown => "unknown".into(),
            Shape::Present => "{}".into(),
            _ => {
                let members = self.members(shape);
                self.union_text(&members.all, depth).unwrap_or("never".into())
            }
        }
    }

    fn term_text(&mut self, id: TermId, depth: usize) -> String {
        let term = Rc::clone(&self[id]);
        let parts: Vec<String> = term.parts.iter().map(|part| self.part_text(term.side, part, depth)).collect();
        let tags = term.tags.iter().map(|tag| match tag {
            Tag::Rule(_, rule) => format!("@{} {}", rule.tag(), rule.text()),
            Tag::Call(name, function) => format!("@{name} {}", function.path.join(".")),
            Tag::Text(name, text) => format!("@{name} {text}"),
        });
        with_tags(tags.collect(), parts.join(" & "))
    }

    fn part_text(&mut self, side: Side, part: &Shape, depth: usize) -> String {
        let mut inner =
            |id: ShapeId| if depth < MAX_DEPTH { self.text(Sided(side, id), depth + 1) } else { "…".into() };
        match part {
            Shape::Literal(literal) => literal_text(literal),
            Shape::Symbol(symbol) => format!("typeof {}", symbol.path.join(".")),
            Shape::Primitive(Primitive::Function) => "Function".into(),
            Shape::BufferView => "ArrayBufferView".into(),
            Shape::Text(TextRule::Number) => "number".into(),
            Shape::Text(TextRule::BigInt) => "bigint".into(),
            Shape::Text(TextRule::Uncovered(_)) => "any other key".into(),
            Shape::Text(TextRule::Template { texts, holes }) => {
                let holes = holes.iter().map(|&it| format!("${{{}}}", inner(it))).chain([String::new()]);
                let pieces = texts.iter().zip(holes).map(|(text, hole)| format!("{}{hole}", text.escape_debug()));
                format!("`{}`", pieces.collect::<String>())
            }
            Shape::Text(TextRule::Cased { casings, inner: id }) => {
                casings.iter().fold(inner(*id), |text, casing| format!("{}<{text}>", casing.name()))
            }
            Shape::Instance(instance) => match instance.contents {
                Contents::Items(item) => format!("Set<{}>", inner(item)),
                Contents::Entries(key, value) => format!("Map<{}, {}>", inner(key), inner(value)),
                Contents::Unchecked | Contents::ValidDate => instance.class.path.join("."),
            },
            Shape::List(list) => list_text(list, inner),
            Shape::Object(object) => self.object_text(side, object, depth),
            other => type_of(other).into(),
        }
    }

    fn object_text(&mut self, side: Side, object: &Object, depth: usize) -> String {
        let mut members = vec!["…".to_owned()];
        if depth < MAX_DEPTH {
            members = shortened(object.properties.iter().map(|it| self.property_text(side, it, depth + 1)));
            for index in &object.indexes {
                members.push(format!(
                    "{}: {}",
                    index_text(self, side, index),
                    self.text(Sided(side, index.value), depth + 1)
                ));
            }
        }
        let class =
            object.class.as_ref().filter(|_| self.aspects.copies).map(|it| format!("{} & ", it.binding.path.join(".")));
        let text = format!("{}{{ {} }}", class.unwrap_or_default(), members.join("; "));
        with_tags(object.exact.then(|| "@strict".to_owned()).into_iter().collect(), text)
    }

    fn property_text(&mut self, side: Side, property: &Property, depth: usize) -> String {
        let dependency_text = |dependency: &Dependency| match dependency {
            Dependency::Requires(key) => format!("@requires {key}"),
            Dependency::Excludes(key) => format!("@excludes {key}"),
            Dependency::RequiredIf(key, value) => format!("@requiredIf {key} {}", literal_text(value)),
        };
        let mut tags: Vec<String> = property.dependencies.iter().map(dependency_text).collect();
        tags.extend(
            (property.may_inherit && self.takes_inherited(side, property)).then(|| "may be inherited".to_owned()),
        );
        if let Some(wire) = property.wire.as_ref().filter(|_| self.aspects.copies) {
            tags.extend(wire.rename.iter().map(|name| format!("@rename {name}")));
            tags.extend(wire.default.iter().map(|value| format!("@default {value}")));
            tags.extend(wire.is_skipped.then(|| "not read from data".to_owned()));
        }
        let (key, mark) = (key_step(&property.key), if property.optional { "?" } else { "" });
        let value = self.text(Sided(side, property.shape), depth);
        with_tags(tags, format!("{}{mark}: {value}", key.trim_start_matches('.')))
    }
}

pub(super) fn key_step(key: &Key) -> String {
    let is_name = |text: &str| !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || "_$".contains(it));
    match key {
        Key::Text(text) if is_name(text) => format!(".{text}"),
        Key::Text(text) => format!("[{}]", Value::from(text.as_str())),
        Key::Symbol(symbol) => format!("[{}]", symbol.path.join(".")),
    }
}

pub(super) fn index_text(terms: &mut Terms, side: Side, index: &IndexSignature) -> String {
    let keys = match (index.key_rule, index.keys) {
        (Some(id), _) | (_, IndexKeys::Matching(id)) => terms.text(Sided(side, id), 0),
        (_, IndexKeys::String) => "string".into(),
        (_, IndexKeys::Number) => "number".into(),
        (_, IndexKeys::Symbol) => "symbol".into(),
    };
    format!("[key: {keys}]")
}

fn list_text(list: &List, mut inner: impl FnMut(ShapeId) -> String) -> String {
    let operand = |text: String| if text.contains(" | ") || text.contains(" & ") { format!("({text})") } else { text };
    let rest = list.rest.map(|it| format!("{}[]", operand(inner(it))));
    if let (Some(array), [], []) = (&rest, &list.head[..], &list.tail[..]) {
        return array.clone();
    }
    let element = |(at, &id): (usize, &ShapeId)| match at + list.tail.len() < list.min_length {
        true => inner(id),
        false => format!("{}?", operand(inner(id))),
    };
    let mut elements = shortened(list.head.iter().enumerate().map(element));
    elements.extend(rest.map(|array| format!("...{array}")));
    elements.extend(shortened(list.tail.iter().map(|&it| inner(it))));
    format!("[{}]", elements.join(", "))
}

fn literal_text(literal: &Literal) -> String {
    match literal {
        Literal::Undefined => "undefined".into(),
        Literal::Null => "null".into(),
        Literal::Boolean(value) => value.to_string(),
        Literal::Number(text) => text.clone(),
        Literal::BigInt(digits) => format!("{digits}n"),
        Literal::String(text) => Value::from(text.as_str()).to_string(),
    }
}

fn with_tags(tags: Vec<String>, text: String) -> String {
    let tags: Vec<&str> = tags.iter().map(|it| it.trim_end()).collect();
    if tags.is_empty() { text } else { format!("/** {} */ {text}", tags.join(" ")) }
}

/// The first few texts, and how many follow.
fn shortened(mut texts: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = texts.by_ref().take(MAX_ITEMS).collect();
    shown.extend((texts.len() > 0).then(|| format!("… {} more", texts.len())));
    shown
}
