//! The properties, index signatures and unknown keys of objects.

use bagsakan_shape::{Field, Graph, IndexKeys, Key, Literal, Object, ObjectPlan, Presence, Property, Shape, ShapeId};
use rustc_hash::FxHashSet;

use super::{check, reads_once};
use crate::js::{Expr, FALSE, Loop, Stmt, TRUE, VALUE, any, call};
use crate::role::Role;
use crate::writer::Writer;

/// `JSON.parse` interns strings up to this length, so that comparing them costs less than a branch.
pub(super) const MAX_INTERNED: usize = 10;

/// `settled` are the keys that a `switch` has already found to be right.
pub(super) fn members(w: &mut Writer, id: ShapeId, object: &Object, place: &Expr, settled: &[&Key]) {
    let plan = ObjectPlan::of_value(w.graph, object);
    let common = if w.is_loose { Vec::new() } else { common_properties(w, id) };
    let shared: FxHashSet<&Key> = common.iter().map(|it| &it.key).collect();
    let is_known = |it: &Property| settled.contains(&&it.key) && !w.graph.is_constrained(it.shape);
    let mut own: Vec<Field> =
        plan.fields.iter().copied().filter(|it| !is_known(it.property) && !shared.contains(&it.property.key)).collect();
    if w.is_item(id) && !w.body.is_terse {
        own.retain(|it| !require_word(w, it, place));
    }
    fields(w, own, place);
    if let Some(head) = w.likeness.family(id).map(|it| it.head).filter(|_| !common.is_empty()) {
        let depth = common.iter().any(|it| w.recursion.reaches_gate(it.shape)).then(|| w.depth());
        let fits = w.helper(Role::Common, head).call([place.clone()].into_iter().chain(depth));
        w.require(fits);
    }
    for property in if w.is_loose { &[] } else { &object.properties[..] } {
        for dependency in &property.dependencies {
            let holds = w.dependency(property.key.text().unwrap_or_default(), dependency, place);
            w.require(holds);
        }
    }
    w.scoped(|w| other_keys(w, &plan, place));
    for index in &plan.symbol_indexes {
        w.scoped(|w| {
            let key = w.local("key");
            let head = Loop::Of(key.clone(), call("Object.getOwnPropertySymbols", [place.clone()]));
            w.repeat(head, |w| check(w, index.value, place.at(key), "item"));
        });
    }
}

/// Checks a field if it is one of a few short strings, and tells whether it was. The test has no branches, which pays
/// in a loop over mixed data.
fn require_word(w: &mut Writer, field: &Field, owner: &Expr) -> bool {
    let Shape::Union(members) = w.graph.shape(field.property.shape) else { return false };
    let is_word =
        |&id: &ShapeId| matches!(w.graph.shape(id), Shape::Literal(Literal::String(it)) if it.len() <= MAX_INTERNED);
    let is_plain = !field.property.optional && field.presence == Presence::Implied;
    if !is_plain || !(3..=4).contains(&members.len()) || !members.iter().all(is_word) {
        return false;
    }
    let read = w.read(field, owner);
    let place = w.hold(read, hint(field));
    let tests: Vec<Expr> = members.iter().map(|&word| w.test(word, &place)).collect();
    let holds = w.call("anyHolds", tests);
    w.require(holds);
    true
}

fn hint<'g>(field: &Field<'g>) -> &'g str {
    field.property.key.text().unwrap_or("field")
}

pub(super) fn only_property(w: &mut Writer, id: ShapeId, key: &Key) {
    let graph = w.graph;
    let named = graph.object(id).into_iter().flat_map(|it| &it.properties).filter(|it| it.key == *key);
    fields(w, named.map(|it| Field::of_value(graph, it)).collect(), &VALUE);
}

pub(super) fn needs_check(graph: &Graph, property: &Property) -> bool {
    !(property.optional && graph.takes_anything(property.shape))
}

/// The properties that one function checks for an object and the others of its family.
pub(crate) fn common_properties<'g>(w: &Writer<'g>, id: ShapeId) -> Vec<&'g Property> {
    let family = w.likeness.family(id).and_then(|it| Some((it, w.graph.object(it.head)?)));
    let all = family.into_iter().flat_map(|(family, head)| family.common.iter().map(|&at| &head.properties[at]));
    all.filter(|it| needs_check(w.graph, it)).collect()
}

pub(crate) fn common_body(w: &mut Writer, head: ShapeId) {
    w.body.is_terse = w.bulk.contains(head);
    let common = common_properties(w, head).into_iter().map(|it| Field::of_value(w.graph, it)).collect();
    fields(w, common, &VALUE);
    w.give(TRUE);
}

fn fields(w: &mut Writer, mut fields: Vec<Field>, owner: &Expr) {
    let graph = w.graph;
    fields.retain(|it| needs_check(graph, it.property));
    // A wrong value should fail before anything is looked into, and soonest on a tag.
    fields.sort_by_cached_key(|it| match graph.shape(it.property.shape) {
        Shape::Literal(_) => 0,
        Shape::Primitive(_) => 1,
        _ => {
            let is_container = |&it: &ShapeId| matches!(graph.shape(it), Shape::Object(_) | Shape::List(_));
            1 + usize::from(graph.alternatives(it.property.shape).iter().any(is_container))
        }
    });
    fields.iter().for_each(|it| field(w, it, owner));
}

fn field(w: &mut Writer, field: &Field, owner: &Expr) {
    let (id, read) = (field.property.shape, w.read(field, owner));
    if field.presence == Presence::Implied {
        return check(w, id, read, hint(field));
    }
    let is_present = w.is_present(field, owner);
    if !field.property.optional {
        w.require(is_present);
        check(w, id, read, hint(field));
    } else if matches!(w.graph.shape(id), Shape::Never) {
        w.require(!is_present);
    } else if reads_once(w, id) {
        let fits = w.test(id, &read);
        w.require(any([!is_present, fits]));
    } else {
        w.under(is_present, |w| check(w, id, read, hint(field)));
    }
}

/// Goes through the own enumerable keys that no property names.
fn other_keys(w: &mut Writer, plan: &ObjectPlan, place: &Expr) {
    let checked = plan.checked_indexes(w.graph);
    if checked.is_empty() && !plan.refuses_others {
        return;
    }
    let key = w.local("key");
    w.repeat(Loop::In(key.clone(), place.clone()), |w| {
        w.skip_keys(plan.known_keys(), &key);
        let is_own = w.call("hasOwn", [place.clone(), key.clone()]);
        if plan.refuses_others && plan.indexes.is_empty() {
            return w.give_if(is_own, FALSE);
        }
        // Where a look at the value is cheap and harmless, only a wrong one is worth asking whose key it is.
        if let ([only], false) = (&checked[..], plan.refuses_others)
            && only.keys == IndexKeys::String
            && only.key_rule.is_none()
            && matches!(w.graph.shape(only.value), Shape::Primitive(_))
        {
            let fits = w.test(only.value, &place.at(key.clone()));
            return w.require(any([fits, !is_own]));
        }
        w.when(!is_own, Stmt::Continue);
        if plan.refuses_others {
            let is_covered = any(plan.indexes.iter().map(|index| w.covers(index.keys, &key)));
            w.require(is_covered);
        }
        for index in checked {
            let is_covered = w.covers(index.keys, &key);
            w.under(is_covered, |w| {
                index.key_rule.into_iter().for_each(|rule| check(w, rule, key.clone(), "key"));
                check(w, index.value, place.at(key.clone()), "item");
            });
        }
    });
}
