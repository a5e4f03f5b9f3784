//! The specifiers under which an installed package offers one of its files.

use std::path::Path;

use serde_json::Value;

use crate::System;
use crate::paths::{display_path, match_star};

/// Whether the manifest in `folder` asks for a package, which is then no stray that happens to be hoisted.
pub(super) fn depends_on(system: &dyn System, folder: &Path, name: &str) -> bool {
    let fields = ["dependencies", "devDependencies", "peerDependencies"];
    system
        .read_json(&folder.join("package.json"))
        .is_some_and(|manifest| fields.iter().any(|it| manifest[it].get(name).is_some()))
}

/// The package itself, then each subpath of its `exports` that may lead to `file`. The caller must resolve them.
///
/// Other paths into a package are left alone: its declarations may lie file by file while its code is one bundle.
pub(super) fn specifiers_for(system: &dyn System, name: &str, folder: &Path, file: &Path) -> Vec<String> {
    let manifest = system.read_json(&folder.join("package.json")).unwrap_or_default();
    let relative = format!("./{}", display_path(file, folder));
    let mut found = Vec::new();
    for (key, targets) in manifest["exports"].as_object().into_iter().flatten() {
        let Some(subpath) = key.strip_prefix("./") else { continue };
        for target in strings_in(targets) {
            let star = match_star(without_extension(target), without_extension(&relative));
            found.extend(star.map(|star| format!("{name}/{}", subpath.replace('*', star))));
        }
    }
    found.sort_by_key(String::len);
    found.dedup();
    found.insert(0, name.to_owned());
    found
}

fn without_extension(path: &str) -> &str {
    let stem = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"].iter().find_map(|it| path.strip_suffix(it));
    stem.map_or(path, |stem| stem.strip_suffix(".d").unwrap_or(stem))
}

fn strings_in(value: &Value) -> Vec<&str> {
    match value {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter().flat_map(strings_in).collect(),
        Value::Object(entries) => entries.values().flat_map(strings_in).collect(),
        _ => Vec::new(),
    }
}
