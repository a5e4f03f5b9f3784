//! Pairs the members of an answered union with those of its guide.

use bagsakan_project::answers::{Form, NodeId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Guide, Guided, value_of};
use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Type, TypeId, Value};
use crate::tags::{Site, Tagging};

/// A member of a guide.
struct Candidate<'p> {
    bare: Option<Guide>,
    taggings: Vec<Tagging<'p>>,
}

impl<'p> Checker<'p> {
    /// `make` gives the type of one member.
    pub(super) fn answered_union(
        &mut self,
        members: &[NodeId],
        guides: &[Guide],
        make: fn(&mut Self, Guided) -> Result,
    ) -> Result {
        let candidate = |this: &mut Self, &guide: &Guide| {
            let (bare, taggings) = this.untagged_guide(Some(guide));
            Ok(Candidate { bare, taggings })
        };
        let candidates = self.try_map(guides, candidate)?;
        let value = |this: &mut Self, it: &Candidate| {
            if let Type::Literal(value) = this.guides().get(it.bare?.0) { Some(value) } else { None }
        };
        // A union may have thousands of literals.
        let mut literals: FxHashMap<Value<'p>, Vec<usize>> = FxHashMap::default();
        let mut others = Vec::new();
        for (at, candidate) in candidates.iter().enumerate() {
            value(self, candidate).map_or(&mut others, |it| literals.entry(it).or_default()).push(at);
        }

        let mut made: Vec<(usize, TypeId)> = Vec::new();
        for &node in members {
            let known = value_of(&self.node(node).form).and_then(|it| literals.remove(&it));
            let fitting = known.unwrap_or_else(|| self.candidates_for(node, &candidates, &others));
            if fitting.is_empty() {
                made.push((usize::MAX, make(self, Guided { node, guide: None })?));
            }
            for at in fitting {
                made.push((at, make(self, Guided { node, guide: candidates[at].bare })?));
            }
        }
        // In `Email | 'none'` the compiler sees only `string`, but the literal is spared the tags of that.
        for (literal, positions) in literals {
            let primitive = Type::Literal(literal).primitive();
            let is_tagged = |at: usize| candidates.get(at).is_some_and(|it| !it.taggings.is_empty());
            if made.iter().any(|&(at, id)| Some(id) == primitive && is_tagged(at)) {
                made.extend(positions.into_iter().map(|at| (at, self.types.literal(literal))));
            }
        }
        made.sort_by_key(|&(at, _)| at);
        let members = self.with_tags_of_candidates(&made, &candidates)?;
        let members = self.with_whole_enums(members)?;
        self.union(&members)
    }

    /// The members of the guide that a node may have been written as.
    fn candidates_for(&mut self, node: NodeId, candidates: &[Candidate<'p>], among: &[usize]) -> Vec<usize> {
        let mut fitting: Vec<usize> = among
            .iter()
            .copied()
            .filter(|&at| candidates[at].bare.is_some_and(|it| self.corresponds(node, it)))
            .collect();
        if matches!(self.node(node).form, Form::Object(_) | Form::Intersection) {
            let size = |at: &usize| {
                candidates[*at].bare.and_then(|it| self.guides().members(it.0).ok()).map(|it| it.properties.len())
            };
            fitting = fitting.into_iter().rev().max_by_key(size).into_iter().collect();
        }
        if !fitting.is_empty() {
            return fitting;
        }
        // What could not be worked out stands for the members of its alias, or, if it is the only one, for all the rest.
        let unsolved: Vec<usize> = among.iter().copied().filter(|&at| candidates[at].bare.is_none()).collect();
        let mut has_node = |at: &usize| {
            let owners = candidates[*at].taggings.iter().filter_map(|it| it.site.owner);
            let wholes: Vec<NodeId> = owners.filter_map(|it| self.answering().aliased.get(&it).copied()).collect();
            wholes
                .into_iter()
                .any(|it| it == node || (self.node(it).form == Form::Union && self.node(it).children.contains(&node)))
        };
        if unsolved.len() == 1 { unsolved } else { unsolved.into_iter().filter(&mut has_node).collect() }
    }

    /// A tag on a union that became part of this one is about all the members that came with it.
    fn with_tags_of_candidates(
        &mut self,
        made: &[(usize, TypeId)],
        candidates: &[Candidate<'p>],
    ) -> Result<Vec<TypeId>> {
        let taggings_of = |at: usize| candidates.get(at).map_or(&[][..], |it| &it.taggings);
        let mut groups: IndexMap<Site<'p>, (Tagging<'p>, Vec<TypeId>), FxBuildHasher> = IndexMap::default();
        for &(at, id) in made {
            taggings_of(at).iter().for_each(|&it| groups.entry(it.site).or_insert((it, Vec::new())).1.push(id));
        }
        let mut adopted = FxHashMap::default();
        for (site, (tagging, members)) in groups {
            let whole = self.union(&members)?;
            adopted.insert(site, self.adopted(tagging, whole)?);
        }
        self.try_map(made, |this, &(at, id)| {
            this.with_new_tags(id, &taggings_of(at).iter().map(|it| adopted[&it.site]).collect::<Vec<_>>())
        })
    }

    /// Puts an enum in the place of its members where all are there, which gives it back its name and its tags.
    fn with_whole_enums(&mut self, mut members: Vec<TypeId>) -> Result<Vec<TypeId>> {
        let owner_of =
            |this: &Self, id| if let Type::EnumMember { owner, .. } = this.get(id) { Some(owner) } else { None };
        let mut owners: Vec<_> = members.iter().filter_map(|&it| owner_of(self, it)).collect();
        owners.dedup();
        for owner in owners {
            let Ok(whole) = self.declared_type(owner, Vec::new()) else { continue };
            let all = self.types.constituents(self.types.plain(whole));
            if let Some(first) = members.iter().position(|it| all.contains(it))
                && all.iter().all(|it| members.contains(it))
            {
                members.retain(|it| !all.contains(it));
                members.insert(first, whole);
            }
        }
        Ok(members)
    }
}
