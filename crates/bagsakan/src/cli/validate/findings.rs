//! What the parsers and the script find → diagnostics.

use std::collections::HashSet;
use std::ops::Range;

use bagsakan::{Code, Diagnostic, Place};
use bagsakan_data::{Batch, Excerpt, Flaw, FlawKind, Kind, NodeId, Step, Tree};
use bagsakan_shape::Property;
use serde_json::Value;

use super::checks::{Check, Checks};
use super::inputs::Input;
use super::reach::Reach;

/// The issues that are about a key, not about its value.
const KEY_CODES: [&str; 2] = ["unknown_key", "excludes"];
/// If the data fits several members of a union equally well, this many of their declarations are shown.
const MAX_DECLARATIONS: usize = 3;

fn place(input: &Input, batch: &Batch, at: Range<usize>) -> Place {
    let Excerpt { origin, text, marked } = batch.excerpt(at);
    Place { origin, ..Place::new(&input.path, &text.into(), marked) }
}

/// Without a batch, the flaw is of the whole file.
pub fn of_flaw(flaw: Flaw, input: &Input, batch: Option<&Batch>) -> Diagnostic {
    let code = match flaw.kind {
        FlawKind::Syntax | FlawKind::Warning => Code::SyntaxError,
        FlawKind::Limit => Code::LimitExceeded,
        FlawKind::Unreadable => Code::UnreadableFile,
    };
    let place = batch.map_or_else(|| input.place(), |batch| place(input, batch, flaw.at));
    // Text that was copied from a web page has these, and nothing shows them.
    let has_odd_space = flaw.kind == FlawKind::Syntax && place.text.contains('\u{a0}');
    let help =
        flaw.help.or(has_odd_space.then_some("this line has a no-break space (U+00A0), which is not a space here"));
    let mut diagnostic = Diagnostic::error(code, flaw.message).at(place);
    diagnostic.help = help.map(str::to_owned);
    if flaw.kind == FlawKind::Warning { diagnostic.warning() } else { diagnostic }
}

pub fn of_rounded(integer: NodeId, input: &Input, batch: &Batch) -> Diagnostic {
    Diagnostic::error(Code::LostDigits, "this integer has more digits than a `number` holds, so it is rounded")
        .at(place(input, batch, batch.tree.span(integer)))
        .help("make its type `bigint`, or write it as a string; only the first such integer of a file is shown")
        .warning()
}

pub struct Findings<'c> {
    checks: &'c Checks,
    issue_codes: HashSet<&'static str>,
}

impl<'c> Findings<'c> {
    pub fn new(checks: &'c Checks) -> Self {
        Self { checks, issue_codes: HashSet::new() }
    }

    /// `issue` is a message of the script's, about the document at `root`.
    pub fn of_issue(&mut self, issue: &Value, input: &Input, batch: &Batch, root: NodeId) -> Diagnostic {
        let code = issue["code"].as_str().unwrap_or_default();
        let steps = issue["path"].as_array().into_iter().flatten();
        let path: Vec<Step> = steps
            .map(|it| it.as_u64().map_or(Step::Key(it.as_str().unwrap_or_default()), |it| Step::Index(it as usize)))
            .collect();
        let (tree, trail) = (&batch.tree, trail(&batch.tree, root, &path));
        // What is absent is shown at its container.
        let (key, value) = trail[trail.len() - 1];
        let shown = key.filter(|_| trail.len() > path.len() && KEY_CODES.contains(&code)).unwrap_or(value);
        let mut diagnostic = Diagnostic::error(self.code(code), issue["message"].as_str().unwrap_or_default())
            .at(place(input, batch, tree.span(shown)));
        if diagnostic.code == Code::RunFailed {
            return diagnostic.help("a `@refine` function refuses a value by returning false or a message");
        }
        if let Some(check) = issue["check"].as_u64().and_then(|it| self.checks.list.get(it as usize)) {
            let values: Vec<NodeId> = trail.iter().map(|&(_, value)| value).collect();
            diagnostic.related = self.declarations(check, tree, &values, &path);
        }
        if tree.kind(root) == Kind::Null && tree.text(root).is_empty() {
            return diagnostic.help("this document is empty, which YAML reads as `null`");
        }
        diagnostic
    }

    fn code(&mut self, name: &str) -> Code {
        if name == Code::RunFailed.name() {
            return Code::RunFailed;
        }
        // There are a few dozen, and each is leaked once.
        let name = self.issue_codes.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
        self.issue_codes.insert(name);
        Code::Issue(name)
    }

    /// Of the last key on the path that the type declares, or else of the type itself.
    fn declarations(&self, check: &Check, tree: &Tree, values: &[NodeId], path: &[Step]) -> Vec<(String, Place)> {
        let mut reach = Reach::new(&self.checks.graph, std::slice::from_ref(check));
        let mut last: Vec<&Property> = Vec::new();
        for (depth, &step) in path.iter().enumerate() {
            reach = reach.step(tree, values.get(depth).copied(), step);
            if reach.declared.iter().any(|it| it.declared_at().is_some()) {
                last.clone_from(&reach.declared);
            }
        }
        let mut found: Vec<(&str, Place)> = Vec::new();
        for (key, origin) in last.into_iter().filter_map(|it| it.wire_key().zip(it.declared_at())) {
            let is_new = !found.iter().any(|(_, it)| it.range == origin.range && it.path == origin.path);
            if is_new && found.len() < MAX_DECLARATIONS {
                found.push((key, Place::new(&origin.path, &origin.text, origin.range.clone())));
            }
        }
        if found.is_empty() {
            found.extend(check.declared_at.clone().map(|place| (check.type_name.as_str(), place)));
        }
        found.into_iter().map(|(name, place)| (format!("`{name}` is declared here"), place)).collect()
    }
}

/// The root, and then each value along the path, after its key, as far as the data has them.
fn trail(tree: &Tree, root: NodeId, path: &[Step]) -> Vec<(Option<NodeId>, NodeId)> {
    let mut trail = vec![(None, root)];
    for &step in path {
        let (_, value) = trail[trail.len() - 1];
        let child = match (tree.kind(value), step) {
            // The entry of a Map that is written as pairs goes by its position, and then `key` or `value`.
            (Kind::List, Step::Key(part @ ("key" | "value"))) => {
                tree.child(value, Step::Index((part == "value").into()))
            }
            (Kind::Map, Step::Index(index)) => tree.child(value, Step::Key(&index.to_string())),
            _ => tree.child(value, step),
        };
        let Some(child) = child else { break };
        trail.push(child);
    }
    trail
}
