//! The shapes of index signatures.
//!
//! A brand is not there at run time, so a signature for a branded key seems to cover every key of its primitive. It
//! gets only those that no other signature has a better claim to.

use std::rc::Rc;

use bagsakan_shape::{IndexKeys, IndexSignature, Shape, TextRule};

use super::{Lowerer, Style};
use crate::model::{Index, Members, Result, Type, TypeId};

impl<'p> Lowerer<'p> {
    /// `all` are the signatures of the object, and `parts` the members of each part of it. `None` for a signature that
    /// is left with no key.
    pub(super) fn index_signature(
        &mut self,
        index: &Index<'p>,
        all: &[Index<'p>],
        parts: &[Rc<Members<'p>>],
    ) -> Result<Option<IndexSignature>> {
        let mut keys = self.index_keys(index.key)?;
        let (mut rivals, mut twins) = (Vec::new(), vec![index.key]);
        for other in all.iter().filter(|it| it.key != index.key) {
            if !self.is_branded(index.key) || self.checker.index_covers(index.key, other.key)? {
                continue;
            }
            match (keys, self.index_keys(other.key)?) {
                // Nothing tells the keys of two brands apart, so a value may fit either.
                (own, theirs) if self.is_branded(other.key) => {
                    twins.extend((own == theirs || self.are_plain_texts(index.key, other.key)).then_some(other.key))
                }
                (IndexKeys::Number, IndexKeys::Number) | (IndexKeys::Symbol, IndexKeys::Symbol) => return Ok(None),
                (IndexKeys::Number | IndexKeys::Matching(_), IndexKeys::String) => return Ok(None),
                (IndexKeys::Matching(_), theirs @ (IndexKeys::Number | IndexKeys::Matching(_))) => rivals.push(theirs),
                _ => {}
            }
        }
        if let (IndexKeys::Matching(own), [_, ..]) = (keys, &rivals[..]) {
            let mut rules: Vec<_> =
                rivals.into_iter().map(|it| self.add(Shape::Text(TextRule::Uncovered(it)), TypeId::STRING)).collect();
            rules.push(own);
            keys = IndexKeys::Matching(self.add(Shape::All(rules), index.key));
        }
        let values: Result<Vec<TypeId>> = twins.into_iter().map(|key| self.index_value(key, parts)).collect();
        let value = values.and_then(|it| self.checker.union(&it));
        let tagged_key = index.tagged_key.or_else(|| (!self.typia_rules(index.key).is_empty()).then_some(index.key));
        let key_rule = match (tagged_key, keys) {
            (Some(key), IndexKeys::String | IndexKeys::Matching(_)) => Some(self.shape_of(Ok(key))),
            (Some(key), IndexKeys::Number) => {
                let text = self.shape_of(Ok(TypeId::STRING));
                self.ruled_text(key, text)?
            }
            _ => None,
        };
        Ok(Some(IndexSignature { keys, key_rule, value: self.shape_of(value) }))
    }

    fn index_keys(&mut self, key: TypeId) -> Result<IndexKeys> {
        Ok(match key {
            TypeId::STRING => IndexKeys::String,
            _ if self.checker.is_assignable(key, TypeId::NUMBER)? => IndexKeys::Number,
            _ if self.checker.is_assignable(key, TypeId::SYMBOL)? => IndexKeys::Symbol,
            // A key that breaks one of typia's rules is refused, and not left uncovered.
            _ => {
                let has_rules = !self.typia_rules(key).is_empty();
                IndexKeys::Matching(self.variant_of(key, Style::default(), has_rules))
            }
        })
    }

    /// What fits the signature for `key` in each part that has one.
    fn index_value(&mut self, key: TypeId, parts: &[Rc<Members<'p>>]) -> Result {
        let alike = parts.iter().flat_map(|part| &part.indexes).filter(|it| it.key == key);
        let types = self.checker.try_map(alike, |checker, it| checker.type_of_index(it))?;
        self.all_of(types)
    }

    fn is_branded(&self, key: TypeId) -> bool {
        matches!(self.checker.get(key), Type::Intersection(parts) if parts.iter().any(|&it| self.checker.get(it).is_object()))
    }

    /// Whether both are just `string` under their brands.
    fn are_plain_texts(&self, one: TypeId, other: TypeId) -> bool {
        [one, other].iter().all(|it| self.checker.parts_of(it).contains(&TypeId::STRING))
    }
}
