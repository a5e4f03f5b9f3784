//! The numbers that `JSON.parse` would get wrong, for the script to put right before it checks a document.
//!
//! An integer past 2^53 becomes a bigint, with every digit. Where the type takes only a number it stays one, as it does
//! in the program that reads the file, and there is a warning if that rounds it.

use bagsakan_data::{Batch, Format, Kind, NodeId, Step, Tree, Visit, visit_inexact};
use bagsakan_shape::{Literal, Primitive, Shape};
use serde_json::{Value, json};

use super::checks::Checks;
use super::reach::Reach;

#[derive(Default)]
pub struct Corrections {
    /// The items of a JSON array, each a `Correction` of npm/src/validate/protocol.ts.
    pub items: String,
    /// The first integer that is rounded, after its document.
    pub rounded: Option<(usize, NodeId)>,
}

enum Wanted {
    BigInt,
    Number,
    /// Such as a date that is read from a number, or a string, which will refuse it.
    Other,
}

impl Corrections {
    pub fn of(batch: &mut Batch, format: Format, checks: &Checks) -> Self {
        let mut corrections = Self::default();
        let count = batch.documents().len();
        for document in 0..count {
            if let Some(root) = batch.root_if_inexact(document) {
                corrections.add_document(&batch.tree, (document, root), format, checks);
            }
        }
        corrections
    }

    fn add_document(&mut self, tree: &Tree, (document, root): (usize, NodeId), format: Format, checks: &Checks) {
        let mut reaches = vec![Reach::new(&checks.graph, &checks.list)];
        // How much of its path the last correction shares with the number in hand.
        let mut kept = 0;
        visit_inexact(tree, root, |Visit { number, path, shared }| {
            kept = kept.min(shared);
            reaches.truncate(shared + 1);
            for (depth, &(container, step)) in path.iter().enumerate().skip(shared) {
                reaches.push(reaches[depth].step(tree, Some(container), step));
            }
            let text = if tree.kind(number) == Kind::NotANumber { "NaN" } else { tree.text(number) };
            match wanted(&reaches[path.len()]) {
                _ if text == "NaN" => {}
                Wanted::BigInt => {}
                Wanted::Other => return,
                Wanted::Number if !is_rounded(text) => return,
                // TOML makes it an error to lose digits, so there the type gets a bigint to refuse.
                Wanted::Number if format == Format::Toml => {}
                Wanted::Number => {
                    self.rounded.get_or_insert((document, number));
                    return;
                }
            }
            let steps = path[kept..].iter().map(|&(_, step)| match step {
                Step::Key(key) => Value::from(key),
                Step::Index(index) => index.into(),
            });
            let item = json!([document, kept, steps.collect::<Value>(), text]).to_string();
            self.items.extend([if self.items.is_empty() { "" } else { "," }, &item]);
            kept = path.len();
        });
    }
}

fn wanted(reach: &Reach) -> Wanted {
    let takes_bigint = |shape: &Shape| {
        matches!(
            shape,
            Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)) | Shape::Unknown | Shape::Present
        )
    };
    let takes_number = |shape: &Shape| {
        matches!(
            shape,
            Shape::Primitive(Primitive::Number | Primitive::FiniteNumber) | Shape::Literal(Literal::Number(_))
        )
    };
    match () {
        // Inside `unknown` there are no shapes, yet `@uniqueItems` and the user's functions look there.
        () if reach.shapes().next().is_none() || reach.shapes().any(takes_bigint) => Wanted::BigInt,
        () if reach.shapes().any(takes_number) => Wanted::Number,
        () => Wanted::Other,
    }
}

/// Not if a number holds it exactly, nor if it is how JavaScript prints one, as `JSON.stringify(2 ** 60)` is.
fn is_rounded(integer: &str) -> bool {
    let digits = integer.trim_start_matches(['+', '-', '0']);
    !digits.parse::<f64>().is_ok_and(|number| digits == number.to_string() || digits == format!("{number:.0}"))
}
