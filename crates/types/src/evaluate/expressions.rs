//! The types of initializers, as far as they can be told without a full checker.

use bagsakan_project::{Location, Meaning, SymbolId};
use bagsakan_syntax::{
    self as syntax, BinaryOperator, Call, ElementKind, Entry, Expression, ExpressionKind, Item, ScopeId, UnaryOperator,
};

use super::value_of;
use crate::checker::Checker;
use crate::model::{Element, Env, Index, Members, Property, Result, Site, Source, Type, TypeId};

#[derive(Clone, Copy)]
pub(crate) struct Typed {
    pub id: TypeId,
    /// Whether it is a literal that widens when it is stored somewhere mutable.
    pub is_fresh: bool,
}

impl Typed {
    pub fn fixed(id: TypeId) -> Self {
        Self { id, is_fresh: false }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    is_const: bool,
    /// The type that `satisfies` or an annotation asks for. It keeps literals and makes tuples.
    expected: Option<TypeId>,
}

impl Context {
    pub const NONE: Self = Self { is_const: false, expected: None };

    pub fn expecting(expected: TypeId) -> Self {
        Self { is_const: false, expected: Some(expected) }
    }
}

impl<'p> Checker<'p> {
    pub(super) fn initializer_type(&mut self, value: &'p Expression, constant: bool, env: Env<'p>) -> Result {
        let typed = self.expression(value, Context::NONE, env)?;
        let id = if constant && !matches!(self.get(typed.id), Type::UniqueSymbol(_)) {
            typed.id
        } else {
            self.widen_literal(typed)?
        };
        self.widen_objects(id)
    }

    pub(super) fn expression(&mut self, expression: &'p Expression, context: Context, env: Env<'p>) -> Result<Typed> {
        self.descend(|this| this.expression_kind(expression, context, env))
    }

    fn expression_kind(&mut self, expression: &'p Expression, context: Context, env: Env<'p>) -> Result<Typed> {
        let at = env.at(expression.span);
        if let Some((scope, path)) = expression.entity() {
            return self.entity_value(scope, &path, at);
        }
        let id = match &expression.kind {
            ExpressionKind::Literal(literal) => {
                return Ok(Typed { id: self.types.literal(value_of(literal)), is_fresh: true });
            }
            ExpressionKind::Null => TypeId::NULL,
            ExpressionKind::RegExp => self.global_interface("RegExp", &[])?,
            ExpressionKind::Template { texts, holes } => {
                if let Some(value) = self.constant(expression, env.file, None)? {
                    return Ok(Typed { id: self.types.literal(value), is_fresh: true });
                }
                if !context.is_const && !self.expects_literal(context, TypeId::STRING) {
                    return Ok(Typed::fixed(TypeId::STRING));
                }
                let holes = self.try_map(holes, |this, hole| Ok(this.expression(hole, Context::NONE, env)?.id))?;
                self.template(&texts.iter().map(|text| text.as_str()).collect::<Vec<_>>(), &holes)?
            }
            ExpressionKind::Member { object, key } => {
                let (object, key) = (self.expression(object, Context::NONE, env)?.id, self.written_key_type(key, env)?);
                self.read(object, key)?.ok_or_else(|| self.invalid("the value has no such property", at))?
            }
            ExpressionKind::Array(items) => self.array_literal(items, context, env)?,
            ExpressionKind::Object(entries) => self.object_literal(entries, context, env)?,
            ExpressionKind::Unary(UnaryOperator::UnaryPlus, _) => TypeId::NUMBER,
            ExpressionKind::Unary(UnaryOperator::Void, _) => TypeId::UNDEFINED,
            ExpressionKind::Unary(UnaryOperator::UnaryNegation | UnaryOperator::BitwiseNot, operand) => {
                self.arithmetic_type(std::slice::from_ref(operand), false, env, at)?
            }
            ExpressionKind::Binary(operator, operands) if operator.is_arithmetic() || operator.is_bitwise() => {
                self.arithmetic_type(&operands[..], *operator == BinaryOperator::Addition, env, at)?
            }
            ExpressionKind::Binary(..) => TypeId::BOOLEAN,
            ExpressionKind::AsConst(inner) => self.expression(inner, Context { is_const: true, ..context }, env)?.id,
            ExpressionKind::Satisfies(inner, expected) => {
                let context = Context::expecting(self.evaluate(expected, env)?);
                return self.expression(inner, context, env);
            }
            ExpressionKind::NonNull(inner) => {
                let inner = self.expression(inner, context, env)?.id;
                let present = self.without(inner, |it| it.is_nullish() || it == Type::Void)?;
                let is_open = self.get(present) == Type::Unknown || self.is_generic(present)?;
                if is_open { self.intersection(&[present, TypeId::EMPTY])? } else { present }
            }
            ExpressionKind::Typed(node) => self.evaluate(node, env)?,
            ExpressionKind::Call(_) if super::values::makes_symbol(expression) => TypeId::SYMBOL,
            ExpressionKind::Call(call) => self.call(call, env, at)?,
            ExpressionKind::Unknowable(what) => return Err(self.unknowable(what, at)),
            ExpressionKind::Unary(..) | ExpressionKind::Identifier { .. } => {
                return Err(self.unknowable("the type of this expression", at));
            }
        };
        Ok(Typed::fixed(id))
    }

