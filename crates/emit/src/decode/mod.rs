//! The back end for `parse` and `coerce`: functions that read data once, and return a new value or a `Refusal`.
//!
//! What needs no copy or conversion is taken as it is, on the guard's own condition and with the issues of `check`.

mod leaves;
mod lists;
mod objects;
mod rules;
mod unions;

use bagsakan_shape::{Binding, Literal, Primitive, Revived, Shape, ShapeId};

use crate::code::Test;
use crate::names::Usage;
use crate::quote::quote;
use crate::writer::{Body, Role, Writer};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    Parse,
    Coerce,
}

/// A value that has been read.
struct Taken {
    /// The variable that holds the new value, or the refusal.
    place: String,
    /// `None` if reading cannot fail.
    fails: Option<Test>,
    /// An expression for the refusal.
    refusal: String,
}

impl<'a> Writer<'a> {
    /// An expression that reads `value`, an exported function's parameter.
    pub fn decoding(&mut self, id: ShapeId, mode: Mode) -> String {
        let (function, data) = (self.decoder(id, mode), self.run_befores(id, "copy/before", "value"));
        if self.reads_deep(id, mode) {
            format!("{}({function}, {data})", self.runtime.name("copy/deep"))
        } else {
            format!("{function}({data})")
        }
    }

    fn decoder(&mut self, id: ShapeId, mode: Mode) -> String {
        self.helper(Role::Decode(if self.is_verbatim(id, mode) { Mode::Parse } else { mode }), id)
    }

    /// Whether a shape's function takes the depth.
    pub fn reads_deep(&self, id: ShapeId, mode: Mode) -> bool {
        self.recursion.reaches_gate(id) && !self.is_verbatim(id, mode)
    }

