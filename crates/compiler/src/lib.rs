//! Asks the project's own TypeScript about the types that bagsakan cannot work out, and keeps its answers.
//!
//! `script/` is the half that runs in Node. It walks the checker's types, and runs no module of the project.

mod minimize;
mod process;
mod runtime;
mod script;
mod store;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use bagsakan_project::answers::{Answers, Declarations, Fingerprints, Inquiry, Question};
use bagsakan_project::{Code, Diagnostic, Program, System};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use self::process::{Answered, Failure, Process};
pub use self::runtime::script_command;
use self::store::Store;

/// How far the compiler has come. It is told only once that takes a while.
#[derive(Clone, Copy, Debug)]
pub struct Progress<'a> {
    pub version: &'a str,
    pub done: usize,
    pub total: usize,
}

impl std::fmt::Display for Progress<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { version, done, total } = self;
        write!(formatter, "Asking TypeScript {version} about {total} type{}", if *total == 1 { "" } else { "s" })?;
        if *done > 0 { write!(formatter, " ({done} done)...") } else { write!(formatter, "...") }
    }
}

/// The compilers that have been started, which run until the last clone of this is dropped.
#[derive(Clone, Default)]
pub struct Compilers {
    /// Where Node is. Unset, the environment says.
    pub node: Option<PathBuf>,
    pub on_progress: Option<fn(Progress)>,
    /// By tsconfig, each with the folder and version of its compiler.
    running: Arc<Mutex<FxHashMap<String, (Installation, Process)>>>,
}

impl std::fmt::Debug for Compilers {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Compilers")
    }
}

#[derive(Clone, PartialEq, Eq)]
struct Installation {
    folder: PathBuf,
    version: String,
}

impl Installation {
    fn read(system: &dyn System, folder: &Path) -> Self {
        let manifest = system.read_json(&folder.join("package.json")).unwrap_or_default();
        let version = manifest["version"].as_str().unwrap_or("of no version").to_owned();
        Self { folder: system.canonicalize(folder).unwrap_or_else(|_| folder.to_owned()), version }
    }
}

impl Compilers {
    /// Takes each answer from the cache if it still holds, and asks the compiler in `folder` for the rest.
    pub fn ask(
        &self,
        folder: &Path,
        program: &Program,
        declarations: &Declarations,
        questions: &[Question],
    ) -> Result<Answers, Diagnostic> {
        let fingerprints = Fingerprints::new(program, declarations);
        let mut store = Store::open(program, &fingerprints);
        let mut open: BTreeMap<usize, Vec<&Question>> = BTreeMap::new();
        for question in questions.iter().filter(|it| !store.holds(it)) {
            open.entry(program.project_of(question.symbol)).or_default().push(question);
        }
        for (&project, questions) in &open {
            let installation = Installation::read(program.system(), folder);
            let inquiry = program.inquiry(declarations, project, questions);
            let Answered { nodes, answers, reads } =
                self.inquire(&installation, &inquiry, questions).map_err(|it| explain(it, &installation))?;
            store.add(nodes, questions.iter().copied().zip(answers), fingerprints.others(&inquiry, &reads));
        }
        if !open.is_empty() {
            store.save();
        }
        Ok(store.into_answers(questions))
    }

    fn inquire(
        &self,
        compiler: &Installation,
        inquiry: &Inquiry,
        questions: &[&Question],
    ) -> Result<Answered, Failure> {
        let places = inquiry.spots.iter().zip(questions);
        let request = json!({
            "compiler": compiler.folder.to_string_lossy(),
            "config": inquiry.config,
            "overlays": inquiry.overlays,
            "questions": places.map(|(it, asked)| json!({ "place": it, "suspects": asked.suspects })).collect::<Value>(),
        });
        let tell = |done| {
            let progress = Progress { version: &compiler.version, done, total: questions.len() };
            self.on_progress.inspect(|tell| tell(progress));
        };
        // A process is taken out while it works, so that one which fails is never used again.
        let running = || self.running.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = running().remove(&inquiry.config);
        let kept = kept.and_then(|(was, mut process)| (was == *compiler && process.is_alive()).then_some(process));
        let mut process = kept.map_or_else(|| Process::start(self.node.as_deref()), Ok)?;
        let answered = process.ask(&request, tell)?;
        if !answered.is_sound(questions.len()) {
            return Err(Failure::Crashed("its answer makes no sense".into()));
        }
        running().insert(inquiry.config.clone(), (compiler.clone(), process));
        Ok(answered)
    }
}

fn explain(failure: Failure, Installation { version, .. }: &Installation) -> Diagnostic {
    const MORE_MEMORY: &str = "give Node more, as with NODE_OPTIONS=--max-old-space-size=8192";
    let (message, help) = match failure {
        Failure::NoNode(cause) => (
            format!("cannot start Node to ask TypeScript {version}: {cause}"),
            "put `node` on the PATH, or run `npx bagsakan`".to_owned(),
        ),
        Failure::NoScript(cause) => (
            format!("cannot write the script that asks TypeScript {version}: {cause}"),
            "check that the temporary folder can be written to".to_owned(),
        ),
        Failure::Hung(limit) => (
            format!("TypeScript {version} made no progress for {} seconds, and was stopped", limit.as_secs_f64()),
            format!("see whether `tsc` ends on this project; {} sets the limit in seconds", process::TIMEOUT_VARIABLE),
        ),
        Failure::Crashed(cause) if cause.contains("out of memory") => {
            (format!("TypeScript {version} ran out of memory"), MORE_MEMORY.to_owned())
        }
        Failure::Crashed(cause) => (
            format!("TypeScript {version} failed: {cause}"),
            "see whether `tsc` runs on this project, and if not, install `typescript` again".to_owned(),
        ),
    };
    Diagnostic::error(Code::CompilerFailed, message).help(help)
}
