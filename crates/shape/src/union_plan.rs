//! How to find the member of a union that a value was meant to be: by its sort, then by its discriminants, and failing
//! that by trying those that are left.
//!
//! A guard asks only whether any member fits, and follows a [`crate::Dispatch`].

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::discriminant::Discriminant;
use crate::sort::group_by_sort;
use crate::{Graph, Key, Literal, Mode, Object, Property, Shape, ShapeId, Sort, is_inherited};

pub struct UnionPlan<'g> {
    /// The members that are tested first. A value that fits one needs nothing more.
    pub settled: Vec<ShapeId>,
    pub branches: Vec<(Sort<'g>, Choice<'g>)>,
    /// For a value of any other sort.
    pub otherwise: Choice<'g>,
}

pub enum Choice<'g> {
    Member(ShapeId),
    /// By the literal that some keys lead to.
    Discriminant {
        keys: Vec<&'g str>,
        cases: Vec<(Vec<&'g Literal>, Choice<'g>)>,
        /// Set if the data may hold it in another form, such as a number as text.
        conversion: Option<Mode>,
        /// For the members that do not limit it to literals.
        others: Option<Box<Choice<'g>>>,
        /// The `@message` on it, in any of the members.
        message: Option<&'g str>,
    },
    /// By the literal that each of several tuples starts with.
    FirstItem(Vec<(&'g Literal, ShapeId)>),
    /// By trying them, at run time.
    Best(Vec<ShapeId>),
    /// No member, and the code of the issue that says so.
    Mismatch(&'static str),
}

impl Choice<'_> {
    /// The members that it chooses among.
    pub fn members(&self) -> Vec<ShapeId> {
        let all: IndexSet<ShapeId> = match self {
            Self::Member(id) => [*id].into(),
            Self::Best(members) => members.iter().copied().collect(),
            Self::FirstItem(members) => members.iter().map(|(_, id)| *id).collect(),
            Self::Discriminant { cases, others, .. } => {
                cases.iter().map(|(_, it)| it).chain(others.as_deref()).flat_map(Choice::members).collect()
            }
            Self::Mismatch(_) => IndexSet::new(),
        };
        all.into_iter().collect()
    }
}

/// A member that is tried, with the keys that tell it from its rivals.
pub struct Candidate<'g> {
    pub member: ShapeId,
    /// Without one of these, it is not worth trying.
    pub required: Vec<&'g str>,
    pub others: Vec<&'g str>,
}

/// What the member is wanted for.
#[derive(Clone, Copy)]
pub enum Purpose {
    /// To say what is wrong with a value. Recursive data is not known to be wrong at all.
    Explain {
        is_recursive: bool,
    },
    Read(Mode),
    Write,
}

impl<'g> UnionPlan<'g> {
    /// `is_recursive` tells the shapes that can recurse.
    pub fn for_issues(graph: &'g Graph, id: ShapeId, is_recursive: impl Fn(ShapeId) -> bool) -> Self {
        let sole = graph.sole_member(id);
        let members = members_of(graph, id, sole);
        let settled = members.iter().copied().filter(|&it| is_recursive(id) && !is_recursive(it)).collect();
        if let Some(only) = sole {
            return Self { settled, branches: Vec::new(), otherwise: Choice::Member(only) };
        }
        let planner = Planner { graph, purpose: Purpose::Explain { is_recursive: is_recursive(id) } };
        let branch = |(sort, group): (Sort<'g>, Vec<ShapeId>)| {
            let is_deep = |it: &ShapeId| graph.only_issue(*it).is_none();
            let deep: Vec<ShapeId> = group.iter().copied().filter(is_deep).collect();
            let choice = match group[..] {
                _ if !deep.is_empty() => planner.among(&deep, &[]),
                _ if group.iter().all(|&it| matches!(graph.shape(it), Shape::Literal(_))) => Choice::Mismatch("value"),
                // A primitive cannot be of the right sort and yet have failed.
                [only] if !graph.is_bare(only) => Choice::Member(only),
                _ => return None,
            };
            Some((sort, choice))
        };
        let groups = group_by_sort(members.iter().map(|&it| (it, graph.sorts(it))));
        Self {
            settled,
            branches: groups.into_iter().filter_map(branch).collect(),
            otherwise: Choice::Mismatch("union"),
        }
    }

