//! The back end for `stringify`: functions that join the JSON text of a value, with no copy in between.
//!
//! They write only what is plainly of the type. For anything else they throw `strayValue`, and the whole value goes to
//! `serialize` and `JSON.stringify`, as do the parts for which joining would gain nothing.

mod containers;
mod form;
mod text;
mod unions;

use bagsakan_shape::{Literal, ShapeId};
use serde_json::Value;

use self::form::{Form, form, may_vanish, written};
use self::text::Text;
use crate::js::{self, Expr, NULL, Stmt, VALUE, call, name, number, string};
use crate::role::Role;
use crate::writer::Writer;

/// Data that is nested deeper than this may be cyclic, which `serialize` can tell.
const MAX_DEPTH: usize = 64;
const MAX_INLINE_NESTING: usize = 3;

/// An expression for the text of `value`, an exported function's parameter. `data` is what `serialize` makes of it.
pub(crate) fn stringifying(w: &mut Writer, id: ShapeId, data: Expr) -> Expr {
    let may_be_undefined = w.graph.verdict_on_undefined(id) != Some(false);
    let (id, native) = (written(w.graph, id), call("JSON.stringify", [data]));
    if !has_statements(form(w.graph, id)) && !matches!(form(w.graph, id), Form::Nullable(_)) {
        return native;
    }
    let write = w.helper(Role::Text, id);
    let joined = w.call("joinedText", [write, VALUE]);
    (if may_be_undefined { VALUE.is(js::UNDEFINED).choose(js::UNDEFINED, joined) } else { joined }).or_else(native)
}

pub(crate) fn body(w: &mut Writer, id: ShapeId) {
    let id = written(w.graph, id);
    if let Form::Union = form(w.graph, id) {
        return unions::body(w, id);
    } else if w.recursion.is_gate(id) && !matches!(form(w.graph, id), Form::Data) {
        give_up_unless(w, !w.depth().at_least(number(MAX_DEPTH.min(w.options.max_depth as usize))));
        w.body.depth = Some(w.depth().plus(1));
    }
    let mut text = Text::default();
    spell_out(w, &mut text, id, VALUE);
    let text = text.joined(w);
    w.give(text);
}

fn give_up_unless(w: &mut Writer, test: Expr) {
    let stray = name(w.runtime("strayValue"));
    w.when(!test, Stmt::Throw(stray));
}

/// The text of the value at `place`, as one expression.
fn text_of(w: &mut Writer, id: ShapeId, place: Expr) -> Expr {
    let id = written(w.graph, id);
    if has_statements(form(w.graph, id)) {
        let depth = w.recursion.reaches_gate(id).then(|| w.depth());
        return w.helper(Role::Text, id).call([place].into_iter().chain(depth));
    }
    let mut text = Text::default();
    spell_out(w, &mut text, id, place);
    text.joined(w)
}

fn has_statements(form: Form) -> bool {
    matches!(
        form,
        Form::Literal(_)
            | Form::Object(_)
            | Form::Record(_)
            | Form::Tuple(_)
            | Form::Array(_)
            | Form::Set(_)
            | Form::Union
    )
}

/// Adds the value at `place`. `hint` names it if it is read twice.
fn write(w: &mut Writer, text: &mut Text, id: ShapeId, place: Expr, hint: &str) {
    let id = written(w.graph, id);
    let is_inlined = w.is_slight(id) && w.body.nesting < MAX_INLINE_NESTING;
    match form(w.graph, id) {
        Form::Object(_) if is_inlined && w.references(id) == 1 => {}
        Form::Array(_) | Form::Tuple(_) if is_inlined && !w.bulk.contains(id) => {}
        Form::Nullable(_) => {}
        form if has_statements(form) && !matches!(form, Form::Literal(_)) => {
            return text.computed(text_of(w, id, place));
        }
        _ => return spell_out(w, text, id, place),
    }
    let place = w.hold(place, hint);
    w.body.nesting += 1;
    spell_out(w, text, id, place);
    w.body.nesting -= 1;
}

/// Adds an item of a list, where JSON has `null` for what it cannot write.
fn write_item(w: &mut Writer, text: &mut Text, id: ShapeId, place: Expr) {
    if may_vanish(w.graph, id) {
        text.computed(native_text(w, id, place).or_else(string("null")));
    } else if w.graph.verdict_on_undefined(id) == Some(false) {
        write(w, text, id, place, "item");
    } else {
        let place = w.hold(place, "item");
        text.computed(place.is(js::UNDEFINED).choose(string("null"), text_of(w, id, place)));
    }
}

fn spell_out(w: &mut Writer, text: &mut Text, id: ShapeId, place: Expr) {
    match form(w.graph, id) {
        Form::Literal(value) => {
            give_up_unless(w, place.is(js::literal(value)));
            text.fixed(&if let Literal::String(it) = value { quoted(it) } else { js::quote::literal(value) });
        }
        Form::String => text.quoted(w.call("escapedText", [place])),
        Form::Stringlike => {
            let data = w.call("keyless", [place]);
            text.quoted(w.call("escapedText", [data]));
        }
        Form::BigInt => text.quoted(w.call("bigintDigits", [place])),
        Form::Number => text.computed(w.call("numberText", [place])),
        Form::Boolean => text.flag(place),
        Form::Primitive => text.computed(w.call("primitiveText", [place])),
        Form::Nullable(inner) => text.computed(place.is(NULL).choose(string("null"), text_of(w, inner, place))),
        Form::Object(object) => containers::object(w, text, object, &place),
        Form::Record(item) => containers::record(w, text, item, &place),
        Form::Tuple(list) => containers::tuple(w, text, list, &place),
        Form::Array(item) => containers::array(w, text, item, &place),
        Form::Set(item) => containers::set(w, text, item, &place),
        Form::Union => text.computed(text_of(w, id, place)),
        Form::Data => text.computed(native_text(w, id, place)),
    }
}

/// What `JSON.stringify` makes of a value's data.
fn native_text(w: &mut Writer, id: ShapeId, place: Expr) -> Expr {
    let is_own = w.graph.is_own_data(id);
    let data = match w.recursion.reaches_gate(id) && !is_own {
        _ if is_own && w.graph.takes_anything(id) => place,
        true => {
            let arguments = [w.helper(Role::Encode, id), place, w.depth()];
            w.call("deepData", arguments)
        }
        false => w.helper(Role::Encode, id).call([place]),
    };
    if may_vanish(w.graph, id) { call("JSON.stringify", [data]) } else { w.call("dataText", [data]) }
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}
