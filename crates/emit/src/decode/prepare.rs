//! Brings data into the form that JSON would have, before an object or a list is read from it: a form's names become
//! nested keys, and the `null` that a language model gives for a key that it leaves out goes.

use bagsakan_shape::{Graph, Kind, Literal, Mode, Object, Property, Revived, Shape, ShapeId, Unticked};
use indexmap::IndexSet;

use super::refuse;
use crate::issue::Issue;
use crate::js::{Expr, FALSE, Stmt, VALUE, array, object, string, strings};
use crate::role::Role;
use crate::writer::Writer;

/// An object that a form may leave out whole is looked for so many objects deep.
const MAX_UNTICKED_DEPTH: usize = 4;

/// What the names under an index signature hold, from the one that nests least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Others {
    Text,
    Lists,
    Objects,
}

fn rewrite(w: &mut Writer, helper: &str, argument: Option<Expr>) {
    let call = w.call(helper, [VALUE].into_iter().chain(argument));
    w.push(Stmt::Assign(VALUE, call));
}

/// For an object, a map, or a union whose keys are about to choose a member.
pub(super) fn fields(w: &mut Writer, id: ShapeId, mode: Mode) {
    if mode == Mode::Parse {
        return leave_out_nulls(w, id);
    }
    let (graph, members) = (w.graph, kinds_of(w.graph, id));
    let properties: Vec<(&str, &Property)> =
        members.iter().filter_map(|&it| graph.object(it)).flat_map(keyed).collect();
    let label = w.name_after(Role::Decode(mode), id);

    let aliases = aliases(&properties);
    if !aliases.is_empty() && w.plan.functions.iter().any(|it| it.kind == Kind::CoerceSchema) {
        let pairs = array(aliases.iter().map(|(key, alias)| strings([*key, alias])));
        let pairs = w.constant(format!("{label}Aliases"), pairs.cast("FormAliases"));
        rewrite(w, "withAliases", Some(pairs));
    }

    let nested: IndexSet<&str> = properties.iter().filter(|it| nests(graph, it.1.shape)).map(|it| it.0).collect();
    let looks_nested = |key: &&str| key.contains(['.', '[']) || key.bytes().all(|it| it.is_ascii_digit());
    let spelled: IndexSet<&str> = properties.iter().map(|it| it.0).filter(looks_nested).collect();
    let others = members.iter().flat_map(|&it| indexed_values(graph, it)).map(|it| others_of(graph, it)).min();
    // Inside another type, it may be handed names that have been nested too far.
    let undoes = w.references(id) > 0 && (others.is_some() || !spelled.is_empty());
    if nested.is_empty() && others <= Some(Others::Text) && !undoes {
        return rewrite(w, "asFields", None);
    }
    let lists = [("nested", nested), ("spelled", spelled)].into_iter().filter(|(_, keys)| !keys.is_empty());
    let others = others.map(|it| ("others", string(["text", "lists", "objects"][it as usize])));
    let layout = object(lists.map(|(name, keys)| (name, strings(keys))).chain(others));
    let layout = w.constant(format!("{label}Layout"), layout.cast("FormLayout"));
    rewrite(w, "asNestedFields", Some(layout));
}

/// Takes one value for a list of one, where that is allowed.
pub(super) fn items(w: &mut Writer, id: ShapeId, mode: Mode) {
    if mode == Mode::Coerce && w.references(id) > 0 && is_positional(w.graph, id) {
        let skips = w.call("skipsPositions", [VALUE]);
        let refusal = refuse(w, &VALUE, Issue::mismatch("type", "indexes without gaps"));
        w.give_if(skips, refusal);
    }
    if w.graph.wraps(id, mode) {
        rewrite(w, "asList", None);
    }
}

/// What a form means by sending nothing for a required key.
pub(super) fn unticked(graph: &Graph, id: ShapeId) -> Option<Expr> {
    match graph.unticked(id) {
        Some(Unticked::False) => Some(FALSE),
        Some(Unticked::Empty) => Some(array([])),
        None => may_send_nothing(graph, id, MAX_UNTICKED_DEPTH).then(|| object([])),
    }
}

/// Whether an object is a group of boxes and lists, for which a form may well send no entry at all.
fn may_send_nothing(graph: &Graph, id: ShapeId, depth: usize) -> bool {
    let Some(object) = graph.object(id).filter(|_| depth > 0 && !graph.has_before(id) && !graph.has_decoder(id)) else {
        return false;
    };
    let mut required = keyed(object).map(|it| it.1).filter(|it| !graph.may_be_absent(it)).peekable();
    required.peek().is_some()
        && required.all(|it| graph.unticked(it.shape).is_some() || may_send_nothing(graph, it.shape, depth - 1))
}

