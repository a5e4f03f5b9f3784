//! Makes the program: finds its tsconfig and its first files, and has the rest crawled.

use std::cell::{Cell, RefCell};
use std::ffi::OsString;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::crawl::{Entry, owner};
use crate::file::Role;
use crate::globs::Listing;
use crate::names::Names;
use crate::paths::is_typescript;
use crate::resolve::{Builds, Resolver, Target};
use crate::settings::SourceOrigin;
use crate::sources::Sources;
use crate::tsconfig::Setup;
use crate::{Cache, Diagnostic, File, FileId, Program, Settings, prelude};

impl Program {
    pub fn load(settings: Settings, traced: bool, cache: Option<Cache>) -> Result<Self, Diagnostic> {
        prelude::prepare();
        let system = Arc::clone(&settings.system);
        let Setup { compiler, version, configs } = Setup::find(&settings)?;
        let Sources { files: sources, folders: mut listed_folders, warnings, unless_requested } =
            Sources::find(&settings, &configs)?;
        let has_secondary_sources = sources.iter().any(|it| settings.is_secondary(it));
        let known = sources.iter().chain([&settings.output_module]).map(|it| it.clone().into_os_string());
        let known: Arc<FxHashSet<OsString>> = Arc::new(known.collect());
        let builds = Builds::of(&system, &configs);
        let resolvers: Vec<Resolver> =
            configs.into_iter().map(|it| Resolver::new(it, &settings, &version, &builds, Arc::clone(&known))).collect();
        let main =
            [&settings.output_module].into_iter().chain(&sources).find_map(|it| owner(&resolvers, it)).unwrap_or(0);

        let mut projects: Vec<usize> = sources.iter().filter_map(|it| owner(&resolvers, it)).chain([main]).collect();
        projects.sort_unstable();
        projects.dedup();
        let mut entries: Vec<Entry> =
            sources.into_iter().map(|path| Entry { path, role: Role::Source, project: main }).collect();
        let Listing { files: mut exporting_all, folders, .. } = settings.export_all.list(&*system, is_typescript);
        exporting_all.retain(|path| !settings.is_output(path));
        listed_folders.extend(folders);
        entries.extend(exporting_all.iter().map(|path| Entry {
            path: path.clone(),
            role: Role::Project,
            project: main,
        }));
        // What is under `src` has been listed already, unless the settings choose among it.
        let src = settings.root.join("src");
        let is_whole = settings.source_origin == SourceOrigin::SrcFolder && settings.sources.exclude.is_empty();
        let listed_whole = is_whole.then_some(src.as_path());
        for project in projects {
            let resolver = &resolvers[project];
            let roots = resolver.config.root_files(&*system, listed_whole);
            listed_folders.extend(roots.folders);
            entries.extend(roots.files.into_iter().map(|path| Entry { path, role: Role::Project, project }));
            let role = |target: &Target| if target.is_package { Role::Package } else { Role::Project };
            entries.extend(resolver.automatic_types().into_iter().map(|it| Entry {
                role: role(&it),
                path: it.path,
                project,
            }));
        }

        cache.iter().for_each(|it| it.start_run(&settings));
        let (files, ids, declarers) = Default::default();
        let trace = traced.then(RefCell::default);
        let program = Self {
            settings,
            resolvers,
            main,
            compiler,
            listed_folders,
            exporting_all,
            has_secondary_sources,
            source_warnings: warnings,
            unless_requested,
            asks_of_javascript: Cell::new(false),
            files,
            ids,
            declarers,
            names: Names::new(),
            compiler_inputs: RefCell::default(),
            cache,
            trace,
        };
        program.add_file(File::prelude(main));
        program.add_file(File::from_text(&program.settings.output_module, "export {}".into(), Role::Project, main));
        let pinned = program.settings.include.iter().filter_map(|pin| program.resolve_from_root(pin.from.as_ref()?));
        entries.extend(pinned.map(|target| Entry::reached(&target, program.file(FileId::OUTPUT))));
        program.crawl(entries);
        program.apply_augmentations();
        Ok(program)
    }
}
