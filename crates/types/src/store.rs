//! Interns types, and keeps their decorations out of the compiler's sight.

use bagsakan_syntax::ParamId;
use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::model::{Decoration, Env, Marker, Type, TypeId, Value};
use crate::tags::Tagging;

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
const DECLARED: u8 = 1;
const PLACEHOLDER: u8 = 2;
const FAULT: u8 = 4;

#[derive(Clone, Copy)]
struct Entry<'p> {
    data: Type<'p>,
    plain: TypeId,
    holds: u8,
    bulk: u16,
}

pub(crate) struct Store<'p> {
    pub arena: &'p Bump,
    entries: Vec<Entry<'p>>,
    ids: FxHashMap<Type<'p>, TypeId>,
    decorations: FxHashMap<TypeId, Decoration<'p>>,
    decorated: FxHashMap<Decoration<'p>, TypeId>,
}

impl<'p> Store<'p> {
    pub fn new(arena: &'p Bump) -> Self {
        let (ids, decorations, decorated) = Default::default();
        let mut store = Self { arena, entries: Vec::new(), ids, decorations, decorated };
        INTRINSICS.into_iter().for_each(|data| _ = store.intern(data));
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

    /// Whether a type parameter that stands for itself occurs anywhere in it.
    pub fn is_generic(&self, id: TypeId) -> bool {
        self.entry(self.plain(id)).holds & (DECLARED | PLACEHOLDER) != 0
    }

    /// Whether it or its decoration is as declared, with arguments still to be put in.
    pub fn is_declared(&self, id: TypeId) -> bool {
        self.entry(id).holds & DECLARED != 0
    }

    /// Whether it holds a parameter of a pattern or a signature, or one whose variance is being measured.
    pub fn has_placeholder(&self, id: TypeId) -> bool {
        self.entry(id).holds & PLACEHOLDER != 0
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
                Type::Marker(Marker::Declared(..)) => DECLARED,
                Type::Param(..) | Type::Marker(_) => PLACEHOLDER,
                Type::Fault(_) => FAULT,
                _ => 0,
            };
            let mut deepest = 0;
            for_each_part(data, |part| {
                holds |= self.entry(part).holds;
                deepest = deepest.max(self.bulk(part));
            });
            let length = match data {
                Type::Tuple { elements, .. } => elements.len(),
                Type::Literal(Value::String(text)) => text.len(),
                _ => 0,
            };
            let bulk = deepest.saturating_add(1).max(u16::try_from(length).unwrap_or(u16::MAX));
            self.entries.push(Entry { data, plain: id, holds, bulk });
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
        let known = *self.decorated.entry(decoration).or_insert(id);
        if known == id {
            let parts: &[TypeId] = match &decoration {
                Decoration::Tags(inner, tagging) => &[*inner, tagging.written],
                Decoration::Union(parts) | Decoration::Intersection(parts) => parts,
                Decoration::Opaque(_) => &[],
            };
            let entry = *self.entry(plain);
            let holds = parts.iter().fold(entry.holds, |holds, &part| holds | (self.entry(part).holds & DECLARED));
            self.entries.push(Entry { holds, ..entry });
            self.decorations.insert(id, decoration);
        }
        known
    }

    pub fn tagged(&mut self, inner: TypeId, tagging: Tagging<'p>) -> TypeId {
        self.decorate(inner, Decoration::Tags(inner, tagging))
    }

    /// A union's members with their decorations; none for `never`; or else the type itself.
    pub fn constituents(&mut self, id: TypeId) -> &'p [TypeId] {
        let id = if self.decoration(id).is_some_and(Decoration::is_hint) { self.plain(id) } else { id };
        match (self.get(id), self.decoration(id)) {
            (Type::Never, _) => &[],
            (Type::Union(members), None) => members,
            (Type::Union(_), Some(Decoration::Tags(inner, tags))) => {
                let members: Vec<TypeId> = self.constituents(inner).iter().map(|&it| self.tagged(it, tags)).collect();
                self.slice(&members)
            }
            (Type::Union(plain), Some(Decoration::Union(written) | Decoration::Intersection(written))) => {
                // Members that reduction absorbed are gone for the compiler.
                let kept: Vec<TypeId> = written.iter().copied().filter(|&it| plain.contains(&self.plain(it))).collect();
                if kept.len() >= plain.len() { self.slice(&kept) } else { plain }
            }

            _ => self.slice(&[id]),
        }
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

    /// `env` with no more than a node captures, so that equal instantiations are one type.
    pub fn restrict(&self, env: Env<'p>, captures: &[ParamId]) -> Env<'p> {
        if env.bindings.iter().map(|(param, _)| param).eq(captures) {
            return env;
        }
        let bindings: Vec<_> = captures.iter().filter_map(|&param| Some((param, env.get(param)?))).collect();
        Env { file: env.file, bindings: self.slice(&bindings) }
    }
}

fn for_each_part(data: Type, mut visit: impl FnMut(TypeId)) {
    match data {
        Type::Template { holes: parts, .. }
        | Type::Union(parts)
        | Type::Intersection(parts)
        | Type::Named { arguments: parts, .. } => {
            parts.iter().copied().for_each(visit);
        }
        Type::Cased(_, part) | Type::Array { element: part, .. } | Type::Keyof(part) | Type::LazyModified(part, _) => {
            visit(part)
        }
        Type::Indexed(object, index) => [object, index].into_iter().for_each(visit),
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
