//! The back end for schemas: a type's data as JSON Schema.
//!
//! A shape is described once for the whole file, as a definition in draft 2020-12 that refers to others. `assemble`
//! makes a target's document of those that a type reaches, for the command line. `runtime/schema/` does the same in the
//! generated code, which so holds one copy, and not one for each type and dialect.

mod assemble;
mod definitions;
mod keywords;
mod lists;
mod objects;
mod openapi;
mod patterns;
mod shapes;
mod subschemas;
mod tool;

use bagsakan_shape::{Function, Kind, Plan, ShapeId, Side};
use rustc_hash::FxHashSet;
use serde_json::Value;

pub use self::assemble::Target;
use self::definitions::{Definitions, name_of, numbered};
use self::subschemas::{Held, held_by};
pub use self::tool::{Cause, Misfit, ToolSchema, tool_schema};
use crate::js::{Expr, TRUE, array, json, name, string};
use crate::role::Role;
use crate::writer::Writer;

/// The JSON Schema of the data that the types of a plan's functions are parsed from, in one document.
pub fn json_schema(plan: &Plan, target: Target) -> Value {
    let shapes: Vec<ShapeId> = plan.functions.iter().map(|it| it.shape).collect();
    let definitions = Definitions::of(&plan.graph, &shapes, Side::Input);
    let mut roots: Vec<(ShapeId, String)> = Vec::new();
    for function in &plan.functions {
        // Names that differ only in letters outside ASCII come out the same.
        let is_taken = |name: &String| roots.iter().any(|(id, it)| it == name && *id != function.shape);
        roots.push((function.shape, numbered(&name_of(&function.type_name), is_taken)));
    }
    match &roots[..] {
        [(root, name)] => assemble::assemble(&definitions, *root, name, target),
        _ => assemble::assemble_all(&definitions, &roots, target),
    }
}

/// The definitions that the file's schemas reach.
pub(crate) struct Schemas {
    input: Definitions,
    output: Definitions,
    /// The shapes that are written otherwise than they are read. The others have one definition for both sides.
    two_sided: FxHashSet<ShapeId>,
}

impl Schemas {
    pub fn new(plan: &Plan) -> Self {
        let roots: Vec<ShapeId> = plan
            .functions
            .iter()
            .filter(|it| matches!(it.kind, Kind::Schema | Kind::CoerceSchema))
            .map(|it| it.shape)
            .collect();
        let [input, output] = [Side::Input, Side::Output].map(|side| Definitions::of(&plan.graph, &roots, side));
        Self { two_sided: output.unlike(&input), input, output }
    }

    /// What `standardSchemaOf` makes a type's documents from: an assembler, a name, and the definition of each side.
    pub fn documents(&self, w: &mut Writer, Function { shape: id, type_name, .. }: &Function) -> Vec<Expr> {
        // Only the assembler copies the parts that the bulk shares.
        let is_plain =
            !w.bulk.contains(*id) && [&self.input, &self.output].iter().all(|it| assemble::is_plain(&it[*id]));
        let assembler = name(w.runtime(if is_plain { "plainDocument" } else { "assembleDocument" }));
        let output = self.two_sided.contains(id).then(|| self.function_of(w, *id, Side::Output));
        let input = self.function_of(w, *id, Side::Input);
        [assembler, string(&name_of(type_name)), input].into_iter().chain(output).collect()
    }

    /// Whether a type's documents all have `type: 'object'` at the top.
    pub fn is_object(&self, id: ShapeId) -> bool {
        [&self.input, &self.output].iter().all(|it| it[id].schema["type"] == "object")
    }

    fn function_of(&self, w: &mut Writer, id: ShapeId, side: Side) -> Expr {
        w.helper(Role::JsonSchema(if self.two_sided.contains(&id) { side } else { Side::Input }), id)
    }

    fn of(&self, side: Side) -> &Definitions {
        if side == Side::Input { &self.input } else { &self.output }
    }

    pub fn definition(&self, w: &mut Writer, id: ShapeId, side: Side) -> Expr {
        w.body.is_terse = w.bulk.contains(id);
        let definition = &self.of(side)[id];
        let schema = self.expression(w, &definition.schema, side);
        array([string(&definition.name), schema].into_iter().chain(definition.is_recursive.then_some(TRUE)))
    }

    /// A schema in which each reference is the function that gives the definition.
    fn expression(&self, w: &mut Writer, schema: &Value, side: Side) -> Expr {
        if let Some(label) = w.body.is_terse.then(|| label_of_types(schema)).flatten() {
            return w.constant(format!("json{label}"), json(schema));
        }
        let entry = |(keyword, value): (&String, &Value)| {
            let value = match held_by(keyword, value) {
                Held::Map(all) => {
                    Expr::Object(all.iter().map(|(key, it)| (string(key), self.expression(w, it, side))).collect())
                }
                Held::List(all) => array(all.iter().map(|it| self.expression(w, it, side))),
                Held::One(inner) => self.expression(w, inner, side),
                Held::Data => match self.of(side).target_of(schema).filter(|_| keyword == "$ref") {
                    Some(id) => self.function_of(w, id, side),
                    None => json(value),
                },
            };
            (string(keyword), value)
        };
        Expr::Object(schema.as_object().into_iter().flatten().map(entry).collect())
    }
}

/// `String` or `StringOrNull`, for a schema that only names types.
fn label_of_types(schema: &Value) -> Option<String> {
    let (keyword, value) = schema.as_object().filter(|it| it.len() == 1)?.iter().next()?;
    match (keyword.as_str(), value) {
        ("type", Value::String(name)) => Some(name.get(..1)?.to_uppercase() + &name[1..]),
        ("anyOf", Value::Array(all)) => Some(all.iter().map(label_of_types).collect::<Option<Vec<_>>>()?.join("Or")),
        _ => None,
    }
}
