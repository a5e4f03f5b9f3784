//! Holds what has been read to its constraints, and hands it to the user's functions.

use bagsakan_shape::{Constrained, IndexKeys, Key, Refinement, Rule, ShapeId, ValueKind};

use super::Mode;
use crate::code::Test;
use crate::guard::is_kind;
use crate::names::Usage;
use crate::quote::quote;
use crate::writer::{Body, Writer};

impl Writer<'_> {
    pub(super) fn reworded(&mut self, refusal: &str, message: &str) -> String {
        format!("{}({refusal}, {})", self.runtime.name("copy/reword"), quote(message))
    }

    /// Whether a container breaks a rule if the data for it does. It is then reported beside the issues inside.
    fn shows_in_data(&self, inner: ShapeId, (kind, rule): &(ValueKind, Rule), mode: Mode) -> bool {
        match (kind, rule, self.graph.object(inner)) {
            (ValueKind::Array | ValueKind::Set | ValueKind::Map, ..) => true,
            (ValueKind::Object, Rule::AtLeastOne(_), Some(object)) => {
                let is_as_typed = |it: &bagsakan_shape::Property| {
                    it.wire.as_ref().is_none_or(|it| it.rename.is_none() && it.default.is_none())
                };
                mode == Mode::Parse && object.properties.iter().all(is_as_typed)
            }
            (ValueKind::Object, _, Some(object)) => {
                mode == Mode::Parse
                    && object.properties.is_empty()
                    && object.indexes.iter().any(|it| it.keys == IndexKeys::String)
            }
            _ => false,
        }
    }

    pub(super) fn decode_constrained(&mut self, id: ShapeId, constrained: &Constrained, mode: Mode, body: &mut Body) {
        let Constrained { inner, kinds, rules, refinements, message, hooks } = constrained;
        let give_up = |this: &mut Self, refusal: &str| match message {
            Some(message) => format!("return {}", this.reworded(refusal, message)),
            None => format!("return {refusal}"),
        };
        if let Some(format) = hooks.date_format.filter(|_| !kinds.contains(&ValueKind::String)) {
            let fits = Test::call(self.runtime.name(&format!("formats/{format}")), "value");
            let refusal = self.refusal("value", "format", &format!("@format {format}"), format);
            let statement = give_up(self, &refusal);
            body.code.when(&Test::all([Test::type_of("value", "string"), !fits]), &statement);
        }
        let taken = self.take_prepared(*inner, mode, "value", "copy", body);
        let copy = taken.place.as_str();
        let goes_on = taken.fails.as_ref().filter(|_| rules.iter().any(|it| self.shows_in_data(*inner, it, mode)));
        if let (Some(fails), None) = (&taken.fails, goes_on) {
            let statement = give_up(self, &taken.refusal);
            body.code.when(fails, &statement);
        }
        let check = |this: &mut Self, body: &mut Body| {
            if body.collects {
                let statement = give_up(this, "refusal");
                body.code.when(&!Test::equal("refusal", "undefined"), &statement);
            }
        };
        if !rules.is_empty() || !refinements.is_empty() {
            body.code.line(&["let refusal: ", self.runtime.name("copy/refusal"), " | undefined"]);
        }
        let judged = match goes_on {
            Some(fails) if copy != "value" => self.hold(&format!("{} ? value : {copy}", fails.text()), "judged", body),
            _ => copy.to_owned(),
        };
        let is_late = |(_, rule): &&(ValueKind, Rule)| matches!(rule, Rule::UniqueItems(_));
        let report = |this: &mut Self, rule: &(ValueKind, Rule), body: &mut Body| {
            let is_read = goes_on.filter(|_| !this.shows_in_data(*inner, rule, mode)).map(|it| !it.clone());
            let applies = (goes_on.is_some() || *kinds != [rule.0]).then(|| is_kind(rule.0, kinds, &judged));
            this.decode_rule(id, rule, is_read.into_iter().chain(applies).collect(), &judged, body);
        };
        rules.iter().filter(|it| !is_late(it)).for_each(|rule| report(self, rule, body));
        if goes_on.is_some() {
            self.report_taken(&taken, "", body);
        }
        rules.iter().filter(is_late).for_each(|rule| report(self, rule, body));
        check(self, body);

        body.collects = !refinements.is_empty();
        refinements.iter().for_each(|it| self.decode_refinement(it, constrained, copy, body));
        check(self, body);
        let result = hooks.after.iter().fold(copy.to_owned(), |value, hook| {
            let place = self.hold(&value, "result", body);
            self.hook_call(hook, kinds, &place, &place)
        });
        body.code.line(&["return ", &result]);
    }

    /// An expression that calls the user's function on the value at `place`, or is `otherwise` if it takes no such value.
    pub fn hook_call(&mut self, hook: &Refinement, kinds: &[ValueKind], place: &str, otherwise: &str) -> String {
        let function = self.names.refer(&hook.function, Usage::Value);
        let call = format!("{}({function}, {place})", self.runtime.name("copy/hook"));
        match self.spared(hook, kinds, place) {
            spared if spared.is_empty() => call,
            spared => format!("{} ? {otherwise} : {call}", Test::any(spared).text()),
        }
    }

    fn decode_rule(
        &mut self,
        id: ShapeId,
        (kind, rule): &(ValueKind, Rule),
        given: Vec<Test>,
        place: &str,
        body: &mut Body,
    ) {
        let (code, expected, detail) = self.rule_issue(rule);
        let Rule::UniqueItems(key) = rule else {
            let refusal = self.refusal(place, code, &expected, &detail);
            let (holds, statement) = (self.rule(id, *kind, rule, place), self.add_refusal("", &refusal, body));
            return body.code.when(&Test::all(given.into_iter().chain([!holds])), &statement);
        };
        let index = self.local(body, "i");
        let head = format!("const {index} of {}", self.repeats(key.as_deref(), place));
        let item = if *kind == ValueKind::Set { format!("[...{place}][{index}]") } else { format!("{place}[{index}]") };
        let is_given = !given.is_empty();
        if is_given {
            body.code.open_if(&Test::all(given));
        }
        self.decode_loop(&head, body, |this, body| {
            let refusal = this.refusal(&item, code, &expected, &detail);
            let statement = this.add_refusal(&index, &refusal, body);
            body.code.line(&[&statement]);
        });
        if is_given {
            body.code.close();
        }
    }

    fn decode_refinement(&mut self, refinement: &Refinement, constrained: &Constrained, copy: &str, body: &mut Body) {
        let properties = self.graph.object(constrained.inner).into_iter().flat_map(|it| &it.properties);
        let renames: Vec<String> = properties
            .filter_map(|it| match (&it.key, it.wire_key()) {
                (Key::Text(key), Some(name)) if key != name => Some(format!("[{}, {}]", quote(key), quote(name))),
                _ => None,
            })
            .collect();
        let renames = if renames.is_empty() { String::new() } else { format!(", [{}]", renames.join(", ")) };
        let (refine, function) =
            (self.runtime.name("copy/refine"), self.names.refer(&refinement.function, Usage::Value));
        let statement =
            format!("refusal = {refine}(refusal, {copy}, {function}, {}{renames})", quote(&refinement.name));
        let spared = self.spared(refinement, &constrained.kinds, copy);
        body.code.when_any((!spared.is_empty()).then(|| !Test::any(spared)), &statement);
    }
}
