//! Reads a data file in every way that `bagsakan validate` does.

use bagsakan_data::{Batch, FlawKind, Format, Kind, NodeId, Reader, STACK_SIZE, Step, Tree, visit_inexact};
use serde::de::IgnoredAny;
use serde_json::Value;

/// For each document its JSON, or `None` where there is an error.
pub fn read(bytes: &[u8], format: Format) -> Vec<Option<String>> {
    let read = || {
        let mut documents = Vec::new();
        for batch in Reader::new(bytes, format) {
            match batch {
                Ok(mut batch) => read_batch(&mut batch, format, &mut documents),
                Err(_) => documents.push(None),
            }
        }
        documents
    };
    // Only an input that can nest deeply is worth a thread.
    if bytes.len() < 500 {
        return read();
    }
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
    std::thread::scope(|scope| thread.spawn_scoped(scope, read).expect("a thread").join().expect("no panic"))
}

fn read_batch(batch: &mut Batch, format: Format, documents: &mut Vec<Option<String>>) {
    let mut flaws: Vec<_> = batch.flaws.iter().map(|(_, flaw)| flaw.clone()).collect();
    for (document, range) in batch.documents().enumerate().collect::<Vec<_>>() {
        let json = batch.json()[range].to_owned();
        let is_flagged = batch.root_if_inexact(document).is_some();
        match batch.root(document) {
            Ok(root) => {
                serde_json::from_str::<IgnoredAny>(&json).expect("JSON");
                visit_inexact(&batch.tree, root, |_| assert!(is_flagged, "a long integer was missed"));
                // It fails on what Rust cannot hold, such as an infinity.
                if let Ok(value) = serde_json::from_str(&json) {
                    assert_places(batch, &batch.tree, root, &value);
                }
                documents.push(Some(json));
            }
            Err(flaw) => {
                assert!(!matches!(format, Format::Yaml | Format::Toml));
                flaws.push(flaw);
            }
        }
    }
    for flaw in flaws {
        let excerpt = batch.excerpt(flaw.at);
        assert!(excerpt.text.get(excerpt.marked).is_some());
        if flaw.kind != FlawKind::Warning {
            documents.push(None);
        }
    }
}

/// Each path into the value leads to a node of the same kind, which has a place.
fn assert_places(batch: &Batch, tree: &Tree, node: NodeId, value: &Value) {
    batch.excerpt(tree.span(node));
    let children: Vec<(Step, &Value)> = match (value, tree.kind(node)) {
        (Value::Array(items), Kind::List) => items.iter().enumerate().map(|(at, it)| (Step::Index(at), it)).collect(),
        (Value::Object(entries), Kind::Map) => entries.iter().map(|(key, it)| (Step::Key(key), it)).collect(),
        (Value::String(text), Kind::String) => return assert_eq!(text, tree.text(node)),
        (Value::Bool(_), Kind::Boolean(_)) | (Value::Null, Kind::Null | Kind::NotANumber) => return,
        (Value::Number(_), Kind::Integer | Kind::Float) => return,
        (value, kind) => panic!("{value} is a {kind:?}"),
    };
    assert_eq!(children.len(), tree.children(node).count());
    for (step, value) in children {
        assert_places(batch, tree, tree.child(node, step).expect("a child").1, value);
    }
}
