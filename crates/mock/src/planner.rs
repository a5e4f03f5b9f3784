//! From a shape, and the rules that stand around it, to its recipe.

use bagsakan_shape::{
    Annotations, Binding, Constrained, Contents, Graph, Instance, List, Literal, Measure, Primitive, Rule, Shape,
    ShapeId, TextRule, ValueKind,
};
use serde_json::{Value, json};

use crate::recipe::{Count, Distinct, Items, Obstacle, Recipe};
use crate::text::{self, Texts};
use crate::{builtins, numbers};

/// A list or a text that must be longer than this is no help in a test.
const MAX_LEAST: usize = 1_000_000;

pub(crate) struct Planner<'g> {
    pub graph: &'g Graph,
    texts: Texts,
}

/// What the shapes around one ask of it.
#[derive(Clone, Default)]
pub(crate) struct Demands<'g> {
    rules: Vec<&'g (ValueKind, Rule)>,
    /// Whether it may not be `undefined`.
    is_defined: bool,
    is_day: bool,
}

impl<'g> Demands<'g> {
    pub fn on(&self, kind: ValueKind) -> Vec<&'g Rule> {
        self.rules.iter().filter(|it| it.0 == kind).map(|it| &it.1).collect()
    }

    pub fn count(&self, kind: ValueKind) -> Count {
        let limits = |is_least: bool| {
            self.on(kind).into_iter().filter_map(move |rule| match rule {
                Rule::Count(it) if it.is_least == is_least => Some(usize::try_from(it.limit).unwrap_or(usize::MAX)),
                _ => None,
            })
        };
        Count { least: limits(true).max().unwrap_or(0), most: limits(false).min() }
    }

    pub fn unmet(&self, kind: ValueKind) -> Recipe<'g> {
        Recipe::Impossible(Obstacle::Rules(tags(&self.on(kind))))
    }

    fn distinct(&self, kind: ValueKind) -> Vec<Distinct<'g>> {
        let of = |rule: &'g Rule| {
            if let Rule::UniqueItems(key) = rule { Some(Distinct::Deeply(key.as_deref())) } else { None }
        };
        self.on(kind).into_iter().filter_map(of).collect()
    }
}

pub(crate) fn tags(rules: &[&Rule]) -> String {
    let tags: Vec<String> = rules.iter().map(|it| format!("@{} {}", it.tag(), it.text()).trim_end().into()).collect();
    tags.join(" ")
}

pub(crate) fn sifted_if(is_needed: bool, recipe: Recipe, id: ShapeId) -> Recipe {
    match recipe {
        Recipe::Sifted(inner, _) if is_needed => Recipe::Sifted(inner, id),
        _ if is_needed => Recipe::Sifted(Box::new(recipe), id),
        _ => recipe,
    }
}

