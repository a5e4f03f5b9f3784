//! The shapes of tagged types.

use bagsakan_project::{Code, Meaning};
use bagsakan_shape::{Constrained, Refinement, Rule, Shape, Tie, ValueKind};
use bagsakan_syntax::Tag;

use super::Lowerer;
use crate::faults::Result;
use crate::members::{Key, Members, Runtime};
use crate::model::{Decoration, Type, TypeId, Value};
use crate::signatures::Signature;
use crate::tags::{Directive, Tagging};

const EVERY_KIND: [ValueKind; 9] = [
    ValueKind::String,
    ValueKind::Number,
    ValueKind::BigInt,
    ValueKind::Array,
    ValueKind::Set,
    ValueKind::Map,
    ValueKind::Date,
    ValueKind::Object,
    ValueKind::Other,
];

impl<'p> Lowerer<'p> {
    /// The tags that an object type has from what it extends.
    pub(super) fn inherited_tags(&mut self, id: TypeId) -> Result<Vec<Tagging<'p>>> {
        let may_inherit = matches!(self.checker.get(id), Type::Named { .. } | Type::Intersection(_) | Type::Mapped(..));
        if !may_inherit || self.checker.runtime_of_type(id).is_some() {
            Ok(Vec::new())
        } else {
            Ok(self.checker.members(id)?.tags.clone())
        }
    }

    pub(super) fn constrained(
        &mut self,
        mut bare: TypeId,
        taggings: &[Tagging<'p>],
        mut is_strict: bool,
    ) -> Result<Shape> {
        if taggings.iter().any(Tagging::is_unchecked) {
            return Ok(Shape::Unknown);
        }
        let (mut rules, mut refinements, mut message) = (Vec::new(), Vec::new(), None);
        for (tagging, tag, directive) in self.directives(taggings) {
            match directive {
                Directive::Rule(rule) => rules.push(rule),
                Directive::Flags => {
                    if let Some((mask, widened)) = self.flags(bare)? {
                        rules.push(Rule::Flags(mask));
                        bare = widened;
                    }
                }
                Directive::Strict => is_strict = true,
                Directive::Refine(name) => {
                    refinements.extend(self.refinement(tagging, tag, name, bare).filter(|it| !refinements.contains(it)))
                }
                Directive::Message(text) => message = Some(text),
                Directive::Ties(_) => {}
            }
        }
        let kinds = self.kinds_of(bare)?;
        let mut applied: Vec<(ValueKind, Rule)> = Vec::new();
        for (kind, rule) in rules.iter().flat_map(|rule| rule.kinds().iter().map(move |&kind| (kind, rule.clone()))) {
            // Every bigint is whole, and a format on a `Date` speaks only of how it is written.
            let is_idle = kind == ValueKind::Date || (kind == ValueKind::BigInt && rule == Rule::Integer);
            let rule = match rule {
                Rule::MultipleOf(step) if kind == ValueKind::BigInt && step.contains(['.', 'e']) => continue,
                other => other,
            };
            if kinds.contains(&kind) && !is_idle && !applied.contains(&(kind, rule.clone())) {
                applied.push((kind, rule));
            }
        }
        if applied.is_empty() && refinements.is_empty() && message.is_none() {
            return self.bare_shape(bare, is_strict);
        }
        let inner = if is_strict || !self.inherited_tags(bare)?.is_empty() {
            self.variant_of(bare, is_strict, true)
        } else {
            self.shape_of(Ok(bare))
        };
        Ok(Shape::Constrained(Box::new(Constrained { inner, kinds, rules: applied, refinements, message })))
    }

    /// The ties that a property's tags make, as far as the object still has the keys that they name.
    pub(super) fn ties(&mut self, value: TypeId, object: &Members<'p>) -> Result<Vec<Tie>> {
        let mut ties = Vec::new();
        if self.checker.types.plain(value) == value {
            return Ok(ties);
        }
        let members = if let Some(Decoration::Union(members)) = self.checker.types.decoration(value) {
            members
        } else {
            &[value]
        };
        for &member in members {
            let (_, taggings) = self.checker.untagged(member)?;
            for (.., directive) in self.directives(&taggings) {
                let Directive::Ties(found) = directive else { continue };
                for tie in found.into_iter().filter(|tie| has_key(object, tie.other_key())) {
                    ties.extend((!ties.contains(&tie)).then_some(tie));
                }
            }
        }
        Ok(ties)
    }

    /// The bits of a type's numeric enum members, and the type with `number` in their place.
    pub(super) fn flags(&mut self, id: TypeId) -> Result<Option<(i64, TypeId)>> {
        let mut mask = None;
        let widened = self.checker.map_union(id, |checker, member| match checker.get(member) {
            Type::EnumMember { value: Some(Value::Number(bits)), .. } if f64::from_bits(bits).fract() == 0.0 => {
                mask = Some(mask.unwrap_or(0) | f64::from_bits(bits) as i64);
                Ok(TypeId::NUMBER)
            }
            _ => Ok(member),
        })?;
        Ok(mask.map(|mask| (mask, widened)))
    }

    pub(super) fn kinds_of(&mut self, id: TypeId) -> Result<Vec<ValueKind>> {
        let mut kinds = Vec::new();
        for &member in self.checker.types.constituents(self.checker.types.plain(id)) {
            let parts = if let Type::Intersection(parts) = self.checker.get(member) { parts } else { &[member] };
            let kind = match parts.iter().find_map(|&part| self.checker.get(part).primitive()) {
                _ if matches!(member, TypeId::ANY | TypeId::UNKNOWN | TypeId::EMPTY | TypeId::NON_PRIMITIVE) => {
                    return Ok(EVERY_KIND.into());
                }
                Some(TypeId::STRING) => ValueKind::String,
                Some(TypeId::NUMBER) => ValueKind::Number,
                Some(TypeId::BIGINT) => ValueKind::BigInt,
                Some(_) => ValueKind::Other,
                None if self.checker.get(member).is_list() => ValueKind::Array,
                None => self.kind_of_object(member)?,
            };
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        Ok(kinds)
    }

    fn kind_of_object(&mut self, id: TypeId) -> Result<ValueKind> {
        let members = self.checker.members(id)?;
        Ok(match members.carriers.first().map(|&carrier| self.checker.runtime_of_type(carrier)) {
            Some(None) => ValueKind::Array,
            Some(Some(Runtime::Set)) => ValueKind::Set,
            Some(Some(Runtime::Map)) => ValueKind::Map,
            Some(Some(Runtime::Date)) => ValueKind::Date,
            None if self.as_array(id, &members)?.is_some() => ValueKind::Array,
            None if !members.is_callable() => ValueKind::Object,
            _ => ValueKind::Other,
        })
    }

    /// The kinds of value in a type: `string`, `null`, `object` and so on.
    fn domains(&mut self, id: TypeId) -> Vec<TypeId> {
        let checker = &mut self.checker;
        let members = checker.types.constituents(checker.types.plain(id));
        let domain = |&member: &TypeId| {
            let parts = if let Type::Intersection(parts) = checker.get(member) { parts } else { &[member] };
            let other =
                if matches!(member, TypeId::ANY | TypeId::UNKNOWN) { TypeId::UNKNOWN } else { TypeId::NON_PRIMITIVE };
            parts.iter().find_map(|&part| checker.get(part).primitive()).unwrap_or(other)
        };
        let mut domains: Vec<TypeId> = members.iter().map(domain).collect();
        domains.sort_unstable();
        domains.dedup();
        domains
    }

    /// The kinds of value in a type that no signature's first parameter takes.
    fn spared_by(&mut self, calls: &[Signature<'p>], id: TypeId) -> Result<Vec<TypeId>> {
        let mut spared = self.domains(id);
        for &signature in calls {
            let signature = self.checker.base_signature(signature)?;
            let parameters = self.checker.parameters_of(signature)?;
            let parameter = self.checker.parameter_at(&parameters, 0)?.unwrap_or(TypeId::UNKNOWN);
            let taken = self.domains(parameter);
            let mut left = Vec::new();
            for domain in spared.into_iter().filter(|it| *it != TypeId::UNKNOWN && !taken.contains(it)) {
                left.extend((!self.checker.is_assignable(domain, parameter)?).then_some(domain));
            }
            spared = left;
        }
        Ok(spared)
    }

    fn takes_nothing(&mut self, calls: &[Signature<'p>], id: TypeId) -> bool {
        self.spared_by(calls, id).is_ok_and(|spared| !spared.is_empty() && spared == self.domains(id))
    }

    fn refinement(&mut self, tagging: Tagging<'p>, tag: &Tag, name: &str, id: TypeId) -> Option<Refinement> {
        let (program, file) = (self.checker.program, tagging.site.file);
        let mut names = name.split('.');
        let scope = program.module(file).ok()?.scope_at(tag.span.start);
        let found = program.lookup(file, scope, names.next()?, Meaning::Value);
        let found =
            names.fold(found, |found, name| found?.map_or(Ok(None), |it| program.export(it, name, Meaning::Value)));
        let (code, message, help) = match found {
            Ok(Some(symbol)) => {
                let signatures =
                    self.checker.value_of_symbol(symbol, None).and_then(|it| Ok((it.id, self.checker.members(it.id)?)));
                // A function whose type cannot be worked out is called for everything.
                let calls =
                    signatures.ok().filter(|(id, _)| *id != TypeId::ANY).map(|(_, members)| members.calls.clone());
                let spared = calls.as_ref().and_then(|calls| self.spared_by(calls, id).ok()).unwrap_or_default();
                let fits_nothing = !tagging.site.is_generic
                    && calls.as_ref().is_some_and(|calls| self.takes_nothing(calls, tagging.written));
                match self.checker.binding(symbol, Meaning::Value, Some(name)) {
                    _ if fits_nothing => {
                        let help = "name a function that takes the value and returns true if it is valid";
                        (
                            Code::InvalidTag,
                            format!("`{name}` is not a function that takes anything in this type"),
                            help.into(),
                        )
                    }
                    Some(function) => {
                        return Some(Refinement { name: name.to_owned(), function, spared: self.shapes_of(&spared) });
                    }
                    None => (
                        Code::NotImportable,
                        format!("`{name}` is needed at run time, but cannot be imported"),
                        "export it".to_owned(),
                    ),
                }
            }
            Ok(None) => (
                Code::InvalidTag,
                format!("cannot find the function `{name}`"),
                "declare and export it in this file, or import it here".into(),
            ),
            Err(error) => (error.code, error.message, error.help.unwrap_or_default()),
        };
        self.complain(tagging, tag, code, message, help);
        None
    }
}

pub(super) fn has_key<'p>(members: &Members<'p>, key: &str) -> bool {
    members.indexes.iter().any(|it| it.key == TypeId::STRING)
        || members.properties.iter().any(|it| matches!(it.key, Key::Text(text) if text == key))
}
