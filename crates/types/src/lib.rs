//! What a type means to TypeScript, and the shape that it has at run time.
//!
//! The design is the compiler's. A piece of syntax is evaluated once, with its type parameters standing for themselves,
//! and arguments are put in by instantiating that type. Everything happens on demand. A question has three answers:
//! `Ok(true)`, `Ok(false)`, and a `Fault` where it is undecided.

mod answered;
mod build;
mod checker;
mod deferred;
mod evaluate;
mod faults;
mod infer;
mod instantiate;
mod lower;
mod members;
mod model;
mod relate;
mod signatures;
mod store;
mod tags;
mod union_index;

pub use lower::{Method, Planned, plan};
