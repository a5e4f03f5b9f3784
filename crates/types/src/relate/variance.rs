//! Relates two instantiations of one declaration by their arguments, as the compiler does.
//!
//! This is no mere shortcut: where a parameter is used in `keyof`, a mapped type or a conditional type, it can give
//! another verdict than the members would.

use std::rc::Rc;

use bagsakan_project::FileId;

use super::{Lineage, Relation};
use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Env, Marker, Type, TypeId};

/// How far the measured direction of a parameter can be trusted.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    #[default]
    None,
    /// Arguments that are not related leave it to the members.
    Unreliable,
    /// Only identical arguments say anything.
    Unmeasurable,
}

#[derive(Clone, Copy)]
pub(crate) struct Variance {
    pub is_covariant: bool,
    pub is_contravariant: bool,
    is_unused: bool,
    doubt: Doubt,
}

impl Variance {
    const COVARIANT: Self = Self { is_covariant: true, is_contravariant: false, is_unused: false, doubt: Doubt::None };
    const UNMEASURABLE: Self = Self { doubt: Doubt::Unmeasurable, ..Self::COVARIANT };
}

impl<'p> Checker<'p> {
    /// The declaration and the arguments of an interface, a class, or an object type that is the whole of an alias.
    fn instantiation(&self, id: TypeId) -> Option<(Lineage, Vec<TypeId>)> {
        let (syntax, env) = match self.get(id) {
            Type::Named { symbol, arguments } => return Some((Lineage::Symbol(symbol), arguments.to_vec())),
            Type::Object(node, env) => (Lineage::of(node.0), env),
            Type::Mapped(node, env) => (Lineage::of(node.0), env),
            _ => return None,
        };
        self.alias_bodies.contains(&syntax).then(|| (syntax, env.arguments().collect()))
    }

