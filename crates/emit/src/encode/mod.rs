//! The back end for `serialize`: functions that write a value as the data that `parse` reads. They validate nothing,
//! but write no key that the type lacks, whatever they are given.

mod containers;
mod unions;

use bagsakan_shape::{Constrained, Revived, Shape, ShapeId};

use crate::js::{Expr, FALSE, TRUE, UNDEFINED, VALUE, call, name, string};
use crate::role::{Job, Role};
use crate::writer::Writer;

/// An expression that writes `value`, an exported function's parameter.
pub(crate) fn encoding(w: &mut Writer, id: ShapeId, type_name: &str) -> Expr {
    let function = w.helper(Role::Encode, id);
    if !takes_depth(w, id) {
        return function.call([VALUE]);
    }
    let data = w.call("copyDeep", [function, VALUE, TRUE]);
    w.call("copyOrThrow", [data, string(type_name)])
}

pub(crate) fn takes_depth(w: &Writer, id: ShapeId) -> bool {
    w.recursion.reaches_gate(id) && !w.graph.is_own_data(id)
}

pub(crate) fn body(w: &mut Writer, id: ShapeId) {
    if w.graph.is_own_data(id) {
        let data = own_data(w, id, VALUE);
        return w.give(data);
    }
    w.track_gate(id);
    let data = match (w.graph.shape(id), w.graph.revived(id)) {
        _ if w.has_table(Job::Encode, id) => w.by_table(Job::Encode, id, VALUE),
        (Shape::Object(object), _) => containers::object(w, object),
        (Shape::List(list), _) => containers::list(w, list),
        (Shape::Union(_), _) => return unions::body(w, id),
        (Shape::Constrained(it), _) => constrained(w, it),
        (_, Some(Revived::Set(item))) => containers::set(w, item),
        (_, Some(Revived::Dictionary(_, item))) => containers::map(w, None, item),
        (_, Some(Revived::Pairs(key, item))) => containers::map(w, Some(key), item),
        _ => encoded(w, id, VALUE),
    };
    w.give(data);
}

/// An expression for the data of the value at `place`.
fn encoded(w: &mut Writer, id: ShapeId, place: Expr) -> Expr {
    match (w.graph.shape(id), w.graph.revived(id)) {
        _ if w.graph.is_own_data(id) => own_data(w, id, place),
        (Shape::Primitive(_) | Shape::Literal(_), _) => call("String", [place]),
        (_, Some(Revived::Date | Revived::Url)) => keyless(w, place),
        (_, Some(Revived::Bytes | Revived::Buffer)) => w.call("textOfBytes", [place]),
        (Shape::All(parts), _) if let Some(part) = w.graph.copied_part(parts) => encoded(w, part, place),
        (Shape::Constrained(it), _)
            if it.hooks.encode.is_none() && it.hooks.encoder.is_none() && it.hooks.date_format != Some("date") =>
        {
            encoded(w, it.inner, place)
        }
        _ => w.by_table_alone(Job::Encode, id, &place).unwrap_or_else(|| {
            let depth = takes_depth(w, id).then(|| w.depth());
            w.helper(Role::Encode, id).call([place].into_iter().chain(depth))
        }),
    }
}

/// A primitive as it is, and an object as its `toJSON` or else emptied.
fn keyless(w: &mut Writer, place: Expr) -> Expr {
    w.call("keyless", [place])
}

/// A value that is its own data is written as it is, unless it is an object of another kind.
fn own_data(w: &mut Writer, id: ShapeId, place: Expr) -> Expr {
    if w.graph.takes_anything(id) {
        return place;
    }
    let fits = if w.graph.is_primitive_only(id) { FALSE } else { w.loosely(|w| w.fits(id, &place)) };
    let otherwise = keyless(w, place.clone());
    fits.choose(place, otherwise)
}

fn constrained(w: &mut Writer, Constrained { inner, kinds, hooks, .. }: &Constrained) -> Expr {
    if let Some(encoder) = &hooks.encoder {
        let function = w.refer(&encoder.function);
        let (data, untrusted) = (w.call("runHook", [function, VALUE]), w.untrusted());
        let data = w.declare("data", Some(untrusted), data);
        return encoded(w, encoder.data, data);
    }
    if let Some((hook, _)) = &hooks.encode {
        // The inner shape's function is written only if something can reach it.
        let is_total = hook.spared.is_empty() && hook.spared_objects.is_empty();
        let otherwise = if is_total { UNDEFINED } else { encoded(w, *inner, VALUE) };
        return w.hook_call(hook, kinds, &VALUE, otherwise);
    }
    if hooks.date_format == Some("date") {
        let day = w.call("textOfDay", [VALUE]);
        w.give_if(VALUE.instance_of(name("Date")), day);
    }
    encoded(w, *inner, VALUE)
}
