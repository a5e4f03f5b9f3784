//! Interns types, and keeps their decorations out of the compiler's sight.

use crate::model::{AliasUse, Decoration, Element, Env, Provenance, Tagging, Type, TypeId, Value};
use bagsakan_project::FileId;
use bagsakan_syntax::{ElementKind, ParamId};
use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};

impl TypeId {
    pub const ANY: Self = Self(0);
    pub const UNKNOWN: Self = Self(1);
    pub const NEVER: Self = Self(2);
    pub const VOID: Self = Self(3);
    pub const UNDEFINED: Self = Self(4);
    pub const MISSING: Self = Self(5);
    pub const NULL: Self = Self(6);
    pub const STRING: Self = Self(7);
    pub const NUMBER: Self = Self(8);
    pub const BIGINT: Self = Self(9);
    pub const SYMBOL: Self = Self(10);
    pub const NON_PRIMITIVE: Self = Self(11);
    pub const EMPTY: Self = Self(12);
    pub const FALSE: Self = Self(13);
    pub const TRUE: Self = Self(14);
    pub const BOOLEAN: Self = Self(15);
    pub const PROPERTY_KEY: Self = Self(16);
    pub const UNSOLVED: Self = Self(17);
    /// What the permissive instantiation makes of a type parameter: an `any` that fits even `never`, and that
    /// whatever is computed from it comes to.
    pub const WILDCARD: Self = Self(18);
}

/// In the order of the constants above.
const INTRINSICS: [Type<'static>; 18] = [
    Type::Any,
    Type::Unknown,
    Type::Never,
    Type::Void,
    Type::Undefined,
    Type::Missing,
    Type::Null,
    Type::String,
    Type::Number,
    Type::BigInt,
    Type::Symbol,
    Type::NonPrimitive,
    Type::Empty,
    Type::Literal(Value::Boolean(false)),
    Type::Literal(Value::Boolean(true)),
    Type::Union(&[TypeId::FALSE, TypeId::TRUE]),
    Type::Union(&[TypeId::STRING, TypeId::NUMBER, TypeId::SYMBOL]),
    Type::Unsolved,
];

// What may occur anywhere in a type.
const PARAM: u8 = 1;
const MARKER: u8 = 2;
const SUBSTITUTION: u8 = 4;
const WILDCARD: u8 = 8;
const FAULT: u8 = 16;

#[derive(Clone, Copy)]
struct Entry<'p> {
    data: Type<'p>,
    plain: TypeId,
    holds: u8,
    has_provenance: bool,
    /// Whether it is an intersection or a union with one, or a tuple with a rest element or a spread.
    is_irregular: bool,
    bulk: u16,
}

