//! Writes types for the validator file's signatures: by name where it can import them, and spelled out where not.

use bagsakan_project::{Meaning, Request, SymbolId};
use bagsakan_shape::{self as shape, Arity, Binding, Definition, Literal, LocalType, SpelledMember, Spelling};
use bagsakan_syntax::ElementKind;
use rustc_hash::FxHashMap;

use super::leaves::literal;
use crate::checker::Checker;
use crate::model::{Key, Result, Signature, Type, TypeId};

/// Inside a signature nothing is checked, so a type may expand without end there. It is cut off at this depth.
const MAX_SIGNATURE_DEPTH: usize = 3;

/// What is written for a part that is never checked and cannot be spelled. It is compatible both ways.
const ANY: Spelling = Spelling::Keyword("any");

#[derive(Default)]
pub(super) struct Speller {
    pub local_types: Vec<LocalType>,
    locals: FxHashMap<TypeId, usize>,
    enums: FxHashMap<SymbolId, Option<usize>>,
    /// The unnamed types being spelled, in case one holds itself.
    open: Vec<TypeId>,
    signature_depth: usize,
}

impl Speller {
    pub fn request(&mut self, checker: &mut Checker, request: &Request, id: TypeId) -> Spelling {
        match checker.binding(request.symbol, Meaning::Type, Some(&request.type_name)) {
            Some(binding) => Spelling::Named { binding, arguments: Vec::new() },
            None if !checker.enum_declarations(request.symbol).is_empty() => self.spell(checker, Ok(id)),
            None => {
                let id = checker.settled(id).unwrap_or(id);
                let id = checker.types.canonical(checker.types.plain(id));
                self.local(checker, id, &request.type_name)
            }
        }
    }

    fn local(&mut self, checker: &mut Checker, id: TypeId, name: &str) -> Spelling {
        let index = *self.locals.entry(id).or_insert(self.local_types.len());
        if index == self.local_types.len() {
            self.local_types.push(LocalType { name: name.to_owned(), definition: Definition::Alias(ANY) });
            let body = checker.descend(|checker| self.structure(checker, id));
            self.local_types[index].definition = Definition::Alias(body.unwrap_or(ANY));
        }
        Spelling::Local { index, member: None }
    }

    fn spell(&mut self, checker: &mut Checker, id: Result) -> Spelling {
        let Ok(id) = id.and_then(|id| checker.force(id)).and_then(|id| checker.settled(id)) else { return ANY };
        let id = checker.types.canonical(checker.types.plain(id));
        if let Some((symbol, arguments)) = checker.named_by(id).filter(|_| !self.open.contains(&id)) {
            // The prelude's helper types exist nowhere else.
            let binding = checker
                .binding(symbol, Meaning::Type, None)
                .filter(|it| it.module.is_some() || !it.path[0].starts_with("__"));
            if let Some(binding) = binding {
                self.open.push(id);
                let arguments = self.arguments(checker, symbol, arguments);
                self.open.pop();
                return Spelling::Named { binding, arguments };
            }
            if let Some(index) = self.local_enum(checker, symbol) {
                return Spelling::Local { index, member: None };
            }
        }
        if self.signature_depth > MAX_SIGNATURE_DEPTH
            || (self.signature_depth > 0 && checker.types.bulk(id) > 8 && checker.get(id).is_object())
        {
            return ANY;
        }
        match checker.type_name(id) {
            Some(name) => self.local(checker, id, &name.text),
            None if self.open.contains(&id) || self.locals.contains_key(&id) && checker.get(id).is_object() => {
                self.local(checker, id, "Nested")
            }
            None => {
                self.open.push(id);
                let spelling = checker.descend(|checker| self.structure(checker, id));
                self.open.pop();
                spelling.unwrap_or(ANY)
            }
        }
    }

    /// Arguments that are the defaults are left out, as older compilers' built-ins take fewer.
    fn arguments(&mut self, checker: &mut Checker, symbol: SymbolId, arguments: &[TypeId]) -> Vec<Spelling> {
        let is_enough = |count: &usize| {
            checker.complete_arguments(symbol, arguments[..*count].to_vec()).is_ok_and(|it| it == arguments)
        };
        let count = (0..arguments.len()).find(is_enough).unwrap_or(arguments.len());
        self.all(checker, &arguments[..count])
    }

