//! A call or construct signature.

use bagsakan_project::SymbolId;
use bagsakan_syntax::{self as syntax, ParamId, TypeNode};

use super::ids::{Env, Node};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Signature<'p> {
    /// `None` for the constructor of a class that declares none.
    pub node: Option<Node<'p, syntax::Signature>>,
    pub env: Env<'p>,
    /// The type parameters that `env` does not bind yet.
    pub params: &'p [ParamId],
    /// The class that it constructs.
    pub class: Option<SymbolId>,
    /// For an inherited constructor: the base class, and which of its constructors.
    pub base: Option<(Node<'p, TypeNode>, usize)>,
    /// The constructors that it is intersected with, whose instances it makes too.
    pub mixins: &'p [Signature<'p>],
    /// The parameters of methods are compared both ways.
    pub is_method: bool,
    pub is_abstract: bool,
}

impl<'p> Signature<'p> {
    pub fn new(node: &'p syntax::Signature, env: Env<'p>) -> Self {
        Self {
            node: Some(Node(node)),
            env,
            params: &node.params,
            class: None,
            base: None,
            mixins: &[],
            is_method: false,
            is_abstract: node.is_abstract,
        }
    }
}
