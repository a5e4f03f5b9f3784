//! The plain objects of the bulk as tables, which `runtime/table/` walks. A table takes a line for each property where
//! code takes several. What a table cannot say, it hands over to a function.

use std::cell::OnceCell;

use bagsakan_shape::{Candidate, Literal, Mode, Object, Property, Purpose, Rivals, Shape, ShapeId, Variant, variants};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::describe::{MAX_CHOICES, describe, expected};
use crate::js::quote::needs_no_escape;
use crate::js::{Expr, UNDEFINED, array, literal, name, string, strings};
use crate::role::{Job, Role};
use crate::writer::Writer;

/// A named object that so many shapes refer to is where the time goes, and keeps its code for valid data.
const MIN_HOT_REFERENCES: u32 = 8;
/// Lines stay short if no more tables than this are written inside each other.
const MAX_NESTING: usize = 8;

impl Writer<'_> {
    fn is_hot(&self, id: ShapeId) -> bool {
        self.graph[id].name.is_some() && self.references(id) >= MIN_HOT_REFERENCES
    }

    /// Whether a table does a job for an object, in place of code.
    pub fn has_table(&self, job: Job, id: ShapeId) -> bool {
        !self.reads_answer
            && self.bulk.tabular(self.graph, self.likeness.twin(id)).is_some()
            && (job == Job::Explain || !self.is_hot(id))
    }

    /// A call that walks an object's table.
    pub fn by_table(&mut self, job: Job, id: ShapeId, place: Expr) -> Expr {
        let (table, depth) = (self.helper(Role::Table(job), id), self.recursion.reaches_gate(id).then(|| self.depth()));
        let (function, last) = match job {
            Job::Explain => ("explainByTable", Some(name("report"))),
            Job::Parse => ("decodeByTable", depth),
            Job::Encode => ("encodeByTable", depth),
        };
        self.call(function, [table, place].into_iter().chain(last))
    }

    /// A call that does a job for a shape, if its table can be walked with no function around it.
    pub fn by_table_alone(&mut self, job: Job, id: ShapeId, place: &Expr) -> Option<Expr> {
        (self.has_table(job, id) && !self.recursion.is_gate(id)).then(|| self.by_table(job, id, place.clone()))
    }

    /// The tables of the members of a union, if any has one. They know their keys, which so need not be listed.
    pub fn member_tables(&mut self, job: Job, members: &[ShapeId]) -> Option<Expr> {
        self.tables_of_members(job, members).map(array)
    }

    /// The same, each with the rivals that it keeps more keys than.
    pub fn rival_tables(&mut self, job: Job, members: &[ShapeId], unlikely: &[ShapeId]) -> Option<Expr> {
        let tables = self.tables_of_members(job, members)?;
        let rivals = Rivals { graph: self.graph, likeness: &self.likeness };
        let rival = |(at, keys): (usize, Vec<&str>)| {
            array([tables[at].clone()].into_iter().chain(keys.into_iter().map(string)))
        };
        let entry = |(&member, table): (&ShapeId, &Expr)| match rivals.outdone_by(member, members, unlikely) {
            outdone if outdone.is_empty() => table.clone(),
            outdone => array([table.clone()].into_iter().chain(outdone.into_iter().map(rival))),
        };
        Some(array(members.iter().zip(&tables).map(entry)))
    }

    fn tables_of_members(&mut self, job: Job, members: &[ShapeId]) -> Option<Vec<Expr>> {
        let is_usable = members.iter().any(|&it| self.has_table(job, it))
            && members.iter().all(|&it| self.graph.object(it).is_some() && !self.graph.has_before(it));
        let table = |&id: &ShapeId| {
            let is_walked = self.has_table(job, id) && !self.recursion.is_gate(id);
            self.helper(if is_walked { Role::Table(job) } else { Role::Member(job) }, id)
        };
        is_usable.then(|| members.iter().map(table).collect())
    }
}

#[derive(Default)]
pub(crate) struct Tables<'g>(OnceCell<Variants<'g>>);

struct Variants<'g> {
    by_shape: FxHashMap<ShapeId, Variant<'g>>,
    bases: FxHashSet<ShapeId>,
}

