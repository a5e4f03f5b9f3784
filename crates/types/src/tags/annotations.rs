//! Reads the tags that only describe: `@title`, `@example`, `@deprecated`, `@readOnly` and `@writeOnly`.

use bagsakan_shape::Annotations;
use bagsakan_syntax::{Tag, Tags};
use serde_json::Value;

/// Adds what one comment says to what is known.
pub(crate) fn annotate(annotations: &mut Annotations, tags: &Tags) {
    for tag in tags.iter() {
        let is_on = tag.text != "false";
        match tag.name.as_str() {
            "title" if !tag.text.is_empty() => annotations.title = Some(tag.text.to_string()),
            "example" => annotations.examples.extend(example(tag)),
            "deprecated" => annotations.is_deprecated = is_on,
            "readOnly" => annotations.is_read_only = is_on,
            "writeOnly" => annotations.is_write_only = is_on,
            _ => {}
        }
    }
}

pub(crate) fn has_annotations(tags: &Tags) -> bool {
    let mut annotations = Annotations::default();
    annotate(&mut annotations, tags);
    annotations != Annotations::default()
}

/// The JSON in a tag. It may go on over the next lines, and so may prose about it.
pub(crate) fn json_of(tag: &Tag) -> Option<Value> {
    let whole = || serde_json::from_str(&format!("{} {}", tag.text, tag.continuation)).ok();
    serde_json::from_str(&tag.text).ok().or_else(whole)
}

/// A line that is neither JSON nor code is a text, as in `@example ana@example.com`.
fn example(tag: &Tag) -> Option<Value> {
    let text = tag.text.as_str();
    let quoted = ['\'', '`'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
    let is_words = !text.is_empty() && tag.continuation.is_empty() && !text.contains(['(', '{', '[', '<', '`', '"']);
    json_of(tag).or_else(|| quoted.filter(|it| !it.contains('`')).or(is_words.then_some(text)).map(Value::from))
}