    pub fn written_key_type(&mut self, key: &'p syntax::Key, env: Env<'p>) -> Result {
        match key {
            syntax::Key::Text(text) | syntax::Key::Private(text) => Ok(self.types.string(text)),
            syntax::Key::Number(number) => Ok(self.types.number(*number)),
            syntax::Key::Computed(expression) => Ok(self.expression(expression, Context::NONE, env)?.id),
        }
    }

    fn arithmetic_type(&mut self, operands: &'p [Expression], may_join: bool, env: Env<'p>, at: Location) -> Result {
        let types = self.try_map(operands, |this, operand| Ok(this.expression(operand, Context::NONE, env)?.id))?;
        let is = |this: &mut Self, id: TypeId, primitive: TypeId| {
            Ok(this.get(id) != Type::Any && this.is_assignable(id, primitive)?)
        };
        if may_join && self.some(&types, |this, &id| is(this, id, TypeId::STRING))? {
            return Ok(TypeId::STRING);
        }
        for primitive in [TypeId::NUMBER, TypeId::BIGINT] {
            if self.every(&types, |this, &id| is(this, id, primitive))? {
                return Ok(primitive);
            }
        }
        Err(self.unknowable("the type of this expression", at))
    }

    fn expects_literal(&mut self, context: Context, primitive: TypeId) -> bool {
        let members = self.types.constituents(context.expected.unwrap_or(TypeId::NEVER));
        members.iter().any(|&it| self.get(it).primitive() == Some(primitive) && !self.same(it, primitive))
    }

    /// The type of an item or property: its literal widens unless the context wants it kept.
    fn stored(&mut self, value: &'p Expression, context: Context, key: TypeId, env: Env<'p>) -> Result {
        let mut expected = Vec::new();
        for &member in self.types.constituents(context.expected.unwrap_or(TypeId::NEVER)) {
            if self.get(member).primitive().is_none() {
                expected.extend(self.indexed(member, key)?);
            }
        }
        // `unknown` would swallow the literals beside it.
        expected.retain(|&it| !matches!(self.get(it), Type::Any | Type::Unknown));
        let kept = expected.iter().flat_map(|&it| self.types.constituents(it)).copied().collect::<Vec<_>>();
        let inner = Context { expected: Some(self.types.intern(Type::Union(self.types.slice(&kept)))), ..context };
        let typed = self.expression(value, inner, env)?;
        let primitive = self.get(typed.id).primitive().unwrap_or(TypeId::NEVER);
        if context.is_const || self.expects_literal(inner, primitive) {
            Ok(typed.id)
        } else {
            self.widen_literal(typed)
        }
    }

    fn array_literal(&mut self, items: &'p [Item], context: Context, env: Env<'p>) -> Result {
        let elements = self.try_map(items.iter().enumerate(), |this, (at, item)| {
            if item.spread {
                let value = this.expression(&item.value, Context { expected: None, ..context }, env)?.id;
                return Ok(Element { kind: ElementKind::Variadic, value });
            }
            let key = this.types.number(at as f64);
            this.stored(&item.value, context, key, env).map(Element::required)
        })?;
        let expected = self.types.constituents(context.expected.unwrap_or(TypeId::NEVER));
        if context.is_const || expected.iter().any(|&it| matches!(self.get(it), Type::Tuple { .. })) {
            let expects_mutable = |it: &TypeId| {
                matches!(self.get(*it), Type::Array { readonly: false, .. } | Type::Tuple { readonly: false, .. })
            };
            return self.tuple(&elements, context.is_const && !expected.iter().any(expects_mutable));
        }
        let types = self.try_map(&elements, |this, element| this.union_of_elements(&[*element]))?;
        let element = self.union_of_supertypes(&types)?;
        Ok(self.types.array(element, false))
    }

    fn object_literal(&mut self, entries: &'p [Entry], context: Context, env: Env<'p>) -> Result {
        let mut members = Members::default();
        for entry in entries {
            match entry {
                Entry::Property { key, value, readonly, tags } => {
                    let (name, is_numeral) = (self.written_key_type(key, env)?, matches!(key, syntax::Key::Number(_)));
                    let key = self
                        .key_of_type(name)
                        .ok_or_else(|| self.unknowable("a key that is computed at run time", env.at(value.span)))?;
                    // A value that cannot be worked out must not hide the keys and the other values.
                    let value = self.stored(value, context, name, env);
                    let value = self.with_tags(value, Site::of_value(tags, env.file));
                    let property = Property::new(key, Source::Type(self.set_aside(value)?));
                    members.add(self.types.arena.alloc(Property {
                        name: Some(name),
                        is_numeral,
                        readonly: *readonly || context.is_const,
                        ..property
                    }));
                }
                Entry::Spread(value) => {
                    let spread = self.expression(value, context, env)?.id;
                    members.has_spread = true;
                    self.spread_into(&mut members, spread, context.is_const, env.at(value.span))?;
                }
            }
        }
        Ok(self.synthetic(members, true))
    }

