//! The issues inside objects.

use bagsakan_shape::{Dependency, Field, FieldKey, Object, ObjectPlan, Presence};

use super::{Spot, add, explain, explain_if, explain_unless_missing, mark, rules, until_full, without_repeats};
use crate::issue::Issue;
use crate::js::{Loop, Stmt, UNDEFINED, any, call, string};
use crate::writer::Writer;

pub(super) fn members(w: &mut Writer, object: &Object, owner: &Spot) {
    let plan = ObjectPlan::of_value(w.graph, object);
    for it in &plan.fields {
        if !(it.property.optional && it.property.dependencies.is_empty() && w.graph.takes_anything(it.property.shape)) {
            field(w, it, owner);
        }
    }
    other_keys(w, &plan, owner);
}

fn field(w: &mut Writer, field: &Field, owner: &Spot) {
    let (property, id) = (field.property, field.property.shape);
    let key = property.key.text().unwrap_or("field");
    let spot = owner.below(w.step(field.key), w.read(field, &owner.place), key);
    let messages = w.graph.messages_of(id).filter(|_| !property.optional || !property.dependencies.is_empty());
    let start = messages.map(|_| mark(w));
    match (field.presence, field.key) {
        _ if property.optional && w.graph.takes_anything(id) => {}
        (Presence::Implied, _) if property.optional => explain(w, id, &spot),
        (Presence::Implied, FieldKey::Text(_)) => {
            explain(w, id, &Spot { owner: Some(owner.place.clone()), ..spot.clone() })
        }
        _ => match (w.is_present(field, &owner.place), property.optional) {
            (is_present, true) => explain_if(w, is_present, id, &spot),
            (is_present, false) => explain_unless_missing(w, id, &spot, is_present),
        },
    }
    for dependency in &property.dependencies {
        let (at, issue) = Issue::of_dependency(&w.words, key, dependency, str::to_owned);
        let place = if matches!(dependency, Dependency::Excludes(_)) { owner.place.get(&at) } else { UNDEFINED };
        let (holds, call) =
            (w.dependency(key, dependency, &owner.place), add(w, &owner.below(string(&at), place, ""), issue));
        w.when(!holds, Stmt::Run(call));
    }
    if let Some((start, messages)) = start.zip(messages) {
        rules::reword(w, &start, &spot, messages);
    }
}

/// Unknown keys come last, so they get a loop of their own.
fn other_keys(w: &mut Writer, plan: &ObjectPlan, owner: &Spot) {
    let checked = plan.checked_indexes(w.graph);
    let each_key = |w: &mut Writer, keys: &str, write: &dyn Fn(&mut Writer, &Spot)| {
        w.scoped(|w| {
            let key = w.local("key");
            let head = Loop::Of(key.clone(), call(keys, [owner.place.clone()]));
            until_full(w, head, |w| write(w, &owner.below(key.clone(), key, "key")));
        })
    };
    if !checked.is_empty() {
        without_repeats(w, checked.len(), |w| {
            each_key(w, "Object.keys", &|w, key| {
                w.skip_keys(plan.known_keys(), &key.place);
                for index in &checked {
                    let is_covered = w.covers(index.keys, &key.place);
                    w.under(is_covered, |w| {
                        index.key_rule.into_iter().for_each(|rule| explain(w, rule, key));
                        explain(w, index.value, &owner.item(key.place.clone()));
                    });
                }
            })
        });
    }
    for index in &plan.symbol_indexes {
        if !w.graph.takes_anything(index.value) {
            each_key(w, "Object.getOwnPropertySymbols", &|w, key| {
                let (step, place) = (call("String", [key.place.clone()]), owner.place.at(key.place.clone()));
                explain(w, index.value, &owner.below(step, place, "item"));
            });
        }
    }
    if plan.refuses_others {
        each_key(w, "Object.keys", &|w, key| {
            w.skip_keys(plan.known_keys(), &key.place);
            let is_covered = any(plan.indexes.iter().map(|index| w.covers(index.keys, &key.place)));
            let unknown = add(w, &owner.item(key.place.clone()), Issue::of_unknown_key(&w.words));
            w.when(!is_covered, Stmt::Run(unknown));
        });
    }
}
