//! Reads regular expressions into a [`Language`]. Which characters an atom such as `[^\p{L}]` takes is left to regress.

use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use oxc_allocator::Allocator;
use oxc_regular_expression::LiteralParser;
use oxc_regular_expression::ast::{
    self, BoundaryAssertionKind, Disjunction, LookAroundAssertion, LookAroundAssertionKind, Modifier,
};
use regress::Regex;
use rustc_hash::FxHashMap;

use super::language::{Class, EMPTY, EVERYTHING, Language, NOTHING, Term, TermId};

/// How many characters are taken for an atom that has none in ASCII.
const FOREIGN_SAMPLE: usize = 24;

/// Every character, with the letters before the marks and controls of Latin-1.
static UNICODE: LazyLock<String> = LazyLock::new(|| ('\u{c0}'..=char::MAX).chain('\0'..'\u{c0}').collect());

/// The texts in which every pattern finds a match. `None` if one cannot be read.
pub(super) fn read(patterns: &[&str]) -> Option<(Language, TermId)> {
    let mut reader = Reader {
        language: Language::new(),
        atoms: IndexSet::new(),
        source: "",
        flags: Modifier::empty(),
        is_negated: false,
        groups: Vec::new(),
        names: FxHashMap::default(),
    };
    let parts = patterns.iter().map(|it| reader.pattern(it)).collect::<Option<_>>()?;
    let Reader { mut language, atoms, .. } = reader;
    language.classes = classes(&atoms)?;
    let start = language.both(parts);
    Some((language, start))
}

/// Sorts an alphabet by the atoms that take each character. It is ASCII, and a sample of what else they ask for.
fn classes(atoms: &IndexSet<(&str, u8)>) -> Option<Vec<Class>> {
    let compile = |&(source, flags): &(&str, u8)| {
        let has = |flag, letter| if Modifier::from_bits_truncate(flags).contains(flag) { letter } else { "" };
        Regex::with_flags(source, ["u", has(Modifier::I, "i"), has(Modifier::S, "s")].concat().as_str()).ok()
    };
    let atoms: Vec<Regex> = atoms.iter().map(compile).collect::<Option<_>>()?;
    let usual: String = (' '..='~').chain(['\t', '\n', '\r']).collect();
    let mut alphabet: IndexSet<char> = usual.chars().chain(['é']).collect();
    for atom in atoms.iter().filter(|it| it.find(&usual).is_none()) {
        let found = atom.find_iter(&UNICODE).take(FOREIGN_SAMPLE);
        alphabet.extend(found.flat_map(|it| UNICODE[it.range].chars()));
    }
    let mut classes: IndexMap<(bool, Vec<bool>), Vec<char>> = IndexMap::new();
    for character in alphabet {
        let text = character.to_string();
        let takers = atoms.iter().map(|it| it.find(&text).is_some()).collect();
        classes.entry((character.is_ascii_alphanumeric() || character == '_', takers)).or_default().push(character);
    }
    Some(classes.into_iter().map(|((is_word, atoms), characters)| Class { characters, is_word, atoms }).collect())
}

struct Reader<'s> {
    language: Language,
    /// The source of each, and its flags.
    atoms: IndexSet<(&'s str, u8)>,
    source: &'s str,
    flags: Modifier,
    /// Whether this is inside a negative lookahead, where a wider term makes a narrower language.
    is_negated: bool,
    groups: Vec<TermId>,
    names: FxHashMap<String, TermId>,
}

impl<'s> Reader<'s> {
    fn pattern(&mut self, source: &'s str) -> Option<TermId> {
        let allocator = Allocator::default();
        let pattern = LiteralParser::new(&allocator, source, Some("u"), Default::default()).parse().ok()?;
        (self.source, self.groups, self.names) = (source, Vec::new(), FxHashMap::default());
        let (any, body) = (self.atom("[^]"), self.disjunction(&pattern.body));
        let skipped = self.language.add(Term::Repeat(any, 0, None));
        let rest = self.language.sequence(body, EVERYTHING);
        // Otherwise the search would carry a way to skip characters that leads nowhere.
        let starts = |it: &ast::Alternative| matches!(it.body.first(), Some(ast::Term::BoundaryAssertion(it)) if it.kind == BoundaryAssertionKind::Start);
        Some(if pattern.body.body.iter().all(starts) { rest } else { self.language.sequence(skipped, rest) })
    }

