//! A shape as a flat union of terms, each an intersection of simple shapes with the tags that apply to it.

use std::hash::BuildHasher;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{
    Binding, Constrained, Contents, Graph, IndexKeys, Key, Literal, Primitive, Property, Refinement, Rule, Shape,
    ShapeId, ValueKind,
};

/// What counts besides the values that the types take.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Aspects {
    /// The copy that is made of a value: which keys it has, and which prototype.
    pub copies: bool,
    /// Rules and messages; with `copies`, also defaults, hooks and the names of keys in the data.
    pub tags: bool,
}

/// `unknown`, spelled out. Without the first two it is `{}`, and the last two are `boolean`.
static EVERYTHING: [Shape; 9] = [
    Shape::Literal(Literal::Undefined),
    Shape::Literal(Literal::Null),
    Shape::NonPrimitive,
    Shape::Primitive(Primitive::String),
    Shape::Primitive(Primitive::Number),
    Shape::Primitive(Primitive::BigInt),
    Shape::Primitive(Primitive::Symbol),
    Shape::Literal(Literal::Boolean(true)),
    Shape::Literal(Literal::Boolean(false)),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    Right,
}

/// A shape of one of the two graphs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Sided(pub Side, pub ShapeId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TermId(usize);

#[derive(Clone)]
pub(super) struct Term<'g> {
    pub side: Side,
    /// A value fits them all. None is a union, an intersection or constrained.
    pub parts: Vec<&'g Shape>,
    pub tags: Vec<Tag<'g>>,
    /// Where the term is one case of a wider one: what some slots hold, or `None` for one that is absent.
    pub narrowed: Vec<(Slot<'g>, Option<TermId>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Slot<'g> {
    Key(&'g Key),
    Position(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tag<'g> {
    Rule(ValueKind, &'g Rule),
    /// One that names a function, such as `@refine`.
    Call(&'static str, &'g Binding),
    Text(&'static str, &'g str),
}

/// The terms of one shape.
#[derive(Default)]
pub(super) struct Members {
    pub all: Vec<TermId>,
    /// Those that may take the values of a term that does not look like them.
    pub wide: Vec<TermId>,
    by_outline: FxHashMap<u64, Vec<TermId>>,
}

impl Members {
    pub fn with_outline(&self, outline: u64) -> &[TermId] {
        self.by_outline.get(&outline).map_or(&[], Vec::as_slice)
    }
}

pub(super) struct Terms<'g> {
    graphs: [&'g Graph; 2],
    pub aspects: Aspects,
    terms: Vec<(Rc<Term<'g>>, u64)>,
    members: FxHashMap<Sided, Rc<Members>>,
    cases: FxHashMap<(TermId, Slot<'g>, Option<TermId>), TermId>,
    emptiness: FxHashMap<Sided, bool>,
}

impl<'g> Index<TermId> for Terms<'g> {
    type Output = Rc<Term<'g>>;

    fn index(&self, id: TermId) -> &Self::Output {
        &self.terms[id.0].0
    }
}

impl<'g> Terms<'g> {
    pub fn new(left: &'g Graph, right: &'g Graph, aspects: Aspects) -> Self {
        let (terms, members, cases, emptiness) = Default::default();
        Self { graphs: [left, right], aspects, terms, members, cases, emptiness }
    }

    pub fn shape(&self, Sided(side, id): Sided) -> &'g Shape {
        self.graphs[side as usize].shape(id)
    }

    /// A hash of the keys and literals at the top of a term. Its counterpart in a union most likely has the same.
    pub fn outline(&self, id: TermId) -> u64 {
        self.terms[id.0].1
    }

    pub fn members(&mut self, shape: Sided) -> Rc<Members> {
        if let Some(known) = self.members.get(&shape) {
            return Rc::clone(known);
        }
        let mut members = Members { all: self.flattened(shape), ..Members::default() };
        for &id in &members.all {
            members.by_outline.entry(self.outline(id)).or_default().push(id);
            members.wide.extend((!self[id].is_literal()).then_some(id));
        }
        Rc::clone(self.members.entry(shape).or_insert(Rc::new(members)))
    }

    /// The values of a term that hold `case` in a slot.
    pub fn narrow(&mut self, id: TermId, slot: Slot<'g>, case: Option<TermId>) -> TermId {
        if let Some(&known) = self.cases.get(&(id, slot, case)) {
            return known;
        }
        let mut term = Term::clone(&self[id]);
        term.narrowed.push((slot, case));
        let narrowed = self.add(term);
        *self.cases.entry((id, slot, case)).or_insert(narrowed)
    }

    pub fn takes_anything(&mut self, shape: Sided) -> bool {
        EVERYTHING.iter().all(|part| self.has_member(shape, part))
    }

    /// Whether a literal, a primitive or `object` is a member of a shape, and has no tags there.
    pub fn has_member(&mut self, shape: Sided, part: &Shape) -> bool {
        let is_it = |term: &Term| match (&term.parts[..], part) {
            ([Shape::Literal(one)], Shape::Literal(other)) => one == other,
            ([Shape::Primitive(one)], Shape::Primitive(other)) => one == other,
            (parts, _) => matches!((parts, part), ([Shape::NonPrimitive], Shape::NonPrimitive)),
        };
        let members = self.members(shape);
        members
            .with_outline(self.outline_of(shape.0, part))
            .iter()
            .any(|&id| self[id].tags.is_empty() && is_it(&self[id]))
    }

    /// A signature for a branded string covers every key, as a brand is not checked.
    pub fn keys_of(&mut self, side: Side, keys: IndexKeys) -> IndexKeys {
        match keys {
            IndexKeys::Matching(id) if self.has_member(Sided(side, id), &Shape::Primitive(Primitive::String)) => {
                IndexKeys::String
            }
            other => other,
        }
    }

    /// Whether a property is content with the method that every object inherits, such as `toString`.
    pub fn takes_inherited(&mut self, side: Side, property: &Property) -> bool {
        property.key.is_inherited()
            && (self.graphs[side as usize].may_be_function(property.shape)
                || (property.may_inherit && self.has_member(Sided(side, property.shape), &Shape::NonPrimitive)))
    }

    /// Whether no value fits. A cycle does not make a shape empty, since a cyclic value may fit it.
    pub fn is_empty(&mut self, shape: Sided) -> bool {
        if let Some(&known) = self.emptiness.get(&shape) {
            return known;
        }
        self.emptiness.insert(shape, false);
        let is_empty = self.members(shape).all.iter().all(|&id| self.is_empty_term(id));
        self.emptiness.insert(shape, is_empty);
        is_empty
    }

    pub fn is_empty_term(&mut self, id: TermId) -> bool {
        let term = Rc::clone(&self[id]);
        let mut is_empty = |id: ShapeId| self.is_empty(Sided(term.side, id));
        term.parts.iter().any(|part| match part {
            Shape::Object(object) => object.properties.iter().any(|it| !it.optional && is_empty(it.shape)),
            Shape::List(list) => {
                let required = list.head.iter().take(list.min_length.saturating_sub(list.tail.len()));
                required.chain(&list.tail).any(|&it| is_empty(it))
            }
            _ => false,
        })
    }

    fn add(&mut self, term: Term<'g>) -> TermId {
        let outline = term.parts.iter().map(|part| self.outline_of(term.side, part)).fold(0, u64::wrapping_add);
        self.terms.push((Rc::new(term), outline));
        TermId(self.terms.len() - 1)
    }

    fn flattened(&mut self, shape: Sided) -> Vec<TermId> {
        let side = shape.0;
        let simple = |this: &mut Self, parts: &'g [Shape]| {
            let term = |part| Term { side, parts: vec![part], tags: Vec::new(), narrowed: Vec::new() };
            parts.iter().map(|part| this.add(term(part))).collect()
        };
        let terms_of = |this: &mut Self, id: ShapeId| this.members(Sided(side, id)).all.clone();
        match self.shape(shape) {
            Shape::Never => Vec::new(),
            Shape::Unknown => simple(self, &EVERYTHING),
            Shape::Present => simple(self, &EVERYTHING[2..]),
            Shape::Primitive(Primitive::Boolean) => simple(self, &EVERYTHING[7..]),
            Shape::Union(members) => members.iter().flat_map(|&member| terms_of(self, member)).collect(),
            Shape::All(parts) => {
                let each: Vec<Vec<TermId>> = parts.iter().map(|&part| terms_of(self, part)).collect();
                let all = each.into_iter().reduce(|one, other| self.intersect(&one, &other));
                all.unwrap_or_else(|| simple(self, &EVERYTHING))
            }
            Shape::Constrained(constrained) => {
                let Constrained { inner, rules, refinements, hooks, .. } = &**constrained;
                // A message is never shown for what cannot fail.
                let is_idle = rules.is_empty()
                    && refinements.is_empty()
                    && hooks.is_empty()
                    && self.takes_anything(Sided(side, *inner));
                let terms = terms_of(self, *inner);
                if is_idle || !self.aspects.tags {
                    terms
                } else {
                    terms.into_iter().map(|id| self.tagged(id, constrained)).collect()
                }
            }
            other => simple(self, std::slice::from_ref(other)),
        }
    }

    fn intersect(&mut self, one: &[TermId], other: &[TermId]) -> Vec<TermId> {
        let pairs = one.iter().flat_map(|&first| other.iter().map(move |&second| (first, second)));
        let both = |(first, second): (TermId, TermId)| {
            let mut term = Term::clone(&self[first]);
            term.parts.extend(&self[second].parts);
            term.tags.extend(&self[second].tags);
            self.add(term)
        };
        pairs.map(both).collect()
    }

    /// A tag on a union applies only to the members that it is about.
    fn tagged(
        &mut self,
        id: TermId,
        Constrained { rules, refinements, messages, hooks, .. }: &'g Constrained,
    ) -> TermId {
        let mut term = Term::clone(&self[id]);
        let (kinds, domain) = (term.kinds(), term.parts.first().map(|part| type_of(part)));
        let call = |name: &'static str, it: &'g Refinement| {
            let is_spared = it.spared.iter().any(|&id| Some(type_of(self.shape(Sided(term.side, id)))) == domain)
                || kinds.iter().all(|kind| it.spared_objects.contains(kind));
            (!is_spared).then_some(Tag::Call(name, &it.function))
        };
        let mut tags: Vec<Tag> = Vec::new();
        tags.extend(rules.iter().filter(|(kind, _)| kinds.contains(kind)).map(|(kind, rule)| Tag::Rule(*kind, rule)));
        tags.extend(refinements.iter().filter_map(|it| call("refine", it)));
        tags.extend(messages.iter().map(|it| Tag::Text("message", &it.text)));
        if self.aspects.copies {
            tags.extend(hooks.before.iter().map(|function| Tag::Call("before", function)));
            tags.extend(hooks.after.iter().filter_map(|it| call("after", it)));
            tags.extend(hooks.encode.iter().filter_map(|(it, _)| call("encode", it)));
            let date_format = hooks.date_format.filter(|_| kinds.contains(&ValueKind::Date));
            tags.extend(date_format.map(|format| Tag::Text("format", format)));
        }
        term.tags.append(&mut tags);
        self.add(term)
    }

    /// Sums are used, so that the order of keys does not count.
    fn outline_of(&self, side: Side, part: &Shape) -> u64 {
        let literal_at =
            |id: ShapeId| if let Shape::Literal(it) = self.shape(Sided(side, id)) { Some(it) } else { None };
        let details = match part {
            Shape::Primitive(primitive) => *primitive as u64,
            Shape::Literal(literal) => FxBuildHasher.hash_one(literal),
            Shape::Instance(instance) => FxBuildHasher.hash_one(&instance.class.path),
            Shape::List(list) => FxBuildHasher.hash_one(list.head.iter().map(|&it| literal_at(it)).collect::<Vec<_>>()),
            Shape::Object(object) => {
                let each = object.properties.iter().map(|it| FxBuildHasher.hash_one((&it.key, literal_at(it.shape))));
                each.fold(0, u64::wrapping_add)
            }
            _ => 0,
        };
        FxBuildHasher.hash_one((std::mem::discriminant(part), details))
    }
}

impl<'g> Term<'g> {
    pub fn is_literal(&self) -> bool {
        matches!(self.parts[..], [Shape::Literal(_)])
    }

    /// `None` if the slot is as the shape has it.
    pub fn case_at(&self, slot: Slot<'g>) -> Option<Option<TermId>> {
        self.narrowed.iter().find(|(own, _)| *own == slot).map(|(_, case)| *case)
    }

    /// The kinds of value that it may have, as rules tell them apart.
    fn kinds(&self) -> &'static [ValueKind] {
        use ValueKind::*;
        let kinds = |part: &&Shape| -> Option<&'static [ValueKind]> {
            Some(match (part, type_of(part)) {
                (_, "string") => &[String],
                (_, "number") => &[Number],
                (_, "bigint") => &[BigInt],
                (Shape::List(_), _) => &[Array],
                (Shape::Object(object), _) if !object.is_addition => &[Object],
                (Shape::Instance(instance), _) => match instance.contents {
                    Contents::ValidDate => &[Date],
                    Contents::Items(_) => &[Set],
                    Contents::Entries(..) => &[Map],
                    Contents::Unchecked => return None,
                },
                (_, "object") => return None,
                _ => &[Other],
            })
        };
        self.parts.iter().find_map(kinds).unwrap_or(&[Array, Set, Map, Date, Object, Other])
    }
}

/// What `typeof` says of the values of a simple shape, but that `null` is itself and a function is an object.
pub(super) fn type_of(part: &Shape) -> &'static str {
    match part {
        Shape::Primitive(Primitive::String) | Shape::Literal(Literal::String(_)) | Shape::Text(_) => "string",
        Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) | Shape::Literal(Literal::Number(_)) => "number",
        Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => "bigint",
        Shape::Primitive(Primitive::Boolean) | Shape::Literal(Literal::Boolean(_)) => "boolean",
        Shape::Primitive(Primitive::Symbol) | Shape::Symbol(_) => "symbol",
        Shape::Literal(Literal::Null) => "null",
        Shape::Literal(Literal::Undefined) => "undefined",
        _ => "object",
    }
}
