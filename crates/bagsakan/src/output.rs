//! The validator file on disk: whose it is, whether it is current, and how it is replaced.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use bagsakan_emit::MARKER;
use bagsakan_project::{Code, Diagnostic, Place, display_path, read_text};
use bagsakan_syntax::{
    DeclarationKind, Dialect, Link, Module, ScopeId, TypeKind, differs_only_by_formatting, parse, survey,
};
use similar::TextDiff;
use tempfile::NamedTempFile;

pub(crate) struct Existing {
    path: PathBuf,
    /// `None` if there is no file.
    text: Option<Arc<str>>,
}

impl Existing {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let text = match read_text(path) {
            Ok(text) => Some(text.content.into()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => {
                let error = Diagnostic::error(Code::UnreadableFile, format!("cannot read the validator file: {error}"));
                return Err(error
                    .at(Place::new(path, &"".into(), 0..0))
                    .help("check `validatorFile`, and the file's permissions"));
            }
        };
        Ok(Self { path: path.to_owned(), text })
    }

    fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    /// A tool may put a licence or a lint directive above the header, but no code.
    pub fn is_ours(&self) -> bool {
        let is_comment = |line: &&str| line.is_empty() || line.starts_with(['/', '*']);
        self.text()
            .split(['\n', '\r'])
            .map(str::trim)
            .take_while(is_comment)
            .any(|line| line.strip_prefix("//").is_some_and(|it| it.trim() == MARKER))
    }

    pub fn is_foreign(&self) -> bool {
        !self.is_ours() && !self.text().trim().is_empty()
    }

    pub fn is_same_as(&self, code: &str) -> bool {
        self.text() == code || (self.is_ours() && differs_only_by_formatting(self.text(), code))
    }

    fn module(&self) -> Option<Module> {
        self.is_ours().then(|| parse(self.text(), Dialect::TypeScript, &survey(self.text()), None).ok())?
    }

    /// The exported functions, sorted. They are found by text, so that a file with merge conflicts has them too.
    pub fn functions(&self) -> Vec<String> {
        let lines = self.text().lines().filter(|_| self.is_ours());
        let mut names: Vec<String> = lines
            .filter_map(|line| Some(line.strip_prefix("export function ")?.split('(').next()?.trim().to_owned()))
            .collect();
        names.retain(|name| name != "formatIssues" && name != "readJson");
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Each function whose type is imported under its own name, with the module that it comes from.
    pub fn type_modules(&self) -> Vec<(String, String)> {
        let Some(module) = self.module() else { return Vec::new() };
        let origin = |declaration: &bagsakan_syntax::Declaration| {
            let DeclarationKind::Function { signature, .. } = &declaration.kind else { return None };
            let written = match (&signature.predicate, &signature.result.kind) {
                (Some(predicate), _) => predicate.target.as_ref()?,
                (None, TypeKind::Reference(result)) => result.arguments.first()?,
                _ => return None,
            };
            let TypeKind::Reference(reference) = &written.kind else { return None };
            let [local] = &reference.path[..] else { return None };
            match &module.declaration(*module.scope(ScopeId::FILE).named(local).first()?).kind {
                DeclarationKind::Import(Link::Named { from, name, .. }) if declaration.name.contains(name.as_str()) => {
                    Some((declaration.name.to_string(), from.text.to_string()))
                }
                _ => None,
            }
        };
        module.declarations.iter().filter_map(origin).collect()
    }

    fn place_of_line(&self) -> Place {
        let text = self.text.clone().unwrap_or_default();
        Place::new(&self.path, &text, 0..text.find(['\r', '\n']).unwrap_or(text.len()))
    }

    pub fn foreign_error(&self, root: &Path) -> Diagnostic {
        Diagnostic::error(Code::ForeignFile, format!("{} was not written by bagsakan", display_path(&self.path, root)))
            .at(self.place_of_line())
            .help("move it, or set `validatorFile` to another path; `--force` replaces it")
    }

    pub fn stale_error(&self, root: &Path) -> Diagnostic {
        let state = if self.text.is_some() { "out of date" } else { "missing" };
        Diagnostic::error(Code::StaleFile, format!("{} is {state}", display_path(&self.path, root)))
            .at(Place::new(&self.path, &"".into(), 0..0))
            .help("run `bagsakan`, and commit the result")
    }

    pub fn diff(&self, code: &str, name: &str) -> String {
        let old = self.text().replace("\r\n", "\n");
        let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old.as_str(), code);
        diff.unified_diff().header(name, &format!("{name} (regenerated)")).to_string()
    }
}

pub(crate) type WriteError = (PathBuf, io::Error);

/// A file's new content, written beside it and ready to take its place in one step.
pub(crate) struct Replacement {
    path: PathBuf,
    temporary: NamedTempFile,
}

impl Replacement {
    pub fn prepare(path: &Path, bytes: &[u8]) -> Result<Self, WriteError> {
        // A link stays a link: it is its target that is replaced.
        let path = dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let write = || {
            let folder = path.parent().unwrap_or(&path);
            std::fs::create_dir_all(folder)?;
            // Opened as any new file is, so that it gets the usual permissions, not those of a temporary one.
            let mut temporary = tempfile::Builder::new()
                .prefix(".bagsakan-")
                .make_in(folder, |path| std::fs::File::create_new(path))?;
            temporary.write_all(bytes)?;
            if let Ok(metadata) = std::fs::metadata(&path) {
                temporary.as_file().set_permissions(metadata.permissions())?;
            }
            Ok(temporary)
        };
        match write() {
            Ok(temporary) => Ok(Self { path, temporary }),
            Err(error) => Err((path, error)),
        }
    }

    pub fn commit(self) -> Result<(), WriteError> {
        self.temporary.persist(&self.path).map(drop).map_err(|failure| (self.path, failure.error))
    }
}
