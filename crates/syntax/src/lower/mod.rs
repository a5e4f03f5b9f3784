//! Copies what bagsakan needs out of oxc's AST.

mod effects;
mod expressions;
mod members;
mod prune;
mod statements;
mod types;
mod uses;

use std::sync::Arc;

use oxc_allocator::{Allocator, TakeIn};
use oxc_ast::Comment;
use oxc_ast::ast::{Expression, Program, TSType};
use rustc_hash::FxHashMap;

use crate::{
    Captures, Dialect, Flow, FlowKind, MAX_NESTING, Module, Name, ParamId, Scope, ScopeId, ScopeKind, Span,
    SyntaxError, Tags, TypeNode, TypeParam, Validators,
};

pub(crate) fn module<'a>(
    arena: &'a Allocator,
    mut program: Program<'a>,
    dialect: Dialect,
    validators: Option<Validators>,
) -> Result<Module, SyntaxError> {
    let comments = program.comments.take_in(&arena);
    let mut lowerer = Lowerer::new(program.source_text, &comments, dialect);
    lowerer.statements(&program.body);
    if let Some(Validators { is_name, mentions }) = validators {
        if let Some(mentions) = mentions {
            prune::prune(&mut program, is_name, mentions);
        }
        uses::collect(&mut lowerer, &program, is_name);
    }
    match lowerer.too_deep {
        Some(span) => Err(SyntaxError::TooDeep(span)),
        None => Ok(lowerer.module),
    }
}

pub(crate) fn json_module(source: &str, value: &Expression) -> Module {
    let mut lowerer = Lowerer::new(source, &[], Dialect::Json);
    lowerer.json(value);
    lowerer.module
}

/// `None` if the type declares type parameters, which only a module can hold.
pub(crate) fn lone_type(program: &Program, node: &TSType, scope: ScopeId) -> Option<TypeNode> {
    let mut lowerer = Lowerer::new(program.source_text, &program.comments, Dialect::TypeScript);
    lowerer.scope = scope;
    let lowered = lowerer.type_node(node);
    (lowerer.module.params.is_empty() && lowerer.too_deep.is_none()).then_some(lowered)
}

/// The parameters that the test of a conditional type mentions, while one of its branches is read.
struct Test {
    checked: Captures,
    extended: Captures,
    is_true_branch: bool,
}

struct Lowerer<'s> {
    source: &'s str,
    comments: &'s [Comment],
    module: Module,
    scope: ScopeId,
    ambient: bool,
    /// The type parameters in scope, innermost last.
    params: Vec<ParamId>,
    /// The `infer` names found so far in each `extends` clause that is being read.
    infers: Vec<Vec<ParamId>>,
    /// Every mention of a parameter in the current declaration, in order.
    mentioned: Vec<ParamId>,
    /// The parameters of the enclosing functions, which hide variables from `typeof`.
    parameter_names: Vec<Name>,
    flow: Option<Arc<Flow>>,
    /// Innermost last.
    tests: Vec<Test>,
    in_alias: bool,
    depth: usize,
    too_deep: Option<Span>,
    /// Where the last type with a comment before it starts.
    last_tagged: Option<u32>,
}

impl<'s> Lowerer<'s> {
    fn new(source: &'s str, comments: &'s [Comment], dialect: Dialect) -> Self {
        let mut lowerer = Self {
            source,
            comments,
            module: Module::default(),
            scope: ScopeId::FILE,
            ambient: dialect == Dialect::Declarations,
            params: Vec::new(),
            infers: Vec::new(),
            mentioned: Vec::new(),
            parameter_names: Vec::new(),
            flow: None,
            tests: Vec::new(),
            in_alias: false,
            depth: 0,
            too_deep: None,
            last_tagged: None,
        };
        lowerer.add_scope(ScopeKind::File, None, Span::new(0, u32::MAX));
        lowerer
    }

    fn add_scope(&mut self, kind: ScopeKind, parent: Option<ScopeId>, span: Span) -> ScopeId {
        let (names, exports) = (FxHashMap::default(), FxHashMap::default());
        self.module.scopes.push(Scope { kind, parent, span, names, exports, stars: Vec::new(), export_equals: None });
        ScopeId(self.module.scopes.len() as u32 - 1)
    }

    fn scope_mut(&mut self) -> &mut Scope {
        &mut self.module.scopes[self.scope.0 as usize]
    }

    fn leading_tags(&self, start: u32, name: u32) -> Tags {
        Tags::leading(start, name, self.source, self.comments)
    }

    /// Gives the type at `span` the tags that stand before `offset`, unless an enclosing type has them.
    fn tag_type(&mut self, span: Span, offset: u32) {
        if self.source[..offset as usize].trim_end().ends_with("*/") && self.last_tagged.replace(offset) != Some(offset)
        {
            self.add_inner_tags(span, Tags::before(offset, self.source, self.comments));
        }
        self.add_inner_tags(span, Tags::trailing(span.end, self.source, self.comments));
    }

    fn add_inner_tags(&mut self, span: Span, tags: Tags) {
        if !tags.is_empty() {
            self.module.inner_tags.entry(span).or_default().append(tags);
        }
    }

    fn add_param(&mut self, name: &str) -> ParamId {
        let id = self.module.params.len() as u32;
        self.module.params.push(TypeParam {
            name: name.into(),
            constraint: None,
            default: None,
            siblings: id..id + 1,
            is_in: false,
            is_out: false,
        });
        ParamId(id)
    }

    fn find_param(&self, name: &str) -> Option<ParamId> {
        self.params.iter().rev().copied().find(|&id| self.module.param(id).name == name)
    }

    /// Runs `work` and takes the parameters that it brought into scope out again.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (params, names) = (self.params.len(), self.parameter_names.len());
        let result = work(self);
        self.params.truncate(params);
        self.parameter_names.truncate(names);
        result
    }

    /// Runs `work` and tells which parameters from outside it mentioned.
    fn capturing<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Captures) {
        let start = self.mentioned.len();
        let result = self.scoped(work);
        let mut captures = self.mentioned.split_off(start);
        // After `T extends U ?`, a `T` stands for `T & U`, and so mentions `U`.
        for test in self.tests.iter().rev().filter(|it| it.is_true_branch) {
            if test.checked.iter().all(|it| captures.contains(it)) {
                captures.extend(&test.extended);
            }
        }
        captures.sort_unstable();
        captures.dedup();
        captures.retain(|id| self.params.contains(id) || self.infers.iter().any(|infers| infers.contains(id)));
        self.mentioned.extend(&captures);
        (result, captures.into())
    }

    /// Runs `work` for a part that is evaluated only on demand, and so cannot make an alias circular.
    fn outside_alias<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_alias, false);
        let result = work(self);
        self.in_alias = outer;
        result
    }

    fn in_flow<T>(&mut self, kind: FlowKind, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.flow.clone();
        if outer.is_some() || !matches!(kind, FlowKind::Parameter) {
            self.flow = Some(Arc::new(Flow { kind, outer: outer.clone() }));
        }
        let result = work(self);
        self.flow = outer;
        result
    }

    /// Runs `work` one level deeper, unless that is past the limit.
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth > MAX_NESTING {
            return None;
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        Some(result)
    }
}
