//! The exported Standard Schemas, which join a reader of data to its JSON Schema.

use bagsakan_shape::{Function, Kind, Mode, Side};

use crate::decode;
use crate::js::{self, Expr, Prefix, VALUE, arrow, json, name};
use crate::role::Role;
use crate::schema::{Schemas, tool_schema};
use crate::wire_types::wire_type;
use crate::writer::Writer;

pub(crate) fn standard_schema(w: &mut Writer, schemas: &Schemas, function: &Function, signature: &str) -> String {
    let &Function { kind, shape: id, .. } = function;
    // Form libraries hold values of the input type, and ask that it is the type of their fields.
    let input = if kind == Kind::CoerceSchema { signature.to_owned() } else { wire_type(w, id, Side::Input) };
    let read = arrow(Some("value"), reading(w, function));
    let schema = if kind == Kind::ToolSchema {
        let describer = w.names.claim(format!("{}AsTool", w.name_after(Role::JsonSchema(Side::Input), id)));
        let result = w.runtime("JsonObjectKeywords");
        w.define(describer.clone(), Vec::new(), result, |w| w.give(json(&tool_schema(w.graph, id).schema)));
        w.call("toolSchemaOf", [read, name(&describer)])
    } else {
        let documents = schemas.documents(w, function);
        w.call("standardSchemaOf", [read].into_iter().chain(documents))
    };
    let described = (kind == Kind::ToolSchema || schemas.is_object(id)).then(|| w.runtime("JsonObjectKeywords"));
    let arguments: Vec<&str> = [&input, signature].into_iter().chain(described).collect();
    let head = format!("export const {}: {}<{}>", function.name, w.runtime("StandardSchemaOf"), arguments.join(", "));
    js::print_constant(&head, &schema.prefixed(Prefix::Pure))
}

fn reading(w: &mut Writer, &Function { kind, shape: id, .. }: &Function) -> Expr {
    w.reads_answer = kind == Kind::ToolSchema;
    let copy = decode::decoding(w, id, kind.mode().unwrap_or(Mode::Parse));
    w.reads_answer = false;
    if kind == Kind::CoerceSchema { w.call("readAsForm", [VALUE, arrow(Some("value"), copy)]) } else { copy }
}
