//! Relates object types by their members.

use bagsakan_syntax::DeclarationKind;

use crate::checker::{Checker, Part, Relation};
use crate::members::Runtime;
use crate::model::{Index, Key, Members, Property, Result, Type, TypeId};

/// The compiler tries no more combinations of discriminants than this.
const MAX_COMBINATIONS: usize = 25;

impl<'p> Checker<'p> {
    /// A type whose properties are all optional takes only what shares one of them.
    pub(super) fn fails_weak_check(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let from = self.get(source);
        let has_members = from.is_object() || from.primitive().is_some() || matches!(from, Type::Intersection(_));
        if !has_members || !self.is_weak(target)? || self.runtime_of_type(source) == Some(Runtime::Present) {
            return Ok(false);
        }
        let (from, to) = (self.members(source)?, self.members(target)?);
        Ok((!from.properties.is_empty() || from.is_callable() || from.is_partial)
            && self.every(&to.properties, |this, it| Ok(this.own_property(&from, it.key)?.is_none()))?)
    }

    fn is_weak(&mut self, id: TypeId) -> Result<bool> {
        match self.get(id) {
            Type::Intersection(parts) => self.every(parts, |this, &it| this.is_weak(it)),
            Type::Substitution { base, .. } => self.is_weak(base),
            // The built-ins have many members to list, and all have one that is required.
            other if other.is_object() && !other.is_list() && self.runtime_of_type(id).is_none() => {
                let members = self.members(id)?;
                Ok(!members.is_empty()
                    && members.indexes.is_empty()
                    && !members.is_callable()
                    && members.properties.iter().all(|it| it.optional))
            }
            _ => Ok(false),
        }
    }

