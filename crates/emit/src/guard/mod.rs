//! The back end for type guards: straight-line checks that allocate nothing.

mod containers;
mod objects;
mod switch;
mod text;
mod unions;

use bagsakan_shape::{Contents, Graph, Key, Shape, ShapeId};
use rustc_hash::FxHashMap;

pub(crate) use self::objects::{common_body, common_properties};
use crate::js::{Expr, TRUE, VALUE, name};
use crate::role::Role;
use crate::writer::Writer;

pub(crate) struct Guards<'g> {
    /// The tag of each object whose other members are checked by a function of their own.
    tags: FxHashMap<ShapeId, &'g Key>,
}

/// Whether `value`, an exported function's parameter, fits a shape.
pub(crate) fn verdict(w: &mut Writer, id: ShapeId) -> Expr {
    // Rules read what `unknown` does not show.
    if w.graph.is_constrained(id) && !w.recursion.reaches_gate(id) {
        return w.guard(id).call([VALUE]);
    }
    w.fits(id, &VALUE)
}

impl<'g> Guards<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { tags: switch::tags_of(graph) }
    }

    pub fn body(&self, w: &mut Writer, id: ShapeId) {
        match w.graph.shape(id) {
            Shape::Union(members) => self.union_body(w, members),
            Shape::Text(rule) => text::body(w, rule),
            Shape::Object(_) | Shape::List(_) | Shape::Instance(_) => {
                w.body.is_terse = w.bulk.contains(id);
                let kind = w.container_test(id, &VALUE);
                w.require(kind);
                if let Some(tag) = self.tag_left_out(w, id) {
                    objects::only_property(w, id, tag);
                    let fits = fields_test(w, id);
                    return w.give(fits);
                }
                pass_gate(w, id);
                containers::contents(w, id, &VALUE);
                w.give(TRUE);
            }
            _ => {
                let test = w.spelled_out(id, &VALUE);
                w.give(test);
            }
        }
    }

    pub fn fields_body(&self, w: &mut Writer, id: ShapeId) {
        let Some((object, tag)) = w.graph.object(id).zip(self.tag_left_out(w, id)) else { return };
        w.body.is_terse = w.bulk.contains(id);
        pass_gate(w, id);
        objects::members(w, id, object, &VALUE, &[tag]);
        w.give(TRUE);
    }

    /// The tag of an object, if a function checks the rest of it for those who have seen to that.
    fn tag_left_out(&self, w: &Writer, id: ShapeId) -> Option<&'g Key> {
        let id = w.likeness.twin(id);
        let tag = self.tags.get(&id).copied().filter(|_| !w.is_loose)?;
        // With nothing else to check, there is no call to save.
        let checked = w.graph.object(id)?.properties.iter().filter(|it| objects::needs_check(w.graph, it));
        (checked.count() > 1).then_some(tag)
    }
}

fn pass_gate(w: &mut Writer, id: ShapeId) {
    if w.recursion.is_gate(id) {
        let (must_postpone, own) = (w.call("mustPostpone", [VALUE, w.depth()]), name(&w.body.name));
        let postponed = w.call("postpone", [own, VALUE, w.depth()]);
        w.give_if(must_postpone, postponed);
        w.body.depth = Some(w.depth().plus(1));
    }
}

fn fields_test(w: &mut Writer, id: ShapeId) -> Expr {
    let depth = w.recursion.reaches_gate(id).then(|| w.depth());
    w.helper(Role::Fields, id).call([VALUE].into_iter().chain(depth))
}

/// Writes statements that return false unless the value at `place` fits. `hint` names it if it is read twice.
fn check(w: &mut Writer, id: ShapeId, place: Expr, hint: &str) {
    if w.graph.takes_anything(id) {
        return;
    }
    let place = if reads_once(w, id) { place } else { w.hold(place, hint) };
    if w.is_inlined(id) {
        let kind = w.container_test(id, &place);
        w.require(kind);
        w.body.nesting += 1;
        containers::contents(w, id, &place);
        w.body.nesting -= 1;
        return;
    }
    match w.graph.shape(id) {
        _ if w.calls_guard(id) => {}
        // A line for the type, and one for each rule.
        Shape::Constrained(_) => return w.test(id, &place).into_parts().into_iter().for_each(|test| w.require(test)),
        // In `T[] | null`, the container is written out if the rest does not fit.
        Shape::Union(members) => {
            let (inner, others): (Vec<ShapeId>, Vec<ShapeId>) = members.iter().partition(|&&it| w.is_compound(it));
            if let (&[inner], [_, ..]) = (&inner[..], &others[..])
                && w.is_inlined(inner)
            {
                let fits_others = w.any_of(&others, &place);
                return w.under(!fits_others, |w| check(w, inner, place, hint));
            }
        }
        _ => {}
    }
    let test = w.test(id, &place);
    w.require(test);
}

/// Whether a shape's check is one condition that mentions the value once.
fn reads_once(w: &Writer, id: ShapeId) -> bool {
    match w.graph.shape(id) {
        _ if w.calls_guard(id) => !w.is_inlined(id),
        Shape::Instance(instance) => instance.contents == Contents::Unchecked,
        other => !matches!(
            other,
            Shape::Present | Shape::NonPrimitive | Shape::Union(_) | Shape::All(_) | Shape::Constrained(_)
        ),
    }
}
