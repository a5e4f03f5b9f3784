//! Tells whether two graphs ask the same of a value, and where they do not. `bagsakan --verify` rests on it.
//!
//! Two shapes agree if each takes all the values of the other. So order, names, nesting and the unrolling of a
//! recursive type do not count, and neither does a member of a union that another one covers.

mod containers;
mod differences;
mod inclusion;
mod readings;
mod terms;

pub use self::differences::Difference;
pub use self::inclusion::Comparison;
use self::inclusion::Goals;
pub use self::terms::Aspects;
use self::terms::{Side, Sided, Terms};
use crate::{Graph, ShapeId};

impl<'g> Comparison<'g> {
    pub fn new(left: &'g Graph, right: &'g Graph, aspects: Aspects) -> Self {
        Self { terms: Terms::new(left, right, aspects), goals: Goals::default() }
    }

    /// At most `limit` of the places where two shapes disagree, nearest to the root first.
    pub fn differences(&mut self, left: ShapeId, right: ShapeId, limit: usize) -> Vec<Difference> {
        self.find_differences(Sided(Side::Left, left), Sided(Side::Right, right), limit)
    }
}
