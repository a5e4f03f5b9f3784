//! Reads a tsconfig, with what it extends and the projects that it references.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use nodejs_semver::Version;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{ModuleResolution, Tsconfig};
use crate::globs::{Glob, Selection};
use crate::paths::{folder_of, is_relative, join};
use crate::resolve::resolve_tsconfig;
use crate::text::parse_json;
use crate::{Code, Diagnostic, Place, Settings, System};

/// The compiler whose defaults apply where none is installed.
const DEFAULT_COMPILER: (u64, u64, u64) = (5, 9, 3);

const JSCONFIG: &str = "jsconfig.json";

/// How the values of these options start. Only that is checked, so that a later compiler's `node24` passes.
const MODULE_OPTIONS: [(&str, &[&str]); 2] = [
    ("module", &["none", "commonjs", "amd", "umd", "system", "es", "node", "preserve"]),
    ("moduleResolution", &["classic", "node", "bundler"]),
];

/// The project's compiler, and its options.
pub(crate) struct Setup {
    /// The folder of the `typescript` package.
    pub compiler: Option<PathBuf>,
    pub version: Version,
    /// The tsconfig, then those that it references.
    pub configs: Vec<Tsconfig>,
}

impl Setup {
    pub fn find(Settings { system, root, tsconfig, .. }: &Settings) -> Result<Self, Diagnostic> {
        let compiler = root.ancestors().map(|it| join(it, "node_modules/typescript")).find(|it| system.is_folder(it));
        let version = compiler
            .as_ref()
            .and_then(|it| Version::parse(system.read_json(&it.join("package.json"))?["version"].as_str()?).ok());
        let version = version.unwrap_or(DEFAULT_COMPILER.into());
        let configs = match tsconfig.clone().or_else(|| nearest_tsconfig(&**system, root)) {
            Some(path) => load_projects(system, &path, version.major)?,
            None => vec![Tsconfig::fallback(&**system, root)],
        };
        Ok(Self { compiler, version, configs })
    }
}

/// A `jsconfig.json` is a tsconfig that allows JavaScript.
fn nearest_tsconfig(system: &dyn System, folder: &Path) -> Option<PathBuf> {
    let candidates = |folder: &Path| ["tsconfig.json", JSCONFIG].map(|name| folder.join(name));
    folder.ancestors().flat_map(candidates).find(|it| system.is_file(it))
}

/// The tsconfig at `path`, then those that it references, however indirectly.
fn load_projects(system: &Arc<dyn System>, path: &Path, compiler_major: u64) -> Result<Vec<Tsconfig>, Diagnostic> {
    let (mut paths, mut projects) = (vec![path.to_owned()], Vec::new());
    while let Some(path) = paths.get(projects.len()).cloned() {
        let mut layers = Layers {
            system,
            folder: folder_of(&path).to_owned(),
            values: FxHashMap::default(),
            paths_read: Vec::new(),
        };
        let json = layers.read(&path, &mut Vec::new())?;
        for reference in json["references"].as_array().into_iter().flatten().filter_map(|it| it["path"].as_str()) {
            let target = join(&layers.folder, reference);
            let target = if system.is_folder(&target) { target.join("tsconfig.json") } else { target };
            if system.is_file(&target) && !paths.contains(&target) {
                paths.push(target);
            }
        }
        projects.push(layers.finish(compiler_major));
    }
    Ok(projects)
}

/// Options and file lists after `extends`, each with the folder of the file that set it.
struct Layers<'s> {
    system: &'s Arc<dyn System>,
    folder: PathBuf,
    values: FxHashMap<String, (Value, PathBuf)>,
    paths_read: Vec<PathBuf>,
}

