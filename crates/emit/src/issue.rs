//! What an issue says, whichever kind of function reports it.

use bagsakan_shape::{Dependency, Graph, List, Literal, Rule, ShapeId};

use crate::describe::{expected, list_choices};
use crate::js::quote::literal;
use crate::js::{Expr, string};
use crate::locale::Words;

pub(crate) struct Issue {
    code: &'static str,
    expected: String,
    /// `None` for a mismatch, whose message is made of `expected` at run time.
    message: Option<String>,
}

impl Issue {
    /// With the code `type`, `value` or `union`.
    pub fn mismatch(code: &'static str, expected: impl Into<String>) -> Self {
        Self { code, expected: expected.into(), message: None }
    }

    /// For a value that should have fitted a shape.
    pub fn of_shape(graph: &Graph, id: ShapeId, code: &'static str) -> Self {
        Self::mismatch(code, expected(graph, id, code))
    }

    pub fn of_choices<'l>(values: impl IntoIterator<Item = &'l Literal>) -> Self {
        Self::mismatch("value", list_choices(values.into_iter().map(literal)))
    }

    /// `detail` goes into its message.
    pub fn worded(words: &Words, code: &'static str, expected: impl Into<String>, detail: &str) -> Self {
        Self { code, expected: expected.into(), message: Some(words.message(code, detail)) }
    }

    pub fn of_unknown_key(words: &Words) -> Self {
        Self::worded(words, "unknown_key", "never", "")
    }

    pub fn of_length(words: &Words, graph: &Graph, list: &List) -> Self {
        let lengths = match (list.min_length, graph.max_length(list)) {
            (least, None) => format!("≥ {least}"),
            (least, Some(most)) if least == most => least.to_string(),
            (least, Some(most)) => format!("{least}–{most}"),
        };
        Self::worded(words, "length", format!("length {lengths}"), &lengths)
    }

    pub fn of_rule(words: &Words, rule: &Rule) -> Self {
        let expected = format!("@{} {}", rule.tag(), rule.text()).trim_end().to_owned();
        match rule {
            Rule::Flags(mask) => Self::worded(words, "value", expected, &words.message("flags", &format!("{mask:#b}"))),
            Rule::AtLeastOne(keys) => Self::worded(words, rule.tag(), expected, &keys.join(", ")),
            Rule::DateBound(..) => {
                let message = words.message(&format!("{}_date", rule.tag()), &rule.text());
                Self { code: rule.tag(), expected, message: Some(message) }
            }
            _ => Self::worded(words, rule.tag(), expected, &rule.text()),
        }
    }

    /// For a dependency that stands on `key`, with the key to add or remove. `name` gives what the issue calls a key.
    pub fn of_dependency(
        words: &Words,
        key: &str,
        dependency: &Dependency,
        name: impl Fn(&str) -> String,
    ) -> (String, Self) {
        let (key, other) = (name(key), name(dependency.other_key()));
        let code = dependency.tag();
        let (at, text, detail) = match dependency {
            Dependency::Requires(_) | Dependency::Excludes(_) => (other.clone(), other, key),
            Dependency::RequiredIf(_, value) => {
                (key, format!("{other} {}", literal(value)), format!("{other} = {}", literal(value)))
            }
        };
        (at, Self::worded(words, code, format!("@{code} {text}"), &detail))
    }

    /// With the user's message, if there is one.
    pub fn or_in_words(self, message: Option<&str>) -> Self {
        Self { message: message.map(String::from).or(self.message), ..self }
    }

    pub fn expected(&self) -> Expr {
        string(&self.expected)
    }

    /// What the run-time helpers that make an issue take last.
    pub fn arguments(&self) -> impl Iterator<Item = Expr> + use<> {
        [string(self.code), self.expected()].into_iter().chain(self.message.as_deref().map(string))
    }
}
