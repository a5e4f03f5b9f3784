//! Makes types of the compiler's answers.
//!
//! An answer says what a type is, but has lost its tags: `Email` and `string` are one type to the compiler. So each part
//! of an answer goes with a *guide*, which is the same type as far as a lenient evaluation of its syntax gets. The answer
//! alone decides the structure; the guide lends its tags, and the order in which keys and members were written.

mod guides;
mod objects;
mod resemblance;
mod unions;

use crate::checker::{Answering, Checker, OriginSyntax};
use crate::model::{Doubt, Element, Guide, Guided, Result, Type, TypeId, UniqueSymbol, Value};
use bagsakan_project::answers::{self, Answers, Form, Keyword, Node, NodeId, Spot};
use bagsakan_project::{Code, Meaning, SymbolId};
use bagsakan_shape::Casing;
use bagsakan_syntax::ElementKind;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'p> Answering<'p> {
    /// `asked` are the symbols with answers, in an order that depends only on the requests.
    pub fn new(
        checker: &Checker<'p>,
        answers: &'p Answers,
        asked: &[SymbolId],
        native: FxHashSet<SymbolId>,
        origin_syntax: &'p OriginSyntax,
    ) -> Self {
        let program = checker.program;
        let asked = || asked.iter().filter_map(|symbol| Some((*symbol, answers.by_symbol.get(symbol)?)));
        let aliases = asked().flat_map(|(_, answer)| &answer.aliases);
        let aliases = aliases.filter_map(|(spot, node)| Some((program.symbol_at(spot, Meaning::Type)?, *node)));
        let (mut aliased, mut names) = (FxHashMap::default(), FxHashMap::default());
        for (symbol, node) in asked().map(|(symbol, answer)| (symbol, answer.root)).chain(aliases) {
            aliased.entry(symbol).or_insert(node);
            names.entry(node).or_insert(symbol);
        }
        let mut guides = Checker::new(program, checker.types.arena);
        (guides.is_lenient, guides.is_hasty) = (true, true);
        let (written, made, resemblances) = Default::default();
        Self { answers, origin_syntax, guides, native, aliased, names, written, made, resemblances }
    }

    pub fn reset_steps(&mut self) {
        self.guides.reset_steps();
    }
}

