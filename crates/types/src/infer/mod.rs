//! Finds what the type parameters in a pattern stand for, by matching a type against it.

mod lists;
mod objects;
mod templates;

use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Type, TypeId};
use crate::signatures::Signature;

// How roundabout an inference is. Only the most direct ones count.
const DIRECT: u8 = 0;
const BARE_IN_UNION: u8 = 1;
const LAST_RESORT: u8 = 2;
const HOMOMORPHIC: u8 = 8;
const MAPPED_KEYS: u8 = 32;
const FROM_RESULT: u8 = 128;
const NONE: u8 = u8::MAX;

struct Candidates {
    param: TypeId,
    covariant: Vec<TypeId>,
    contravariant: Vec<TypeId>,
    priority: u8,
}

struct Inference {
    candidates: Vec<Candidates>,
    is_contravariant: bool,
    /// Set inside the parameters of a method, which are compared both ways.
    is_bivariant: bool,
    /// Whether the pattern is an `extends` clause, where all parameters count as contravariant.
    is_pattern: bool,
    priority: u8,
    /// The best priority of what was inferred since it was last reset.
    best: u8,
    seen: FxHashSet<(TypeId, TypeId, bool)>,
    stack: Vec<(TypeId, TypeId)>,
}

impl Inference {
    fn new(params: &[TypeId], is_pattern: bool) -> Self {
        let empty =
            |&param: &TypeId| Candidates { param, covariant: Vec::new(), contravariant: Vec::new(), priority: NONE };
        Self {
            candidates: params.iter().map(empty).collect(),
            is_contravariant: false,
            is_bivariant: false,
            is_pattern,
            priority: DIRECT,
            best: NONE,
            seen: FxHashSet::default(),
            stack: Vec::new(),
        }
    }

    fn is_param(&self, id: TypeId) -> bool {
        self.candidates.iter().any(|it| it.param == id)
    }

    fn add(&mut self, param: TypeId, candidate: TypeId) {
        let Some(entry) = self.candidates.iter_mut().find(|it| it.param == param) else { return };
        if self.priority < entry.priority {
            *entry = Candidates { param, covariant: Vec::new(), contravariant: Vec::new(), priority: self.priority };
        }
        let list =
            if self.is_contravariant && !self.is_bivariant { &mut entry.contravariant } else { &mut entry.covariant };
        if self.priority == entry.priority && !list.contains(&candidate) {
            list.push(candidate);
        }
        self.best = self.best.min(self.priority);
    }
}

impl<'p> Checker<'p> {
    /// What the `infer` names of a pattern stand for.
    pub fn infer_for_pattern(&mut self, source: TypeId, pattern: TypeId, params: &[TypeId]) -> Result<Vec<TypeId>> {
        let mut inference = Inference::new(params, true);
        self.infer(&mut inference, source, pattern)?;
        let inferred =
            self.try_map(&inference.candidates, |this, it| match (&it.covariant[..], &it.contravariant[..]) {
                ([], contravariant) => this.intersection(contravariant),
                ([only], _) => Ok(*only),
                (covariant, _) => this.union_of_supertypes(covariant),
            })?;
        self.try_map(params.iter().zip(inferred), |this, (&param, inferred)| {
            match this.constraint_of(param)?.or_else(|| this.implied_constraints.get(&param).copied()) {
                Some(constraint) if !this.is_assignable(inferred, constraint)? => Ok(constraint),
                _ => Ok(inferred),
            }
        })
    }

