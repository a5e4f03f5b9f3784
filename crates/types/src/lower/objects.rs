//! The shapes of object types and intersections.

use std::rc::Rc;

use bagsakan_project::UnknownKeys;
use bagsakan_shape::{self as shape, IndexKeys, IndexSignature, Object, Primitive, Shape};

use super::Lowerer;
use crate::faults::Result;
use crate::members::{Key, Members, Property, Source};
use crate::model::{Type, TypeId};

impl<'p> Lowerer<'p> {
    pub(super) fn intersection(&mut self, id: TypeId, parts: &[TypeId]) -> Result<Shape> {
        let (objects, others): (Vec<TypeId>, Vec<TypeId>) =
            parts.iter().partition(|&&part| self.checker.get(part).is_object());
        match others[..] {
            [TypeId::NON_PRIMITIVE] if self.checker.members(id)?.is_empty() => Ok(Shape::NonPrimitive),
            [] | [TypeId::NON_PRIMITIVE] => self.object(id, &objects),
            // The object parts of a primitive are brands, which exist only for the compiler.
            [only] => self.leaf(only),
            _ => Ok(Shape::All(self.shapes_of(&others))),
        }
    }

    /// A value must fit each of `parts`, which together are the type `id`.
    pub(super) fn object(&mut self, id: TypeId, parts: &[TypeId]) -> Result<Shape> {
        if self.checker.get(id).is_list() || self.checker.runtime_of_type(id).is_some() {
            return self.carrier(id);
        }
        if self.checker.is_pending(id)? {
            return self.leaf(id);
        }
        let whole = self.checker.members(id)?;
        let is_exact = self.checker.program.settings.unknown_keys == UnknownKeys::Reject;
        let mut carriers = self.merged_carriers(&whole.carriers)?;
        carriers.retain(|&it| self.checker.runtime_of_type(it) != Some(crate::members::Runtime::Present));
        let is_addition = whole.is_callable() || !carriers.is_empty();
        let mut object =
            Object { properties: Vec::new(), indexes: Vec::new(), exact: is_exact && !is_addition, is_addition };
        if whole.properties.iter().all(|it| it.is_builtin)
            && whole.indexes.is_empty()
            && !is_addition
            && whole.classes.is_empty()
        {
            return Ok(if is_exact { self.present_without_keys(object) } else { Shape::Present });
        }

        let each = if parts.len() > 1 { self.checker.members_of_parts(parts, id)? } else { vec![Rc::clone(&whole)] };
        object.properties.reserve(whole.properties.len());
        for &property in whole.properties.iter().filter(|it| !it.is_builtin) {
            if let Source::Written { node, env, .. } = property.value.source {
                self.checker.note_place(env.at(node.span));
            }
            object.properties.extend(self.property(property, &each, object.exact)?);
        }
        for index in whole.indexes.iter().filter(|it| !it.is_builtin) {
            let keys = match index.key {
                TypeId::SYMBOL => IndexKeys::Symbol,
                key if self.checker.is_assignable(key, TypeId::NUMBER)? => IndexKeys::Number,
                key if self.checker.is_assignable(key, TypeId::SYMBOL)? => IndexKeys::Symbol,
                TypeId::STRING => IndexKeys::String,
                key => IndexKeys::Matching(self.shape_of(Ok(key))),
            };
            let alike = each.iter().flat_map(|part| &part.indexes).filter(|it| it.key == index.key);
            let value = self
                .checker
                .try_map(alike, |checker, it| checker.type_of_index(it))
                .and_then(|types| self.all_of(types));
            object.indexes.push(IndexSignature { keys, value: self.shape_of(value) });
        }

        let mut shapes = Vec::new();
        for &carrier in &carriers {
            shapes.push(self.carrier(carrier)?);
        }
        shapes.extend(whole.is_callable().then_some(Shape::Primitive(Primitive::Function)));
        for &class in &whole.classes {
            shapes.push(self.class(class)?);
        }
        if shapes.is_empty() || object.exact || !object.properties.is_empty() || !object.indexes.is_empty() {
            shapes.push(Shape::Object(object));
        }
        Ok(match <[Shape; 1]>::try_from(shapes) {
            Ok([only]) => only,
            Err(shapes) => Shape::All(shapes.into_iter().map(|shape| self.add(shape, id)).collect()),
        })
    }

    /// `A[] & B[]` is checked as `(A & B)[]`, so that exact items know the keys of both.
    fn merged_carriers(&mut self, carriers: &[TypeId]) -> Result<Vec<TypeId>> {
        let element =
            |id: &TypeId| if let Type::Array { element, .. } = self.checker.get(*id) { Some(element) } else { None };
        let elements: Vec<TypeId> = carriers.iter().filter_map(element).collect();
        if elements.len() < 2 {
            return Ok(carriers.to_vec());
        }
        let mut merged: Vec<TypeId> = carriers.iter().copied().filter(|it| element(it).is_none()).collect();
        let elements = self.checker.try_map(elements, |checker, it| checker.force(it))?;
        let element = self.all_of(elements)?;
        merged.push(self.checker.types.array(element, false));
        Ok(merged)
    }

    /// The type of what fits each of several types. Unlike in an intersection, `any` excuses none of the others.
    fn all_of(&mut self, mut types: Vec<TypeId>) -> Result {
        types.retain(|&it| it != TypeId::ANY);
        self.checker.intersection(&types)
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
        parts: &[Rc<Members<'p>>],
        is_exact: bool,
    ) -> Result<Option<shape::Property>> {
        let key = match property.key {
            Key::Text(text) => shape::Key::Text(text.to_owned()),
            Key::Private(_) => return Ok(None),
            // A key that cannot be named outside its module is a brand, if the type can do without it.
            Key::Symbol(symbol)
                if (property.optional || property.hidden.is_some())
                    && self.checker.symbol_binding(symbol).is_none() =>
            {
                return Ok(None);
            }
            Key::Symbol(symbol) => match self.symbol(symbol) {
                Err(_)
                    if self
                        .checker
                        .type_of_property(property)
                        .is_ok_and(|it| self.checker.types.decoration(it).is_some()) =>
                {
                    return Ok(None);
                }
                binding => shape::Key::Symbol(binding?),
            },
        };
        // A hidden member is not checked, but it is no unknown key either.
        if property.hidden.is_some() {
            return Ok(is_exact.then(|| shape::Property {
                key,
                optional: true,
                shape: self.shape_of(Ok(TypeId::UNKNOWN)),
            }));
        }
        let value = self.value_of(property, parts);
        Ok(Some(shape::Property { key, optional: property.optional, shape: self.shape_of(value) }))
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
            let key = self.checker.key_type(property);
            if self.checker.index_covers(index.key, key)? && !property.is_on_prototype {
                let bound = self.checker.type_of_index(index)?;
                if !self.checker.is_assignable(value, bound)? {
                    value = self.all_of(vec![value, bound])?;
                }
            }
        }
        Ok(value)
    }
}
