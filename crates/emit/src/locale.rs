//! The languages of messages: one table each, in `locales/`.

use std::cell::OnceCell;

use toml_edit::DocumentMut;

const TABLES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

/// The languages that messages can be in.
pub fn locales() -> impl Iterator<Item = &'static str> {
    TABLES.iter().map(|(name, _)| *name)
}

/// A language's table, which is read only if a message is needed.
pub(crate) struct Words {
    text: &'static str,
    table: OnceCell<DocumentMut>,
}

impl Words {
    pub fn of(locale: &str) -> Self {
        let text = TABLES.iter().find(|(name, _)| *name == locale).map_or("", |(_, text)| text);
        Self { text, table: OnceCell::new() }
    }

    fn table(&self) -> &DocumentMut {
        self.table.get_or_init(|| self.text.parse().unwrap_or_default())
    }

    /// The message of a code, with `{}` for its detail.
    pub fn template(&self, code: &str) -> Option<&str> {
        self.table().get(code)?.as_str()
    }

    /// Each code with its template.
    pub fn templates(&self) -> impl Iterator<Item = (&str, &str)> {
        self.table().iter().filter_map(|(code, text)| Some((code, text.as_str()?)))
    }

    pub fn message(&self, code: &str, detail: &str) -> String {
        self.template(code).unwrap_or(code).replacen("{}", detail, 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_every_message_with_its_placeholder() {
        let outline = |locale| {
            Words::of(locale)
                .table()
                .iter()
                .map(|(key, text)| (key.to_owned(), text.as_str().map(|it| it.matches("{}").count())))
                .collect::<Vec<_>>()
        };
        assert!(outline("en").len() > 20);
        locales().for_each(|locale| assert_eq!(outline(locale), outline("en"), "{locale}"));
    }
}
