//! `@refine`, `@before`, `@after` and `@encode`: finds the user's function, and what it is to be called for.

use bagsakan_project::{Code, Diagnostic, Meaning, SymbolId};
use bagsakan_shape::{Binding, Refinement, ShapeId, ValueKind};
use bagsakan_syntax::Tag;

use super::Lowerer;
use crate::members::Runtime;
use crate::model::{Result, Signature, Tagging, Type, TypeId};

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

    pub(super) fn first_parameter(&mut self, signature: Signature<'p>) -> Result {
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

    fn is_promise(&mut self, id: TypeId) -> bool {
        let id = self.checker.types.plain(id);
        matches!(self.checker.runtime_of_type(id), Some(Runtime::Instance { class: "Promise", .. }))
    }

    pub(super) fn is_async(&mut self, signature: Signature<'p>) -> bool {
        signature.node.is_some_and(|it| it.0.is_async)
            || self.checker.result_of(signature).is_ok_and(|it| self.is_promise(it))
    }

    fn may_be_promise(&mut self, Tagging { site, written, .. }: Tagging<'p>) -> bool {
        let members = self.checker.types.constituents(self.checker.types.plain(written));
        site.is_generic || members.iter().any(|&it| matches!(it, TypeId::ANY | TypeId::UNKNOWN) || self.is_promise(it))
    }

    /// The function that a tag names, and its signatures unless they cannot be worked out.
    pub(super) fn function_of(
        &mut self,
        tagging: Tagging<'p>,
        tag: &Tag,
        name: &str,
    ) -> Option<(Binding, Option<Vec<Signature<'p>>>)> {
        let (code, message, help) = match self.symbol_named(tagging, tag, name) {
            Ok(Some(symbol)) => {
                let signatures =
                    self.checker.value_of_symbol(symbol, None).and_then(|it| Ok((it.id, self.checker.members(it.id)?)));
                let calls =
                    signatures.ok().filter(|(id, _)| *id != TypeId::ANY).map(|(_, members)| members.calls.clone());
                // `@before` is given data, not a value of the type.
                let fits_nothing = calls.as_ref().is_some_and(|calls| match tag.name.as_str() {
                    "before" => calls.is_empty(),
                    _ => !tagging.site.is_generic && self.takes_nothing(calls, tagging.written),
                });
                // A hook may well mean to give a promise, where the type has one.
                let is_async =
                    calls.as_ref().is_some_and(|it| !it.is_empty() && it.iter().all(|&it| self.is_async(it)))
                        && (tag.name == "refine" || !self.may_be_promise(tagging));
                match self.checker.binding(symbol, Meaning::Value, Some(name)) {
                    _ if is_async => (
                        Code::InvalidTag,
                        format!("`{name}` returns a promise, and `@{}` does not wait for one", tag.name),
                        "name a function that is not async, and do what takes waiting after the validation".into(),
                    ),
                    _ if fits_nothing => {
                        let result =
                            if tag.name == "refine" { "true if it is valid" } else { "what stands in its place" };
                        (
                            Code::InvalidTag,
                            format!("`{name}` is not a function that takes anything in this type"),
                            format!("name a function that takes the value and returns {result}"),
                        )
                    }
                    Some(function) => return Some((function, calls)),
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
        self.complain(tagging.site, tag, code, message, help);
        None
    }

    fn symbol_named(
        &self,
        tagging: Tagging<'p>,
        tag: &Tag,
        name: &str,
    ) -> std::result::Result<Option<SymbolId>, Diagnostic> {
        let (program, file) = (self.checker.program, tagging.site.file);
        let mut names = name.split('.');
        let (Ok(module), Some(first)) = (program.module(file), names.next()) else { return Ok(None) };
        let found = program.lookup(file, module.scope_at(tag.span.start), first, Meaning::Value);
        names.fold(found, |found, name| found?.map_or(Ok(None), |it| program.export(it, name, Meaning::Value)))
    }

    pub(super) fn hook_function(&mut self, tagging: Tagging<'p>, tag: &Tag, name: &str) -> Option<Binding> {
        self.function_of(tagging, tag, name).map(|(function, _)| function)
    }

    /// A function that is called for the values of the type `id`. One whose type cannot be worked out is called for all.
    pub(super) fn refinement(&mut self, tagging: Tagging<'p>, tag: &Tag, name: &str, id: TypeId) -> Option<Refinement> {
        let (function, calls) = self.function_of(tagging, tag, name)?;
        let spared = calls.as_ref().and_then(|calls| self.spared_by(calls, id).ok()).unwrap_or_default();
        let spared_objects = calls.and_then(|it| self.objects_spared_by(&it, id).ok()).unwrap_or_default();
        Some(Refinement {
            name: name.to_owned(),
            function,
            spared: self.shapes_of(&spared),
            spared_objects,
            keys: Vec::new(),
            reads: None,
            needs: Vec::new(),
        })
    }

    pub(super) fn encoder(
        &mut self,
        tagging: Tagging<'p>,
        tag: &Tag,
        name: &str,
        id: TypeId,
    ) -> Option<(Refinement, Option<ShapeId>)> {
        let function = self.refinement(tagging, tag, name, id)?;
        let result = match self.function_of(tagging, tag, name)?.1.as_deref() {
            Some(&[only]) => self.checker.result_of(only).ok().filter(|&it| self.is_plain_data(it, 0)),
            _ => None,
        };
        Some((function, result.map(|it| self.shape_of(Ok(self.checker.types.plain(it))))))
    }

    /// Whether a type is made of primitives and lists of them, and so is sure to have a shape.
    fn is_plain_data(&mut self, id: TypeId, depth: usize) -> bool {
        let Ok(id) = self.checker.force(id) else { return false };
        self.checker.types.constituents(self.checker.types.plain(id)).iter().all(|&it| match self.checker.get(it) {
            Type::Array { element, .. } => depth < 3 && self.is_plain_data(element, depth + 1),
            other => {
                matches!(other.primitive(), Some(TypeId::STRING | TypeId::NUMBER | TypeId::BOOLEAN | TypeId::NULL))
            }
        })
    }
}
