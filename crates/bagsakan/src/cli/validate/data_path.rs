//! Paths into data, written as in jq: `.users[].address`, `.rows[0]`, `."odd key"`, `.notes?`.

use bagsakan_data::Step;
use serde_json::{Value, json};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct DataPath(Vec<Selector>);

#[derive(Clone, Debug, PartialEq)]
pub struct Selector {
    /// A key, an index, or null for every item.
    key: Value,
    /// Whether there may be nothing there.
    is_optional: bool,
}

impl Selector {
    pub fn takes(&self, step: Step) -> bool {
        match step {
            _ if self.key.is_null() => true,
            Step::Key(key) => self.key == key,
            Step::Index(index) => self.key == index,
        }
    }
}

impl DataPath {
    pub fn parse(text: &str) -> Result<Self, String> {
        if !text.starts_with(['.', '[']) {
            return Err("a path starts with `.`, as in `.users[].address`".into());
        }
        let mut steps = Vec::new();
        let mut rest = if text == "." { "" } else { text };
        while !rest.is_empty() {
            let (key, after) = step(rest).ok_or_else(|| {
                format!("cannot read `{rest}`; a step is `.key`, `.\"odd key\"`, `[0]`, or `[]` for every item")
            })?;
            steps.push(Selector { key, is_optional: after.starts_with('?') });
            rest = after.strip_prefix('?').unwrap_or(after);
        }
        Ok(Self(steps))
    }

    pub fn selectors(&self) -> &[Selector] {
        &self.0
    }

    pub fn to_json(&self) -> Value {
        self.0.iter().map(|step| json!({ "key": step.key, "optional": step.is_optional })).collect()
    }
}

fn step(text: &str) -> Option<(Value, &str)> {
    if let Some(inside) = text.strip_prefix(".[").or_else(|| text.strip_prefix('[')) {
        let (key, after) = match inside.split_once(']')? {
            _ if inside.starts_with('"') => quoted(inside)?,
            ("", _) => (Value::Null, inside),
            (digits, _) => (digits.parse::<u32>().ok()?.into(), &inside[digits.len()..]),
        };
        return Some((key, after.strip_prefix(']')?));
    }
    let text = text.strip_prefix('.')?;
    if text.starts_with('"') {
        return quoted(text);
    }
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_$-@".contains(c));
    (after.len() < text.len()).then(|| (text[..text.len() - after.len()].into(), after))
}

fn quoted(text: &str) -> Option<(Value, &str)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<String>();
    Some((values.next()?.ok()?.into(), &text[values.byte_offset()..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_kind_of_step() {
        let keys = |text: &str| DataPath::parse(text).unwrap().0.into_iter().map(|it| it.key).collect::<Value>();
        assert_eq!(keys("."), json!([]));
        assert_eq!(keys(".[]"), json!([null]));
        assert_eq!(keys(".dev-tools[2].é?[]"), json!(["dev-tools", 2, "é", null]));
        assert_eq!(keys(r#"."a.b"["]\""].0"#), json!(["a.b", "]\"", "0"]));
    }

    #[test]
    fn refuses_all_else() {
        for text in ["", "users", "..", ".a.", ".a[", ".a[-1]", ".a[b]", ".a]", ".\"a", ".a b", ".a??", ".*"] {
            assert!(DataPath::parse(text).is_err(), "{text}");
        }
    }
}
