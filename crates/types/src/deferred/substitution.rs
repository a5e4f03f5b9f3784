//! Substitution types: a type in a place where more is known of it, and `NoInfer`.
//!
//! After `T extends string ?`, a `T` is known to be a string. It is then no bare parameter, so nothing distributes
//! over it. It comes to its argument if that fits, and to the intersection of the two if not.

use crate::checker::Checker;
use crate::model::{Decoration, Env, Result, Type, TypeId};
use bagsakan_project::FileId;
use bagsakan_syntax::{Flow, FlowKind, TypeKind, TypeNode};

impl<'p> Checker<'p> {
    /// A type as it is known in some place. Mirrors tsc's `getConditionalFlowTypeOfType`.
    pub fn flow_type(&mut self, id: TypeId, flow: &'p Flow, file: FileId) -> Result {
        let actual = self.actual_type_variable(id)?;
        let (mut constraints, mut is_covariant) = (Vec::new(), true);
        for flow in std::iter::successors(Some(flow), |it| it.outer.as_deref()) {
            match &flow.kind {
                FlowKind::Parameter => is_covariant = !is_covariant,
                FlowKind::TrueBranch { check, extends } if is_covariant || self.get(id).is_type_variable() => {
                    let (check, extends) = unwrapped(check, extends);
                    // A check that has a fault fails its conditional type, so nothing reads the branch.
                    let checked = self.declared_type_of(check, file).and_then(|it| self.actual_type_variable(it))?;
                    if self.same(checked, actual) {
                        constraints.push(self.declared_type_of(extends, file).map(|it| self.types.plain(it))?);
                    }
                }
                // Over a parameter that is constrained to lists, a key is taken for a position, whatever is passed.
                FlowKind::MappedValue { key, keys } if self.get(actual) == Type::Param(*key, Env::of(file)) => {
                    if let Some(param) = self.param_under_keyof(keys, file)?
                        && self.is_constrained_to_lists(param, Env::of(file))?
                    {
                        let numeric = self.template(&["", ""], &[TypeId::NUMBER])?;
                        constraints.push(self.union(&[TypeId::NUMBER, numeric])?);
                    }
                }
                _ => {}
            }
        }
        let constraint = self.intersection(&constraints)?;
        Ok(self.substitution(id, constraint))
    }

    fn substitution(&mut self, base: TypeId, constraint: TypeId) -> TypeId {
        let is_idle = self.get(constraint).is_top() || self.same(base, constraint) || self.get(base) == Type::Any;
        if is_idle || constraint == TypeId::UNSOLVED {
            base
        } else {
            self.types.intern(Type::Substitution { base, constraint: self.types.plain(constraint) })
        }
    }

    /// What a substitution type comes to once its two parts are instantiated.
    pub fn narrowed(&mut self, base: TypeId, constraint: TypeId) -> Result {
        let is_variable = self.get(base).is_type_variable();
        if is_variable && self.is_generic(constraint)? {
            Ok(self.substitution(base, constraint))
        } else if self.get(constraint).is_top() || self.is_always_assignable(base, constraint)? {
            Ok(base)
        } else if is_variable {
            Ok(self.substitution(base, constraint))
        } else {
            self.intersection(&[self.types.plain(constraint), base])
        }
    }

    /// `NoInfer` changes no value's verdict, but hides a type's form from conditional and mapped types.
    pub fn no_infer(&mut self, base: TypeId) -> TypeId {
        if self.could_be_inferred_to(base) {
            self.types.intern(Type::Substitution { base, constraint: TypeId::UNKNOWN })
        } else {
            base
        }
    }

    fn could_be_inferred_to(&self, id: TypeId) -> bool {
        match self.get(id) {
            Type::Union(parts) | Type::Intersection(parts) => parts.iter().any(|&it| self.could_be_inferred_to(it)),
            Type::Substitution { base, constraint } => constraint != TypeId::UNKNOWN && self.could_be_inferred_to(base),
            Type::Empty => false,
            other => other.is_object() || (other.is_instantiable() && !self.is_pattern(id)),
        }
    }

    /// What can be read from a substitution type.
    pub fn substitution_intersection(&mut self, base: TypeId, constraint: TypeId) -> Result {
        if constraint == TypeId::UNKNOWN { Ok(base) } else { self.intersection(&[constraint, base]) }
    }

    /// A type without the substitutions at its top, or on the two sides of an indexed access.
    pub fn actual_type_variable(&mut self, id: TypeId) -> Result {
        let is_substitution = |it: TypeId| matches!(self.get(it), Type::Substitution { .. });
        match self.get(id) {
            Type::Substitution { base, .. } => self.actual_type_variable(base),
            Type::Indexed(object, index) if is_substitution(object) || is_substitution(index) => {
                let (object, index) = (self.actual_type_variable(object)?, self.actual_type_variable(index)?);
                Ok(self.indexed(object, index)?.unwrap_or(TypeId::UNKNOWN))
            }
            _ => Ok(id),
        }
    }

    /// Whether it is a substitution type that no argument is left to resolve.
    pub fn is_settled_substitution(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Substitution { .. }) && !self.types.has_params(id)
    }

    /// The same where the compiler does not look through one, and so comes to results that differ from version to
    /// version, such as `string` for a template.
    pub fn unstuck(&mut self, id: TypeId) -> Result {
        let settled = self.settled(id)?;
        if settled != id {
            let fault = self.undecided("what the compiler makes of a checked type in the true branch of its own test");
            self.unless_alone(fault, "it is taken as it is written")?;
        }
        Ok(settled)
    }

    /// The type that values are held to: without the substitution types among its members and parts.
    pub fn settled(&mut self, id: TypeId) -> Result {
        if !self.types.has_substitution(id) {
            return Ok(id);
        }
        let (parts, is_union) = match (self.types.decoration(id), self.get(id)) {
            (Some(Decoration::Tags(inner, tagging)), _) => {
                let (inner, written) = (self.settled(inner)?, self.settled(tagging.written)?);
                return Ok(self.types.tagged(inner, crate::model::Tagging { written, ..tagging }));
            }
            (Some(Decoration::Union(members)), _) | (None, Type::Union(members)) => (members, true),
            (Some(Decoration::Intersection(parts)), _) | (None, Type::Intersection(parts)) => (parts, false),
            (_, Type::Substitution { base, .. }) => return self.settled(base),
            _ => return Ok(id),
        };
        match self.try_map(parts, |this, &it| this.settled(it))? {
            settled if settled == parts => Ok(id),
            members if is_union => self.union(&members),
            parts => self.intersection(&parts),
        }
    }
}

/// `[T] extends [U]` tells as much of `T` as `T extends U` does.
fn unwrapped<'p>(check: &'p TypeNode, extends: &'p TypeNode) -> (&'p TypeNode, &'p TypeNode) {
    let only = |node: &'p TypeNode| match &node.kind {
        TypeKind::Tuple(tuple) if !tuple.readonly => match &tuple.elements[..] {
            [(bagsakan_syntax::ElementKind::Required, only)] => Some(only),
            _ => None,
        },
        _ => None,
    };
    only(check).zip(only(extends)).map_or((check, extends), |(check, extends)| unwrapped(check, extends))
}
