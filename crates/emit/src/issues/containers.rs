//! The issues of containers, and those inside lists, sets and maps.

use bagsakan_shape::{Contents, List, Shape, ShapeId};

use super::{Spot, add, add_mismatch, explain, explain_if, objects, report, until_full};
use crate::conditions::{elements, length_test, rest_loop};
use crate::issue::Issue;
use crate::js::{FALSE, Loop, Prefix, Stmt, TRUE, VALUE, array, name, number, string};
use crate::role::Job;
use crate::writer::Writer;

pub(super) fn body(w: &mut Writer, id: ShapeId) {
    if let Some(call) = w.by_table_alone(Job::Explain, id, &VALUE) {
        return w.run(call);
    }
    let (kind, mismatch) = (w.container_test(id, &VALUE), add_mismatch(w, &Spot::value(), "type", id));
    w.give_if(!kind, mismatch);
    if w.recursion.is_gate(id) {
        let once = w.call("explainOnce", [name(&w.body.name), VALUE, report()]);
        w.give_if(!report().get("isEntering"), once);
        w.push(Stmt::Assign(report().get("isEntering"), FALSE));
    }
    if w.has_table(Job::Explain, id) {
        let call = w.by_table(Job::Explain, id, VALUE);
        return w.run(call);
    }
    contents(w, id, &Spot::value());
}

/// The container's kind has been checked.
pub(super) fn contents(w: &mut Writer, id: ShapeId, spot: &Spot) {
    match w.graph.shape(id) {
        Shape::Object(object) => objects::members(w, object, spot),
        Shape::List(it) => list(w, it, spot),
        Shape::Instance(instance) => w.scoped(|w| collection(w, instance.contents, spot)),
        _ => {}
    }
}

fn list(w: &mut Writer, list: &List, spot: &Spot) {
    let has_length = length_test(w.graph, list, &spot.place);
    if has_length == TRUE {
        return items(w, list, spot);
    }
    let wrong_length = add(w, spot, Issue::of_length(&w.words, w.graph, list));
    w.when_else(!has_length, Stmt::Run(wrong_length), |w| items(w, list, spot));
}

fn items(w: &mut Writer, list: &List, spot: &Spot) {
    let [head, tail] = elements(list, &spot.place);
    head.into_iter().for_each(|it| explain_if(w, it.is_there, it.shape, &spot.item(it.position)));
    if let Some(rest) = w.graph.rest_of(list).filter(|&rest| !w.graph.takes_anything(rest)) {
        w.scoped(|w| {
            let index = w.index();
            until_full(w, rest_loop(list, &spot.place, &index), |w| explain(w, rest, &spot.item(index)));
        });
    }
    tail.into_iter().for_each(|it| explain(w, it.shape, &spot.item(it.position)));
}

fn collection(w: &mut Writer, contents: Contents, spot: &Spot) {
    let (index, item) = (w.index(), w.local("entry"));
    let entry = spot.below(index.clone(), item.clone(), "item");
    let parts = match contents {
        Contents::Items(id) => vec![(id, entry)],
        Contents::Entries(key, value) => vec![
            (key, entry.below(string("key"), item.at(number(0)), "key")),
            (value, entry.below(string("value"), item.at(number(1)), "item")),
        ],
        Contents::Unchecked | Contents::ValidDate => Vec::new(),
    };
    if parts.iter().any(|(id, _)| !w.graph.takes_anything(*id)) {
        let entries = array([spot.place.clone().prefixed(Prefix::Spread)]).method("entries", []);
        until_full(w, Loop::Of(array([index, item]), entries), |w| {
            parts.iter().for_each(|(id, at)| explain(w, *id, at))
        });
    }
}
