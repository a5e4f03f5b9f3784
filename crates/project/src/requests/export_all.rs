//! The guards that `exportAll` asks for. None of them may cost another guard, so each gives way in a clash.

use std::collections::VecDeque;

use bagsakan_syntax::DeclarationKind;
use oxc_syntax::identifier::is_identifier_name;
use rustc_hash::FxHashSet;

use super::Request;
use super::search::Search;
use super::sites::{Depth, Site};
use crate::settings::joined_name;
use crate::{Code, Diagnostic, FileId, Meaning, Program, SymbolId};

impl Request {
    /// What to report when the type cannot be worked out: the error, or a warning if the request is optional.
    pub fn refusal(&self, mut error: Diagnostic) -> Diagnostic {
        // A compiler that fails says nothing of the type, and must not make guards come and go.
        if !self.is_optional || error.code == Code::CompilerFailed {
            return error;
        }
        error.message = format!("`exportAll` leaves out `{}`: {}", self.type_name, error.message);
        error.warning()
    }
}

impl Program {
    pub(super) fn export_all_sites(&self, diagnostics: &mut Vec<Diagnostic>) -> Vec<Site> {
        let place = &self.settings.export_all_place;
        let files: Vec<FileId> = self.exporting_all.iter().filter_map(|path| self.id_of(path)).collect();
        if files.is_empty() && !self.settings.export_all.is_empty() {
            let warning = Diagnostic::error(Code::NoSources, "`exportAll` matches no file").warning();
            diagnostics.push(warning.at(place.clone()).help("its globs start at the folder of bagsakan.toml"));
        }
        self.prefetch(files.iter().copied());
        let mut sites = Vec::new();
        for id in files {
            match self.module(id) {
                Ok(module) if self.is_module(id, module.is_module) => {
                    for (name, symbol, depth) in self.exported_types(id, diagnostics) {
                        sites.push(Site { export_all: Some(depth), ..self.mark(None, &name, symbol, place.clone()) });
                    }
                }
                Ok(_) => {}
                Err(error) => {
                    // As a source, it may have been reported already.
                    let path = &self.file(id).path;
                    diagnostics
                        .retain(|it| it.code != error.code || it.place.as_ref().is_none_or(|it| it.path != *path));
                    diagnostics.push(error.related("`exportAll` needs this file", place.clone()));
                }
            }
        }
        sites
    }

    /// The types that a file exports and that need no arguments, by the names that their guards take.
    fn exported_types(&self, id: FileId, diagnostics: &mut Vec<Diagnostic>) -> Vec<(String, SymbolId, Depth)> {
        let module = self.file_symbol(id);
        // What a broken re-export stands for may well be a value, so it is no error.
        let mut pass_over = |error: Diagnostic| {
            let place = self.settings.export_all_place.clone();
            diagnostics.push(error.warning().related("so `exportAll` makes no guard of it", place));
        };
        self.broken_star(module).into_iter().for_each(&mut pass_over);
        let mut types = Vec::new();
        // An alias can lead back to a namespace, so each is entered once.
        let mut entered = FxHashSet::default();
        let mut containers = VecDeque::from([(module, String::new())]);
        while let Some((container, prefix)) = containers.pop_front() {
            let depth = if container == module { Depth::TopLevel } else { Depth::InNamespace };
            for export in self.export_names(container).iter() {
                let name_for = |symbol: SymbolId| {
                    let name = if export == "default" { self.name_of(symbol) } else { export };
                    (name != "default" && is_identifier_name(name)).then(|| match depth {
                        Depth::TopLevel => name.to_owned(),
                        Depth::InNamespace => joined_name(&format!("{prefix}.{name}")),
                    })
                };
                match self.export(container, export, Meaning::Type) {
                    Ok(Some(symbol)) if !self.needs_type_arguments(symbol) => {
                        types.extend(name_for(symbol).map(|name| (name, symbol, depth)));
                    }
                    Err(error) if self.way_of_export(container, export, 0).is_none() => pass_over(error),
                    _ => {}
                }
                if let Ok(Some(inner)) = self.export(container, export, Meaning::Namespace)
                    && self.declarations(inner).iter().any(|it| matches!(it.node.kind, DeclarationKind::Namespace(_)))
                    && entered.insert(inner)
                {
                    containers.extend(name_for(inner).map(|name| (inner, name)));
                }
            }
        }
        types
    }

    /// The request for a function that `exportAll` may ask for too. What a source, a tag or a pin means by it wins.
    pub(super) fn request_with_export_all(
        &self,
        function: &str,
        sites: &[Site],
        search: &Search,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Option<Request>, Vec<Diagnostic>> {
        let Some(depth) = sites.iter().filter_map(|site| site.export_all).min() else {
            return self.request(function, sites, search);
        };
        let request_of = |takes: &dyn Fn(&Site) -> bool| {
            self.request(function, &sites.iter().filter(|site| takes(site)).cloned().collect::<Vec<_>>(), search)
        };
        let together = || request_of(&|site| site.export_all.is_none_or(|it| it == depth));
        let without_export_all = || request_of(&|site| site.export_all.is_none()).ok().flatten();
        let request = match depth {
            _ if sites.iter().all(|site| site.export_all.is_some()) => {
                together().ok().flatten().map(|request| Request { is_optional: true, ..request })
            }
            Depth::TopLevel => together().or_else(|errors| without_export_all().map(Some).ok_or(errors))?,
            Depth::InNamespace => without_export_all().map_or_else(together, |request| Ok(Some(request)))?,
        };
        warnings.extend(self.clash(function, sites, request.as_ref()));
        Ok(request)
    }

    /// The warning about the types that `exportAll` would give this function to, other than the one that got it.
    fn clash(&self, function: &str, sites: &[Site], winner: Option<&Request>) -> Option<Diagnostic> {
        let mut seen: FxHashSet<SymbolId> = winner.iter().map(|request| request.symbol).collect();
        let offered = sites.iter().filter(|site| site.export_all.is_some()).filter_map(Site::marked);
        let left_out: Vec<(&str, SymbolId)> = offered.filter(|(_, symbol)| seen.insert(*symbol)).collect();
        let (&(name, first), others) = left_out.split_first()?;
        let message = match winner {
            Some(_) => format!("`exportAll` leaves out this `{name}`, as `{function}` is the guard of another type"),
            None => format!("`exportAll` leaves out `{name}`, as {} types have that name", left_out.len()),
        };
        let warning = Diagnostic::error(Code::AmbiguousType, message)
            .warning()
            .at(self.place_of_type(first))
            .related("the guard is for this one", winner.and_then(|request| self.place_of_type(request.symbol)))
            .help("rename one of them, or leave its file out of `exportAll` with `!`");
        Some(others.iter().fold(warning, |it, (_, symbol)| it.related("this one too", self.place_of_type(*symbol))))
    }

    fn needs_type_arguments(&self, symbol: SymbolId) -> bool {
        self.declarations(symbol).iter().any(|declared| {
            let params = match &declared.node.kind {
                DeclarationKind::Alias { params, .. } => params,
                DeclarationKind::Interface(interface) => &interface.params,
                DeclarationKind::Class(class) => &class.instance.params,
                _ => return false,
            };
            self.module(declared.file).is_ok_and(|module| params.iter().any(|&id| module.param(id).default.is_none()))
        })
    }
}
