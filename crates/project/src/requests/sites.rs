//! Finds the places that ask for a function.

use bagsakan_syntax::{Link, Module, Name, ScopeId, Specifier};
use rustc_hash::FxHashSet;

use crate::paths::is_javascript;
use crate::settings::marks::MARKS;
use crate::{Code, Diagnostic, File, FileId, Kind, Meaning, Pattern, Pin, Place, Program, SymbolId};

/// The globals of JavaScript and its hosts that a name pattern is likely to fit.
const HOST_GLOBALS: [&str; 5] = ["isNaN", "isFinite", "isSecureContext", "parseInt", "parseFloat"];

/// How many re-exports are followed on the way to the validator file.
const MAX_HOPS: usize = 100;

/// Where a type is exported. Of two with one name, the one at the top level has the better claim.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Depth {
    TopLevel,
    InNamespace,
}

#[derive(Clone)]
pub(super) struct Site {
    pub function: String,
    pub place: Option<Place>,
    pub subject: Subject,
    pub is_undeclared: bool,
    /// Set if it is `exportAll` that asks.
    pub export_all: Option<Depth>,
}

impl Site {
    pub fn marked(&self) -> Option<(&str, SymbolId)> {
        match &self.subject {
            Subject::Marked(name, symbol) => Some((name, *symbol)),
            _ => None,
        }
    }

    /// Whether it is an error if there is no such type.
    ///
    /// A name that is merely undeclared may be someone else's, unless it is plainly a guard's and the compiler checks the file.
    pub fn is_meant(&self, is_plain_guard: bool) -> bool {
        !self.is_undeclared || (is_plain_guard && !self.place.as_ref().is_some_and(|it| is_javascript(&it.path)))
    }

    pub fn offset(&self) -> u32 {
        self.place.as_ref().map_or(0, |it| it.range.start as u32)
    }

    pub fn of_pin(pin: &Pin) -> Self {
        let subject = match &pin.type_text {
            Some(text) => Subject::Written { text: text.clone(), from: pin.from.clone() },
            None => Subject::Pin(pin.from.clone()),
        };
        Self { function: pin.name.clone(), place: pin.place.clone(), subject, is_undeclared: false, export_all: None }
    }
}

/// Where the type's name is to be looked up.
#[derive(Clone)]
pub(super) enum Subject {
    /// In a scope, and then in the modules that the function came `through`, the nearest first.
    Scope { file: FileId, scope: ScopeId, through: Vec<SymbolId> },
    /// Nowhere: the pin writes the type out.
    Written { text: String, from: Option<String> },
    /// In the module that the pin names, if it names one.
    Pin(Option<String>),
    /// Nowhere: a guard is asked for at the declaration of this type, whatever the patterns make of its name.
    Marked(Name, SymbolId),
}

impl Program {
    /// The sites in the sources, file by file, then those of `exportAll`, then the pins: first those that name a module.
    pub(super) fn request_sites(&self, diagnostics: &mut Vec<Diagnostic>) -> Vec<Site> {
        let mut sites = Vec::new();
        for (id, file) in self.sources() {
            match file.may_request.then(|| self.module(id)) {
                Some(Ok(module)) => {
                    self.sites_in(id, module, &mut sites);
                    if !file.is_secondary {
                        sites.extend(self.tagged_sites(id, module, diagnostics));
                    }
                }
                Some(Err(error)) if file.is_secondary => match self.imports_output(file) {
                    true => diagnostics.push(error),
                    false => diagnostics.extend(self.mentions_validator(file, &error).then(|| error.warning())),
                },
                Some(Err(error)) => {
                    diagnostics.push(if self.mentions_validator(file, &error) { error } else { error.warning() })
                }
                None if file.is_secondary => {
                    let problem = file.known_problem().filter(|it| it.code == Code::UnreadableFile);
                    diagnostics.extend(problem.cloned().map(Diagnostic::warning));
                }
                // There is no telling what an unreadable file asks for.
                None => diagnostics.extend(
                    file.known_problem()
                        .cloned()
                        .map(|it| if it.code == Code::UnreadableFile { it } else { it.warning() }),
                ),
            }
        }
        sites.extend(self.export_all_sites(diagnostics));
        let mut pins: Vec<_> = self.settings.include.iter().collect();
        pins.sort_by_key(|pin| pin.from.is_none());
        sites.extend(pins.into_iter().map(Site::of_pin));
        sites
    }