fn leave_out_nulls(w: &mut Writer, id: ShapeId) {
    let (graph, Shape::Object(object)) = (w.graph, w.graph.shape(id)) else { return };
    let keys = || keyed(object).filter(|it| graph.reads_null_as_absent(it.1)).map(|it| it.0);
    if w.reads_answer && keys().next().is_some() {
        rewrite(w, "withoutNulls", Some(strings(keys())));
    }
}

/// The properties that the data holds, each with its name there.
fn keyed(object: &Object) -> impl Iterator<Item = (&str, &Property)> {
    object.properties.iter().filter(|it| it.is_data()).filter_map(|it| Some((it.wire_key()?, it)))
}

/// The other names of keys: the type's own, and that of a header in lower case.
fn aliases<'g>(properties: &[(&'g str, &Property)]) -> IndexSet<(&'g str, String)> {
    let taken: IndexSet<&str> = properties.iter().map(|it| it.0).collect();
    let of = |&(key, property): &(&'g str, &Property)| {
        let is_capitalized = key.starts_with(char::is_uppercase) && key.contains(char::is_lowercase);
        let header = (key.contains('-') || is_capitalized).then(|| key.to_ascii_lowercase());
        property.key.text().map(String::from).into_iter().chain(header).map(move |alias| (key, alias))
    };
    properties.iter().flat_map(of).filter(|(_, alias)| !taken.contains(alias.as_str())).collect()
}

/// What the data for a shape may be, under any unions, intersections and constraints.
fn kinds_of(graph: &Graph, id: ShapeId) -> Vec<ShapeId> {
    match graph.shape(id) {
        Shape::Union(parts) | Shape::All(parts) => parts.iter().flat_map(|&it| kinds_of(graph, it)).collect(),
        Shape::Constrained(it) => kinds_of(graph, it.hooks.decoder.as_ref().map_or(it.inner, |it| it.data)),
        Shape::Literal(Literal::Null | Literal::Undefined) | Shape::Never => Vec::new(),
        _ => vec![id],
    }
}

/// Whether the data for a shape may be an object or a list.
fn nests(graph: &Graph, id: ShapeId) -> bool {
    graph.has_before(id) || kinds_of(graph, id).into_iter().any(|it| !is_scalar(graph, it))
}

fn is_scalar(graph: &Graph, id: ShapeId) -> bool {
    match (graph.shape(id), graph.revived(id)) {
        (_, Some(Revived::Set(_) | Revived::Dictionary(..) | Revived::Pairs(..))) => false,
        (shape, _) => {
            !matches!(shape, Shape::Object(_) | Shape::List(_) | Shape::Unknown | Shape::Present | Shape::NonPrimitive)
        }
    }
}

/// The shapes of what an object or a map holds under keys of the data's own choosing.
fn indexed_values(graph: &Graph, id: ShapeId) -> Vec<ShapeId> {
    match (graph.shape(id), graph.revived(id)) {
        (Shape::Object(object), _) => object.indexes_by_precedence().1.iter().map(|it| it.value).collect(),
        (_, Some(Revived::Dictionary(_, value))) => vec![value],
        _ => Vec::new(),
    }
}

/// A signature that takes text takes it under any name, so `a.b` is one of its keys.
fn others_of(graph: &Graph, value: ShapeId) -> Others {
    let takes_text = |id: ShapeId| {
        let is_open = |it: ShapeId| matches!(graph.shape(it), Shape::Unknown | Shape::Present);
        graph.has_before(id) || kinds_of(graph, id).into_iter().any(|it| is_scalar(graph, it) || is_open(it))
    };
    let is_list_of_text = |id: ShapeId| {
        let is_list = matches!(graph.shape(id), Shape::List(_)) || matches!(graph.revived(id), Some(Revived::Set(_)));
        is_list && graph.shape(id).children().into_iter().any(|(_, item)| takes_text(item))
    };
    match kinds_of(graph, value) {
        kinds if kinds.is_empty() || takes_text(value) => Others::Text,
        kinds if kinds.iter().copied().any(is_list_of_text) => Others::Lists,
        _ => Others::Objects,
    }
}

/// Whether an item means something else at another position: in a tuple, or in a row of boxes.
fn is_positional(graph: &Graph, id: ShapeId) -> bool {
    let Shape::List(list) = graph.shape(id) else { return false };
    list.item().is_none_or(|item| graph.unticked(item) == Some(Unticked::False))
}
