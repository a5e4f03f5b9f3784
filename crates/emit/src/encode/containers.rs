//! Writes objects, lists, sets and maps.

use bagsakan_shape::{Key, List, Literal, Object, Property, Revived, Shape, ShapeId};

use crate::code::Test;
use crate::guard::{MAX_CHECKS, rest_loop};
use crate::quote::quote;
use crate::writer::{Body, Role, Writer};

impl Writer<'_> {
    /// A shape for a value that is known not to be `undefined`.
    fn defined(&self, id: ShapeId) -> ShapeId {
        let Shape::Union(members) = self.graph.shape(id) else { return id };
        let mut others =
            members.iter().filter(|&&it| !matches!(self.graph.shape(it), Shape::Literal(Literal::Undefined)));
        others.next().copied().filter(|_| others.next().is_none()).unwrap_or(id)
    }

    /// Writes a statement for each item. The compiler gives up on a function with very many branches.
    fn encode_in_parts<T>(
        &mut self,
        items: &[T],
        copy: &str,
        body: &mut Body,
        write: impl Fn(&mut Self, &T, &mut Body),
    ) {
        if items.len() <= MAX_CHECKS {
            return items.iter().for_each(|item| write(self, item, body));
        }
        for part in items.chunks(MAX_CHECKS) {
            let (name, call) = self.part_of(copy, body);
            body.code.line(&[&call]);
            self.function_with(Role::Encode, name, Some(copy), body.has_depth, |this, body| {
                part.iter().for_each(|item| write(this, item, body));
            });
        }
    }

    pub(super) fn encode_object(&mut self, object: &Object, body: &mut Body) {
        let properties = object.properties.iter().filter(|it| it.is_data());
        let properties: Vec<(&Property, Key)> =
            properties.filter_map(|it| Some((it, Key::Text(it.wire_key()?.into())))).collect();
        let sure = properties.iter().take_while(|(it, _)| !it.optional).count();
        let mut entries = Vec::new();
        for (property, key) in &properties[..sure] {
            let read = self.access(property, "value").read;
            let data = self.encoded(property.shape, &read, body);
            entries.push(self.entry(key, &data));
        }
        let (_, indexes) = object.indexes_by_precedence();
        if sure == properties.len() && indexes.is_empty() {
            return if entries.is_empty() {
                body.code.line(&["return {}"])
            } else {
                body.code.list(["return { ", " }"], &entries)
            };
        }
        let copy = self.local(body, "copy");
        self.declare_copy(&copy, &entries, body);
        self.encode_in_parts(&properties[sure..], &copy, body, |this, (property, key), body| {
            let access = this.access(property, "value");
            let shape = if property.optional { this.defined(property.shape) } else { property.shape };
            let data = this.encoded(shape, &access.read, body);
            let is_own = access.is_present.filter(|it| matches!(it, Test::Call(..)));
            let is_set = Test::all(is_own.into_iter().chain([!Test::equal(&access.read, "undefined")]));
            let statement = this.assignment(&copy, key, &data);
            body.code.when_any(property.optional.then_some(is_set), &statement);
        });
        if !indexes.is_empty() {
            let key = self.local(body, "key");
            body.code.open(&["for (const ", &key, " of Object.keys(value)) {"]);
            self.skip_keys(object, true, &key, body);
            for (at, index) in indexes.iter().enumerate() {
                let data = self.encoded(index.value, &format!("value[{key}]"), body);
                let statement = format!("{}({copy}, {key}, {data})", self.runtime.name("copy/set-key"));
                let earlier: Vec<Test> =
                    indexes[..at].iter().filter_map(|it| self.covers(it.keys, &key)).map(|it| !it).collect();
                let tests: Vec<Test> = earlier.into_iter().chain(self.covers(index.keys, &key)).collect();
                body.code.when_any((!tests.is_empty()).then(|| Test::all(tests)), &statement);
            }
            body.code.close();
        }
        body.code.line(&["return ", &copy]);
    }

    pub(super) fn encode_list(&mut self, list: &List, body: &mut Body) {
        if list.head.iter().chain(&list.rest).chain(&list.tail).all(|&it| self.is_own_data(it)) {
            return body.code.line(&["return Array.from(value)"]);
        }
        let copy = self.local(body, "copy");
        body.code.line(&["const ", &copy, ": unknown[] = []"]);
        let push = |this: &mut Self, id: ShapeId, position: &str, body: &Body| {
            format!("{copy}.push({})", this.encoded(id, &format!("value[{position}]"), body))
        };
        self.encode_in_parts(
            &list.head.iter().enumerate().collect::<Vec<_>>(),
            &copy,
            body,
            |this, &(at, &id), body| {
                let is_there =
                    (at >= list.min_length - list.tail.len()).then(|| Test::at_least("value.length", at + 1));
                let statement = push(this, id, &at.to_string(), body);
                body.code.when_any(is_there, &statement);
            },
        );
        if let Some(rest) = list.rest {
            let index = self.local(body, "i");
            let statement = push(self, rest, &index, body);
            body.code.open(&["for (", &rest_loop(list, "value", &index), ") {"]);
            self.in_block(body, &[], |_, body| body.code.line(&[&statement]));
        }
        for (at, &id) in list.tail.iter().enumerate() {
            let statement = push(self, id, &format!("value.length - {}", list.tail.len() - at), body);
            body.code.line(&[&statement]);
        }
        body.code.line(&["return ", &copy]);
    }

    pub(super) fn encode_collection(&mut self, revived: Revived, body: &mut Body) {
        let [copy, key, item] = ["copy", "key", "item"].map(|name| self.local(body, name));
        let (start, head, statement) = match revived {
            Revived::Dictionary(_, value) => {
                let (set, data) = (self.runtime.name("copy/set-key"), self.encoded(value, &item, body));
                (" = {}", format!("[{key}, {item}]"), format!("{set}({copy}, {key}, {data})"))
            }
            Revived::Pairs(keys, value) => {
                let pair = [self.encoded(keys, &key, body), self.encoded(value, &item, body)].join(", ");
                (": unknown[] = []", format!("[{key}, {item}]"), format!("{copy}.push([{pair}])"))
            }
            Revived::Set(id) => {
                (": unknown[] = []", item.clone(), format!("{copy}.push({})", self.encoded(id, &item, body)))
            }
            _ => return,
        };
        body.code.line(&["const ", &copy, start]);
        body.code.open(&["for (const ", &head, " of value) {"]);
        self.in_block(body, &[], |_, body| body.code.line(&[&statement]));
        body.code.line(&["return ", &copy]);
    }

    /// The keys without which a value is not of a shape, quoted.
    pub(super) fn required_keys(&self, id: ShapeId) -> Vec<String> {
        let required = self.graph.object(id).into_iter().flat_map(|it| &it.properties).filter(|it| !it.optional);
        required.filter_map(|it| if let Key::Text(text) = &it.key { Some(quote(text)) } else { None }).collect()
    }
}
