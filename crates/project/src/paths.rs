//! Path arithmetic that never touches the disk.

use std::path::{Component, Path, PathBuf};

use bagsakan_syntax::Framework;

/// `base` joined with `path`, with `.` and `..` worked out. Backslashes separate too, as they do to the compiler.
pub(crate) fn join(base: &Path, path: &str) -> PathBuf {
    let mut joined = base.to_owned();
    // Some programs on Windows put `\\?\` before a drive letter.
    let path = path.strip_prefix(r"\\?\").filter(|rest| rest.get(1..2) == Some(":")).unwrap_or(path);
    for component in Path::new(&path.replace('\\', "/")).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(joined.pop()),
            other => joined.push(other),
        }
    }
    joined
}

/// Byte by byte, as if with forward slashes, so that files come in one order on every system.
pub(crate) fn sort(paths: &mut [PathBuf]) {
    if cfg!(windows) {
        paths.sort_by_cached_key(|it| it.to_string_lossy().replace('\\', "/"));
    } else {
        paths.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// `path` as seen from `base`, with forward slashes on every system.
pub fn display_path(path: &Path, base: &Path) -> String {
    let relative = pathdiff::diff_paths(path, base).filter(|_| path.is_absolute()).unwrap_or_else(|| path.to_owned());
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// `path` as a relative specifier in the folder `base`.
pub(crate) fn relative_specifier(path: &Path, base: &Path) -> String {
    let relative = display_path(path, base);
    // No relative path leads to another drive.
    if relative.starts_with("../") || Path::new(&relative).is_absolute() { relative } else { format!("./{relative}") }
}

/// The specifier that means in the folder `to` what this one means in `from`. A package's name stays as it is.
pub fn rebase_specifier(specifier: &str, from: &Path, to: &Path) -> String {
    let is_path = is_relative(specifier) || is_typescript(Path::new(specifier));
    if is_path { relative_specifier(&join(from, specifier), to) } else { specifier.to_owned() }
}

pub(crate) fn in_node_modules(path: &Path) -> bool {
    // The search for bytes is far quicker than taking a path apart.
    let bytes = path.as_os_str().as_encoded_bytes();
    let ends_name = |at: Option<&u8>| at.is_none_or(|&it| std::path::is_separator(it.into()));
    let is_name = |at: usize| ends_name(bytes[..at].last()) && ends_name(bytes.get(at + "node_modules".len()));
    memchr::memchr_iter(b'n', bytes).any(|at| bytes[at..].starts_with(b"node_modules") && is_name(at))
}

pub(crate) fn is_relative(specifier: &str) -> bool {
    matches!(specifier.split(['/', '\\']).next(), Some("." | "..")) || Path::new(specifier).is_absolute()
}

/// The package that a bare specifier names.
pub(crate) fn package_name(specifier: &str) -> &str {
    let slashes = usize::from(specifier.starts_with('@'));
    specifier.match_indices('/').nth(slashes).map_or(specifier, |(at, _)| &specifier[..at])
}

/// The name and folder of the installed package that holds a file.
pub(crate) fn installed_package(file: &Path) -> Option<(String, PathBuf)> {
    let modules = file.ancestors().find(|it| it.ends_with("node_modules"))?;
    let name = package_name(&display_path(file, modules)).to_owned();
    Some((name.clone(), modules.join(name)))
}

/// The name under which `@types` holds a package or its subpath.
pub(crate) fn types_name(specifier: &str) -> String {
    specifier.strip_prefix('@').map_or_else(|| specifier.to_owned(), |scoped| scoped.replacen('/', "__", 1))
}

pub(crate) fn is_typescript(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["ts", "tsx", "mts", "cts"].iter().any(|it| extension == *it))
}

pub(crate) fn is_javascript(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["js", "jsx", "mjs", "cjs"].iter().any(|it| extension == *it))
}

pub(crate) fn is_component(path: &Path) -> bool {
    Framework::of(path).is_some()
}

/// Whether a file is of a kind that can be a source.
pub(crate) fn is_script(path: &Path) -> bool {
    is_typescript(path) || is_javascript(path) || is_component(path)
}

/// What `*` stands for when `text` fits a pattern with at most one of them.
pub(crate) fn match_star<'a>(pattern: &str, text: &'a str) -> Option<&'a str> {
    match pattern.split_once('*') {
        Some((prefix, suffix)) => text.strip_prefix(prefix)?.strip_suffix(suffix),
        None => (pattern == text).then_some(""),
    }
}

/// Ranks patterns as the compiler does: an exact one first, then the longest prefix.
pub(crate) fn star_rank(pattern: &str) -> std::cmp::Reverse<usize> {
    std::cmp::Reverse(pattern.find('*').unwrap_or(usize::MAX))
}
