//! A schema in the making, with what has to be said in words because the strict modes have no keyword for it.

use bagsakan_shape::{Count, Dependency, Measure, Object, Property, Rule, ValueKind};
use serde_json::{Value, json};

use crate::js::quote::literal;

/// The formats that both OpenAI and Anthropic list. Gemini takes any.
const FORMATS: [&str; 9] = ["date-time", "time", "date", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

/// One way in which data may stand for a shape.
#[derive(Clone)]
pub(super) struct Choice {
    pub schema: Value,
    /// Which rules are about it.
    pub kind: ValueKind,
    pub words: Words,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Words {
    pub title: Option<String>,
    /// Whole sentences.
    pub prose: Vec<String>,
    pub constraints: Vec<String>,
}

/// All the ways, and what holds for each.
#[derive(Clone, Default)]
pub(super) struct Choices {
    pub all: Vec<Choice>,
    pub words: Words,
}

impl Words {
    /// Puts `other` after these.
    pub fn add(&mut self, other: Self) {
        self.title = self.title.take().or(other.title);
        for (own, others) in [(&mut self.prose, other.prose), (&mut self.constraints, other.constraints)] {
            let new: Vec<String> = others.into_iter().filter(|it| !own.contains(it)).collect();
            own.extend(new);
        }
    }

    fn onto(self, schema: Value) -> Value {
        // Nothing may stand beside a reference.
        let is_hidden = schema.get("$ref").is_some() && self != Self::default();
        let mut schema = if is_hidden { json!({ "anyOf": [schema] }) } else { schema };
        if let Some(title) = self.title {
            schema["title"] = title.into();
        }
        let constraints =
            (!self.constraints.is_empty()).then(|| format!("Constraints: {}", self.constraints.join("; ")));
        let lines: Vec<String> = self.prose.into_iter().chain(constraints).collect();
        if !lines.is_empty() {
            schema["description"] = lines.join("\n").into();
        }
        schema
    }
}

impl Choice {
    pub fn new(kind: ValueKind, schema: Value) -> Self {
        Self { schema, kind, words: Words::default() }
    }

    pub fn null() -> Self {
        Self::new(ValueKind::Other, json!({ "type": "null" }))
    }

    pub fn is_null(&self) -> bool {
        self.schema["type"] == "null"
    }

    pub fn with(mut self, constraint: impl Into<String>) -> Self {
        self.words.constraints.push(constraint.into());
        self
    }

    /// `object` has the keys that the rule may name.
    pub fn hold_to(&mut self, rule: &Rule, object: Option<&Object>) {
        let schema = &mut self.schema;
        // Whether the schema describes the very value that the rule is about, and has room for a keyword.
        let is_inline = !matches!(self.kind, ValueKind::BigInt | ValueKind::Other) && schema.get("$ref").is_none();
        let constraint = match rule {
            Rule::Integer if is_inline => return schema["type"] = "integer".into(),
            Rule::Format(format)
                if is_inline && FORMATS.contains(format) && schema.get("format").is_none_or(|it| it == format) =>
            {
                return schema["format"] = (*format).into();
            }
            Rule::Count(Count { measure: Measure::Items, is_least: true, limit: 1 }) if is_inline => {
                return schema["minItems"] = 1.into();
            }
            Rule::IntegerFormat(format) if is_inline => {
                schema["type"] = "integer".into();
                format!("format {}", format.name)
            }
            Rule::Flags(mask) if is_inline => {
                schema["type"] = "integer".into();
                let bits = (0..i64::BITS).map(|at| mask & (1 << at)).filter(|&it| it != 0).map(|it| it.to_string());
                format!("a sum of any of {}", bits.collect::<Vec<_>>().join(", "))
            }
            Rule::UniqueItems(Some(key)) => format!("uniqueItems by {}", name_in_data(object, key)),
            Rule::AtLeastOne(keys) => {
                let names: Vec<&str> = keys.iter().map(|key| name_in_data(object, key)).collect();
                format!("at least one of {} is not null", names.join(", "))
            }
            _ => format!("{} {}", rule.tag(), rule.text()).trim_end().to_owned(),
        };
        self.words.add(Words { constraints: vec![constraint], ..Words::default() });
    }
}

impl From<Choice> for Choices {
    fn from(only: Choice) -> Self {
        Self { all: vec![only], words: Words::default() }
    }
}

impl Choices {
    pub fn add(&mut self, other: Self) {
        self.all.extend(other.all);
        self.words.add(other.words);
    }

    /// Literals of one type make an `enum`, and `null` goes last.
    pub fn into_schema(self) -> Value {
        let Self { all, mut words } = self;
        let (nulls, others): (Vec<Choice>, Vec<Choice>) = all.into_iter().partition(Choice::is_null);
        let mut merged: Vec<Choice> = Vec::new();
        for choice in others {
            let is_alike = |it: &&mut Choice| {
                it.schema.get("enum").is_some()
                    && it.schema["type"] == choice.schema["type"]
                    && it.words == choice.words
            };
            match (choice.schema.get("enum"), merged.iter_mut().find(is_alike).map(|it| &mut it.schema["enum"])) {
                (Some(Value::Array(more)), Some(Value::Array(values))) => values.extend(more.iter().cloned()),
                _ => merged.push(choice),
            }
        }
        if let [only] = &mut merged[..] {
            words.add(std::mem::take(&mut only.words));
        }
        let schemas = merged.into_iter().chain(nulls.into_iter().take(1)).map(|it| it.words.onto(it.schema));
        words.onto(
            <[Value; 1]>::try_from(schemas.collect::<Vec<_>>()).map_or_else(|all| json!({ "anyOf": all }), |[it]| it),
        )
    }
}

fn name_in_data<'a>(object: Option<&'a Object>, key: &'a str) -> &'a str {
    let named = object.into_iter().flat_map(|it| &it.properties).find(|it| it.key.text() == Some(key));
    named.and_then(Property::wire_key).unwrap_or(key)
}

/// A rule between keys, for the description of the one that it stands on.
pub(super) fn dependency_in_words(object: &Object, dependency: &Dependency) -> String {
    let other = name_in_data(Some(object), dependency.other_key());
    match dependency {
        Dependency::Requires(_) => format!("if given, {other} must not be null"),
        Dependency::Excludes(_) => format!("if given, {other} must be null"),
        Dependency::RequiredIf(_, value) => format!("must not be null if {other} is {}", literal(value)),
    }
}