    fn all(&mut self, checker: &mut Checker, ids: &[TypeId]) -> Vec<Spelling> {
        ids.iter().map(|&id| self.spell(checker, Ok(id))).collect()
    }

    fn local_enum(&mut self, checker: &mut Checker, symbol: SymbolId) -> Option<usize> {
        *self.enums.entry(symbol).or_insert_with(|| {
            let declarations = checker.enum_declarations(symbol);
            declarations.iter().all(|(.., constant)| !constant).then_some(declarations.first()?)?;
            let all = checker.enum_type(symbol).ok()?;
            let member = |&id: &TypeId| match checker.get(id) {
                Type::EnumMember { name, value, .. } => Some((name.to_owned(), literal(value?))),
                _ => None,
            };
            let members = match checker.get(all) {
                Type::Union(members) => members.iter().map(member).collect::<Option<_>>()?,
                _ => vec![member(&all)?],
            };
            self.local_types.push(LocalType {
                name: checker.program.name_of(symbol).to_owned(),
                definition: Definition::Enum(members),
            });
            Some(self.local_types.len() - 1)
        })
    }

    fn enum_member(&mut self, checker: &mut Checker, id: TypeId, owner: SymbolId, name: &str) -> Spelling {
        let is_name = oxc_syntax::identifier::is_identifier_name(name);
        match (checker.binding(owner, Meaning::Type, None), checker.get(id).value()) {
            (Some(mut binding), _) if is_name => {
                binding.path.push(name.to_owned());
                Spelling::Named { binding, arguments: Vec::new() }
            }
            (binding, value) => match (binding.is_none() && is_name).then(|| self.local_enum(checker, owner)).flatten()
            {
                Some(index) => Spelling::Local { index, member: Some(name.to_owned()) },
                None => value.map_or(Spelling::Keyword("number"), |value| Spelling::Literal(literal(value))),
            },
        }
    }

    fn structure(&mut self, checker: &mut Checker, id: TypeId) -> Result<Spelling> {
        Ok(match checker.get(id) {
            Type::Unknown => Spelling::Keyword("unknown"),
            Type::Never => Spelling::Keyword("never"),
            Type::Void => Spelling::Keyword("void"),
            Type::Undefined | Type::Missing => Spelling::Literal(Literal::Undefined),
            Type::Null => Spelling::Literal(Literal::Null),
            Type::String => Spelling::Keyword("string"),
            Type::Number => Spelling::Keyword("number"),
            Type::BigInt => Spelling::Keyword("bigint"),
            Type::Symbol => Spelling::Keyword("symbol"),
            Type::NonPrimitive => Spelling::Keyword("object"),
            Type::Literal(value) => Spelling::Literal(literal(value)),
            Type::EnumMember { owner, name, .. } => self.enum_member(checker, id, owner, name),
            Type::UniqueSymbol(symbol) => {
                checker.symbol_binding(symbol).map_or(Spelling::Keyword("symbol"), Spelling::TypeOf)
            }
            Type::Template { texts, holes } => Spelling::Template {
                texts: texts.iter().map(|&it| it.to_owned()).collect(),
                holes: self.all(checker, holes),
            },
            Type::Cased(casing, inner) => {
                Spelling::Named { binding: Binding::global(&[casing.name()]), arguments: self.all(checker, &[inner]) }
            }
            Type::Union(members) if members.contains(&TypeId::TRUE) && members.contains(&TypeId::FALSE) => {
                let others: Vec<TypeId> =
                    members.iter().copied().filter(|it| !matches!(*it, TypeId::TRUE | TypeId::FALSE)).collect();
                let boolean = Spelling::Keyword("boolean");
                if others.is_empty() {
                    boolean
                } else {
                    Spelling::Union([boolean].into_iter().chain(self.all(checker, &others)).collect())
                }
            }
            Type::Union(members) => Spelling::Union(self.all(checker, members)),
            Type::Intersection(parts) => Spelling::Intersection(self.all(checker, parts)),
            Type::Array { element, readonly } => {
                Spelling::Array { element: Box::new(self.spell(checker, Ok(element))), readonly }
            }
            Type::Tuple { elements, readonly } => {
                let elements = checker.try_map(elements, |checker, element| {
                    let value = checker.force(element.value);
                    let (arity, value) = match element.kind {
                        ElementKind::Required => (Arity::Required, value),
                        ElementKind::Optional => (Arity::Optional, value.and_then(|it| checker.not_optional(it))),
                        _ => (Arity::Rest, Ok(checker.types.array(element.value, false))),
                    };
                    Ok((arity, self.spell(checker, value)))
                })?;
                Spelling::Tuple { elements, readonly }
            }
            Type::Static(symbol) if let Some(binding) = checker.binding(symbol, Meaning::Value, None) => {
                Spelling::TypeOf(binding)
            }
            Type::Named { symbol, arguments } if let Some(binding) = checker.binding(symbol, Meaning::Type, None) => {
                Spelling::Named { binding, arguments: self.arguments(checker, symbol, arguments) }
            }
            other if other.is_object() => self.object(checker, id)?,
            _ => ANY,
        })
    }

