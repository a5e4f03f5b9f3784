//! Inference to unions and intersections.

use super::{CIRCULAR, Inference, NAKED_TYPE_VARIABLE, NONE};
use crate::checker::Checker;
use crate::model::{Result, Type, TypeId};

impl Checker<'_> {
    /// Infers between the members that `matches` pairs up, and takes them out of both lists.
    fn take_matches(
        &mut self,
        inference: &mut Inference,
        sources: &mut Vec<TypeId>,
        targets: &mut Vec<TypeId>,
        mut matches: impl FnMut(&mut Self, TypeId, TypeId) -> Result<bool>,
    ) -> Result<()> {
        let mut pairs = Vec::new();
        for &target in targets.iter() {
            for &source in sources.iter() {
                pairs.extend(matches(self, source, target)?.then_some((source, target)));
            }
        }
        sources.retain(|it| pairs.iter().all(|pair| pair.0 != *it));
        targets.retain(|it| pairs.iter().all(|pair| pair.1 != *it));
        self.infer_in_any_order(inference, &pairs)
    }

    /// A union's members, or else the type itself, even if that is `never`.
    fn members_or_self(&mut self, id: TypeId) -> Vec<TypeId> {
        if self.get(id) == Type::Never { vec![id] } else { self.types.constituents(id).to_vec() }
    }

    pub(super) fn infer_to_union(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        targets: &[TypeId],
    ) -> Result<()> {
        let (mut sources, mut targets) = (self.members_or_self(source), targets.to_vec());
        self.take_matches(inference, &mut sources, &mut targets, |this, source, target| {
            let is_base = matches!(target, TypeId::STRING | TypeId::NUMBER)
                && this.get(source).value().is_some()
                && this.get(source).primitive() == Some(target);
            Ok(if target == TypeId::MISSING {
                source == target
            } else {
                is_base || this.is_identical(source, target)?
            })
        })?;
        self.take_matches(inference, &mut sources, &mut targets, |this, source, target| {
            let aliases = this.types.alias(source).zip(this.types.alias(target));
            Ok(aliases.is_some_and(|(own, other)| own.symbol == other.symbol)
                || match (this.get(source), this.get(target)) {
                    (Type::Array { readonly, .. }, Type::Array { readonly: other, .. }) => readonly == other,
                    (Type::Named { symbol, .. }, Type::Named { symbol: other, .. }) => symbol == other,
                    (Type::Object(node, _), Type::Object(other, _)) => node == other,
                    (Type::Mapped(node, _), Type::Mapped(other, _)) => node == other,
                    _ => false,
                })
        })?;
        if targets.is_empty() {
            return Ok(());
        }
        let target = self.union(&targets)?;
        if sources.is_empty() {
            // The other members account for the whole source, but a parameter still takes it as a last resort.
            return self.infer_with(inference, NAKED_TYPE_VARIABLE, source, target);
        }
        let rest = self.union(&sources)?;
        self.infer_to_single(inference, rest, target)
    }

    pub(super) fn infer_to_intersection(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        parts: &[TypeId],
    ) -> Result<()> {
        let is_plain = self.every(parts, |this, &it| Ok(this.get(it).is_object() && !this.is_generic_mapped(it)?))?;
        let (mut sources, mut targets) = (self.parts_of(&source).to_vec(), parts.to_vec());
        let count = sources.len();
        if !is_plain && !matches!(self.get(source), Type::Union(_)) {
            self.take_matches(inference, &mut sources, &mut targets, Self::is_identical)?;
        }
        if sources.is_empty() || targets.is_empty() {
            return Ok(());
        }
        let rest = if sources.len() == count { source } else { self.intersection(&sources)? };
        let target = self.intersection(&targets)?;
        self.infer_to_single(inference, rest, target)
    }

    /// Infers to the members of a union that none of the source's matches closely.
    pub(super) fn infer_to_members(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        targets: &[TypeId],
    ) -> Result<()> {
        let (naked, structured): (Vec<TypeId>, Vec<TypeId>) = targets.iter().partition(|&&it| inference.is_param(it));
        let sources = self.members_or_self(source);
        let (mut is_matched, mut is_circular) = (vec![false; sources.len()], false);
        inference.with(
            |it| &mut it.is_in_union,
            inference.is_in_union || sources.len() * structured.len() > 1,
            |inference| {
                for &target in &structured {
                    for (&member, is_matched) in sources.iter().zip(&mut is_matched) {
                        let outer = std::mem::replace(&mut inference.best, NONE);
                        self.infer(inference, member, target)?;
                        *is_matched |= inference.best == inference.priority;
                        is_circular |= inference.best == CIRCULAR;
                        inference.best = inference.best.min(outer);
                    }
                }
                Ok(())
            },
        )?;
        let unmatched: Vec<TypeId> = sources.into_iter().zip(is_matched).filter(|it| !it.1).map(|it| it.0).collect();
        match naked[..] {
            // `(T & A) | (T & B)` is what became of `T & (A | B)`.
            [] => {
                let param_of =
                    |id: &TypeId| self.parts_of(id).iter().copied().find(|&it| it != *id && inference.is_param(it));
                match param_of(&targets[0]).filter(|&first| targets.iter().all(|it| param_of(it) == Some(first))) {
                    Some(param) => self.infer_with(inference, NAKED_TYPE_VARIABLE, source, param),
                    None => Ok(()),
                }
            }
            [only] if !is_circular && !unmatched.is_empty() => {
                self.union(&unmatched).and_then(|it| self.infer(inference, it, only))
            }
            _ => naked.into_iter().try_for_each(|it| self.infer_with(inference, NAKED_TYPE_VARIABLE, source, it)),
        }
    }

    /// Infers to the parts of an intersection, or to the branches of a conditional type.
    pub(super) fn infer_to_each(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        targets: &[TypeId],
        are_parts: bool,
    ) -> Result<()> {
        let (naked, structured): (Vec<TypeId>, Vec<TypeId>) = targets.iter().partition(|&&it| inference.is_param(it));
        self.infer_each(inference, structured.into_iter().map(|it| (source, it)))?;
        // Nothing tells how a source would be shared out between two parameters.
        if are_parts && naked.len() > 1 {
            return Ok(());
        }
        naked.into_iter().try_for_each(|it| self.infer_with(inference, NAKED_TYPE_VARIABLE, source, it))
    }
}
