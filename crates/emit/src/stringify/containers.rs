//! The text of objects, records, lists and sets.

use bagsakan_shape::{Field, List, Object, Presence, ShapeId};

use super::form::{Form, form, may_vanish, written};
use super::text::Text;
use super::{give_up_unless, native_text, quoted, write, write_item};
use crate::conditions::is_array;
use crate::js::{Expr, Loop, TRUE, UNDEFINED, all, call, name, number, string};
use crate::writer::Writer;

/// Whether a comma comes before the next entry.
enum Comma {
    No,
    Yes,
    /// If the text has grown past this length.
    Past(Expr),
}

impl Comma {
    /// For entries that may not be there. It must be asked for just after the opening bracket.
    fn unsure(w: &mut Writer, text: &mut Text, is_first_of_all: bool) -> Self {
        let variable = text.flush(w);
        Self::Past(if is_first_of_all { number(1) } else { w.declare("start", None, variable.length()) })
    }

    /// Adds the comma and what follows it.
    fn then(&self, w: &mut Writer, text: &mut Text, next: &str) {
        match self {
            Self::No => text.fixed(next),
            Self::Yes => text.fixed(&format!(",{next}")),
            Self::Past(start) => {
                let is_first = text.flush(w).length().is(start.clone());
                text.computed(is_first.choose(string(next), string(&format!(",{next}"))));
            }
        }
    }
}

/// Adds an opening bracket, and tells whether the text starts with it.
fn open(text: &mut Text, bracket: &str) -> bool {
    let is_first = text.is_empty();
    text.fixed(bracket);
    is_first
}

/// The number of a key that objects put before their other keys.
fn array_index(key: &str) -> Option<u32> {
    key.parse().ok().filter(|it: &u32| *it < u32::MAX && it.to_string() == key)
}

pub(super) fn object(w: &mut Writer, text: &mut Text, object: &Object, place: &Expr) {
    let graph = w.graph;
    let data = object.properties.iter().filter(|it| it.is_data());
    let mut fields: Vec<(&str, Field)> =
        data.filter_map(|it| Some((it.wire_key()?, Field::of_value(graph, it)))).collect();
    fields.sort_by_key(|(key, _)| array_index(key).unwrap_or(u32::MAX));
    let is_sure = |Field { property, .. }: &Field| {
        !property.optional
            && graph.verdict_on_undefined(property.shape) == Some(false)
            && !may_vanish(graph, property.shape)
    };
    let is_first_of_all = open(text, "{");
    let mut comma = Comma::No;
    for (at, (key, field)) in fields.iter().enumerate() {
        let (id, read, label) = (field.property.shape, w.read(field, place), quoted(key) + ":");
        let hint = field.property.key.text().unwrap_or("field");
        if is_sure(field) {
            std::mem::replace(&mut comma, Comma::Yes).then(w, text, &label);
            write(w, text, id, read, hint);
            text.flush_if_long(w);
            continue;
        }
        let next = (at == 0 && fields.len() > 1).then(|| Comma::unsure(w, text, is_first_of_all));
        let is_own = (field.property.optional && field.presence == Presence::Own).then(|| w.is_present(field, place));
        let is_set = all(is_own.into_iter().chain([!read.is(UNDEFINED)]));
        if may_vanish(graph, id) {
            text.under(w, if field.property.optional { is_set } else { TRUE }, |w, text| {
                let data = native_text(w, id, read);
                let data = w.declare("data", Some("string | undefined"), data);
                text.under(w, !data.is(UNDEFINED), |w, text| {
                    comma.then(w, text, &label);
                    text.computed(data);
                });
            });
        } else {
            text.under(w, is_set, |w, text| {
                comma.then(w, text, &label);
                write(w, text, id, read, hint);
            });
        }
        comma = next.unwrap_or(comma);
    }
    text.fixed("}");
}

pub(super) fn record(w: &mut Writer, text: &mut Text, item: ShapeId, place: &Expr) {
    let is_first_of_all = open(text, "{");
    let (comma, key) = (Comma::unsure(w, text, is_first_of_all), w.local("key"));
    w.repeat(Loop::Of(key.clone(), call("Object.keys", [place.clone()])), |w| {
        let value = w.hold(place.at(key.clone()), "item");
        let is_set = if w.graph.verdict_on_undefined(item) == Some(false) { TRUE } else { !value.is(UNDEFINED) };
        text.under(w, is_set, |w, text| {
            comma.then(w, text, "\"");
            text.computed(w.call("escapedText", [key]));
            text.fixed("\":");
            write(w, text, item, value, "item");
        });
    });
    text.fixed("}");
}

pub(super) fn tuple(w: &mut Writer, text: &mut Text, list: &List, place: &Expr) {
    give_up_unless(w, all([is_array(place), place.length().is(number(list.head.len()))]));
    text.fixed("[");
    for (at, &item) in list.head.iter().enumerate() {
        text.fixed(if at == 0 { "" } else { "," });
        write_item(w, text, item, place.at(number(at)));
        text.flush_if_long(w);
    }
    text.fixed("]");
}

pub(super) fn array(w: &mut Writer, text: &mut Text, item: ShapeId, place: &Expr) {
    if matches!(form(w.graph, written(w.graph, item)), Form::Number)
        && w.graph.verdict_on_undefined(item) == Some(false)
    {
        return text.computed(w.call("numbersText", [place.clone()]));
    }
    give_up_unless(w, is_array(place));
    text.fixed("[");
    text.flush(w);
    w.scoped(|w| {
        let index = w.index();
        w.repeat(Loop::Count { index: index.clone(), start: 0, end: place.length(), end_variable: None }, |w| {
            text.under(w, !index.is(number(0)), |_, text| text.fixed(","));
            write_item(w, text, item, place.at(index));
            text.flush(w);
        });
    });
    text.fixed("]");
}

pub(super) fn set(w: &mut Writer, text: &mut Text, item: ShapeId, place: &Expr) {
    give_up_unless(w, place.instance_of(name("Set")));
    let is_first_of_all = open(text, "[");
    let (comma, value) = (Comma::unsure(w, text, is_first_of_all), w.local("item"));
    w.repeat(Loop::Of(value.clone(), place.clone()), |w| {
        comma.then(w, text, "");
        write_item(w, text, item, value);
        text.flush(w);
    });
    text.fixed("]");
}
