//! The pipeline, from a folder to a validator file. The command line is a thin layer over it.

pub mod in_memory;
mod output;
mod pins;
mod pipeline;

pub use bagsakan_project::{Code, Diagnostic, Inputs, Kind, Place, Severity, display_path};
pub use pipeline::{Action, Job, Outcome, Status, run};
