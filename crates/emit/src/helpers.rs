//! Has each helper written by the back end that its role belongs to.

use bagsakan_shape::{Mode, Plan, ShapeId};

use crate::guard::{self, Guards};
use crate::js::Expr;
use crate::mock::Mocks;
use crate::role::Role;
use crate::schema::Schemas;
use crate::tables::{self, Tables};
use crate::wire_types::wire_alias;
use crate::writer::Writer;
use crate::{decode, encode, issues, stringify};

/// What the back ends keep from one helper to the next.
pub(crate) struct BackEnds<'a> {
    guards: Guards<'a>,
    tables: Tables<'a>,
    pub schemas: Schemas,
    pub mocks: Mocks<'a>,
}

impl<'a> BackEnds<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self {
            guards: Guards::new(&plan.graph),
            tables: Tables::default(),
            schemas: Schemas::new(plan),
            mocks: Mocks::new(plan, decode::decoding),
        }
    }

    pub fn write(&self, w: &mut Writer<'a>, role: Role, id: ShapeId, name: String) {
        w.is_loose = role == Role::LooseGuard;
        w.reads_answer = role == Role::DecodeAnswer;
        let is_recursive = w.recursion.reaches_gate(id);
        match role {
            Role::Guard | Role::LooseGuard => checker(w, name, is_recursive, |w| self.guards.body(w, id)),
            Role::Fields => checker(w, name, is_recursive, |w| self.guards.fields_body(w, id)),
            Role::Common => {
                let takes_depth = guard::common_properties(w, id).iter().any(|it| w.recursion.reaches_gate(it.shape));
                checker(w, name, takes_depth, |w| guard::common_body(w, id));
            }
            Role::Explain => {
                let mut parameters = w.parameters(false);
                parameters.push(("report".into(), w.runtime("IssueReport").into()));
                w.define(name, parameters, "void", |w| issues::body(w, id));
            }
            Role::Decode(mode) => copier(w, name, decode::takes_depth(w, id, mode), |w| decode::body(w, id, mode)),
            Role::DecodeAnswer => {
                copier(w, name, decode::takes_depth(w, id, Mode::Parse), |w| decode::body(w, id, Mode::Parse))
            }
            Role::Encode => copier(w, name, encode::takes_depth(w, id), |w| encode::body(w, id)),
            Role::Text => {
                let parameters = w.parameters(is_recursive);
                w.define(name, parameters, "string", |w| stringify::body(w, id));
            }
            Role::Mock => self.mocks.define(w, id, name),
            Role::Table(job) => datum(w, name, "TypeTable", |w| self.tables.table(w, job, id)),
            Role::Handover(job) => datum(w, name, "TypeTable", |w| tables::handover(w, job, id)),
            Role::Member(job) => datum(w, name, "TypeTable", |w| tables::member(w, job, id)),
            Role::Leaf => datum(w, name, "TypeTable", |w| tables::leaf(w, id)),
            Role::JsonSchema(side) => datum(w, name, "JsonDefinition", |w| self.schemas.definition(w, id, side)),
            Role::WireType(side) => {
                let text = wire_alias(w, &name, id, side);
                w.add(text, name);
            }
        }
        (w.is_loose, w.reads_answer) = (false, false);
    }
}

fn checker<'a>(w: &mut Writer<'a>, name: String, takes_depth: bool, write: impl FnOnce(&mut Writer<'a>)) {
    let parameters = w.parameters(takes_depth);
    w.define(name, parameters, "boolean", write);
}

fn copier<'a>(w: &mut Writer<'a>, name: String, takes_depth: bool, write: impl FnOnce(&mut Writer<'a>)) {
    let (parameters, result) = (w.parameters(takes_depth), w.untrusted());
    w.define(name, parameters, result, write);
}

/// Data stands in a function, so that it costs nothing until it is needed, and may refer to what comes later.
fn datum<'a>(w: &mut Writer<'a>, name: String, type_name: &str, make: impl FnOnce(&mut Writer<'a>) -> Expr) {
    let type_name = w.runtime(type_name);
    w.define(name, Vec::new(), type_name, |w| {
        let value = make(w);
        w.give(value);
    });
}
