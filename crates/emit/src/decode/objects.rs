//! Reads objects: their properties under the names in the data, defaults, other keys, and classes.

use bagsakan_shape::{
    Class, IndexKeys, IndexSignature, Key, Literal, Object, Primitive, Property, Revived, Shape, ShapeId, Tie,
    is_inherited,
};

use super::{Mode, Taken};
use crate::code::Test;
use crate::guard::MAX_CHECKS;
use crate::issues::TieIssue;
use crate::names::Usage;
use crate::quote::{json, member, quote};
use crate::writer::{Body, Role, Writer};

/// Where a property is in the data.
struct Field {
    key: String,
    read: String,
    is_present: Test,
    /// Whether the key seems to be there in every object.
    is_inherited: bool,
}

impl Writer<'_> {
    pub(super) fn as_fields(&mut self, mode: Mode, body: &mut Body) {
        if mode == Mode::Coerce {
            body.code.line(&["value = ", self.runtime.name("wire/form"), "(value)"]);
        }
    }

    /// Writes statements for each item. Of very many, functions of their own take a part each.
    pub(super) fn in_parts<T>(
        &mut self,
        items: &[T],
        copy: &str,
        body: &mut Body,
        write: impl Fn(&mut Self, &T, &mut Body),
    ) {
        if items.len() <= MAX_CHECKS / 2 {
            return items.iter().for_each(|item| write(self, item, body));
        }
        for part in items.chunks(MAX_CHECKS / 2) {
            let (name, call) = self.part_of(copy, body);
            body.collects = true;
            let found = self.hold(&call, "found", body);
            let statement = self.add_refusal("", &found, body);
            body.code.when(&!Test::equal(&found, "undefined"), &statement);
            self.function_with(Role::Decode(Mode::Parse), name, Some(copy), body.has_depth, |this, body| {
                this.collecting(body, |this, body| {
                    part.iter().for_each(|item| write(this, item, body));
                    "undefined".into()
                });
            });
        }
    }

    pub(super) fn decode_object(&mut self, id: ShapeId, object: &Object, mode: Mode, body: &mut Body) {
        self.as_fields(mode, body);
        let (kind, mismatch) = (self.container_test(id, "value"), self.mismatch(id, "type", "value"));
        body.code.when(&!kind, &format!("return {mismatch}"));
        let properties: Vec<&Property> = object.properties.iter().filter(|it| it.is_data()).collect();
        let is_tied = properties.iter().any(|it| !it.ties.is_empty());
        // The keys that are sure to be there go into one literal, as far as that keeps them in order.
        let is_sure = |it: &&&Property| !it.optional || it.default().is_some();
        let sure = if properties.len() > MAX_CHECKS / 2 { 0 } else { properties.iter().take_while(is_sure).count() };
        self.collecting(body, |this, body| {
            let mut entries = Vec::new();
            for &property in &properties[..sure] {
                this.decode_property(property, mode, body, |this, place, _| {
                    entries.push(this.entry(&property.key, place))
                });
            }
            let has_more = sure < properties.len() || !object.indexes.is_empty() || object.class.is_some() || is_tied;
            let line = format!("{{ {} }}", entries.join(", ")).replace("{  }", "{}");
            if !has_more && !object.exact && line.len() < 70 {
                return line;
            }
            let copy = this.local(body, "copy");
            this.declare_copy(&copy, &entries, body);
            this.in_parts(&properties[sure..], &copy, body, |this, &property, body| {
                this.decode_property(property, mode, body, |this, place, body| {
                    body.code.line(&[&this.assignment(&copy, &property.key, place)])
                });
            });
            for property in &properties {
                property.ties.iter().for_each(|tie| this.decode_tie(object, property, tie, &copy, body));
            }
            this.decode_other_keys(object, mode, &copy, body);
            match &object.class {
                Some(class) => this.revive(object, class, &copy, body),
                None => copy,
            }
        });
    }

    fn field(&mut self, property: &Property) -> Field {
        let access = self.access(property, "value");
        let Some(name) = property.wire_key() else {
            let is_present = Test::Operation(format!("{} in value", access.key), true);
            return Field { key: access.key, read: access.read, is_present, is_inherited: false };
        };
        let (key, read) = (quote(name), member("value", name));
        let is_inherited = is_inherited(name) && !property.may_inherit && !self.graph.may_be_function(property.shape);
        let is_present = match is_inherited {
            true => Test::call(self.runtime.name("has-own"), &format!("value, {key}")),
            false => Test::Operation(format!("{key} in value"), true),
        };
        Field { key, read, is_present, is_inherited }
    }

    /// `keep` is given the variable that holds the property's value, if there is to be one.
    fn decode_property(
        &mut self,
        property: &Property,
        mode: Mode,
        body: &mut Body,
        keep: impl FnOnce(&mut Self, &str, &mut Body),
    ) {
        let (id, Field { key, read, is_present, is_inherited }) = (property.shape, self.field(property));
        let hint = if let Key::Text(text) = &property.key { text } else { "field" };
        let own = if is_inherited { format!("({} ? {read} : undefined)", is_present.text()) } else { read.clone() };
        let mut data = self.after_befores(id, mode, &own);
        let has_before = data != own;
        if mode == Mode::Coerce && (property.optional || property.default().is_some()) {
            data = match self.takes_any_text(id) {
                true => format!("({data} ?? undefined)"),
                false => format!("{}({data})", self.runtime.name("wire/blank")),
            };
        }
        if let Some(default) = property.default() {
            data = format!("{}({data}, {})", self.runtime.name("copy/default"), json(default));
        } else if let Some(nothing) = self.unticked(id).filter(|_| mode == Mode::Coerce && !property.optional) {
            data = format!("{}(value, {data}, {nothing})", self.runtime.name("wire/unticked"));
        }

        if property.optional && property.default().is_none() {
            let (data, is_present) = if data == own {
                (read, is_present)
            } else {
                let data = format!("{data} as {}", self.runtime.name("untrusted"));
                let place = self.hold(&data, &format!("{hint}Data"), body);
                (place.clone(), !Test::equal(place, "undefined"))
            };
            let locals = body.locals.clone();
            body.code.open_if(&is_present);
            let taken = self.take_prepared(id, mode, &data, hint, body);
            self.report_taken(
                &taken,
                &if property.wire_key().is_some() { key } else { format!("String({key})") },
                body,
            );
            keep(self, &taken.place, body);
            body.code.close();
            body.locals = locals;
            return;
        }
        let Taken { place, fails, refusal } = self.take_prepared(id, mode, &data, hint, body);
        if let Some(fails) = fails {
            // What a `@before` function has made `undefined` is missing, whatever the data holds.
            let owner = if has_before { "{}" } else { "value" };
            let message = self.message_of(id).map(|it| format!(", {}", quote(it))).unwrap_or_default();
            let refuse = self.runtime.name("copy/refuse-key");
            body.collects = true;
            body.code.when(&fails, &format!("refusal = {refuse}(refusal, {owner}, {key}, {refusal}{message})"));
        }
        keep(self, &place, body);
    }

    /// What a form means by leaving out a key of this shape.
    fn unticked(&self, id: ShapeId) -> Option<&'static str> {
        let of = |id: ShapeId| match self.graph.shape(id) {
            Shape::Primitive(Primitive::Boolean) => Some("false"),
            Shape::List(list) if list.rest.is_some() || list.min_length == 0 => Some("[]"),
            Shape::Constrained(it) => self.unticked(it.inner),
            Shape::Union(_) => self.unticked(id),
            _ => matches!(self.graph.revived(id), Some(Revived::Set(_))).then_some("[]"),
        };
        let mut all = self.main_members(id).into_iter().map(of);
        let first = all.next()?;
        first.filter(|_| all.all(|it| it == first))
    }

    /// Ties are judged on the copy, where defaults have filled in and blanks are gone.
    fn decode_tie(&mut self, object: &Object, property: &Property, tie: &Tie, copy: &str, body: &mut Body) {
        let Key::Text(key) = &property.key else { return };
        if self.graph.is_implied(object, key, tie) {
            return;
        }
        let in_data = |key: &str| {
            let named = object.properties.iter().find(|it| matches!(&it.key, Key::Text(text) if text == key));
            named.and_then(Property::wire_key).unwrap_or(key).to_owned()
        };
        let TieIssue { code, at, expected, detail } = TieIssue::of(key, tie, in_data);
        let place = if matches!(tie, Tie::Excludes(_)) { member("value", &at) } else { "undefined".into() };
        let mut refusal = self.refusal(&place, code, &expected, &detail);
        if let Some(message) = self.message_of(property.shape).filter(|_| matches!(tie, Tie::RequiredIf(..))) {
            refusal = self.reworded(&refusal, message);
        }
        let (holds, statement) = (self.tie(key, tie, copy), self.add_refusal(&quote(&at), &refusal, body));
        body.code.when(&!holds, &statement);
    }

    fn decode_other_keys(&mut self, object: &Object, mode: Mode, copy: &str, body: &mut Body) {
        let key = self.local(body, "key");
        let head = format!("const {key} of Object.keys(value)");
        let (symbols, indexes) = object.indexes_by_precedence();
        if !indexes.is_empty() {
            self.decode_loop(&head, body, |this, body| {
                // A renamed property's own name is not free for other data.
                this.skip_keys(object, true, &key, body);
                if let Some(class) = &object.class {
                    let class = this.names.refer(&class.binding, Usage::Value);
                    body.code.when(&Test::Operation(format!("{key} in {class}.prototype"), true), "continue");
                }
                for (at, index) in indexes.iter().enumerate() {
                    let is_covered = this.covers(index.keys, &key);
                    is_covered.iter().for_each(|it| body.code.open_if(it));
                    this.decode_indexed(index, &indexes[at + 1..], mode, [copy, &key], body);
                    if is_covered.is_none() {
                        break;
                    }
                    if at + 1 < indexes.len() {
                        body.code.line(&["continue"]);
                    }
                    body.code.close();
                }
            });
        }
        for index in symbols {
            self.decode_loop(&format!("const {key} of Object.getOwnPropertySymbols(value)"), body, |this, body| {
                let taken = this.take(index.value, mode, &format!("value[{key}]"), "item", body);
                this.report_taken(&taken, &format!("String({key})"), body);
                body.code.line(&[&format!("{copy}[{key}] = {}", taken.place)]);
            });
        }
        if object.exact && indexes.iter().all(|it| it.keys != IndexKeys::String) {
            self.decode_loop(&head, body, |this, body| {
                this.skip_keys(object, false, &key, body);
                let covers: Vec<Test> = indexes.iter().filter_map(|index| this.covers(index.keys, &key)).collect();
                let refusal = this.refusal(&format!("value[{key}]"), "unknown_key", "never", "");
                let statement = this.add_refusal(&key, &refusal, body);
                body.code.when_any((!covers.is_empty()).then(|| !Test::any(covers)), &statement);
            });
        }
    }

    /// The first signature that covers a key makes the copy of its value, which any `others` must take too.
    fn decode_indexed(
        &mut self,
        index: &IndexSignature,
        others: &[&IndexSignature],
        mode: Mode,
        [copy, key]: [&str; 2],
        body: &mut Body,
    ) {
        let require = |this: &mut Self, given: Vec<Test>, id: ShapeId, place: &str, body: &mut Body| {
            if !this.takes_anything(id) {
                let (fits, refusal) = (this.fits(id, place), this.refusal_as(id, place));
                let statement = this.add_refusal(key, &refusal, body);
                body.code.when(&Test::all(given.into_iter().chain([!fits])), &statement);
            }
        };
        index.key_rule.into_iter().for_each(|rule| require(self, Vec::new(), rule, key, body));
        let taken = self.take(index.value, mode, &format!("value[{key}]"), "item", body);
        self.report_taken(&taken, key, body);
        for other in others {
            let is_covered = Vec::from_iter(self.covers(other.keys, key));
            other.key_rule.into_iter().for_each(|rule| require(self, is_covered.clone(), rule, key, body));
            let given = is_covered.into_iter().chain(taken.fails.clone().map(|it| !it)).collect();
            if other.value != index.value && !self.takes_anything(other.value) {
                // Under its own name the compiler has narrowed it, perhaps to what this signature rules out.
                let same = self.local(body, "same");
                body.code.line(&["const ", &same, ": ", self.runtime.name("untrusted"), " = ", &taken.place]);
                require(self, given, other.value, &same, body);
            }
        }
        body.code.line(&[&format!("{}({copy}, {key}, {})", self.runtime.name("copy/set-key"), taken.place)]);
    }

    /// In a loop over keys, goes on to the next if this is a property's name in the data, or with `both` in the type.
    pub fn skip_keys(&mut self, object: &Object, both: bool, key: &str, body: &mut Body) {
        let own = object.properties.iter().filter(|_| both);
        let own = own.filter_map(|it| if let Key::Text(text) = &it.key { Some(text.as_str()) } else { None });
        let names: indexmap::IndexSet<&str> =
            object.properties.iter().filter_map(Property::wire_key).chain(own).collect();
        let names: Vec<Literal> = names.into_iter().map(|it| Literal::String(it.to_owned())).collect();
        self.when_among(&names.iter().collect::<Vec<_>>(), key, "continue", body);
    }

    fn revive(&mut self, object: &Object, class: &Class, copy: &str, body: &mut Body) -> String {
        let hidden: Vec<String> = class.hidden.iter().map(|it| quote(it)).collect();
        let hidden = if hidden.is_empty() { String::new() } else { format!(", [{}]", hidden.join(", ")) };
        let (revive, name) = (self.runtime.name("copy/revive"), self.names.refer(&class.binding, Usage::Value));
        let call = format!("{revive}({name}, {copy}, value{hidden})");
        // A getter may show a hidden field, which no data has set.
        let is_getter =
            |it: &&Property| !it.is_data() && !self.graph.may_be_function(it.shape) && !self.takes_anything(it.shape);
        let getters: Vec<&Property> = object.properties.iter().filter(is_getter).collect();
        if class.hidden.is_empty() || getters.is_empty() {
            return call;
        }
        if body.collects {
            body.code.when(&!Test::equal("refusal", "undefined"), "return refusal");
        }
        let instance = self.hold(&call, "instance", body);
        for getter in getters {
            let access = self.access(getter, &instance);
            let place = self.hold(&access.read, getter.wire_key().unwrap_or("field"), body);
            let (fits, refusal) = (self.fits(getter.shape, &place), self.refusal_as(getter.shape, &place));
            let statement = self.add_refusal(&format!("String({})", access.key), &refusal, body);
            body.code.when(&!fits, &statement);
        }
        instance
    }
}
