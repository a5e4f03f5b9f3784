//! Constraints as conditions.

use bagsakan_shape::{
    Bound, Constrained, Count, Dependency, IntegerFormat, MAX_FLOAT, Measure, Refinement, Rule, ShapeId, ValueKind,
    is_inherited,
};

use super::{is_array, is_plain_object};
use crate::js::{
    Expr, Operator, Prefix, UNDEFINED, all, any, array, call, literal, name, new, number, string, strings,
};
use crate::role::Role;
use crate::runtime::format_test;
use crate::writer::Writer;

fn is_integer_text(text: &str) -> bool {
    text.trim_start_matches('-').bytes().all(|it| it.is_ascii_digit())
}

fn within(place: &Expr, bound: Bound, limit: Expr) -> Expr {
    let operator = match bound {
        Bound::Minimum => ">=",
        Bound::Maximum => "<=",
        Bound::ExclusiveMinimum => ">",
        Bound::ExclusiveMaximum => "<",
    };
    place.binary(Operator::Relation(operator), limit)
}

/// The upper bound is the power of two past the range, as a number cannot hold the last of 64 bits.
fn fits_bits(kind: ValueKind, format: IntegerFormat, place: &Expr) -> Expr {
    let amount = |value: i128| number(format!("{value}{}", if kind == ValueKind::BigInt { "n" } else { "" }));
    let is_whole = (kind != ValueKind::BigInt).then(|| call("Number.isInteger", [place.clone()]));
    let bounds = [(Bound::Minimum, format.least()), (Bound::ExclusiveMaximum, format.most() + 1)];
    all(is_whole.into_iter().chain(bounds.map(|(bound, limit)| within(place, bound, amount(limit)))))
}

