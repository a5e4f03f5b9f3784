//! `typeof`: the types of variables, functions, classes, enums and namespaces.

use bagsakan_project::{Declared, Location, Meaning, SymbolId};
use bagsakan_syntax::{DeclarationKind, Expression, ExpressionKind, Name, Reference, ScopeId, TypeKind, Variable};

use super::expressions::{Context, Typed};
use crate::checker::{Checker, Task};
use crate::members::Runtime;
use crate::model::{Env, Index, Key, Members, Property, Result, Site, Source, Type, TypeId, UniqueSymbol};

const DECIDED_LATER: &str = "the type of a variable that later assignments decide";

impl<'p> Checker<'p> {
    pub(super) fn query(&mut self, reference: &'p Reference, env: Env<'p>, at: Location) -> Result {
        let program = self.program;
        let path: Vec<&str> = reference.path.iter().map(Name::as_str).collect();
        let value = match &reference.import {
            Some(specifier) => {
                let module = self.lift(program.import(env.file, specifier))?;
                let whole =
                    if path.is_empty() { self.lift(program.module_as_whole(module, Meaning::Value))? } else { None };
                self.walk_value(whole.unwrap_or(module), &path, at)?
            }
            None => self.entity_value(reference.scope, &path, at)?,
        };
        if reference.arguments.is_empty() {
            return self.with_tags_of_variable(value.id, reference, env);
        }
        let arguments = self.try_map(&reference.arguments, |this, node| this.evaluate(node, env))?;
        self.with_type_arguments(value.id, &arguments)
    }

    /// Lets the tags before a variable ride along with `typeof` it.
    fn with_tags_of_variable(&mut self, id: TypeId, reference: &'p Reference, env: Env<'p>) -> Result {
        let symbol = self.find_entity(reference, env, Meaning::Value).ok().flatten();
        let declarations = symbol.map(|it| self.program.declarations(it)).unwrap_or_default();
        let mut variables = declarations.iter().filter(|it| matches!(it.node.kind, DeclarationKind::Variable(_)));
        variables.try_fold(id, |id, it| self.with_tags(Ok(id), Site::of_value(&it.node.tags, it.file)))
    }

