//! The builders, which own normalisation: no union, intersection, tuple or template is made any other way.

mod intersection;
mod template;
mod tuple;
mod union;

pub(crate) use template::{is_numeric_name, parse_number};
pub(crate) use union::SMALL;
