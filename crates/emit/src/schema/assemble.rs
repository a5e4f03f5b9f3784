//! Makes one document of a type's definitions, in a target's dialect. `runtime/schema/assemble.ts` is its twin.

use bagsakan_shape::ShapeId;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use serde_json::{Map, Value, json};

use super::definitions::{Definition, Definitions, name_of};
use super::openapi::in_openapi_words;
use super::subschemas::{Held, held_by, subschemas};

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

/// What a document calls each definition that it reaches, and how often it refers to it. The root comes first.
type Reached = IndexMap<ShapeId, (String, usize), FxBuildHasher>;

/// A name grows with each key on the way to a type, from no more than so many characters.
const MAX_STEM: usize = 40;

fn reached_from(definitions: &Definitions, root: ShapeId, name: &str) -> Reached {
    let mut reached = Reached::from_iter([(root, (name.to_owned(), 0))]);
    let mut taken = FxHashSet::from_iter([name.to_owned()]);
    let mut next = 0;
    while let Some((&id, (name, _))) = reached.get_index(next) {
        let mut pending = vec![(name.clone(), &definitions[id].schema)];
        while let Some((here, schema)) = pending.pop() {
            if let Some(target) = definitions.target_of(schema) {
                let wanted = Some(&definitions[target].name).filter(|it| !it.is_empty()).unwrap_or(&here);
                let mut candidates = (1..).map(|n| if n == 1 { wanted.clone() } else { format!("{wanted}_{n}") });
                let mut name = || candidates.find(|it| taken.insert(it.clone())).unwrap_or_default();
                reached.entry(target).or_insert_with(|| (name(), 0)).1 += 1;
            }
            let stem = &here[..here.len().min(MAX_STEM)];
            let name = |key: Option<&str>| key.map_or_else(|| here.clone(), |key| name_of(&format!("{stem} {key}")));
            pending.extend(subschemas(schema).into_iter().rev().map(|(key, it)| (name(key), it)));
        }
        next += 1;
    }
    reached
}

struct Assembler<'d> {
    definitions: &'d Definitions,
    reached: Reached,
    target: Target,
}

impl Assembler<'_> {
    /// Whether a definition stays a reference. What is used once is written where it is used.
    fn is_kept(&self, id: ShapeId) -> bool {
        self.definitions[id].is_recursive || (self.reached[&id].1 > 1 && self.target != Target::OpenApi)
    }

    fn translate_inner(&self, keyword: &str, value: &Value) -> Value {
        let translated = |it: &Value| Value::Object(self.translate(it));
        match held_by(keyword, value) {
            Held::Map(all) => all.iter().map(|(key, it)| (key.clone(), translated(it))).collect(),
            Held::List(all) => all.iter().map(translated).collect(),
            Held::One(inner) => translated(inner),
            Held::Data => value.clone(),
        }
    }

    fn translate(&self, original: &Value) -> Schema {
        let keywords = original.as_object().into_iter().flatten().filter(|(keyword, _)| *keyword != "$ref");
        let mut schema: Schema =
            keywords.map(|(keyword, it)| (keyword.clone(), self.translate_inner(keyword, it))).collect();
        if let Some(id) = self.definitions.target_of(original) {
            let start = match self.is_kept(id) {
                true => self.reference(id, !schema.is_empty()),
                false => self.translate(&self.definitions[id].schema),
            };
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

    fn reference(&self, id: ShapeId, has_siblings: bool) -> Schema {
        let name = &self.reached[&id].0;
        let is_document = self.reached.get_index_of(&id) == Some(0) && self.target != Target::OpenApi;
        let pointer = if is_document { "#".into() } else { format!("#/{}/{name}", self.target.folder()) };
        // The older dialects ignore whatever stands beside a reference.
        let entry = match has_siblings && self.target != Target::Draft2020 {
            true => ("allOf".into(), json!([{ "$ref": pointer }])),
            false => ("$ref".into(), json!(pointer)),
        };
        Schema::from_iter([entry])
    }
}

/// Whether a definition is a whole document as it stands, in every dialect.
pub(super) fn is_plain(definition: &Definition) -> bool {
    let is_unchanged = |target: Target| {
        let assembler = Assembler { definitions: &Definitions::default(), reached: Reached::default(), target };
        definition.schema.as_object() == Some(&assembler.translate(&definition.schema))
    };
    definition.references.is_empty() && Target::ALL.into_iter().all(is_unchanged)
}

pub(super) fn assemble(definitions: &Definitions, root: ShapeId, name: &str, target: Target) -> Value {
    let assembler = Assembler { definitions, reached: reached_from(definitions, root, name), target };
    let dialect = match target {
        Target::Draft2020 => Some("https://json-schema.org/draft/2020-12/schema"),
        Target::Draft7 => Some("http://json-schema.org/draft-07/schema#"),
        Target::OpenApi => None,
    };
    let mut document: Schema = dialect.map(|it| ("$schema".into(), json!(it))).into_iter().collect();
    document.extend(assembler.translate(&definitions[root].schema));
    let others = assembler.reached.iter().skip(usize::from(target != Target::OpenApi));
    let kept = others.filter(|(id, _)| assembler.is_kept(**id));
    let schemas: Schema =
        kept.map(|(&id, (name, _))| (name.clone(), assembler.translate(&definitions[id].schema).into())).collect();
    match target {
        _ if schemas.is_empty() => None,
        Target::OpenApi => document.insert("components".into(), json!({ "schemas": schemas })),
        _ => document.insert(target.folder().into(), schemas.into()),
    };
    document.into()
}