    /// The bare members that data converts to are left to the caller, who tries them after the settled ones.
    pub fn for_reading(graph: &'g Graph, id: ShapeId, mode: Mode) -> Self {
        let sole = graph.sole_member(id).filter(|&it| !graph.is_bare(it));
        let members = members_of(graph, id, sole);
        let is_as_it_is = |it: ShapeId| graph.is_verbatim(it, mode) && !graph.has_before(it);
        let is_settled = |&it: &ShapeId| Some(it) != sole && (graph.is_bare(it) || is_as_it_is(it));
        let settled = members.iter().copied().filter(is_settled).collect();
        if let Some(only) = sole {
            return Self { settled, branches: Vec::new(), otherwise: Choice::Member(only) };
        }
        // Those that are taken as they are have failed by now, but may have the issues that say why.
        let mut candidates: Vec<(ShapeId, Option<Vec<Sort>>)> =
            members.iter().filter(|&&it| !graph.is_bare(it)).map(|&it| (it, graph.data_sorts(it, mode))).collect();
        candidates.retain(|(it, sorts)| sorts.is_some() || !is_as_it_is(*it));
        if candidates.iter().any(|(_, sorts)| sorts.is_none()) {
            let mut all: Vec<ShapeId> = candidates.into_iter().map(|(it, _)| it).collect();
            all.sort_by_key(|&it| graph.wraps(it, mode));
            return Self { settled, branches: Vec::new(), otherwise: Choice::Best(all) };
        }
        let planner = Planner { graph, purpose: Purpose::Read(mode) };
        let branch = |(sort, group): (Sort<'g>, Vec<ShapeId>)| {
            let is_shallow =
                |it: ShapeId| graph.is_bare(it) || (graph.is_verbatim(it, mode) && graph.only_issue(it).is_some());
            let deep: Vec<ShapeId> = group.iter().copied().filter(|&it| !is_shallow(it)).collect();
            let choice = match group[..] {
                _ if !deep.is_empty() => planner.among(&deep, &[]),
                _ if group.iter().all(|&it| graph.is_bare(it)) => Choice::Mismatch("value"),
                [only] => Choice::Member(only),
                _ => return None,
            };
            Some((sort, choice))
        };
        let code = graph.only_issue(id).unwrap_or("union");
        let literals = members.iter().filter(|&&it| code == "union" && matches!(graph.shape(it), Shape::Literal(_)));
        let sorted = candidates.into_iter().map(|(it, sorts)| (it, sorts.unwrap_or_default()));
        let groups = group_by_sort(sorted.chain(literals.map(|&it| (it, graph.sorts(it)))));
        Self { settled, branches: groups.into_iter().filter_map(branch).collect(), otherwise: Choice::Mismatch(code) }
    }

    pub fn for_writing(graph: &'g Graph, id: ShapeId) -> Self {
        let (mut settled, others): (Vec<ShapeId>, Vec<ShapeId>) =
            graph.alternatives(id).iter().partition(|&&it| graph.is_own_data(it));
        let groups = group_by_sort(others.iter().map(|&it| (it, graph.sorts(it))));
        // A primitive that is no member is written as it is, so one needs a test only if it could be taken for another.
        settled.retain(|&it| {
            !graph.is_primitive_only(it) || graph.sorts(it).iter().any(|sort| groups.iter().any(|(it, _)| it == sort))
        });
        let planner = Planner { graph, purpose: Purpose::Write };
        let branches = groups.into_iter().map(|(sort, group)| (sort, planner.among(&group, &[]))).collect();
        Self { settled, branches, otherwise: Choice::Mismatch("union") }
    }
}

/// A sole member stays whole, even if it is a union itself.
fn members_of(graph: &Graph, id: ShapeId, sole: Option<ShapeId>) -> Vec<ShapeId> {
    match graph.shape(id) {
        Shape::Union(members) if sole.is_some() => members.clone(),
        _ => graph.alternatives(id),
    }
}

struct Planner<'g> {
    graph: &'g Graph,
    purpose: Purpose,
}