    fn spread_into(&mut self, members: &mut Members<'p>, spread: TypeId, readonly: bool, at: Location) -> Result<()> {
        let is_plain = self.get(spread).is_object() || matches!(self.get(spread), Type::Intersection(_));
        let source = self.members(spread)?;
        if !is_plain || !source.indexes.is_empty() || !source.carriers.is_empty() {
            return Err(self.unknowable("the spread of anything but a plain object type", at));
        }
        for &property in source.properties.iter().filter(|it| it.hidden.is_none() && !it.is_class_function()) {
            let earlier = members.get(property.key).filter(|_| property.optional);
            let value = match earlier {
                Some(earlier) => {
                    let later = self.type_of_property(property)?;
                    let types = [self.type_of_property(earlier)?, self.not_optional(later)?];
                    Source::Type(self.union_of_supertypes(&types)?)
                }
                None => Source::Union(self.types.slice(&[&property.value])),
            };
            let optional = earlier.unwrap_or(property).optional;
            let is_copied = earlier.is_some() || property.readonly != readonly;
            members.add(self.types.arena.alloc(Property {
                name: if is_copied { property.name_of_copy() } else { property.name },
                is_numeral: property.is_numeral,
                optional,
                readonly,
                ..Property::new(property.key, value)
            }));
        }
        Ok(())
    }

    /// The prelude has the types of built-in classes but not their constructors.
    pub fn builtin_class(&mut self, scope: ScopeId, name: &str, at: Location) -> Result<Option<SymbolId>> {
        let program = self.program;
        if self.lift(program.lookup(at.file, scope, name, Meaning::Value))?.is_some_and(|it| !program.is_global(it)) {
            return Ok(None);
        }
        Ok(self
            .lift(program.export(SymbolId::GLOBAL, name, Meaning::Type))?
            .filter(|&it| self.runtime_of(it).is_some()))
    }

    fn call(&mut self, call: &'p Call, env: Env<'p>, at: Location) -> Result {
        let arguments = self.try_map(&call.type_arguments, |this, node| this.evaluate(node, env))?;
        let builtin = match call.callee.entity() {
            Some((scope, path)) => self.builtin_class(scope, path[0], at)?.map(|symbol| (symbol, path)),
            None => None,
        };
        match (builtin.as_ref().map(|(symbol, path)| (*symbol, &path[..])), &call.arguments[..]) {
            (Some((_, ["Object", "freeze"])), [Item { spread: false, value }]) if arguments.is_empty() => {
                return self.frozen(value, env);
            }
            (Some((symbol, [_])), _) if call.is_new => {
                return self
                    .declared_type(symbol, arguments)
                    .map_err(|_| self.unknowable("the type arguments of this `new`", at));
            }
            _ => {}
        }
        let callee = self.expression(&call.callee, Context::NONE, env)?.id;
        let callee = if arguments.is_empty() { callee } else { self.with_type_arguments(callee, &arguments)? };
        let members = self.members(callee)?;
        let signatures = if call.is_new { &members.constructs } else { &members.calls };
        if signatures.iter().any(|it| !it.params.is_empty()) {
            return Err(self.unknowable("the result of a generic call", at));
        }
        let results = self.try_map(signatures, |this, signature| this.result_of(*signature))?;
        match results.first() {
            Some(&first) if results.iter().all(|&it| it == first) => Ok(first),
            _ => Err(self.unknowable("the result of this call", at)),
        }
    }

    /// `Object.freeze` keeps the literals of an object whose values are all primitives or objects, one level deep.
    fn frozen(&mut self, value: &'p Expression, env: Env<'p>) -> Result {
        let keeps: Vec<TypeId> = vec![
            self.types.string(""),
            self.types.number(0.0),
            self.types.literal(crate::model::Value::BigInt("0")),
            TypeId::TRUE,
        ];
        let mut expected = Members::default();
        let kept = self.union(&keeps)?;
        expected.indexes.push(Index::new(TypeId::STRING, self.slot(Source::Type(kept))));
        let is_literal = matches!(value.kind, ExpressionKind::Object(_));
        let context = if is_literal { Context::expecting(self.synthetic(expected, false)) } else { Context::NONE };
        let inner = self.expression(value, context, env)?.id;
        let inner = self.widen_objects(inner)?;
        if !self.members(inner)?.calls.is_empty() {
            return Ok(inner);
        }
        let program = self.program;
        let readonly = self.lift(program.export(SymbolId::GLOBAL, "Readonly", Meaning::Type))?;
        readonly.map_or(Ok(inner), |symbol| self.declared_type(symbol, vec![inner]))
    }
}
