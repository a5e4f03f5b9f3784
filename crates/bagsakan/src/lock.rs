//! Lets runs that write in one project take turns, so that none undoes another's work.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::{Duration, Instant};

/// A run that holds on for longer is taken to be suspended. Going ahead of it still leaves every file whole.
const PATIENCE: Duration = Duration::from_secs(10);

/// Holds the project until it is dropped or the process ends. `None` where a folder cannot be locked, as on Windows.
pub(crate) fn take_turn(root: &Path) -> Option<File> {
    let (folder, started) = (File::open(root).ok()?, Instant::now());
    loop {
        match folder.try_lock() {
            Ok(()) => return Some(folder),
            Err(TryLockError::WouldBlock) if started.elapsed() < PATIENCE => {
                std::thread::sleep(Duration::from_millis(2))
            }
            Err(_) => return None,
        }
    }
}
