//! The shapes of tagged types.

use bagsakan_shape::{Constrained, Dependency, Hooks, Messages, Refinement, Rule, Shape, ValueKind};
use bagsakan_syntax::Tag;

use super::{Lowerer, Style};
use crate::model::Remade;
use crate::model::{Decoration, Key, Members, Result, Tagging, Type, TypeId, Value};
use crate::tags::Directive;

/// What the tags on a type add up to.
#[derive(Default)]
struct Demands {
    rules: Vec<Rule>,
    refinements: Vec<Refinement>,
    messages: Messages,
    hooks: Hooks,
}

/// The code of the one rule of a comment, if its issues are not at the comment's own place. A `@message` beside that
/// rule can be meant for nothing else.
fn code_of_lone_rule(tagging: Tagging, directives: &[(Tagging, &Tag, Directive)]) -> Option<&'static str> {
    let beside = directives.iter().filter(|(own, ..)| own.site.is_same_comment(tagging.site));
    let mut rules = beside.map(|(.., it)| it).filter(|it| !matches!(it, Directive::Message(..)));
    match (rules.next()?, rules.next()) {
        (Directive::Strict, None) => Some("unknown_key"),
        (Directive::Rules(rules), None) if matches!(rules[..], [Rule::UniqueItems(_)]) => Some("uniqueItems"),
        _ => None,
    }
}

