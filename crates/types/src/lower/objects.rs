//! The shapes of object types and intersections.

use std::rc::Rc;

use bagsakan_project::{Meaning, UnknownKeys};
use bagsakan_shape::{self as shape, IndexKeys, Object, Primitive, Shape, WireProperty};

use super::classes::is_behaviour;
use super::typia::TYPIA_KEY;
use super::{Lowerer, Style};
use crate::checker::Checker;
use crate::members::Runtime;
use crate::model::{Index, Key, Members, Property, Result, Site, Source, Type, TypeId, UniqueSymbol};

impl<'p> Lowerer<'p> {
    pub(super) fn intersection(&mut self, id: TypeId, parts: &[TypeId], style: Style<'p>) -> Result<Shape> {
        let unbranded: Vec<TypeId> = parts.iter().copied().filter(|&it| !self.is_package_brand(it)).collect();
        if !unbranded.is_empty() && unbranded.len() < parts.len() {
            let rest = self.checker.intersection(&unbranded)?;
            return self.bare_shape(rest, style);
        }
        let (objects, others): (Vec<TypeId>, Vec<TypeId>) =
            parts.iter().partition(|&&part| self.checker.get(part).is_object());
        match others[..] {
            [TypeId::NON_PRIMITIVE] if self.checker.members(id)?.is_empty() => Ok(Shape::NonPrimitive),
            [] | [TypeId::NON_PRIMITIVE] => self.object(id, &objects, style),
            // The object parts of a primitive are brands, which exist only for the compiler.
            [only] => self.leaf(only),
            _ => Ok(Shape::All(self.shapes_of(&others))),
        }
    }

    /// Whether a part of an intersection has nothing but keys that are symbols of a package, as Zod's `$brand<'Id'>` has.
    ///
    /// The package exports the symbol so that declarations can name it. No value has the key.
    fn is_package_brand(&mut self, part: TypeId) -> bool {
        let Some(Ok(members)) = self.checker.get(part).is_object().then(|| self.checker.members(part)) else {
            return false;
        };
        let (checker, program) = (&self.checker, self.checker.program);
        // A symbol that cannot be imported is a brand wherever it stands, and `property` leaves it out.
        let is_brand = |property: &&Property| {
            matches!(property.key, Key::Symbol(key @ UniqueSymbol::Variable(symbol))
                if program.declarations(symbol).iter().all(|it| program.file(it.file).is_installed())
                    && checker.symbol_binding(key).is_some())
        };
        let has_only_keys = !members.properties.is_empty() && members.indexes.is_empty() && !members.is_callable();
        has_only_keys && members.properties.iter().all(is_brand)
    }

    /// A value must fit each of `parts`, which together are the type `id`.
    pub(super) fn object(&mut self, id: TypeId, parts: &[TypeId], style: Style<'p>) -> Result<Shape> {
        let is_builtin = match self.checker.runtime_of_type(id) {
            Some(Runtime::Instance { .. } | Runtime::Date | Runtime::Map | Runtime::Set) => !self.has_added_data(id)?,
            other => other.is_some(),
        };
        if is_builtin || self.checker.get(id).is_list() {
            return self.carrier(id);
        }
        if self.checker.is_generic_object(id)? {
            return self.leaf(id);
        }
        if let Some(primitive) = self.checker.mapped_primitive(id)? {
            return self.bare_shape(primitive, style);
        }
        let whole = self.checker.listed_members(id)?;
        match self.mapped_builtin(id, &whole, style)? {
            Some(builtin) => Ok(builtin),
            None => self.object_by_members(id, parts, whole, style),
        }
    }

    pub(super) fn object_by_members(
        &mut self,
        id: TypeId,
        parts: &[TypeId],
        whole: Rc<Members<'p>>,
        style: Style<'p>,
    ) -> Result<Shape> {
        let is_exact = style.is_strict || self.checker.program.settings.unknown_keys == UnknownKeys::Reject;
        let mut carriers = if is_exact || self.copies || self.has_lists_for_items(&whole.carriers)? {
            self.merged_carriers(&whole.carriers)?
        } else {
            whole.carriers.clone()
        };
        let array = if carriers.is_empty() { self.as_array(id, &whole)? } else { self.array_among(parts, &whole)? };
        carriers.extend(array);
        let array_members = array.map(|array| self.checker.members(array)).transpose()?;
        let is_of_array = |it: &Property<'p>| {
            it.key != Key::Text("length") && array_members.as_ref().is_some_and(|members| members.get(it.key).is_some())
        };
        carriers.retain(|&it| self.checker.runtime_of_type(it) != Some(Runtime::Present));
        let is_addition = whole.is_callable() || !carriers.is_empty();
        let subclass = if self.copies && !carriers.is_empty() { self.first_class(id)? } else { None };
        let mut object = Object {
            properties: Vec::new(),
            indexes: Vec::new(),
            exact: is_exact && !is_addition,
            is_addition,
            is_dictionary: false,
            class: if self.copies && !is_addition { self.class_to_revive(id, &whole)?.map(Box::new) } else { None },
            is_of_subclass: subclass.is_some(),
            subclass: subclass.and_then(|it| self.checker.binding(it, Meaning::Value, None)),
        };
        self.check_redeclared(&whole)?;
        if whole.properties.iter().all(|it| it.is_builtin)
            && whole.indexes.is_empty()
            && !is_addition
            && whole.classes.is_empty()
        {
            if self.has_stand_in(parts)? {
                return Ok(Shape::NonPrimitive);
            }
            return Ok(if is_exact { self.present_without_keys(object) } else { Shape::Present });
        }

