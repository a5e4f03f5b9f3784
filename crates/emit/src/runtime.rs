//! The run-time helpers: real TypeScript files, embedded and emitted only when used.

use std::collections::BTreeSet;

use crate::Options;
use crate::locale::Words;
use crate::quote::quote;

/// Each file under `runtime/`, by its path without the extension.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

/// The helpers that stay exported, for users to import.
const PUBLIC: [(&str, &str); 5] = [
    ("readJson", "wire/read-json"),
    ("ValidationError", "issues/validation-error"),
    ("ValidationIssue", "issues/validation-issue"),
    ("ValidationResult", "issues/validation-result"),
    ("formatIssues", "issues/format-issues"),
];

fn source(file: &str) -> &'static str {
    FILES.iter().find(|(name, _)| *name == file).map_or("", |(_, source)| source)
}

fn declared_by(line: &str) -> Option<&str> {
    let (keyword, rest) = line.strip_prefix("export ").unwrap_or(line).split_once(' ')?;
    ["function", "class", "type", "interface", "let", "const"]
        .contains(&keyword)
        .then(|| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())?
}

/// Every name that a helper declares.
pub(crate) fn declared_names() -> impl Iterator<Item = &'static str> {
    FILES.iter().flat_map(|(_, source)| source.lines()).filter(|line| !line.starts_with(' ')).filter_map(declared_by)
}

/// The file that an import line names.
fn imported_by(line: &str, importer: &str) -> Option<String> {
    let path = line.strip_prefix("import ")?.split('\'').nth(1)?.strip_suffix(".js")?;
    let folder = importer.rsplit_once('/').map_or(String::new(), |(folder, _)| format!("{folder}/"));
    Some(path.strip_prefix("../").map_or_else(|| folder + path.trim_start_matches("./"), String::from))
}

/// Fills in each `'{code}'` with that message.
fn translated(text: String, locale: &str) -> String {
    Words::of(locale)
        .entries()
        .fold(text, |text, (code, message)| text.replace(&format!("'{{{code}}}'"), &quote(message)))
}

#[derive(Default)]
pub(crate) struct Runtime(BTreeSet<String>);

impl Runtime {
    /// Has a file emitted, and gives the first name that it exports.
    pub fn name(&mut self, file: &str) -> &'static str {
        if !self.0.contains(file) {
            self.0.insert(file.to_owned());
        }
        source(file).lines().filter(|line| line.starts_with("export ")).find_map(declared_by).unwrap_or_default()
    }

    pub fn export(&mut self, name: &str) {
        self.0.extend(PUBLIC.iter().filter(|(public, _)| *public == name).map(|(_, file)| (*file).to_owned()));
    }

    /// The files in use and all that they import, without their module syntax.
    pub fn sources(self, options: &Options) -> Vec<String> {
        let (mut pending, mut files) = (Vec::from_iter(self.0), BTreeSet::new());
        while let Some(file) = pending.pop() {
            let file = match file.as_str() {
                "issues/add-issue" if options.report_values => "issues/add-issue-with-value".to_owned(),
                _ => file,
            };
            if !files.contains(&file) {
                pending.extend(source(&file).lines().filter_map(|line| imported_by(line, &file)));
                files.insert(file);
            }
        }
        let is_public = |file: &str| PUBLIC.iter().any(|(_, public)| *public == file);
        let text = |file: &String| {
            let lines = source(file).lines().skip_while(|line| line.is_empty() || line.starts_with("import "));
            let text = lines
                .flat_map(|line| [line.strip_prefix("export ").filter(|_| !is_public(file)).unwrap_or(line), "\n"])
                .collect();
            match file.as_str() {
                "issues/words" => translated(text, &options.locale),
                "copy/limits" => text
                    .replacen("maxIssues: 100", &format!("maxIssues: {}", options.max_issues), 1)
                    .replacen("maxDepth: 1000", &format!("maxDepth: {}", options.max_depth), 1),
                _ => text,
            }
        };
        let (public, private): (Vec<&String>, Vec<&String>) = files.iter().partition(|file| is_public(file));
        public.into_iter().chain(private).map(text).collect()
    }
}
