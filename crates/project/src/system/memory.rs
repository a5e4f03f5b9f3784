//! Files in memory.

use std::collections::BTreeMap;
use std::io;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use super::{EntryKind, Stamp, System, Walk, Walked};

/// A folder exists if a file is below it. There are no links.
#[derive(Debug, Default)]
pub struct Memory {
    /// `None` for a folder. Paths sort part by part, so a folder's contents follow it without a gap.
    entries: BTreeMap<PathBuf, Option<Vec<u8>>>,
}

impl Memory {
    pub fn write(&mut self, path: &Path, content: impl Into<Vec<u8>>) {
        self.entries.extend(path.ancestors().skip(1).map(|folder| (folder.to_owned(), None)));
        self.entries.insert(path.to_owned(), Some(content.into()));
    }

    fn entry(&self, path: &Path) -> io::Result<&Option<Vec<u8>>> {
        self.entries.get(path).ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

fn kind_of(entry: &Option<Vec<u8>>) -> EntryKind {
    if entry.is_some() { EntryKind::File } else { EntryKind::Folder }
}

impl System for Memory {
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        let bytes = self.entry(path)?.as_ref().ok_or(io::ErrorKind::IsADirectory)?;
        Ok(bytes.iter().copied().take(usize::try_from(limit).unwrap_or(usize::MAX)).collect())
    }

    fn kind(&self, path: &Path) -> io::Result<EntryKind> {
        self.entry(path).map(kind_of)
    }

    fn own_kind(&self, path: &Path) -> io::Result<EntryKind> {
        self.kind(path)
    }

    fn read_link(&self, _: &Path) -> io::Result<PathBuf> {
        Err(io::ErrorKind::InvalidInput.into())
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        self.entry(path).map(|_| path.to_owned())
    }

    fn walk(&self, root: &Path, max_depth: usize, visit: &mut dyn FnMut(Walked) -> Walk) -> Vec<PathBuf> {
        let mut skipped: Option<&Path> = None;
        for (path, entry) in self.entries.range::<Path, _>((Bound::Included(root), Bound::Unbounded)) {
            let Ok(depth) = path.strip_prefix(root).map(|below| below.components().count()) else { break };
            if depth <= max_depth && !skipped.is_some_and(|folder| path.starts_with(folder)) {
                match visit(Walked { path, kind: kind_of(entry), depth }) {
                    Walk::Stop => break,
                    Walk::Skip => skipped = Some(path),
                    Walk::Continue => {}
                }
            }
        }
        Vec::new()
    }

    fn stamp(&self, _: &Path) -> Option<Stamp> {
        None
    }
}
