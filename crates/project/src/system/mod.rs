//! The one way in which this crate reads files, so that a project can also lie in memory.

mod disk;
mod memory;

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use self::disk::Disk;
pub use self::memory::Memory;
use crate::Text;
use crate::text::{decode, parse_json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    File,
    Folder,
    Link,
    /// A pipe or a device, say.
    Other,
}

/// What a walk comes upon. Its root is at depth 0.
pub struct Walked<'a> {
    pub path: &'a Path,
    pub kind: EntryKind,
    pub depth: usize,
}

/// How a walk goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Walk {
    Continue,
    /// Leaves out what is in this folder.
    Skip,
    Stop,
}

/// What cannot stay the same when a file changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    size: u64,
    changed: SystemTime,
    identity: u64,
}

/// Files and folders, by absolute paths. Links are followed unless a method says otherwise.
pub trait System: Send + Sync + std::fmt::Debug {
    /// A file's bytes, but no more than `limit`.
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>>;

    fn kind(&self, path: &Path) -> io::Result<EntryKind>;

    /// As `kind`, but a link at the end of the path is not followed.
    fn own_kind(&self, path: &Path) -> io::Result<EntryKind>;

    fn read_link(&self, path: &Path) -> io::Result<PathBuf>;

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf>;

    /// The same path in the case that its names have on the disk, where that ignores case. Links are not followed.
    fn spelled(&self, path: PathBuf) -> PathBuf {
        path
    }

    /// Visits `root` and what is below it, each folder before its contents, in no other order.
    ///
    /// Gives the paths that it has no permission to read. Links that dangle or loop are passed over.
    fn walk(&self, root: &Path, max_depth: usize, visit: &mut dyn FnMut(Walked) -> Walk) -> Vec<PathBuf>;

    /// Visits the entries of one folder. A link may be given as such.
    fn list(&self, folder: &Path, visit: &mut dyn FnMut(&OsStr, EntryKind)) -> io::Result<()> {
        self.walk(folder, 1, &mut |Walked { path, kind, depth }| {
            path.file_name().filter(|_| depth == 1).into_iter().for_each(|name| visit(name, kind));
            Walk::Continue
        });
        Ok(())
    }

    /// `None` if a change might not show in it. Take it before the file is read.
    fn stamp(&self, path: &Path) -> Option<Stamp>;

    /// When a file was last written, if that is known.
    fn modified(&self, _path: &Path) -> Option<SystemTime> {
        None
    }

    fn exists(&self, path: &Path) -> bool {
        self.kind(path).is_ok()
    }

    fn is_file(&self, path: &Path) -> bool {
        matches!(self.kind(path), Ok(EntryKind::File))
    }

    fn is_folder(&self, path: &Path) -> bool {
        matches!(self.kind(path), Ok(EntryKind::Folder))
    }

    fn read_text(&self, path: &Path) -> io::Result<Text> {
        self.read(path, u64::MAX).map(decode)
    }

    /// The file may have comments and trailing commas.
    fn read_json(&self, path: &Path) -> Option<serde_json::Value> {
        parse_json(&self.read_text(path).ok()?.content).ok()
    }

    /// Sorted, and empty if the folder cannot be read.
    fn names_in(&self, folder: &Path) -> Vec<String> {
        let mut names = Vec::new();
        let _ = self.list(folder, &mut |name, _| names.extend(name.to_str().map(String::from)));
        names.sort_unstable();
        names
    }
}
