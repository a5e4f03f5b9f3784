//! The sorts of value that a glance tells apart, by which the members of a union are first divided.

use crate::{Binding, Graph, Instance, Literal, Mode, Primitive, Revived, Shape, ShapeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort<'g> {
    /// By what `typeof` gives.
    TypeOf(&'static str),
    Array,
    /// An object that is no array.
    Object,
    NonPrimitive,
    Instance {
        class: &'g Binding,
        may_be_missing: bool,
    },
    /// Whatever fits a shape that has nothing inside it.
    Fitting(ShapeId),
}

const STRING: Sort = Sort::TypeOf("string");
const NUMBER: Sort = Sort::TypeOf("number");

impl Primitive {
    /// What `typeof` gives for it.
    pub fn type_name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Number | Self::FiniteNumber => "number",
            Self::Boolean => "boolean",
            Self::BigInt => "bigint",
            Self::Symbol => "symbol",
            Self::Function => "function",
        }
    }
}

impl Instance {
    pub fn sort(&self) -> Sort<'_> {
        Sort::Instance { class: &self.class, may_be_missing: self.may_be_missing || self.class.may_be_missing }
    }
}

impl Graph {
    /// The sorts of value that a shape takes, but for `null`, `undefined` and single symbols.
    pub(crate) fn sorts(&self, id: ShapeId) -> Vec<Sort<'_>> {
        vec![match self.shape(id) {
            Shape::Literal(Literal::String(_)) | Shape::Text(_) => STRING,
            Shape::Literal(Literal::Number(_)) => NUMBER,
            Shape::Literal(Literal::BigInt(_)) => Sort::TypeOf("bigint"),
            Shape::Literal(Literal::Boolean(_)) => Sort::TypeOf("boolean"),
            Shape::Literal(_) | Shape::Never | Shape::Symbol(_) => return Vec::new(),
            Shape::Primitive(primitive) => Sort::TypeOf(primitive.type_name()),
            Shape::Constrained(constrained) => return self.sorts(constrained.inner),
            Shape::All(parts) => return parts.first().map(|&first| self.sorts(first)).unwrap_or_default(),
            Shape::Union(members) => return members.iter().flat_map(|&it| self.sorts(it)).collect(),
            Shape::Object(object) if !object.is_addition => Sort::Object,
            Shape::Object(_) | Shape::NonPrimitive => Sort::NonPrimitive,
            Shape::List(_) => Sort::Array,
            Shape::Instance(instance) => instance.sort(),
            Shape::Unknown | Shape::Present | Shape::BufferView => Sort::Fitting(id),
        }]
    }

    /// The sorts of data that a shape may be read from. `None` if that cannot be told.
    pub(crate) fn data_sorts(&self, id: ShapeId, mode: Mode) -> Option<Vec<Sort<'_>>> {
        let added = match (self.shape(id), self.revived(id)) {
            _ if self.has_before(id) || self.wraps(id, mode) => return None,
            (Shape::Unknown | Shape::Present | Shape::NonPrimitive, _) => return None,
            (Shape::Constrained(it), _) if let Some(decoder) = &it.hooks.decoder => {
                self.data_sorts(decoder.data, mode)?
            }
            (Shape::Constrained(it), _) => return self.data_sorts(it.inner, mode),
            (Shape::Union(members), _) => {
                let sorts: Option<Vec<_>> = members.iter().map(|&it| self.data_sorts(it, mode)).collect();
                return Some(sorts?.concat());
            }
            (Shape::All(parts), _) if let Some(part) = self.copied_part(parts) => {
                return self.data_sorts(if self.is_verbatim(id, mode) { parts[0] } else { part }, mode);
            }
            (Shape::Literal(Literal::Null | Literal::Undefined) | Shape::Symbol(_), _) => vec![Sort::Fitting(id)],
            (Shape::Primitive(Primitive::BigInt) | Shape::Literal(Literal::BigInt(_)), _) => vec![STRING, NUMBER],
            _ if self.converted(id, mode).is_some() => vec![STRING],
            (_, Some(Revived::Date)) if mode == Mode::Coerce => vec![STRING, NUMBER],
            (_, Some(Revived::Date | Revived::Url | Revived::Bytes | Revived::Buffer)) => vec![STRING],
            (_, Some(Revived::Set(_) | Revived::Pairs(..))) => vec![Sort::Array],
            (_, Some(Revived::Dictionary(..))) => vec![Sort::Object],
            _ => Vec::new(),
        };
        Some([self.sorts(id), added].concat())
    }
}

/// The members by the sorts that they take. Plain objects go last, as instances look like them.
pub(crate) fn group_by_sort<'g>(
    members: impl IntoIterator<Item = (ShapeId, Vec<Sort<'g>>)>,
) -> Vec<(Sort<'g>, Vec<ShapeId>)> {
    let mut groups: Vec<(Sort, Vec<ShapeId>)> = Vec::new();
    for (member, sort) in members.into_iter().flat_map(|(id, sorts)| sorts.into_iter().map(move |sort| (id, sort))) {
        match groups.iter_mut().find(|(known, _)| *known == sort) {
            Some((_, group)) => group.extend((group.last() != Some(&member)).then_some(member)),
            None => groups.push((sort, vec![member])),
        }
    }
    groups.sort_by_key(|(sort, _)| *sort == Sort::Object);
    groups
}
