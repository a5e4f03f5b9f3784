//! What a type means to TypeScript, and the shape that it has at run time.
//!
//! Types are evaluated from their syntax in an environment that binds their parameters, and only on demand. There is
//! no separate step of instantiation: to instantiate is to evaluate the same node in another environment.

mod answered;
mod build;
mod checker;
mod evaluate;
mod faults;
mod infer;
mod lower;
mod members;
mod model;
mod relate;
mod signatures;
mod store;
mod tags;

pub use lower::{Method, Planned, plan};
