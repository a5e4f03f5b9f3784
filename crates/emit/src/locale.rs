//! The languages of messages: one table each, in `locales/`.

use toml_edit::DocumentMut;

const TABLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

/// The languages that messages can be in.
pub fn locales() -> impl Iterator<Item = &'static str> {
    TABLES.iter().map(|(name, _)| *name)
}

pub(crate) struct Words(DocumentMut);

impl Words {
    pub fn of(locale: &str) -> Self {
        Self(
            TABLES.iter().find(|(name, _)| *name == locale).and_then(|(_, text)| text.parse().ok()).unwrap_or_default(),
        )
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|(key, item)| Some((key, item.as_str()?)))
    }

    pub fn message(&self, code: &str, detail: &str) -> String {
        self.0.get(code).and_then(|item| item.as_str()).unwrap_or(code).replacen("{}", detail, 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_every_message_with_its_placeholder() {
        let outline = |locale| {
            Words::of(locale)
                .entries()
                .map(|(key, text)| (key.to_owned(), text.matches("{}").count()))
                .collect::<Vec<_>>()
        };
        assert!(outline("en").len() > 20);
        locales().for_each(|locale| assert_eq!(outline(locale), outline("en"), "{locale}"));
    }
}
