//! The properties, index signatures and unknown keys of objects.

use bagsakan_shape::{IndexKeys, IndexSignature, Key, Literal, Object, Property, Shape, ShapeId};

use rustc_hash::FxHashSet;

use super::MAX_CHECKS;
use crate::code::Test;
use crate::names::Usage;
use crate::quote::{member, quote};
use crate::writer::{Body, Role, Writer};

/// How a property is got at.
pub(crate) struct Access {
    pub key: String,
    pub read: String,
    /// `None` if reading the key tells all: an absent one gives `undefined`, which is valid just when absence is.
    pub is_present: Option<Test>,
}

impl<'a> Writer<'a> {
    /// `settled` are the keys that a `switch` has already found to be right.
    pub(super) fn members(&mut self, id: ShapeId, object: &Object, place: &str, settled: &[&Key], body: &mut Body) {
        let common = if self.is_loose { Vec::new() } else { self.common_properties(id) };
        let shared: FxHashSet<&Key> = common.iter().map(|it| &it.key).collect();
        let is_known = |it: &Property| settled.contains(&&it.key) && !self.graph.is_constrained(it.shape);
        let mut own: Vec<_> =
            object.properties.iter().filter(|it| !is_known(it) && !shared.contains(&it.key)).collect();
        if self.items.contains(&self.likeness.twin(id)) && own.len() <= MAX_CHECKS {
            own.retain(|it| !self.require_word(it, place, body));
        }
        self.properties(own, place, body);
        if let Some(head) = self.likeness.family(id).map(|it| it.head).filter(|_| !common.is_empty()) {
            let is_deep = common.iter().any(|it| self.recursion.reaches_gate(it.shape));
            let arguments = if is_deep { format!("{place}, {}", body.depth) } else { place.to_owned() };
            body.code.require(Test::call(&self.helper(Role::Common, head), &arguments));
        }
        let is_loose = self.is_loose;
        for property in object.properties.iter().filter(|_| !is_loose) {
            let Key::Text(key) = &property.key else { continue };
            property.ties.iter().for_each(|tie| body.code.require(self.tie(key, tie, place)));
        }
        self.other_keys(object, place, body);
        for index in object.indexes.iter().filter(|it| it.keys == IndexKeys::Symbol) {
            self.symbol_keys(index, place, body);
        }
    }

    /// Checks a property if it is one of a few words, and tells whether it was.
    fn require_word(&mut self, property: &Property, place: &str, body: &mut Body) -> bool {
        let Key::Text(key) = &property.key else { return false };
        let is_plain = !property.optional && !property.key.is_inherited();
        let test = is_plain.then(|| self.one_of_words(property.shape, &member(place, key), key, body)).flatten();
        test.map(|it| body.code.require(it)).is_some()
    }

    pub(super) fn only_property(&mut self, id: ShapeId, key: &Key, body: &mut Body) {
        let named = self.graph.object(id).into_iter().flat_map(|it| &it.properties).filter(|it| it.key == *key);
        self.properties(named.collect(), "value", body);
    }

    pub(super) fn needs_check(&self, property: &Property) -> bool {
        !(property.optional && self.takes_anything(property.shape))
    }