pub(crate) struct Store<'p> {
    pub arena: &'p Bump,
    entries: Vec<Entry<'p>>,
    ids: FxHashMap<Type<'p>, TypeId>,
    decorations: FxHashMap<TypeId, Decoration<'p>>,
    decorated: FxHashMap<(TypeId, Decoration<'p>), TypeId>,
    /// For each type that has a provenance, the same type without it.
    provenances: FxHashMap<TypeId, (TypeId, Provenance<'p>)>,
    by_provenance: FxHashMap<(TypeId, Provenance<'p>), TypeId>,
    decorated_members: FxHashMap<TypeId, &'p [TypeId]>,
}

impl<'p> Store<'p> {
    pub fn new(arena: &'p Bump) -> Self {
        let (ids, decorations, decorated, provenances, by_provenance, decorated_members) = Default::default();
        let entries = Vec::new();
        let mut store =
            Self { arena, entries, ids, decorations, decorated, provenances, by_provenance, decorated_members };
        INTRINSICS.into_iter().for_each(|data| _ = store.intern(data));
        store.entries.push(Entry { plain: TypeId::WILDCARD, holds: WILDCARD, ..*store.entry(TypeId::ANY) });
        store
    }

    fn entry(&self, id: TypeId) -> &Entry<'p> {
        &self.entries[id.0 as usize]
    }

    /// What the compiler would see. Decorations do not show.
    pub fn get(&self, id: TypeId) -> Type<'p> {
        self.entry(id).data
    }

    /// The same type without its decoration. Only such ids may be compared.
    pub fn plain(&self, id: TypeId) -> TypeId {
        self.entry(id).plain
    }

    /// Whether a type parameter occurs anywhere in it.
    pub fn has_params(&self, id: TypeId) -> bool {
        self.entry(self.plain(id)).holds & PARAM != 0
    }

    /// Whether instantiating could change it or its decoration.
    pub fn could_contain_type_variables(&self, id: TypeId) -> bool {
        self.entry(id).holds & (PARAM | SUBSTITUTION) != 0
    }

    pub fn has_marker(&self, id: TypeId) -> bool {
        self.entry(id).holds & MARKER != 0
    }

    pub fn has_substitution(&self, id: TypeId) -> bool {
        self.entry(id).holds & SUBSTITUTION != 0
    }

    pub fn has_wildcard(&self, id: TypeId) -> bool {
        self.entry(id).holds & WILDCARD != 0
    }

    /// Whether it is an intersection, or a union with one.
    pub fn has_intersection(&self, id: TypeId) -> bool {
        self.entry(id).is_irregular && !self.get(id).is_list()
    }

    /// Whether it is a tuple with neither a rest element nor a spread.
    pub fn is_fixed_tuple(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Tuple { .. }) && !self.entry(id).is_irregular
    }

    /// Whether it is a tuple with a spread that is still generic.
    pub fn is_generic_tuple(&self, id: TypeId) -> bool {
        let is_spread = |it: &Element| it.kind == ElementKind::Variadic;
        self.entry(id).is_irregular
            && matches!(self.get(id), Type::Tuple { elements, .. } if elements.iter().any(is_spread))
    }

    /// The type parameters that occur in some types, each once.
    pub fn params_in(&self, types: impl IntoIterator<Item = TypeId>) -> Vec<TypeId> {
        let mut found = Vec::new();
        self.walk(types, |id| {
            let is_param = self.get(id).is_type_parameter();
            found.extend(is_param.then_some(id));
            !is_param && self.has_params(id)
        });
        found
    }

    /// Whether `part` had to be made before `whole` could be.
    pub fn is_part_of(&self, part: TypeId, whole: TypeId) -> bool {
        let mut is_found = false;
        self.walk([whole], |id| {
            is_found |= id == part && id != whole;
            !is_found && id > part
        });
        is_found
    }

    /// Visits each plain type once, and then its parts if `enter` says so.
    fn walk(&self, roots: impl IntoIterator<Item = TypeId>, mut enter: impl FnMut(TypeId) -> bool) {
        let (mut stack, mut seen) = (Vec::from_iter(roots), FxHashSet::default());
        while let Some(id) = stack.pop().map(|it| self.plain(it)) {
            if seen.insert(id) && enter(id) {
                for_each_part(self.get(id), |part| stack.push(part));
                stack.extend(self.alias(id).map_or(&[][..], |it| it.arguments));
            }
        }
    }

    /// Whether a fault is set aside in it.
    pub fn has_fault(&self, id: TypeId) -> bool {
        self.entry(id).holds & FAULT != 0
    }

    /// Grows with the nesting and the length of type arguments, and so without end in a type that expands without end.
    pub fn bulk(&self, id: TypeId) -> u16 {
        self.entry(id).bulk
    }

    pub fn count(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn intern(&mut self, data: Type<'p>) -> TypeId {
        let id = TypeId(self.entries.len() as u32);
        let known = *self.ids.entry(data).or_insert(id);
        if known == id {
            let mut holds = match data {
                Type::Param(..) | Type::Unconstrained(_) => PARAM,
                Type::Marker(_) => PARAM | MARKER,
                Type::Substitution { .. } => SUBSTITUTION,
                Type::Fault(_) => FAULT,
                _ => 0,
            };
            let mut deepest = 0;
            for_each_part(data, |part| {
                holds |= self.entry(part).holds;
                deepest = deepest.max(self.bulk(part));
            });
            let (length, is_irregular) = match data {
                Type::Tuple { elements, .. } => (elements.len(), elements.iter().any(Element::is_variable)),
                Type::Literal(Value::String(text)) => (text.len(), false),
                Type::Param(_, env) => (env.arguments().map(|it| self.bulk(it).into()).max().unwrap_or(0), false),
                Type::Union(members) => (0, members.iter().any(|&it| self.has_intersection(it))),
                other => (0, matches!(other, Type::Intersection(_))),
            };
            let bulk = deepest.saturating_add(1).max(u16::try_from(length).unwrap_or(u16::MAX));
            self.entries.push(Entry { data, plain: id, holds, has_provenance: false, is_irregular, bulk });
        }
        known
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'p [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn literal(&mut self, value: Value<'p>) -> TypeId {
        self.intern(Type::Literal(value))
    }

    pub fn string(&mut self, text: &str) -> TypeId {
        self.literal(Value::String(self.arena.alloc_str(text)))
    }

    pub fn number(&mut self, number: f64) -> TypeId {
        self.literal(Value::number(number))
    }

    pub fn array(&mut self, element: TypeId, readonly: bool) -> TypeId {
        self.intern(Type::Array { element, readonly })
    }

    pub fn decoration(&self, id: TypeId) -> Option<Decoration<'p>> {
        (self.plain(id) != id).then(|| self.decorations[&id])
    }

    pub fn decorate(&mut self, plain: TypeId, decoration: Decoration<'p>) -> TypeId {
        let id = TypeId(self.entries.len() as u32);
        let known = *self.decorated.entry((plain, decoration)).or_insert(id);
        if known == id {
            let parts: &[TypeId] = match &decoration {
                Decoration::Tags(inner, tagging) => &[*inner, tagging.written],
                Decoration::Union(parts) | Decoration::Intersection(parts) => parts,
            };
            let entry = *self.entry(plain);
            let holds = parts.iter().fold(entry.holds, |holds, &part| holds | (self.entry(part).holds & PARAM));
            self.entries.push(Entry { holds, ..entry });
            self.decorations.insert(id, decoration);
        }
        known
    }

    pub fn provenance(&self, id: TypeId) -> Provenance<'p> {
        if self.entry(id).has_provenance { self.provenances[&self.plain(id)].1 } else { Provenance::default() }
    }

    pub fn alias(&self, id: TypeId) -> Option<AliasUse<'p>> {
        self.provenance(id).alias
    }

    /// The same type with another provenance, under the same decoration.
    pub fn with_provenance(&mut self, id: TypeId, provenance: Provenance<'p>) -> TypeId {
        if self.provenance(id) == provenance {
            return id;
        }
        match self.decoration(id) {
            Some(Decoration::Tags(inner, tagging)) => {
                let inner = self.with_provenance(inner, provenance);
                return self.tagged(inner, tagging);
            }
            Some(decoration) => {
                let plain = self.with_provenance(self.plain(id), provenance);
                return self.decorate(plain, decoration);
            }
            None => {}
        }
        let bare = self.bare(id);
        if provenance == Provenance::default() {
            return bare;
        }
        let id = TypeId(self.entries.len() as u32);
        let known = *self.by_provenance.entry((bare, provenance)).or_insert(id);
        if known == id {
            let entry = *self.entry(bare);
            let arguments = provenance.alias.map_or(&[][..], |it| it.arguments);
            let holds = arguments.iter().fold(entry.holds, |holds, &it| holds | (self.entry(it).holds & !FAULT));
            self.entries.push(Entry { plain: id, holds, has_provenance: true, ..entry });
            self.provenances.insert(id, (bare, provenance));
        }
        known
    }

    pub fn with_alias(&mut self, id: TypeId, alias: Option<AliasUse<'p>>) -> TypeId {
        self.with_provenance(id, Provenance { alias, ..self.provenance(id) })
    }

    /// The same type with neither decoration nor provenance.
    pub fn bare(&self, id: TypeId) -> TypeId {
        if self.entry(id).has_provenance { self.provenances[&self.plain(id)].0 } else { self.plain(id) }
    }

    /// The same type without what only steers evaluation, so that all its uses share a name and a shape.
    pub fn canonical(&mut self, id: TypeId) -> TypeId {
        self.with_provenance(id, Provenance { name: self.provenance(id).name, ..Provenance::default() })
    }

    /// A type parameter where it is declared.
    pub fn param(&mut self, file: FileId, param: ParamId) -> TypeId {
        self.intern(Type::Param(param, Env::of(file)))
    }

    pub fn tagged(&mut self, inner: TypeId, tagging: Tagging<'p>) -> TypeId {
        self.decorate(inner, Decoration::Tags(inner, tagging))
    }

    /// A union's members with their decorations; none for `never`; or else the type itself.
    pub fn constituents(&mut self, id: TypeId) -> &'p [TypeId] {
        let (plain, decoration) = match (self.get(id), self.decoration(id)) {
            (Type::Never, _) => return &[],
            (Type::Union(members), None) => return members,
            (Type::Union(members), Some(decoration)) => (members, decoration),
            _ => return self.slice(&[id]),
        };
        if let Some(known) = self.decorated_members.get(&id) {
            return known;
        }
        let members: Vec<TypeId> = match decoration {
            Decoration::Tags(inner, tags) => self.constituents(inner).iter().map(|&it| self.tagged(it, tags)).collect(),
            Decoration::Union(written) | Decoration::Intersection(written) => {
                // Members that reduction absorbed are gone for the compiler.
                let left: FxHashSet<TypeId> = plain.iter().copied().collect();
                written.iter().copied().filter(|&it| left.contains(&self.plain(it))).collect()
            }
        };
        let members = if members.len() >= plain.len() { self.slice(&members) } else { plain };
        self.decorated_members.insert(id, members);
        members
    }

    /// `env` with more parameters bound, or bound anew.
    pub fn bind(&self, env: Env<'p>, added: &[(ParamId, TypeId)]) -> Env<'p> {
        if added.is_empty() {
            return env;
        }
        let kept = env.bindings.iter().filter(|(param, _)| added.iter().all(|(other, _)| other != param));
        let bindings: Vec<_> = kept.chain(added).copied().collect();
        Env { file: env.file, bindings: self.slice(&bindings) }
    }

    /// `env` with just the parameters that a node captures, so that equal instantiations are one type.
    pub fn restrict(&mut self, env: Env<'p>, captures: &[ParamId]) -> Env<'p> {
        if env.bindings.iter().map(|(param, _)| param).eq(captures) {
            return env;
        }
        let binding = |&param: &ParamId| (param, env.get(param).unwrap_or_else(|| self.param(env.file, param)));
        let bindings: Vec<_> = captures.iter().map(binding).collect();
        Env { file: env.file, bindings: self.slice(&bindings) }
    }
}

fn for_each_part(data: Type, mut visit: impl FnMut(TypeId)) {
    match data {
        Type::Template { holes: parts, .. }
        | Type::Union(parts)
        | Type::Intersection(parts)
        | Type::Synthetic { params: parts, .. }
        | Type::Named { arguments: parts, .. } => {
            parts.iter().copied().for_each(visit);
        }
        Type::Cased(_, part) | Type::Array { element: part, .. } | Type::Keyof(part) | Type::LazyModified(part, _) => {
            visit(part)
        }
        Type::Indexed(one, other) | Type::Substitution { base: one, constraint: other } => {
            [one, other].into_iter().for_each(visit)
        }
        Type::Tuple { elements, .. } => elements.iter().for_each(|element| visit(element.value)),
        Type::Object(_, env) | Type::Mapped(_, env) | Type::Conditional(_, env) | Type::Lazy(_, env) => {
            env.bindings.iter().for_each(|&(_, value)| visit(value));
        }
        Type::Function(signatures) => {
            signatures.iter().flat_map(|it| it.env.bindings).for_each(|&(_, value)| visit(value))
        }
        _ => {}
    }
}
