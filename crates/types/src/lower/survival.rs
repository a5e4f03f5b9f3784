//! Whether a tag still holds in a type that was made from the one that it stands on. One that does not is reported.

use bagsakan_shape::Rule;
use bagsakan_syntax::Tag;

use super::Lowerer;
use crate::model::{Key, Members, Property, Remade, Result, Site, Source, Tagging, TypeId};
use crate::tags::Directive;

const REPEAT: &str = "put a tag that fits on the type that is made, or set ignored-tag = \"off\" under [warnings]";

impl<'p> Lowerer<'p> {
    /// `made` is what has become of the type that the tag was written on.
    pub(super) fn survives(
        &mut self,
        tagging: Tagging<'p>,
        tag: &Tag,
        directive: &Directive,
        made: TypeId,
    ) -> Result<bool> {
        let keys = match directive {
            _ if tagging.remade == Remade::Not => return Ok(true),
            Directive::Refine(_, keys) => &keys[..],
            Directive::Rules(rules) if let [Rule::AtLeastOne(keys)] = &rules[..] => keys,
            _ => &[],
        };
        let members = self.checker.members(made)?;
        let gone: Vec<&String> = keys.iter().filter(|key| !members.has_key(key)).collect();
        if let (Some(key), Remade::Picked) = (gone.first(), tagging.remade) {
            // With all its keys gone, a rule has nothing left to speak of.
            if gone.len() < keys.len() {
                self.report_lost_key(tagging, tag, key);
            }
            return Ok(false);
        }
        // Where the function's own types cannot be worked out, the tag is reported and the request still generates.
        let holds = self.checker.still_holds(tagging, directive, made)?
            || match directive {
                Directive::Refine(name, keys) if keys.is_empty() => {
                    self.function_takes(tagging, tag, name, made).unwrap_or(false)
                }
                Directive::Refine(_, keys) => self.keeps_values(tagging.written, &members, keys).unwrap_or(false),
                _ => false,
            };
        if !holds {
            let help = match directive {
                Directive::Refine(name, keys) if keys.is_empty() => {
                    format!("name the keys that the function reads, as in `@refine {name} key other`; or {REPEAT}")
                }
                _ => REPEAT.to_owned(),
            };
            let result =
                self.checker.type_name(made).map_or("a type".to_owned(), |it| format!("`{}`, a type", it.written));
            self.ignore(
                tagging.site,
                tag,
                format!("is not checked in {result} that is made from this one and differs from it"),
                help,
            );
        }
        Ok(holds)
    }

    pub(super) fn report_lost_key(&mut self, tagging: Tagging<'p>, tag: &Tag, key: &str) {
        let why = format!("is not checked in a type that is made from this one and lacks the key `{key}`");
        self.ignore(tagging.site, tag, why, format!("keep that key there; or {REPEAT}"));
    }

    /// Whether all that a function's parameter names is still there, and of its type.
    fn function_takes(&mut self, tagging: Tagging<'p>, tag: &Tag, name: &str, made: TypeId) -> Result<bool> {
        let Some((_, Some(calls))) = self.function_of(tagging, tag, name) else { return Ok(false) };
        let [only] = calls[..] else { return Ok(false) };
        let parameter = self.first_parameter(only)?;
        let (wanted, members) = (self.checker.members(parameter)?, self.checker.members(made)?);
        Ok(!wanted.properties.is_empty()
            && wanted.properties.iter().all(|it| members.get(it.key).is_some())
            && self.checker.is_assignable(made, parameter)?)
    }

    /// Whether each of some keys holds what it did in `written`, where it is present.
    fn keeps_values(&mut self, written: TypeId, members: &Members<'p>, keys: &[String]) -> Result<bool> {
        self.checker.every(keys, |checker, key| {
            let (name, key) = (checker.types.string(key), Key::Text(checker.types.arena.alloc_str(key)));
            let (Some(own), Some(wanted)) = (members.get(key), checker.indexed(written, name)?) else {
                return Ok(false);
            };
            let own = checker.type_of_property(own).and_then(|it| checker.not_optional(it))?;
            checker.is_assignable(own, wanted)
        })
    }

    /// Those of some keys that were required where the tag was written, and are optional in `made`.
    pub(super) fn keys_made_optional(&mut self, tagging: Tagging<'p>, keys: &[String], made: TypeId) -> Vec<String> {
        let mut is_optional = |id: TypeId, key: &str| {
            let members = self.checker.members(id).ok()?;
            members.properties.iter().find(|it| it.key == Key::Text(key)).map(|it| it.optional)
        };
        let is_loosened =
            |key: &&String| is_optional(made, key) == Some(true) && is_optional(tagging.written, key) == Some(false);
        keys.iter().filter(|_| tagging.remade != Remade::Not).filter(is_loosened).cloned().collect()
    }

    /// Reports the tags of a base's key that an object declares anew with none of its own.
    pub(super) fn check_redeclared(&mut self, object: &Members<'p>) -> Result<()> {
        for &base in &object.bases {
            let inherited = self.checker.members(base)?;
            for &key in &object.own_keys {
                let (Some(own), Some(site)) = (object.get(key), inherited.get(key).and_then(|it| self.tagged_site(it)))
                else {
                    continue;
                };
                let Ok(value) = self.checker.present_type(own) else { continue };
                if self.checker.types.plain(value) == value
                    && !self.checker.is_literal_like(value)
                    && value != TypeId::NEVER
                {
                    let help = "repeat the tag where the key is declared anew, or put a tag of its own there";
                    self.ignore_all(
                        site,
                        "is not checked in a type that extends this one and declares the key anew",
                        help,
                    );
                }
            }
        }
        Ok(())
    }

    /// Reports the tags of a private or protected member, which is never read.
    pub(super) fn check_hidden(&mut self, property: &Property<'p>) {
        if let Some(site) = self.tagged_site(property) {
            self.ignore_all(
                site,
                "is not checked on a private or protected member",
                "put it on a public member or a getter",
            );
        }
    }

    fn tagged_site(&self, property: &Property<'p>) -> Option<Site<'p>> {
        let Source::Written { node, env, tags, .. } = property.value.source else { return None };
        self.checker.tags_ride(tags, env.file).then(|| Site::of_member(tags, Some(node), env.file))
    }
}
