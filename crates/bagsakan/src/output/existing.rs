//! One generated file on disk: whose it is, and whether it is current.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use bagsakan_emit::MARKER;
use bagsakan_project::{Code, Diagnostic, Disk, Place, System, display_path};
use bagsakan_syntax::{
    Declaration, DeclarationKind, Dialect, Link, Module, ScopeId, TypeKind, TypeNode, differs_only_by_formatting,
    parse, survey,
};
use similar::TextDiff;

pub(super) struct ExistingFile {
    pub path: PathBuf,
    /// `None` if there is no file.
    text: Option<Arc<str>>,
}

impl ExistingFile {
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let text = match Disk.read_text(path) {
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
        self.is_ours()
            .then(|| parse(self.text(), Dialect::TypeScript, &survey(self.text(), Dialect::TypeScript), None).ok())?
    }

    /// They are found by text, so that a file with merge conflicts has them too.
    pub fn functions(&self) -> Vec<String> {
        let exported = |line: &str| {
            let rest = line.strip_prefix("export ")?.trim_start_matches("declare ");
            let rest = rest.strip_prefix("function ").or_else(|| rest.strip_prefix("const "))?;
            Some(rest.split(['(', '<', ':', '=']).next()?.trim().to_owned())
        };
        let mut names: Vec<String> = self.text().lines().filter_map(exported).collect();
        names.retain(|name| !bagsakan_project::SHARED_NAMES.contains(&name.as_str()));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn type_modules(&self) -> Vec<(String, String)> {
        let Some(module) = self.module() else { return Vec::new() };
        let origin = |declaration: &Declaration| {
            let imports = subjects(declaration).into_iter().filter_map(|written| {
                let TypeKind::Reference(reference) = &written.kind else { return None };
                let [local] = &reference.path[..] else { return None };
                match &module.declaration(*module.scope(ScopeId::FILE).named(local).first()?).kind {
                    DeclarationKind::Import(Link::Named { from, name, .. }) => Some((name, from)),
                    _ => None,
                }
            });
            let namesakes = imports.filter(|(name, _)| declaration.name.contains(name.as_str()));
            let (_, from) = namesakes.max_by_key(|(name, _)| name.len())?;
            Some((declaration.name.to_string(), from.text.to_string()))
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

    pub fn diff(&self, code: &str, root: &Path) -> String {
        let name = display_path(&self.path, root);
        let old = self.text().replace("\r\n", "\n");
        let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old.as_str(), code);
        diff.unified_diff().header(&name, &format!("{name} (regenerated)")).to_string()
    }
}

/// The places in an export's signature where one kind or another names the type that it is for.
fn subjects(declaration: &Declaration) -> Vec<&TypeNode> {
    let written: Vec<&TypeNode> = match &declaration.kind {
        DeclarationKind::Function { signature, .. } => match &signature.predicate {
            Some(predicate) => return predicate.target.iter().collect(),
            None => signature.parameters.iter().map(|it| &it.value).chain([&signature.result]).collect(),
        },
        DeclarationKind::Variable(variable) => variable.annotation.iter().collect(),
        _ => Vec::new(),
    };
    let arguments = written.iter().flat_map(|node| match &node.kind {
        TypeKind::Reference(reference) => &reference.arguments[..],
        _ => &[],
    });
    arguments.chain(written.iter().copied()).collect()
}