    fn with_argument(&mut self, id: TypeId, at: usize, argument: TypeId) -> TypeId {
        let own = |this: &mut Self, position: usize| {
            if position == at { argument } else { this.types.intern(Type::Marker(Marker::Bystander(position))) }
        };
        let rebound = |this: &mut Self, env: Env<'p>| {
            let bindings: Vec<_> = env
                .bindings
                .iter()
                .take(env.arguments().count())
                .enumerate()
                .map(|(at, binding)| (binding.0, own(this, at)))
                .collect();
            Env { file: env.file, bindings: this.types.slice(&bindings) }
        };
        let data = match self.get(id) {
            Type::Named { symbol, arguments } => {
                let arguments: Vec<TypeId> = (0..arguments.len()).map(|at| own(self, at)).collect();
                Type::Named { symbol, arguments: self.types.slice(&arguments) }
            }
            Type::Object(node, env) => Type::Object(node, rebound(self, env)),
            Type::Mapped(node, env) => Type::Mapped(node, rebound(self, env)),
            other => other,
        };
        self.types.intern(data)
    }

    /// `None` while they are being measured.
    pub fn variances(&mut self, id: TypeId) -> Option<Rc<[Variance]>> {
        let (lineage, arguments) = self.instantiation(id)?;
        if let Some(known) = self.variances.get(&lineage) {
            return known.clone();
        }
        self.variances.insert(lineage, None);
        // The library's classes are covariant, and their many generic methods would be slow to say so.
        let is_library = matches!(lineage, Lineage::Symbol(symbol)
            if self.runtime_of(symbol).is_some() && self.program.declarations(symbol)[0].file == FileId::PRELUDE);
        let measure = |at: usize| {
            if is_library { Variance::COVARIANT } else { self.measure(id, at).unwrap_or(Variance::UNMEASURABLE) }
        };
        let variances: Rc<[Variance]> = (0..arguments.len()).map(measure).collect();
        self.variances.insert(lineage, Some(Rc::clone(&variances)));
        Some(variances)
    }

    /// Compares the type with itself, with a narrower and a wider stand-in for one parameter.
    fn measure(&mut self, id: TypeId, at: usize) -> Result<Variance> {
        let [narrow, wide, unrelated] = [Marker::Narrow, Marker::Wide, Marker::Unrelated].map(|marker| {
            let marker = self.types.intern(Type::Marker(marker));
            self.with_argument(id, at, marker)
        });
        // What is found on the way rests on assumptions, so it is kept apart from what is known.
        let outer = std::mem::take(&mut self.relations);
        let mut fits =
            |source: TypeId, target: TypeId| self.members_related(source, target, Relation::Assignable, true);
        let directions = (|| Ok((fits(narrow, wide)?, fits(wide, narrow)?, fits(unrelated, wide)?)))();
        let doubt = std::mem::replace(&mut self.relations, outer).doubt;
        let (is_covariant, is_contravariant, is_any) = directions?;
        Ok(Variance { is_covariant, is_contravariant, is_unused: is_covariant && is_contravariant && is_any, doubt })
    }

    pub(super) fn cast_doubt(&mut self, doubt: Doubt) {
        self.relations.doubt = self.relations.doubt.max(doubt);
    }

    /// `None` if the members must decide.
    pub(super) fn arguments_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        relation: Relation,
    ) -> Result<Option<bool>> {
        let (Some((lineage, from)), Some((other, to))) = (self.instantiation(source), self.instantiation(target))
        else {
            return Ok(None);
        };
        let alias = |id: TypeId| {
            if let Type::Object(_, env) | Type::Mapped(_, env) = self.get(id) { env.get(Env::ALIAS) } else { None }
        };
        if lineage != other || from.len() != to.len() || alias(source) != alias(target) {
            return Ok(None);
        }
        let Some(variances) = self.variances(source) else { return Ok(Some(true)) };
        let triples = from.iter().zip(&to).zip(variances.iter()).filter(|(_, variance)| !variance.is_unused);
        let is_related = self.every(triples.clone(), |this, ((&from, &to), variance)| {
            if !this.same(from, to) {
                this.cast_doubt(variance.doubt);
            }
            Ok(match (variance.is_covariant, variance.is_contravariant) {
                _ if variance.doubt == Doubt::Unmeasurable => this.is_identical(from, to)?,
                (true, false) => this.is_related(from, to, relation)?,
                (false, true) => this.is_related(to, from, relation)?,
                (true, true) => this.is_related(to, from, relation)? || this.is_related(from, to, relation)?,
                (false, false) => this.is_related(from, to, relation)? && this.is_related(to, from, relation)?,
            })
        })?;
        // A function that returns anything fits one that returns `void`.
        let may_fit = |((_, &to), it): ((&TypeId, &TypeId), &Variance)| {
            it.doubt != Doubt::None || (to == TypeId::VOID && it.is_covariant && !it.is_contravariant)
        };
        Ok((is_related || !triples.into_iter().any(may_fit)).then_some(is_related))
    }

    /// Relates two mapped types whose keys wait for a parameter.
    pub(super) fn pending_mapped_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        relation: Relation,
    ) -> Result<bool> {
        let (Type::Mapped(from, from_env), Type::Mapped(to, to_env)) = (self.get(source), self.get(target)) else {
            self.cast_doubt(Doubt::Unmeasurable);
            return Ok(false);
        };
        let looseness = |optional: Option<bool>| optional.map_or(0, |adds| if adds { 1 } else { -1 });
        let (own_keys, wanted_keys) = (self.evaluate(&from.0.keys, from_env)?, self.evaluate(&to.0.keys, to_env)?);
        if self.types.is_generic(own_keys) {
            self.cast_doubt(if from.optional == Some(false) { Doubt::Unmeasurable } else { Doubt::Unreliable });
        }
        if looseness(from.optional) > looseness(to.optional) || !self.is_related(wanted_keys, own_keys, relation)? {
            return Ok(false);
        }
        let key = self.types.intern(Type::Param(to.key, to_env));
        let (from_env, to_env) =
            (self.types.bind(from_env, &[(from.key, key)]), self.types.bind(to_env, &[(to.key, key)]));
        let own_name = from.0.rename.as_ref().map(|it| self.evaluate(it, from_env)).transpose()?;
        let wanted_name = to.0.rename.as_ref().map(|it| self.evaluate(it, to_env)).transpose()?;
        let (own, wanted) = (self.evaluate(&from.0.value, from_env)?, self.evaluate(&to.0.value, to_env)?);
        Ok(own_name == wanted_name && self.is_related(own, wanted, relation)?)
    }
}
