//! The file that is being written: its declarations, the helpers that are due, and the function in hand.

use std::cell::OnceCell;

use bagsakan_shape::{Binding, Bulk, Graph, Likeness, Mode, Plan, Recursion, Shape, ShapeId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::js::{self, Block, Expr, Function, Parameter, name};
use crate::labels::labels;
use crate::locale::Words;
use crate::names::{Names, Usage, alphabetical};
use crate::options::Options;
use crate::role::Role;
use crate::runtime::Runtime;

/// The type of a value whose members may be read although nothing is known of it.
const UNTRUSTED: &str = "Untrusted";

pub(crate) struct Writer<'a> {
    pub plan: &'a Plan,
    pub graph: &'a Graph,
    pub options: &'a Options,
    pub names: Names,
    pub words: Words,
    pub recursion: Recursion,
    pub likeness: Likeness,
    pub bulk: Bulk,
    pub body: Body,
    /// Whether the guard that is being written or called passes over the constraints.
    pub is_loose: bool,
    /// Whether the decoder that is being written or called reads a language model's answer.
    pub reads_answer: bool,
    /// The bytes of all that has been written.
    pub size: usize,
    runtime: Runtime,
    /// How many shapes refer to each twin.
    references: Vec<u32>,
    /// The shapes that are the rest element of some list, and so are checked in loops.
    items: FxHashSet<ShapeId>,
    /// For each shape, whether there is a constraint in it.
    constrained: OnceCell<Vec<bool>>,
    /// For each shape, whether there is a key in it that an answer leaves out by `null`.
    nullable: OnceCell<Vec<bool>>,
    labels: Vec<String>,
    helpers: FxHashMap<(Role, ShapeId), Expr>,
    constants: FxHashMap<(String, Expr), Expr>,
    pending: Vec<(Role, ShapeId, String)>,
    /// Each finished helper, under its name.
    written: Vec<(String, String)>,
}

/// The function that is being written.
#[derive(Default)]
pub(crate) struct Body {
    pub name: String,
    pub statements: Block,
    /// The variables in scope, each with the stem of its name; and how many have each stem.
    pub locals: IndexMap<String, String, FxBuildHasher>,
    pub namesakes: FxHashMap<String, usize>,
    /// What is passed on as the depth, if the function takes one.
    pub depth: Option<Expr>,
    /// How many containers have been written out inside each other.
    pub nesting: usize,
    /// Whether it belongs to the bulk, and so calls a helper for any check that many make.
    pub is_terse: bool,
    /// Whether anything has been added to its variable `refusal`.
    pub collects: bool,
}

impl<'a> Writer<'a> {
    pub fn new(plan: &'a Plan, options: &'a Options) -> Self {
        let graph = &plan.graph;
        let recursion = Recursion::of(graph);
        let bulk = Bulk::of(graph, plan.functions.iter().map(|it| it.shape));
        let likeness = Likeness::of(graph, &recursion, &bulk);
        let mut references = vec![0; graph.ids().len()];
        for (_, child) in graph.ids().filter(|&id| likeness.twin(id) == id).flat_map(|id| graph.shape(id).children()) {
            references[likeness.twin(child).index()] += 1;
        }
        let rest = |id| if let Shape::List(list) = graph.shape(id) { list.rest } else { None };
        let items = graph.ids().filter_map(rest).map(|it| likeness.twin(it)).collect();
        Self {
            plan,
            graph,
            options,
            names: Names::new(plan),
            words: Words::of(&options.locale),
            recursion,
            likeness,
            bulk,
            body: Body::default(),
            is_loose: false,
            reads_answer: false,
            size: 0,
            runtime: Runtime::default(),
            references,
            items,
            constrained: OnceCell::new(),
            nullable: OnceCell::new(),
            labels: labels(plan),
            helpers: FxHashMap::default(),
            constants: FxHashMap::default(),
            pending: Vec::new(),
            written: Vec::new(),
        }
    }

    /// The imports; then the helpers in alphabetical order, and the run-time ones.
    pub fn finish(mut self) -> (String, Vec<String>) {
        self.written.sort_by_cached_key(|(name, _)| alphabetical(name));
        let runtime = self.runtime.sources(self.options, &self.words);
        (self.names.imports(), self.written.into_iter().map(|(_, text)| text).chain(runtime).collect())
    }

    /// How many shapes refer to this one, or to a twin of it.
    pub fn references(&self, id: ShapeId) -> u32 {
        self.references[self.likeness.twin(id).index()]
    }

    pub fn is_item(&self, id: ShapeId) -> bool {
        self.items.contains(&self.likeness.twin(id))
    }

