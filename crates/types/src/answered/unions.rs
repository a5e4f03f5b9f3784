//! Pairs the members of an answered union with those of its guide.

use bagsakan_project::answers::{self, Form, NodeId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::value_of;
use crate::build::SMALL;
use crate::checker::Checker;
use crate::model::{Guide, Guided, Key, Result, Site, Tagging, Type, TypeId, Value};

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

        // Members that look alike take a guide each. A guide that is left over differs from another only by its tags, as
        // in `Email | Uuid`, where the compiler sees one member.
        let mut pairs: Vec<(Option<usize>, NodeId)> = Vec::new();
        let (mut is_taken, mut spare) = (vec![false; candidates.len()], Vec::new());
        let mut by_key = FxHashMap::default();
        for &node in members {
            let known = value_of(&self.node(node).form).and_then(|it| literals.get(&it).cloned());
            let fitting = known.unwrap_or_else(|| {
                let among = self.with_same_literal(node, &candidates, &others, &mut by_key);
                self.candidates_for(node, &candidates, among.as_deref().unwrap_or(&others))
            });
            let chosen = fitting.iter().find(|&&at| !is_taken[at]).or(fitting.first()).copied();
            chosen.into_iter().for_each(|at| is_taken[at] = true);
            pairs.push((chosen, node));
            spare.extend(fitting.into_iter().map(|at| (at, node)));
        }
        let spare = spare.into_iter().filter(|&(at, _)| !std::mem::replace(&mut is_taken[at], true));
        pairs.extend(spare.map(|(at, node)| (Some(at), node)));
        let mut made = self.try_map(pairs, |this, (at, node)| {
            Ok((at.unwrap_or(usize::MAX), make(this, Guided { node, guide: at.and_then(|at| candidates[at].bare) })?))
        })?;

        // In `Email | 'none'` the compiler sees only `string`, but the literal is spared the tags of that.
        let is_tagged = |at: usize| candidates.get(at).is_some_and(|it| !it.taggings.is_empty());
        let tagged: Vec<TypeId> = made.iter().filter(|(at, _)| is_tagged(*at)).map(|&(_, id)| id).collect();
        for (at, candidate) in candidates.iter().enumerate().filter(|(at, _)| !is_taken[*at] && !tagged.is_empty()) {
            let Some(absorbed) = candidate.bare.and_then(|it| self.narrow_primitive(it)) else { continue };
            for &wide in &tagged {
                if self.get(wide).primitive().is_some() && self.is_assignable(absorbed, wide)? {
                    made.push((at, absorbed));
                    break;
                }
            }
        }
        made.sort_by_key(|&(at, _)| at);
        let members = self.with_tags_of_candidates(&made, &candidates)?;
        let members = self.with_whole_enums(members)?;
        self.union(&members)
    }

    /// A literal or a pattern of the guide's, as a type of this checker.
    fn narrow_primitive(&mut self, Guide(guide): Guide) -> Option<TypeId> {
        let hole = |this: &mut Self, &id: &TypeId| match id {
            TypeId::STRING | TypeId::NUMBER | TypeId::BIGINT | TypeId::ANY => Some(id),
            _ => this.narrow_primitive(Guide(id)),
        };
        match self.guides().get(guide) {
            Type::Literal(value) | Type::EnumMember { value: Some(value), .. } => Some(self.types.literal(value)),
            Type::Template { texts, holes } => {
                let holes: Vec<TypeId> = holes.iter().map(|it| hole(self, it)).collect::<Option<_>>()?;
                self.template(texts, &holes).ok()
            }
            Type::Cased(casing, operand) => hole(self, &operand).and_then(|it| self.cased(casing, it).ok()),
            _ => None,
        }
    }

    /// Of many candidates, those that do not differ from an object in its first literal. `by_key` keeps them grouped.
    fn with_same_literal(
        &mut self,
        node: NodeId,
        candidates: &[Candidate<'p>],
        among: &[usize],
        by_key: &mut FxHashMap<&'p str, FxHashMap<Option<Value<'p>>, Vec<usize>>>,
    ) -> Option<Vec<usize>> {
        let (key, value) = self.first_literal(node).filter(|_| among.len() > SMALL)?;
        let groups = by_key.entry(key).or_insert_with(|| {
            let mut groups: FxHashMap<_, Vec<usize>> = FxHashMap::default();
            for &at in among {
                let guides = self.guides();
                let property = candidates[at].bare.and_then(|it| guides.members(it.0).ok()?.get(Key::Text(key)));
                let own = property.and_then(|it| guides.type_of_property(it).ok());
                groups.entry(own.and_then(|it| guides.get(it).value())).or_default().push(at);
            }
            groups
        });
        let mut found: Vec<usize> =
            [Some(value), None].iter().filter_map(|it| groups.get(it)).flatten().copied().collect();
        found.sort_unstable();
        Some(found)
    }

    fn first_literal(&mut self, id: NodeId) -> Option<(&'p str, Value<'p>)> {
        let node = self.node(id);
        match &node.form {
            Form::Intersection => node.children.iter().find_map(|&it| self.first_literal(it)),
            Form::Object(object) => object.properties.iter().zip(&node.children).find_map(|(property, &value)| {
                let answers::Key::Text(key) = &property.key else { return None };
                Some((key.as_str(), value_of(&self.node(value).form)?))
            }),
            _ => None,
        }
    }

    /// The members of the guide that a node may have been written as.
    fn candidates_for(&mut self, node: NodeId, candidates: &[Candidate<'p>], among: &[usize]) -> Vec<usize> {
        let mut fitting: Vec<usize> = among
            .iter()
            .copied()
            .filter(|&at| candidates[at].bare.is_some_and(|it| self.corresponds(node, it)))
            .collect();
        let is_object = matches!(self.node(node).form, Form::Object(_) | Form::Intersection);
        if fitting.len() > 1 {
            let mut likeness = |at: usize| {
                let guide = candidates[at].bare?;
                let keys = is_object.then(|| self.guides().members(guide.0).ok()).flatten();
                Some((self.has_contents_of(node, guide, 0), keys.map(|it| it.properties.len())))
            };
            let ranked: Vec<_> = fitting.into_iter().map(|at| (likeness(at), at)).collect();
            let best = ranked.iter().map(|(likeness, _)| *likeness).max();
            fitting = ranked.into_iter().filter(|(likeness, _)| Some(*likeness) == best).map(|(_, at)| at).collect();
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
