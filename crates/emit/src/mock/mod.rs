//! The back end for `mock`: the recipes of `bagsakan_mock` as calls of the helpers in `runtime/mock/`.

mod containers;
mod leaves;
mod overrides;

use bagsakan_mock::{Count, Recipe, Recipes, usual_mask};
use bagsakan_shape::{Codec, Function, Graph, Kind, Mode, Plan, Shape, ShapeId};
use rustc_hash::FxHashSet;

use crate::js::{self, Expr, UNDEFINED, VALUE, array, arrow, json, name, number, string};
use crate::role::Role;
use crate::writer::Writer;

/// A union with more members than this gets a function.
const MAX_INLINE_MEMBERS: usize = 4;
/// What a decoder of any text is offered, beside words.
const LIKELY_FORMATS: [&str; 12] =
    ["numeric", "date-time", "date", "time", "duration", "uuid", "object-id", "ulid", "url", "email", "semver", "ipv4"];

/// An expression that reads `value` as a shape's data.
pub(crate) type Read = fn(&mut Writer, ShapeId, Mode) -> Expr;

pub(crate) struct Mocks<'g> {
    recipes: Recipes<'g>,
    /// The shapes that a requested value may be as a whole, whose functions so take the overrides.
    wholes: FxHashSet<ShapeId>,
    read: Read,
}

/// Where a recipe stands.
#[derive(Clone, Copy)]
struct Spot<'p> {
    /// For messages: `Order.lines`.
    place: &'p str,
    /// Whether it makes the value that the overrides are for.
    is_whole: bool,
}

impl Spot<'_> {
    fn inside(self) -> Self {
        Self { is_whole: false, ..self }
    }

    fn given(self) -> Option<Expr> {
        self.is_whole.then(|| name("given"))
    }
}

/// A function that gives a value.
fn lazily(value: Expr) -> Expr {
    match value {
        Expr::Call(function, arguments) if arguments.is_empty() && matches!(*function, Expr::Name(_)) => {
            (*function).clone()
        }
        other => arrow(None, other),
    }
}

/// The arguments `least` and `most`, as far as they say anything.
fn limits(Count { least, most }: Count) -> Vec<Expr> {
    (least > 0 || most.is_some()).then_some(least).into_iter().chain(most).map(number).collect()
}

/// The name of a shape's type; or else that of the one that it stands in, and the keys from there.
fn place_of(graph: &Graph, id: ShapeId) -> String {
    match (&graph[id].name, graph[id].parent) {
        (Some(name), _) => name.written.clone(),
        (None, None) => "the value".into(),
        (None, Some(parent)) => {
            let properties = graph.object(parent).into_iter().flat_map(|it| &it.properties);
            let key = properties.filter(|it| it.shape == id).find_map(|it| it.key.text());
            place_of(graph, parent) + &key.map_or(String::new(), |it| format!(".{it}"))
        }
    }
}

impl<'g> Mocks<'g> {
    pub fn new(plan: &'g Plan, read: Read) -> Self {
        let roots = || plan.functions.iter().filter(|it| it.kind == Kind::Mock).map(|it| it.shape);
        let recipes = Recipes::new(&plan.graph, roots());
        Self { wholes: overrides::wholes(&recipes, roots()), recipes, read }
    }

    /// `signature` is the function's type, as the file spells it.
    pub fn exported(&self, w: &mut Writer, function: &Function, signature: &str) -> String {
        let overrides = match self.wholes.contains(&function.shape) {
            true => format!("{}<{signature}>", w.runtime("MockOverrides")),
            false => "undefined".into(),
        };
        let parameters = vec![("overrides?".into(), overrides), ("options?".into(), w.runtime("MockOptions").into())];
        let (own_name, result) = (function.name.clone(), signature.to_owned());
        w.function(js::Function { is_exported: true, name: own_name, parameters, result, body: Vec::new() }, |w| {
            let make = w.helper(Role::Mock, function.shape);
            let value = w.call("madeUp", [make, name("overrides"), name("options")]);
            w.give(value);
        })
    }

    pub fn define(&self, w: &mut Writer, id: ShapeId, function_name: String) {
        let spot = Spot { place: &place_of(w.graph, id), is_whole: self.wholes.contains(&id) };
        let parameters = Vec::from_iter(spot.is_whole.then(|| ("given".into(), "object = {}".into())));
        w.define(function_name, parameters, "unknown", |w| {
            let is_inlined = |inner| !matches!(self.recipes.of(id), Recipe::Shape(_)) && w.recursion.is_gate(inner);
            if w.recursion.is_gate(id) || matches!(w.graph.shape(id), Shape::Constrained(it) if is_inlined(it.inner)) {
                let count = w.call("countEntry", []);
                w.run(count);
            }
            let value = self.value(w, self.recipes.of(id), spot);
            w.give(value);
        });
    }

    fn has_function(&self, w: &Writer, id: ShapeId) -> bool {
        let is_large = match self.recipes.of(id) {
            Recipe::OneOf(members) => members.len() > MAX_INLINE_MEMBERS,
            Recipe::Masks(masks, _) => masks.len() > 1,
            Recipe::Object(_) | Recipe::Extended { .. } | Recipe::Decoded(..) | Recipe::Tuple(..) => true,
            _ => w.graph.object(id).is_some(),
        };
        is_large || w.graph[id].name.is_some() || w.recursion.reaches_gate(id)
    }

