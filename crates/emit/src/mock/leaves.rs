//! Made-up values that hold no others.

use bagsakan_mock::{Recipe, Steps};
use bagsakan_shape::Binding;

use super::limits;
use crate::js::{Expr, FALSE, Operator, TRUE, UNDEFINED, array, arrow, call, json, literal, new, number, string};
use crate::writer::Writer;

/// The width that `madeWhole` takes unless it is told another.
const USUAL_WIDTH: i128 = 100;

/// `None` for any other recipe.
pub(super) fn value(w: &mut Writer, recipe: &Recipe) -> Option<Expr> {
    Some(match recipe {
        Recipe::Literal(value) => literal(value),
        Recipe::Json(value) => json(value),
        Recipe::Boolean => w.call("randomOf", [array([TRUE, FALSE])]),
        Recipe::Symbol(Some(binding)) => w.refer(binding),
        Recipe::Symbol(None) => call("Symbol", [w.call("madeWords", [])]),
        Recipe::Function => arrow(None, UNDEFINED),
        Recipe::Words(count) => w.call("madeWords", limits(*count)),
        Recipe::Masks(masks, _) => w.call("madeLike", masks.iter().map(|it| string(it))),
        Recipe::Flags(mask) => w.call("madeFlags", [number(mask)]),
        Recipe::Number(steps, 1) => stepped(w, steps, false),
        Recipe::Number(steps, divisor) => stepped(w, steps, false).binary(Operator::Divide, number(divisor)),
        Recipe::BigInt(steps) => stepped(w, steps, true),
        Recipe::Date(steps) => new("Date", [stepped(w, steps, false)]),
        _ => return None,
    })
}

fn stepped(w: &mut Writer, &Steps { origin, size, least, most, width }: &Steps, is_bigint: bool) -> Expr {
    // A literal such as `1n` would need a later target than the rest of the file.
    let amount = |it: i128| if is_bigint { call("BigInt", [string(&it.to_string())]) } else { number(it) };
    let mut arguments = vec![least.map(number), most.map(number), (width != USUAL_WIDTH).then(|| number(width))];
    while arguments.pop_if(|it| it.is_none()).is_some() {}
    let whole = w.call("madeWhole", arguments.into_iter().map(|it| it.unwrap_or(UNDEFINED)));
    let whole = if is_bigint { call("BigInt", [whole]) } else { whole };
    let offset = if size == 1 { whole } else { whole.binary(Operator::Multiply, amount(size)) };
    if origin == 0 { offset } else { amount(origin).binary(Operator::Add, offset) }
}

pub(super) fn built(w: &mut Writer, class: &Binding, method: Option<&str>, arguments: Vec<Expr>) -> Expr {
    let class = w.refer(class);
    let class = w.call("untyped", [class]);
    match method {
        Some(method) => class.method(method, arguments),
        None => call("Reflect.construct", [class, array(arguments)]),
    }
}
