//! typia's type tags, such as `string & tags.Format<'email'>`, as the tags of ours that they stand for.
//!
//! Each is an object type with one optional key, which holds its `kind` and its `value`.

use bagsakan_project::{Code, Diagnostic};
use bagsakan_shape::Rule;
use serde_json::Value as Json;

use super::Lowerer;
use crate::model::{Key, Result, Type, TypeId, Value};
use crate::tags::rules;

pub(super) const TYPIA_KEY: Key<'static> = Key::Text("typia.tag");

/// The kinds that describe a type and demand nothing of it.
const NOTES: [&str; 7] = ["default", "example", "examples", "constant", "contentMediaType", "jsonPlugin", "sequence"];

struct TypiaTag<'p> {
    kind: &'p str,
    value: Option<Value<'p>>,
}

impl<'p> Lowerer<'p> {
    /// The rules of a type that is no union. A tag that stands for none is reported.
    pub(super) fn typia_rules(&mut self, id: TypeId) -> Vec<Rule> {
        let mut found = Vec::new();
        for TypiaTag { kind, value } in self.typia_tags(id).into_iter().filter(|it| !NOTES.contains(&it.kind)) {
            let text = value.map(Value::text).unwrap_or_default();
            let read = match kind {
                "type" => rules("format", &text),
                "pattern" => rules(kind, &for_unicode_flag(&text)),
                _ => rules(kind, &text),
            };
            match read {
                Some(Ok(rules)) => found.extend(rules),
                _ => self.report_typia_tag(kind, &text),
            }
        }
        found
    }

    /// The value of a tag of this kind, on any member of a type.
    pub(super) fn typia_value(&mut self, id: TypeId, kind: &str) -> Option<Json> {
        let members = self.checker.types.constituents(id);
        let tag = members.iter().flat_map(|&it| self.typia_tags(it)).find(|it| it.kind == kind)?;
        match tag.value? {
            Value::String(text) | Value::BigInt(text) => Some(text.into()),
            other => other.text().parse().ok(),
        }
    }

    fn typia_tags(&mut self, id: TypeId) -> Vec<TypiaTag<'p>> {
        let mut tags = Vec::new();
        // A part that cannot be worked out is reported where its members are lowered.
        if matches!(self.checker.get(id), Type::Intersection(_) | Type::Mapped(..) | Type::Answered(_)) {
            _ = self.collect_typia_tags(id, &mut tags);
        }
        tags
    }

    /// The key of an intersection holds all its tags at once, which is `never`, so each part is asked by itself.
    fn collect_typia_tags(&mut self, id: TypeId, tags: &mut Vec<TypiaTag<'p>>) -> Result<()> {
        let data = self.checker.get(id);
        if let Type::Intersection(parts) = data {
            return parts.iter().try_for_each(|&part| self.collect_typia_tags(part, tags));
        }
        if !data.is_object() || data.is_list() || self.checker.runtime_of_type(id).is_some() {
            return Ok(());
        }
        let Some(property) = self.checker.members(id)?.get(TYPIA_KEY) else { return Ok(()) };
        if let Type::Mapped(node, env) = data
            && let Some(source) = self.checker.modifiers_source(node.0, env)?
        {
            return self.collect_typia_tags(source, tags);
        }
        let checker = &mut self.checker;
        let fields = checker.type_of_property(property).and_then(|it| checker.not_optional(it))?;
        let fields = checker.members(fields)?;
        let mut value_at = |key: &'p str| {
            let id = checker.type_of_property(fields.get(Key::Text(key))?).ok()?;
            checker.get(id).value()
        };
        let kind = if let Some(Value::String(kind)) = value_at("kind") { kind } else { "" };
        tags.push(TypiaTag { kind, value: value_at("value") });
        Ok(())
    }

    fn report_typia_tag(&mut self, kind: &str, text: &str) {
        let (program, here) = (self.checker.program, self.checker.here);
        let tag = format!("{kind} {text}");
        let message = format!("the typia tag `{}` has no counterpart here, and is not checked", tag.trim());
        let place = here.map(|it| program.place(it));
        let start = |it: &Diagnostic| it.place.as_ref().map(|it| (it.path.clone(), it.range.start));
        let help = "write the rule as a function, and name that in a `/** @refine name */` before the type";
        let warning = Diagnostic::error(Code::IgnoredTag, message).warning().at(place).help(help);
        if self.tag_diagnostics.iter().all(|it| it.message != warning.message || start(it) != start(&warning)) {
            self.tag_diagnostics.push(warning);
        }
    }
}

/// typia's patterns are read without the `u` flag. That allows needless escapes, as in `\_`, and a `-` beside a class
/// escape, as in `[\w-.]`.
fn for_unicode_flag(pattern: &str) -> String {
    let (mut result, mut in_class, mut rest) = (String::new(), false, pattern.chars());
    let is_class_escape = |it: Option<&str>| matches!(it, Some(r"\w" | r"\W" | r"\d" | r"\D" | r"\s" | r"\S"));
    while let Some(c) = rest.next() {
        match c {
            '\\' => {
                let next = rest.next();
                let is_needed =
                    |it: char| it.is_ascii_alphanumeric() || r"^$\.*+?()[]{}|/".contains(it) || (in_class && it == '-');
                result.extend(next.is_none_or(is_needed).then_some('\\').into_iter().chain(next));
            }
            '-' if in_class
                && (is_class_escape(result.get(result.len().saturating_sub(2)..))
                    || is_class_escape(rest.as_str().get(..2))) =>
            {
                result.push_str(r"\-")
            }
            _ => {
                in_class = c == '[' || (in_class && c != ']');
                result.push(c);
            }
        }
    }
    result
}
