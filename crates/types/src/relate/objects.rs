//! Relates object types by their members.

use bagsakan_syntax::DeclarationKind;

use super::Relation;
use crate::checker::Checker;
use crate::faults::Result;
use crate::members::{Index, Key, Members, Property, Runtime};
use crate::model::{Decoration, Type, TypeId};

/// The compiler tries no more combinations of discriminants than this.
const MAX_COMBINATIONS: usize = 25;

impl<'p> Checker<'p> {
    /// A type whose properties are all optional takes only what shares one of them.
    pub(super) fn fails_weak_check(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        let parts = self.parts_of(&target);
        let is_weak = |this: &mut Self, &part: &TypeId| {
            if !this.get(part).is_object() || this.get(part).is_list() || this.is_pending(part)? {
                return Ok(false);
            }
            let members = this.members(part)?;
            Ok(!members.is_empty()
                && members.indexes.is_empty()
                && !members.is_callable()
                && members.properties.iter().all(|it| it.optional))
        };
        if !self.every(parts, is_weak)? || self.runtime_of_type(source) == Some(Runtime::Present) {
            return Ok(false);
        }
        let (from, to) = (self.members(source)?, self.members(target)?);
        Ok((!from.properties.is_empty() || from.is_callable())
            && from.properties.iter().all(|it| to.get(it.key).is_none()))
    }

