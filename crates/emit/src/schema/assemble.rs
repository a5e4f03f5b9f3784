//! Makes one document of a type's definitions, in a target's dialect. `runtime/schema/assemble.ts` is its twin.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::definitions::{Definition, Use};
use super::openapi::in_openapi_words;

pub(super) type Schema = Map<String, Value>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Draft2020,
    Draft7,
    OpenApi,
}

impl Target {
    pub const ALL: [Self; 3] = [Self::Draft2020, Self::Draft7, Self::OpenApi];

    pub fn name(self) -> &'static str {
        ["draft-2020-12", "draft-07", "openapi-3.0"][self as usize]
    }

    fn folder(self) -> &'static str {
        ["$defs", "definitions", "components/schemas"][self as usize]
    }
}

const HOLD_MAPS: [&str; 2] = ["properties", "patternProperties"];
const HOLD_LISTS: [&str; 3] = ["prefixItems", "anyOf", "allOf"];
const HOLD_ONE: [&str; 4] = ["items", "additionalProperties", "propertyNames", "not"];

pub(super) fn subschemas(schema: &Value) -> Vec<&Value> {
    let maps = HOLD_MAPS.iter().filter_map(|it| schema.get(it)?.as_object()).flat_map(Map::values);
    let lists = HOLD_LISTS.iter().filter_map(|it| schema.get(it)?.as_array()).flatten();
    maps.chain(lists).chain(HOLD_ONE.iter().filter_map(|it| schema.get(it))).collect()
}

struct Assembler<'d> {
    target: Target,
    root: &'d str,
    inlined: FxHashMap<&'d str, &'d Value>,
}

impl Assembler<'_> {
    fn translate_inner(&self, keyword: &str, value: &Value) -> Value {
        let translated = |it: &Value| Value::Object(self.translate(it));
        match value {
            Value::Object(inner) if HOLD_MAPS.contains(&keyword) => {
                inner.iter().map(|(key, it)| (key.clone(), translated(it))).collect()
            }
            Value::Array(inner) if HOLD_LISTS.contains(&keyword) => inner.iter().map(translated).collect(),
            Value::Object(_) if HOLD_ONE.contains(&keyword) => translated(value),
            _ => value.clone(),
        }
    }

    fn translate(&self, original: &Value) -> Schema {
        let keywords = original.as_object().into_iter().flatten().filter(|(keyword, _)| *keyword != "$ref");
        let mut schema: Schema =
            keywords.map(|(keyword, it)| (keyword.clone(), self.translate_inner(keyword, it))).collect();
        if let Some(name) = original.get("$ref").and_then(Value::as_str) {
            let start = self
                .inlined
                .get(name)
                .map_or_else(|| self.reference(name, !schema.is_empty()), |body| self.translate(body));
            return start.into_iter().chain(schema).collect();
        }
        match self.target {
            Target::OpenApi => return in_openapi_words(schema),
            Target::Draft7 if let Some(head) = schema.shift_remove("prefixItems") => {
                let rest = schema.shift_remove("items");
                schema.insert("items".into(), head);
                schema.extend(rest.map(|it| ("additionalItems".into(), it)));
            }
            _ => {}
        }
        schema
    }

    fn reference(&self, name: &str, has_siblings: bool) -> Schema {
        let is_document = name == self.root && self.target != Target::OpenApi;
        let pointer = if is_document { "#".into() } else { format!("#/{}/{name}", self.target.folder()) };
        // The older dialects ignore whatever stands beside a reference.
        let entry = match has_siblings && self.target != Target::Draft2020 {
            true => ("allOf".into(), json!([{ "$ref": pointer }])),
            false => ("$ref".into(), json!(pointer)),
        };
        Schema::from_iter([entry])
    }
}

pub(super) fn assemble(definitions: &[Definition], target: Target) -> Value {
    let is_kept =
        |it: &&Definition| it.usage == Use::Recursive || (it.usage == Use::Shared && target != Target::OpenApi);
    let inlined = definitions.iter().filter(|it| !is_kept(it)).map(|it| (it.name.as_str(), &it.schema)).collect();
    let assembler = Assembler { target, root: &definitions[0].name, inlined };
    let dialect = match target {
        Target::Draft2020 => Some("https://json-schema.org/draft/2020-12/schema"),
        Target::Draft7 => Some("http://json-schema.org/draft-07/schema#"),
        Target::OpenApi => None,
    };
    let mut document: Schema = dialect.map(|it| ("$schema".into(), json!(it))).into_iter().collect();
    document.extend(assembler.translate(&definitions[0].schema));
    let kept = definitions.iter().skip(usize::from(target != Target::OpenApi)).filter(is_kept);
    let schemas: Schema = kept.map(|it| (it.name.clone(), assembler.translate(&it.schema).into())).collect();
    match target {
        _ if schemas.is_empty() => None,
        Target::OpenApi => document.insert("components".into(), json!({ "schemas": schemas })),
        _ => document.insert(target.folder().into(), schemas.into()),
    };
    document.into()
}