impl<'g> Planner<'g> {
    /// Chooses among members of one sort. `used` are the discriminants that led here.
    fn among(&self, members: &[ShapeId], used: &[Vec<&'g Key>]) -> Choice<'g> {
        let graph = self.graph;
        let is_written_alike = matches!(self.purpose, Purpose::Write) && members.iter().all(|&it| graph.is_bare(it));
        if members.len() == 1 || is_written_alike {
            return Choice::Member(members[0]);
        }
        let objects: Option<Vec<(ShapeId, &Object)>> =
            members.iter().map(|&id| Some((id, graph.object(id)?))).collect();
        let discriminant = objects.and_then(|objects| Discriminant::of(graph, &objects, used));
        let Some((keys, Discriminant { path, cases, others })) =
            discriminant.and_then(|it| Some((self.keys_to(&it, members)?, it)))
        else {
            return self.first_items(members).map_or_else(|| Choice::Best(members.to_vec()), Choice::FirstItem);
        };
        let message = members.iter().find_map(|&id| graph.message_of(self.along(id, &path)?.last()?.shape, "value"));
        let used = [used, &[path]].concat();
        // A member that takes any discriminant is a rival in every case, unless the value is known not to fit it.
        let rivals = if matches!(self.purpose, Purpose::Explain { is_recursive: false }) { &[] } else { &others[..] };
        let case = |(values, matched): (_, Vec<ShapeId>)| (values, self.among(&[&matched, rivals].concat(), &used));
        let conversion = self.conversion(&cases);
        let cases = cases.into_iter().map(case).collect();
        let others = (!others.is_empty()).then(|| Box::new(self.among(&others, &used)));
        Choice::Discriminant { keys, cases, conversion, others, message }
    }

    /// The properties that a path of keys goes through.
    fn along(&self, mut id: ShapeId, path: &[&Key]) -> Option<Vec<&'g Property>> {
        let step = |key: &&Key| {
            let property = self.graph.object(id)?.properties.iter().find(|it| it.key == **key)?;
            id = property.shape;
            Some(property)
        };
        path.iter().map(step).collect()
    }

    /// How data is read, if that may convert one of a discriminant's values.
    fn conversion(&self, cases: &[(Vec<&Literal>, Vec<ShapeId>)]) -> Option<Mode> {
        let Purpose::Read(mode) = self.purpose else { return None };
        let is_converted = |value: &&Literal| match value {
            Literal::String(_) => false,
            Literal::BigInt(_) => true,
            _ => mode == Mode::Coerce,
        };
        cases.iter().flat_map(|(values, _)| values).any(is_converted).then_some(mode)
    }

    /// The keys that lead to a discriminant. Data has none unless it holds it just as the types do.
    fn keys_to(&self, discriminant: &Discriminant<'g>, members: &[ShapeId]) -> Option<Vec<&'g str>> {
        let Purpose::Read(_) = self.purpose else { return discriminant.path.iter().map(|it| it.text()).collect() };
        let is_nested_text = discriminant.path.len() > 1 && self.conversion(&discriminant.cases).is_some();
        if is_nested_text || members.iter().any(|&it| self.graph.has_decoder(it)) {
            return None;
        }
        let key_in_data = |it: &'g Property| {
            let is_changed = it.default().is_some()
                || self.graph.has_before(it.shape)
                || self.graph.has_decoder(it.shape)
                || !it.is_data();
            it.wire_key().filter(|key| !is_changed && !is_inherited(key))
        };
        let keys_of = |&id: &ShapeId| self.along(id, &discriminant.path)?.into_iter().map(key_in_data).collect();
        let others: FxHashSet<&ShapeId> = discriminant.others.iter().collect();
        let mut all = members.iter().filter(|it| !others.contains(it)).map(keys_of);
        let first: Option<Vec<&str>> = all.next()?;
        first.clone().filter(|_| all.all(|it| it == first))
    }

    /// The literal that each of several tuples starts with, if they all differ and need no conversion.
    fn first_items(&self, members: &[ShapeId]) -> Option<Vec<(&'g Literal, ShapeId)>> {
        let mut seen = FxHashSet::default();
        let first_item = |&id: &ShapeId| {
            let Shape::List(list) = self.graph.shape(id) else { return None };
            let Shape::Literal(first) = self.graph.shape(*list.head.first()?) else { return None };
            let is_usable = match self.purpose {
                Purpose::Explain { .. } => true,
                Purpose::Read(mode) => mode == Mode::Parse && !matches!(first, Literal::BigInt(_)),
                Purpose::Write => false,
            };
            (is_usable && list.min_length > 0 && seen.insert(first)).then_some((first, id))
        };
        members.iter().map(first_item).collect()
    }
}

impl<'g> Candidate<'g> {
    /// A key that all the members have counts for all alike, and is left out.
    pub fn all(graph: &'g Graph, members: &[ShapeId], purpose: Purpose) -> Vec<Self> {
        let keys: Vec<Vec<(&str, bool)>> = members.iter().map(|&id| Self::keys(graph, id, purpose)).collect();
        let mut owners = FxHashMap::<&str, usize>::default();
        keys.iter().flatten().for_each(|(key, _)| *owners.entry(key).or_default() += 1);
        let candidate = |(&member, keys): (&ShapeId, Vec<(&'g str, bool)>)| {
            let telling = |wanted: bool| keys.iter().filter(move |it| it.1 == wanted).map(|it| it.0);
            let [required, others] =
                [true, false].map(|it| telling(it).filter(|key| owners[key] < members.len()).collect());
            Self { member, required, others }
        };
        members.iter().zip(keys).map(candidate).collect()
    }

    /// A member with all its keys, whatever its rivals are.
    pub fn alone(graph: &'g Graph, member: ShapeId, purpose: Purpose) -> Self {
        let keys = Self::keys(graph, member, purpose);
        let [required, others] =
            [true, false].map(|wanted| keys.iter().filter(|it| it.1 == wanted).map(|it| it.0).collect());
        Self { member, required, others }
    }

    /// The keys that count, each with whether it is required.
    fn keys(graph: &'g Graph, id: ShapeId, purpose: Purpose) -> Vec<(&'g str, bool)> {
        let key = |it: &'g Property| match purpose {
            Purpose::Explain { .. } => Some((it.key.text().filter(|key| !is_inherited(key))?, false)),
            Purpose::Read(mode) => {
                let key = it.wire_key().filter(|key| {
                    it.is_data() && !is_inherited(key) && !graph.has_before(id) && !graph.has_decoder(id)
                })?;
                // In a form any key may be left out.
                Some((key, mode == Mode::Parse && !graph.may_be_absent(it)))
            }
            Purpose::Write => Some((it.key.text().filter(|_| !it.optional)?, true)),
        };
        graph.object(id).into_iter().flat_map(|it| &it.properties).filter_map(key).collect()
    }
}
