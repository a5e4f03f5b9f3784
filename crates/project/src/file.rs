//! One file of the program: read and surveyed at once, parsed when first needed.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use bagsakan_syntax::{
    Component, Dialect, JsDocType, MAX_NESTING, Module, Span, Survey, SyntaxError, Validators, jsdoc_types,
    replacement_in_code,
};

use crate::cache::Content;
use crate::paths::{in_node_modules, installed_package, types_name};
use crate::resolve::Target;
use crate::text::decode;
use crate::{Cache, Code, Diagnostic, Place, Settings, System, Text, prelude};

const MAX_FILE_SIZE: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub(crate) u32);

impl FileId {
    /// The stand-in for the standard library.
    pub const PRELUDE: Self = Self(0);
    /// The validator file. It reads as an empty module, so that old output never shapes new output.
    pub(crate) const OUTPUT: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Selected by `sourceFiles`, and so scanned for requests.
    Source,
    Project,
    Package,
    /// The prelude, or one of the compiler's `lib.*.d.ts`.
    Library,
}

pub struct File {
    pub path: PathBuf,
    pub(crate) text: Arc<str>,
    pub(crate) role: Role,
    /// Which of the program's resolvers it is under.
    pub(crate) project: usize,
    pub(crate) survey: Arc<Survey>,
    /// Where each of `survey.imports` leads.
    pub(crate) targets: Vec<Option<Target>>,
    pub(crate) may_request: bool,
    /// Whether it asks for functions only by importing them, and declares no name that other files can search for.
    pub(crate) is_secondary: bool,
    is_in_memory: bool,
    content: Arc<Content>,
    module: OnceLock<Result<Arc<Module>, Diagnostic>>,
}

impl File {
    pub(crate) fn from_text(path: &Path, text: Arc<str>, role: Role, project: usize) -> Self {
        Self::new(path, Content::new(path, text, true), role, project)
    }

    pub(crate) fn prelude(project: usize) -> Self {
        Self::new(Path::new(prelude::PATH), Arc::clone(&prelude::CONTENT), Role::Library, project)
    }

    pub(crate) fn in_memory(path: &Path, text: Arc<str>, project: usize) -> Self {
        Self { is_in_memory: true, ..Self::from_text(path, text, Role::Project, project) }
    }

    fn new(path: &Path, content: Arc<Content>, role: Role, project: usize) -> Self {
        Self {
            path: path.to_owned(),
            text: Arc::clone(&content.text),
            role,
            project,
            survey: Arc::clone(&content.survey),
            targets: Vec::new(),
            may_request: false,
            is_secondary: false,
            is_in_memory: false,
            content,
            module: OnceLock::new(),
        }
    }

    pub(crate) fn read(path: &Path, role: Role, project: usize, settings: &Settings, cache: Option<&Cache>) -> Self {
        Self { is_secondary: settings.is_secondary(path), ..Self::read_content(path, role, project, settings, cache) }
    }

    fn read_content(path: &Path, role: Role, project: usize, settings: &Settings, cache: Option<&Cache>) -> Self {
        let stamp = cache.and_then(|_| settings.system.stamp(path));
        let of = |content: Arc<Content>| {
            let may_request = role == Role::Source
                && content.mentions.get_or_init(|| settings.mentions_in(&content.text)).may_request;
            Self { may_request, ..Self::new(path, content, role, project) }
        };
        let sound = |content: Arc<Content>| {
            cache.inspect(|cache| cache.keep(path, stamp, &content));
            of(content)
        };
        let known = match cache.and_then(|it| it.take(path)) {
            Some((before, content)) if stamp.is_some() && before == stamp => return sound(content),
            known => known.map(|(_, content)| content),
        };
        let empty = || Self::from_text(path, "".into(), role, project);
        match read_limited(&*settings.system, path) {
            Ok((Text { content: text, is_lossy, .. }, false)) => {
                let content = known.filter(|it| *it.text == text).unwrap_or_else(|| {
                    let mentions = (role == Role::Source).then(|| settings.mentions_in(&text));
                    let content = Content::new(path, text.into(), mentions.as_ref().is_some_and(|it| it.may_request));
                    mentions.into_iter().for_each(|it| _ = content.mentions.set(it));
                    content
                });
                let Some(span) = is_lossy.then(|| replacement_in_code(content.code())).flatten() else {
                    return sound(content);
                };
                let message = "this text is neither UTF-8 nor UTF-16, so its letters cannot be told";
                of(content).spoilt(Diagnostic::error(Code::SyntaxError, message).help("save the file as UTF-8"), span)
            }
            Ok((text, true)) => {
                let error = Diagnostic::error(Code::LimitExceeded, "this file is over the limit of 64 MiB");
                let may_request = role == Role::Source && settings.mentions_in(&text.content).may_request;
                Self { may_request, ..empty() }
                    .spoilt(error.help("split it, or leave it out of `sourceFiles`"), Span::empty(0))
            }
            Err(error) => {
                let error = Diagnostic::error(Code::UnreadableFile, format!("cannot read this file: {error}"));
                empty().spoilt(error.help("check that it exists and may be read"), Span::empty(0))
            }
        }
    }

