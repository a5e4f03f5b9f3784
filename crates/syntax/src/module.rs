//! What a file declares, imports and exports.

use rustc_hash::FxHashMap;

use crate::{
    DeclarationId, Expression, Member, Name, ParamId, ScopeId, Signature, Span, Specifier, Tags, TypeNode, TypeParam,
};

#[derive(Debug, Default)]
pub struct Module {
    pub scopes: Vec<Scope>,
    pub declarations: Vec<Declaration>,
    pub params: Vec<TypeParam>,
    /// Whether the file has an import or an export. The top level of any other file is global.
    pub is_module: bool,
    /// The name in `export as namespace Name`.
    pub global_name: Option<Name>,
    pub uses: Vec<Use>,
    /// The tags that stand inside a type, such as on a member of a union, by the span of what they stand before.
    pub inner_tags: FxHashMap<Span, Tags>,
    /// Signatures and initialized fields: what is known of a variable outside one is not known inside.
    pub deferred_code: Vec<Span>,
    pub effects: Vec<Effect>,
}

/// A statement after which the compiler may know more of a variable, or of a property of it.
#[derive(Debug)]
pub struct Effect {
    /// `['a', 'b']` for `a.b`.
    pub path: Box<[Name]>,
    /// Where the statement ends.
    pub end: u32,
    pub kind: EffectKind,
}

#[derive(Debug)]
pub enum EffectKind {
    Assigned,
    /// It stands in a condition. Without a guard or a comparison there, only a union is narrowed.
    Tested {
        is_guard: bool,
    },
    /// It is handed to a function that may be an assertion.
    Passed {
        callee: Box<[Name]>,
    },
}

impl Module {
    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }

    pub fn declaration(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0 as usize]
    }

    pub fn param(&self, id: ParamId) -> &TypeParam {
        &self.params[id.0 as usize]
    }

    pub fn scopes(&self) -> impl Iterator<Item = (ScopeId, &Scope)> {
        (0..).map(ScopeId).zip(&self.scopes)
    }

    /// The innermost scope around an offset.
    pub fn scope_at(&self, offset: u32) -> ScopeId {
        self.scopes()
            .filter(|(_, scope)| scope.span.start <= offset && offset < scope.span.end)
            .min_by_key(|(id, scope)| (scope.span.size(), std::cmp::Reverse(*id)))
            .map_or(ScopeId::FILE, |(id, _)| id)
    }
}

#[derive(Debug)]
pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    pub span: Span,
    pub names: FxHashMap<Name, Vec<DeclarationId>>,
    /// Exports by clause (`export { a as b }`) and the default export. The rest are marked on their declarations.
    pub exports: FxHashMap<Name, Link>,
    pub stars: Vec<Specifier>,
    pub export_equals: Option<Link>,
}

impl Scope {
    pub fn named(&self, name: &str) -> &[DeclarationId] {
        self.names.get(name).map_or(&[], Vec::as_slice)
    }
}

#[derive(Debug)]
pub enum ScopeKind {
    File,
    Namespace(DeclarationId),
    /// `declare module 'name'`: an ambient module in a script, an augmentation anywhere else.
    Module(Specifier),
    Global,
    /// A function body or block that declares a type.
    Block,
}

#[derive(Debug)]
pub struct Declaration {
    pub name: Name,
    pub span: Span,
    pub scope: ScopeId,
    pub exported: bool,
    pub ambient: bool,
    pub tags: Tags,
    pub kind: DeclarationKind,
}

impl Declaration {
    pub fn type_params(&self) -> &[ParamId] {
        match &self.kind {
            DeclarationKind::Alias { params, .. } => params,
            DeclarationKind::Interface(interface) => &interface.params,
            DeclarationKind::Class(class) => &class.instance.params,
            _ => &[],
        }
    }
}

#[derive(Debug)]
pub enum DeclarationKind {
    Alias { params: Box<[ParamId]>, body: TypeNode },
    Interface(Box<Interface>),
    Class(Box<Class>),
    Enum { members: Box<[EnumMember]>, constant: bool },
    Namespace(ScopeId),
    Variable(Box<Variable>),
    Function { signature: Box<Signature>, implemented: bool },
    Import(Link),
}

#[derive(Debug)]
pub struct Interface {
    pub params: Box<[ParamId]>,
    /// The `this` type, which behaves as one more type parameter.
    pub this: ParamId,
    pub mentions_this: bool,
    pub extends: Box<[TypeNode]>,
    pub members: Box<[Member]>,
}

#[derive(Debug)]
pub struct Class {
    /// The instance side. Its `extends` holds the base class, if any.
    pub instance: Interface,
    pub statics: Box<[Member]>,
    pub constructors: Box<[Signature]>,
    pub is_abstract: bool,
}

#[derive(Debug)]
pub struct EnumMember {
    pub name: Name,
    pub span: Span,
    pub value: Option<Expression>,
}

#[derive(Debug)]
pub struct Variable {
    pub constant: bool,
    /// Whether it is declared with anything but `var`.
    pub is_block_scoped: bool,
    /// Whether the file may assign to it after its declaration.
    pub is_reassigned: bool,
    pub annotation: Option<TypeNode>,
    pub value: Option<Expression>,
}

/// What an import or an export stands for.
#[derive(Debug)]
pub enum Link {
    Named {
        from: Specifier,
        name: Name,
        span: Span,
    },
    /// `import * as name` and `export * as name`.
    Namespace(Specifier),
    /// `import name = require(...)`.
    Require(Specifier),
    /// A name in scope, maybe dotted.
    Entity {
        path: Box<[Name]>,
        span: Span,
    },
}

/// A use of a name that looks like a validator's.
#[derive(Debug)]
pub struct Use {
    pub span: Span,
    pub scope: ScopeId,
    /// The module it is taken from, or `None` if the name is declared nowhere in scope.
    pub from: Option<Specifier>,
    /// The exports that lead to it, ending in its own name.
    pub path: Vec<Name>,
}

/// Says which names may be validators.
pub type NameFilter<'a> = &'a (dyn Fn(&str) -> bool + Sync);

#[derive(Clone, Copy)]
pub struct Validators<'a> {
    pub is_name: NameFilter<'a>,
    /// Where in the text such names stand, in order, if that is known. Functions without one are passed over.
    pub mentions: Option<&'a [u32]>,
}
