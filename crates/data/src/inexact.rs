//! Finds the numbers that JSON text cannot carry into JavaScript.

use crate::tree::is_inexact;
use crate::{NodeId, Step, Tree};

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
