//! Which functions are asked for, and which type each one means.

mod export_all;
mod ignored;
mod javascript;
mod marks;
mod meaning;
mod missing_imports;
mod output_specifier;
mod request;
mod search;
mod sites;
mod suggest;
mod written;

use std::collections::BTreeMap;

use oxc_syntax::identifier::is_identifier_name;

pub use self::missing_imports::SourceEdit;
pub use self::request::{Request, Requests};
use self::search::{Found, Search};
use self::sites::Site;
use crate::settings::SHARED_NAMES;
use crate::{Code, Diagnostic, Kind, Meaning, Place, Program, SymbolId};

impl Program {
    /// What is asked for. The requests that fail are in `diagnostics` instead.
    pub fn requests(&self, diagnostics: &mut Vec<Diagnostic>) -> Requests {
        diagnostics.extend(self.source_warnings.iter().cloned());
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
        diagnostics.extend(search.warnings.take());
        diagnostics.extend(self.ignored_requests(|name| by_function.contains_key(name), &search));
        let requests = Requests { functions: requests, shared };
        if requests.is_empty() && !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(self.unless_requested.clone());
        }
        requests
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

    /// The type of a name, or of a text such as `Page<User>`, as a pin would find it. What else is asked for, and its errors, do not count.
    ///
    /// `from` must also be in `settings.include` when the program is loaded.
    pub fn find_type(&self, name: &str, from: Option<&str>) -> Result<SymbolId, Diagnostic> {
        let search = Search::new(self);
        if !is_identifier_name(name) {
            return search.written_type(name, from);
        } else if let Some(from) = from {
            return search.in_module(from, name, Meaning::Type);
        }
        // The project's own requests may say which type it is, where the name alone is unclear or private.
        let found = search.by_name(name, name, Meaning::Type);
        if let Ok(Found { symbol, has_namesakes: false }) = found {
            return Ok(symbol);
        }

        let mut sites = self.request_sites(&mut Vec::new());
        sites.retain(|site| self.readings(std::slice::from_ref(site)).iter().any(|(_, it)| *it == name));
        self.meaning(name, name, &sites, &search, false)
            .or_else(|_| found.map(|it| it.symbol).map_err(|error| search.with_suggestion(error, name, Meaning::Type)))
    }

    /// Each kind and type that the function of some sites may be of.
    fn readings<'s>(&self, sites: &'s [Site]) -> Vec<(Kind, &'s str)> {
        match sites.iter().find_map(Site::marked) {
            Some((type_name, _)) => vec![(Kind::Validate, type_name)],
            None => sites.first().map(|site| self.settings.pinned_readings(&site.function)).unwrap_or_default(),
        }
    }

    /// Reads a function's name by the first pattern whose type exists.
    fn request(&self, function: &str, sites: &[Site], search: &Search) -> Result<Option<Request>, Vec<Diagnostic>> {
        let mut first_errors = None;
        for (kind, type_name) in self.readings(sites) {
            let is_plain_guard = kind == Kind::Validate && !self.settings.pattern(kind).is_plain_word(function);
            let is_meant = sites.iter().any(|site| site.is_meant(is_plain_guard));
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

    pub fn place_of_type(&self, symbol: SymbolId) -> Option<Place> {
        self.location_of(symbol, Meaning::Type).map(|it| self.place(it))
    }
}
