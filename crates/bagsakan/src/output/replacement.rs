//! Replaces a file in one step.

use std::collections::BTreeSet;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;

const PREFIX: &str = ".bagsakan-";
const SUFFIX: &str = ".tmp";
/// How long another program may hold a file open. A virus scanner or an indexer lets go well within it.
const PATIENCE: Duration = Duration::from_secs(2);

pub(crate) type WriteError = (PathBuf, io::Error);

/// A file's new content, written beside it and ready to take its place in one step.
pub(crate) struct Replacement {
    path: PathBuf,
    temporary: NamedTempFile,
}

impl Replacement {
    pub fn prepare(path: &Path, bytes: &[u8]) -> Result<Self, WriteError> {
        let path = target_of(path);
        let write = || {
            let folder = path.parent().unwrap_or(&path);
            std::fs::create_dir_all(folder)?;
            // Opened as any new file is, so that it gets the usual permissions, not those of a temporary one.
            let mut temporary = tempfile::Builder::new()
                .prefix(PREFIX)
                .suffix(SUFFIX)
                .make_in(folder, |path| std::fs::File::create_new(path))?;
            temporary.write_all(bytes)?;
            if let Ok(metadata) = std::fs::metadata(&path) {
                temporary.as_file().set_permissions(metadata.permissions())?;
            }
            Ok(temporary)
        };
        match write() {
            Ok(temporary) => Ok(Self { path, temporary }),
            Err(error) => Err((path, error)),
        }
    }

    /// Removes what killed runs left beside these files. No other run may be under way.
    pub fn sweep<'a>(paths: impl Iterator<Item = &'a Path>) {
        let folders: BTreeSet<PathBuf> = paths.filter_map(|it| target_of(it).parent().map(Path::to_owned)).collect();
        for entry in folders.iter().filter_map(|it| it.read_dir().ok()).flatten().flatten() {
            if entry.file_name().to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX)) {
                let _ = std::fs::remove_file(entry.path());
            }
        }
    }

    /// Puts it in its place, unless something is there.
    pub fn commit_new(self) -> Result<(), WriteError> {
        self.temporary.persist_noclobber(&self.path).map(drop).map_err(|failure| (self.path, failure.error))
    }

    /// Puts all in their places. If one cannot take its place, those before it are put back.
    pub fn commit_all(replacements: Vec<Self>) -> Result<(), WriteError> {
        let mut replaced: Vec<(PathBuf, io::Result<Vec<u8>>)> = Vec::new();
        let mut waiting = replacements.into_iter().peekable();
        while let Some(replacement) = waiting.next() {
            let before = waiting.peek().map(|_| (replacement.path.clone(), std::fs::read(&replacement.path)));
            if let Err(error) = replacement.commit() {
                replaced.into_iter().for_each(|(path, bytes)| restore(&path, bytes));
                return Err(error);
            }
            replaced.extend(before);
        }
        Ok(())
    }

    fn commit(self) -> Result<(), WriteError> {
        let (temporary, started) = (self.temporary.into_temp_path(), Instant::now());
        let replaced = loop {
            match std::fs::rename(&temporary, &self.path) {
                Err(error) if !is_held_open(&error) => break Err(error),
                Err(_) if started.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(20)),
                Err(_) => break overwrite(&self.path, &temporary).map_err(explained),
                Ok(()) => break Ok(()),
            }
        };
        replaced.map_err(|error| (self.path, error))
    }
}

/// Windows does not replace a file that is open, unless the program that opened it allows that.
fn is_held_open(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
}

fn explained(error: io::Error) -> io::Error {
    if is_held_open(&error) { io::Error::other("another program has it open, or it is read-only") } else { error }
}

/// Such a program mostly does allow writing. That takes more than one step, so what was there is put back if it fails.
fn overwrite(path: &Path, temporary: &Path) -> io::Result<()> {
    let (before, after) = (std::fs::read(path)?, std::fs::read(temporary)?);
    let mut file = std::fs::File::options().write(true).open(path)?;
    let mut write = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)
    };
    write(&after).inspect_err(|_| _ = write(&before))
}

/// A link stays a link: it is its target that is replaced.
fn target_of(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// A failure here goes unreported, as the one that led to it says more.
fn restore(path: &Path, bytes: io::Result<Vec<u8>>) {
    match bytes {
        Ok(bytes) => _ = Replacement::prepare(path, &bytes).and_then(Replacement::commit),
        Err(error) if error.kind() == io::ErrorKind::NotFound => _ = std::fs::remove_file(path),
        Err(_) => {}
    }
}
