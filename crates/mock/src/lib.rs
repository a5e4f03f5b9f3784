//! Decides how to make up a valid value of each shape, or why none can be made. `emit` writes the recipes as code.

mod builtins;
mod findings;
mod numbers;
mod objects;
mod planner;
mod presence;
mod recipe;
mod recipes;
mod text;
mod variety;

pub use findings::Finding;
pub use recipe::{Clause, Count, Distinct, Field, Fields, Items, Obstacle, Recipe, Steps};
pub use recipes::Recipes;
pub use text::usual_mask;