    fn spoilt(self, problem: Diagnostic, span: Span) -> Self {
        Self { module: Err(problem.at(self.place(span))).into(), ..self }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// What is parsed: the text, but of a component only the scripts, at the same offsets.
    pub fn code(&self) -> &str {
        self.content.code()
    }

    pub fn dialect(&self) -> Dialect {
        self.content.dialect
    }

    pub(crate) fn component(&self) -> Option<&Component> {
        self.content.component.as_deref()
    }

    /// Whether its types are in JSDoc.
    pub(crate) fn is_javascript(&self) -> bool {
        self.content.is_javascript
    }

    pub(crate) fn jsdoc_types(&self) -> &[JsDocType] {
        self.content
            .jsdoc_types
            .get_or_init(|| if self.is_javascript() { jsdoc_types(self.code()) } else { Vec::new() })
    }

    pub fn place(&self, span: Span) -> Place {
        Place::new(&self.path, &self.text, span.start as usize..span.end as usize)
    }

    /// Whether bagsakan made it up for this run, so that there is no file at its path.
    pub fn is_in_memory(&self) -> bool {
        self.is_in_memory
    }

    pub fn is_external(&self) -> bool {
        matches!(self.role, Role::Package | Role::Library)
    }

    /// Whether it lies in a `node_modules`, as the files of a linked workspace do not.
    pub fn is_installed(&self) -> bool {
        self.role == Role::Library || (self.role == Role::Package && in_node_modules(&self.path))
    }

    pub(crate) fn is_declarations(&self) -> bool {
        self.dialect() == Dialect::Declarations
    }

    /// What is wrong with the file, if that is known without parsing it.
    pub(crate) fn known_problem(&self) -> Option<&Diagnostic> {
        self.module.get()?.as_ref().err()
    }

    /// Its module, if that has been needed already.
    pub(crate) fn parsed(&self) -> Option<&Module> {
        self.module.get()?.as_deref().ok()
    }

    /// The installed package that holds it.
    pub fn package(&self) -> Option<String> {
        installed_package(&self.path).map(|(name, _)| name)
    }

    /// Tags the types that `unchecked` names, as users cannot edit a package.
    fn with_opt_outs(&self, mut module: Module, settings: &Settings) -> Module {
        let Some(package) = settings.unchecked.first().and_then(|_| self.package()) else { return module };
        let is_here = |name: &str| name == package || package.strip_prefix("@types/") == Some(&types_name(name));
        for (_, names) in settings.unchecked.iter().filter(|(name, _)| is_here(name)) {
            let named = module.declarations.iter_mut().filter(|it| names.iter().any(|name| it.name == name));
            named.for_each(|declaration| declaration.tags.add("unchecked", declaration.span));
        }
        module
    }

    /// Parses it anew.
    pub(crate) fn parse(&self, validators: Option<Validators>) -> Result<Module, SyntaxError> {
        self.content.parse(validators)
    }

    pub(crate) fn module(&self, settings: &Settings) -> Result<&Module, &Diagnostic> {
        let is_name = &|name: &str| settings.is_validator_name(name);
        let mentions = self.content.mentions.get().and_then(|it| it.offsets.as_deref());
        let read = || {
            let validators = self.may_request.then_some(Validators { is_name, mentions });
            self.content.module(validators, |module| self.with_opt_outs(module, settings)).map_err(
                |error| match error {
                    SyntaxError::Invalid { message, span } => Diagnostic::error(Code::SyntaxError, message)
                        .at(self.place(span))
                        .help("correct the syntax here"),
                    SyntaxError::TooDeep(span) => {
                        let message = format!("this syntax is nested past the limit of {MAX_NESTING} levels");
                        Diagnostic::error(Code::LimitExceeded, message)
                            .at(self.place(span))
                            .help("give its inner parts names of their own")
                    }
                },
            )
        };
        self.module.get_or_init(read).as_deref()
    }
}

/// The text up to the size limit, and whether the file goes on past it.
fn read_limited(system: &dyn System, path: &Path) -> io::Result<(Text, bool)> {
    let bytes = system.read(path, MAX_FILE_SIZE + 1)?;
    let is_too_large = bytes.len() as u64 > MAX_FILE_SIZE;
    Ok((decode(bytes), is_too_large))
}
