//! Finds texts that match some patterns and have a length in range, as masks: a set of characters for each position.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use regress::Regex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::language::{Before, EVERYTHING, Language, TermId};
use super::patterns;
use crate::recipe::Count;

pub(super) type Mask = Vec<Vec<char>>;

/// So many masks make a pattern look varied.
pub(super) const USUAL_MASKS: usize = 8;
/// Texts are up to so much longer than the shortest that reads like one.
const SPARE_LENGTH: usize = 6;
const READABLE_LENGTH: usize = 3;
/// The states that are followed at one length, and at all of them together.
const MAX_BREADTH: usize = 2_000;
const MAX_STATES: usize = 1_000_000;

type State = (TermId, Before);
type Moves = Rc<[(State, Vec<char>)]>;

struct Search {
    language: Language,
    moves: FxHashMap<State, Moves>,
    /// The states that a text of each length can lead to.
    layers: Vec<IndexSet<State>>,
    random: u64,
}

/// Up to `wanted` masks, the same ones on every run. None if no such text was found.
pub(super) fn masks(sources: &[&str], length: Count, wanted: usize) -> Vec<Mask> {
    let Some((language, start)) = patterns::read(sources) else { return Vec::new() };
    let layers = vec![IndexSet::from([(start, Before::Nothing)])];
    let mut search = Search { language, moves: FxHashMap::default(), layers, random: 1 };
    let lengths = search.lengths(length);
    let is_exact = search.language.is_exact;
    let tests: Vec<Regex> =
        sources.iter().filter(|_| !is_exact).filter_map(|it| Regex::with_flags(it, "u").ok()).collect();
    let viable: Vec<_> = lengths.iter().map(|&it| search.viable(it)).collect();
    let mut found = IndexSet::new();
    for (turn, viable) in viable.iter().cycle().take(wanted * if is_exact { 8 } else { 200 }).enumerate() {
        let mut mask = search.walk(viable);
        // Many different texts need every character that is allowed.
        if wanted <= USUAL_MASKS {
            mask.iter_mut().for_each(keep_plainest);
        }
        if !is_exact {
            // The same choice at each position satisfies a backreference, and different ones its denial.
            let same = (turn / lengths.len()).is_multiple_of(2).then(|| search.below(1000));
            mask = mask.iter().map(|it| vec![it[same.unwrap_or_else(|| search.below(1000)) % it.len()]]).collect();
        }
        let sample: String = mask.iter().map(|it| it[0]).collect();
        found.extend(tests.iter().all(|it| it.find(&sample).is_some()).then_some(mask));
        if found.len() == wanted {
            break;
        }
    }
    found.into_iter().collect()
}

/// Narrows a set of characters to those that are easiest to read.
fn keep_plainest(characters: &mut Vec<char>) {
    let count = |test: fn(&char) -> bool| characters.iter().filter(|it| test(it)).count();
    let alphabets: [fn(&char) -> bool; 2] = [char::is_ascii_lowercase, char::is_ascii_uppercase];
    let others: [fn(&char) -> bool; 4] = [
        |it| it.is_ascii_lowercase() || it.is_ascii_digit(),
        char::is_ascii_alphanumeric,
        char::is_ascii_graphic,
        |it| !it.is_control(),
    ];
    let whole = alphabets.into_iter().find(|&it| count(it) == 26);
    if let Some(test) = whole.or_else(|| others.into_iter().find(|&it| count(it) > 0)) {
        characters.retain(test);
    }
}

impl Search {
    /// Its own generator, since a library's may change, and the validator file with it.
    fn below(&mut self, limit: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as usize % limit
    }

    fn moves(&mut self, state @ (term, before): State) -> Moves {
        if let Some(known) = self.moves.get(&state) {
            return known.clone();
        }
        let mut moves: IndexMap<State, Vec<char>> = IndexMap::new();
        let has_boundaries = self.language.has_boundaries();
        for at in 0..self.language.classes.len() {
            let rest = self.language.derivative(term, before, Some(at));
            let class = &self.language.classes[at];
            let before = if class.is_word && has_boundaries { Before::Word } else { Before::Other };
            for next in self.language.alternatives(rest) {
                moves.entry((next, before)).or_default().extend(&class.characters);
            }
        }
        moves.values_mut().for_each(|it| it.sort_unstable());
        self.moves.entry(state).or_insert(moves.into_iter().collect()).clone()
    }

    fn may_end(&mut self, (term, before): State) -> bool {
        self.language.derivative(term, before, None) == EVERYTHING
    }

    /// The few shortest lengths in range at which a text can end.
    fn lengths(&mut self, Count { least, most }: Count) -> Vec<usize> {
        let (mut lengths, mut seen, mut total) = (Vec::<usize>::new(), FxHashSet::default(), 0);
        for length in 0..=most.unwrap_or(usize::MAX) {
            let layer = self.layers[length].clone();
            if length >= least {
                lengths.extend(layer.iter().any(|&it| self.may_end(it)).then_some(length));
                let news = layer.iter().filter(|&&it| seen.insert(it)).count();
                // With no new state, longer texts lead nowhere else.
                if lengths.first().map_or(news == 0, |&first| length >= first.max(READABLE_LENGTH) + SPARE_LENGTH) {
                    break;
                }
            }
            total += layer.len();
            if layer.is_empty() || total > MAX_STATES || self.language.is_spent() {
                break;
            }
            let mut next = IndexSet::new();
            for state in layer {
                next.extend(self.moves(state).iter().map(|(to, _)| *to));
            }
            next.truncate(MAX_BREADTH);
            self.layers.push(next);
        }
        if lengths.iter().filter(|&&it| it >= READABLE_LENGTH).count() > 3 {
            lengths.retain(|&it| it >= READABLE_LENGTH);
        }
        lengths
    }

    /// For each position, the states from which a text can end at just this length.
    fn viable(&mut self, length: usize) -> Vec<FxHashSet<State>> {
        let mut viable: Vec<FxHashSet<State>> = Vec::new();
        for at in (0..=length).rev() {
            let layer = self.layers[at].clone();
            let is_viable = |&state: &State| match viable.last() {
                Some(next) => self.moves(state).iter().any(|(to, _)| next.contains(to)),
                None => self.may_end(state),
            };
            let states = layer.into_iter().filter(is_viable).collect();
            viable.push(states);
        }
        viable.reverse();
        viable
    }

    fn walk(&mut self, viable: &[FxHashSet<State>]) -> Mask {
        let (mut state, mut mask) = (self.layers[0][0], Mask::new());
        for next in &viable[1..] {
            let moves = self.moves(state);
            let weight = |characters: &[char]| match characters.iter().filter(|it| it.is_alphanumeric()).count() {
                0 => 1,
                1..10 => 4,
                _ => 12,
            };
            let open = moves.iter().filter(|(to, _)| next.contains(to));
            let tickets: Vec<_> = open.flat_map(|it| std::iter::repeat_n(it, weight(&it.1))).collect();
            let (to, characters) = tickets[self.below(tickets.len())];
            mask.push(characters.clone());
            state = *to;
        }
        mask
    }
}
