//! The functions tagged `@decoder` and `@encoder`, which teach the whole project the data of a type.

use std::rc::Rc;

use bagsakan_project::{Code, Diagnostic, FileId, Location, Meaning, SymbolId};
use bagsakan_shape::{Binding, Codec, Constrained, Hooks, Messages, Shape};
use bagsakan_syntax::{Declaration, DeclarationKind};

use super::pending::{DeclaredCodec, Direction};
use super::{Lowerer, Style};
use crate::model::{Result, Signature, Site, Type, TypeId};

/// Why a tagged function is no codec, and what to do about it.
type Objection = (&'static str, &'static str);

const NO_FUNCTION: Objection =
    ("is not on a function with one signature", "put it before an exported function that takes one value");

impl<'p> Lowerer<'p> {
    /// The shape of a type that has a codec: the type's own, with the functions and their data around it.
    pub(super) fn coded(&mut self, id: TypeId, style: Style<'p>) -> Result<Option<Shape>> {
        if !self.copies || style.is_coded || self.declared_codecs().is_empty() {
            return Ok(None);
        }
        let (decoder, encoder) = (self.codec(id, Direction::Decoder)?, self.codec(id, Direction::Encoder)?);
        if decoder.is_none() && encoder.is_none() {
            return Ok(None);
        }
        Ok(Some(Shape::Constrained(Box::new(Constrained {
            inner: self.variant_of(id, Style { is_coded: true, ..style }, true),
            kinds: self.kinds_of(id)?,
            rules: Vec::new(),
            refinements: Vec::new(),
            messages: Messages::default(),
            hooks: Hooks { decoder, encoder, ..Hooks::default() },
        }))))
    }

    pub(super) fn has_codec(&mut self, id: TypeId) -> Result<bool> {
        Ok(self.codec_and_data(id, Direction::Decoder)?.is_some()
            || self.codec_and_data(id, Direction::Encoder)?.is_some())
    }

    fn codec(&mut self, id: TypeId, direction: Direction) -> Result<Option<Codec>> {
        let codecs = self.declared_codecs();
        let Some((at, data)) = self.codec_and_data(id, direction)? else { return Ok(None) };
        let declared = &codecs[at];
        if self.leads_back(data, id, codecs.len())? {
            let why = "is ignored, as its data is this same type again, by itself or through other codecs";
            self.ignore(declared.site, declared.tag, why, "use data that JSON can hold, such as a string");
            return Ok(None);
        }
        let class = self.checker.class_of(id).or_else(|| self.checker.class_of_answer(id));
        // Its methods show an instance better than `instanceof` does: some packages declare a class that they lack.
        let has_methods = self.checker.members(id)?.properties.iter().any(|it| it.is_method && !it.optional);
        let class = class.filter(|_| direction == Direction::Decoder && !has_methods);
        let name = self.declaration_of_type(id).map(|it| self.checker.program.name_of(it).to_owned());
        let name = name.or_else(|| Some(self.checker.type_name(id)?.written));
        let data = self.shape_of(Ok(data));
        Ok(Some(Codec {
            function: declared.function.clone(),
            data,
            type_name: name.unwrap_or_else(|| if id == TypeId::BIGINT { "bigint" } else { "value" }.into()),
            class: class.and_then(|it| self.checker.binding(it, Meaning::Value, None)),
        }))
    }

    /// The position of a type's codec, and the type of its data.
    fn codec_and_data(&mut self, id: TypeId, direction: Direction) -> Result<Option<(usize, TypeId)>> {
        let (codecs, mut found) = (self.declared_codecs(), None);
        for (at, codec) in codecs.iter().enumerate().filter(|(_, it)| it.direction == direction) {
            let Some(signature) = self.signature_for(codec, id)? else { continue };
            if let Some((first, _)) = found {
                self.report_rivals(&codecs[first], codec);
                continue;
            }
            let [_, data] = self.target_and_data(signature, direction)?;
            // A value that is ready made passes as it is, and is no data.
            let mut members = self.checker.types.constituents(data).to_vec();
            members.retain(|&it| !self.checker.same(it, id));
            let is_whole = members.len() == self.checker.types.constituents(data).len();
            found = Some((at, if is_whole { data } else { self.checker.union(&members)? }));
        }
        Ok(found)
    }

