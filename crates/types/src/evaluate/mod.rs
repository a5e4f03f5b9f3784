//! From syntax to types.

mod as_declared;
mod conditional;
mod enums;
mod expressions;
mod keys;
mod mapped;
mod references;
mod substitute;
mod surroundings;
mod values;
mod widen;

pub(crate) use self::as_declared::{Declarations, mentions_param};
pub(crate) use self::surroundings::Surroundings;
pub(crate) use self::values::makes_symbol;

use bagsakan_project::Meaning;
use bagsakan_syntax::{
    DeclarationKind, Deferral, ElementKind, Keyword, Literal, ParamId, Tags, TupleNode, TypeKind, TypeNode, TypeParam,
};

use crate::checker::Checker;
use crate::faults::Result;
use crate::model::{Element, Env, Node, Type, TypeId, Value};
use crate::tags::Site;

pub(crate) fn value_of(literal: &Literal) -> Value<'_> {
    match literal {
        Literal::String(text) => Value::String(text),
        Literal::Number(number) => Value::number(*number),
        Literal::BigInt(digits) => Value::BigInt(digits),
        Literal::Boolean(value) => Value::Boolean(*value),
    }
}

fn keyword_type(keyword: Keyword) -> Option<TypeId> {
    Some(match keyword {
        Keyword::Any => TypeId::ANY,
        Keyword::Unknown => TypeId::UNKNOWN,
        Keyword::Never => TypeId::NEVER,
        Keyword::Void => TypeId::VOID,
        Keyword::Undefined => TypeId::UNDEFINED,
        Keyword::Null => TypeId::NULL,
        Keyword::String => TypeId::STRING,
        Keyword::Number => TypeId::NUMBER,
        Keyword::Boolean => TypeId::BOOLEAN,
        Keyword::BigInt => TypeId::BIGINT,
        Keyword::Symbol => TypeId::SYMBOL,
        Keyword::Object => TypeId::NON_PRIMITIVE,
        Keyword::Intrinsic => return None,
    })
}

impl<'p> Checker<'p> {
    pub fn evaluate(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let result = match self.simplified(node, env) {
            Some(declared) => {
                self.note_place(env.at(node.span));
                match self.substitute(declared, env) {
                    // The syntax can tell the cause and the place of a fault.
                    Err(fault) if !self.is_limit(fault) => self.evaluate_in_place(node, env),
                    other => other,
                }
            }
            None => self.evaluate_in_place(node, env),
        };
        let result = self.leniently(result, env);
        match self.inner_tags(node, env) {
            Some(tags) => self.with_tags(result, Site::of_member(tags, Some(node), env.file)),
            None => result,
        }
    }

