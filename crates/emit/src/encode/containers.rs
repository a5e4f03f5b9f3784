//! Writes objects, lists, sets and maps. Each function gives the expression for the data.

use bagsakan_shape::{Field, Graph, List, Literal, Object, ObjectPlan, Presence, Shape, ShapeId};

use super::encoded;
use crate::conditions::{elements, rest_loop};
use crate::js::{Expr, Loop, TRUE, UNDEFINED, VALUE, all, array, call, name, string};
use crate::writer::Writer;

/// A shape for a value that is known not to be `undefined`.
fn defined(graph: &Graph, id: ShapeId) -> ShapeId {
    let Shape::Union(members) = graph.shape(id) else { return id };
    let mut others = members.iter().filter(|&&it| !matches!(graph.shape(it), Shape::Literal(Literal::Undefined)));
    others.next().copied().filter(|_| others.next().is_none()).unwrap_or(id)
}

pub(super) fn object(w: &mut Writer, object: &Object) -> Expr {
    let (graph, plan) = (w.graph, ObjectPlan::of_data(w.graph, object));
    // Each is read as the value has it, and written as the data does. A symbol has no key there.
    let both = plan
        .fields
        .iter()
        .filter_map(|it| Some((Field::of_value(graph, it.property), string(it.property.wire_key()?))));
    let fields: Vec<(Field, Expr)> = both.collect();
    let sure = fields.iter().take_while(|(it, _)| !it.property.optional).count();
    let entry = |(field, key): &(Field, Expr)| {
        let read = w.read(field, &VALUE);
        (key.clone(), encoded(w, field.property.shape, read))
    };
    let entries = fields[..sure].iter().map(entry).collect();
    if sure == fields.len() && plan.indexes.is_empty() {
        return Expr::Object(entries);
    }
    let copy = w.declare_object(entries);
    for (field, key) in &fields[sure..] {
        let (id, read) = (field.property.shape, w.read(field, &VALUE));
        let (id, is_set) = match field.property.optional {
            true if field.presence == Presence::Own => {
                (defined(graph, id), all([w.is_present(field, &VALUE), !read.is(UNDEFINED)]))
            }
            true => (defined(graph, id), !read.is(UNDEFINED)),
            false => (id, TRUE),
        };
        let data = encoded(w, id, read);
        let statement = w.assignment(&copy, key.clone(), data);
        w.when(is_set, statement);
    }
    if !plan.indexes.is_empty() {
        other_keys(w, &plan, &copy);
    }
    copy
}

fn other_keys(w: &mut Writer, plan: &ObjectPlan, copy: &Expr) {
    let key = w.local("key");
    w.repeat(Loop::Of(key.clone(), call("Object.keys", [VALUE])), |w| {
        w.skip_keys(plan.reserved_keys(), &key);
        let mut is_left = TRUE;
        for index in &plan.indexes {
            let (is_covered, data) = (w.covers(index.keys, &key), encoded(w, index.value, VALUE.at(key.clone())));
            let statement = w.set_key(copy, key.clone(), data);
            w.when(all([is_left.clone(), is_covered.clone()]), statement);
            is_left = all([is_left, !is_covered]);
        }
    });
}

fn push(w: &mut Writer, copy: &Expr, id: ShapeId, place: Expr) {
    let data = encoded(w, id, place);
    w.run(copy.method("push", [data]));
}

pub(super) fn list(w: &mut Writer, list: &List) -> Expr {
    let shapes = || list.head.iter().chain(&list.rest).chain(&list.tail).copied();
    if shapes().all(|it| w.graph.is_own_data(it) && w.graph.takes_anything(it)) && list.rest.is_some() {
        return call("Array.from", [VALUE]);
    }
    if shapes().all(|it| w.graph.is_own_data(it) && w.graph.is_primitive_only(it)) {
        return call("Array.from", [VALUE, name(w.runtime("keyless"))]);
    }
    let (copy, [head, tail]) = (w.declare_list(), elements(list, &VALUE));
    head.into_iter().for_each(|it| w.under(it.is_there, |w| push(w, &copy, it.shape, VALUE.at(it.position))));
    if let Some(rest) = list.rest {
        let index = w.index();
        w.repeat(rest_loop(list, &VALUE, &index), |w| push(w, &copy, rest, VALUE.at(index)));
    }
    tail.into_iter().for_each(|it| push(w, &copy, it.shape, VALUE.at(it.position)));
    copy
}

pub(super) fn set(w: &mut Writer, id: ShapeId) -> Expr {
    let (copy, item) = (w.declare_list(), w.local("item"));
    w.repeat(Loop::Of(item.clone(), VALUE), |w| push(w, &copy, id, item));
    copy
}

/// As pairs, or as an object if its keys are text and so have no shape of their own here.
pub(super) fn map(w: &mut Writer, keys: Option<ShapeId>, items: ShapeId) -> Expr {
    let copy = if keys.is_some() { w.declare_list() } else { w.declare_object(Vec::new()) };
    let (key, item) = (w.local("key"), w.local("item"));
    w.repeat(Loop::Of(array([key.clone(), item.clone()]), VALUE), |w| match keys {
        Some(keys) => {
            let pair = array([encoded(w, keys, key), encoded(w, items, item)]);
            w.run(copy.method("push", [pair]));
        }
        None => {
            let data = encoded(w, items, item);
            let statement = w.set_key(&copy, key, data);
            w.push(statement);
        }
    });
    copy
}
