//! From types to shapes: the graph of everything that the requests reach.

mod leaves;
mod naming;
mod objects;
mod spell;

use std::collections::VecDeque;

use bagsakan_project::{Diagnostic, Location, Meaning, Program, Request};
use bagsakan_shape::{Function, Graph, Node, Plan, Shape, ShapeId, Step};
use bumpalo::Bump;
use rustc_hash::FxHashMap;

use self::spell::Speller;
use crate::checker::Checker;
use crate::faults::{Fault, Result};
use crate::model::{Decoration, Type, TypeId};

/// Type arguments this bulky, in one declaration met this often on the way from the request, are expanding without end.
const EXPANDING: u16 = 100;
const MAX_SHAPES: usize = 500_000;

/// Works out the requested types. The plan is whole only if no error is added to `diagnostics`.
pub fn plan(program: &Program, requests: &[Request], diagnostics: &mut Vec<Diagnostic>) -> Plan {
    let arena = Bump::new();
    let mut lowerer = Lowerer {
        checker: Checker::new(program, &arena),
        graph: Graph::default(),
        ids: FxHashMap::default(),
        origins: Vec::new(),
        pending: Vec::new(),
        current: None,
        faults: FxHashMap::default(),
    };
    let mut speller = Speller::default();
    let mut functions = Vec::new();
    for request in requests {
        lowerer.checker.reset_steps();
        lowerer.checker.here = None;
        let id = lowerer.checker.declared_type(request.symbol, Vec::new());
        let shape = lowerer.lower_all(id);
        match (id, lowerer.error_for(shape, request)) {
            (_, Some(error)) => diagnostics.push(error),
            (Ok(id), None) => functions.push(Function {
                name: request.function.clone(),
                type_name: request.type_name.clone(),
                spelling: speller.request(&mut lowerer.checker, request, id),
                shape,
            }),
            (Err(_), None) => {}
        }
    }
    Plan { graph: lowerer.graph, functions, local_types: speller.local_types }
}

struct Lowerer<'p> {
    checker: Checker<'p>,
    graph: Graph,
    ids: FxHashMap<TypeId, ShapeId>,
    /// For each shape, its type and the place in the sources that led to it.
    origins: Vec<(TypeId, Option<Location>)>,
    /// The shapes that are referred to but not yet filled in.
    pending: Vec<ShapeId>,
    current: Option<ShapeId>,
    faults: FxHashMap<ShapeId, Fault>,
}

