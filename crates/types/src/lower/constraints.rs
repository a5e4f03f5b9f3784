//! The shapes of tagged types.

use bagsakan_shape::{Constrained, Hooks, Rule, Shape, Tie, ValueKind};

use bagsakan_syntax::Tag;

use super::Lowerer;
use crate::faults::Result;
use crate::members::{Members, Runtime};
use crate::model::{Decoration, Type, TypeId, Value};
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
        let may_inherit = matches!(
            self.checker.get(id),
            Type::Named { .. } | Type::Intersection(_) | Type::Mapped(..) | Type::Answered(_)
        );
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
        let mut hooks = Hooks::default();
        for (tagging, tag, directive) in self.directives(taggings) {
            match directive {
                _ if !self.checker.still_holds(tagging, &directive, bare)? => {}
                Directive::Rule(Rule::AtLeastOne(keys)) => match self.split_by_keys(bare, &keys)? {
                    [TypeId::NEVER, _] => {}
                    [_, TypeId::NEVER] => rules.push(Rule::AtLeastOne(keys)),
                    groups => {
                        let types = &mut self.checker.types;
                        let groups =
                            groups.map(|it| taggings.iter().fold(it, |id, &tagging| types.tagged(id, tagging)));
                        return self.union(&groups, is_strict);
                    }
                },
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
                // The tags of an alias come first, and it is nearest to the value.
                Directive::Before(name) => {
                    let function = self.hook_function(tagging, tag, name).filter(|it| !hooks.before.contains(it));
                    hooks.before.splice(0..0, function);
                }
                Directive::After(name) => {
                    hooks.after.extend(self.refinement(tagging, tag, name, bare).filter(|it| !hooks.after.contains(it)))
                }
                Directive::Encode(name) => hooks.encode = self.encoder(tagging, tag, name, bare),
                Directive::Ties(_) | Directive::Default | Directive::Rename(_) => {}
            }
        }
        let kinds = self.kinds_of(bare)?;
        let mut applied: Vec<(ValueKind, Rule)> = Vec::new();
        for (kind, rule) in rules.iter().flat_map(|rule| rule.kinds().iter().map(move |&kind| (kind, rule.clone()))) {
            // Every bigint is whole, and a format on a `Date` speaks only of how it is written.
            let is_idle = kind == ValueKind::Date || (kind == ValueKind::BigInt && rule == Rule::Integer);
            if let (ValueKind::Date, Rule::Format(format), true) = (kind, &rule, self.copies && kinds.contains(&kind)) {
                hooks.date_format = Some(format);
            }
            let rule = match rule {
                Rule::MultipleOf(step) if kind == ValueKind::BigInt && step.contains(['.', 'e']) => continue,
                other => other,
            };
            if kinds.contains(&kind) && !is_idle && !applied.contains(&(kind, rule.clone())) {
                applied.push((kind, rule));
            }
        }
        if applied.is_empty() && refinements.is_empty() && message.is_none() && hooks.is_empty() {
            return self.bare_shape(bare, is_strict);
        }
        let inner = if is_strict || !self.inherited_tags(bare)?.is_empty() {
            self.variant_of(bare, is_strict, true)
        } else {
            self.shape_of(Ok(bare))
        };
        Ok(Shape::Constrained(Box::new(Constrained { inner, kinds, rules: applied, refinements, message, hooks })))
    }

    pub(super) fn takes_anything(&mut self, id: TypeId) -> bool {
        let Ok((bare, taggings)) = self.checker.untagged(id) else { return false };
        taggings.iter().any(Tagging::is_unchecked)
            || (matches!(bare, TypeId::ANY | TypeId::UNKNOWN)
                && self
                    .directives(&taggings)
                    .iter()
                    .all(|(.., it)| matches!(it, Directive::Message(_)) || it.is_about_key()))
    }

    /// A type without the objects that have none of some keys, and those objects.
    fn split_by_keys(&mut self, id: TypeId, keys: &[String]) -> Result<[TypeId; 2]> {
        let (mut kept, mut lacking) = (Vec::new(), Vec::new());
        for &member in self.checker.types.constituents(id) {
            let lacks = self.kinds_of(member)? == [ValueKind::Object] && {
                let members = self.checker.members(member)?;
                !keys.iter().any(|key| members.has_key(key))
            };
            if lacks { &mut lacking } else { &mut kept }.push(member);
        }
        Ok([self.checker.union(&kept)?, self.checker.union(&lacking)?])
    }

    /// What the tags on a property's type say about its key, innermost first.
    pub(super) fn key_directives(&mut self, value: TypeId) -> Result<Vec<(Tagging<'p>, &'p Tag, Directive<'p>)>> {
        let mut found = Vec::new();
        if self.checker.types.plain(value) == value {
            return Ok(found);
        }
        let members = if let Some(Decoration::Union(members)) = self.checker.types.decoration(value) {
            members
        } else {
            &[value]
        };
        for &member in members {
            let (bare, taggings) = self.checker.untagged(member)?;
            if bare != member && matches!(self.checker.types.decoration(bare), Some(Decoration::Union(_))) {
                found.extend(self.key_directives(bare)?);
            }
            found.extend(self.directives(&taggings).into_iter().filter(|(.., it)| it.is_about_key()));
        }
        Ok(found)
    }

    /// The ties that a property's tags make, as far as the object still has the keys that they name.
    pub(super) fn ties(&mut self, value: TypeId, object: &Members<'p>) -> Result<Vec<Tie>> {
        let mut ties = Vec::new();
        for (.., directive) in self.key_directives(value)? {
            let Directive::Ties(found) = directive else { continue };
            for tie in found.into_iter().filter(|tie| object.has_key(tie.other_key())) {
                ties.extend((!ties.contains(&tie)).then_some(tie));
            }
        }
        Ok(ties)
    }

    /// A type without the outer tags that say nothing of its values, so that it shares the shape of the plain one.
    pub(super) fn without_idle_tags(&mut self, mut id: TypeId) -> TypeId {
        while let Some(Decoration::Tags(inner, tagging)) = self.checker.types.decoration(id)
            && !tagging.is_unchecked()
            && self.directives(&[tagging]).iter().all(|(.., it)| it.is_about_key())
        {
            id = inner;
        }
        id
    }

    /// The bits of a type's numeric enum members, and the type with `number` in their place.
    pub(super) fn flags(&mut self, id: TypeId) -> Result<Option<(i64, TypeId)>> {
        let mut mask = None;
        let widened = self.checker.map_union(id, |checker, member| {
            let bits = checker.parts_of(&member).iter().find_map(|&part| match checker.get(part) {
                Type::EnumMember { value: Some(Value::Number(bits)), .. } => Some(f64::from_bits(bits)),
                _ => None,
            });
            let Some(bits) = bits.filter(|it| it.fract() == 0.0) else { return Ok(member) };
            mask = Some(mask.unwrap_or(0) | bits as i64);
            Ok(TypeId::NUMBER)
        })?;
        Ok(mask.map(|mask| (mask, widened)))
    }

    pub(super) fn kinds_of(&mut self, id: TypeId) -> Result<Vec<ValueKind>> {
        let mut kinds = Vec::new();
        for &member in self.checker.types.constituents(self.checker.types.plain(id)) {
            let kind = match self.checker.primitive_under_brands(member) {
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
}
