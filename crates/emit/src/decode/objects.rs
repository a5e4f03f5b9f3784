//! Reads objects: their properties under the names in the data, defaults, other keys, and classes.

use bagsakan_shape::{Class, Dependency, Field, IndexSignature, Mode, Object, ObjectPlan, Presence, Property, ShapeId};

use super::{
    Taken, add_refusal_if, after_befores, collect, collecting, found, hold_data, mismatch, prepare, refusal_as, refuse,
    report, take, take_prepared, until_full,
};
use crate::issue::Issue;
use crate::js::{Expr, FALSE, Loop, Stmt, TRUE, UNDEFINED, VALUE, all, any, call, json, string, strings};
use crate::writer::Writer;

/// With more properties than this, a copy is filled in one by one, so that its function can be split.
const MAX_LITERAL_ENTRIES: usize = 150;

pub(super) fn body(w: &mut Writer, id: ShapeId, object: &Object, mode: Mode) {
    if let Some(class) = object.class.as_ref().filter(|it| it.is_opaque) {
        let has_methods = object.properties.iter().any(|it| it.may_inherit && w.graph.may_be_function(it.shape));
        let is_instance = (!has_methods).then(|| VALUE.instance_of(w.refer(&class.binding)));
        let is_ready = all(is_instance.into_iter().chain([w.fits(id, &VALUE)]));
        w.give_if(is_ready, VALUE);
    }
    prepare::fields(w, id, mode);
    let (kind, no_object) = (w.container_test(id, &VALUE), mismatch(w, id, "type", &VALUE));
    w.give_if(!kind, no_object);
    let plan = ObjectPlan::of_data(w.graph, object);
    // The keys that are sure to be there go into one literal, as far as that keeps them in order.
    let is_sure = |it: &&Field| !it.property.optional || it.property.default().is_some();
    let sure = if plan.fields.len() > MAX_LITERAL_ENTRIES { 0 } else { plan.fields.iter().take_while(is_sure).count() };
    collecting(w, |w| {
        let mut entries = Vec::new();
        for it in &plan.fields[..sure] {
            field(w, it, mode, |w, place| entries.push((w.key((&it.property.key).into()), place)));
        }
        let has_dependencies = plan.fields.iter().any(|it| !it.property.dependencies.is_empty());
        let has_more = sure < plan.fields.len() || !object.indexes.is_empty() || object.class.is_some();
        if !has_more && !has_dependencies && !object.exact {
            return Expr::Object(entries);
        }
        let copy = w.declare_object(entries);
        for it in &plan.fields[sure..] {
            field(w, it, mode, |w, place| {
                let key = w.key((&it.property.key).into());
                let statement = w.assignment(&copy, key, place);
                w.push(statement);
            });
        }
        for Field { property, .. } in &plan.fields {
            property.dependencies.iter().for_each(|it| dependency(w, object, property, it, &copy));
        }
        other_keys(w, &plan, mode, &copy);
        match &object.class {
            Some(class) => revive(w, object, class, copy),
            None => copy,
        }
    });
}

/// `keep` is given the variable that holds the property's value, if there is to be one.
fn field(w: &mut Writer, field: &Field, mode: Mode, keep: impl FnOnce(&mut Writer, Expr)) {
    let (property, id) = (field.property, field.property.shape);
    let (read, is_present) = (w.read(field, &VALUE), w.is_present(field, &VALUE));
    let hint = property.key.text().unwrap_or("field");
    let must_be_own = field.presence == Presence::Own;
    let own = if must_be_own { is_present.clone().choose(read.clone(), UNDEFINED) } else { read.clone() };
    let mut data = after_befores(w, id, mode, own.clone());
    let has_before = data != own;
    if mode == Mode::Coerce && (property.optional || property.default().is_some()) {
        data = if w.graph.takes_any_text(id) { data.or_else(UNDEFINED) } else { w.call("unlessBlank", [data]) };
    }
    if let Some(default) = property.default() {
        data = w.call("orDefault", [data, json(default)]);
    } else if let Some(nothing) =
        (mode == Mode::Coerce && !property.optional).then(|| prepare::unticked(w.graph, id)).flatten()
    {
        data = w.call("orUnticked", [VALUE, data, nothing]);
    }

    if property.optional && property.default().is_none() {
        let (data, is_present) = if data == own {
            (read, is_present)
        } else {
            let place = hold_data(w, data, &format!("{hint}Data"));
            (place.clone(), !place.is(UNDEFINED))
        };
        return w.under(is_present, |w| {
            let (taken, step) = (take_prepared(w, id, mode, data, hint), w.step(field.key));
            report(w, &taken, &[step]);
            keep(w, taken.place);
        });
    }
    let Taken { place, fails, refusal } = take_prepared(w, id, mode, data, hint);
    if fails != FALSE {
        let owner = match () {
            // What a `@before` function has made `undefined` is missing, whatever the data holds.
            () if has_before => FALSE,
            () if must_be_own => all([is_present, VALUE]),
            () => VALUE,
        };
        let arguments =
            [owner, w.key(field.key), refusal].into_iter().chain(w.graph.message_of(id, "missing").map(string));
        let statement = collect(w, "refuseKey", arguments);
        w.when(fails, statement);
    }
    keep(w, place);
}

