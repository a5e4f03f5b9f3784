//! Tells which of two members of a union keeps more keys of a value that fits both, where their types settle that.
//! Otherwise the generated code finds it out by making both copies.

use crate::{Graph, Likeness, Object, Property, Shape, ShapeId};

/// Objects are compared so many levels down.
const MAX_LEVELS: usize = 4;
/// Each pair is compared, which would take long in a larger union.
const MAX_MEMBERS: usize = 100;

pub struct Rivals<'g, 'l> {
    pub graph: &'g Graph,
    pub likeness: &'l Likeness,
}

impl<'g> Rivals<'g, '_> {
    /// The members that `member` keeps more keys than, in `parse` and `serialize` alike. Each is given by its position,
    /// with the keys that a value must lack for that to hold. For an `unlikely` member it is not worth saying.
    pub fn outdone_by(&self, member: ShapeId, members: &[ShapeId], unlikely: &[ShapeId]) -> Vec<(usize, Vec<&'g str>)> {
        let rivals = members.iter().enumerate().filter(|_| members.len() <= MAX_MEMBERS && !unlikely.contains(&member));
        rivals.filter_map(|(at, &rival)| Some((at, self.outdoes(member, rival)?))).collect()
    }

    fn outdoes(&self, member: ShapeId, rival: ShapeId) -> Option<Vec<&'g str>> {
        let (own, other) = (self.object(member)?, self.object(rival)?);
        let is_extra = |it: &Property| {
            !it.optional
                && it.is_as_typed()
                && !self.has_hooks(it.shape)
                && self.graph.verdict_on_undefined(it.shape) == Some(false)
                && fields(other).all(|known| known.key != it.key && known.wire_key() != it.wire_key())
        };
        fields(own).any(is_extra).then_some(())?;
        let lost = fields(other).filter(|it| !self.keeps_key(own, it, MAX_LEVELS));
        lost.map(|it| it.key.text().filter(|_| it.optional && it.is_as_typed() && !self.has_hooks(it.shape))).collect()
    }

    /// Whether a function of the user's may change what a place holds.
    fn has_hooks(&self, id: ShapeId) -> bool {
        match self.graph.shape(id) {
            Shape::Constrained(it) => it.hooks.functions().next().is_some() || self.has_hooks(it.inner),
            Shape::Union(parts) | Shape::All(parts) => parts.iter().any(|&it| self.has_hooks(it)),
            _ => false,
        }
    }

    /// What is copied of a shape, under its rules and beside `null` or `undefined`.
    fn copied(&self, id: ShapeId) -> ShapeId {
        let inner = match self.graph.shape(id) {
            Shape::Constrained(it) => Some(it.inner),
            Shape::All(parts) => self.graph.copied_part(parts),
            Shape::Union(_) => self.graph.sole_member(id),
            _ => None,
        };
        inner.map_or(id, |it| self.copied(it))
    }

    /// An object whose copy has its named keys and no others.
    fn object(&self, id: ShapeId) -> Option<&'g Object> {
        let Shape::Object(object) = self.graph.shape(self.copied(id)) else { return None };
        (object.indexes.is_empty() && object.class.is_none() && !self.has_hooks(id)).then_some(object)
    }

    fn keeps_key(&self, object: &Object, wanted: &Property, levels: usize) -> bool {
        let own = fields(object).find(|it| it.key == wanted.key && !it.key.is_inherited());
        own.is_some_and(|it| it.is_as_typed() && wanted.is_as_typed() && self.keeps_all(it.shape, wanted.shape, levels))
    }

    /// Whether the copy of a value as `own` has all the keys that it has as `other`.
    fn keeps_all(&self, own: ShapeId, other: ShapeId, levels: usize) -> bool {
        if self.has_hooks(own) || self.has_hooks(other) {
            return false;
        }
        let [own, other] = [own, other].map(|it| self.copied(it));
        if self.likeness.twin(own) == self.likeness.twin(other) || self.graph.is_primitive_only(other) {
            return true;
        }
        let Some(levels) = levels.checked_sub(1) else { return false };
        if let (Shape::List(own), Shape::List(other)) = (self.graph.shape(own), self.graph.shape(other)) {
            return own.item().zip(other.item()).is_some_and(|(own, other)| self.keeps_all(own, other, levels));
        }
        let objects = self.object(own).zip(self.object(other));
        objects.is_some_and(|(own, other)| fields(other).all(|it| self.keeps_key(own, it, levels)))
    }
}

fn fields(object: &Object) -> impl Iterator<Item = &Property> {
    object.properties.iter().filter(|it| it.is_data() && it.wire_key().is_some())
}