    pub fn runtime_of_type(&mut self, id: TypeId) -> Option<Runtime<'p>> {
        if let Type::Named { symbol, .. } = self.get(id) { self.runtime_of(symbol) } else { None }
    }

    pub(super) fn objects_related(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        if target == TypeId::EMPTY {
            return Ok(true);
        }
        if let Some(verdict) = self.lists_related(source, target, &[], part)? {
            return Ok(verdict);
        }
        match self.type_arguments_related(source, target, part)? {
            Some(verdict) => Ok(verdict),
            None => self.members_related(source, target, part),
        }
    }

    pub(super) fn members_related(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        if self.runtime_of_type(target) == Some(Runtime::Function) && self.members(source)?.is_callable() {
            return Ok(true);
        }
        self.members_related_but(source, target, &[], part)
    }

    fn members_related_but(&mut self, source: TypeId, target: TypeId, skipped: &[Key<'p>], part: Part) -> Result<bool> {
        let (from, to) = (self.members(source)?, self.listed_members(target)?);
        Ok(self.properties_related(source, target, false, skipped, part)?
            && self.signature_lists_related(&from.calls, &to.calls, part)?
            && self.signature_lists_related(&from.constructs, &to.constructs, part)?
            && self.indexes_related(source, &to, part)?)
    }

    pub(super) fn properties_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        only_optional: bool,
        skipped: &[Key<'p>],
        part: Part,
    ) -> Result<bool> {
        let to = self.members(target)?;
        self.spend(to.properties.len())?;
        let is_literal = |this: &Self, id: TypeId| matches!(this.get(id), Type::Synthetic { is_literal: true, .. });
        let needs_optional =
            self.is_by_subtype() && !is_literal(self, source) && !matches!(self.get(source), Type::Tuple { .. });
        let mut pairs = Vec::with_capacity(to.properties.len());
        for &wanted in to.properties.iter().filter(|it| (it.optional || !only_optional) && !skipped.contains(&it.key)) {
            match self.property(source, wanted.key)? {
                Some(given) => pairs.push((given, wanted)),
                None if wanted.optional && !needs_optional => {}
                None => return Ok(false),
            }
        }
        // An object literal is a subtype only of one that has all its keys.
        if is_literal(self, target)
            && self.is_by_subtype()
            && self.members(source)?.properties.iter().any(|it| to.get(it.key).is_none())
        {
            return Ok(false);
        }
        let has_fault = self.types.has_fault(source);
        self.every(pairs, |this, (given, wanted)| {
            if (std::ptr::eq(given, wanted) && !has_fault) || wanted.key == Key::Text("prototype") && wanted.is_builtin
            {
                return Ok(true);
            }
            let is_strict = this.relation() == Relation::StrictSubtype;
            if (given.optional && !wanted.optional)
                || (is_strict && given.readonly && !wanted.readonly)
                || !this.is_as_visible(source, given, wanted)?
            {
                return Ok(false);
            }
            let to = this.present_type(wanted)?;
            // The source's type need not be known then.
            if this.get(to) == Type::Any || (this.get(to) == Type::Unknown && !is_strict) {
                return Ok(true);
            }
            this.present_type(given).and_then(|from| this.related(from, to, part))
        })
    }

    /// A private member is matched only by itself, and a protected one also by what overrides it.
    fn is_as_visible(&mut self, source: TypeId, given: &Property<'p>, wanted: &Property<'p>) -> Result<bool> {
        if given.hidden == wanted.hidden {
            return Ok(true);
        }
        let is_private = |it: &Property| it.is_private || matches!(it.key, Key::Private(_));
        if wanted.hidden.is_none() || is_private(given) || is_private(wanted) {
            return Ok(false);
        }
        let bases = [&self.members(source)?.bases, self.parts_of(&source)].concat();
        self.some(bases.into_iter().filter(|&it| it != source), |this, base| match this.members(base)?.get(given.key) {
            Some(overridden) => this.descend(|this| this.is_as_visible(base, overridden, wanted)),
            None => Ok(false),
        })
    }

    /// The type of a property that is there.
    pub fn present_type(&mut self, property: &Property<'p>) -> Result {
        let id = self.type_of_property(property)?;
        if property.optional { self.without_missing(id) } else { Ok(id) }
    }

    fn indexes_related(&mut self, source: TypeId, to: &Members<'p>, part: Part) -> Result<bool> {
        let takes_strings = to.indexes.iter().any(|it| it.key == TypeId::STRING);
        let is_primitive = self.get(source).primitive().is_some();
        let is_strict = self.relation() == Relation::StrictSubtype;
        self.every(&to.indexes, |this, index| {
            let wanted = this.type_of_index(index)?;
            if !is_strict && !is_primitive && takes_strings && this.get(wanted) == Type::Any {
                return Ok(true);
            }
            if let (Type::Mapped(node, env), true) =
                (this.get(source), takes_strings && this.is_generic_mapped(source)?)
            {
                let key = this.mapped_key(node.0, env);
                return this.mapped_template(node.0, env, key).and_then(|it| this.related(it, wanted, Part::Neither));
            }
            let from = this.members(source)?;
            match this.applicable_index(&from, index.key)? {
                Some(given) => this.related(given, wanted, part),
                None => Ok(part != Part::Source
                    && (!is_strict || matches!(this.get(source), Type::Synthetic { is_literal: true, .. }))
                    && this.every(this.parts_of(&source), |this, &it| {
                        this.apparent(it).and_then(|it| Ok(it == TypeId::UNKNOWN || this.has_inferable_index(it)?))
                    })?
                    && this.members_fit_index(source, index, wanted, part)?),
            }
        })
    }

    /// An interface may gain members elsewhere, so only a type literal shows all its keys.
    pub fn has_inferable_index(&mut self, id: TypeId) -> Result<bool> {
        match self.get(id) {
            Type::Intersection(parts) => self.every(parts, |this, &part| this.has_inferable_index(part)),
            Type::Static(symbol)
                if self
                    .program
                    .declarations(symbol)
                    .iter()
                    .any(|it| matches!(it.node.kind, DeclarationKind::Class(_))) =>
            {
                Ok(false)
            }
            Type::Empty
            | Type::Object(..)
            | Type::Mapped(..)
            | Type::Synthetic { .. }
            | Type::Static(_)
            | Type::Answered(_) => self.members(id).map(|it| !it.is_callable() && !it.may_have_more_keys),
            _ => Ok(false),
        }
    }

    fn members_fit_index(&mut self, source: TypeId, index: &Index<'p>, wanted: TypeId, part: Part) -> Result<bool> {
        let from = self.listed_members(source)?;
        let property_fits = |this: &mut Self, property: &&Property<'p>| {
            let key = this.key_type(property);
            if !this.index_covers(index.key, key)? {
                return Ok(true);
            }
            let mut given = this.present_type(property)?;
            if property.optional && given != TypeId::UNDEFINED && index.key != TypeId::NUMBER {
                given = this.not_optional(given)?;
            }
            this.related(given, wanted, part)
        };
        Ok(self.every(&from.properties, property_fits)?
            && self.every(&from.indexes, |this, own| {
                Ok(!this.index_covers(index.key, own.key)?
                    || this.type_of_index(own).and_then(|given| this.related(given, wanted, part))?)
            })?)
    }

    /// `{ kind: 'a' | 'b' }` fits `{ kind: 'a' } | { kind: 'b' }`, though it fits neither member. Mirrors tsc's
    /// `typeRelatedToDiscriminatedType`.
    pub(super) fn related_by_discriminants(&mut self, source: TypeId, union: TypeId) -> Result<bool> {
        let is_object = |it: Type| it.is_object() || matches!(it, Type::Intersection(_) | Type::Substitution { .. });
        let members = self.types.constituents(union);
        // With no member that could take the source's literals, no combination finds one.
        if !is_object(self.get(source)) || self.possible_matches(union, source)?.is_empty() {
            return Ok(false);
        }
        let targets: Vec<TypeId> = members.iter().copied().filter(|&it| is_object(self.get(it))).collect();
        if targets.len() < 2 {
            return Ok(false);
        }
        let mut discriminants = Vec::new();
        for &property in self.members(source)?.properties.iter().filter(|it| !(it.is_method && it.is_builtin)) {
            let mut types = Vec::new();
            for &target in &targets {
                types.extend(self.members(target)?.get(property.key).map(|it| self.type_of_property(it)).transpose()?);
            }
            if types.iter().any(|&it| self.is_literal_like(it))
                && types.iter().any(|&it| !self.same(it, types[0]))
                && !self.some(&types, |this, &it| this.is_generic(it))?
            {
                let own = self.present_type(property)?;
                let choices = if own == TypeId::NEVER { &[TypeId::NEVER] } else { self.types.constituents(own) };
                discriminants.push((property, choices));
            }
        }
        let count = discriminants.iter().map(|(_, choices)| choices.len()).fold(1, usize::saturating_mul);
        if discriminants.is_empty() || count > MAX_COMBINATIONS {
            return Ok(false);
        }
        let mut matched = Vec::new();
        for combination in 0..count {
            let before = matched.len();
            for &target in &targets {
                let mut rest = combination;
                let picks = discriminants.iter().map(|(property, choices)| {
                    let choice = choices[rest % choices.len()];
                    rest /= choices.len();
                    (property.key, choice)
                });
                let fits = self.every(picks, |this, (key, choice)| {
                    let Some(wanted) = this.members(target)?.get(key) else { return Ok(false) };
                    this.present_type(wanted).and_then(|it| this.related(choice, it, Part::Neither))
                })?;
                matched.extend(fits.then_some(target));
            }
            if matched.len() == before {
                return Ok(false);
            }
        }
        let keys: Vec<Key> = discriminants.iter().map(|(property, _)| property.key).collect();
        self.every(matched, |this, target| match this.lists_related(source, target, &keys, Part::Neither)? {
            Some(verdict) => Ok(verdict),
            None => this.members_related_but(source, target, &keys, Part::Neither),
        })
    }
}
