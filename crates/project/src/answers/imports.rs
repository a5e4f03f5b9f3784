//! Which files the types in a file can depend on.

use aho_corasick::AhoCorasick;

use super::Declarations;
use crate::file::Role;
use crate::{File, FileId, Meaning, Program};

pub(super) struct Imports {
    /// For each file, those that it imports. The validator file stands for the files of the types whose functions are used.
    edges: Vec<Vec<FileId>>,
    /// For each file, the positions in `Declarations::functions` of those that it may use.
    functions: Vec<Vec<usize>>,
    /// The files that bear on others without being imported.
    globals: Vec<FileId>,
}

impl Imports {
    pub fn of(program: &Program, declarations: &Declarations) -> Self {
        let names = std::cell::LazyCell::new(|| AhoCorasick::new(declarations.functions.iter().map(|it| &it.0)).ok());
        let mut imports = Self { edges: Vec::new(), functions: Vec::new(), globals: Vec::new() };
        for (id, file) in program.all_files() {
            let mut edges: Vec<FileId> =
                file.targets.iter().flatten().filter_map(|it| program.id_of(&it.path)).collect();
            let mut used: Vec<usize> = match (edges.contains(&FileId::OUTPUT), names_what_it_takes(program, file)) {
                (false, _) => Vec::new(),
                (true, true) if let Some(names) = &*names => {
                    names.find_overlapping_iter(&*file.text).map(|it| it.pattern().as_usize()).collect()
                }
                (true, _) => (0..declarations.functions.len()).collect(),
            };
            used.sort_unstable();
            used.dedup();
            let types = used.iter().filter_map(|&at| program.location_of(declarations.functions[at].2, Meaning::Type));
            edges.extend(types.map(|it| it.file).filter(|&it| program.file(it).role != Role::Library));
            imports.edges.push(edges);
            imports.functions.push(used);
            if file.role != Role::Library && is_global(program, id, file) {
                imports.globals.push(id);
            }
        }
        imports
    }

    pub fn globals(&self) -> &[FileId] {
        &self.globals
    }

    /// Some files and all that they lead to, in order.
    pub fn closure(&self, roots: &[FileId]) -> Vec<FileId> {
        let mut is_reached = vec![false; self.edges.len()];
        let mut stack = roots.to_vec();
        while let Some(FileId(at)) = stack.pop() {
            if is_reached.get_mut(at as usize).is_some_and(|it| !std::mem::replace(it, true)) {
                stack.extend(&self.edges[at as usize]);
            }
        }
        (0..).map(FileId).zip(is_reached).filter_map(|(id, is_reached)| is_reached.then_some(id)).collect()
    }

    pub fn functions_used_by(&self, file: FileId) -> &[usize] {
        &self.functions[file.0 as usize]
    }

    pub fn all_files(&self) -> impl Iterator<Item = FileId> {
        (0..self.edges.len() as u32).map(FileId)
    }
}

/// Whether each import of the validator file lists its names, as `import { validateUser } from` does and `* as` does not.
fn names_what_it_takes(program: &Program, file: &File) -> bool {
    let imports = file.survey.imports.iter().zip(&file.targets);
    let mut of_output =
        imports.filter(|(_, it)| it.as_ref().is_some_and(|it| it.path == program.settings.output_module));
    of_output.all(|(import, _)| {
        let before = file.text[..import.span.start as usize].trim_end_matches(['\'', '"']).trim_end();
        before.strip_suffix("from").is_some_and(|it| it.trim_end().ends_with('}'))
    })
}

fn is_global(program: &Program, id: FileId, file: &File) -> bool {
    let survey = &file.survey;
    id != FileId::OUTPUT
        && is_typescript_file(file)
        && (!program.is_module(id, survey.is_module)
            || survey.declares_globals
            || !survey.declared_modules.is_empty()
            || !survey.referenced_libs.is_empty()
            || !survey.referenced_types.is_empty()
            || !survey.referenced_paths.is_empty())
}

/// JSON is no script, and a source in JavaScript is in the compiler's program only if its tsconfig says so.
fn is_typescript_file(file: &File) -> bool {
    crate::paths::is_typescript(&file.path)
}
