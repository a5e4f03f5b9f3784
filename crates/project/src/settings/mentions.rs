//! Finds where a text may ask for a function, in one pass of byte search.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use super::marks::MARKS;
use super::pattern::word_around;
use super::{Kind, Pattern, SHARED_NAMES, Settings};

#[derive(Debug, Default)]
pub(crate) struct Mentions {
    /// Where the names of validators and the marks stand, in order. `None` if they could not be searched for.
    pub offsets: Option<Vec<u32>>,
    /// Whether the text is worth parsing for requests.
    pub may_request: bool,
}

impl Settings {
    pub(crate) fn is_validator_name(&self, name: &str) -> bool {
        self.patterns().any(|it| it.type_name(name).is_some()) || SHARED_NAMES.contains(&name)
    }

    pub(crate) fn mentions_in(&self, text: &str) -> Mentions {
        let searcher = self.searcher.get_or_init(|| {
            let needles = MARKS.into_iter().chain(SHARED_NAMES).chain(self.patterns().map(Pattern::needle));
            let mut builder = AhoCorasick::builder();
            builder
                .match_kind(MatchKind::LeftmostFirst)
                .kind(Some(AhoCorasickKind::NoncontiguousNFA))
                .build(needles)
                .ok()
        });
        let Some(searcher) = searcher else { return Mentions { offsets: None, may_request: true } };
        let (mut offsets, mut may_request, mut done) = (Vec::new(), false, 0);
        for found in searcher.find_iter(text) {
            if found.pattern().as_usize() < MARKS.len() {
                may_request = true;
            } else if let Some(word) =
                word_around(text, found.start(), &mut done).filter(|it| self.is_validator_name(it))
            {
                // Words like `checked` are too common to parse a file for; a guard alone may be of a type in lower case.
                let asks = |it: &Pattern| {
                    it.type_name(word).is_some() && (it.kind == Kind::Validate || !it.is_plain_word(word))
                };
                may_request = may_request || SHARED_NAMES.contains(&word) || self.patterns().any(asks);
            } else {
                continue;
            }
            offsets.push(found.start() as u32);
        }
        Mentions { offsets: Some(offsets), may_request }
    }
}
