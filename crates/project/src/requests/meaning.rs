//! Which type the places that ask for one function mean by its name.

use bagsakan_syntax::ScopeId;

use super::search::{Found, Search};
use super::sites::{Site, Subject};
use crate::{Code, Diagnostic, Kind, Meaning, Program, SymbolId};

impl Program {
    /// The one type that all of a function's sites mean.
    pub(super) fn meaning(
        &self,
        function: &str,
        name: &str,
        sites: &[Site],
        search: &Search,
        is_plain_guard: bool,
    ) -> Result<SymbolId, Vec<Diagnostic>> {
        let mut meanings: Vec<(SymbolId, &Site)> = Vec::new();
        let mut errors = Vec::new();
        let mut searched = None;
        let marked = sites.iter().find_map(Site::marked).map(|(_, symbol)| symbol);
        // A name that a tag gives says nothing of the type, so those who use it cannot mean another.
        let is_given = marked.is_some() && self.settings.pattern(Kind::Validate).type_name(function) != Some(name);
        let mut passed_over = None;
        let is_written = sites.iter().any(|site| matches!(site.subject, Subject::Written { .. }));
        let mut by_name = || searched.get_or_insert_with(|| search.by_name(function, name, Meaning::Type)).clone();
        // A component that has no type of that name goes along with the other sites.
        let is_follower = |site: &Site| match &site.subject {
            Subject::Scope { file, scope, .. } if self.file(*file).is_secondary => {
                matches!(search.in_scope(*file, *scope, site.offset(), name), Ok(None))
            }
            _ => false,
        };
        let has_leader = sites.iter().any(|site| !is_follower(site) && site.is_meant(is_plain_guard));
        for site in sites.iter().filter(|site| !(has_leader && is_follower(site))) {
            let own = match &site.subject {
                Subject::Marked(_, symbol) => Ok(Some(*symbol)),
                Subject::Written { text, from } => match search.written_type(text, from.as_deref()) {
                    Err(error) if error.place.is_none() => return Err(vec![error.at(site.place.clone())]),
                    found => found.map(Some),
                },
                _ if is_given => continue,
                Subject::Scope { file, scope, through } => match search.in_scope(*file, *scope, site.offset(), name) {
                    Ok(None) => Ok(self.type_on_the_way(through, name).map(|symbol| {
                        self.unless_searched(symbol, by_name().ok().filter(|_| !is_written), name, site, sites, search)
                    })),
                    own => own,
                },
                Subject::Pin(Some(from)) => search.in_module(from, name, Meaning::Type).map(Some),
                // A bare pin says nothing of where the type is, so it goes along with the sources.
                Subject::Pin(None) if !meanings.is_empty() || !errors.is_empty() => continue,
                Subject::Pin(None) => Ok(None),
            };
            let found = match own.transpose() {
                Some(found) => found,
                // The pin says what the function is for, so there is nothing to search for.
                None if is_written => continue,
                None => by_name().map(|found| found.symbol),
            };
            match found {
                Ok(symbol) if meanings.iter().all(|(known, _)| *known != symbol) => meanings.push((symbol, site)),
                Ok(_) => {}
                Err(error) if error.code == Code::TypeNotFound && marked.is_some() => {}
                Err(error) if error.code == Code::TypeNotFound && !site.is_meant(is_plain_guard) => {
                    passed_over = passed_over.or(Some(error.at(site.place.clone())));
                }
                Err(error) if error.place.is_none() => {
                    errors.push(search.with_suggestion(error, name, Meaning::Type).at(site.place.clone()));
                }
                Err(error) => errors.push(error.related(format!("`{function}` needs it"), site.place.clone())),
            }
        }
        if let [(_, first), (_, second), ..] = meanings[..] {
            let named = if is_given { String::new() } else { format!(" named `{name}`") };
            let help = match first.marked().and(second.marked()) {
                Some(_) => "rename one of them, or remove its tag".into(),
                None => {
                    format!("give one of them another name where it is used: `import type {{ {name} as Other{name} }}`")
                }
            };
            let message = format!("`{function}` is asked for with different types{named}");
            let mut error = Diagnostic::error(Code::AmbiguousType, message).at(second.place.clone()).help(help);
            for (symbol, site) in &meanings {
                error = error
                    .related("this request", site.place.clone())
                    .related("means this type", self.place_of_type(*symbol));
            }
            errors.push(error);
        }
        match meanings.first() {
            Some((symbol, _)) if errors.is_empty() => Ok(*symbol),
            _ if errors.is_empty() => Err(passed_over.into_iter().collect()),
            _ => Err(errors),
        }
    }

    /// What a name means in the nearest of the modules that a function came through.
    fn type_on_the_way(&self, modules: &[SymbolId], name: &str) -> Option<SymbolId> {
        modules.iter().find_map(|&module| {
            let own = || self.lookup_in_file(self.file_of(module)?, ScopeId::FILE, name, Meaning::Type).ok()?;
            own().or_else(|| self.export(module, name, Meaning::Type).ok()?)
        })
    }

    /// The type that a function came past, unless the search finds one other type and no file asks for this one.
    ///
    /// A private type in a module that says `export * from './validators'` must not change what a function checks.
    fn unless_searched(
        &self,
        passed: SymbolId,
        found: Option<Found>,
        name: &str,
        site: &Site,
        sites: &[Site],
        search: &Search,
    ) -> SymbolId {
        let means_passed = |site: &Site| match &site.subject {
            Subject::Scope { file, scope, .. } => {
                self.lookup_in_file(*file, *scope, name, Meaning::Type).is_ok_and(|it| it == Some(passed))
            }
            Subject::Pin(Some(from)) => search.in_module(from, name, Meaning::Type).is_ok_and(|it| it == passed),
            _ => site.marked().is_some_and(|(_, symbol)| symbol == passed),
        };
        let other = found.filter(|it| it.symbol != passed && !it.has_namesakes && !sites.iter().any(means_passed));
        let Some(Found { symbol, .. }) = other else { return passed };
        let message = format!("`{}` is not for the `{name}` of the module that it comes through", site.function);
        let mut warnings = search.warnings.borrow_mut();
        if warnings.iter().all(|it| it.message != message) {
            let warning = Diagnostic::error(Code::AmbiguousType, message)
                .warning()
                .at(site.place.clone())
                .related("it is for this type", self.place_of_type(symbol).filter(|it| it.path.is_absolute()))
                .related("and not for this one", self.place_of_type(passed));
            warnings.push(warning.help(format!("import the `{name}` that you mean here")));
        }
        symbol
    }
}
