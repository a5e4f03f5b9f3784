//! Reads arrays, tuples, sets and maps.

use bagsakan_shape::{List, Revived, Shape, ShapeId};

use super::{Mode, Taken};
use crate::code::Test;
use crate::guard::rest_loop;
use crate::issues::lengths_of;
use crate::writer::{Body, Writer};

impl Writer<'_> {
    /// Whether one value stands for a list of one. For a list that is its own item, it would do so without end.
    pub(super) fn wraps(&self, id: ShapeId, mode: Mode) -> bool {
        let is_list =
            matches!(self.graph.shape(id), Shape::List(_)) || matches!(self.graph.revived(id), Some(Revived::Set(_)));
        if mode == Mode::Parse || !is_list {
            return false;
        }
        let (mut pending, mut seen) = (vec![id], rustc_hash::FxHashSet::default());
        while let Some(next) = pending.pop() {
            if self.recursion.reaches_gate(next) && !matches!(self.graph.shape(next), Shape::Object(_)) {
                pending
                    .extend(self.graph.shape(next).children().into_iter().map(|it| it.1).filter(|&it| seen.insert(it)));
            }
        }
        !seen.contains(&id)
    }

    fn as_list(&mut self, id: ShapeId, mode: Mode, body: &mut Body) {
        if self.wraps(id, mode) {
            body.code.line(&["value = ", self.runtime.name("wire/list"), "(value)"]);
        }
    }

    pub(super) fn decode_list(&mut self, id: ShapeId, list: &List, mode: Mode, body: &mut Body) {
        self.as_list(id, mode, body);
        let (kind, mismatch) = (self.kind_test(id, "value"), self.mismatch(id, "type", "value"));
        body.code.when(&!kind, &format!("return {mismatch}"));
        let (rest, most) = self.list_limits(list);
        if let Some(fits) = self.length_test(list, "value") {
            let lengths = lengths_of(list.min_length, most);
            let refusal = self.refusal("value", "length", &format!("length {lengths}"), &lengths);
            body.code.when(&!fits, &format!("return {refusal}"));
        }
        self.collecting(body, |this, body| {
            let copy = this.local(body, "copy");
            body.code.line(&["const ", &copy, ": unknown[] = []"]);
            let element = |this: &mut Self, id: ShapeId, position: &str, body: &mut Body| {
                let taken = this.take(id, mode, &format!("value[{position}]"), "item", body);
                this.report_taken(&taken, position, body);
                body.code.line(&[&copy, ".push(", &taken.place, ")"]);
            };
            this.in_parts(&list.head.iter().enumerate().collect::<Vec<_>>(), &copy, body, |this, &(at, &id), body| {
                if at < list.min_length - list.tail.len() {
                    return element(this, id, &at.to_string(), body);
                }
                body.code.open_if(&Test::at_least("value.length", at + 1));
                this.in_block(body, &[], |this, body| element(this, id, &at.to_string(), body));
            });
            if let Some(rest) = rest {
                let index = this.local(body, "i");
                this.decode_loop(&rest_loop(list, "value", &index), body, |this, body| {
                    element(this, rest, &index, body)
                });
            }
            for (at, &id) in list.tail.iter().enumerate() {
                element(this, id, &format!("value.length - {}", list.tail.len() - at), body);
            }
            copy
        });
    }

    /// Gets the items or entries from a helper, and returns if the data is of no kind that has any.
    fn contents_by(&mut self, helper: &str, hint: &str, expected: &str, body: &mut Body) -> String {
        let call = format!("{}(value)", self.runtime.name(helper));
        let contents = self.hold(&call, hint, body);
        let mismatch = self.refusal("value", "type", expected, expected);
        body.code.when(&Test::equal(&contents, "undefined"), &format!("return {mismatch}"));
        contents
    }

    /// Reports what was read if it failed, or else if it is in the copy already.
    fn report_repeat(&mut self, taken: &Taken, copy: &str, steps: &str, body: &mut Body) {
        let repeat = self.refusal(&taken.place, "uniqueItems", "@uniqueItems", "");
        let (repeat, is_repeat) =
            (self.add_refusal(steps, &repeat, body), Test::call(&format!("{copy}.has"), &taken.place));
        let Some(fails) = &taken.fails else { return body.code.when(&is_repeat, &repeat) };
        let failure = self.add_refusal(steps, &taken.refusal, body);
        body.code.open_if(fails);
        body.code.line(&[&failure]);
        body.code.otherwise_if(&is_repeat);
        body.code.line(&[&repeat]);
        body.code.close();
    }

    pub(super) fn decode_set(&mut self, id: ShapeId, item: ShapeId, mode: Mode, body: &mut Body) {
        self.as_list(id, mode, body);
        let items = self.contents_by("wire/set-items", "items", "array", body);
        self.collecting(body, |this, body| {
            let [copy, index] = ["copy", "i"].map(|name| this.local(body, name));
            body.code.line(&["const ", &copy, " = new Set<unknown>()"]);
            this.decode_loop(&format!("let {index} = 0; {index} < {items}.length; {index}++"), body, |this, body| {
                let taken = this.take(item, mode, &format!("{items}[{index}]"), "item", body);
                this.report_repeat(&taken, &copy, &index, body);
                body.code.line(&[&copy, ".add(", &taken.place, ")"]);
            });
            copy
        });
    }

    /// In an object a value is addressed by its key; in pairs, or in a map that is ready made, by its position.
    pub(super) fn decode_map(&mut self, [key, item]: [ShapeId; 2], is_object: bool, mode: Mode, body: &mut Body) {
        let entries = if is_object {
            self.as_fields(mode, body);
            self.contents_by("wire/map-fields", "entries", "object", body)
        } else {
            self.contents_by("wire/map-pairs", "entries", "array", body)
        };
        self.collecting(body, |this, body| {
            let [copy, index, entry] = ["copy", "i", "entry"].map(|name| this.local(body, name));
            body.code.line(&["const ", &copy, " = new Map<unknown, unknown>()"]);
            this.decode_loop(&format!("let {index} = 0; {index} < {entries}.length; {index}++"), body, |this, body| {
                body.code.line(&[&format!("const {entry} = {entries}[{index}]")]);
                let steps = |part: &str| match is_object {
                    true => format!("...(value instanceof Map ? [{index}, '{part}'] : [{entry}[0]])"),
                    false => format!("{index}, '{part}'"),
                };
                if !is_object {
                    let is_pair = [Test::call("Array.isArray", &entry), Test::equal(format!("{entry}.length"), "2")];
                    let mismatch = this.refusal(&entry, "type", "[key, value]", "[key, value]");
                    let statement = this.add_refusal(&index, &mismatch, body);
                    body.code.open_if(&!Test::all(is_pair));
                    body.code.line(&[&statement]);
                    body.code.line(&["if (refusal.isFull()) break"]);
                    body.code.line(&["continue"]);
                    body.code.close();
                }
                let key = this.take(key, mode, &format!("{entry}[0]"), "key", body);
                this.report_repeat(&key, &copy, &steps("key"), body);
                let item = this.take(item, mode, &format!("{entry}[1]"), "item", body);
                this.report_taken(&item, &steps("value"), body);
                body.code.line(&[&format!("{copy}.set({}, {})", key.place, item.place)]);
            });
            copy
        });
    }
}