impl<'p> Checker<'p> {
    fn answering(&mut self) -> &mut Answering<'p> {
        self.answering.as_mut().expect("only a checker with answers makes types of them")
    }

    fn node(&mut self, id: NodeId) -> &'p Node {
        &self.answering().answers.nodes[id as usize]
    }

    /// The type that the compiler gave for a declaration.
    pub fn answered_declaration(&mut self, symbol: SymbolId, node: NodeId) -> Result {
        self.here = self.program.location_of(symbol, Meaning::Type);
        let guide = self.guide_to_declaration(symbol, false);
        self.answered(Guided { node, guide })
    }

    pub fn answered(&mut self, guided: Guided) -> Result {
        match self.answering().made.get(&guided) {
            Some(Some(known)) => return *known,
            // Only elements and arguments can lead back here, and those may be lazy.
            Some(None) => return Ok(self.types.intern(Type::LazyAnswer(guided))),
            None => self.answering().made.insert(guided, None),
        };
        let result = self.descend(|this| this.answered_with_tags(guided));
        match result {
            Err(fault) if self.is_limit(fault) => self.answering().made.remove(&guided),
            _ => self.answering().made.insert(guided, Some(result)),
        };
        result
    }

    fn answered_with_tags(&mut self, Guided { node, guide }: Guided) -> Result {
        let (guide, taggings) = self.untagged_guide(guide);
        if taggings.iter().any(|it| it.is_unchecked()) {
            return self.retagged(TypeId::UNKNOWN, &taggings);
        }
        // With `Key = string | number`, the compiler takes `Email | Key` for `Key` itself.
        let Node { form, declared, children } = self.node(node);
        let has_absorbed = *form == Form::Union && {
            let written = self.members_of_guide(guide);
            written.len() > children.len() && written.iter().all(|it| self.guides().get(it.0) != Type::Unsolved)
        };
        let declared = declared.as_ref().filter(|_| !has_absorbed);
        let symbol = declared.and_then(|it| self.program.symbol_at(&it.place, Meaning::Type));
        let is_generic = declared.is_some_and(|it| it.is_generic);
        let id = match symbol {
            Some(symbol)
                if !self.program.settings.follow_external_imports && self.program.is_external_symbol(symbol) =>
            {
                let error = bagsakan_project::not_followed(&format!("the type `{}`", self.program.name_of(symbol)));
                return Err(self.fault(error.at(self.here.map(|it| self.program.place(it)))));
            }
            Some(symbol) if self.answering().native.contains(&symbol) => self.declared_type(symbol, Vec::new())?,
            // The declaration is the better guide, unless it takes the arguments that the given one has.
            Some(symbol) if !is_generic || !guide.is_some_and(|it| self.corresponds(node, it)) => {
                let own = self.guide_to_declaration(symbol, is_generic);
                let (own, taggings) = self.untagged_guide(own);
                let id = self.answered_members(Guided { node, guide: own }, symbol.into())?;
                self.retagged(id, &taggings)?
            }
            _ => self.answered_members(Guided { node, guide }, symbol)?,
        };
        self.retagged(id, &taggings)
    }

    /// As a union if the answer or its guide is one, and named after `symbol` or else an alias.
    fn answered_members(&mut self, guided: Guided, symbol: Option<SymbolId>) -> Result {
        let node = self.node(guided.node);
        let id = match self.members_of_guide(guided.guide) {
            members if node.form == Form::Union => self.answered_union(&node.children, &members, Self::answered)?,
            members if members.len() > 1 => self.answered_union(&[guided.node], &members, Self::answered_form)?,
            _ => self.answered_form(guided)?,
        };
        let is_generic = node.declared.as_ref().is_some_and(|it| it.is_generic);
        // `Box<Email>` and `Box<string>` are one type to the compiler, so only a guide that has no name takes its word.
        let written = guided.guide.and_then(|it| self.guides().named_by(it.0));
        let name = symbol.filter(|_| !is_generic).or_else(|| match written {
            Some((alias, arguments)) => arguments.is_empty().then_some(alias),
            None => self.answering().names.get(&guided.node).copied(),
        });
        // Any `string[]` is the same type to the compiler, whatever alias one of them has.
        if let (Some(name), Form::Object(_) | Form::Union | Form::Intersection) = (name, &node.form) {
            self.name_after_alias(id, name, &[]);
        }
        Ok(id)
    }

    /// The type of a node that is no union, without the tags at its top.
    fn answered_form(&mut self, Guided { node: id, guide }: Guided) -> Result {
        let node = self.node(id);
        // An object may be just one part of its guide, as `guide_to_part` hands on.
        let is_object = matches!(node.form, Form::Object(_));
        let guide = guide.filter(|&it| {
            (is_object && matches!(self.guides().get(it.0), Type::Intersection(_))) || self.corresponds(id, it)
        });
        let plain_parts =
            |this: &mut Self| this.try_map(&node.children, |this, &node| this.answered(Guided { node, guide: None }));
        match &node.form {
            Form::Keyword { name } => Ok(self.keyword(*name)),
            Form::String { .. } | Form::Number { .. } | Form::Bigint { .. } | Form::Boolean { .. } => {
                Ok(value_of(&node.form).map_or(TypeId::NEVER, |value| self.types.literal(value)))
            }
            Form::EnumMember { owner, name, .. } => {
                let value = node.children.first().and_then(|&it| value_of(&self.node(it).form));
                Ok(match self.program.symbol_at(owner, Meaning::Type) {
                    Some(owner) => self.types.intern(Type::EnumMember { owner, name, value }),
                    None => value.map_or(TypeId::NUMBER, |value| self.types.literal(value)),
                })
            }
            Form::UniqueSymbol { symbol } => {
                let symbol = self.unique_symbol(symbol);
                Ok(self.types.intern(Type::UniqueSymbol(symbol)))
            }
            Form::Template { texts } => {
                let holes = plain_parts(self)?;
                self.template(&texts.iter().map(String::as_str).collect::<Vec<_>>(), &holes)
            }
            Form::StringMapping { name } => {
                let operand = plain_parts(self)?[0];
                Casing::ALL.into_iter().find(|it| it.name() == name).map_or(Ok(operand), |it| self.cased(it, operand))
            }
            Form::Object(object) if object == &answers::Object::default() && node.children.is_empty() => {
                Ok(TypeId::EMPTY)
            }
            Form::Object(_) => Ok(self.types.intern(Type::Answered(Guided { node: id, guide }))),
            Form::Union => self.answered(Guided { node: id, guide: None }),
            Form::Intersection => {
                let parts = self.try_map(&node.children, |this, &node| {
                    let guide = this.guide_to_part(guide, node);
                    this.answered(Guided { node, guide })
                })?;
                self.intersection(&parts)
            }
            Form::Array { readonly } => {
                let element = self.answered_arguments(node, guide)?[0];
                Ok(self.types.array(element, *readonly))
            }
            Form::Tuple { elements, readonly } => {
                let element = |(kind, value)| Element { kind: element_kind(kind), value };
                let elements: Vec<Element> =
                    elements.iter().zip(self.answered_arguments(node, guide)?).map(element).collect();
                Ok(self.types.intern(Type::Tuple { elements: self.types.slice(&elements), readonly: *readonly }))
            }
            Form::Global { path } => {
                let arguments = self.answered_arguments(node, guide)?;
                self.global_type(path, arguments)
            }
            Form::Error => {
                let fault =
                    self.fail(Code::InvalidType, "the compiler finds an error in this type", "see what `tsc` says");
                Err(self.with_doubt(fault, Doubt::CompilerError))
            }
            Form::Endless => {
                Err(self.past_limit("this type expands without end: it is still growing past the limit of 100 levels"))
            }
            Form::Generic => Err(self.fail(
                Code::UnknowableType,
                "cannot work out a type that depends on a type parameter",
                "write the type out",
            )),
            Form::IllFormedText => Err(self.fail(
                Code::UnknowableType,
                "a text in this type has half of a surrogate pair",
                "complete the pair",
            )),
        }
    }

    /// The elements of a list or the arguments of a global. A fault in one matters only if a shape needs it.
    fn answered_arguments(&mut self, node: &'p Node, guide: Option<Guide>) -> Result<Vec<TypeId>> {
        self.try_map(node.children.iter().enumerate(), |this, (at, &node)| {
            let guided = Guided { node, guide: this.guide_to_argument(guide, at) };
            if this.has_member_with_arguments(node) {
                return Ok(this.types.intern(Type::LazyAnswer(guided)));
            }
            let result = this.answered(guided);
            this.set_aside(result)
        })
    }

    /// In `type Json = string | Json[]`, the array is a member of its own element, and a member cannot be lazy.
    fn has_member_with_arguments(&mut self, id: NodeId) -> bool {
        let node = self.node(id);
        matches!(node.form, Form::Union | Form::Intersection)
            && node.children.iter().any(|&it| {
                matches!(self.node(it).form, Form::Array { .. } | Form::Tuple { .. } | Form::Global { .. })
                    || self.has_member_with_arguments(it)
            })
    }

    fn keyword(&self, keyword: Keyword) -> TypeId {
        match keyword {
            Keyword::String => TypeId::STRING,
            Keyword::Number => TypeId::NUMBER,
            Keyword::Bigint => TypeId::BIGINT,
            Keyword::Symbol => TypeId::SYMBOL,
            Keyword::Object => TypeId::NON_PRIMITIVE,
            Keyword::Any => TypeId::ANY,
            Keyword::Unknown => TypeId::UNKNOWN,
            Keyword::Never => TypeId::NEVER,
            Keyword::Null => TypeId::NULL,
            Keyword::Void => TypeId::VOID,
            Keyword::Undefined => TypeId::UNDEFINED,
            Keyword::Missing => self.missing,
        }
    }

    fn unique_symbol(&mut self, symbol: &'p answers::UniqueSymbol) -> UniqueSymbol<'p> {
        let answers::UniqueSymbol { name, is_well_known, place, owner } = symbol;
        let symbol_at = |spot: &Option<Spot>| self.program.symbol_at(spot.as_ref()?, Meaning::Value);
        match symbol_at(place) {
            _ if *is_well_known => UniqueSymbol::WellKnown(name),
            Some(variable) => UniqueSymbol::Variable(variable),
            None => {
                UniqueSymbol::Property { owner: symbol_at(owner), name, at: self.location_or_nowhere(place.as_ref()) }
            }
        }
    }

    /// A global of the standard library, whose parameters may be fewer in the prelude than in the compiler's version.
    fn global_type(&mut self, path: &[impl AsRef<str>], mut arguments: Vec<TypeId>) -> Result {
        let mut found = Some(SymbolId::GLOBAL);
        for (at, name) in path.iter().enumerate() {
            let meaning = if at + 1 == path.len() { Meaning::Type } else { Meaning::Namespace };
            found = found.map_or(Ok(None), |it| self.lift(self.program.export(it, name.as_ref(), meaning)))?;
        }
        let Some(symbol) = found else {
            let name = path.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(".");
            return Err(self.fail(
                Code::TypeNotFound,
                format!("cannot find the global `{name}`"),
                "write the type out",
            ));
        };
        arguments.truncate(self.param_count(symbol));
        self.declared_type(symbol, arguments)
    }
}

fn value_of(form: &Form) -> Option<Value<'_>> {
    Some(match form {
        Form::String { value } => Value::String(value),
        Form::Number { value } => Value::number(value.value()),
        Form::Bigint { value } => Value::BigInt(&value.0),
        Form::Boolean { value } => Value::Boolean(*value),
        _ => return None,
    })
}

fn element_kind(kind: &answers::ElementKind) -> ElementKind {
    match kind {
        answers::ElementKind::Required => ElementKind::Required,
        answers::ElementKind::Optional => ElementKind::Optional,
        answers::ElementKind::Rest => ElementKind::Rest,
    }
}
