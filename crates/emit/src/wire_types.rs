//! Spells out the types of data: what `serialize` writes, and what `parse` reads.

use bagsakan_shape::{
    Arity, Binding, Constrained, IndexKeys, Key, List, Literal, Object, Primitive, Revived, Shape, ShapeId, Side,
    SpelledMember, Spelling,
};
use indexmap::IndexSet;

use crate::js::Expr;
use crate::role::Role;
use crate::spelling::Printer;
use crate::writer::Writer;

const STRING: Spelling = Spelling::Keyword("string");
const NUMBER: Spelling = Spelling::Keyword("number");
const UNKNOWN: Spelling = Spelling::Keyword("unknown");
const NEVER: Spelling = Spelling::Keyword("never");

/// The members of a union.
type Choices = Vec<Spelling>;

pub(crate) fn wire_type(w: &mut Writer, id: ShapeId, side: Side) -> String {
    let spelling = Speller { w, side }.spelling(id);
    Printer::new(w.plan, &mut w.names).print(&spelling, 0)
}

/// The declaration of a shape's alias.
pub(crate) fn wire_alias(w: &mut Writer, name: &str, id: ShapeId, side: Side) -> String {
    let spelling = joined(Speller { w, side }.structure(id));
    Printer::new(w.plan, &mut w.names).alias(name, &spelling)
}

/// `unknown` does not swallow the others, as an alias that only they name would be left unused.
fn joined(mut choices: Choices) -> Spelling {
    if choices.len() > 1 {
        choices = choices.into_iter().collect::<IndexSet<_, rustc_hash::FxBuildHasher>>().into_iter().collect();
    }
    if choices.len() > 1 { Spelling::Union(choices) } else { choices.pop().unwrap_or(NEVER) }
}

fn named<const N: usize>(name: &str, arguments: [Spelling; N]) -> Spelling {
    Spelling::Named { binding: Binding::global(&[name]), arguments: arguments.into() }
}

fn record(key: Spelling, value: Spelling) -> Spelling {
    Spelling::Object(vec![SpelledMember::Index { key, readonly: false, value }])
}

struct Speller<'w, 'a> {
    w: &'w mut Writer<'a>,
    side: Side,
}

impl Speller<'_, '_> {
    fn spelling(&mut self, id: ShapeId) -> Spelling {
        joined(self.choices(id))
    }

    fn array_of(&self, element: Spelling) -> Spelling {
        Spelling::Array { element: Box::new(element), readonly: self.side == Side::Input }
    }

    fn choices(&mut self, id: ShapeId) -> Choices {
        let (is_named, is_shared) = (self.w.graph[id].name.is_some(), self.w.references(id) > 1);
        let has_alias = match self.w.graph.shape(id) {
            _ if self.w.recursion.is_gate(id) => true,
            Shape::Object(_) => is_named || is_shared,
            Shape::List(list) => is_named || (is_shared && list.head.len() + list.tail.len() > 0),
            Shape::Union(members) => is_named || (is_shared && members.len() > 5),
            _ => false,
        };
        match has_alias.then(|| self.w.helper(Role::WireType(self.side), id)) {
            Some(Expr::Name(alias)) => vec![named(&alias, [])],
            _ => self.structure(id),
        }
    }

    fn structure(&mut self, id: ShapeId) -> Choices {
        let (graph, is_input) = (self.w.graph, self.side == Side::Input);
        // Parsing also takes a value that is ready made.
        let or_ready = |data: Spelling, ready: &[Spelling]| [&[data][..], if is_input { ready } else { &[] }].concat();
        match (graph.shape(id), graph.revived(id)) {
            (Shape::Never, _) => Vec::new(),
            (Shape::Primitive(Primitive::String) | Shape::Text(_), _) => vec![STRING],
            (Shape::Primitive(Primitive::Number | Primitive::FiniteNumber), _) => vec![NUMBER],
            (Shape::Primitive(Primitive::Boolean), _) => vec![Spelling::Keyword("boolean")],
            (Shape::Primitive(Primitive::BigInt), _) => or_ready(STRING, &[NUMBER, Spelling::Keyword("bigint")]),
            (Shape::Literal(Literal::BigInt(digits)), _) => {
                let ready = [Literal::Number, Literal::BigInt].map(|kind| Spelling::Literal(kind(digits.clone())));
                or_ready(Spelling::Literal(Literal::String(digits.clone())), &ready)
            }
            (Shape::Literal(value), _) => vec![Spelling::Literal(value.clone())],
            (Shape::Union(members), _) => members.iter().flat_map(|&it| self.choices(it)).collect(),
            (Shape::All(parts), _) => match graph.copied_part(parts) {
                Some(part) => self.choices(part),
                None => vec![if graph.is_text(id) { STRING } else { UNKNOWN }],
            },
            (Shape::Constrained(constrained), _) => self.constrained(constrained),
            (Shape::List(list), _) => vec![self.list(list)],
            (Shape::Object(object), _) => vec![self.object(object)],
            (_, Some(Revived::Date)) => or_ready(STRING, &[named("Date", [])]),
            (_, Some(Revived::Url)) => or_ready(STRING, &[named("URL", [])]),
            (_, Some(Revived::Bytes)) => or_ready(STRING, &[named("Uint8Array", [])]),
            (_, Some(Revived::Buffer)) => or_ready(STRING, &[named("Buffer", [])]),
            (_, Some(Revived::Set(item))) => {
                let item = self.spelling(item);
                or_ready(self.array_of(item.clone()), &[named("ReadonlySet", [item])])
            }
            (_, Some(Revived::Dictionary(_, item))) => {
                let item = self.spelling(item);
                or_ready(record(STRING, item.clone()), &[named("ReadonlyMap", [STRING, item])])
            }
            (_, Some(Revived::Pairs(key, item))) => {
                let pair = [key, item].map(|it| self.spelling(it));
                let tuple =
                    Spelling::Tuple { elements: pair.clone().map(|it| (Arity::Required, it)).into(), readonly: false };
                or_ready(self.array_of(tuple), &[named("ReadonlyMap", pair)])
            }
            (Shape::Instance(it), _)
                if it.class.module.is_none() && matches!(it.class.path[0].as_str(), "File" | "Blob") =>
            {
                vec![named(&it.class.path[0], [])]
            }
            _ => vec![UNKNOWN],
        }
    }

