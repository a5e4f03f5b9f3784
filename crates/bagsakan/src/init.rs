//! Writes a first `bagsakan.toml`.

use std::io;
use std::path::Path;

use bagsakan_project::{Code, Diagnostic, Disk, Place, SettingsFile, display_path};

use crate::output::Replacement;
use crate::{Job, Outcome, Status, lock};

const TEMPLATE: &str = include_str!("init.toml");
const SCHEMA: &str = "node_modules/bagsakan/schema.json";

/// Where projects without a `src` keep their sources. The first that exists gets the validator file.
const OTHER_SOURCES: [&str; 7] = ["lib", "source", "app", "server", "pages", "components", "types"];

/// `Outcome::file` is the settings file.
pub fn init(job: &Job) -> Outcome {
    let path = SettingsFile::locate(&Disk, &job.folder, job.config.as_deref());
    let root = path.parent().unwrap_or(&job.folder).to_owned();
    let root = dunce::canonicalize(&root).unwrap_or(root);
    let path = root.join(path.file_name().unwrap_or_default());
    let name = display_path(&path, &job.folder);
    let error = create(&path, &root).err().map(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => Diagnostic::error(Code::SettingsExist, format!("{name} exists already"))
            .at(Place::new(&path, &"".into(), 0..0))
            .help("edit it, or delete it first"),
        _ => Diagnostic::error(Code::WriteFailed, format!("cannot write {name}: {error}"))
            .help("check that the folder exists, its permissions and the free space"),
    });
    let status = if error.is_some() { Status::Failed } else { Status::Written };
    Outcome { status, file: Some(name), root, diagnostics: error.into_iter().collect(), ..Outcome::default() }
}

fn create(path: &Path, root: &Path) -> io::Result<()> {
    if path.symlink_metadata().is_ok() {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    // A folder that is missing is more likely a slip than a new project.
    root.read_dir()?;
    let turn = lock::take_turn(root);
    Replacement::sweep(turn.iter().map(|_| path));
    Replacement::prepare(path, template(root).as_bytes()).and_then(Replacement::commit_new).map_err(|(_, error)| error)
}

fn template(root: &Path) -> String {
    // In a workspace the package may be installed further up.
    let schema = root.ancestors().map(|it| it.join(SCHEMA)).find(|it| it.is_file());
    let schema = schema.filter(|it| !it.starts_with(root)).map_or(format!("./{SCHEMA}"), |it| display_path(&it, root));
    let mut folders: Vec<&str> = OTHER_SOURCES.into_iter().filter(|it| root.join(it).is_dir()).collect();
    if folders.is_empty() || root.join("src").is_dir() {
        folders = vec!["src"];
    }
    let globs: Vec<String> = folders.iter().map(|it| format!("\"{it}/**/*.{{ts,tsx,mts,cts}}\"")).collect();
    // A checkout may have given the template other line ends.
    let template = TEMPLATE.replace("\r\n", "\n");
    template.replace("$SCHEMA", &schema).replace("\"$SOURCES\"", &globs.join(", ")).replace("$FOLDER", folders[0])
}
