//! The evaluator's state: its caches, and the guards that make every evaluation end.

mod caches;
mod relations;

use std::rc::Rc;

use bagsakan_project::answers::{Answers, NodeId};
use bagsakan_project::{Diagnostic, FileId, Location, Program, SymbolId};
use bagsakan_syntax::{ConditionalNode, Tags, TypeNode};
use bumpalo::Bump;
use elsa::FrozenMap;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::caches::*;
pub(crate) use self::relations::*;
use crate::model::{Doubt, Env, Fault, Guide, Guided, Members, Node, Progress, Result, Type, TypeId, Value};
use crate::store::Store;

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
    /// A source, a mapped type, and the parameter that it goes over.
    Reverse(TypeId, TypeId, TypeId),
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
    tasks: FxHashMap<Task<'p>, Progress<TypeId>>,
    /// By type and `this` type.
    pub members: FxHashMap<(TypeId, TypeId), Progress<Rc<Members<'p>>>>,
    /// The types of generic nodes, with their parameters standing for themselves.
    pub node_types: FxHashMap<Node<'p, TypeNode>, Result>,
    /// The depth of the outermost work in progress that the work at hand has come to need.
    outermost_cycle: usize,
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
    pub depth: usize,
    steps: usize,
    /// The count of steps that evaluation may not pass.
    deadline: usize,
    /// How many types there were when the request began.
    types_before: u32,
}

/// What is read from the text at origins, by file and offset. Types refer to it, so it outlives those.
#[derive(Default)]
pub(crate) struct OriginSyntax {
    pub tags: FrozenMap<(FileId, u32), Box<Tags>>,
    pub types: FrozenMap<(FileId, u32), Box<Option<TypeNode>>>,
}

/// What a checker needs to make types of the compiler's answers.
pub(crate) struct Answering<'p> {
    pub answers: &'p Answers,
    pub origin_syntax: &'p OriginSyntax,
    /// The lenient evaluator. Its types are the guides, and never mix with those of the real one.
    pub guides: Checker<'p>,
    /// The declarations that bagsakan can work out whole. Using those shares their checks with other requests.
    pub native: FxHashSet<SymbolId>,
    /// The aliases whose types the answers hold, and the first alias of each such type.
    pub aliased: FxHashMap<SymbolId, NodeId>,
    pub names: FxHashMap<NodeId, SymbolId>,
    /// The types that are written in a file, by where they start.
    pub written: FxHashMap<FileId, FxHashMap<u32, &'p TypeNode>>,
    /// `None` marks those that are being made.
    pub made: FxHashMap<Guided, Option<Result>>,
    /// Whether a node looks like a guide, from some depth on.
    pub resemblances: FxHashMap<(NodeId, Guide, usize), bool>,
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
            outermost_cycle: usize::MAX,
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

    /// Gives the comparison at hand more steps, for work that only grows with the size of what is written.
    pub fn allow(&mut self, steps: usize) {
        if self.deadline < MAX_STEPS {
            self.deadline = self.deadline.saturating_add(steps).min(MAX_STEPS - 1);
        }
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
            let fault = self.past_limit("this type depends on others past the limit of 5,000 levels");
            return Err(self.with_doubt(fault, Doubt::Beyond));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Notes that the work which began at `depth` is needed to finish itself.
    pub fn meet_cycle(&mut self, depth: usize) {
        self.outermost_cycle = self.outermost_cycle.min(depth);
    }

    /// Runs `work`, and tells whether it needed work that began before it and is not finished. What it found may then
    /// hold only while that is so.
    pub fn watching_cycles<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let (outer, depth) = (std::mem::replace(&mut self.outermost_cycle, usize::MAX), self.depth);
        let result = work(self);
        let is_provisional = self.outermost_cycle < depth;
        self.outermost_cycle = if is_provisional { self.outermost_cycle.min(outer) } else { outer };
        (result, is_provisional)
    }

    /// Whether a result may be kept. A limit or a circle may be due to what else is being worked out just now.
    pub fn is_lasting(&self, result: Result, is_provisional: bool) -> bool {
        match result {
            Ok(id) => !is_provisional || !self.types.has_fault(id),
            Err(fault) => !is_provisional && !self.is_limit(fault),
        }
    }

    /// Does a task once. If it turns out to need itself, `on_cycle` answers the inner call.
    pub fn once(
        &mut self,
        task: Task<'p>,
        work: impl FnOnce(&mut Self) -> Result,
        on_cycle: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        match self.tasks.get(&task) {
            Some(&Progress::Done(result)) => return result,
            Some(&Progress::Begun(depth)) => {
                self.meet_cycle(depth);
                return self.descend(on_cycle);
            }
            None => self.tasks.insert(task, Progress::Begun(self.depth)),
        };
        let before = self.spent();
        let (result, is_provisional) = self.watching_cycles(|this| this.descend(work));
        // What took nearly all of one request's steps by itself would take the next one's too.
        let is_hopeless = self.spent().saturating_sub(before) > MAX_STEPS / 10 * 9;
        // That an intersection has no conflict is sure only once all its properties are known.
        let is_early = is_provisional && matches!(task, Task::Reduce(_));
        if is_hopeless || (self.is_lasting(result, is_provisional) && !is_early) {
            self.tasks.insert(task, Progress::Done(result));
        } else {
            self.tasks.remove(&task);
        }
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
