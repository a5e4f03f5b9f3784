//! Reads a caller's options. An unknown one is refused, since a setting put in the wrong place would do nothing.

use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

use bagsakan::in_memory::Wanted;
use bagsakan::{Action, Code, Compilers, Diagnostic, Job, Kind};
use serde::Deserialize;
use serde_json::Value;

/// The compilers of the plugins. They end with this process, and do not keep it from ending.
static RESIDENT: LazyLock<Compilers> = LazyLock::new(|| {
    let mut compilers = compilers();
    compilers.on_progress = Some(|progress| _ = writeln!(std::io::stderr(), "bagsakan: {progress}"));
    compilers
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Generate {
    cwd: PathBuf,
    config_file: Option<PathBuf>,
    config: Option<Value>,
    deny_warnings: Option<bool>,
    write: Option<bool>,
    force: Option<bool>,
    /// Set by the plugins, which run again and again.
    is_resident: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Compile {
    cwd: PathBuf,
    config_file: Option<PathBuf>,
    config: Option<Value>,
    deny_warnings: Option<bool>,
    r#type: String,
    from: Option<String>,
    kinds: Option<Vec<String>>,
}

pub fn generate(text: &str) -> Result<Job, Diagnostic> {
    let Generate { cwd, config_file, config, deny_warnings, write, force, is_resident } = read(text)?;
    let action = if write == Some(false) { Action::Preview } else { Action::Generate };
    Ok(Job {
        action,
        list_inputs: true,
        force: force.unwrap_or(false),
        compilers: if is_resident == Some(true) { RESIDENT.clone() } else { compilers() },
        ..job(cwd, config_file, config, deny_warnings)?
    })
}

pub fn compile(text: &str) -> Result<(Job, Vec<Wanted>), Diagnostic> {
    let Compile { cwd, config_file, config, deny_warnings, r#type, from, kinds } = read(text)?;
    let kinds = match kinds {
        Some(names) => names.iter().map(|name| kind_named(name)).collect::<Result<_, _>>()?,
        None => Kind::ALL.to_vec(),
    };
    let wanted =
        |kind: Kind| Wanted { function: kind.name().into(), kind, type_name: r#type.clone(), from: from.clone() };
    let wanted = Kind::ALL.into_iter().filter(|kind| kinds.contains(kind)).map(wanted).collect();
    Ok((job(cwd, config_file, config, deny_warnings)?, wanted))
}

pub fn cannot_start(error: std::io::Error) -> Diagnostic {
    Diagnostic::error(Code::UnreadableFile, format!("cannot start: {error}"))
        .help("check the limits on memory and threads")
}

fn job(
    cwd: PathBuf,
    config: Option<PathBuf>,
    overrides: Option<Value>,
    deny_warnings: Option<bool>,
) -> Result<Job, Diagnostic> {
    let folder = dunce::canonicalize(&cwd).map_err(|error| wrong("cwd", format!("{}: {error}", cwd.display())))?;
    Ok(Job {
        folder,
        config,
        overrides: overrides.unwrap_or_default(),
        deny_warnings: deny_warnings.unwrap_or(false),
        compilers: compilers(),
        ..Job::default()
    })
}

/// They run under the Node that has loaded this addon, unless the host is another program, such as Electron or Bun.
fn compilers() -> Compilers {
    let mut compilers = Compilers::default();
    compilers.node = std::env::current_exe().ok().filter(|it| it.file_stem().is_some_and(|name| name == "node"));
    compilers
}

fn kind_named(name: &str) -> Result<Kind, Diagnostic> {
    Kind::ALL.into_iter().find(|kind| kind.name() == name).ok_or_else(|| {
        wrong("kinds", format!("`{name}` is no kind"))
            .help(format!("the kinds are {}", Kind::ALL.map(Kind::name).join(", ")))
    })
}

fn read<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Diagnostic> {
    // By way of a value, so that an error does not give a column in text that the caller never wrote.
    let options: Value = serde_json::from_str(text).map_err(|error| wrong("options", error))?;
    serde_path_to_error::deserialize(options).map_err(|error| wrong(&error.path().to_string(), error.inner()))
}

fn wrong(option: &str, cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Code::InvalidCommand, format!("wrong option `{option}`: {cause}"))
}
