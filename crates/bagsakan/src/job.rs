//! What a run is asked to do, and what comes of it.

use std::path::PathBuf;

use bagsakan_compiler::Compilers;
use bagsakan_project::{Cache, Diagnostic, Inputs, Kind, Warnings};

#[derive(Debug, Default)]
pub enum Action {
    #[default]
    Generate,
    /// Works everything out and writes nothing. A stale file is no error.
    Preview,
    Check,
    Add {
        types: Vec<String>,
        kinds: Vec<Kind>,
        from: Option<String>,
    },
    Remove {
        types: Vec<String>,
    },
}

#[derive(Debug, Default)]
pub struct Job {
    pub action: Action,
    /// The folder to start from.
    pub folder: PathBuf,
    pub config: Option<PathBuf>,
    /// Settings that win over the file's, as an object with the file's keys; or null.
    pub overrides: serde_json::Value,
    /// Whether to replace a file that bagsakan did not write.
    pub force: bool,
    /// Whether a warning is an error.
    pub deny_warnings: bool,
    /// Whether to give the sources the imports that they lack.
    pub add_imports: bool,
    /// Whether to work each type out again with the project's compiler, and compare.
    pub verifies: bool,
    /// Whether to record how imports resolve.
    pub trace: bool,
    /// Whether to fill in `Outcome::inputs`, which costs some looks at the disk.
    pub list_inputs: bool,
    /// Whether the process ends after this job, so that freeing its memory piece by piece would only cost time.
    pub is_last: bool,
    /// Given to a job that is run again and again, it spares the files that have not changed a second reading.
    pub cache: Option<Cache>,
    /// A compiler that a run has started stays ready for the next run of the job.
    pub compilers: Compilers,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// An error stopped the run, and no file changed.
    #[default]
    Failed,
    Written,
    /// A preview found that the file would change.
    Stale,
    Unchanged,
    /// Nothing is requested, and there is no file of ours.
    Absent,
}

#[derive(Debug, Default)]
pub struct Outcome {
    pub status: Status,
    pub root: PathBuf,
    /// The validator file, relative to the root.
    pub file: Option<String>,
    /// The validator file, then its declarations if it is JavaScript.
    pub outputs: Vec<PathBuf>,
    /// What the validator file should hold, unless an error came first.
    pub code: Option<String>,
    /// What stands beside a validator file in JavaScript.
    pub declarations: Option<String>,
    /// Where a change calls for another run, as far as this run came.
    pub inputs: Inputs,
    pub functions: Vec<String>,
    /// How many of their types the project's compiler gave.
    pub from_compiler: usize,
    /// What came of verifying each type, if that was asked for and could be done.
    pub verification: Option<Vec<Verified>>,
    pub added: Vec<String>,
    pub removed: Vec<String>,
    /// What changed in `include`. `kept` were pinned only so that they stay in the file.
    pub pinned: Vec<String>,
    pub kept: Vec<String>,
    pub unpinned: Vec<String>,
    /// The sources that were given an import, relative to the root.
    pub edited: Vec<String>,
    pub is_staged: bool,
    /// From the file as it is to the file as it should be, when a check finds it stale.
    pub diff: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
    /// What the settings and the job make of warnings, for those that come after the run.
    pub warnings: Warnings,
    pub trace: Vec<String>,
}

impl Outcome {
    /// Drops the warnings that are turned off, and makes errors of those that are denied.
    pub fn judge_warnings(&mut self) {
        self.warnings.apply(&mut self.diagnostics);
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

#[derive(Debug)]
pub struct Verified {
    pub type_name: String,
    pub functions: Vec<String>,
    /// Whether generating takes the type from the compiler. Only the parts that bagsakan works out can then differ.
    pub is_from_compiler: bool,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Differs,
    /// The compiler gave nothing to compare it with.
    Unverified,
    /// It has an error, and so no function.
    Refused,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["agrees", "differs", "unverified", "refused"][self as usize]
    }
}
