//! Conditional types: distribution, `infer`, and tail recursion.

use bagsakan_project::Meaning;
use bagsakan_syntax::{ConditionalNode, ElementKind, ParamId, TypeKind, TypeNode};

use super::mentions_param;
use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Decoration, Env, Node, Type, TypeId};
use crate::relate::Relation;
use crate::tags::Site;

/// Deciding a conditional type takes as long as so many other steps.
const STEPS_PER_TEST: usize = 4;
/// The compiler's limits.
const MAX_NESTED: usize = 100;
const MAX_TAIL_CALLS: usize = 1000;

impl<'p> Checker<'p> {
    pub(super) fn conditional(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result {
        if self.conditional_depth >= MAX_NESTED {
            return Err(self.past_limit("this type is instantiated past the limit of 100 levels"));
        }
        self.conditional_depth += 1;
        let result = match self.distribution(node, env) {
            Ok(Some((param, members))) => self
                .try_map(members, |this, &member| this.resolve(node, this.types.bind(env, &[(param, member)])))
                .and_then(|results| self.union(&results)),
            Ok(None) => self.resolve(node, env),
            Err(fault) => Err(fault),
        };
        self.conditional_depth -= 1;
        result
    }

    /// The parameter to distribute over and its members, if the checked type is a bare parameter that holds a union.
    fn distribution(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<Option<(ParamId, &'p [TypeId])>> {
        self.note_conditional(node, env.file);
        let Some((param, bound)) = self.bare_param(&node.check, env).and_then(|it| Some((it, env.get(it)?))) else {
            return Ok(None);
        };
        let value = self.force(bound)?;
        if matches!(self.types.decoration(value), Some(Decoration::Opaque(_))) {
            return Ok(None);
        }
        let reduced = self.reduced(value)?;
        Ok((reduced != value || matches!(self.get(value), Type::Union(_) | Type::Never))
            .then(|| (param, self.types.constituents(reduced))))
    }

    fn resolve(&mut self, mut node: &'p ConditionalNode, mut env: Env<'p>) -> Result {
        let mut results = Vec::new();
        let mut tail_calls = 0;
        let mut sites = Vec::new();
        let last = loop {
            self.spend(STEPS_PER_TEST)?;
            let waiting = |this: &mut Self| {
                this.types.intern(Type::Conditional(Node(node), this.types.restrict(env, &node.captures)))
            };
            let check = self.evaluate(&node.check, env)?;
            if self.must_wait(node, check)? {
                break waiting(self);
            }
            let inferred = self.infer_pattern(node, env, check)?;
            let extends = self.evaluate(&node.extends, inferred)?;
            if self.must_wait(node, extends)? {
                break waiting(self);
            }
            let takes_all = matches!(self.get(extends), Type::Any | Type::Unknown);
            // `any` may be anything, so it takes both branches.
            let takes_both = !takes_all && self.get(check) == Type::Any;
            if takes_both {
                // In the true branch the checked parameter is narrowed, which shows only here.
                let env = match node.check.kind {
                    TypeKind::Param(param) if self.get(extends) == Type::Never => {
                        self.types.bind(inferred, &[(param, extends)])
                    }
                    _ => inferred,
                };
                let then = self.evaluate(&node.then, env)?;
                // It absorbs the other branch, which in a deep utility type may well lead back here.
                if then == TypeId::ANY {
                    break then;
                }
                results.push(self.with_tags_of_all(then, &sites)?);
            }
            let holds = takes_all || (!takes_both && self.is_assignable(check, extends)?);
            // What fits whatever the arguments are is settled, and so is what fits with none.
            let is_generic = self.types.is_generic(check) || self.types.is_generic(extends);
            if !holds && !takes_both && is_generic && self.is_related(check, extends, Relation::Possible)? {
                break waiting(self);
            }
            let (branch, branch_env) = if holds { (&node.then, inferred) } else { (&node.otherwise, env) };
            let mut passed = Vec::new();
            let Some((next, next_env)) = self.tail(branch, branch_env, &mut passed)? else {
                break self.evaluate(branch, branch_env)?;
            };
            if self.distribution(next, next_env)?.is_some() {
                break self.evaluate(branch, branch_env)?;
            }
            passed.retain(|site| !sites.contains(site));
            sites.extend(passed);
            tail_calls += usize::from(matches!(branch.kind, TypeKind::Reference(_)));
            if tail_calls >= MAX_TAIL_CALLS {
                return Err(self.past_limit("this type recurses past the limit of 1,000 steps"));
            }
            (node, env) = (next, next_env);
        };
        results.push(self.with_tags_of_all(last, &sites)?);
        self.union(&results)
    }

    /// Whether an operand has too little form yet for a branch to be chosen.
    fn must_wait(&mut self, node: &'p ConditionalNode, operand: TypeId) -> Result<bool> {
        if !self.types.is_generic(operand) {
            return Ok(false);
        }
        if self.types.has_placeholder(operand) || self.is_pending(operand)? {
            return Ok(true);
        }
        // `[T] extends [U]` is the way to ask about `T` as a whole, so it waits for `T`.
        let length = |node: &TypeNode| match &node.kind {
            TypeKind::Tuple(it) if !it.readonly && it.elements.iter().all(|it| it.0 == ElementKind::Required) => {
                Some(it.elements.len())
            }
            _ => None,
        };
        let is_wrapped = length(&node.check).is_some_and(|it| Some(it) == length(&node.extends));
        self.some(self.elements_of(operand).filter(|_| is_wrapped).unwrap_or_default(), |this, element| {
            this.force(element.value).and_then(|it| this.is_pending(it))
        })
    }

    /// `sites` are outermost first.
    fn with_tags_of_all(&mut self, id: TypeId, sites: &[Site<'p>]) -> Result {
        sites.iter().rev().try_fold(id, |id, &site| self.with_tags(Ok(id), site))
    }

    /// The conditional type that a branch is or refers to, which can be resolved without nesting. The tags on the
    /// way there are added to `sites`.
    fn tail(
        &mut self,
        branch: &'p TypeNode,
        env: Env<'p>,
        sites: &mut Vec<Site<'p>>,
    ) -> Result<Option<(&'p ConditionalNode, Env<'p>)>> {
        let (mut node, mut env) = (branch, env);
        // `@unchecked` gets past the faults of what it stands on, so that is evaluated beneath it.
        let mut passes = |this: &Self, site: Site<'p>| {
            sites.extend(this.tags_ride(site.tags.0, site.file).then_some(site));
            site.tags.get("unchecked").is_none()
        };
        for _ in 0..MAX_NESTED {
            if self.inner_tags(node, env).is_some_and(|it| !passes(self, Site::of_member(it, Some(node), env.file))) {
                break;
            }
            if let Some(mut declared) = self.simplified(node, env) {
                while let Some(Decoration::Tags(inner, tagging)) = self.types.decoration(declared)
                    && passes(self, tagging.site)
                {
                    declared = inner;
                }
                let (Type::Conditional(next, bindings), None) = (self.get(declared), self.types.decoration(declared))
                else {
                    break;
                };
                self.note_place(env.at(node.span));
                return Ok(Some((next.0, self.substitute_bindings(bindings, env)?)));
            }
            let reference = match &node.kind {
                TypeKind::Conditional(next) => return Ok(Some((next, env))),
                TypeKind::Reference(reference) if !reference.arguments.is_empty() => reference,
                _ => break,
            };
            let alias = self.find_entity(reference, env, Meaning::Type)?.and_then(|symbol| self.alias_of(symbol));
            let Some(alias) = alias.filter(|it| {
                matches!(it.body.kind, TypeKind::Conditional(_) | TypeKind::Reference(_))
                    && passes(self, Site::of_declaration(it.symbol, it.declared, mentions_param(it.body)))
            }) else {
                break;
            };
            self.note_place(env.at(node.span));
            let arguments = self.arguments(reference, env, alias.symbol)?;
            let arguments = self.complete_arguments(alias.symbol, arguments)?;
            (node, env) = (alias.body, self.bind_all(Env::of(alias.declared.file), alias.params, arguments));
        }
        Ok(None)
    }

    /// `env` with the `infer` names bound to what they match in `check`.
    fn infer_pattern(&mut self, node: &'p ConditionalNode, env: Env<'p>, check: TypeId) -> Result<Env<'p>> {
        if node.infers.is_empty() {
            return Ok(env);
        }
        let (pattern_env, placeholders) = self.bind_placeholders(env, &node.infers);
        let pattern = self.evaluate(&node.extends, pattern_env)?;
        let inferred = self.infer_for_pattern(check, pattern, &placeholders)?;
        Ok(self.bind_all(env, &node.infers, &inferred))
    }

    /// The four parts of a conditional type that waits for a parameter.
    pub fn conditional_parts(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<Vec<TypeId>> {
        let (env, _) = self.bind_placeholders(env, &node.infers);
        self.four_parts(node, env)
    }

    /// The same, with its `infer` names standing for what they match in another's `extends` clause.
    pub fn conditional_parts_like(
        &mut self,
        node: &'p ConditionalNode,
        env: Env<'p>,
        extends: TypeId,
    ) -> Result<Vec<TypeId>> {
        let env = self.infer_pattern(node, env, extends)?;
        self.four_parts(node, env)
    }

    fn four_parts(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<Vec<TypeId>> {
        self.try_map([&node.check, &node.extends, &node.then, &node.otherwise], |this, part| this.evaluate(part, env))
    }
}
