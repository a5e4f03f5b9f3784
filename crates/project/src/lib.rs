//! Settings, source files, tsconfig, module resolution, name lookup and requests.
//!
//! This is the only crate that reads sources, and it does so through [`System`].

pub mod answers;
mod cache;
mod crawl;
mod diagnostic;
mod file;
mod globs;
mod inputs;
mod library;
mod load;
mod names;
mod paths;
mod prelude;
mod program;
mod requests;
mod resolve;
mod settings;
mod sources;
mod system;
mod text;
mod tsconfig;

pub use cache::Cache;
pub use diagnostic::{Code, Diagnostic, Place, Severity};
pub use file::{File, FileId, Location};
pub use inputs::Inputs;
pub use names::{Declared, Lookup, Meaning, Route, SymbolId, not_followed};
pub use paths::{display_path, rebase_specifier};
pub use program::Program;
pub use requests::{Request, Requests, SourceEdit};
pub use settings::{
    Classes, Compiler, ConstraintTags, Kind, Pattern, Pin, SHARED_NAMES, Settings, SettingsFile, UnknownKeys, Warnings,
    joined_name,
};
pub use sources::check_sources;
pub use system::{Disk, EntryKind, Memory, Stamp, System, Walk, Walked};
pub use text::{Encoding, Text};
