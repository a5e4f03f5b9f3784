//! Replaces a file in one step.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(crate) type WriteError = (PathBuf, io::Error);

/// A file's new content, written beside it and ready to take its place in one step.
pub(crate) struct Replacement {
    path: PathBuf,
    temporary: NamedTempFile,
}

impl Replacement {
    pub fn prepare(path: &Path, bytes: &[u8]) -> Result<Self, WriteError> {
        // A link stays a link: it is its target that is replaced.
        let path = dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let write = || {
            let folder = path.parent().unwrap_or(&path);
            std::fs::create_dir_all(folder)?;
            // Opened as any new file is, so that it gets the usual permissions, not those of a temporary one.
            let mut temporary = tempfile::Builder::new()
                .prefix(".bagsakan-")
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
        self.temporary.persist(&self.path).map(drop).map_err(|failure| (self.path, failure.error))
    }
}

/// A failure here goes unreported, as the one that led to it says more.
fn restore(path: &Path, bytes: io::Result<Vec<u8>>) {
    match bytes {
        Ok(bytes) => _ = Replacement::prepare(path, &bytes).and_then(Replacement::commit),
        Err(error) if error.kind() == io::ErrorKind::NotFound => _ = std::fs::remove_file(path),
        Err(_) => {}
    }
}
