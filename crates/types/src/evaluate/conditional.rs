//! Conditional types: distribution, `infer`, and tail recursion.

use bagsakan_project::Meaning;
use bagsakan_syntax::{ConditionalNode, ParamId, TypeKind, TypeNode};

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Decoration, Env, Node, Type, TypeId};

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
        let (false, check @ &TypeNode { kind: TypeKind::Param(param), .. }) = self.see_through(&node.check, env) else {
            return Ok(None);
        };
        let value = self.evaluate(check, env)?;
        match self.types.decoration(value) {
            Some(Decoration::Unreduced(members)) => return Ok(Some((param, members))),
            Some(Decoration::Opaque(_)) => return Ok(None),
            _ => {}
        }
        let reduced = self.reduced(value)?;
        Ok((reduced != value || matches!(self.get(value), Type::Union(_) | Type::Never))
            .then(|| (param, self.types.constituents(reduced))))
    }

    fn resolve(&mut self, mut node: &'p ConditionalNode, mut env: Env<'p>) -> Result {
        let mut results = Vec::new();
        let mut tail_calls = 0;
        let last = loop {
            let check = self.evaluate(&node.check, env)?;
            let inferred =
                if self.types.is_generic(check) { None } else { Some(self.infer_pattern(node, env, check)?) };
            let extends = inferred.map(|env| self.evaluate(&node.extends, env)).transpose()?;
            let (Some(inferred), Some(extends)) = (inferred, extends.filter(|&it| !self.types.is_generic(it))) else {
                break self.types.intern(Type::Conditional(Node(node), self.types.restrict(env, &node.captures)));
            };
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
                results.push(self.evaluate(&node.then, env)?);
            }
            let holds = takes_all || (!takes_both && self.is_assignable(check, extends)?);
            let (branch, branch_env) = if holds { (&node.then, inferred) } else { (&node.otherwise, env) };
            let branch_env = self.without_hints(branch_env);

            let Some((next, next_env)) = self.tail(branch, branch_env)? else {
                break self.evaluate(branch, branch_env)?;
            };
            if self.distribution(next, next_env)?.is_some() {
                break self.evaluate(branch, branch_env)?;
            }
            tail_calls += usize::from(matches!(branch.kind, TypeKind::Reference(_)));
            if tail_calls >= MAX_TAIL_CALLS {
                return Err(self.past_limit("this type recurses past the limit of 1,000 steps"));
            }
            (node, env) = (next, next_env);
        };
        results.push(last);
        self.union(&results)
    }

    /// The compiler evaluates a branch only once the arguments are known, so how they were written no longer shows.
    fn without_hints(&self, env: Env<'p>) -> Env<'p> {
        let is_written =
            |id: TypeId| matches!(self.types.decoration(id), Some(Decoration::Unreduced(_) | Decoration::Unspliced(_)));
        let hinted = env.bindings.iter().filter(|(_, id)| is_written(*id));
        self.types.bind(env, &hinted.map(|&(param, id)| (param, self.types.plain(id))).collect::<Vec<_>>())
    }

    /// The conditional type that a branch is or refers to, which can be resolved without nesting.
    fn tail(&mut self, branch: &'p TypeNode, env: Env<'p>) -> Result<Option<(&'p ConditionalNode, Env<'p>)>> {
        let (mut node, mut env) = (branch, env);
        for _ in 0..MAX_NESTED {
            let reference = match &node.kind {
                _ if self.inner_tags(node, env).is_some_and(|tags| self.tags_ride(tags, env.file)) => break,
                TypeKind::Conditional(next) => return Ok(Some((next, env))),
                TypeKind::Reference(reference) if !reference.arguments.is_empty() => reference,
                _ => break,
            };
            let alias = self.find_entity(reference, env, Meaning::Type)?.and_then(|symbol| self.alias_of(symbol));
            let Some(alias) = alias.filter(|it| {
                !self.tags_ride(&it.declared.node.tags, it.declared.file)
                    && matches!(it.body.kind, TypeKind::Conditional(_) | TypeKind::Reference(_))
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
        self.try_map([&node.check, &node.extends, &node.then, &node.otherwise], |this, part| this.evaluate(part, env))
    }
}
