//! Puts arguments into a generic type that was evaluated where it is declared.

use bagsakan_syntax::{ElementKind, ParamId};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Task};
use crate::faults::Result;
use crate::model::{Decoration, Element, Env, Marker, Type, TypeId};
use crate::signatures::Signature;
use crate::tags::Tagging;

struct Substitution<'a> {
    argument: &'a dyn Fn(ParamId) -> Option<TypeId>,
    /// A type may hold the same part any number of times.
    done: FxHashMap<TypeId, TypeId>,
}

impl<'a> Substitution<'a> {
    fn new(argument: &'a dyn Fn(ParamId) -> Option<TypeId>) -> Self {
        Self { argument, done: FxHashMap::default() }
    }
}

impl<'p> Checker<'p> {
    pub(super) fn substitute(&mut self, id: TypeId, env: Env<'p>) -> Result {
        self.put(id, &mut Substitution::new(&|param| env.get(param)))
    }

    pub(super) fn substitute_bindings(&mut self, declared: Env<'p>, env: Env<'p>) -> Result<Env<'p>> {
        self.put_in_env(declared, &mut Substitution::new(&|param| env.get(param)))
    }

    /// Whether some argument could make the discriminants of an intersection conflict, and so take it away.
    pub(super) fn may_be_reduced(&mut self, id: TypeId) -> Result<bool> {
        if !self.types.is_declared(id) {
            return Ok(false);
        }
        let members = self.types.constituents(id);
        self.some(members, |this, &member| {
            if !matches!(this.get(member), Type::Intersection(_)) {
                return Ok(false);
            }
            let unheard_of = this.types.string("\0");
            let filled = this.put(member, &mut Substitution::new(&|_| Some(unheard_of)))?;
            Ok(this.reduced(filled)? != filled)
        })
    }

    fn put(&mut self, id: TypeId, with: &mut Substitution) -> Result {
        if !self.types.is_declared(id) {
            return Ok(id);
        }
        if let Some(&known) = with.done.get(&id) {
            return Ok(known);
        }
        let name = match self.aliases.get(&id).copied() {
            Some((symbol, arguments)) => {
                // An argument may mention the type that it names.
                self.aliases.remove(&id);
                let filled = self.try_map(arguments, |this, &it| this.put_in_argument(it, with));
                self.aliases.insert(id, (symbol, arguments));
                Some((symbol, filled?))
            }
            None => None,
        };
        let result = self.descend(|this| match this.types.decoration(id) {
            Some(decoration) => this.put_in_decorated(decoration, with),
            None => this.put_in_plain(id, with),
        })?;
        if let Some((symbol, arguments)) = name
            && !arguments.iter().any(|&it| self.types.has_fault(it))
        {
            self.name_after_alias(result, symbol, self.types.slice(&arguments));
        }
        with.done.insert(id, result);
        Ok(result)
    }

    fn put_in_all(&mut self, types: &[TypeId], with: &mut Substitution) -> Result<Vec<TypeId>> {
        self.try_map(types, |this, &it| this.put(it, with))
    }

    /// An element, argument or binding, which may stay lazy or hold a fault.
    fn put_in_argument(&mut self, id: TypeId, with: &mut Substitution) -> Result {
        if let Some(argument) = self.declared_param(id).filter(|_| self.types.plain(id) == id).and_then(with.argument) {
            return Ok(argument);
        }
        let result = self.put(id, with);
        self.set_aside(result)
    }

    fn put_in_env(&mut self, env: Env<'p>, with: &mut Substitution) -> Result<Env<'p>> {
        let bindings = self.try_map(env.bindings, |this, &(param, id)| Ok((param, this.put_in_argument(id, with)?)))?;
        Ok(Env { file: env.file, bindings: self.types.slice(&bindings) })
    }

    fn put_in_decorated(&mut self, decoration: Decoration<'p>, with: &mut Substitution) -> Result {
        match decoration {
            Decoration::Tags(inner, tagging) => {
                let inner = match self.put(inner, with) {
                    Err(_) if tagging.is_unchecked() => TypeId::UNKNOWN,
                    other => other?,
                };
                // A mapped type hands its source's tags on again when it is made anew.
                if self.untagged(inner)?.1.iter().any(|it| it.site == tagging.site) {
                    return Ok(inner);
                }
                let written = self.put_in_argument(tagging.written, with)?;
                Ok(self.types.tagged(inner, Tagging { written, ..tagging }))
            }
            Decoration::Union(members) => self.put_in_all(members, with).and_then(|it| self.union(&it)),
            Decoration::Intersection(parts) => self.put_in_all(parts, with).and_then(|it| self.intersection(&it)),
            Decoration::Opaque(inner) => self.put(inner, with).map(|it| self.no_infer(it)),
        }
    }

    fn put_in_plain(&mut self, id: TypeId, with: &mut Substitution) -> Result {
        let data = match self.get(id) {
            Type::Marker(Marker::Declared(_, param)) => {
                return match (with.argument)(param) {
                    Some(argument) => self.force(argument),
                    None => Err(self.needs_arguments()),
                };
            }
            Type::Union(members) => return self.put_in_all(members, with).and_then(|it| self.union(&it)),
            Type::Intersection(parts) => return self.put_in_all(parts, with).and_then(|it| self.intersection(&it)),
            Type::Template { texts, holes } => {
                return self.put_in_all(holes, with).and_then(|holes| self.template(texts, &holes));
            }
            Type::Cased(casing, inner) => return self.put(inner, with).and_then(|it| self.cased(casing, it)),
            Type::Keyof(inner) => return self.put(inner, with).and_then(|it| self.keyof(it)),
            Type::Indexed(object, index) => {
                let (object, index) = (self.put(object, with)?, self.put(index, with)?);
                return Ok(self.indexed(object, index)?.unwrap_or(TypeId::UNKNOWN));
            }
            Type::LazyModified(inner, is_optional) => {
                return self.put_in_argument(inner, with).and_then(|it| self.modified_element(it, is_optional));
            }
            Type::Tuple { elements, readonly } => {
                let elements = self.try_map(elements, |this, &Element { kind, value }| {
                    let is_spread = kind == ElementKind::Variadic;
                    let value = if is_spread { this.put(value, with) } else { this.put_in_argument(value, with) }?;
                    Ok(Element { kind, value })
                })?;
                return self.tuple(&elements, readonly);
            }
            Type::Conditional(node, env) => {
                let env = self.put_in_env(env, with)?;
                let resolve = |this: &mut Self| this.conditional(node.0, env);
                return self.once(Task::Conditional(node, env), resolve, |this| Err(this.needs_arguments()));
            }
            Type::Mapped(node, env) => {
                let env = self.put_in_env(env, with)?;
                let mapped = self.mapped(node.0, env)?;
                match (self.get(mapped), env.get(Env::ALIAS)) {
                    (Type::Mapped(made, env), Some(mark)) if made == node && self.types.plain(mapped) == mapped => {
                        Type::Mapped(node, self.types.bind(env, &[(Env::ALIAS, mark)]))
                    }
                    _ => return Ok(mapped),
                }
            }
            Type::Array { element, readonly } => {
                Type::Array { element: self.put_in_argument(element, with)?, readonly }
            }
            Type::Named { symbol, arguments } => {
                let arguments = self.try_map(arguments, |this, &it| this.put_in_argument(it, with))?;
                Type::Named { symbol, arguments: self.types.slice(&arguments) }
            }
            Type::Object(node, env) => Type::Object(node, self.put_in_env(env, with)?),
            Type::Lazy(node, env) => Type::Lazy(node, self.put_in_env(env, with)?),
            Type::Function(signatures) => {
                let signatures =
                    self.try_map(signatures, |this, &it| Ok(Signature { env: this.put_in_env(it.env, with)?, ..it }))?;
                Type::Function(self.types.slice(&signatures))
            }
            _ => return Ok(id),
        };
        Ok(self.types.intern(data))
    }
}
