//! Checks tags where they are written: each must be well formed, and fit the type that it stands on.

use bagsakan_project::{Code, Diagnostic, Location};
use bagsakan_shape::{Bound, FORMATS, IntegerFormat, Rule, ValueKind};
use bagsakan_syntax::{Misplacement, Tag};

use super::Lowerer;
use crate::model::{Members, Remade, Result, Site, Tagging, TypeId};
use crate::tags::{Directive, Problem, delimited, is_for_copies, parse, read};

/// The tags and formats that version 0.1.0 let pass wherever they stood. A fault in one is only a warning, so that
/// the projects which generated then still do.
const LATER_TAGS: [&str; 5] = ["maxSize", "mimeType", "renameAll", "split", "timeZone"];
const FIRST_FORMATS: usize = 19;

fn is_error_if_faulty(site: Site, tag: &Tag) -> bool {
    let name = tag.name.as_str();
    let is_later_format = name == "format"
        && !tag.text.is_empty()
        && !tag.text.contains(char::is_whitespace)
        && !FORMATS[..FIRST_FORMATS].contains(&tag.text.as_str());
    !site.is_on_value && Tag::OURS.contains(&name) && !LATER_TAGS.contains(&name) && !is_later_format
}

fn nouns(kinds: &[ValueKind]) -> String {
    let mut nouns: Vec<String> = kinds.iter().map(|kind| format!("{kind:?}s").to_lowercase()).collect();
    nouns.dedup();
    nouns.join(" and ").replace("blobs", "files and blobs")
}

/// A tag as it should be written, in a comment of its own.
fn in_comment(name: &str, text: &str) -> String {
    format!("`/** {} */`", format!("@{name} {text}").trim_end())
}

/// The least or the most that a rule lets through, and whether that very value is let through.
fn limit_of(rule: &Rule) -> Option<(bool, f64, bool)> {
    let (bound, limit) = match rule {
        Rule::Count(count) => return Some((count.is_least, count.limit as f64, true)),
        Rule::Bound(bound, limit) => (*bound, limit.parse().ok()?),
        Rule::DateBound(bound, time, _) => (*bound, *time as f64),
        _ => return None,
    };
    let is_least = matches!(bound, Bound::Minimum | Bound::ExclusiveMinimum);
    Some((is_least, limit, matches!(bound, Bound::Minimum | Bound::Maximum)))
}

impl<'p> Lowerer<'p> {
    /// Reports a tag, once. In a package it is only a warning, as users cannot mend it.
    pub(super) fn complain(&mut self, site: Site<'p>, tag: &Tag, mut code: Code, mut message: String, help: String) {
        let (program, location) = (self.checker.program, Location { file: site.file, span: tag.span });
        if !self.faulty_tags.insert(location) {
            return;
        }
        let is_warning = |code| matches!(code, Code::UnknownFormat | Code::IgnoredDefault | Code::IgnoredTag);
        if !is_warning(code) && !is_error_if_faulty(site, tag) {
            (code, message) = (Code::IgnoredTag, format!("{message}; the tag is ignored"));
        }
        let error = Diagnostic::error(code, message).at(program.place(location));
        self.tag_diagnostics.push(match program.file(location.file).is_installed() {
            true => {
                error.warning().help("the tag is ignored; `constraintTags = \"sources\"` ignores all those of packages")
            }
            false if is_warning(code) => error.warning().help(help),
            false => error.help(help),
        });
    }

    /// Warns that a tag does less than it says. `why` follows its name.
    pub(super) fn ignore(&mut self, site: Site<'p>, tag: &Tag, why: impl AsRef<str>, help: impl Into<String>) {
        self.complain(site, tag, Code::IgnoredTag, format!("`@{}` {}", tag.name, why.as_ref()), help.into());
    }

    /// The same for each tag of a comment that demands something.
    pub(super) fn ignore_all(&mut self, site: Site<'p>, why: &str, help: &str) {
        let demands = |tag: &&Tag| match parse(tag) {
            Some(Ok(Directive::Message(..) | Directive::Default)) => false,
            Some(Ok(Directive::Rules(rules))) => !rules.is_empty(),
            other => matches!(other, Some(Ok(_))),
        };
        let counted: Vec<&Tag> = self.counted_tags(site).filter(demands).collect();
        counted.into_iter().for_each(|tag| self.ignore(site, tag, why, help));
    }

    fn counted_tags(&self, site: Site<'p>) -> impl Iterator<Item = &'p Tag> + use<'p> {
        let (count, copies) = (self.checker.constraints_count(site.file), self.copies);
        site.tags.0.all().filter(move |tag| count && (copies || !is_for_copies(&tag.name)))
    }

