//! The JSON Schema of a language model's tool: what the strict modes of OpenAI, Anthropic and Gemini all take.
//!
//! It has one dialect and few keywords, so it is written out whole, and not assembled from definitions.

mod choice;

use bagsakan_shape::{
    Annotations, Constrained, Graph, List, Literal, Object, Origin, Primitive, Property, Revived, Shape, ShapeId,
    ValueKind,
};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value, json};

use self::choice::{Choice, Choices, Words, dependency_in_words};
use super::definitions::{Reached, name_of, numbered, reached_from};
use super::keywords;
use crate::describe::describe;

/// A shared type is written out in place, where a model reads it best, unless it has more schemas than this.
const MAX_INLINED: usize = 40;

pub struct ToolSchema<'g> {
    pub schema: Value,
    /// The places that the strict modes cannot say. With any, `schema` is incomplete.
    pub misfits: Vec<Misfit<'g>>,
    /// The first place at which the type refers back to itself, which not every vendor takes.
    pub recursion: Option<Misfit<'g>>,
}

pub struct Misfit<'g> {
    /// From the root: `.lines[].tags`, or nothing.
    pub path: String,
    /// The type there.
    pub found: String,
    pub cause: Cause,
    /// The nearest property on the way.
    pub origin: Option<&'g Origin>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    RootIsNoObject,
    OpenKeys,
    AnyValue,
    NoData,
    Recursion,
}

pub fn tool_schema(graph: &Graph, root: ShapeId) -> ToolSchema<'_> {
    let mut builder = Builder {
        graph,
        root: unconstrained(graph, root),
        uses: reached_from(graph, &[root]),
        open: FxHashSet::default(),
        done: FxHashMap::default(),
        definitions: IndexMap::default(),
        size: 0,
        path: String::new(),
        origin: None,
        misfits: Vec::new(),
        recursion: None,
    };
    let mut schema = builder.choices(root).into_schema();
    if schema["type"] != "object" && builder.misfits.iter().all(|it| !it.path.is_empty()) {
        builder.misfits = vec![builder.misfit(root, Cause::RootIsNoObject)];
    }
    if !builder.definitions.is_empty() {
        schema["$defs"] = builder.definitions.into_values().collect::<Map<_, _>>().into();
    }
    ToolSchema { schema, misfits: builder.misfits, recursion: builder.recursion }
}

fn unconstrained(graph: &Graph, id: ShapeId) -> ShapeId {
    let Shape::Constrained(it) = graph.shape(id) else { return id };
    unconstrained(graph, it.hooks.decoder.as_ref().map_or(it.inner, |it| it.data))
}

struct Builder<'g> {
    graph: &'g Graph,
    root: ShapeId,
    uses: Reached,
    /// The containers on the way from the root.
    open: FxHashSet<ShapeId>,
    /// The shared containers that have been described, each with its size.
    done: FxHashMap<ShapeId, (Choices, usize)>,
    definitions: IndexMap<ShapeId, (String, Value)>,
    /// How many schemas have been written.
    size: usize,
    path: String,
    origin: Option<&'g Origin>,
    misfits: Vec<Misfit<'g>>,
    recursion: Option<Misfit<'g>>,
}

fn typed(kind: ValueKind, name: &str) -> Choice {
    Choice::new(kind, json!({ "type": name }))
}

fn closed(properties: Map<String, Value>) -> Choice {
    let required: Vec<&String> = properties.keys().collect();
    let schema =
        json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false });
    Choice::new(ValueKind::Object, schema)
}

fn constant(value: &Literal) -> Choices {
    let listed = |kind: ValueKind, name: &str, data: Value| Choice::new(kind, json!({ "type": name, "enum": [data] }));
    Choices::from(match (value, keywords::constant(value)) {
        (_, None) => return Choices::default(),
        (Literal::Null, _) => Choice::null(),
        // Gemini lists only strings and numbers.
        (Literal::Boolean(value), _) => typed(ValueKind::Other, "boolean").with(format!("always {value}")),
        (Literal::Number(_), Some(data)) => listed(ValueKind::Number, "number", data),
        (Literal::BigInt(_), Some(data)) => listed(ValueKind::BigInt, "string", data),
        (_, Some(data)) => listed(ValueKind::String, "string", data),
    })
}