    /// Whether reading or writing `data` comes to the type `id` again with no object or list in between.
    fn leads_back(&mut self, data: TypeId, id: TypeId, steps: usize) -> Result<bool> {
        if data == TypeId::NEVER || self.checker.same(data, id) || steps == 0 {
            return Ok(true);
        }
        for &member in [&[data], self.checker.types.constituents(data)].concat().iter() {
            for direction in Direction::ALL {
                if let Some((_, next)) = self.codec_and_data(self.checker.types.plain(member), direction)?
                    && self.leads_back(next, id, steps - 1)?
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// A codec's signature with the arguments for the type `id`, if it is for that type.
    fn signature_for(&mut self, codec: &DeclaredCodec<'p>, id: TypeId) -> Result<Option<Signature<'p>>> {
        let (signature, target) = (codec.signature, codec.target);
        if self.checker.same(target, id) {
            return Ok(Some(signature));
        }
        let Some(symbol) = self.declaration_of_type(id) else { return Ok(None) };
        let members = self.checker.types.constituents(target);
        if !members.iter().all(|&it| self.declaration_of_type(it) == Some(symbol)) {
            return Ok(None);
        }
        let checker = &mut self.checker;
        if !signature.params.is_empty() {
            let arguments = checker.infer_for_pattern(signature.params, signature.env, Some((id, target)))?;
            return Ok(Some(checker.instantiate_signature(signature, &arguments)));
        }
        // The arguments of a class often say what is known of it, as in Luxon's `DateTime<true>`.
        let (is_wider, is_narrower) = (checker.is_assignable(id, target)?, checker.is_assignable(target, id)?);
        let fits = match checker.get(id) {
            Type::Answered(_) => true,
            _ if checker.class_of(id).is_some() => is_wider || is_narrower,
            _ => is_wider && is_narrower,
        };
        Ok(fits.then_some(signature))
    }

    /// The class, interface or alias that an object type is an instance of.
    fn declaration_of_type(&mut self, id: TypeId) -> Option<SymbolId> {
        match self.checker.get(id) {
            Type::Named { symbol, .. } => Some(symbol),
            Type::Answered(_) => self.checker.class_of_answer(id).or_else(|| Some(self.checker.named_by(id)?.0)),
            _ => self.checker.types.alias(id).map(|it| it.symbol).filter(|&it| !self.checker.program.is_global(it)),
        }
    }

    fn target_and_data(&mut self, signature: Signature<'p>, direction: Direction) -> Result<[TypeId; 2]> {
        let checker = &mut self.checker;
        let parameters = checker.parameters_of(signature)?;
        let (taken, given) = (checker.parameter_at(&parameters, 0)?, checker.result_of(signature)?);
        let taken = taken.unwrap_or(TypeId::NEVER);
        let [target, data] = if direction == Direction::Decoder { [given, taken] } else { [taken, given] };
        let target = checker.without(target, Type::is_nullish)?;
        Ok([checker.types.plain(target), data])
    }

    fn declared_codecs(&mut self) -> Rc<[DeclaredCodec<'p>]> {
        if self.codecs.is_none() {
            let (program, here, mut codecs) = (self.checker.program, self.checker.here, Vec::new());
            let may_have_one = |text: &str| text.contains("@decoder") || text.contains("@encoder");
            for (file, _) in program.sources().filter(|(_, it)| may_have_one(it.text())).collect::<Vec<_>>() {
                match program.module(file) {
                    Ok(module) => module.declarations.iter().for_each(|it| self.declare_codecs(file, it, &mut codecs)),
                    Err(error) => self.tag_diagnostics.push(error.warning()),
                }
            }
            (self.checker.here, self.codecs) = (here, Some(codecs.into()));
        }
        self.codecs.clone().unwrap_or_default()
    }

    fn declare_codecs(&mut self, file: FileId, declaration: &'p Declaration, codecs: &mut Vec<DeclaredCodec<'p>>) {
        let members = if let DeclarationKind::Class(it) = &declaration.kind {
            [&it.statics[..], &it.instance.members]
        } else {
            [&[][..]; 2]
        };
        let comments = members.into_iter().flatten().map(|it| &it.tags).chain([&declaration.tags]);
        for (site, direction) in comments.flat_map(|tags| Direction::ALL.map(|it| (Site::of_value(tags, file), it))) {
            let Some(tag) = site.tags.0.all().find(|it| it.name == direction.tag()) else { continue };
            let read = match tag.misplacement {
                Some(_) => Err(("counts only in a comment that starts with `/**`", "put one before the function")),
                None if !std::ptr::eq(site.tags.0, &declaration.tags) => Err(NO_FUNCTION),
                None => self.read_codec(file, declaration, direction),
            };
            match read {
                Ok((function, signature, target)) => {
                    let codec = DeclaredCodec { direction, function, signature, target, site, tag };
                    match codecs.iter().find(|it| it.direction == direction && self.checker.same(it.target, target)) {
                        Some(first) => self.report_rivals(first, &codec),
                        None => codecs.push(codec),
                    }
                }
                Err((why, help)) => self.ignore(site, tag, format!("{why}, and is ignored"), help),
            }
        }
    }

    fn read_codec(
        &mut self,
        file: FileId,
        declaration: &'p Declaration,
        direction: Direction,
    ) -> std::result::Result<(Binding, Signature<'p>, TypeId), Objection> {
        const UNKNOWN: Objection =
            ("is on a function whose types cannot be worked out", "write the types of its parameter and its result");
        let checker = &mut self.checker;
        let symbol = checker.program.lookup(file, declaration.scope, &declaration.name, Meaning::Value);
        let symbol = symbol.ok().flatten().ok_or(NO_FUNCTION)?;
        let members = checker.value_of_symbol(symbol, None).and_then(|it| checker.members(it.id)).or(Err(UNKNOWN))?;
        let [signature] = members.calls[..] else { return Err(NO_FUNCTION) };
        let function = checker
            .binding(symbol, Meaning::Value, None)
            .ok_or(("is on a function that cannot be imported", "export it"))?;
        let [target, _] = self.target_and_data(signature, direction).or(Err(UNKNOWN))?;
        if self.is_async(signature) {
            return Err((
                "is on a function that returns a promise",
                "do what takes waiting before or after the parsing",
            ));
        }
        let is_everywhere = matches!(
            self.checker.types.bare(target),
            TypeId::STRING | TypeId::NUMBER | TypeId::BOOLEAN | TypeId::NEVER | TypeId::VOID
        ) || self.checker.get(target).is_top()
            || self.checker.get(target).is_type_parameter();
        if is_everywhere {
            let help =
                "a decoder returns the type that it is for, and an encoder takes it; give a string or a number a brand";
            return Err(("is for no type of its own", help));
        }
        Ok((function, signature, target))
    }

    fn report_rivals(&mut self, first: &DeclaredCodec<'p>, second: &DeclaredCodec<'p>) {
        let program = self.checker.program;
        let [one, other] = [first, second].map(|it| Location { file: it.site.file, span: it.tag.span });
        if self.faulty_tags.insert(other) {
            let name =
                self.checker.type_name(first.target).map_or("one type".to_owned(), |it| format!("`{}`", it.written));
            let error = Diagnostic::error(
                Code::InvalidTag,
                format!("two functions are tagged `@{}` for {name}", first.tag.name),
            );
            let error = error.at(program.place(other)).related("this is the other", program.place(one));
            self.tag_diagnostics
                .push(error.help("keep one; for a single key, `@before` and `@encode` do the same job"));
        }
    }
}
