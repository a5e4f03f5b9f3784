//! What the compiler makes of a generic type where it is declared.
//!
//! It evaluates a declaration once, with the parameters unknown, and substitutes later. This evaluator sees the
//! arguments from the start, which comes to the same while an operand is wholly unknown at the declaration. Where
//! one is partly known, as `[1, ...T]`, `T | 1` and `{ a: T }` are, the compiler's two steps are taken here too.

use bagsakan_project::{Code, Meaning};
use bagsakan_syntax::{ElementKind, ParamId, TypeKind, TypeNode};
use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::faults::{Fault, Result};
use crate::model::{Decoration, Env, Marker, Node, Type, TypeId};
use crate::relate::Relation;

/// What is known of generic nodes where they are declared. `None` also marks one that is being worked out.
#[derive(Default)]
pub(crate) struct Declarations<'p> {
    types: FxHashMap<Node<'p, TypeNode>, Option<TypeId>>,
    simplified: FxHashMap<Node<'p, TypeNode>, Option<TypeId>>,
}

impl<'p> Checker<'p> {
    /// A node's type with its parameters standing for themselves. `None` if it has none, or needs their arguments.
    pub(super) fn as_declared(&mut self, node: &'p TypeNode, env: Env<'p>) -> Option<TypeId> {
        if let Some(&known) = self.declarations.types.get(&Node(node)) {
            return known;
        }
        self.declarations.types.insert(Node(node), None);
        let mut params = Vec::new();
        if !collect_params(node, &mut params) || params.is_empty() {
            return None;
        }
        params.sort_unstable();
        params.dedup();
        let marker = |&param: &ParamId| self.types.intern(Type::Marker(Marker::Declared(env.file, param)));
        let markers: Vec<TypeId> = params.iter().map(marker).collect();
        // It may be asked for in the middle of a comparison, whose assumptions must not reach it.
        let (outer, here) = (std::mem::take(&mut self.relations), self.here);
        let depth = std::mem::take(&mut self.conditional_depth);
        let result = self.evaluate_in_place(node, self.bind_all(Env::of(env.file), &params, &markers));
        (self.relations, self.here, self.conditional_depth) = (outer, here, depth);
        let declared = result.ok().filter(|&it| !self.types.has_fault(it));
        self.declarations.types.insert(Node(node), declared);
        declared
    }

    /// A node's type where it is declared, if the compiler may have done part of the work there.
    pub(super) fn simplified(&mut self, node: &'p TypeNode, env: Env<'p>) -> Option<TypeId> {
        let operands: Vec<&TypeNode> = match &node.kind {
            _ if env.bindings.is_empty() => return None,
            TypeKind::Reference(reference) if reference.arguments.is_empty() => return None,
            _ if let Some(&known) = self.declarations.simplified.get(&Node(node)) => return known,
            TypeKind::Reference(reference) => {
                let symbol = self.find_entity(reference, env, Meaning::Type).ok().flatten();
                let is_alias = symbol.is_some_and(|it| self.alias_of(it).is_some());
                reference.arguments.iter().filter(|_| is_alias).collect()
            }
            TypeKind::Tuple(tuple) => {
                tuple.elements.iter().filter(|(kind, _)| *kind == ElementKind::Variadic).map(|(_, it)| it).collect()
            }
            TypeKind::Intersection(parts) => {
                // Beside a primitive, a parameter's constraint counts.
                let is_bare =
                    |it: &TypeNode| matches!(it.kind, TypeKind::Param(param) if !self.is_narrowed(param, it, env));
                if parts.len() == 2 && parts.iter().any(is_bare) { vec![node] } else { parts.iter().collect() }
            }
            TypeKind::Keyof(operand) => vec![operand],
            TypeKind::Indexed(pair) => pair.iter().collect(),
            TypeKind::Conditional(conditional) => vec![&conditional.check, &conditional.extends],
            _ => return None,
        };
        self.declarations.simplified.insert(Node(node), None);
        let is_unknown = |it: Type| it.is_variable() && !matches!(it, Type::Keyof(_));
        if operands.into_iter().all(|it| self.as_declared(it, env).is_none_or(|it| is_unknown(self.get(it)))) {
            return None;
        }
        let waits_as_written = |it: Type| match (it, &node.kind) {
            (Type::Conditional(waiting, _), TypeKind::Conditional(written)) => waiting == Node(&**written),
            _ => false,
        };
        let simplified = self.as_declared(node, env).filter(|&it| !waits_as_written(self.get(it)));
        self.declarations.simplified.insert(Node(node), simplified);
        simplified
    }

    /// Gives up on a generic type as declared. It is then evaluated with its arguments, so no user sees this.
    pub fn needs_arguments(&mut self) -> Fault {
        self.fail(Code::UnknowableType, "cannot work out a generic type without its arguments", "write the type out")
    }

    /// The parameter that a type stands for, where that is declared.
    pub(super) fn declared_param(&self, id: TypeId) -> Option<ParamId> {
        match (self.get(id), self.types.decoration(id)) {
            (_, Some(Decoration::Opaque(_))) => None,
            (Type::Marker(Marker::Declared(_, param)), _) => Some(param),
            _ => None,
        }
    }

    /// Whether `env` is that of a declaration, with no arguments yet.
    pub(super) fn is_declaration(&self, env: Env<'p>) -> bool {
        env.bindings.iter().all(|&(param, id)| self.get(id) == Type::Marker(Marker::Declared(env.file, param)))
    }

