//! The exported Standard Schemas, which join a reader of data to its JSON Schema.

use bagsakan_shape::{Function, Mode, Side};

use crate::decode;
use crate::js::{self, Prefix, arrow};
use crate::schema::Schemas;
use crate::wire_types::wire_type;
use crate::writer::Writer;

pub(crate) fn standard_schema(w: &mut Writer, schemas: &Schemas, function: &Function, signature: &str) -> String {
    let input = wire_type(w, function.shape, Side::Input);
    let read = arrow(Some("value"), decode::decoding(w, function.shape, function.kind.mode().unwrap_or(Mode::Parse)));
    let documents = schemas.documents(w, function);
    let schema = w.call("standardSchemaOf", [read].into_iter().chain(documents)).prefixed(Prefix::Pure);
    let head = format!("export const {}: {}<{input}, {signature}>", function.name, w.runtime("StandardSchemaOf"));
    js::print_constant(&head, &schema)
}
