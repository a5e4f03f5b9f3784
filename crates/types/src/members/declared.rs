//! The members that interfaces, classes and object types declare and inherit.

use bagsakan_project::{Classes, Declared, FileId, Meaning, SymbolId};
use bagsakan_syntax::{
    self as syntax, Accessor, Class, Declaration, DeclarationKind, ElementKind, Interface, Member, MemberKind,
    Modifiers, TypeKind, TypeNode,
};

use crate::checker::Checker;
use crate::evaluate::makes_symbol;
use crate::model::{
    Env, Index, Key, Members, Property, Result, Signature, Site, Slot, Source, Type, TypeId, UniqueSymbol,
};

pub(crate) fn interface_of(declaration: &Declaration) -> Option<&Interface> {
    match &declaration.kind {
        DeclarationKind::Interface(interface) => Some(interface),
        DeclarationKind::Class(class) => Some(&class.instance),
        _ => None,
    }
}

impl<'p> Checker<'p> {
    pub(super) fn named_members(
        &mut self,
        id: TypeId,
        symbol: SymbolId,
        arguments: &[TypeId],
        this: TypeId,
    ) -> Result<Members<'p>> {
        let (mut own, mut members) = (Members::default(), Members::default());
        let mut is_class = false;
        for (declared, interface) in self.interfaces_of(symbol) {
            let env = self
                .types
                .bind(self.bind_all(Env::of(declared.file), &interface.params, arguments), &[(interface.this, this)]);
            is_class |= matches!(declared.node.kind, DeclarationKind::Class(_));
            let class = matches!(declared.node.kind, DeclarationKind::Class(_)).then_some(symbol);
            self.add_written(&mut own, &interface.members, env, class)?;
            for node in &interface.extends {
                let base = self.base_type(node, env);
                let base = self.leniently(base)?;
                self.note_place(env.at(node.span));
                let (base, taggings) = self.untagged(base)?;
                members.tags.extend(taggings.into_iter().filter(|it| !it.is_unchecked()));
                let inherited = self.members_for(base, this)?;
                self.spend(inherited.properties.len())?;
                for other in &inherited.properties {
                    if let Some(known) = members.get(other.key)
                        && self.is_tagged(other.value.source)
                    {
                        let source = self.with_both(known.value.source, other.value.source);
                        members.add(self.types.arena.alloc(Property { value: Slot::new(source), ..*known }));
                    }
                }
                members.inherit(&inherited);
                members.bases.push(base);
                if self.get(base) == Type::Any {
                    members.indexes.push(Index::new(TypeId::STRING, self.slot(Source::Type(base))));
                }
            }
        }
        own.properties.iter().for_each(|&property| members.add(property));
        if !members.bases.is_empty() {
            members.own_keys = own.properties.iter().map(|it| it.key).collect();
        }
        members.indexes.retain(|index| own.indexes.iter().all(|it| it.key != index.key));
        members.indexes.extend(own.indexes);
        members.calls.splice(0..0, own.calls);
        members.constructs.splice(0..0, own.constructs);

