//! Reads arrays, tuples, sets and maps.

use bagsakan_shape::{List, Mode, Rule, ShapeId};

use super::{Taken, add_refusal, break_if_full, collecting, mismatch, prepare, refuse, report, take, until_full};
use crate::conditions::{elements, is_array, length_test, rest_loop};
use crate::issue::Issue;
use crate::js::{Expr, FALSE, Loop, Prefix, Stmt, TRUE, UNDEFINED, VALUE, all, array, name, new, number, string};
use crate::writer::Writer;

/// Reads an item of a list, where JSON writes `undefined` as `null`.
fn take_item(w: &mut Writer, id: ShapeId, mode: Mode, data: Expr, hint: &str) -> Taken {
    let data = if w.graph.reads_null_as_undefined(id) { data.or_else(UNDEFINED) } else { data };
    take(w, id, mode, data, hint)
}

pub(super) fn list(w: &mut Writer, id: ShapeId, list: &List, mode: Mode) {
    prepare::items(w, id, mode);
    let no_list = mismatch(w, id, "type", &VALUE);
    w.give_if(!is_array(&VALUE), no_list);
    let has_length = length_test(w.graph, list, &VALUE);
    if has_length != TRUE {
        let wrong_length = refuse(w, &VALUE, Issue::of_length(&w.words, w.graph, list));
        w.give_if(!has_length, wrong_length);
    }
    collecting(w, |w| {
        let copy = w.declare_list();
        let element = |w: &mut Writer, id: ShapeId, position: Expr| {
            let taken = take_item(w, id, mode, VALUE.at(position.clone()), "item");
            report(w, &taken, &[position]);
            w.run(copy.method("push", [taken.place]));
        };
        let [head, tail] = elements(list, &VALUE);
        head.into_iter().for_each(|it| w.under(it.is_there, |w| element(w, it.shape, it.position)));
        if let Some(rest) = w.graph.rest_of(list) {
            let index = w.index();
            until_full(w, rest_loop(list, &VALUE, &index), |w| element(w, rest, index));
        }
        tail.into_iter().for_each(|it| element(w, it.shape, it.position));
        copy
    });
}

/// Gets the items or entries from a helper, and returns if the data is of no kind that has any.
fn contents_by(w: &mut Writer, helper: &str, hint: &str, expected: &str) -> Expr {
    let contents = w.call(helper, [VALUE]);
    let contents = w.hold(contents, hint);
    let refusal = refuse(w, &VALUE, Issue::mismatch("type", expected));
    w.give_if(contents.is(UNDEFINED), refusal);
    contents
}

fn each_position(w: &mut Writer, items: &Expr, write: impl FnOnce(&mut Writer, Expr)) {
    let index = w.index();
    let head = Loop::Count { index: index.clone(), start: 0, end: items.length(), end_variable: None };
    until_full(w, head, |w| write(w, index));
}

/// Reports what was read if it failed, or else if it is in the copy already.
fn report_repeat(w: &mut Writer, taken: &Taken, copy: &Expr, steps: &[Expr]) {
    let repeat = refuse(w, &taken.place, Issue::of_rule(&w.words, &Rule::UniqueItems(None)));
    let (repeat, is_repeat) = (add_refusal(w, steps, repeat), copy.method("has", [taken.place.clone()]));
    if taken.fails == FALSE {
        return w.when(is_repeat, repeat);
    }
    let failure = add_refusal(w, steps, taken.refusal.clone());
    w.when_else(taken.fails.clone(), failure, |w| w.when(is_repeat, repeat));
}

pub(super) fn set(w: &mut Writer, id: ShapeId, item: ShapeId, mode: Mode) {
    prepare::items(w, id, mode);
    let items = contents_by(w, "itemsOfSet", "items", "array");
    collecting(w, |w| {
        let copy = w.hold(new("Set<unknown>", []), "copy");
        each_position(w, &items, |w, index| {
            let taken = take_item(w, item, mode, items.at(index.clone()), "item");
            report_repeat(w, &taken, &copy, &[index]);
            w.run(copy.method("add", [taken.place]));
        });
        copy
    });
}

/// In an object a value is addressed by its key; in pairs, or in a map that is ready made, by its position.
pub(super) fn map(w: &mut Writer, id: ShapeId, [key, item]: [ShapeId; 2], is_object: bool, mode: Mode) {
    let entries = if is_object {
        prepare::fields(w, id, mode);
        contents_by(w, "fieldsOfMap", "entries", "object")
    } else {
        contents_by(w, "pairsOfMap", "entries", "array")
    };
    collecting(w, |w| {
        let copy = w.hold(new("Map<unknown, unknown>", []), "copy");
        each_position(w, &entries, |w, index| {
            let entry = w.hold(entries.at(index.clone()), "entry");
            let steps = |part: &str| {
                let by_position = vec![index.clone(), string(part)];
                if !is_object {
                    return by_position;
                }
                let either = VALUE.instance_of(name("Map")).choose(array(by_position), array([entry.at(number(0))]));
                vec![either.prefixed(Prefix::Spread)]
            };
            if !is_object {
                w.under(!all([is_array(&entry), entry.length().is(number(2))]), |w| {
                    let no_pair = refuse(w, &entry, Issue::mismatch("type", "[key, value]"));
                    let statement = add_refusal(w, std::slice::from_ref(&index), no_pair);
                    w.push(statement);
                    break_if_full(w);
                    w.push(Stmt::Continue);
                });
            }
            let key = take_item(w, key, mode, entry.at(number(0)), "key");
            report_repeat(w, &key, &copy, &steps("key"));
            let item = if is_object { take } else { take_item }(w, item, mode, entry.at(number(1)), "item");
            report(w, &item, &steps("value"));
            w.run(copy.method("set", [key.place, item.place]));
        });
        copy
    });
}
