//! The recipe for an object: its fields, its other keys, and the rules between them.

use bagsakan_shape::{Dependency, IndexKeys, IndexSignature, Key, Object, Property, Rule, Shape, ShapeId, ValueKind};

use crate::planner::{Demands, Planner, sifted_if, tags};
use crate::presence;
use crate::recipe::{Clause, Field, Fields, Obstacle, Recipe};

fn clause<'g>(key: &'g str, dependency: &'g Dependency) -> Clause<'g> {
    match dependency {
        Dependency::Requires(other) => Clause { present: vec![other], absent: vec![key], differs: None },
        Dependency::Excludes(other) => Clause { absent: vec![key, other], ..Clause::default() },
        Dependency::RequiredIf(other, value) => {
            Clause { present: vec![key], absent: Vec::new(), differs: Some((other, value)) }
        }
    }
}

impl<'g> Planner<'g> {
    pub(crate) fn object(&mut self, object: &'g Object, demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        let rules = demands.on(ValueKind::Object);
        let dependencies = || {
            object
                .properties
                .iter()
                .flat_map(|it| it.dependencies.iter().filter_map(|dependency| Some((it.key.text()?, dependency))))
        };
        let mut clauses: Vec<Clause> = dependencies().map(|(key, dependency)| clause(key, dependency)).collect();
        for rule in &rules {
            if let Rule::AtLeastOne(keys) = rule {
                clauses.push(Clause { present: keys.iter().map(String::as_str).collect(), ..Clause::default() });
            }
        }
        let mut fields: Vec<Field> = object.properties.iter().map(|it| self.field(it, &clauses)).collect();
        let (_, indexes) = object.indexes_by_precedence();
        // A rule may ask for a key that only a signature covers.
        for key in clauses.iter().flat_map(|it| &it.present) {
            if let Some(index) = indexes.last().filter(|_| fields.iter().all(|it| it.key.text() != Some(key))) {
                let (key, value) = (Key::Text((*key).to_owned()), self.defined(index.value));
                fields.push(Field { key, is_optional: true, value, constant: None, origin: None });
            }
        }
        // A key may fall under several signatures, and a constructor decides what keys its built-in has.
        let is_unsure = indexes.len() > 1;
        let indexes = indexes.into_iter().filter(|_| !object.is_addition).map(index_recipes).collect();
        let recipe = Fields { fields, indexes, clauses, count: demands.count(ValueKind::Object) };
        if recipe.has_rules() && presence::smallest(&recipe, &|_| true).is_none() {
            let of_keys =
                dependencies().map(|(_, dependency)| format!("@{} {}", dependency.tag(), dependency.other_key()));
            let all: Vec<String> = of_keys.chain((!rules.is_empty()).then(|| tags(&rules))).collect();
            return Recipe::Impossible(Obstacle::Rules(all.join(" ")));
        }
        sifted_if(is_unsure, Recipe::Object(Box::new(recipe)), whole)
    }

    fn field(&mut self, property: &'g Property, clauses: &[Clause]) -> Field<'g> {
        let id = property.shape;
        // To the rules between keys, one that holds `undefined` is absent.
        let is_wanted = property.key.text().is_some_and(|key| clauses.iter().any(|it| it.present.contains(&key)));
        let value = if property.optional || is_wanted { self.defined(id) } else { Recipe::Shape(id) };
        Field {
            key: property.key.clone(),
            is_optional: property.optional,
            value: self.with_examples(property.wire.as_ref().map(|it| &it.annotations), id, value),
            constant: if let Shape::Literal(value) = self.graph.shape(id) { Some(value) } else { None },
            origin: property.declared_at(),
        }
    }
}

fn index_recipes<'g>(index: &IndexSignature) -> [Recipe<'g>; 2] {
    let key = match (index.key_rule, index.keys) {
        (Some(id), _) | (_, IndexKeys::Matching(id)) => Recipe::Shape(id),
        (_, IndexKeys::Number) => Recipe::Masks(vec!["[1-9][0-9]{3}".into()], 9000),
        _ => Recipe::Words(Default::default()),
    };
    [key, Recipe::Shape(index.value)]
}
