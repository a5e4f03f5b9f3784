//! What the checker keeps about aliases, `infer` names and large unions.

use std::rc::Rc;

use bagsakan_project::{Declared, SymbolId};
use bagsakan_syntax::{MappedNode, ParamId, Reference, TypeNode};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Key, Node, TypeId, Value};

#[derive(Clone, Copy)]
pub(crate) struct Alias<'p> {
    pub symbol: SymbolId,
    pub declared: Declared<'p>,
    pub params: &'p [ParamId],
    pub body: &'p TypeNode,
}

/// What makes two types instantiations of one declaration.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum RecursionIdentity {
    Symbol(SymbolId),
    Syntax(*const ()),
    Array { readonly: bool },
    Tuple { length: usize, required: usize, readonly: bool },
    Own(TypeId),
}

impl RecursionIdentity {
    pub fn of<T>(node: &T) -> Self {
        Self::Syntax(std::ptr::from_ref(node).cast())
    }
}

/// A place that gives an `infer` name a constraint. Mirrors tsc's `getInferredTypeParameterConstraint`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ImpliedConstraint<'p> {
    /// `Box<infer U>` takes that of the parameter of `Box`.
    Argument { reference: Node<'p, Reference>, symbol: SymbolId, at: usize },
    /// `{ [K in Keys]: Value } extends { [K in Keys]: infer U }` takes `Value`, for all the keys at once.
    ValueOf(Node<'p, MappedNode>),
}

#[derive(Default)]
pub(crate) struct UnionIndex<'p> {
    pub members: FxHashSet<TypeId>,
    /// By the key whose literals tell the members apart, or `None` for the members that are literals themselves.
    pub groups: FxHashMap<Option<Key<'p>>, Rc<Groups<'p>>>,
}

/// Positions in a union.
#[derive(Default)]
pub(crate) struct Groups<'p> {
    pub by_value: FxHashMap<Value<'p>, Vec<usize>>,
    /// Two uses of one generic declaration are related by their arguments, whatever their members say.
    pub by_declaration: FxHashMap<SymbolId, Vec<usize>>,
    /// Those that have no literal there.
    pub others: Vec<usize>,
}
