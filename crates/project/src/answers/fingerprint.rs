//! Hashes all that an answer of the compiler depends on, so that it can be kept until any of that changes.
//!
//! That is the compiler and its options; the question's file, the global files and all that these import; how each of
//! those imports resolves; and the files that the compiler read beyond the ones that bagsakan knows of.

use std::cell::RefCell;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use super::imports::Imports;
use super::{Declarations, Inquiry, Question, native_path};
use crate::file::Role;
use crate::paths::{folder_of, in_node_modules, is_script, join};
use crate::{FileId, Meaning, Program, System};

/// What may complete an import that leads to no TypeScript file.
const OTHER_ENDINGS: [&str; 9] =
    ["", ".js", ".jsx", ".mjs", ".cjs", ".json", "/index.js", "/index.jsx", "/package.json"];

/// The files that the compiler read and bagsakan did not expect it to: its library, JavaScript, JSON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OtherFiles {
    paths: Vec<PathBuf>,
    /// The folders of those that are the project's own code. There is no telling what such a file imports.
    code_folders: Vec<PathBuf>,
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
    Candidates(PathBuf),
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

    pub fn inquiry(&self, project: usize, questions: &[Question]) -> Inquiry {
        self.program.inquiry(&self.imports, self.declarations, project, questions)
    }

    /// Of what bagsakan has read. `others` say whether the file's imports are known to be all that it depends on.
    pub fn of_question(&self, Question { symbol, is_suspect }: Question, others: &OtherFiles) -> u128 {
        let files = match self.program.location_of(symbol, Meaning::Type) {
            Some(location) if others.code_folders.is_empty() => Subject::Closure(location.file),
            _ => Subject::Everything,
        };
        hash_of((is_suspect, self.of(files), self.of(Subject::Project(self.program.project_of(symbol)))))
    }

    pub fn of_others(&self, OtherFiles { paths, code_folders }: &OtherFiles) -> u128 {
        // A new file beside or in place of one of them may take over an import.
        let mut listings: Vec<PathBuf> =
            code_folders.iter().flat_map(|it| scripts_in(self.program.system(), it)).collect();
        listings.retain(|path| !self.program.settings.is_output(path));
        hash_of((listings, paths.iter().map(|it| self.of(Subject::OnDisk(it.clone()))).collect::<Vec<_>>()))
    }

    /// Sorts out the files that the compiler says it has read, and notes them as inputs of the run.
    pub fn others(&self, inquiry: &Inquiry, files: &[String], libraries: &[String]) -> OtherFiles {
        let program = self.program;
        let expected: FxHashSet<&Path> = inquiry.expected.iter().map(|&id| program.file(id).path.as_path()).collect();
        let files = files.iter().filter(|it| !inquiry.overlays.contains_key(*it)).map(|it| native_path(it));
        let mut paths: Vec<PathBuf> = files.filter(|it| !expected.contains(it.as_path())).collect();
        let is_own_code = |path: &&PathBuf| is_script(path) && !in_node_modules(path);
        let folders = paths.iter().filter(is_own_code).flat_map(|it| it.ancestors().skip(1).take(2));
        let mut code_folders: Vec<PathBuf> = folders.map(Path::to_owned).collect();
        let packages: Vec<PathBuf> =
            paths.iter().filter_map(|it| program.resolvers[program.main].package_of(it)).collect();
        paths.extend(packages.iter().map(|it| it.join("package.json")));
        paths.extend(libraries.iter().map(|it| native_path(it)));
        for list in [&mut paths, &mut code_folders] {
            list.sort_unstable();
            list.dedup();
        }
        OtherFiles { paths, code_folders }
    }

    /// Has a watcher look at these files too.
    pub fn note_inputs(&self, others: &OtherFiles) {
        self.program
            .compiler_inputs
            .borrow_mut()
            .extend(others.paths.iter().filter(|it| !in_node_modules(it)).cloned());
    }

    /// Whether the files that have been hashed are as the compiler saw them. If not, its answers must not be kept.
    pub fn is_undisturbed(&self, inquiry: &Inquiry) -> bool {
        let (system, meanwhile) = (self.program.system(), self.started..=SystemTime::now());
        let was_written = |subject: &Subject| matches!(subject, Subject::OnDisk(path) if system.modified(path).is_some_and(|it| meanwhile.contains(&it)));
        let files = inquiry.expected.iter().filter(|&&id| id != FileId::OUTPUT).map(|&id| self.program.file(id));
        // These were read before, so only their texts can tell. One that could not be read counts as empty.
        let mut on_disk = files.filter(|file| !file.is_in_memory());
        !self.known.borrow().keys().any(was_written)
            && on_disk.all(|file| *system.read_text(&file.path).unwrap_or_default().content == *file.text)
    }

    fn of(&self, subject: Subject) -> u128 {
        if let Some(&known) = self.known.borrow().get(&subject) {
            return known;
        }
        let program = self.program;
        let hash = match &subject {
            Subject::File(id) => self.of_file(*id),
            Subject::Closure(id) => self.of_files(self.imports.closure(&[*id])),
            Subject::Project(project) => self.of_project(*project),
            // Libraries and JSON are read on demand, so whether they are there depends on what was asked.
            Subject::Everything => self.of_files(self.imports.all_files().filter(|&id| {
                let file = program.file(id);
                file.role != Role::Library && !file.is_in_memory() && is_script(&file.path)
            })),
            Subject::OnDisk(path) => program.system().read(path, u64::MAX).map_or(0, |bytes| xxh3_128(&bytes)),
            Subject::Candidates(path) => hash_of(OTHER_ENDINGS.map(|ending| {
                let mut candidate = path.clone().into_os_string();
                candidate.push(ending);
                program.system().is_file(Path::new(&candidate))
            })),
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
        let awaited = if file.is_installed() { Vec::new() } else { self.program.awaited_by(file) };
        let candidates: Vec<u128> = awaited.into_iter().map(|it| self.of(Subject::Candidates(it))).collect();
        let used = self.imports.functions_used_by(&[id]);
        let functions: Vec<&str> = used.iter().map(|&at| self.declarations.functions[at].1.as_str()).collect();
        let manifest = self.of(Subject::Manifest(folder_of(&file.path).to_owned()));
        hash_of((file.path.as_os_str(), xxh3_128(file.text.as_bytes()), targets, candidates, functions, manifest))
    }

    fn of_project(&self, project: usize) -> u128 {
        let program = self.program;
        let compiler = program.compiler.iter().flat_map(|it| program.system().canonicalize(it));
        // `@typescript/typescript6` and TypeScript 7 leave the work to another package, and others replace a library.
        let beside = |folder: &Path| scripts_in(program.system(), &join(folder, "node_modules/@typescript"));
        let scoped = program.resolvers[project].config.folder.ancestors().flat_map(beside);
        let manifests = compiler.chain(scoped).map(|it| it.join("package.json"));
        let configs = program.resolvers.iter().flat_map(|it| it.config.paths_read.iter().cloned());
        let files: Vec<_> = manifests.chain(configs).map(|it| (self.of(Subject::OnDisk(it.clone())), it)).collect();
        let globals: Vec<FileId> = self.imports.globals_of(program, project).collect();
        let globals = self.of_files(self.imports.closure(&globals));
        let settings = (&program.settings.conditions, &program.settings.output_module);
        hash_of((files, globals, settings, &self.declarations.shared, program.javascript_roots(project)))
    }
}

/// The scripts, manifests and folders in a folder, which are all that an import can lead to.
fn scripts_in(system: &dyn System, folder: &Path) -> Vec<PathBuf> {
    let paths = system.names_in(folder).into_iter().map(|name| folder.join(name));
    paths.filter(|it| is_script(it) || it.ends_with("package.json") || system.is_folder(it)).collect()
}