    pub fn runtime_of_type(&mut self, id: TypeId) -> Option<Runtime<'p>> {
        if let Type::Named { symbol, .. } = self.get(id) { self.runtime_of(symbol) } else { None }
    }

    pub(super) fn objects_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        relation: Relation,
        may_infer_index: bool,
    ) -> Result<bool> {
        if target == TypeId::EMPTY {
            return Ok(true);
        }
        if let Some(verdict) = self.lists_related(source, target, relation.inner(), &[])? {
            return Ok(verdict);
        }
        match self.arguments_related(source, target, relation.inner())? {
            Some(verdict) => Ok(verdict),
            None => self.members_related(source, target, relation, may_infer_index),
        }
    }

    pub(super) fn members_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        relation: Relation,
        may_infer_index: bool,
    ) -> Result<bool> {
        if self.is_pending(target)? {
            return self.pending_mapped_related(source, target, relation.inner());
        }
        if self.is_pending(source)? {
            return Ok(self.members(target)?.properties.iter().all(|it| it.optional));
        }
        let (from, to) = (self.members(source)?, self.members(target)?);
        if from.is_callable() && self.runtime_of_type(target) == Some(Runtime::Function) {
            return Ok(true);
        }
        let inside = relation.inside_signatures();
        Ok(self.properties_related(source, target, relation.inner(), false, &[])?
            && self.signature_lists_related(&from.calls, &to.calls, inside)?
            && self.signature_lists_related(&from.constructs, &to.constructs, inside)?
            && self.indexes_related(source, &to, inside, may_infer_index)?)
    }

    pub(super) fn properties_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        relation: Relation,
        only_optional: bool,
        skipped: &[Key<'p>],
    ) -> Result<bool> {
        let to = self.members(target)?;
        self.spend(to.properties.len())?;
        let is_literal = matches!(self.get(source), Type::Synthetic { is_literal: true, .. });
        let needs_optional = relation == Relation::Subtype && !is_literal && !self.get(source).is_list();
        let mut pairs = Vec::with_capacity(to.properties.len());
        for &wanted in to.properties.iter().filter(|it| (it.optional || !only_optional) && !skipped.contains(&it.key)) {
            match self.property(source, wanted.key)? {
                Some(given) => pairs.push((given, wanted)),
                None if wanted.optional && !needs_optional => {}
                None => return Ok(false),
            }
        }
        // An object literal is a subtype only of one that has all its keys.
        if matches!(self.get(target), Type::Synthetic { is_literal: true, .. })
            && relation == Relation::Subtype
            && self.members(source)?.properties.iter().any(|it| to.get(it.key).is_none())
        {
            return Ok(false);
        }
        self.every(pairs, |this, (given, wanted)| {
            if std::ptr::eq(given, wanted) || wanted.key == Key::Text("prototype") && wanted.is_builtin {
                return Ok(true);
            }
            if (given.optional && !wanted.optional)
                || given.hidden != wanted.hidden
                || (relation == Relation::Subtype && given.readonly && !wanted.readonly)
            {
                return Ok(false);
            }
            let (from, to) = (this.present_type(given)?, this.present_type(wanted)?);
            this.is_related(from, to, relation)
        })
    }

    /// The type of a property that is there.
    pub fn present_type(&mut self, property: &Property<'p>) -> Result {
        let id = self.type_of_property(property)?;
        if property.optional { self.without_missing(id) } else { Ok(id) }
    }

    fn indexes_related(
        &mut self,
        source: TypeId,
        to: &Members<'p>,
        relation: Relation,
        may_infer: bool,
    ) -> Result<bool> {
        let takes_strings = to.indexes.iter().any(|it| it.key == TypeId::STRING);
        let is_primitive = self.get(source).primitive().is_some();
        self.every(&to.indexes, |this, index| {
            let wanted = this.type_of_index(index)?;
            if relation != Relation::Subtype && !is_primitive && takes_strings && this.get(wanted) == Type::Any {
                return Ok(true);
            }
            let from = this.members(source)?;
            match this.applicable_index(&from, index.key)? {
                Some(given) => this.is_related(given, wanted, relation),
                None => Ok(may_infer
                    && this.has_inferable_index(source)?
                    && this.members_fit_index(&from, index, wanted, relation)?),
            }
        })
    }

    /// An interface may gain members elsewhere, so only a type literal shows all its keys.
    pub fn has_inferable_index(&mut self, id: TypeId) -> Result<bool> {
        // `NoInfer` hides that a part is one.
        if let Some(Decoration::Intersection(parts)) = self.types.decoration(id)
            && parts.iter().any(|&it| self.types.decoration(it).is_some_and(Decoration::is_hint))
        {
            return Ok(false);
        }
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
            | Type::Answered(_) => Ok(!self.members(id)?.is_callable()),
            _ => Ok(false),
        }
    }

    fn members_fit_index(
        &mut self,
        from: &Members<'p>,
        index: &Index<'p>,
        wanted: TypeId,
        relation: Relation,
    ) -> Result<bool> {
        for &property in &from.properties {
            let key = self.key_type(property);
            if self.index_covers(index.key, key)? {
                let mut given = self.present_type(property)?;
                if property.optional && given != TypeId::UNDEFINED && index.key != TypeId::NUMBER {
                    given = self.not_optional(given)?;
                }
                if !self.is_related(given, wanted, relation)? {
                    return Ok(false);
                }
            }
        }
        self.every(&from.indexes, |this, own| {
            let given = this.type_of_index(own)?;
            Ok(!this.index_covers(index.key, own.key)? || this.is_related(given, wanted, relation)?)
        })
    }

    /// `{ kind: 'a' | 'b' }` fits `{ kind: 'a' } | { kind: 'b' }`, though it fits neither member.
    pub(super) fn related_by_discriminants(
        &mut self,
        source: TypeId,
        members: &[TypeId],
        relation: Relation,
    ) -> Result<bool> {
        let is_object = |it: &TypeId| self.get(*it).is_object() || matches!(self.get(*it), Type::Intersection(_));
        let targets: Vec<TypeId> = members.iter().copied().filter(is_object).collect();
        if targets.len() < 2 {
            return Ok(false);
        }
        let mut discriminants = Vec::new();
        for &property in self.members(source)?.properties.iter().filter(|it| !(it.is_method && it.is_builtin)) {
            let mut types = Vec::new();
            for &target in &targets {
                types.extend(self.members(target)?.get(property.key).map(|it| self.type_of_property(it)).transpose()?);
            }
            if types.iter().any(|&it| self.is_literal_like(it)) && types.iter().any(|&it| !self.same(it, types[0])) {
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
                let fits = self.every(&discriminants, |this, (property, choices)| {
                    let choice = choices[rest % choices.len()];
                    rest /= choices.len();
                    let Some(wanted) = this.members(target)?.get(property.key) else { return Ok(false) };
                    let wanted_type = this.present_type(wanted)?;
                    this.is_related(choice, wanted_type, relation)
                })?;
                matched.extend(fits.then_some(target));
            }
            if matched.len() == before {
                return Ok(false);
            }
        }
        let keys: Vec<Key> = discriminants.iter().map(|(property, _)| property.key).collect();
        let from = self.members(source)?;
        self.every(matched, |this, target| {
            if let Some(verdict) = this.lists_related(source, target, relation, &keys)? {
                return Ok(verdict);
            }
            let to = this.members(target)?;
            Ok(this.properties_related(source, target, relation, false, &keys)?
                && this.signature_lists_related(&from.calls, &to.calls, relation)?
                && this.signature_lists_related(&from.constructs, &to.constructs, relation)?
                && this.indexes_related(source, &to, relation, true)?)
        })
    }
}
