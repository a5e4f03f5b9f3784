//! The types that JavaScript declares in JSDoc. Only the compiler reads those, so a request gets an alias to ask it about.

use std::path::{Path, PathBuf};

use bagsakan_syntax::{DeclarationKind, Link, ScopeId};

use super::search::Search;
use crate::paths::{folder_of, is_relative, is_script, join, relative_specifier};
use crate::{Code, Compiler, Diagnostic, FileId, Meaning, Program, SymbolId};

const ENDINGS: [&str; 7] = ["", ".js", ".jsx", ".mjs", ".cjs", "/index.js", "/index.jsx"];

impl Program {
    /// The JavaScript file that an import leads to, if the compiler can be asked and would read it.
    pub(crate) fn javascript_at(&self, importer: FileId, specifier: &str) -> Option<PathBuf> {
        let file = self.file(importer);
        let resolver = &self.resolvers[file.project];
        self.compiler_folder()
            .filter(|_| resolver.config.allows_javascript && self.settings.compiler != Compiler::Never)?;
        let places = if is_relative(specifier) {
            vec![join(folder_of(&file.path), specifier)]
        } else {
            resolver.mappings(specifier)
        };
        let with_endings =
            |place: &PathBuf| ENDINGS.map(|end| join(Path::new(""), &format!("{}{end}", place.display())));
        places.iter().flat_map(with_endings).find(|it| is_script(it) && self.system().is_file(it))
    }
}

impl Search<'_> {
    /// What a file imports as `name`, if `error` came of following that import to JavaScript.
    pub fn imported_from_javascript(
        &self,
        file: FileId,
        name: &str,
        error: Diagnostic,
    ) -> Result<SymbolId, Diagnostic> {
        let program = self.program;
        let find = || {
            let place = error.place.as_deref().filter(|_| error.code == Code::ModuleNotFound)?;
            let broken = place.text[place.range.clone()].trim_matches(['\'', '"']);
            let target = self.program.javascript_at(program.id_of(&place.path)?, broken)?;
            let module = program.module(file).ok()?;
            let declaration = module.declaration(*module.scope(ScopeId::FILE).named(name).first()?);
            let DeclarationKind::Import(Link::Named { from, name: export, .. }) = &declaration.kind else {
                return None;
            };
            // The import may lead to a module in TypeScript that passes the type on.
            let direct = program.imported_file(file, from).map(|(id, _)| program.file(id).path.with_extension("js"));
            self.alias_to(&direct.unwrap_or(target), export, name)
        };
        find().ok_or(error)
    }

    /// The same, for the `from` of a pin.
    pub fn pinned_from_javascript(&self, from: &str, name: &str) -> Option<SymbolId> {
        let specifier = crate::rebase_specifier(from, &self.program.settings.root, self.output_folder());
        self.alias_to(&self.program.javascript_at(FileId::OUTPUT, &specifier)?, name, name)
    }

    fn output_folder(&self) -> &Path {
        folder_of(&self.program.settings.output_module)
    }

    fn alias_to(&self, module: &Path, export: &str, name: &str) -> Option<SymbolId> {
        let specifier = serde_json::Value::from(relative_specifier(module, self.output_folder()));
        let file = self.module_in_memory(name, &format!("export type {name} = import({specifier}).{export}\n"));
        self.program.lookup_in_file(file, ScopeId::FILE, name, Meaning::Type).ok()?
    }
}