impl<'g> Planner<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let least_of = |id| {
            let Shape::Constrained(it) = graph.shape(id) else { return None };
            let least = |(_, rule): &(ValueKind, Rule)| match rule {
                Rule::Count(it) if it.is_least && it.measure != Measure::Length => usize::try_from(it.limit).ok(),
                _ => None,
            };
            it.rules.iter().filter_map(least).max()
        };
        Self { graph, texts: Texts::new(graph.ids().filter_map(least_of).max().unwrap_or(0)) }
    }

    pub fn of_shape(&mut self, id: ShapeId) -> Recipe<'g> {
        let recipe = self.spelled_out(id, &Demands::default(), id);
        self.with_examples(self.graph[id].name.as_ref().map(|it| &it.annotations), id, recipe)
    }

    pub fn with_examples(&self, annotations: Option<&'g Annotations>, id: ShapeId, recipe: Recipe<'g>) -> Recipe<'g> {
        let examples = annotations.map(|it| self.graph.examples(it, id)).unwrap_or_default();
        if examples.is_empty() { recipe } else { Recipe::Example(examples, id, Box::new(recipe)) }
    }

    /// A recipe for any value but `undefined`.
    pub fn defined(&mut self, id: ShapeId) -> Recipe<'g> {
        self.under(id, &Demands { is_defined: true, ..Demands::default() }, id)
    }

    /// `whole` is the outermost shape, whose guard knows all the demands.
    fn under(&mut self, id: ShapeId, demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        let is_defined = !demands.is_defined || self.graph.verdict_on_undefined(id) == Some(false);
        if demands.rules.is_empty() && !demands.is_day && is_defined {
            return Recipe::Shape(id);
        }
        let recipe = self.spelled_out(id, demands, whole);
        self.with_examples(self.graph[id].name.as_ref().map(|it| &it.annotations), whole, recipe)
    }

    fn spelled_out(&mut self, id: ShapeId, demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        match self.graph.shape(id) {
            Shape::Never => Recipe::Impossible(Obstacle::NoValue),
            Shape::Unknown | Shape::Present | Shape::Primitive(Primitive::String) => self.text(&[], demands, whole),
            Shape::Text(_) => self.text(&[id], demands, whole),
            Shape::NonPrimitive => sifted_if(!demands.rules.is_empty(), Recipe::Json(json!({})), whole),
            Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) => number(demands, ValueKind::Number, whole),
            Shape::Primitive(Primitive::BigInt) => {
                numbers::bigint(&demands.on(ValueKind::BigInt)).unwrap_or_else(|| demands.unmet(ValueKind::BigInt))
            }
            Shape::Primitive(Primitive::Boolean) => Recipe::Boolean,
            Shape::Primitive(Primitive::Symbol) => Recipe::Symbol(None),
            Shape::Primitive(Primitive::Function) => Recipe::Function,
            Shape::Symbol(binding) => Recipe::Symbol(Some(binding)),
            Shape::Literal(value) if allows(demands, value) => Recipe::Literal(value),
            Shape::Literal(_) => Recipe::Impossible(Obstacle::NoValue),
            Shape::BufferView => builtins::bytes(),
            Shape::List(list) => self.list(list, demands, whole),
            Shape::Instance(instance) => self.instance(instance, demands, whole),
            Shape::Object(object) if object.class.is_none() => self.object(object, demands, whole),
            Shape::Object(_) => self.intersection(id, &[id], demands, whole),
            Shape::All(parts) => self.intersection(id, parts, demands, whole),
            Shape::Union(members) => Recipe::OneOf(members.iter().map(|&it| self.under(it, demands, whole)).collect()),
            Shape::Constrained(constrained) => self.constrained(id, constrained, demands, whole),
        }
    }

    fn constrained(&mut self, id: ShapeId, own: &'g Constrained, outer: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        if let Some(decoder) = &own.hooks.decoder {
            return Recipe::Decoded(
                decoder,
                own.hooks.encoder.as_ref(),
                if outer.rules.is_empty() { id } else { whole },
            );
        }
        let whole = if outer.rules.is_empty() { id } else { whole };
        let demands = Demands {
            rules: outer.rules.iter().copied().chain(&own.rules).collect(),
            is_day: outer.is_day || own.hooks.date_format == Some("date"),
            ..*outer
        };
        let recipe = self.under(own.inner, &demands, whole);
        let literals: Option<Vec<&Literal>> = (self.graph.main_members(own.inner).into_iter())
            .map(|it| if let Shape::Literal(value) = self.graph.shape(it) { Some(value) } else { None })
            .collect();
        if literals.is_some_and(|all| !all.is_empty() && !all.iter().any(|it| allows(&demands, it))) {
            return Recipe::Impossible(Obstacle::Rules(tags(&Vec::from_iter(demands.rules.iter().map(|it| &it.1)))));
        }
        // The test of a format is in the generated code alone.
        let is_word = |&it: &ShapeId| matches!(self.graph.shape(it), Shape::Literal(Literal::String(_)));
        let is_untested = own.rules.iter().any(|it| matches!(it, (ValueKind::String, Rule::Format(_))))
            && self.graph.alternatives(own.inner).iter().any(is_word);
        sifted_if(is_untested || !own.refinements.is_empty(), recipe, id)
    }

    /// `shapes` are the templates and casings that it must fit.
    fn text(&mut self, shapes: &[ShapeId], demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        let (graph, rules, length) = (self.graph, demands.on(ValueKind::String), demands.count(ValueKind::String));
        if !demands.on(ValueKind::Numeral).is_empty() {
            return Recipe::Joined(vec![number(demands, ValueKind::Numeral, whole)]);
        } else if !length.is_possible() || length.least > MAX_LEAST {
            return demands.unmet(ValueKind::String);
        }
        let (regular, others): (Vec<ShapeId>, Vec<ShapeId>) =
            shapes.iter().partition(|&&it| text::is_regular(graph, it));
        let recipe = match others.first().map(|&it| graph.shape(it)) {
            Some(Shape::Text(TextRule::Template { texts, holes })) => {
                let fixed = texts.iter().map(|it| Recipe::Json(Value::from(it.as_str())));
                let holes = holes.iter().map(|&it| Some(Recipe::Shape(it))).chain([None]);
                Recipe::Joined(fixed.zip(holes).flat_map(|(text, hole)| [text].into_iter().chain(hole)).collect())
            }
            Some(Shape::Text(TextRule::Cased { inner, .. })) => Recipe::Shape(*inner),
            Some(Shape::Literal(value)) => Recipe::Literal(value),
            _ if regular.is_empty() && rules.iter().all(|it| matches!(it, Rule::Count(_))) => Recipe::Words(length),
            _ => match self.texts.masks(graph, &regular, &rules, length) {
                Some(masks) => Recipe::Masks(masks.patterns, masks.variety),
                None if rules.is_empty() => Recipe::Impossible(Obstacle::NoValue),
                None => demands.unmet(ValueKind::String),
            },
        };
        sifted_if(!others.is_empty(), recipe, whole)
    }

    fn list(&mut self, list: &'g List, demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        let (count, distinct) = (demands.count(ValueKind::Array), demands.distinct(ValueKind::Array));
        let least = count.least.max(list.min_length);
        let most = count.most.into_iter().chain(self.graph.max_length(list)).min();
        if !(Count { least, most }).is_possible() || least > MAX_LEAST {
            return demands.unmet(ValueKind::Array);
        }
        let recipes = |ids: &[ShapeId]| ids.iter().map(|&it| Recipe::Shape(it)).collect::<Vec<_>>();
        let fixed = list.head.len() + list.tail.len();
        let recipe = match self.graph.rest_of(list).filter(|_| most.is_none_or(|most| most > fixed)) {
            Some(rest) => {
                let count = Count { least: least.saturating_sub(fixed), most: most.map(|it| it - fixed) };
                let rest = items(Recipe::Shape(rest), count, distinct.first().copied());
                let [head, tail] = [&list.head, &list.tail].map(|it| Recipe::Tuple(recipes(it), it.len()));
                match fixed {
                    0 => rest,
                    _ if least >= fixed => Recipe::Spread(vec![head, rest, tail]),
                    _ => Recipe::OneOf(vec![
                        Recipe::Tuple(recipes(&list.head), least),
                        Recipe::Spread(vec![head, rest, tail]),
                    ]),
                }
            }
            None => {
                let all = [&list.head[..], &list.tail].concat();
                Recipe::Tuple(recipes(&all[..most.unwrap_or(fixed).min(fixed)]), least)
            }
        };
        sifted_if(distinct.len() > usize::from(fixed == 0), recipe, whole)
    }

    fn instance(
        &mut self,
        Instance { class, contents, .. }: &'g Instance,
        demands: &Demands<'g>,
        whole: ShapeId,
    ) -> Recipe<'g> {
        let (kind, item, distinct) = match *contents {
            Contents::ValidDate => {
                let date = numbers::date(&demands.on(ValueKind::Date), demands.is_day);
                return date.unwrap_or_else(|| demands.unmet(ValueKind::Date));
            }
            Contents::Unchecked => {
                let rules = demands.on(ValueKind::Blob);
                return builtins::recipe(class, &rules).unwrap_or_else(|| match class.path[0].as_str() {
                    "Blob" | "File" if class.module.is_none() => demands.unmet(ValueKind::Blob),
                    // Their wrappers stand beside the primitive, which does as well.
                    "Symbol" | "BigInt" if class.module.is_none() => Recipe::Impossible(Obstacle::NoValue),
                    _ => unconstructible(class),
                });
            }
            Contents::Items(item) => (ValueKind::Set, Recipe::Shape(item), Distinct::AsValues),
            Contents::Entries(key, value) => {
                (ValueKind::Map, Recipe::Tuple(vec![Recipe::Shape(key), Recipe::Shape(value)], 2), Distinct::AsEntries)
            }
        };
        let (count, stricter) = (demands.count(kind), demands.distinct(kind));
        if !count.is_possible() || count.least > MAX_LEAST {
            return demands.unmet(kind);
        }
        let contents = items(item, count, Some(stricter.first().copied().unwrap_or(distinct)));
        sifted_if(stricter.len() > 1, Recipe::Built(class.clone(), None, vec![contents]), whole)
    }

    /// Several kinds of text; or a class, list, function or built-in with the members that are added to it.
    fn intersection(&mut self, id: ShapeId, parts: &[ShapeId], demands: &Demands<'g>, whole: ShapeId) -> Recipe<'g> {
        let graph = self.graph;
        if graph.is_text(id) {
            return self.text(parts, demands, whole);
        }
        let (mut class, mut keys, mut bases) = (None, None, Vec::new());
        for &part in parts {
            match graph.shape(part) {
                Shape::Object(object) if keys.is_none() => {
                    match &object.class {
                        Some(own) if own.is_sealed => return unconstructible(&own.binding),
                        own => class = own.as_ref().map(|it| &it.binding).or(object.subclass.as_ref()).or(class),
                    }
                    keys = Some(self.object(object, demands, whole));
                }
                Shape::Instance(it) if it.class.module.is_some() => class = Some(&it.class),
                _ => bases.push(part),
            }
        }
        // A tuple says more than the array beside it.
        bases.sort_by_key(|&it| matches!(graph.shape(it), Shape::List(list) if list.item().is_some()));
        let empty = || Recipe::Json(json!({}));
        let base = bases.first().map_or_else(empty, |&it| self.spelled_out(it, demands, whole));
        let recipe = match (class, keys) {
            (None, None) => base,
            (_, keys) => {
                Recipe::Extended { base: Box::new(base), class, keys: Box::new(keys.unwrap_or_else(empty)), shape: id }
            }
        };
        sifted_if(
            !bases.is_empty() || !demands.rules.is_empty(),
            recipe,
            if demands.rules.is_empty() { id } else { whole },
        )
    }
}

