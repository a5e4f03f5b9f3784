//! The data files that the command line names, and the format of each.

use std::path::{Path, PathBuf};

use bagsakan::{Code, Diagnostic, Place, display_path};

use super::arguments::{Arguments, InputFormat};

pub struct Input {
    /// As it is reported.
    pub path: PathBuf,
    /// As it is opened, or `None` for standard input.
    pub source: Option<PathBuf>,
    pub format: InputFormat,
    /// Unknown for a pipe.
    pub size: Option<u64>,
}

impl Input {
    pub fn place(&self) -> Place {
        start_of(&self.path)
    }
}

fn start_of(path: &Path) -> Place {
    Place::new(path, &"".into(), 0..0)
}

/// Each file once, and an error for each that cannot be checked.
pub fn list(arguments: &Arguments, folder: &Path, root: &Path) -> (Vec<Input>, Vec<Diagnostic>) {
    let is_stdin = |name: &PathBuf| name.as_os_str() == "-";
    let (given, reads_stdin) = (arguments.input_format, arguments.data.iter().any(is_stdin));
    let mut seen = std::collections::HashSet::new();
    let (mut inputs, mut refused) = (Vec::new(), Vec::new());
    for name in arguments.data.iter().filter(|name| seen.insert(folder.join(name))) {
        if is_stdin(name) {
            let format = given.unwrap_or(InputFormat::Json);
            inputs.push(Input { path: "<stdin>".into(), source: None, format, size: None });
            continue;
        }
        let format = if reads_stdin { InputFormat::of(name).or(given) } else { given.or(InputFormat::of(name)) };
        match file(folder.join(name), format, root) {
            Ok(input) => inputs.push(input),
            Err(error) => refused.push(error),
        }
    }
    (inputs, refused)
}

fn file(source: PathBuf, format: Option<InputFormat>, root: &Path) -> Result<Input, Diagnostic> {
    // The folder is resolved as the root's is, and the file keeps its own name even if it is a link.
    let resolved = source.parent().and_then(|it| dunce::canonicalize(it).ok()).zip(source.file_name());
    let path = resolved.map_or_else(|| source.clone(), |(folder, name)| folder.join(name));
    let name = display_path(&path, root);
    let refuse = |code, message: String, help: &str| Diagnostic::error(code, message).at(start_of(&path)).help(help);
    let metadata = std::fs::metadata(&source).map_err(|error| {
        refuse(Code::UnreadableFile, format!("cannot read {name}: {error}"), "check that it exists and may be read")
    })?;
    if metadata.is_dir() {
        return Err(refuse(Code::UnreadableFile, format!("{name} is a folder"), "name the files in it"));
    }
    let format = format.ok_or_else(|| {
        let help = "give `--input-format`: json, jsonc, jsonl, yaml or toml";
        refuse(Code::InvalidCommand, format!("the name of {name} does not tell its format"), help)
    })?;
    Ok(Input { path, source: Some(source), format, size: metadata.is_file().then_some(metadata.len()) })
}
