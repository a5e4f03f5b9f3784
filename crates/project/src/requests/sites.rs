//! Finds the places that ask for a function.

use bagsakan_syntax::{DeclarationKind, Link, Module, Name, ScopeId, Specifier};
use rustc_hash::FxHashSet;

use crate::{Code, Diagnostic, File, FileId, Kind, Meaning, Pin, Place, Program, SymbolId};

/// The globals of JavaScript and its hosts that a name pattern is likely to fit.
const HOST_GLOBALS: [&str; 5] = ["isNaN", "isFinite", "isSecureContext", "parseInt", "parseFloat"];

/// How many re-exports are followed on the way to the validator file.
const MAX_HOPS: usize = 100;

pub(super) struct Site {
    pub function: String,
    pub place: Option<Place>,
    pub subject: Subject,
    pub is_undeclared: bool,
}

impl Site {
    pub fn of_pin(pin: &Pin) -> Self {
        let subject = Subject::Pin(pin.from.clone());
        Self { function: pin.name.clone(), place: pin.place.clone(), subject, is_undeclared: false }
    }
}

/// Where the type's name is to be looked up.
pub(super) enum Subject {
    Scope(FileId, ScopeId),
    /// In the module that the pin names, if it names one.
    Pin(Option<String>),
}

impl Program {
    /// The sites in the sources, file by file, then the pins: first those that name a module.
    pub(super) fn request_sites(&self, diagnostics: &mut Vec<Diagnostic>) -> Vec<Site> {
        let mut sites = Vec::new();
        for (id, file) in self.sources() {
            match file.may_request.then(|| self.module(id)) {
                Some(Ok(module)) => self.sites_in(id, module, &mut sites),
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
        let mut pins: Vec<_> = self.settings.include.iter().collect();
        pins.sort_by_key(|pin| pin.from.is_none());
        sites.extend(pins.into_iter().map(Site::of_pin));
        sites
    }

    fn mentions_validator(&self, file: &File, problem: &Diagnostic) -> bool {
        let mut patterns = self.settings.patterns();
        problem.code == Code::LimitExceeded
            || file.text.contains("@validate")
            || patterns.any(|pattern| {
                let names_a_type = |word: &str| {
                    pattern.kind == Kind::Validate
                        || pattern.type_name(word).is_some_and(|it| !self.declarers(it).is_empty())
                };
                pattern.mentions(&file.text).any(|word| !pattern.is_plain_word(word) && names_a_type(word))
            })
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
                });
            }
        };
        for used in &module.uses {
            let Some(name) = used.path.last() else { continue };
            let is_request = match &used.from {
                Some(from) => self.is_from_output(id, from, &used.path, 0),
                None => !HOST_GLOBALS.contains(&name.as_str()) && !self.declares_global_value(name),
            };
            if is_request {
                add(name, used.span, used.scope, used.from.is_none());
            }
        }
        for declaration in &module.declarations {
            let is_type = !matches!(
                declaration.kind,
                DeclarationKind::Variable(_)
                    | DeclarationKind::Function { .. }
                    | DeclarationKind::Namespace(_)
                    | DeclarationKind::Import(_)
            );
            if is_type && declaration.tags.get("validate").is_some() {
                add(
                    &self.settings.pattern(Kind::Validate).function_name(&declaration.name),
                    declaration.span,
                    declaration.scope,
                    false,
                );
            }
        }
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
