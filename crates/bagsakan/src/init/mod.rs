//! Writes a first `bagsakan.toml`, and keeps Prettier away from the validator file.

mod prettier;

use std::io;
use std::path::Path;
use std::sync::Arc;

use bagsakan_project::{Code, Diagnostic, Disk, Place, Settings, SettingsFile, check_sources, display_path};

use crate::job::{Job, Outcome, Status};
use crate::lock;
use crate::output::{Replacement, WriteError};

const TEMPLATE: &str = include_str!("template.toml");
const SCHEMA: &str = "node_modules/bagsakan/schema.json";
const SOURCES: &str = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}";

/// Where sources are likely to be if neither `src` nor a tsconfig tells. The first that exists gets the validator file.
const OTHER_SOURCES: [&str; 7] = ["lib", "source", "app", "server", "pages", "components", "types"];

/// `Outcome::file` is the settings file, and `Outcome::edited` lists the files that tell Prettier what to ignore.
pub fn init(job: &Job) -> Outcome {
    let path = SettingsFile::locate(&Disk, &job.folder, job.config.as_deref());
    let root = path.parent().unwrap_or(&job.folder).to_owned();
    let root = dunce::canonicalize(&root).unwrap_or(root);
    let path = root.join(path.file_name().unwrap_or_default());
    let mut outcome = Outcome { file: Some(display_path(&path, &job.folder)), root, ..Outcome::default() };
    match create(job, &path, &mut outcome) {
        Ok(()) => outcome.status = Status::Written,
        Err((path, error)) => {
            let name = display_path(&path, &job.folder);
            outcome.diagnostics = vec![match error.kind() {
                io::ErrorKind::AlreadyExists => {
                    Diagnostic::error(Code::SettingsExist, format!("{name} exists already"))
                        .at(Place::new(&path, &"".into(), 0..0))
                        .help("edit it, or delete it first")
                }
                _ => Diagnostic::error(Code::WriteFailed, format!("cannot write {name}: {error}"))
                    .help("check that the folder exists, its permissions and the free space"),
            }];
        }
    }
    outcome
}

fn create(job: &Job, path: &Path, outcome: &mut Outcome) -> Result<(), WriteError> {
    let root = outcome.root.clone();
    if path.symlink_metadata().is_ok() {
        return Err((path.to_owned(), io::ErrorKind::AlreadyExists.into()));
    }
    // A folder that is missing is more likely a slip than a new project.
    root.read_dir().map_err(|error| (path.to_owned(), error))?;
    let turn = lock::take_turn(&root);
    Replacement::sweep(turn.iter().map(|_| path));

    let layout = Layout::of(&root, default_settings(job, path), &mut outcome.diagnostics);
    let ignores = prettier::ignore_files(&root, &root.join(&layout.output))?;
    let settings = Replacement::prepare(path, layout.settings_text(&root).as_bytes())?;
    let prepared = ignores.iter().map(|(path, bytes)| Replacement::prepare(path, bytes)).collect::<Result<_, _>>()?;
    settings.commit_new()?;
    Replacement::commit_all(prepared).inspect_err(|_| _ = std::fs::remove_file(path))?;
    outcome.edited = ignores.iter().map(|(path, _)| display_path(path, &job.folder)).collect();
    Ok(())
}

fn default_settings(job: &Job, path: &Path) -> Option<Settings> {
    SettingsFile::open(Arc::new(Disk), &job.folder, Some(path), true).ok()?.settings(&[]).ok()
}

struct Layout {
    /// The folders that `sourceFiles` has to name. There are none if its default serves.
    folders: Vec<&'static str>,
    output: String,
}

impl Layout {
    /// Keeps to the defaults wherever they find sources, so that `init` changes no result.
    fn of(root: &Path, defaults: Option<Settings>, warnings: &mut Vec<Diagnostic>) -> Self {
        let lack = defaults.as_ref().and_then(|it| check_sources(it).err()).filter(|it| it.code == Code::NoSources);
        if let Some(defaults) = defaults.filter(|_| lack.is_none()) {
            return Self { folders: Vec::new(), output: display_path(&defaults.validator_file, root) };
        }
        let is_used = |name: &&str| root.join(name).is_dir() && !root.join(name).join("package.json").exists();
        let folders: Vec<&str> = OTHER_SOURCES.into_iter().filter(is_used).filter(|_| !is_used(&"src")).collect();
        warnings.extend(lack.filter(|_| folders.is_empty()).map(Diagnostic::warning));
        Self { output: format!("{}/validators.ts", folders.first().unwrap_or(&"src")), folders }
    }

    fn settings_text(&self, root: &Path) -> String {
        // In a workspace the package may be installed further up.
        let schema = root.ancestors().map(|it| it.join(SCHEMA)).find(|it| it.is_file());
        let schema = schema.filter(|it| !it.starts_with(root));
        let schema = schema.map_or(format!("./{SCHEMA}"), |it| display_path(&it, root));
        let folder = self.output.trim_end_matches("validators.ts");
        let globs: Vec<String> = self.folders.iter().map(|it| format!("\"{it}/{SOURCES}\"")).collect();
        let sources = match &globs[..] {
            [] => format!("# sourceFiles = [\"{folder}**\", \"!**/*.test.ts\"]"),
            [glob] => format!("sourceFiles = [{glob}]"),
            _ => format!("sourceFiles = [\n  {},\n]", globs.join(",\n  ")),
        };
        // A checkout may have given the template other line ends.
        let template = TEMPLATE.replace("\r\n", "\n");
        let template = template.replace("$SOURCES", &sources).replace("$OUTPUT", &self.output);
        template.replace("$FOLDER", folder).replace("$SCHEMA", &schema)
    }
}
