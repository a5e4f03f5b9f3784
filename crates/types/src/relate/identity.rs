//! Whether two types are the same, which is stricter than each being assignable to the other.

use crate::checker::{Checker, Part};
use crate::model::{Element, Result, Signature, Type, TypeId};

impl<'p> Checker<'p> {
    pub(super) fn structurally_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        match (self.get(one), self.get(other)) {
            (Type::Union(_), Type::Union(_)) | (Type::Intersection(_), Type::Intersection(_)) => {
                let are_twins = self.has_twin_of_each(other, one)? && self.has_twin_of_each(one, other)?;
                // All the members of an enum are the enum only if the compiler has kept track of where they came from.
                if are_twins && self.types.provenance(one).is_enum != self.types.provenance(other).is_enum {
                    let fault = self.undecided("whether an enum is identical with the union of its members");
                    self.unless_alone(fault, "it is taken to be")?;
                }
                Ok(are_twins)
            }
            (Type::Template { texts, holes }, Type::Template { texts: others, holes: other_holes }) => {
                Ok(texts == others && self.all_identical(holes, other_holes)?)
            }
            (Type::Cased(casing, left), Type::Cased(other, right)) => {
                Ok(casing == other && self.identical(left, right)?)
            }
            (Type::Keyof(left), Type::Keyof(right)) => self.identical(left, right),
            (Type::Indexed(a, b), Type::Indexed(c, d)) => self.all_identical(&[a, b], &[c, d]),
            (Type::Conditional(left, left_env), Type::Conditional(right, right_env)) => {
                let is_distributive = self.distributed_param(left.0, left_env.file)?.is_some();
                let parts =
                    |it: &'p bagsakan_syntax::ConditionalNode| [&*it.check, &*it.extends, &it.then, &it.otherwise];
                Ok(is_distributive == self.distributed_param(right.0, right_env.file)?.is_some()
                    && self.every(parts(left.0).into_iter().zip(parts(right.0)), |this, (left, right)| {
                        let (left, right) = (this.evaluate(left, left_env)?, this.evaluate(right, right_env)?);
                        this.identical(left, right)
                    })?)
            }
            (Type::Array { element, readonly }, Type::Array { element: right, readonly: other }) => {
                Ok(readonly == other && self.identical(element, right)?)
            }
            (
                left @ (Type::Array { readonly, .. } | Type::Tuple { readonly, .. }),
                right @ (Type::Array { readonly: is_readonly, .. } | Type::Tuple { readonly: is_readonly, .. }),
            ) => {
                let [own, wanted] = [one, other].map(|it| self.elements_of(it).unwrap_or_default());
                let is_identical = readonly == is_readonly && self.elements_identical(own, wanted)?;
                // The compiler says yes one way round and no the other, and keeps whichever it was asked first.
                if is_identical && matches!(left, Type::Array { .. }) != matches!(right, Type::Array { .. }) {
                    let fault = self.undecided("whether an array is identical with a tuple of the same items");
                    return self.unless_alone(fault, "they are taken to differ").map(|()| false);
                }
                Ok(is_identical)
            }
            (left, right) if left.is_object() && right.is_object() && !left.is_list() && !right.is_list() => {
                if let Some(verdict) = self.alias_arguments_related(one, other, Part::Neither)? {
                    return Ok(verdict);
                }
                match (self.is_generic_mapped(one)?, self.is_generic_mapped(other)?) {
                    (true, true) => self.generic_mapped_related(one, other),
                    (false, false) => match self.type_arguments_related(one, other, Part::Neither)? {
                        Some(verdict) => Ok(verdict),
                        None => self.members_identical(one, other),
                    },
                    _ => Ok(false),
                }
            }
            _ => Ok(false),
        }
    }

    /// The compiler goes by a list's members, which show only the union of the elements from a rest element on.
    fn elements_identical(&mut self, left: &[Element], right: &[Element]) -> Result<bool> {
        let fixed = |elements: &[Element]| elements.iter().position(Element::is_variable);
        let count = fixed(left).unwrap_or(left.len());
        Ok(fixed(left) == fixed(right)
            && (fixed(left).is_some() || left.len() == right.len())
            && self.every(left.iter().zip(right).take(count), |this, (a, b)| {
                Ok(a.kind == b.kind && this.identical(a.value, b.value)?)
            })?
            && (count == left.len() || {
                let (left, right) = (self.union_of_elements(left)?, self.union_of_elements(right)?);
                self.identical(left, right)?
            }))
    }

    fn identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        self.related(one, other, Part::Neither)
    }

    /// Whether a union or intersection has, for each member or part of another, one that is identical with it.
    fn has_twin_of_each(&mut self, whole: TypeId, other: TypeId) -> Result<bool> {
        let (Type::Union(own) | Type::Intersection(own), Type::Union(wanted) | Type::Intersection(wanted)) =
            (self.get(whole), self.get(other))
        else {
            return Ok(false);
        };
        self.every(wanted, |this, &it| {
            let is_union = matches!(this.get(whole), Type::Union(_));
            let positions = if is_union { this.possible_matches(whole, it)? } else { (0..own.len()).collect() };
            this.some(positions, |this, at| this.identical(it, own[at]))
        })
    }

    fn all_identical(&mut self, left: &[TypeId], right: &[TypeId]) -> Result<bool> {
        Ok(left.len() == right.len() && self.every(left.iter().zip(right), |this, (&a, &b)| this.identical(a, b))?)
    }

    fn members_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        let (left, right) = (self.listed_members(one)?, self.listed_members(other)?);
        if left.has_unordered_signatures || right.has_unordered_signatures {
            self.needs_order_of_union()?;
        }
        let sizes =
            |it: &crate::model::Members| [it.properties.len(), it.indexes.len(), it.calls.len(), it.constructs.len()];
        let signatures = left.calls.iter().zip(&right.calls).chain(left.constructs.iter().zip(&right.constructs));
        Ok(sizes(&left) == sizes(&right)
            && self.every(&left.properties, |this, a| match right.get(a.key) {
                Some(b) if (a.optional, a.readonly, a.hidden) == (b.optional, b.readonly, b.hidden) => {
                    let (a, b) = (this.type_of_property(a)?, this.type_of_property(b)?);
                    this.identical(a, b)
                }
                _ => Ok(false),
            })?
            && self.every(&left.indexes, |this, a| {
                match right.indexes.iter().find(|b| (a.key, a.readonly) == (b.key, b.readonly)) {
                    Some(b) => {
                        let (a, b) = (this.type_of_index(a)?, this.type_of_index(b)?);
                        this.identical(a, b)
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
        let (_, params) = self.opened(other);
        let mut parts = |signature: Signature<'p>| -> Result<_> {
            let instance = self.instantiate_signature(signature, &params);
            let (parameters, mut types) = (self.parameters_of(instance)?, Vec::new());
            for &param in signature.params {
                let declared = self.param(param, instance.env)?;
                for node in [declared.constraint.as_deref(), declared.default.as_ref()] {
                    types.push(node.map_or(Ok(TypeId::UNKNOWN), |it| self.evaluate(it, instance.env))?);
                }
            }
            for at in 0..parameters.count() {
                types.extend(self.parameter_at(&parameters, at)?);
            }
            let predicate = self.predicate_of(instance)?;
            types.push(self.result_of(instance)?);
            types.extend(predicate.and_then(|it| it.target));
            let form = (parameters.required, parameters.rest.is_some(), predicate.map(|it| (it.subject, it.asserts)));
            Ok((form, types, self.this_of(instance)?))
        };
        let (left, right) = (parts(one)?, parts(other)?);
        Ok(left.0 == right.0
            && self.all_identical(&left.1, &right.1)?
            && left.2.zip(right.2).map_or(Ok(true), |(a, b)| self.identical(a, b))?)
    }
}
