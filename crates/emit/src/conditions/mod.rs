//! A shape as one condition. Every back end takes its conditions from here, so there is one meaning of "valid".

mod containers;
mod rules;

use bagsakan_shape::{Contents, Instance, Literal, Primitive, Shape, ShapeId, Sort, TextRule};

pub(crate) use self::containers::{elements, length_test, rest_loop};
pub(crate) use self::rules::{is_kind, item_at};
use crate::body::is_comparable;
use crate::js::{Expr, NULL, UNDEFINED, VALUE, all, any, arrow, call, literal, name, number};
use crate::writer::Writer;

/// A union with more members than this gets a function.
const MAX_INLINE_MEMBERS: usize = 5;
/// In the bulk, a check that so many shapes make gets a function.
const MIN_COMMON_REFERENCES: u32 = 3;

impl Writer<'_> {
    /// Whether a value fits a shape, asked from outside any guard.
    pub fn fits(&mut self, id: ShapeId, place: &Expr) -> Expr {
        if !self.recursion.reaches_gate(id) {
            return self.test(id, place);
        }
        let guard = self.guard(id);
        self.call("walk", [guard, place.clone(), number(self.options.max_depth)])
    }

    /// [`Self::fits`] as a function.
    pub fn predicate(&mut self, id: ShapeId) -> Expr {
        match self.fits(id, &VALUE) {
            Expr::Call(function, arguments) if self.is_compound(id) && arguments == [VALUE] => (*function).clone(),
            test => arrow(Some("value"), test),
        }
    }

    /// Whether a shape is checked by a function or by statements, not by a plain condition.
    pub fn is_compound(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Object(_) | Shape::List(_) | Shape::Text(TextRule::Template { .. } | TextRule::Cased { .. }) => true,
            Shape::Instance(instance) => matches!(instance.contents, Contents::Items(_) | Contents::Entries(..)),
            Shape::All(_) | Shape::Constrained(_) => self.graph[id].name.is_some(),
            Shape::Union(_) if self.graph.takes_anything(id) => false,
            Shape::Union(members) => {
                self.graph[id].name.is_some()
                    || members.len() > MAX_INLINE_MEMBERS
                    || members.iter().filter(|&&it| self.graph.object(it).is_some()).count() > 1
            }
            _ => false,
        }
    }

    /// Whether the function in hand leaves a shape's check to that shape's guard.
    pub fn calls_guard(&self, id: ShapeId) -> bool {
        let is_common = || {
            matches!(self.graph.shape(id), Shape::Primitive(_) | Shape::Union(_))
                && self.references(id) >= MIN_COMMON_REFERENCES
        };
        self.is_compound(id) || (self.body.is_terse && is_common())
    }

    /// Whether a value fits a shape. One that can recurse is asked this way only inside a guard.
    pub fn test(&mut self, id: ShapeId, place: &Expr) -> Expr {
        if !self.calls_guard(id) {
            return self.spelled_out(id, place);
        }
        let depth = self.recursion.reaches_gate(id).then(|| self.depth());
        self.guard(id).call([place.clone()].into_iter().chain(depth))
    }

    /// The condition itself, and not a call of the shape's guard. Of a container, it tests only the kind.
    pub fn spelled_out(&mut self, id: ShapeId, place: &Expr) -> Expr {
        let only = || [place.clone()];
        match self.graph.shape(id) {
            Shape::Unknown => self.call("acceptAll", only()),
            Shape::Never => self.call("acceptNone", only()),
            Shape::Text(TextRule::Number) => self.call("readsAsNumber", only()),
            Shape::Text(TextRule::BigInt) => self.call("readsAsBigInt", only()),
            Shape::Text(TextRule::Uncovered(keys)) => !self.covers(*keys, place),
            Shape::Present => all([!place.is(NULL), !place.is(UNDEFINED)]),
            Shape::NonPrimitive => self.is_of_sort(Sort::NonPrimitive, place),
            Shape::Primitive(Primitive::FiniteNumber) => call("Number.isFinite", only()),
            Shape::Primitive(primitive) => place.has_type(primitive.type_name()),
            Shape::Literal(value) if !is_comparable(value) => call("Number.isNaN", only()),
            Shape::Literal(value) => place.is(literal(value)),
            Shape::Symbol(binding) => {
                let is_symbol = binding.may_be_missing.then(|| place.has_type("symbol"));
                all(is_symbol.into_iter().chain([place.is(self.refer(binding))]))
            }
            Shape::BufferView => call("ArrayBuffer.isView", only()),
            Shape::Instance(Instance { contents: Contents::ValidDate, .. }) => {
                all([self.kind_test(id, place), !call("Number.isNaN", [place.method("getTime", [])])])
            }
            Shape::Instance(_) | Shape::Object(_) | Shape::List(_) | Shape::Text(_) => self.kind_test(id, place),
            Shape::Union(members) => self.any_of(members, place),
            Shape::Constrained(constrained) => self.constrained(id, constrained, place),
            Shape::All(parts) => all(parts.iter().map(|&part| self.test(part, place))),
        }
    }

    /// The plain conditions go first, as they are the cheapest.
    pub fn any_of(&mut self, members: &[ShapeId], place: &Expr) -> Expr {
        let mut members: Vec<ShapeId> =
            members.iter().copied().filter(|&it| !matches!(self.graph.shape(it), Shape::Never)).collect();
        members.sort_by_key(|&member| self.is_compound(member));
        if members.is_empty() {
            return self.call("acceptNone", [place.clone()]);
        }
        any(members.into_iter().map(|member| self.test(member, place)))
    }

    pub fn is_of_sort(&mut self, sort: Sort, place: &Expr) -> Expr {
        match sort {
            Sort::TypeOf(type_name) => place.has_type(type_name),
            Sort::Array => is_array(place),
            Sort::Object => is_plain_object(place),
            Sort::NonPrimitive => any([all([place.has_type("object"), !place.is(NULL)]), place.has_type("function")]),
            Sort::Instance { class, may_be_missing } => {
                let exists = may_be_missing.then(|| !name(&self.names.refer_to_root(class)).has_type("undefined"));
                all(exists.into_iter().chain([place.instance_of(self.refer(class))]))
            }
            Sort::Fitting(id) => self.spelled_out(id, place),
        }
    }

    /// Some members as the literals that can be compared with, and the others.
    pub fn literals_among(&self, members: &[ShapeId]) -> (Vec<Expr>, Vec<ShapeId>) {
        let (mut values, mut others) =
            (indexmap::IndexSet::<&Literal, rustc_hash::FxBuildHasher>::default(), Vec::new());
        for &id in members {
            match self.graph.shape(id) {
                Shape::Literal(value) if is_comparable(value) => _ = values.insert(value),
                Shape::Never => {}
                _ => others.push(id),
            }
        }
        (values.into_iter().map(literal).collect(), others)
    }
}

pub(crate) fn is_array(place: &Expr) -> Expr {
    call("Array.isArray", [place.clone()])
}

pub(crate) fn is_plain_object(place: &Expr) -> Expr {
    all([place.has_type("object"), !place.is(NULL), !is_array(place)])
}
