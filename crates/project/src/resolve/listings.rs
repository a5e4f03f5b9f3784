//! Tells whether a file exists from a listing of its folder.
//!
//! An import is tried under several names, most of which fail, and a package's files import many in the same folder.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use crate::{EntryKind, System};

/// A folder is listed only after this many questions about it, as some hold thousands of files.
const PATIENCE: u32 = 6;

/// For each name in a folder, by its hash in lower case: the hash of its true spelling, if it is plainly a file.
type Listing = FxHashMap<u64, Option<u64>>;

enum Folder {
    Asked(u32),
    Listed(Arc<Listing>),
}

#[derive(Default)]
pub(super) struct Listings(Mutex<FxHashMap<OsString, Folder>>);

fn hashes(name: &[u8]) -> (u64, u64) {
    let own = xxh3_64(name);
    (if name.iter().any(u8::is_ascii_uppercase) { xxh3_64(&name.to_ascii_lowercase()) } else { own }, own)
}

impl Listings {
    pub fn is_file(&self, system: &dyn System, path: &Path) -> bool {
        let answer = || {
            let name = Some(path.file_name()?.as_encoded_bytes()).filter(|it| it.is_ascii())?;
            let (folded, own) = hashes(name);
            match self.listing(system, path.parent()?)?.get(&folded) {
                None => Some(false),
                // The system knows where a link leads, and whether it ignores case.
                Some(file) => (*file == Some(own)).then_some(true),
            }
        };
        answer().unwrap_or_else(|| system.is_file(path))
    }

    fn listing(&self, system: &dyn System, folder: &Path) -> Option<Arc<Listing>> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut folders = lock();
        match folders.get_mut(folder.as_os_str()) {
            Some(Folder::Listed(listing)) => return Some(Arc::clone(listing)),
            Some(Folder::Asked(count)) => {
                *count += 1;
                (*count == PATIENCE).then_some(())?;
            }
            None => return folders.insert(folder.into(), Folder::Asked(1)).and(None),
        }
        drop(folders);
        let mut listing = Listing::default();
        let mut add = |name: &OsStr, kind| {
            let (folded, own) = hashes(name.as_encoded_bytes());
            listing.insert(folded, (kind == EntryKind::File).then_some(own));
        };
        system.list(folder, &mut add).ok()?;
        let listing = Arc::new(listing);
        lock().insert(folder.into(), Folder::Listed(Arc::clone(&listing)));
        Some(listing)
    }
}