impl Layers<'_> {
    fn read(&mut self, path: &Path, chain: &mut Vec<PathBuf>) -> Result<Value, Diagnostic> {
        let invalid = |message: String| Diagnostic::error(Code::InvalidTsconfig, message);
        let text: Arc<str> = match self.system.read_text(path) {
            Ok(text) => text.content.into(),
            Err(error) => {
                return Err(invalid(format!("cannot read {}: {error}", path.display())).help("check its permissions"));
            }
        };
        let json = parse_json(&text).map_err(|error| {
            let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
            let at = line + error.column().saturating_sub(1);
            let cause = error.to_string();
            invalid(format!("the tsconfig is not valid JSON: {}", cause.split(" at line ").next().unwrap_or_default()))
                .at(Place::new(path, &text, at..at + 1))
                .help("correct it, or name another file in the `tsconfig` setting")
        })?;
        let place_of = |word: &str| {
            Place::new(path, &text, text.find(&format!("\"{word}\"")).map_or(0..0, |at| at..at + word.len() + 2))
        };
        for (key, starts) in MODULE_OPTIONS {
            let is_known = |value: &&str| {
                starts.iter().any(|it| value.to_lowercase().starts_with(it))
                    && value.chars().all(|c| c.is_ascii_alphanumeric())
            };
            if let Some(value) = json["compilerOptions"][key].as_str().filter(|it| !is_known(it)) {
                let error = invalid(format!("`{value}` is no value of `{key}`, which decides how imports resolve"));
                return Err(error.at(place_of(value)).help("for example: \"nodenext\""));
            }
        }
        chain.push(path.to_owned());
        self.paths_read.push(path.to_owned());
        for base in strings(&json["extends"]) {
            let found = if is_relative(base) {
                [base.to_owned(), format!("{base}.json")]
                    .iter()
                    .map(|it| join(folder_of(path), it))
                    .find(|it| self.system.is_file(it))
            } else {
                resolve_tsconfig(self.system, folder_of(path), base)
            };
            let Some(found) = found else {
                let error = invalid(format!("cannot find `{base}`, which the tsconfig extends"));
                let help = match base.split('/').any(|it| it.starts_with('.') && it.len() > 2) {
                    true => "if a framework writes it, run that first, as with `svelte-kit sync`; or correct the path",
                    false => "install the package, or correct the path",
                };
                return Err(error.at(place_of(base)).help(help));
            };
            if chain.contains(&found) {
                return Err(invalid(format!("the tsconfig extends itself through `{base}`"))
                    .at(place_of(base))
                    .help("break the circle"));
            }
            self.read(&found, chain)?;
        }
        chain.pop();
        let lists = ["files", "include", "exclude"].into_iter().filter_map(|key| Some((key, json.get(key)?)));
        let options =
            json["compilerOptions"].as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value));
        for (key, value) in lists.chain(options) {
            self.values.insert(key.to_owned(), (value.clone(), folder_of(path).to_owned()));
        }
        Ok(json)
    }

    fn get(&self, key: &str) -> Option<&(Value, PathBuf)> {
        self.values.get(key).filter(|(value, _)| !value.is_null())
    }

    fn word(&self, key: &str) -> Option<String> {
        self.get(key)?.0.as_str().map(str::to_lowercase)
    }

    fn flag(&self, key: &str) -> Option<bool> {
        self.get(key)?.0.as_bool()
    }

    fn words(&self, key: &str) -> Option<Vec<String>> {
        Some(strings(&self.get(key)?.0).map(String::from).collect())
    }

    /// The folder that a path is relative to, and the rest of it.
    fn anchor<'a>(&'a self, folder: &'a Path, path: &'a str) -> (&'a Path, &'a str) {
        path.strip_prefix("${configDir}").map_or((folder, path), |rest| (&self.folder, rest.trim_start_matches('/')))
    }

    fn anchored<T>(&self, key: &str, make: impl Fn(&Path, &str) -> T) -> Option<Vec<T>> {
        let (value, folder) = self.get(key)?;
        Some(strings(value).map(|it| self.anchor(folder, it)).map(|(folder, path)| make(folder, path)).collect())
    }

    fn globs(&self, key: &str) -> Option<Vec<Glob>> {
        Some(
            self.anchored(key, Glob::from_tsconfig)?
                .into_iter()
                .flatten()
                .map(|it| it.spelled(&**self.system))
                .collect(),
        )
    }

    fn finish(self, compiler_major: u64) -> Tsconfig {
        let module = self.word("module");
        let is_jsconfig = self.paths_read.first().is_some_and(|it| it.ends_with(JSCONFIG));
        let has_old_defaults = compiler_major < 6;
        let old_target = self.word("target").is_none_or(|target| target == "es5" || target == "es3");
        let emits_commonjs = module.as_deref().map_or(has_old_defaults && old_target, |it| it == "commonjs");
        let resolution = match self.word("moduleResolution").as_deref() {
            Some("node16" | "nodenext") => ModuleResolution::Node16,
            Some("node" | "node10" | "classic") => ModuleResolution::Node10,
            None if module.as_deref().is_some_and(|it| it.starts_with("node")) => ModuleResolution::Node16,
            None if emits_commonjs && has_old_defaults => ModuleResolution::Node10,
            _ => ModuleResolution::Bundler,
        };
        let implied_target = has_old_defaults.then_some(match module.as_deref() {
            Some("node16" | "node18") => "es2022",
            Some("node20") => "es2023",
            Some("nodenext") => "esnext",
            _ => "es5",
        });
        let base_url = self.anchored("baseUrl", join).and_then(|mut it| it.pop());
        let paths = self.get("paths").and_then(|(value, folder)| {
            let target = |it: &str| {
                let (folder, path) = self.anchor(base_url.as_deref().unwrap_or(folder), it);
                join(folder, path)
            };
            Some(
                value
                    .as_object()?
                    .iter()
                    .map(|(key, targets)| (key.clone(), strings(targets).map(target).collect()))
                    .collect(),
            )
        });
        let files = self.anchored("files", join);
        let everything = || Glob::from_tsconfig(&self.folder, "**/*").into_iter().filter(|_| files.is_none()).collect();
        let outputs = || ["outDir", "declarationDir"].into_iter().filter_map(|key| self.globs(key)).flatten().collect();
        let selection = Selection {
            include: self.globs("include").unwrap_or_else(everything),
            exclude: self.globs("exclude").unwrap_or_else(outputs),
        };
        Tsconfig {
            resolution,
            emits_commonjs,
            ignores_exports: resolution == ModuleResolution::Node10
                || self.flag("resolvePackageJsonExports") == Some(false),
            paths: paths.unwrap_or_default(),
            base_url,
            root_dirs: self.anchored("rootDirs", join).unwrap_or_default(),
            module_suffixes: self.words("moduleSuffixes").unwrap_or_default(),
            conditions: self.words("customConditions").unwrap_or_default(),
            types: self
                .words("types")
                .or_else(|| (!has_old_defaults).then(Vec::new))
                .filter(|it| !it.contains(&"*".into())),
            type_roots: self.anchored("typeRoots", join),
            lib: self.words("lib"),
            target: self.word("target").or(implied_target.map(String::from)),
            allows_javascript: self.flag("allowJs").unwrap_or(is_jsconfig || self.flag("checkJs") == Some(true)),
            no_lib: self.flag("noLib") == Some(true),
            replaces_libraries: self.flag("libReplacement").unwrap_or(has_old_defaults),
            imports_json: self.flag("resolveJsonModule").unwrap_or(
                resolution == ModuleResolution::Bundler || matches!(module.as_deref(), Some("node20" | "nodenext")),
            ),
            out_dirs: ["declarationDir", "outDir"]
                .iter()
                .filter_map(|key| self.anchored(key, join))
                .flatten()
                .collect(),
            root_dir: self.anchored("rootDir", join).and_then(|mut it| it.pop()).unwrap_or_else(|| self.folder.clone()),
            reads_built_references: self.flag("disableSourceOfProjectReferenceRedirect") == Some(true),
            imports_ts_extensions: ["allowImportingTsExtensions", "rewriteRelativeImportExtensions"]
                .iter()
                .any(|key| self.flag(key) == Some(true)),
            unchecked_indexes: self.flag("noUncheckedIndexedAccess") == Some(true),
            exact_optional: self.flag("exactOptionalPropertyTypes") == Some(true),
            forces_modules: self
                .word("moduleDetection")
                .map_or(resolution == ModuleResolution::Node16, |it| it == "force"),
            includes_all: files.is_none() && self.get("include").is_none(),
            files: files.unwrap_or_default(),
            selection,
            folder: self.folder,
            paths_read: self.paths_read,
        }
    }
}

/// The strings of a list, or the one string.
fn strings(value: &Value) -> impl Iterator<Item = &str> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().filter_map(Value::as_str)
}
