//! What a JSDoc comment tells readers of a schema. None of it is a rule.

use serde_json::Value;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Annotations {
    pub title: Option<String>,
    /// What each `@example` may stand for. Many are code or prose, so take them from [`crate::Graph::examples`].
    pub examples: Vec<Value>,
    pub is_deprecated: bool,
    pub is_read_only: bool,
    pub is_write_only: bool,
}
