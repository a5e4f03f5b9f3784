//! The types that JavaScript declares in JSDoc. Only the compiler reads those, so a request gets an alias to ask it about.

use std::path::{Path, PathBuf};

use bagsakan_syntax::{DeclarationKind, Link, ScopeId};

use super::search::Search;
use crate::paths::{folder_of, is_relative, join, relative_specifier};
use crate::{Code, Compiler, Diagnostic, FileId, Meaning, SymbolId};

const ENDINGS: [&str; 7] = ["", ".js", ".jsx", ".mjs", ".cjs", "/index.js", "/index.jsx"];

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
            let target = self.javascript_at(program.id_of(&place.path)?, broken)?;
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
        self.alias_to(&self.javascript_at(FileId::OUTPUT, &specifier)?, name, name)
    }

    fn output_folder(&self) -> &Path {
        folder_of(&self.program.settings.output_module)
    }

    /// The JavaScript file that an import leads to, if the compiler can be asked and would read it.
    fn javascript_at(&self, importer: FileId, specifier: &str) -> Option<PathBuf> {
        let (program, file) = (self.program, self.program.file(importer));
        let resolver = &program.resolvers[file.project];
        let is_read = resolver.config.allows_javascript || resolver.config.paths_read.is_empty();
        program.compiler_folder().filter(|_| is_read && program.settings.compiler != Compiler::Never)?;
        let places = if is_relative(specifier) {
            vec![join(folder_of(&file.path), specifier)]
        } else {
            resolver.mappings(specifier)
        };
        let mut candidates =
            places.iter().flat_map(|it| ENDINGS.map(|end| join(Path::new(""), &format!("{}{end}", it.display()))));
        candidates.find(|it| crate::paths::is_script(it) && program.system().is_file(it))
    }

    fn alias_to(&self, module: &Path, export: &str, name: &str) -> Option<SymbolId> {
        let specifier = serde_json::Value::from(relative_specifier(module, self.output_folder()));
        let file = self.module_in_memory(name, &format!("export type {name} = import({specifier}).{export}\n"));
        self.program.lookup_in_file(file, ScopeId::FILE, name, Meaning::Type).ok()?
    }
}
