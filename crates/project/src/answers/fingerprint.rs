//! Hashes all that an answer of the compiler depends on, so that it can be kept until any of that changes.
//!
//! That is the compiler and its options; the question's file, the global files and all that these import; how each of
//! those imports resolves; and what the compiler looked at beyond the files that bagsakan knows of.

use std::cell::RefCell;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use super::imports::Imports;
use super::{Answer, Declarations, Inquiry, Question, Reads, native_path};
use crate::file::Role;
use crate::paths::{folder_of, in_node_modules, is_javascript, is_script, is_typescript, join};
use crate::{EntryKind, File, FileId, Meaning, Program};

/// What the compiler looked at and bagsakan does not.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OtherFiles {
    /// Its library, JavaScript, JSON, manifests.
    files: Vec<PathBuf>,
    /// The paths that it tried and found empty, or found to be links.
    probes: Vec<PathBuf>,
}

/// Which of the files that bagsakan has read an answer may depend on, beside the global ones.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Reach {
    /// Its own, and those that this imports.
    Imports,
    /// The compiler follows imports that bagsakan does not see, such as those in JavaScript.
    All,
}

pub struct Fingerprints<'p> {
    program: &'p Program,
    declarations: &'p Declarations,
    imports: Imports,
    known: RefCell<FxHashMap<Subject, u128>>,
    /// Before any file was read for a hash.
    started: SystemTime,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Subject {
    File(FileId),
    Closure(FileId),
    Project(usize),
    Everything,
    OnDisk(PathBuf),
    Probe(PathBuf),
    Manifest(PathBuf),
}

fn hash_of(value: impl Hash) -> u128 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.digest128()
}

impl<'p> Fingerprints<'p> {
    pub fn new(program: &'p Program, declarations: &'p Declarations) -> Self {
        let imports = Imports::of(program, declarations);
        Self { program, declarations, imports, known: RefCell::default(), started: SystemTime::now() }
    }

    pub fn of_question(&self, Question { symbol, suspects }: &Question, reach: Reach) -> u128 {
        let files = match (self.program.location_of(*symbol, Meaning::Type), reach) {
            (Some(location), Reach::Imports) => Subject::Closure(location.file),
            _ => Subject::Everything,
        };
        hash_of((suspects, self.of(files), self.of(Subject::Project(self.program.project_of(*symbol)))))
    }

    pub fn of_others(&self, OtherFiles { files, probes }: &OtherFiles) -> u128 {
        let subjects = files.iter().cloned().map(Subject::OnDisk).chain(probes.iter().cloned().map(Subject::Probe));
        hash_of(subjects.map(|it| self.of(it)).collect::<Vec<_>>())
    }

    pub fn reach_of(&self, question: &Question, answer: &Answer, others: &OtherFiles) -> Reach {
        let program = self.program;
        let own = program.location_of(question.symbol, Meaning::Type).map(|it| it.file);
        let seen = self.imports.closure(&[self.imports.globals(), own.as_slice()].concat());
        let is_seen = |path: &String| program.id_at(path).is_some_and(|it| seen.binary_search(&it).is_ok());
        let has_unread_code =
            program.asks_of_javascript.get() || others.files.iter().any(|it| is_script(it) && !in_node_modules(it));
        let has_broken_import =
            |&id: &FileId| !program.file(id).is_installed() && program.file(id).targets.iter().any(Option::is_none);
        if answer.files.iter().all(is_seen) && !(has_unread_code && seen.iter().any(has_broken_import)) {
            Reach::Imports
        } else {
            Reach::All
        }
    }

    pub fn others(&self, inquiry: &Inquiry, Reads { files, libraries, probes }: &Reads) -> OtherFiles {
        let (program, system) = (self.program, self.program.system());
        let known: FxHashSet<&Path> = self.crawled().map(|(_, file)| file.path.as_path()).collect();
        let unknown = |paths: &[String]| -> Vec<PathBuf> {
            let on_disk = paths.iter().filter(|it| !inquiry.overlays.contains_key(*it)).map(|it| native_path(it));
            on_disk.filter(|it| !known.contains(it.as_path()) && !program.settings.is_output(it)).collect()
        };
        let mut others = OtherFiles { files: [unknown(files), unknown(libraries)].concat(), probes: Vec::new() };
        for path in unknown(probes) {
            match (system.kind(&path), system.canonicalize(&path)) {
                (Ok(EntryKind::File), Ok(real)) if real == path => others.files.push(path),
                (Ok(_), Ok(real)) if real == path => {}
                _ => others.probes.push(path),
            }
        }
        let linked = others.probes.iter().filter(|it| it.ends_with("package.json") && system.is_file(it));
        others.files.extend(linked.cloned());
        for list in [&mut others.files, &mut others.probes] {
            list.sort_unstable();
            list.dedup();
        }
        others
    }

    /// Has a watcher look at these files too.
    pub fn note_inputs(&self, others: &OtherFiles) {
        let outside_packages = others.files.iter().filter(|it| !in_node_modules(it));
        self.program.compiler_inputs.borrow_mut().extend(outside_packages.cloned());
    }