        let mut each =
            if parts.len() > 1 { self.checker.members_of_parts(parts, id)? } else { vec![Rc::clone(&whole)] };
        if array.is_some() {
            // The check of the array's items stands for the number signatures, for the named positions too.
            each.iter_mut().for_each(|part| *part = Rc::new(part.without_index(TypeId::NUMBER)));
        }
        object.properties.reserve(whole.properties.len());
        for &property in whole.properties.iter().filter(|it| !it.is_builtin && it.key != TYPIA_KEY) {
            // The prototype of a class is typed as an instance, and is none.
            if property.key == Key::Text("prototype") && !whole.constructs.is_empty() {
                continue;
            }
            // An array vouches for its own members, unless a mapped type has ruled them out.
            if is_of_array(property) && self.checker.type_of_property(property)? != TypeId::NEVER {
                continue;
            }
            if self.is_vouched_for(property, &carriers)? {
                continue;
            }
            if let Source::Written { node, env, tags, .. } = property.value.source {
                self.checker.note_place(env.at(node.span));
                if self.checker.tags_ride(tags, env.file) {
                    self.check_dependencies(Site::of_member(tags, Some(node), env.file), &whole);
                }
            }
            let mut lowered =
                self.property(property, &whole, (parts, &each), Style { is_strict: object.exact, ..style })?;
            if let Some(wire) = lowered.as_mut().and_then(|it| it.wire.as_mut()) {
                wire.is_skipped |= object.class.is_some() && is_behaviour(property);
            }
            object.properties.extend(lowered);
        }
        if self.copies {
            self.check_renames(&object.properties);
        }
        let indexes: Vec<Index> = whole
            .indexes
            .iter()
            .filter(|it| !it.is_builtin && (array.is_none() || it.key != TypeId::NUMBER))
            .copied()
            .collect();
        for index in &indexes {
            let Some(signature) = self.index_signature(index, &indexes, &each)? else { continue };
            // The compiler lets any object pass for `Record<string, any>`.
            object.is_dictionary |= matches!(signature.keys, IndexKeys::String | IndexKeys::Matching(_))
                && self.checker.type_of_index(index) != Ok(TypeId::ANY);
            object.indexes.push(signature);
        }

        let takes_empty = object.exact && object.properties.iter().all(|it| it.optional);
        object.is_dictionary = (object.is_dictionary || takes_empty) && !is_addition && whole.classes.is_empty();

        self.note_if_hollow(id, &whole, &object, !carriers.is_empty());

