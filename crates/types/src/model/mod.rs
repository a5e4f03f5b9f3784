//! The data that the checker works on. Nothing here evaluates anything.

mod ids;
mod members;
mod signature;
mod tagging;
mod types;

pub(crate) use self::ids::*;
pub(crate) use self::members::*;
pub(crate) use self::signature::*;
pub(crate) use self::tagging::*;
pub(crate) use self::types::*;
