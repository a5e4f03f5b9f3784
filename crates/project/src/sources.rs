//! Which files are scanned for requests, and what to advise where there are none.

use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic};
use crate::globs::{Glob, Listing, Selection};
use crate::paths::{display_path, in_node_modules, is_javascript, is_script};
use crate::settings::{Settings, SourceOrigin};
use crate::system::{EntryKind, System, Walk, Walked};
use crate::tsconfig::{Setup, Tsconfig, is_for_deno};

/// How far below a monorepo's root its packages are looked for.
const PACKAGE_DEPTH: usize = 4;
const MAX_NAMED_PACKAGES: usize = 8;

/// Where builds go, for a project that has no tsconfig to say so.
const BUILD_FOLDERS: [&str; 4] = ["dist", "build", "out", "coverage"];

pub(crate) struct Sources {
    /// Sorted.
    pub files: Vec<PathBuf>,
    /// Those that were looked into.
    pub folders: Vec<PathBuf>,
    pub warnings: Vec<Diagnostic>,
    /// The error to give if nothing asks for a function. At a monorepo's root, the only sources are some tools' settings.
    pub unless_requested: Option<Diagnostic>,
}

/// Fails as a run would if the settings lead to no sources.
pub fn check_sources(settings: &Settings) -> Result<(), Diagnostic> {
    let sources = Sources::find(settings, &Setup::find(settings)?.configs)?;
    sources.unless_requested.map_or(Ok(()), Err)
}

impl Sources {
    pub fn find(settings: &Settings, configs: &[Tsconfig]) -> Result<Self, Diagnostic> {
        let is_from_tsconfig = settings.source_origin == SourceOrigin::Tsconfig;
        let Listing { mut files, folders, unreadable } = match is_from_tsconfig {
            true => included(settings, configs),
            false => settings.sources.list(&*settings.system, |path| is_script(path) || is_named(settings, path)),
        };
        if let Some(folder) = unreadable.iter().find(|it| !settings.sources.leaves_out(it)) {
            let message = format!("cannot read the folder {}: permission denied", display_path(folder, &settings.root));
            let error = Diagnostic::error(Code::UnreadableFile, message);
            return Err(error.help("make it readable, or leave it out of `sourceFiles` with `!`"));
        }
        let is_inside = |path: &Path| !in_node_modules(path.strip_prefix(&settings.root).unwrap_or(path));
        files.retain(|path| !settings.is_output(path) && is_inside(path));
        files.retain(|path| !(settings.is_secondary(path) && is_compiled(&*settings.system, path)));
        let others: Vec<PathBuf> = files.extract_if(.., |path| !is_script(path)).collect();

        let packages = match is_from_tsconfig || files.is_empty() {
            true => packages_below(&*settings.system, &settings.root),
            false => Vec::new(),
        };
        files.retain(|path| !packages.iter().any(|package| path.starts_with(package)));
        if files.is_empty() && settings.needs_sources {
            return Err(no_sources(settings, &packages, &others));
        }
        let is_monorepo = !packages.is_empty() && files.iter().all(|it| it.parent() == Some(&settings.root));
        let unless_requested = is_monorepo.then(|| no_sources(settings, &packages, &others));
        Ok(Self { files, folders, warnings: of_other_kinds(settings, &others), unless_requested })
    }
}

/// Whether a file is JavaScript that was compiled from the TypeScript beside it.
fn is_compiled(system: &dyn System, path: &Path) -> bool {
    let sources: &[&str] = match path.extension().and_then(|it| it.to_str()) {
        Some("js" | "jsx") => &["ts", "tsx"],
        Some("mjs") => &["mts"],
        Some("cjs") => &["cts"],
        _ => &[],
    };
    sources.iter().any(|it| system.is_file(&path.with_extension(it)))
}

/// Whether a glob of `sourceFiles` spells out a file's extension, as `*.mdx` and `*.{ts,mdx}` do and `**` does not.
fn is_named(settings: &Settings, path: &Path) -> bool {
    let endings = settings.sources_text.0.iter().filter(|it| !it.starts_with('!'));
    let mut words = endings
        .filter_map(|it| it.rsplit('/').next()?.split_once('.'))
        .flat_map(|(_, it)| it.split(['.', '{', ',', '}']));
    path.extension().is_some_and(|extension| words.any(|it| extension == it))
}

/// A warning for each extension among files that cannot be sources.
fn of_other_kinds(settings: &Settings, files: &[PathBuf]) -> Vec<Diagnostic> {
    let mut examples: Vec<&PathBuf> = files.iter().collect();
    examples.sort_by_key(|it| it.extension());
    examples.dedup_by_key(|it| it.extension());
    let warning = |path: &PathBuf| {
        let (extension, example) = (path.extension().unwrap_or_default(), display_path(path, &settings.root));
        let message = format!("`.{}` files, such as {example}, are not scanned for requests", extension.display());
        Diagnostic::error(Code::IgnoredSource, message).warning().at(settings.sources_text.1.clone()).help(
            "sources are TypeScript, JavaScript, Vue, Svelte and Astro; pin what other files use with `bagsakan add`",
        )
    };
    examples.into_iter().map(warning).collect()
}

