//! From syntax to types.

mod aliases;
mod conditional;
mod enums;
mod expressions;
mod indexed;
mod keys;
mod mapped;
mod mapped_members;
mod narrowing;
mod references;
mod values;
mod widen;

pub(crate) use self::values::makes_symbol;

use bagsakan_project::{FileId, Meaning};
use bagsakan_syntax::{
    DeclarationKind, Deferral, ElementKind, Keyword, Literal, ParamId, Tags, TupleNode, TypeKind, TypeNode, TypeParam,
};

use crate::checker::Checker;
use crate::instantiate::Mapper;
use crate::model::{Element, Env, Node, Result, Site, Type, TypeId, Value};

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
    /// The type of a node, instantiated with the arguments in `env`.
    pub fn evaluate(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        if env.bindings.is_empty() {
            return self.type_of_node(node, env.file);
        }
        let declared = self.declared_type_of(node, env.file)?;
        if !matches!(node.kind, TypeKind::Keyword(_) | TypeKind::Literal(_) | TypeKind::Param(_) | TypeKind::Infer(_)) {
            self.note_place(env.at(node.span));
        }
        self.instantiate(declared, Mapper::Env(env))
    }

    /// The type of a node with its parameters standing for themselves, worked out once.
    pub fn declared_type_of(&mut self, node: &'p TypeNode, file: FileId) -> Result {
        if node.flow.is_none() && matches!(node.kind, TypeKind::Keyword(_) | TypeKind::Literal(_) | TypeKind::Param(_))
        {
            return self.type_of_node(node, file);
        }
        if let Some(&known) = self.node_types.get(&Node(node)) {
            return known;
        }
        let (result, is_provisional) = self.watching_cycles(|this| this.type_of_node(node, file));
        if self.is_lasting(result, is_provisional) {
            self.node_types.insert(Node(node), result);
        }
        result
    }

    /// Mirrors tsc's `getTypeFromTypeNode`.
    fn type_of_node(&mut self, node: &'p TypeNode, file: FileId) -> Result {
        let at = Env::of(file).at(node.span);
        let result = match &node.kind {
            TypeKind::Keyword(keyword) => {
                keyword_type(*keyword).ok_or_else(|| self.unknowable("an intrinsic type", at))
            }
            TypeKind::Literal(literal) => Ok(self.types.literal(value_of(literal))),
            TypeKind::Param(param) | TypeKind::Infer(param) => Ok(self.types.param(file, *param)),
            _ => {
                self.note_place(at);
                self.descend(|this| this.type_of_composite(node, Env::of(file)))
            }
        };
        let result = match (result, &node.flow) {
            (Ok(id), Some(flow)) => self.flow_type(id, flow, file),
            _ => result,
        };
        let result = self.leniently(result);
        match self.inner_tags(node, file) {
            Some(tags) => self.with_tags(result, Site::of_member(tags, Some(node), file)),
            None => result,
        }
    }

    fn inner_tags(&self, node: &TypeNode, file: FileId) -> Option<&'p Tags> {
        self.program.module(file).ok()?.inner_tags.get(&node.span)
    }

    /// `env` has no bindings.
    fn type_of_composite(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let at = env.at(node.span);
        let operands = |this: &mut Self, nodes: &'p [TypeNode]| {
            let types = this.try_map(nodes, |this, node| this.type_of_node(node, env.file))?;
            this.note_place(at);
            Ok(types)
        };
        match &node.kind {
            TypeKind::Keyword(_) | TypeKind::Literal(_) | TypeKind::Param(_) | TypeKind::Infer(_) => {
                self.type_of_node(node, env.file)
            }
            TypeKind::Reference(reference) => self.reference(reference, env, at),
            TypeKind::Query(reference) => self.query(reference, env, at),
            TypeKind::Union(members) => operands(self, members).and_then(|members| self.union(&members)),
            TypeKind::Intersection(parts) => operands(self, parts).and_then(|parts| self.written_intersection(&parts)),
            TypeKind::Array(array) => {
                let element = self.argument(&array.element, env, &array.deferral)?;
                Ok(self.types.array(element, array.readonly))
            }
            TypeKind::Tuple(tuple) => self.written_elements(tuple, env).and_then(|it| self.tuple(&it, tuple.readonly)),
            TypeKind::Object(object) if object.members.is_empty() => Ok(TypeId::EMPTY),
            TypeKind::Object(object) => {
                let env = self.types.restrict(env, &object.captures);
                Ok(self.types.intern(Type::Object(Node(object), env)))
            }
            TypeKind::Mapped(mapped) => {
                let env = self.types.restrict(env, &mapped.captures);
                Ok(self.types.intern(Type::Mapped(Node(mapped), env)))
            }
            TypeKind::Conditional(conditional) => self.declared_conditional(conditional, env.file),
            TypeKind::Keyof(operand) => self.type_of_node(operand, env.file).and_then(|operand| self.keyof(operand)),
            TypeKind::Indexed(pair) => {
                let types = operands(self, &pair[..])?;
                self.written_access(types[0], types[1])?.ok_or_else(|| {
                    let [object, key] = pair.each_ref().map(|it| self.program.place(env.at(it.span)).excerpt());
                    self.invalid(format!("`{object}` has no key `{key}`"), env.at(pair[1].span))
                })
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

    fn written_intersection(&mut self, parts: &[TypeId]) -> Result {
        // `string & {}` is written to keep a union's literals from being absorbed, so it stays as it is.
        if let [TypeId::EMPTY, kept] | [kept, TypeId::EMPTY] = *parts
            && matches!(self.get(kept), Type::String | Type::Number | Type::BigInt | Type::Template { .. })
            && self.types.plain(kept) == kept
            && !self.types.has_params(kept)
        {
            return Ok(self.types.intern(Type::Intersection(self.types.slice(parts))));
        }
        self.intersection(parts)
    }

    /// An element or type argument: lazy if it may lead back to the alias that it stands in.
    fn argument(&mut self, node: &'p TypeNode, env: Env<'p>, deferral: &Deferral) -> Result {
        match deferral {
            Some(captures) if self.may_reach_alias(node, env) => {
                let env = self.types.restrict(env, captures);
                Ok(self.types.intern(Type::Lazy(Node(node), env)))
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
                [&*it.check, &*it.extends, &it.then, &it.otherwise].into_iter().any(|it| self.may_reach_alias(it, env))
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

    /// Binds the parameters of a signature or a mapped type to the copies that they have under `env`.
    pub fn bind_copies(&mut self, env: Env<'p>, params: &[ParamId]) -> (Env<'p>, Vec<TypeId>) {
        let copies: Vec<TypeId> = params.iter().map(|&param| self.types.intern(Type::Param(param, env))).collect();
        (self.bind_all(env, params, &copies), copies)
    }

    pub fn bind_all(&self, env: Env<'p>, params: &[ParamId], values: &[TypeId]) -> Env<'p> {
        self.types.bind(env, &params.iter().copied().zip(values.iter().copied()).collect::<Vec<_>>())
    }
}
