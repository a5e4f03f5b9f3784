//! Reads the standard library into the program, when a global is first needed that the prelude lacks.

use std::path::PathBuf;

use bagsakan_syntax::{DeclarationKind, NameHash};
use rustc_hash::FxHashSet;

use super::{DeclarationRef, Identity, Libraries, ScopeRef, SymbolId};
use crate::file::Role;
use crate::library::Library;
use crate::paths::{folder_of, join};
use crate::{Diagnostic, File, FileId, Program};

impl Program {
    pub(super) fn libraries(&self) -> &Libraries {
        self.names.libraries.get_or_init(|| {
            let resolver = &self.resolvers[self.main];
            let Some(compiler) = &self.compiler else { return Libraries::default() };
            let library = Library::of(compiler, resolver);
            let mut names = library.chosen(resolver);
            names.extend(self.all_files().flat_map(|(_, it)| &it.survey.referenced_libs).map(|it| it.to_string()));
            self.load_libraries(&library, &names);
            let beyond_target = self.load_libraries(&library, &Library::widest(resolver));
            Libraries { library: Some(library), beyond_target }
        })
    }

    /// Adds these libraries and all that they refer to. Gives the files that are new.
    fn load_libraries(&self, library: &Library, names: &[String]) -> FxHashSet<FileId> {
        let path_of = |name: &str| library.file(name, &self.resolvers[self.main]);
        let mut paths: Vec<PathBuf> = names.iter().filter_map(|name| path_of(name)).collect();
        let mut added = FxHashSet::default();
        while let Some(path) = paths.pop() {
            if self.id_of(&path).is_none() {
                let id = self.add_file(self.read_library(&path));
                let survey = &self.file(id).survey;
                paths.extend(survey.referenced_libs.iter().filter_map(|name| path_of(name)));
                paths.extend(survey.referenced_paths.iter().map(|name| join(folder_of(&path), name)));
                added.insert(id);
            }
        }
        added
    }

    fn read_library(&self, path: &std::path::Path) -> File {
        File::read(path, Role::Library, self.main, &self.settings, self.cache.as_ref())
    }

    /// What later editions than `target` add under this name to a global namespace, such as `Intl`.
    pub(super) fn members_beyond_target(
        &self,
        container: SymbolId,
        name: &str,
    ) -> Result<Vec<DeclarationRef>, Diagnostic> {
        let mut found = Vec::new();
        let Some(libraries) = self.names.libraries.get().filter(|_| self.is_global(container)) else {
            return Ok(found);
        };
        let Identity::Member(_, namespace) = self.names.identity(container) else { return Ok(found) };
        for file in self.declarers(name).into_iter().filter(|id| libraries.beyond_target.contains(id)) {
            for declaration in self.module(file)?.declarations.iter().filter(|it| it.name == namespace) {
                if let DeclarationKind::Namespace(body) = declaration.kind {
                    found.extend(self.exported_declarations(ScopeRef(file, body), name)?);
                }
            }
        }
        Ok(found)
    }

    /// If a global interface without members may only stand in for one of the DOM's, what would bring in the real one.
    ///
    /// Packages declare `interface HTMLElement {}` so that they compile without the DOM's library.
    pub fn remedy_for_stand_in(&self, symbol: SymbolId) -> Option<&'static str> {
        let is_stand_in = |file: &File| file.role != Role::Library && file.is_declarations();
        if !self.is_global(symbol) || !self.declarations(symbol).iter().all(|it| is_stand_in(self.file(it.file))) {
            return None;
        }
        let Some(library) = self.libraries().library.as_ref().filter(|it| !it.is_missing()) else {
            return Some("install `typescript`, whose standard library may declare it");
        };
        let dom = self.names.unused_dom.get_or_init(|| {
            let path = library.file("dom", &self.resolvers[self.main]).filter(|path| self.id_of(path).is_none());
            path.map(|path| self.read_library(&path))
        });
        let declares = |dom: &File| {
            let name = self.name_of(symbol);
            dom.survey.may_declare(NameHash::of(name))
                && dom.module(&self.settings).is_ok_and(|it| it.declarations.iter().any(|it| it.name == name))
        };
        dom.as_ref().is_some_and(declares).then_some("add \"dom\" to `lib` in the tsconfig")
    }
}
