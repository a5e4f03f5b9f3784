//! `bagsakan.toml`: where it is, and what it may say.

mod file;
mod layout;
pub(crate) mod marks;
mod mentions;
mod overrides;
mod pattern;
mod reader;
mod type_text;
mod warnings;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use aho_corasick::AhoCorasick;

pub use bagsakan_shape::Kind;
pub use file::SettingsFile;
pub use pattern::Pattern;
pub use type_text::joined_name;
pub use warnings::Warnings;

pub(crate) use self::mentions::Mentions;
pub(crate) use self::pattern::is_name_part;
use crate::globs::Selection;
use crate::paths::{is_component, is_javascript, join};
use crate::{Place, System};

/// What the validator file can export beside its functions.
pub const SHARED_NAMES: [&str; 7] = [
    "ValidationError",
    "ValidationIssue",
    "ValidationResult",
    "fieldErrors",
    "formatIssues",
    "readJson",
    "translateIssues",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnknownKeys {
    Allow,
    Reject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classes {
    Structural,
    Instanceof,
}

/// Whose JSDoc tags count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstraintTags {
    Sources,
    All,
    None,
}

/// When the project's own TypeScript is asked for a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compiler {
    /// For what bagsakan cannot work out by itself.
    Auto,
    Never,
    Always,
}

/// What says which files are sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SourceOrigin {
    /// The globs of `sourceFiles`.
    Setting,
    /// They are all that is under `src`.
    SrcFolder,
    /// There are none under `src`, so they are those that the tsconfig includes.
    Tsconfig,
}

/// An entry of `include`.
#[derive(Clone, Debug)]
pub struct Pin {
    pub name: String,
    pub from: Option<String>,
    /// The type as it is written in `type`, where the name does not tell.
    pub type_text: Option<String>,
    /// Given where the name fits the patterns of several kinds.
    pub kind: Option<Kind>,
    /// `None` for one that the command line adds.
    pub place: Option<Place>,
}

#[derive(Clone, Debug)]
pub struct Settings {
    /// Where the settings were read from, and so where the project is.
    pub(crate) system: Arc<dyn System>,
    pub root: PathBuf,
    /// The settings file, which need not exist.
    pub(crate) path: PathBuf,
    /// One for each kind, in the order of `Kind::ALL`.
    patterns: Vec<Pattern>,
    /// Where the command was given.
    pub(crate) working_folder: PathBuf,
    pub(crate) sources: Selection,
    pub(crate) source_origin: SourceOrigin,
    /// The globs of `sourceFiles` as they were written, and where.
    pub(crate) sources_text: (Vec<String>, Option<Place>),
    /// False where the command names the module of its type, and so can do without sources.
    pub needs_sources: bool,
    pub validator_file: PathBuf,
    /// What an import of the validator file leads the compiler to: itself, or its declarations if it is JavaScript.
    pub(crate) output_module: PathBuf,
    pub use_js_extensions: Option<bool>,
    pub follow_external_imports: bool,
    pub exclude_packages: Vec<String>,
    /// For each package, the types that count as tagged `@unchecked`.
    pub(crate) unchecked: Vec<(String, Vec<String>)>,
    pub conditions: Vec<String>,
    pub tsconfig: Option<PathBuf>,
    pub include: Vec<Pin>,
    pub(crate) export_all: Selection,
    /// Where `exportAll` is set.
    pub(crate) export_all_place: Option<Place>,
    pub unknown_keys: UnknownKeys,
    pub classes: Classes,
    pub finite_numbers: bool,
    pub constraint_tags: ConstraintTags,
    pub max_depth: u32,
    pub max_issues: u32,
    pub locale: String,
    pub compiler: Compiler,
    pub warnings: Warnings,
    pub report_values: bool,
    pub debug: bool,
    pub short_circuit: Option<String>,
    /// Made from the patterns when the first source is read.
    searcher: OnceLock<Option<AhoCorasick>>,
}

impl Settings {
    fn defaults(SettingsFile { system, root, path, working_folder, .. }: &SettingsFile) -> Self {
        Self {
            system: Arc::clone(system),
            root: root.to_owned(),
            path: path.to_owned(),
            patterns: Kind::ALL.map(Pattern::default_for).into(),
            working_folder: working_folder.clone(),
            sources: Selection::below(&join(root, "src")),
            source_origin: SourceOrigin::SrcFolder,
            sources_text: (Vec::new(), None),
            needs_sources: true,
            // Until they are set, or `fit_layout` has looked at the project.
            validator_file: PathBuf::new(),
            output_module: PathBuf::new(),
            use_js_extensions: None,
            follow_external_imports: true,
            exclude_packages: Vec::new(),
            unchecked: Vec::new(),
            conditions: Vec::new(),
            tsconfig: None,
            include: Vec::new(),
            export_all: Selection::default(),
            export_all_place: None,
            unknown_keys: UnknownKeys::Allow,
            classes: Classes::Structural,
            finite_numbers: false,
            constraint_tags: ConstraintTags::Sources,
            max_depth: 1000,
            max_issues: 100,
            locale: "en".into(),
            compiler: Compiler::Auto,
            warnings: Warnings::default(),
            report_values: false,
            debug: false,
            short_circuit: None,
            searcher: OnceLock::new(),
        }
    }

    /// The `.d.ts` or `.d.mts` beside the validator file, if that is JavaScript.
    pub fn declarations_file(&self) -> Option<&Path> {
        (self.output_module != self.validator_file).then_some(&self.output_module)
    }

    pub fn is_output(&self, path: &Path) -> bool {
        path == self.validator_file || path == self.output_module
    }

    /// Components, and JavaScript that `sourceFiles` does not ask for, may use globals that no declaration tells of.
    pub(crate) fn is_secondary(&self, path: &Path) -> bool {
        is_component(path) || (self.source_origin != SourceOrigin::Setting && is_javascript(path))
    }

    pub fn pattern(&self, kind: Kind) -> &Pattern {
        &self.patterns[kind as usize]
    }

    /// Each way to read a function's name as a kind and a type. Patterns that the user set hide the others.
    pub fn readings<'a>(&self, function: &'a str) -> Vec<(Kind, &'a str)> {
        let fitting = || self.patterns.iter().filter_map(|pattern| Some((pattern, pattern.type_name(function)?)));
        let has_custom = fitting().any(|(pattern, _)| pattern.is_custom);
        fitting()
            .filter(|(pattern, _)| pattern.is_custom == has_custom)
            .map(|(pattern, name)| (pattern.kind, name))
            .collect()
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter()
    }
}
