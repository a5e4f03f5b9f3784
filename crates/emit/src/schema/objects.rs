//! The JSON Schema of an object: its properties, its other keys, and the rules between them.

use bagsakan_shape::{IndexKeys, Key, Object, ShapeId, Side};
use serde_json::{Map, Value, json};

use super::keywords::{self, sketch};
use super::patterns;
use super::shapes::Describer;

impl Describer<'_> {
    pub(super) fn name_keys(&self, schema: &mut Value, key: ShapeId) {
        let names = self.schema(key);
        if names != sketch("string") {
            schema["propertyNames"] = names;
        }
    }

    pub(super) fn object(&self, object: &Object) -> Value {
        let (mut properties, mut required) = (Map::new(), Vec::new());
        for (property, key) in object.properties.iter().filter_map(|it| Some((it, it.wire_key()?))) {
            if !property.is_data() {
                properties.extend(object.exact.then(|| (key.to_owned(), json!({}))));
                continue;
            }
            let mut schema = self.schema(property.shape);
            if let Some(wire) = &property.wire {
                self.annotate(&mut schema, property.shape, wire.description.as_deref(), &wire.annotations);
            }
            let may_be_absent = match self.side {
                Side::Input => {
                    property.default().into_iter().for_each(|it| schema["default"] = it.clone());
                    self.graph.may_be_absent(property)
                }
                // JSON drops a function as it drops `undefined`.
                Side::Output => {
                    property.optional
                        || self.graph.verdict_on_undefined(property.shape) != Some(false)
                        || self.graph.may_be_function(property.shape)
                }
            };
            required.extend((!may_be_absent).then_some(key));
            properties.insert(key.to_owned(), schema);
        }
        let mut schema = sketch("object");
        let names: Vec<String> = properties.keys().map(|it| patterns::escaped(it)).collect();
        if !properties.is_empty() {
            schema["properties"] = properties.into();
        }
        if !required.is_empty() {
            schema["required"] = required.into();
        }
        self.other_keys(object, &names, &mut schema);
        for property in &object.properties {
            let Key::Text(key) = &property.key else { continue };
            for keywords in
                property.dependencies.iter().filter_map(|dependency| keywords::of_dependency(object, key, dependency))
            {
                keywords::add(&mut schema, keywords);
            }
        }
        schema
    }

    /// `named` are patterns for the keys that are properties.
    fn other_keys(&self, object: &Object, named: &[String], schema: &mut Value) {
        if object.exact {
            schema["additionalProperties"] = false.into();
        }
        let mut name_rules = Vec::new();
        for index in object.indexes_by_precedence().1 {
            let pattern = match index.keys {
                IndexKeys::Number => Some(patterns::NUMBER_KEY.to_owned()),
                IndexKeys::Matching(id) => Some(format!("^{}$", patterns::of_text(self.graph, id))),
                _ => None,
            };
            match pattern {
                Some(pattern) => {
                    let exceptions =
                        if named.is_empty() { String::new() } else { format!("^(?!(?:{})$)", named.join("|")) };
                    let pattern = exceptions + &pattern;
                    schema["patternProperties"][&pattern] = self.schema(index.value);
                    if let Some(rule) = index.key_rule {
                        let uncovered = json!({ "type": "string", "not": { "pattern": pattern } });
                        let names = match pattern == format!("^{}$", patterns::ANYTHING) {
                            true => self.schema(rule),
                            false => json!({ "anyOf": [uncovered, self.schema(rule)] }),
                        };
                        name_rules.push(json!({ "propertyNames": names }));
                    }
                }
                None => {
                    schema["additionalProperties"] = self.schema(index.value);
                    index.key_rule.into_iter().for_each(|rule| self.name_keys(schema, rule));
                    if let Some(names) = schema.get_mut("propertyNames").filter(|_| !named.is_empty()) {
                        let own = json!({ "type": "string", "pattern": format!("^(?:{})$", named.join("|")) });
                        *names = json!({ "anyOf": [own, names.take()] });
                    }
                }
            }
        }
        name_rules.into_iter().for_each(|it| keywords::add(schema, it));
    }
}
