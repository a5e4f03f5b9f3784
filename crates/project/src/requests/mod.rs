//! Which functions are asked for, and which type each one means.

mod export_all;
mod marks;
mod missing_imports;
mod search;
mod sites;

use std::collections::BTreeMap;

pub(crate) use self::marks::MARKS;
pub use self::missing_imports::SourceEdit;
use self::search::Search;
use self::sites::{Site, Subject};
use crate::settings::SHARED_NAMES;
use crate::{Code, Diagnostic, Kind, Meaning, Place, Program, SymbolId};

#[derive(Debug)]
pub struct Request {
    pub function: String,
    pub kind: Kind,
    pub type_name: String,
    pub symbol: SymbolId,
    /// The first place in the sources that asks for it, or else its pin.
    pub place: Option<Place>,
    /// Whether only `exportAll` asks for it, so that it is left out if its type is refused.
    pub is_optional: bool,
}

#[derive(Debug)]
pub struct Requests {
    /// In order of their names.
    pub functions: Vec<Request>,
    /// The names such as `formatIssues` that the sources take from the validator file.
    pub shared: Vec<String>,
}

impl Requests {
    pub fn is_empty(&self) -> bool {
        self.functions.is_empty() && self.shared.is_empty()
    }
}

impl Program {
    /// What is asked for. The requests that fail are in `diagnostics` instead.
    pub fn requests(&self, diagnostics: &mut Vec<Diagnostic>) -> Requests {
        let mut by_function = self.sites_by_function(diagnostics);
        let is_imported = |sites: Vec<Site>| sites.iter().any(|site| !site.is_undeclared);
        let shared = SHARED_NAMES
            .iter()
            .filter(|name| by_function.remove(**name).is_some_and(is_imported))
            .map(|&name| name.to_owned())
            .collect();
        let type_names = by_function.keys().flat_map(|function| self.settings.readings(function));
        let declarers = type_names.flat_map(|(_, name)| self.declarers(name));
        self.prefetch(declarers.filter(|&file| !self.file(file).is_external()));

        let search = Search::new(self);
        let mut requests = Vec::new();
        for (function, sites) in &by_function {
            match self.request_with_export_all(function, sites, &search, diagnostics) {
                Ok(request) => requests.extend(request),
                Err(errors) => diagnostics.extend(errors),
            }
        }
        Requests { functions: requests, shared }
    }

    fn sites_by_function(&self, diagnostics: &mut Vec<Diagnostic>) -> BTreeMap<String, Vec<Site>> {
        let mut by_function: BTreeMap<String, Vec<Site>> = BTreeMap::new();
        for site in self.request_sites(diagnostics) {
            by_function.entry(site.function.clone()).or_default().push(site);
        }
        by_function
    }

    /// For each request, the places that ask for it: the first in each file.
    pub fn places_asking(&self, requests: &[Request]) -> Vec<Vec<Place>> {
        let mut by_function = self.sites_by_function(&mut Vec::new());
        let places = |request: &Request| {
            let sites = by_function.remove(&request.function).unwrap_or_default();
            let mut places: Vec<Place> = sites.into_iter().filter_map(|site| site.place).collect();
            places.dedup_by(|a, b| a.path == b.path);
            places
        };
        requests.iter().map(places).collect()
    }

    /// The type of a name, as a pin would find it. What else is asked for, and its errors, do not count.
    ///
    /// `from` must also be in `settings.include` when the program is loaded.
    pub fn find_type(&self, name: &str, from: Option<&str>) -> Result<SymbolId, Diagnostic> {
        let search = Search::new(self);
        if let Some(from) = from {
            return search.in_module(from, name);
        }
        // The project's own requests may say which type it is, where the name alone is unclear or private.
        search.by_name(name, name).or_else(|error| {
            let mut sites = self.request_sites(&mut Vec::new());
            sites.retain(|site| self.readings(std::slice::from_ref(site)).iter().any(|(_, it)| *it == name));
            self.meaning(name, name, &sites, &search, false).map_err(|_| error)
        })
    }

    /// Each kind and type that the function of some sites may be of.
    fn readings<'s>(&self, sites: &'s [Site]) -> Vec<(Kind, &'s str)> {
        match sites.iter().find_map(Site::marked) {
            Some((type_name, _)) => vec![(Kind::Validate, type_name)],
            None => sites.first().map(|site| self.settings.readings(&site.function)).unwrap_or_default(),
        }
    }

    /// Reads a function's name by the first pattern whose type exists.
    fn request(&self, function: &str, sites: &[Site], search: &Search) -> Result<Option<Request>, Vec<Diagnostic>> {
        let mut first_errors = None;
        for (kind, type_name) in self.readings(sites) {
            // A name that is merely undeclared may be someone else's, unless it is plainly a guard's.
            let is_plain_guard = kind == Kind::Validate && !self.settings.pattern(kind).is_plain_word(function);
            let is_meant = is_plain_guard || sites.iter().any(|site| !site.is_undeclared);
            match self.meaning(function, type_name, sites, search, is_plain_guard) {
                Ok(symbol) => {
                    let (function, type_name) = (function.to_owned(), type_name.to_owned());
                    let place = sites[0].place.clone();
                    return Ok(Some(Request { function, kind, type_name, symbol, place, is_optional: false }));
                }
                Err(errors) if errors.iter().all(|it| it.code == Code::TypeNotFound) => {
                    first_errors = first_errors.or(is_meant.then_some(errors));
                }
                Err(errors) => return Err(errors),
            }
        }
        first_errors.map_or(Ok(None), Err)
    }

    /// The one type that all of a function's sites mean.
    fn meaning(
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
        for site in sites {
            let own = match &site.subject {
                Subject::Marked(_, symbol) => Ok(Some(*symbol)),
                _ if is_given => continue,
                Subject::Scope(file, scope) => self.lookup_in_file(*file, *scope, name, Meaning::Type),
                Subject::Pin(Some(from)) => search.in_module(from, name).map(Some),
                // A bare pin says nothing of where the type is, so it goes along with the sources.
                Subject::Pin(None) if !meanings.is_empty() || !errors.is_empty() => continue,
                Subject::Pin(None) => Ok(None),
            };
            let found = own
                .transpose()
                .unwrap_or_else(|| searched.get_or_insert_with(|| search.by_name(function, name)).clone());
            match found {
                Ok(symbol) if meanings.iter().all(|(known, _)| *known != symbol) => meanings.push((symbol, site)),
                Ok(_) => {}
                Err(error) if error.code == Code::TypeNotFound && marked.is_some() => {}
                Err(error) if error.code == Code::TypeNotFound && site.is_undeclared && !is_plain_guard => {
                    passed_over = passed_over.or(Some(error.at(site.place.clone())));
                }
                Err(error) if error.place.is_none() => errors.push(error.at(site.place.clone())),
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

    pub fn place_of_type(&self, symbol: SymbolId) -> Option<Place> {
        self.location_of(symbol, Meaning::Type).map(|it| self.place(it))
    }
}