    /// The parameter that a node comes to, as `T | T` and `Same<T>` do.
    pub(super) fn bare_param(&mut self, node: &'p TypeNode, env: Env<'p>) -> Option<ParamId> {
        let param = match node.kind {
            TypeKind::Param(param) => Some(param),
            _ => self.as_declared(node, env).and_then(|it| self.declared_param(it)),
        };
        param.filter(|&it| !self.is_narrowed(it, node, env))
    }

    /// The `X`, as declared, of keys that come to `keyof X` and wait for a parameter, as `keyof Partial<X>` may.
    pub(super) fn keys_operand(&mut self, keys: &'p TypeNode, env: Env<'p>) -> Option<TypeId> {
        self.as_declared(keys, env).and_then(|it| if let Type::Keyof(it) = self.get(it) { Some(it) } else { None })
    }

    pub(super) fn intersection_as_written(&mut self, nodes: &'p [TypeNode], parts: &[TypeId]) -> Result {
        // `string & {}` is written to keep a union's literals from being absorbed, so it stays as it is.
        if let [TypeId::EMPTY, kept] | [kept, TypeId::EMPTY] = *parts
            && matches!(self.get(kept), Type::String | Type::Number | Type::BigInt | Type::Template { .. })
            && self.types.plain(kept) == kept
            && !nodes.iter().any(mentions_param)
        {
            return Ok(self.types.intern(Type::Intersection(self.types.slice(parts))));
        }
        self.intersection(parts)
    }

    /// Whether the constraint of a parameter, where that is declared, rules out a primitive. The compiler then takes
    /// their intersection for `never`, even for an argument such as `{}` that fits the constraint only loosely.
    pub fn constraint_excludes(&mut self, variable: TypeId, primitive: TypeId) -> Result<bool> {
        let (Type::Marker(Marker::Declared(file, param)), Some(_)) =
            (self.get(variable), self.get(primitive).primitive())
        else {
            return Ok(false);
        };
        let (env, mut params) = (Env::of(file), Vec::new());
        let node = self.param(param, env)?.constraint.as_ref();
        let node =
            node.filter(|it| collect_params(it, &mut params) && params.is_empty() && !self.types.is_generic(primitive));
        let Some(constraint) = node.and_then(|it| self.evaluate(it, env).ok()) else { return Ok(false) };
        let members = self.types.constituents(constraint);
        Ok(members.iter().all(|&it| self.get(it).primitive().is_some() || it == TypeId::NON_PRIMITIVE)
            && !self.some(members, |this, &it| this.is_related(it, primitive, Relation::Subtype))?
            && !self.is_related(primitive, constraint, Relation::Subtype)?)
    }
}

/// Adds the parameters that a node mentions. False if it is part of a pattern, or holds an expression.
pub(super) fn collect_params(node: &TypeNode, params: &mut Vec<ParamId>) -> bool {
    fn all<'a>(nodes: impl IntoIterator<Item = &'a TypeNode>, params: &mut Vec<ParamId>) -> bool {
        nodes.into_iter().filter(|it| !collect_params(it, params)).count() == 0
    }

    let own: &[ParamId] = match &node.kind {
        TypeKind::Infer(_) | TypeKind::Inferred { .. } => return false,
        TypeKind::Reference(reference) | TypeKind::Query(reference) => return all(&reference.arguments, params),
        TypeKind::Union(nodes) | TypeKind::Intersection(nodes) | TypeKind::Template { holes: nodes, .. } => {
            return all(nodes, params);
        }
        TypeKind::Indexed(pair) => return all(&pair[..], params),
        TypeKind::Keyof(operand) => return collect_params(operand, params),
        TypeKind::Array(array) => return collect_params(&array.element, params),
        TypeKind::Tuple(tuple) => return all(tuple.elements.iter().map(|(_, it)| it), params),
        TypeKind::Param(param) => std::slice::from_ref(param),
        TypeKind::Object(object) => &object.captures,
        TypeKind::Mapped(mapped) => &mapped.captures,
        TypeKind::Conditional(conditional) => &conditional.captures,
        TypeKind::Keyword(_) | TypeKind::Literal(_) | TypeKind::UniqueSymbol | TypeKind::Unknowable(_) => &[],
    };
    params.extend(own);
    true
}

/// Whether a node is generic where it is declared.
pub(crate) fn mentions_param(node: &TypeNode) -> bool {
    match &node.kind {
        TypeKind::Param(_) | TypeKind::Infer(_) => true,
        TypeKind::Reference(reference) => reference.arguments.iter().any(mentions_param),
        TypeKind::Union(nodes) | TypeKind::Intersection(nodes) | TypeKind::Template { holes: nodes, .. } => {
            nodes.iter().any(mentions_param)
        }
        TypeKind::Indexed(pair) => pair.iter().any(mentions_param),
        TypeKind::Keyof(operand) => mentions_param(operand),
        TypeKind::Tuple(tuple) => {
            tuple.elements.iter().any(|(kind, node)| *kind == ElementKind::Variadic && mentions_param(node))
        }
        TypeKind::Mapped(mapped) => !mapped.captures.is_empty(),
        TypeKind::Conditional(conditional) => !conditional.captures.is_empty(),
        _ => false,
    }
}
