//! Finds the member of a union that a value is, to write it as that.

use bagsakan_shape::{Discriminant, Key, Literal, Object, Shape, ShapeId};

use crate::code::Test;
use crate::guard::group_by_kind;
use crate::issues::read_path;
use crate::quote::literal;
use crate::writer::{Body, Role, Writer};

impl<'a> Writer<'a> {
    pub(super) fn encode_union(&mut self, id: ShapeId, body: &mut Body) {
        if let [only] = self.main_members(id)[..] {
            body.code.when(&Test::any(["null", "undefined"].map(|it| Test::equal("value", it))), "return value");
            let data = self.encoded(only, "value", body);
            return body.code.line(&["return ", &data]);
        }
        let (plain, others): (Vec<ShapeId>, Vec<ShapeId>) =
            self.graph.alternatives(id).iter().partition(|&&it| self.is_own_data(it));
        let kinds: Vec<_> = others.iter().map(|&it| (it, self.kind_tests(it))).collect();
        let groups = group_by_kind(kinds);
        // A plain member needs a test only if it could be taken for one of the others.
        for id in plain {
            let is_rival =
                |this: &mut Self| this.kind_tests(id).iter().any(|test| groups.iter().any(|(it, _)| it == test));
            let needs_test = match self.graph.shape(id) {
                Shape::Instance(_) | Shape::All(_) | Shape::BufferView => true,
                Shape::Literal(Literal::Null | Literal::Undefined) => false,
                _ => is_rival(self),
            };
            if needs_test {
                let fits = self.loosely(|this| this.fits(id, "value"));
                body.code.when(&fits, "return value");
            }
        }
        for (test, group) in groups {
            if let [only] = group[..] {
                let data = self.encoded(only, "value", body);
                body.code.when(&test, &format!("return {data}"));
            } else {
                body.code.open_if(&test);
                self.in_block(body, &[], |this, body| this.encode_among(&group, &[], body));
            }
        }
        body.code.line(&["return value"]);
    }

    /// Writes statements that return the data for one of several members of one kind.
    fn encode_among(&mut self, members: &[ShapeId], used: &[Vec<&'a Key>], body: &mut Body) {
        let graph = self.graph;
        let objects: Option<Vec<(ShapeId, &Object)>> =
            members.iter().map(|&id| Some((id, graph.object(id)?))).collect();
        let Some(Discriminant { path, cases, others }) = objects.and_then(|it| Discriminant::of(graph, &it, used))
        else {
            return self.encode_best(members, body);
        };
        let keys: Vec<&str> =
            path.iter().filter_map(|key| if let Key::Text(text) = key { Some(text.as_str()) } else { None }).collect();
        let used = [used, std::slice::from_ref(&path)].concat();
        body.code.open(&["switch (", &read_path(&keys), ") {"]);
        for (values, matched) in &cases {
            values.iter().for_each(|value| body.code.line(&["case ", &literal(value), ":"]));
            body.code.indent();
            self.encode_among(&[&matched[..], &others[..]].concat(), &used, body);
            body.code.outdent();
        }
        body.code.close();
        if others.is_empty() { body.code.line(&["return value"]) } else { self.encode_among(&others, &used, body) }
    }

    fn encode_best(&mut self, members: &[ShapeId], body: &mut Body) {
        let is_bare = |it: &ShapeId| matches!(self.graph.shape(*it), Shape::Literal(_) | Shape::Primitive(_));
        if members.len() == 1 || members.iter().all(is_bare) {
            let data = self.encoded(members[0], "value", body);
            return body.code.line(&["return ", &data]);
        }
        let keys: Vec<Vec<String>> = members.iter().map(|&it| self.required_keys(it)).collect();
        let entry = |(&id, own): (&ShapeId, &Vec<String>)| {
            let fits = self.loosely(|this| match this.recursion.reaches_gate(id) {
                true => format!("() => {}", this.fits(id, "value").text()),
                false => this.guard(id),
            });
            let telling = own.iter().filter(|key| !keys.iter().all(|it| it.contains(key))).cloned();
            format!(
                "[{}]",
                [self.helper(Role::Encode, id), fits].into_iter().chain(telling).collect::<Vec<_>>().join(", ")
            )
        };
        let entries: Vec<String> = members.iter().zip(&keys).map(entry).collect();
        let depth = if body.has_depth { body.depth } else { "0" };
        body.code
            .list([&format!("return {}(value, {depth}, [", self.runtime.name("copy/encode-best")), "])"], &entries);
    }
}
