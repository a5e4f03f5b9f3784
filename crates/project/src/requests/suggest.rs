//! "Did you mean": the type that a name which was not found is most likely a slip for.

use bagsakan_syntax::Name;
use rustc_hash::FxHashSet;

use super::search::Search;
use crate::diagnostic::closest_where;
use crate::settings::is_name_part;
use crate::{Code, Diagnostic, Meaning};

/// Each search compares a name with all the others, and no one reads as far as the last of thousands.
const MAX_SEARCHES: usize = 100;

impl Search<'_> {
    /// Gives an error of `by_name` a suggestion. That takes a pass over the text of the visible files.
    pub fn with_suggestion(&self, error: Diagnostic, name: &str, meaning: Meaning) -> Diagnostic {
        let program = self.program;
        if error.code != Code::TypeNotFound {
            return error;
        }
        let capitalized: String =
            name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect();
        let unwrapped = program.settings.readings(name).into_iter().map(|(_, it)| it);
        let mut guesses = unwrapped.chain([capitalized.as_str()]);
        if let Some(meant) = guesses.find(|it| *it != name && !program.declarers(it).is_empty()) {
            return error.help(format!("did you mean the type `{meant}`?"));
        }
        // The error points at a namesake or a broken import already, which is the likelier cause.
        if !error.related.is_empty() {
            return error;
        }
        if self.searches.replace(self.searches.get() + 1) >= MAX_SEARCHES {
            return error;
        }
        let requesting =
            program.sources().filter_map(|(id, file)| file.may_request.then(|| program.module(id).ok())?);
        let declared = requesting.flat_map(|module| &module.declarations).map(|it| it.name.as_str());
        let declared: FxHashSet<&str> = declared.collect();
        let is_found = |word: &str| {
            declared.contains(word)
                || self.by_name(word, word, meaning).map_or_else(|it| it.code == Code::AmbiguousType, |_| true)
        };
        let candidates = self.declared_words().iter().map(Name::as_str).chain(declared.iter().copied());
        match closest_where(name, candidates.filter(|it| *it != name && it.starts_with(char::is_uppercase)), is_found) {
            Some(meant) => error.help(format!("did you mean `{meant}`? If not, import or export `{name}`")),
            None => error,
        }
    }

    /// The capitalized words of the visible files that some file may declare. No file is parsed to find them.
    fn declared_words(&self) -> &[Name] {
        self.words.get_or_init(|| {
            let texts = self.visible_files().map(|id| &*self.program.file(id).text);
            let words = texts.flat_map(|text| text.split(|c| !is_name_part(c)));
            let words: FxHashSet<&str> = words.filter(|word| word.starts_with(char::is_uppercase)).collect();
            let mut words: Vec<Name> =
                words.into_iter().filter(|word| !self.program.declarers(word).is_empty()).map(Name::from).collect();
            words.sort_unstable();
            words
        })
    }
}
