//! The members of answered object types.

use crate::checker::Checker;
use crate::model::{
    Guide, Guided, Index, Key, Members, Node, Property, Remade, Result, Site, Source, Tagging, Type, TypeId,
};
use bagsakan_project::answers::{self, Form, MemberKind, Origin, Spot, Visibility};
use bagsakan_project::{Classes, Code, FileId, Location, Meaning, SymbolId};
use bagsakan_syntax::{Span, Tags};

impl<'p> Checker<'p> {
    pub fn members_of_answer(&mut self, id: TypeId, Guided { node, guide }: Guided) -> Result<Members<'p>> {
        let answers::Node { form: Form::Object(object), children, .. } = self.node(node) else {
            return Ok(Members::default());
        };
        let (values, rest) = children.split_at(object.properties.len());
        let (indexes, bases) = rest.split_at(2 * object.indexes.len());
        let known = guide.and_then(|it| self.guides().members(it.0).ok()).unwrap_or_default();
        self.spend(values.len())?;

        let mut members = Members::default();
        for &node in bases {
            // A mapped type over `TypeError` has the members of `Error`, so only the guide tells the two apart.
            let base = match self.class_under_guide(id) {
                Some(class) if bases.len() == 1 => class,
                _ => self.answered(Guided { node, guide: None })?,
            };
            members.inherit(&*self.members(base)?);
            members.bases.push(base);
        }
        let mut properties = Vec::new();
        for (property, &value) in object.properties.iter().zip(values) {
            let key = self.answered_key(property, &known);
            let guide = self.guide_to_key(&known, key);
            let source = Source::Answered(Guided { node: value, guide }, property);
            let is_hidden = property.visibility != Visibility::Public;
            properties.push(Property {
                optional: property.optional,
                readonly: property.readonly,
                hidden: is_hidden.then(|| self.location_or_nowhere(property.origins.first().map(|it| &it.place))),
                is_private: property.visibility == Visibility::Private,
                is_method: property.member == MemberKind::Method,
                is_on_prototype: property.member != MemberKind::Field,
                ..Property::new(key, source)
            });
        }
        // The keys that the guide lacks are those of a base that could not be worked out, and a base's come first.
        properties.sort_by_key(|it| known.position(it.key));
        properties.into_iter().for_each(|it| members.add(self.types.arena.alloc(it)));

