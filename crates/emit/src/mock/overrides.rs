//! What the overrides of a made-up value reach: the object itself, through any unions and rules around it.

use bagsakan_mock::{Fields, Recipe, Recipes};
use bagsakan_shape::ShapeId;
use rustc_hash::FxHashSet;

use crate::js::{Expr, array, literal, string, strings};

/// The recipes that make the same value as this one.
fn stand_ins<'r, 'g>(recipes: &'r Recipes<'g>, recipe: &'r Recipe<'g>) -> Vec<&'r Recipe<'g>> {
    match recipe {
        Recipe::Shape(id) => vec![recipes.of(*id)],
        Recipe::OneOf(members) => members.iter().collect(),
        Recipe::Sifted(inner, _) | Recipe::Example(.., inner) | Recipe::Extended { keys: inner, .. } => vec![inner],
        _ => Vec::new(),
    }
}

fn objects<'r, 'g>(recipes: &'r Recipes<'g>, recipe: &'r Recipe<'g>) -> Vec<&'r Fields<'g>> {
    match recipe {
        Recipe::Object(object) => vec![object],
        _ => stand_ins(recipes, recipe).into_iter().flat_map(|it| objects(recipes, it)).collect(),
    }
}

/// The shapes that may be objects, among the roots and those that make the same value as a root.
pub(super) fn wholes(recipes: &Recipes, roots: impl Iterator<Item = ShapeId>) -> FxHashSet<ShapeId> {
    let roots: Vec<Recipe> = roots.map(Recipe::Shape).collect();
    let (mut pending, mut found) = (Vec::from_iter(&roots), FxHashSet::default());
    while let Some(recipe) = pending.pop() {
        if !objects(recipes, recipe).is_empty() && recipe.callee().is_none_or(|id| found.insert(id)) {
            pending.extend(stand_ins(recipes, recipe));
        }
    }
    found
}

/// The keys of a union's member, and the literals that some are limited to. Nothing if it is no object.
pub(super) fn keys<'g>(recipes: &Recipes<'g>, member: &Recipe<'g>) -> Vec<Expr> {
    let objects = objects(recipes, member);
    let fields = || objects.iter().flat_map(|it| &it.fields).filter_map(|it| Some((it.key.text()?, &it.value)));
    let names: indexmap::IndexSet<&str> = fields().map(|it| it.0).collect();
    let choices = names.iter().filter_map(|&name| {
        let all: Option<Vec<_>> = fields().filter(|it| it.0 == name).map(|it| literals(recipes, it.1)).collect();
        Some((string(name), array(all?.concat())))
    });
    let choices: Vec<(Expr, Expr)> = choices.collect();
    let choices = (!choices.is_empty()).then_some(Expr::Object(choices));
    (!objects.is_empty()).then(|| strings(names)).into_iter().chain(choices).collect()
}

fn literals<'g>(recipes: &Recipes<'g>, recipe: &Recipe<'g>) -> Option<Vec<Expr>> {
    match recipes.resolved(recipe) {
        Recipe::Literal(value) => Some(vec![literal(value)]),
        Recipe::Impossible(_) => Some(Vec::new()),
        Recipe::OneOf(members) => {
            Some(members.iter().map(|it| literals(recipes, it)).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
