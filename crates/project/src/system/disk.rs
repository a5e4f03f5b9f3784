//! The real disk.

use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use oxc_resolver::{FileMetadata, FileSystemOs};
use walkdir::WalkDir;

use super::{EntryKind, Stamp, System, Walk, Walked};

/// The coarsest clock of a file system. A file this young may change again and keep its time.
const TICK: Duration = Duration::from_secs(2);

#[derive(Debug)]
pub struct Disk;

impl System for Disk {
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        let file = fs::File::open(path)?;
        let metadata = file.metadata()?;
        // Stopping at the known size spares the call that would find the end. A pipe or a file of /proc has none.
        let limit = if metadata.is_file() && metadata.len() > 0 { metadata.len().min(limit) } else { limit };
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(metadata.len().min(limit)).unwrap_or(0))?;
        file.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    // The resolver's own calls ask the system for the kind alone, which is faster than `fs::metadata`.
    fn kind(&self, path: &Path) -> io::Result<EntryKind> {
        FileSystemOs::metadata(path).map(kind_of)
    }

    fn own_kind(&self, path: &Path) -> io::Result<EntryKind> {
        FileSystemOs::symlink_metadata(path).map(kind_of)
    }

    fn read_link(&self, path: &Path) -> io::Result<PathBuf> {
        FileSystemOs::read_link(path).map_err(io::Error::other)
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        dunce::canonicalize(path)
    }

    fn spelled(&self, path: PathBuf) -> PathBuf {
        if !cfg!(any(windows, target_os = "macos")) {
            return path;
        }
        // The longest start of it that exists and goes through no link.
        let respell = |start: &Path| {
            let real = dunce::canonicalize(start).ok()?;
            let is_same = real.to_str()?.to_lowercase() == start.to_str()?.to_lowercase();
            is_same.then_some(real.iter().chain(path.strip_prefix(start).ok()?).collect())
        };
        path.ancestors().find_map(respell).unwrap_or(path)
    }

    fn walk(&self, root: &Path, max_depth: usize, visit: &mut dyn FnMut(Walked) -> Walk) -> Vec<PathBuf> {
        let mut unreadable = Vec::new();
        let mut entries = WalkDir::new(root).follow_links(true).max_depth(max_depth).into_iter();
        while let Some(entry) = entries.next() {
            match entry {
                Ok(entry) => {
                    let kind = entry.file_type();
                    let kind = kind_of(FileMetadata::new(kind.is_file(), kind.is_dir(), kind.is_symlink()));
                    match visit(Walked { path: entry.path(), kind, depth: entry.depth() }) {
                        Walk::Stop => break,
                        Walk::Skip if kind == EntryKind::Folder => entries.skip_current_dir(),
                        Walk::Skip | Walk::Continue => {}
                    }
                }
                Err(error) if error.io_error().is_some_and(|it| it.kind() == io::ErrorKind::PermissionDenied) => {
                    unreadable.push(error.path().unwrap_or(root).to_owned());
                }
                Err(_) => {}
            }
        }
        unreadable
    }

    fn list(&self, folder: &Path, visit: &mut dyn FnMut(&OsStr, EntryKind)) -> io::Result<()> {
        for entry in folder.read_dir()? {
            let entry = entry?;
            let kind = entry.file_type()?;
            visit(&entry.file_name(), kind_of(FileMetadata::new(kind.is_file(), kind.is_dir(), kind.is_symlink())));
        }
        Ok(())
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        path.metadata().ok()?.modified().ok()
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let metadata = path.metadata().ok()?;
        let (changed, identity) = last_change(&metadata)?;
        (changed.elapsed().ok()? > TICK).then_some(Stamp { size: metadata.len(), changed, identity })
    }
}

fn kind_of(metadata: FileMetadata) -> EntryKind {
    match () {
        () if metadata.is_symlink() => EntryKind::Link,
        () if metadata.is_dir() => EntryKind::Folder,
        () if metadata.is_file() => EntryKind::File,
        () => EntryKind::Other,
    }
}

/// The time of modification will not do where there is better: `cp -p` and package managers set it as they like.
#[cfg(unix)]
fn last_change(metadata: &Metadata) -> Option<(SystemTime, u64)> {
    use std::os::unix::fs::MetadataExt;
    let since = Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec().try_into().ok()?);
    Some((SystemTime::UNIX_EPOCH.checked_add(since)?, metadata.ino()))
}

#[cfg(not(unix))]
fn last_change(metadata: &Metadata) -> Option<(SystemTime, u64)> {
    Some((metadata.modified().ok()?.max(metadata.created().ok()?), 0))
}
