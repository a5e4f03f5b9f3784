//! Follows a path in the data through the shapes: what the types say of the value at its end.

use bagsakan_data::{Kind, NodeId, Step, Tree};
use bagsakan_shape::{Contents, Graph, Instance, Literal, Object, Property, Shape, ShapeId};

use super::checks::Check;
use super::data_path::Selector;

#[derive(Clone, Copy)]
enum Target<'c> {
    Shape(ShapeId),
    /// An entry of a Map that is written as `[key, value]`.
    Pair(ShapeId, ShapeId),
    /// On the way to the values that `--at` selects, with the steps that are left.
    Toward(&'c [Selector], ShapeId),
}

/// All that a value may have to be. In a union, that is the members that the data most likely meant.
pub struct Reach<'c> {
    graph: &'c Graph,
    targets: Vec<Target<'c>>,
    /// The declarations of the key that led here.
    pub declared: Vec<&'c Property>,
}

impl<'c> Reach<'c> {
    /// At the top of a document.
    pub fn new(graph: &'c Graph, checks: &'c [Check]) -> Self {
        let mut reach = Self { graph, targets: Vec::new(), declared: Vec::new() };
        checks.iter().for_each(|check| reach.add_toward(check.at.selectors(), check.shape));
        reach
    }

    /// None of them is a union, an intersection or constrained.
    pub fn shapes(&self) -> impl Iterator<Item = &'c Shape> {
        self.ids().map(|id| self.graph.shape(id))
    }

    fn ids(&self) -> impl Iterator<Item = ShapeId> {
        self.targets.iter().filter_map(|it| if let Target::Shape(id) = *it { Some(id) } else { None })
    }

    fn add(&mut self, id: ShapeId) {
        match self.graph.shape(id) {
            Shape::Union(parts) | Shape::All(parts) => parts.iter().for_each(|&part| self.add(part)),
            Shape::Constrained(constrained) => self.add(constrained.inner),
            _ if self.ids().any(|it| it == id) => {}
            _ => self.targets.push(Target::Shape(id)),
        }
    }

    fn add_toward(&mut self, selectors: &'c [Selector], id: ShapeId) {
        if selectors.is_empty() { self.add(id) } else { self.targets.push(Target::Toward(selectors, id)) }
    }

    /// One step further, which is taken in `value`.
    pub fn step(&self, tree: &Tree, value: Option<NodeId>, step: Step) -> Self {
        let mut next = Self { graph: self.graph, targets: Vec::new(), declared: Vec::new() };
        for &target in &self.targets {
            match (target, step) {
                (Target::Shape(id), _) => next.add_item(self.graph.shape(id), step),
                (Target::Pair(key, _), Step::Index(0) | Step::Key("key")) => next.add(key),
                (Target::Pair(_, value), _) => next.add(value),
                (Target::Toward([first, rest @ ..], id), _) if first.takes(step) => next.add_toward(rest, id),
                (Target::Toward(..), _) => {}
            }
        }
        let is_named = |property: &&Property| match step {
            Step::Key(key) => property.wire_key() == Some(key),
            Step::Index(index) => property.wire_key() == Some(&index.to_string()),
        };
        for object in self.best_fits(tree, value) {
            match object.properties.iter().find(is_named) {
                Some(property) => {
                    next.declared.push(property);
                    next.add(property.shape);
                }
                None => object.indexes.iter().for_each(|it| next.add(it.value)),
            }
        }
        next
    }

    /// What a step leads to in a list, a Set or a Map.
    fn add_item(&mut self, shape: &Shape, step: Step) {
        match (shape, step) {
            (Shape::List(list), Step::Index(index)) => match list.head.get(index) {
                Some(&item) => self.add(item),
                None => list.rest.iter().chain(&list.tail).for_each(|&item| self.add(item)),
            },
            (&Shape::Instance(Instance { contents, .. }), _) => match (contents, step) {
                (Contents::Items(item), Step::Index(_)) | (Contents::Entries(_, item), Step::Key(_)) => self.add(item),
                (Contents::Entries(key, value), Step::Index(_)) => self.targets.push(Target::Pair(key, value)),
                _ => {}
            },
            _ => {}
        }
    }

    /// The objects whose literals the value has, and then most of whose keys.
    fn best_fits(&self, tree: &Tree, value: Option<NodeId>) -> Vec<&'c Object> {
        let objects: Vec<&Object> = self.ids().filter_map(|id| self.graph.object(id)).collect();
        let Some(value) = value.filter(|_| objects.len() > 1) else { return objects };
        let fit = |object: &&Object| {
            let given = object.properties.iter();
            let given = given.filter_map(|it| Some((it.shape, tree.child(value, Step::Key(it.wire_key()?))?.1)));
            given.fold((0, 0), |(literals, keys), (id, node)| (literals + self.agreement(id, tree, node), keys + 1))
        };
        let fits: Vec<(i32, usize)> = objects.iter().map(fit).collect();
        let best = fits.iter().max();
        objects.into_iter().zip(&fits).filter(|(_, fit)| Some(*fit) == best).map(|(object, _)| object).collect()
    }

    /// 1 if a shape is made of literals and the value is one of them, -1 if it is none of them, and otherwise 0.
    fn agreement(&self, id: ShapeId, tree: &Tree, value: NodeId) -> i32 {
        let mut agreement = -1;
        for choice in self.graph.alternatives(id) {
            let Shape::Literal(literal) = self.graph.shape(choice) else { return 0 };
            let is_same = match (literal, tree.kind(value)) {
                (Literal::String(text), Kind::String) => text == tree.text(value),
                (Literal::Number(text), Kind::Integer | Kind::Float) => text.parse::<f64>() == tree.text(value).parse(),
                (Literal::Boolean(flag), Kind::Boolean(given)) => *flag == given,
                (literal, given) => *literal == Literal::Null && given == Kind::Null,
            };
            if is_same {
                agreement = 1;
            }
        }
        agreement
    }
}