fn unconstructible<'g>(class: &Binding) -> Recipe<'g> {
    Recipe::Impossible(Obstacle::Class(class.path.join(".")))
}

fn items<'g>(item: Recipe<'g>, count: Count, distinct: Option<Distinct<'g>>) -> Recipe<'g> {
    Recipe::Items(Box::new(Items { item, count, distinct }))
}

fn number<'g>(demands: &Demands<'g>, kind: ValueKind, whole: ShapeId) -> Recipe<'g> {
    let rules = demands.on(kind);
    match rules.iter().find_map(|it| if let Rule::Flags(mask) = it { Some(*mask) } else { None }) {
        Some(mask) => sifted_if(rules.len() > 1, Recipe::Flags(mask), whole),
        None => numbers::number(&rules).unwrap_or_else(|| demands.unmet(kind)),
    }
}

/// Whether a literal keeps the rules, formats aside.
fn allows(demands: &Demands, value: &Literal) -> bool {
    let of_number = |kind, text: &str| text.parse().is_ok_and(|it| numbers::allows(&demands.on(kind), it));
    match value {
        Literal::Undefined => !demands.is_defined,
        Literal::Number(text) => of_number(ValueKind::Number, text),
        Literal::BigInt(text) => of_number(ValueKind::BigInt, text),
        Literal::String(text) => {
            let (Count { least, most }, length) = (demands.count(ValueKind::String), text.chars().count());
            let keeps = |rule: &Rule| if let Rule::Pattern(it) = rule { text::matches(it, text) } else { true };
            (least..=most.unwrap_or(length)).contains(&length) && demands.on(ValueKind::String).into_iter().all(keeps)
        }
        Literal::Null | Literal::Boolean(_) => true,
    }
}
