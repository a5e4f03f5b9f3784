//! Reads a type through its `@decoder`.

use bagsakan_shape::{Codec, Mode, Property, Shape, ShapeId};

use super::take;
use crate::js::{Expr, FALSE, VALUE, all, arrow, string, strings};
use crate::role::Role;
use crate::writer::Writer;

/// `id` is the shape of the type's values.
pub(super) fn body(w: &mut Writer, id: ShapeId, decoder: &Codec, mode: Mode) {
    let (fits, predicate) = match is_package_instance(w, id) {
        Some(test) => (test.clone(), arrow(Some("value"), test)),
        None => (w.fits(id, &VALUE), w.predicate(id)),
    };
    let is_instance = decoder.class.as_ref().map(|class| VALUE.instance_of(w.refer(class)));
    let is_ready = all(is_instance.into_iter().chain([fits]));
    // A branded string looks just like its data, which must not get past the decoder for that.
    let looks_like_data = w.graph.is_primitive_only(id);
    if !looks_like_data {
        w.give_if(is_ready.clone(), VALUE);
    }
    let data = take(w, decoder.data, mode, VALUE, "data");
    w.give_if(data.fails, if looks_like_data { is_ready } else { FALSE }.choose(VALUE, data.refusal));
    let arguments = [w.refer(&decoder.function), data.place, predicate, string(&decoder.type_name)];
    let result = w.call("runDecoder", arguments);
    w.give(result);
}

/// For a package's class, a test of its methods and of the keys that have one value, such as `isValid: true`.
///
/// Declarations that are written by hand are often wrong about the rest, and would have every instance refused.
fn is_package_instance(w: &mut Writer, id: ShapeId) -> Option<Expr> {
    let graph = w.graph;
    let object = graph.object(id).filter(|it| it.class.as_ref().is_some_and(|class| class.is_opaque))?;
    let required = || object.properties.iter().filter(|it| !it.optional).filter_map(|it| Some((it.key.text()?, it)));
    let is_method = |it: &Property| it.may_inherit && graph.may_be_function(it.shape);
    let methods: Vec<&str> = required().filter(|(_, it)| is_method(it)).map(|(key, _)| key).collect();
    if methods.is_empty() {
        return None;
    }
    let methods = w.constant(format!("{}_methods", w.name_after(Role::Guard, id)), strings(methods));
    let has_methods = w.call("hasMethods", [VALUE, methods]);
    let fixed = required().filter(|(_, it)| matches!(graph.shape(it.shape), Shape::Literal(_)));
    Some(all([has_methods].into_iter().chain(fixed.map(|(key, it)| w.test(it.shape, &VALUE.get(key))))))
}
