//! JSDoc tags: which of them ride along with a type, and what they say.

mod annotations;
mod parse;
mod spellings;
mod texts;
mod travel;

use bagsakan_project::{ConstraintTags, Declared, FileId, SymbolId};
use bagsakan_syntax::{ElementKind, Misplacement, Tags, TypeKind, TypeNode};

use self::annotations::has_annotations;
pub(crate) use self::annotations::{annotate, json_of};
pub(crate) use self::parse::{Directive, Problem, is_for_copies, parse, read, rules};
pub(crate) use self::texts::{KeyCase, delimited};
use crate::checker::Checker;
use crate::model::{Decoration, Node, Remade, Result, Site, Tagging, TypeId};

impl<'p> Site<'p> {
    pub fn of_declaration(symbol: SymbolId, declared: Declared<'p>, is_generic: bool) -> Self {
        Self {
            tags: Node(&declared.node.tags),
            file: declared.file,
            owner: Some(symbol),
            is_generic,
            is_traced: false,
            is_on_value: false,
        }
    }

    pub fn of_member(tags: &'p Tags, value: Option<&TypeNode>, file: FileId) -> Self {
        let is_generic = !tags.is_empty() && value.is_some_and(mentions_param);
        Self { tags: Node(tags), file, owner: None, is_generic, is_traced: false, is_on_value: false }
    }

    pub fn of_value(tags: &'p Tags, file: FileId) -> Self {
        Self { is_on_value: true, ..Self::of_member(tags, None, file) }
    }

    /// One comment may be read twice: with its module, and by its place.
    pub fn is_same_comment(self, other: Self) -> bool {
        let start = |site: Self| (site.file, site.tags.all().next().map(|tag| tag.span));
        start(self) == start(other)
    }
}

/// Whether the kind of value that a node stands for may depend on a type parameter.
pub(crate) fn mentions_param(node: &TypeNode) -> bool {
    match &node.kind {
        TypeKind::Param(_) | TypeKind::Infer(_) => true,
        TypeKind::Reference(reference) => reference.arguments.iter().any(mentions_param),
        TypeKind::Union(nodes) | TypeKind::Intersection(nodes) | TypeKind::Template { holes: nodes, .. } => {
            nodes.iter().any(mentions_param)
        }
        TypeKind::Indexed(pair) => pair.iter().any(mentions_param),
        TypeKind::Keyof(operand) => mentions_param(operand),
        TypeKind::Tuple(tuple) => {
            tuple.elements.iter().any(|(kind, node)| *kind == ElementKind::Variadic && mentions_param(node))
        }
        TypeKind::Mapped(mapped) => !mapped.captures.is_empty(),
        TypeKind::Conditional(conditional) => !conditional.captures.is_empty(),
        _ => false,
    }
}

impl Tagging<'_> {
    pub fn is_unchecked(&self) -> bool {
        self.site.tags.get("unchecked").is_some()
    }
}

impl<'p> Checker<'p> {
    /// Lets a declaration's tags ride along with its type. `@unchecked` also gets past a fault.
    pub fn with_tags(&mut self, result: Result, site: Site<'p>) -> Result {
        let written = match result {
            Ok(id) if self.is_annotated_primitive(id, site) => id,
            _ if !self.tags_ride(site.tags.0, site.file) => return result,
            // In a sentence it is reported, but does not cost a project that has relied on it its functions.
            Err(_)
                if site.tags.all().any(|it| {
                    it.name == "unchecked" && it.misplacement.is_none_or(|it| it == Misplacement::InSentence)
                }) =>
            {
                TypeId::UNKNOWN
            }
            other => other?,
        };
        Ok(self.types.tagged(written, Tagging { site, written, remade: Remade::Not }))
    }

    /// An alias of `string` is `string`, so only its tags can give it a shape of its own to hold what they say.
    pub fn is_annotated_primitive(&self, id: TypeId, site: Site) -> bool {
        let is_primitive = || self.types.bare(id) == TypeId::BOOLEAN || self.get(id).primitive().is_some();
        site.owner.is_some() && has_annotations(&site.tags) && is_primitive() && self.constraints_count(site.file)
    }

    pub fn tags_ride(&self, tags: &Tags, file: FileId) -> bool {
        tags.get("unchecked").is_some()
            || (!tags.is_empty() && self.constraints_count(file) && tags.all().any(|tag| parse(tag).is_some()))
    }

    pub fn constraints_count(&self, file: FileId) -> bool {
        match self.program.settings.constraint_tags {
            ConstraintTags::All => true,
            ConstraintTags::Sources => !self.program.file(file).is_installed(),
            ConstraintTags::None => false,
        }
    }

    /// The type under its outermost tags, and those tags, innermost first. An intersection has those of its parts.
    pub fn untagged(&mut self, id: TypeId) -> Result<(TypeId, Vec<Tagging<'p>>)> {
        match self.types.decoration(id) {
            Some(Decoration::Tags(inner, tagging)) => {
                let (bare, mut taggings) = self.descend(|this| this.untagged(inner))?;
                taggings.push(tagging);
                Ok((bare, taggings))
            }
            Some(Decoration::Intersection(parts)) => {
                let (mut bare, mut taggings) = (Vec::new(), Vec::new());
                for &part in parts {
                    let (inner, own) = self.untagged(part)?;
                    // An unchecked part excuses itself, not the others.
                    if !own.iter().any(Tagging::is_unchecked) {
                        bare.push(self.types.plain(inner));
                        taggings.extend(own);
                    }
                }
                Ok((self.intersection(&bare)?, taggings))
            }
            _ => Ok((id, Vec::new())),
        }
    }

    pub fn is_unchecked(&mut self, id: TypeId) -> bool {
        self.untagged(id).is_ok_and(|(_, taggings)| taggings.iter().any(Tagging::is_unchecked))
    }
}
