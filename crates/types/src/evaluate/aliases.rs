//! Type aliases: their declared types, their instantiations, and the types that they name.

use bagsakan_project::SymbolId;
use bagsakan_shape::Casing;
use bagsakan_syntax::{DeclarationKind, ElementKind, Keyword, TypeKind};

use crate::checker::{Alias, Checker, RecursionIdentity, Task};
use crate::instantiate::Mapper;
use crate::model::{AliasUse, Env, Provenance, Result, Site, Type, TypeId};
use crate::tags::mentions_param;

impl<'p> Checker<'p> {
    pub fn alias_of(&self, symbol: SymbolId) -> Option<Alias<'p>> {
        self.program.declarations(symbol).into_iter().find_map(|declared| match &declared.node.kind {
            DeclarationKind::Alias { params, body } => Some(Alias { symbol, declared, params, body }),
            _ => None,
        })
    }

    pub fn instantiate_alias(&mut self, alias: Alias<'p>, arguments: &'p [TypeId]) -> Result {
        let Alias { symbol, declared, params, body } = alias;
        let name = &declared.node.name;
        if let (TypeKind::Keyword(Keyword::Intrinsic), &[argument]) = (&body.kind, arguments) {
            let argument = self.force(argument)?;
            return match Casing::ALL.into_iter().find(|it| it.name() == name) {
                Some(casing) => self.cased(casing, argument),
                None => Ok(self.no_infer(argument)),
            };
        }
        let on_cycle = |this: &mut Self| Err(this.circular(name, declared.location()));
        let generic = self.once(Task::DeclaredAlias(symbol), |this| this.declared_type_of_alias(alias), on_cycle)?;
        if params.is_empty() {
            return Ok(generic);
        }
        let instantiate = |this: &mut Self| {
            let env = this.bind_all(Env::of(declared.file), params, arguments);
            this.note_place(env.at(body.span));
            let id = this.instantiate(generic, Mapper::Env(env))?;
            this.name_after_alias(id, symbol, arguments);
            Ok(id)
        };
        self.once(Task::Alias(symbol, arguments), instantiate, on_cycle)
    }

    fn declared_type_of_alias(&mut self, alias: Alias<'p>) -> Result {
        let Alias { symbol, declared, params, body } = alias;
        let root = match &body.kind {
            TypeKind::Mapped(node) => Some(RecursionIdentity::of(&**node)),
            TypeKind::Conditional(node) => Some(RecursionIdentity::of(&**node)),
            _ => None,
        };
        self.alias_bodies.extend(root.filter(|_| !params.is_empty()).map(|root| (root, alias)));
        let result = self.evaluate(body, Env::of(declared.file)).and_then(|id| self.with_own_alias(id, alias));
        if let (Ok(id), []) = (result, params) {
            self.name_after_alias(id, symbol, &[]);
        }
        self.with_tags(result, Site::of_declaration(symbol, declared, mentions_param(body)))
    }

    /// The use of an alias that has the arguments in `env`.
    fn alias_use(&mut self, alias: Alias<'p>, env: Env<'p>) -> Option<AliasUse<'p>> {
        let arguments: Vec<TypeId> = self.types.restrict(env, alias.params).arguments().collect();
        (!arguments.is_empty()).then(|| AliasUse { symbol: alias.symbol, arguments: self.types.slice(&arguments) })
    }

    /// Interns a mapped or conditional type, as a use of the alias whose body it is.
    pub(super) fn with_root_alias(&mut self, data: Type<'p>, root: RecursionIdentity, env: Env<'p>) -> TypeId {
        let id = self.types.intern(data);
        let alias = self.alias_bodies.get(&root).copied().and_then(|it| self.alias_use(it, env));
        self.types.with_alias(id, alias)
    }

    /// Marks the type of an alias's body as a use of the alias, unless the body only passes a type on.
    fn with_own_alias(&mut self, id: TypeId, alias: Alias<'p>) -> Result {
        let (data, env) = (self.get(id), Env::of(alias.declared.file));
        let mut name = None;
        let is_own = match (&alias.body.kind, data) {
            (TypeKind::Union(members), Type::Union(_)) => members.len() > 1,
            (TypeKind::Intersection(_), Type::Intersection(_) | Type::Union(_))
            | (TypeKind::Indexed(_), Type::Indexed(..))
            | (TypeKind::Object(_), Type::Object(..))
            | (TypeKind::Mapped(_) | TypeKind::Array(_), _) => true,
            (TypeKind::Tuple(tuple), _) => tuple.elements.iter().all(|it| it.0 != ElementKind::Variadic),
            (TypeKind::Reference(reference), _) if !reference.arguments.is_empty() => {
                let is_instance =
                    matches!(data, Type::Object(_, env) | Type::Mapped(_, env) if !env.bindings.is_empty());
                name =
                    Some(alias.symbol).filter(|_| is_instance && alias.params.is_empty() && self.types.plain(id) == id);
                let target = self.find_entity(reference, env, bagsakan_project::Meaning::Type)?;
                match target.and_then(|it| self.alias_of(it)) {
                    None => true,
                    // What a homomorphic mapped type makes of a single type stays a use of that mapped type.
                    Some(_)
                        if let Type::Mapped(node, env) = data
                            && self.homomorphic_param(node.0, env)?.is_some() =>
                    {
                        false
                    }
                    Some(target) => {
                        matches!(data, Type::Conditional(..))
                            || self.types.alias(id).is_some_and(|it| it.symbol == target.symbol)
                    }
                }
            }
            _ => false,
        };
        let known = self.types.provenance(id);
        let alias = if is_own { self.alias_use(alias, env) } else { known.alias };
        Ok(self.types.with_provenance(id, Provenance { alias, name: name.or(known.name), ..known }))
    }

    /// The first alias without arguments names a type; failing that, the outermost with them.
    pub fn name_after_alias(&mut self, id: TypeId, symbol: SymbolId, arguments: &'p [TypeId]) {
        let id = self.types.canonical(id);
        let is_nameable = match self.get(id) {
            _ if self.types.has_params(id) => false,
            Type::Union(_) => id > TypeId::PROPERTY_KEY,
            Type::Named { arguments: own, .. } => !own.is_empty() && arguments.is_empty(),
            Type::Template { .. } | Type::Intersection(_) => true,
            other => other.is_object() && id != TypeId::EMPTY,
        };
        // An alias that only passes a type on does not name it.
        let is_unfit =
            |&it: &TypeId| self.types.bare(it) >= id || self.types.has_params(it) || self.types.has_fault(it);
        if is_nameable
            && !arguments.iter().any(is_unfit)
            && self.aliases.get(&id).is_none_or(|(_, known)| {
                !known.is_empty() && (arguments.is_empty() || known.iter().any(|it| !arguments.contains(it)))
            })
        {
            self.aliases.insert(id, (symbol, arguments));
        }
    }
}
