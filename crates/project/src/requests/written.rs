//! The type that a pin or a command writes out, such as `Stripe.Event` or `Page<User>`.

use std::collections::BTreeMap;

use bagsakan_syntax::{FreeName, ScopeId, free_names};
use oxc_syntax::identifier::is_identifier_name;

use super::search::Search;
use crate::paths::folder_of;
use crate::settings::joined_name;
use crate::{Code, Diagnostic, FileId, Meaning, Route, SymbolId};

impl Search<'_> {
    /// A name, dotted or not, gives its own symbol. Any other type gives an alias in a module that is made up for it.
    pub fn written_type(&self, text: &str, from: Option<&str>) -> Result<SymbolId, Diagnostic> {
        let names = free_names(text).map_err(|cause| {
            Diagnostic::error(Code::TypeNotFound, format!("`{text}` is not a type: {cause}"))
                .help("write it as in TypeScript: `User`, `Stripe.Event` or `Page<User>`")
        })?;
        if let [name] = &names[..]
            && name.span.source_text(text) == text.trim()
            && let (symbol, Meaning::Type, []) = self.entity(name, from, true)?
        {
            return Ok(symbol);
        }
        let alias = Some(joined_name(text)).filter(|it| is_identifier_name(it)).unwrap_or_else(|| "Type".into());
        let file = self.module_in_memory(&alias, &self.module_text(&alias, text, &names, from)?);
        let symbol = self.program.lookup_in_file(file, ScopeId::FILE, &alias, Meaning::Type)?;
        symbol.ok_or_else(|| Diagnostic::error(Code::TypeNotFound, format!("`{text}` is not a type")))
    }

    /// What a name leads to, with which meaning, and the rest of it if it goes on to a member of an enum.
    ///
    /// Unless it `must_be_in_from`, a name that `from` does not export is searched for.
    fn entity<'n>(
        &self,
        name: &'n FreeName,
        from: Option<&str>,
        must_be_in_from: bool,
    ) -> Result<(SymbolId, Meaning, &'n [String]), Diagnostic> {
        let program = self.program;
        let last = if name.is_value { Meaning::Value } else { Meaning::Type };
        let meaning_at = |at: usize| if at + 1 == name.path.len() { last } else { Meaning::Namespace };
        let (root, meaning) = (&name.path[0], meaning_at(0));
        let mut symbol = match from.map(|from| self.in_module(from, root, meaning)) {
            Some(Ok(symbol)) => symbol,
            Some(Err(error)) if must_be_in_from || error.code != Code::ExportNotFound => return Err(error),
            _ => self
                .by_name(root, root, meaning)
                .map(|found| found.symbol)
                .or_else(|error| self.imported_as(root, meaning).ok_or(error))
                .map_err(|error| self.with_suggestion(error, root, meaning))?,
        };
        for (at, part) in name.path.iter().enumerate().skip(1) {
            symbol = match program.export(symbol, part, meaning_at(at))? {
                Some(inner) => {
                    program.note_found_in(symbol, part, inner);
                    inner
                }
                None if program.is_enum(symbol) => return Ok((symbol, Meaning::Type, &name.path[at..])),
                None => return Err(program.export_not_found(symbol, &name.path[..at].join("."), part)),
            };
        }
        Ok((symbol, last, &[]))
    }

    /// The one thing that sources call by a name of their own choosing, as in `import * as api from './api'`.
    fn imported_as(&self, name: &str, meaning: Meaning) -> Option<SymbolId> {
        let program = self.program;
        let mentioning = program.sources().filter(|(_, file)| file.text.contains(name));
        let mut found =
            mentioning.filter_map(|(id, _)| program.lookup_in_file(id, ScopeId::FILE, name, meaning).ok()?);
        let first = found.next()?;
        found.all(|it| it == first).then_some(first)
    }

    /// A module that exports the type as `alias`, with an import for each name in it.
    fn module_text(
        &self,
        alias: &str,
        text: &str,
        names: &[FreeName],
        from: Option<&str>,
    ) -> Result<String, Diagnostic> {
        let mut imports: BTreeMap<String, (String, String)> = BTreeMap::new();
        let (mut body, mut done) = (String::new(), 0);
        for name in names {
            let (symbol, meaning, rest) = self.entity(name, from, false)?;
            let Route { module, mut path } = self.route(symbol, meaning, name)?;
            if let (Some(module), Some(export)) = (module, path.first_mut()) {
                let import = (module, export.clone());
                let mut local =
                    if is_identifier_name(export) && export != "default" { &import.1 } else { &name.path[0] }.clone();
                // The name may be taken by the alias, by another import, or by a global that the type uses too.
                let is_other = |local: &str| local != name.path[0] && names.iter().any(|it| it.path[0] == local);
                while local == alias || is_other(&local) || imports.get(&local).is_some_and(|it| *it != import) {
                    local.push('_');
                }
                imports.insert(local.clone(), import);
                *export = local;
            }
            path.extend_from_slice(rest);
            body.extend([&text[done..name.span.start as usize], &path.join(".")]);
            done = name.span.end as usize;
        }
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        let lines = imports.iter().map(|(local, (module, export))| {
            let export = if is_identifier_name(export) { export.clone() } else { quoted(export) };
            format!("import type {{ {export} as {local} }} from {}\n", quoted(module))
        });
        Ok(format!("{}export type {alias} = {body}{}\n", lines.collect::<String>(), &text[done..]))
    }

    fn route(&self, symbol: SymbolId, meaning: Meaning, name: &FreeName) -> Result<Route, Diagnostic> {
        self.program.route(symbol, meaning, name.path.last().map(String::as_str)).ok_or_else(|| {
            Diagnostic::error(Code::NotImportable, format!("`{}` cannot be imported", name.path.join(".")))
                .related(
                    "it is declared here",
                    self.program.location_of(symbol, meaning).map(|it| self.program.place(it)),
                )
                .help(self.program.help_to_import(symbol))
        })
    }

    /// It lies beside the validator file, and has its format, since that is where routes start.
    pub fn module_in_memory(&self, alias: &str, text: &str) -> FileId {
        let (program, output) = (self.program, &self.program.settings.output_module);
        let extension = output.extension().and_then(|it| it.to_str()).unwrap_or("ts");
        let mut stem = format!("bagsakan-{alias}");
        loop {
            let path = folder_of(output).join(format!("{stem}.{extension}"));
            match program.id_of(&path) {
                Some(id) if program.file(id).is_in_memory() && *program.file(id).text == *text => return id,
                None if !program.system().exists(&path) => return program.add_in_memory(&path, text),
                _ => stem.push('_'),
            }
        }
    }
}