    fn inner_tags(&self, node: &TypeNode, env: Env<'p>) -> Option<&'p Tags> {
        self.program.module(env.file).ok()?.inner_tags.get(&node.span)
    }

    fn evaluate_in_place(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let at = env.at(node.span);
        match &node.kind {
            TypeKind::Keyword(keyword) => {
                keyword_type(*keyword).ok_or_else(|| self.unknowable("an intrinsic type", at))
            }
            TypeKind::Literal(literal) => Ok(self.types.literal(value_of(literal))),
            TypeKind::Param(param) | TypeKind::Infer(param) => match env.get(*param) {
                Some(bound) => self.force(bound),
                None => Err(self.unknowable("a type parameter that has no argument here", at)),
            },
            _ => {
                self.note_place(at);
                self.descend(|this| this.evaluate_composite(node, env))
            }
        }
    }

    fn evaluate_composite(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let at = env.at(node.span);
        let operands = |this: &mut Self, nodes: &'p [TypeNode]| {
            let types = this.try_map(nodes, |this, node| this.evaluate(node, env))?;
            this.note_place(at);
            Ok(types)
        };
        match &node.kind {
            TypeKind::Keyword(_) | TypeKind::Literal(_) | TypeKind::Param(_) | TypeKind::Infer(_) => {
                self.evaluate_in_place(node, env)
            }
            TypeKind::Reference(reference) => self.reference(reference, env, at),
            TypeKind::Query(reference) if !reference.arguments.is_empty() && self.holds_declared(env) => {
                Err(self.needs_arguments())
            }
            TypeKind::Inferred { .. } if self.holds_declared(env) => Err(self.needs_arguments()),
            TypeKind::Query(reference) => self.query(reference, env, at),
            TypeKind::Union(members) => operands(self, members).and_then(|members| self.union(&members)),
            TypeKind::Intersection(parts) => {
                let types = operands(self, parts)?;
                self.intersection_as_written(parts, &types)
            }
            TypeKind::Array(array) => {
                let element = self.argument(&array.element, env, &array.deferral)?;
                Ok(self.types.array(element, array.readonly))
            }
            TypeKind::Tuple(tuple) => self.written_elements(tuple, env).and_then(|it| self.tuple(&it, tuple.readonly)),
            TypeKind::Object(object) if object.members.is_empty() => Ok(TypeId::EMPTY),
            TypeKind::Object(object) => {
                Ok(self.types.intern(Type::Object(Node(object), self.types.restrict(env, &object.captures))))
            }
            TypeKind::Mapped(mapped) => self.mapped(mapped, env),
            TypeKind::Conditional(conditional) => self.conditional(conditional, env),
            TypeKind::Keyof(operand) => self.evaluate(operand, env).and_then(|operand| self.keyof(operand)),
            TypeKind::Indexed(pair) => {
                let types = operands(self, &pair[..])?;
                match self.indexed(types[0], types[1])? {
                    // What is read from an optional property stays exactly optional only if it waited for arguments.
                    Some(found)
                        if (!mentions_param(node) || self.is_declaration(env))
                            && self.has_member(self.types.plain(found), TypeId::MISSING)
                            && self.types.constituents(types[1]).iter().any(|&it| self.key_of_type(it).is_some()) =>
                    {
                        self.union(&[found, TypeId::UNDEFINED])
                    }
                    Some(found) => Ok(found),
                    // The compiler checks a generic type where it is declared. A miss after instantiation is `unknown`.
                    None if mentions_param(node) => Ok(TypeId::UNKNOWN),
                    None => {
                        let [object, key] = pair.each_ref().map(|it| self.program.place(env.at(it.span)).excerpt());
                        Err(self.invalid(format!("`{object}` has no key `{key}`"), env.at(pair[1].span)))
                    }
                }
            }
            TypeKind::Template { texts, holes } => {
                let holes = operands(self, holes)?;
                self.template(&texts.iter().map(|text| text.as_str()).collect::<Vec<_>>(), &holes)
            }
            TypeKind::UniqueSymbol => Ok(TypeId::SYMBOL),
            TypeKind::Inferred { value, constant } => self.initializer_type(value, *constant, env),
            TypeKind::Unknowable(what) => Err(self.unknowable(what, at)),
        }
    }

    /// An element or type argument: lazy if it may lead back to the alias that it stands in.
    fn argument(&mut self, node: &'p TypeNode, env: Env<'p>, deferral: &Deferral) -> Result {
        match deferral {
            Some(captures) if self.may_reach_alias(node, env) => {
                Ok(self.types.intern(Type::Lazy(Node(node), self.types.restrict(env, captures))))
            }
            _ => {
                let result = self.evaluate(node, env);
                self.set_aside(result)
            }
        }
    }