    /// Whether the data is the value: nothing in it is copied or converted.
    fn is_verbatim(&self, id: ShapeId, mode: Mode) -> bool {
        match self.graph.shape(id) {
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) => false,
            Shape::Primitive(Primitive::Number | Primitive::FiniteNumber | Primitive::Boolean)
            | Shape::Literal(Literal::Number(_) | Literal::Boolean(_)) => mode == Mode::Parse,
            Shape::List(_) => false,
            Shape::Object(object) => object.class.as_ref().is_some_and(|it| it.is_sealed),
            Shape::Instance(_) => self.graph.revived(id).is_none(),
            Shape::All(parts) if self.graph.is_subclass(parts) => true,
            Shape::All(parts) => match self.graph.copied_parts(parts) {
                (Some(part), _) | (_, Some(part)) => self.is_verbatim(part, mode),
                _ => true,
            },
            Shape::Constrained(it) => {
                it.hooks.after.is_empty() && it.hooks.date_format.is_none() && self.is_verbatim(it.inner, mode)
            }
            Shape::Union(members) => {
                members.iter().all(|&it| self.is_verbatim(it, mode))
                    && (self.main_members(id).len() == 1 || !self.graph.has_before(id))
                    && !self.reads_null_from_text(id, mode)
            }
            _ => true,
        }
    }

    /// The `@before` functions that get the data first, each with whether `null` goes past it. Whoever reads the
    /// data calls them, as `undefined` from one makes a key absent.
    fn befores(&self, id: ShapeId) -> Vec<(&'a Binding, bool)> {
        match self.graph.shape(id) {
            Shape::Constrained(it) => {
                it.hooks.before.iter().map(|it| (it, false)).chain(self.befores(it.inner)).collect()
            }
            Shape::Union(members) if let [only] = self.main_members(id)[..] => {
                let has_null = members.iter().any(|&it| matches!(self.graph.shape(it), Shape::Literal(Literal::Null)));
                self.befores(only).into_iter().map(|(it, spares_null)| (it, spares_null || has_null)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn after_befores(&mut self, id: ShapeId, mode: Mode, data: &str) -> String {
        self.run_befores(id, if self.reads_deep(id, mode) { "copy/before-once" } else { "copy/before" }, data)
    }

    fn run_befores(&mut self, id: ShapeId, helper: &str, data: &str) -> String {
        self.befores(id).into_iter().fold(data.to_owned(), |data, (function, spares_null)| {
            let (run, function) = (self.runtime.name(helper), self.names.refer(function, Usage::Value));
            format!("{run}({function}, {data}{})", if spares_null { ", null" } else { "" })
        })
    }

    /// A call of a shape's function, on data that its `@before` functions have had.
    fn decode_call(&mut self, id: ShapeId, mode: Mode, data: &str, body: &Body) -> String {
        let function = self.decoder(id, mode);
        if self.reads_deep(id, mode) {
            format!("{function}({data}, {})", body.depth)
        } else {
            format!("{function}({data})")
        }
    }

    /// Reads data into a variable.
    fn take(&mut self, id: ShapeId, mode: Mode, data: &str, hint: &str, body: &mut Body) -> Taken {
        let data = self.after_befores(id, mode, data);
        self.take_prepared(id, mode, &data, hint, body)
    }

    fn take_prepared(&mut self, id: ShapeId, mode: Mode, data: &str, hint: &str, body: &mut Body) -> Taken {
        if !self.is_verbatim(id, mode) {
            let call = self.decode_call(id, mode, data, body);
            let place = self.hold(&call, hint, body);
            return Taken { fails: Some(self.is_refusal(id, mode, &place)), refusal: place.clone(), place };
        }
        // The helpers that prepare data give `unknown`, of which a rule can read nothing.
        let cast = if data.ends_with(')') { format!(" as {}", self.runtime.name("untrusted")) } else { String::new() };
        let place = self.hold(&format!("{data}{cast}"), hint, body);
        if self.takes_anything(id) {
            return Taken { place, fails: None, refusal: String::new() };
        }
        Taken { fails: Some(!self.fits(id, &place)), refusal: self.refusal_as(id, &place), place }
    }

    /// Whether a shape's function always gives an object of one hidden class, unless it refuses.
    pub fn copies_alike(&self, id: ShapeId, mode: Mode) -> bool {
        self.has_one_layout(id) && !self.reads_deep(id, mode)
    }

    pub fn is_refusal(&mut self, id: ShapeId, mode: Mode, place: &str) -> Test {
        let refusal = self.runtime.name("copy/refusal");
        match self.copies_alike(id, mode) {
            true => Test::equal(format!("{place}.constructor"), refusal),
            false => Test::Operation(format!("{place} instanceof {refusal}"), true),
        }
    }

    /// A refusal with the issues that `check` gives a value.
    fn refusal_as(&mut self, id: ShapeId, place: &str) -> String {
        match self.only_issue(id) {
            Some(code) => self.mismatch(id, code, place),
            None => format!("{}({place}, {})", self.runtime.name("copy/refuse-by"), self.helper(Role::Explain, id)),
        }
    }

    fn mismatch(&mut self, id: ShapeId, code: &str, place: &str) -> String {
        let expected = self.expected(id, code);
        self.refusal(place, code, &expected, &expected)
    }

    /// A refusal with one issue. `detail` goes into its message.
    fn refusal(&mut self, place: &str, code: &str, expected: &str, detail: &str) -> String {
        let message = quote(&self.words().message(code, detail));
        format!("{}({place}, '{code}', {}, {message})", self.runtime.name("copy/refuse"), quote(expected))
    }

    /// A statement that adds a refusal to those of the function so far.
    fn add_refusal(&mut self, steps: &str, inner: &str, body: &mut Body) -> String {
        body.collects = true;
        format!("refusal = {}(refusal, [{steps}], {inner})", self.runtime.name("copy/refuse-at"))
    }

    fn report_taken(&mut self, taken: &Taken, steps: &str, body: &mut Body) {
        if let Some(fails) = &taken.fails {
            let statement = self.add_refusal(steps, &taken.refusal, body);
            body.code.when(fails, &statement);
        }
    }

    /// Has `write` collect refusals, and then returns them or else the expression that it gives.
    fn collecting(&mut self, body: &mut Body, write: impl FnOnce(&mut Self, &mut Body) -> String) {
        let start = body.code.text.len();
        let result = write(self, body);
        if body.collects {
            let declaration = format!("  let refusal: {} | undefined\n", self.runtime.name("copy/refusal"));
            body.code.text.insert_str(start, &declaration);
        }
        body.code.line(&["return ", if body.collects { "refusal ?? " } else { "" }, &result]);
    }

    /// A loop that ends once there are enough issues.
    fn decode_loop(&mut self, head: &str, body: &mut Body, write: impl FnOnce(&mut Self, &mut Body)) {
        let (locals, collected) = (body.locals.clone(), std::mem::take(&mut body.collects));
        body.code.open(&["for (", head, ") {"]);
        write(self, body);
        if body.collects {
            body.code.line(&["if (refusal?.isFull()) break"]);
        }
        body.code.close();
        body.locals = locals;
        body.collects |= collected;
    }

    /// At a gate, hands the value to the tracker if the data has turned out to be deep or cyclic.
    pub fn track_gate(&mut self, id: ShapeId, body: &mut Body) {
        if self.recursion.is_gate(id) {
            self.runtime.name("copy/deep");
            body.code
                .when(&Test::call("mustTrack", "value, depth"), &format!("return track({}, value, depth)", body.name));
            body.depth = "depth + 1";
        }
    }

    pub fn decode_body(&mut self, id: ShapeId, mode: Mode, body: &mut Body) {
        if self.is_verbatim(id, mode) {
            let Taken { fails, refusal, .. } = self.take_prepared(id, mode, "value", "", body);
            fails.iter().for_each(|fails| body.code.when(fails, &format!("return {refusal}")));
            return body.code.line(&["return value"]);
        }
        self.track_gate(id, body);
        match (self.graph.shape(id), self.graph.revived(id)) {
            (Shape::Object(object), _) => self.decode_object(id, object, mode, body),
            (Shape::List(list), _) => self.decode_list(id, list, mode, body),
            (Shape::Constrained(constrained), _) => self.decode_constrained(id, constrained, mode, body),
            (Shape::All(parts), _) => self.decode_all(parts, mode, body),
            (_, Some(Revived::Set(item))) => self.decode_set(id, item, mode, body),
            (_, Some(Revived::Dictionary(key, item))) => self.decode_map([key, item], true, mode, body),
            (_, Some(Revived::Pairs(key, item))) => self.decode_map([key, item], false, mode, body),
            (_, Some(revived)) => self.decode_from_text(id, revived, mode, body),
            // A number or a bigint is read as a union of one is.
            _ => self.decode_union(id, mode, body),
        }
    }

    /// Reads a part of the value that stands for all of it, and returns if that fails.
    fn take_whole(&mut self, id: ShapeId, mode: Mode, hint: &str, body: &mut Body) -> String {
        let Taken { place, fails, refusal } = self.take_prepared(id, mode, "value", hint, body);
        fails.iter().for_each(|fails| body.code.when(fails, &format!("return {refusal}")));
        place
    }

    fn decode_all(&mut self, parts: &[ShapeId], mode: Mode, body: &mut Body) {
        let (carrier, object) = self.graph.copied_parts(parts);
        let Some(first) = carrier.or(object) else { return };
        let copy = self.take_whole(first, mode, "copy", body);
        if let (Some(_), Some(object)) = (carrier, object) {
            let fields = self.take_whole(object, mode, "fields", body);
            body.code.line(&[self.runtime.name("copy/add-keys"), "(", &copy, ", ", &fields, ")"]);
        }
        // What the copy was not made from must hold of it all the same.
        for &part in parts.iter().filter(|&&it| it != first) {
            let (fits, refusal) = (self.fits(part, &copy), self.refusal_as(part, &copy));
            body.code.when(&!fits, &format!("return {refusal}"));
        }
        body.code.line(&["return ", &copy]);
    }
}
