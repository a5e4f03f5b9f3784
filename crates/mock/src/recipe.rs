//! How a value is made up.

use bagsakan_shape::{Binding, Codec, Key, Literal, Origin, ShapeId};
use serde_json::Value;

#[derive(Clone, Debug)]
pub enum Recipe<'g> {
    /// That of another shape.
    Shape(ShapeId),
    Literal(&'g Literal),
    Json(Value),
    Boolean,
    /// A particular symbol, or a new one.
    Symbol(Option<&'g Binding>),
    Function,
    /// Plain words, of so many characters.
    Words(Count),
    /// One of these masks, filled in; and at most how many texts that gives.
    Masks(Vec<String>, usize),
    /// The texts of these, one after another.
    Joined(Vec<Recipe<'g>>),
    /// A step, divided by this power of ten.
    Number(Steps, i128),
    BigInt(Steps),
    /// In milliseconds.
    Date(Steps),
    Flags(i64),
    /// A built-in, from its constructor or else from the static method of this name.
    Built(Binding, Option<&'static str>, Vec<Recipe<'g>>),
    /// The first so many of these items, and at least this many.
    Tuple(Vec<Recipe<'g>>, usize),
    Items(Box<Items<'g>>),
    /// The items of several lists.
    Spread(Vec<Recipe<'g>>),
    Object(Box<Fields<'g>>),
    /// A value that is given a class's prototype and the keys of an object, until it fits the shape.
    Extended {
        base: Box<Recipe<'g>>,
        class: Option<&'g Binding>,
        keys: Box<Recipe<'g>>,
        shape: ShapeId,
    },
    OneOf(Vec<Recipe<'g>>),
    /// Tried until it passes the shape's guard, for what only running can tell.
    Sifted(Box<Recipe<'g>>, ShapeId),
    /// What a decoder makes of some data. With it come the encoder, and the shape that the result must fit.
    Decoded(&'g Codec, Option<&'g Codec>, ShapeId),
    /// One of the examples that turn out to be data for the shape, or else the other recipe.
    Example(Vec<&'g Value>, ShapeId, Box<Recipe<'g>>),
    Impossible(Obstacle),
}

/// Why there is no recipe.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    /// The type says so itself, as `never` does.
    NoValue,
    /// No value was found that keeps these tags.
    Rules(String),
    /// So many different values are needed, and only so many can be made.
    TooFew(usize, usize),
    /// Only its own constructor can make an instance of this class.
    Class(String),
    /// Each value would have to hold another.
    Endless,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

/// `origin + n * size`, for a whole `n` in a range around zero. Those near zero are preferred.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    pub origin: i128,
    pub size: i128,
    pub least: Option<i128>,
    pub most: Option<i128>,
    /// How many steps are usually chosen among.
    pub width: i128,
}

#[derive(Clone, Debug)]
pub struct Items<'g> {
    pub item: Recipe<'g>,
    pub count: Count,
    pub distinct: Option<Distinct<'g>>,
}

/// How the items of a list must differ.
#[derive(Clone, Copy, Debug)]
pub enum Distinct<'g> {
    /// By deep equality, as a whole or at a key.
    Deeply(Option<&'g str>),
    /// As those of a set do.
    AsValues,
    /// As the entries of a map do.
    AsEntries,
}

#[derive(Clone, Debug, Default)]
pub struct Fields<'g> {
    pub fields: Vec<Field<'g>>,
    /// The recipes for the key and the value of each index signature.
    pub indexes: Vec<[Recipe<'g>; 2]>,
    pub clauses: Vec<Clause<'g>>,
    /// Of all its keys.
    pub count: Count,
}

#[derive(Clone, Debug)]
pub struct Field<'g> {
    pub key: Key,
    pub is_optional: bool,
    pub value: Recipe<'g>,
    /// The literal that it always holds, if there is one.
    pub constant: Option<&'g Literal>,
    pub origin: Option<&'g Origin>,
}

/// A rule between keys, which holds if any of its parts does.
#[derive(Clone, Debug, Default)]
pub struct Clause<'g> {
    pub present: Vec<&'g str>,
    pub absent: Vec<&'g str>,
    /// A key that does not hold this literal.
    pub differs: Option<(&'g str, &'g Literal)>,
}

impl Count {
    pub(crate) fn is_possible(self) -> bool {
        self.most.is_none_or(|most| self.least <= most)
    }
}

impl Fields<'_> {
    pub fn has_rules(&self) -> bool {
        !self.clauses.is_empty() || self.count != Count::default()
    }
}

impl<'g> Recipe<'g> {
    /// The recipes directly inside it, each with the field that it is for.
    pub fn parts(&self) -> Vec<(Option<&Field<'g>>, &Self)> {
        let plain: Vec<&Self> = match self {
            Self::Joined(all) | Self::Built(.., all) | Self::Tuple(all, _) | Self::Spread(all) | Self::OneOf(all) => {
                all.iter().collect()
            }
            Self::Items(items) => vec![&items.item],
            Self::Extended { base, keys, .. } => vec![base, keys],
            Self::Sifted(inner, _) | Self::Example(.., inner) => vec![inner],
            Self::Object(object) => {
                let named = object.fields.iter().map(|it| (Some(it), &it.value));
                return named.chain(object.indexes.iter().flatten().map(|it| (None, it))).collect();
            }
            _ => Vec::new(),
        };
        plain.into_iter().map(|it| (None, it)).collect()
    }

    /// Itself, and the recipes inside it at any depth.
    pub(crate) fn all_parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|it| pending.extend(it.parts().into_iter().map(|it| it.1))))
    }

    /// The shape whose recipe it calls on.
    pub fn callee(&self) -> Option<ShapeId> {
        match self {
            Self::Shape(id) | Self::Decoded(Codec { data: id, .. }, ..) => Some(*id),
            _ => None,
        }
    }
}