    /// A generic signature with the type arguments that make it most like another.
    pub fn instantiate_in_context(&mut self, generic: Signature<'p>, context: Signature<'p>) -> Result<Signature<'p>> {
        let (pattern, params) = self.canonical(generic);
        let mut inference = Inference::new(&params, false);
        for (source, target) in self.parameter_pairs(context, pattern)? {
            self.infer(&mut inference, source, target)?;
        }
        if let Some((source, target)) = self.result_pair(context, pattern)? {
            self.infer_with(&mut inference, FROM_RESULT, source, target)?;
        }
        let mut arguments = self.try_map(&inference.candidates, |this, it| this.common_type(it))?;
        for (at, &param) in generic.params.iter().enumerate() {
            let env = self.instantiate(generic, &arguments).env;
            let declared = self.param(param, env)?;
            if let Some(default) = declared.default.as_ref().filter(|_| inference.candidates[at].priority == NONE) {
                arguments[at] = self.evaluate(default, env)?;
            }
            if let Some(constraint) = declared.constraint.as_ref().map(|it| self.evaluate(it, env)).transpose()?
                && !self.is_assignable(arguments[at], constraint)?
            {
                arguments[at] = constraint;
            }
        }
        Ok(self.instantiate(generic, &arguments))
    }

    /// For a function's type parameter, the candidate that holds the others.
    fn common_type(&mut self, candidates: &Candidates) -> Result {
        let (list, is_covariant) = if candidates.covariant.is_empty() {
            (&candidates.contravariant, false)
        } else {
            (&candidates.covariant, true)
        };
        let Some((&first, rest)) = list.split_first() else { return Ok(TypeId::UNKNOWN) };
        let primitive = |id: TypeId| self.get(id).primitive().filter(|_| self.get(id).is_unit());
        if is_covariant
            && (candidates.priority == FROM_RESULT
                || list.iter().all(|&it| primitive(it).is_some() && primitive(it) == primitive(first)))
        {
            return self.union(list);
        }
        rest.iter().try_fold(first, |best, &next| {
            let (sub, sup) = if is_covariant { (best, next) } else { (next, best) };
            Ok(if self.is_related(sub, sup, crate::relate::Relation::Subtype)? { next } else { best })
        })
    }

    fn infer_with(&mut self, inference: &mut Inference, priority: u8, source: TypeId, target: TypeId) -> Result<()> {
        let outer = inference.priority;
        inference.priority |= priority;
        let result = self.infer(inference, source, target);
        inference.priority = outer;
        result
    }

    fn infer_against(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        inference.is_contravariant ^= true;
        let result = self.infer(inference, source, target);
        inference.is_contravariant ^= true;
        result
    }

    fn infer(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        if !self.types.is_generic(target) {
            return Ok(());
        }
        let (source, target) = (self.force(source)?, self.force(target)?);
        let target = self.types.plain(target);
        if inference.is_param(target) {
            inference.add(target, source);
            return Ok(());
        }
        self.descend(|this| this.infer_by_form(inference, source, target))
    }

    fn infer_each(
        &mut self,
        inference: &mut Inference,
        pairs: impl IntoIterator<Item = (TypeId, TypeId)>,
    ) -> Result<()> {
        pairs.into_iter().try_for_each(|(source, target)| self.infer(inference, source, target))
    }

    fn infer_by_form(&mut self, inference: &mut Inference, source: TypeId, target: TypeId) -> Result<()> {
        match (self.get(source), self.get(target)) {
            (_, Type::Union(targets)) => self.infer_to_union(inference, source, targets),
            (from, Type::Intersection(targets)) => {
                let mut sources = if let Type::Intersection(parts) = from { parts.to_vec() } else { vec![source] };
                let mut targets = targets.to_vec();
                if !matches!(from, Type::Union(_)) && !targets.iter().all(|&it| self.get(it).is_object()) {
                    self.take_matches(inference, &mut sources, &mut targets, Self::is_identical)?;
                }
                let rest = self.intersection(&sources)?;
                self.infer_each(inference, targets.into_iter().filter(|_| !sources.is_empty()).map(|it| (rest, it)))
            }
            (Type::Keyof(from), Type::Keyof(to)) => self.infer_against(inference, from, to),
            (Type::Indexed(a, b), Type::Indexed(c, d)) => self.infer_each(inference, [(a, c), (b, d)]),
            (Type::Cased(casing, from), Type::Cased(other, to)) if casing == other => self.infer(inference, from, to),
            (from, Type::Conditional(node, env)) => self.infer_once(inference, source, target, |this, inference| {
                let to = this.conditional_parts(node.0, env)?;
                let Type::Conditional(node, env) = from else {
                    return this.infer_each(inference, [(source, to[2]), (source, to[3])]);
                };
                let from = this.conditional_parts(node.0, env)?;
                this.infer_each(inference, from.into_iter().zip(to))
            }),
            (Type::Union(members), Type::Mapped(node, env))
                if !inference.is_pattern
                    && let Some(pairs) = self.before_distribution(members, node, env)? =>
            {
                self.infer_each(inference, pairs)
            }
            (Type::Union(_), _) => {
                let members = self.types.constituents(source);
                self.infer_each(inference, members.iter().map(|&member| (member, target)))
            }
            (_, Type::Template { texts, holes }) => self.infer_to_template(inference, source, texts, holes),
            (from, to) if to.is_object() => {
                let source = if from.is_variable() {
                    self.constraint_of(source)?.unwrap_or(TypeId::UNKNOWN)
                } else {
                    self.reduced(source)?
                };
                let has_members = match self.get(source) {
                    // A pattern takes members from the wrapper of any other primitive.
                    Type::Template { .. } | Type::Cased(..) => !inference.is_pattern,
                    Type::Intersection(_) | Type::NonPrimitive => true,
                    other => other.is_object() || other.primitive().is_some(),
                };
                if !has_members {
                    return Ok(());
                }
                self.infer_once(inference, source, target, |this, inference| {
                    this.infer_from_objects(inference, source, target)
                })
            }
            _ => Ok(()),
        }
    }

    /// Runs `work` unless this pair has been matched already, or both sides keep expanding.
    fn infer_once(
        &mut self,
        inference: &mut Inference,
        source: TypeId,
        target: TypeId,
        work: impl FnOnce(&mut Self, &mut Inference) -> Result<()>,
    ) -> Result<()> {
        let stack = &inference.stack;
        let expands = self.is_expanding(source, stack.iter().map(|it| it.0), 2)
            && self.is_expanding(target, stack.iter().map(|it| it.1), 2)
            || self.keeps_unfolding(target, stack.iter().map(|it| it.1));
        if expands || !inference.seen.insert((source, target, inference.is_contravariant)) {
            return Ok(());
        }
        inference.stack.push((source, target));
        let result = work(self, inference);
        inference.stack.pop();
        result
    }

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
        self.infer_each(inference, pairs)
    }

    fn infer_to_union(&mut self, inference: &mut Inference, source: TypeId, targets: &[TypeId]) -> Result<()> {
        let (mut sources, mut targets) = (self.types.constituents(source).to_vec(), targets.to_vec());
        sources.extend(sources.is_empty().then_some(source));
        self.take_matches(inference, &mut sources, &mut targets, |this, source, target| {
            let is_base = matches!(target, TypeId::STRING | TypeId::NUMBER)
                && this.get(source).is_unit()
                && this.get(source).primitive() == Some(target);
            Ok(if target == TypeId::MISSING {
                source == target
            } else {
                is_base || this.is_identical(source, target)?
            })
        })?;
        self.take_matches(inference, &mut sources, &mut targets, |this, source, target| {
            Ok(match (this.get(source), this.get(target)) {
                (Type::Array { readonly, .. }, Type::Array { readonly: other, .. }) => readonly == other,
                (Type::Named { symbol, .. }, Type::Named { symbol: other, .. }) => symbol == other,
                (Type::Object(node, _), Type::Object(other, _)) => node == other,
                (Type::Mapped(node, _), Type::Mapped(other, _)) => node == other,
                _ => false,
            })
        })?;
        if sources.is_empty() {
            // The other members account for the whole source, but a parameter still takes it as a last resort.
            targets.retain(|&it| inference.is_param(it));
            return targets.into_iter().try_for_each(|it| self.infer_with(inference, LAST_RESORT, source, it));
        }
        let rest = self.union(&sources)?;
        if let [only] = targets[..] {
            return self.infer(inference, rest, only);
        }
        let (bare, structured): (Vec<TypeId>, Vec<TypeId>) =
            targets.into_iter().partition(|&it| inference.is_param(it));
        let mut unmatched = Vec::new();
        for &member in &sources {
            let outer = std::mem::replace(&mut inference.best, NONE);
            self.infer_each(inference, structured.iter().map(|&it| (member, it)))?;
            unmatched.extend((inference.best != inference.priority).then_some(member));
            inference.best = inference.best.min(outer);
        }
        match bare[..] {
            [only] if !unmatched.is_empty() => {
                self.union(&unmatched).and_then(|unmatched| self.infer(inference, unmatched, only))
            }
            _ => bare.into_iter().try_for_each(|it| self.infer_with(inference, BARE_IN_UNION, rest, it)),
        }
    }
}
