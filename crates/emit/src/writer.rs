//! What the back ends share: the helpers that are due, their names, and the function being written.

use std::cell::OnceCell;

use bagsakan_shape::{Graph, Recursion, ShapeId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::Code;
use crate::locale::Words;
use crate::names::Names;
use crate::quote::is_plain_name;
use crate::runtime::Runtime;
use crate::{Options, alphabetical, helpers};

const EXPLAIN: &str = "explain";

/// What a shape's helper does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Guard,
    Explain,
}

pub(crate) struct Writer<'a> {
    pub graph: &'a Graph,
    pub names: &'a mut Names,
    pub options: &'a Options,
    pub runtime: Runtime,
    pub recursion: Recursion,
    /// How many shapes refer to each.
    pub references: Vec<u32>,
    words: OnceCell<Words>,
    labels: Vec<String>,
    helper_names: FxHashMap<(Role, ShapeId), String>,
    constants: FxHashMap<(ShapeId, String), String>,
    pending: Vec<(Role, ShapeId)>,
    /// Each finished declaration, under its name.
    pub written: Vec<(String, String)>,
}

/// The function that is being written.
pub(crate) struct Body {
    pub name: String,
    pub code: Code,
    pub locals: FxHashSet<String>,
    /// What is passed on as the depth.
    pub depth: &'static str,
    /// How many containers have been written out inside each other.
    pub nesting: usize,
}

impl<'a> Writer<'a> {
    pub fn new(graph: &'a Graph, names: &'a mut Names, options: &'a Options) -> Self {
        let mut references = vec![0; graph.ids().len()];
        graph.ids().flat_map(|id| graph.shape(id).children()).for_each(|(_, child)| references[child.index()] += 1);
        Self {
            graph,
            names,
            options,
            runtime: Runtime::default(),
            recursion: Recursion::of(graph),
            references,
            words: OnceCell::new(),
            labels: helpers::labels(graph),
            helper_names: FxHashMap::default(),
            constants: FxHashMap::default(),
            pending: Vec::new(),
            written: Vec::new(),
        }
    }

    /// The helpers that the exported functions need, in alphabetical order, and then the run-time ones.
    pub fn finish(mut self) -> Vec<String> {
        while let Some((role, id)) = self.pending.pop() {
            let name = self.helper(role, id);
            self.function(role, name, self.recursion.reaches_gate(id), |this, body| match role {
                Role::Guard => this.guard_body(id, body),
                Role::Explain => this.explain_body(id, body),
            });
        }
        self.written.sort_by_cached_key(|(name, _)| alphabetical(name));
        self.written.into_iter().map(|(_, text)| text).chain(self.runtime.sources(self.options)).collect()
    }

    pub fn words(&self) -> &Words {
        self.words.get_or_init(|| Words::of(&self.options.locale))
    }

    pub fn label_if_needed(&mut self, id: ShapeId, label: &str) {
        if self.labels[id.index()].is_empty() {
            label.clone_into(&mut self.labels[id.index()]);
        }
    }

    fn name_after(&self, prefix: &str, id: ShapeId) -> String {
        let mut label = self.labels[id.index()].trim_end_matches('_').chars();
        match label.next().unwrap_or('T') {
            first if first.is_ascii_alphabetic() => format!("{prefix}{}{}", first.to_ascii_uppercase(), label.as_str()),
            first => format!("{prefix}_{first}{}", label.as_str()),
        }
    }

    /// The name of one of a shape's functions, which is then written in due course.
    pub fn helper(&mut self, role: Role, id: ShapeId) -> String {
        if let Some(name) = self.helper_names.get(&(role, id)) {
            return name.clone();
        }
        let name = self
            .names
            .claim(self.name_after(if role == Role::Guard { &self.names.helper_prefix } else { EXPLAIN }, id));
        self.helper_names.insert((role, id), name.clone());
        self.pending.push((role, id));
        name
    }

    /// The name of a top-level constant that belongs to a shape.
    pub fn constant(&mut self, id: ShapeId, noun: &str, value: String) -> String {
        let wanted = format!("{}_{noun}", self.name_after(&self.names.helper_prefix, id));
        let declare = |(_, value): &(ShapeId, String)| {
            let name = self.names.claim(wanted);
            self.written.push((name.clone(), format!("const {name} = {value}\n")));
            name
        };
        self.constants.entry((id, value)).or_insert_with_key(declare).clone()
    }

    pub fn function(&mut self, role: Role, name: String, takes_depth: bool, write: impl FnOnce(&mut Self, &mut Body)) {
        let mut body = Body { name, code: Code::default(), locals: FxHashSet::default(), depth: "depth", nesting: 0 };
        let rest = match role {
            Role::Guard if takes_depth => ", depth: number): boolean {".to_owned(),
            Role::Guard => "): boolean {".to_owned(),
            Role::Explain => format!(", report: {}): void {{", self.runtime.name("issues/report")),
        };
        body.code.open(&["function ", &body.name, "(value: ", self.runtime.name("untrusted"), &rest]);
        write(self, &mut body);
        body.code.close();
        self.written.push((body.name, body.code.text));
    }

    /// A name for a local variable, as close to `wanted` as it can be without hiding anything.
    pub fn local(&self, body: &mut Body, wanted: &str) -> String {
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
        let mut rests =
            [self.names.helper_prefix.as_str(), EXPLAIN].into_iter().filter_map(|prefix| base.strip_prefix(prefix));
        let like_helper = rests.any(|rest| rest.starts_with(|c: char| !c.is_ascii_lowercase()));
        let suffix = if like_helper || !self.names.is_free(&base) { "_" } else { "" };
        let mut candidates =
            (1..).map(|n| if n == 1 { format!("{base}{suffix}") } else { format!("{base}{n}{suffix}") });
        let name = candidates.find(|it| !body.locals.contains(it) && self.names.is_free(it)).unwrap_or_default();
        body.locals.insert(name.clone());
        name
    }

    /// Runs `write` in a block that has just been opened, and closes it.
    pub fn in_block(&mut self, body: &mut Body, declared: &[&str], write: impl FnOnce(&mut Self, &mut Body)) {
        write(self, body);
        body.code.close();
        declared.iter().for_each(|name| _ = body.locals.remove(*name));
    }
}
