//! Puts arguments in the place of type parameters. Mirrors tsc's `instantiateType`.
//!
//! An object, mapped or conditional type is its syntax with the arguments that it captures. Instantiating one changes
//! only those, and its parts follow when they are needed.

use crate::checker::{Checker, Task};
use crate::model::{
    AliasUse, Decoration, Element, Env, Index, Marker, Members, Property, Result, Signature, Slot, Source, Tagging,
    Type, TypeId,
};
use bagsakan_syntax::ElementKind;
use rustc_hash::FxHashMap;

/// A type below this bulk is quicker to instantiate again than to look up.
const WORTH_REMEMBERING: u16 = 4;

#[derive(Clone, Copy)]
pub(crate) enum Mapper<'a, 'p> {
    /// The parameters of one file, as they are declared.
    Env(Env<'p>),
    Pairs(&'a [(TypeId, TypeId)]),
    /// Every parameter becomes this type.
    All(TypeId),
    /// Every parameter loses its constraint.
    Restrictive,
}

struct Instantiation<'a, 'p> {
    mapper: Mapper<'a, 'p>,
    /// A type may hold the same part any number of times.
    done: FxHashMap<TypeId, TypeId>,
}

impl<'a, 'p> Instantiation<'a, 'p> {
    fn new(mapper: Mapper<'a, 'p>) -> Self {
        Self { mapper, done: FxHashMap::default() }
    }
}

impl<'p> Checker<'p> {
    pub fn instantiate(&mut self, id: TypeId, mapper: Mapper<'_, 'p>) -> Result {
        self.instantiate_type(id, &mut Instantiation::new(mapper))
    }

    pub fn instantiate_env(&mut self, env: Env<'p>, mapper: Mapper<'_, 'p>) -> Result<Env<'p>> {
        self.instantiate_bindings(env, &mut Instantiation::new(mapper))
    }

    /// The instantiation that fits best: if this one does not fit, none does.
    pub fn permissive(&mut self, id: TypeId) -> Result {
        self.instantiate_once(id, Task::Permissive(id), Mapper::All(TypeId::WILDCARD))
    }

    /// The instantiation that fits worst: if this one fits, all do.
    pub fn restrictive(&mut self, id: TypeId) -> Result {
        self.instantiate_once(id, Task::Restrictive(id), Mapper::Restrictive)
    }

    fn instantiate_once(&mut self, id: TypeId, task: Task<'p>, mapper: Mapper<'_, 'p>) -> Result {
        if !self.types.could_contain_type_variables(id) {
            return Ok(id);
        }
        self.once(task, |this| this.instantiate(id, mapper), |this| this.instantiate(id, mapper))
    }

    /// The argument for a type parameter, which may be lazy or a fault.
    fn mapped_param(&mut self, id: TypeId, mapper: Mapper<'_, 'p>) -> Result {
        Ok(match (mapper, self.get(id)) {
            (Mapper::Env(env), Type::Param(param, own)) if own == Env::of(env.file) => env.get(param).unwrap_or(id),
            (Mapper::Pairs(pairs), _) => pairs.iter().find(|it| it.0 == id).map_or(id, |it| it.1),
            (Mapper::All(argument), _) => argument,
            (Mapper::Restrictive, Type::Marker(Marker::Sub)) => self.types.intern(Type::Unconstrained(id)),
            (Mapper::Restrictive, Type::Param(param, env))
                if self.param(param, env)?.constraint.is_some() || self.implied_constraints.contains_key(&id) =>
            {
                self.types.intern(Type::Unconstrained(id))
            }
            _ => id,
        })
    }

    fn instantiate_type(&mut self, id: TypeId, with: &mut Instantiation<'_, 'p>) -> Result {
        if !self.types.could_contain_type_variables(id) {
            return Ok(id);
        }
        let decoration = self.types.decoration(id);
        if decoration.is_none() && self.get(id).is_type_parameter() {
            let argument = self.mapped_param(id, with.mapper).and_then(|it| self.force(it));
            return self.leniently(argument);
        }
        if let Some(&known) = with.done.get(&id) {
            return Ok(known);
        }
        let result = self.descend(|this| {
            let made = match decoration {
                Some(Decoration::Tags(inner, tagging)) => return this.instantiate_tagged(inner, tagging, with),
                _ if let Some(origin) = this.types.provenance(id).origin => this
                    .instantiate_type(origin, with)
                    .map(|it| Made::when(matches!(this.get(it), Type::Union(_)), it))?,
                Some(Decoration::Union(members)) => this.instantiate_union(members, with)?,
                Some(Decoration::Intersection(parts)) => this.instantiate_intersection(parts, with)?,
                None => this.instantiate_plain(id, with)?,
            };
            this.with_provenance_of(id, made, with)
        });
        let result = self.leniently(result)?;
        if self.types.bulk(id) >= WORTH_REMEMBERING {
            with.done.insert(id, result);
        }
        Ok(result)
    }

    /// Gives an instantiation the alias of the generic type, wherever the compiler does, and a name after it.
    fn with_provenance_of(&mut self, generic: TypeId, made: Made, with: &mut Instantiation<'_, 'p>) -> Result {
        let provenance = self.types.provenance(generic);
        let (Made::Anew(mut id) | Made::Found(mut id)) = made;
        if provenance.is_unordered {
            id = self.unordered(id)?;
        }
        let Some(AliasUse { symbol, arguments }) = provenance.alias else { return Ok(id) };
        let arguments = self.instantiate_arguments(arguments, with)?;
        self.name_after_alias(id, symbol, arguments);
        Ok(if let Made::Anew(_) = made { self.types.with_alias(id, Some(AliasUse { symbol, arguments })) } else { id })
    }

    /// An element, argument or binding, which may stay lazy or hold a fault.
    fn instantiate_argument(&mut self, id: TypeId, with: &mut Instantiation<'_, 'p>) -> Result {
        if self.get(id).is_type_parameter() && self.types.plain(id) == id {
            return self.mapped_param(id, with.mapper);
        }
        let result = self.instantiate_type(id, with);
        self.set_aside(result)
    }

    fn instantiate_arguments(&mut self, ids: &[TypeId], with: &mut Instantiation<'_, 'p>) -> Result<&'p [TypeId]> {
        let arguments = self.try_map(ids, |this, &it| this.instantiate_argument(it, with))?;
        Ok(self.types.slice(&arguments))
    }

    fn instantiate_bindings(&mut self, env: Env<'p>, with: &mut Instantiation<'_, 'p>) -> Result<Env<'p>> {
        let bindings =
            self.try_map(env.bindings, |this, &(param, id)| Ok((param, this.instantiate_argument(id, with)?)))?;
        Ok(Env { file: env.file, bindings: self.types.slice(&bindings) })
    }

    fn instantiate_all(&mut self, types: &[TypeId], with: &mut Instantiation<'_, 'p>) -> Result<Vec<TypeId>> {
        self.try_map(types, |this, &it| this.instantiate_type(it, with))
    }

    fn instantiate_tagged(&mut self, inner: TypeId, tagging: Tagging<'p>, with: &mut Instantiation<'_, 'p>) -> Result {
        let made = match self.instantiate_type(inner, with) {
            Err(_) if tagging.is_unchecked() => TypeId::UNKNOWN,
            other => other?,
        };
        // A mapped type hands its source's tags on again when it is made anew.
        if self.untagged(made)?.1.iter().any(|it| it.site == tagging.site) {
            return Ok(made);
        }
        let written = if tagging.written == inner { made } else { self.instantiate_argument(tagging.written, with)? };
        Ok(self.types.tagged(made, Tagging { written, ..tagging }))
    }

    fn instantiate_union(&mut self, members: &[TypeId], with: &mut Instantiation<'_, 'p>) -> Result<Made> {
        let union = self.instantiate_all(members, with).and_then(|it| self.union(&it))?;
        Ok(Made::when(matches!(self.get(union), Type::Union(_)), union))
    }

    fn instantiate_intersection(&mut self, parts: &[TypeId], with: &mut Instantiation<'_, 'p>) -> Result<Made> {
        let parts = self.instantiate_all(parts, with)?;
        let id = self.intersection(&parts)?;
        let is_compound = matches!(self.get(id), Type::Intersection(_) | Type::Union(_));
        Ok(Made::when(is_compound && !parts.contains(&id), id))
    }

    fn instantiate_plain(&mut self, id: TypeId, with: &mut Instantiation<'_, 'p>) -> Result<Made> {
        let found = match self.get(id) {
            Type::Union(members) => return self.instantiate_union(members, with),
            Type::Intersection(parts) => return self.instantiate_intersection(parts, with),
            Type::Indexed(object, index) => {
                let (object, index) = (self.instantiate_type(object, with)?, self.instantiate_type(index, with)?);
                // The compiler checks a key where it is written. One that goes missing later gives `unknown`.
                let found = self.indexed(object, index)?.unwrap_or(TypeId::UNKNOWN);
                let is_anew = matches!((self.get(found), self.get(index)), (Type::Union(_), Type::Union(_)))
                    || self.get(found) == Type::Indexed(object, index);
                return Ok(Made::when(is_anew, found));
            }
            Type::Mapped(node, env) => {
                let env = self.instantiate_bindings(env, with)?;
                let mapped = self.mapped(node.0, env)?;
                let is_anew = self.homomorphic_param(node.0, env)?.is_none() && mapped != TypeId::WILDCARD;
                return Ok(Made::when(is_anew || matches!(self.get(mapped), Type::Union(_)), mapped));
            }
            Type::Template { texts, holes } => {
                self.instantiate_all(holes, with).and_then(|it| self.template(texts, &it))
            }
            Type::Cased(casing, inner) => self.instantiate_type(inner, with).and_then(|it| self.cased(casing, it)),
            Type::Keyof(inner) => self.instantiate_type(inner, with).and_then(|it| self.keyof(it)),
            Type::Conditional(node, env) => {
                self.instantiate_bindings(env, with).and_then(|env| self.conditional(node.0, env, false))
            }
            Type::Substitution { base, constraint: TypeId::UNKNOWN } => {
                self.instantiate_type(base, with).map(|it| self.no_infer(it))
            }
            Type::Substitution { base, constraint } => {
                let (base, constraint) = (self.instantiate_type(base, with)?, self.instantiate_type(constraint, with)?);
                self.narrowed(base, constraint)
            }
            Type::LazyModified(inner, is_optional) => {
                self.instantiate_argument(inner, with).and_then(|it| self.modified_element(it, is_optional))
            }
            Type::Synthetic { params, is_literal, .. } => {
                let arguments = self.instantiate_arguments(params, with)?;
                let make = |this: &mut Self| this.instantiate_synthetic(id, params, arguments, is_literal);
                if arguments == params { Ok(id) } else { self.once(Task::Synthetic(id, arguments), make, make) }
            }
            _ => return self.instantiate_object(id, with).map(Made::Anew),
        };
        found.map(Made::Found)
    }

    fn instantiate_object(&mut self, id: TypeId, with: &mut Instantiation<'_, 'p>) -> Result {
        let data = match self.get(id) {
            Type::Tuple { elements, readonly } => {
                let elements = self.try_map(elements, |this, &Element { kind, value }| {
                    let value = match kind {
                        ElementKind::Variadic => this.instantiate_type(value, with),
                        _ => this.instantiate_argument(value, with),
                    };
                    Ok(Element { kind, value: value? })
                })?;
                return self.tuple(&elements, readonly);
            }
            Type::Array { element, readonly } => {
                Type::Array { element: self.instantiate_argument(element, with)?, readonly }
            }
            Type::Named { symbol, arguments } => {
                Type::Named { symbol, arguments: self.instantiate_arguments(arguments, with)? }
            }
            Type::Object(node, env) => Type::Object(node, self.instantiate_bindings(env, with)?),
            Type::Lazy(node, env) => Type::Lazy(node, self.instantiate_bindings(env, with)?),
            Type::Function(signatures) => {
                let signatures = self.instantiate_signatures(signatures, with)?;
                Type::Function(self.types.slice(&signatures))
            }
            other => other,
        };
        Ok(self.types.intern(data))
    }

    fn instantiate_signatures(
        &mut self,
        signatures: &[Signature<'p>],
        with: &mut Instantiation<'_, 'p>,
    ) -> Result<Vec<Signature<'p>>> {
        self.try_map(signatures, |this, &it| Ok(Signature { env: this.instantiate_bindings(it.env, with)?, ..it }))
    }

    fn instantiate_synthetic(
        &mut self,
        id: TypeId,
        params: &[TypeId],
        arguments: &[TypeId],
        is_literal: bool,
    ) -> Result {
        let pairs: Vec<(TypeId, TypeId)> = params.iter().copied().zip(arguments.iter().copied()).collect();
        let pairs = self.types.slice(&pairs);
        let (generic, mut members) = (self.members(id)?, Members::default());
        for &property in &generic.properties {
            let value = Slot::new(Source::Instantiated(&property.value, pairs));
            members.add(self.types.arena.alloc(Property { value, ..*property }));
        }
        let instantiated = |it: &Index<'p>| Index { value: self.slot(Source::Instantiated(it.value, pairs)), ..*it };
        members.indexes = generic.indexes.iter().map(instantiated).collect();
        let with = &mut Instantiation::new(Mapper::Pairs(pairs));
        members.calls = self.instantiate_signatures(&generic.calls, with)?;
        members.constructs = self.instantiate_signatures(&generic.constructs, with)?;
        (members.has_spread, members.may_have_more_keys) = (generic.has_spread, generic.may_have_more_keys);
        Ok(self.synthetic(members, is_literal))
    }
}

/// What instantiating a type came to.
#[derive(Clone, Copy)]
enum Made {
    /// A type of the same kind, which has the same alias.
    Anew(TypeId),
    /// A type that was there before, as the branch of a conditional type is. It keeps its own alias.
    Found(TypeId),
}

impl Made {
    fn when(is_anew: bool, id: TypeId) -> Self {
        if is_anew { Self::Anew(id) } else { Self::Found(id) }
    }
}
