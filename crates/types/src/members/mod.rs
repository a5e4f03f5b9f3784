//! The members of object types. Both the list and each member's type are worked out only when needed.

mod combined;
mod declared;
mod heritage;
mod runtime;

use std::cell::Cell;
use std::rc::Rc;

use bagsakan_project::{Location, SymbolId, answers};
use bagsakan_syntax::{MappedNode, Tags, TypeNode};
use rustc_hash::FxHashMap;

pub(crate) use self::declared::interface_of;
pub(crate) use self::runtime::Runtime;
use crate::answered::Guided;
use crate::build::is_numeric_name;
use crate::checker::{Checker, Progress};
use crate::faults::Result;
use crate::instantiate::Mapper;
use crate::model::{Env, Type, TypeId, UniqueSymbol, Value};
use crate::signatures::Signature;
use crate::tags::{Site, Tagging};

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
    state: Cell<Option<Progress<TypeId>>>,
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
    positions: FxHashMap<Key<'p>, u32>,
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
}

impl<'p> Checker<'p> {
    /// The members, for those who go through all of them.
    pub fn listed_members(&mut self, id: TypeId) -> Result<Rc<Members<'p>>> {
        let members = self.members(id)?;
        if members.is_partial {
            let message = "cannot work out all the keys of `globalThis`";
            return Err(self.fail(bagsakan_project::Code::UnknowableType, message, "name the properties that matter"));
        }
        if members.has_unordered_keys {
            self.needs_order_of_union()?;
        }
        Ok(members)
    }

    pub fn slot(&self, source: Source<'p>) -> &'p Slot<'p> {
        self.types.arena.alloc(Slot::new(source))
    }

    pub fn synthetic(&mut self, members: Members<'p>, is_literal: bool) -> TypeId {
        if members.is_empty() && !is_literal {
            return TypeId::EMPTY;
        }
        let mut inner: Vec<TypeId> =
            members.calls.iter().chain(&members.constructs).flat_map(|it| it.env.arguments()).collect();
        for slot in members.properties.iter().map(|it| &it.value).chain(members.indexes.iter().map(|it| it.value)) {
            self.collect_types(slot, &mut inner);
        }
        inner.retain(|&it| self.types.has_params(it));
        let params = self.types.slice(&self.types.params_in(inner));
        let id = self.types.intern(Type::Synthetic { serial: self.types.count(), is_literal, params });
        self.members.insert((id, id), Progress::Done(Ok(Rc::new(members))));
        id
    }

    /// Adds the types that a slot's own will be made of.
    fn collect_types(&self, slot: &Slot<'p>, types: &mut Vec<TypeId>) {
        match slot.source {
            Source::Type(id) => types.push(id),
            Source::Written { env, .. } | Source::Mapped { env, .. } => types.extend(env.arguments()),
            Source::Union(slots) | Source::Intersection(slots) | Source::Unordered(slots) => {
                slots.iter().for_each(|it| self.collect_types(it, types))
            }
            Source::Instantiated(_, pairs) => types.extend(pairs.iter().map(|it| it.1)),
            Source::Reversed { from, .. } => self.collect_types(from, types),
            Source::Value(_) | Source::Answered(..) => {}
        }
    }

    /// The members of any type. A primitive has those of its wrapper, and a deferred type those of its constraint.
    pub fn members(&mut self, id: TypeId) -> Result<Rc<Members<'p>>> {
        let id = self.types.plain(id);
        let id = if self.types.provenance(id).is_unordered { id } else { self.types.bare(id) };
        self.members_for(id, id)
    }

    /// The members as they are when `this` is another type, which extends this one.
    fn members_for(&mut self, id: TypeId, this: TypeId) -> Result<Rc<Members<'p>>> {
        let id = if self.types.provenance(id).is_unordered { self.types.plain(id) } else { self.types.bare(id) };
        let has_this = matches!(
            self.get(id),
            Type::Named { .. } | Type::Intersection(_) | Type::Array { .. } | Type::Tuple { .. }
        );
        let key = (id, if has_this { this } else { id });
        match self.members.get(&key) {
            Some(Progress::Done(known)) => return known.clone(),
            Some(&Progress::Begun(depth)) => {
                self.meet_cycle(depth);
                return Err(self.fail(
                    bagsakan_project::Code::CircularType,
                    "this type needs its own members to define them",
                    "break the circle",
                ));
            }
            None => self.members.insert(key, Progress::Begun(self.depth)),
        };
        let (result, is_provisional) =
            self.watching_cycles(|checker| checker.descend(|checker| checker.resolve_members(id, key.1)).map(Rc::new));
        match result {
            Err(fault) if !self.is_lasting(Err(fault), is_provisional) => self.members.remove(&key),
            _ => self.members.insert(key, Progress::Done(result.clone())),
        };
        result
    }

    fn resolve_members(&mut self, id: TypeId, this: TypeId) -> Result<Members<'p>> {
        let mut members = Members::default();
        match self.get(id) {
            Type::Named { symbol, arguments } => return self.named_members(id, symbol, arguments, this),
            Type::Array { .. } | Type::Tuple { .. } => return self.list_members(id, this),
            Type::Mapped(node, env) => return self.mapped_members(node.0, env),
            Type::Answered(guided) => return self.members_of_answer(id, guided),
            Type::Static(symbol) => return self.static_members(symbol),
            Type::Union(parts) => return self.union_members(parts),
            Type::Intersection(parts) => {
                return self.intersection_members(parts, this, self.types.provenance(id).is_unordered);
            }
            other if other.is_instantiable_non_primitive() || matches!(other, Type::Keyof(_)) => {
                let apparent = self.apparent(id)?;
                // `this` is the type parameter itself.
                let this = if other.is_type_variable() { id } else { self.types.bare(apparent) };
                members.inherit(&*self.members_for(apparent, this)?);
            }
            Type::Object(node, env) => self.add_written(&mut members, &node.0.members, env, None)?,
            Type::Function(signatures) => members.calls = signatures.to_vec(),
            other => {
                let wrapper = match other.primitive() {
                    Some(TypeId::STRING) => "String",
                    Some(TypeId::NUMBER) => "Number",
                    Some(TypeId::BIGINT) => "BigInt",
                    Some(TypeId::BOOLEAN) => "Boolean",
                    Some(TypeId::SYMBOL) => "Symbol",
                    _ => return Ok(members),
                };
                let wrapper = self.global_interface(wrapper, &[])?;
                let inherited = self.members(wrapper)?;
                members.inherit(&inherited);
            }
        }
        Ok(members)
    }

    pub fn own_property(&mut self, members: &Members<'p>, key: Key<'p>) -> Result<Option<&'p Property<'p>>> {
        match (members.get(key), key) {
            (None, Key::Text(name)) if members.is_partial => self.global_property(name),
            (found, _) => Ok(found),
        }
    }

    /// A property, counting those that all functions and all objects have.
    pub fn property(&mut self, id: TypeId, key: Key<'p>) -> Result<Option<&'p Property<'p>>> {
        let members = self.members(id)?;
        if let Some(own) = self.own_property(&members, key)? {
            return Ok(Some(own));
        }
        let id = self.apparent(id)?;
        if matches!(
            self.get(id),
            Type::Any | Type::Unknown | Type::Never | Type::Null | Type::Undefined | Type::Missing | Type::Void
        ) {
            return Ok(None);
        }
        for name in members.is_callable().then_some("CallableFunction").into_iter().chain(["Object"]) {
            let base = self.global_interface(name, &[])?;
            if let Some(inherited) = self.members(base)?.get(key) {
                return Ok(Some(inherited));
            }
        }
        Ok(None)
    }

    pub fn key_type(&mut self, property: &Property<'p>) -> TypeId {
        property.name.unwrap_or_else(|| match property.key {
            Key::Text(text) => self.types.literal(Value::String(text)),
            Key::Symbol(symbol) => self.types.intern(Type::UniqueSymbol(symbol)),
            Key::Private(_) => TypeId::NEVER,
        })
    }

    /// The key as `keyof` lists it. The compiler skips one that was given several names, such as `1` and `'1'`.
    pub fn listed_key(&mut self, property: &Property<'p>) -> TypeId {
        let key = self.key_type(property);
        if matches!(self.get(key), Type::Union(_)) { TypeId::NEVER } else { key }
    }

    pub fn type_of_property(&mut self, property: &Property<'p>) -> Result {
        self.type_of_slot(&property.value)
    }

    pub fn type_of_index(&mut self, index: &Index<'p>) -> Result {
        self.type_of_slot(index.value)
    }

    /// Whether a property's type is being worked out, and so cannot be asked for now.
    pub fn is_being_resolved(&mut self, property: &Property<'p>) -> bool {
        let Some(Progress::Begun(depth)) = property.value.state.get() else { return false };
        self.meet_cycle(depth);
        true
    }

    fn type_of_slot(&mut self, slot: &Slot<'p>) -> Result {
        match slot.state.get() {
            Some(Progress::Done(result)) => return result,
            Some(Progress::Begun(depth)) => {
                self.meet_cycle(depth);
                return Err(self.fail(
                    bagsakan_project::Code::CircularType,
                    "the type of this property is defined by itself",
                    "break the circle",
                ));
            }
            None => slot.state.set(Some(Progress::Begun(self.depth))),
        }
        let (result, is_provisional) = self.watching_cycles(|this| this.type_of_source(slot.source));
        slot.state.set(self.is_lasting(result, is_provisional).then_some(Progress::Done(result)));
        result
    }

    fn type_of_source(&mut self, source: Source<'p>) -> Result {
        let all = |this: &mut Self, slots: &[&Slot<'p>]| this.try_map(slots, |this, slot| this.type_of_slot(slot));
        self.descend(|this| match source {
            Source::Type(id) => this.force(id),
            Source::Written { node, env, optional, tags } => {
                let written = this.evaluate(node, env);
                let tagged = this.with_tags(written, Site::of_member(tags, Some(node), env.file))?;
                if optional { this.optional(tagged) } else { Ok(tagged) }
            }
            Source::Mapped { node, env, key, adds, strips } => this.mapped_value(node, env, key, adds, strips),
            Source::Value(symbol) => Ok(this.value_of_symbol(symbol, None)?.id),
            Source::Answered(guided, property) => this.answered_property(guided, property),
            Source::Union(slots) => all(this, slots).and_then(|types| this.union(&types)),
            Source::Intersection(slots) => all(this, slots).and_then(|types| this.intersection(&types)),
            Source::Unordered(slots) => {
                all(this, slots).and_then(|types| this.intersection(&types)).and_then(|it| this.unordered(it))
            }
            Source::Instantiated(inner, pairs) => {
                this.type_of_slot(inner).and_then(|it| this.instantiate(it, Mapper::Pairs(pairs)))
            }
            Source::Reversed { from, mapped, param } => {
                this.type_of_slot(from).and_then(|it| this.reverse_mapped_value(it, mapped, param))
            }
        })
    }

    /// Whether an index signature with key `index` covers `key`.
    pub fn index_covers(&mut self, index: TypeId, key: TypeId) -> Result<bool> {
        Ok(self.is_assignable(key, index)?
            || (index == TypeId::STRING && self.is_assignable(key, TypeId::NUMBER)?)
            || (index == TypeId::NUMBER
                && (self.string_value(key).is_some_and(is_numeric_name)
                    || matches!(self.get(key), Type::Template { texts: ["", ""], holes: [TypeId::NUMBER] }))))
    }

    /// The index signatures that cover a key. One for all strings counts only if no other does.
    pub fn applicable_indexes(&mut self, members: &Members<'p>, key: TypeId) -> Result<Vec<Index<'p>>> {
        let mut covering = Vec::new();
        for index in &members.indexes {
            if self.index_covers(index.key, key)? {
                covering.push(*index);
            }
        }
        if covering.len() > 1 {
            covering.retain(|index| index.key != TypeId::STRING);
        }
        Ok(covering)
    }

    /// The type that the index signatures give a key.
    pub fn applicable_index(&mut self, members: &Members<'p>, key: TypeId) -> Result<Option<TypeId>> {
        let covering = self.applicable_indexes(members, key)?;
        let types = self.try_map(&covering, |this, index| this.type_of_index(index))?;
        if types.is_empty() { Ok(None) } else { self.intersection(&types).map(Some) }
    }
}