    fn may_reach_alias(&mut self, node: &'p TypeNode, env: Env<'p>) -> bool {
        let mut any = |nodes: &'p [TypeNode]| nodes.iter().any(|node| self.may_reach_alias(node, env));
        match &node.kind {
            TypeKind::Reference(reference) => {
                let symbol = self.find_entity(reference, env, Meaning::Type).ok().flatten();
                let declarations = symbol.map(|symbol| self.program.declarations(symbol)).unwrap_or_default();
                declarations.iter().any(|it| matches!(it.node.kind, DeclarationKind::Alias { .. }))
            }
            TypeKind::Query(_) | TypeKind::Mapped(_) => true,
            TypeKind::Union(nodes) | TypeKind::Intersection(nodes) | TypeKind::Template { holes: nodes, .. } => {
                any(nodes)
            }
            TypeKind::Indexed(pair) => any(&pair[..]),
            TypeKind::Keyof(operand) => self.may_reach_alias(operand, env),
            TypeKind::Conditional(it) => {
                [&it.check, &it.extends, &it.then, &it.otherwise].into_iter().any(|it| self.may_reach_alias(it, env))
            }
            _ => false,
        }
    }

    /// Makes an element optional or required. Unlike a property, it then loses `undefined` under any options.
    pub fn modified_element(&mut self, element: TypeId, is_optional: bool) -> Result {
        match self.get(element) {
            Type::Lazy(..) | Type::LazyModified(..) | Type::LazyAnswer(_) | Type::Fault(_) => {
                Ok(self.types.intern(Type::LazyModified(element, is_optional)))
            }
            _ if is_optional => self.optional(element),
            _ => self.without(element, |it| matches!(it, Type::Undefined | Type::Missing | Type::Void)),
        }
    }

    fn written_elements(&mut self, tuple: &'p TupleNode, env: Env<'p>) -> Result<Vec<Element>> {
        let has_spread = tuple.elements.iter().any(|(kind, _)| *kind == ElementKind::Variadic);
        self.try_map(&tuple.elements, |this, (kind, node)| {
            let value = if has_spread { this.evaluate(node, env)? } else { this.argument(node, env, &tuple.deferral)? };
            let value = if *kind == ElementKind::Optional { this.modified_element(value, true)? } else { value };
            Ok(Element { kind: *kind, value })
        })
    }

    pub fn param(&mut self, id: ParamId, env: Env<'p>) -> Result<&'p TypeParam> {
        let program = self.program;
        Ok(self.lift(program.module(env.file))?.param(id))
    }

    /// Binds parameters to themselves, for a pattern or a generic signature.
    pub fn bind_placeholders(&mut self, env: Env<'p>, params: &[ParamId]) -> (Env<'p>, Vec<TypeId>) {
        let placeholders: Vec<TypeId> =
            params.iter().map(|&param| self.types.intern(Type::Param(param, env))).collect();
        (self.bind_all(env, params, &placeholders), placeholders)
    }

    pub fn bind_all(&self, env: Env<'p>, params: &[ParamId], values: &[TypeId]) -> Env<'p> {
        self.types.bind(env, &params.iter().copied().zip(values.iter().copied()).collect::<Vec<_>>())
    }

    /// Whether a parameter stands for itself in `env`, as where it is declared. A type that no syntax spells has no
    /// bindings to put an argument into, so it cannot be made then.
    pub fn holds_declared(&self, env: Env<'p>) -> bool {
        env.arguments().any(|it| self.types.is_declared(it))
    }

    /// Whether a type waits for a parameter at its top, so that its members cannot be told yet.
    pub fn is_pending(&mut self, id: TypeId) -> Result<bool> {
        if !self.types.is_generic(id) {
            return Ok(false);
        }
        match self.get(id) {
            Type::Union(parts) | Type::Intersection(parts) => self.some(parts, |this, &part| this.is_pending(part)),
            Type::Template { .. } | Type::Cased(..) => Ok(true),
            Type::Tuple { elements, .. } => Ok(elements.iter().any(|it| it.kind == ElementKind::Variadic)),
            Type::Mapped(node, env) => {
                let keys = self.evaluate(&node.0.keys, env)?;
                Ok(self.is_pending(keys)? || self.names_of_key(node.0, env, keys).and_then(|it| self.is_pending(it))?)
            }
            other => Ok(other.is_variable()),
        }
    }
}
