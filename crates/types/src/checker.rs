//! The evaluator's state: its caches, and the guards that make every evaluation end.

use std::rc::Rc;

use bagsakan_project::{Diagnostic, Location, Program, SymbolId};
use bagsakan_syntax::{ConditionalNode, TypeNode};
use bumpalo::Bump;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::answered::Answering;
use crate::deferred::ImpliedConstraint;
use crate::evaluate::Alias;
use crate::faults::{Doubt, Fault, Result};
use crate::members::Members;
use crate::model::{Env, Node, Type, TypeId, Value};
use crate::relate::{RecursionIdentity, Relations};
use crate::store::Store;
use crate::union_index::UnionIndex;

/// Bounds the stack. Written types stay far below it, as syntax may nest only 1,000 deep.
const MAX_DEPTH: usize = 5000;
/// Bounds the time that one request may take, to a second or so.
const MAX_STEPS: usize = 20_000_000;
/// Bounds one comparison of two types, to some milliseconds, while the compiler can be asked instead.
const HASTY_STEPS: usize = 200_000;
/// A new type costs more than a step, in time and in memory.
const STEPS_PER_TYPE: usize = 16;

/// Something that is worked out once, and may come to depend on itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Task<'p> {
    DeclaredAlias(SymbolId),
    Alias(SymbolId, &'p [TypeId]),
    Synthetic(TypeId, &'p [TypeId]),
    Force(TypeId),
    Variable(SymbolId),
    Enum(SymbolId),
    EnumMember(SymbolId, &'p str),
    Reduce(TypeId),
    Keyof(TypeId),
    Indexed(TypeId, TypeId),
    /// With `true`, as the constraint of a distributive one.
    Conditional(Node<'p, ConditionalNode>, Env<'p>, bool),
    Permissive(TypeId),
    Restrictive(TypeId),
    /// With `true`, for writing.
    Simplify(TypeId, bool),
    BaseConstraint(TypeId),
    SingleBase(TypeId),
}

pub(crate) struct Checker<'p> {
    pub program: &'p Program,
    pub types: Store<'p>,
    /// What an optional property adds to its type.
    pub missing: TypeId,
    pub faults: Vec<Diagnostic>,
    pub warnings: IndexMap<Location, Diagnostic>,
    /// What faults say about asking the compiler, where their codes do not tell.
    pub doubts: FxHashMap<Fault, Doubt>,
    /// Whether a long comparison is given up early.
    pub is_hasty: bool,
    /// Whether what cannot be worked out is `Type::Unsolved`, and no fault. Such types serve only as guides to answers.
    pub is_lenient: bool,
    pub answering: Option<Box<Answering<'p>>>,
    /// The latest place in the user's code that evaluation passed.
    pub here: Option<Location>,
    /// `None` marks a task in progress.
    tasks: FxHashMap<Task<'p>, Option<Result>>,
    /// By type and `this` type. `None` marks members that are being resolved.
    pub members: FxHashMap<(TypeId, TypeId), Option<Result<Rc<Members<'p>>>>>,
    /// The types of generic nodes, with their parameters standing for themselves.
    pub node_types: FxHashMap<Node<'p, TypeNode>, Result>,
    /// How often something was needed while it was being worked out. What saw this grow may have met a false circle.
    pub cycles_met: usize,
    pub relations: Relations,
    /// The generic aliases whose whole body is a mapped or conditional type.
    pub alias_bodies: FxHashMap<RecursionIdentity, Alias<'p>>,
    /// The alias that best names each type, with its arguments.
    pub aliases: FxHashMap<TypeId, (SymbolId, &'p [TypeId])>,
    /// What the places of an `infer` name say of it.
    pub implied_constraints: FxHashMap<TypeId, Vec<ImpliedConstraint<'p>>>,
    pub union_indexes: FxHashMap<TypeId, UnionIndex<'p>>,
    /// The unions made of a few types, one of which is a large union.
    pub large_unions: FxHashMap<&'p [TypeId], TypeId>,
    pub enum_names: FxHashMap<(SymbolId, Value<'p>), &'p str>,
    pub conditional_depth: usize,
    depth: usize,
    steps: usize,
    /// The count of steps that evaluation may not pass.
    deadline: usize,
    /// How many types there were when the request began.
    types_before: u32,
}

impl<'p> Checker<'p> {
    pub fn new(program: &'p Program, arena: &'p Bump) -> Self {
        Self {
            program,
            types: Store::new(arena),
            missing: if program.exact_optional_property_types() { TypeId::MISSING } else { TypeId::UNDEFINED },
            faults: Vec::new(),
            warnings: IndexMap::new(),
            doubts: FxHashMap::default(),
            is_hasty: false,
            is_lenient: false,
            answering: None,
            here: None,
            tasks: FxHashMap::default(),
            members: FxHashMap::default(),
            node_types: FxHashMap::default(),
            cycles_met: 0,
            relations: Relations::default(),
            alias_bodies: FxHashMap::default(),
            aliases: FxHashMap::default(),
            implied_constraints: FxHashMap::default(),
            union_indexes: FxHashMap::default(),
            large_unions: FxHashMap::default(),
            enum_names: FxHashMap::default(),
            conditional_depth: 0,
            depth: 0,
            steps: 0,
            deadline: MAX_STEPS,
            types_before: 0,
        }
    }

    pub fn get(&self, id: TypeId) -> Type<'p> {
        self.types.get(id)
    }

    pub fn same(&self, one: TypeId, other: TypeId) -> bool {
        self.types.bare(one) == self.types.bare(other)
    }

    pub fn string_value(&self, id: TypeId) -> Option<&'p str> {
        if let Some(Value::String(text)) = self.get(id).value() { Some(text) } else { None }
    }

    pub fn reset_steps(&mut self) {
        self.steps = 0;
        self.types_before = self.types.count();
        self.answering.iter_mut().for_each(|it| it.reset_steps());
    }

    fn spent(&self) -> usize {
        self.steps.saturating_add((self.types.count() - self.types_before) as usize * STEPS_PER_TYPE)
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.spent() > self.deadline {
            let fault = self.past_limit("working this type out is past the limit of 20,000,000 steps");
            return Err(self.with_doubt(fault, Doubt::Beyond));
        }
        Ok(())
    }

    /// Runs a comparison of two types within the steps that one may take, which those inside it share.
    pub fn in_haste<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.deadline;
        if self.is_hasty {
            self.deadline = outer.min(self.spent() + HASTY_STEPS);
        }
        let result = work(self);
        self.deadline = outer;
        result
    }

    /// In the lenient evaluator, puts `Type::Unsolved` in the place of a fault.
    pub fn leniently(&self, result: Result) -> Result {
        match result {
            // A comparison's limit must reach its start.
            Err(fault) if self.is_lenient && !(self.is_limit(fault) && self.deadline < MAX_STEPS) => {
                Ok(TypeId::UNSOLVED)
            }
            _ => result,
        }
    }

    /// Every recursion of the evaluator passes through here.
    pub fn descend<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.spend(1)?;
        if self.depth >= MAX_DEPTH {
            return Err(self.past_limit("this type depends on others past the limit of 5,000 levels"));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Does a task once. If it turns out to need itself, `on_cycle` answers the inner call.
    pub fn once(
        &mut self,
        task: Task<'p>,
        work: impl FnOnce(&mut Self) -> Result,
        on_cycle: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        match self.tasks.get(&task) {
            Some(Some(result)) => return *result,
            Some(None) => {
                self.cycles_met += 1;
                return on_cycle(self);
            }
            None => self.tasks.insert(task, None),
        };
        let before = self.spent();
        let result = self.descend(work);
        // What took nearly all of one request's steps by itself would take the next one's too.
        let is_hopeless = self.spent().saturating_sub(before) > MAX_STEPS / 10 * 9;
        match result {
            Err(fault) if self.is_limit(fault) && !is_hopeless => self.tasks.remove(&task),
            _ => self.tasks.insert(task, Some(result)),
        };
        result
    }

    /// The type that an element, argument or binding stands for.
    pub fn force(&mut self, id: TypeId) -> Result {
        match self.get(id) {
            Type::Fault(fault) => Err(fault),
            Type::LazyModified(inner, is_optional) => {
                self.force(inner).and_then(|it| self.modified_element(it, is_optional))
            }
            Type::LazyAnswer(guided) => self.answered(guided),
            Type::Lazy(node, env) => self.once(
                Task::Force(id),
                |this| this.evaluate(node.0, env),
                |this| Err(this.invalid("this type argument is defined by itself", env.at(node.span))),
            ),
            _ => Ok(id),
        }
    }

    pub fn try_map<T, U>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut map: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<Vec<U>> {
        items.into_iter().map(|item| map(self, item)).collect()
    }

    /// One "no" settles it, even beside an item that is undecided.
    pub fn every<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Result<bool>,
    ) -> Result<bool> {
        Ok(!self.some(items, |this, item| Ok(!test(this, item)?))?)
    }

    /// One "yes" settles it, even beside an item that is undecided.
    pub fn some<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Result<bool>,
    ) -> Result<bool> {
        let mut answer = Ok(false);
        for item in items {
            match test(self, item) {
                Ok(true) => return Ok(true),
                Ok(false) => {}
                Err(fault) if self.is_limit(fault) => return Err(fault),
                Err(fault) => answer = answer.and(Err(fault)),
            }
        }
        answer
    }
}
