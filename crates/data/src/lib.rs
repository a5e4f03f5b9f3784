//! Reads data files into JSON text, for `JSON.parse`, and says where each value is written.
//!
//! `decode` gives UTF-8 however a file was saved, and `reader` cuts that into batches. A format's parser fills a `Tree`,
//! which `write` turns into JSON. What is JSON already gets a tree only when a place or a long integer is asked for.

mod batch;
mod decode;
mod flaw;
mod inexact;
mod json;
mod lines;
mod numbers;
mod reader;
mod toml;
mod tree;
mod write;
mod yaml;

pub use batch::Batch;
pub use flaw::{Flaw, FlawKind};
pub use inexact::{Visit, visit_inexact};
pub use lines::Excerpt;
pub use reader::{Reader, check_size};
pub use tree::{Kind, NodeId, Step, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Jsonc,
    JsonLines,
    Yaml,
    Toml,
}

/// The stack that a thread needs to read any input: TOML's parser recurses, up to `MAX_DEPTH`.
pub const STACK_SIZE: usize = 16 << 20;

/// How deep YAML and TOML may nest.
const MAX_DEPTH: usize = 1000;
/// The longest text that is read whole. It also keeps every offset within 32 bits.
const MAX_BYTES: usize = 512 << 20;
/// The longest string that Node can make.
const MAX_JSON_BYTES: usize = MAX_BYTES - 24;
