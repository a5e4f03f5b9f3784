//! A type as a user writes it outside the sources: `User`, `Stripe.Event`, `Page<User>`.

use oxc_syntax::identifier::is_identifier_name;

use super::{Kind, Pin, Settings, is_name_part};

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
        // Unless its `kind` says otherwise, `AskToolSchema` is taken for the schema of `AskTool`.
        let readings = self.readings(settings);
        let schema = readings.iter().find(|(kind, _)| kind.is_schema());
        self.has_type(text) || readings.iter().any(|it| it.1 == text && (!it.0.is_schema() || Some(it) == schema))
    }

    /// Each kind and type that its name may be of.
    pub fn readings(&self, settings: &Settings) -> Vec<(Kind, &str)> {
        settings.readings_as(&self.name, self.kind)
    }
}

impl Settings {
    /// As [`Self::readings`], unless a pin gives the function's kind.
    pub(crate) fn pinned_readings<'a>(&self, function: &'a str) -> Vec<(Kind, &'a str)> {
        self.readings_as(function, self.include.iter().find_map(|pin| pin.kind.filter(|_| pin.name == function)))
    }

    fn readings_as<'a>(&self, function: &'a str, kind: Option<Kind>) -> Vec<(Kind, &'a str)> {
        match kind {
            Some(kind) => Vec::from_iter(self.pattern(kind).type_name(function).map(|it| (kind, it))),
            None => self.readings(function),
        }
    }
}
