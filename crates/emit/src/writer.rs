//! What the back ends share: the helpers that are due, their names, and the function being written.

use std::cell::OnceCell;

use bagsakan_shape::{Graph, Key, Likeness, Literal, Recursion, Shape, ShapeId, Side};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Code, outside_strings};
use crate::decode::Mode;
use crate::guard::tags_of;
use crate::locale::Words;
use crate::names::Names;
use crate::quote::is_plain_name;
use crate::runtime::Runtime;
use crate::{Options, alphabetical, helpers};

/// What a shape's helper does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Guard,
    /// A guard that passes over the constraints.
    LooseGuard,
    /// Checks the properties that the objects of a family share.
    Common,
    /// Checks an object whose kind and tag have been checked.
    Fields,
    Explain,
    Decode(Mode),
    Encode,
    WireType(Side),
}

impl Role {
    const FUNCTIONS: [Self; 8] = [
        Self::Fields,
        Self::Common,
        Self::Guard,
        Self::LooseGuard,
        Self::Explain,
        Self::Decode(Mode::Parse),
        Self::Decode(Mode::Coerce),
        Self::Encode,
    ];

    fn prefix(self, names: &Names) -> &str {
        match self {
            Self::Guard => &names.helper_prefix,
            Self::LooseGuard => "resembles",
            Self::Common => "sharesWith",
            Self::Fields => "completes",
            Self::Explain => "explain",
            Self::Decode(Mode::Parse) => "decode",
            Self::Decode(Mode::Coerce) => "convert",
            Self::Encode => "encode",
            Self::WireType(Side::Input) => "Parsable",
            Self::WireType(Side::Output) => "Serialized",
        }
    }
}

pub(crate) struct Writer<'a> {
    pub graph: &'a Graph,
    pub names: &'a mut Names,
    pub options: &'a Options,
    pub runtime: Runtime,
    pub recursion: Recursion,
    pub likeness: Likeness,
    pub tags: FxHashMap<ShapeId, &'a Key>,
    /// How many shapes refer to each, or to a twin of it.
    pub references: Vec<u32>,
    /// The shapes that are the rest element of some list, and so are checked in loops.
    pub items: FxHashSet<ShapeId>,
    /// Whether the guard that is being written passes over the constraints.
    pub is_loose: bool,
    /// For each shape, whether every value fits, once that has been asked.
    pub open: Vec<OnceCell<bool>>,
    /// For each shape, whether there is a constraint in it.
    constrained: OnceCell<Vec<bool>>,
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
    pub has_depth: bool,
    /// Whether anything has been added to its variable `refusal`.
    pub collects: bool,
}