    fn maker(&self, w: &mut Writer, recipe: &Recipe<'g>, spot: Spot) -> Expr {
        lazily(self.value(w, recipe, spot))
    }

    fn value(&self, w: &mut Writer, recipe: &Recipe<'g>, spot: Spot) -> Expr {
        match recipe {
            Recipe::Shape(id) if self.has_function(w, *id) => {
                w.helper(Role::Mock, *id).call(spot.given().filter(|_| self.wholes.contains(id)))
            }
            Recipe::Shape(id) => self.value(w, self.recipes.of(*id), spot),
            Recipe::OneOf(members) => self.one_of(w, members, spot),
            Recipe::Object(object) => self.object(w, object, spot),
            Recipe::Items(items) => self.items(w, items, spot.inside()),
            Recipe::Tuple(items, least) => self.tuple(w, items, *least, spot.inside()),
            Recipe::Spread(lists) => self.spread(w, lists, spot.inside()),
            Recipe::Joined(parts) => {
                array(parts.iter().map(|it| self.value(w, it, spot.inside()))).method("join", [string("")])
            }
            Recipe::Built(class, method, arguments) => {
                let arguments: Vec<Expr> = arguments.iter().map(|it| self.value(w, it, spot.inside())).collect();
                leaves::built(w, class, *method, arguments)
            }
            Recipe::Extended { base, class, keys, shape } => {
                let arguments = [self.value(w, base, spot.inside()), self.value(w, keys, spot), w.predicate(*shape)];
                let class = class.map(|it| w.refer(it));
                w.call("madeExtended", arguments.into_iter().chain(class))
            }
            Recipe::Sifted(inner, id) => {
                let refinements =
                    if let Shape::Constrained(it) = w.graph.shape(*id) { &it.refinements[..] } else { &[] };
                let tags: Vec<String> = refinements.iter().map(|it| format!("@refine {}", it.name)).collect();
                let judge = if tags.is_empty() { "its type".into() } else { tags.join(" and ") };
                let arguments = [self.maker(w, inner, spot), w.predicate(*id), string(spot.place), string(&judge)];
                w.call("madeToFit", arguments)
            }
            Recipe::Decoded(decoder, encoder, id) => self.decoded(w, decoder, *encoder, *id, spot.inside()),
            Recipe::Example(examples, id, otherwise) => {
                let read = match (self.read)(w, *id, Mode::Parse) {
                    Expr::Call(function, arguments) if arguments == [VALUE] => (*function).clone(),
                    other => arrow(Some("value"), other),
                };
                let is_usable = self.recipes.is_usable(otherwise);
                let otherwise = if is_usable { self.maker(w, otherwise, spot) } else { string(spot.place) };
                w.call("madeFromExamples", [array(examples.iter().map(|it| json(it))), read, otherwise])
            }
            leaf => leaves::value(w, leaf).unwrap_or(UNDEFINED),
        }
    }

    fn one_of(&self, w: &mut Writer, members: &[Recipe<'g>], spot: Spot) -> Expr {
        let (members, small) = self.recipes.smallest_first(members);
        let literal = |it: &&Recipe<'g>| match self.recipes.resolved(it) {
            Recipe::Literal(value) => Some(js::literal(value)),
            _ => None,
        };
        if let [only] = members[..] {
            return self.value(w, only, spot);
        } else if let Some(literals) = members.iter().map(literal).collect::<Option<Vec<_>>>() {
            return w.call("randomOf", [array(literals)]);
        }
        let small = (small < members.len()).then(|| number(small));
        if let Some(given) = spot.given() {
            let entry = |it: &&Recipe<'g>| {
                array([self.maker(w, it, spot)].into_iter().chain(overrides::keys(&self.recipes, it)))
            };
            let entries = array(members.iter().map(entry));
            return w.call("madeMemberFor", [given, entries].into_iter().chain(small));
        }
        let makers = array(members.iter().map(|it| self.maker(w, it, spot)));
        w.call("madeOneOf", [makers].into_iter().chain(small))
    }

    fn decoded(&self, w: &mut Writer, decoder: &Codec, encoder: Option<&Codec>, id: ShapeId, spot: Spot) -> Expr {
        let mut data = Recipe::Shape(decoder.data);
        if let Recipe::Words(Count { least: 0, most: None }) = self.recipes.resolved(&data) {
            let likely = LIKELY_FORMATS.into_iter().filter_map(usual_mask);
            let others = ["[1-9][0-9]{2}", "[a-z]{6}", "[A-Z]{3}", "2024-0[1-9]-1[0-9]T1[0-9]:30:00"].map(String::from);
            data = Recipe::Masks(likely.chain(others).collect(), usize::MAX);
        }
        let functions = array([decoder].into_iter().chain(encoder).map(|it| w.refer(&it.function)));
        let arguments = [self.maker(w, &data, spot), functions, w.predicate(id), string(spot.place)];
        w.call("madeByDecoder", arguments)
    }
}
