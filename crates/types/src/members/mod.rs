//! The members of object types. Both the list and each member's type are worked out only when needed.

mod combined;
mod declared;
mod heritage;
mod runtime;

use std::rc::Rc;

pub(crate) use self::declared::interface_of;
pub(crate) use self::runtime::Runtime;
use crate::build::is_numeric_name;
use crate::checker::Checker;
use crate::instantiate::Mapper;
use crate::model::{Index, Key, Members, Progress, Property, Result, Site, Slot, Source, Type, TypeId, Value};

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