impl Lowerer<'_> {
    /// Depth first, so that a type that expands without end shows it early even if it branches.
    fn lower_all(&mut self, root: Result) -> ShapeId {
        self.current = None;
        let first = self.origins.len();
        let root = self.shape_of(root);
        while let Some(next) = self.pending.pop() {
            let (id, location) = self.origins[next.index()];
            (self.current, self.checker.here) = (Some(next), location);
            let waiting = self.pending.len();
            match self.check_growth(next, first).and_then(|()| self.shape(id)) {
                Ok(shape) => self.graph[next].shape = shape,
                Err(fault) => {
                    self.faults.insert(next, fault);
                    if self.checker.is_limit(fault) {
                        self.faults.extend(self.pending.drain(..).map(|it| (it, fault)));
                    }
                }
            }
            self.pending.get_mut(waiting..).unwrap_or_default().reverse();
        }
        root
    }

    fn check_growth(&mut self, shape: ShapeId, first: usize) -> Result<()> {
        let type_of = |shape: ShapeId| self.origins[shape.index()].0;
        let types = &self.checker.types;
        if types.bulk(type_of(shape)) > EXPANDING {
            let mut bulk = u16::MAX;
            let ancestors = std::iter::successors(Some(shape), |&it| self.graph[it].parent).map(type_of);
            let lineage = self.checker.lineage(type_of(shape));
            let kin = ancestors.filter(|&it| lineage.is_some() && self.checker.lineage(it) == lineage);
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
        let id = match id.and_then(|id| self.checker.force(id)) {
            Ok(id) => id,
            Err(fault) => {
                let shape = self.add(Shape::Never, TypeId::NEVER);
                self.faults.insert(shape, fault);
                return shape;
            }
        };
        if let Some(&known) = self.ids.get(&id) {
            return known;
        }
        let shape = self.add(Shape::Never, id);
        self.graph[shape].name = self.checker.type_name(id);
        self.ids.insert(id, shape);
        self.pending.push(shape);
        shape
    }

    fn shapes_of(&mut self, ids: &[TypeId]) -> Vec<ShapeId> {
        ids.iter().map(|&id| self.shape_of(Ok(id))).collect()
    }

    fn shape(&mut self, id: TypeId) -> Result<Shape> {
        self.checker.spend(1)?;
        match self.checker.types.decoration(id) {
            // `@unchecked` is the only tag that rides along.
            Some(Decoration::Tags(..)) => return Ok(Shape::Unknown),
            Some(Decoration::Union(members)) => return self.union(members),
            Some(Decoration::Intersection(parts)) => {
                let checked: Vec<TypeId> = parts.iter().map(|&part| self.checked_part(part)).collect::<Result<_>>()?;
                let rest = self.checker.intersection(&checked)?;
                return self.shape(rest);
            }
            Some(Decoration::Unreduced(_) | Decoration::Opaque(_)) | None => {}
        }
        let id = self.checker.reduced(self.checker.types.plain(id))?;
        match self.checker.get(id) {
            Type::Union(members) => self.union(members),
            Type::Intersection(parts) => self.intersection(id, parts),
            other if other.is_object() => self.object(id, &[id]),
            _ => self.leaf(id),
        }
    }

    /// What remains to be checked of a part of an intersection.
    fn checked_part(&mut self, part: TypeId) -> Result {
        match self.checker.types.decoration(part) {
            Some(Decoration::Intersection(parts)) => {
                let checked: Vec<TypeId> = parts.iter().map(|&part| self.checked_part(part)).collect::<Result<_>>()?;
                self.checker.intersection(&checked)
            }
            Some(Decoration::Unreduced(_) | Decoration::Opaque(_)) | None => Ok(self.checker.types.plain(part)),
            Some(_) => Ok(TypeId::UNKNOWN),
        }
    }

    fn union(&mut self, members: &[TypeId]) -> Result<Shape> {
        if members.iter().any(|&it| {
            matches!(self.checker.types.decoration(it), Some(Decoration::Tags(..)))
                || matches!(it, TypeId::ANY | TypeId::UNKNOWN)
        }) {
            return Ok(Shape::Unknown);
        }
        // `Named | null` shares the check of the named union, which the compiler has flattened into it.
        let (nullish, others): (Vec<TypeId>, Vec<TypeId>) =
            members.iter().partition(|it| matches!(**it, TypeId::NULL | TypeId::UNDEFINED | TypeId::MISSING));
        if !nullish.is_empty() && others.len() > 1 {
            let rest = self.checker.union(&others)?;
            if self.checker.named_by(rest).is_some() {
                return Ok(Shape::Union(self.shapes_of(&[&[rest], &nullish[..]].concat())));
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
        Ok(Shape::Union(self.shapes_of(&merged.collect::<Vec<_>>())))
    }

    /// The first fault that a request reaches, with the way there.
    fn error_for(&mut self, root: ShapeId, request: &Request) -> Option<Diagnostic> {
        let mut came_from: FxHashMap<ShapeId, Option<(ShapeId, Step)>> = FxHashMap::from_iter([(root, None)]);
        let mut queue = VecDeque::from_iter((!self.faults.is_empty()).then_some(root));
        let (end, fault) = loop {
            let next = queue.pop_front()?;
            if let Some(&fault) = self.faults.get(&next) {
                break (next, fault);
            }
            for (step, child) in self.graph.shape(next).children() {
                came_from.entry(child).or_insert_with(|| {
                    queue.push_back(child);
                    Some((next, step))
                });
            }
        };
        let mut steps: Vec<(ShapeId, Step)> =
            std::iter::successors(came_from[&end], |(parent, _)| came_from[parent]).collect();
        steps.reverse();
        let mut error = self.checker.diagnostic(fault).clone();
        error.message = format!(
            "{} (needed for `{}`: {})",
            error.message,
            request.function,
            naming::chain(&self.graph, &request.type_name, &steps)
        );
        let program = self.checker.program;
        Some(match error.place {
            Some(_) => error.related("asked for here", request.place.clone()),
            None => error.at(request.place.clone()).related(
                "declared here",
                program.location_of(request.symbol, Meaning::Type).map(|it| program.place(it)),
            ),
        })
    }
}
