//! The back end for type guards: straight-line checks that allocate nothing.

mod conditions;
mod containers;
mod objects;
mod rules;
mod text;
mod unions;

use bagsakan_shape::{Shape, ShapeId};

pub(crate) use self::conditions::{group_by_kind, plain_object};
pub(crate) use self::containers::rest_loop;
pub(crate) use self::rules::is_kind;
use crate::code::Test;
use crate::writer::{Body, Role, Writer};

/// A function with more checks than this is split: the compiler refuses to follow very long ones, and V8 to optimise them.
pub(crate) const MAX_CHECKS: usize = 150;

impl Writer<'_> {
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

    pub fn guard_body(&mut self, id: ShapeId, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Union(members) => self.union_body(members, body),
            Shape::Text(rule) => self.text_body(rule, body),
            Shape::Object(_) | Shape::List(_) | Shape::Instance(_) => {
                let kind = self.kind_test(id, "value");
                body.code.require(kind);
                if self.recursion.is_gate(id) {
                    body.code.when(
                        &Test::call("mustPostpone", "value, depth"),
                        &format!("return postpone({}, value, depth)", body.name),
                    );
                    body.depth = "depth + 1";
                }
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
