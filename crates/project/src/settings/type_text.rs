//! A type as a user writes it outside the sources: `User`, `Stripe.Event`, `Page<User>`.

use oxc_syntax::identifier::is_identifier_name;

use super::{Pin, Settings, is_name_part};

/// What stands for a type in the name of its function: `Page<User[]>` gives `PageUserArray`. A name stays as it is.
pub fn joined_name(text: &str) -> String {
    if is_identifier_name(text) {
        return text.to_owned();
    }
    let text = text.replace("[]", " Array ");
    let words = text.split(|c: char| !is_name_part(c));
    words.flat_map(|word| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))).collect()
}

impl Pin {
    /// Whether its `type` is this text, whatever the spacing.
    pub fn has_type(&self, text: &str) -> bool {
        let dense = |text: &str| text.split_whitespace().collect::<String>();
        self.type_text.as_deref().is_some_and(|own| dense(own) == dense(text))
    }

    /// Whether it is for a type: by its `type`, or by the name in its function's.
    pub fn is_for(&self, text: &str, settings: &Settings) -> bool {
        self.has_type(text) || settings.readings(&self.name).iter().any(|(_, name)| *name == text)
    }
}
