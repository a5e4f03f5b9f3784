//! What can be told of a file without parsing it, so that most files are never parsed.
//!
//! The lists of names may hold too much, which costs a parse. They must never hold too little.

use std::hash::Hasher;

use memchr::memmem;
use rustc_hash::FxHasher;

use crate::scanner::Scanner;
use crate::token::Token;
use crate::{ImportMode, MAX_NESTING, Name, Span, Specifier};

/// Past this, the stack that parsing might need is more than a machine can be expected to give.
const MAX_WEIGHT: usize = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameHash(u32);

impl NameHash {
    pub fn of(name: &str) -> Self {
        let mut hasher = FxHasher::default();
        hasher.write(name.as_bytes());
        Self(hasher.finish() as u32)
    }
}

#[derive(Debug, Default)]
pub struct Survey {
    pub imports: Vec<Specifier>,
    /// `/// <reference path>`.
    pub referenced_paths: Vec<Name>,
    /// `/// <reference types>`.
    pub referenced_types: Vec<Name>,
    /// `/// <reference lib>`.
    pub referenced_libs: Vec<Name>,
    /// The names in `declare module 'name'`.
    pub declared_modules: Vec<Name>,
    /// Every name that the file may declare or export, sorted.
    pub names: Vec<NameHash>,
    pub is_module: bool,
    /// Whether it may hold `declare global` or `export as namespace`.
    pub declares_globals: bool,
    /// Whether it may export names that it does not mention, by `export *` or `export =`.
    pub forwards_exports: bool,
    pub(crate) too_deep: Option<u32>,
    /// The most tokens that can be waiting on the parser's stack at once.
    pub(crate) weight: usize,
}

impl Survey {
    pub fn may_declare(&self, name: NameHash) -> bool {
        self.names.binary_search(&name).is_ok()
    }

    fn read_directive(&mut self, comment: &str) {
        let Some(attributes) = comment.strip_prefix("//").and_then(|it| it.trim_start().strip_prefix("<reference"))
        else {
            return;
        };
        let parts: Vec<&str> = attributes.split(['"', '\'']).collect();
        for pair in parts.chunks_exact(2) {
            match pair[0].trim_matches([' ', '\t', '=']) {
                "path" => self.referenced_paths.push(pair[1].into()),
                "types" => self.referenced_types.push(pair[1].into()),
                "lib" => self.referenced_libs.push(pair[1].into()),
                _ => {}
            }
        }
    }

    /// JSX text or a regular expression can pass for the start of a comment or template, and hide real declarations.
    fn read_hidden(&mut self, text: &str) {
        let hides = memchr::memchr_iter(b'\n', text.as_bytes())
            .any(|at| text[at..].starts_with("\nexport ") || text[at..].starts_with("\ndeclare "));
        if hides {
            self.names.extend(text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').map(NameHash::of));
            let has = |part: &str| memmem::find(text.as_bytes(), part.as_bytes()).is_some();
            self.declares_globals |= has("declare global");
            self.forwards_exports |= has("export *") || has("export type *");
            let modules = text.split("\ndeclare module ").skip(1).filter_map(|rest| rest.split(['"', '\'']).nth(1));
            self.declared_modules.extend(modules.map(Name::from));
        }
    }
}

/// What stands between one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The tokens and the open `<` that were waiting when it began. Its own are dropped at each separator.
    outer_tokens: usize,
    outer_angles: usize,
    /// Whether the names here may be declared or exported: in `export { a }` and `const { a } = b, c = d`.
    lists_names: bool,
    /// Whether this is the right side of a variable's `=` or `:`, where names are only used.
    in_value: bool,
}

#[derive(Default)]
struct Nesting {
    outer: Vec<Level>,
    level: Level,
    tokens: usize,
    angles: usize,
}

impl Nesting {
    fn separate(&mut self) {
        (self.tokens, self.angles) = (self.level.outer_tokens, self.level.outer_angles);
    }

    fn start_statement(&mut self) {
        self.separate();
        (self.level.lists_names, self.level.in_value) = (false, false);
    }

    fn takes_names(&self) -> bool {
        self.level.lists_names && !self.level.in_value
    }

    /// Tells whether the token goes past the limit of nesting.
    #[inline]
    fn step(&mut self, token: Token, previous: Token, scanner: &Scanner) -> bool {
        use Token::*;
        // `if (a) b; else if ...` nests on, though a semicolon came between.
        if previous == Semicolon && token != Else {
            self.start_statement();
        }
        let mut is_deeper = false;
        match token {
            OpenParen | OpenBracket | OpenBrace => {
                let lists_names = matches!(previous, Export | Type) || self.takes_names();
                let inner =
                    Level { outer_tokens: self.tokens, outer_angles: self.angles, lists_names, in_value: false };
                self.outer.push(std::mem::replace(&mut self.level, inner));
                is_deeper = true;
            }
            Close => {
                self.separate();
                self.level = self.outer.pop().unwrap_or_default();
            }
            Less if scanner.follows_word() => {
                self.angles += 1;
                is_deeper = true;
            }
            Greater if self.angles > self.level.outer_angles && previous != Equals => self.angles -= 1,
            Comma if self.angles == self.level.outer_angles => {
                self.separate();
                self.level.in_value = false;
            }
            Equals => self.level.in_value = true,
            Export | Interface | Variable if !matches!(previous, Dot | Less | Comma | As) => {
                self.start_statement();
                self.level.lists_names = token == Variable;
            }
            _ => {}
        }
        self.tokens += 1;
        is_deeper && self.outer.len() + self.angles > MAX_NESTING
    }
}

