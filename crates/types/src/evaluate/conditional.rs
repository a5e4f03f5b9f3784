//! Conditional types: distribution, `infer`, and tail recursion.

use bagsakan_project::{Code, FileId};
use bagsakan_syntax::{ConditionalNode, ElementKind, ParamId, TypeKind, TypeNode};

use crate::checker::{Checker, ImpliedConstraint, RecursionIdentity, Task};
use crate::instantiate::Mapper;
use crate::model::{Decoration, Env, Node, Result, Site, Type, TypeId};

/// Deciding a conditional type takes as long as so many other steps.
const STEPS_PER_TEST: usize = 4;
/// The compiler's limits.
const MAX_NESTED: usize = 100;
const MAX_TAIL_CALLS: usize = 1000;

/// What a test comes to.
enum Outcome<'p> {
    Deferred,
    Wildcard,
    /// With the `infer` names bound.
    True(Env<'p>),
    False,
    /// `any` may be anything, so it takes both branches.
    Both(Env<'p>),
}

impl<'p> Checker<'p> {
    /// A conditional type where it is declared. It is resolved there if the test is settled for all arguments.
    pub(super) fn declared_conditional(&mut self, node: &'p ConditionalNode, file: FileId) -> Result {
        if let (TypeKind::Mapped(check), TypeKind::Mapped(pattern)) = (&node.check.kind, &node.extends.kind)
            && let TypeKind::Infer(param) = pattern.value.kind
        {
            let param = self.types.param(file, param);
            self.imply_constraint(param, ImpliedConstraint::ValueOf(Node(check)));
        }
        self.nested(|this| this.resolve(node, Env::of(file), false))
    }

    /// A conditional type with the arguments for what it captures. Mirrors tsc's `getConditionalTypeInstantiation`.
    pub fn conditional(&mut self, node: &'p ConditionalNode, env: Env<'p>, for_constraint: bool) -> Result {
        let work = |this: &mut Self| {
            this.nested(|this| {
                let Some((param, union)) = this.distribution(node, env)? else {
                    return this.resolve(node, env, for_constraint);
                };
                let members = this.types.constituents(union);
                let positions = this.worth_testing(node, env, param, union)?;
                let results = this.try_map(positions, |this, at| {
                    this.resolve(node, this.types.bind(env, &[(param, members[at])]), for_constraint)
                })?;
                let union = this.union(&results)?;
                let is_own = !for_constraint && !results.contains(&union);
                Ok(if is_own { this.with_origin(union, Type::Conditional(Node(node), env)) } else { union })
            })
        };
        let on_cycle = |this: &mut Self| {
            Err(this.fail(Code::CircularType, "this conditional type needs its own result", "break the circle"))
        };
        self.once(Task::Conditional(Node(node), env, for_constraint), work, on_cycle)
    }

    fn nested(&mut self, work: impl FnOnce(&mut Self) -> Result) -> Result {
        if self.conditional_depth >= MAX_NESTED {
            return Err(self.past_limit("this type is instantiated past the limit of 100 levels"));
        }
        self.conditional_depth += 1;
        let result = work(self);
        self.conditional_depth -= 1;
        result
    }

    /// The parameter that a conditional type distributes over: its checked type, if that is a bare one.
    pub fn distributed_param(&mut self, node: &'p ConditionalNode, file: FileId) -> Result<Option<ParamId>> {
        let check = self.declared_type_of(&node.check, file)?;
        Ok(if let Type::Param(param, _) = self.get(check) { Some(param) } else { None })
    }

    /// That parameter and its argument, if the argument is a union or `never`.
    fn distribution(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<Option<(ParamId, TypeId)>> {
        let param = self.distributed_param(node, env.file)?;
        let Some((param, bound)) = param.and_then(|it| Some((it, env.get(it)?))) else { return Ok(None) };
        let value = self.force(bound)?;
        let reduced = self.reduced(value)?;
        Ok((reduced != value || matches!(self.get(value), Type::Union(_) | Type::Never)).then_some((param, reduced)))
    }

    /// The members to distribute over. A filter such as `Extract` need not look at those that cannot match, and in
    /// a mapped type over a large union it would otherwise look at each member for each key.
    fn worth_testing(
        &mut self,
        node: &'p ConditionalNode,
        env: Env<'p>,
        param: ParamId,
        union: TypeId,
    ) -> Result<Vec<usize>> {
        let count = self.types.constituents(union).len();
        let is_filter = count > crate::build::SMALL
            && matches!(node.otherwise.kind, TypeKind::Keyword(bagsakan_syntax::Keyword::Never));
        if is_filter {
            let (own, extends) = (self.types.param(env.file, param), self.declared_type_of(&node.extends, env.file)?);
            if !self.types.params_in([extends]).contains(&own) {
                let extends = self.instantiate(extends, Mapper::Env(env))?;
                return self.possible_matches(union, extends);
            }
        }
        Ok((0..count).collect())
    }

    /// Mirrors tsc's `getConditionalType`.
    fn resolve(&mut self, mut node: &'p ConditionalNode, mut env: Env<'p>, for_constraint: bool) -> Result {
        let (mut results, mut sites, mut tail_calls) = (Vec::new(), Vec::new(), 0);
        let last = loop {
            let (branch, branch_env) = match self.test(node, env, for_constraint)? {
                Outcome::Wildcard => return Ok(TypeId::WILDCARD),
                Outcome::Deferred => {
                    let env = self.types.restrict(env, &node.captures);
                    break self.with_root_alias(Type::Conditional(Node(node), env), RecursionIdentity::of(node), env);
                }
                Outcome::True(inferred) => (&node.then, inferred),
                Outcome::False => (&node.otherwise, env),
                Outcome::Both(inferred) => {
                    let then = self.evaluate(&node.then, inferred)?;
                    // It absorbs the other branch, which in a deep utility type may well lead back here.
                    if then == TypeId::ANY {
                        break then;
                    }
                    results.push(self.with_tags_of_all(then, &sites)?);
                    (&node.otherwise, env)
                }
            };
            let mut passed = Vec::new();
            let Some((next, next_env)) = self.tail(branch, branch_env, &mut passed)? else {
                let made = self.evaluate(branch, branch_env)?;
                break if std::ptr::eq(branch, &node.then) { self.with_tags_of_tested(node, env, made)? } else { made };
            };
            passed.retain(|site| !sites.contains(site));
            sites.extend(passed);
            tail_calls += usize::from(!matches!(branch.kind, TypeKind::Conditional(_)));
            if tail_calls >= MAX_TAIL_CALLS {
                return Err(self.past_limit("this type recurses past the limit of 1,000 steps"));
            }
            (node, env) = (next, next_env);
        };
        results.push(self.with_tags_of_all(last, &sites)?);
        self.union(&results)
    }

    fn test(&mut self, node: &'p ConditionalNode, env: Env<'p>, for_constraint: bool) -> Result<Outcome<'p>> {
        self.spend(STEPS_PER_TEST)?;
        let (check, pattern) = (self.checked_type(node, env)?, self.evaluate_once(&node.extends, env)?);
        if [check, pattern].iter().any(|&it| self.types.plain(it) == TypeId::WILDCARD) {
            return Ok(Outcome::Wildcard);
        }
        if self.is_deferred_operand(node, check)? {
            return Ok(Outcome::Deferred);
        }
        let inferred = self.bind_infers(node, env, Some((check, pattern)))?;
        let extends = if node.infers.is_empty() { pattern } else { self.evaluate(&node.extends, inferred)? };
        if self.is_deferred_operand(node, extends)? {
            return Ok(Outcome::Deferred);
        }
        if self.get(extends).is_top() {
            return Ok(Outcome::True(inferred));
        }
        if self.get(check) == Type::Any {
            return Ok(Outcome::Both(inferred));
        }
        // Resolve if the test holds for no instantiation or for all; otherwise defer.
        if !self.is_ever_assignable(check, extends)? {
            // A constraint stands for any of its subtypes, and one of those may pass the test.
            let members =
                if for_constraint { self.permissive(extends).map(|it| self.types.constituents(it))? } else { &[] };
            let may_pass = self.some(members, |this, &it| this.is_ever_assignable(it, check))?;
            return Ok(if may_pass { Outcome::Both(inferred) } else { Outcome::False });
        }
        let is_settled = !self.types.has_params(check) && !self.types.has_params(extends);
        Ok(if is_settled || self.is_always_assignable(check, extends)? {
            Outcome::True(inferred)
        } else {
            Outcome::Deferred
        })
    }

    /// Like `evaluate`, but it remembers the declared type even where there are no arguments.
    fn evaluate_once(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        if env.bindings.is_empty() { self.declared_type_of(node, env.file) } else { self.evaluate(node, env) }
    }

    fn checked_type(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result {
        let declared = self.declared_type_of(&node.check, env.file)?;
        match self.actual_type_variable(declared)? {
            actual if actual == declared => self.evaluate_once(&node.check, env),
            actual if env.bindings.is_empty() => Ok(actual),
            actual => self.instantiate(actual, Mapper::Env(env)),
        }
    }

    /// Whether an operand has too little form yet for a branch to be chosen.
    fn is_deferred_operand(&mut self, node: &'p ConditionalNode, operand: TypeId) -> Result<bool> {
        if !self.types.has_params(operand) {
            return Ok(false);
        }
        // `[T] extends [U]` is the way to ask about `T` as a whole, so it waits for `T`.
        let length = |node: &TypeNode| match &node.kind {
            TypeKind::Tuple(it) if !it.readonly && it.elements.iter().all(|it| it.0 == ElementKind::Required) => {
                Some(it.elements.len())
            }
            _ => None,
        };
        let is_wrapped = length(&node.check).is_some_and(|it| Some(it) == length(&node.extends));
        let elements = self.elements_of(operand).filter(|_| is_wrapped).unwrap_or_default();
        Ok(self.is_generic(operand)?
            || self.some(elements, |this, element| this.force(element.value).and_then(|it| this.is_generic(it)))?)
    }

    /// `made` is the true branch, which may have rebuilt a tagged list from what `infer` found in it.
    fn with_tags_of_tested(&mut self, node: &'p ConditionalNode, env: Env<'p>, made: TypeId) -> Result {
        if node.infers.is_empty() || !self.get(made).is_list() {
            return Ok(made);
        }
        let tested = self.checked_type(node, env)?;
        if self.types.plain(tested) == tested { Ok(made) } else { self.hand_on_to_branch(tested, &node.then, made) }
    }

    /// `sites` are outermost first.
    fn with_tags_of_all(&mut self, id: TypeId, sites: &[Site<'p>]) -> Result {
        sites.iter().rev().try_fold(id, |id, &site| self.with_tags(Ok(id), site))
    }

    /// The conditional type that a branch is, if that can be resolved without nesting. The tags on the way there are
    /// added to `sites`. Mirrors tsc's `canTailRecurse`.
    fn tail(
        &mut self,
        branch: &'p TypeNode,
        env: Env<'p>,
        sites: &mut Vec<Site<'p>>,
    ) -> Result<Option<(&'p ConditionalNode, Env<'p>)>> {
        let mut declared = self.declared_type_of(branch, env.file)?;
        // `@unchecked` gets past the faults of what it stands on, so that is evaluated beneath it.
        while let Some(Decoration::Tags(inner, tagging)) = self.types.decoration(declared)
            && !tagging.is_unchecked()
        {
            sites.push(tagging.site);
            declared = inner;
        }
        let (Type::Conditional(next, bindings), None, [_, ..]) =
            (self.get(declared), self.types.decoration(declared), env.bindings)
        else {
            return Ok(None);
        };
        self.note_place(env.at(branch.span));
        let bindings = self.instantiate_env(bindings, Mapper::Env(env))?;
        Ok(self.distribution(next.0, bindings)?.is_none().then_some((next.0, bindings)))
    }

    /// `env` with the `infer` names bound to what they match, given a type and the pattern to match it against.
    pub fn bind_infers(
        &mut self,
        node: &'p ConditionalNode,
        env: Env<'p>,
        pair: Option<(TypeId, TypeId)>,
    ) -> Result<Env<'p>> {
        if node.infers.is_empty() {
            return Ok(env);
        }
        let inferred = self.infer_for_pattern(&node.infers, env, pair)?;
        Ok(self.bind_all(env, &node.infers, &inferred))
    }

    /// The checked type, the `extends` clause and the two branches of a deferred conditional type.
    pub fn conditional_parts(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result<[TypeId; 4]> {
        let mut part = |node: &'p TypeNode| self.evaluate(node, env);
        Ok([part(&node.check)?, part(&node.extends)?, part(&node.then)?, part(&node.otherwise)?])
    }

    /// The true branch of a deferred conditional type, with as much as can be inferred so far.
    pub fn inferred_true_type(&mut self, node: &'p ConditionalNode, env: Env<'p>) -> Result {
        let (check, pattern) = (self.checked_type(node, env)?, self.evaluate(&node.extends, env)?);
        let pair = (!self.is_deferred_operand(node, check)?).then_some((check, pattern));
        let env = self.bind_infers(node, env, pair)?;
        self.evaluate(&node.then, env)
    }

    /// Whether a branch mentions the parameter that is distributed over. Mirrors tsc's `isDistributionDependent`.
    pub fn is_distribution_dependent(&mut self, node: &'p ConditionalNode, file: FileId) -> Result<bool> {
        let Some(param) = self.distributed_param(node, file)? else { return Ok(false) };
        Ok(node.reaches_branches.contains(&param))
    }
}