        let needs_prototype = self.program.settings.classes == Classes::Instanceof
            || members.properties.iter().any(|it| it.hidden.is_some());
        if is_class && needs_prototype {
            members.classes = vec![symbol];
        }
        if self.runtime_of(symbol).is_some() {
            members.carriers = vec![id];
            members.indexes.iter_mut().for_each(|index| index.is_builtin = true);
            for property in members.properties.iter_mut().filter(|it| !self.is_added_data(it)) {
                *property = self.types.arena.alloc(Property {
                    is_builtin: true,
                    value: Slot::new(property.value.source),
                    ..**property
                });
            }
        }
        Ok(members)
    }

    /// Whether `instanceof` cannot vouch for a property of a built-in: one that the project adds, or one that holds
    /// a type argument, as the `detail` of a `CustomEvent<T>` does.
    fn is_added_data(&self, property: &Property<'p>) -> bool {
        let Source::Written { node, env, .. } = property.value.source else { return false };
        let is_argument = matches!(node.kind, TypeKind::Param(_)) && env.file != FileId::PRELUDE;
        !property.is_builtin && (is_argument || !self.program.file(env.file).is_external())
    }

    /// The type that an `extends` clause names. A class names a value there.
    pub(super) fn base_type(&mut self, node: &'p TypeNode, env: Env<'p>) -> Result {
        let TypeKind::Query(reference) = &node.kind else { return self.evaluate(node, env) };
        let at = env.at(node.span);
        let is_class = |this: &Self, symbol: SymbolId| {
            this.program.declarations(symbol).iter().any(|it| matches!(it.node.kind, DeclarationKind::Class(_)))
        };
        let class = match (self.find_entity(reference, env, Meaning::Value)?, &reference.path[..]) {
            (Some(symbol), _) if is_class(self, symbol) => Some(symbol),
            (_, [name]) => self.builtin_class(reference.scope, name, at)?,
            _ => None,
        };
        if let Some(symbol) = class {
            let arguments = self.arguments(reference, env, symbol)?;
            self.note_place(at);
            return self.declared_type(symbol, arguments);
        }
        let constructor = self.evaluate(node, env)?;
        match self.members(constructor)?.constructs[..] {
            [first, ..] if first.params.is_empty() => self.result_of(first),
            _ => Err(self.unknowable("the instances of this base class", at)),
        }
    }

    fn written_key(
        &mut self,
        key: &'p syntax::Key,
        member: &Member,
        env: Env<'p>,
    ) -> Result<(Key<'p>, Option<TypeId>)> {
        match key {
            syntax::Key::Text(text) => Ok((Key::Text(text), None)),
            syntax::Key::Private(_) => Ok((Key::Private(env.at(member.span)), None)),
            _ => {
                // `Symbol.iterator` is told by its name, whichever library or package declares it.
                if let syntax::Key::Computed(expression) = key
                    && let Some((_, path)) = expression.entity()
                    && let ["Symbol", name] = path[..]
                {
                    return Ok((Key::Symbol(UniqueSymbol::WellKnown(name)), None));
                }
                let name = self.written_key_type(key, env)?;
                let key = self
                    .key_of_type(name)
                    .ok_or_else(|| self.unknowable("a key that is computed at run time", env.at(member.span)))?;
                Ok((key, Some(name)))
            }
        }
    }

    /// `class` is the class that declares the members, if one does.
    pub(super) fn add_written(
        &mut self,
        members: &mut Members<'p>,
        written: &'p [Member],
        env: Env<'p>,
        class: Option<SymbolId>,
    ) -> Result<()> {
        self.spend(written.len())?;
        members.properties.reserve(written.len());
        members.positions.reserve(written.len());
        for member in written {
            match &member.kind {
                MemberKind::Call(signature) => members.calls.push(Signature::new(signature, env)),
                MemberKind::Construct(signature) => members.constructs.push(Signature::new(signature, env)),
                MemberKind::Index { key, value, readonly } => {
                    let keys = self.evaluate(key, env)?;
                    let value = self.slot(Source::Written { node: value, env, optional: false, tags: &member.tags });
                    for &written in self.types.constituents(keys) {
                        let key = self.index_key(written).ok_or_else(|| {
                            self.invalid("this cannot be the key of an index signature", env.at(member.span))
                        })?;
                        members.indexes.push(Index {
                            tagged_key: (self.types.plain(written) != written).then_some(written),
                            readonly: *readonly,
                            ..Index::new(key, value)
                        });
                    }
                }
                MemberKind::Property { key, modifiers, .. } | MemberKind::Method { key, modifiers, .. } => {
                    let is_numeral = matches!(key, syntax::Key::Number(_));
                    let (key, name) = match self.written_key(key, member, env) {
                        Err(_) if member.tags.get("unchecked").is_some() => continue,
                        other => other?,
                    };
                    if let Some(property) =
                        self.written_property(member, key, *modifiers, members.get(key), env, class)?
                    {
                        let hidden = modifiers.hidden.then(|| env.at(member.span));
                        let is_on_prototype = class.is_some() && (property.is_method || modifiers.accessor.is_some());
                        members.add(self.types.arena.alloc(Property {
                            name,
                            is_numeral,
                            optional: modifiers.optional,
                            hidden,
                            is_private: modifiers.private,
                            is_on_prototype,
                            ..property
                        }));
                    }
                }
            }
        }
        Ok(())
    }

    /// A member as a property, together with an earlier one of its name: an overload, or the other accessor.
    fn written_property(
        &mut self,
        member: &'p Member,
        key: Key<'p>,
        modifiers: Modifiers,
        earlier: Option<&Property<'p>>,
        env: Env<'p>,
        class: Option<SymbolId>,
    ) -> Result<Option<Property<'p>>> {
        let value = match &member.kind {
            MemberKind::Property { value, .. } => value,
            MemberKind::Method { signature, .. } => {
                let mut signatures = Vec::new();
                if let Some(earlier) = earlier.filter(|it| it.is_method) {
                    let overloads = self.type_of_property(earlier).and_then(|it| self.not_optional(it))?;
                    signatures.clone_from(&self.members(overloads)?.calls);
                }
                signatures.push(Signature { is_method: true, ..Signature::new(signature, env) });
                let function = Ok(self.types.intern(Type::Function(self.types.slice(&signatures))));
                let function = self.with_tags(function, Site::of_member(&member.tags, None, env.file))?;
                let function = if modifiers.optional { self.optional(function)? } else { function };
                return Ok(Some(Property { is_method: true, ..Property::new(key, Source::Type(function)) }));
            }
            _ => return Ok(None),
        };
        let is_unique = matches!(&value.kind, TypeKind::UniqueSymbol)
            || matches!(&value.kind, TypeKind::Inferred { value, constant: true } if makes_symbol(value));
        let written = Source::Written { node: value, env, optional: modifiers.optional, tags: &member.tags };
        let source = match (key, modifiers.accessor, earlier) {
            (Key::Text(name), ..) if is_unique => {
                let at = env.at(member.span);
                let symbol = if env.file == FileId::PRELUDE {
                    UniqueSymbol::WellKnown(name)
                } else {
                    UniqueSymbol::Property { owner: class, name, at }
                };
                Source::Type(self.types.intern(Type::UniqueSymbol(symbol)))
            }
            // The getter's type is the one that counts, unless only the setter has one.
            (_, Some(Accessor::Get), Some(setter)) if matches!(value.kind, TypeKind::Unknowable(_)) => {
                setter.value.source
            }
            (_, Some(Accessor::Set), Some(getter))
                if !matches!(
                    getter.value.source,
                    Source::Written { node: TypeNode { kind: TypeKind::Unknowable(_), .. }, .. }
                ) =>
            {
                self.with_tags_of(getter.value.source, written)
            }
            (_, None, Some(earlier)) if self.is_tagged(written) => self.with_both(earlier.value.source, written),
            (_, None, Some(_)) => return Ok(None),
            (_, Some(Accessor::Get), Some(setter)) => self.with_tags_of(written, setter.value.source),
            _ => written,
        };
        let readonly = modifiers.readonly || (modifiers.accessor == Some(Accessor::Get) && earlier.is_none());
        Ok(Some(Property { readonly, ..Property::new(key, source) }))
    }

    fn is_tagged(&self, source: Source<'p>) -> bool {
        match source {
            Source::Written { env, tags, .. } => self.tags_ride(tags, env.file),
            Source::Intersection(slots) => slots.iter().any(|it| self.is_tagged(it.source)),
            _ => false,
        }
    }

    /// Two declarations of one property, which have one type but may each have tags.
    fn with_both(&mut self, first: Source<'p>, second: Source<'p>) -> Source<'p> {
        let slots = [self.slot(first), self.slot(second)];
        Source::Intersection(self.types.slice(&slots))
    }

    /// A getter's type under its setter's tags as well.
    fn with_tags_of(&mut self, getter: Source<'p>, setter: Source<'p>) -> Source<'p> {
        match (getter, setter) {
            (Source::Written { node, env, optional, .. }, Source::Written { tags, .. }) if self.is_tagged(setter) => {
                self.with_both(getter, Source::Written { node, env, optional, tags })
            }
            _ => getter,
        }
    }

    pub(super) fn list_members(&mut self, id: TypeId, this: TypeId) -> Result<Members<'p>> {
        let (element, elements, readonly) = match self.get(id) {
            Type::Tuple { elements, readonly } => {
                let element = self.union_of_elements(elements);
                (self.set_aside(element)?, Some(elements), readonly)
            }
            Type::Array { element, readonly } => (element, None, readonly),
            _ => return Ok(Members::default()),
        };
        let mut members = Members::default();
        if let Some(elements) = elements {
            for (at, element) in elements.iter().enumerate().take_while(|(_, it)| !it.is_variable()) {
                let property =
                    Property::new(Key::Text(self.types.arena.alloc_str(&at.to_string())), Source::Type(element.value));
                members.add(self.types.arena.alloc(Property {
                    optional: element.kind == ElementKind::Optional,
                    readonly,
                    is_builtin: true,
                    ..property
                }));
            }
            let length = Property::new(Key::Text("length"), Source::Type(self.length_of(id)?));
            members.add(self.types.arena.alloc(Property { readonly, is_builtin: true, ..length }));
        }
        let array = self.global_interface(if readonly { "ReadonlyArray" } else { "Array" }, &[element])?;
        members.inherit(&*self.members_for(array, this)?);
        members.carriers = vec![id];
        Ok(members)
    }

    pub fn add_class_statics(
        &mut self,
        members: &mut Members<'p>,
        symbol: SymbolId,
        declared: Declared<'p>,
        class: &'p Class,
    ) -> Result<()> {
        let env = Env::of(declared.file);
        self.add_written(members, &class.statics, env, Some(symbol))?;
        let params = &class.instance.params;
        let prototype =
            self.types.intern(Type::Named { symbol, arguments: self.types.slice(&vec![TypeId::ANY; params.len()]) });
        members.add(
            self.types
                .arena
                .alloc(Property { is_builtin: true, ..Property::new(Key::Text("prototype"), Source::Type(prototype)) }),
        );

        let constructor = |node| Signature {
            node,
            params,
            class: Some(symbol),
            is_abstract: class.is_abstract,
            is_method: true,
            env,
            base: None,
            mixins: &[],
        };
        members.constructs = class.constructors.iter().map(|it| constructor(Some(crate::model::Node(it)))).collect();
        let base = class.instance.extends.first();
        let base_class = match base.map(|it| &it.kind) {
            Some(TypeKind::Query(reference)) => self.find_entity(reference, env, Meaning::Value)?,
            _ => None,
        };
        let mut inherited_constructors = 1;
        if let Some(base_class) = base_class {
            let base_type = self.value_of_symbol(base_class, None)?.id;
            let inherited = self.members(base_type)?;
            inherited
                .properties
                .iter()
                .filter(|it| members.get(it.key).is_none())
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|&it| members.add(it));
            inherited_constructors = inherited.constructs.len();
        }
        if class.constructors.is_empty() {
            let inherit =
                |at: usize| Signature { base: base.map(|it| (crate::model::Node(it), at)), ..constructor(None) };
            members.constructs = (0..inherited_constructors).map(inherit).collect();
        }
        Ok(())
    }
}
