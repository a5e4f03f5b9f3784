//! How reading and writing both put a new object together.

use bagsakan_shape::Key;

use crate::names::Usage;
use crate::quote::{member, object_key};
use crate::writer::{Body, Writer};

impl Writer<'_> {
    /// An entry of an object literal.
    pub fn entry(&mut self, key: &Key, value: &str) -> String {
        match key {
            Key::Text(text) if text == value && text != "__proto__" => value.to_owned(),
            Key::Text(text) => format!("{}: {value}", object_key(text)),
            Key::Symbol(binding) => format!("[{}]: {value}", self.names.refer(binding, Usage::Value)),
        }
    }

    /// The name of a new function that fills in part of a copy, and a call of it.
    pub fn part_of(&mut self, copy: &str, body: &Body) -> (String, String) {
        let name = self.names.claim(body.name.clone());
        let depth = if body.has_depth { format!(", {}", body.depth) } else { String::new() };
        let call = format!("{name}(value, {copy}{depth})");
        (name, call)
    }

    pub fn declare_copy(&mut self, copy: &str, entries: &[String], body: &mut Body) {
        let start = format!("const {copy}: {} = {{", self.runtime.name("untrusted"));
        match entries {
            [] => body.code.line(&[&start, "}"]),
            _ => body.code.list([&format!("{start} "), " }"], entries),
        }
    }

    pub fn assignment(&mut self, copy: &str, key: &Key, value: &str) -> String {
        match key {
            Key::Text(text) if text == "__proto__" => {
                format!("{}({copy}, '__proto__', {value})", self.runtime.name("copy/set-key"))
            }
            Key::Text(text) => format!("{} = {value}", member(copy, text)),
            Key::Symbol(binding) => format!("{copy}[{}] = {value}", self.names.refer(binding, Usage::Value)),
        }
    }
}
