//! The files that the compiler would see, and the options that it would see them under.

use std::cell::{Cell, RefCell};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use bagsakan_syntax::{Module, NameHash, Specifier};
use elsa::FrozenVec;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::file::Role;
use crate::names::Names;
use crate::resolve::{Resolver, Target};
use crate::{Cache, Diagnostic, File, FileId, Location, Place, Settings, System};

pub struct Program {
    pub settings: Settings,
    pub(crate) resolvers: Vec<Resolver>,
    /// The resolver that the validator file is under.
    pub(crate) main: usize,
    /// The folder of the project's `typescript` package.
    pub(crate) compiler: Option<PathBuf>,
    /// Those that were searched for files.
    pub(crate) listed_folders: Vec<PathBuf>,
    /// The files that `exportAll` selects.
    pub(crate) exporting_all: Vec<PathBuf>,
    pub(crate) has_secondary_sources: bool,
    /// What is amiss with `sourceFiles`.
    pub(crate) source_warnings: Vec<Diagnostic>,
    /// The error to give if nothing asks for a function.
    pub(crate) unless_requested: Option<Diagnostic>,
    /// Whether some request is for a type in JSDoc, which the compiler has to read whatever the tsconfig says.
    pub(crate) asks_of_javascript: Cell<bool>,
    pub(crate) files: FrozenVec<Box<File>>,
    pub(crate) ids: RefCell<FxHashMap<OsString, FileId>>,
    /// The files that may declare or export each name.
    pub(crate) declarers: RefCell<FxHashMap<NameHash, Vec<FileId>>>,
    pub(crate) names: Names,
    /// The files outside packages that only the compiler has read.
    pub(crate) compiler_inputs: RefCell<Vec<PathBuf>>,
    pub(crate) cache: Option<Cache>,
    pub(crate) trace: Option<RefCell<Vec<String>>>,
}

impl Program {
    pub(crate) fn add_file(&self, file: File) -> FileId {
        let id = FileId(self.files.len() as u32);
        self.ids.borrow_mut().insert(file.path.clone().into_os_string(), id);
        if !file.is_secondary {
            let mut declarers = self.declarers.borrow_mut();
            file.survey.names.iter().for_each(|&name| declarers.entry(name).or_default().push(id));
            self.names.note_ambient_modules(id, &file);
        }
        self.files.push(Box::new(file));
        id
    }

    /// Adds a module that exists only in memory, under the validator file's tsconfig. Nothing can import from it.
    pub fn add_in_memory(&self, path: &Path, text: &str) -> FileId {
        let mut file = File::in_memory(path, text.into(), self.main);
        let resolve = |it: &Specifier| self.resolvers[self.main].resolve(path, &it.text, it.mode);
        file.targets = file.survey.imports.iter().map(resolve).collect();
        self.add_file(file)
    }

    /// Those that `add_in_memory` has added so far.
    pub fn files_in_memory(&self) -> impl Iterator<Item = &File> {
        self.files.iter().filter(|file| file.is_in_memory())
    }

    /// What the project is read through.
    pub fn system(&self) -> &dyn System {
        &*self.settings.system
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub(crate) fn all_files(&self) -> impl Iterator<Item = (FileId, &File)> {
        (0..).map(FileId).zip(self.files.iter())
    }

    pub fn sources(&self) -> impl Iterator<Item = (FileId, &File)> {
        self.all_files().filter(|(_, file)| file.role == Role::Source)
    }

    pub(crate) fn id_of(&self, path: &Path) -> Option<FileId> {
        self.ids.borrow().get(path.as_os_str()).copied()
    }

    pub(crate) fn declarers(&self, name: &str) -> Vec<FileId> {
        self.declarers.borrow().get(&NameHash::of(name)).cloned().unwrap_or_default()
    }

    pub fn module(&self, id: FileId) -> Result<&Module, Diagnostic> {
        self.file(id).module(&self.settings).map_err(Diagnostic::clone)
    }

    /// Parses files in parallel that are about to be needed.
    pub(crate) fn prefetch(&self, ids: impl IntoIterator<Item = FileId>) {
        let (mut files, settings): (Vec<&File>, _) =
            (ids.into_iter().map(|id| self.file(id)).collect(), &self.settings);
        files.retain(|file| file.parsed().is_none());
        files.par_iter().for_each(|file| _ = file.module(settings));
    }

    pub fn place(&self, location: Location) -> Place {
        self.file(location.file).place(location.span)
    }

    pub fn no_unchecked_indexed_access(&self) -> bool {
        self.resolvers[self.main].config.unchecked_indexes
    }

    pub fn exact_optional_property_types(&self) -> bool {
        self.resolvers[self.main].config.exact_optional
    }

    /// The tsconfig that the validator file is under.
    pub fn tsconfig_path(&self) -> Option<&Path> {
        self.resolvers[self.main].config.paths_read.first().map(PathBuf::as_path)
    }

    /// The file that an import in the validator file leads the compiler to.
    pub fn resolve_from_output(&self, specifier: &str) -> Option<PathBuf> {
        Some(self.resolvers[self.main].resolve(&self.settings.validator_file, specifier, None)?.path)
    }

    /// How each import was resolved, if the program was loaded with tracing.
    pub fn take_trace(&self) -> Vec<String> {
        self.trace.as_ref().map(RefCell::take).unwrap_or_default()
    }

    /// Resolves the `from` of a pin, which is relative to the root.
    pub(crate) fn resolve_from_root(&self, specifier: &str) -> Option<Target> {
        let resolve =
            |specifier: &str| self.resolvers[self.main].resolve(&self.settings.root.join("index.ts"), specifier, None);
        resolve(specifier).or_else(|| resolve(&format!("./{specifier}")))
    }
}