    fn object(&mut self, checker: &mut Checker, id: TypeId) -> Result<Spelling> {
        let members = checker.members(id)?;
        let mut spelled = Vec::new();
        for &property in members.properties.iter().filter(|it| !it.is_builtin && it.hidden.is_none()) {
            let key = match property.key {
                Key::Text(text) => Some(shape::Key::Text(text.to_owned())),
                Key::Symbol(symbol) => checker.symbol_binding(symbol).map(shape::Key::Symbol),
                Key::Private(_) => None,
            };
            let Some(key) = key else { continue };
            let value = checker.type_of_property(property).and_then(|it| {
                if property.optional && it != TypeId::UNDEFINED { checker.not_optional(it) } else { Ok(it) }
            });
            spelled.push(SpelledMember::Property {
                key,
                optional: property.optional,
                readonly: property.readonly,
                value: self.spell(checker, value),
            });
        }
        for (signatures, is_constructor) in [(&members.calls, false), (&members.constructs, true)] {
            spelled.extend(signatures.iter().map(|&signature| self.signature(checker, signature, is_constructor)));
        }
        // Each index signature stands apart, so that it need not agree with the named members.
        let mut parts = Vec::new();
        for index in members.indexes.iter().filter(|it| !it.is_builtin) {
            let value = checker.type_of_index(index);
            let (key, value) = (self.spell(checker, Ok(index.key)), self.spell(checker, value));
            let key = if matches!(key, Spelling::Local { .. }) { self.structure(checker, index.key)? } else { key };
            parts.push(Spelling::Object(vec![SpelledMember::Index { key, readonly: index.readonly, value }]));
        }
        for &carrier in members.carriers.iter().filter(|&&it| it != id) {
            parts.push(self.structure(checker, carrier)?);
        }
        let classes = members
            .classes
            .iter()
            .filter_map(|&class| checker.binding(class, Meaning::Type, None).map(|it| (class, it)));
        for (class, binding) in classes.collect::<Vec<_>>() {
            let count = checker.interfaces_of(class).first().map_or(0, |(_, it)| it.params.len());
            parts.push(Spelling::Named { binding, arguments: (0..count).map(|_| ANY).collect() });
        }
        if parts.is_empty() || !spelled.is_empty() {
            parts.insert(0, Spelling::Object(spelled));
        }
        Ok(<[Spelling; 1]>::try_from(parts).map_or_else(Spelling::Intersection, |[only]| only))
    }

    fn signature<'p>(
        &mut self,
        checker: &mut Checker<'p>,
        signature: Signature<'p>,
        is_constructor: bool,
    ) -> SpelledMember {
        let signature = checker.erased(signature);
        self.signature_depth += 1;
        let parameters = checker.parameters_of(signature).and_then(|it| checker.parameters_from(&it, 0));
        let parameters = parameters.and_then(|it| self.structure(checker, it)).unwrap_or(ANY);
        let result = checker.result_of(signature);
        let result = self.spell(checker, result);
        self.signature_depth -= 1;
        SpelledMember::Signature { is_constructor, parameters, result }
    }
}