impl<'a> Writer<'a> {
    pub fn new(graph: &'a Graph, names: &'a mut Names, options: &'a Options) -> Self {
        let recursion = Recursion::of(graph);
        let likeness = Likeness::of(graph, &recursion);
        let mut references = vec![0; graph.ids().len()];
        for (_, child) in graph.ids().filter(|&id| likeness.twin(id) == id).flat_map(|id| graph.shape(id).children()) {
            references[likeness.twin(child).index()] += 1;
        }
        let rest = |id| if let Shape::List(list) = graph.shape(id) { list.rest } else { None };
        let items = graph.ids().filter_map(rest).map(|it| likeness.twin(it)).collect();
        graph.ids().for_each(|id| references[id.index()] = references[likeness.twin(id).index()]);
        Self {
            graph,
            names,
            options,
            runtime: Runtime::default(),
            recursion,
            likeness,
            tags: tags_of(graph),
            references,
            items,
            is_loose: false,
            open: vec![OnceCell::new(); graph.ids().len()],
            constrained: OnceCell::new(),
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
            let takes_depth = match role {
                Role::Decode(mode) => self.reads_deep(id, mode),
                Role::Encode => self.writes_deep(id),
                Role::Common => self.common_properties(id).iter().any(|it| self.recursion.reaches_gate(it.shape)),
                Role::WireType(side) => {
                    let text = self.wire_alias(&name, id, side);
                    self.written.push((name, text));
                    continue;
                }
                _ => self.recursion.reaches_gate(id),
            };
            self.is_loose = role == Role::LooseGuard;
            self.function(role, name, takes_depth, |this, body| match role {
                Role::Explain => this.explain_body(id, body),
                Role::Decode(mode) => this.decode_body(id, mode, body),
                Role::Encode => this.encode_body(id, body),
                Role::Common => this.common_body(id, body),
                Role::Fields => this.fields_body(id, body),
                _ => this.guard_body(id, body),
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
        let label = match self.graph.shape(id) {
            _ if !self.labels[id.index()].is_empty() => self.labels[id.index()].clone(),
            Shape::Primitive(primitive) => format!("{primitive:?}"),
            Shape::Literal(Literal::Number(text) | Literal::BigInt(text)) => crate::names::sanitize(text),
            _ => "Literal".into(),
        };
        let mut label = label.trim_end_matches('_').chars();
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
        let name = self.names.claim(self.name_after(role.prefix(self.names), id));
        self.helper_names.insert((role, id), name.clone());
        self.pending.push((role, id));
        name
    }

    /// The name of a shape's guard. A loose one is the usual one unless there is a constraint to pass over.
    pub fn guard(&mut self, id: ShapeId) -> String {
        let id = self.likeness.twin(id);
        let has_rules = |shape: &Shape| match shape {
            Shape::Object(object) => object.properties.iter().any(|it| !it.ties.is_empty()),
            other => matches!(other, Shape::Constrained(_)),
        };
        let differs = self.is_loose && self.constrained.get_or_init(|| self.graph.reaching(has_rules))[id.index()];
        self.helper(if differs { Role::LooseGuard } else { Role::Guard }, id)
    }

    pub fn is_guard_of(&self, id: ShapeId, body: &Body) -> bool {
        self.helper_names.get(&(Role::Guard, self.likeness.twin(id))) == Some(&body.name)
    }

    pub fn loosely<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.is_loose, true);
        let result = write(self);
        self.is_loose = before;
        result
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

    /// The name of a function that belongs to a shape, and has this text after its name.
    pub fn declaration(&mut self, id: ShapeId, wanted: String, text: &str) -> String {
        let declare = |(_, text): &(ShapeId, String)| {
            let name = self.names.claim(wanted);
            self.written.push((name.clone(), format!("function {name}{text}\n")));
            name
        };
        self.constants.entry((id, text.to_owned())).or_insert_with_key(declare).clone()
    }

    pub fn function(&mut self, role: Role, name: String, has_depth: bool, write: impl FnOnce(&mut Self, &mut Body)) {
        self.function_with(role, name, None, has_depth, write);
    }

    /// `copy` names a second parameter, for a function that fills in part of a copy.
    pub fn function_with(
        &mut self,
        role: Role,
        name: String,
        copy: Option<&str>,
        has_depth: bool,
        write: impl FnOnce(&mut Self, &mut Body),
    ) {
        let locals = copy.map(String::from).into_iter().collect();
        let mut body =
            Body { name, code: Code::default(), locals, depth: "depth", nesting: 0, has_depth, collects: false };
        let is_copier = matches!(role, Role::Decode(_) | Role::Encode);
        body.code.breaks_calls = is_copier;
        body.code.indent();
        write(self, &mut body);
        body.code.close();
        let (untrusted, text) = (self.runtime.name("untrusted"), &body.code.text);
        // The way to a recursive type may be through a part that is not copied.
        let unless_used = |name: &str| if is_copier && !mentions(text, name) { "_" } else { "" };
        let mut parameters = format!("{}value: {untrusted}", unless_used("value"));
        parameters.extend(copy.map(|copy| format!(", {copy}: {untrusted}")));
        let result = match role {
            Role::Explain => {
                parameters.extend([", report: ", self.runtime.name("issues/report")]);
                "void"
            }
            _ => {
                parameters.extend(has_depth.then(|| format!(", {}depth: number", unless_used("depth"))));
                if is_copier { untrusted } else { "boolean" }
            }
        };
        let text = ["function ", &body.name, "(", &parameters, "): ", result, " {\n", text].concat();
        self.written.push((body.name, text));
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
        let mut rests = Role::FUNCTIONS.into_iter().filter_map(|role| base.strip_prefix(role.prefix(self.names)));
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

/// Whether code uses a variable: not in a string, as a member or as a key.
fn mentions(code: &str, name: &str) -> bool {
    let is_name_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let code: String = outside_strings(code).map(|(_, c)| c).collect();
    code.match_indices(name).any(|(at, _)| {
        !code[..at].ends_with(|c| is_name_part(c) || c == '.')
            && !code[at + name.len()..].starts_with(|c| is_name_part(c) || c == ':')
    })
}
