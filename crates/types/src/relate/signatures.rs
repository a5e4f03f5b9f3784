//! Relates functions: parameters against the grain, results with it.

use super::{Doubt, Relation};
use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Type, TypeId};
use crate::signatures::{Parameters, Signature};

/// Whether two signatures are themselves the types of parameters, and if so of a method's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Callback {
    No,
    Strict,
    Bivariant,
}

impl<'p> Checker<'p> {
    pub(super) fn signature_lists_related(
        &mut self,
        from: &[Signature<'p>],
        to: &[Signature<'p>],
        relation: Relation,
    ) -> Result<bool> {
        match (from, to) {
            ([given, ..], [wanted, ..]) if given.is_abstract && !wanted.is_abstract => Ok(false),
            ([given], [wanted]) if given.node != wanted.node => {
                self.signatures_related(*given, *wanted, relation, Callback::No)
            }
            _ if from.iter().map(|it| it.node).eq(to.iter().map(|it| it.node)) => {
                self.every(from.iter().zip(to), |this, (&given, &wanted)| {
                    this.signatures_related(this.erased(given), this.erased(wanted), relation, Callback::No)
                })
            }
            _ => self.every(to, |this, &wanted| {
                this.some(from, |this, &given| {
                    this.signatures_related(this.erased(given), this.erased(wanted), relation, Callback::No)
                })
            }),
        }
    }

    fn signatures_related(
        &mut self,
        source: Signature<'p>,
        target: Signature<'p>,
        relation: Relation,
        callback: Callback,
    ) -> Result<bool> {
        self.descend(|this| {
            let (target, _) = this.canonical(target);
            let wanted = this.parameters_of(target)?;
            let wanted_result = this.result_of(target)?;
            let takes_any_result = matches!(this.get(wanted_result), Type::Any | Type::Void);
            if this.takes_any_arguments(&wanted)? && matches!(this.get(wanted_result), Type::Any | Type::Unknown) {
                return Ok(true);
            }
            let source = if source.params.is_empty() { source } else { this.instantiate_in_context(source, target)? };
            let given = this.parameters_of(source)?;
            if wanted.rest.is_none() && given.required > wanted.count() {
                return Ok(false);
            }
            let is_strict = callback == Callback::No && !target.is_method;
            if let (Some(own), Some(other)) =
                (this.this_of(source)?.filter(|&it| it != TypeId::VOID), this.this_of(target)?)
                && !((!is_strict && this.is_related(own, other, relation)?) || this.is_related(other, own, relation)?)
            {
                return Ok(false);
            }
            Ok(this.parameters_related(&given, &wanted, relation, is_strict, callback)?
                && (takes_any_result || this.results_related(source, target, relation, callback)?))
        })
    }

    /// `(...args: any)`, `(...args: never)` and their arrays.
    fn takes_any_arguments(&mut self, parameters: &Parameters) -> Result<bool> {
        let Some(rest) = parameters.rest.filter(|_| parameters.fixed.is_empty()) else { return Ok(false) };
        let element = if let Type::Array { element, .. } = self.get(rest) { self.force(element)? } else { rest };
        Ok(matches!(self.get(element), Type::Any | Type::Never))
    }

    fn parameters_related(
        &mut self,
        given: &Parameters,
        wanted: &Parameters,
        relation: Relation,
        is_strict: bool,
        callback: Callback,
    ) -> Result<bool> {
        // A rest parameter that is no plain array is compared with all the remaining ones at once.
        let is_whole =
            |it: &Parameters| it.rest.is_some_and(|rest| !matches!(self.get(rest), Type::Array { .. } | Type::Any));
        let by_whole = is_whole(given) || is_whole(wanted);
        if by_whole {
            self.cast_doubt(Doubt::Unreliable);
        }
        let count = if by_whole { given.count().min(wanted.count()) } else { given.count().max(wanted.count()) };
        self.every(0..count, |this, at| {
            let mut type_at = |parameters: &Parameters| {
                if by_whole && at == count - 1 {
                    let rest = this.parameters_from(parameters, at)?;
                    Ok(Some(if matches!(this.get(rest), Type::Array { element: TypeId::ANY, .. }) {
                        TypeId::ANY
                    } else {
                        rest
                    }))
                } else {
                    this.parameter_at(parameters, at)
                }
            };
            let (Some(own), Some(other)) = (type_at(given)?, type_at(wanted)?) else { return Ok(true) };
            if callback == Callback::No
                && !this.same(own, other)
                && let (Some(own), Some(other)) = (this.as_callback(own)?, this.as_callback(other)?)
                && own.1 == other.1
            {
                return this.signatures_related(
                    other.0,
                    own.0,
                    relation,
                    if is_strict { Callback::Strict } else { Callback::Bivariant },
                );
            }
            Ok((callback == Callback::No && !is_strict && this.is_related(own, other, relation)?)
                || this.is_related(other, own, relation)?)
        })
    }

    /// The one signature of a plain function type, and whether the type also takes `undefined` and `null`.
    fn as_callback(&mut self, id: TypeId) -> Result<Option<(Signature<'p>, [bool; 2])>> {
        let plain = self.types.plain(id);
        let nullable = [TypeId::UNDEFINED, TypeId::NULL].map(|it| self.has_member(plain, it));
        let function = self.without(plain, |it| matches!(it, Type::Undefined | Type::Missing | Type::Null))?;
        if !matches!(self.get(function), Type::Object(..) | Type::Function(_) | Type::Named { .. }) {
            return Ok(None);
        }
        let members = self.members(function)?;
        let is_plain = members.properties.is_empty() && members.indexes.is_empty() && members.constructs.is_empty();
        Ok(match members.calls[..] {
            [only] if is_plain && only.node.is_some_and(|node| node.predicate.is_none()) => Some((only, nullable)),
            _ => None,
        })
    }

    fn results_related(
        &mut self,
        source: Signature<'p>,
        target: Signature<'p>,
        relation: Relation,
        callback: Callback,
    ) -> Result<bool> {
        match (self.predicate_of(source)?, self.predicate_of(target)?) {
            (Some(own), Some(other)) => Ok((own.subject, own.asserts) == (other.subject, other.asserts)
                && match (own.target, other.target) {
                    (Some(own), Some(other)) => self.is_related(own, other, relation)?,
                    (own, other) => own == other,
                }),
            (None, Some(other)) => Ok(other.asserts),
            (_, None) => {
                let (own, other) = (self.result_of(source)?, self.result_of(target)?);
                Ok((callback == Callback::Bivariant && self.is_related(other, own, relation)?)
                    || self.is_related(own, other, relation)?)
            }
        }
    }
}
