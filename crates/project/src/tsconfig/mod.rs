//! The compiler's options that bear on bagsakan, and the files that they select.

mod load;

use std::path::{Path, PathBuf};

pub(crate) use self::load::Setup;
use crate::System;
use crate::globs::{Listing, Selection};
use crate::paths::is_typescript;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ModuleResolution {
    Node10,
    Node16,
    #[default]
    Bundler,
}

#[derive(Debug, Default)]
pub(crate) struct Tsconfig {
    pub folder: PathBuf,
    /// Its own file, and those that it extends.
    pub paths_read: Vec<PathBuf>,
    pub resolution: ModuleResolution,
    pub emits_commonjs: bool,
    pub ignores_exports: bool,
    pub base_url: Option<PathBuf>,
    pub paths: Vec<(String, Vec<PathBuf>)>,
    pub root_dirs: Vec<PathBuf>,
    pub module_suffixes: Vec<String>,
    pub conditions: Vec<String>,
    /// `None` takes every package in the type roots.
    pub types: Option<Vec<String>>,
    pub type_roots: Option<Vec<PathBuf>>,
    pub lib: Option<Vec<String>>,
    /// The edition of JavaScript, in lower case, unless it is left to the compiler's default.
    pub target: Option<String>,
    pub no_lib: bool,
    /// Whether a package such as `@typescript/lib-dom` takes the place of a library file.
    pub replaces_libraries: bool,
    pub imports_json: bool,
    pub allows_javascript: bool,
    /// Where it builds to, and the folder of sources that each of them mirrors.
    pub out_dirs: Vec<PathBuf>,
    pub root_dir: PathBuf,
    pub reads_built_references: bool,
    pub imports_ts_extensions: bool,
    pub exact_optional: bool,
    pub unchecked_indexes: bool,
    pub forces_modules: bool,
    /// Whether it has neither `files` nor `include`, and so takes all that is in its folder.
    pub includes_all: bool,
    pub files: Vec<PathBuf>,
    selection: Selection,
}

impl Tsconfig {
    /// What applies where there is no tsconfig.
    pub fn fallback(system: &dyn System, root: &Path) -> Self {
        Self {
            folder: root.to_owned(),
            target: Some("esnext".into()),
            imports_json: true,
            allows_javascript: true,
            // Deno takes no import without its extension.
            imports_ts_extensions: is_for_deno(system, root),
            ..Self::default()
        }
    }

    pub fn includes(&self, path: &Path) -> bool {
        self.files.iter().any(|file| file == path) || self.selection.matches(path)
    }

    /// The files of some kind that `include` and `files` select.
    pub fn included(&self, system: &dyn System, is_wanted: impl Fn(&Path) -> bool) -> Listing {
        let mut listing = self.selection.list(system, &is_wanted);
        listing.files.extend(self.files.iter().filter(|it| is_wanted(it)).cloned());
        listing
    }

    /// Its TypeScript files. Those in the folder `known` may be left out, to spare a walk.
    pub fn root_files(&self, system: &dyn System, known: Option<&Path>) -> Listing {
        let mut selection = self.selection.clone();
        selection.include.retain(|glob| !known.is_some_and(|folder| glob.stays_in_plain_view_of(folder)));
        let mut listing = selection.list(system, is_typescript);
        // Declarations beside their source are its output.
        let is_output = |path: &Path| {
            let source =
                path.to_string_lossy().rsplit_once(".d.").map(|(stem, extension)| format!("{stem}.{extension}"));
            source.is_some_and(|source| system.is_file(Path::new(&source)))
        };
        listing.files.retain(|path| !is_output(path));
        listing.files.extend(self.files.iter().filter(|it| is_typescript(it)).cloned());
        listing
    }
}

pub(crate) fn is_for_deno(system: &dyn System, root: &Path) -> bool {
    ["deno.json", "deno.jsonc"].iter().any(|it| system.is_file(&root.join(it)))
}
