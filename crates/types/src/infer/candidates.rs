//! From the candidates that inference found to the type that each parameter gets. Mirrors tsc's `getInferredType`.

use bagsakan_syntax::ParamId;

use super::inference::Candidates;
use super::{FROM_RESULT, Inference, NONE};
use crate::checker::{Checker, Relation};
use crate::instantiate::Mapper;
use crate::model::{Env, Result, Signature, Type, TypeId};

/// The type that inference gives a parameter, and the one to try if that misses the constraint.
type Choice = (Option<TypeId>, Option<TypeId>);

impl<'p> Checker<'p> {
    /// What the `infer` names of a conditional type stand for, given a type and the pattern to match it against.
    pub fn infer_for_pattern(
        &mut self,
        infers: &[ParamId],
        env: Env<'p>,
        pair: Option<(TypeId, TypeId)>,
    ) -> Result<Vec<TypeId>> {
        let params: Vec<TypeId> = infers.iter().map(|&it| self.types.param(env.file, it)).collect();
        let mut inference = Inference::new(&params, true);
        self.infer_each(&mut inference, pair)?;
        let choices = self.try_map(&inference.candidates, |this, it| Ok((this.all_candidates(it)?, None)))?;
        let constraints = self.try_map(&params, |this, &it| this.constraint_of(it))?;
        self.within_constraints(&choices, &constraints, &params, |this, constraint, arguments| {
            this.instantiate(constraint, Mapper::Env(this.bind_all(env, infers, arguments)))
        })
    }

    /// What one type variable stands for in a pattern.
    pub(super) fn infer_one(&mut self, source: TypeId, pattern: TypeId, variable: TypeId) -> Result {
        let mut inference = Inference::new(&[variable], false);
        self.infer(&mut inference, source, pattern)?;
        Ok(self.all_candidates(&inference.candidates[0])?.unwrap_or(TypeId::UNKNOWN))
    }

    fn all_candidates(&mut self, candidates: &Candidates) -> Result<Option<TypeId>> {
        match (&candidates.covariant[..], &candidates.contravariant[..]) {
            ([], []) => Ok(None),
            ([], _) => self.intersection_of_candidates(candidates).map(Some),
            ([only], _) => Ok(Some(*only)),
            (covariant, _) => self.union_of_supertypes(covariant).map(Some),
        }
    }

    fn intersection_of_candidates(&mut self, candidates: &Candidates) -> Result {
        let all = self.intersection(&candidates.contravariant)?;
        if candidates.is_unordered { self.unordered(all) } else { Ok(all) }
    }

