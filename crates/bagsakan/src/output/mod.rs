//! What is written: the validator file and, if that is JavaScript, the declarations beside it.

mod existing;
mod replacement;

use std::path::Path;

use bagsakan_project::{Code, Diagnostic, Settings};
use bagsakan_syntax::{SyntaxError, to_declarations, to_javascript};

use self::existing::ExistingFile;
pub(crate) use self::replacement::{Replacement, WriteError};

pub(crate) fn not_convertible(error: SyntaxError) -> Diagnostic {
    let (code, reason) = match error {
        SyntaxError::Invalid { message, .. } => (Code::SyntaxError, message),
        SyntaxError::TooDeep(_) => (Code::LimitExceeded, "it is nested too deeply".to_owned()),
    };
    Diagnostic::error(code, format!("cannot turn the generated code into JavaScript: {reason}"))
        .help("generate it with a `validatorFile` that ends in `.ts`, and see what the compiler says of it")
}

/// What the files should hold.
pub(crate) struct Generated {
    pub code: String,
    pub declarations: Option<String>,
}

impl Generated {
    pub fn new(settings: &Settings, typescript: String) -> Result<Self, Diagnostic> {
        if settings.declarations_file().is_none() {
            return Ok(Self { code: typescript, declarations: None });
        }
        let code = to_javascript(&typescript).map_err(not_convertible)?;
        Ok(Self { code, declarations: Some(to_declarations(&typescript).map_err(not_convertible)?) })
    }
}

/// What the files hold.
pub(crate) struct Existing {
    code: ExistingFile,
    declarations: Option<ExistingFile>,
}

impl Existing {
    pub fn read(settings: &Settings) -> Result<Self, Diagnostic> {
        let declarations = settings.declarations_file().map(ExistingFile::read).transpose()?;
        Ok(Self { code: ExistingFile::read(&settings.validator_file)?, declarations })
    }

    fn files(&self) -> impl Iterator<Item = &ExistingFile> {
        [&self.code].into_iter().chain(&self.declarations)
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files().map(|file| file.path.as_path())
    }

    /// Each file that differs from what it should hold, with that text.
    fn stale<'a>(&'a self, generated: &'a Generated) -> impl Iterator<Item = (&'a ExistingFile, &'a String)> {
        let texts = [&generated.code].into_iter().chain(&generated.declarations);
        self.files().zip(texts).filter(|(file, text)| !file.is_same_as(text))
    }

    pub fn is_ours(&self) -> bool {
        self.files().any(ExistingFile::is_ours)
    }

    pub fn is_same_as(&self, generated: &Generated) -> bool {
        self.stale(generated).next().is_none()
    }

    /// The exported functions and schemas, sorted.
    pub fn functions(&self) -> Vec<String> {
        self.files().find(|file| file.is_ours()).map(ExistingFile::functions).unwrap_or_default()
    }

    /// Each function whose type is imported under its own name, with the module that it comes from.
    pub fn type_modules(&self) -> Vec<(String, String)> {
        self.declarations.as_ref().unwrap_or(&self.code).type_modules()
    }

    pub fn foreign_errors(&self, root: &Path) -> Vec<Diagnostic> {
        self.files().filter(|file| file.is_foreign()).map(|file| file.foreign_error(root)).collect()
    }

    pub fn stale_errors(&self, generated: &Generated, root: &Path) -> Vec<Diagnostic> {
        self.stale(generated).map(|(file, _)| file.stale_error(root)).collect()
    }

    pub fn diff(&self, generated: &Generated, root: &Path) -> String {
        self.stale(generated).map(|(file, text)| file.diff(text, root)).collect()
    }

    pub fn replacements(&self, generated: &Generated) -> Vec<Result<Replacement, WriteError>> {
        self.stale(generated).map(|(file, text)| Replacement::prepare(&file.path, text.as_bytes())).collect()
    }
}
