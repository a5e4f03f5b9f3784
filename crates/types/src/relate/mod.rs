//! Assignability, as far as conditional types need it.

mod identity;
mod lists;
mod objects;
mod signatures;
mod templates;
mod variance;

use bagsakan_project::Code;
use rustc_hash::FxHashMap;

pub(crate) use self::lists::min_length;
use self::variance::Doubt;
pub(crate) use self::variance::Variance;

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Node, Type, TypeId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Assignable,
    /// Assignable to one part of an intersection, which need not share a key with the source by itself.
    AssignableToPart,
    /// From one part of an intersection, which need not share a key with the target by itself.
    AssignableFromPart,
    /// Inside the signatures and index signatures of a target's part, where no type need share a key at any depth.
    AssignableInPart,
    /// Assignable for some arguments, perhaps: whatever waits for a parameter is taken to fit.
    Possible,
    /// Stricter about `any` and optional properties; it decides which members a union can do without.
    Subtype,
    Identical,
}

impl Relation {
    /// The relation between the things inside two types.
    fn inner(self) -> Self {
        if matches!(self, Self::AssignableToPart | Self::AssignableFromPart) { Self::Assignable } else { self }
    }

    /// The relation between their signatures. The compiler compares an intersection's properties once more, but not those.
    fn inside_signatures(self) -> Self {
        if self == Self::AssignableToPart { Self::AssignableInPart } else { self.inner() }
    }

    /// `by_part` in place of plain assignability.
    fn by_part(self, by_part: Self) -> Self {
        if self.inner() == Self::Assignable { by_part } else { self }
    }
}

type Pair = (TypeId, TypeId, Relation);

#[derive(Default)]
pub(crate) struct Relations {
    known: FxHashMap<Pair, bool>,
    /// The pairs taken to be related while they are compared, and those that were found so on that assumption.
    assumed: Vec<Pair>,
    stack: Vec<(TypeId, TypeId)>,
    /// What the comparisons so far say about a variance that is being measured.
    doubt: Doubt,
}

/// What makes two types instantiations of one declaration.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Lineage {
    Symbol(bagsakan_project::SymbolId),
    Syntax(*const ()),
}

impl Lineage {
    pub fn of<T>(node: &T) -> Self {
        Self::Syntax(std::ptr::from_ref(node).cast())
    }
}

impl<'p> Checker<'p> {
    pub fn is_assignable(&mut self, source: TypeId, target: TypeId) -> Result<bool> {
        self.is_related(source, target, Relation::Assignable)
    }

    pub fn is_identical(&mut self, one: TypeId, other: TypeId) -> Result<bool> {
        self.is_related(one, other, Relation::Identical)
    }

