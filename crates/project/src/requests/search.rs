//! Finds a type by its name alone, for a request whose own file does not say what it means.

use std::cell::{Cell, OnceCell, RefCell};

use bagsakan_syntax::Name;
use rustc_hash::FxHashSet;

use crate::file::Role;
use crate::names::not_followed;
use crate::paths::{is_relative, package_name, types_name};
use crate::{Code, Diagnostic, FileId, Meaning, Program, SymbolId};

/// The sources and the modules that they import.
#[derive(Default)]
struct Visible {
    files: FxHashSet<FileId>,
    /// Those that may export a name without mentioning it.
    forwarding: Vec<FileId>,
    ambient: Vec<Name>,
}

#[derive(Clone, Copy)]
pub(super) struct Found {
    pub symbol: SymbolId,
    /// Whether it won over another, in a module that the sources import.
    pub has_namesakes: bool,
}

pub(super) struct Search<'p> {
    pub program: &'p Program,
    /// From the primary sources, and from all of them.
    visible: [OnceCell<Visible>; 2],
    /// What suggestions are picked from.
    pub words: OnceCell<Vec<Name>>,
    /// How often a suggestion has been looked for.
    pub searches: Cell<usize>,
    pub warnings: RefCell<Vec<Diagnostic>>,
}

impl<'p> Search<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self {
            program,
            visible: Default::default(),
            words: OnceCell::new(),
            searches: Cell::new(0),
            warnings: RefCell::default(),
        }
    }

    fn is_excluded(&self, specifier: &str) -> bool {
        let package = package_name(specifier);
        let fits = |excluded: &String| {
            let by_types = excluded.strip_prefix("@types/").is_some_and(|name| name == types_name(package));
            by_types
                || specifier
                    .strip_prefix(excluded.trim_end_matches("/*"))
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        };
        self.program.settings.exclude_packages.iter().any(fits)
    }

    /// Whether a type is declared in an excluded package, however it came to be exported.
    fn is_in_excluded_package(&self, symbol: SymbolId) -> bool {
        self.program.declarations(symbol).iter().all(|declared| {
            let path = self.program.file(declared.file).path.to_string_lossy().replace('\\', "/");
            path.rsplit_once("/node_modules/").is_some_and(|(_, inside)| match inside.strip_prefix("@types/") {
                Some(name) if package_name(name).contains("__") => {
                    self.is_excluded(&format!("@{}", name.replacen("__", "/", 1)))
                }
                Some(name) => self.is_excluded(name),
                None => self.is_excluded(inside),
            })
        })
    }

    fn visible(&self, with_secondary: bool) -> &Visible {
        self.visible[usize::from(with_secondary)].get_or_init(|| {
            let program = self.program;
            let mut visible = Visible::default();
            for (id, file) in program.sources().filter(|(_, file)| with_secondary || !file.is_secondary) {
                visible.files.insert(id);
                for (import, target) in
                    file.survey.imports.iter().zip(&file.targets).filter(|(import, _)| !self.is_excluded(&import.text))
                {
                    if !is_relative(&import.text) && program.ambient_module(&import.text).is_ok_and(|it| it.is_some()) {
                        visible.ambient.push(import.text.clone());
                    } else {
                        visible.files.extend(target.as_ref().and_then(|it| program.id_of(&it.path)));
                    }
                }
            }
            visible.files.retain(|&id| !program.file(id).is_secondary);
            visible.forwarding =
                visible.files.iter().copied().filter(|&id| program.file(id).survey.forwards_exports).collect();
            visible.forwarding.sort_unstable();
            visible.ambient.sort_unstable();
            visible.ambient.dedup();
            visible
        })
    }

    pub fn visible_files(&self) -> impl Iterator<Item = FileId> {
        self.visible(true).files.iter().copied()
    }

    /// What the sources export under a name; else what the modules that they import do; failing that, a global.
    ///
    /// The error has no place yet.
    pub fn by_name(&self, function: &str, name: &str, meaning: Meaning) -> Result<Found, Diagnostic> {
        // What a component imports must not change which type the TypeScript beside it means.
        match self.among(self.visible(false), function, name, meaning) {
            Err(error) if error.code == Code::TypeNotFound && self.program.has_secondary_sources => {
                self.among(self.visible(true), function, name, meaning)
            }
            found => found,
        }
    }

    fn among(&self, visible: &Visible, function: &str, name: &str, meaning: Meaning) -> Result<Found, Diagnostic> {
        let program = self.program;
        let declarers: Vec<FileId> =
            program.declarers(name).into_iter().filter(|id| visible.files.contains(id)).collect();
        let mut modules = Vec::new();
        for &id in &declarers {
            if program.is_module(id, program.module(id)?.is_module) {
                modules.push(program.file_symbol(id));
            }
        }
        let mentioning = modules.len();
        modules.extend(visible.forwarding.iter().map(|&id| program.file_symbol(id)));
        modules.extend(visible.ambient.iter().filter_map(|name| program.ambient_module(name).ok()?));

        let mut broken = None;
        let mut from_sources = Vec::new();
        let is_source =
            |module: SymbolId| program.file_of(module).is_some_and(|id| program.file(id).role == Role::Source);
        let mut exported = |modules: &[SymbolId], export: &str| {
            let mut found: Vec<SymbolId> = Vec::new();
            for &module in modules {
                match program.export(module, export, meaning) {
                    Ok(Some(symbol)) if export != name && program.name_of(symbol) != name => {}
                    Ok(Some(symbol)) if !self.is_in_excluded_package(symbol) => {
                        from_sources.extend(is_source(module).then_some(symbol));
                        found.extend((!found.contains(&symbol)).then_some(symbol));
                    }
                    Ok(_) => {}
                    Err(error) => broken = broken.take().or(Some(error)),
                }
            }
            found
        };
        let mut found = exported(&modules, name);
        if found.is_empty() {
            found = exported(&modules[..mentioning], "default");
        }
        // A package that says `export = Stripe` mentions the name, but exports only what is inside it.
        if found.is_empty() && meaning == Meaning::Namespace {
            found.extend(modules.iter().map(|&it| program.merge_target(it)).filter(|&it| program.name_of(it) == name));
            found.sort_unstable();
            found.dedup();
        }
        let is_external =
            |symbol: SymbolId| program.declarations(symbol).iter().all(|it| program.file(it.file).is_external());
        if !program.settings.follow_external_imports && !found.is_empty() {
            found.retain(|&symbol| !is_external(symbol));
            if found.is_empty() {
                return Err(not_followed(&format!("`{name}`, which a package declares,")));
            }
        }
        let has_namesakes = found.len() > 1;
        if found.iter().any(|it| from_sources.contains(it)) {
            found.retain(|it| from_sources.contains(it));
        }
        match found[..] {
            [symbol] => Ok(Found { symbol, has_namesakes }),
            [] => match program.export(SymbolId::GLOBAL, name, meaning)?.filter(|&it| !self.is_in_excluded_package(it))
            {
                Some(symbol) => Ok(Found { symbol, has_namesakes }),
                None => Err(self.not_found(function, name, meaning, &declarers, broken)),
            },
            _ => {
                let error = Diagnostic::error(
                    Code::AmbiguousType,
                    format!("`{function}` could mean {} types named `{name}`", found.len()),
                )
                .help(format!(
                    "import the one you mean where the function is used, or run `bagsakan add {name} --from MODULE`"
                ));
                let places = found.iter().filter_map(|&symbol| program.location_of(symbol, meaning));
                Err(places
                    .fold(error, |error, location| error.related("one is declared here", program.place(location))))
            }
        }
    }

    fn not_found(
        &self,
        function: &str,
        name: &str,
        meaning: Meaning,
        declarers: &[FileId],
        broken: Option<Diagnostic>,
    ) -> Diagnostic {
        let program = self.program;
        let purpose = if function == name { String::new() } else { format!(" for `{function}`") };
        let noun = match meaning {
            Meaning::Type => "type",
            Meaning::Value => "value",
            Meaning::Namespace => "namespace",
        };
        let mut error = Diagnostic::error(Code::TypeNotFound, format!("cannot find a {noun} named `{name}`{purpose}"))
            .help(format!("import or export `{name}`, or run `bagsakan add {name} --from MODULE`"));
        for &id in declarers {
            let private = program.lookup_in_file(id, bagsakan_syntax::ScopeId::FILE, name, meaning).ok().flatten();
            let location = private.and_then(|symbol| program.location_of(symbol, meaning)).filter(|it| it.file == id);
            error = error.related("this one is not exported", location.map(|it| program.place(it)));
        }
        if let Some(Diagnostic { message, place, .. }) = broken {
            error = error.related(format!("it may be missing because of this: {message}"), place.map(|it| *it));
        }
        error
    }

    /// What a pin's `from` exports under a name. The error has no place yet.
    pub fn in_module(&self, from: &str, name: &str, meaning: Meaning) -> Result<SymbolId, Diagnostic> {
        let program = self.program;
        let file = || program.id_of(&program.resolve_from_root(from)?.path).map(|id| program.file_symbol(id));
        let Some(module) = program.ambient_module(from)?.or_else(file) else {
            let in_javascript = (meaning == Meaning::Type).then(|| self.pinned_from_javascript(from, name));
            return in_javascript.flatten().unwrap_or_else(|| Err(program.module_not_found(from)));
        };
        if !program.settings.follow_external_imports && program.is_external_module(module) {
            return Err(not_followed(&format!("a type from the package `{from}`")));
        }
        let in_jsdoc = program.file_of(module).filter(|_| meaning == Meaning::Type);
        if let Some(found) = in_jsdoc.and_then(|id| self.typedef_in(id, name, name, 0)) {
            return found;
        }
        let is_named = |symbol: &SymbolId| program.name_of(*symbol) == name;
        let as_default = || program.export(module, "default", meaning).ok()?.filter(is_named);
        let as_assigned =
            || Some(program.merge_target(module)).filter(|it| meaning == Meaning::Namespace && is_named(it));
        program
            .export(module, name, meaning)?
            .or_else(as_default)
            .or_else(as_assigned)
            .ok_or_else(|| program.export_not_found(module, from, name))
    }
}
