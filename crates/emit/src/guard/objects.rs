//! The properties, index signatures and unknown keys of objects.

use bagsakan_shape::{IndexKeys, IndexSignature, Key, Literal, Object, Property, Shape};

use super::{Body, Guards, MAX_CHECKS};
use crate::code::Test;
use crate::names::Usage;
use crate::quote::{member, quote};
use crate::runtime::Helper;

impl Guards<'_> {
    /// `settled` are the keys that a `switch` has already found to be right.
    pub(super) fn members(&mut self, object: &Object, place: &str, settled: &[&Key], body: &mut Body) {
        let needs_check =
            |it: &&Property| !(settled.contains(&&it.key) || (it.optional && self.takes_anything(it.shape)));
        let mut properties: Vec<&Property> = object.properties.iter().filter(needs_check).collect();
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
        self.other_keys(object, place, body);
        for index in object.indexes.iter().filter(|it| it.keys == IndexKeys::Symbol) {
            self.symbol_keys(index, place, body);
        }
    }

    fn property(&mut self, property: &Property, place: &str, body: &mut Body) {
        let (key, read, hint) = match &property.key {
            Key::Text(text) => (None, member(place, text), text.as_str()),
            Key::Symbol(binding) => {
                let symbol = self.names.refer(binding, Usage::Value);
                (Some(symbol.clone()), format!("{place}[{symbol}]"), "field")
            }
        };
        let key = || key.unwrap_or_else(|| quote(hint));
        let id = property.shape;

        let is_own_only = property.key.is_inherited() && !self.graph.may_be_function(id);
        // Reading an absent key gives `undefined`, which settles it if that is valid just when absence is.
        if !is_own_only && property.optional == self.graph.accepts_undefined(id) {
            return self.check(id, &read, hint, body);
        }
        let is_present = if is_own_only {
            Test::call(self.runtime.name(Helper::HasOwn), &format!("{place}, {}", key()))
        } else {
            Test::Operation(format!("{} in {place}", key()), true)
        };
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

    fn covers(&mut self, keys: IndexKeys, key: &str) -> Option<Test> {
        match keys {
            IndexKeys::Number => Some(Test::call(self.runtime.name(Helper::NumberKey), key)),
            IndexKeys::Matching(pattern) => Some(self.test(pattern, key, "")),
            IndexKeys::String | IndexKeys::Symbol => None,
        }
    }

    /// Goes through the own enumerable keys that no property names.
    fn other_keys(&mut self, object: &Object, place: &str, body: &mut Body) {
        let indexes: Vec<&IndexSignature> = object.indexes.iter().filter(|it| it.keys != IndexKeys::Symbol).collect();
        let checked: Vec<&IndexSignature> =
            indexes.iter().copied().filter(|it| !self.takes_anything(it.value)).collect();
        let refuses = object.exact && indexes.iter().all(|it| it.keys != IndexKeys::String);
        if checked.is_empty() && !refuses {
            return;
        }
        let key = self.local(body, "key");
        body.code.open(&["for (const ", &key, " in ", place, ") {"]);
        self.in_block(body, &[&key], |this, body| {
            let named = object.properties.iter().filter_map(|it| {
                if let Key::Text(text) = &it.key { Some(Literal::String(text.clone())) } else { None }
            });
            let named: Vec<Literal> = named.collect();
            this.when_among(&named.iter().collect::<Vec<_>>(), &key, "continue", body);
            let is_own = Test::call(this.runtime.name(Helper::HasOwn), &format!("{place}, {key}"));
            if refuses && indexes.is_empty() {
                return body.code.when(&is_own, "return false");
            }
            body.code.when(&!is_own, "continue");
            if refuses {
                let is_covered = Test::any(indexes.iter().filter_map(|index| this.covers(index.keys, &key)));
                body.code.require(is_covered);
            }
            for index in checked {
                let check = |this: &mut Self, body: &mut Body| {
                    this.check(index.value, &format!("{place}[{key}]"), "item", body)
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
