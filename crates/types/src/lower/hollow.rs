//! Warns of the types that data cannot stand for without a codec.

use bagsakan_project::{Code, Diagnostic, Request};
use bagsakan_shape::{Instance, Kind, Object, Shape, ShapeId, Side, Step};

use super::Lowerer;
use super::pending::Hollow;
use crate::build::is_numeric_name;
use crate::model::{Key, Members, TypeId};

/// For a built-in that has no form in JSON.
fn of_builtin(Instance { class, .. }: &Instance) -> Option<Hollow> {
    let name = class.path.first().filter(|_| class.module.is_none())?.as_str();
    let is_misread = name == "Temporal" || name.ends_with("Array") || name.ends_with("ArrayBuffer");
    let is_wrapper = ["String", "Number", "Boolean", "BigInt", "Symbol"].contains(&name);
    (!is_wrapper).then_some(Hollow { why: "JSON has no form for it", is_misread })
}

impl<'p> Lowerer<'p> {
    /// `object` is what the shape in hand has made of `members`, beside any list or built-in that carries them.
    pub(super) fn note_if_hollow(&mut self, id: TypeId, members: &Members<'p>, object: &Object, is_carried: bool) {
        let Some(shape) = self.current.filter(|_| self.copies) else { return };
        let fields = || members.properties.iter().filter(|it| !it.optional && !it.is_builtin && !it.is_method);
        let is_added = |key: &str| key != "length" && !is_numeric_name(key);
        let is_revived = object.class.as_ref().is_some_and(|it| !it.is_sealed);
        let (why, is_misread) = match () {
            () if self.has_primitive_json(id) => ("its `toJSON` gives a primitive, but its keys are used", true),
            () if fields().any(|it| it.hidden.is_some() && !it.is_class_function()) => {
                ("it has private fields, which data does not hold", is_revived)
            }
            () if object.is_of_subclass
                || (is_carried
                    && object.properties.iter().any(|it| !it.optional && it.key.text().is_some_and(is_added))) =>
            {
                ("JSON holds only the list or built-in that it extends", false)
            }
            () => return,
        };
        self.hollows.objects.insert(shape, Hollow { why, is_misread });
    }

    fn has_primitive_json(&mut self, id: TypeId) -> bool {
        // An answer has no signatures, but the declaration of its class has.
        let declared = self.checker.class_of_answer(id).map_or(Ok(id), |it| self.checker.declared_type(it, Vec::new()));
        let Ok(members) = declared.and_then(|it| self.checker.members(it)) else { return false };
        let Some(method) = members.get(Key::Text("toJSON")).filter(|it| !it.is_builtin && it.is_class_function())
        else {
            return false;
        };
        let checker = &mut self.checker;
        let calls = checker.type_of_property(method).and_then(|it| checker.members(it)).map(|it| it.calls.clone());
        let results = calls.and_then(|calls| checker.try_map(calls, |checker, it| checker.result_of(it)));
        results.is_ok_and(|results| {
            let members: Vec<_> = results.into_iter().flat_map(|it| checker.types.constituents(it)).collect();
            !members.is_empty() && members.into_iter().all(|&it| checker.primitive_under_brands(it).is_some())
        })
    }

    /// Reports each such type that a request reads or writes, once, unless a codec or a hook stands before it.
    pub(super) fn warn_of_hollows(&mut self, request: &Request, root: ShapeId) {
        let side = match request.kind {
            Kind::Serialize | Kind::Stringify => Side::Output,
            kind if kind.mode().is_some() => Side::Input,
            _ => return,
        };
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if !self.hollows.seen.insert((id, side)) {
                continue;
            }
            let shape = self.graph.shape(id);
            let hollow = match shape {
                Shape::Constrained(it) => {
                    let (codec, has_hook) = match side {
                        Side::Input => (&it.hooks.decoder, !it.hooks.before.is_empty()),
                        Side::Output => (&it.hooks.encoder, it.hooks.encode.is_some()),
                    };
                    pending.extend((!has_hook).then(|| codec.as_ref().map_or(it.inner, |it| it.data)));
                    continue;
                }
                Shape::Instance(it) if self.graph.revived(id).is_none() => of_builtin(it),
                _ => None,
            };
            match hollow.or(self.hollows.objects.get(&id).copied()) {
                Some(hollow) if hollow.is_misread || side == Side::Output => {
                    self.report_hollow(request, id, hollow, side)
                }
                _ => {
                    let skipped = |step: &Step| match (step, self.graph.object(id)) {
                        (Step::Property(key), Some(object)) if object.class.is_some() => {
                            object.properties.iter().any(|it| it.key == **key && !it.is_data())
                        }
                        _ => false,
                    };
                    pending.extend(shape.children().into_iter().filter(|(step, _)| !skipped(step)).map(|(_, it)| it));
                }
            }
        }
    }

    fn report_hollow(&mut self, request: &Request, id: ShapeId, Hollow { why, .. }: Hollow, side: Side) {
        let name = match (self.graph.shape(id), &self.graph[id].name) {
            (Shape::Instance(it), _) if it.class.module.is_none() => it.class.path.join("."),
            (_, Some(name)) => name.written.clone(),
            _ => {
                let class = self.checker.class_of_answer(self.origins[id.index()].0);
                class.map_or("this type", |it| self.checker.program.name_of(it)).to_owned()
            }
        };
        if !self.hollows.reported.insert((name.clone(), side)) {
            return;
        }
        let (verb, help) = match side {
            Side::Input => ("read", format!("`/** @decoder */ export function read(text: string): {name}`")),
            Side::Output => ("write", format!("`/** @encoder */ export function write(value: {name}): string`")),
        };
        let message = format!("`{}` cannot {verb} `{name}` whole: {why}", request.function);
        let place = self.origins[id.index()].1.map(|it| self.checker.program.place(it)).or(request.place.clone());
        let warning = Diagnostic::error(Code::NoCodec, message).warning().at(place);
        self.tag_diagnostics
            .push(warning.help(format!("teach it the type with a function in the sources, such as {help}")));
    }
}
