//! Warnings for what reads like a request, and gets no function.

use std::path::Path;

use bagsakan_syntax::{DeclarationKind, Link, Module, Name, ScopeId, Span, Specifier, dotted_names};
use rustc_hash::FxHashSet;

use super::search::Search;
use crate::paths::display_path;
use crate::{Code, Diagnostic, File, FileId, Kind, Meaning, Program};

/// A name that a file takes from a module.
struct Taken<'m> {
    from: &'m Specifier,
    name: Name,
    span: Span,
}

fn warning(file: &File, span: Span, message: String, help: String) -> Diagnostic {
    Diagnostic::error(Code::IgnoredRequest, message).warning().at(file.place(span)).help(help)
}

impl Program {
    pub(super) fn ignored_requests(&self, is_requested: impl Fn(&str) -> bool, search: &Search) -> Vec<Diagnostic> {
        let offering = self.modules_offering_output();
        let mut warnings = Vec::new();
        for (id, file) in self.sources() {
            let is_offering = |path: &Path| offering.contains(path.as_os_str());
            let takes_from_output = file.targets.iter().flatten().any(|it| is_offering(&it.path));
            let Some(Ok(module)) = (file.may_request || takes_from_output).then(|| self.module(id)) else { continue };
            if takes_from_output {
                let leads_there = |from: &Specifier| {
                    self.imported_file(id, from).is_some_and(|(it, _)| is_offering(&self.file(it).path))
                };
                let unfit = taken_names(file, module, leads_there).into_iter().filter(|it| {
                    !self.settings.is_validator_name(&it.name)
                        && !is_requested(&it.name)
                        && self.way_from_output(id, it.from, std::slice::from_ref(&it.name), 0).is_some()
                });
                warnings.extend(unfit.map(|it| self.fits_no_pattern(file, &it)));
            }
            warnings.extend(self.misdirected_import(id, module));
            if file.is_secondary {
                warnings.extend(self.not_imported(id, module, &is_requested, search));
            }
        }
        warnings
    }

    /// The validator file, and the sources that may `export *` from it.
    fn modules_offering_output(&self) -> FxHashSet<&std::ffi::OsStr> {
        let mut offering = FxHashSet::from_iter([self.settings.output_module.as_os_str()]);
        let mut barrels: Vec<&File> =
            self.sources().map(|(_, it)| it).filter(|it| it.survey.forwards_exports).collect();
        loop {
            let is_next =
                |file: &mut &File| file.targets.iter().flatten().any(|it| offering.contains(it.path.as_os_str()));
            let next: Vec<&File> = barrels.extract_if(.., is_next).collect();
            if next.is_empty() {
                return offering;
            }
            offering.extend(next.iter().map(|it| it.path.as_os_str()));
        }
    }

    fn fits_no_pattern(&self, file: &File, Taken { name, span, .. }: &Taken) -> Diagnostic {
        let is_type = |(at, letter): &(usize, char)| letter.is_uppercase() && !self.declarers(&name[*at..]).is_empty();
        let guard = self.settings.pattern(Kind::Validate);
        let help = match name.char_indices().find(is_type).map(|(at, _)| name.split_at(at)) {
            Some(("", _)) => "import a type from the module that declares it".into(),
            Some((prefix, type_name)) => {
                format!(
                    "the guard is `{}`; to rename it, set `validatorPattern = \"{prefix}%(type)\"`",
                    guard.function_name(type_name)
                )
            }
            None => format!("a function's name holds its type's, as in `{}`", guard.function_name("User")),
        };
        warning(
            file,
            *span,
            format!("`{name}` fits no function name pattern, so the validator file does not export it"),
            help,
        )
    }

