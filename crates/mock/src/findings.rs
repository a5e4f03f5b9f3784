//! What keeps a type's values, or some of them, from being made up; and where that is.

use std::collections::VecDeque;

use bagsakan_shape::{Origin, ShapeId};
use rustc_hash::FxHashSet;

use crate::recipe::{Field, Obstacle, Recipe};
use crate::recipes::Recipes;

pub struct Finding<'g> {
    pub obstacle: Obstacle,
    /// The keys that lead there, such as `.lines.sku`.
    pub path: String,
    /// The last of those keys that has a place in the sources.
    pub origin: Option<&'g Origin>,
    /// False if values can be made without that part.
    pub is_fatal: bool,
}

#[derive(Clone, Default)]
struct Trail<'g> {
    path: String,
    origin: Option<&'g Origin>,
}

impl<'g> Trail<'g> {
    fn through(&self, field: Option<&Field<'g>>) -> Self {
        let Some(field) = field else { return self.clone() };
        let path = format!("{}.{}", self.path, field.key.text().unwrap_or("[symbol]"));
        Self { path, origin: field.origin.or(self.origin) }
    }

    fn finding(self, obstacle: Obstacle, is_fatal: bool) -> Finding<'g> {
        Finding { obstacle, path: self.path, origin: self.origin, is_fatal }
    }
}

impl<'g> Recipes<'g> {
    /// Each obstacle once, the nearest first. Rules that cannot be met are fatal wherever they stand.
    pub fn findings(&self, root: ShapeId) -> Vec<Finding<'g>> {
        let whole = Recipe::Shape(root);
        let mut findings = Vec::from_iter((!self.is_usable(&whole)).then(|| self.cause(&whole)));
        let (mut queue, mut seen) = (VecDeque::from([(&whole, Trail::default())]), FxHashSet::default());
        while let Some((recipe, trail)) = queue.pop_front() {
            if let Some(obstacle) = self.trouble(recipe)
                && findings.iter().all(|it| it.obstacle != obstacle)
            {
                let is_fatal = !matches!(obstacle, Obstacle::Class(_));
                findings.push(trail.clone().finding(obstacle, is_fatal));
            }
            let callee = recipe.callee().filter(|id| self.troubled.contains(id) && seen.insert(*id));
            queue.extend(callee.map(|id| (self.of(id), trail.clone())));
            // An example stands in for whatever cannot be made.
            if !matches!(recipe, Recipe::Example(..)) {
                queue.extend(recipe.parts().into_iter().map(|(field, part)| (part, trail.through(field))));
            }
        }
        if findings.iter().any(|it| it.is_fatal) {
            findings.retain(|it| it.is_fatal);
        }
        findings
    }

    /// An obstacle that the user cannot have meant, unlike an optional `never`.
    pub(crate) fn trouble(&self, recipe: &Recipe) -> Option<Obstacle> {
        self.obstacle(recipe).filter(|it| *it != Obstacle::NoValue)
    }

    fn obstacle(&self, recipe: &Recipe) -> Option<Obstacle> {
        if let Recipe::Impossible(it) = recipe { Some(it.clone()) } else { self.shortage(recipe) }
    }

    /// Follows the parts that cannot be made, to the one that the others wait for.
    fn cause(&self, whole: &Recipe<'g>) -> Finding<'g> {
        let (mut recipe, mut trail, mut seen) = (whole, Trail::default(), FxHashSet::default());
        loop {
            if let Some(obstacle) = self.obstacle(recipe) {
                return trail.finding(obstacle, true);
            } else if let Some(id) = recipe.callee() {
                if !seen.insert(id) {
                    return trail.finding(Obstacle::Endless, true);
                }
                recipe = self.of(id);
                continue;
            }
            let blocked = recipe.parts().into_iter().filter(|it| !self.is_usable(it.1));
            let is_idle = |it: &Recipe<'g>| matches!(self.resolved(it), Recipe::Impossible(Obstacle::NoValue));
            match blocked.min_by_key(|(field, part)| (field.is_some_and(|it| it.is_optional), is_idle(part))) {
                Some((field, part)) => (recipe, trail) = (part, trail.through(field)),
                None => return trail.finding(Obstacle::NoValue, true),
            }
        }
    }
}