    /// Whether the files that have been hashed are as the compiler saw them. If not, its answers must not be kept.
    pub fn is_undisturbed(&self) -> bool {
        let (system, meanwhile) = (self.program.system(), self.started..=SystemTime::now());
        self.known.borrow().keys().all(|subject| match subject {
            Subject::OnDisk(path) => system.modified(path).is_none_or(|it| !meanwhile.contains(&it)),
            // It was read before, so only its text can tell. One that could not be read counts as empty.
            Subject::File(id) if *id != FileId::OUTPUT && !self.program.file(*id).is_in_memory() => {
                let file = self.program.file(*id);
                *system.read_text(&file.path).unwrap_or_default().content == *file.text
            }
            _ => true,
        })
    }

    /// The files that every run reads. Libraries and JSON are read on demand, and JavaScript only for its requests.
    fn crawled(&self) -> impl Iterator<Item = (FileId, &'p File)> {
        let files = self.imports.all_files().map(|id| (id, self.program.file(id)));
        let is_followed = |file: &File| is_typescript(&file.path) || file.component().is_some();
        files.filter(move |(_, file)| file.role != Role::Library && !file.is_in_memory() && is_followed(file))
    }

    fn of(&self, subject: Subject) -> u128 {
        if let Some(&known) = self.known.borrow().get(&subject) {
            return known;
        }
        let (program, system) = (self.program, self.program.system());
        let hash = match &subject {
            Subject::File(id) => self.of_file(*id),
            Subject::Closure(id) => self.of_files(self.imports.closure(&[*id])),
            Subject::Project(project) => self.of_project(*project),
            Subject::Everything => self.of_files(self.crawled().map(|(id, _)| id)),
            Subject::OnDisk(path) => system.read(path, u64::MAX).map_or(0, |bytes| xxh3_128(&bytes)),
            Subject::Probe(path) => hash_of(system.exists(path).then(|| system.canonicalize(path).ok())),
            Subject::Manifest(folder) => {
                let package = program.resolvers[program.main].package_of(&folder.join("index.ts"));
                package.map_or(0, |it| self.of(Subject::OnDisk(it.join("package.json"))))
            }
        };
        self.known.borrow_mut().insert(subject, hash);
        hash
    }

    /// In any order, since ids follow the order in which files were found.
    fn of_files(&self, files: impl IntoIterator<Item = FileId>) -> u128 {
        files.into_iter().fold(0, |sum, id| sum.wrapping_add(self.of(Subject::File(id))))
    }

    fn of_file(&self, id: FileId) -> u128 {
        let file = self.program.file(id);
        let targets: Vec<_> = file.targets.iter().map(|it| it.as_ref().map(|it| it.path.as_os_str())).collect();
        let used = self.imports.functions_used_by(id).iter();
        let functions: Vec<&str> = used.map(|&at| self.declarations.functions[at].1.as_str()).collect();
        let manifest = self.of(Subject::Manifest(folder_of(&file.path).to_owned()));
        hash_of((file.path.as_os_str(), xxh3_128(file.text.as_bytes()), targets, functions, manifest))
    }

    fn of_project(&self, project: usize) -> u128 {
        let (program, system) = (self.program, self.program.system());
        let compiler = program.compiler.iter().flat_map(|it| system.canonicalize(it));
        // `@typescript/typescript6` and TypeScript 7 leave the work to another package, and others replace a library.
        let scopes =
            program.resolvers[project].config.folder.ancestors().map(|it| join(it, "node_modules/@typescript"));
        let scoped = scopes.flat_map(|scope| system.names_in(&scope).into_iter().map(move |name| scope.join(name)));
        let manifests = compiler.chain(scoped).map(|it| it.join("package.json"));
        let configs = program.resolvers.iter().flat_map(|it| it.config.paths_read.iter().cloned());
        let files: Vec<_> = manifests.chain(configs).map(|it| (self.of(Subject::OnDisk(it.clone())), it)).collect();
        let globals = self.of_files(self.imports.closure(self.imports.globals()));
        let settings =
            (&program.settings.conditions, &program.settings.output_module, program.asks_of_javascript.get());
        hash_of((files, globals, settings, &self.declarations.shared, self.javascript_of(project)))
    }

    /// The JavaScript that a tsconfig includes or its files import. Any of it may bring a global into the program.
    fn javascript_of(&self, project: usize) -> Vec<PathBuf> {
        let (program, config) = (self.program, &self.program.resolvers[project].config);
        if !program.compiles_javascript(project) {
            return Vec::new();
        }
        let mut files = config.included(program.system(), is_javascript).files;
        for (id, file) in self.crawled().filter(|(_, file)| !file.is_installed()) {
            let broken = file.survey.imports.iter().zip(&file.targets).filter(|(_, target)| target.is_none());
            files.extend(broken.filter_map(|(import, _)| program.javascript_at(id, &import.text)));
        }
        files.retain(|path| !program.settings.is_output(path));
        files.sort_unstable();
        files.dedup();
        files
    }
}
