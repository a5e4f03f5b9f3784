//! Checks tags where they are written: each must be well formed, and fit the type that it stands on.

use bagsakan_project::{Code, Diagnostic, Location};
use bagsakan_shape::{FORMATS, Rule, ValueKind};
use bagsakan_syntax::Tag;

use super::Lowerer;

use crate::faults::Result;
use crate::members::Members;
use crate::model::TypeId;
use crate::tags::{Directive, Problem, Remade, Site, Tagging, is_for_copies, parse};

fn nouns(kinds: &[ValueKind]) -> String {
    let nouns: Vec<String> = kinds.iter().map(|kind| format!("{kind:?}s").to_lowercase()).collect();
    nouns.join(" and ")
}

impl<'p> Lowerer<'p> {
    /// Reports a tag, once. In a package it is only a warning, as users cannot mend it.
    pub(super) fn complain(&mut self, tagging: Tagging<'p>, tag: &Tag, code: Code, message: String, help: String) {
        let (program, location) = (self.checker.program, Location { file: tagging.site.file, span: tag.span });
        if self.faulty_tags.insert(location) {
            let error = Diagnostic::error(code, message).at(program.place(location));
            self.tag_diagnostics.push(match program.file(location.file).is_installed() {
                true => error
                    .warning()
                    .help("the tag is ignored; `constraintTags = \"sources\"` ignores all those of packages"),
                false if matches!(code, Code::UnknownFormat | Code::IgnoredDefault | Code::IgnoredTag) => {
                    error.warning().help(help)
                }
                false => error.help(help),
            });
        }
    }

    /// What some tags say, without those that are reported.
    pub(super) fn directives(&mut self, taggings: &[Tagging<'p>]) -> Vec<(Tagging<'p>, &'p Tag, Directive<'p>)> {
        let mut directives = Vec::new();
        for &tagging in taggings.iter().filter(|it| self.checker.constraints_count(it.site.file)).collect::<Vec<_>>() {
            let copies = self.copies;
            let tags = tagging.site.tags.0.iter().filter(|tag| copies || !is_for_copies(tag));
            for (tag, parsed) in tags.filter_map(|tag| Some((tag, parse(tag)?))) {
                let name = &tag.name;
                let (code, message, help) = match parsed {
                    Ok(directive) => match self.misfit(tagging, &directive) {
                        // It may well fit the key that it was written for, which this type was only made from.
                        Ok(Some(_)) if tagging.site.is_traced => (
                            Code::IgnoredTag,
                            format!(
                                "`@{name}` is not checked in a type that is made from this key, as it fits nothing there"
                            ),
                            "if the tag is right for the key itself, it still holds wherever it fits".into(),
                        ),
                        Ok(Some(why)) => (
                            Code::InvalidTag,
                            format!("`@{name}` {why}"),
                            "correct the tag, move it to the type that it is meant for, or remove it".into(),
                        ),
                        // A type that cannot be worked out is reported as that.
                        _ => {
                            directives.push((tagging, tag, directive));
                            continue;
                        }
                    },
                    Err(Problem::Malformed(wanted)) => (
                        Code::InvalidTag,
                        format!("`@{name}` {wanted}"),
                        "correct the tag, and put any prose before the tags".into(),
                    ),
                    Err(Problem::UnknownFormat) => (
                        Code::UnknownFormat,
                        format!("the format `{}` is unknown, and is not checked", tag.text),
                        format!("the formats are {}", FORMATS.join(", ")),
                    ),
                };
                self.complain(tagging, tag, code, message, help);
            }
        }
        directives
    }

    /// Why a tag cannot apply where it is written.
    fn misfit(&mut self, Tagging { site, written, .. }: Tagging<'p>, directive: &Directive) -> Result<Option<String>> {
        let wanted = match directive {
            Directive::Ties(_) | Directive::Rename(_) => {
                return Ok(site.owner.map(|_| "can stand only on a property".into()));
            }
            _ if site.is_generic || self.checker.same(written, TypeId::NEVER) => return Ok(None),

            Directive::Flags => {
                return Ok(self
                    .flags(written)?
                    .is_none()
                    .then(|| "is for numeric enums, and fits nothing in this type".into()));
            }
            Directive::Strict => &[ValueKind::Object],
            Directive::Rule(rule) => rule.kinds(),
            _ => return Ok(None),
        };
        let kinds = self.kinds_of(written)?;
        if !wanted.iter().any(|kind| kinds.contains(kind)) {
            return Ok(Some(format!("is for {}, and fits nothing in this type", nouns(wanted))));
        }
        let (owners, keys) = match directive {
            Directive::Rule(Rule::MultipleOf(step))
                if kinds.contains(&ValueKind::BigInt)
                    && !kinds.contains(&ValueKind::Number)
                    && step.contains(['.', 'e']) =>
            {
                return Ok(Some("needs a whole number for a bigint".into()));
            }
            Directive::Rule(Rule::AtLeastOne(keys)) => (written, &keys[..]),
            Directive::Rule(Rule::UniqueItems(Some(key))) => (self.items_of(written)?, std::slice::from_ref(key)),
            _ => return Ok(None),
        };
        let owners = self.checker.types.constituents(self.checker.types.plain(owners));
        if owners.iter().any(|it| matches!(*it, TypeId::ANY | TypeId::UNKNOWN | TypeId::EMPTY | TypeId::NON_PRIMITIVE))
        {
            return Ok(None);
        }
        let owners = self.checker.try_map(owners, |checker, &it| checker.members(it))?;
        Ok(keys
            .iter()
            .find(|key| !owners.iter().any(|it| it.has_key(key)))
            .map(|key| format!("names `{key}`, which is no key here")))
    }

    /// The items of a type's arrays and sets.
    fn items_of(&mut self, id: TypeId) -> Result {
        self.checker.map_union(self.checker.types.plain(id), |checker, member| {
            let carrier = checker.members(member)?.carriers.first().copied().unwrap_or(member);
            match checker.get(carrier) {
                crate::model::Type::Named { arguments: &[item], .. } => checker.force(item),
                _ => Ok(checker.indexed(carrier, TypeId::NUMBER)?.unwrap_or(if member == TypeId::UNKNOWN {
                    member
                } else {
                    TypeId::NEVER
                })),
            }
        })
    }

    /// Reports the ties on a property that name a key which its own object lacks.
    pub(super) fn check_ties(&mut self, site: Site<'p>, object: &Members<'p>) {
        let tagging = Tagging { site, written: TypeId::NEVER, remade: Remade::Not };
        for (_, tag, directive) in self.directives(&[tagging]) {
            if let Directive::Ties(ties) = directive
                && let Some(tie) = ties.iter().find(|tie| !object.has_key(tie.other_key()))
            {
                let message = format!("`@{}` names `{}`, which is no key of this object", tag.name, tie.other_key());
                self.complain(tagging, tag, Code::InvalidTag, message, "correct the name".into());
            }
        }
    }
}
