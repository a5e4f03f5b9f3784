//! What is inside arrays, tuples, sets and maps.

use bagsakan_shape::{Contents, List, Shape, ShapeId};

use super::MAX_CHECKS;
use crate::code::Test;
use crate::writer::{Body, Writer};

impl Writer<'_> {
    /// Checks what a container holds. Its kind has been checked.
    pub(super) fn contents(&mut self, id: ShapeId, place: &str, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Object(object) => self.members(id, object, place, &[], body),
            Shape::List(list) => self.elements(list, place, body),
            Shape::Instance(instance) => match instance.contents {
                Contents::Items(item) => self.each_of(item, place, "item", body),
                Contents::Entries(key, item) => {
                    self.each_of(key, &format!("{place}.keys()"), "key", body);
                    self.each_of(item, &format!("{place}.values()"), "item", body);
                }
                Contents::Unchecked | Contents::ValidDate => {}
            },
            _ => {}
        }
    }

    fn each_of(&mut self, id: ShapeId, iterable: &str, hint: &str, body: &mut Body) {
        if !self.takes_anything(id) {
            let item = self.local(body, hint);
            body.code.open(&["for (const ", &item, " of ", iterable, ") {"]);
            self.in_block(body, &[&item], |this, body| this.check(id, &item, hint, body));
        }
    }

    /// The rest element, if it can hold anything; and the greatest length, if there is one.
    pub fn list_limits(&self, list: &List) -> (Option<ShapeId>, Option<usize>) {
        let rest = list.rest.filter(|&rest| !matches!(self.graph.shape(rest), Shape::Never));
        (rest, rest.is_none().then_some(list.head.len() + list.tail.len()))
    }

    pub fn length_test(&self, list: &List, place: &str) -> Option<Test> {
        let (length, (_, most)) = (format!("{place}.length"), self.list_limits(list));
        if most == Some(list.min_length) {
            return Some(Test::equal(length, list.min_length.to_string()));
        }
        let least = (list.min_length > 0).then(|| Test::at_least(&length, list.min_length));
        let bounds: Vec<Test> = least.into_iter().chain(most.map(|most| Test::at_most(&length, most))).collect();
        (!bounds.is_empty()).then(|| Test::all(bounds))
    }

    fn elements(&mut self, list: &List, place: &str, body: &mut Body) {
        let (rest, _) = self.list_limits(list);
        self.length_test(list, place).into_iter().for_each(|test| body.code.require(test));
        let head: Vec<(usize, ShapeId)> =
            list.head.iter().copied().enumerate().filter(|&(_, id)| !self.takes_anything(id)).collect();
        let required = list.min_length - list.tail.len();
        if head.len() <= MAX_CHECKS {
            self.positions(&head, required, place, body);
        } else {
            for part in head.chunks(MAX_CHECKS) {
                self.require_apart(body, place, part.iter().map(|it| it.1), |this, body| {
                    this.positions(part, required, "value", body)
                });
            }
        }
        if let Some(rest) = rest.filter(|&rest| !self.takes_anything(rest)) {
            let index =
                self.local(body, ["i", "j", "k"].into_iter().find(|it| !body.locals.contains(*it)).unwrap_or("i"));
            // After a call that is not inlined, V8 would load the length anew.
            let end = (self.recursion.reaches_gate(rest) && list.tail.is_empty()).then(|| self.local(body, "end"));
            let head = match &end {
                Some(end) => {
                    format!("let {index} = {}, {end} = {place}.length; {index} < {end}; {index}++", list.head.len())
                }
                None => rest_loop(list, place, &index),
            };
            body.code.open(&["for (", &head, ") {"]);
            let declared: Vec<&str> = [&index].into_iter().chain(&end).map(String::as_str).collect();
            self.in_block(body, &declared, |this, body| this.check(rest, &format!("{place}[{index}]"), "item", body));
        }
        for (at, &id) in list.tail.iter().enumerate() {
            self.check(id, &format!("{place}[{place}.length - {}]", list.tail.len() - at), "item", body);
        }
    }

    fn positions(&mut self, head: &[(usize, ShapeId)], required: usize, place: &str, body: &mut Body) {
        for &(at, id) in head {
            let element = format!("{place}[{at}]");
            if at < required || self.graph.verdict_on_undefined(id) == Some(true) {
                self.check(id, &element, "item", body);
            } else {
                body.code.open_if(&Test::at_least(format!("{place}.length"), at + 1));
                self.in_block(body, &[], |this, body| this.check(id, &element, "item", body));
            }
        }
    }

    /// Has a function of their own make some checks that must all pass.
    pub(super) fn require_apart(
        &mut self,
        body: &mut Body,
        place: &str,
        shapes: impl IntoIterator<Item = ShapeId>,
        write: impl FnOnce(&mut Self, &mut Body),
    ) {
        let call = self.split_off(body, place, shapes, |this, body| {
            write(this, body);
            body.code.line(&["return true"]);
        });
        body.code.require(call);
    }
}

/// The head of a loop over the positions of a list's rest element.
pub(crate) fn rest_loop(list: &List, place: &str, index: &str) -> String {
    let before_tail = if list.tail.is_empty() { String::new() } else { format!(" - {}", list.tail.len()) };
    format!("let {index} = {}; {index} < {place}.length{before_tail}; {index}++", list.head.len())
}