        let mut shapes = Vec::new();
        for &carrier in &carriers {
            shapes.push(self.carrier(carrier)?);
        }
        shapes.extend(whole.is_callable().then_some(Shape::Primitive(Primitive::Function)));
        for &class in &whole.classes {
            if !self.is_part_of_brand(class, &whole) {
                shapes.push(self.class(class)?);
            }
        }
        if shapes.is_empty()
            || object.exact
            || object.class.is_some()
            || object.is_of_subclass
            || !object.properties.is_empty()
            || !object.indexes.is_empty()
        {
            shapes.push(Shape::Object(object));
        }
        Ok(match <[Shape; 1]>::try_from(shapes) {
            Ok([only]) => only,
            Err(shapes) => Shape::All(shapes.into_iter().map(|shape| self.add(shape, id)).collect()),
        })
    }

    /// The type of what fits each of several types. Unlike in their intersection, `any` excuses none of the others,
    /// and a primitive does not take an object type for a brand.
    pub(super) fn all_of(&mut self, types: Vec<TypeId>) -> Result {
        let types = self.checker.try_map(types, Checker::settled)?;
        types.into_iter().filter(|&it| it != TypeId::ANY).try_fold(TypeId::UNKNOWN, |all, next| {
            if all == TypeId::UNKNOWN || all == next {
                return Ok(next);
            }
            let ([primitive, rest], [next_primitive, next_rest]) =
                (self.split_by_kind(all)?, self.split_by_kind(next)?);
            let kinds = [
                self.checker.intersection(&[primitive, next_primitive])?,
                self.checker.intersection(&[rest, next_rest])?,
            ];
            self.checker.union(&kinds)
        })
    }

    /// The members of a type that a primitive may fit, and those that an object may.
    fn split_by_kind(&mut self, id: TypeId) -> Result<[TypeId; 2]> {
        let checker = &mut self.checker;
        let (mut primitives, mut objects) = (Vec::new(), Vec::new());
        for &member in checker.types.constituents(id) {
            // `void & {}` would pass for a brand.
            let member = if member == TypeId::VOID { TypeId::UNDEFINED } else { member };
            let parts = checker.parts_of(&member);
            let is_primitive = parts.iter().any(|&part| checker.get(part).primitive().is_some());
            let is_unchecked = checker.is_unchecked(member);
            let is_wrapper = matches!(checker.runtime_of_type(member), Some(Runtime::Present | Runtime::Boxed(_)));
            if is_primitive || is_unchecked || is_wrapper || checker.members(member)?.is_empty() {
                primitives.push(member);
            }
            objects.extend((!is_primitive || is_unchecked).then_some(member));
        }
        Ok([checker.union(&primitives)?, checker.union(&objects)?])
    }

    /// An exact `{}` takes what `{}` does, but of plain objects only the empty one.
    fn present_without_keys(&mut self, empty: Object) -> Shape {
        let list = self.checker.types.array(TypeId::UNKNOWN, false);
        let mut members =
            self.shapes_of(&[TypeId::STRING, TypeId::NUMBER, TypeId::BOOLEAN, TypeId::BIGINT, TypeId::SYMBOL, list]);
        members.extend(
            [Shape::Primitive(Primitive::Function), Shape::Object(empty)].map(|shape| self.add(shape, TypeId::EMPTY)),
        );
        Shape::Union(members)
    }

    fn property(
        &mut self,
        property: &Property<'p>,
        whole: &Members<'p>,
        (parts, each): (&[TypeId], &[Rc<Members<'p>>]),
        style: Style<'p>,
    ) -> Result<Option<shape::Property>> {
        if property.hidden.is_some() {
            self.check_hidden(property);
        }
        let key = match property.key {
            Key::Text(text) => shape::Key::Text(text.to_owned()),
            Key::Private(_) => return Ok(None),
            Key::Symbol(symbol) => match self.checker.symbol_binding(symbol) {
                Some(binding) => shape::Key::Symbol(binding),
                // A key that cannot be named outside its module is a brand.
                None => return Ok(None),
            },
        };
        // A hidden member is not checked, but it is no unknown key either.
        if property.hidden.is_some() {
            return Ok(style.is_strict.then(|| shape::Property {
                key,
                optional: true,
                shape: self.shape_of(Ok(TypeId::UNKNOWN)),
                may_inherit: false,
                dependencies: Vec::new(),
                wire: Some(Box::new(WireProperty { is_skipped: true, ..WireProperty::default() })),
            }));
        }
        let value = self
            .value_of(property, each)
            .and_then(|it| self.with_own_this(it, property.key, parts, each))
            .and_then(|it| self.checker.settled(it));
        let dependencies = value.map_or(Ok(Vec::new()), |value| self.dependencies(property.key, value, whole))?;
        let shape = self.shape_of(value);
        let wire =
            value.ok().filter(|_| self.copies).map(|it| self.wire_property(property, it, shape, style)).transpose()?;
        Ok(Some(shape::Property {
            key,
            optional: property.optional,
            shape,
            wire: wire.map(Box::new),
            may_inherit: property.is_on_prototype && !property.optional,
            dependencies,
        }))
    }

    /// `value` has the whole intersection for `this`. A value must also fit each part by itself, which is stricter
    /// for `keyof this`.
    fn with_own_this(&mut self, mut value: TypeId, key: Key<'p>, parts: &[TypeId], each: &[Rc<Members<'p>>]) -> Result {
        for (&part, members) in parts.iter().zip(each).filter(|_| parts.len() > 1) {
            if let Some(Source::Written { node, env, .. }) = members.get(key).map(|it| it.value.source)
                && matches!(self.checker.get(part), Type::Named { .. })
                && self.checker.declared_type_of(node, env.file).is_ok_and(|it| self.checker.types.has_params(it))
                && let Some(own) = self.checker.members(part)?.get(key)
                && let own = self.checker.present_type(own)?
                && members.get(key).map(|it| self.checker.present_type(it)).transpose()? != Some(own)
                && self.checker.members(own).is_ok_and(|it| !it.is_callable())
                && self.checker.is_assignable(value, own) != Ok(true)
            {
                value = self.all_of(vec![value, own])?;
            }
        }
        Ok(value)
    }

    /// A key that is present must fit each part that names it, and each index signature that covers it.
    fn value_of(&mut self, property: &Property<'p>, parts: &[Rc<Members<'p>>]) -> Result {
        if matches!(parts, [only] if only.indexes.is_empty()) {
            return self.checker.present_type(property);
        }
        let named = parts.iter().filter_map(|part| part.get(property.key));
        let own = self.checker.try_map(named, |checker, it| checker.present_type(it))?;
        let mut value = self.all_of(own)?;
        for index in parts.iter().flat_map(|part| &part.indexes).filter(|it| !it.is_builtin) {
            // At run time a key is a string, however it was written.
            let key = if let Key::Text(text) = property.key {
                self.checker.types.string(text)
            } else {
                self.checker.key_type(property)
            };
            if self.checker.index_covers(index.key, key)? {
                let bound = self.checker.type_of_index(index)?;
                // Tags do not show in assignability.
                if self.checker.types.plain(bound) != bound || !self.checker.is_assignable(value, bound)? {
                    value = self.all_of(vec![value, bound])?;
                }
            }
        }
        Ok(value)
    }
}
