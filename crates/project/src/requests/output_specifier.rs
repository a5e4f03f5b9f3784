//! How a source would spell an import of the validator file.

use std::path::Path;

use bagsakan_syntax::Specifier;

use crate::paths::{folder_of, is_relative, match_star, relative_specifier};
use crate::resolve::Target;
use crate::{File, Program};

impl Program {
    /// As the file spells it already, or else in the manner of its other imports.
    pub(super) fn output_specifier(&self, file: &File) -> String {
        if let Some(specifier) = self.own_output_specifier(file) {
            return specifier.to_owned();
        }
        let imports = file.survey.imports.iter().zip(&file.targets);
        let is_own =
            |(import, target): &(&Specifier, &Option<Target>)| self.is_own_import(file, import, target.as_ref());
        let (relative, aliased): (Vec<&str>, Vec<&str>) =
            imports.filter(is_own).map(|(import, _)| import.text.as_str()).partition(|it| is_relative(it));

        let is_beside = folder_of(&file.path) == folder_of(&self.settings.validator_file);
        // Many projects use `./` within a folder, and an alias for all else.
        let rivals = relative.iter().filter(|it| is_beside || it.starts_with("..")).count();
        let by_alias = match aliased.len() {
            0 if rivals == 0 && !is_beside => self.alias_of_other_sources(file),
            count if count > 0 && count >= rivals && !(is_beside && rivals > 0) => self.by_alias(file, &aliased),
            _ => None,
        };
        by_alias.unwrap_or_else(|| self.by_path(file, &relative))
    }

    fn own_output_specifier<'f>(&self, file: &'f File) -> Option<&'f str> {
        let mut imports = file.survey.imports.iter().zip(&file.targets);
        let (import, _) = imports.find(|(_, it)| it.as_ref().is_some_and(|it| self.settings.is_output(&it.path)))?;
        Some(&import.text)
    }

    /// Whether an import is of one of the project's own files. Those of styles and JavaScript have no target.
    fn is_own_import(&self, file: &File, import: &Specifier, target: Option<&Target>) -> bool {
        let patterns = &self.resolvers[file.project].config.paths;
        let is_aliased = || patterns.iter().any(|(it, _)| it != "*" && match_star(it, &import.text).is_some());
        target.map_or_else(|| is_relative(&import.text) || is_aliased(), |it| !it.is_package)
    }

    fn leads_to_output(&self, file: &File, specifier: &str) -> bool {
        let target = self.resolvers[file.project].resolve(&file.path, specifier, None);
        target.is_some_and(|it| self.settings.is_output(&it.path))
    }

    fn alias_of_other_sources(&self, file: &File) -> Option<String> {
        let mut specifiers = self.sources().filter_map(|(_, other)| self.own_output_specifier(other));
        specifiers.find(|it| !is_relative(it) && self.leads_to_output(file, it)).map(String::from)
    }

    /// Tries each start of the file's aliases, then the tsconfig's, before each ending of the validator file's path.
    ///
    /// The resolver is the judge, so this serves `paths`, `baseUrl` and `imports` in package.json alike.
    fn by_alias(&self, file: &File, examples: &[&str]) -> Option<String> {
        let used = examples.iter().flat_map(|it| it.match_indices(['/', '#']).map(|(at, _)| &it[..=at]));
        let patterns = &self.resolvers[file.project].config.paths;
        let starts = used.chain(patterns.iter().filter_map(|(it, _)| it.strip_suffix('*'))).chain([""]);
        let path = self.by_path(file, examples);
        let name = path.rsplit('/').next()?;
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let folders = folder_of(&self.settings.validator_file).iter().rev().map(|it| it.to_string_lossy());
        let below = folders.scan(String::new(), |below, folder| {
            *below = format!("{folder}/{below}");
            Some(below.clone())
        });
        let below: Vec<String> = [String::new()].into_iter().chain(below).collect();
        // The target of an alias may supply the extension.
        let names = if examples.iter().any(|it| extension_of(it).is_some()) { [name, stem] } else { [stem, name] };
        let candidates = starts
            .flat_map(|start| below.iter().flat_map(move |below| names.map(|name| [start, below, name].concat())));
        let exact = patterns.iter().map(|(it, _)| it.clone()).filter(|it| !it.contains('*'));
        exact.chain(candidates).find(|it| self.leads_to_output(file, it))
    }

    /// A relative path, with the kind of extension that the examples have.
    fn by_path(&self, file: &File, examples: &[&str]) -> String {
        let (output, config) = (&self.settings.validator_file, &self.resolvers[file.project].config);
        let whole = relative_specifier(output, folder_of(&file.path));
        let stem = whole.strip_suffix(".ts").or(whole.strip_suffix(".tsx"));
        let is_of_script = |it: &&&str| extension_of(it).is_some() || Path::new(it).extension().is_none();
        match (examples.iter().find(is_of_script).map(|it| extension_of(it)), stem) {
            _ if self.settings.declarations_file().is_some() => whole,
            (Some(Some("ts" | "tsx" | "mts")), _) => whole,
            (Some(Some("js")), Some(stem)) => format!("{stem}.js"),
            (Some(None), Some(stem)) if config.imports_ts_extensions => stem.to_owned(),
            _ => self.specifier_for(output, file),
        }
    }
}

/// That of a script, if a specifier ends in one.
fn extension_of(specifier: &str) -> Option<&str> {
    specifier.rsplit_once('.').map(|(_, it)| it).filter(|it| matches!(*it, "ts" | "tsx" | "mts" | "js" | "jsx" | "mjs"))
}
