//! The back end for type guards: straight-line checks that allocate nothing.

mod conditions;
mod containers;
mod objects;
mod text;
mod unions;

use bagsakan_shape::{Function, Graph, Recursion, Shape, ShapeId};
use rustc_hash::FxHashSet;

use crate::code::{Code, Test};
use crate::names::Names;
use crate::quote::is_plain_name;
use crate::runtime::{Helper, Runtime};
use crate::{Options, alphabetical, helpers};

/// A function with more checks than this is split: the compiler refuses to follow very long ones, and V8 to optimise them.
const MAX_CHECKS: usize = 150;

pub(crate) struct Guards<'a> {
    graph: &'a Graph,
    names: &'a mut Names,
    options: &'a Options,
    runtime: Runtime,
    recursion: Recursion,
    labels: Vec<String>,
    /// How many shapes refer to each.
    references: Vec<u32>,
    helper_names: Vec<Option<String>>,
    pending: Vec<ShapeId>,
    /// Each finished declaration, under its name.
    written: Vec<(String, String)>,
}

/// The function that is being written.
struct Body {
    name: String,
    code: Code,
    locals: FxHashSet<String>,
    /// What is passed on as the depth.
    depth: &'static str,
    /// How many containers have been written out inside each other.
    nesting: usize,
}

impl<'a> Guards<'a> {
    pub fn new(graph: &'a Graph, names: &'a mut Names, options: &'a Options) -> Self {
        let mut references = vec![0; graph.ids().len()];
        graph.ids().flat_map(|id| graph.shape(id).children()).for_each(|(_, child)| references[child.index()] += 1);
        Self {
            graph,
            names,
            options,
            runtime: Runtime::default(),
            recursion: Recursion::of(graph),
            labels: helpers::labels(graph),
            helper_names: vec![None; references.len()],
            references,
            pending: Vec::new(),
            written: Vec::new(),
        }
    }

    pub fn exported(&mut self, function: &Function, signature: &str) -> String {
        let id = function.shape;
        if self.labels[id.index()].is_empty() {
            self.labels[id.index()].clone_from(&function.type_name);
        }
        let mut code = Code::default();
        code.open(&["export function ", &function.name, "(value: unknown): value is ", signature, " {"]);
        let test = if self.recursion.reaches_gate(id) {
            self.runtime.name(Helper::Recursion);
            Test::call("walk", &format!("{}, value, {}", self.helper(id), self.options.max_depth))
        } else {
            self.test(id, "value", "")
        };
        code.return_test(&test);
        code.close();
        code.text
    }

    /// The helpers that the exported functions need, in alphabetical order.
    pub fn finish(mut self) -> (Vec<String>, Runtime) {
        while let Some(id) = self.pending.pop() {
            let name = self.helper(id);
            self.function(name, self.recursion.reaches_gate(id), |this, body| this.helper_body(id, body));
        }
        self.written.sort_by_cached_key(|(name, _)| alphabetical(name));
        (self.written.into_iter().map(|(_, text)| text).collect(), self.runtime)
    }

    /// The name of the function that checks a shape.
    fn helper(&mut self, id: ShapeId) -> String {
        if let Some(name) = &self.helper_names[id.index()] {
            return name.clone();
        }
        let mut label = self.labels[id.index()].trim_end_matches('_').chars();
        let first = label.next().unwrap_or('T');
        let first =
            if first.is_ascii_alphabetic() { first.to_ascii_uppercase().to_string() } else { format!("_{first}") };
        let name = self.names.claim(format!("{}{first}{}", self.names.helper_prefix, label.as_str()));
        self.helper_names[id.index()] = Some(name.clone());
        self.pending.push(id);
        name
    }

    fn function(&mut self, name: String, takes_depth: bool, write: impl FnOnce(&mut Self, &mut Body)) {
        let mut body = Body { name, code: Code::default(), locals: FxHashSet::default(), depth: "depth", nesting: 0 };
        let parameter = self.runtime.name(Helper::Untrusted);
        body.code.open(&[
            "function ",
            &body.name,
            "(value: ",
            parameter,
            if takes_depth { ", depth: number" } else { "" },
            "): boolean {",
        ]);
        write(self, &mut body);
        body.code.close();
        self.written.push((body.name, body.code.text));
    }

    /// Moves some checks of `place` into a function of their own, and gives the call to it.
    fn split_off(
        &mut self,
        body: &Body,
        place: &str,
        shapes: impl IntoIterator<Item = ShapeId>,
        write: impl FnOnce(&mut Self, &mut Body),
    ) -> Test {
        let name = self.names.claim(body.name.clone());
        let takes_depth = shapes.into_iter().any(|id| self.recursion.reaches_gate(id));
        self.function(name.clone(), takes_depth, write);
        Test::call(&name, &if takes_depth { format!("{place}, {}", body.depth) } else { place.to_owned() })
    }

    fn helper_body(&mut self, id: ShapeId, body: &mut Body) {
        match self.graph.shape(id) {
            Shape::Union(members) => self.union_body(members, body),
            Shape::Text(rule) => self.text_body(rule, body),
            Shape::Object(_) | Shape::List(_) | Shape::Instance(_) => {
                let kind = self.kind_test(id, "value");
                body.code.require(kind);
                if self.recursion.is_gate(id) {
                    body.code.when(
                        &Test::call("mustPostpone", "value, depth"),
                        &format!("return postpone({}, value, depth)", body.name),
                    );
                    body.depth = "depth + 1";
                }
                self.contents(id, "value", body);
                body.code.line(&["return true"]);
            }
            _ => {
                let test = self.spelled_out(id, "value", body.depth);
                body.code.return_test(&test);
            }
        }
    }

    /// A name for a local variable, as close to `wanted` as it can be without hiding anything.
    fn local(&self, body: &mut Body, wanted: &str) -> String {
        let mut base = if is_plain_name(wanted) {
            wanted.to_owned()
        } else {
            wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "")
        };
        if !is_plain_name(&base) || base.len() > 40 {
            base = "field".into();
        }
        base[..1].make_ascii_lowercase();
        // Helpers are named as they are needed, but none ends in an underscore.
        let like_helper = base
            .strip_prefix(&self.names.helper_prefix)
            .is_some_and(|rest| rest.starts_with(|c: char| !c.is_ascii_lowercase()));
        let suffix = if like_helper || !self.names.is_free(&base) { "_" } else { "" };
        let mut candidates =
            (1..).map(|n| if n == 1 { format!("{base}{suffix}") } else { format!("{base}{n}{suffix}") });
        let name = candidates.find(|it| !body.locals.contains(it) && self.names.is_free(it)).unwrap_or_default();
        body.locals.insert(name.clone());
        name
    }

    /// Runs `write` in a block that `open` has just opened, and closes it.
    fn in_block(&mut self, body: &mut Body, declared: &[&str], write: impl FnOnce(&mut Self, &mut Body)) {
        write(self, body);
        body.code.close();
        declared.iter().for_each(|name| _ = body.locals.remove(*name));
    }
}
