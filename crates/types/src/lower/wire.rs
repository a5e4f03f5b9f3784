//! What the kinds that copy need to know of a property: its name in the data, its default and its documentation.

use bagsakan_project::{Code, Diagnostic, FileId, Location, Place, SymbolId};
use bagsakan_shape::{self as shape, Origin, ShapeId, TypeName, WireProperty};
use bagsakan_syntax::{DeclarationKind, Span, Tags};
use rustc_hash::FxHashMap;

use super::pending::PendingDefault;
use super::{Lowerer, Style};
use crate::model::{Key, Property, Result, Source, Tagging, TypeId};
use crate::tags::{Directive, annotate, json_of};

impl<'p> Lowerer<'p> {
    /// `shape` is that of `value`, the property's type.
    pub(super) fn wire_property(
        &mut self,
        property: &Property<'p>,
        value: TypeId,
        shape: ShapeId,
        style: Style<'p>,
    ) -> Result<WireProperty> {
        let mut wire = WireProperty { rename: self.key_in_case(property.key, style)?, ..WireProperty::default() };
        let mut default = None;
        for (tagging, tag, directive) in self.key_directives(value)? {
            match directive {
                // `User['name']` has the tags of that key, but is not that key.
                Directive::Rename(name) if self.stands_on(tagging, property.key) => wire.rename = Some(name),
                Directive::Default => match json_of(tag) {
                    Some(value) => default = Some(PendingDefault { shape, value, tagging, tag }),
                    None => self.complain(
                        tagging.site,
                        tag,
                        Code::IgnoredDefault,
                        "this `@default` is not JSON, and is ignored".into(),
                        "write it as JSON, as in `@default \"text\"`, or move the prose before the tags".into(),
                    ),
                },
                _ => {}
            }
        }
        wire.default = default.as_ref().map(|it| it.value.clone()).or_else(|| self.typia_value(value, "default"));
        wire.annotations.examples.extend(self.typia_value(value, "example"));
        self.defaults.extend(default);
        if let Some((file, tags)) = self.declaration_of(property.value.source, property.key) {
            let place = self.checker.program.place(Location { file, span: Span::empty(tags.subject()) });
            let name = place.text[place.range.start..].split([':', '?', '!', '(', '=', ';', ')', '\r', '\n']).next();
            let range = place.range.start..place.range.start + name.unwrap_or_default().trim_end().len();
            wire.description = tags.description(&place.text);
            annotate(&mut wire.annotations, tags);
            wire.declared_at = Some(Origin { path: place.path, text: place.text, range });
        }
        Ok(wire)
    }

    /// What `@renameAll` makes of a key. Of several, the last that was written on a type with the key counts.
    fn key_in_case(&mut self, key: Key<'p>, style: Style<'p>) -> Result<Option<String>> {
        let (Key::Text(text), [earlier @ .., (last, _)]) = (key, style.key_cases) else { return Ok(None) };
        let mut case = *last;
        for &(own, written) in style.key_cases.iter().filter(|_| !earlier.is_empty()) {
            if self.checker.members(written)?.get(key).is_some() {
                case = own;
            }
        }
        Ok(Some(case.spell(text)).filter(|it| it != text))
    }

    pub(super) fn stands_on(&self, tagging: Tagging<'p>, key: Key) -> bool {
        let Key::Text(key) = key else { return false };
        let place = Location { file: tagging.site.file, span: Span::empty(tagging.site.tags.subject()) };
        let place = self.checker.program.place(place);
        let written = &place.text[place.range.start..];
        match written.strip_prefix(['"', '\'']) {
            Some(quoted) => {
                quoted.strip_prefix(key).is_some_and(|rest| rest.starts_with(['"', '\'']))
                    || key.contains(['\\', '"', '\''])
            }
            // A computed key does not show its name.
            None if written.starts_with('[') => true,
            None => {
                written.strip_prefix(key).is_some_and(|it| !it.starts_with(oxc_syntax::identifier::is_identifier_part))
            }
        }
    }

    /// The comment of the member that declares a key, through any mapped types.
    fn declaration_of(&mut self, source: Source<'p>, key: Key<'p>) -> Option<(FileId, &'p Tags)> {
        match source {
            Source::Written { env, tags, .. } => (tags.subject() > 0).then_some((env.file, tags)),
            Source::Instantiated(slot, _) | Source::Reversed { from: slot, .. } => {
                self.declaration_of(slot.source, key)
            }
            Source::Union(slots) | Source::Intersection(slots) | Source::Unordered(slots) => {
                slots.iter().rev().find_map(|slot| self.declaration_of(slot.source, key))
            }
            Source::Mapped { node, env, key: original, .. } => {
                let owner = self.checker.modifiers_source(node, env).ok()??;
                let key = self.checker.key_of_type(original).unwrap_or(key);
                let property = self.checker.members(owner).ok()?.get(key)?;
                self.declaration_of(property.value.source, key)
            }
            Source::Answered(_, property) => property.origins.first().map(|it| self.checker.tags_at(it)),
            Source::Type(_) | Source::Value(_) => None,
        }
    }

    /// Gives a name what the comments on its declarations say.
    pub(super) fn document(&self, name: &mut TypeName, symbol: SymbolId) {
        let program = self.checker.program;
        for declared in program.declarations(symbol).iter().filter(|it| it.file != FileId::PRELUDE) {
            let tags = &declared.node.tags;
            // A package's utility type describes itself, and not the data that it is applied to.
            let is_utility = matches!(&declared.node.kind, DeclarationKind::Alias { params, .. } if !params.is_empty())
                && program.file(declared.file).is_installed();
            if name.description.is_none() && !is_utility {
                name.description = tags.description(program.file(declared.file).text());
            }
            annotate(&mut name.annotations, tags);
        }
    }

    /// Reports the defaults that parsing would always refuse.
    pub(super) fn check_defaults(&mut self) {
        for PendingDefault { shape, value, tagging, tag } in std::mem::take(&mut self.defaults) {
            if self.faults.is_empty() && !self.graph.may_read(shape, &value) {
                let help = "write a value that the key could have in the data".into();
                self.complain(
                    tagging.site,
                    tag,
                    Code::InvalidTag,
                    "this `@default` does not fit its type".into(),
                    help,
                );
            }
        }
    }

    /// Two properties cannot share a name in the data: serializing would lose one.
    pub(super) fn check_renames(&mut self, properties: &[shape::Property]) {
        let mut owners = FxHashMap::default();
        for property in properties.iter().filter(|it| it.is_data()) {
            if let (Some(name), shape::Key::Text(key)) = (property.wire_key(), &property.key)
                && let Some(other) = owners.insert(name, key)
            {
                let message = format!("the keys `{other}` and `{key}` are both named `{name}` in the data");
                let error = Diagnostic::error(Code::InvalidTag, message);
                let place = property.declared_at().map(|it| Place::new(&it.path, &it.text, it.range.clone()));
                self.tag_diagnostics.push(error.at(place).help("give one of them another name with `@rename`"));
            }
        }
    }
}