    /// Gives each parameter its choice, or its constraint where the choice misses that. `fill` instantiates a
    /// constraint with the arguments so far.
    fn within_constraints(
        &mut self,
        choices: &[Choice],
        constraints: &[Option<TypeId>],
        params: &[TypeId],
        fill: impl Fn(&mut Self, TypeId, &[TypeId]) -> Result,
    ) -> Result<Vec<TypeId>> {
        let mut arguments: Vec<TypeId> = choices.iter().map(|it| it.0.unwrap_or(TypeId::UNKNOWN)).collect();
        let mut open: Vec<(usize, TypeId)> =
            constraints.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))).collect();
        while !open.is_empty() {
            // A constraint that mentions another parameter waits for it.
            let is_ready = |&(own, constraint): &(usize, TypeId)| {
                !self.types.has_params(constraint) || {
                    let mentioned = self.types.params_in([constraint]);
                    open.iter().all(|&(at, _)| at == own || !mentioned.contains(&params[at]))
                }
            };
            let (at, constraint) = open.remove(open.iter().position(is_ready).unwrap_or(open.len() - 1));
            let constraint = fill(self, constraint, &arguments)?;
            arguments[at] = constraint;
            for choice in [choices[at].0, choices[at].1].into_iter().flatten() {
                if self.with_this_argument(constraint, choice).and_then(|it| self.is_assignable(choice, it))? {
                    arguments[at] = choice;
                    break;
                }
            }
        }
        Ok(arguments)
    }

    /// A generic signature with the type arguments that make it most like another. Mirrors tsc's
    /// `instantiateSignatureInContextOf`.
    pub fn instantiate_in_context(&mut self, generic: Signature<'p>, context: Signature<'p>) -> Result<Signature<'p>> {
        let (pattern, params) = self.opened(generic);
        let mut inference = Inference::new(&params, false);
        for (source, target) in self.parameter_pairs(context, pattern)? {
            self.infer(&mut inference, source, target)?;
        }
        if let Some((source, target)) = self.result_pair(context, pattern)? {
            self.infer_with(&mut inference, FROM_RESULT, source, target)?;
        }
        let constraints = self.try_map(&params, |this, &it| this.constraint_of(it))?;
        let mut choices: Vec<Choice> = Vec::new();
        for (own, &param) in inference.candidates.iter().zip(generic.params) {
            let choice = match &self.param(param, generic.env)?.default {
                Some(default) if own.priority == NONE => {
                    let earlier =
                        (0..params.len()).map(|at| choices.get(at).and_then(|it| it.0).unwrap_or(TypeId::UNKNOWN));
                    let env = self.instantiate_signature(generic, &earlier.collect::<Vec<_>>()).env;
                    (Some(self.evaluate(default, env)?), None)
                }
                _ => {
                    let bounded = inference.candidates.iter().zip(&constraints);
                    let bounded = bounded.filter(|(other, it)| other.param == own.param || **it == Some(own.param));
                    self.choice_for_signature(
                        own,
                        &bounded.flat_map(|(it, _)| it.covariant.clone()).collect::<Vec<_>>(),
                    )?
                }
            };
            choices.push(choice);
        }
        let arguments = self.within_constraints(&choices, &constraints, &params, |this, constraint, arguments| {
            let pairs: Vec<_> = params.iter().copied().zip(arguments.iter().copied()).collect();
            this.instantiate(constraint, Mapper::Pairs(&pairs))
        })?;
        Ok(self.instantiate_signature(generic, &arguments))
    }

    /// `lower_bounds` are the covariant candidates of this parameter and of those that it is the constraint of.
    fn choice_for_signature(&mut self, own: &Candidates, lower_bounds: &[TypeId]) -> Result<Choice> {
        let covariant = match own.covariant[..] {
            [] => None,
            [only] => Some(only),
            _ if own.are_combined() => Some(self.union_of_supertypes(&own.covariant)?),
            _ => Some(self.common_supertype(own)?),
        };
        let contravariant =
            match own.contravariant[..] {
                [] => None,
                _ if own.are_combined() => Some(self.intersection_of_candidates(own)?),
                _ => Some(self.best_of(own, &own.contravariant, |this, best, next| {
                    this.is_related(next, best, Relation::Subtype)
                })?),
            };
        let (Some(lower), Some(_)) = (covariant, contravariant) else { return Ok((covariant.or(contravariant), None)) };
        let prefers_covariant = !matches!(self.get(lower), Type::Never | Type::Any)
            && self.some(&own.contravariant, |this, &it| this.is_assignable(lower, it))?
            && self.every(lower_bounds, |this, &it| this.is_assignable(it, lower))?;
        Ok(if prefers_covariant { (covariant, contravariant) } else { (contravariant, covariant) })
    }

    /// Mirrors tsc's `getCommonSupertype`.
    fn common_supertype(&mut self, own: &Candidates) -> Result {
        let present = self.try_map(&own.covariant, |this, &it| this.without(it, Type::is_nullish))?;
        let all = self.union(&present)?;
        let literals = self.types.constituents(all);
        let base = |id: TypeId| match self.get(id) {
            Type::EnumMember { owner, .. } => Some((None, Some(owner))),
            literal @ Type::Literal(_) => Some((literal.primitive(), None)),
            _ => None,
        };
        let are_alike = literals.iter().all(|&it| base(it).is_some() && base(it) == base(literals[0]));
        let mut members = vec![if are_alike {
            all
        } else {
            let is_under = |relation| move |this: &mut Self, best, next| this.is_related(best, next, relation);
            let strict = self.pick(&present, is_under(Relation::StrictSubtype))?;
            if self.every(&present, |this, &it| this.is_related(it, strict, Relation::StrictSubtype))? {
                strict
            } else {
                self.best_of(own, &present, is_under(Relation::Subtype))?
            }
        }];
        for nullish in [TypeId::UNDEFINED, TypeId::NULL] {
            let has = |this: &mut Self, id: TypeId| this.has_member(this.types.plain(id), nullish);
            members.extend(own.covariant.iter().any(|&it| has(self, it)).then_some(nullish));
        }
        self.union(&members)
    }

    /// The first, unless a later one `gives_way` to it.
    fn pick(&mut self, types: &[TypeId], gives_way: impl Fn(&mut Self, TypeId, TypeId) -> Result<bool>) -> Result {
        types[1..].iter().try_fold(types[0], |best, &next| Ok(if gives_way(self, best, next)? { next } else { best }))
    }

    /// The same, where the order is known or does not matter.
    fn best_of(
        &mut self,
        own: &Candidates,
        types: &[TypeId],
        gives_way: impl Fn(&mut Self, TypeId, TypeId) -> Result<bool>,
    ) -> Result {
        let best = self.pick(types, &gives_way)?;
        if own.is_unordered && !self.every(types, |this, &it| gives_way(this, it, best))? {
            self.needs_order_of_union()?;
        }
        Ok(best)
    }
}
