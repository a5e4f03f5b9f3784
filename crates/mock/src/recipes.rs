//! The recipes that some types reach, and which of them can be used.

use bagsakan_shape::{Graph, ShapeId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::planner::Planner;
use crate::presence;
use crate::recipe::{Fields, Recipe};

#[derive(Default)]
pub struct Recipes<'g> {
    by_shape: IndexMap<ShapeId, Recipe<'g>, FxBuildHasher>,
    /// For each shape that can be made, how many recipes deep its smallest value is.
    ranks: FxHashMap<ShapeId, usize>,
    /// The shapes that lead to something that is worth a finding.
    pub(crate) troubled: FxHashSet<ShapeId>,
}

impl<'g> Recipes<'g> {
    pub fn new(graph: &'g Graph, roots: impl IntoIterator<Item = ShapeId>) -> Self {
        let mut recipes = Self::default();
        let mut pending = Vec::from_iter(roots);
        if pending.is_empty() {
            return recipes;
        }
        let (mut planner, mut callers) = (Planner::new(graph), FxHashMap::<ShapeId, Vec<ShapeId>>::default());
        while let Some(id) = pending.pop() {
            if !recipes.by_shape.contains_key(&id) {
                let recipe = planner.of_shape(id);
                for callee in recipe.all_parts().filter_map(Recipe::callee) {
                    callers.entry(callee).or_default().push(id);
                    pending.push(callee);
                }
                recipes.by_shape.insert(id, recipe);
            }
        }
        // Each round finds the shapes that can be made of those from earlier rounds.
        let mut due: Vec<ShapeId> = recipes.by_shape.keys().copied().collect();
        for rank in 0.. {
            due.retain(|id| !recipes.ranks.contains_key(id) && recipes.is_within(&recipes.by_shape[id], rank));
            if due.is_empty() {
                break;
            }
            recipes.ranks.extend(due.iter().map(|&id| (id, rank)));
            due = due.iter().filter_map(|id| callers.get(id)).flatten().copied().collect();
            due.sort_unstable();
            due.dedup();
        }
        let is_troubled = |id: &ShapeId| recipes.of(*id).all_parts().any(|it| recipes.trouble(it).is_some());
        pending.extend(recipes.by_shape.keys().copied().filter(is_troubled));
        while let Some(id) = pending.pop() {
            if recipes.troubled.insert(id) {
                pending.extend(callers.get(&id).into_iter().flatten());
            }
        }
        recipes
    }

    pub fn of(&self, id: ShapeId) -> &Recipe<'g> {
        &self.by_shape[&id]
    }

    /// The recipe itself, where it only names a shape.
    pub fn resolved<'r>(&'r self, mut recipe: &'r Recipe<'g>) -> &'r Recipe<'g> {
        while let Recipe::Shape(id) = recipe {
            recipe = self.of(*id);
        }
        recipe
    }

    pub fn is_usable(&self, recipe: &Recipe) -> bool {
        self.is_within(recipe, usize::MAX)
    }

    /// Whether a recipe can do with the shapes that rank below `limit`.
    fn is_within(&self, recipe: &Recipe, limit: usize) -> bool {
        let is_within = |it: &Recipe| self.is_within(it, limit);
        match recipe {
            _ if let Some(id) = recipe.callee() => self.ranks.get(&id).is_some_and(|&rank| rank < limit),
            _ if self.shortage(recipe).is_some() => false,
            Recipe::Impossible(_) => false,
            Recipe::Example(..) => true,
            Recipe::OneOf(members) => members.iter().any(is_within),
            Recipe::Tuple(items, least) => items.iter().take(*least).all(is_within),
            Recipe::Items(items) if items.count.least == 0 => true,
            Recipe::Object(object) => presence::smallest(object, &is_within).is_some(),
            _ => recipe.parts().into_iter().all(|it| is_within(it.1)),
        }
    }

    /// The least limit that something holds under. Following what has the least always comes to an end.
    fn least_limit(&self, holds: impl Fn(usize) -> bool) -> usize {
        (0..=self.ranks.len()).find(|&limit| holds(limit)).unwrap_or(usize::MAX)
    }

    /// The usable members of a union. Those that lead to the smallest values come first, and this tells how many they are.
    pub fn smallest_first<'r>(&self, members: &'r [Recipe<'g>]) -> (Vec<&'r Recipe<'g>>, usize) {
        let limit = self.least_limit(|limit| members.iter().any(|it| self.is_within(it, limit)));
        let usable = members.iter().filter(|it| self.is_usable(it));
        let (mut small, others): (Vec<_>, Vec<_>) = usable.partition(|it| self.is_within(it, limit));
        let count = small.len();
        small.extend(others);
        (small, count)
    }

    /// The optional keys that the rules need in an object's smallest value.
    pub fn fewest_keys<'f>(&self, object: &'f Fields) -> Vec<&'f str> {
        let under = |limit| presence::smallest(object, &|it| self.is_within(it, limit));
        under(self.least_limit(|limit| under(limit).is_some())).unwrap_or_default()
    }
}
