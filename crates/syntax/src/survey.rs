//! What can be told of a file without parsing it, so that most files are never parsed.
//!
//! The lists of names may hold too much, which costs a parse. They must never hold too little.

use std::hash::Hasher;

use memchr::memmem;
use rustc_hash::FxHasher;

use crate::scanner::{Scanner, Token};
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

/// The tokens between one pair of brackets that have not yet been ended by a separator.
#[derive(Clone, Copy, Default)]
struct Level {
    tokens: usize,
    angles: usize,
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
        self.tokens -= std::mem::take(&mut self.level.tokens);
        self.angles -= std::mem::take(&mut self.level.angles);
    }

    fn start_statement(&mut self) {
        self.separate();
        self.level = Level::default();
    }

    fn step(&mut self, token: Token, previous: Token, follows_word: bool) {
        use Token::{Mark, Word};
        // `if (a) b; else if ...` nests on, though a semicolon came between.
        if previous == Mark(b';') && token != Word("else") {
            self.start_statement();
        }
        match token {
            Mark(b'(' | b'[' | b'{') => {
                let exports = matches!(previous, Word("export" | "type"));
                let lists_names = exports || (self.level.lists_names && !self.level.in_value);
                self.outer.push(std::mem::replace(&mut self.level, Level { lists_names, ..Level::default() }));
            }
            Mark(b')' | b']' | b'}') => {
                self.separate();
                self.level = self.outer.pop().unwrap_or_default();
            }
            Mark(b'<') if follows_word => {
                self.level.angles += 1;
                self.angles += 1;
            }
            Mark(b'>') if self.level.angles > 0 && previous != Mark(b'=') => {
                self.level.angles -= 1;
                self.angles -= 1;
            }
            Mark(b',') if self.level.angles == 0 => {
                self.separate();
                self.level.in_value = false;
            }
            Mark(b'=') => self.level.in_value = true,
            Word("export" | "interface" | "const" | "let" | "var")
                if !matches!(previous, Mark(b'.' | b'<' | b',') | Word("as")) =>
            {
                self.start_statement();
                self.level.lists_names = matches!(token, Word("const" | "let" | "var"));
            }
            _ => {}
        }
        self.level.tokens += 1;
        self.tokens += 1;
    }
}

pub fn survey(source: &str) -> Survey {
    use Token::{Block, LineComment, Mark, Text, Word};
    let mut found = Survey::default();
    let mut scanner = Scanner::new(source);
    let mut nesting = Nesting::default();
    let mut recent = [Mark(b';'); 3];
    while let Some(token) = scanner.next() {
        match token {
            LineComment(comment) if found.weight == 0 => found.read_directive(comment),
            Block(text) => found.read_hidden(text),
            _ => {}
        }
        if matches!(token, LineComment(_) | Block(_)) {
            continue;
        }
        let mut import = |text: &str, mode: Option<ImportMode>| {
            let span = Span::sized(scanner.start as u32, text.len() as u32 + 2);
            found.imports.push(Specifier { text: text.into(), span, mode });
        };
        match (recent, token) {
            ([_, _, Mark(b'.')], _) => {}
            ([_, _, Word("from" | "import")], Text(text)) => import(text, None),
            ([before, Word("import"), Mark(b'(')], Text(text)) if before != Mark(b'.') => import(text, None),
            ([Mark(b'='), Word("require"), Mark(b'(')], Text(text))
                if !nesting.outer.last().is_some_and(|it| it.lists_names) =>
            {
                import(text, Some(ImportMode::Require));
            }
            ([_, _, Word("module")], Text(text)) => found.declared_modules.push(text.into()),
            ([_, _, Word("global")], Mark(b'{')) | ([_, Word("export"), Word("as")], Word("namespace")) => {
                found.declares_globals = true;
            }
            ([_, _, Word("export")], Mark(b'*' | b'=')) | ([_, Word("export"), Word("type")], Mark(b'*')) => {
                found.forwards_exports = true;
            }
            _ => {}
        }
        if let Word(name) | Text(name) = token
            && (is_declaring(recent[2]) || (nesting.level.lists_names && !nesting.level.in_value))
        {
            found.names.push(NameHash::of(name));
        }
        if nesting.outer.is_empty() && recent[1] != Mark(b'.') {
            found.is_module |= match recent[2] {
                Word("export") => true,
                // `import A = B.C` is an alias, and `import(...)` a call.
                Word("import") => matches!(token, Text(_) | Mark(b'{' | b'*')),
                Word("from") => matches!(token, Text(_)),
                _ => false,
            };
        }
        nesting.step(token, recent[2], scanner.follows_word());
        found.weight = found.weight.max(nesting.tokens);
        if nesting.outer.len() + nesting.angles > MAX_NESTING || found.weight > MAX_WEIGHT {
            found.too_deep.get_or_insert(scanner.start as u32);
        }
        recent = [recent[1], recent[2], token];
    }
    found.names.sort_unstable();
    found.names.dedup();
    found
}

/// Where U+FFFD first stands outside a comment.
pub fn replacement_in_code(source: &str) -> Option<Span> {
    let mut scanner = Scanner::new(source);
    while let Some(token) = scanner.next() {
        let is_comment = source.as_bytes()[scanner.start] == b'/';
        if matches!(token, Token::Word(text) | Token::Text(text) | Token::Block(text) if !is_comment && text.contains(char::REPLACEMENT_CHARACTER))
        {
            return Some(Span::sized(scanner.start as u32, 1));
        }
    }
    None
}

fn is_declaring(token: Token) -> bool {
    matches!(
        token,
        Token::Mark(b'*')
            | Token::Word(
                "interface" | "type" | "class" | "enum" | "namespace" | "module" | "function" | "import" | "as"
            )
    )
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
