//! Finds where checks can go round in circles, and so must count their depth.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Graph, Shape, ShapeId};

pub struct Recursion {
    gates: Vec<bool>,
    reaching: Vec<bool>,
}

impl Recursion {
    /// Picks gates so that every cycle passes one. A gate is always a container, so that one level of data is one
    /// level of depth; and a named one where there is a choice, so that depth counts entries into declared types.
    pub fn of(graph: &Graph) -> Self {
        let edges = graph.edges();
        let count = graph.ids().len();
        let mut in_named_union = vec![false; count];
        for id in graph.ids().filter(|&id| graph[id].name.is_some()) {
            if let Shape::Union(members) = graph.shape(id) {
                members.iter().for_each(|member| in_named_union[member.index()] = true);
            }
        }
        let mut gates = vec![false; count];
        let preferences: [&dyn Fn(ShapeId) -> bool; 4] = [
            &|id| graph[id].name.is_some() && matches!(graph.shape(id), Shape::Object(_)),
            &|id| graph[id].name.is_some(),
            &|id| in_named_union[id.index()],
            &|_| true,
        ];
        for is_preferred in preferences {
            let cyclic = on_cycles(count, edges.iter().copied().filter(|&(from, _)| !gates[from as usize]));
            if cyclic.is_empty() {
                break;
            }
            for id in cyclic {
                let is_container = matches!(graph.shape(id), Shape::Object(_) | Shape::List(_) | Shape::Instance(_));
                gates[id.index()] = is_container && is_preferred(id);
            }
        }
        Self { reaching: reaching(&gates, &edges), gates }
    }

    pub fn is_gate(&self, id: ShapeId) -> bool {
        self.gates[id.index()]
    }

    /// Whether a check of this shape can come to a gate, itself included.
    pub fn reaches_gate(&self, id: ShapeId) -> bool {
        self.reaching[id.index()]
    }
}

impl Graph {
    fn edges(&self) -> Vec<(u32, u32)> {
        self.ids().flat_map(|id| self.shape(id).children().into_iter().map(move |(_, child)| (id.0, child.0))).collect()
    }

    /// For each shape, by its index, whether it is or holds one that is wanted.
    pub fn reaching(&self, is_wanted: impl Fn(&Shape) -> bool) -> Vec<bool> {
        reaching(&self.ids().map(|id| is_wanted(self.shape(id))).collect::<Vec<_>>(), &self.edges())
    }
}

/// The shapes that lie on a cycle of these edges.
pub fn cyclic(graph: &Graph, edges: impl Iterator<Item = (ShapeId, ShapeId)>) -> Vec<ShapeId> {
    on_cycles(graph.ids().len(), edges.map(|(from, to)| (from.0, to.0)))
}

fn on_cycles(count: usize, edges: impl Iterator<Item = (u32, u32)>) -> Vec<ShapeId> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, 0);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges);
    let is_cycle = |component: &Vec<NodeIndex>| component.len() > 1 || graph.contains_edge(component[0], component[0]);
    kosaraju_scc(&graph).into_iter().filter(is_cycle).flatten().map(|node| ShapeId(node.index() as u32)).collect()
}

fn reaching(gates: &[bool], edges: &[(u32, u32)]) -> Vec<bool> {
    let mut reaching = gates.to_vec();
    let mut pending: Vec<usize> = (0..gates.len()).filter(|&at| gates[at]).collect();
    let mut parents = vec![Vec::new(); if pending.is_empty() { 0 } else { gates.len() }];
    if !pending.is_empty() {
        edges.iter().for_each(|&(from, to)| parents[to as usize].push(from as usize));
    }
    while let Some(child) = pending.pop() {
        pending.extend(parents[child].iter().filter(|&&parent| !std::mem::replace(&mut reaching[parent], true)));
    }
    reaching
}
