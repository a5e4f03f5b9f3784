//! The pipeline, from a folder to a validator file. The command line is a thin layer over it.

pub mod in_memory;
mod init;
mod job;
mod list;
mod loading;
mod lock;
mod mocks;
mod output;
mod pins;
mod pipeline;
mod planning;
mod render;
pub mod report;
mod stage;
mod tools;
mod verify;

pub use bagsakan_compiler::{Compilers, Progress};
pub use bagsakan_project::{Cache, Code, Diagnostic, Inputs, Kind, Place, Severity, Warnings, display_path};
pub use init::init;
pub use job::{Action, Job, Outcome, Status, Verdict, Verified};
pub use list::{Listed, list};
pub use pipeline::run;
pub use stage::stage;
