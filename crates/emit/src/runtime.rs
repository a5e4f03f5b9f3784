//! The run-time helpers: real TypeScript files, embedded and emitted only when used.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::js::quote::{escape, quote};
use crate::js::{array, object, print_constant, string};
use crate::locale::{Words, locales};
use crate::options::Options;

/// Each file under `runtime/`, by its path without the extension.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

/// The files that stay exported, for users to import.
const PUBLIC: [&str; 7] = [
    "wire/read-json",
    "issues/validation-error",
    "issues/validation-issue",
    "issues/validation-result",
    "issues/format-issues",
    "issues/field-errors",
    "issues/translate",
];

/// Under `reportValues`, the second file stands in for the first.
const WITH_VALUES: [&str; 2] = ["issues/add-issue", "issues/add-issue-with-value"];

/// Each name that a helper declares, and its file.
static DECLARED: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let names = |&(file, source): &(&'static str, &'static str)| {
        source.lines().filter_map(declared_by).map(move |it| (it, file))
    };
    FILES
        .iter()
        .flat_map(names)
        .map(|(name, file)| (name, if file == WITH_VALUES[1] { WITH_VALUES[0] } else { file }))
        .collect()
});

fn source(file: &str) -> &'static str {
    FILES.iter().find(|(name, _)| *name == file).map_or("", |(_, source)| source)
}

fn declared_by(line: &str) -> Option<&str> {
    let (keyword, rest) = line.strip_prefix("export ").unwrap_or(line).split_once(' ')?;
    ["function", "class", "type", "interface", "let", "const"]
        .contains(&keyword)
        .then(|| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())?
}

pub(crate) fn declares(name: &str) -> bool {
    DECLARED.contains_key(name)
}

/// The function that tests a `@format`.
pub(crate) fn format_test(format: &str) -> &'static str {
    source(&format!("formats/{format}")).lines().find_map(declared_by).unwrap_or_default()
}

/// The file that an import line names.
fn imported_by(line: &str, importer: &str) -> Option<String> {
    let path = line.strip_prefix("import ")?.split('\'').nth(1)?.strip_suffix(".js")?;
    let folder = importer.rsplit_once('/').map_or(String::new(), |(folder, _)| format!("{folder}/"));
    Some(path.strip_prefix("../").map_or_else(|| folder + path.trim_start_matches("./"), String::from))
}

/// Puts its message in place of each template literal that is `{code}` or `{code:detail}`.
fn translated(text: &str, words: &Words) -> String {
    let mut pieces = text.split("`{");
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let placeholder =
            piece.split_once("}`").map(|(inner, rest)| (inner.split_once(':').unwrap_or((inner, "")), rest));
        match placeholder.and_then(|((code, detail), rest)| Some((words.template(code)?, detail, rest))) {
            Some((template, detail, rest)) => {
                result.extend(["`", &escape(template, '`').replacen("{}", detail, 1), "`", rest])
            }
            None => result.extend(["`{", piece]),
        }
    }
    result
}

/// Fills the empty list that a file ends in with the messages of every language.
fn with_wordings(text: &str) -> String {
    let wording = |locale: &str| {
        let words = Words::of(locale);
        array([string(locale), object(words.templates().map(|(code, text)| (code, string(text))))])
    };
    let (before, last) = text.trim_end().rsplit_once('\n').unwrap_or_default();
    format!("{before}\n{}", print_constant(last.trim_end_matches(" = []"), &array(locales().map(wording))))
}

/// The helpers in use.
#[derive(Default)]
pub(crate) struct Runtime(FxHashSet<&'static str>);

impl Runtime {
    /// Has the file that declares a name emitted.
    pub fn require(&mut self, name: &str) {
        debug_assert!(declares(name), "no helper declares {name}");
        self.0.extend(DECLARED.get(name));
    }

    /// The files in use and all that they import, without their module syntax.
    pub fn sources(self, options: &Options, words: &Words) -> Vec<String> {
        let (mut pending, mut files) = (Vec::from_iter(self.0.into_iter().map(String::from)), BTreeSet::new());
        while let Some(file) = pending.pop() {
            let file = if options.report_values && file == WITH_VALUES[0] { WITH_VALUES[1].to_owned() } else { file };
            if !files.contains(&file) {
                pending.extend(source(&file).lines().filter_map(|line| imported_by(line, &file)));
                files.insert(file);
            }
        }
        let is_public = |file: &str| PUBLIC.contains(&file);
        let text = |file: &String| {
            let lines = source(file).lines().skip_while(|line| line.is_empty() || line.starts_with("import "));
            let text: String = lines
                .flat_map(|line| [line.strip_prefix("export ").filter(|_| !is_public(file)).unwrap_or(line), "\n"])
                .collect();
            match file.as_str() {
                "max-issues" => text.replacen("100", &options.max_issues.to_string(), 1),
                "max-depth" => text.replacen("1000", &options.max_depth.to_string(), 1),
                "issues/translate" => text.replacen("'en'", &locales().map(quote).collect::<Vec<_>>().join(" | "), 1),
                "issues/wordings" => with_wordings(&text),
                _ => translated(&text, words),
            }
        };
        let (public, private): (Vec<&String>, Vec<&String>) = files.iter().partition(|file| is_public(file));
        public.into_iter().chain(private).map(text).collect()
    }
}
