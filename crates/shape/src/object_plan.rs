//! How an object's keys are visited: its fields in order, and then the keys that no field names.

use indexmap::IndexSet;

use crate::{Binding, Graph, IndexKeys, IndexSignature, Key, Object, Property, is_inherited};

pub struct ObjectPlan<'g> {
    pub object: &'g Object,
    pub fields: Vec<Field<'g>>,
    /// The signatures for string keys. In a plan for data, the first that covers a key makes the copy of its value.
    pub indexes: Vec<&'g IndexSignature>,
    pub symbol_indexes: Vec<&'g IndexSignature>,
    /// Whether a key is refused if no field names it and no signature covers it.
    pub refuses_others: bool,
    is_for_data: bool,
}

#[derive(Clone, Copy)]
pub struct Field<'g> {
    pub property: &'g Property,
    /// Where it is read from.
    pub key: FieldKey<'g>,
    pub presence: Presence,
}

#[derive(Clone, Copy)]
pub enum FieldKey<'g> {
    Text(&'g str),
    Symbol(&'g Binding),
}

/// How to tell whether a key is there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    /// Reading it tells all: an absent key gives `undefined`, which is valid just when absence is.
    Implied,
    /// By the `in` operator.
    In,
    /// Only an own key counts, as every object inherits one of this name.
    Own,
}

impl<'g> From<&'g Key> for FieldKey<'g> {
    fn from(key: &'g Key) -> Self {
        match key {
            Key::Text(text) => Self::Text(text),
            Key::Symbol(binding) => Self::Symbol(binding),
        }
    }
}

impl<'g> Field<'g> {
    /// A property as a value holds it.
    pub fn of_value(graph: &Graph, property: &'g Property) -> Self {
        let is_implied = Some(property.optional) == graph.verdict_on_undefined(property.shape);
        Self::at(graph, property, (&property.key).into(), if is_implied { Presence::Implied } else { Presence::In })
    }

    fn of_data(graph: &Graph, property: &'g Property) -> Self {
        Self::at(graph, property, property.wire_key().map_or((&property.key).into(), FieldKey::Text), Presence::In)
    }

    fn at(graph: &Graph, property: &'g Property, key: FieldKey<'g>, usual: Presence) -> Self {
        let must_be_own = matches!(key, FieldKey::Text(text) if is_inherited(text))
            && !property.may_inherit
            && !graph.may_be_function(property.shape);
        Self { property, key, presence: if must_be_own { Presence::Own } else { usual } }
    }
}

impl<'g> ObjectPlan<'g> {
    /// For judging a value.
    pub fn of_value(graph: &Graph, object: &'g Object) -> Self {
        let fields = object.properties.iter().map(|it| Field::of_value(graph, it)).collect();
        let (symbol_indexes, indexes) = object.indexes.iter().partition(|it| it.keys == IndexKeys::Symbol);
        Self { object, fields, indexes, symbol_indexes, refuses_others: refuses_others(object), is_for_data: false }
    }

    /// For reading or writing data, which has its own names and no methods.
    pub fn of_data(graph: &Graph, object: &'g Object) -> Self {
        let fields = object.properties.iter().filter(|it| it.is_data()).map(|it| Field::of_data(graph, it)).collect();
        let (symbol_indexes, indexes) = object.indexes_by_precedence();
        Self { object, fields, indexes, symbol_indexes, refuses_others: refuses_others(object), is_for_data: true }
    }

    /// The keys that are not unknown.
    pub fn known_keys(&self) -> IndexSet<&'g str> {
        let key = |it: &'g Property| if self.is_for_data { it.wire_key() } else { it.key.text() };
        self.object.properties.iter().filter_map(key).collect()
    }

    /// The keys that no signature covers. A renamed property's own name is not free for other data.
    pub fn reserved_keys(&self) -> IndexSet<&'g str> {
        let mut keys = self.known_keys();
        keys.extend(self.object.properties.iter().filter_map(|it| it.key.text()));
        keys
    }

    /// The signatures that ask something of string keys.
    pub fn checked_indexes(&self, graph: &Graph) -> Vec<&'g IndexSignature> {
        self.indexes.iter().copied().filter(|it| it.key_rule.is_some() || !graph.takes_anything(it.value)).collect()
    }
}

fn refuses_others(object: &Object) -> bool {
    object.exact && object.indexes.iter().all(|it| it.keys != IndexKeys::String)
}
