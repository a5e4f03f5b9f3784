//! The imports that sources lack for the functions that they use.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bagsakan_syntax::{Span, Validators, add_import};
use rustc_hash::FxHashSet;

use super::Request;
use crate::paths::is_javascript;
use crate::text::{decode, insert};
use crate::{Code, Diagnostic, FileId, Program};

/// A source's new content.
#[derive(Debug)]
pub struct SourceEdit {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Program {
    /// Each source that uses one of these functions undeclared, with the import added.
    pub fn missing_imports(&self, requests: &[Request], diagnostics: &mut Vec<Diagnostic>) -> Vec<SourceEdit> {
        let functions: FxHashSet<&str> = requests.iter().map(|it| it.function.as_str()).collect();
        // A guard that a tag names may fit no pattern, so its uses are not known yet.
        let unusual: Vec<&str> = functions.iter().copied().filter(|it| self.settings.readings(it).is_empty()).collect();
        let is_function = |name: &str| functions.contains(name);
        let validators = Validators { is_name: &is_function, mentions: None };
        let mut edits = Vec::new();
        for (id, file) in self.sources() {
            let reread = unusual.iter().any(|name| file.text.contains(name));
            let reread = reread.then(|| file.parse(Some(validators)).ok());
            let known = || file.may_request.then(|| self.module(id).ok())?;
            let Some(module) = reread.as_ref().map_or_else(known, Option::as_ref) else { continue };
            let undeclared = module.uses.iter().filter(|it| it.from.is_none());
            let missing = undeclared.filter_map(|it| {
                let name = it.path.last().filter(|name| is_function(name))?;
                // The scopes of a file that was read again are not those of the program's own reading.
                let scope = self.module(id).ok()?.scope_at(it.span.start);
                (!self.is_declared_elsewhere(id, scope, name)).then_some((name.as_str(), it.span))
            });
            let uses: Vec<_> = missing.collect();
            let Some(&(first, span)) = uses.first() else { continue };
            let names: BTreeSet<&str> = uses.iter().map(|(name, _)| *name).collect();
            match self.with_import(id, module.is_module, &Vec::from_iter(names), span) {
                Ok(bytes) => edits.push(SourceEdit { path: file.path.clone(), bytes }),
                Err(cause) => {
                    let warning =
                        Diagnostic::error(Code::ImportNotAdded, format!("`{first}` is not imported, as {cause}"));
                    diagnostics.push(warning.warning().at(file.place(span)).help("add the import yourself"));
                }
            }
        }
        edits
    }

    fn with_import(&self, id: FileId, is_module: bool, names: &[&str], used: Span) -> Result<Vec<u8>, &'static str> {
        let file = self.file(id);
        let is_commonjs = || {
            let marks = ["require(", "module.exports"];
            file.path.extension().is_some_and(|it| it == "cjs") || marks.iter().any(|it| file.text.contains(it))
        };
        if !is_module && file.is_declarations() {
            return Err("an import would take this file's declarations out of the global scope");
        } else if !is_module && is_javascript(&file.path) && is_commonjs() {
            return Err("this file is CommonJS");
        }
        let bytes =
            self.system().read(&file.path, u64::MAX).ok().filter(|bytes| decode(bytes.clone()).content == *file.text);
        let bytes = bytes.ok_or("this file changed during the run")?;
        let script = match file.component() {
            Some(component) => component.script_for(used.start).ok_or("this component has no script")?,
            None => Span::sized(0, file.text.len() as u32),
        };
        let (offset, addition) =
            add_import(script.source_text(&file.text), file.dialect(), names, &self.output_specifier(file))
                .map_err(|_| "this file cannot be parsed")?;
        Ok(insert(&bytes, &file.text, script.start as usize + offset, &addition))
    }
}
