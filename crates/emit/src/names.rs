//! The names at the top level of the file, and the imports that bring some of them in.

use std::collections::BTreeMap;

use bagsakan_shape::{Binding, Key, Plan, Shape, Spelling};
use oxc_syntax::identifier::{is_identifier_name, is_identifier_part};
use oxc_syntax::keyword::is_reserved_keyword_or_global_object;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::js::print_list;
use crate::js::quote::quote;
use crate::runtime;

/// What generated code relies on, and so nothing may hide; and the names of its parameters.
const RESERVED: &str = "Array ArrayBuffer BigInt Boolean Date Error Iterable JSON Map Math Number Object PropertyKey RangeError \
    ReadonlyMap ReadonlySet Record Reflect RegExp ReturnType Set String Symbol TypeError Uint8Array WeakMap \
    args arguments depth eval given refusal report value";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Usage {
    None,
    Type,
    Value,
}

pub(crate) struct Names {
    taken: FxHashSet<String>,
    /// The last number that was added to each name.
    numbers: FxHashMap<String, usize>,
    /// By module and export.
    imports: BTreeMap<(String, String), (String, Usage)>,
    /// The modules that are imported whole, by specifier. To import a missing export by name would fail the whole file.
    namespaces: BTreeMap<String, String>,
    /// What the names of the functions that do the checking start with. No exported name does.
    pub helper_prefix: String,
}

/// `text` with what cannot be in a name left out.
pub(crate) fn sanitize(text: &str) -> String {
    text.split(|c: char| !is_identifier_part(c) || c.len_utf16() > 1)
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_")
}

/// The key by which names are sorted.
pub(crate) fn alphabetical(name: &str) -> (String, String) {
    (name.to_lowercase(), name.to_owned())
}

fn access(object: String, name: &String) -> String {
    if is_identifier_name(name) { format!("{object}.{name}") } else { format!("{object}[{}]", quote(name)) }
}

impl Names {
    pub fn new(plan: &Plan) -> Self {
        let mut bindings: Vec<&Binding> = Vec::new();
        for shape in plan.graph.ids().map(|id| plan.graph.shape(id)) {
            match shape {
                Shape::Symbol(binding) => bindings.push(binding),
                Shape::Instance(instance) => bindings.push(&instance.class),
                Shape::Constrained(constrained) => bindings
                    .extend(constrained.refinements.iter().map(|it| &it.function).chain(constrained.hooks.functions())),
                Shape::Object(object) => {
                    bindings.extend(object.class.iter().map(|it| &it.binding).chain(&object.subclass));
                    bindings.extend(
                        object
                            .properties
                            .iter()
                            .filter_map(|it| if let Key::Symbol(binding) = &it.key { Some(binding) } else { None }),
                    );
                }
                _ => {}
            }
        }
        plan.spelled_bindings(&mut bindings);
        bindings.sort_unstable();
        bindings.dedup();

        let globals = bindings.iter().filter(|it| it.module.is_none()).map(|it| it.path[0].as_str());
        let exported = plan.functions.iter().map(|it| it.name.as_str());
        let fixed = RESERVED.split(' ').map(String::from);
        let taken = fixed.chain(globals.chain(exported.clone()).map(String::from)).collect();
        let is_free = |prefix: &&str| !exported.clone().any(|name| name.starts_with(prefix));
        let helper_prefix = ["is", "fits"].into_iter().find(is_free).unwrap_or("_is").to_owned();
        let (numbers, imports, namespaces) = Default::default();
        let mut names = Self { taken, numbers, imports, namespaces, helper_prefix };

        // A requested type goes by the name that the request gave it.
        for function in &plan.functions {
            if let Spelling::Named { binding, .. } = &function.spelling {
                names.add_import(binding, if binding.path.len() == 1 { &function.type_name } else { &binding.path[0] });
            }
        }
        bindings.into_iter().for_each(|binding| names.add_import(binding, &binding.path[0]));
        names
    }

    fn add_import(&mut self, binding: &Binding, wanted: &str) {
        let Some(module) = &binding.module else { return };
        let key = (module.clone(), binding.path[0].clone());
        if !self.imports.contains_key(&key) {
            let wanted = if wanted == "default" {
                module.rsplit('/').next().and_then(|it| it.split('.').next()).unwrap_or(wanted)
            } else {
                wanted
            };
            let local = self.claim_type(wanted);
            self.imports.insert(key, (local, Usage::None));
        }
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && !runtime::declares(name) && !is_reserved_keyword_or_global_object(name)
    }

    /// `wanted`, or if that is taken the first free name that adds a number to it.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        while !self.is_free(&name) {
            let number = self.numbers.entry(wanted.clone()).or_insert(1);
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        self.taken.insert(name.clone());
        name
    }

    pub fn claim_type(&mut self, wanted: &str) -> String {
        let wanted = sanitize(wanted);
        let wanted = if is_identifier_name(&wanted) { wanted } else { format!("_{wanted}") };
        self.claim(if self.is_free(&wanted) || wanted.starts_with(char::is_lowercase) {
            wanted
        } else {
            wanted + "Type"
        })
    }

    /// How the file refers to a binding.
    pub fn refer(&mut self, binding: &Binding, usage: Usage) -> String {
        if let Some(module) = binding.module.as_ref().filter(|_| binding.may_be_missing && usage == Usage::Value) {
            let namespace = self.namespace_of(module);
            return binding.path.iter().fold(namespace, access);
        }
        let import =
            binding.module.as_ref().and_then(|module| self.imports.get_mut(&(module.clone(), binding.path[0].clone())));
        let root = import.map_or(binding.path[0].clone(), |(local, used)| {
            *used = usage.max(*used);
            local.clone()
        });
        binding.path[1..].iter().fold(root, access)
    }

    /// The global or export that a binding starts from.
    pub fn refer_to_root(&mut self, binding: &Binding) -> String {
        self.refer(&Binding { path: binding.path[..1].to_vec(), ..binding.clone() }, Usage::Value)
    }

    fn namespace_of(&mut self, module: &str) -> String {
        if !self.namespaces.contains_key(module) {
            let local = self.claim_type(&format!("{module}_module"));
            self.namespaces.insert(module.to_owned(), local);
        }
        self.namespaces[module].clone()
    }

    pub fn imports(&self) -> String {
        let mut statements: BTreeMap<(bool, &str, Usage), Vec<String>> = BTreeMap::new();
        for ((module, export), (local, usage)) in self.imports.iter().filter(|(_, (_, usage))| *usage != Usage::None) {
            let export = if is_identifier_name(export) { export.clone() } else { quote(export) };
            let item = if export == *local { export } else { format!("{export} as {local}") };
            statements.entry((module.starts_with('.'), module, *usage)).or_default().push(item);
        }
        let whole =
            self.namespaces.iter().map(|(module, local)| format!("import * as {local} from {}\n", quote(module)));
        let by_name = statements.into_iter().map(|((_, module, usage), mut items)| {
            items.sort_by_cached_key(|item| alphabetical(item));
            let keywords = if usage == Usage::Type { "import type" } else { "import" };
            print_list(keywords, &items, &format!("from {}", quote(module)))
        });
        whole.chain(by_name).collect()
    }
}
