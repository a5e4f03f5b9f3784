//! Whether two types are the same, which is stricter than each being assignable to the other.

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Type, TypeId};
use crate::signatures::Signature;

impl<'p> Checker<'p> {
    pub(super) fn structurally_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        match (self.get(one), self.get(other)) {
            (Type::Union(left), Type::Union(right)) | (Type::Intersection(left), Type::Intersection(right)) => {
                let mut covers = |all: &[TypeId], whole: TypeId, others: &[TypeId]| {
                    self.every(all, |this, &it| {
                        Ok(this.has_member(whole, it)
                            || this.some(others, |this, &other| this.is_identical(it, other))?)
                    })
                };
                Ok(covers(left, other, right)? && covers(right, one, left)?)
            }
            (Type::Template { texts, holes }, Type::Template { texts: others, holes: other_holes }) => {
                Ok(texts == others && self.all_identical(holes, other_holes)?)
            }
            (Type::Cased(casing, left), Type::Cased(other, right)) => {
                Ok(casing == other && self.is_identical(left, right)?)
            }
            (Type::Keyof(left), Type::Keyof(right)) => self.is_identical(left, right),
            (Type::Indexed(a, b), Type::Indexed(c, d)) => self.all_identical(&[a, b], &[c, d]),
            (Type::Conditional(left, left_env), Type::Conditional(right, right_env)) => {
                let (left, right) =
                    (self.conditional_parts(left.0, left_env)?, self.conditional_parts(right.0, right_env)?);
                self.all_identical(&left, &right)
            }
            (Type::Array { element, readonly }, Type::Array { element: right, readonly: other }) => {
                Ok(readonly == other && self.is_identical(element, right)?)
            }
            (Type::Tuple { elements, readonly }, Type::Tuple { elements: right, readonly: other }) => Ok(readonly
                == other
                && elements.len() == right.len()
                && self.every(elements.iter().zip(right), |this, (a, b)| {
                    Ok(a.kind == b.kind && this.is_identical(a.value, b.value)?)
                })?),
            (Type::Named { symbol, arguments }, Type::Named { symbol: other, arguments: right })
                if symbol == other && self.runtime_of(symbol).is_some() =>
            {
                self.all_identical(arguments, right)
            }
            (Type::Mapped(node, env), Type::Mapped(right, right_env))
                if self.is_pending(one)? || self.is_pending(other)? =>
            {
                Ok(node == right
                    && self
                        .every(env.arguments().zip(right_env.arguments()), |this, (a, b)| this.is_identical(a, b))?)
            }
            (left, right) if left.is_object() && right.is_object() && left.is_list() == right.is_list() => {
                Ok(!left.is_list() && self.members_identical(one, other)?)
            }
            _ => Ok(false),
        }
    }

    fn all_identical(&mut self, left: &[TypeId], right: &[TypeId]) -> Result<bool> {
        Ok(left.len() == right.len() && self.every(left.iter().zip(right), |this, (&a, &b)| this.is_identical(a, b))?)
    }

    fn members_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        let (left, right) = (self.members(one)?, self.members(other)?);
        let sizes =
            |it: &crate::members::Members| [it.properties.len(), it.indexes.len(), it.calls.len(), it.constructs.len()];
        let signatures = left.calls.iter().zip(&right.calls).chain(left.constructs.iter().zip(&right.constructs));
        Ok(sizes(&left) == sizes(&right)
            && self.every(&left.properties, |this, a| match right.get(a.key) {
                Some(b) if (a.optional, a.readonly, a.hidden) == (b.optional, b.readonly, b.hidden) => {
                    let (a, b) = (this.type_of_property(a)?, this.type_of_property(b)?);
                    this.is_identical(a, b)
                }
                _ => Ok(false),
            })?
            && self.every(&left.indexes, |this, a| {
                match right.indexes.iter().find(|b| (a.key, a.readonly) == (b.key, b.readonly)) {
                    Some(b) => {
                        let (a, b) = (this.type_of_index(a)?, this.type_of_index(b)?);
                        this.is_identical(a, b)
                    }
                    None => Ok(false),
                }
            })?
            && self.every(signatures, |this, (&a, &b)| this.signatures_identical(a, b))?)
    }

    fn signatures_identical(&mut self, one: Signature<'p>, other: Signature<'p>) -> Result<bool> {
        if one.params.len() != other.params.len() {
            return Ok(false);
        }
        let (_, placeholders) = self.canonical(other);
        let mut parts = |signature: Signature<'p>| -> Result<_> {
            let instance = self.instantiate(signature, &placeholders);
            let parameters = self.parameters_of(instance)?;
            let mut types = self.try_map(signature.params, |this, &param| {
                this.param(param, instance.env)?
                    .constraint
                    .as_ref()
                    .map_or(Ok(TypeId::UNKNOWN), |it| this.evaluate(it, instance.env))
            })?;
            types.extend(parameters.fixed.iter().map(|it| it.value).chain(parameters.rest));
            let predicate = self.predicate_of(instance)?;
            types.push(self.result_of(instance)?);
            types.extend(predicate.and_then(|it| it.target));
            Ok(((parameters.required, parameters.rest.is_some(), predicate.map(|it| (it.subject, it.asserts))), types))
        };
        let (left, right) = (parts(one)?, parts(other)?);
        Ok(left.0 == right.0 && self.all_identical(&left.1, &right.1)?)
    }
}
