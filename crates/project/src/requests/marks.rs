//! Guards that are asked for where a type is declared: by a tag on it, or by `exportAll`.

use bagsakan_syntax::{Declaration, DeclarationKind, Module, Name, Tag};
use oxc_syntax::identifier::is_identifier_name;
use oxc_syntax::keyword::is_reserved_keyword_or_global_object;

use super::sites::{Site, Subject};
use crate::settings::SHARED_NAMES;
use crate::{Code, Diagnostic, FileId, Kind, Meaning, Place, Program, SymbolId};

const AUTO_GUARD: &str = "ts-auto-guard:type-guard";
const CUSTOM_GUARD: &str = "ts-auto-guard:custom";

/// Texts of which a file must hold one, if any of its types is tagged.
pub(crate) const MARKS: [&str; 3] = ["@validate", AUTO_GUARD, CUSTOM_GUARD];

/// For `@see {isPerson} ts-auto-guard:type-guard`, the name, which may be left out.
fn auto_guard_name(tag: &Tag) -> Option<&str> {
    let (before, _) = tag.text.split_once(AUTO_GUARD).filter(|_| tag.name == "see")?;
    let inside = match before.trim() {
        "" => "",
        braced => braced.strip_prefix('{')?.strip_suffix('}')?.trim(),
    };
    Some(inside.trim_start_matches("@link").trim_start())
}

fn is_type(declaration: &Declaration) -> bool {
    use DeclarationKind::{Alias, Class, Enum, Interface};
    matches!(declaration.kind, Alias { .. } | Interface(_) | Class(_) | Enum { .. })
}

impl Program {
    fn mark(&self, function: Option<&str>, type_name: &str, symbol: SymbolId, place: Option<Place>) -> Site {
        let usual = || self.settings.pattern(Kind::Validate).function_name(type_name);
        let subject = Subject::Marked(type_name.into(), symbol);
        Site { function: function.map_or_else(usual, String::from), place, subject, is_undeclared: false }
    }

    pub(super) fn tagged_sites(&self, id: FileId, module: &Module, diagnostics: &mut Vec<Diagnostic>) -> Vec<Site> {
        let mut sites = Vec::new();
        for declaration in module.declarations.iter().filter(|it| is_type(it)) {
            for tag in declaration.tags.iter() {
                if tag.name == "see" && tag.text.contains(CUSTOM_GUARD) && declaration.tags.get("refine").is_none() {
                    let message = format!("the custom guard of `{}` is not called", declaration.name);
                    let warning =
                        Diagnostic::error(Code::InvalidTag, message).warning().at(self.file(id).place(tag.span));
                    diagnostics.push(warning.help("name the function in a `@refine` tag"));
                }
                let Some(name) = (tag.name == "validate").then_some("").or_else(|| auto_guard_name(tag)) else {
                    continue;
                };
                let is_taken = is_reserved_keyword_or_global_object(name) || SHARED_NAMES.contains(&name);
                if !name.is_empty() && (is_taken || !is_identifier_name(name)) {
                    let error = Diagnostic::error(Code::InvalidTag, format!("`{name}` cannot be the name of a guard"));
                    let help = format!("for example: @see {{is{}}} {AUTO_GUARD}", declaration.name);
                    diagnostics.push(error.at(self.file(id).place(tag.span)).help(help));
                    continue;
                }
                let (name, place) = (Some(name).filter(|it| !it.is_empty()), self.file(id).place(declaration.span));
                match self.lookup_in_file(id, declaration.scope, &declaration.name, Meaning::Type) {
                    Ok(symbol) => sites.extend(symbol.map(|it| self.mark(name, &declaration.name, it, Some(place)))),
                    Err(error) => diagnostics.push(error.related("a guard is asked for here", place)),
                }
            }
        }
        sites
    }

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
                    let types = self.exported_types(id, diagnostics);
                    sites.extend(types.iter().map(|(name, symbol)| self.mark(None, name, *symbol, place.clone())));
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
    fn exported_types(&self, id: FileId, diagnostics: &mut Vec<Diagnostic>) -> Vec<(Name, SymbolId)> {
        let module = self.file_symbol(id);
        // What a broken re-export stands for may well be a value, so it is no error.
        let mut pass_over = |error: Diagnostic| {
            let place = self.settings.export_all_place.clone();
            diagnostics.push(error.warning().related("so `exportAll` makes no guard of it", place));
        };
        self.broken_star(module).into_iter().for_each(&mut pass_over);
        let mut types = Vec::new();
        for name in self.export_names(module).iter() {
            match self.export(module, name, Meaning::Type) {
                Ok(Some(symbol)) if !self.needs_type_arguments(symbol) => {
                    let name = if name == "default" { self.name_of(symbol) } else { name };
                    if name != "default" && is_identifier_name(name) {
                        types.push((name.into(), symbol));
                    }
                }
                Err(error) if !self.exports_from_output(module, name, 0) => pass_over(error),
                _ => {}
            }
        }
        types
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
