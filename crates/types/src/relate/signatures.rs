//! Relates functions: parameters against the grain, results with it.

use crate::checker::{Checker, Part, Relation, Reliability};
use crate::model::{Env, Result, Signature, Type, TypeId};
use crate::signatures::Parameters;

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
        part: Part,
    ) -> Result<bool> {
        let erased_related = |this: &mut Self, given: Signature<'p>, wanted: Signature<'p>| {
            this.signatures_related(this.erased(given), this.erased(wanted), Callback::No, part)
        };
        let declaration = |it: &Signature<'p>| (it.node, it.class);
        match (from, to) {
            ([given, ..], [wanted, ..]) if given.is_abstract && !wanted.is_abstract => Ok(false),
            ([given, ..], [wanted, ..]) if self.visibility_of(*given)? > self.visibility_of(*wanted)? => Ok(false),
            _ if from.iter().map(declaration).eq(to.iter().map(declaration)) => {
                self.every(from.iter().zip(to), |this, (&given, &wanted)| erased_related(this, given, wanted))
            }
            ([given], [wanted]) => self.signatures_related(*given, *wanted, Callback::No, part),
            _ => self.every(to, |this, &wanted| this.some(from, |this, &given| erased_related(this, given, wanted))),
        }
    }

    /// Mirrors tsc's `compareSignaturesRelated`.
    fn signatures_related(
        &mut self,
        source: Signature<'p>,
        target: Signature<'p>,
        callback: Callback,
        part: Part,
    ) -> Result<bool> {
        self.descend(|this| {
            let is_strict_top = callback == Callback::No && this.is_by_subtype() && this.is_top_signature(source)?;
            match (is_strict_top, this.is_top_signature(target)?) {
                (false, true) => return Ok(true),
                (true, false) => return Ok(false),
                _ => {}
            }
            let target = if source.params.is_empty() { this.opened(target).0 } else { this.canonical(target)? };
            let wanted = this.parameters_of(target)?;
            let arity = this.opened(source).0;
            let arity = this.parameters_of(arity)?;
            let has_more = match this.relation() {
                Relation::StrictSubtype => arity.rest.is_some() || arity.count() > wanted.count(),
                _ => arity.required > wanted.count(),
            };
            if wanted.rest.is_none() && has_more {
                return Ok(false);
            }
            let (source, given) = match source.params {
                [] => (source, arity),
                _ => this.instantiate_in_context(source, target).and_then(|it| Ok((it, this.parameters_of(it)?)))?,
            };
            let is_strict = callback == Callback::No && !target.is_method;
            if let (Some(own), Some(other)) =
                (this.this_of(source)?.filter(|&it| it != TypeId::VOID), this.this_of(target)?)
                && !((!is_strict && this.related(own, other, part)?) || this.related(other, own, part)?)
            {
                return Ok(false);
            }
            if !this.parameters_related([(source, &given), (target, &wanted)], callback, part)? {
                return Ok(false);
            }
            let wanted_result = this.result_of(target)?;
            Ok(matches!(wanted_result, TypeId::ANY | TypeId::VOID)
                || this.results_related(source, target, callback, part)?)
        })
    }

    /// `(...args: any) => any`, `(...args: never) => unknown` and their like, which every function fits.
    fn is_top_signature(&mut self, signature: Signature<'p>) -> Result<bool> {
        let has_only_rest = signature.node.is_some_and(|it| it.parameters.len() == 1);
        if !has_only_rest
            || !signature.params.is_empty()
            || self.this_of(signature)?.is_some_and(|it| it != TypeId::ANY)
        {
            return Ok(false);
        }
        let parameters = self.parameters_of(signature)?;
        let Some(rest) = parameters.rest.filter(|_| parameters.fixed.is_empty()) else { return Ok(false) };
        let element = if let Type::Array { element, .. } = self.get(rest) { self.force(element)? } else { rest };
        Ok(matches!(self.get(element), Type::Any | Type::Never)
            && self.result_of(signature).map(|it| self.get(it).is_top())?)
    }

    fn parameters_related(
        &mut self,
        [(source, given), (target, wanted)]: [(Signature<'p>, &Parameters); 2],
        callback: Callback,
        part: Part,
    ) -> Result<bool> {
        let is_strict = callback == Callback::No && !target.is_method;
        // A rest parameter that is no plain array is compared with all the remaining ones at once.
        let whole = |it: &Parameters| it.rest.filter(|&rest| !matches!(self.get(rest), Type::Array { .. } | Type::Any));
        let whole = whole(given).or(whole(wanted));
        whole.into_iter().for_each(|it| self.report(it, Reliability::Unreliable));
        let count = if whole.is_some() { given.count().min(wanted.count()) } else { given.count().max(wanted.count()) };
        self.every(0..count, |this, at| {
            let mut type_at = |parameters: &Parameters| {
                if whole.is_some() && at == count - 1 {
                    let rest = this.parameters_from(parameters, at)?;
                    let is_any =
                        matches!(this.get(rest), Type::Array { element, .. } if this.get(element) == Type::Any);
                    Ok(Some(if is_any { TypeId::ANY } else { rest }))
                } else {
                    this.parameter_at(parameters, at)
                }
            };
            let (Some(own), Some(other)) = (type_at(given)?, type_at(wanted)?) else { return Ok(true) };
            let is_related = if callback == Callback::No
                && !this.same(own, other)
                && let (Some(own), Some(other)) = (this.as_callback(own)?, this.as_callback(other)?)
                && own.1 == other.1
                && !this.was_generic(source, at)?
                && !this.was_generic(target, at)?
            {
                this.signatures_related(
                    other.0,
                    own.0,
                    if is_strict { Callback::Strict } else { Callback::Bivariant },
                    part,
                )?
            } else {
                (callback == Callback::No && !is_strict && this.related(own, other, part)?)
                    || this.related(other, own, part)?
            };
            // Of two functions that differ only in whether a parameter is optional, the stricter one is the subtype.
            let is_looser =
                this.relation() == Relation::StrictSubtype && (given.required..wanted.required).contains(&at);
            Ok(is_related && !(is_looser && this.related(own, other, part)?))
        })
    }

    /// Whether a parameter got its type from a type argument. Mirrors tsc's `isInstantiatedGenericParameter`.
    fn was_generic(&mut self, signature: Signature<'p>, at: usize) -> Result<bool> {
        let own = signature.node.map_or(&[][..], |it| &it.0.params);
        let env = if own.is_empty() { Env::of(signature.env.file) } else { self.bind_copies(signature.env, own).0 };
        let parameters = self.parameters_of(Signature { env, ..signature })?;
        self.parameter_at(&parameters, at)?.map_or(Ok(false), |it| self.is_generic(it))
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
        callback: Callback,
        part: Part,
    ) -> Result<bool> {
        match (self.predicate_of(source)?, self.predicate_of(target)?) {
            (Some(own), Some(other)) => Ok((own.subject, own.asserts) == (other.subject, other.asserts)
                && match (own.target, other.target) {
                    (Some(own), Some(other)) => self.related(own, other, part)?,
                    (own, other) => own == other,
                }),
            (None, Some(other)) => Ok(other.asserts),
            (_, None) => {
                let (own, other) = (self.result_of(source)?, self.result_of(target)?);
                Ok((callback == Callback::Bivariant && self.related(other, own, part)?)
                    || self.related(own, other, part)?)
            }
        }
    }
}
