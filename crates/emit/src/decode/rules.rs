//! Holds what has been read to its constraints, and hands it to the user's functions.

use bagsakan_shape::{
    Constrained, Graph, IndexKeys, Messages, Mode, Property, Refinement, Rule, Shape, ShapeId, ValueKind,
};

use super::{add_refusal_if, collect, declare_refusal, found, refuse, report, take_prepared, until_full};
use crate::conditions::{is_kind, item_at};
use crate::issue::Issue;
use crate::js::{Expr, FALSE, Loop, Stmt, TRUE, UNDEFINED, VALUE, all, array, number, string, strings};
use crate::writer::Writer;

/// A shape's constraints, if they are only rules on a primitive that is taken as it is. Its own function then says
/// what is wrong, which spares a bundle the helpers of `check`.
pub(super) fn on_primitive(graph: &Graph, id: ShapeId, mode: Mode) -> Option<&Constrained> {
    let Shape::Constrained(it) = graph.shape(id) else { return None };
    let is_plain = graph.is_bare(it.inner) && it.refinements.is_empty() && it.hooks.is_empty();
    (is_plain && graph.is_verbatim(it.inner, mode)).then_some(it)
}

fn reworded(w: &mut Writer, refusal: Expr, messages: &Messages) -> Expr {
    messages.iter().fold(refusal, |refusal, message| {
        let steps = Some(message.steps()).filter(|&it| it > 0).map(number);
        let arguments = [refusal, string(&message.text)].into_iter().chain(message.code.map(string)).chain(steps);
        w.call("rewordRefusal", arguments)
    })
}

/// Makes of text what `@split` and `@timeZone` say that it stands for.
fn read_text(w: &mut Writer, Constrained { kinds, hooks, .. }: &Constrained) {
    let zone = hooks.time_zone.as_ref().filter(|_| !kinds.contains(&ValueKind::String));
    for (helper, argument) in [("splitText", hooks.split.as_ref()), ("inTimeZone", zone)] {
        if let Some(argument) = argument {
            let data = w.call(helper, [VALUE, string(argument)]);
            w.push(Stmt::Assign(VALUE, data));
        }
    }
}

/// Whether a container breaks a rule if the data for it does. It is then reported beside the issues inside.
fn shows_in_data(graph: &Graph, inner: ShapeId, (kind, rule): &(ValueKind, Rule), mode: Mode) -> bool {
    match (kind, rule, graph.object(inner)) {
        _ if graph.has_decoder(inner) => false,
        (ValueKind::Array | ValueKind::Set | ValueKind::Map, ..) => true,
        (ValueKind::Object, Rule::AtLeastOne(_), Some(object)) => {
            mode == Mode::Parse && object.properties.iter().filter(|it| it.is_data()).all(Property::is_as_typed)
        }
        (ValueKind::Object, _, Some(object)) => {
            mode == Mode::Parse
                && object.properties.is_empty()
                && object.indexes.iter().any(|it| it.keys == IndexKeys::String)
        }
        _ => false,
    }
}

