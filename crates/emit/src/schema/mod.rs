//! The back end for schemas: a type's data as JSON Schema, and the Standard Schema that holds it.
//!
//! A type is described once, as definitions in draft 2020-12. `assemble` makes a target's document of them for the
//! command line, and `runtime/schema/` does the same in the generated code, which so holds one copy and not three.

mod assemble;
mod definitions;
mod keywords;
mod openapi;
mod patterns;
mod shapes;

use bagsakan_shape::{Function, Plan, Side};
use serde_json::Value;

pub use self::assemble::Target;
use self::definitions::{Use, definitions};
use crate::code::{Code, WIDTH};
use crate::decode::Mode;
use crate::quote::{json, object_key, quote};
use crate::writer::Writer;

/// The JSON Schema of the data that a function's type is parsed from.
pub fn json_schema(plan: &Plan, function: &Function, target: Target) -> String {
    format!("{:#}\n", assemble::assemble(&definitions(&plan.graph, function, Side::Input), target))
}

/// JSON data as an expression in short lines, the first of which has `used` columns taken.
fn laid_out(value: &Value, used: usize, indent: &str) -> String {
    let (line, inner) = (json(value), format!("{indent}  "));
    let entry =
        |label: String, it: &Value| format!("{inner}{label}{},\n", laid_out(it, inner.len() + label.len(), &inner));
    match value {
        _ if used + line.len() < WIDTH => line,
        Value::Array(items) => {
            format!("[\n{}{indent}]", items.iter().map(|it| entry(String::new(), it)).collect::<String>())
        }
        Value::Object(fields) => {
            let entries: String = fields.iter().map(|(key, it)| entry(format!("{}: ", object_key(key)), it)).collect();
            format!("{{\n{entries}{indent}}}")
        }
        _ => line,
    }
}

impl Writer<'_> {
    pub fn standard_schema(&mut self, function: &Function, signature: &str) -> String {
        let (make, input) = (self.runtime.name("schema/standard"), self.wire_type(function.shape, Side::Input));
        let [reads, writes] = [Side::Input, Side::Output].map(|side| self.definition_list(function, side));
        let mut code = Code::default();
        code.open(&["export const ", &function.name, ": StandardSchemaOf<", &input, ", ", signature, "> ="]);
        code.open(&["/* @__PURE__ */ ", make, "("]);
        code.line(&["(value) => ", &self.decoding(function.shape, Mode::Parse), ","]);
        code.list(["[", "],"], &reads);
        if writes != reads {
            code.list(["[", "],"], &writes);
        }
        code.outdent();
        code.line(&[")"]);
        code.text
    }

    fn definition_list(&mut self, function: &Function, side: Side) -> Vec<String> {
        let (schema_type, all) = (self.runtime.name("schema/json-schema"), definitions(self.graph, function, side));
        let entry = |definition: definitions::Definition| {
            let body = laid_out(&definition.schema, WIDTH / 2, "");
            let wanted = format!("json{}{}", definition.name, if side == Side::Output { "Output" } else { "" });
            let function = self.declaration(
                definition.id,
                wanted,
                &format!("(): {schema_type} {{\n  return {}\n}}", body.replace('\n', "\n  ")),
            );
            let usage = match definition.usage {
                Use::Once => "",
                Use::Shared => ", 'shared'",
                Use::Recursive => ", 'recursive'",
            };
            format!("[{}, {function}{usage}]", quote(&definition.name))
        };
        all.into_iter().map(entry).collect()
    }
}
