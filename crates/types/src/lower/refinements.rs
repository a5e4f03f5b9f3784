//! `@refine`: finds the user's function, and what it is to be called for.

use bagsakan_project::{Code, Meaning};
use bagsakan_shape::{Refinement, ValueKind};
use bagsakan_syntax::Tag;

use super::Lowerer;
use crate::faults::Result;
use crate::model::TypeId;
use crate::signatures::Signature;
use crate::tags::Tagging;

const EVERY_DOMAIN: [TypeId; 8] = [
    TypeId::STRING,
    TypeId::NUMBER,
    TypeId::BIGINT,
    TypeId::BOOLEAN,
    TypeId::SYMBOL,
    TypeId::NULL,
    TypeId::VOID,
    TypeId::NON_PRIMITIVE,
];
const OBJECT_KINDS: [ValueKind; 5] =
    [ValueKind::Array, ValueKind::Set, ValueKind::Map, ValueKind::Date, ValueKind::Object];

impl<'p> Lowerer<'p> {
    /// The kinds of value in a type: `string`, `null`, `object` and so on.
    fn domains(&mut self, id: TypeId) -> Vec<TypeId> {
        let checker = &mut self.checker;
        let members = checker.types.constituents(checker.types.plain(id));
        if members.iter().any(|it| matches!(*it, TypeId::ANY | TypeId::UNKNOWN)) {
            return EVERY_DOMAIN.into();
        }
        let domain = |&member: &TypeId| checker.primitive_under_brands(member).unwrap_or(TypeId::NON_PRIMITIVE);
        let mut domains: Vec<TypeId> = members.iter().map(domain).collect();
        domains.sort_unstable();
        domains.dedup();
        domains
    }

    /// The kinds of value in a type that no signature's first parameter takes.
    fn spared_by(&mut self, calls: &[Signature<'p>], id: TypeId) -> Result<Vec<TypeId>> {
        let mut spared = self.domains(id);
        for &signature in calls {
            let parameter = self.first_parameter(signature)?;
            let taken = self.domains(parameter);
            let mut left = Vec::new();
            for domain in spared.into_iter().filter(|it| !taken.contains(it)) {
                left.extend((!self.checker.is_assignable(domain, parameter)?).then_some(domain));
            }
            spared = left;
        }
        Ok(spared)
    }

    fn first_parameter(&mut self, signature: Signature<'p>) -> Result {
        let signature = self.checker.base_signature(signature)?;
        let parameters = self.checker.parameters_of(signature)?;
        Ok(self.checker.parameter_at(&parameters, 0)?.unwrap_or(TypeId::UNKNOWN))
    }

    /// The kinds of object in a type that no signature takes, if some other kind is taken.
    fn objects_spared_by(&mut self, calls: &[Signature<'p>], id: TypeId) -> Result<Vec<ValueKind>> {
        let mut spared = self.kinds_of(id)?;
        spared.retain(|it| OBJECT_KINDS.contains(it));
        let count = spared.len();
        for &signature in calls {
            let parameter = self.first_parameter(signature)?;
            let mut taken = self.kinds_of(parameter)?;
            for &member in self.checker.types.constituents(id).iter().filter(|&&it| it != TypeId::ANY) {
                if count > 1 && self.checker.is_assignable(member, parameter)? {
                    taken.extend(self.kinds_of(member)?);
                }
            }
            spared.retain(|it| !taken.contains(it));
        }
        Ok(if spared.len() < count { spared } else { Vec::new() })
    }

    fn takes_nothing(&mut self, calls: &[Signature<'p>], id: TypeId) -> bool {
        self.spared_by(calls, id).is_ok_and(|spared| !spared.is_empty() && spared.len() == self.domains(id).len())
    }

    pub(super) fn refinement(&mut self, tagging: Tagging<'p>, tag: &Tag, name: &str, id: TypeId) -> Option<Refinement> {
        let (program, file) = (self.checker.program, tagging.site.file);
        let mut names = name.split('.');
        let scope = program.module(file).ok()?.scope_at(tag.span.start);
        let found = program.lookup(file, scope, names.next()?, Meaning::Value);
        let found =
            names.fold(found, |found, name| found?.map_or(Ok(None), |it| program.export(it, name, Meaning::Value)));
        let (code, message, help) = match found {
            Ok(Some(symbol)) => {
                let signatures =
                    self.checker.value_of_symbol(symbol, None).and_then(|it| Ok((it.id, self.checker.members(it.id)?)));
                // A function whose type cannot be worked out is called for everything.
                let calls =
                    signatures.ok().filter(|(id, _)| *id != TypeId::ANY).map(|(_, members)| members.calls.clone());
                let spared = calls.as_ref().and_then(|calls| self.spared_by(calls, id).ok()).unwrap_or_default();
                let fits_nothing = !tagging.site.is_generic
                    && calls.as_ref().is_some_and(|calls| self.takes_nothing(calls, tagging.written));
                match self.checker.binding(symbol, Meaning::Value, Some(name)) {
                    _ if fits_nothing => {
                        let help = "name a function that takes the value and returns true if it is valid";
                        (
                            Code::InvalidTag,
                            format!("`{name}` is not a function that takes anything in this type"),
                            help.into(),
                        )
                    }
                    Some(function) => {
                        let spared_objects =
                            calls.and_then(|it| self.objects_spared_by(&it, id).ok()).unwrap_or_default();
                        return Some(Refinement {
                            name: name.to_owned(),
                            function,
                            spared: self.shapes_of(&spared),
                            spared_objects,
                        });
                    }
                    None => (
                        Code::NotImportable,
                        format!("`{name}` is needed at run time, but cannot be imported"),
                        "export it".to_owned(),
                    ),
                }
            }
            Ok(None) => (
                Code::InvalidTag,
                format!("cannot find the function `{name}`"),
                "declare and export it in this file, or import it here".into(),
            ),
            Err(error) => (error.code, error.message, error.help.unwrap_or_default()),
        };
        self.complain(tagging, tag, code, message, help);
        None
    }
}