/// What the tsconfigs include below the root. Hidden folders are left out, as frameworks generate into them.
fn included(settings: &Settings, configs: &[Tsconfig]) -> Listing {
    let (system, root) = (&*settings.system, &settings.root);
    let mut all = Listing::default();
    for config in configs {
        let Listing { files, folders, unreadable } = if !config.paths_read.is_empty() {
            config.included(system, |path| is_script(path) && (config.allows_javascript || !is_javascript(path)))
        } else if system.is_file(&root.join("package.json")) || is_for_deno(system, root) {
            let exclude = BUILD_FOLDERS.iter().flat_map(|it| Glob::new(root, it)).collect();
            Selection { exclude, ..Selection::below(root) }.list(system, is_script)
        } else {
            // Nothing says that this folder is a project.
            Listing::default()
        };
        all.files.extend(files);
        all.folders.extend(folders);
        all.unreadable.extend(unreadable);
    }
    let is_own = |path: &PathBuf| {
        let is_hidden = |below: &Path| below.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        path.strip_prefix(root).is_ok_and(|below| !is_hidden(below)) && !settings.sources.leaves_out(path)
    };
    all.files.retain(is_own);
    all.unreadable.retain(is_own);
    crate::paths::sort(&mut all.files);
    all.files.dedup();
    all
}

/// The folders below the root that are packages of their own, sorted.
fn packages_below(system: &dyn System, root: &Path) -> Vec<PathBuf> {
    let mut packages = Vec::new();
    system.walk(root, PACKAGE_DEPTH, &mut |Walked { path, kind, depth }| {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        if depth == 0 || kind != EntryKind::Folder {
            return Walk::Continue;
        }
        if name == b"node_modules" || name.starts_with(b".") {
            return Walk::Skip;
        }
        // One that only sets `type` makes no package.
        let is_package =
            |manifest: serde_json::Value| manifest.as_object().is_some_and(|it| it.keys().any(|key| key != "type"));
        if !system.read_json(&path.join("package.json")).is_some_and(is_package) {
            return Walk::Continue;
        }
        packages.push(path.to_owned());
        Walk::Skip
    });
    packages.sort_unstable();
    packages
}

/// `others` are the files that match, and are of no kind that is read.
fn no_sources(settings: &Settings, packages: &[PathBuf], others: &[PathBuf]) -> Diagnostic {
    let (globs, place) = &settings.sources_text;
    let message = match settings.source_origin {
        SourceOrigin::Tsconfig if !packages.is_empty() => {
            "this folder holds packages, and no sources of its own".into()
        }
        SourceOrigin::Tsconfig => "there are no sources under `src`, and no tsconfig includes others".into(),
        _ => format!("`sourceFiles` matches no file: \"{}\"", globs.join("\", \"")),
    };
    let help = if !others.is_empty() {
        "sources are TypeScript, JavaScript, Vue, Svelte and Astro files".into()
    } else if let Some(advice) = advice_on_working_folder(settings).or_else(|| advice_on_packages(settings, packages)) {
        advice
    } else {
        format!("set `sourceFiles` in bagsakan.toml; its globs start at {}", settings.root.display())
    };
    Diagnostic::error(Code::NoSources, message).at(place.clone()).help(help)
}

/// For settings that were written for the original bagsakan, whose paths start at the working folder.
fn advice_on_working_folder(settings: &Settings) -> Option<String> {
    let folder = Some(&settings.working_folder).filter(|it| **it != settings.root)?;
    let globs = settings.sources_text.0.iter().map(String::as_str).filter(|it| !it.starts_with('!'));
    let default = (settings.source_origin != SourceOrigin::Setting).then_some("src/**");
    let glob = globs.chain(default).find(|glob| {
        let selection = Selection { include: Glob::new(folder, glob).into_iter().collect(), exclude: Vec::new() };
        !selection.list(&*settings.system, is_script).files.is_empty()
    })?;
    // Without a settings file there is nothing to move.
    settings.system.is_file(&settings.path).then(|| {
        format!(
            "\"{glob}\" matches from the working folder, but paths start at the folder of {}; \
             move that file here, or start `sourceFiles` and `validatorFile` with \"{}/\"",
            display_path(&settings.path, folder),
            display_path(folder, &settings.root),
        )
    })
}

fn advice_on_packages(settings: &Settings, packages: &[PathBuf]) -> Option<String> {
    let shown = |it: &PathBuf| display_path(it, &settings.working_folder);
    let has_sources = |it: &&PathBuf| {
        settings.system.is_folder(&it.join("src")) || settings.system.is_file(&it.join("tsconfig.json"))
    };
    let example = shown(packages.iter().find(has_sources).or(packages.first())?);
    let example = if example.contains(' ') { format!("\"{example}\"") } else { example };
    let mut names: Vec<String> = packages.iter().take(MAX_NAMED_PACKAGES).map(shown).collect();
    names.extend(
        packages.get(MAX_NAMED_PACKAGES..).filter(|it| !it.is_empty()).map(|it| format!("and {} more", it.len())),
    );
    Some(format!(
        "each package gets a validator file of its own ({}); run bagsakan in one, or from here `bagsakan --config {example}`",
        names.join(", ")
    ))
}
