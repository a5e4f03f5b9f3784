//! What can be told of a file without parsing it, so that most files are never parsed.
//!
//! The lists of names may hold too much, which costs a parse. They must never hold too little, so a file that
//! the scanner is unsure of is parsed, and scanned again with the parser's hints.

mod read;

use std::hash::Hasher;

use rustc_hash::FxHasher;

pub use self::read::{replacement_in_code, skim, survey};
use crate::{Name, Specifier};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameHash(u32);

impl NameHash {
    pub fn of(name: &str) -> Self {
        let mut hasher = FxHasher::default();
        hasher.write(name.as_bytes());
        Self(hasher.finish() as u32)
    }
}

#[derive(Debug, Default)]
pub struct Survey {
    pub imports: Vec<Specifier>,
    /// `/// <reference path>`.
    pub referenced_paths: Vec<Name>,
    /// `/// <reference types>`.
    pub referenced_types: Vec<Name>,
    /// `/// <reference lib>`.
    pub referenced_libs: Vec<Name>,
    /// The names in `declare module 'name'`.
    pub declared_modules: Vec<Name>,
    /// Every name that the file may declare or export, sorted.
    pub names: Vec<NameHash>,
    pub is_module: bool,
    /// Whether it may hold `declare global` or `export as namespace`.
    pub declares_globals: bool,
    /// Whether it may export names that it does not mention, by `export *` or `export =`.
    pub forwards_exports: bool,
    /// Whether some bodies were passed over, so that the two fields below may fall short.
    pub(crate) is_skimmed: bool,
    pub(crate) too_deep: Option<u32>,
    /// The most tokens that can be waiting on the parser's stack at once.
    pub(crate) weight: usize,
}

impl Survey {
    pub fn may_declare(&self, name: NameHash) -> bool {
        self.names.binary_search(&name).is_ok()
    }
}
