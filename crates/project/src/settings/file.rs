//! Finds the settings file, and edits its pins without disturbing the rest.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::{Array, DocumentMut, InlineTable, Item, RawString, TableLike, Value};

use super::{Kind, Pin};
use crate::paths::folder_of;
use crate::{Code, Diagnostic, Encoding, Place, System, Text};

const FILE_NAME: &str = "bagsakan.toml";

#[derive(Clone, Debug)]
pub struct SettingsFile {
    pub(super) system: Arc<dyn System>,
    pub root: PathBuf,
    pub path: PathBuf,
    pub(super) working_folder: PathBuf,
    /// Empty if there is no such file.
    pub(super) text: Arc<str>,
    encoding: Encoding,
    pub(super) overrides: serde_json::Value,
}

impl SettingsFile {
    /// Where the settings are, or would be: at `explicit`, or else in the root that is found from `folder` upward.
    pub fn locate(system: &dyn System, folder: &Path, explicit: Option<&Path>) -> PathBuf {
        let is_root = |it: &&Path| system.exists(&it.join(FILE_NAME)) || system.is_file(&it.join("package.json"));
        match explicit.map(|path| folder.join(path)) {
            Some(path) if system.is_folder(&path) => path.join(FILE_NAME),
            Some(path) => path,
            None => folder.ancestors().find(is_root).unwrap_or(folder).join(FILE_NAME),
        }
    }

    /// Only an `explicit` file has to exist, unless `may_create` or its folder is named. The whole project is then read through `system`.
    pub fn open(
        system: Arc<dyn System>,
        folder: &Path,
        explicit: Option<&Path>,
        may_create: bool,
    ) -> Result<Self, Diagnostic> {
        let path = Self::locate(&*system, folder, explicit);
        let unreadable = |error: std::io::Error| {
            let shown = explicit.unwrap_or(Path::new(FILE_NAME)).display();
            Diagnostic::error(Code::InvalidSettings, format!("cannot read the settings in {shown}: {error}"))
                .help("check the path and its permissions")
        };
        let root = system.canonicalize(folder_of(&path)).map_err(unreadable)?;
        let path = root.join(path.file_name().unwrap_or_default());
        let may_be_missing = may_create || explicit.is_none_or(|it| system.is_folder(&folder.join(it)));
        let Text { content, encoding, is_lossy } = match system.read_text(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound && may_be_missing => Text::default(),
            other => other.map_err(unreadable)?,
        };
        let text: Arc<str> = content.into();
        if let Some(at) = text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_lossy) {
            let error = Diagnostic::error(Code::InvalidSettings, "the settings are neither UTF-8 nor UTF-16");
            return Err(error.at(Place::new(&path, &text, at..at + 1)).help("save the file as UTF-8"));
        }
        Ok(Self {
            system,
            root,
            path,
            working_folder: folder.to_owned(),
            text,
            encoding,
            overrides: serde_json::Value::Null,
        })
    }

    /// Whether someone has saved the file with other text since it was opened.
    pub fn has_changed(&self) -> bool {
        self.system.read_text(&self.path).is_ok_and(|now| *now.content != *self.text)
    }

    /// Lays an object of settings over the file's. Each key replaces the file's, and so does each of `patterns` and `warnings`.
    pub fn with_overrides(self, overrides: serde_json::Value) -> Self {
        Self { overrides, ..self }
    }

    /// The file's bytes with `include` holding just `pins`, or `None` if it does already.
    pub fn with_pins(&self, pins: &[Pin]) -> Option<Vec<u8>> {
        let mut document: DocumentMut = self.text.parse().ok()?;
        let before = document.to_string();
        if !document.contains_key("include") && !pins.is_empty() {
            // With no key to stand before, comments trail the document, and would end up below the new one.
            let heading = if document.is_empty() { raw(Some(document.trailing())).to_owned() } else { String::new() };
            document["include"] = toml_edit::value(Array::new());
            if !heading.is_empty() {
                document.set_trailing("");
                document.key_mut("include")?.leaf_decor_mut().set_prefix(format!("{}\n", heading.trim_end()));
            }
        }
        let is_pin = |pin: &Pin, table: &dyn TableLike| {
            pin_keys(pin).iter().all(|(key, value)| table.get(key).and_then(Item::as_str) == *value)
        };
        match document.get_mut("include")? {
            Item::ArrayOfTables(tables) => {
                tables.retain(|table| pins.iter().any(|pin| is_pin(pin, table)));
                for pin in pins {
                    if !tables.iter().any(|table| is_pin(pin, table)) {
                        tables.push(pin_table(pin).into_table());
                    }
                }
            }
            item => {
                let fits = |pin: &Pin, value: &Value| match value.as_inline_table() {
                    Some(table) => is_pin(pin, table),
                    None => is_bare(pin) && value.as_str() == Some(&pin.name),
                };
                let list = item.as_array_mut()?;
                for at in (0..list.len()).rev() {
                    if !pins.iter().any(|pin| list.get(at).is_some_and(|value| fits(pin, value))) {
                        remove_entry(list, at);
                    }
                }
                for pin in pins {
                    if !list.iter().any(|value| fits(pin, value)) {
                        push_entry(list, if is_bare(pin) { pin.name.as_str().into() } else { pin_table(pin).into() });
                    }
                }
            }
        }
        let text = Some(document.to_string()).filter(|text| *text != before)?;
        let text = if self.text.contains("\r\n") { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text };
        Some(self.encoding.encode(&text))
    }
}

