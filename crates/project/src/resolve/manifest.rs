//! Shows `oxc_resolver` the disk as the compiler reads it.
//!
//! The resolver follows Node's rules for `package.json`, and the compiler's differ: it picks `typesVersions` and
//! `types@…` conditions by its own version, passes over an export that has no declarations, and in `node10` mode
//! ignores `exports`. Each manifest is rewritten on the way in so that Node's rules give the compiler's answer.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nodejs_semver::{Range, Version};
use oxc_resolver::{FileMetadata, FileSystem, ResolveError};
use rustc_hash::FxHashSet;
use serde_json::{Map, Value};

use super::Builds;
use crate::paths::{folder_of, installed_package, is_typescript, join, match_star};
use crate::text::parse_json;
use crate::{Disk, EntryKind, System, Walk};

/// With more subpaths than this, a package's targets are looked for only after one has turned out to be missing.
const MAX_VERIFIED: usize = 20;

#[derive(Clone)]
pub(super) struct CompilerView {
    pub system: Arc<dyn System>,
    /// The compiler's version, or `None` when it is not declarations that are looked for.
    pub version: Option<Version>,
    pub builds: Builds,
    pub ignores_exports: bool,
    /// The validator file, which may be imported before it exists.
    pub output: PathBuf,
    /// The one `./subpath` or `#name` that is looked for, if the view is for no other.
    pub subpath: Option<String>,
    /// Whether a target that is a declaration file is taken to exist.
    pub trusts_declarations: bool,
    /// The packages read so far with `exports` whose targets are taken on trust, and `#` if any has such `imports`.
    pub unverified: Arc<Mutex<FxHashSet<String>>>,
}

impl CompilerView {
    /// A view that leaves manifests as they are.
    pub fn plain(system: &Arc<dyn System>) -> Self {
        let (builds, system) = (Builds::of(system, &[]), Arc::clone(system));
        Self {
            system,
            version: None,
            builds,
            ignores_exports: false,
            output: PathBuf::new(),
            subpath: None,
            trusts_declarations: false,
            unverified: Arc::default(),
        }
    }

    fn fits(&self, range: &str) -> bool {
        Range::parse(range).is_ok_and(|range| self.version.as_ref().is_some_and(|version| range.satisfies(version)))
    }

    fn rewrite(&self, manifest: &mut Map<String, Value>, folder: &Path) {
        if let Some(Value::Object(versions)) = manifest.get_mut("typesVersions") {
            let chosen = versions.keys().find(|range| self.fits(range)).cloned();
            versions.retain(|range, _| Some(range) == chosen.as_ref());
            // The resolver takes the first pattern that fits; the compiler takes the most specific.
            for paths in versions.values_mut().filter_map(Value::as_object_mut) {
                let mut entries: Vec<(String, Value)> = std::mem::take(paths).into_iter().collect();
                entries.sort_by_key(|(pattern, _)| crate::paths::star_rank(pattern));
                paths.extend(entries);
            }
        }
        self.builds.redirect(manifest, folder);
        if self.ignores_exports {
            manifest.remove("exports");
        }
        for key in ["exports", "imports"] {
            let subpaths = manifest.get(key).and_then(Value::as_object);
            let is_large = self.subpath.is_none() && subpaths.is_some_and(|it| it.len() > MAX_VERIFIED);
            if is_large || subpaths.is_some_and(|it| it.keys().any(|it| it.contains('*'))) {
                // A package goes by its folder, and within itself by its `name`.
                let own = manifest.get("name").and_then(Value::as_str).map(String::from);
                let names = installed_package(folder).map(|(name, _)| name).into_iter().chain(own);
                if key == "imports" {
                    _ = self.unverified().insert("#".into())
                } else {
                    self.unverified().extend(names)
                }
            }
            if let Some(targets) = manifest.get_mut(key) {
                let view = Self { trusts_declarations: is_large, ..self.clone() };
                view.prune(targets, folder, None);
            }
        }
    }

