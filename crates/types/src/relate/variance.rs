//! Relates two instantiations of one declaration by their arguments, as the compiler does.
//!
//! This is no mere shortcut: where a parameter is used in `keyof`, a mapped type or a conditional type, it can give
//! another verdict than the members would.

use std::rc::Rc;

use crate::checker::{Checker, Part, Relation, Reliability, Variance};
use crate::model::{Env, Marker, Result, Type, TypeId};
use bagsakan_project::{FileId, SymbolId};

impl<'p> Checker<'p> {
    /// Of the parameters of an interface, a class or an alias. `None` while they are being measured.
    pub fn variances(&mut self, symbol: SymbolId) -> Result<Option<Rc<[Variance]>>> {
        if let Some(known) = self.relations.variances.get(&symbol) {
            return known.clone().transpose();
        }
        self.relations.variances.insert(symbol, None);
        let positions = 0..self.param_count(symbol);
        let (measured, is_provisional) =
            self.watching_cycles(|this| this.try_map(positions, |this, at| this.measure(symbol, at)).map(Rc::from));
        match measured {
            Err(fault) if !self.is_lasting(Err(fault), is_provisional) => self.relations.variances.remove(&symbol),
            _ => self.relations.variances.insert(symbol, Some(measured.clone())),
        };
        measured.map(Some)
    }

    /// Compares a type with itself, with a narrower and a wider stand-in for one parameter.
    fn measure(&mut self, symbol: SymbolId, at: usize) -> Result<Variance> {
        let lists = self.param_lists(symbol);
        let (mut is_in, mut is_out) = (false, false);
        for &(file, params) in lists.iter().filter(|(_, params)| at < params.len()) {
            let param = self.param(params[at], Env::of(file))?;
            (is_in, is_out) = (is_in || param.is_in, is_out || param.is_out);
        }
        // The library's classes are covariant, and their many generic methods would be slow to say so.
        is_out |= lists[0].0 == FileId::PRELUDE && self.runtime_of(symbol).is_some();
        if is_in || is_out {
            return Ok(Variance { is_covariant: !is_in, is_contravariant: !is_out, ..Variance::default() });
        }
        let (file, params) = lists.into_iter().max_by_key(|(_, params)| params.len()).unwrap_or((FileId::PRELUDE, &[]));
        let marked = |this: &mut Self, marker: Marker| {
            let mut arguments: Vec<TypeId> = params.iter().map(|&it| this.types.param(file, it)).collect();
            arguments[at] = this.types.intern(Type::Marker(marker));
            let id = this.declared_type(symbol, arguments)?;
            this.relations.marker_types.insert(this.types.plain(id));
            Ok(id)
        };
        let outer = std::mem::take(&mut self.relations.reliability);
        let measured = (|| {
            let (wide, narrow) = (marked(self, Marker::Super)?, marked(self, Marker::Sub)?);
            let (is_covariant, is_contravariant) =
                (self.is_assignable(narrow, wide)?, self.is_assignable(wide, narrow)?);
            let is_independent = is_covariant
                && is_contravariant
                && marked(self, Marker::Other).and_then(|it| self.is_assignable(it, wide))?;
            Ok(Variance { is_covariant, is_contravariant, is_independent, reliability: self.relations.reliability })
        })();
        self.relations.reliability = outer;
        measured
    }

    /// Notes that a comparison of `id` says less than it seems to, if a variance is being measured by it.
    pub(super) fn report(&mut self, id: TypeId, reliability: Reliability) {
        if self.types.has_marker(id) {
            self.relations.reliability = self.relations.reliability.max(reliability);
        }
    }

    /// `None` unless the two are uses of one alias whose arguments decide.
    pub(super) fn alias_arguments_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        part: Part,
    ) -> Result<Option<bool>> {
        let has_form = self.get(source).is_object() || matches!(self.get(source), Type::Conditional(..));
        match (self.types.alias(source), self.types.alias(target)) {
            (Some(from), Some(to))
                if has_form && from.symbol == to.symbol && !self.has_marker_type([source, target]) =>
            {
                self.arguments_related(from.symbol, from.arguments, to.arguments, part)
            }
            _ => Ok(None),
        }
    }

    /// The same for an interface or a class.
    pub(super) fn type_arguments_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        part: Part,
    ) -> Result<Option<bool>> {
        match (self.get(source), self.get(target)) {
            (Type::Named { symbol, arguments }, Type::Named { symbol: other, arguments: wanted })
                if symbol == other && !self.has_marker_type([source, target]) =>
            {
                self.arguments_related(symbol, arguments, wanted, part)
            }
            _ => Ok(None),
        }
    }

    fn has_marker_type(&self, types: [TypeId; 2]) -> bool {
        types.iter().any(|&it| self.types.has_marker(it) && self.relations.marker_types.contains(&it))
    }

    /// `None` if the members must decide. Mirrors tsc's `relateVariances`.
    fn arguments_related(
        &mut self,
        symbol: SymbolId,
        from: &[TypeId],
        to: &[TypeId],
        part: Part,
    ) -> Result<Option<bool>> {
        let variances = match self.variances(symbol) {
            Ok(Some(variances)) => variances,
            Ok(None) => {
                self.relations.current.is_provisional = true;
                return Ok(Some(true));
            }
            // Identical arguments fit under any variance.
            Err(fault)
                if !self.is_limit(fault)
                    && self.every(from.iter().zip(to), |this, (&a, &b)| this.is_identical(a, b))? =>
            {
                return Ok(Some(true));
            }
            Err(fault) => return self.unless_alone(fault, "these types are compared by their members").map(|()| None),
        };
        let triples = from.iter().zip(to).zip(variances.iter());
        let is_related =
            self.every(triples.clone().filter(|(_, it)| !it.is_independent), |this, ((&from, &to), variance)| {
                Ok(match (variance.is_covariant, variance.is_contravariant) {
                    _ if variance.reliability == Reliability::Unmeasurable
                        && this.relation() != Relation::Identical =>
                    {
                        this.is_identical(from, to)?
                    }
                    (true, false) => this.related(from, to, part)?,
                    (false, true) => this.related(to, from, part)?,
                    (true, true) => this.related(to, from, Part::Neither)? || this.related(from, to, part)?,
                    (false, false) => this.related(from, to, part)? && this.related(to, from, part)?,
                })
            })?;
        let may_fit = self.some(triples.filter(|_| !is_related), |this, ((_, &to), it)| {
            // A function that returns anything fits one that returns `void`.
            Ok(it.reliability != Reliability::Reliable
                || (it.is_covariant && !it.is_contravariant && this.force(to)? == TypeId::VOID))
        })?;
        Ok((!may_fit).then_some(is_related))
    }
}
