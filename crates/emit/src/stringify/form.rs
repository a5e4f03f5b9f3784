//! How the text of each shape is come by.

use bagsakan_shape::{Graph, IndexKeys, List, Literal, Object, Primitive, Revived, Shape, ShapeId, UnionPlan};

#[derive(Clone, Copy)]
pub(super) enum Form<'g> {
    Literal(&'g Literal),
    String,
    Number,
    Boolean,
    BigInt,
    /// Any of JSON's primitives.
    Primitive,
    /// A date or a URL.
    Stringlike,
    /// `null`, or else this shape.
    Nullable(ShapeId),
    Object(&'g Object),
    /// With the shape of its values.
    Record(ShapeId),
    Tuple(&'g List),
    /// These two have the shape of their items.
    Array(ShapeId),
    Set(ShapeId),
    Union,
    /// Left to `serialize` and `JSON.stringify`.
    Data,
}

/// The shape that is written in place of this one. `undefined` is the caller's to see to.
pub(super) fn written(graph: &Graph, id: ShapeId) -> ShapeId {
    let is_null = |&it: &ShapeId| matches!(graph.shape(it), Shape::Literal(Literal::Null));
    let inner = match graph.shape(id) {
        Shape::Constrained(it) if !is_encoded(graph, id) && it.hooks.date_format != Some("date") => Some(it.inner),
        Shape::All(parts) => graph.copied_part(parts),
        Shape::Union(members) if !members.iter().any(is_null) => graph.sole_member(id),
        _ => None,
    };
    inner.map_or(id, |it| written(graph, it))
}

fn is_encoded(graph: &Graph, id: ShapeId) -> bool {
    matches!(graph.shape(id), Shape::Constrained(it) if it.hooks.encode.is_some() || it.hooks.encoder.is_some())
}

/// Whether `JSON.stringify` may write nothing for a value other than `undefined`, or whatever its `toJSON` gives.
pub(super) fn may_vanish(graph: &Graph, id: ShapeId) -> bool {
    match graph.shape(id) {
        Shape::Union(members) => members.iter().any(|&it| may_vanish(graph, it)),
        Shape::All(parts) => graph.copied_part(parts).map_or(!graph.is_text(id), |it| may_vanish(graph, it)),
        Shape::Constrained(it) => is_encoded(graph, id) || may_vanish(graph, it.inner),
        Shape::Object(object) => {
            let may_be_method = |id| graph.may_be_function(id) || graph.takes_anything(id);
            object.properties.iter().any(|it| it.is_data() && it.wire_key() == Some("toJSON"))
                || object.indexes.iter().any(|it| may_be_method(it.value))
        }
        Shape::Instance(_) => graph.revived(id).is_none(),
        Shape::Primitive(it) => matches!(it, Primitive::Function | Primitive::Symbol),
        Shape::List(_) | Shape::Literal(_) | Shape::Text(_) | Shape::Never => false,
        Shape::Unknown | Shape::Present | Shape::NonPrimitive | Shape::Symbol(_) | Shape::BufferView => true,
    }
}

/// `id` is what [`written`] gave.
pub(super) fn form(graph: &Graph, id: ShapeId) -> Form<'_> {
    let is_plain = |id: ShapeId| !may_vanish(graph, id);
    match (graph.shape(id), graph.revived(id)) {
        _ if !is_plain(id) => Form::Data,
        (Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)), _) => Form::BigInt,
        (Shape::Literal(value @ (Literal::String(_) | Literal::Boolean(_) | Literal::Null)), _) => Form::Literal(value),
        (Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) | Shape::Literal(Literal::Number(_)), _) => {
            Form::Number
        }
        (Shape::Primitive(Primitive::Boolean), _) => Form::Boolean,
        _ if graph.is_own_data(id) => {
            let members = graph.alternatives(id);
            let mut defined =
                members.iter().filter(|&&it| !matches!(graph.shape(it), Shape::Literal(Literal::Undefined)));
            if defined.all(|&it| graph.is_text(it)) { Form::String } else { Form::Primitive }
        }
        (Shape::Union(_), _) if let Some(only) = graph.sole_member(id) => Form::Nullable(only),
        (Shape::Union(_), _) if UnionPlan::for_writing(graph, id).settled.is_empty() => Form::Union,
        (Shape::Object(object), _) => match &object.indexes[..] {
            [] => Form::Object(object),
            // The order of named keys among others, some of them numbers, is the engine's to find.
            [only] if only.keys == IndexKeys::String && object.properties.is_empty() && is_plain(only.value) => {
                Form::Record(only.value)
            }
            _ => Form::Data,
        },
        (Shape::List(list), _) => match list.item() {
            Some(item) if is_plain(item) => Form::Array(item),
            None if list.rest.is_none() && list.min_length == list.head.len() => Form::Tuple(list),
            _ => Form::Data,
        },
        (_, Some(Revived::Date | Revived::Url)) => Form::Stringlike,
        (_, Some(Revived::Set(item))) if is_plain(item) => Form::Set(item),
        _ => Form::Data,
    }
}
