//! Strings under patterns, formats, templates and lengths.
//!
//! All of these become regular expressions, and a search finds *masks* that meet them all. A mask is a pattern in a
//! small part of that syntax: characters, `\x`, `[a-z]` and `(one|other)`, each with `{n}` if need be. The generated
//! code has only to fill one in.

mod formats;
mod language;
mod patterns;
mod search;
mod templates;

use bagsakan_shape::{Graph, Rule, ShapeId};
use regress::Regex;
use rustc_hash::FxHashMap;

use self::search::{Mask, USUAL_MASKS};
use crate::recipe::Count;

/// Past this, masks would weigh more than the rest of the file.
const MAX_MASKS: usize = 256;

#[derive(Clone)]
pub(crate) struct Masks {
    pub patterns: Vec<String>,
    /// At most how many texts they give.
    pub variety: usize,
}

pub(crate) struct Texts {
    wanted: usize,
    found: FxHashMap<(Vec<String>, Count), Option<Masks>>,
}

/// Whether a pattern can stand for a template or a casing.
pub(crate) fn is_regular(graph: &Graph, id: ShapeId) -> bool {
    templates::pattern_of(graph, id, false).is_some()
}

pub(crate) fn matches(pattern: &str, text: &str) -> bool {
    Regex::with_flags(pattern, "u").is_ok_and(|it| it.find(text).is_some())
}

/// What a format's values look like when nothing else is asked of them.
pub fn usual_mask(format: &str) -> Option<String> {
    formats::patterns_of(format).map(|[usual, _]| usual)
}

impl Texts {
    /// `distinct` is the most different values that any list must hold.
    pub fn new(distinct: usize) -> Self {
        Self { wanted: distinct.clamp(USUAL_MASKS, MAX_MASKS), found: FxHashMap::default() }
    }

    /// `shapes` are the templates and casings that the text must fit.
    pub fn masks(&mut self, graph: &Graph, shapes: &[ShapeId], rules: &[&Rule], length: Count) -> Option<Masks> {
        if let ([], [Rule::Format(format)]) = (shapes, rules) {
            return Some(Masks { patterns: vec![usual_mask(format)?], variety: usize::MAX });
        }
        let limits =
            rules.iter().filter_map(|it| if let Rule::Format(it) = it { formats::max_length(it) } else { None });
        let length = Count { most: limits.chain(length.most).min(), ..length };
        [false, true].into_iter().find_map(|is_wide| {
            let whole = |pattern: Option<String>| pattern.map(|it| format!("^(?:{it})$"));
            let of_rules = rules.iter().filter_map(|rule| match rule {
                Rule::Pattern(pattern) => Some(Some(pattern.clone())),
                Rule::Format(it) => Some(whole(formats::patterns_of(it).map(|it| it[usize::from(is_wide)].clone()))),
                _ => None,
            });
            let of_shapes = shapes.iter().map(|&id| whole(templates::pattern_of(graph, id, is_wide)));
            let sources: Vec<String> = of_shapes.chain(of_rules).collect::<Option<_>>()?;
            let search = |(sources, length): &(Vec<String>, Count)| {
                let masks = search::masks(&Vec::from_iter(sources.iter().map(String::as_str)), *length, self.wanted);
                let variety = |mask: &Mask| mask.iter().map(Vec::len).fold(1, usize::saturating_mul);
                let variety = masks.iter().map(variety).reduce(usize::saturating_add)?;
                Some(Masks { patterns: masks.iter().map(spelled).collect(), variety })
            };
            self.found.entry((sources, length)).or_insert_with_key(search).clone()
        })
    }
}

fn spelled(mask: &Mask) -> String {
    let escaped = |it: char, special: &str| if special.contains(it) { format!("\\{it}") } else { it.to_string() };
    let range = |run: &[char]| match run {
        [first, _, .., last] => [*first, *last].map(|it| escaped(it, "\\]-^")).join("-"),
        _ => run.iter().map(|&it| escaped(it, "\\]-^")).collect(),
    };
    let run = |same: &[Vec<char>]| match (&same[0][..], same.len()) {
        (&[only], count @ ..=4) => escaped(only, "\\([{").repeat(count),
        (characters, count) => {
            let ranges: String = characters.chunk_by(|a, b| *a as u32 + 1 == *b as u32).map(range).collect();
            if count == 1 { format!("[{ranges}]") } else { format!("[{ranges}]{{{count}}}") }
        }
    };
    mask.chunk_by(|a, b| a == b).map(run).collect()
}
