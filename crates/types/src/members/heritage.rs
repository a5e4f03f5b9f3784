//! What a type has from its bases: whether it is one of them in all but name, and the order of its keys.

use crate::checker::{Checker, Task};
use crate::model::{Env, Key, Members, Result, Type, TypeId};
use bagsakan_project::SymbolId;
use bagsakan_syntax::{DeclarationKind, TypeKind};

impl<'p> Checker<'p> {
    /// The class that a type is an instance of.
    pub fn class_of(&self, id: TypeId) -> Option<SymbolId> {
        let Type::Named { symbol, .. } = self.get(id) else { return None };
        self.program
            .declarations(symbol)
            .iter()
            .any(|it| matches!(it.node.kind, DeclarationKind::Class(_)))
            .then_some(symbol)
    }

    pub fn is_derived_from(&mut self, id: TypeId, class: SymbolId) -> Result<bool> {
        if matches!(self.get(id), Type::Named { symbol, .. } if symbol == class) {
            return Ok(true);
        }
        let bases =
            if let Type::Intersection(parts) = self.get(id) { parts.to_vec() } else { self.members(id)?.bases.clone() };
        self.some(bases, |this, base| this.descend(|this| this.is_derived_from(base, class)))
    }

    /// The base of `interface A extends B {}`, which the compiler relates in its place, or else the type itself.
    /// Mirrors tsc's `getSingleBaseForNonAugmentingSubtype`.
    pub fn single_base(&mut self, id: TypeId) -> Result {
        // Type parameters count as members there.
        let Type::Named { symbol, arguments: [] } = self.get(id) else { return Ok(id) };
        let work = |this: &mut Self| {
            let all = this.interfaces_of(symbol);
            let mut bases = all.iter().flat_map(|(declared, it)| it.extends.iter().map(|base| (declared.file, base)));
            let adds_nothing = all.iter().all(|(_, it)| it.members.is_empty()) && !this.declares_constructor(symbol);
            match (bases.next(), bases.next()) {
                (Some((file, base)), None) if adds_nothing && this.has_this_type(symbol)? => {
                    let base = this.base_type(base, Env::of(file))?;
                    Ok(if this.types.has_params(base) || this.get(base) == Type::Any {
                        id
                    } else {
                        this.types.plain(base)
                    })
                }
                _ => Ok(id),
            }
        };
        self.once(Task::SingleBase(id), work, |_| Ok(id))
    }

    fn declares_constructor(&self, symbol: SymbolId) -> bool {
        let declarations = self.program.declarations(symbol);
        declarations
            .iter()
            .any(|it| matches!(&it.node.kind, DeclarationKind::Class(class) if !class.constructors.is_empty()))
    }

    /// Whether the compiler keeps a type as a reference with a `this` argument: a class, a generic interface, or an
    /// interface that mentions `this` or extends anything but plain interfaces. The opposite of `isThislessInterface`.
    fn has_this_type(&mut self, symbol: SymbolId) -> Result<bool> {
        let all = self.interfaces_of(symbol);
        let is_class = |it: &bagsakan_project::Declared| matches!(it.node.kind, DeclarationKind::Class(_));
        if all.is_empty()
            || all.iter().any(|(declared, it)| is_class(declared) || !it.params.is_empty() || it.mentions_this)
        {
            return Ok(true);
        }
        let bases = all.into_iter().flat_map(|(declared, it)| it.extends.iter().map(move |base| (declared.file, base)));
        self.some(bases, |this, (file, base)| {
            let TypeKind::Reference(reference) = &base.kind else { return Ok(true) };
            let base = this.find_entity(reference, Env::of(file), bagsakan_project::Meaning::Type)?;
            base.map_or(Ok(true), |it| this.descend(|this| this.has_this_type(it)))
        })
    }

    /// A constraint as `this` must fit it, where that is another type. Mirrors tsc's `getTypeWithThisArgument`.
    pub fn with_this_argument(&mut self, constraint: TypeId, this: TypeId) -> Result {
        // Anything else is compared by its arguments or elements, or not as an object at all.
        let is_by_members = match (self.get(constraint), self.get(this)) {
            (Type::Named { symbol, .. }, Type::Named { symbol: own, .. }) if symbol == own => false,
            (Type::Named { .. }, own) => own.is_object() && self.mentions_this(constraint)?,
            (list, Type::Mapped(..) | Type::Object(..)) => list.is_list() && !self.types.is_generic_tuple(constraint),
            _ => false,
        };
        if !is_by_members {
            return Ok(constraint);
        }
        let mut members = Members::default();
        members.inherit(&*self.members_for(constraint, self.types.bare(this))?);
        members.carriers.clear();
        Ok(self.synthetic(members, false))
    }

    fn mentions_this(&mut self, id: TypeId) -> Result<bool> {
        let Type::Named { symbol, .. } = self.get(id) else { return Ok(false) };
        if self.runtime_of(symbol).is_some() {
            return Ok(false);
        }
        let bases = self.members(id)?.bases.clone();
        Ok(self.interfaces_of(symbol).iter().any(|(_, it)| it.mentions_this)
            || self.some(bases, Self::mentions_this)?)
    }

    /// The one of some keys that the compiler lists first. `None` where that rests on the order of a union.
    pub fn first_listed(&mut self, id: TypeId, keys: &[Key<'p>]) -> Result<Option<Key<'p>>> {
        let members = self.members(id)?;
        let first = members.properties.iter().map(|it| it.key).find(|it| keys.contains(it));
        let sources = match self.get(id) {
            _ if keys.iter().filter(|&&it| members.get(it).is_some()).count() < 2 => return Ok(first),
            Type::Object(..) => return Ok(first),
            Type::Named { .. } if members.bases.is_empty() => return Ok(first),
            Type::Named { .. } => match members.own_keys.iter().find(|it| keys.contains(it)) {
                Some(&own) => return Ok(Some(own)),
                None => members.bases.clone(),
            },
            Type::Intersection(parts) if !self.types.provenance(id).is_unordered => parts.to_vec(),
            Type::Mapped(node, env) if node.rename.is_none() && matches!(node.keys.kind, TypeKind::Keyof(_)) => {
                Vec::from_iter(self.modifiers_source(node.0, env)?)
            }
            _ => Vec::new(),
        };
        for source in sources {
            let members = self.members(source)?;
            if keys.iter().any(|&key| members.get(key).is_some()) {
                return self.descend(|this| this.first_listed(source, keys));
            }
        }
        Ok(None)
    }
}