    /// The properties that one function checks for an object and the others of its family.
    pub fn common_properties(&self, id: ShapeId) -> Vec<&'a Property> {
        let family = self.likeness.family(id).and_then(|it| Some((it, self.graph.object(it.head)?)));
        let all = family.into_iter().flat_map(|(family, head)| family.common.iter().map(|&at| &head.properties[at]));
        all.filter(|it| self.needs_check(it)).collect()
    }

    pub fn common_body(&mut self, head: ShapeId, body: &mut Body) {
        self.properties(self.common_properties(head), "value", body);
        body.code.line(&["return true"]);
    }

    fn properties(&mut self, mut properties: Vec<&Property>, place: &str, body: &mut Body) {
        properties.retain(|it| self.needs_check(it));
        // A wrong value should fail before anything is looked into, and soonest on a tag.
        properties.sort_by_cached_key(|it| match self.graph.shape(it.shape) {
            Shape::Literal(_) => 0,
            Shape::Primitive(_) => 1,
            _ => {
                1 + usize::from(
                    self.graph
                        .alternatives(it.shape)
                        .iter()
                        .any(|&it| matches!(self.graph.shape(it), Shape::Object(_) | Shape::List(_))),
                )
            }
        });
        if properties.len() <= MAX_CHECKS {
            properties.iter().for_each(|property| self.property(property, place, body));
        } else {
            for part in properties.chunks(MAX_CHECKS) {
                self.require_apart(body, place, part.iter().map(|it| it.shape), |this, body| {
                    part.iter().for_each(|it| this.property(it, "value", body))
                });
            }
        }
    }

    pub fn access(&mut self, property: &Property, place: &str) -> Access {
        let (key, read) = match &property.key {
            Key::Text(text) => (quote(text), member(place, text)),
            Key::Symbol(binding) => {
                let symbol = self.names.refer(binding, Usage::Value);
                (symbol.clone(), format!("{place}[{symbol}]"))
            }
        };
        let is_present =
            if property.key.is_inherited() && !property.may_inherit && !self.graph.may_be_function(property.shape) {
                Some(Test::call(self.runtime.name("has-own"), &format!("{place}, {key}")))
            } else {
                (Some(property.optional) != self.graph.verdict_on_undefined(property.shape))
                    .then(|| Test::Operation(format!("{key} in {place}"), true))
            };
        Access { key, read, is_present }
    }

    fn property(&mut self, property: &Property, place: &str, body: &mut Body) {
        let (id, Access { read, is_present, .. }) = (property.shape, self.access(property, place));
        let hint = if let Key::Text(text) = &property.key { text } else { "field" };
        let Some(is_present) = is_present else { return self.check(id, &read, hint, body) };
        if !property.optional {
            body.code.require(is_present);
            self.check(id, &read, hint, body);
        } else if matches!(self.graph.shape(id), Shape::Never) {
            body.code.require(!is_present);
        } else if self.reads_once(id, body) {
            let fits = self.test(id, &read, body.depth);
            body.code.require(Test::any([!is_present, fits]));
        } else {
            body.code.open_if(&is_present);
            self.in_block(body, &[], |this, body| this.check(id, &read, hint, body));
        }
    }

    pub fn covers(&mut self, keys: IndexKeys, key: &str) -> Option<Test> {
        match keys {
            IndexKeys::Number => Some(Test::call(self.runtime.name("number-key"), key)),
            IndexKeys::Matching(pattern) => Some(self.test(pattern, key, "")),
            IndexKeys::String | IndexKeys::Symbol => None,
        }
    }

    /// The index signatures that ask something of string keys, and whether some keys are refused outright.
    pub fn other_key_checks<'o>(&self, object: &'o Object) -> (Vec<&'o IndexSignature>, bool) {
        let asks = |it: &&IndexSignature| {
            it.keys != IndexKeys::Symbol && (it.key_rule.is_some() || !self.takes_anything(it.value))
        };
        (
            object.indexes.iter().filter(asks).collect(),
            object.exact && object.indexes.iter().all(|it| it.keys != IndexKeys::String),
        )
    }

    /// In a loop over keys, goes on to the next if a property names this one.
    pub fn skip_named(&mut self, object: &Object, key: &str, body: &mut Body) {
        let text =
            |it: &Property| if let Key::Text(text) = &it.key { Some(Literal::String(text.clone())) } else { None };
        let named: Vec<Literal> = object.properties.iter().filter_map(text).collect();
        self.when_among(&named.iter().collect::<Vec<_>>(), key, "continue", body);
    }

    /// Goes through the own enumerable keys that no property names.
    fn other_keys(&mut self, object: &Object, place: &str, body: &mut Body) {
        let indexes: Vec<&IndexSignature> = object.indexes.iter().filter(|it| it.keys != IndexKeys::Symbol).collect();
        let (checked, refuses) = self.other_key_checks(object);
        if checked.is_empty() && !refuses {
            return;
        }
        let key = self.local(body, "key");
        body.code.open(&["for (const ", &key, " in ", place, ") {"]);
        self.in_block(body, &[&key], |this, body| {
            this.skip_named(object, &key, body);
            let is_own = Test::call(this.runtime.name("has-own"), &format!("{place}, {key}"));
            if refuses && indexes.is_empty() {
                return body.code.when(&is_own, "return false");
            }
            // Where a look at the value is cheap and harmless, only a wrong one is worth asking whose key it is.
            if let ([only], false) = (&checked[..], refuses)
                && only.keys == IndexKeys::String
                && only.key_rule.is_none()
                && matches!(this.graph.shape(only.value), Shape::Primitive(_))
            {
                let fits = this.test(only.value, &format!("{place}[{key}]"), "");
                return body.code.require(Test::any([fits, !is_own]));
            }
            body.code.when(&!is_own, "continue");
            if refuses {
                let is_covered = Test::any(indexes.iter().filter_map(|index| this.covers(index.keys, &key)));
                body.code.require(is_covered);
            }
            for index in checked {
                let check = |this: &mut Self, body: &mut Body| {
                    index.key_rule.into_iter().for_each(|rule| this.check(rule, &key, "key", body));
                    this.check(index.value, &format!("{place}[{key}]"), "item", body);
                };
                match this.covers(index.keys, &key) {
                    Some(is_covered) => {
                        body.code.open_if(&is_covered);
                        this.in_block(body, &[], check);
                    }
                    None => check(this, body),
                }
            }
        });
    }

    fn symbol_keys(&mut self, index: &IndexSignature, place: &str, body: &mut Body) {
        if !self.takes_anything(index.value) {
            let key = self.local(body, "key");
            body.code.open(&["for (const ", &key, " of Object.getOwnPropertySymbols(", place, ")) {"]);
            self.in_block(body, &[&key], |this, body| {
                this.check(index.value, &format!("{place}[{key}]"), "item", body)
            });
        }
    }
}
