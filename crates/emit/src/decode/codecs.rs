//! Reads a type through its `@decoder`.

use bagsakan_shape::{Codec, Mode, ShapeId};

use super::take;
use crate::js::{FALSE, VALUE, all, string};
use crate::writer::Writer;

/// `id` is the shape of the type's values.
pub(super) fn body(w: &mut Writer, id: ShapeId, decoder: &Codec, mode: Mode) {
    let is_instance = decoder.class.as_ref().map(|class| VALUE.instance_of(w.refer(class)));
    let is_ready = all(is_instance.into_iter().chain([w.fits(id, &VALUE)]));
    // A branded string looks just like its data, which must not get past the decoder for that.
    let looks_like_data = w.graph.is_primitive_only(id);
    if !looks_like_data {
        w.give_if(is_ready.clone(), VALUE);
    }
    let data = take(w, decoder.data, mode, VALUE, "data");
    w.give_if(data.fails, if looks_like_data { is_ready } else { FALSE }.choose(VALUE, data.refusal));
    let arguments = [w.refer(&decoder.function), data.place, w.predicate(id), string(&decoder.type_name)];
    let result = w.call("runDecoder", arguments);
    w.give(result);
}
