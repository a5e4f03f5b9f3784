//! Finds the lists and records that need more different values than there are.

use crate::recipe::{Distinct, Obstacle, Recipe, Steps};
use crate::recipes::Recipes;

/// How far into a value its variety is counted. Past that it is taken to be without limit.
const MAX_DEPTH: usize = 6;

impl Recipes<'_> {
    /// Set if a recipe needs more different values than its parts give.
    pub(crate) fn shortage(&self, recipe: &Recipe) -> Option<Obstacle> {
        let (least, variety) = match recipe {
            Recipe::Items(items) if items.count.least > 1 => {
                let (item, is_deep) = match (items.distinct?, self.resolved(&items.item)) {
                    (Distinct::Deeply(Some(key)), Recipe::Object(object)) => {
                        let field = object.fields.iter().find(|it| it.key.text() == Some(key) && !it.is_optional)?;
                        (&field.value, true)
                    }
                    (Distinct::Deeply(None), item) => (item, true),
                    (Distinct::AsValues, item) => (item, false),
                    (Distinct::AsEntries, Recipe::Tuple(entry, _)) => (entry.first()?, false),
                    _ => return None,
                };
                (items.count.least, self.variety(item, is_deep, MAX_DEPTH))
            }
            Recipe::Object(object) if object.count.least > object.fields.len() => {
                let keys = object.indexes.iter().map(|[key, _]| self.variety(key, false, MAX_DEPTH));
                (object.count.least, keys.fold(object.fields.len(), usize::saturating_add))
            }
            _ => return None,
        };
        (variety < least).then_some(Obstacle::TooFew(least, variety))
    }

    /// At most how many different values a recipe gives. Unless `is_deep`, each new object is a different one.
    fn variety(&self, recipe: &Recipe, is_deep: bool, depth: usize) -> usize {
        let Some(depth) = depth.checked_sub(1) else { return usize::MAX };
        let of = |it: &Recipe| self.variety(it, is_deep, depth);
        match self.resolved(recipe) {
            Recipe::Literal(_) | Recipe::Symbol(Some(_)) => 1,
            Recipe::Boolean => 2,
            Recipe::Impossible(_) => 0,
            Recipe::Masks(_, variety) => *variety,
            Recipe::Number(steps, _) | Recipe::BigInt(steps) => count(steps),
            Recipe::OneOf(members) => members.iter().map(of).fold(0, usize::saturating_add),
            Recipe::Sifted(inner, _) => of(inner),
            Recipe::Json(value) if is_deep || value.is_number() => 1,
            Recipe::Tuple(items, least) if is_deep && *least == items.len() => {
                items.iter().map(of).fold(1, usize::saturating_mul)
            }
            Recipe::Object(object) if is_deep && object.indexes.is_empty() => {
                let choices = object.fields.iter().map(|it| of(&it.value).saturating_add(it.is_optional.into()));
                choices.fold(1, usize::saturating_mul)
            }
            _ => usize::MAX,
        }
    }
}

fn count(steps: &Steps) -> usize {
    steps.least.zip(steps.most).and_then(|(least, most)| usize::try_from(most - least + 1).ok()).unwrap_or(usize::MAX)
}
