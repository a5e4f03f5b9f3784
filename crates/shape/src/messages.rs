//! The user's own words for issues.

/// What `@message.CODE` may name.
pub const WORDED_CODES: &[&str] = &[
    "type",
    "missing",
    "value",
    "length",
    "unknown_key",
    "union",
    "too_deep",
    "integer",
    "minimum",
    "maximum",
    "exclusiveMinimum",
    "exclusiveMaximum",
    "multipleOf",
    "minLength",
    "maxLength",
    "pattern",
    "format",
    "minItems",
    "maxItems",
    "uniqueItems",
    "minProperties",
    "maxProperties",
    "atLeastOne",
    "requires",
    "excludes",
    "requiredIf",
    "maxSize",
    "mimeType",
    "refine",
];

/// A `@message`, or with a code a `@message.CODE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub code: Option<&'static str>,
    pub text: String,
}

impl Message {
    /// How many steps below the tag's place its issues are: a repeat and an unknown key have a path of their own.
    pub fn steps(&self) -> usize {
        usize::from(matches!(self.code, Some("uniqueItems" | "unknown_key")))
    }
}

/// The messages of one place. The one without a code comes first, so that the others win over it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Messages(Vec<Message>);

impl Messages {
    /// Takes the place of an earlier message for the same code.
    pub fn set(&mut self, code: Option<&'static str>, text: String) {
        self.0.retain(|it| it.code != code);
        self.0.insert(if code.is_some() { self.0.len() } else { 0 }, Message { code, text });
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Message> {
        self.0.iter()
    }

    /// The text for an issue at the place itself.
    pub fn of(&self, code: &str) -> Option<&str> {
        self.0.iter().rfind(|it| it.code.is_none_or(|own| own == code)).map(|it| it.text.as_str())
    }
}