    /// What some tags say, without those that are reported.
    pub(super) fn directives(&mut self, taggings: &[Tagging<'p>]) -> Vec<(Tagging<'p>, &'p Tag, Directive<'p>)> {
        let mut directives = Vec::new();
        for &tagging in taggings {
            if let Remade::Lost(loss) = tagging.remade {
                let help = "put a tag that fits on the type that is made of it";
                self.ignore_all(tagging.site, &format!("is not checked where {}", loss.place()), help);
                continue;
            }
            for tag in self.counted_tags(tagging.site) {
                match parse(tag) {
                    Some(Ok(directive)) if self.fits_its_place(tagging, tag, &directive) => {
                        directives.push((tagging, tag, directive))
                    }
                    Some(Err(problem)) => self.report(tagging, tag, problem),
                    _ => {}
                }
            }
        }
        directives
    }

    fn fits_its_place(&mut self, tagging: Tagging<'p>, tag: &Tag, directive: &Directive) -> bool {
        let site = tagging.site;
        if let Directive::Rules(rules) = directive
            && matches!(&rules[..], [Rule::Pattern(pattern)] if *pattern == tag.text)
            && let Some((inner, _)) = delimited(&tag.text).filter(|(it, _)| it.contains(['\\', '[', '+', '*', '|']))
            && tag.text.starts_with('/')
        {
            let help = format!("write `@pattern {inner}`; or, if the slashes are meant, `@pattern \\{}`", tag.text);
            self.ignore(site, tag, "takes no delimiters, so the text must hold these slashes too", help);
        }
        // A type that cannot be worked out is reported as that.
        let Ok(Some(why)) = self.misfit(tagging, directive) else { return true };
        if site.is_traced {
            // It may well fit the key that it was written for, which this type was only made from.
            let why = "is not checked in a type that is made from this key, as it fits nothing there";
            self.ignore(site, tag, why, "if the tag is right for the key itself, it still holds wherever it fits");
        } else {
            let help = "correct the tag, move it to the type that it is meant for, or remove it";
            // Which kinds a format is for depends on its name.
            let shown = if tag.name == "format" && why.starts_with("is for") {
                format!("format {}", tag.text)
            } else {
                tag.name.to_string()
            };
            self.complain(site, tag, Code::InvalidTag, format!("`@{shown}` {why}"), help.into());
        }
        false
    }

    fn report(&mut self, tagging: Tagging<'p>, tag: &Tag, problem: Problem) {
        let (site, Tag { name, text, .. }) = (tagging.site, tag);
        match problem {
            // The authors of a package did not write for bagsakan: "Insert the @format pragma".
            Problem::Malformed(_) | Problem::UnknownFormat
                if tag.is_in_sentence && self.checker.program.file(site.file).is_installed() => {}
            Problem::Malformed(wanted) => {
                let help = "correct the tag, and put any prose before the tags".into();
                self.complain(site, tag, Code::InvalidTag, format!("`@{name}` {wanted}"), help)
            }
            Problem::UnknownFormat => {
                let names = FORMATS.into_iter().chain(IntegerFormat::ALL.map(|it| it.name)).chain(["float"]);
                let help = format!("the formats are {}", names.collect::<Vec<_>>().join(", "));
                self.complain(
                    site,
                    tag,
                    Code::UnknownFormat,
                    format!("the format `{text}` is unknown, and is not checked"),
                    help,
                )
            }
            Problem::Slip(ours) => {
                // It is another tool's tag, or prose, unless ours would make sense in its place.
                let fits =
                    matches!(read(ours, text, ""), Some(Ok(it)) if matches!(self.misfit(tagging, &it), Ok(None)));
                if fits && (self.copies || !is_for_copies(ours)) {
                    self.ignore(site, tag, "is no tag, and is ignored", format!("did you mean `@{ours}`?"));
                }
            }
            Problem::PatternFlags => {
                let help = "leave out the slashes and the flags; for `i`, write both cases, as in `[a-zA-Z]`";
                self.ignore(site, tag, "takes no flags, and is ignored", help)
            }
            Problem::Misplaced(Misplacement::InSentence) => {
                let help = "to switch the check off, put the tag on a line of its own; in prose, put it in backticks";
                self.ignore(site, tag, "does not count in the middle of a sentence", help)
            }
            Problem::Misplaced(Misplacement::InWord) => {
                self.ignore(site, tag, "does not count inside a word", "put a space before the `@`")
            }
            Problem::Misplaced(place) => {
                let why = match place {
                    Misplacement::Trailing => "does not count after the code that it is about",
                    _ => "counts only in a comment that starts with `/**`",
                };
                self.ignore(site, tag, why, format!("write {} before the key or the type", in_comment(name, text)))
            }
        }
    }

    /// Reports a comment whose bounds leave no value between them.
    pub(super) fn check_bounds(&mut self, directives: &[(Tagging<'p>, &'p Tag, Directive<'p>)]) {
        let mut limits = Vec::new();
        for (tagging, tag, directive) in directives {
            let Directive::Rules(rules) = directive else { continue };
            limits.extend(rules.iter().filter_map(|it| Some((tagging.site, *tag, it.kinds(), limit_of(it)?))));
        }
        for &(site, tag, kinds, (is_least, most, takes_most)) in &limits {
            let clash = limits.iter().find(|(own, _, own_kinds, (own_is_least, least, takes_least))| {
                let leaves_none = *least > most || (*least == most && !(takes_most && *takes_least));
                !is_least && *own_is_least && *own_kinds == kinds && own.is_same_comment(site) && leaves_none
            });
            if let Some((_, other, ..)) = clash {
                let why = format!("and `@{} {}` leave no value between them", other.name, other.text);
                self.ignore(site, tag, why, "correct one of the two");
            }
        }
    }

    /// Why a tag cannot apply where it is written.
    fn misfit(&mut self, Tagging { site, written, .. }: Tagging<'p>, directive: &Directive) -> Result<Option<String>> {
        let wanted: Vec<ValueKind> = match directive {
            Directive::Dependencies(_) | Directive::Rename(_) => {
                return Ok(site.owner.map(|_| "can stand only on a property".into()));
            }
            _ if site.is_generic || self.checker.same(written, TypeId::NEVER) => return Ok(None),
            Directive::Flags => {
                return Ok(self
                    .flags(written)?
                    .is_none()
                    .then(|| "is for numeric enums, and fits nothing in this type".into()));
            }
            Directive::Refine(_, keys) if keys.is_empty() => return Ok(None),
            Directive::Strict | Directive::RenameAll(_) | Directive::Refine(..) => vec![ValueKind::Object],
            Directive::Split(_) => vec![ValueKind::Array, ValueKind::Set],
            Directive::TimeZone(_) => vec![ValueKind::Date],
            Directive::Rules(rules) if !rules.is_empty() => rules.iter().flat_map(Rule::kinds).copied().collect(),
            _ => return Ok(None),
        };
        let rules = if let Directive::Rules(rules) = directive { &rules[..] } else { &[] };
        let kinds = self.kinds_of(written)?;
        if !wanted.iter().any(|kind| kinds.contains(kind)) {
            return Ok(Some(match (directive, rules) {
                (Directive::Refine(..), _) => "names keys after its function, and this type is no object".into(),
                (_, [Rule::Format(_)]) if kinds.contains(&ValueKind::Date) => {
                    "on a `Date` is `date` or `date-time`".into()
                }
                (_, [Rule::Bound(..)]) if kinds.contains(&ValueKind::Date) => {
                    "on a `Date` needs a date, such as 2020-01-01".into()
                }
                _ => format!("is for {}, and fits nothing in this type", nouns(&wanted)),
            }));
        }
        let (owners, keys) = match (directive, rules) {
            (_, [Rule::MultipleOf(step)])
                if kinds.contains(&ValueKind::BigInt)
                    && !kinds.contains(&ValueKind::Number)
                    && step.contains(['.', 'e']) =>
            {
                return Ok(Some("needs a whole number for a bigint".into()));
            }
            (Directive::Refine(_, keys), _) | (_, [Rule::AtLeastOne(keys)]) => (written, &keys[..]),
            (_, [Rule::UniqueItems(Some(key))]) => (self.items_of(written)?, std::slice::from_ref(key)),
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

    /// Reports the dependencies on a property that name a key which its own object lacks.
    pub(super) fn check_dependencies(&mut self, site: Site<'p>, object: &Members<'p>) {
        for tag in self.counted_tags(site) {
            if let Some(Ok(Directive::Dependencies(dependencies))) = parse(tag)
                && let Some(dependency) = dependencies.iter().find(|dependency| !object.has_key(dependency.other_key()))
            {
                let message =
                    format!("`@{}` names `{}`, which is no key of this object", tag.name, dependency.other_key());
                self.complain(site, tag, Code::InvalidTag, message, "correct the name".into());
            }
        }
    }
}