impl Writer<'_> {
    /// Whether a value fits the inner shape and all the rules.
    pub(super) fn constrained(&mut self, id: ShapeId, constrained: &Constrained, place: &Expr) -> Expr {
        let Constrained { inner, kinds, rules, refinements, .. } = constrained;
        if self.is_loose {
            return self.test(*inner, place);
        }
        // A call would not narrow the value's type for the rules.
        let of_type = |this: &mut Self| match this.is_compound(*inner) {
            true => this.test(*inner, place),
            false => this.spelled_out(*inner, place),
        };
        let mut tests = Vec::from_iter((!self.graph.takes_anything(*inner) || rules.is_empty()).then(|| of_type(self)));
        for (kind, rule) in rules {
            let is_other = (*kinds != [*kind]).then(|| !is_kind(*kind, kinds, place));
            tests.push(any(is_other.into_iter().chain([self.rule(id, *kind, rule, place)])));
        }
        for refinement in refinements {
            let is_spared = self.is_spared(refinement, kinds, place);
            let waits = self.recursion.reaches_gate(id).then(|| self.call("refinesLater", []));
            let function = self.refer(&refinement.function);
            let passes = self.call("passesRefinement", [function, place.clone()]);
            tests.push(any([is_spared].into_iter().chain(waits).chain([passes])));
        }
        all(tests)
    }

    /// Whether a function of the user's is not called, as it takes no such value. `kinds` are all that the value may be.
    pub fn is_spared(&mut self, refinement: &Refinement, kinds: &[ValueKind], place: &Expr) -> Expr {
        let objects = refinement.spared_objects.iter().map(|&kind| is_kind(kind, kinds, place));
        let absent = refinement.needs.iter().map(|key| place.get_if_present(key).is(UNDEFINED));
        any(refinement.spared.iter().map(|&it| self.test(it, place)).chain(objects).chain(absent))
    }

    /// Whether a value of the right kind keeps a rule.
    pub fn rule(&mut self, id: ShapeId, kind: ValueKind, rule: &Rule, place: &Expr) -> Expr {
        let amount = |text: &str| {
            if kind == ValueKind::BigInt && is_integer_text(text) { number(format!("{text}n")) } else { number(text) }
        };
        let place = &if kind == ValueKind::Numeral { call("Number", [place.clone()]) } else { place.clone() };
        match rule {
            Rule::Integer => call("Number.isInteger", [place.clone()]),
            Rule::Bound(bound, limit) => within(place, *bound, amount(limit)),
            Rule::DateBound(bound, time, _) => within(&place.method("getTime", []), *bound, number(time)),
            Rule::IntegerFormat(format) => fits_bits(kind, *format, place),
            Rule::Float => within(&call("Math.abs", [place.clone()]), Bound::Maximum, number(MAX_FLOAT)),
            Rule::MaxSize(bytes, _) => place.get("size").at_most(number(bytes)),
            Rule::MimeType(types) => {
                self.call("fitsMimeType", [place.get("type"), strings(types.iter().map(String::as_str))])
            }
            Rule::MultipleOf(step) if kind == ValueKind::BigInt => {
                place.binary(Operator::Remainder, amount(step)).is(number("0n"))
            }
            Rule::MultipleOf(step) => self.call("dividesEvenly", [place.clone(), number(step)]),
            Rule::Flags(mask) if i32::try_from(*mask).is_ok() => {
                place.binary(Operator::BitAnd, number(mask)).is(place.clone())
            }
            Rule::Flags(mask) => self.call("fitsWideFlags", [place.clone(), number(mask)]),
            Rule::Count(count) => self.count(kind, *count, place),
            Rule::Pattern(pattern) => {
                let expression = new("RegExp", [string(pattern), string("u")]).prefixed(Prefix::Pure);
                let wanted = format!("{}_pattern", self.name_after(Role::Guard, id));
                self.constant(wanted, expression).method("test", [place.clone()])
            }
            Rule::Format(format) => self.call(format_test(format), [place.clone()]),
            Rule::UniqueItems(key) => self.repeats(key.as_deref(), place).length().is(number(0)),
            Rule::AtLeastOne(keys) => any(keys.iter().map(|key| self.is_set(place, key))),
        }
    }

    /// The positions of the repeated items.
    pub fn repeats(&mut self, key: Option<&str>, place: &Expr) -> Expr {
        self.call("findRepeats", [place.clone()].into_iter().chain(key.map(string)))
    }

    fn count(&mut self, kind: ValueKind, Count { measure, is_least, limit }: Count, place: &Expr) -> Expr {
        let compare =
            |size: Expr, limit: u64| if is_least { size.at_least(number(limit)) } else { size.at_most(number(limit)) };
        let size = match kind {
            ValueKind::Set | ValueKind::Map => place.get("size"),
            ValueKind::Object => call("Object.keys", [place.clone()]).length(),
            _ => place.length(),
        };
        if measure != Measure::Length || limit <= u64::from(is_least) {
            return compare(size, limit);
        }
        // A code point is one or two units long, so the length in units mostly settles it.
        let counted = self.call("countCodePoints", [place.clone()]);
        any([compare(size, if is_least { 2 * limit - 1 } else { limit }), compare(counted, limit)])
    }

    /// Whether a key holds something, for the rules between keys.
    fn is_set(&mut self, place: &Expr, key: &str) -> Expr {
        let is_own = is_inherited(key).then(|| self.call("hasOwn", [place.clone(), string(key)]));
        all(is_own.into_iter().chain([!place.get(key).is(UNDEFINED)]))
    }

    /// Whether the object at `place` keeps a rule that stands on its key `key`.
    pub fn dependency(&mut self, key: &str, dependency: &Dependency, place: &Expr) -> Expr {
        match dependency {
            Dependency::Requires(other) => any([!self.is_set(place, key), self.is_set(place, other)]),
            Dependency::Excludes(other) => any([!self.is_set(place, key), !self.is_set(place, other)]),
            Dependency::RequiredIf(other, value) => {
                any([!place.get(other).is(literal(value)), self.is_set(place, key)])
            }
        }
    }
}

/// Whether a value is of one kind. `kinds` are all that it may be.
pub(crate) fn is_kind(kind: ValueKind, kinds: &[ValueKind], place: &Expr) -> Expr {
    match kind {
        ValueKind::String | ValueKind::Numeral => place.has_type("string"),
        ValueKind::Number => place.has_type("number"),
        ValueKind::BigInt => place.has_type("bigint"),
        ValueKind::Array => is_array(place),
        ValueKind::Set => place.instance_of(name("Set")),
        ValueKind::Map => place.instance_of(name("Map")),
        ValueKind::Date => place.instance_of(name("Date")),
        ValueKind::Blob => place.instance_of(name("Blob")),
        ValueKind::Object | ValueKind::Other => {
            let classes = kinds
                .iter()
                .filter(|it| matches!(it, ValueKind::Set | ValueKind::Map | ValueKind::Date | ValueKind::Blob));
            all([is_plain_object(place)].into_iter().chain(classes.map(|&it| !is_kind(it, kinds, place))))
        }
    }
}

/// The item at a position of an array or a set.
pub(crate) fn item_at(kind: ValueKind, place: &Expr, position: Expr) -> Expr {
    if kind == ValueKind::Set {
        array([place.clone().prefixed(Prefix::Spread)]).at(position)
    } else {
        place.at(position)
    }
}
