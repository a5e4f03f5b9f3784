//! The languages that a file can be in.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    TypeScript,
    /// `.tsx`, and JavaScript, of which it is a superset.
    Jsx,
    Declarations,
    Json,
}

impl Dialect {
    pub fn of(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match name.rsplit_once('.') {
            Some((stem, "ts")) if stem.contains(".d.") => Self::Declarations,
            Some((stem, "ts" | "mts" | "cts")) if stem.ends_with(".d") => Self::Declarations,
            Some((_, "ts" | "mts" | "cts")) => Self::TypeScript,
            Some((_, "json")) => Self::Json,
            _ => Self::Jsx,
        }
    }
}
