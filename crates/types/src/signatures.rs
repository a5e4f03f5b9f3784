//! Call and construct signatures.

use bagsakan_syntax::{self as syntax, ElementKind};

use crate::checker::Checker;
use crate::instantiate::Mapper;
use crate::model::{Element, Env, Members, Result, Signature, Type, TypeId};

/// A parameter list, by position.
pub(crate) struct Parameters {
    pub fixed: Vec<Element>,
    /// The type of the whole rest parameter.
    pub rest: Option<TypeId>,
    pub required: usize,
}

impl Parameters {
    pub fn count(&self) -> usize {
        self.fixed.len() + usize::from(self.rest.is_some())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Predicate {
    pub subject: Option<usize>,
    pub asserts: bool,
    pub target: Option<TypeId>,
}

impl<'p> Checker<'p> {
    pub fn instantiate_signature(&self, signature: Signature<'p>, arguments: &[TypeId]) -> Signature<'p> {
        Signature { env: self.bind_all(signature.env, signature.params, arguments), params: &[], ..signature }
    }

    /// With its type parameters standing for themselves, and those parameters.
    pub fn opened(&mut self, signature: Signature<'p>) -> (Signature<'p>, Vec<TypeId>) {
        let (env, params) = self.bind_copies(signature.env, signature.params);
        (Signature { env, params: &[], ..signature }, params)
    }

    /// The same, but a parameter without a constraint is the declared one in every instantiation, so that comparing
    /// recursive generic methods comes round to the same pair. Mirrors tsc's `getCanonicalSignature`.
    pub fn canonical(&mut self, signature: Signature<'p>) -> Result<Signature<'p>> {
        let env = signature.env;
        let params = self.try_map(signature.params, |this, &param| {
            let owner = if this.param(param, env)?.constraint.is_some() { env } else { Env::of(env.file) };
            Ok(this.types.intern(Type::Param(param, owner)))
        })?;
        Ok(self.instantiate_signature(signature, &params))
    }

    pub fn erased(&self, signature: Signature<'p>) -> Signature<'p> {
        self.instantiate_signature(signature, &vec![TypeId::ANY; signature.params.len()])
    }

    /// With its type parameters replaced by their constraints. Mirrors tsc's `getBaseSignature`.
    pub fn base_signature(&mut self, signature: Signature<'p>) -> Result<Signature<'p>> {
        let (_, params) = self.opened(signature);
        let mut arguments =
            self.try_map(&params, |this, &it| Ok(this.constraint_of(it)?.unwrap_or(TypeId::UNKNOWN)))?;
        let to_constraints: Vec<_> = params.iter().copied().zip(arguments.iter().copied()).collect();
        let to_any: Vec<_> = params.iter().map(|&it| (it, TypeId::ANY)).collect();
        // Constraints may mention each other, so each round takes them a step further, and the last breaks circles.
        for round in 1..=params.len() {
            let pairs = if round == params.len() { &to_any } else { &to_constraints };
            arguments = self.try_map(arguments, |this, it| this.instantiate(it, Mapper::Pairs(pairs)))?;
        }
        Ok(self.instantiate_signature(signature, &arguments))
    }

    /// `typeof value<Arguments>`.
    pub fn with_type_arguments(&mut self, id: TypeId, arguments: &[TypeId]) -> Result {
        let original = self.members(id)?;
        let mut members = Members::default();
        original.properties.iter().for_each(|&property| members.add(property));
        for (from, to) in [(&original.calls, &mut members.calls), (&original.constructs, &mut members.constructs)] {
            'signatures: for &signature in from.iter().filter(|it| it.params.len() >= arguments.len()) {
                let mut arguments = arguments.to_vec();
                for &param in &signature.params[arguments.len()..] {
                    let env = self.instantiate_signature(signature, &arguments).env;
                    let Some(default) = &self.param(param, env)?.default else { continue 'signatures };
                    arguments.push(self.evaluate(default, env)?);
                }
                to.push(self.instantiate_signature(signature, &arguments));
            }
        }
        if !members.is_callable() {
            return Err(self.fail(
                bagsakan_project::Code::InvalidType,
                "the value does not take these type arguments",
                "correct the type",
            ));
        }
        Ok(self.synthetic(members, false))
    }

    pub fn result_of(&mut self, signature: Signature<'p>) -> Result {
        if !signature.mixins.is_empty() {
            let mut parts = self.try_map(signature.mixins, |this, &it| this.result_of(it))?;
            parts.push(self.result_of(Signature { mixins: &[], ..signature })?);
            return self.intersection(&parts);
        }
        let Some(symbol) = signature.class else {
            return signature.node.map_or(Ok(TypeId::ANY), |node| self.evaluate(&node.0.result, signature.env));
        };
        let own = self.interfaces_of(symbol).into_iter().map(|(_, interface)| &interface.params);
        let arguments: Vec<TypeId> = own
            .filter_map(|params| params.iter().map(|&it| signature.env.get(it)).collect())
            .next()
            .unwrap_or_default();
        Ok(self.types.intern(Type::Named { symbol, arguments: self.types.slice(&arguments) }))
    }

    /// A class that declares no constructor has that of its base.
    pub fn visibility_of(&mut self, signature: Signature<'p>) -> Result<syntax::Visibility> {
        match self.inherited_constructor(signature)? {
            Some(inherited) => self.descend(|this| this.visibility_of(inherited)),
            None => Ok(signature.node.map(|it| it.visibility).unwrap_or_default()),
        }
    }

    fn inherited_constructor(&mut self, signature: Signature<'p>) -> Result<Option<Signature<'p>>> {
        let Some((base, at)) = signature.base else { return Ok(None) };
        let base = self.evaluate(base.0, signature.env)?;
        Ok(self.members(base)?.constructs.get(at).copied())
    }

    pub fn this_of(&mut self, signature: Signature<'p>) -> Result<Option<TypeId>> {
        signature.node.and_then(|node| node.0.this.as_ref()).map(|this| self.evaluate(this, signature.env)).transpose()
    }

    pub fn predicate_of(&mut self, signature: Signature<'p>) -> Result<Option<Predicate>> {
        let Some(predicate) = signature.node.and_then(|node| node.0.predicate.as_ref()) else { return Ok(None) };
        let target = predicate.target.as_ref().map(|it| self.evaluate(it, signature.env)).transpose()?;
        Ok(Some(Predicate { subject: predicate.subject, asserts: predicate.asserts, target }))
    }

    pub fn parameters_of(&mut self, signature: Signature<'p>) -> Result<Parameters> {
        if let Some(inherited) = self.inherited_constructor(signature)? {
            let inherited = self.base_signature(inherited)?;
            return self.descend(|this| this.parameters_of(inherited));
        }
        let (mut fixed, mut rest) = (Vec::new(), None);
        for parameter in signature.node.map_or(&[][..], |node| &node.0.parameters) {
            let value = self.evaluate(&parameter.value, signature.env)?;
            match (parameter.kind, self.get(value)) {
                // A rest parameter that is a tuple is so many parameters.
                (ElementKind::Variadic, Type::Tuple { elements, .. }) => {
                    let (head, tail) =
                        elements.split_at(elements.iter().position(Element::is_variable).unwrap_or(elements.len()));
                    fixed.extend(self.forced_elements(head)?);
                    rest = (!tail.is_empty()).then(|| self.tuple(tail, false)).transpose()?;
                }
                (ElementKind::Variadic, _) => rest = Some(value),
                (kind, _) if kind == ElementKind::Optional || parameter.has_default => {
                    fixed.push(Element { kind, value: self.union(&[value, TypeId::UNDEFINED])? });
                }
                (kind, _) => fixed.push(Element { kind, value }),
            }
        }
        let is_needed = |it: &Element| it.kind == ElementKind::Required;
        let mut required = fixed.iter().rposition(is_needed).map_or(0, |at| at + 1);
        while required > 0 && self.has_member(self.types.plain(fixed[required - 1].value), TypeId::VOID) {
            required -= 1;
        }
        Ok(Parameters { fixed, rest, required })
    }

    pub fn parameter_at(&mut self, parameters: &Parameters, at: usize) -> Result<Option<TypeId>> {
        match (parameters.fixed.get(at), parameters.rest) {
            (Some(element), _) => Ok(Some(element.value)),
            (None, Some(rest)) => {
                let position = self.types.number((at - parameters.fixed.len()) as f64);
                Ok(self.indexed(rest, position)?.or(Some(TypeId::UNKNOWN)))
            }
            (None, None) => Ok(None),
        }
    }

    /// The parameters from a position on, as one list type.
    pub fn parameters_from(&mut self, parameters: &Parameters, at: usize) -> Result {
        match (parameters.fixed.get(at..), parameters.rest) {
            (Some([]), Some(rest)) => {
                Ok(if self.get(rest) == Type::Any { self.types.array(rest, false) } else { rest })
            }
            (None, Some(rest)) => self.element_type(rest).map(|element| self.types.array(element, false)),
            (fixed, rest) => {
                let mut elements = fixed.unwrap_or_default().to_vec();
                elements
                    .iter_mut()
                    .skip(parameters.required.saturating_sub(at))
                    .for_each(|it| it.kind = ElementKind::Optional);
                for element in elements.iter_mut().filter(|it| it.kind == ElementKind::Optional) {
                    element.value = self.optional(element.value)?;
                }
                elements.extend(rest.map(|value| Element { kind: ElementKind::Variadic, value }));
                self.tuple(&elements, false)
            }
        }
    }
}
