//! From types to shapes: the graph of everything that the requests reach.

mod builtins;
mod classes;
mod codecs;
mod constraints;
mod hollow;
mod index_signatures;
mod leaves;
mod mapped_builtins;
mod mapped_primitives;
mod naming;
mod numerals;
mod objects;
mod pending;
mod picks;
mod refinements;
mod requests;
mod spell;
mod stand_ins;
mod survival;
mod tag_checks;
mod typia;
mod value_kinds;
mod wire;

use std::rc::Rc;

use bagsakan_project::{Diagnostic, Location};
use bagsakan_shape::{Graph, Node, Shape, ShapeId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::pending::{DeclaredCodec, Hollows, PendingDefault, PendingPick};
pub use self::requests::{Method, Planned, plan};
use crate::checker::Checker;
use crate::model::{Decoration, Fault, Result, Tagging, Type, TypeId};
use crate::tags::KeyCase;

/// Type arguments this bulky, in one declaration met this often on the way from the request, are expanding without end.
const EXPANDING: u16 = 100;
const MAX_SHAPES: usize = 500_000;

struct Lowerer<'p> {
    checker: Checker<'p>,
    graph: Graph,
    ids: FxHashMap<(TypeId, Variant<'p>), ShapeId>,
    /// For each shape, its type and the place in the sources that led to it.
    origins: Vec<(TypeId, Option<Location>)>,
    /// The shapes that are referred to but not yet filled in.
    pending: Vec<(ShapeId, Variant<'p>)>,
    current: Option<ShapeId>,
    faults: FxHashMap<ShapeId, Fault>,
    faulty_tags: FxHashSet<Location>,
    tag_diagnostics: Vec<Diagnostic>,
    /// Whether the request at hand is of a kind that copies.
    copies: bool,
    defaults: Vec<PendingDefault<'p>>,
    picks: Vec<PendingPick>,
    /// Looked for when a kind that copies first needs them.
    codecs: Option<Rc<[DeclaredCodec<'p>]>>,
    hollows: Hollows,
}

/// One type may be checked in several ways.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Variant<'p> {
    style: Style<'p>,
    /// Without the tags that it inherits or has from typia, which the shape around it checks.
    is_bare: bool,
}

/// What the shapes around an object have settled about it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Style<'p> {
    /// Under `@strict`.
    is_strict: bool,
    /// Each `@renameAll`, with the type that it was written on.
    key_cases: &'p [(KeyCase, TypeId)],
    /// Inside the shape that has its codec.
    is_coded: bool,
}

impl<'p> Lowerer<'p> {
    fn new(checker: Checker<'p>) -> Self {
        Self {
            checker,
            graph: Graph::default(),
            ids: FxHashMap::default(),
            origins: Vec::new(),
            pending: Vec::new(),
            current: None,
            faults: FxHashMap::default(),
            faulty_tags: FxHashSet::default(),
            tag_diagnostics: Vec::new(),
            copies: false,
            defaults: Vec::new(),
            picks: Vec::new(),
            codecs: None,
            hollows: Hollows::default(),
        }
    }

    /// Depth first, so that a type that expands without end shows it early even if it branches.
    fn lower_all(&mut self, root: Result) -> ShapeId {
        self.current = None;
        let first = self.origins.len();
        let root = self.shape_of(root);
        while let Some((next, variant)) = self.pending.pop() {
            let (id, location) = self.origins[next.index()];
            (self.current, self.checker.here) = (Some(next), location);
            let waiting = self.pending.len();
            match self.check_growth(next, first).and_then(|()| self.shape(id, variant)) {
                Ok(shape) => self.graph[next].shape = shape,
                Err(fault) => {
                    self.faults.insert(next, fault);
                    if self.checker.is_limit(fault) {
                        self.faults.extend(self.pending.drain(..).map(|(it, _)| (it, fault)));
                    }
                }
            }
            self.pending.get_mut(waiting..).unwrap_or_default().reverse();
        }
        self.fill_picks();
        root
    }

    fn check_growth(&mut self, shape: ShapeId, first: usize) -> Result<()> {
        let type_of = |shape: ShapeId| self.origins[shape.index()].0;
        let types = &self.checker.types;
        if types.bulk(type_of(shape)) > EXPANDING {
            let mut bulk = u16::MAX;
            let ancestors = std::iter::successors(Some(shape), |&it| self.graph[it].parent).map(type_of);
            let identity = self.checker.recursion_identity(type_of(shape));
            let kin = ancestors.filter(|&it| self.checker.recursion_identity(it) == identity);
            if kin
                .filter(|&it| types.bulk(it) < std::mem::replace(&mut bulk, types.bulk(it)))
                .nth(usize::from(EXPANDING))
                .is_some()
            {
                return Err(self
                    .checker
                    .past_limit("this type expands without end: it is still growing past the limit of 100 levels"));
            }
        }
        if self.origins.len() - first > MAX_SHAPES {
            return Err(self.checker.past_limit("this type expands past the limit of 500,000 parts"));
        }
        Ok(())
    }

    fn add(&mut self, shape: Shape, id: TypeId) -> ShapeId {
        self.origins.push((id, self.checker.here));
        self.graph.add(Node { shape, name: None, parent: self.current })
    }

    /// The shape of a type, to be filled in later. A fault gets a shape too, so that the way to it can be told.
    fn shape_of(&mut self, id: Result) -> ShapeId {
        let id = match id.and_then(|id| self.checker.force(id)).and_then(|id| self.checker.settled(id)) {
            Ok(id) => id,
            Err(fault) => {
                let shape = self.add(Shape::Never, TypeId::NEVER);
                self.faults.insert(shape, fault);
                return shape;
            }
        };
        self.variant_of(id, Style::default(), false)
    }

    fn variant_of(&mut self, id: TypeId, style: Style<'p>, is_bare: bool) -> ShapeId {
        let id = self.without_idle_tags(id);
        let id = self.checker.types.canonical(id);
        let variant = Variant { style, is_bare };
        if let Some(&known) = self.ids.get(&(id, variant)) {
            return known;
        }
        let shape = self.add(Shape::Never, id);
        let mut name = self.checker.shape_name(id, is_bare);
        if let Some(name) = name.as_mut().filter(|_| self.copies) {
            let owner = match self.checker.types.decoration(id) {
                Some(Decoration::Tags(_, tagging)) => tagging.site.owner,
                _ => self.checker.named_by(id).map(|(symbol, _)| symbol),
            };
            owner.into_iter().for_each(|it| self.document(name, it));
        }
        self.graph[shape].name = name;
        self.ids.insert((id, variant), shape);
        self.pending.push((shape, variant));
        shape
    }

    fn shapes_of(&mut self, ids: &[TypeId]) -> Vec<ShapeId> {
        ids.iter().map(|&id| self.shape_of(Ok(id))).collect()
    }

    fn shape(&mut self, id: TypeId, variant: Variant<'p>) -> Result<Shape> {
        self.checker.spend(1)?;
        let (bare, own) = self.checker.untagged(id)?;
        let is_open = !variant.is_bare && !own.iter().any(Tagging::is_unchecked);
        let taggings = if is_open { [self.inherited_tags(bare)?, own].concat() } else { own };
        let rules = if is_open { self.typia_rules(bare) } else { Vec::new() };
        if taggings.is_empty() && rules.is_empty() {
            self.bare_shape(bare, variant.style)
        } else {
            self.constrained(bare, &taggings, rules, variant.style)
        }
    }

    /// The shape of a type that has no tags at its top.
    fn bare_shape(&mut self, id: TypeId, style: Style<'p>) -> Result<Shape> {
        if let Some(coded) = self.coded(id, style)? {
            return Ok(coded);
        }
        let style = Style { is_coded: false, ..style };
        if let Some(Decoration::Union(members)) = self.checker.types.decoration(id) {
            return self.tagged_union(members, style);
        }
        let id = self.checker.reduced(self.checker.types.plain(id))?;
        match self.checker.get(id) {
            Type::Union(members) => self.union(members, style),
            Type::Intersection(parts) => self.intersection(id, parts, style),
            other if other.is_object() => self.object(id, &[id], style),
            _ => self.leaf(id),
        }
    }

    /// A tagged union that became part of another handed its tags to each member. This puts it together again.
    fn tagged_union(&mut self, members: &[TypeId], style: Style<'p>) -> Result<Shape> {
        let mut groups: IndexMap<std::result::Result<Tagging<'p>, TypeId>, Vec<TypeId>, FxBuildHasher> =
            IndexMap::default();
        for &member in members {
            match self.checker.types.decoration(member) {
                Some(Decoration::Tags(inner, tagging)) => groups.entry(Ok(tagging)).or_default().push(inner),
                Some(Decoration::Intersection(_))
                    if let (inner, taggings) = self.checker.untagged(member)?
                        && let [tagging] = taggings[..] =>
                {
                    groups.entry(Ok(tagging)).or_default().push(inner)
                }
                _ => groups.entry(Err(member)).or_default().push(member),
            }
        }
        let members = self.checker.try_map(groups, |checker, (key, inner)| {
            let union = checker.union(&inner)?;
            Ok(key.map_or(union, |tagging| checker.types.tagged(union, tagging)))
        })?;
        match members[..] {
            [only] => self.shape(only, Variant { style, is_bare: false }),
            _ => self.union(&members, style),
        }
    }

    fn union(&mut self, members: &[TypeId], style: Style<'p>) -> Result<Shape> {
        if members.iter().any(|&it| self.takes_anything(it)) {
            return Ok(Shape::Unknown);
        }
        let shapes = |this: &mut Self, ids: &[TypeId]| {
            let shape = |&id: &TypeId| {
                let is_primitive = this.checker.get(id).primitive().is_some();
                this.variant_of(id, if is_primitive { Style::default() } else { style }, false)
            };
            Shape::Union(ids.iter().map(shape).collect())
        };
        // `Named | null` shares the check of the named union, which the compiler has flattened into it.
        let (nullish, others): (Vec<TypeId>, Vec<TypeId>) =
            members.iter().partition(|it| matches!(**it, TypeId::NULL | TypeId::UNDEFINED | TypeId::MISSING));
        if !nullish.is_empty()
            && others.len() > 1
            && others.iter().all(|&it| self.checker.types.constituents(it).len() == 1)
        {
            let rest = self.checker.union(&others)?;
            if self.checker.named_by(rest).is_some() {
                return Ok(shapes(self, &[&[rest], &nullish[..]].concat()));
            }
        }
        let is_boolean = members.contains(&TypeId::TRUE) && members.contains(&TypeId::FALSE);
        if is_boolean && members.len() == 2 {
            return Ok(Shape::Primitive(bagsakan_shape::Primitive::Boolean));
        }
        let merged = members
            .iter()
            .filter(|&&it| !is_boolean || it != TypeId::TRUE)
            .map(|&it| if is_boolean && it == TypeId::FALSE { TypeId::BOOLEAN } else { it });
        Ok(shapes(self, &merged.collect::<Vec<_>>()))
    }
}
