//! What a JSDoc comment tells readers of a schema. None of it is a rule.

use serde_json::Value;

use crate::{Graph, ShapeId};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Annotations {
    pub title: Option<String>,
    /// What each `@example` may stand for. Many are code or prose, so take them from [`Graph::examples`].
    pub examples: Vec<Value>,
    pub is_deprecated: bool,
    pub is_read_only: bool,
    pub is_write_only: bool,
}

impl Graph {
    /// The examples that may be data for a shape. Patterns, formats and refinements are not tried.
    pub fn examples<'a>(&self, annotations: &'a Annotations, id: ShapeId) -> Vec<&'a Value> {
        annotations.examples.iter().filter(|it| self.may_read(id, it)).collect()
    }
}
