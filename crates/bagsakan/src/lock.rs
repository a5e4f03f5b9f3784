//! Lets runs that write in one project take turns, so that none undoes another's work.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::{Duration, Instant};

/// A run that holds on for longer is taken to be suspended. Going ahead of it still leaves every file whole.
const PATIENCE: Duration = Duration::from_secs(10);

/// Holds the project until it is dropped or the process ends. `None` where there is nothing that can be locked.
pub(crate) fn take_turn(root: &Path) -> Option<File> {
    let (lock, started) = (open_lock(root).ok()?, Instant::now());
    loop {
        match lock.try_lock() {
            Ok(()) => return Some(lock),
            Err(TryLockError::WouldBlock) if started.elapsed() < PATIENCE => {
                std::thread::sleep(Duration::from_millis(2))
            }
            Err(_) => return None,
        }
    }
}

fn open_lock(root: &Path) -> std::io::Result<File> {
    if !cfg!(windows) {
        return File::open(root);
    }
    // Windows cannot lock a folder. An empty file stands in for it, outside the project.
    let name = dunce::canonicalize(root)?.to_string_lossy().to_lowercase();
    let path = std::env::temp_dir().join(format!("bagsakan-{:016x}.lock", xxhash_rust::xxh3::xxh3_64(name.as_bytes())));
    File::options().write(true).create(true).truncate(false).open(path)
}
