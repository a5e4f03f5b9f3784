//! Guards that are asked for where a type is declared, by a tag on it.

use bagsakan_syntax::{Declaration, DeclarationKind, Module, Tag};
use oxc_syntax::identifier::is_identifier_name;
use oxc_syntax::keyword::is_reserved_keyword_or_global_object;

use super::sites::{Site, Subject};
use crate::settings::SHARED_NAMES;
use crate::settings::marks::{AUTO_GUARD, CUSTOM_GUARD};
use crate::{Code, Diagnostic, FileId, Kind, Meaning, Place, Program, SymbolId};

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
    pub(super) fn mark(&self, function: Option<&str>, type_name: &str, symbol: SymbolId, place: Option<Place>) -> Site {
        let usual = || self.settings.pattern(Kind::Validate).function_name(type_name);
        let subject = Subject::Marked(type_name.into(), symbol);
        Site {
            function: function.map_or_else(usual, String::from),
            place,
            subject,
            is_undeclared: false,
            export_all: None,
        }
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
}
