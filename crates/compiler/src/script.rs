//! The half that runs in Node. It is part of the executable, which so needs no npm package beside it.

use std::io;
use std::path::PathBuf;

use bagsakan_syntax::to_javascript;
use tempfile::TempDir;

macro_rules! modules {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../script/", $name, ".ts")))),*] };
}

const MODULES: [(&str, &str); 16] = modules![
    "answer",
    "api",
    "built-ins",
    "classic-api",
    "describe",
    "doubts",
    "graph",
    "main",
    "native-api",
    "native-lookups",
    "objects",
    "origins",
    "places",
    "references",
    "undeclared-keys",
    "worker"
];

/// Changes whenever an answer might.
pub fn version() -> u64 {
    MODULES.iter().fold(0, |seed, (_, text)| xxhash_rust::xxh3::xxh3_64_with_seed(text.as_bytes(), seed))
}

/// Writes the modules as JavaScript, and gives the path of the first. They are deleted when the folder is dropped.
pub fn write() -> io::Result<(TempDir, PathBuf)> {
    let folder = tempfile::Builder::new().prefix("bagsakan-").tempdir()?;
    std::fs::write(folder.path().join("package.json"), r#"{ "type": "module" }"#)?;
    for (name, typescript) in MODULES {
        let javascript = to_javascript(typescript).map_err(|error| io::Error::other(format!("{name}: {error:?}")))?;
        std::fs::write(folder.path().join(format!("{name}.js")), javascript)?;
    }
    let main = folder.path().join("main.js");
    Ok((folder, main))
}
