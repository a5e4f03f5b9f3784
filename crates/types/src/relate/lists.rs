//! Relates arrays and tuples by their elements.

use bagsakan_syntax::ElementKind;

use super::Deeper;
use crate::checker::{Checker, Part};
use crate::model::{Element, Key, Result, Type, TypeId};

pub(crate) fn min_length(elements: &[Element]) -> usize {
    elements.iter().filter(|it| matches!(it.kind, ElementKind::Required | ElementKind::Variadic)).count()
}

impl<'p> Checker<'p> {
    /// `None` if the two must be compared by their members. `skipped` are the positions not to compare.
    pub(super) fn lists_related(
        &mut self,
        source: TypeId,
        target: TypeId,
        skipped: &[Key<'p>],
        part: Part,
    ) -> Result<Option<bool>> {
        let is_readonly =
            |it: Type| matches!(it, Type::Array { readonly: true, .. } | Type::Tuple { readonly: true, .. });
        let Some(to) = self.elements_of(target) else { return Ok(None) };
        let Some(from) = self.elements_of(source) else {
            // What extends an array has its methods, which are slow to compare one by one.
            let carriers = self.members(source)?.carriers.clone();
            if self.some(carriers, |this, it| Ok(this.get(it).is_list() && this.related(it, target, part)?))? {
                return Ok(Some(true));
            }
            return Ok((matches!(self.get(target), Type::Tuple { .. }) && to.iter().any(Element::is_variable))
                .then_some(false));
        };
        if is_readonly(self.get(source)) && !is_readonly(self.get(target)) {
            return Ok(Some(false));
        }
        match (self.get(source), self.get(target)) {
            (Type::Array { element: own, .. }, Type::Array { element, .. }) => self.related(own, element, part),
            (_, Type::Array { element, .. }) => {
                self.union_of_elements(from).and_then(|it| self.related(it, element, Part::Neither))
            }
            _ if self.types.is_generic_tuple(source)
                && !self.types.is_generic_tuple(target)
                && let Some(constraint) = self.base_constraint(source)?.filter(|&it| it != source) =>
            {
                self.related_by(Deeper::Source, constraint, target, Part::Neither)
            }
            _ => self.elements_related(from, to, skipped, part),
        }
        .map(Some)
    }

    fn elements_related(&mut self, from: &[Element], to: &[Element], skipped: &[Key<'p>], part: Part) -> Result<bool> {
        let (source_rest, target_rest) =
            (from.iter().any(|it| it.kind == ElementKind::Rest), to.iter().any(Element::is_variable));
        if (!source_rest && from.len() < min_length(to)) || (!target_rest && (source_rest || to.len() < from.len())) {
            return Ok(false);
        }
        self.spend(from.len() / 4)?;
        let start = to.iter().take_while(|it| it.kind != ElementKind::Rest).count();
        let end = to.iter().rev().take_while(|it| it.kind != ElementKind::Rest).count();
        let mut may_skip = !skipped.is_empty();
        self.every(from.iter().enumerate(), |this, (at, given)| {
            let position = if target_rest && at >= start { to.len() - 1 - (from.len() - 1 - at).min(end) } else { at };
            let wanted = to[position];
            let kinds_fit = match (given.kind, wanted.kind) {
                (given, ElementKind::Required | ElementKind::Variadic) => given == wanted.kind,
                (ElementKind::Variadic, wanted) => wanted == ElementKind::Rest,
                _ => true,
            };
            may_skip &= !given.is_variable() && !wanted.is_variable();
            if !kinds_fit
                || (may_skip && skipped.iter().any(|key| matches!(key, Key::Text(text) if text.parse() == Ok(at))))
            {
                return Ok(kinds_fit);
            }
            let (mut own, mut other) = (this.force(given.value)?, this.force(wanted.value)?);
            if wanted.kind == ElementKind::Optional {
                other = this.without_missing(other)?;
                own = if given.kind == ElementKind::Optional { this.without_missing(own)? } else { own };
            } else if (given.kind, wanted.kind) == (ElementKind::Variadic, ElementKind::Rest) {
                other = this.types.array(other, false);
            }
            this.related(own, other, part)
        })
    }
}