impl<'g> Tables<'g> {
    fn variants(&self, w: &Writer<'g>) -> &Variants<'g> {
        self.0.get_or_init(|| {
            let by_shape = variants(w.graph, &w.bulk, &w.likeness);
            Variants { bases: by_shape.values().map(|it| it.base).collect(), by_shape }
        })
    }

    /// The table of an object, an array or `T | null`.
    pub fn table(&self, w: &mut Writer<'g>, job: Job, id: ShapeId) -> Expr {
        let graph = w.graph;
        // Only an issue tells what was expected.
        let described = |text: String| (job != Job::Encode).then(|| string(&text));
        match graph.shape(id) {
            Shape::Object(object) => {
                let expected = graph[id].name.as_ref().and_then(|it| described(it.written.clone()));
                self.object(w, job, id, object, expected)
            }
            Shape::List(list) => {
                let item = list.rest.map(|it| self.cell(w, job, it));
                w.call("arrayOf", item.into_iter().chain(described(describe(graph, id))))
            }
            _ => {
                let main = graph.sole_member(id).unwrap_or(id);
                let mut table = self.cell(w, job, main);
                let takes = |value: Literal| {
                    let is_it = |it: ShapeId| matches!(graph.shape(it), Shape::Literal(own) if *own == value);
                    graph.shape(id).children().into_iter().any(|(_, it)| is_it(it))
                };
                if takes(Literal::Null) {
                    // What a missing key expects is the union, unless that is written around a small unnamed type.
                    let is_whole = job == Job::Explain && (w.is_compound(id) || !w.is_slight(main));
                    table = w.call("orNull", [table].into_iter().chain(is_whole.then(|| string(&describe(graph, id)))));
                }
                if takes(Literal::Undefined) { w.call("orUndefined", [table]) } else { table }
            }
        }
    }

    fn object(&self, w: &mut Writer<'g>, job: Job, id: ShapeId, object: &Object, expected: Option<Expr>) -> Expr {
        let variant = self.variants(w).by_shape.get(&id);
        let properties: Vec<&Property> =
            variant.map_or_else(|| object.properties.iter().collect(), |it| it.changes.clone());
        let entry = |it: &Property| {
            let key = format!("{}{}", it.key.text().unwrap_or_default(), if it.optional { "?" } else { "" });
            (string(&key), self.cell(w, job, it.shape))
        };
        let fields = Expr::Object(properties.into_iter().map(entry).collect());
        let table = match variant {
            Some(variant) => {
                let base = w.helper(Role::Table(job), variant.base);
                w.call("variantOf", [base, fields].into_iter().chain(expected))
            }
            None => w.call("objectOf", [fields].into_iter().chain(expected)),
        };
        if object.exact { w.call("exactly", [table]) } else { table }
    }

    /// What stands for a shape inside a table: its own table, or the function that gives that.
    fn cell(&self, w: &mut Writer<'g>, job: Job, id: ShapeId) -> Expr {
        let id = w.likeness.twin(id);
        let is_inlined = w.references(id) == 1 && w.graph[id].name.is_none() && w.body.nesting < MAX_NESTING;
        if is_leaf(w, job, id) {
            let is_brief = is_inlined || matches!(w.graph.shape(id), Shape::Literal(Literal::String(_)));
            return is_brief.then(|| one_of(w, id)).flatten().unwrap_or_else(|| w.helper(Role::Leaf, id));
        }
        if !is_walked(w, job, id) {
            return if is_inlined { handover(w, job, id) } else { w.helper(Role::Handover(job), id) };
        }
        if !is_inlined || self.variants(w).bases.contains(&id) {
            return w.helper(Role::Table(job), id);
        }
        w.body.nesting += 1;
        let table = self.table(w, job, id);
        w.body.nesting -= 1;
        table
    }
}

/// Whether a job needs nothing of a shape but its condition.
fn is_leaf(w: &Writer, job: Job, id: ShapeId) -> bool {
    w.graph.only_issue(id).is_some()
        && match job {
            Job::Explain => true,
            Job::Parse => w.graph.is_verbatim(id, Mode::Parse),
            Job::Encode => w.graph.is_own_data(id),
        }
}

/// Whether a table goes into a shape itself. A gate has to count the depth, and a guard passes a hot object sooner.
fn is_walked(w: &Writer, job: Job, id: ShapeId) -> bool {
    let graph = w.graph;
    let is_plain = |it: ShapeId| !matches!(graph.shape(it), Shape::Never) && !graph.has_before(it);
    !w.recursion.is_gate(id)
        && match graph.shape(id) {
            Shape::Object(_) => w.has_table(job, id) && !w.is_hot(id),
            Shape::List(list) => {
                list.item().is_some_and(|it| is_plain(it) && !(job == Job::Parse && graph.reads_null_as_undefined(it)))
            }
            Shape::Union(_) => graph.sole_member(id).is_some_and(|it| is_plain(it) && !graph.is_bare(it)),
            _ => false,
        }
}

/// The table of some literals, if the run time can spell them as an issue does.
fn one_of(w: &mut Writer, id: ShapeId) -> Option<Expr> {
    let value = |it: ShapeId| match w.graph.shape(it) {
        Shape::Literal(Literal::String(text)) if !needs_no_escape(text) => None,
        Shape::Literal(value @ (Literal::String(_) | Literal::Boolean(_) | Literal::Null | Literal::Undefined)) => {
            Some(literal(value))
        }
        _ => None,
    };
    let values: Vec<Expr> = w.graph.alternatives(id).into_iter().map(value).collect::<Option<_>>()?;
    let are_distinct = values.iter().collect::<FxHashSet<_>>().len() == values.len();
    let is_listed = w.graph.only_issue(id) == Some("value") && values.len() <= MAX_CHOICES && are_distinct;
    is_listed.then(|| w.call("oneOf", values))
}

pub(crate) fn leaf(w: &mut Writer, id: ShapeId) -> Expr {
    one_of(w, id).unwrap_or_else(|| {
        let code = w.graph.only_issue(id).unwrap_or("type");
        let fits = if w.graph.takes_anything(id) { name(w.runtime("acceptAll")) } else { w.predicate(id) };
        w.call("leafOf", [fits, string(code), string(&expected(w.graph, id, code))])
    })
}

/// The table that leaves a shape to its function.
pub(crate) fn handover(w: &mut Writer, job: Job, id: ShapeId) -> Expr {
    let function = w.helper(job.role(), id);
    let more = match job {
        Job::Explain => {
            let fits = if w.recursion.reaches_gate(id) { UNDEFINED } else { w.predicate(id) };
            vec![fits, string(&describe(w.graph, id))]
        }
        Job::Parse => Vec::new(),
        Job::Encode => vec![w.loosely(|w| w.predicate(id))],
    };
    w.call("byFunction", [function].into_iter().chain(more))
}

/// [`handover`] with the keys that a union asks its members for.
pub(crate) fn member(w: &mut Writer, job: Job, id: ShapeId) -> Expr {
    let purpose = match job {
        Job::Explain => Purpose::Explain { is_recursive: false },
        Job::Parse => Purpose::Read(Mode::Parse),
        Job::Encode => Purpose::Write,
    };
    let Candidate { required, others, .. } = Candidate::alone(w.graph, id, purpose);
    let table = handover(w, job, id);
    w.call("withKeys", [table, strings(required), strings(others)])
}
