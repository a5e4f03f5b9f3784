//! Finds members of a large union without going through them all.

use std::rc::Rc;

use bagsakan_project::SymbolId;

use crate::build::SMALL;
use crate::checker::{Checker, Groups};
use crate::model::{Key, Property, Result, Type, TypeId, Value};

/// What it may take to find the literals of one member.
const STEPS_PER_MEMBER: usize = 100;

impl<'p> Checker<'p> {
    /// Whether a plain type is, or is one of the members of, another.
    pub fn has_member(&mut self, union: TypeId, member: TypeId) -> bool {
        match self.get(union) {
            Type::Union(members) if members.len() <= SMALL => members.contains(&member),
            Type::Union(members) => {
                let known = &mut self.union_indexes.entry(union).or_default().members;
                if known.is_empty() {
                    known.extend(members);
                }
                known.contains(&member)
            }
            _ => self.same(union, member),
        }
    }

    /// The positions, among a union's constituents, of those that may be assignable to `other` or from it. The rest
    /// differ from it in a literal.
    pub fn possible_matches(&mut self, union: TypeId, other: TypeId) -> Result<Vec<usize>> {
        let count = self.types.constituents(union).len();
        let mut best: Option<(usize, Rc<Groups<'p>>, Vec<Value<'p>>)> = None;
        let properties = if count <= SMALL {
            Vec::new()
        } else if self.has_known_members(other)? {
            self.members(other)?.properties.iter().copied().map(Some).collect()
        } else {
            vec![None]
        };
        for property in properties {
            let values = match property {
                Some(property) => self.values_of_property(property)?,
                None => self.literal_values(other),
            };
            let (Some(values), key) = (values, property.map(|it| it.key)) else { continue };
            let groups = self.groups(union, key)?;
            let size = groups.others.len()
                + values.iter().filter_map(|it| groups.by_value.get(it)).map(Vec::len).sum::<usize>();
            if best.as_ref().is_none_or(|(smallest, ..)| size < *smallest) {
                best = Some((size, groups, values));
            }
            if size <= SMALL {
                break;
            }
        }
        let Some((size, groups, values)) = best else { return Ok((0..count).collect()) };
        self.spend(size / 8)?;
        let kin = self.generic_declaration(other).and_then(|it| groups.by_declaration.get(&it));
        let found = values.iter().filter_map(|it| groups.by_value.get(it)).chain(kin).chain([&groups.others]);
        let mut positions: Vec<usize> = found.flatten().copied().collect();
        positions.sort_unstable();
        positions.dedup();
        Ok(positions)
    }

    fn generic_declaration(&self, id: TypeId) -> Option<SymbolId> {
        match self.get(id) {
            Type::Named { symbol, arguments: [_, ..] } => Some(symbol),
            _ => self.types.alias(id).map(|it| it.symbol),
        }
    }

    /// The values of a literal or of a union of literals.
    fn literal_values(&mut self, id: TypeId) -> Option<Vec<Value<'p>>> {
        let members = self.types.constituents(id);
        members.iter().map(|&it| self.get(it).value()).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
    }

    /// `None` also where the property cannot be worked out. Its owner is then compared in full, which meets the fault.
    fn values_of_property(&mut self, property: &Property<'p>) -> Result<Option<Vec<Value<'p>>>> {
        if property.optional || property.is_method || property.is_builtin || self.is_being_resolved(property) {
            return Ok(None);
        }
        let value = self.type_of_property(property);
        self.set_aside(value).map(|it| self.literal_values(it))
    }

    fn has_known_members(&mut self, id: TypeId) -> Result<bool> {
        Ok(self.parts_of(&id).iter().all(|&it| self.get(it).is_object()) && !self.is_generic_object(id)?)
    }

    fn groups(&mut self, union: TypeId, key: Option<Key<'p>>) -> Result<Rc<Groups<'p>>> {
        if let Some(known) = self.union_indexes.get(&union).and_then(|it| it.groups.get(&key)) {
            return Ok(Rc::clone(known));
        }
        let mut groups = Groups::default();
        // This is done once, and spares the comparison at hand as much as it costs.
        let allowance = self.types.constituents(union).len() * STEPS_PER_MEMBER;
        self.allow(allowance);
        for (at, &member) in self.types.constituents(union).iter().enumerate() {
            let values = match key {
                None => self.literal_values(member),
                Some(_) if !self.has_known_members(member)? => None,
                Some(key) => match self.members(member).map(|it| it.get(key)) {
                    Ok(Some(property)) => self.values_of_property(property)?,
                    Err(fault) if self.is_limit(fault) => return Err(fault),
                    _ => None,
                },
            };
            match values {
                Some(values) => values.into_iter().for_each(|it| groups.by_value.entry(it).or_default().push(at)),
                None => groups.others.push(at),
            }
            if let Some(declaration) = self.generic_declaration(member) {
                groups.by_declaration.entry(declaration).or_default().push(at);
            }
        }
        let groups = Rc::new(groups);
        self.union_indexes.entry(union).or_default().groups.insert(key, Rc::clone(&groups));
        Ok(groups)
    }
}
