//! Inference from the elements of arrays and tuples.

use bagsakan_syntax::ElementKind;

use super::{DIRECT, Inference, SPECULATIVE_TUPLE};
use crate::checker::Checker;
use crate::model::{Element, Result, Type, TypeId};
use crate::relate::min_length;

fn fixed_start(elements: &[Element]) -> usize {
    elements.iter().take_while(|it| !it.is_variable()).count()
}

fn fixed_end(elements: &[Element]) -> usize {
    elements.iter().rev().take_while(|it| !it.is_variable()).count()
}

/// Whether no value of one tuple can have the length of the other.
fn lengths_differ(from: &[Element], to: &[Element]) -> bool {
    let is_open = |elements: &[Element]| fixed_start(elements) < elements.len();
    (to.iter().all(|it| it.kind != ElementKind::Variadic) && min_length(to) > min_length(from))
        || (!is_open(to) && (is_open(from) || to.len() < from.len()))
}

impl Checker<'_> {
    pub(super) fn infer_from_lists(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        let (Some(from), Some(to)) = (self.elements_of(source), self.elements_of(target)) else { return Ok(()) };
        if let Type::Array { element, .. } = self.get(target) {
            let own = self.union_of_elements(from)?;
            return self.infer(inference, own, element);
        }
        if matches!(self.get(source), Type::Tuple { .. }) && lengths_differ(from, to) {
            return Ok(());
        }
        let values =
            |from: &[Element], to: &[Element]| from.iter().zip(to).map(|(a, b)| (a.value, b.value)).collect::<Vec<_>>();
        if from.len() == to.len()
            && from
                .iter()
                .zip(to)
                .all(|(a, b)| a.is_variable() == b.is_variable() && (!a.is_variable() || a.kind == b.kind))
        {
            return self.infer_each(inference, values(from, to));
        }
        let start = fixed_start(from).min(fixed_start(to));
        let end =
            if fixed_start(to) < to.len() { fixed_end(from).min(fixed_end(to)).min(from.len() - start) } else { 0 };
        self.infer_each(inference, values(&from[..start], &to[..start]))?;
        let (given, wanted) = (&from[start..from.len() - end], &to[start..to.len() - end]);
        match (given, wanted) {
            // One rest element supplies every position.
            (&[Element { kind: ElementKind::Rest, value }], _) => {
                let list = self.types.array(value, false);
                self.infer_each(
                    inference,
                    wanted.iter().map(|it| (if it.kind == ElementKind::Variadic { list } else { value }, it.value)),
                )?;
            }
            (_, &[Element { kind: ElementKind::Variadic, value }]) => {
                let slice = self.tuple(given, false)?;
                let is_guess = to.last().is_some_and(|it| it.kind == ElementKind::Optional);
                self.infer_with(inference, if is_guess { SPECULATIVE_TUPLE } else { DIRECT }, slice, value)?;
            }
            ([_, ..], &[Element { kind: ElementKind::Rest, value }]) => {
                let own = self.union_of_elements(given)?;
                self.infer(inference, own, value)?;
            }
            (_, &[first, second]) => self.infer_split(inference, given, first, second)?,
            _ => {}
        }
        self.infer_each(inference, values(&from[from.len() - end..], &to[to.len() - end..]))
    }

    /// `[...infer A extends [x, y], ...B[]]` and its mirror image split where the constraint's length says.
    fn infer_split(
        &mut self,
        inference: &mut Inference,
        given: &[Element],
        first: Element,
        second: Element,
    ) -> Result<()> {
        let (spread, rest) = match (first.kind, second.kind) {
            (ElementKind::Variadic, ElementKind::Rest) => (first, second),
            (ElementKind::Rest, ElementKind::Variadic) => (second, first),
            _ => return Ok(()),
        };
        let constraint = self.base_constraint(spread.value)?.and_then(|it| self.elements_of(it));
        let Some(length) = constraint.filter(|it| fixed_start(it) == it.len()).map(|it| it.len().min(given.len()))
        else {
            return Ok(());
        };
        let (taken, left) = if spread == first {
            given.split_at(length)
        } else {
            (&given[given.len() - length..], &given[..given.len() - length])
        };
        let (taken, others) = (self.tuple(taken, false)?, self.union_of_elements(left)?);
        self.infer_each(
            inference,
            [(taken, spread.value)].into_iter().chain((!left.is_empty()).then_some((others, rest.value))),
        )
    }
}
