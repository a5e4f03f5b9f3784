//! The types that JavaScript declares in JSDoc. Only the compiler reads those, so a request gets an alias to ask it about.

use std::path::{Path, PathBuf};

use bagsakan_syntax::{DeclarationKind, JsDocType, Link, ScopeId, Span};

use super::search::Search;
use crate::names::ScopeRef;
use crate::paths::{folder_of, is_javascript, is_relative, join, relative_specifier};
use crate::{Code, Compiler, Diagnostic, FileId, Lookup, Meaning, Program, SymbolId};

const ENDINGS: [&str; 7] = ["", ".js", ".jsx", ".mjs", ".cjs", "/index.js", "/index.jsx"];

/// How many `@typedef`s that only pass a type on are followed. The compiler takes a longer chain, or a circle.
const MAX_HOPS: usize = 20;

impl Program {
    /// Whether the compiler takes JavaScript into the program of a tsconfig.
    pub(crate) fn compiles_javascript(&self, project: usize) -> bool {
        self.resolvers[project].config.allows_javascript || self.asks_of_javascript.get()
    }

    fn can_ask(&self) -> bool {
        self.compiler_folder().is_some() && self.settings.compiler != Compiler::Never
    }

    /// The JavaScript file that an import leads to, if the compiler can be asked and would read it.
    pub(crate) fn javascript_at(&self, importer: FileId, specifier: &str) -> Option<PathBuf> {
        let is_read = self.resolvers[self.file(importer).project].config.allows_javascript && self.can_ask();
        (is_read || self.file(importer).is_javascript()).then(|| self.find_javascript(importer, specifier))?
    }

    pub(super) fn find_javascript(&self, importer: FileId, specifier: &str) -> Option<PathBuf> {
        let file = self.file(importer);
        let places = if is_relative(specifier) {
            vec![join(folder_of(&file.path), specifier)]
        } else {
            self.resolvers[file.project].mappings(specifier)
        };
        let with_endings =
            |place: &PathBuf| ENDINGS.map(|end| join(Path::new(""), &format!("{}{end}", place.display())));
        places.iter().flat_map(with_endings).find(|it| is_javascript(it) && self.system().is_file(it))
    }
}

