//! The settings that shape the generated code.

pub struct Options {
    pub max_depth: u32,
    pub max_issues: u32,
    /// One of `locales()`.
    pub locale: String,
    pub report_values: bool,
    pub debug: bool,
    /// An expression: while it is true, validate, assert and check accept anything.
    pub short_circuit: Option<String>,
    /// The shared names, such as `formatIssues`, that the sources import.
    pub imported: Vec<String>,
}