/// Dependencies are judged on the copy, where defaults have filled in and blanks are gone.
fn dependency(w: &mut Writer, object: &Object, property: &Property, dependency: &Dependency, copy: &Expr) {
    let Some(key) = property.key.text().filter(|key| !w.graph.is_implied(object, key, dependency)) else { return };
    let in_data = |key: &str| {
        let named = object.properties.iter().find(|it| it.key.text() == Some(key));
        named.and_then(Property::wire_key).unwrap_or(key).to_owned()
    };
    let (at, issue) = Issue::of_dependency(&w.words, key, dependency, in_data);
    let issue = issue.or_in_words(w.graph.message_of(property.shape, dependency.tag()));
    let refusal =
        refuse(w, &if matches!(dependency, Dependency::Excludes(_)) { VALUE.get(&at) } else { UNDEFINED }, issue);
    let holds = w.dependency(key, dependency, copy);
    add_refusal_if(w, !holds, &[string(&at)], refusal);
}

fn each_key(w: &mut Writer, keys: &str, write: impl FnOnce(&mut Writer, Expr)) {
    w.scoped(|w| {
        let key = w.local("key");
        until_full(w, Loop::Of(key.clone(), call(keys, [VALUE])), |w| write(w, key));
    });
}

fn other_keys(w: &mut Writer, plan: &ObjectPlan, mode: Mode, copy: &Expr) {
    let indexes = &plan.indexes;
    if !indexes.is_empty() {
        each_key(w, "Object.keys", |w, key| {
            w.skip_keys(plan.reserved_keys(), &key);
            if let Some(class) = &plan.object.class {
                let is_method = key.is_in(w.refer(&class.binding).get("prototype"));
                w.when(is_method, Stmt::Continue);
            }
            for (at, index) in indexes.iter().enumerate() {
                let is_covered = w.covers(index.keys, &key);
                let is_last = is_covered == TRUE || at + 1 == indexes.len();
                w.under(is_covered, |w| {
                    indexed(w, index, &indexes[at + 1..], mode, copy, &key);
                    w.when(if is_last { FALSE } else { TRUE }, Stmt::Continue);
                });
                if is_last {
                    break;
                }
            }
        });
    }
    for index in &plan.symbol_indexes {
        each_key(w, "Object.getOwnPropertySymbols", |w, key| {
            let taken = take(w, index.value, mode, VALUE.at(key.clone()), "item");
            report(w, &taken, &[call("String", [key.clone()])]);
            w.push(Stmt::Assign(copy.at(key), taken.place));
        });
    }
    if plan.refuses_others {
        each_key(w, "Object.keys", |w, key| {
            w.skip_keys(plan.known_keys(), &key);
            let is_covered = any(indexes.iter().map(|index| w.covers(index.keys, &key)));
            let unknown = refuse(w, &VALUE.at(key.clone()), Issue::of_unknown_key(&w.words));
            add_refusal_if(w, !is_covered, &[key], unknown);
        });
    }
}

/// Refuses the value at `place`, if `given` holds, unless it fits a shape as it is.
fn hold_to(w: &mut Writer, given: Expr, id: ShapeId, place: &Expr, step: &Expr) {
    if !w.graph.takes_anything(id) {
        let (fits, refusal) = (w.fits(id, place), refusal_as(w, id, place));
        add_refusal_if(w, all([given, !fits]), std::slice::from_ref(step), refusal);
    }
}

/// The first signature that covers a key makes the copy of its value, which any `others` must take too.
fn indexed(w: &mut Writer, index: &IndexSignature, others: &[&IndexSignature], mode: Mode, copy: &Expr, key: &Expr) {
    index.key_rule.into_iter().for_each(|rule| hold_to(w, TRUE, rule, key, key));
    let taken = take(w, index.value, mode, VALUE.at(key.clone()), "item");
    report(w, &taken, std::slice::from_ref(key));
    for other in others {
        if let Some(rule) = other.key_rule {
            let is_covered = w.covers(other.keys, key);
            hold_to(w, is_covered, rule, key, key);
        }
        if other.value != index.value && !w.graph.takes_anything(other.value) {
            // Under its own name the compiler has narrowed it, perhaps to what this signature rules out.
            let untrusted = w.untrusted();
            let same = w.declare("same", Some(untrusted), taken.place.clone());
            let given = all([w.covers(other.keys, key), !taken.fails.clone()]);
            hold_to(w, given, other.value, &same, key);
        }
    }
    let statement = w.set_key(copy, key.clone(), taken.place);
    w.push(statement);
}

fn revive(w: &mut Writer, object: &Object, class: &Class, copy: Expr) -> Expr {
    let graph = w.graph;
    let hidden = (!class.hidden.is_empty()).then(|| strings(class.hidden.iter().map(String::as_str)));
    let arguments = [w.refer(&class.binding), copy, VALUE].into_iter().chain(hidden);
    let instance = w.call("revive", arguments);
    // What a getter gives is known only now, and may break its tags or show a hidden field that no data has set.
    let is_getter =
        |it: &&Property| !it.is_data() && !graph.may_be_function(it.shape) && !graph.takes_anything(it.shape);
    let getters: Vec<&Property> = object.properties.iter().filter(is_getter).collect();
    if getters.is_empty() {
        return instance;
    }
    if w.body.collects {
        w.give_if(!found().is(UNDEFINED), found());
    }
    let instance = w.hold(instance, "instance");
    for getter in getters {
        let field = Field::of_value(graph, getter);
        let (read, step) = (w.read(&field, &instance), w.step(field.key));
        let place = w.hold(read, getter.wire_key().unwrap_or("field"));
        hold_to(w, TRUE, getter.shape, &place, &step);
    }
    instance
}