    /// An import of a function from a module that does not exist, and has the validator file's name.
    fn misdirected_import(&self, id: FileId, module: &Module) -> Option<Diagnostic> {
        let output = &self.settings.validator_file;
        let is_misdirected = |from: &&Specifier| {
            from.text.contains('/')
                && Path::new(from.text.as_str()).file_stem() == output.file_stem()
                && self.import(id, from).is_err_and(|it| it.code == Code::ModuleNotFound)
                && !self.leads_to_untyped_module(id, &from.text)
        };
        let from = module.uses.iter().find_map(|it| it.from.as_ref().filter(is_misdirected))?;
        let message = format!(
            "`{}` leads to no module, and the validator file is {}",
            from.text,
            display_path(output, &self.settings.root)
        );
        let help = "correct the import, or set `validatorFile`; an alias must be in the tsconfig's `paths`";
        Some(warning(self.file(id), from.span, message, help.into()))
    }

    fn leads_to_untyped_module(&self, importer: FileId, specifier: &str) -> bool {
        let file = self.file(importer);
        self.find_javascript(importer, specifier).is_some()
            || self.resolvers[file.project].is_in_package(&file.path, specifier)
    }

    /// The undeclared guards and the `@validate` tags of a file in which only imports count.
    fn not_imported(
        &self,
        id: FileId,
        module: &Module,
        is_requested: impl Fn(&str) -> bool,
        search: &Search,
    ) -> Vec<Diagnostic> {
        let (file, guard) = (self.file(id), self.settings.pattern(Kind::Validate));
        let undeclared = module.uses.iter().filter(|it| it.from.is_none()).filter_map(|used| {
            let function = used.path.last()?;
            let name = guard.type_name(function).filter(|_| !guard.is_plain_word(function))?;
            let is_own = || {
                !module.scope(used.scope).named(name).is_empty() || file.jsdoc_types().iter().any(|it| it.name == name)
            };
            let is_exported =
                || search.by_name(function, name, Meaning::Type).is_ok_and(|it| !self.is_global(it.symbol));
            let is_meant = !self.is_declared_elsewhere(id, used.scope, function) && (is_own() || is_exported());
            is_meant.then(|| (function.to_string(), used.span))
        });
        let tagged = module
            .declarations
            .iter()
            .filter_map(|it| Some((guard.function_name(&it.name), it.tags.get("validate")?.span)));
        let mut seen = FxHashSet::default();
        let missing =
            undeclared.chain(tagged).filter(|(function, _)| !is_requested(function) && seen.insert(function.clone()));
        let as_warning = |(function, span): (String, Span)| {
            let message = format!(
                "`{function}` is not generated: in JavaScript and in components only an import asks for a function"
            );
            warning(
                file,
                span,
                message,
                format!("add `import {{ {function} }} from '{}'`", self.output_specifier(file)),
            )
        };
        missing.map(as_warning).collect()
    }
}

/// What a file imports or re-exports from some modules, by name or through a namespace, in the order of its text.
fn taken_names<'m>(file: &File, module: &'m Module, is_wanted: impl Fn(&Specifier) -> bool) -> Vec<Taken<'m>> {
    let top = module.scope(ScopeId::FILE);
    let imports = module.declarations.iter().filter_map(|it| match &it.kind {
        DeclarationKind::Import(link) => Some((Some(&it.name), link)),
        _ => None,
    });
    let mut taken = Vec::new();
    for (local, link) in imports.chain(top.exports.values().map(|link| (None, link))) {
        match (link, local) {
            (Link::Named { from, name, span }, _) if is_wanted(from) => {
                taken.push(Taken { from, name: name.clone(), span: *span })
            }
            (Link::Namespace(from), Some(local)) if is_wanted(from) => {
                let code = file.code();
                // An inner scope may have another thing of this name, whose members are in lower case as a rule.
                let members = dotted_names(code, Span::sized(0, code.len() as u32)).into_iter().filter_map(|words| {
                    words.get(1).copied().filter(|it| {
                        words[0].source_text(code) == local && it.source_text(code).contains(char::is_uppercase)
                    })
                });
                taken.extend(members.map(|span| Taken { from, name: span.source_text(code).into(), span }));
            }
            _ => {}
        }
    }
    taken.sort_by_key(|it| it.span.start);
    let mut seen = FxHashSet::default();
    taken.retain(|it| seen.insert(it.name.clone()));
    taken
}
