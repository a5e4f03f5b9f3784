//! The values that options of several commands take.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    /// One object on standard output
    Json,
    /// Annotations for GitHub Actions
    Github,
}

/// Reads one of a library's values by its name.
pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    all: [T; N],
    name_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.map(name_of))
        .try_map(move |name| all.into_iter().find(|&it| name_of(it) == name).ok_or("no such value"))
}
