//! Looks into lists and objects, to tell which of several guides that look alike from outside goes with a node.

use crate::checker::Checker;
use crate::model::{Guide, Key, TypeId};
use bagsakan_project::answers::{self, Form, NodeId};

/// Types can be recursive, and members of one union seldom differ only further down.
const MAX_DEPTH: usize = 3;
/// The members of a larger union are only counted.
const MAX_MEMBERS: usize = 16;

impl Checker<'_> {
    /// Whether what a node holds is what a guide that corresponds to it holds, as far as that is known.
    pub(super) fn has_contents_of(&mut self, id: NodeId, guide: Guide, depth: usize) -> bool {
        let node = self.node(id);
        match &node.form {
            _ if depth == MAX_DEPTH => true,
            Form::Array { .. } | Form::Tuple { .. } | Form::Global { .. } => {
                node.children.iter().enumerate().all(|(at, &child)| {
                    let inner = self.guide_to_argument(Some(guide), at);
                    self.resembles(child, inner, depth + 1)
                })
            }
            Form::Object(object) => {
                let known = self.guides().members(guide.0).unwrap_or_default();
                object.properties.iter().zip(&node.children).all(|(property, &child)| {
                    let answers::Key::Text(key) = &property.key else { return true };
                    let inner = self.guide_to_key(&known, Key::Text(key));
                    self.resembles(child, inner, depth + 1)
                })
            }
            Form::Intersection => node.children.iter().all(|&part| {
                self.guide_to_part(Some(guide), part).is_none_or(|it| self.has_contents_of(part, it, depth))
            }),
            _ => true,
        }
    }

    /// Whether each member of a node has its like in a guide, and the other way round.
    fn resembles(&mut self, id: NodeId, guide: Option<Guide>, depth: usize) -> bool {
        let Some(guide) = guide else { return true };
        // The members of a large union have most of their properties in common.
        if let Some(&known) = self.answering().resemblances.get(&(id, guide, depth)) {
            return known;
        }
        let is_alike = self.has_like_members(id, guide, depth);
        self.answering().resemblances.insert((id, guide, depth), is_alike);
        is_alike
    }

    fn has_like_members(&mut self, id: NodeId, Guide(guide): Guide, depth: usize) -> bool {
        let types = &mut self.guides().types;
        let guides = types.constituents(types.plain(guide));
        let node = self.node(id);
        let nodes = if node.form == Form::Union { &node.children[..] } else { &[id] };
        let is_open = |it: &TypeId| [TypeId::UNSOLVED, TypeId::UNKNOWN, TypeId::ANY].contains(it);
        guides.iter().any(is_open)
            || (nodes.len() == guides.len()
                && (nodes.len() > MAX_MEMBERS
                    || nodes.iter().all(|&node| {
                        guides.iter().any(|&it| {
                            self.corresponds(node, Guide(it)) && self.has_contents_of(node, Guide(it), depth)
                        })
                    })))
    }
}
