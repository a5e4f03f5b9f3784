//! What is inside arrays, tuples, sets and maps.

use bagsakan_shape::{Contents, List, Shape, ShapeId};

use super::{Body, Guards, MAX_CHECKS};
use crate::code::Test;

impl Guards<'_> {
    /// Checks what a container holds. Its kind has been checked.
    pub(super) fn contents(&mut self, id: ShapeId, place: &str, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Object(object) => self.members(object, place, &[], body),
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

    fn elements(&mut self, list: &List, place: &str, body: &mut Body) {
        let length = format!("{place}.length");
        let rest = list.rest.filter(|&rest| !matches!(self.graph.shape(rest), Shape::Never));
        let most = rest.is_none().then_some(list.head.len() + list.tail.len());
        let bounds: Vec<Test> = if most == Some(list.min_length) {
            vec![Test::equal(&length, list.min_length.to_string())]
        } else {
            let least = (list.min_length > 0).then(|| Test::at_least(&length, list.min_length));
            least.into_iter().chain(most.map(|most| Test::at_most(&length, most))).collect()
        };
        if !bounds.is_empty() {
            body.code.require(Test::all(bounds));
        }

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
            let end = if list.tail.is_empty() { length.clone() } else { format!("{length} - {}", list.tail.len()) };
            body.code.open(&[&format!("for (let {index} = {}; {index} < {end}; {index}++) {{", list.head.len())]);
            self.in_block(body, &[&index], |this, body| this.check(rest, &format!("{place}[{index}]"), "item", body));
        }
        for (at, &id) in list.tail.iter().enumerate() {
            self.check(id, &format!("{place}[{length} - {}]", list.tail.len() - at), "item", body);
        }
    }

    fn positions(&mut self, head: &[(usize, ShapeId)], required: usize, place: &str, body: &mut Body) {
        for &(at, id) in head {
            let element = format!("{place}[{at}]");
            if at < required || self.graph.accepts_undefined(id) {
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