    pub(super) fn entity_value(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<Typed> {
        let value = self.declared_value(scope, path, at)?;
        self.check_not_narrowed(scope, path, at).map(|()| value)
    }

    /// The value of a name, whatever the statements before it do.
    pub(super) fn declared_value(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<Typed> {
        let program = self.program;
        let found = program.lookup(at.file, scope, path[0], Meaning::Value);
        if !matches!(found, Ok(Some(_)))
            && let Some((whole, property)) = program.imported_property(at.file, scope, path[0])
        {
            return self.walk_value(whole, &[&[property], &path[1..]].concat(), at);
        }
        match self.lift(found)? {
            Some(symbol) => self.walk_value(symbol, &path[1..], at),
            None if path == ["undefined"] => Ok(Typed::fixed(TypeId::UNDEFINED)),
            None if self.builtin_class(scope, path[0], at)?.is_some() => {
                Err(self.unknowable(&format!("the type of the built-in `{}`", path.join(".")), at))
            }
            None => Err(self.not_found("value", path[0], at)),
        }
    }

    /// Follows names from a value: through namespaces and enums as far as they go, then through properties.
    fn walk_value(&mut self, mut symbol: SymbolId, mut path: &[&str], at: Location) -> Result<Typed> {
        let program = self.program;
        while let [name, rest @ ..] = path {
            if let Some(member) = self.enum_member(symbol, name)?.filter(|_| rest.is_empty()) {
                return Ok(Typed { id: member, is_fresh: true });
            }
            let Some(inner) = self.lift(program.export(symbol, name, Meaning::Value))? else { break };
            (symbol, path) = (inner, rest);
        }
        let mut value = self.value_of_symbol(symbol, Some(at))?;
        for name in path {
            let key = self.types.string(name);
            let object = self.without(value.id, |it| matches!(it, Type::Undefined | Type::Missing | Type::Null))?;
            let found = self.read(object, key)?;
            value = Typed::fixed(found.ok_or_else(|| self.invalid(format!("the value has no property `{name}`"), at))?);
        }
        Ok(value)
    }

    /// `used_at` is where the value is referred to, for narrowing.
    pub fn value_of_symbol(&mut self, symbol: SymbolId, used_at: Option<Location>) -> Result<Typed> {
        let variable = self.program.declarations(symbol).into_iter().find_map(|declared| match &declared.node.kind {
            DeclarationKind::Variable(variable) => Some((declared, &**variable)),
            _ => None,
        });
        let Some((declared, variable)) = variable else {
            return Ok(Typed::fixed(self.types.intern(Type::Static(symbol))));
        };
        let on_cycle = |this: &mut Self| Err(this.circular(&declared.node.name, declared.location()));
        let id = self.once(Task::Variable(symbol), |this| this.variable_type(symbol, declared, variable), on_cycle)?;
        let Some(value) = &variable.value else { return Ok(Typed::fixed(id)) };
        let env = Env::of(declared.file);
        if matches!(self.get(id), Type::Union(_)) && used_at.is_some_and(|it| self.follows(it, env.at(value.span))) {
            if variable.is_reassigned {
                return Err(self.unknowable(DECIDED_LATER, declared.location()));
            }
            return Ok(Typed {
                id: self.narrowed_by_initializer(id, value, env)?,
                is_fresh: variable.annotation.is_none(),
            });
        }
        // `const a = 1` stays a literal that widens, as in `{ a }`.
        let may_widen = variable.annotation.is_none() && self.get(id).is_unit();
        Ok(Typed {
            id,
            is_fresh: may_widen
                && (matches!(self.get(id), Type::UniqueSymbol(_))
                    || self.expression(value, Context::NONE, env)?.is_fresh),
        })
    }

    fn variable_type(&mut self, symbol: SymbolId, declared: Declared<'p>, variable: &'p Variable) -> Result {
        let env = Env::of(declared.file);
        let is_unique = match (&variable.annotation, &variable.value) {
            (Some(annotation), _) => matches!(annotation.kind, TypeKind::UniqueSymbol),
            (None, value) => variable.constant && value.as_ref().is_some_and(makes_symbol),
        };
        match (&variable.annotation, &variable.value) {
            _ if is_unique => Ok(self.types.intern(Type::UniqueSymbol(UniqueSymbol::Variable(symbol)))),
            (Some(annotation), _) => self.evaluate(annotation, env),
            (None, None) if declared.node.ambient => Ok(TypeId::ANY),
            (None, Some(value)) if !is_open_ended(value, variable.is_reassigned) => {
                let id = self.initializer_type(value, variable.constant, env)?;
                if !variable.constant
                    || !matches!(value.kind, ExpressionKind::Typed(_))
                    || !matches!(self.get(id), Type::Object(..))
                {
                    return Ok(id);
                }
                // A function that a constant holds can be given properties too.
                let (own, mut members) = (self.members(id)?, Members::default());
                members.inherit(&own);
                self.add_assigned_properties(&mut members, &declared.node.name, declared.location())?;
                let has_more = own.properties.is_empty() && own.is_callable() && !members.properties.is_empty();
                Ok(if has_more { self.synthetic(members, false) } else { id })
            }
            _ => Err(self.unknowable(DECIDED_LATER, declared.location())),
        }
    }

    pub fn global_property(&mut self, name: &'p str) -> Result<Option<&'p Property<'p>>> {
        let program = self.program;
        let builtin =
            self.lift(program.export(SymbolId::GLOBAL, name, Meaning::Type))?.and_then(|it| self.runtime_of(it));
        let is_standard = builtin.is_some_and(|it| !matches!(it, Runtime::Instance { may_be_missing: true, .. }));
        let source = match self.lift(program.export(SymbolId::GLOBAL, name, Meaning::Value))? {
            _ if name == "globalThis" => Source::Value(SymbolId::GLOBAL),
            _ if name == "undefined" => Source::Type(TypeId::UNDEFINED),
            _ if !self.lift(program.has_global_property(name))?.unwrap_or(is_standard) => return Ok(None),
            Some(symbol) => Source::Value(symbol),
            // The prelude has the types of built-in classes but not their constructors.
            None => {
                let fault = self.undecided(&format!("the type of the built-in `{name}`"));
                Source::Type(self.set_aside(Err(fault))?)
            }
        };
        Ok(Some(self.types.arena.alloc(Property::new(Key::Text(name), source))))
    }

    /// The members of a class, enum, function or namespace as a value.
    pub fn static_members(&mut self, symbol: SymbolId) -> Result<Members<'p>> {
        let program = self.program;
        let mut members = Members { is_partial: symbol == SymbolId::GLOBAL, ..Members::default() };
        let declarations = program.declarations(symbol);
        let is_overloaded =
            declarations.iter().any(|it| matches!(it.node.kind, DeclarationKind::Function { implemented: false, .. }));
        for declared in declarations {
            match &declared.node.kind {
                DeclarationKind::Function { signature, implemented } if !(is_overloaded && *implemented) => {
                    members.calls.push(crate::model::Signature::new(signature, Env::of(declared.file)));
                }
                DeclarationKind::Class(class) => self.add_class_statics(&mut members, symbol, declared, class)?,
                DeclarationKind::Enum { members: own, .. } => {
                    for member in own {
                        let value = self.enum_member(symbol, &member.name)?.unwrap_or(TypeId::NEVER);
                        members.add(self.types.arena.alloc(Property {
                            readonly: true,
                            ..Property::new(Key::Text(&member.name), Source::Type(value))
                        }));
                        if self.get(value).primitive() == Some(TypeId::NUMBER) && members.indexes.is_empty() {
                            let value = self.slot(Source::Type(TypeId::STRING));
                            members.indexes.push(Index { readonly: true, ..Index::new(TypeId::NUMBER, value) });
                        }
                    }
                }
                _ => {}
            }
        }
        for name in program.export_names(symbol).iter() {
            if let Some(export) = self.lift(program.export(symbol, name, Meaning::Value))? {
                let is_constant =
                    |it: &Declared| matches!(&it.node.kind, DeclarationKind::Variable(variable) if variable.constant);
                let property = Property::new(Key::Text(self.types.arena.alloc_str(name)), Source::Value(export));
                members.add(
                    self.types
                        .arena
                        .alloc(Property { readonly: program.declarations(export).iter().any(is_constant), ..property }),
                );
            }
        }
        let declarations = program.declarations(symbol);
        if let Some(function) = declarations.iter().find(|it| matches!(it.node.kind, DeclarationKind::Function { .. }))
        {
            self.add_assigned_properties(&mut members, &function.node.name, function.location())?;
        }
        Ok(members)
    }
}

/// `Symbol()` or `Symbol.for()`.
pub(crate) fn makes_symbol(value: &Expression) -> bool {
    let ExpressionKind::Call(call) = &value.kind else { return false };
    !call.is_new && call.callee.entity().is_some_and(|(_, path)| matches!(path[..], ["Symbol"] | ["Symbol", "for"]))
}

/// An empty array, or `null` that is assigned over, starts a variable whose type follows what is put in it.
fn is_open_ended(value: &Expression, is_reassigned: bool) -> bool {
    match &value.kind {
        ExpressionKind::Array(items) => items.is_empty(),
        ExpressionKind::Null => is_reassigned,
        ExpressionKind::Identifier { name, .. } => is_reassigned && name == "undefined",
        _ => false,
    }
}
