//! A table of results that threads share.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// Remembers what a slow function gave, for all threads.
pub(super) struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K: Eq + std::hash::Hash, V: Clone> Memo<K, V> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = compute();
            lock().insert(key, value.clone());
            value
        })
    }
}
