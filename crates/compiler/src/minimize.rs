//! Brings a graph of answers into the one form that does not depend on the compiler's version, or on what else it was
//! asked: keys and union members in a fixed order, and one node for all that are alike.

use bagsakan_project::answers::{Answer, Form, Node, NodeId};

/// Whether each id is that of a node, and each object has a type for each member.
pub fn is_closed<'a>(nodes: &[Node], answers: impl IntoIterator<Item = &'a Answer>) -> bool {
    let exists = |id: &NodeId| (*id as usize) < nodes.len();
    let needed = |form: &Form| match form {
        Form::Object(object) => object.properties.len() + 2 * object.indexes.len(),
        Form::Tuple { elements, .. } => elements.len(),
        Form::Template { texts } => texts.len().saturating_sub(1),
        Form::Array { .. } | Form::StringMapping { .. } => 1,
        _ => 0,
    };
    nodes.iter().all(|node| node.children.iter().all(exists) && node.children.len() >= needed(&node.form))
        && answers.into_iter().all(|it| exists(&it.root) && it.aliases.iter().all(|(_, id)| exists(id)))
}

/// Keeps what `roots` lead to, and renumbers them.
pub fn minimize(mut nodes: Vec<Node>, mut roots: Vec<&mut NodeId>) -> Vec<Node> {
    let live = reachable(&nodes, roots.iter().map(|it| **it).collect());
    live.iter().for_each(|&at| sort_properties(&mut nodes[at]));

    // Nodes are ranked by their own content, then by the ranks of their children, until that tells no more apart.
    // How two nodes compare so depends on nothing but the two.
    let mut ranks = vec![0; nodes.len()];
    let mut count = rank(&live, &mut ranks, |at| (&nodes[at].form, &nodes[at].declared));
    loop {
        let before = ranks.clone();
        let refined = rank(&live, &mut ranks, |at| (before[at], ranked_children(&nodes[at], &before)));
        if refined == std::mem::replace(&mut count, refined) {
            break;
        }
    }

    roots.iter_mut().for_each(|root| **root = ranks[**root as usize]);
    let mut merged: Vec<Option<Node>> = vec![None; count];
    for (at, node) in nodes.into_iter().enumerate().filter(|(at, _)| live.binary_search(at).is_ok()) {
        merged[ranks[at] as usize].get_or_insert_with(|| Node { children: ranked_children(&node, &ranks), ..node });
    }
    merged.into_iter().flatten().collect()
}

/// In ascending order.
fn reachable(nodes: &[Node], mut stack: Vec<NodeId>) -> Vec<usize> {
    let mut is_live = vec![false; nodes.len()];
    while let Some(id) = stack.pop() {
        if !std::mem::replace(&mut is_live[id as usize], true) {
            stack.extend(&nodes[id as usize].children);
        }
    }
    (0..nodes.len()).filter(|&at| is_live[at]).collect()
}

/// In the order of their declarations, and then by name those that have none.
fn sort_properties(node: &mut Node) {
    let Form::Object(object) = &mut node.form else { return };
    let mut pairs: Vec<_> = object.properties.drain(..).zip(node.children.iter().copied()).collect();
    pairs.sort_by(|(one, _), (other, _)| (one.origins.is_empty(), one).cmp(&(other.origins.is_empty(), other)));
    for (at, (property, value)) in pairs.into_iter().enumerate() {
        object.properties.push(property);
        node.children[at] = value;
    }
}

fn ranked_children(node: &Node, ranks: &[NodeId]) -> Vec<NodeId> {
    let mut children: Vec<NodeId> = node.children.iter().map(|&it| ranks[it as usize]).collect();
    if node.form == Form::Union {
        children.sort_unstable();
        children.dedup();
    }
    children
}

/// Numbers the distinct keys in their order, and tells how many there are.
fn rank<Key: Ord>(live: &[usize], ranks: &mut [NodeId], key_of: impl Fn(usize) -> Key) -> usize {
    let mut keyed: Vec<(Key, usize)> = live.iter().map(|&at| (key_of(at), at)).collect();
    keyed.sort_unstable();
    let groups = keyed.chunk_by(|(one, _), (other, _)| one == other);
    (0..).zip(groups).map(|(rank, group)| group.iter().for_each(|&(_, at)| ranks[at] = rank)).count()
}