    pub fn is_related(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Result<bool> {
        if source == target && source != TypeId::UNSOLVED {
            return Ok(true);
        }
        let (source, target) = (self.normalized(source)?, self.normalized(target)?);
        if source == TypeId::UNSOLVED || target == TypeId::UNSOLVED {
            return Err(self.fail(Code::UnknowableType, "cannot compare a type that is unknown", "write the type out"));
        }
        if relation == Relation::Possible && (self.is_pending(source)? || self.is_pending(target)?) {
            return Ok(true);
        }
        if let Some(verdict) = self.related_at_a_glance(source, target, relation) {
            return Ok(verdict);
        }
        let pair = (source, target, relation);
        if let Some(&known) = self.relations.known.get(&pair) {
            return Ok(known);
        }
        // Two types that both keep expanding are taken to be related, as the compiler takes them.
        let stack = &self.relations.stack;
        if self.is_expanding(source, stack.iter().map(|it| it.0), 3)
            && self.is_expanding(target, stack.iter().map(|it| it.1), 3)
            || self.keeps_unfolding(source, stack.iter().map(|it| it.0))
        {
            return Ok(true);
        }
        let mark = self.relations.assumed.len();
        self.relations.known.insert(pair, true);
        self.relations.assumed.push(pair);
        self.relations.stack.push((source, target));
        let result = self.in_haste(|this| {
            this.descend(|this| match relation {
                Relation::Identical => this.structurally_identical(source, target),
                _ => this.structurally_related(source, target, relation),
            })
        });
        let relations = &mut self.relations;
        relations.stack.pop();
        if result != Ok(true) {
            relations.assumed.drain(mark..).for_each(|pair| _ = relations.known.remove(&pair));
            relations.known.extend(result.ok().map(|verdict| (pair, verdict)));
        } else if relations.stack.is_empty() {
            relations.assumed.clear();
        }
        result
    }

    fn normalized(&mut self, id: TypeId) -> Result {
        let id = self.force(id)?;
        self.reduced(self.types.plain(id))
    }

    pub fn lineage(&self, id: TypeId) -> Option<Lineage> {
        fn address<T>(node: Node<T>) -> Lineage {
            Lineage::of(node.0)
        }

        match self.get(id) {
            Type::Named { symbol, .. } => Some(Lineage::Symbol(symbol)),
            Type::Object(node, _) => Some(address(node)),
            // Utility types are nested in each other on purpose, so what they are applied to tells them apart.
            Type::Mapped(node, env) => {
                env.bindings.first().and_then(|&(_, source)| self.lineage(source)).or(Some(address(node)))
            }
            Type::Conditional(node, _) => Some(address(node)),
            Type::Function(signatures) => signatures.first()?.node.map(address),
            Type::Lazy(node, _) => Some(address(node)),
            Type::LazyModified(inner, _) => self.lineage(inner),
            Type::Array { .. } | Type::Tuple { .. } => {
                let is_lazy = |it: &TypeId| matches!(self.get(*it), Type::Lazy(..) | Type::LazyModified(..));
                self.lineage(self.elements_of(id)?.iter().map(|it| it.value).find(is_lazy)?)
            }
            _ => None,
        }
    }

    /// Whether `id` is at least the `times`th ever newer instantiation of one declaration on a stack.
    pub fn is_expanding(&self, id: TypeId, stack: impl ExactSizeIterator<Item = TypeId>, times: usize) -> bool {
        let Some(lineage) = self.lineage(id).filter(|_| stack.len() + 1 >= times) else { return false };
        let (mut count, mut newest) = (0, TypeId::ANY);
        for other in stack.chain([id]).filter(|&it| self.lineage(it) == Some(lineage)) {
            count += usize::from(other >= newest);
            newest = other;
        }
        count >= times
    }

    /// Whether a waiting conditional type leads to itself again and again, as `Awaited<T>` does. Its `infer` names are
    /// new at each level here, so no pair comes round again as it does for the compiler.
    pub fn keeps_unfolding(&self, id: TypeId, stack: impl ExactSizeIterator<Item = TypeId>) -> bool {
        matches!(self.get(id), Type::Conditional(..)) && self.is_expanding(id, stack, 4)
    }

    fn related_at_a_glance(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Option<bool> {
        let (from, to) = (self.get(source), self.get(target));
        let is_simple = |it: Type| {
            it.is_unit()
                || matches!(
                    it,
                    Type::Any
                        | Type::Unknown
                        | Type::Never
                        | Type::Void
                        | Type::String
                        | Type::Number
                        | Type::BigInt
                        | Type::Symbol
                        | Type::NonPrimitive
                )
        };
        if source == target || matches!((from, to), (Type::Undefined | Type::Missing, Type::Undefined | Type::Missing))
        {
            return Some(true);
        }
        if relation == Relation::Identical {
            return (is_simple(from) || is_simple(to)).then_some(false);
        }
        let is_loose = relation != Relation::Subtype;
        Some(match (from, to) {
            (Type::Never, _) | (_, Type::Any) => true,
            (Type::Any, _) => is_loose && to != Type::Never,
            (_, Type::Unknown) => true,
            (_, Type::Never) if !from.is_variable() => false,
            _ if from.primitive() == Some(target) => true,
            (Type::EnumMember { value: Some(value), .. }, Type::Literal(other)) => value == other,
            (
                Type::EnumMember { owner, name, value },
                Type::EnumMember { owner: other, name: other_name, value: other_value },
            ) => {
                (name, value) == (other_name, other_value) && self.program.name_of(owner) == self.program.name_of(other)
            }
            // Numbers pass for the members of numeric enums, so that those can be used as flags.
            (Type::Number | Type::Literal(_), Type::EnumMember { value, .. })
                if to.primitive() == Some(TypeId::NUMBER) =>
            {
                is_loose
                    && from.primitive() == to.primitive()
                    && (from == Type::Number || value.is_none() || from.value() == value)
            }
            (_, Type::NonPrimitive) if from.is_object() => true,
            (_, Type::Union(_)) if self.has_member(target, source) => true,
            _ if is_simple(to) && (is_simple(from) || from.is_object()) => false,
            _ => return None,
        })
    }

    fn structurally_related(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Result<bool> {
        let (from, to) = (self.get(source), self.get(target));
        if let Type::Union(members) = from {
            return self.every(members, |this, &member| this.is_related(member, target, relation));
        }
        if matches!(relation, Relation::Assignable | Relation::Subtype) && self.fails_weak_check(source, target)? {
            return Ok(false);
        }
        match to {
            Type::Union(members) => {
                // `unknown` is anything present, or `null`, or `undefined`.
                if from == Type::Unknown {
                    return Ok([TypeId::EMPTY, TypeId::NULL, TypeId::UNDEFINED].iter().all(|it| members.contains(it)));
                }
                self.spend(members.len() / 8)?;
                if self.some(members, |this, &member| this.is_related(source, member, relation.inner()))? {
                    return Ok(true);
                }
            }
            Type::Intersection(parts) => {
                let to_part = relation.by_part(Relation::AssignableToPart);
                if self.every(parts, |this, &part| this.is_related(source, part, to_part))? {
                    return Ok(true);
                }
                if !from.is_variable() {
                    return Ok(false);
                }
            }
            _ => {}
        }
        match from {
            Type::Intersection(parts) => {
                let from_part = relation.by_part(Relation::AssignableFromPart);
                if !matches!(to, Type::Union(_))
                    && self.some(parts, |this, &part| this.part_related(part, target, from_part))?
                {
                    // One part may lack an optional property that another has with the wrong type.
                    return Ok(!to.is_object()
                        || to.is_list()
                        || parts.contains(&target)
                        || self.properties_related(source, target, relation.inner(), true, &[])?);
                }
            }
            _ if from.is_variable() => return self.variable_related(source, target, relation),
            _ => {}
        }
        match to {
            Type::Union(members) if from.is_object() || matches!(from, Type::Intersection(_)) => {
                self.related_by_discriminants(source, members, relation.inner())
            }
            Type::Template { .. } => {
                self.cast_doubt(Doubt::Unreliable);
                self.matches_template(source, target)
            }
            Type::Cased(casing, inner) => match from {
                Type::Cased(own, operand) => Ok(own == casing && self.is_related(operand, inner, relation.inner())?),
                _ => self.is_member_of_cased(source, target),
            },
            _ if to.is_object()
                && !matches!(from, Type::Unknown | Type::Void | Type::Undefined | Type::Missing | Type::Null) =>
            {
                self.objects_related(source, target, relation, true)
            }
            _ => Ok(false),
        }
    }

    /// One part of an intersection cannot vouch for an index signature that it does not declare.
    fn part_related(&mut self, part: TypeId, target: TypeId, relation: Relation) -> Result<bool> {
        if self.get(part).is_object()
            && self.get(target).is_object()
            && !self.get(target).is_list()
            && !self.members(target)?.indexes.is_empty()
        {
            return self.objects_related(part, target, relation.inner(), false);
        }
        self.is_related(part, target, relation)
    }

    /// Relates a type that waits for a parameter: to one of its own form, or else by its constraint.
    fn variable_related(&mut self, source: TypeId, target: TypeId, relation: Relation) -> Result<bool> {
        let inner = relation.inner();
        match (self.get(source), self.get(target)) {
            // One that leads back to itself could be unfolded for ever. The arguments will tell.
            (Type::Conditional(..), _)
                if self.types.is_declared(source)
                    && self.relations.stack.iter().filter(|it| self.lineage(it.0) == self.lineage(source)).count()
                        > 1 =>
            {
                Ok(false)
            }
            (Type::Conditional(node, env), to) => {
                let from = self.conditional_parts(node.0, env)?;
                // The compiler resolves some of those that merely mention a parameter, where these wait.
                if !self.is_pending(from[0])? && !self.is_pending(from[1])? {
                    self.cast_doubt(Doubt::Unmeasurable);
                }
                if let Type::Conditional(other, other_env) = to {
                    let to = self.conditional_parts(other.0, other_env)?;
                    let from = self.conditional_parts_like(node.0, env, to[1])?;
                    let same_test = self.is_identical(from[1], to[1])?
                        && (self.is_related(from[0], to[0], inner)? || self.is_related(to[0], from[0], inner)?);
                    return Ok(same_test
                        && self.is_related(from[2], to[2], inner)?
                        && self.is_related(from[3], to[3], inner)?);
                }
                // Nothing is inferred from a type that waits, so `Awaited<T>` comes to `T` here.
                let known = if self.is_pending(from[0])? { TypeId::UNKNOWN } else { from[0] };
                let from = self.conditional_parts_like(node.0, env, known)?;
                self.every(&from[2..], |this, &branch| this.is_related(branch, target, relation))
            }
            (Type::Keyof(from), Type::Keyof(to)) => self.is_related(to, from, inner),
            (Type::Keyof(_), _) => self.is_related(TypeId::PROPERTY_KEY, target, relation),
            (Type::Indexed(object, index), Type::Indexed(other, other_index)) => {
                Ok(self.is_related(object, other, inner)? && self.is_related(index, other_index, inner)?)
            }
            (Type::Indexed(object, index), _) => {
                let (base, key) =
                    (self.constraint_of(object)?.unwrap_or(object), self.constraint_of(index)?.unwrap_or(index));
                let constraint = self.indexed(base, key)?.filter(|&it| it != source).unwrap_or(TypeId::UNKNOWN);
                self.is_related(constraint, target, relation)
            }
            _ => {
                let constraint = self.constraint_of(source)?.filter(|&it| it != TypeId::ANY).unwrap_or(TypeId::UNKNOWN);
                self.is_related(constraint, target, relation)
            }
        }
    }
}