fn pin_keys(pin: &Pin) -> [(&'static str, Option<&str>); 4] {
    let (type_text, from) = (pin.type_text.as_deref(), pin.from.as_deref());
    [("name", Some(&pin.name)), ("kind", pin.kind.map(Kind::name)), ("type", type_text), ("from", from)]
}

/// Whether the function's name says it all.
fn is_bare(pin: &Pin) -> bool {
    pin.from.is_none() && pin.type_text.is_none() && pin.kind.is_none()
}

fn pin_table(pin: &Pin) -> InlineTable {
    pin_keys(pin).into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or_default()
}

/// Removes an entry, and hands the comments around it to what follows.
fn remove_entry(list: &mut Array, at: usize) {
    let removed = list.remove(at);
    let (prefix, suffix) = (raw(removed.decor().prefix()), raw(removed.decor().suffix()));
    let comments = if prefix.contains('#') { prefix.trim_end() } else { "" };
    let join = |after: &str| {
        let after = format!("{}{after}", if suffix.contains('\n') { suffix } else { "" });
        let needs_break = !comments.is_empty() && !after.starts_with(['\n', '\r']);
        format!("{comments}{}{after}", if needs_break { "\n" } else { "" })
    };
    if let Some(next) = list.get_mut(at) {
        let own = raw(next.decor().prefix());
        let merged = if own.contains('\n') { join(own) } else { prefix.to_owned() };
        next.decor_mut().set_prefix(merged);
    } else {
        list.set_trailing(join(raw(Some(list.trailing()))));
    }
}

/// Appends an entry: on a line of its own, unless the list is written on one line.
fn push_entry(list: &mut Array, mut value: Value) {
    let last_prefix = list.iter().last().map(|last| raw(last.decor().prefix()).to_owned());
    let indent = match &last_prefix {
        Some(prefix) => match prefix.rsplit_once('\n') {
            Some((_, indent)) => indent,
            None => return list.push(value),
        },
        None => "  ",
    };
    // A comment after the last entry stays on that entry's line.
    let mut closing = String::new();
    if let Some(last) = list.iter_mut().last() {
        closing.push_str(raw(last.decor().suffix()));
        last.decor_mut().set_suffix("");
    }
    closing.push_str(raw(Some(list.trailing())));
    value.decor_mut().set_prefix(format!("{}\n{indent}", closing.trim_end()));
    list.push_formatted(value);
    list.set_trailing("\n");
    list.set_trailing_comma(true);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pinned(text: &str, names: &[&str]) -> String {
        let file = SettingsFile {
            system: Arc::new(crate::Disk),
            root: PathBuf::new(),
            path: PathBuf::new(),
            working_folder: PathBuf::new(),
            text: text.into(),
            encoding: Encoding::Utf8,
            overrides: ().into(),
        };
        let pins: Vec<Pin> = names
            .iter()
            .map(|&name| Pin { name: name.into(), from: None, type_text: None, kind: None, place: None })
            .collect();
        String::from_utf8(file.with_pins(&pins).unwrap()).unwrap()
    }

    #[test]
    fn keeps_the_layout_and_the_comments() {
        assert_eq!(pinned("# Ours\n", &["a"]), "# Ours\ninclude = [\n  \"a\",\n]\n");
        assert_eq!(pinned("include = ['a', 'b']\r\n", &["b", "c"]), "include = ['b', \"c\"]\r\n");
        assert_eq!(pinned("include = [\n\t'a' # one\n]\n", &["a", "b"]), "include = [\n\t'a', # one\n\t\"b\",\n]\n");
        assert_eq!(pinned("include = [\n  'a', # one\n  'b',\n]\n", &["a"]), "include = [\n  'a', # one\n]\n");
    }
}
