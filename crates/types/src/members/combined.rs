//! The members of unions and intersections.

use crate::checker::Checker;
use crate::model::{Index, Key, Members, Property, Result, Signature, Slot, Source, Type, TypeId, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The types that the compiler makes before any other, in its order.
const MADE_FIRST: [Type; 14] = [
    Type::Undefined,
    Type::Missing,
    Type::Null,
    Type::String,
    Type::Number,
    Type::BigInt,
    Type::Literal(Value::Boolean(false)),
    Type::Literal(Value::Boolean(true)),
    Type::Symbol,
    Type::Void,
    Type::NonPrimitive,
    Type::Empty,
    Type::Literal(Value::String("")),
    Type::Literal(Value::Number(0)),
];

type Groups<'p> = IndexMap<Key<'p>, Vec<&'p Property<'p>>, FxBuildHasher>;

fn group_by_key<'a, 'p: 'a>(all: impl IntoIterator<Item = &'a Members<'p>>) -> Groups<'p> {
    let mut groups = Groups::default();
    all.into_iter().flat_map(|members| &members.properties).for_each(|&it| groups.entry(it.key).or_default().push(it));
    groups
}

fn name_of(group: &[&Property]) -> Option<TypeId> {
    let is_one = group.iter().all(|&it| std::ptr::eq(it, group[0]));
    if is_one { group[0].name } else { group.iter().find_map(|it| it.name_of_copy()) }
}

/// The compiler reads `readonly` off a property's declaration if it has just one. A mapped type's property has none.
fn is_declared_readonly(group: &[&Property]) -> bool {
    let mut declared = group.iter().filter(|it| !matches!(it.value.source, Source::Mapped { .. }));
    match (declared.next(), declared.next()) {
        (Some(only), None) => {
            only.readonly && !only.is_on_prototype && matches!(only.value.source, Source::Written { .. })
        }
        _ => false,
    }
}

impl<'p> Checker<'p> {
    /// The members of each part of an intersection, whose `this` is the whole.
    pub fn members_of_parts(&mut self, parts: &[TypeId], this: TypeId) -> Result<Vec<std::rc::Rc<Members<'p>>>> {
        let all = self.try_map(parts, |checker, &part| checker.members_for(part, this))?;
        self.spend(all.iter().map(|members| members.properties.len()).sum())?;
        Ok(all)
    }

    pub(super) fn intersection_members(
        &mut self,
        parts: &[TypeId],
        this: TypeId,
        is_unordered: bool,
    ) -> Result<Members<'p>> {
        let all = self.members_of_parts(parts, this)?;
        let mut members = Members::default();
        for (key, group) in group_by_key(all.iter().map(|it| &**it)) {
            if let [only] = group[..] {
                members.add(only);
                continue;
            }
            let slots = self.types.slice(&group.iter().map(|it| &it.value).collect::<Vec<_>>());
            members.add(self.types.arena.alloc(Property {
                name: name_of(&group),
                optional: group.iter().all(|it| it.optional),
                readonly: group.iter().all(|it| it.readonly) || is_declared_readonly(&group),
                hidden: group.iter().find_map(|it| it.hidden),
                is_builtin: group.iter().all(|it| it.is_builtin),
                ..Property::new(key, if is_unordered { Source::Unordered(slots) } else { Source::Intersection(slots) })
            }));
        }
        for part in &all {
            for index in &part.indexes {
                match members.indexes.iter_mut().find(|it| it.key == index.key) {
                    Some(known) => {
                        known.value = self.slot(Source::Intersection(self.types.slice(&[known.value, index.value])));
                        known.tagged_key = known.tagged_key.or(index.tagged_key);
                        known.readonly &= index.readonly;
                        known.is_builtin &= index.is_builtin;
                    }
                    None => members.indexes.push(*index),
                }
            }
            members.inherit(part);
        }
        members.has_unordered_signatures |= is_unordered && all.iter().filter(|it| it.is_callable()).count() > 1;
        let constructors: Vec<&[Signature]> =
            all.iter().map(|it| &it.constructs[..]).filter(|it| !it.is_empty()).collect();
        if constructors.len() > 1 {
            members.constructs = self.mixed(&constructors)?;
        }
        Ok(members)
    }

    /// A lone constructor of `...args: any[]` is a mixin: it is no overload, but adds its instance to those of the others.
    fn mixed(&mut self, constructors: &[&[Signature<'p>]]) -> Result<Vec<Signature<'p>>> {
        let (mut mixins, mut others) = (Vec::new(), Vec::new());
        for &signatures in constructors {
            match *signatures {
                [only] if only.params.is_empty() && self.passes_arguments_on(only)? => mixins.push(only),
                _ => others.extend(signatures),
            }
        }
        if others.is_empty() {
            others.push(mixins.remove(0));
        }
        let mix = |it: Signature<'p>| Signature { mixins: self.types.slice(&[it.mixins, &mixins].concat()), ..it };
        Ok(others.into_iter().map(mix).collect())
    }

    fn passes_arguments_on(&mut self, signature: Signature<'p>) -> Result<bool> {
        let parameters = self.parameters_of(signature)?;
        Ok(parameters.fixed.is_empty() && self.parameter_at(&parameters, 0)? == Some(TypeId::ANY))
    }

    /// What can be read from any member of a union.
    pub(super) fn union_members(&mut self, parts: &[TypeId]) -> Result<Members<'p>> {
        // The compiler's own types come first in its unions.
        let mut parts = parts.to_vec();
        parts.sort_by_key(|&part| MADE_FIRST.iter().position(|&it| it == self.get(part)).unwrap_or(MADE_FIRST.len()));
        let all = self.try_map(&parts, |this, &part| this.members(part))?;
        self.spend(all.iter().map(|members| members.properties.len()).sum())?;
        let mut members = Members::default();
        // The compiler looks for keys up to the first member without an index signature.
        let listed = all.iter().position(|it| it.indexes.is_empty()).map_or(all.len(), |at| at + 1);
        let is_first_known = MADE_FIRST.contains(&self.get(parts[listed - 1]));
        'keys: for (key, group) in group_by_key(all.iter().map(|it| &**it)) {
            let is_listed = all[..listed].iter().any(|it| it.get(key).is_some());
            if group.iter().any(|it| it.hidden.is_some()) || (!is_listed && is_first_known) {
                continue;
            }
            let mut slots: Vec<&Slot> = group.iter().map(|it| &it.value).collect();
            for (&part, lacking) in parts.iter().zip(&all).filter(|(_, it)| it.get(key).is_none()) {
                let name = if let Key::Text(text) = key { self.types.string(text) } else { self.key_type(group[0]) };
                slots.push(match (self.property(part, key)?, self.applicable_index(lacking, name)?) {
                    (Some(inherited), _) => &inherited.value,
                    (None, Some(value)) => self.slot(Source::Type(value)),
                    (None, None) => continue 'keys,
                });
            }
            // Some member has it only as all objects do, and whether that one is first is for the compiler to say.
            let is_inherited = all.iter().any(|it| it.indexes.is_empty() && it.get(key).is_none());
            members.has_unordered_keys |= is_inherited && !is_first_known;
            if !is_listed {
                continue;
            }
            members.add(self.types.arena.alloc(Property {
                name: name_of(&group),
                optional: group.iter().any(|it| it.optional),
                readonly: group.iter().any(|it| it.readonly),
                is_on_prototype: group.iter().any(|it| it.is_on_prototype || (it.is_builtin && it.is_method)),
                ..Property::new(key, Source::Union(self.types.slice(&slots)))
            }));
        }
        for index in all.first().map_or(&[][..], |first| &first.indexes) {
            let alike: Option<Vec<&Index>> =
                all.iter().map(|it| it.indexes.iter().find(|it| it.key == index.key)).collect();
            if let Some(alike) = alike {
                let value =
                    self.slot(Source::Union(self.types.slice(&alike.iter().map(|it| it.value).collect::<Vec<_>>())));
                members
                    .indexes
                    .push(Index { readonly: alike.iter().any(|it| it.readonly), ..Index::new(index.key, value) });
            }
        }
        Ok(members)
    }
}
