//! The run-time helpers: real TypeScript files, embedded and emitted only when used.

use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Helper {
    Untrusted,
    AcceptAll,
    AcceptNone,
    Capitalize,
    Uncapitalize,
    HasOwn,
    BigIntText,
    NumberKey,
    NumberText,
    Recursion,
}

/// In the order of `Helper`.
const SOURCES: [&str; 10] = [
    include_str!("../runtime/untrusted.ts"),
    include_str!("../runtime/anything.ts"),
    include_str!("../runtime/nothing.ts"),
    include_str!("../runtime/capitalize.ts"),
    include_str!("../runtime/uncapitalize.ts"),
    include_str!("../runtime/has-own.ts"),
    include_str!("../runtime/bigint-text.ts"),
    include_str!("../runtime/number-key.ts"),
    include_str!("../runtime/number-text.ts"),
    include_str!("../runtime/recursion.ts"),
];

fn lines(source: &'static str) -> impl Iterator<Item = &'static str> {
    source.lines().map(|line| line.strip_prefix("export ").unwrap_or(line))
}

fn declared_in(source: &'static str) -> impl Iterator<Item = &'static str> {
    lines(source).filter_map(|line| {
        let (keyword, rest) = line.split_once(' ')?;
        ["function", "type", "interface", "let", "const"]
            .contains(&keyword)
            .then(|| rest.split(|c: char| !c.is_alphanumeric()).next())?
    })
}

/// Every name that a helper declares.
pub(crate) fn declared_names() -> impl Iterator<Item = &'static str> {
    SOURCES.into_iter().flat_map(declared_in)
}

#[derive(Default)]
pub(crate) struct Runtime(BTreeSet<Helper>);

impl Runtime {
    /// Has a helper emitted, and gives the first name that it declares.
    pub fn name(&mut self, helper: Helper) -> &'static str {
        self.0.insert(helper);
        declared_in(SOURCES[helper as usize]).next().unwrap_or_default()
    }

    pub fn sources(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|helper| lines(SOURCES[helper as usize]).flat_map(|line| [line, "\n"]).collect())
    }
}
