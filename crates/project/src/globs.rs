//! Lists the files that a set of globs selects.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use crate::paths::{self, join};
use crate::{EntryKind, System, Walk, Walked};

/// A glob, split into the folder that it starts from and a pattern below that folder.
#[derive(Clone, Debug)]
pub(crate) struct Glob {
    base: PathBuf,
    /// `None` takes the base and all below it.
    pattern: Option<GlobMatcher>,
    depth: usize,
    takes_hidden: bool,
}

impl Glob {
    pub fn new(root: &Path, text: &str) -> Result<Self, globset::Error> {
        Self::split(root, text, &['*', '?', '[', '{'], str::to_owned)
    }

    /// In a tsconfig only `*`, `?` and `**` are special.
    pub fn from_tsconfig(root: &Path, text: &str) -> Option<Self> {
        let escape = |c: char| if "[]{}".contains(c) { format!("[{c}]") } else { c.to_string() };
        Self::split(root, text, &['*', '?'], |pattern| pattern.chars().map(escape).collect()).ok()
    }

    fn split(
        root: &Path,
        text: &str,
        special: &[char],
        prepare: impl Fn(&str) -> String,
    ) -> Result<Self, globset::Error> {
        let text = text.replace('\\', "/");
        let literal = text.find(special).map_or(text.len(), |at| text[..at].rfind('/').map_or(0, |slash| slash + 1));
        let (base, rest) = text.split_at(literal);
        let pattern = match rest {
            "" | "**" | "**/*" => None,
            _ => Some(GlobBuilder::new(&prepare(rest)).literal_separator(true).build()?.compile_matcher()),
        };
        let depth = if rest.is_empty() || rest.contains("**") { usize::MAX } else { rest.split('/').count() };
        Ok(Self { base: join(root, base), pattern, depth, takes_hidden: rest.starts_with('.') || rest.contains("/.") })
    }

    /// With its folder as the disk spells it, so that it names files as imports do.
    pub fn spelled(self, system: &dyn System) -> Self {
        Self { base: system.spelled(self.base), ..self }
    }

    /// Whether a walk of a folder, which skips hidden names and `node_modules`, finds all that this glob does.
    pub fn stays_in_plain_view_of(&self, folder: &Path) -> bool {
        let is_plain =
            |below: &Path| below.iter().all(|it| it != "node_modules" && !it.as_encoded_bytes().starts_with(b"."));
        !self.takes_hidden && self.base.strip_prefix(folder).is_ok_and(is_plain)
    }

    pub fn matches(&self, path: &Path) -> bool {
        let Ok(below) = path.strip_prefix(&self.base) else { return false };
        self.pattern.as_ref().is_none_or(|pattern| pattern.is_match(below))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    pub include: Vec<Glob>,
    /// A folder that matches one of these is left out whole.
    pub exclude: Vec<Glob>,
}

/// What a walk over a selection found.
#[derive(Default)]
pub(crate) struct Listing {
    /// Sorted.
    pub files: Vec<PathBuf>,
    /// Those that were looked into. One that is missing is stood in for by the nearest above it.
    pub folders: Vec<PathBuf>,
    pub unreadable: Vec<PathBuf>,
}

impl Selection {
    pub fn below(folder: &Path) -> Self {
        Self { include: Glob::new(folder, "**").into_iter().collect(), exclude: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.include.is_empty() && self.exclude.is_empty()
    }

    /// Whether a path, or a folder above it, is left out.
    pub fn leaves_out(&self, path: &Path) -> bool {
        !self.exclude.is_empty() && path.ancestors().any(|it| self.excludes(it))
    }

    fn excludes(&self, path: &Path) -> bool {
        self.exclude.iter().any(|glob| glob.matches(path))
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.include.iter().any(|glob| glob.matches(path)) && !self.leaves_out(path)
    }

    /// Walks the selection for the files that `is_wanted`.
    pub fn list(&self, system: &dyn System, is_wanted: impl Fn(&Path) -> bool) -> Listing {
        let Listing { mut files, mut folders, mut unreadable } = Listing::default();
        for glob in self.include.iter().filter(|glob| !self.leaves_out(&glob.base)) {
            folders.extend(glob.base.ancestors().find(|it| system.is_folder(it)).map(Path::to_owned));
            unreadable.extend(system.walk(&glob.base, glob.depth, &mut |Walked { path, kind, depth }| {
                let name = path.file_name().unwrap_or_default().as_encoded_bytes();
                let is_skipped = name == b"node_modules" || (name.starts_with(b".") && !glob.takes_hidden);
                match kind {
                    _ if depth > 0 && (is_skipped || self.excludes(path)) => return Walk::Skip,
                    EntryKind::File if is_wanted(path) && glob.matches(path) => files.push(path.to_owned()),
                    EntryKind::Folder if depth < glob.depth => folders.push(path.to_owned()),
                    _ => {}
                }
                Walk::Continue
            }));
        }
        paths::sort(&mut files);
        files.dedup();
        Listing { files, folders, unreadable }
    }
}
