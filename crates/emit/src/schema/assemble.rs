//! Makes one document of a type's definitions, in a target's dialect. `runtime/schema/assemble.ts` is its twin.

use bagsakan_shape::ShapeId;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use serde_json::{Value, json};

use super::definitions::{Definition, Definitions, name_of, numbered};
use super::keywords::FILE;
use super::openapi::in_openapi_words;
use super::subschemas::{Held, Schema, held_by, subschemas};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Draft2020,
    Draft7,
    OpenApi30,
    OpenApi31,
}

impl Target {
    pub const ALL: [Self; 4] = [Self::Draft2020, Self::Draft7, Self::OpenApi30, Self::OpenApi31];

    pub fn name(self) -> &'static str {
        ["draft-2020-12", "draft-07", "openapi-3.0", "openapi-3.1"][self as usize]
    }

    fn folder(self) -> &'static str {
        ["$defs", "definitions", "components/schemas", "components/schemas"][self as usize]
    }

    fn is_openapi(self) -> bool {
        matches!(self, Self::OpenApi30 | Self::OpenApi31)
    }

    /// What a document starts with.
    fn header(self) -> Schema {
        let dialect = match self {
            Self::Draft2020 => "https://json-schema.org/draft/2020-12/schema",
            Self::Draft7 => "http://json-schema.org/draft-07/schema#",
            Self::OpenApi30 | Self::OpenApi31 => return Schema::new(),
        };
        Schema::from_iter([("$schema".into(), json!(dialect))])
    }

    fn add_definitions(self, document: &mut Schema, schemas: Schema) {
        match self {
            _ if schemas.is_empty() => None,
            Self::OpenApi30 | Self::OpenApi31 => document.insert("components".into(), json!({ "schemas": schemas })),
            _ => document.insert(self.folder().into(), schemas.into()),
        };
    }
}

/// What a document calls each definition that it reaches, and how often it refers to it. The roots come first.
type Reached = IndexMap<ShapeId, (String, usize), FxBuildHasher>;

/// A name grows with each key on the way to a type, from no more than so many characters.
const MAX_STEM: usize = 40;

fn reached_from(definitions: &Definitions, roots: &[(ShapeId, String)]) -> Reached {
    let mut reached = Reached::default();
    roots.iter().for_each(|(id, name)| _ = reached.entry(*id).or_insert_with(|| (name.clone(), 0)));
    let mut taken: FxHashSet<String> = roots.iter().map(|(_, name)| name.clone()).collect();
    let mut next = 0;
    while let Some((&id, (name, _))) = reached.get_index(next) {
        let mut pending = vec![(name.clone(), &definitions[id].schema)];
        while let Some((here, schema)) = pending.pop() {
            if let Some(target) = definitions.target_of(schema) {
                let wanted = Some(&definitions[target].name).filter(|it| !it.is_empty()).unwrap_or(&here);
                let mut name = || {
                    let name = numbered(wanted, |it| taken.contains(it));
                    taken.insert(name.clone());
                    name
                };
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
    /// How many roots stand among the definitions. None, if the document is its one root.
    listed: usize,
}

impl Assembler<'_> {
    /// Whether a definition stays a reference. What is used once is written where it is used.
    fn is_kept(&self, id: ShapeId) -> bool {
        // The schema of one type is pasted into an OpenAPI document, and so refers to as little as it can.
        let is_shared = self.reached[&id].1 > 1 && (self.listed > 0 || !self.target.is_openapi());
        self.definitions[id].is_recursive || is_shared || self.reached.get_index_of(&id) < Some(self.listed)
    }

    /// The definitions that stay references, from a position on.
    fn kept(&self, start: usize) -> Schema {
        let kept = self.reached.iter().skip(start).filter(|(id, _)| self.is_kept(**id));
        kept.map(|(&id, (name, _))| (name.clone(), self.translate(&self.definitions[id].schema).into())).collect()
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
        if let Some(Value::Object(file)) = schema.shift_remove(FILE) {
            let start = if self.target.is_openapi() { file } else { Schema::from_iter([("not".into(), json!({}))]) };
            schema = start.into_iter().chain(schema).collect();
        }
        if self.target == Target::OpenApi30 {
            schema = in_openapi_words(schema);
        }
        if let Some(id) = self.definitions.target_of(original) {
            let start = match self.is_kept(id) {
                true => self.reference(id, !schema.is_empty()),
                false => self.translate(&self.definitions[id].schema),
            };
            return start.into_iter().chain(schema).collect();
        }
        if self.target == Target::Draft7
            && let Some(head) = schema.shift_remove("prefixItems")
        {
            let rest = schema.shift_remove("items");
            schema.insert("items".into(), head);
            schema.extend(rest.map(|it| ("additionalItems".into(), it)));
        }
        schema
    }

    fn reference(&self, id: ShapeId, has_siblings: bool) -> Schema {
        let name = &self.reached[&id].0;
        let is_document = self.reached.get_index_of(&id) == Some(0) && self.listed == 0 && !self.target.is_openapi();
        let pointer = if is_document { "#".into() } else { format!("#/{}/{name}", self.target.folder()) };
        // The older dialects ignore whatever stands beside a reference.
        let entry = match has_siblings && matches!(self.target, Target::Draft7 | Target::OpenApi30) {
            true => ("allOf".into(), json!([{ "$ref": pointer }])),
            false => ("$ref".into(), json!(pointer)),
        };
        Schema::from_iter([entry])
    }
}

/// Whether a definition is a whole document as it stands, in every dialect.
pub(super) fn is_plain(definition: &Definition) -> bool {
    let is_unchanged = |target: Target| {
        let assembler =
            Assembler { definitions: &Definitions::default(), reached: Reached::default(), target, listed: 0 };
        definition.schema.as_object() == Some(&assembler.translate(&definition.schema))
    };
    definition.references.is_empty() && Target::ALL.into_iter().all(is_unchanged)
}

pub(super) fn assemble(definitions: &Definitions, root: ShapeId, name: &str, target: Target) -> Value {
    let reached = reached_from(definitions, &[(root, name.to_owned())]);
    let assembler = Assembler { definitions, reached, target, listed: 0 };
    let mut document = target.header();
    document.extend(assembler.translate(&definitions[root].schema));
    target.add_definitions(&mut document, assembler.kept(usize::from(!target.is_openapi())));
    document.into()
}

/// A document that has each root among its definitions. For OpenAPI it is a whole description, without paths.
pub(super) fn assemble_all(definitions: &Definitions, roots: &[(ShapeId, String)], target: Target) -> Value {
    let listed = roots.iter().map(|(id, _)| id).collect::<FxHashSet<_>>().len();
    let assembler = Assembler { definitions, reached: reached_from(definitions, roots), target, listed };
    let mut schemas = assembler.kept(0);
    // Two names for one type.
    for (id, name) in roots {
        schemas.entry(name).or_insert_with(|| assembler.reference(*id, false).into());
    }
    let mut document = target.header();
    if target.is_openapi() {
        let version = if target == Target::OpenApi30 { "3.0.3" } else { "3.1.0" };
        let info = json!({ "title": "Schemas", "version": "1.0.0" });
        document.extend(
            [("openapi", json!(version)), ("info", info), ("paths", json!({}))].map(|(key, it)| (key.into(), it)),
        );
    }
    target.add_definitions(&mut document, schemas);
    document.into()
}