        for (&readonly, pair) in object.indexes.iter().zip(indexes.chunks_exact(2)) {
            let index = self.answered_index(pair[0], pair[1], &known)?;
            if members.indexes.iter().all(|it| it.key != index.key) {
                members.indexes.push(Index { readonly, ..index });
            }
        }
        for (name, is_it) in [("Callable", object.is_callable), ("Constructor", object.is_constructor)] {
            if is_it {
                let function = self.global_type(&["__prelude", name], Vec::new())?;
                members.inherit(&*self.members(function)?);
            }
        }
        members.classes = self.classes_of_answer(id, object)?;
        for &tagging in &known.tags {
            members.tags.push(self.adopted(tagging, id)?);
        }
        Ok(members)
    }

    fn answered_key(&mut self, property: &'p answers::Property, known: &Members<'p>) -> Key<'p> {
        match &property.key {
            answers::Key::Text(text) => Key::Text(text),
            answers::Key::Private(_) => {
                Key::Private(self.location_or_nowhere(property.origins.first().map(|it| &it.place)))
            }
            answers::Key::Symbol(symbol) => {
                // The compiler tells only the name of a symbol that a mapped type made a key of.
                let is_namesake = |key: &Key| matches!(key, Key::Symbol(crate::model::UniqueSymbol::Variable(it)) if self.program.name_of(*it) == symbol.name);
                let guessed =
                    known.properties.iter().map(|it| it.key).find(is_namesake).filter(|_| symbol.place.is_none());
                guessed.unwrap_or_else(|| Key::Symbol(self.unique_symbol(symbol)))
            }
        }
    }

    pub(super) fn guide_to_key(&mut self, known: &Members<'p>, key: Key<'p>) -> Option<Guide> {
        let guides = self.guides();
        let result = match (known.get(key), key) {
            (Some(property), _) => guides.type_of_property(property),
            // A mapped type over keys that could not be worked out has an index signature in their place.
            (None, Key::Text(_)) => guides.type_of_index(known.indexes.iter().find(|it| it.key == TypeId::UNSOLVED)?),
            (None, _) => return None,
        };
        self.guide_from(result)
    }

    fn answered_index(
        &mut self,
        key: answers::NodeId,
        value: answers::NodeId,
        known: &Members<'p>,
    ) -> Result<Index<'p>> {
        let own = known.indexes.iter().find(|it| it.key == TypeId::UNSOLVED || self.corresponds(key, Guide(it.key)));
        let written_key = self.answered(Guided { node: key, guide: own.and_then(|it| it.tagged_key).map(Guide) })?;
        let guide = own.and_then(|it| {
            let result = self.guides().type_of_index(it);
            self.guide_from(result)
        });
        let value = self.types.intern(Type::LazyAnswer(Guided { node: value, guide }));
        let key = self.types.plain(written_key);
        Ok(Index {
            tagged_key: (key != written_key).then_some(written_key),
            ..Index::new(key, self.slot(Source::Type(value)))
        })
    }

    /// The class of which an answered type is an instance.
    pub fn class_of_answer(&mut self, id: TypeId) -> Option<SymbolId> {
        let Type::Answered(Guided { node, .. }) = self.get(id) else { return None };
        let answers::Node { form: Form::Object(object), declared: Some(declared), .. } = self.node(node) else {
            return None;
        };
        self.program.symbol_at(&declared.place, Meaning::Type).filter(|_| object.is_class_instance)
    }

    /// The classes of which a value must be an instance.
    fn classes_of_answer(&mut self, id: TypeId, object: &'p answers::Object) -> Result<Vec<SymbolId>> {
        let hidden = object.properties.iter().find(|it| it.visibility != Visibility::Public);
        let is_demanded = object.is_class_instance && self.program.settings.classes == Classes::Instanceof;
        if (hidden.is_none() && !is_demanded) || object.is_constructor {
            return Ok(Vec::new());
        }
        let place = hidden.and_then(|it| it.origins.first()).map(|it| &it.place);
        let class = self.class_of_answer(id).or_else(|| self.program.class_around(place?));
        class.map(|it| vec![it]).ok_or_else(|| {
            self.here = place.map(|it| self.program.location_at(it)).or(self.here);
            let message = "this class is checked with `instanceof`, but has no declaration that can be imported";
            self.fail(Code::NotImportable, message, "export a class that extends it, and use that")
        })
    }

    /// The type of a property, with the tags of its guide or else of its declarations.
    pub fn answered_property(&mut self, Guided { node, guide }: Guided, property: &'p answers::Property) -> Result {
        if let Some(origin) = property.origins.first() {
            self.note_place(self.name_at(origin));
        }
        let origins = || property.origins.iter().filter(|it| !it.is_name_only);
        let mut sites = Vec::new();
        // A guide has the tags of a member already, or knows that they do not reach it.
        for origin in origins().filter(|it| guide.is_none() || it.annotation.is_none()) {
            let (file, tags) = self.tags_at(origin);
            // A member of a type may have been wrapped on its way here, so its tags apply where they fit.
            let is_generic = origin.annotation.is_some();
            sites.extend(self.tags_ride(tags, file).then_some(Site {
                tags: Node(tags),
                file,
                owner: None,
                is_generic,
                is_traced: true,
                is_on_value: false,
            }));
        }
        let guide = guide.or_else(|| origins().find_map(|it| self.guide_to_origin(it)));
        let result = self.answered(Guided { node, guide });
        if sites.is_empty() {
            return result;
        }
        let is_unchecked = sites.iter().any(|it| it.tags.get("unchecked").is_some());
        let whole = if is_unchecked { TypeId::UNKNOWN } else { result? };
        let written = if property.optional { self.not_optional(whole)? } else { whole };
        let taggings: Vec<Tagging> =
            sites.into_iter().rev().map(|site| Tagging { site, written, remade: Remade::Not }).collect();
        let tagged = self.with_new_tags(written, &taggings)?;
        if property.optional { self.optional(tagged) } else { Ok(tagged) }
    }

    /// The comment before a declaration, which may be anywhere in a file's code.
    pub fn tags_at(&mut self, Origin { place, trivia: (start, end), .. }: &Origin) -> (FileId, &'p Tags) {
        let (program, known) = (self.program, &self.answering().origin_syntax.tags);
        let file = program.file_at(&place.file);
        let read = || Box::new(Tags::in_trivia(program.file(file).text(), Span::new(*start, *end), place.offset));
        (file, known.get(&(file, place.offset)).unwrap_or_else(|| known.insert((file, place.offset), read())))
    }

    fn name_at(&self, origin: &Origin) -> Location {
        let Location { file, span } = self.program.location_at(&origin.place);
        let rest = self.program.file(file).text().get(span.start as usize..).unwrap_or_default();
        let length = rest.find(|it| !oxc_syntax::identifier::is_identifier_part(it)).unwrap_or(0);
        Location { file, span: Span::sized(span.start, length as u32) }
    }

    /// What has no declaration is told apart by its name alone.
    pub(super) fn location_or_nowhere(&self, spot: Option<&Spot>) -> Location {
        spot.map_or(Location { file: FileId::PRELUDE, span: Span::empty(0) }, |it| self.program.location_at(it))
    }
}
