//! Tells which of two members of a union keeps more keys of a value that fits both, where their types settle that.
//! `serialize` finds it out by making both copies.

use bagsakan_shape::{Object, Property, ShapeId};

use super::form::{Form, form, may_vanish, written};
use crate::writer::Writer;

/// Objects are compared so many levels down.
const MAX_LEVELS: usize = 4;

/// If `member` keeps more keys than `rival`, the keys that a value must lack for that to hold.
pub(super) fn outdoes<'g>(w: &Writer<'g>, member: ShapeId, rival: ShapeId) -> Option<Vec<&'g str>> {
    let [Form::Object(own), Form::Object(other)] = [member, rival].map(|it| form(w.graph, written(w.graph, it))) else {
        return None;
    };
    let is_extra = |it: &Property| {
        !it.optional
            && w.graph.verdict_on_undefined(it.shape) == Some(false)
            && !may_vanish(w.graph, it.shape)
            && fields(other).all(|known| known.key != it.key)
    };
    fields(own).any(is_extra).then_some(())?;
    let lost = fields(other).filter(|it| !keeps_key(w, own, it, MAX_LEVELS));
    lost.map(|it| it.key.text().filter(|_| it.optional)).collect()
}

fn fields(object: &Object) -> impl Iterator<Item = &Property> {
    object.properties.iter().filter(|it| it.is_data() && it.wire_key().is_some())
}

fn keeps_key(w: &Writer, object: &Object, wanted: &Property, levels: usize) -> bool {
    let own = fields(object).find(|it| it.key == wanted.key && !it.key.is_inherited());
    own.is_some_and(|it| keeps_all(w, it.shape, wanted.shape, levels))
}

/// Whether the data of a value as `own` has all the keys that it has as `other`.
fn keeps_all(w: &Writer, own: ShapeId, other: ShapeId, levels: usize) -> bool {
    let [own, other] = [own, other].map(|it| written(w.graph, it));
    match (form(w.graph, own), form(w.graph, other)) {
        _ if w.likeness.twin(own) == w.likeness.twin(other) => true,
        (Form::Data, _) | (_, Form::Data) => false,
        _ if w.graph.is_primitive_only(other) => true,
        (Form::Nullable(own), _) => keeps_all(w, own, other, levels),
        (_, Form::Nullable(other)) => keeps_all(w, own, other, levels),
        _ if levels == 0 => false,
        (Form::Array(own), Form::Array(other)) => keeps_all(w, own, other, levels - 1),
        (Form::Object(own), Form::Object(other)) => fields(other).all(|it| keeps_key(w, own, it, levels - 1)),
        _ => false,
    }
}