/// Each rule once for each of the kinds that it is about.
fn applied(rules: &[Rule], kinds: &[ValueKind]) -> Vec<(ValueKind, Rule)> {
    let is_idle = |(kind, rule): &(ValueKind, Rule)| match (kind, rule) {
        // Every bigint is whole, and a format on a `Date` speaks only of how it is written.
        (ValueKind::Date, Rule::Format(_)) | (ValueKind::BigInt, Rule::Integer) => true,
        (ValueKind::BigInt, Rule::MultipleOf(step)) => step.contains(['.', 'e']),
        _ => false,
    };
    let mut applied = Vec::new();
    for it in rules.iter().flat_map(|rule| rule.kinds().iter().map(|&kind| (kind, rule.clone()))) {
        if kinds.contains(&it.0) && !is_idle(&it) && !applied.contains(&it) {
            applied.push(it);
        }
    }
    applied
}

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

    /// `of_typia` are the rules that the type holds in itself.
    pub(super) fn constrained(
        &mut self,
        mut bare: TypeId,
        taggings: &[Tagging<'p>],
        of_typia: Vec<Rule>,
        mut style: Style<'p>,
    ) -> Result<Shape> {
        if taggings.iter().any(Tagging::is_unchecked) {
            return Ok(Shape::Unknown);
        }
        let has_own_tags = !of_typia.is_empty() || !self.inherited_tags(bare)?.is_empty();
        let mut demands = Demands { rules: of_typia, ..Demands::default() };
        let directives = self.directives(taggings);
        self.check_bounds(&directives);
        for (tagging, tag, directive) in &directives {
            match directive {
                _ if !self.survives(*tagging, tag, directive, bare)? => {}
                Directive::Rules(rules) if let [Rule::AtLeastOne(keys)] = &rules[..] => {
                    match self.split_by_keys(bare, keys)? {
                        [TypeId::NEVER, _] => {}
                        [_, TypeId::NEVER] => demands.rules.extend_from_slice(rules),
                        groups => {
                            let types = &mut self.checker.types;
                            let groups =
                                groups.map(|it| taggings.iter().fold(it, |id, &tagging| types.tagged(id, tagging)));
                            return self.union(&groups, style);
                        }
                    }
                }
                Directive::Flags => {
                    if let Some((mask, widened)) = self.flags(bare)? {
                        demands.rules.push(Rule::Flags(mask));
                        bare = widened;
                    }
                }
                Directive::Strict => style.is_strict = true,
                Directive::RenameAll(case) => {
                    let own = (*case, self.checker.types.plain(tagging.written));
                    style.key_cases = self.checker.types.slice(&[style.key_cases, &[own]].concat());
                }
                Directive::Message(code, text) => {
                    let lone = code_of_lone_rule(*tagging, &directives).filter(|_| code.is_none());
                    [*code].into_iter().chain(lone.map(Some)).for_each(|it| demands.messages.set(it, text.clone()));
                }
                _ => self.demand(&mut demands, (*tagging, tag, directive), bare),
            }
        }
        let Demands { rules, mut refinements, messages, mut hooks } = demands;
        let kinds = self.kinds_of(bare)?;
        if self.copies && kinds.contains(&ValueKind::Date) {
            let of_date =
                |it: &Rule| if let Rule::Format(format @ ("date" | "date-time")) = it { Some(*format) } else { None };
            hooks.date_format = rules.iter().rev().find_map(of_date);
        }
        let rules = applied(&rules, &kinds);
        if rules.is_empty() && refinements.is_empty() && messages.is_empty() && hooks.is_empty() {
            return self.bare_shape(bare, style);
        }
        let inner = if has_own_tags || style != Style::default() {
            self.variant_of(bare, style, true)
        } else {
            self.shape_of(Ok(bare))
        };
        self.add_picks(&mut refinements, inner);
        Ok(Shape::Constrained(Box::new(Constrained { inner, kinds, rules, refinements, messages, hooks })))
    }

    /// Adds what one tag demands of the values of `bare`.
    fn demand(
        &mut self,
        demands: &mut Demands,
        (tagging, tag, directive): (Tagging<'p>, &Tag, &Directive),
        bare: TypeId,
    ) {
        let Demands { rules, refinements, hooks, .. } = demands;
        match directive {
            Directive::Rules(more) => rules.extend_from_slice(more),
            Directive::Refine(name, keys) => {
                let needs = self.keys_made_optional(tagging, keys, bare);
                let found = self.refinement(tagging, tag, name, bare);
                let found = found.map(|it| Refinement { keys: keys.clone(), needs, ..it });
                refinements.extend(found.filter(|it| !refinements.contains(it)))
            }
            // The tags of an alias come first, and it is nearest to the value.
            Directive::Before(name) => {
                let function = self.hook_function(tagging, tag, name).filter(|it| !hooks.before.contains(it));
                hooks.before.splice(0..0, function);
            }
            Directive::After(name) => {
                hooks.after.extend(self.refinement(tagging, tag, name, bare).filter(|it| !hooks.after.contains(it)))
            }
            Directive::Encode(name) => hooks.encode = self.encoder(tagging, tag, name, bare),
            Directive::Split(separator) => hooks.split = Some(separator.clone()),
            Directive::TimeZone(zone) => hooks.time_zone = Some((*zone).to_owned()),
            _ => {}
        }
    }

    pub(super) fn takes_anything(&mut self, id: TypeId) -> bool {
        let Ok((bare, taggings)) = self.checker.untagged(id) else { return false };
        taggings.iter().any(Tagging::is_unchecked)
            || (matches!(bare, TypeId::ANY | TypeId::UNKNOWN)
                && self
                    .directives(&taggings)
                    .iter()
                    .all(|(.., it)| matches!(it, Directive::Message(..)) || it.is_idle()))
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
            found.extend(self.directives(&taggings).into_iter().filter(|(.., it)| it.is_idle()));
        }
        Ok(found)
    }

    /// The dependencies that a property's tags make, as far as the object still has the keys that they name.
    pub(super) fn dependencies(&mut self, key: Key, value: TypeId, object: &Members<'p>) -> Result<Vec<Dependency>> {
        let mut dependencies = Vec::new();
        for (tagging, tag, directive) in self.key_directives(value)? {
            let Directive::Dependencies(found) = directive else { continue };
            for dependency in found {
                if object.has_key(dependency.other_key()) {
                    dependencies.extend((!dependencies.contains(&dependency)).then_some(dependency));
                } else if !matches!(dependency, Dependency::Excludes(_)) && self.stands_on(tagging, key) {
                    self.report_lost_key(tagging, tag, dependency.other_key());
                }
            }
        }
        Ok(dependencies)
    }

    /// A type without the outer tags that say nothing of its values, so that it shares the shape of the plain one.
    pub(super) fn without_idle_tags(&mut self, mut id: TypeId) -> TypeId {
        while let Some(Decoration::Tags(inner, tagging)) = self.checker.types.decoration(id)
            && !tagging.is_unchecked()
            && self.directives(&[tagging]).iter().all(|(.., it)| it.is_idle())
            && !(self.copies
                && tagging.remade == Remade::Not
                && self.checker.is_annotated_primitive(inner, tagging.site))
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
}