pub(super) fn constrained(w: &mut Writer, id: ShapeId, constrained: &Constrained, mode: Mode) {
    let (graph, Constrained { inner, kinds, rules, refinements, messages, hooks }) = (w.graph, constrained);
    let give_up_if = |w: &mut Writer, test: Expr, refusal: Expr| {
        if test != FALSE {
            let refusal = reworded(w, refusal, messages);
            w.give_if(test, refusal);
        }
    };
    let give_up_if_refused = |w: &mut Writer| {
        let is_refused = if std::mem::take(&mut w.body.collects) { !found().is(UNDEFINED) } else { FALSE };
        give_up_if(w, is_refused, found());
    };
    if mode == Mode::Coerce {
        read_text(w, constrained);
    }
    if let Some(format) = hooks.date_format.filter(|_| !kinds.contains(&ValueKind::String)).map(Rule::Format) {
        let fits = w.rule(id, ValueKind::String, &format, &VALUE);
        let refusal = refuse(w, &VALUE, Issue::of_rule(&w.words, &format));
        give_up_if(w, all([VALUE.has_type("string"), !fits]), refusal);
    }
    let taken = take_prepared(w, *inner, mode, VALUE, "copy");
    let copy = &taken.place;
    let has_keyed = refinements.iter().any(|it| it.reads.is_some());
    let goes_on = taken.fails != FALSE && (has_keyed || rules.iter().any(|it| shows_in_data(graph, *inner, it, mode)));
    if !goes_on {
        give_up_if(w, taken.fails.clone(), taken.refusal.clone());
    }
    if let ([(kind, only)], Some(_)) = (&rules[..], on_primitive(graph, id, mode)) {
        let (holds, refusal) = (w.rule(id, *kind, only, copy), refuse(w, copy, Issue::of_rule(&w.words, only)));
        give_up_if(w, !holds, refusal);
        return w.give(VALUE);
    }
    declare_refusal(w);
    let judged = match goes_on && *copy != VALUE && !rules.is_empty() {
        true => w.hold(taken.fails.clone().choose(VALUE, copy.clone()), "judged"),
        false => copy.clone(),
    };
    let apply = |w: &mut Writer, it: &(ValueKind, Rule)| {
        let is_read = (goes_on && !shows_in_data(graph, *inner, it, mode)).then(|| !taken.fails.clone());
        let applies = (goes_on || *kinds != [it.0]).then(|| is_kind(it.0, kinds, &judged));
        rule(w, id, it, all(is_read.into_iter().chain(applies)), &judged);
    };
    let (late, early): (Vec<_>, Vec<_>) = rules.iter().partition(|(_, rule)| matches!(rule, Rule::UniqueItems(_)));
    early.into_iter().for_each(|it| apply(w, it));
    if goes_on {
        report(w, &taken, &[]);
    }
    late.into_iter().for_each(|it| apply(w, it));
    if has_keyed && w.body.collects {
        w.under(!found().is(UNDEFINED), |w| {
            refine_by_keys(w, constrained, mode);
            give_up_if(w, TRUE, found());
        });
        w.body.collects = false;
    }
    if !refinements.is_empty() {
        give_up_if_refused(w);
        refinements.iter().for_each(|it| refine(w, it, constrained, copy));
    }
    if w.body.collects && messages.is_empty() && hooks.after.is_empty() {
        return w.give(found().or_else(copy.clone()));
    }
    give_up_if_refused(w);
    let result = hooks.after.iter().fold(copy.clone(), |value, hook| {
        let place = w.hold(value, "result");
        w.hook_call(hook, kinds, &place, place.clone())
    });
    w.give(result);
}

fn rule(w: &mut Writer, id: ShapeId, (kind, rule): &(ValueKind, Rule), given: Expr, place: &Expr) {
    let issue = Issue::of_rule(&w.words, rule);
    let Rule::UniqueItems(key) = rule else {
        let (holds, refusal) = (w.rule(id, *kind, rule, place), refuse(w, place, issue));
        return add_refusal_if(w, all([given, !holds]), &[], refusal);
    };
    w.under(given, |w| {
        let index = w.index();
        let head = Loop::Of(index.clone(), w.repeats(key.as_deref(), place));
        let refusal = refuse(w, &item_at(*kind, place, index.clone()), issue);
        until_full(w, head, |w| add_refusal_if(w, TRUE, &[index], refusal));
    });
}

/// For data that is refused: calls each function that names its keys, if those can be read by themselves.
fn refine_by_keys(w: &mut Writer, constrained: &Constrained, mode: Mode) {
    for refinement in &constrained.refinements {
        if let Some(keys) = refinement.reads {
            let part = take_prepared(w, keys, mode, VALUE, "part");
            w.under(!part.fails, |w| refine(w, refinement, constrained, &part.place));
        }
    }
}

fn refine(w: &mut Writer, refinement: &Refinement, constrained: &Constrained, copy: &Expr) {
    let properties = w.graph.object(constrained.inner).into_iter().flat_map(|it| &it.properties);
    let names = properties.filter_map(|it| Some([it.key.text()?, it.wire_key()?]));
    let renames: Vec<Expr> = names.filter(|[key, in_data]| key != in_data).map(strings).collect();
    let arguments = [copy.clone(), w.refer(&refinement.function), string(&refinement.name)];
    let statement =
        collect(w, "refineCopy", arguments.into_iter().chain((!renames.is_empty()).then(|| array(renames))));
    let is_spared = w.is_spared(refinement, &constrained.kinds, copy);
    w.when(!is_spared, statement);
}
