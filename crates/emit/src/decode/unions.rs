//! Reads a union: as the member that takes the data as it is, or else as the best of those for its kind.

use bagsakan_shape::{Discriminant, Key, Literal, Object, Primitive, Property, Revived, Shape, ShapeId};

use super::Mode;
use super::leaves::converted_kind;
use crate::code::Test;
use crate::guard::{group_by_kind, plain_object};
use crate::issues::{list_choices, read_path};
use crate::quote::{literal, quote};
use crate::writer::{Body, Writer};

impl<'a> Writer<'a> {
    fn is_bare(&self, id: ShapeId) -> bool {
        matches!(self.graph.shape(id), Shape::Primitive(_) | Shape::Literal(_))
    }

    /// Returns the value at `place` if it fits one of some shapes.
    pub(super) fn return_if_among(&mut self, members: &[ShapeId], place: &str, body: &mut Body) {
        let (graph, statement) = (self.graph, format!("return {place}"));
        let (mut values, mut others) = (Vec::new(), Vec::new());
        for &id in members {
            match graph.shape(id) {
                Shape::Literal(value) if *value != Literal::Number("NaN".into()) => values.push(value),
                _ => others.push(id),
            }
        }
        self.when_among(&values, place, &statement, body);
        for id in others {
            let fits = self.fits(id, place);
            body.code.when(&fits, &statement);
        }
    }

    pub(super) fn decode_union(&mut self, id: ShapeId, mode: Mode, body: &mut Body) {
        let main = self.main_members(id);
        let only = Some(&main).filter(|it| it.len() == 1 && !self.is_bare(it[0])).map(|it| it[0]);
        let members = match self.graph.shape(id) {
            Shape::Union(members) if only.is_some() => members.clone(),
            _ => self.graph.alternatives(id),
        };
        let is_as_it_is = |it: &ShapeId| {
            Some(*it) != only && (self.is_bare(*it) || (self.is_verbatim(*it, mode) && !self.graph.has_before(*it)))
        };
        self.return_if_among(&members.iter().copied().filter(is_as_it_is).collect::<Vec<_>>(), "value", body);
        if self.reads_null_from_text(id, mode) {
            let converted = self.runtime.name("copy/converted");
            body.code.when(&Test::equal("value", "'null'"), &format!("return {converted}(null)"));
        }
        if let Some(only) = only {
            let call = self.decode_call(only, mode, "value", body);
            return body.code.line(&["return ", &call]);
        }
        self.convert_to(&members, mode, body);

        // Those that are taken as they are have failed by now, but may have the issues that say why.
        let mut candidates: Vec<ShapeId> = members.iter().copied().filter(|&it| !self.is_bare(it)).collect();
        candidates.retain(|&it| {
            !self.is_verbatim(it, mode) || self.graph.has_before(it) || self.data_kinds(it, mode).is_some()
        });
        let Some(kinds) =
            candidates.iter().map(|&it| Some((it, self.data_kinds(it, mode)?))).collect::<Option<Vec<_>>>()
        else {
            candidates.sort_by_key(|&it| self.wraps(it, mode));
            return self.decode_best(&candidates, mode, body);
        };
        let literals = members.iter().copied().filter(|&it| matches!(self.graph.shape(it), Shape::Literal(_)));
        let literals: Vec<_> = literals.collect::<Vec<_>>().into_iter().map(|it| (it, self.kind_tests(it))).collect();
        let code = self.only_issue(id).unwrap_or("union");
        for (test, group) in group_by_kind(kinds.into_iter().chain(literals.into_iter().filter(|_| code == "union"))) {
            let others: Vec<ShapeId> = group.iter().copied().filter(|&it| !self.is_bare(it)).collect();
            let is_shallow = |it: &ShapeId| self.is_verbatim(*it, mode) && self.only_issue(*it).is_some();
            let deep: Vec<ShapeId> = others.iter().copied().filter(|it| !is_shallow(it)).collect();
            match (&deep[..], &group[..]) {
                ([], _) if others.is_empty() => {
                    let refusal = self.mismatch(id, "value", "value");
                    body.code.when(&test, &format!("return {refusal}"));
                }
                ([only], _) | ([], [only]) => {
                    let call = self.decode_call(*only, mode, "value", body);
                    body.code.when(&test, &format!("return {call}"));
                }
                ([], _) => {}
                _ => {
                    body.code.open_if(&test);
                    if test == plain_object("value") {
                        self.as_fields(mode, body);
                    }
                    self.in_block(body, &[], |this, body| this.decode_among(&deep, &[], mode, body));
                }
            }
        }
        let refusal = self.mismatch(id, code, "value");
        body.code.line(&["return ", &refusal]);
    }

