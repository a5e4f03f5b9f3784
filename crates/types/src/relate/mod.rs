//! Whether one type is assignable to another, a subtype of it, or identical with it. Mirrors tsc's `checkTypeRelatedTo`.

mod deferred;
mod identity;
mod lists;
mod objects;
mod recursion;
mod signatures;
mod structure;
mod templates;
mod variance;

pub(crate) use self::lists::min_length;
use crate::checker::{Checker, Comparison, Nesting, Pair, Part, Relation, Relations};
use crate::model::{Element, Result, Type, TypeId};

/// The sides on which a step goes deeper. Taking a union apart does not on the other side.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Deeper {
    Source,
    Target,
    Both,
}

impl<'p> Checker<'p> {
    pub fn is_assignable(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        self.is_related(source, target, Relation::Assignable)
    }

    pub fn is_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        self.is_related(one, other, Relation::Identical)
    }

    pub fn is_related(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Result<bool> {
        if let Some(verdict) = self.related_at_a_glance(self.types.plain(source), self.types.plain(target), relation) {
            return Ok(verdict);
        }
        let outer = std::mem::replace(&mut self.relations.current, Comparison { relation, ..Comparison::default() });
        let result = self.in_haste(|this| this.related(source, target, Part::Neither));
        self.relations.current = outer;
        result
    }

    fn relation(&self) -> Relation {
        self.relations.current.relation
    }

    fn is_by_subtype(&self) -> bool {
        matches!(self.relation(), Relation::Subtype | Relation::StrictSubtype)
    }

    fn related(&mut self, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        self.related_by(Deeper::Both, source, target, part)
    }

    /// Mirrors tsc's `isRelatedTo`.
    fn related_by(&mut self, deeper: Deeper, source: TypeId, target: TypeId, part: Part) -> Result<bool> {
        let relation = self.relation();
        // `any` does not fit a target that turns out to be `never`.
        if self.get(source) != Type::Any
            && let Some(verdict) =
                self.related_at_a_glance(self.types.plain(source), self.types.plain(target), relation)
        {
            return Ok(verdict);
        }
        let (source, target) = (self.normalized(source, false)?, self.normalized(target, true)?);
        if source == TypeId::UNSOLVED || target == TypeId::UNSOLVED {
            return Err(self.undecided("how a type that is unknown compares"));
        }
        if let Some(verdict) = self.related_at_a_glance(source, target, relation) {
            return Ok(verdict);
        }
        if let Some(present) = self.only_present_member(source, target).filter(|_| relation != Relation::Identical) {
            return self.related_by(deeper, source, present, part);
        }
        if relation != Relation::Identical && part != Part::Target && self.fails_weak_check(source, target)? {
            return Ok(false);
        }
        let pair = (source, target, relation, part);
        if let Some(&(known, reliability)) = self.relations.known.get(&pair) {
            self.report(source, reliability);
            return known;
        }
        if let Some(at) = self.relations.current.assumed.get_index_of(&pair) {
            self.rest_on(at);
            return Ok(true);
        }
        self.related_in_depth(deeper, pair)
    }

    /// The `X` of a target `X | null | undefined`, for a source that is surely neither of the others.
    fn only_present_member(&self, source: TypeId, target: TypeId) -> Option<TypeId> {
        let (from, Type::Union(members @ ([_, _] | [_, _, _]))) = (self.get(source), self.get(target)) else {
            return None;
        };
        let is_primitive = from.primitive().is_some_and(|it| it != TypeId::VOID && it != TypeId::NULL);
        let mut present = members.iter().copied().filter(|&it| !self.get(it).is_nullish());
        present
            .next()
            .filter(|_| present.next().is_none() && (is_primitive || from.is_object() || from == Type::NonPrimitive))
    }

    fn rest_on(&mut self, at: usize) {
        let rests_on = &mut self.relations.current.rests_on;
        *rests_on = Some(rests_on.map_or(at, |known| known.min(at)));
    }

    /// Compares a pair on the assumption that it is related. Mirrors tsc's `recursiveTypeRelatedTo`.
    fn related_in_depth(&mut self, deeper: Deeper, pair: Pair) -> Result<bool> {
        let (source, target, relation, part) = pair;
        let current = &mut self.relations.current;
        let (mark, depths, nesting) =
            (current.assumed.len(), [current.sources.len(), current.targets.len()], current.nesting);
        let (rested_on, was_provisional) = (current.rests_on.take(), std::mem::take(&mut current.is_provisional));
        current.assumed.insert(pair);
        current.sources.extend((deeper != Deeper::Target).then_some(source));
        current.targets.extend((deeper != Deeper::Source).then_some(target));
        let current = &self.relations.current;
        let now = [(0, &current.sources), (1, &current.targets)].map(|(at, stack)| {
            if stack.len() > depths[at] { nesting[at].max(self.nesting(stack, 3)) } else { nesting[at] }
        });
        self.relations.current.nesting = now;
        let outer_reliability = std::mem::take(&mut self.relations.reliability);

        let (mut result, met_cycle) = self.watching_cycles(|this| match now[0].min(now[1]) {
            // The compiler takes two types that both keep expanding to be related.
            Nesting::Deep => {
                this.rest_on(0);
                Ok(true)
            }
            _ if relation == Relation::Identical => this.descend(|this| this.structurally_identical(source, target)),
            _ => this.descend(|this| this.structurally_related(source, target, part)),
        });
        let is_in_doubt = result == Ok(false) && now[0].min(now[1]) > nesting[0].min(nesting[1]);
        if is_in_doubt {
            let fault =
                self.undecided("whether the compiler compares these types deeply enough to find them different");
            result = self.unless_alone(fault, "they are taken to differ").map(|()| false);
        }

        let is_passing = is_in_doubt || result.is_err_and(|it| self.is_limit(it) || met_cycle);
        let Relations { known, current, reliability, .. } = &mut self.relations;
        let own = std::mem::replace(reliability, outer_reliability.max(*reliability));
        current.sources.truncate(depths[0]);
        current.targets.truncate(depths[1]);
        current.nesting = nesting;
        let rests_on = current.rests_on.filter(|&at| at < mark && result == Ok(true));
        if result != Ok(true) {
            current.assumed.truncate(mark);
            current.is_provisional = false;
            known.extend((!is_passing).then_some((pair, (result, own))));
        } else if rests_on.is_none() && !current.is_provisional {
            known.extend(current.assumed.drain(mark..).map(|pair| (pair, (result, own))));
        }
        current.rests_on = rests_on.into_iter().chain(rested_on).min();
        current.is_provisional |= was_provisional;
        result
    }

    /// The form in which a type is compared. Mirrors tsc's `getNormalizedType`.
    fn normalized(&mut self, mut id: TypeId, is_writing: bool) -> Result {
        loop {
            id = self.force(id).map(|it| self.types.plain(it))?;
            let next = match self.get(id) {
                Type::Tuple { elements, readonly } if self.types.is_generic_tuple(id) => {
                    let simplified = |this: &mut Self, it: &Element| {
                        Ok(Element { value: this.simplified(it.value, is_writing)?, ..*it })
                    };
                    self.try_map(elements, simplified).and_then(|it| self.tuple(&it, readonly))?
                }
                Type::Array { .. } | Type::Tuple { .. } => self.types.bare(id),
                Type::Named { .. } => self.single_base(self.types.bare(id))?,
                Type::Intersection(parts) if self.reduced(id)? == id && self.hides_emptiness(parts) => {
                    let normal =
                        self.try_map(parts, |this, &it| this.descend(|this| this.normalized(it, is_writing)))?;
                    if normal == parts { id } else { self.intersection(&normal)? }
                }
                Type::Union(_) | Type::Intersection(_) => self.reduced(id)?,
                Type::Substitution { base, .. } if is_writing => base,
                Type::Substitution { base, constraint } => self.substitution_intersection(base, constraint)?,
                _ => self.simplified(id, is_writing)?,
            };
            if self.types.plain(next) == id {
                return Ok(id);
            }
            self.spend(1)?;
            id = next;
        }
    }

    /// Whether a deferred part stands beside `{}`, `null` or `undefined`, with which its plain form may reduce.
    fn hides_emptiness(&self, parts: &[TypeId]) -> bool {
        parts.iter().any(|&it| self.get(it).is_instantiable())
            && parts.iter().any(|&it| it == TypeId::EMPTY || self.get(it).is_nullish())
    }

    /// The verdicts that need no members. Mirrors tsc's `isSimpleTypeRelatedTo`.
    fn related_at_a_glance(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Option<bool> {
        let (from, to) = (self.get(source), self.get(target));
        let is_simple = |it: Type| {
            (it.primitive().is_some() && !it.is_instantiable())
                || it.is_top()
                || matches!(it, Type::Never | Type::NonPrimitive)
        };
        let is_open = |it: Type| {
            matches!(
                it,
                Type::Lazy(..) | Type::LazyModified(..) | Type::LazyAnswer(_) | Type::Fault(_) | Type::Unsolved
            )
        };
        // Two types that hold the same fault may still differ in what it hides.
        if (source == target && !self.types.has_fault(source) && from != Type::Unsolved)
            || matches!(
                (from, to),
                (Type::Undefined | Type::Missing, Type::Undefined | Type::Missing) | (Type::Any, Type::Any)
            )
        {
            return Some(true);
        }
        if is_open(from) || is_open(to) {
            return None;
        }
        if relation == Relation::Identical {
            return (is_simple(from) && is_simple(to)).then_some(false);
        }
        let is_loose = relation == Relation::Assignable;
        Some(match (from, to) {
            (Type::Never, _) | (_, Type::Any) => true,
            _ if source == TypeId::WILDCARD => true,
            (_, Type::Unknown) => from != Type::Any || relation != Relation::StrictSubtype,
            (Type::Any, _) if is_loose => to != Type::Never,
            _ if from.primitive() == Some(target) => true,
            (Type::EnumMember { value: Some(value), .. }, Type::Literal(other)) => value == other,
            (Type::EnumMember { owner, value, .. }, Type::EnumMember { owner: other, value: wanted, .. }) => {
                return (owner == other || value != wanted).then_some(false);
            }
            // Numbers pass for the members of numeric enums, so that those can be used as flags.
            (Type::Number | Type::Literal(_), Type::EnumMember { value, .. })
                if to.primitive() == Some(TypeId::NUMBER) =>
            {
                is_loose
                    && from.primitive() == to.primitive()
                    && (from == Type::Number || value.is_none() || from.value() == value)
            }
            (_, Type::NonPrimitive) if from.is_object() => from != Type::Empty || relation != Relation::StrictSubtype,
            (_, Type::Union(_)) if !self.types.has_fault(source) && self.has_member(target, source) => true,
            // `unknown` is anything present, or `null`, or `undefined`.
            (_, Type::Union(members))
                if is_loose
                    && members.len() > 2
                    && [TypeId::EMPTY, TypeId::NULL, TypeId::UNDEFINED]
                        .iter()
                        .all(|&it| self.has_member(target, it)) =>
            {
                true
            }
            _ if from.is_object() && to.primitive().is_some() => false,
            _ if is_simple(to) && (is_simple(from) || from.is_object()) => false,
            _ => return None,
        })
    }
}
