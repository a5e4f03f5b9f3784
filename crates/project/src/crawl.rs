//! Gathers the files of the whole program, as the compiler would.
//!
//! Any of them may add to a global or augment a module, so all are read and surveyed. Few are parsed.

use std::path::{Path, PathBuf};

use bagsakan_syntax::Specifier;
use rayon::prelude::*;

use crate::file::Role;
use crate::paths::{folder_of, in_node_modules, join};
use crate::resolve::{Resolver, Target};
use crate::{Cache, File, FileId, Program, Settings, display_path};

pub(crate) struct Entry {
    pub path: PathBuf,
    pub role: Role,
    pub project: usize,
}

impl Entry {
    /// The entry for a file that `importer` leads to.
    pub fn reached(target: &Target, importer: &File) -> Self {
        let is_package = target.is_package || importer.is_external() || in_node_modules(&target.path);
        Self {
            path: target.path.clone(),
            role: if is_package { Role::Package } else { Role::Project },
            project: importer.project,
        }
    }
}

/// The referenced project that includes a file, if there are several to choose from.
pub(crate) fn owner(resolvers: &[Resolver], path: &Path) -> Option<usize> {
    resolvers.iter().position(|resolver| resolvers.len() == 1 || resolver.config.includes(path))
}

fn load(entry: &Entry, resolvers: &[Resolver], settings: &Settings, cache: Option<&Cache>) -> (File, Vec<Target>) {
    let project = owner(resolvers, &entry.path).unwrap_or(entry.project);
    let mut file = File::read(&entry.path, entry.role, project, settings, cache);
    let (resolver, survey) = (&resolvers[project], &file.survey);
    file.targets = survey.imports.iter().map(|it| resolver.resolve(&entry.path, &it.text, it.mode)).collect();
    let by_path = survey.referenced_paths.iter().filter_map(|name| {
        let path = join(folder_of(&entry.path), name);
        if settings.system.is_file(&path) {
            Some(Target { path, is_package: false })
        } else {
            resolver.resolve(&entry.path, &format!("./{name}"), None)
        }
    });
    let referenced = by_path
        .chain(survey.referenced_types.iter().filter_map(|name| resolver.resolve_types(&entry.path, name)))
        .collect();
    let is_output = |target: &Target| target.path.as_os_str() == settings.output_module.as_os_str();
    file.may_request |= entry.role == Role::Source && file.targets.iter().flatten().any(is_output);
    if file.may_request {
        // The result is kept in the file; here it is only made in parallel.
        let _ = file.module(settings);
    }
    (file, referenced)
}

impl Program {
    /// Adds `entries` and all that they lead to, a wave at a time so that ids do not depend on threads.
    pub(crate) fn crawl(&self, mut entries: Vec<Entry>) {
        // The project's own files go first: one that a package leads to as well is still the project's.
        let mut packages = Vec::new();
        while !entries.is_empty() || !packages.is_empty() {
            packages.extend(entries.extract_if(.., |entry| entry.role == Role::Package));
            let mut wave = std::mem::take(if entries.is_empty() { &mut packages } else { &mut entries });
            let mut next = self.files.len() as u32;
            wave.retain(|entry| {
                let mut ids = self.ids.borrow_mut();
                let is_new = *ids.entry(entry.path.clone().into_os_string()).or_insert(FileId(next)) == FileId(next);
                next += u32::from(is_new);
                is_new
            });
            let (resolvers, settings, cache) = (&self.resolvers, &self.settings, self.cache.as_ref());
            let loaded: Vec<_> = wave.par_iter().map(|entry| load(entry, resolvers, settings, cache)).collect();
            for (file, referenced) in loaded {
                self.trace_imports(&file);
                let targets = file.targets.iter().flatten().chain(&referenced);
                entries.extend(targets.filter(|it| self.id_of(&it.path).is_none()).map(|it| Entry::reached(it, &file)));
                self.add_file(file);
            }
        }
    }

    /// The file that an import leads to, and whether it gets there by a package's name.
    pub(crate) fn imported_file(&self, importer: FileId, specifier: &Specifier) -> Option<(FileId, bool)> {
        let file = self.file(importer);
        let surveyed = file.survey.imports.binary_search_by_key(&specifier.span.start, |it| it.span.start);
        let target = match surveyed.ok().filter(|&at| file.survey.imports[at].mode == specifier.mode) {
            Some(at) => file.targets.get(at)?.clone()?,
            None => self.resolvers[file.project].resolve(&file.path, &specifier.text, specifier.mode)?,
        };
        self.reach(&target, file)
    }

    /// As `imported_file`, for JSON. No such file adds to a global, so it is read only when a type needs it.
    pub(crate) fn imported_json(&self, importer: FileId, specifier: &Specifier) -> Option<(FileId, bool)> {
        let file = self.file(importer);
        self.reach(&self.resolvers[file.project].resolve_json(&file.path, &specifier.text, specifier.mode)?, file)
    }

    fn reach(&self, target: &Target, importer: &File) -> Option<(FileId, bool)> {
        if self.id_of(&target.path).is_none() {
            self.crawl(vec![Entry::reached(target, importer)]);
        }
        Some((self.id_of(&target.path)?, target.is_package))
    }

    fn trace_imports(&self, file: &File) {
        let Some(trace) = &self.trace else { return };
        let shown = |path: &Path| display_path(path, &self.settings.root);
        for (import, target) in file.survey.imports.iter().zip(&file.targets) {
            let target = target.as_ref().map_or("no TypeScript file".into(), |it| shown(&it.path));
            trace.borrow_mut().push(format!("resolved '{}' in {} to {target}", import.text, shown(&file.path)));
        }
    }
}