    /// A name that a run-time helper declares, which is then emitted.
    pub fn runtime<'n>(&mut self, declared: &'n str) -> &'n str {
        self.runtime.require(declared);
        declared
    }

    /// A call of a run-time helper.
    pub fn call(&mut self, function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        js::call(self.runtime(function), arguments)
    }

    pub fn untrusted(&mut self) -> &'static str {
        self.runtime(UNTRUSTED)
    }

    /// A global, or something of the user's, which is then imported.
    pub fn refer(&mut self, binding: &Binding) -> Expr {
        name(&self.names.refer(binding, Usage::Value))
    }

    /// A name that starts with a role's prefix and goes on with what the shape is called.
    pub fn name_after(&self, role: Role, id: ShapeId) -> String {
        let prefix = role.prefix().unwrap_or(&self.names.helper_prefix);
        let mut label = self.labels[id.index()].trim_end_matches('_').chars();
        match label.next().unwrap_or('T') {
            first if first.is_ascii_alphabetic() => format!("{prefix}{}{}", first.to_ascii_uppercase(), label.as_str()),
            first => format!("{prefix}_{first}{}", label.as_str()),
        }
    }

    /// The name of one of a shape's helpers, which is then written in due course.
    pub fn helper(&mut self, role: Role, id: ShapeId) -> Expr {
        // Twins may differ in their descriptions and examples.
        let id =
            if let Role::JsonSchema(_) | Role::WireType(_) | Role::Mock = role { id } else { self.likeness.twin(id) };
        if let Some(name) = self.helpers.get(&(role, id)) {
            return name.clone();
        }
        let text = self.names.claim(self.name_after(role, id));
        let helper = name(&text);
        self.helpers.insert((role, id), helper.clone());
        self.pending.push((role, id, text));
        helper
    }

    /// A helper that has been named and not yet written.
    pub fn next_due(&mut self) -> Option<(Role, ShapeId, String)> {
        self.pending.pop()
    }

    /// The name of a shape's guard. A loose one is the usual one unless there is a constraint to pass over.
    pub fn guard(&mut self, id: ShapeId) -> Expr {
        let has_rules = |shape: &Shape| match shape {
            Shape::Object(object) => object.properties.iter().any(|it| !it.dependencies.is_empty()),
            other => matches!(other, Shape::Constrained(_)),
        };
        let differs = self.is_loose && self.constrained.get_or_init(|| self.graph.reaching(has_rules))[id.index()];
        self.helper(if differs { Role::LooseGuard } else { Role::Guard }, id)
    }

    /// The name of a shape's decoder. One for answers is the usual one unless there is a `null` to leave out.
    pub fn decoder(&mut self, id: ShapeId, mode: Mode) -> Expr {
        let graph = self.graph;
        let has_nulls = |shape: &Shape| match shape {
            Shape::Object(object) => object.properties.iter().any(|it| graph.reads_null_as_absent(it)),
            _ => false,
        };
        let differs = self.reads_answer && self.nullable.get_or_init(|| graph.reaching(has_nulls))[id.index()];
        self.helper(if differs { Role::DecodeAnswer } else { Role::Decode(mode) }, id)
    }

    /// Whether the function in hand is this shape's guard.
    pub fn is_in_guard_of(&self, id: ShapeId) -> bool {
        matches!(self.helpers.get(&(Role::Guard, self.likeness.twin(id))), Some(Expr::Name(it)) if *it == self.body.name)
    }

    pub fn loosely<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_loose, true);
        let result = write(self);
        self.is_loose = before;
        result
    }

    /// What the function in hand passes on as the depth.
    pub fn depth(&self) -> Expr {
        self.body.depth.clone().unwrap_or_else(|| js::number(0))
    }

    /// The name of a top-level constant. One that is wanted again under the same name is declared once.
    pub fn constant(&mut self, wanted: String, value: Expr) -> Expr {
        let key = (wanted, value);
        if let Some(known) = self.constants.get(&key) {
            return known.clone();
        }
        let text = self.names.claim(key.0.clone());
        let constant = name(&text);
        self.add(js::print_constant(&format!("const {text}"), &key.1), text);
        self.constants.insert(key, constant.clone());
        constant
    }

    /// Adds a finished declaration to the helpers.
    pub fn add(&mut self, text: String, name: String) {
        self.size += text.len();
        self.written.push((name, text));
    }

    /// The text of a function, whose body `write` adds. If that is too long, parts of it become helpers.
    pub fn function(&mut self, mut function: Function, write: impl FnOnce(&mut Self)) -> String {
        let depth = function.parameters.iter().any(|(it, _)| it == "depth").then(|| name("depth"));
        self.body = Body { name: function.name.clone(), depth, ..Body::default() };
        write(self);
        let Body { name, statements, .. } = std::mem::take(&mut self.body);
        function.body = statements;
        for part in js::split(&mut function, UNTRUSTED, || self.names.claim(name.clone())) {
            let name = part.name.clone();
            self.add(js::print_function(part), name);
        }
        js::print_function(function)
    }

    /// Writes a helper, whose body `write` adds.
    pub fn define(&mut self, name: String, parameters: Vec<Parameter>, result: &str, write: impl FnOnce(&mut Self)) {
        let function =
            Function { is_exported: false, name: name.clone(), parameters, result: result.into(), body: Vec::new() };
        let text = self.function(function, write);
        self.add(text, name);
    }

    /// `value`, and `depth` if it is wanted.
    pub fn parameters(&mut self, takes_depth: bool) -> Vec<Parameter> {
        let depth = takes_depth.then(|| ("depth".into(), "number".into()));
        [("value".into(), self.untrusted().into())].into_iter().chain(depth).collect()
    }
}
