//! Finds the guide to each part of an answer, and takes over its tags.

use bagsakan_project::SymbolId;
use bagsakan_project::answers::{self, Form, NodeId, Origin};
use bagsakan_syntax::Span;

use super::value_of;
use crate::checker::Checker;
use crate::model::{Decoration, Env, Guide, Guided, Key, Remade, Result, Tagging, Type, TypeId};
use crate::tags::parse;

impl<'p> Checker<'p> {
    pub(super) fn guides(&mut self) -> &mut Checker<'p> {
        &mut self.answering().guides
    }

    /// What the lenient evaluator can tell of the guide to an answered object.
    pub fn ask_guide<T>(&mut self, id: TypeId, ask: impl FnOnce(&mut Self, TypeId) -> Option<T>) -> Option<T> {
        let Type::Answered(Guided { guide: Some(Guide(guide)), .. }) = self.get(id) else { return None };
        ask(self.guides(), guide)
    }

    /// What could not be worked out is no guide, unless it has tags.
    pub(super) fn guide_from(&mut self, result: Result) -> Option<Guide> {
        let id = result.and_then(|id| self.guides().force(id)).and_then(|id| self.guides().settled(id)).ok()?;
        (![TypeId::UNSOLVED, TypeId::UNKNOWN, TypeId::ANY, TypeId::NEVER].contains(&id)).then_some(Guide(id))
    }

    /// Without `has_unknown_arguments`, a generic declaration takes its defaults.
    pub(super) fn guide_to_declaration(&mut self, symbol: SymbolId, has_unknown_arguments: bool) -> Option<Guide> {
        let count = if has_unknown_arguments { self.param_count(symbol) } else { 0 };
        let result = self.guides().declared_type(symbol, vec![TypeId::UNSOLVED; count]);
        self.guide_from(result)
    }

    /// The type that is written at a property's declaration.
    pub(super) fn guide_to_origin(&mut self, origin: &Origin) -> Option<Guide> {
        let (program, (start, end)) = (self.program, origin.annotation?);
        let file = program.file_at(&origin.place.file);
        let index = || program.module(file).map(|it| it.written_types()).unwrap_or_default();
        let kept = self.answering().written.entry(file).or_insert_with(index).get(&start).copied();
        let known = &self.answering().origin_syntax.types;
        let read = || {
            Box::new(
                program.module(file).ok().and_then(|it| it.read_type(program.file(file).text(), Span::new(start, end))),
            )
        };
        let node =
            kept.or_else(|| known.get(&(file, start)).unwrap_or_else(|| known.insert((file, start), read())).as_ref())?;
        let result = self.guides().evaluate(node, Env::of(file));
        self.guide_from(result)
    }

    pub(super) fn guide_to_argument(&mut self, guide: Option<Guide>, at: usize) -> Option<Guide> {
        let guides = self.guides();
        let argument = match guides.get(guide?.0) {
            Type::Named { arguments, .. } => *arguments.get(at)?,
            _ => guides.elements_of(guide?.0)?.get(at)?.value,
        };
        self.guide_from(Ok(argument))
    }

    /// An object in an intersection looks its keys up in the whole; a list or a built-in needs the like of itself.
    pub(super) fn guide_to_part(&mut self, whole: Option<Guide>, part: NodeId) -> Option<Guide> {
        let Guide(whole) = whole?;
        let parts = self.guides().parts_of(&whole).to_vec();
        let own = parts.into_iter().map(Guide).find(|&it| self.corresponds(part, it));
        if matches!(self.node(part).form, Form::Object(_)) { Some(Guide(whole)) } else { own }
    }

    pub(super) fn untagged_guide(&mut self, guide: Option<Guide>) -> (Option<Guide>, Vec<Tagging<'p>>) {
        match guide.map(|it| self.guides().untagged(it.0)) {
            Some(Ok((bare, taggings))) => {
                (self.guide_from(Ok(bare)), taggings.into_iter().map(|it| self.as_written_on(it, bare)).collect())
            }
            _ => (None, Vec::new()),
        }
    }

    /// A member's tags are written on a type that only the guides have. So it is they that tell whether a mapped type
    /// has left the tags true, and if so, the tags count as written on its result.
    fn as_written_on(&mut self, tagging: Tagging<'p>, made: TypeId) -> Tagging<'p> {
        let mut directives = tagging.site.tags.0.iter().filter_map(|tag| parse(tag)?.ok());
        let holds = !matches!(tagging.remade, Remade::Not | Remade::Lost(_))
            && tagging.site.owner.is_none()
            && directives.all(|it| self.guides().still_holds(tagging, &it, made) == Ok(true));
        if holds { Tagging { remade: Remade::Not, ..tagging } } else { tagging }
    }

    /// The members of a union as they were written, even those that a wider one has absorbed.
    pub(super) fn members_of_guide(&mut self, guide: Option<Guide>) -> Vec<Guide> {
        let Some(Guide(id)) = guide else { return Vec::new() };
        let types = &mut self.guides().types;
        let members =
            if let Some(Decoration::Union(written)) = types.decoration(id) { written } else { types.constituents(id) };
        members.iter().copied().map(Guide).collect()
    }

    /// Whether a guide looks like the same type as a node that is no union. An object may lack keys, and no more.
    pub(super) fn corresponds(&mut self, id: NodeId, Guide(guide): Guide) -> bool {
        let node = self.node(id);
        let data = self.guides().get(guide);
        match (&node.form, data) {
            (Form::Intersection, _) => {
                let (parts, wanted) = (self.guides().parts_of(&guide).to_vec(), &node.children);
                let is_solved = |it: &TypeId| *it != TypeId::UNSOLVED;
                data != Type::Unsolved
                    && parts
                        .into_iter()
                        .filter(is_solved)
                        .all(|it| wanted.iter().any(|&id| self.corresponds(id, Guide(it))))
            }
            (Form::Keyword { name }, _) => {
                let keyword = self.keyword(*name);
                self.guides().same(guide, keyword)
            }
            (Form::EnumMember { name, .. }, Type::EnumMember { name: own, .. }) => name == own,
            (Form::Template { texts }, Type::Template { texts: own, .. }) => texts == own,
            (Form::StringMapping { .. }, Type::Cased(..))
            | (Form::UniqueSymbol { .. }, Type::UniqueSymbol(_))
            | (Form::Array { .. }, Type::Array { .. }) => true,
            (Form::Tuple { elements, .. }, Type::Tuple { elements: own, .. }) => elements.len() == own.len(),
            (Form::Global { path }, Type::Named { symbol, .. }) => {
                path.last().is_some_and(|it| it == self.program.name_of(symbol))
            }
            (Form::Object(_), Type::Unsolved | Type::Array { .. } | Type::Tuple { .. }) => false,
            (Form::Object(object), _) if data.is_object() || matches!(data, Type::Intersection(_)) => {
                self.has_keys_of(object, &node.children, guide)
            }
            (form, Type::Literal(value)) => value_of(form) == Some(value),
            _ => false,
        }
    }

    /// Whether an object has each key of a guide, and the same literal where both have one.
    fn has_keys_of(&mut self, object: &'p answers::Object, values: &[NodeId], guide: TypeId) -> bool {
        let Ok(members) = self.guides().members(guide) else { return false };
        let mut missing =
            members.properties.iter().filter(|it| !it.is_builtin && matches!(it.key, Key::Text(_))).count();
        for (property, &value) in object.properties.iter().zip(values) {
            let answers::Key::Text(key) = &property.key else { continue };
            let Some(own) = members.get(Key::Text(key)).filter(|it| !it.is_builtin) else { continue };
            missing -= 1;
            if let Some(literal) = value_of(&self.node(value).form)
                && let Ok(own) = self.guides().type_of_property(own)
                && self.guides().get(own).value().is_some_and(|it| it != literal)
            {
                return false;
            }
        }
        // The keys of what it extends are not among an object's own.
        missing == 0 || values.len() > object.properties.len() + 2 * object.indexes.len()
    }

    /// Puts a guide's tags on a type, but for those that it has already.
    pub(super) fn retagged(&mut self, id: TypeId, taggings: &[Tagging<'p>]) -> Result {
        let adopted = self.try_map(taggings, |this, &tagging| this.adopted(tagging, id))?;
        self.with_new_tags(id, &adopted)
    }

    pub(super) fn with_new_tags(&mut self, id: TypeId, taggings: &[Tagging<'p>]) -> Result {
        if taggings.is_empty() {
            return Ok(id);
        }
        let (_, own) = self.untagged(id)?;
        let is_new = |it: &&Tagging<'p>| own.iter().all(|known| !known.site.is_same_comment(it.site));
        Ok(taggings.iter().filter(is_new).fold(id, |id, &tagging| self.types.tagged(id, tagging)))
    }

    /// A guide's tagging as one of this checker, for the type `id`.
    pub(super) fn adopted(&mut self, tagging: Tagging<'p>, id: TypeId) -> Result<Tagging<'p>> {
        let owner = tagging.site.owner;
        let answered = owner.and_then(|it| self.answering().aliased.get(&it).copied());
        let written = match (answered, owner) {
            (Some(node), _) => self.answered_members(Guided { node, guide: None }, None)?,
            _ if tagging.remade == Remade::Not => id,
            (None, Some(owner)) => {
                self.declared_type(owner, Vec::new()).map_or(TypeId::NEVER, |it| self.types.plain(it))
            }
            // Nothing is assignable to this, so a function that the tag names is never handed what it does not expect.
            (None, None) => TypeId::NEVER,
        };
        // A part of a guide may be narrower than the type that the tag was written on, and was checked against.
        let is_narrower = answered.is_none() && self.guides().types.plain(tagging.written) != TypeId::UNSOLVED && {
            let count = self.guides().types.constituents(tagging.written).len();
            count > self.types.constituents(written).len()
        };
        let site = crate::model::Site { is_generic: tagging.site.is_generic || is_narrower, ..tagging.site };
        Ok(Tagging { site, written, ..tagging })
    }
}
