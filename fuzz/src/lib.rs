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

/// The names of the functions for `T`, under the default patterns. A kind that refuses some types would keep the others
/// from being written, so `choice` picks one of those at most.
pub fn kinds_for(choice: usize) -> Vec<String> {
    let picked = [None, Some(Kind::ToolSchema), Some(Kind::Mock)][choice % 3];
    let name = |kind: Kind| match kind {
        Kind::Schema => "TSchema".to_owned(),
        Kind::CoerceSchema => "TCoerceSchema".to_owned(),
        Kind::ToolSchema => "TToolSchema".to_owned(),
        _ => format!("{}T", kind.name()),
    };
    let is_wanted = |kind: &Kind| !matches!(kind, Kind::ToolSchema | Kind::Mock) || picked == Some(*kind);
    Kind::ALL.into_iter().filter(is_wanted).map(name).collect()
}

/// A run may refuse, but must then say why; and what it would write must parse.
pub fn generate(source: &str, overrides: Value) {
    generate_from("types.ts", source, overrides);
}

/// The same, for a source with another name.
pub fn generate_from(file: &str, source: &str, overrides: Value) {
    let path = PROJECT.path().join("src").join(file);
    std::fs::write(&path, source).expect("a writable folder");
    let (folder, cache) = (PROJECT.path().to_owned(), Some(CACHE.clone()));
    let outcome = bagsakan::run(&Job { action: Action::Preview, folder, overrides, cache, ..Job::default() });
    std::fs::remove_file(path).expect("a writable folder");
    let outcome = outcome.expect("a thread");
    let Some(code) = &outcome.code else { return assert!(outcome.has_errors(), "no output and no error") };
    if let Err(SyntaxError::Invalid { message, span }) =
        parse(code, Dialect::TypeScript, &survey(code, Dialect::TypeScript), None)
    {
        let line = code[..span.start as usize].rfind('\n').and_then(|at| code[at + 1..].lines().next());
        panic!("the output does not parse: {message}\n{}", line.unwrap_or_default());
    }
}