    /// A test for each kind of data that a shape may be read from. `None` if that cannot be told.
    fn data_kinds(&mut self, id: ShapeId, mode: Mode) -> Option<Vec<Test>> {
        let (shape, text, number) =
            (self.graph.shape(id), Test::type_of("value", "string"), Test::type_of("value", "number"));
        let added = match (shape, self.graph.revived(id)) {
            _ if self.graph.has_before(id) || self.wraps(id, mode) => return None,
            (Shape::Unknown | Shape::Present | Shape::NonPrimitive, _) => return None,
            (Shape::Constrained(it), _) => return self.data_kinds(it.inner, mode),
            (Shape::Union(members), _) => {
                let kinds: Vec<Vec<Test>> =
                    members.iter().map(|&it| self.data_kinds(it, mode)).collect::<Option<_>>()?;
                return Some(kinds.concat());
            }
            (Shape::All(parts), _) if let (Some(part), _) | (_, Some(part)) = self.graph.copied_parts(parts) => {
                return self.data_kinds(if self.is_verbatim(id, mode) { parts[0] } else { part }, mode);
            }
            (Shape::Literal(Literal::Null | Literal::Undefined) | Shape::Symbol(_), _) => {
                vec![self.spelled_out(id, "value", "")]
            }
            (Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)), _) => vec![text, number],
            _ if converted_kind(shape, mode).is_some() => vec![text],
            (_, Some(Revived::Date)) if mode == Mode::Coerce => vec![text, number],
            (_, Some(Revived::Date | Revived::Url | Revived::Bytes | Revived::Buffer)) => vec![text],
            (_, Some(Revived::Set(_) | Revived::Pairs(..))) => vec![Test::call("Array.isArray", "value")],
            (_, Some(Revived::Dictionary(..))) => vec![plain_object("value")],
            _ => Vec::new(),
        };
        Some([self.kind_tests(id), added].concat())
    }

    /// The keys in the data that lead to a discriminant, if it is there just as the types have it.
    fn tag_in_data(&self, members: &[ShapeId], discriminant: &Discriminant, mode: Mode) -> Option<Vec<&'a str>> {
        let is_steady = |value: &&Literal| match value {
            Literal::String(_) => true,
            Literal::BigInt(_) => false,
            _ => mode == Mode::Parse,
        };
        discriminant.cases.iter().flat_map(|(values, _)| values).all(is_steady).then_some(())?;
        let graph = self.graph;
        let keys_of = |&id: &ShapeId| {
            let mut id = id;
            let step = |key: &&Key| {
                let property = graph.object(id)?.properties.iter().find(|it| it.key == **key)?;
                id = property.shape;
                let is_changed = property.default().is_some() || graph.has_before(id) || !property.is_data();
                property.wire_key().filter(|it| !is_changed && !bagsakan_shape::is_inherited(it))
            };
            discriminant.path.iter().map(step).collect::<Option<Vec<&str>>>()
        };
        let mut all = members.iter().filter(|it| !discriminant.others.contains(it)).map(keys_of);
        let first = all.next()?;
        first.clone().filter(|_| all.all(|it| it == first))
    }

    /// Writes statements that read the data as one of several members of one kind, and return.
    fn decode_among(&mut self, members: &[ShapeId], used: &[Vec<&'a Key>], mode: Mode, body: &mut Body) {
        let graph = self.graph;
        let objects: Option<Vec<(ShapeId, &Object)>> =
            members.iter().map(|&id| Some((id, graph.object(id)?))).collect();
        let discriminant = objects.and_then(|objects| Discriminant::of(graph, &objects, used));
        let Some((keys, Discriminant { path, cases, others })) =
            discriminant.and_then(|it| Some((self.tag_in_data(members, &it, mode)?, it)))
        else {
            return match self
                .leading_tags(members)
                .filter(|tags| mode == Mode::Parse && !tags.iter().any(|it| it.ends_with('n')))
            {
                Some(tags) => self.decode_tagged_tuples(members, &tags, body),
                None => self.decode_best(members, mode, body),
            };
        };
        let used = [used, std::slice::from_ref(&path)].concat();
        body.code.open(&["switch (", &read_path(&keys), ") {"]);
        for (values, matched) in &cases {
            values.iter().for_each(|value| body.code.line(&["case ", &literal(value), ":"]));
            body.code.indent();
            self.decode_among(&[&matched[..], &others[..]].concat(), &used, mode, body);
            body.code.outdent();
        }
        body.code.close();
        if !others.is_empty() {
            return self.decode_among(&others, &used, mode, body);
        }
        let mut arguments = self.tag_arguments(&keys, &cases);
        arguments.extend(self.tag_message(members, &path).map(quote));
        body.code.list([&format!("return {}(", self.runtime.name("copy/refuse-tag")), ")"], &arguments);
    }

    fn decode_tagged_tuples(&mut self, members: &[ShapeId], tags: &[String], body: &mut Body) {
        for (&id, tag) in members.iter().zip(tags) {
            let call = self.decode_call(id, Mode::Parse, "value", body);
            body.code.when(&Test::equal("value[0]", tag), &format!("return {call}"));
        }
        let choices = list_choices(tags.iter().cloned());
        let refusal = self.refusal("value[0]", "value", &choices, &choices);
        body.code.line(&["return ", self.runtime.name("copy/refuse-at"), "(undefined, [0], ", &refusal, ")"]);
    }

    fn decode_best(&mut self, members: &[ShapeId], mode: Mode, body: &mut Body) {
        if let [only] = *members {
            let data = self.after_befores(only, mode, "value");
            let call = self.decode_call(only, mode, &data, body);
            return body.code.line(&["return ", &call]);
        }
        let graph = self.graph;
        let fields_of = |id: ShapeId| {
            let properties =
                graph.object(id).filter(|_| !graph.has_before(id)).into_iter().flat_map(|it| &it.properties);
            let properties = properties.filter(|it| it.is_data()).filter_map(|it| Some((it, it.wire_key()?)));
            properties.filter(|(_, key)| !bagsakan_shape::is_inherited(key))
        };
        let mut owners = rustc_hash::FxHashMap::<&str, usize>::default();
        members.iter().flat_map(|&id| fields_of(id)).for_each(|(_, key)| *owners.entry(key).or_default() += 1);
        let entry = |&id: &ShapeId| {
            // In a form any key may be left out. A key that all have counts for all alike.
            let is_required = |it: &(&Property, &str)| mode == Mode::Parse && !graph.may_be_absent(it.0);
            let telling = fields_of(id).filter(|(_, key)| owners[key] < members.len());
            let (required, others): (Vec<_>, Vec<_>) = telling.partition(is_required);
            let [required, others] =
                [required, others].map(|it| it.iter().map(|it| quote(it.1)).collect::<Vec<_>>().join(", "));
            let function = match self.after_befores(id, mode, "value") {
                data if data == "value" => self.decoder(id, mode),
                data => format!("() => {}", self.decode_call(id, mode, &data, body)),
            };
            format!("[{function}, [{required}], [{others}]]")
        };
        let entries: Vec<String> = members.iter().map(entry).collect();
        let depth = if body.has_depth { body.depth } else { "0" };
        body.code.list([&format!("return {}(value, {depth}, [", self.runtime.name("copy/best")), "])"], &entries);
    }
}
