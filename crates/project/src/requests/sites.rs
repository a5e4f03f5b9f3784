//! Finds the places that ask for a function.

use bagsakan_syntax::{Link, Module, Name, ScopeId, Specifier};
use rustc_hash::FxHashSet;

use super::MARKS;
use super::export_all::Depth;
use crate::{Code, Diagnostic, File, FileId, Kind, Meaning, Pattern, Pin, Place, Program, SymbolId};

/// The globals of JavaScript and its hosts that a name pattern is likely to fit.
const HOST_GLOBALS: [&str; 5] = ["isNaN", "isFinite", "isSecureContext", "parseInt", "parseFloat"];

/// How many re-exports are followed on the way to the validator file.
const MAX_HOPS: usize = 100;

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

    pub fn of_pin(pin: &Pin) -> Self {
        let subject = Subject::Pin(pin.from.clone());
        Self { function: pin.name.clone(), place: pin.place.clone(), subject, is_undeclared: false, export_all: None }
    }
}

/// Where the type's name is to be looked up.
#[derive(Clone)]
pub(super) enum Subject {
    Scope(FileId, ScopeId),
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
                    sites.extend(self.tagged_sites(id, module, diagnostics));
                }
                Some(Err(error)) => {
                    diagnostics.push(if self.mentions_validator(file, &error) { error } else { error.warning() })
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
            || file.targets.iter().flatten().any(|target| self.settings.is_output(&target.path))
            || self.settings.patterns().any(|it| it.mentions(&file.text).any(|word| is_request(it, word)))
    }

    fn sites_in(&self, id: FileId, module: &Module, sites: &mut Vec<Site>) {
        let mut seen = FxHashSet::default();
        let mut add = |function: &str, span, scope, is_undeclared| {
            if seen.insert((function.to_owned(), scope)) {
                let place = Some(self.file(id).place(span));
                sites.push(Site {
                    function: function.to_owned(),
                    place,
                    subject: Subject::Scope(id, scope),
                    is_undeclared,
                    export_all: None,
                });
            }
        };
        for used in &module.uses {
            let Some(name) = used.path.last() else { continue };
            let is_request = match &used.from {
                Some(from) => self.is_from_output(id, from, &used.path, 0),
                None => !self.is_global_value(name),
            };
            if is_request {
                add(name, used.span, used.scope, used.from.is_none());
            }
        }
    }

    /// Whether a name that a source does not declare is declared all the same.
    pub(super) fn is_global_value(&self, name: &str) -> bool {
        HOST_GLOBALS.contains(&name) || self.declares_global_value(name)
    }

    /// Whether a chain of exports leads to the function of that same name in the validator file.
    fn is_from_output(&self, importer: FileId, from: &Specifier, path: &[Name], hops: usize) -> bool {
        let Some((file, _)) = self.imported_file(importer, from).filter(|(file, _)| !self.file(*file).is_external())
        else {
            return false;
        };
        let Some((name, namespaces)) = path.split_last().filter(|_| hops < MAX_HOPS) else { return false };
        let step = |module: SymbolId, name: &Name| self.export(module, name, Meaning::Namespace).ok()?;
        let Some(module) = namespaces.iter().try_fold(self.file_symbol(file), step) else { return false };
        self.exports_from_output(module, name, hops)
    }

    pub(super) fn exports_from_output(&self, module: SymbolId, name: &Name, hops: usize) -> bool {
        if module == self.file_symbol(FileId::OUTPUT) {
            return true;
        }
        match self.linked_export(module, name) {
            Ok(Some((at, Link::Named { from, name: original, .. }))) => {
                original == name && self.is_from_output(at.0, from, std::slice::from_ref(name), hops + 1)
            }
            Ok(None) => {
                self.forwards(module, FileId::OUTPUT)
                    && !matches!(self.export(module, name, Meaning::Value), Ok(Some(_)))
            }
            _ => false,
        }
    }
}