impl Survey {
    /// Notes what a token makes of the three before it, by way of an import, an export or a global.
    fn read_clause(&mut self, recent: [Token; 3], token: Token, scanner: &Scanner, nesting: &Nesting) {
        use Token::*;
        let mut import = |mode: Option<ImportMode>| {
            let text = scanner.text();
            let span = Span::sized(scanner.start as u32, text.len() as u32 + 2);
            self.imports.push(Specifier { text: text.into(), span, mode, attributes: Box::default() });
        };
        match (recent, token) {
            ([_, _, From | Import], Text) => import(None),
            ([before, Import, OpenParen], Text) if before != Dot => import(None),
            ([Equals, Require, OpenParen], Text) if !nesting.outer.last().is_some_and(|it| it.lists_names) => {
                import(Some(ImportMode::Require));
            }
            ([_, _, Module], Text) => self.declared_modules.push(scanner.text().into()),
            ([_, _, Global], OpenBrace) | ([_, Export, As], Namespace) => self.declares_globals = true,
            ([_, _, Export], Star | Equals) | ([_, Export, Type], Star) => self.forwards_exports = true,
            _ => {}
        }
        if nesting.outer.is_empty() && recent[1] != Dot {
            // `import A = B.C` is an alias, and `import(...)` a call.
            self.is_module |=
                matches!((recent[2], token), (Export, _) | (Import, Text | OpenBrace | Star) | (From, Text));
        }
    }
}

pub fn survey(source: &str) -> Survey {
    let mut found = Survey::default();
    let mut scanner = Scanner::new(source);
    let mut nesting = Nesting::default();
    let mut recent = [Token::Semicolon; 3];
    while let Some(token) = scanner.next() {
        if token.is_comment_or_block() {
            match token {
                Token::Block => found.read_hidden(scanner.text()),
                _ if found.weight == 0 => found.read_directive(scanner.text()),
                _ => {}
            }
            continue;
        }
        let previous = recent[2];
        if token == Token::Text || previous.may_lead_clause() {
            found.read_clause(recent, token, &scanner, &nesting);
        }
        if token.may_be_name() && (previous.is_declaring() || nesting.takes_names()) {
            found.names.push(NameHash::of(scanner.text()));
        }
        let is_too_deep = nesting.step(token, previous, &scanner);
        if is_too_deep || nesting.tokens > found.weight {
            found.weight = found.weight.max(nesting.tokens);
            if is_too_deep || found.weight > MAX_WEIGHT {
                found.too_deep.get_or_insert(scanner.start as u32);
            }
        }
        recent = [recent[1], previous, token];
    }
    found.names.sort_unstable();
    found.names.dedup();
    found
}

/// Where U+FFFD first stands outside a comment.
pub fn replacement_in_code(source: &str) -> Option<Span> {
    let mut scanner = Scanner::new(source);
    while let Some(token) = scanner.next() {
        let is_code = source.as_bytes()[scanner.start] != b'/' && (token.may_be_name() || token == Token::Block);
        if is_code && scanner.text().contains(char::REPLACEMENT_CHARACTER) {
            return Some(Span::sized(scanner.start as u32, 1));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_imports_in_code_alone() {
        let found = survey(
            "/// <reference types='env' />\nimport a from 'a'\n// import 'no'\nconst t = `${import('b')} import 'no'`\n\
             const r = /['`]/; export * from \"c\"; import d = require('d'); const e = require('no')",
        );
        assert_eq!(found.imports.iter().map(|it| it.text.as_str()).collect::<Vec<_>>(), ["a", "b", "c", "d"]);
        assert_eq!(found.referenced_types, ["env"]);
        assert!(found.is_module && found.forwards_exports && !found.declares_globals);
    }

    #[test]
    fn lists_every_declared_name() {
        let found = survey(
            "export const a = f(x), { b, k: [c] } = y\nexport type { d, e as f }\nexport abstract class g {}\n\
             const page = <p>src/* and</p>\nexport interface h {}\n/** doc */",
        );
        for name in ["a", "b", "c", "d", "f", "g", "h"] {
            assert!(found.may_declare(NameHash::of(name)), "{name}");
        }
        assert!(!found.may_declare(NameHash::of("x")));
    }

    #[test]
    fn weighs_nesting_but_not_length() {
        assert!(survey(&"const a = [1, 2]\n".repeat(5000)).weight < 20);
        assert!(survey(&"!".repeat(5000)).weight >= 5000);
        assert!(survey(&"A<b, ".repeat(1001)).too_deep.is_some());
    }
}