impl<'g> Builder<'g> {
    fn misfit(&self, id: ShapeId, cause: Cause) -> Misfit<'g> {
        Misfit { path: self.path.clone(), found: describe(self.graph, id), cause, origin: self.origin }
    }

    fn refuse(&mut self, id: ShapeId, cause: Cause) -> Choices {
        self.misfits.push(self.misfit(id, cause));
        // Something must stand here, or the key would be reported as empty too.
        Choice::null().into()
    }

    fn below<T>(&mut self, step: &str, describe: impl FnOnce(&mut Self) -> T) -> T {
        let (length, origin) = (self.path.len(), self.origin);
        self.path += step;
        let result = describe(self);
        self.path.truncate(length);
        self.origin = origin;
        result
    }

    fn words(&self, id: ShapeId, description: Option<&String>, annotations: &Annotations) -> Words {
        let examples = self.graph.examples(annotations, id).into_iter().map(|it| format!("Example: {it}"));
        let deprecated = annotations.is_deprecated.then(|| "Deprecated.".to_owned());
        let prose = description.cloned().into_iter().chain(deprecated).chain(examples).collect();
        Words { title: annotations.title.clone(), prose, constraints: Vec::new() }
    }

    /// Every cycle passes through a container, so only those are ever references.
    fn choices(&mut self, id: ShapeId) -> Choices {
        let kind = match (self.graph.shape(id), self.graph.revived(id)) {
            (Shape::Object(_), _) => ValueKind::Object,
            (Shape::List(_), _) => ValueKind::Array,
            (_, Some(Revived::Set(_))) => ValueKind::Set,
            (_, Some(Revived::Pairs(..))) => ValueKind::Map,
            _ => return self.described(id),
        };
        if let Some((choices, size)) = self.done.get(&id) {
            self.size += size;
            return choices.clone();
        }
        if !self.open.insert(id) {
            self.recursion = self.recursion.take().or_else(|| Some(self.misfit(id, Cause::Recursion)));
            return self.reference(id, kind);
        }
        let start = self.size;
        let mut choices = self.described(id);
        self.open.remove(&id);
        // A type under its own tags is shared if they are.
        let is_large = self.size - start > MAX_INLINED;
        let owner = self.graph[id].parent.filter(|&it| unconstrained(self.graph, it) == id);
        let is_shared = [id].into_iter().chain(owner).any(|it| self.uses.get(&it).is_some_and(|&count| count > 1));
        if id != self.root && (self.definitions.contains_key(&id) || (is_large && is_shared)) {
            let reference = self.reference(id, kind);
            self.definitions[&id].1 = std::mem::replace(&mut choices, reference).into_schema();
            self.size = start + 1;
        }
        if is_shared {
            self.done.insert(id, (choices.clone(), self.size - start));
        }
        choices
    }

    fn reference(&mut self, id: ShapeId, kind: ValueKind) -> Choices {
        if id == self.root {
            return Choice::new(kind, json!({ "$ref": "#" })).into();
        }
        if !self.definitions.contains_key(&id) {
            let named = [id].into_iter().chain(self.graph[id].parent).find_map(|it| self.graph[it].name.as_ref());
            let wanted = name_of(named.map_or("", |it| &it.written));
            let name = numbered(&wanted, |name| self.definitions.values().any(|(it, _)| it == name));
            self.definitions.insert(id, (name, Value::Null));
        }
        Choice::new(kind, json!({ "$ref": format!("#/$defs/{}", self.definitions[&id].0) })).into()
    }

    /// A shape, with what its declaration says of it.
    fn described(&mut self, id: ShapeId) -> Choices {
        self.size += 1;
        let mut choices = self.structure(id);
        if let Some(name) = &self.graph[id].name {
            let mut words = self.words(id, name.description.as_ref(), &name.annotations);
            let own = if let [only] = &mut choices.all[..] { &mut only.words } else { &mut choices.words };
            words.add(std::mem::take(own));
            *own = words;
        }
        choices
    }

    fn structure(&mut self, id: ShapeId) -> Choices {
        let (graph, text) = (self.graph, typed(ValueKind::String, "string"));
        let other_text = typed(ValueKind::Other, "string");
        Choices::from(match (graph.shape(id), graph.revived(id)) {
            (Shape::Never, _) => return Choices::default(),
            (Shape::Literal(value), _) => return constant(value),
            (Shape::Primitive(Primitive::String), _) => text,
            (Shape::Primitive(Primitive::Number | Primitive::FiniteNumber), _) => typed(ValueKind::Number, "number"),
            (Shape::Primitive(Primitive::Boolean), _) => typed(ValueKind::Other, "boolean"),
            (Shape::Primitive(Primitive::BigInt), _) => {
                typed(ValueKind::BigInt, "string").with("a whole number in digits")
            }
            (Shape::Text(_) | Shape::All(_), _) if graph.is_text(id) => {
                text.with(format!("fits {}", describe(graph, id)))
            }
            (Shape::Union(members), _) => {
                let mut choices = Choices::default();
                members.iter().for_each(|&it| choices.add(self.choices(it)));
                return choices;
            }
            (Shape::Constrained(it), _) => return self.constrained(it),
            (Shape::All(parts), _)
                if let Some(part) = graph.copied_part(parts).filter(|_| !graph.is_subclass(parts)) =>
            {
                let mut choices = self.choices(part);
                choices
                    .all
                    .iter_mut()
                    .for_each(|it| it.words.constraints.push(format!("fits {}", describe(graph, id))));
                return choices;
            }
            (Shape::List(list), _) => self.list(id, list),
            (Shape::Object(object), _) if object.class.as_ref().is_none_or(|it| !it.is_sealed) => {
                return self.object(id, object);
            }
            // `interface NoArguments {}`
            (Shape::Present, _) if id == self.root => closed(Map::new()),
            (Shape::Unknown | Shape::Present | Shape::NonPrimitive, _) => return self.refuse(id, Cause::AnyValue),
            (_, Some(Revived::Date)) => {
                Choice::new(ValueKind::Date, json!({ "type": "string", "format": "date-time" }))
            }
            (_, Some(Revived::Url)) => other_text.with("an absolute URL"),
            (_, Some(Revived::Bytes | Revived::Buffer)) => other_text.with("format base64"),
            (_, Some(Revived::Set(item))) => self.array(ValueKind::Set, &[item]).with("uniqueItems"),
            (_, Some(Revived::Pairs(key, value))) => {
                let pair = self.array(ValueKind::Array, &[key, value]);
                let pair = pair.with(format!("a pair [{}, {}]", describe(graph, key), describe(graph, value)));
                Choice::new(ValueKind::Map, json!({ "type": "array", "items": Choices::from(pair).into_schema() }))
            }
            (_, Some(Revived::Dictionary(..))) => return self.refuse(id, Cause::OpenKeys),
            _ => return self.refuse(id, Cause::NoData),
        })
    }

    fn constrained(&mut self, Constrained { inner, rules, refinements, hooks, .. }: &Constrained) -> Choices {
        if let Some(decoder) = &hooks.decoder {
            // The rules around it are about the value, so they can only be put in words.
            let mut choices = self.choices(decoder.data);
            choices.all.iter_mut().for_each(|it| it.kind = ValueKind::Other);
            return choices;
        }
        let (graph, mut choices) = (self.graph, self.choices(*inner));
        let item = graph.shape(*inner).children().first().and_then(|&(_, it)| graph.object(it));
        for choice in choices.all.iter_mut().filter(|it| !it.is_null()) {
            if let Some(format) = hooks.date_format.filter(|_| choice.kind == ValueKind::Date) {
                choice.schema["format"] = format.into();
            }
            let kind = choice.kind;
            for (_, rule) in
                rules.iter().filter(|(it, _)| *it == kind || (kind == ValueKind::Other && graph.has_decoder(*inner)))
            {
                choice.hold_to(rule, graph.object(*inner).or(item));
            }
            choice.words.constraints.extend(refinements.iter().map(|it| format!("passes {}", it.name)));
        }
        choices
    }

    fn array(&mut self, kind: ValueKind, items: &[ShapeId]) -> Choice {
        let mut choices = Choices::default();
        for &item in items.iter().collect::<indexmap::IndexSet<_>>() {
            choices.add(self.below("[]", |this| this.choices(item)));
            choices.all.extend((self.graph.verdict_on_undefined(item) != Some(false)).then(Choice::null));
        }
        // An array must say what it holds, even if that is nothing.
        let is_empty = choices.all.is_empty();
        choices.all.extend(is_empty.then(Choice::null));
        let array = Choice::new(kind, json!({ "type": "array", "items": choices.into_schema() }));
        if is_empty { array.with("maxItems 0") } else { array }
    }

    fn list(&mut self, id: ShapeId, list: &List) -> Choice {
        let items: Vec<ShapeId> = list.head.iter().chain(&list.rest).chain(&list.tail).copied().collect();
        let mut array = self.array(ValueKind::Array, &items);
        if list.min_length > 0 {
            array.schema["minItems"] = 1.into();
        }
        if list.item().is_some() { array } else { array.with(format!("a tuple {}", describe(self.graph, id))) }
    }

    fn object(&mut self, id: ShapeId, object: &'g Object) -> Choices {
        // `Record<string, never>` says that there are no other keys.
        if object.indexes_by_precedence().1.iter().any(|it| !self.graph.alternatives(it.value).is_empty()) {
            return self.refuse(id, Cause::OpenKeys);
        }
        let mut properties = Map::new();
        for (property, key) in
            object.properties.iter().filter(|it| it.is_data()).filter_map(|it| Some((it, it.wire_key()?)))
        {
            let schema = self.below(&format!(".{key}"), |this| this.property(object, property));
            properties.extend(schema.map(|it| (key.to_owned(), it)));
        }
        closed(properties).into()
    }

    /// `None` for a key that can only be absent.
    fn property(&mut self, object: &Object, property: &'g Property) -> Option<Value> {
        self.origin = property.declared_at().or(self.origin);
        let mut choices = self.choices(property.shape);
        if choices.all.is_empty() && !self.graph.may_be_absent(property) {
            choices = self.refuse(property.shape, Cause::NoData);
        }
        choices.all.first()?;
        let wire = property.wire.as_ref();
        let mut words =
            wire.map(|it| self.words(property.shape, it.description.as_ref(), &it.annotations)).unwrap_or_default();
        words
            .constraints
            .extend(property.dependencies.iter().map(|dependency| dependency_in_words(object, dependency)));
        if self.graph.reads_null_as_absent(property) {
            choices.all.push(Choice::null());
            words.prose.extend(property.default().map(|it| format!("Null stands for {it}.")));
        }
        words.add(choices.words);
        Some(Choices { all: choices.all, words }.into_schema())
    }
}