    fn atom(&mut self, source: &'s str) -> TermId {
        let (atom, _) = self.atoms.insert_full((source, self.flags.bits()));
        self.language.add(Term::Atom(atom))
    }

    fn disjunction(&mut self, disjunction: &Disjunction) -> TermId {
        let alternative = |alternative: &ast::Alternative| {
            let terms: Vec<TermId> = alternative.body.iter().map(|it| self.term(it)).collect();
            terms.into_iter().rev().fold(EMPTY, |rest, first| self.language.sequence(first, rest))
        };
        let parts = disjunction.body.iter().map(alternative).collect();
        self.language.either(parts)
    }

    fn term(&mut self, term: &ast::Term) -> TermId {
        let span = match term {
            ast::Term::Character(it) => it.span,
            ast::Term::Dot(it) => it.span,
            ast::Term::CharacterClassEscape(it) => it.span,
            ast::Term::UnicodePropertyEscape(it) => it.span,
            ast::Term::CharacterClass(it) => it.span,
            ast::Term::BoundaryAssertion(it) => {
                self.language.is_exact &= !self.flags.contains(Modifier::M);
                return self.language.add(match it.kind {
                    BoundaryAssertionKind::Start => Term::Start,
                    BoundaryAssertionKind::End => Term::End,
                    BoundaryAssertionKind::Boundary => Term::Boundary(true),
                    BoundaryAssertionKind::NegativeBoundary => Term::Boundary(false),
                });
            }
            ast::Term::LookAroundAssertion(it) => return self.look_around(it),
            ast::Term::Quantifier(it) => {
                let item = self.term(&it.body);
                return self.language.add(Term::Repeat(item, it.min, it.max));
            }
            ast::Term::CapturingGroup(it) => {
                let at = self.groups.len();
                self.groups.push(EMPTY);
                self.groups[at] = self.disjunction(&it.body);
                self.names.extend(it.name.as_ref().map(|name| (name.to_string(), self.groups[at])));
                return self.groups[at];
            }
            ast::Term::IgnoreGroup(it) => {
                let outer = self.flags;
                it.modifiers.iter().for_each(|it| self.flags = (outer | it.enabling) - it.disabling);
                let body = self.disjunction(&it.body);
                self.flags = outer;
                return body;
            }
            ast::Term::IndexedReference(it) => return self.reference(self.groups.get(it.index as usize - 1).copied()),
            ast::Term::NamedReference(it) => return self.reference(self.names.get(it.name.as_str()).copied()),
        };
        self.atom(span.source_text(self.source))
    }

    /// A backreference stands for anything that its group takes.
    fn reference(&mut self, group: Option<TermId>) -> TermId {
        self.language.is_exact = false;
        if self.is_negated { NOTHING } else { group.unwrap_or(EMPTY) }
    }

    fn look_around(&mut self, LookAroundAssertion { kind, body, .. }: &LookAroundAssertion) -> TermId {
        let is_negative = *kind == LookAroundAssertionKind::NegativeLookahead;
        self.is_negated ^= is_negative;
        let body = self.disjunction(body);
        self.is_negated ^= is_negative;
        if is_negative || *kind == LookAroundAssertionKind::Lookahead {
            let matching = self.language.sequence(body, EVERYTHING);
            let demand = if is_negative { self.language.complement(matching) } else { matching };
            return self.language.add(Term::Ahead(demand));
        }
        // What a lookbehind wants is either written here, or hoped to be there already.
        self.language.is_exact = false;
        match kind {
            _ if self.is_negated => NOTHING,
            LookAroundAssertionKind::Lookbehind => self.language.either(vec![body, EMPTY]),
            _ => EMPTY,
        }
    }
}
