//! The stand-in for the standard library, which is read once in a process.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use crate::cache::Content;

pub(crate) const PATH: &str = "<prelude>.d.ts";

pub(crate) static CONTENT: LazyLock<Arc<Content>> =
    LazyLock::new(|| Content::new(Path::new(PATH), include_str!("prelude.d.ts").into(), true));

/// Has another thread parse it meanwhile. In a small project that is a third of all the work.
pub(crate) fn prepare() {
    rayon::spawn(|| _ = CONTENT.module(None, |module| module));
}
