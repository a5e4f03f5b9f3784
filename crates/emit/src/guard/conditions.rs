//! A shape as one condition, and when it is better written out as statements.

use bagsakan_shape::{Contents, Instance, Literal, Primitive, Shape, ShapeId, TextRule};

use crate::code::Test;
use crate::names::Usage;
use crate::quote::{is_plain_name, literal};
use crate::writer::{Body, Writer};

/// A union with more members than this gets a function.
const MAX_INLINE_MEMBERS: usize = 5;
const MAX_INLINE_ELEMENTS: usize = 4;
const MAX_INLINE_NESTING: usize = 3;
/// `JSON.parse` interns strings up to this length, so that comparing them costs less than a branch.
const MAX_INTERNED: usize = 10;

impl Writer<'_> {
    pub fn takes_anything(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Union(members) => {
                *self.open[id.index()].get_or_init(|| members.iter().any(|&member| self.takes_anything(member)))
            }
            Shape::Constrained(it) => it.rules.is_empty() && it.refinements.is_empty() && self.takes_anything(it.inner),
            other => matches!(other, Shape::Unknown),
        }
    }

    /// Whether a shape is checked by a function or by statements, not by a plain condition.
    pub fn is_compound(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Object(_) | Shape::List(_) | Shape::Text(TextRule::Template { .. } | TextRule::Cased { .. }) => true,
            Shape::Instance(instance) => matches!(instance.contents, Contents::Items(_) | Contents::Entries(..)),
            Shape::All(_) | Shape::Constrained(_) => self.graph[id].name.is_some(),
            Shape::Union(_) if self.takes_anything(id) => false,
            Shape::Union(members) => {
                let objects = members.iter().filter(|&&it| self.graph.object(it).is_some()).count();
                self.graph[id].name.is_some() || members.len() > MAX_INLINE_MEMBERS || objects > 1
            }
            _ => false,
        }
    }

    /// Whether a container's checks are written where it is used. One with a name never is.
    pub fn is_inlined(&self, id: ShapeId, body: &Body) -> bool {
        let is_small = match self.graph.shape(id) {
            Shape::Object(object) => {
                self.references[id.index()] == 1 && object.properties.len() <= super::MAX_CHECKS / 10
            }
            // V8 does not inline a function into itself, but does unroll two that call each other.
            Shape::List(list) if list.rest.is_some_and(|it| self.is_guard_of(it, body)) => false,
            Shape::List(list) => list.head.len() + list.tail.len() <= MAX_INLINE_ELEMENTS,
            _ => false,
        };
        is_small && self.graph[id].name.is_none() && !self.recursion.is_gate(id) && body.nesting < MAX_INLINE_NESTING
    }

    pub fn test(&mut self, id: ShapeId, place: &str, depth: &str) -> Test {
        if !self.is_compound(id) {
            return self.spelled_out(id, place, depth);
        }
        let helper = self.guard(id);
        if self.recursion.reaches_gate(id) {
            Test::call(&helper, &format!("{place}, {depth}"))
        } else {
            Test::call(&helper, place)
        }
    }

    pub fn spelled_out(&mut self, id: ShapeId, place: &str, depth: &str) -> Test {
        let mut by_helper = |helper: &str| Test::call(self.runtime.name(helper), place);
        match self.graph.shape(id) {
            Shape::Unknown => by_helper("anything"),
            Shape::Never => by_helper("nothing"),
            Shape::Text(TextRule::Number) => by_helper("number-text"),
            Shape::Text(TextRule::BigInt) => by_helper("bigint-text"),
            Shape::Present => Test::all([!Test::equal(place, "null"), !Test::equal(place, "undefined")]),
            Shape::NonPrimitive => non_primitive(place),
            Shape::Primitive(Primitive::FiniteNumber) => Test::call("Number.isFinite", place),
            Shape::Primitive(Primitive::String) => Test::type_of(place, "string"),
            Shape::Primitive(Primitive::Number) => Test::type_of(place, "number"),
            Shape::Primitive(Primitive::Boolean) => Test::type_of(place, "boolean"),
            Shape::Primitive(Primitive::BigInt) => Test::type_of(place, "bigint"),
            Shape::Primitive(Primitive::Symbol) => Test::type_of(place, "symbol"),
            Shape::Primitive(Primitive::Function) => Test::type_of(place, "function"),
            Shape::Literal(Literal::Number(text)) if text == "NaN" => Test::call("Number.isNaN", place),
            Shape::Literal(value) => Test::equal(place, literal(value)),
            Shape::Symbol(binding) => {
                let is_symbol = binding.may_be_missing.then(|| Test::type_of(place, "symbol"));
                Test::all(is_symbol.into_iter().chain([Test::equal(place, self.names.refer(binding, Usage::Value))]))
            }
            Shape::BufferView => Test::call("ArrayBuffer.isView", place),
            Shape::Instance(Instance { contents: Contents::ValidDate, .. }) => {
                Test::all([self.kind_test(id, place), !Test::call("Number.isNaN", &format!("{place}.getTime()"))])
            }
            Shape::Instance(_) | Shape::Object(_) | Shape::List(_) | Shape::Text(_) => self.kind_test(id, place),
            Shape::Union(members) => self.any_of(members, place, depth),
            Shape::Constrained(constrained) => self.constrained(id, constrained, place, depth),
            Shape::All(parts) => Test::all(parts.iter().map(|&part| self.test(part, place, depth))),
        }
    }

    /// The plain conditions go first, as they are the cheapest.
    pub fn any_of(&mut self, members: &[ShapeId], place: &str, depth: &str) -> Test {
        let mut members: Vec<ShapeId> =
            members.iter().copied().filter(|&it| !matches!(self.graph.shape(it), Shape::Never)).collect();
        members.sort_by_key(|&member| self.is_compound(member));
        if members.is_empty() {
            return Test::call(self.runtime.name("nothing"), place);
        }
        Test::any(members.into_iter().map(|member| self.test(member, place, depth)))
    }

    /// A test without branches for a union of a few short strings, which pays in a loop over mixed data.
    pub(super) fn one_of_words(&mut self, id: ShapeId, place: &str, hint: &str, body: &mut Body) -> Option<Test> {
        let Shape::Union(members) = self.graph.shape(id) else { return None };
        let is_word = |&id: &ShapeId| matches!(self.graph.shape(id), Shape::Literal(Literal::String(it)) if it.len() <= MAX_INTERNED);
        if !(3..=4).contains(&members.len()) || !members.iter().all(is_word) {
            return None;
        }
        let place = self.hold(place, hint, body);
        let tests: Vec<String> = members.iter().map(|&word| self.test(word, &place, "").text()).collect();
        Some(Test::call(self.runtime.name("any-holds"), &tests.join(", ")))
    }

    /// Whether a value is the right kind of container, whatever it holds.
    pub fn kind_test(&mut self, id: ShapeId, place: &str) -> Test {
        match self.graph.shape(id) {
            Shape::List(_) => Test::call("Array.isArray", place),
            Shape::Object(object) if object.is_addition => non_primitive(place),
            Shape::Object(object) if object.is_dictionary => {
                Test::all([plain_object(place), Test::call(self.runtime.name("dictionary"), place)])
            }
            Shape::Instance(instance) => {
                let class = self.names.refer(&instance.class, Usage::Value);
                let exists = (instance.may_be_missing || instance.class.may_be_missing)
                    .then(|| !Test::type_of(&self.names.refer_to_root(&instance.class), "undefined"));
                Test::all(exists.into_iter().chain([Test::Operation(format!("{place} instanceof {class}"), true)]))
            }
            Shape::Text(_) => Test::type_of(place, "string"),
            _ => plain_object(place),
        }
    }

    /// Whether the objects that fit are likely to share one hidden class, which V8 then checks once for all reads.
    pub fn has_one_layout(&self, id: ShapeId) -> bool {
        matches!(self.graph.shape(id), Shape::Object(it)
            if !it.is_addition && it.class.is_none() && it.indexes.is_empty() && !it.properties.is_empty()
                && it.properties.iter().all(|it| !it.optional))
    }

    /// [`Self::kind_test`] for a value whose members are read next. With one layout, `constructor` costs nothing.
    pub fn container_test(&mut self, id: ShapeId, place: &str) -> Test {
        if !self.has_one_layout(id) {
            return self.kind_test(id, place);
        }
        let is_plain = Test::equal(format!("{place}?.constructor"), "Object");
        Test::any([is_plain, Test::call(self.runtime.name("counts-as-object"), place)])
    }

    /// Writes statements that return false unless the value at `place` fits. `hint` names it if it is read twice.
    pub(super) fn check(&mut self, id: ShapeId, place: &str, hint: &str, body: &mut Body) {
        if self.takes_anything(id) {
            return;
        }
        let is_inlined = self.is_inlined(id, body);
        let place = &if self.reads_once(id, body) { place.to_owned() } else { self.hold(place, hint, body) };
        if is_inlined {
            let kind = self.container_test(id, place);
            body.code.require(kind);
            body.nesting += 1;
            self.contents(id, place, body);
            body.nesting -= 1;
            return;
        }
        // A line for the type, and one for each rule.
        if matches!(self.graph.shape(id), Shape::Constrained(_)) && !self.is_compound(id) {
            return self.test(id, place, body.depth).into_parts().into_iter().for_each(|test| body.code.require(test));
        }
        // In `T[] | null`, the container is written out if the rest does not fit.
        if let Shape::Union(members) = self.graph.shape(id)
            && !self.is_compound(id)
            && let (inner, others) = members.iter().partition::<Vec<ShapeId>, _>(|&&it| self.is_compound(it))
            && let ([inner], [_, ..]) = (&inner[..], &others[..])
            && self.is_inlined(*inner, body)
        {
            let fits_others = self.any_of(&others, place, body.depth);
            body.code.open_if(&!fits_others);
            return self.in_block(body, &[], |this, body| this.check(*inner, place, hint, body));
        }
        let test = self.test(id, place, body.depth);
        body.code.require(test);
    }

    /// Whether a shape's check is one condition that mentions the value once.
    pub(super) fn reads_once(&self, id: ShapeId, body: &Body) -> bool {
        match self.graph.shape(id) {
            _ if self.is_compound(id) => !self.is_inlined(id, body),
            Shape::Instance(instance) => instance.contents == Contents::Unchecked,
            other => !matches!(
                other,
                Shape::Present | Shape::NonPrimitive | Shape::Union(_) | Shape::All(_) | Shape::Constrained(_)
            ),
        }
    }

    /// Puts what `place` reads into a variable, unless it is one.
    pub fn hold(&self, place: &str, hint: &str, body: &mut Body) -> String {
        if is_plain_name(place) {
            return place.to_owned();
        }
        let name = self.local(body, hint);
        body.code.line(&["const ", &name, " = ", place]);
        name
    }
}

pub(crate) fn plain_object(place: &str) -> Test {
    Test::all([Test::type_of(place, "object"), !Test::equal(place, "null"), !Test::call("Array.isArray", place)])
}

/// The members by the kinds of value that they take. Plain objects go last, as instances look like them.
pub(crate) fn group_by_kind(members: impl IntoIterator<Item = (ShapeId, Vec<Test>)>) -> Vec<(Test, Vec<ShapeId>)> {
    let mut groups: Vec<(Test, Vec<ShapeId>)> = Vec::new();
    for (member, test) in members.into_iter().flat_map(|(id, tests)| tests.into_iter().map(move |test| (id, test))) {
        match groups.iter_mut().find(|(known, _)| *known == test) {
            Some((_, group)) => group.extend((group.last() != Some(&member)).then_some(member)),
            None => groups.push((test, vec![member])),
        }
    }
    groups.sort_by_key(|(test, _)| *test == plain_object("value"));
    groups
}

fn non_primitive(place: &str) -> Test {
    Test::any([
        Test::all([Test::type_of(place, "object"), !Test::equal(place, "null")]),
        Test::type_of(place, "function"),
    ])
}
