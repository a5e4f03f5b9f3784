//! What is asked of the project's compiler, what it answers, and what an answer depends on.
//!
//! `bagsakan_compiler` does the asking, and `bagsakan_types` makes types of the answers.

mod fingerprint;
mod graph;
mod imports;
mod questions;

use std::path::{Path, PathBuf};

use bagsakan_syntax::{DeclarationKind, Dialect, Span};
use rustc_hash::FxHashMap;

pub use self::fingerprint::{Fingerprints, OtherFiles, Reach};
pub use self::graph::*;
pub use self::questions::{Declarations, Inquiry, Question};
use crate::file::Role;
use crate::paths::in_node_modules;
use crate::{File, FileId, Location, Meaning, Program, SymbolId};

/// The compiler's types for some of the requested ones, as one graph.
#[derive(Debug, Default)]
pub struct Answers {
    pub nodes: Vec<Node>,
    pub by_symbol: FxHashMap<SymbolId, Answer>,
}

impl Program {
    /// The folder of the project's `typescript` package.
    pub fn compiler_folder(&self) -> Option<&Path> {
        self.compiler.as_deref()
    }

    /// The file at a path of the compiler's. One that only the compiler has read, such as JavaScript, is read now.
    pub fn file_at(&self, path: &str) -> FileId {
        self.id_at(path).unwrap_or_else(|| {
            let path = native_path(path);
            let role = if in_node_modules(&path) { Role::Package } else { Role::Project };
            let id = FileId(self.files.len() as u32);
            // Unlike `add_file`, this keeps its names out of the program: they must not depend on what was asked.
            self.files.push(Box::new(File::read(&path, role, self.main, &self.settings, None)));
            self.ids.borrow_mut().insert(path.into_os_string(), id);
            id
        })
    }

    /// The file of the program that the compiler knows by a path.
    fn id_at(&self, path: &str) -> Option<FileId> {
        let path = native_path(path);
        let component = || self.id_of(&path.with_extension("")).filter(|&id| self.path_for_compiler(id) == path);
        self.id_of(&path).or_else(component)
    }

    /// The compiler reads no components. It finds the scripts of `Card.vue` in `Card.vue.ts`, where an import leads it.
    pub(crate) fn path_for_compiler(&self, id: FileId) -> PathBuf {
        let file = self.file(id);
        if file.component().is_none() {
            return file.path.clone();
        }
        let with = |extension: &str| file.path.with_added_extension(extension);
        // Svelte has modules of such names.
        let is_taken = ["ts", "js"].iter().any(|it| self.system().exists(&with(it)));
        with(match (file.is_javascript(), file.dialect(), is_taken) {
            (true, _, false) => "js",
            (true, _, true) => "mjs",
            (false, Dialect::Jsx, _) => "tsx",
            (false, _, false) => "ts",
            (false, _, true) => "mts",
        })
    }

    pub fn location_at(&self, Spot { file, offset }: &Spot) -> Location {
        Location { file: self.file_at(file), span: Span::empty(*offset) }
    }

    /// What is declared with its name at a spot, unless that is in code which bagsakan passes over.
    pub fn symbol_at(&self, spot: &Spot, meaning: Meaning) -> Option<SymbolId> {
        let file = self.file_at(&spot.file);
        let declaration = self.module(file).ok()?.declarations.iter().find(|it| it.span.start == spot.offset)?;
        let symbol = self.lookup(file, declaration.scope, &declaration.name, meaning).ok()??;
        self.declarations(symbol).iter().any(|it| std::ptr::eq(it.node, declaration)).then_some(symbol)
    }

    /// Whether a file of the program has a declaration at a spot. One that is not yet parsed is taken to.
    pub fn declares_at(&self, spot: &Spot) -> bool {
        self.id_at(&spot.file).is_some_and(|id| {
            self.file(id)
                .parsed()
                .is_none_or(|module| module.declarations.iter().any(|it| it.span.start == spot.offset))
        })
    }

    /// The class that declares the member at a spot.
    pub fn class_around(&self, spot: &Spot) -> Option<SymbolId> {
        let module = self.module(self.file_at(&spot.file)).ok()?;
        let class = module.declarations.iter().find(|it| {
            let DeclarationKind::Class(class) = &it.kind else { return false };
            class.instance.members.iter().any(|it| it.span.contains_inclusive(Span::empty(spot.offset)))
        })?;
        self.symbol_at(&Spot { file: spot.file.clone(), offset: class.span.start }, Meaning::Type)
    }

    pub fn is_validator_file(&self, file: FileId) -> bool {
        file == FileId::OUTPUT
    }
}

/// The compiler separates folders with `/` on every system.
fn compiler_path(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn native_path(path: &str) -> PathBuf {
    path.replace('/', std::path::MAIN_SEPARATOR_STR).into()
}
