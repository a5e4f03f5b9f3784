//! Constraints as conditions. The guard and the issues share them, and so agree.

use bagsakan_shape::{Bound, Constrained, Count, Measure, Refinement, Rule, ShapeId, Tie, ValueKind};

use super::conditions::plain_object;
use crate::code::Test;
use crate::names::Usage;
use crate::quote::{literal, member, quote};
use crate::writer::Writer;

fn is_integer_text(text: &str) -> bool {
    text.trim_start_matches('-').bytes().all(|it| it.is_ascii_digit())
}

impl Writer<'_> {
    /// Whether a value fits the inner shape and all the rules.
    pub(super) fn constrained(&mut self, id: ShapeId, constrained: &Constrained, place: &str, depth: &str) -> Test {
        let inner = constrained.inner;
        if self.is_loose {
            return self.test(inner, place, depth);
        }
        let mut tests = Vec::from_iter(
            (!self.takes_anything(inner) || constrained.rules.is_empty()).then(|| self.test(inner, place, depth)),
        );
        for (kind, rule) in &constrained.rules {
            let is_other = (constrained.kinds != [*kind]).then(|| !is_kind(*kind, &constrained.kinds, place));
            let holds = self.rule(id, *kind, rule, place);
            tests.push(Test::any(is_other.into_iter().chain([holds])));
        }
        for refinement in &constrained.refinements {
            let spared = self.spared(refinement, &constrained.kinds, place);
            let waits = self.recursion.reaches_gate(id).then(|| Test::call(self.runtime.name("refine-later"), ""));
            let function = self.names.refer(&refinement.function, Usage::Value);
            tests.push(Test::any(
                spared
                    .into_iter()
                    .chain(waits)
                    .chain([Test::call(self.runtime.name("refine"), &format!("{function}, {place}"))]),
            ));
        }
        Test::all(tests)
    }

    /// The cases in which a refinement is not called. `kinds` are all that the value may be.
    pub fn spared(&mut self, refinement: &Refinement, kinds: &[ValueKind], place: &str) -> Vec<Test> {
        let objects = refinement.spared_objects.iter().map(|&kind| is_kind(kind, kinds, place));
        refinement.spared.iter().map(|&it| self.test(it, place, "")).chain(objects).collect()
    }

    /// Whether a value of the right kind keeps a rule.
    pub fn rule(&mut self, id: ShapeId, kind: ValueKind, rule: &Rule, place: &str) -> Test {
        let number = |text: &str| {
            if kind == ValueKind::BigInt && is_integer_text(text) { format!("{text}n") } else { text.to_owned() }
        };
        match rule {
            Rule::Integer => Test::call("Number.isInteger", place),
            Rule::Bound(bound, limit) => {
                let operator = match bound {
                    Bound::Minimum => ">=",
                    Bound::Maximum => "<=",
                    Bound::ExclusiveMinimum => ">",
                    Bound::ExclusiveMaximum => "<",
                };
                // Negated as a whole, so that `NaN` fails.
                Test::Operation(format!("{place} {operator} {}", number(limit)), true)
            }
            Rule::MultipleOf(step) if kind == ValueKind::BigInt => Test::equal(format!("{place} % {step}n"), "0n"),
            Rule::MultipleOf(step) => Test::call(self.runtime.name("rules/multiple-of"), &format!("{place}, {step}")),
            Rule::Flags(mask) if i32::try_from(*mask).is_ok() => Test::equal(format!("({place} & {mask})"), place),
            Rule::Flags(mask) => Test::call(self.runtime.name("flags"), &format!("{place}, {mask}")),
            Rule::Count(count) => self.count(kind, *count, place),
            Rule::Pattern(pattern) => {
                let name = self.constant(id, "pattern", format!("/* @__PURE__ */ new RegExp({}, 'u')", quote(pattern)));
                Test::call(&format!("{name}.test"), place)
            }
            Rule::Format(format) => Test::call(self.runtime.name(&format!("formats/{format}")), place),
            Rule::UniqueItems(key) => Test::equal(format!("{}.length", self.repeats(key.as_deref(), place)), "0"),
            Rule::AtLeastOne(keys) => Test::any(keys.iter().map(|key| self.is_set(place, key))),
        }
    }

    /// The positions of the repeated items.
    pub fn repeats(&mut self, key: Option<&str>, place: &str) -> String {
        let key = key.map(|key| format!(", {}", quote(key))).unwrap_or_default();
        format!("{}({place}{key})", self.runtime.name("rules/repeats"))
    }

    fn count(&mut self, kind: ValueKind, Count { measure, is_least, limit }: Count, place: &str) -> Test {
        let compare =
            |size: String, limit: u64| if is_least { Test::at_least(size, limit) } else { Test::at_most(size, limit) };
        let size = match kind {
            ValueKind::Set | ValueKind::Map => format!("{place}.size"),
            ValueKind::Object => format!("Object.keys({place}).length"),
            _ => format!("{place}.length"),
        };
        if measure != Measure::Length || limit <= u64::from(is_least) {
            return compare(size, limit);
        }
        // A code point is one or two units long, so the length in units mostly settles it.
        let counted = format!("{}({place})", self.runtime.name("rules/code-points"));
        Test::any([compare(size, if is_least { 2 * limit - 1 } else { limit }), compare(counted, limit)])
    }

    /// Whether a key holds something, for the rules that tie keys together.
    fn is_set(&mut self, place: &str, key: &str) -> Test {
        let is_own = bagsakan_shape::is_inherited(key)
            .then(|| Test::call(self.runtime.name("has-own"), &format!("{place}, {}", quote(key))));
        Test::all(is_own.into_iter().chain([!Test::equal(member(place, key), "undefined")]))
    }

    /// Whether the object at `place` keeps a rule that stands on its key `key`.
    pub fn tie(&mut self, key: &str, tie: &Tie, place: &str) -> Test {
        match tie {
            Tie::Requires(other) => Test::any([!self.is_set(place, key), self.is_set(place, other)]),
            Tie::Excludes(other) => Test::any([!self.is_set(place, key), !self.is_set(place, other)]),
            Tie::RequiredIf(other, value) => {
                Test::any([!Test::equal(member(place, other), literal(value)), self.is_set(place, key)])
            }
        }
    }
}

/// Whether a value is of one kind. `kinds` are all that it may be.
pub(crate) fn is_kind(kind: ValueKind, kinds: &[ValueKind], place: &str) -> Test {
    let instance = |class: &str| Test::Operation(format!("{place} instanceof {class}"), true);
    match kind {
        ValueKind::String => Test::type_of(place, "string"),
        ValueKind::Number => Test::type_of(place, "number"),
        ValueKind::BigInt => Test::type_of(place, "bigint"),
        ValueKind::Array => Test::call("Array.isArray", place),
        ValueKind::Set => instance("Set"),
        ValueKind::Map => instance("Map"),
        ValueKind::Date => instance("Date"),
        ValueKind::Object | ValueKind::Other => {
            let classes = kinds.iter().filter(|it| matches!(it, ValueKind::Set | ValueKind::Map | ValueKind::Date));
            Test::all([plain_object(place)].into_iter().chain(classes.map(|&it| !is_kind(it, kinds, place))))
        }
    }
}
