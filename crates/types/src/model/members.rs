//! The members of an object type. A member's type is worked out when it is first needed.

use std::cell::Cell;

use bagsakan_project::{Location, SymbolId, answers};
use bagsakan_syntax::{MappedNode, Tags, TypeNode};
use rustc_hash::FxHashMap;

use super::ids::{Env, Guided, Progress, TypeId};
use super::signature::Signature;
use super::tagging::Tagging;
use super::types::UniqueSymbol;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Key<'p> {
    Text(&'p str),
    Symbol(UniqueSymbol<'p>),
    /// A `#name`, which is another key in each class.
    Private(Location),
}

/// Where a member's type comes from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'p> {
    Type(TypeId),
    Written {
        node: &'p TypeNode,
        env: Env<'p>,
        optional: bool,
        tags: &'p Tags,
    },
    Mapped {
        node: &'p MappedNode,
        env: Env<'p>,
        key: TypeId,
        adds: bool,
        strips: bool,
    },
    Value(SymbolId),
    Answered(Guided, &'p answers::Property),
    Union(&'p [&'p Slot<'p>]),
    Intersection(&'p [&'p Slot<'p>]),
    /// The same, of parts whose order only the compiler knows.
    Unordered(&'p [&'p Slot<'p>]),
    /// With each type parameter replaced by the argument beside it.
    Instantiated(&'p Slot<'p>, &'p [(TypeId, TypeId)]),
    /// What a homomorphic mapped type over `param` would turn into this.
    Reversed {
        from: &'p Slot<'p>,
        mapped: TypeId,
        param: TypeId,
    },
}

pub(crate) struct Slot<'p> {
    pub source: Source<'p>,
    pub state: Cell<Option<Progress<TypeId>>>,
}

impl<'p> Slot<'p> {
    pub fn new(source: Source<'p>) -> Self {
        Self { source, state: Cell::new(None) }
    }
}

pub(crate) struct Property<'p> {
    pub key: Key<'p>,
    /// The key as a type, where that is not the plain literal: a number or an enum member.
    pub name: Option<TypeId>,
    /// Whether it is written as a bare number. The compiler forgets that in a copy, whose key is then a string.
    pub is_numeral: bool,
    pub optional: bool,
    pub readonly: bool,
    /// Where it is declared, if it is private or protected.
    pub hidden: Option<Location>,
    pub is_private: bool,
    pub is_method: bool,
    /// A method or accessor of a class, or what a mapped type made of one.
    pub is_on_prototype: bool,
    /// Whether it belongs to a built-in, whose own check vouches for it.
    pub is_builtin: bool,
    /// An optional property's type holds `undefined`, or `Missing`.
    pub value: Slot<'p>,
}

impl<'p> Property<'p> {
    pub fn new(key: Key<'p>, source: Source<'p>) -> Self {
        let value = Slot::new(source);
        Self {
            key,
            name: None,
            is_numeral: false,
            optional: false,
            readonly: false,
            hidden: None,
            is_private: false,
            is_method: false,
            is_on_prototype: false,
            is_builtin: false,
            value,
        }
    }

    pub fn name_of_copy(&self) -> Option<TypeId> {
        self.name.filter(|_| !self.is_numeral)
    }

    /// Whether it is a class's own method or accessor, which a spread leaves behind.
    pub fn is_class_function(&self) -> bool {
        match self.value.source {
            Source::Mapped { .. } => false,
            Source::Answered(_, property) if property.member == answers::MemberKind::MappedMethod => false,
            _ => self.is_on_prototype,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Index<'p> {
    pub key: TypeId,
    /// The key as it was written, if it has tags.
    pub tagged_key: Option<TypeId>,
    pub readonly: bool,
    pub is_builtin: bool,
    pub value: &'p Slot<'p>,
}

impl<'p> Index<'p> {
    pub fn new(key: TypeId, value: &'p Slot<'p>) -> Self {
        Self { key, tagged_key: None, readonly: false, is_builtin: false, value }
    }
}

#[derive(Default)]
pub(crate) struct Members<'p> {
    pub properties: Vec<&'p Property<'p>>,
    pub positions: FxHashMap<Key<'p>, u32>,
    pub indexes: Vec<Index<'p>>,
    pub calls: Vec<Signature<'p>>,
    pub constructs: Vec<Signature<'p>>,
    /// The arrays and built-ins that it is or extends.
    pub carriers: Vec<TypeId>,
    /// The classes of which a value must be an instance.
    pub classes: Vec<SymbolId>,
    /// The tags on the types that it extends.
    pub tags: Vec<Tagging<'p>>,
    /// Whether it is an object literal with a spread, whose keys the literals beside it do not get.
    pub has_spread: bool,
    /// Whether it has more properties than these, as `globalThis` has. They can be looked up but not listed.
    pub is_partial: bool,
    /// Whether it stands for an interface, which an index signature cannot be inferred for.
    pub may_have_more_keys: bool,
    /// Whether only the compiler knows the order of its signatures, which came from a union.
    pub has_unordered_signatures: bool,
    /// Of a union: whether the order of its members decides which keys are listed.
    pub has_unordered_keys: bool,
    /// Of a type with bases: the keys that it declares itself. The compiler lists those first.
    pub own_keys: Vec<Key<'p>>,
    pub bases: Vec<TypeId>,
}

impl<'p> Members<'p> {
    pub fn get(&self, key: Key<'p>) -> Option<&'p Property<'p>> {
        self.positions.get(&key).map(|&at| self.properties[at as usize])
    }

    pub fn position(&self, key: Key<'p>) -> Option<u32> {
        self.positions.get(&key).copied()
    }

    /// Adds a property, in the place of any other with its key.
    pub fn add(&mut self, property: &'p Property<'p>) {
        match *self.positions.entry(property.key).or_insert(self.properties.len() as u32) as usize {
            at if at == self.properties.len() => self.properties.push(property),
            at => self.properties[at] = property,
        }
    }

    pub fn without_index(&self, key: TypeId) -> Self {
        let mut rest = Self::default();
        rest.inherit(self);
        rest.indexes.retain(|it| it.key != key);
        rest
    }

    pub fn is_callable(&self) -> bool {
        !self.calls.is_empty() || !self.constructs.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.properties.is_empty() && self.indexes.is_empty() && !self.is_callable()
    }

    pub fn has_key(&self, key: &str) -> bool {
        self.indexes.iter().any(|it| it.key == TypeId::STRING)
            || self.properties.iter().any(|it| matches!(it.key, Key::Text(text) if text == key))
    }

    /// Adds what a base has and these lack. A base's members come first, as they do to a reader.
    pub fn inherit(&mut self, base: &Self) {
        base.properties.iter().for_each(|&property| {
            if self.get(property.key).is_none() {
                self.add(property);
            }
        });
        let lacking: Vec<Index> =
            base.indexes.iter().filter(|it| self.indexes.iter().all(|own| own.key != it.key)).copied().collect();
        self.indexes.extend(lacking);
        self.is_partial |= base.is_partial;
        self.has_unordered_signatures |= base.has_unordered_signatures;
        self.calls.extend(&base.calls);
        self.constructs.extend(&base.constructs);
        self.carriers.extend(&base.carriers);
        self.classes.extend(&base.classes);
        self.tags.extend(&base.tags);
        self.tags.dedup();
        self.carriers.dedup();
        self.classes.dedup();
    }
}
