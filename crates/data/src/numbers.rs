//! Numbers: their spellings, and those that JSON text cannot carry into JavaScript.

use std::ops::Range;

use num_bigint::BigInt;

use crate::{Flaw, FlawKind, Kind, NodeId, Step, Tree};

/// The largest integer that a JavaScript number tells from its neighbours.
const MAX_SAFE: &str = "9007199254740991";
pub(crate) const SAFE_DIGITS: usize = MAX_SAFE.len() - 1;
/// Changing the base of an integer takes time quadratic in its length.
const MAX_CONVERTED_DIGITS: usize = 10_000;

/// Whether it is negative, and the rest.
pub(crate) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

pub(crate) fn is_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.bytes().all(|byte| char::from(byte).is_digit(radix))
}

pub(crate) fn is_inexact(kind: Kind, text: &str) -> bool {
    if kind == Kind::Integer && text.len() > SAFE_DIGITS {
        let digits = split_sign(text).1.trim_start_matches('0');
        return (digits.len(), digits) > (MAX_SAFE.len(), MAX_SAFE);
    }
    kind == Kind::NotANumber
}

pub(crate) fn to_decimal(digits: &str, radix: u32, at: Range<usize>) -> Result<String, Flaw> {
    if digits.len() > MAX_CONVERTED_DIGITS {
        let message = format!("this integer is past the limit of {MAX_CONVERTED_DIGITS} digits");
        return Err(Flaw::new(FlawKind::Limit, message, at).help("put it in quotes, if it is text"));
    }
    let integer = BigInt::parse_bytes(digits.as_bytes(), radix);
    integer.map(|it| it.to_string()).ok_or_else(|| Flaw::syntax("this is not an integer", at))
}

/// A number that `JSON.parse` would not give as it is written: an integer past 2^53, or NaN.
pub struct Visit<'v, 't> {
    pub number: NodeId,
    /// Each list or map on the way to it, with the step that is taken there.
    pub path: &'v [(NodeId, Step<'t>)],
    /// How many of those steps also led to the number before.
    pub shared: usize,
}

pub fn visit_inexact<'t>(tree: &'t Tree, root: NodeId, mut visit: impl FnMut(Visit<'_, 't>)) {
    let (mut path, mut open, mut shared) = (Vec::new(), Vec::new(), 0);
    let mut node = root;
    loop {
        if tree.is_container(node) {
            open.push((node, tree.children(node).enumerate()));
        } else if is_inexact(tree.kind(node), tree.text(node)) {
            visit(Visit { number: node, path: &path, shared });
            shared = path.len();
        }
        node = loop {
            let depth = open.len().saturating_sub(1);
            let Some((container, children)) = open.last_mut() else { return };
            if let Some((index, (key, value))) = children.next() {
                shared = shared.min(depth);
                path.truncate(depth);
                path.push((*container, key.map_or(Step::Index(index), |key| Step::Key(tree.text(key)))));
                break value;
            }
            open.pop();
        };
    }
}