    pub fn unverified(&self) -> MutexGuard<'_, FxHashSet<String>> {
        self.unverified.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Drops the alternatives that lead to no declarations, so that the next one is tried. `star` is what `*` stands for.
    fn prune(&self, targets: &mut Value, folder: &Path, star: Option<&str>) {
        let has_types = |target: &Value| {
            target.as_str().is_none_or(|target| self.may_have_types(folder, &target.replace('*', star.unwrap_or("*"))))
        };
        match targets {
            Value::Array(alternatives) => {
                alternatives.retain(has_types);
                alternatives.iter_mut().for_each(|it| self.prune(it, folder, star));
            }
            Value::Object(entries) if entries.keys().any(|key| key.starts_with(['.', '#'])) => {
                for (key, target) in entries {
                    match self.subpath.as_ref().map(|subpath| match_star(key, subpath)) {
                        Some(None) => {}
                        star => self.prune(target, folder, star.flatten()),
                    }
                }
            }
            Value::Object(conditions) => {
                for (condition, mut target) in std::mem::take(conditions) {
                    let condition = match condition.strip_prefix("types@") {
                        Some(range) if self.fits(range) => "types".to_owned(),
                        _ => condition,
                    };
                    // What follows `types` is never reached, so it need not be looked at.
                    if !conditions.get("types").is_some_and(Value::is_string) && has_types(&target) {
                        self.prune(&mut target, folder, star);
                        conditions.entry(condition).or_insert(target);
                    }
                }
            }
            _ => {}
        }
    }

    fn may_have_types(&self, folder: &Path, target: &str) -> bool {
        let is_trusted =
            self.trusts_declarations && [".d.ts", ".d.mts", ".d.cts"].iter().any(|it| target.ends_with(it));
        if is_trusted || !target.starts_with("./") {
            return true;
        }
        let path = join(folder, target);
        let exists = |path: &Path| match path.to_string_lossy().split_once('*') {
            Some((before, _)) => self.holds_typescript(folder_of(Path::new(&format!("{before}_")))),
            None => self.is_file(path),
        };
        let siblings: &[&str] = match path.extension().and_then(|it| it.to_str()) {
            Some("js" | "jsx") => &["d.ts", "ts", "tsx"],
            Some("mjs") => &["d.mts", "mts"],
            Some("cjs") => &["d.cts", "cts"],
            _ => return exists(&path),
        };
        siblings.iter().any(|extension| exists(&path.with_extension(extension)))
    }

    pub fn is_file(&self, path: &Path) -> bool {
        path == self.output || self.system.is_file(path)
    }

    /// What the resolver is told of a path. The validator file and the folders above it always exist.
    fn with_output(&self, path: &Path, real: io::Result<EntryKind>) -> io::Result<FileMetadata> {
        let kind = match real {
            Err(_) if path == self.output => EntryKind::File,
            Err(_) if self.output.starts_with(path) => EntryKind::Folder,
            real => real?,
        };
        Ok(FileMetadata::new(kind == EntryKind::File, kind == EntryKind::Folder, kind == EntryKind::Link))
    }

    fn holds_typescript(&self, folder: &Path) -> bool {
        let mut is_found = false;
        self.system.walk(folder, usize::MAX, &mut |entry| {
            is_found = is_typescript(entry.path);
            match () {
                () if is_found => Walk::Stop,
                () if entry.depth > 0 && entry.path.ends_with("node_modules") => Walk::Skip,
                () => Walk::Continue,
            }
        });
        is_found
    }
}

impl FileSystem for CompilerView {
    fn new() -> Self {
        Self::plain(&(Arc::new(Disk) as Arc<dyn System>))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        // The compiler takes a manifest that it cannot parse for an empty one.
        let mut manifest = parse_json(&self.system.read_text(path)?.content)
            .ok()
            .filter(Value::is_object)
            .unwrap_or(Map::new().into());
        if let (Value::Object(manifest), Some(_)) = (&mut manifest, &self.version) {
            self.rewrite(manifest, folder_of(path));
        }
        Ok(manifest.to_string())
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.with_output(path, self.system.kind(path))
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.with_output(path, self.system.own_kind(path))
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        Ok(self.system.read_link(path)?)
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.system.canonicalize(path)
    }
}
