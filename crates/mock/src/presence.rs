//! Finds a set of an object's keys that keeps the rules between them. `runtime/mock/keys.ts` finds a random one.

use rustc_hash::FxHashMap;

use crate::recipe::{Clause, Field, Fields, Recipe};

const MAX_STEPS: usize = 100_000;

/// The optional keys of a small object that keeps the rules, among the fields whose recipes can be used.
pub(crate) fn smallest<'f>(object: &'f Fields, is_usable: &dyn Fn(&Recipe) -> bool) -> Option<Vec<&'f str>> {
    let usable: Vec<bool> = object.fields.iter().map(|it| is_usable(&it.value)).collect();
    if object.fields.iter().zip(&usable).any(|(it, &is_usable)| !it.is_optional && !is_usable) {
        return None;
    } else if !object.has_rules() {
        return Some(Vec::new());
    }
    let named = object.fields.iter().zip(usable).filter_map(|(it, is_usable)| Some((it.key.text()?, it, is_usable)));
    let mut solver = Solver {
        object,
        keys: FxHashMap::default(),
        open: Vec::new(),
        is_extensible: object.indexes.iter().any(|it| it.iter().all(is_usable)),
        steps: 0,
    };
    for (key, field, is_usable) in named {
        let is_open = field.is_optional && is_usable;
        solver.keys.insert(key, (field, (!is_open).then_some(is_usable)));
        solver.open.extend(is_open.then_some(key));
    }
    // A dead end then shows before the keys that have no part in it are tried both ways.
    let names = |it: &Clause, key: &str| {
        it.present.contains(&key) || it.absent.contains(&key) || it.differs.is_some_and(|it| it.0 == key)
    };
    solver.open.sort_by_cached_key(|key| !object.clauses.iter().any(|it| names(it, key)));
    solver.settle(0).then(|| solver.open.iter().copied().filter(|key| solver.has(key) == Some(true)).collect())
}

struct Solver<'f, 'g> {
    object: &'f Fields<'g>,
    /// Whether each is there, once that is decided.
    keys: FxHashMap<&'f str, (&'f Field<'g>, Option<bool>)>,
    open: Vec<&'f str>,
    is_extensible: bool,
    steps: usize,
}

impl Solver<'_, '_> {
    fn has(&self, key: &str) -> Option<bool> {
        self.keys.get(key).map_or(Some(false), |it| it.1)
    }

    fn may_hold(&self, clause: &Clause) -> bool {
        let may_differ = |(key, value)| self.has(key) != Some(true) || self.keys[key].0.constant != Some(value);
        clause.present.iter().any(|key| self.has(key) != Some(false))
            || clause.absent.iter().any(|key| self.has(key) != Some(true))
            || clause.differs.is_some_and(may_differ)
    }

    fn settle(&mut self, at: usize) -> bool {
        self.steps += 1;
        let (count, present) = (self.object.count, self.keys.values().filter(|it| it.1 == Some(true)).count());
        let may_fit = self.steps <= MAX_STEPS
            && count.most.is_none_or(|most| present.max(count.least) <= most)
            && (self.is_extensible || present + self.open.len() - at >= count.least)
            && self.object.clauses.iter().all(|it| self.may_hold(it));
        let Some(&key) = self.open.get(at).filter(|_| may_fit) else { return may_fit };
        [Some(false), Some(true), None].into_iter().any(|choice| {
            self.keys.entry(key).and_modify(|it| it.1 = choice);
            choice.is_some() && self.settle(at + 1)
        })
    }
}
