//! What the targets share: a run of the whole pipeline on one source, and in `data` the reading of a data file.

pub mod data;

use std::sync::LazyLock;

use bagsakan::{Action, Cache, Job, Kind};
use bagsakan_syntax::{Dialect, SyntaxError, parse, survey};
use serde_json::Value;
use tempfile::TempDir;

static PROJECT: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = TempDir::new().expect("a temporary folder");
    std::fs::create_dir(folder.path().join("src")).expect("a writable folder");
    std::fs::write(folder.path().join("package.json"), "{}").expect("a writable folder");
    folder
});
static CACHE: LazyLock<Cache> = LazyLock::new(Cache::default);

/// The names of every kind of function for a type, under the default patterns.
pub fn all_kinds(type_name: &str) -> Vec<String> {
    let name = |kind: Kind| match kind {
        Kind::Schema => format!("{type_name}Schema"),
        _ => format!("{}{type_name}", kind.name()),
    };
    Kind::ALL.map(name).into()
}

/// A run may refuse, but must then say why; and what it would write must parse.
pub fn generate(source: &str, overrides: Value) {
    std::fs::write(PROJECT.path().join("src/types.ts"), source).expect("a writable folder");
    let (folder, cache) = (PROJECT.path().to_owned(), Some(CACHE.clone()));
    let outcome = bagsakan::run(&Job { action: Action::Preview, folder, overrides, cache, ..Job::default() });
    let outcome = outcome.expect("a thread");
    let Some(code) = &outcome.code else { return assert!(outcome.has_errors(), "no output and no error") };
    if let Err(SyntaxError::Invalid { message, span }) = parse(code, Dialect::TypeScript, &survey(code, Dialect::TypeScript), None) {
        let line = code[..span.start as usize].rfind('\n').and_then(|at| code[at + 1..].lines().next());
        panic!("the output does not parse: {message}\n{}", line.unwrap_or_default());
    }
}
