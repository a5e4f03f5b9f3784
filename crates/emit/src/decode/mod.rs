//! The back end for `parse` and `coerce`: functions that read data once, and return a new value or a `Refusal`.
//!
//! What needs no copy or conversion is taken as it is, on the guard's own condition and with the issues of `check`.

mod codecs;
mod leaves;
mod lists;
mod objects;
mod prepare;
mod rules;
mod unions;

use bagsakan_shape::{Mode, Revived, Shape, ShapeId};

use crate::issue::Issue;
use crate::js::{Expr, FALSE, Loop, NULL, Stmt, UNDEFINED, VALUE, array, call, name};
use crate::role::{Job, Role};
use crate::writer::Writer;

/// A value that has been read.
struct Taken {
    /// The variable that holds the new value, or the refusal.
    place: Expr,
    fails: Expr,
    /// The refusal, if it has failed.
    refusal: Expr,
}

/// The variable for all that a function has found wrong so far.
fn found() -> Expr {
    name("refusal")
}

/// An expression that reads `value`, an exported function's parameter.
pub(crate) fn decoding(w: &mut Writer, id: ShapeId, mode: Mode) -> Expr {
    let (function, data) = (decoder(w, id, mode), run_befores(w, id, "runBefore", VALUE));
    if takes_depth(w, id, mode) { w.call("copyDeep", [function, data]) } else { function.call([data]) }
}

pub(crate) fn takes_depth(w: &Writer, id: ShapeId, mode: Mode) -> bool {
    w.recursion.reaches_gate(id) && !w.graph.is_verbatim(id, mode)
}

/// Whether a shape's function always gives an object of one hidden class, unless it refuses.
pub(crate) fn copies_alike(w: &Writer, id: ShapeId, mode: Mode) -> bool {
    w.has_one_layout(id) && !takes_depth(w, id, mode) && !w.bulk.contains(id)
}

pub(crate) fn is_refusal(w: &mut Writer, id: ShapeId, mode: Mode, place: &Expr) -> Expr {
    let refusal = name(w.runtime("Refusal"));
    if copies_alike(w, id, mode) { place.get("constructor").is(refusal) } else { place.instance_of(refusal) }
}

pub(crate) fn body(w: &mut Writer, id: ShapeId, mode: Mode) {
    if let Some(constrained) = rules::on_primitive(w.graph, id, mode) {
        return rules::constrained(w, id, constrained, mode);
    }
    if w.graph.is_verbatim(id, mode) {
        let value = take_whole(w, id, mode, "");
        return w.give(value);
    }
    w.track_gate(id);
    match (w.graph.shape(id), w.graph.revived(id)) {
        _ if mode == Mode::Parse && w.has_table(Job::Parse, id) => {
            let call = w.by_table(Job::Parse, id, VALUE);
            w.give(call);
        }
        (Shape::Object(object), _) => objects::body(w, id, object, mode),
        (Shape::List(list), _) => lists::list(w, id, list, mode),
        (Shape::Constrained(it), _) if let Some(decoder) = &it.hooks.decoder => {
            codecs::body(w, it.inner, decoder, mode)
        }
        (Shape::Constrained(constrained), _) => rules::constrained(w, id, constrained, mode),
        (Shape::All(parts), _) => intersection(w, parts, mode),
        (_, Some(Revived::Set(item))) => lists::set(w, id, item, mode),
        (_, Some(Revived::Dictionary(key, item))) => lists::map(w, id, [key, item], true, mode),
        (_, Some(Revived::Pairs(key, item))) => lists::map(w, id, [key, item], false, mode),
        (_, Some(revived)) => leaves::from_text(w, id, revived, mode),
        // A number or a bigint is read as a union of one is.
        _ => unions::body(w, id, mode),
    }
}

fn decoder(w: &mut Writer, id: ShapeId, mode: Mode) -> Expr {
    w.decoder(id, if w.graph.is_verbatim(id, mode) { Mode::Parse } else { mode })
}

/// Whoever reads the data calls its `@before` functions, as `undefined` from one makes a key absent.
fn after_befores(w: &mut Writer, id: ShapeId, mode: Mode, data: Expr) -> Expr {
    run_befores(w, id, if takes_depth(w, id, mode) { "runBeforeOnce" } else { "runBefore" }, data)
}

fn run_befores(w: &mut Writer, id: ShapeId, helper: &str, data: Expr) -> Expr {
    w.graph.befores(id).into_iter().fold(data, |data, (function, spares_null)| {
        let function = w.refer(function);
        w.call(helper, [function, data].into_iter().chain(spares_null.then_some(NULL)))
    })
}

/// A call that reads data which its `@before` functions have had.
fn decode_call(w: &mut Writer, id: ShapeId, mode: Mode, data: Expr) -> Expr {
    let by_table = (mode == Mode::Parse).then(|| w.by_table_alone(Job::Parse, id, &data)).flatten();
    by_table.unwrap_or_else(|| {
        let depth = takes_depth(w, id, mode).then(|| w.depth());
        decoder(w, id, mode).call([data].into_iter().chain(depth))
    })
}

/// Reads data into a variable.
fn take(w: &mut Writer, id: ShapeId, mode: Mode, data: Expr, hint: &str) -> Taken {
    let data = after_befores(w, id, mode, data);
    take_prepared(w, id, mode, data, hint)
}