    fn constrained(&mut self, Constrained { inner, hooks, .. }: &Constrained) -> Choices {
        match (&hooks.encode, self.side) {
            (_, Side::Input) if !hooks.before.is_empty() => vec![UNKNOWN],
            (_, Side::Input) if let Some(decoder) = &hooks.decoder => {
                let ready = named("ReturnType", [Spelling::TypeOf(decoder.function.clone())]);
                [self.choices(decoder.data), vec![ready]].concat()
            }
            (_, Side::Output) if let Some(encoder) = &hooks.encoder => self.choices(encoder.data),
            (Some((hook, _)), Side::Output) => {
                let result = named("ReturnType", [Spelling::TypeOf(hook.function.clone())]);
                let spared = if hook.spared_objects.is_empty() { &hook.spared[..] } else { &[*inner] };
                [result].into_iter().chain(spared.iter().flat_map(|&it| self.choices(it))).collect()
            }
            _ => self.choices(*inner),
        }
    }

    fn list(&mut self, list: &List) -> Spelling {
        if let Some(item) = list.item() {
            let item = self.spelling(item);
            return self.array_of(item);
        }
        let mut elements = Vec::new();
        for (at, &id) in list.head.iter().enumerate() {
            elements.push((if list.requires(at) { Arity::Required } else { Arity::Optional }, self.spelling(id)));
        }
        let rest = list.rest.map(|it| Spelling::Array { element: Box::new(self.spelling(it)), readonly: false });
        elements.extend(rest.map(|it| (Arity::Rest, it)));
        elements.extend(list.tail.iter().map(|&it| (Arity::Required, self.spelling(it))));
        Spelling::Tuple { elements, readonly: self.side == Side::Input }
    }

    fn object(&mut self, object: &Object) -> Spelling {
        let (graph, is_input) = (self.w.graph, self.side == Side::Input);
        let mut members = Vec::new();
        for property in object.properties.iter().filter(|it| it.is_data()) {
            let Some(key) = property.wire_key() else { continue };
            let mut choices = self.choices(property.shape);
            // An optional key is written only if it holds something.
            choices.retain(|it| *it != Spelling::Literal(Literal::Undefined) || !property.optional || is_input);
            let optional = if is_input { graph.may_be_absent(property) } else { property.optional };
            let (key, value) = (Key::Text(key.into()), joined(choices));
            members.push(SpelledMember::Property { key, optional, readonly: false, value });
        }
        let (_, indexes) = object.indexes_by_precedence();
        let key = if indexes.iter().all(|it| it.keys == IndexKeys::Number) { NUMBER } else { STRING };
        let mut values: Choices = indexes.iter().flat_map(|it| self.choices(it.value)).collect();
        if key == STRING && !members.is_empty() {
            // A signature covers the named keys too, which may be converted otherwise or left out.
            values.extend(object.properties.iter().filter(|it| it.is_data()).flat_map(|it| self.choices(it.shape)));
        }
        let others = (!indexes.is_empty()).then(|| record(key, joined(values)));
        match ((!members.is_empty()).then_some(Spelling::Object(members)), others) {
            (Some(named), Some(others)) => Spelling::Intersection(vec![named, others]),
            (named, others) => named.or(others).unwrap_or(Spelling::Keyword("object")),
        }
    }
}