    /// Whether a file that cannot be parsed is likely to ask for something.
    fn mentions_validator(&self, file: &File, problem: &Diagnostic) -> bool {
        let is_declared = |name: &str| !self.declarers(name).is_empty();
        let is_request = |pattern: &Pattern, word: &str| {
            // `UserSchema` and `parseDate` are as often the project's own.
            let is_free = || pattern.type_name(word).is_some_and(is_declared) && !is_declared(word);
            !pattern.is_plain_word(word)
                && !HOST_GLOBALS.contains(&word)
                && (pattern.kind == Kind::Validate || is_free())
        };
        problem.code == Code::LimitExceeded
            || MARKS.iter().any(|mark| file.text.contains(mark))
            || self.imports_output(file)
            || self.settings.patterns().any(|it| it.mentions(&file.text).any(|word| is_request(it, word)))
    }

    pub(super) fn imports_output(&self, file: &File) -> bool {
        file.targets.iter().flatten().any(|target| self.settings.is_output(&target.path))
    }

    fn sites_in(&self, id: FileId, module: &Module, sites: &mut Vec<Site>) {
        let (file, mut seen) = (self.file(id), FxHashSet::default());
        // JSDoc's types are in no scope of the module.
        let has_local_types = file.jsdoc_types().iter().any(|it| it.block.is_some());
        let mut add = |function: &str, span, scope, through, is_undeclared| {
            if seen.insert((function.to_owned(), scope)) || has_local_types {
                let place = Some(file.place(span));
                sites.push(Site {
                    function: function.to_owned(),
                    place,
                    subject: Subject::Scope { file: id, scope, through },
                    is_undeclared,
                    export_all: None,
                });
            }
        };
        for used in &module.uses {
            let Some(name) = used.path.last() else { continue };
            let through = match &used.from {
                Some(from) => self.way_from_output(id, from, &used.path, 0),
                None if file.is_secondary => None,
                None => (!self.is_declared_elsewhere(id, used.scope, name)).then(Vec::new),
            };
            if let Some(through) = through {
                add(name, used.span, used.scope, through, used.from.is_none());
            }
        }
    }

    /// Whether a name that no block around it declares is a global, or an export of another block of its namespace.
    pub(super) fn is_declared_elsewhere(&self, file: FileId, scope: ScopeId, name: &str) -> bool {
        HOST_GLOBALS.contains(&name)
            || self.declares_global_value(name)
            || (scope != ScopeId::FILE && matches!(self.lookup_in_file(file, scope, name, Meaning::Value), Ok(Some(_))))
    }

    /// If a chain of exports leads to the function of that same name in the validator file, the modules on the way.
    pub(super) fn way_from_output(
        &self,
        importer: FileId,
        from: &Specifier,
        path: &[Name],
        hops: usize,
    ) -> Option<Vec<SymbolId>> {
        let in_javascript = || self.id_of(&self.find_javascript(importer, &from.text)?);
        let file = self.imported_file(importer, from).map(|(file, _)| file);
        let file = file.or_else(in_javascript).filter(|&file| !self.file(file).is_external())?;
        let (name, namespaces) = path.split_last().filter(|_| hops < MAX_HOPS)?;
        let (mut module, mut way) = (self.file_symbol(file), Vec::new());
        for namespace in namespaces {
            way.push(module);
            module = self.export(module, namespace, Meaning::Namespace).ok()??;
        }
        way.extend(self.way_of_export(module, name, hops)?);
        Some(way)
    }

    /// The same for what a module exports under a name.
    pub(super) fn way_of_export(&self, module: SymbolId, name: &Name, hops: usize) -> Option<Vec<SymbolId>> {
        if module == self.file_symbol(FileId::OUTPUT) {
            return Some(Vec::new());
        }
        let rest = match self.linked_export(module, name).ok()? {
            Some((at, Link::Named { from, name: original, .. })) if original == name => {
                self.way_from_output(at.0, from, std::slice::from_ref(name), hops + 1)?
            }
            None if self.forwards(module, FileId::OUTPUT)
                && !matches!(self.export(module, name, Meaning::Value), Ok(Some(_))) =>
            {
                self.forwarders(module, FileId::OUTPUT)
            }
            _ => return None,
        };
        Some([vec![module], rest].concat())
    }
}
