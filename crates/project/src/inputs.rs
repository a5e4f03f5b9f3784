//! What a run depends on, for those who watch for changes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::paths::{folder_of, in_node_modules, is_relative, is_script, join};
use crate::{Diagnostic, File, FileId, Program, Settings, System};

/// Absolute paths, sorted. The validator file is never among them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inputs {
    /// Each file whose content can matter.
    pub files: Vec<PathBuf>,
    /// Each folder in which a new file or folder can matter. Subfolders are listed for themselves.
    pub folders: Vec<PathBuf>,
}

impl Inputs {
    fn new(mut files: Vec<PathBuf>, mut folders: Vec<PathBuf>) -> Self {
        for paths in [&mut files, &mut folders] {
            paths.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
            paths.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
        }
        Self { files, folders }
    }

    /// Whether a file of such a name can be a source.
    pub fn is_script(path: &Path) -> bool {
        is_script(path)
    }

    /// Whether a file at this path, if there were one, might be read.
    pub fn may_come_to_include(&self, system: &dyn System, path: &Path) -> bool {
        let nearest = path.ancestors().skip(1).find(|it| system.is_folder(it));
        is_script(path) && nearest.is_some_and(|folder| self.folders.iter().any(|it| it == folder))
    }

    /// What can mend a run that failed before it had a program. `settings` are given if it got that far.
    pub fn of_failure(
        system: &dyn System,
        settings_file: &Path,
        settings: Option<&Settings>,
        errors: &[Diagnostic],
    ) -> Self {
        let blamed = errors.iter().filter_map(|it| it.place.as_ref().map(|place| place.path.clone()));
        let files: Vec<PathBuf> = blamed.chain([settings_file.to_owned()]).collect();
        let mut folders: Vec<PathBuf> = files.iter().map(|it| folder_of(it).to_owned()).collect();
        folders.extend(settings.into_iter().flat_map(|it| it.sources.list(system, |_| false).folders));
        Self::new(files.into_iter().filter(|it| system.is_file(it)).collect(), folders)
    }
}

impl Program {
    /// Ask after the types are evaluated, which may read more files.
    pub fn inputs(&self) -> Inputs {
        let system = self.system();
        let read =
            || self.all_files().filter(|(id, file)| *id > FileId::OUTPUT && !file.is_in_memory()).map(|(_, file)| file);
        let mut files: Vec<PathBuf> = read().map(|file| file.path.clone()).collect();
        files.extend(self.resolvers.iter().flat_map(|it| it.config.paths_read.iter().cloned()));
        files.extend(self.compiler_inputs.borrow().iter().cloned());
        files.extend(self.compiler.iter().map(|it| it.join("package.json")));
        files.extend(Some(&self.settings.path).filter(|it| system.is_file(it)).cloned());

        let homes: FxHashSet<&Path> = files.iter().map(|it| folder_of(it)).collect();
        let above: FxHashSet<&Path> = homes.iter().flat_map(|it| it.ancestors()).collect();
        let manifests: Vec<PathBuf> =
            above.iter().map(|it| it.join("package.json")).filter(|it| system.is_file(it)).collect();

        let mut folders = self.listed_folders.clone();
        folders.push(self.settings.root.clone());
        folders.extend(homes.into_iter().filter(|it| !in_node_modules(it)).map(Path::to_owned));
        let awaited: BTreeSet<PathBuf> =
            read().filter(|file| !file.is_installed()).flat_map(|file| self.awaited_by(file)).collect();
        folders
            .extend(awaited.iter().filter_map(|it| it.ancestors().find(|it| system.is_folder(it))).map(Path::to_owned));
        files.extend(manifests);
        Inputs::new(files, folders)
    }

    /// The folders in which a file may turn up that mends one of this file's broken imports.
    fn awaited_by(&self, file: &File) -> Vec<PathBuf> {
        let broken = file.survey.imports.iter().zip(&file.targets).filter(|(_, target)| target.is_none());
        let places = |specifier: &str| {
            if is_relative(specifier) {
                vec![join(folder_of(&file.path), specifier)]
            } else {
                self.resolvers[file.project].places_for(&file.path, specifier)
            }
        };
        broken.flat_map(|(import, _)| places(&import.text)).collect()
    }
}