impl Search<'_> {
    /// The type that a name means at an offset of a file, in JSDoc too.
    pub fn in_scope(&self, id: FileId, scope: ScopeId, offset: u32, name: &str) -> Lookup {
        let (program, file) = (self.program, self.program.file(id));
        let counts =
            |it: &&JsDocType| it.name == name && it.block.is_none_or(|it| it.contains_inclusive(Span::empty(offset)));
        if let Some(found) = file.jsdoc_types().iter().filter(counts).max_by_key(|it| it.block.map(|it| it.start)) {
            return self.jsdoc_type(id, found, name, 0).map(Some);
        }
        let own = program.lookup_in_file(id, scope, name, Meaning::Type);
        let module = program.module(id)?;
        let declaration = module.scope(ScopeId::FILE).named(name).first().map(|&it| module.declaration(it));
        match (own, declaration.map(|it| &it.kind)) {
            (Err(error), Some(DeclarationKind::Import(link))) => self.past_failure(id, link, name, error, 0).map(Some),
            (Ok(Some(class)), _) if file.is_javascript() => self.javascript_class(class, name).map(Some),
            (own, _) => own,
        }
    }

    fn jsdoc_type(&self, id: FileId, declared: &JsDocType, name: &str, hops: usize) -> Result<SymbolId, Diagnostic> {
        let (program, place) = (self.program, self.program.file(id).place(declared.span));
        let own = &declared.name;
        match (&declared.link, declared.block) {
            (Some(link), _) if hops < MAX_HOPS => {
                match program.follow(ScopeRef(id, ScopeId::FILE), link, Meaning::Type) {
                    Ok(Some(symbol)) => Ok(symbol),
                    Ok(None) => {
                        Err(Diagnostic::error(Code::InvalidType, format!("`{own}` stands for a value, not a type"))
                            .at(place)
                            .help("import a type, or write `typeof` in a `@typedef`"))
                    }
                    Err(error) => self.past_failure(id, link, name, error, hops + 1),
                }
            }
            (_, Some(_)) => {
                let message = format!("the compiler cannot be asked for `{own}`, as its `@typedef` is inside a block");
                Err(Diagnostic::error(Code::UnknowableType, message).at(place).help("move it to the top level"))
            }
            _ => self.alias_to(&program.path_for_compiler(id), own, name).map_err(|error| error.at(place)),
        }
    }

    /// A class in JavaScript has the fields that its methods assign and its comments type, so it too is the compiler's.
    fn javascript_class(&self, class: SymbolId, name: &str) -> Result<SymbolId, Diagnostic> {
        let program = self.program;
        let Some(location) =
            program.location_of(class, Meaning::Type).filter(|it| program.file(it.file).is_javascript())
        else {
            return Ok(class);
        };
        let module = program.file_symbol(location.file);
        let is_it = |export: &str| program.export(module, export, Meaning::Type).is_ok_and(|it| it == Some(class));
        let alias = match program.export_names(module).iter().find(|it| is_it(it)) {
            Some(export) => self.alias_to(&program.path_for_compiler(location.file), export, name),
            None => {
                let message = format!("the compiler cannot be asked for the class `{name}`, as it is not exported");
                Err(Diagnostic::error(Code::UnknowableType, message).help("export it"))
            }
        };
        match alias {
            Err(_) if !program.file(location.file).is_secondary => Ok(class),
            alias => alias.map_err(|error| error.at(program.place(location))),
        }
    }

    /// What an import stands for, if `error` came of following it into JavaScript.
    fn past_failure(
        &self,
        file: FileId,
        link: &Link,
        name: &str,
        error: Diagnostic,
        hops: usize,
    ) -> Result<SymbolId, Diagnostic> {
        let program = self.program;
        let Link::Named { from, name: export, .. } = link else { return Err(error) };
        let javascript = || {
            let place = error.place.as_deref().filter(|_| error.code == Code::ModuleNotFound)?;
            program
                .javascript_at(program.id_of(&place.path)?, place.text[place.range.clone()].trim_matches(['\'', '"']))
        };
        let direct = program.imported_file(file, from).map(|(id, _)| id);
        let found = match (direct, javascript()) {
            (Some(id), _) if error.code == Code::ExportNotFound => self.typedef_in(id, export, name, hops),
            // The import leads to a module in TypeScript that passes the type on.
            (Some(id), Some(_)) => Some(self.alias_to(&program.file(id).path.with_extension("js"), export, name)),
            (None, Some(path)) => Some(self.exported_by(&path, export, name, hops)),
            (_, None) => None,
        };
        match found {
            Some(Err(other)) if other.place.is_none() => Err(other.at(program.file(file).place(from.span))),
            found => found.unwrap_or(Err(error)),
        }
    }

    /// The same, for the `from` of a pin.
    pub fn pinned_from_javascript(&self, from: &str, name: &str) -> Option<Result<SymbolId, Diagnostic>> {
        let specifier = crate::rebase_specifier(from, &self.program.settings.root, self.output_folder());
        Some(self.exported_by(&self.program.find_javascript(FileId::OUTPUT, &specifier)?, name, name, 0))
    }

    fn exported_by(&self, module: &Path, export: &str, name: &str, hops: usize) -> Result<SymbolId, Diagnostic> {
        let declared = self.program.id_of(module).and_then(|id| self.typedef_in(id, export, name, hops));
        declared.unwrap_or_else(|| self.alias_to(module, export, name))
    }

    /// A module exports each `@typedef` of its top level.
    pub fn typedef_in(
        &self,
        id: FileId,
        export: &str,
        name: &str,
        hops: usize,
    ) -> Option<Result<SymbolId, Diagnostic>> {
        let declared = self.program.file(id).jsdoc_types().iter().find(|it| it.name == export && it.block.is_none())?;
        Some(self.jsdoc_type(id, declared, name, hops))
    }

    fn output_folder(&self) -> &Path {
        folder_of(&self.program.settings.output_module)
    }

    /// The error has no place yet.
    fn alias_to(&self, module: &Path, export: &str, name: &str) -> Result<SymbolId, Diagnostic> {
        let program = self.program;
        let refusal = || {
            let message = format!("`{name}` is declared in JavaScript, whose types only the compiler reads");
            Diagnostic::error(Code::UnknowableType, message).help(match program.settings.compiler {
                Compiler::Never => "take `compiler = \"never\"` out of the settings, or declare the type in TypeScript",
                _ => "install `typescript` in the project, or declare the type in TypeScript",
            })
        };
        if !program.can_ask() {
            return Err(refusal());
        }
        program.asks_of_javascript.set(true);
        let specifier = serde_json::Value::from(relative_specifier(module, self.output_folder()));
        let file = self.module_in_memory(name, &format!("export type {name} = import({specifier}).{export}\n"));
        program.lookup_in_file(file, ScopeId::FILE, name, Meaning::Type)?.ok_or_else(refusal)
    }
}
