//! The back end for type guards: straight-line checks that allocate nothing.

mod conditions;
mod containers;
mod objects;
mod rules;
mod switch;
mod text;
mod unions;

use bagsakan_shape::{Key, Shape, ShapeId};

pub(crate) use self::conditions::{group_by_kind, plain_object};
pub(crate) use self::containers::rest_loop;
pub(crate) use self::rules::is_kind;
pub(crate) use self::switch::tags_of;
use crate::code::Test;
use crate::writer::{Body, Role, Writer};

/// A function with more checks than this is split: the compiler refuses to follow very long ones, and V8 to optimise them.
pub(crate) const MAX_CHECKS: usize = 150;

impl<'a> Writer<'a> {
    /// Whether `value`, an exported function's parameter, fits a shape.
    pub fn verdict(&mut self, id: ShapeId) -> Test {
        // Rules read what `unknown` does not show.
        if self.graph.is_constrained(id) && !self.recursion.reaches_gate(id) {
            return Test::call(&self.guard(id), "value");
        }
        self.fits(id, "value")
    }

    /// Whether a value fits a shape, asked from outside any guard.
    pub fn fits(&mut self, id: ShapeId, place: &str) -> Test {
        if !self.recursion.reaches_gate(id) {
            return self.test(id, place, "");
        }
        self.runtime.name("recursion");
        Test::call("walk", &format!("{}, {place}, {}", self.guard(id), self.options.max_depth))
    }

    /// Moves some checks of `place` into a function of their own, and gives the call to it.
    fn split_off(
        &mut self,
        body: &Body,
        place: &str,
        shapes: impl IntoIterator<Item = ShapeId>,
        write: impl FnOnce(&mut Self, &mut Body),
    ) -> Test {
        let name = self.names.claim(body.name.clone());
        let takes_depth = shapes.into_iter().any(|id| self.recursion.reaches_gate(id));
        self.function(Role::Guard, name.clone(), takes_depth, write);
        Test::call(&name, &if takes_depth { format!("{place}, {}", body.depth) } else { place.to_owned() })
    }

    fn pass_gate(&mut self, id: ShapeId, body: &mut Body) {
        if self.recursion.is_gate(id) {
            let postponed = format!("return postpone({}, value, depth)", body.name);
            body.code.when(&Test::call("mustPostpone", "value, depth"), &postponed);
            body.depth = "depth + 1";
        }
    }

    /// The tag of an object, if a function checks the rest of it for those who have seen to that.
    fn tag_left_out(&self, id: ShapeId) -> Option<&'a Key> {
        let tag = self.tags.get(&id).copied().filter(|_| !self.is_loose);
        // With nothing else to check, there is no call to save.
        tag.filter(|_| {
            self.graph.object(id).is_some_and(|it| it.properties.iter().filter(|it| self.needs_check(it)).count() > 1)
        })
    }

    fn fields_test(&mut self, id: ShapeId, depth: &str) -> Test {
        let arguments = if self.recursion.reaches_gate(id) { format!("value, {depth}") } else { "value".into() };
        Test::call(&self.helper(Role::Fields, id), &arguments)
    }

    pub fn fields_body(&mut self, id: ShapeId, body: &mut Body) {
        let Some((object, tag)) = self.graph.object(id).zip(self.tag_left_out(id)) else { return };
        self.pass_gate(id, body);
        self.members(id, object, "value", &[tag], body);
        body.code.line(&["return true"]);
    }

    pub fn guard_body(&mut self, id: ShapeId, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Union(members) => self.union_body(members, body),
            Shape::Text(rule) => self.text_body(rule, body),
            Shape::Object(_) | Shape::List(_) | Shape::Instance(_) => {
                let kind = self.container_test(id, "value");
                body.code.require(kind);
                if let Some(tag) = self.tag_left_out(id) {
                    self.only_property(id, tag, body);
                    let fits = self.fields_test(id, body.depth);
                    return body.code.return_test(&fits);
                }
                self.pass_gate(id, body);
                self.contents(id, "value", body);
                body.code.line(&["return true"]);
            }
            _ => {
                let test = self.spelled_out(id, "value", body.depth);
                body.code.return_test(&test);
            }
        }
    }
}
