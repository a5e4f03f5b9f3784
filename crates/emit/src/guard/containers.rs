//! What is inside arrays, tuples, sets and maps.

use bagsakan_shape::{Contents, List, Shape, ShapeId};

use super::{check, objects};
use crate::conditions::{elements, length_test, rest_loop};
use crate::js::{Expr, Loop, TRUE};
use crate::writer::Writer;

/// Checks what a container holds. Its kind has been checked.
pub(super) fn contents(w: &mut Writer, id: ShapeId, place: &Expr) {
    match w.graph.shape(id) {
        Shape::Object(object) => objects::members(w, id, object, place, &[]),
        Shape::List(it) => list(w, it, place),
        Shape::Instance(instance) => match instance.contents {
            Contents::Items(item) => each_of(w, item, place.clone(), "item"),
            Contents::Entries(key, item) => {
                each_of(w, key, place.method("keys", []), "key");
                each_of(w, item, place.method("values", []), "item");
            }
            Contents::Unchecked | Contents::ValidDate => {}
        },
        _ => {}
    }
}

fn each_of(w: &mut Writer, id: ShapeId, iterable: Expr, hint: &str) {
    w.scoped(|w| {
        let item = w.local(hint);
        w.repeat(Loop::Of(item.clone(), iterable), |w| check(w, id, item, hint));
    });
}

fn list(w: &mut Writer, list: &List, place: &Expr) {
    w.require(length_test(w.graph, list, place));
    let [head, tail] = elements(list, place);
    for element in head {
        let takes_absence = w.graph.verdict_on_undefined(element.shape) == Some(true);
        let is_there = if takes_absence { TRUE } else { element.is_there };
        w.under(is_there, |w| check(w, element.shape, place.at(element.position), "item"));
    }
    if let Some(rest) = w.graph.rest_of(list) {
        w.scoped(|w| {
            let index = w.index();
            let mut head = rest_loop(list, place, &index);
            // After a call that is not inlined, V8 would load the length anew.
            if let Loop::Count { end_variable, .. } = &mut head {
                *end_variable = w.recursion.reaches_gate(rest).then(|| w.local("end"));
            }
            w.repeat(head, |w| check(w, rest, place.at(index), "item"));
        });
    }
    tail.into_iter().for_each(|element| check(w, element.shape, place.at(element.position), "item"));
}