fn take_prepared(w: &mut Writer, id: ShapeId, mode: Mode, data: Expr, hint: &str) -> Taken {
    if !w.graph.is_verbatim(id, mode) {
        let call = decode_call(w, id, mode, data);
        let place = w.hold(call, hint);
        return Taken { fails: is_refusal(w, id, mode, &place), refusal: place.clone(), place };
    }
    let place = hold_data(w, data, hint);
    if w.graph.takes_anything(id) {
        return Taken { place, fails: FALSE, refusal: UNDEFINED };
    }
    Taken { fails: !w.fits(id, &place), refusal: refusal_as(w, id, &place), place }
}

/// The helpers that prepare data give `unknown`, of which a rule can read nothing.
fn hold_data(w: &mut Writer, data: Expr, hint: &str) -> Expr {
    if let Expr::Name(_) | Expr::Member { .. } | Expr::Index(_) = data {
        return w.hold(data, hint);
    }
    let untrusted = w.untrusted();
    w.declare(hint, Some(untrusted), data)
}

/// Reads a part of the value that stands for all of it, and returns if that fails.
fn take_whole(w: &mut Writer, id: ShapeId, mode: Mode, hint: &str) -> Expr {
    let Taken { place, fails, refusal } = take_prepared(w, id, mode, VALUE, hint);
    w.give_if(fails, refusal);
    place
}

/// A refusal with the issues that `check` gives a value, which is known not to fit.
fn refusal_as(w: &mut Writer, id: ShapeId, place: &Expr) -> Expr {
    match w.graph.only_issue(id) {
        Some(code) => mismatch(w, id, code, place),
        None if rules::on_primitive(w.graph, id, Mode::Parse).is_some() => {
            decode_call(w, id, Mode::Parse, place.clone())
        }
        None => {
            let explain = w.helper(Role::Explain, id);
            w.call("refuseBy", [place.clone(), explain])
        }
    }
}

fn mismatch(w: &mut Writer, id: ShapeId, code: &'static str, place: &Expr) -> Expr {
    refuse(w, place, Issue::of_shape(w.graph, id, code))
}

/// A refusal with one issue.
fn refuse(w: &mut Writer, place: &Expr, issue: Issue) -> Expr {
    w.call("refuse", [place.clone()].into_iter().chain(issue.arguments()))
}

/// A statement that has a helper add to the function's refusal.
fn collect(w: &mut Writer, helper: &str, arguments: impl IntoIterator<Item = Expr>) -> Stmt {
    w.body.collects = true;
    Stmt::Assign(found(), w.call(helper, [found()].into_iter().chain(arguments)))
}

/// A statement that adds what is wrong some steps further down.
fn add_refusal(w: &mut Writer, steps: &[Expr], inner: Expr) -> Stmt {
    collect(w, "refuseAt", [array(steps.to_vec()), inner])
}

fn add_refusal_if(w: &mut Writer, fails: Expr, steps: &[Expr], inner: Expr) {
    if fails != FALSE {
        let statement = add_refusal(w, steps, inner);
        w.when(fails, statement);
    }
}

fn report(w: &mut Writer, taken: &Taken, steps: &[Expr]) {
    add_refusal_if(w, taken.fails.clone(), steps, taken.refusal.clone());
}

fn declare_refusal(w: &mut Writer) {
    let type_text = format!("{} | undefined", w.runtime("Refusal"));
    w.push(Stmt::Let(found(), type_text));
}

/// Has `write` collect refusals, and then returns them or else the expression that it gives.
fn collecting(w: &mut Writer, write: impl FnOnce(&mut Writer) -> Expr) {
    declare_refusal(w);
    let result = write(w);
    w.give(if w.body.collects { found().or_else(result) } else { result });
}

/// A loop that ends once there are enough issues.
fn until_full(w: &mut Writer, head: Loop, write: impl FnOnce(&mut Writer)) {
    let collected = std::mem::take(&mut w.body.collects);
    w.repeat(head, |w| {
        write(w);
        if w.body.collects {
            break_if_full(w);
        }
    });
    w.body.collects |= collected;
}

fn break_if_full(w: &mut Writer) {
    let is_full = w.call("hasAllIssues", [found()]);
    w.when(is_full, Stmt::Break);
}

fn intersection(w: &mut Writer, parts: &[ShapeId], mode: Mode) {
    let (carrier, object) = w.graph.copied_parts(parts);
    let Some(first) = carrier.or(object) else { return };
    let copy = take_whole(w, first, mode, "copy");
    if let (Some(_), Some(object)) = (carrier, object) {
        // Text has no keys, so the optional ones of a date that is read from it are absent.
        let Taken { place: fields, fails, refusal } = take_prepared(w, object, mode, call("Object", [VALUE]), "fields");
        w.give_if(fails, refusal);
        let call = w.call("addKeys", [copy.clone(), fields]);
        w.run(call);
    }
    // What the copy was not made from must hold of it all the same.
    for &part in parts.iter().filter(|&&it| it != first) {
        let (fits, refusal) = (w.fits(part, &copy), refusal_as(w, part, &copy));
        w.give_if(!fits, refusal);
    }
    w.give(copy);
}
