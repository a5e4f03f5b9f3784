//! Makes a survey from a file's tokens.

use super::{NameHash, Survey};
use crate::scanner::{Scanner, Skipper, hints_for};
use crate::token::Token;
use crate::{Dialect, ImportMode, MAX_NESTING, Span, Specifier};

/// Past this, the stack that parsing might need is more than a machine can be expected to give.
const MAX_WEIGHT: usize = 500_000;

impl Survey {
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
    /// Whether the next braces hold the body of a class, a function or an interface.
    awaits_body: bool,
    /// Whether it lies inside such a body, or inside a value, where nothing is declared for other files to see.
    is_private: bool,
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
        (self.level.lists_names, self.level.in_value, self.level.awaits_body) = (false, false, false);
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
                let is_body = token == OpenBrace && std::mem::take(&mut self.level.awaits_body);
                let follows_code = matches!(previous, Equals | Greater | Close) || token != OpenBrace;
                let is_private = self.level.is_private || (!lists_names && (is_body || follows_code));
                let (outer_tokens, outer_angles) = (self.tokens, self.angles);
                let inner = Level { outer_tokens, outer_angles, lists_names, is_private, ..Level::default() };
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
            Comma => {
                if self.angles == self.level.outer_angles {
                    self.separate();
                }
                // Even after a `<`, which may be no bracket: `const a = b<c, d = 1`.
                self.level.in_value = false;
            }
            Using => (self.level.lists_names, self.level.in_value) = (true, false),
            Equals => self.level.in_value = true,
            Export | Interface | Variable if !matches!(previous, Dot | Less | Comma | As) => {
                self.start_statement();
                self.level.lists_names = token == Variable;
            }
            _ => {}
        }
        if token.may_lead_clause() {
            self.level.awaits_body = matches!(token, Declaring | Interface);
        }
        self.tokens += 1;
        is_deeper && self.outer.len() + self.angles > MAX_NESTING
    }
}

impl Survey {
    /// Notes what a token makes of those before it, by way of an import, an export or a global.
    fn read_clause(&mut self, recent: [Token; 6], token: Token, scanner: &Scanner, nesting: &Nesting) {
        use Token::*;
        let mut import = |mode: Option<ImportMode>| {
            let text = scanner.text();
            let span = Span::sized(scanner.start as u32, text.len() as u32 + 2);
            self.imports.push(Specifier { text: text.into(), span, mode, attributes: Box::default() });
        };
        // `a.import(…)`, but not `...import(…)`.
        let is_member = recent[3] == Dot && recent[2] != Dot;
        match (recent, token) {
            ([.., From | Import], Text) => import(None),
            ([.., Import, OpenParen], Text) if !is_member => import(None),
            ([.., Import, OpenParen], Value) if !is_member && scanner.is_plain_template() => import(None),
            ([_, Import, _, Equals, Require, OpenParen] | [Import, Type, _, Equals, Require, OpenParen], Text) => {
                import(Some(ImportMode::Require));
                self.is_module |= nesting.outer.len() == 1;
            }
            ([.., Module], Text) => self.declared_modules.push(scanner.text().into()),
            ([.., Global], OpenBrace) | ([.., Export, As], Namespace) => self.declares_globals = true,
            ([.., Export], Star | Equals) | ([.., Export, Type], Star) => self.forwards_exports = true,
            _ => {}
        }
        if nesting.outer.is_empty() && recent[4] != Dot {
            // `import A = B.C` is an alias, and `import(...)` a call.
            self.is_module |=
                matches!((recent[5], token), (Export, _) | (Import, Text | OpenBrace | Star) | (From, Text));
        }
    }
}

pub fn survey(source: &str, dialect: Dialect) -> Survey {
    let (found, is_sure) = read_tokens::<false>(Scanner::of(source, dialect));
    if is_sure || dialect == Dialect::Json {
        return found;
    }
    // What was misread may hide nesting too, but no token is shorter than a byte.
    let bounds = Survey { weight: source.len().min(MAX_WEIGHT), too_deep: found.too_deep, ..Survey::default() };
    hints_for(source, dialect, &bounds)
        .map_or(found, |hints| read_tokens::<false>(Scanner::with_hints(source, &hints)).0)
}

/// As [`survey`], but several times as fast, since it passes over bodies. Parsing a long file then costs a survey more.
pub fn skim(source: &str, dialect: Dialect) -> Survey {
    let (found, is_sure) = read_tokens::<true>(Scanner::of(source, dialect));
    if is_sure { found } else { survey(source, dialect) }
}

/// Also tells whether the scanner is sure of each token that it gave.
fn read_tokens<const SKIMS: bool>(mut scanner: Scanner) -> (Survey, bool) {
    let mut found = Survey::default();
    let mut nesting = Nesting::default();
    let mut recent = [Token::Semicolon; 6];
    let mut has_escape = false;
    let mut skipper = Skipper::default();
    while let Some(token) = scanner.next() {
        if token.is_comment_or_block() {
            if token == Token::LineComment && found.weight == 0 {
                found.read_directive(scanner.text());
            }
            continue;
        }
        let previous = recent[5];
        if matches!(token, Token::Text | Token::Value) || previous.may_lead_clause() {
            found.read_clause(recent, token, &scanner, &nesting);
        }
        if token.may_be_name() && (previous.is_declaring() || nesting.takes_names()) {
            found.names.push(NameHash::of(scanner.text()));
            has_escape |= token == Token::Text && scanner.text().contains('\\');
        }
        let is_too_deep = nesting.step(token, previous, &scanner);
        if is_too_deep || nesting.tokens > found.weight {
            found.weight = found.weight.max(nesting.tokens);
            if is_too_deep || found.weight > MAX_WEIGHT {
                found.too_deep.get_or_insert(scanner.start as u32);
            }
        }
        recent = [recent[1], recent[2], recent[3], recent[4], previous, token];
        if SKIMS && token == Token::OpenBrace && nesting.level.is_private {
            found.is_skimmed |= skipper.skip_braces(&mut scanner);
        }
    }
    found.names.sort_unstable();
    found.names.dedup();
    let mut modules = found.imports.iter().map(|it| &it.text).chain(&found.declared_modules);
    let is_sure = !scanner.is_unsure && !has_escape && nesting.outer.is_empty() && !modules.any(|it| it.contains('\\'));
    (found, is_sure)
}

/// Where U+FFFD first stands outside a comment.
pub fn replacement_in_code(source: &str) -> Option<Span> {
    let mut scanner = Scanner::new(source);
    while let Some(token) = scanner.next() {
        let is_code = source.as_bytes()[scanner.start] != b'/'
            && (token.may_be_name() || token == Token::Block || scanner.is_plain_template());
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
            Dialect::TypeScript,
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
            Dialect::Jsx,
        );
        for name in ["a", "b", "c", "d", "f", "g", "h"] {
            assert!(found.may_declare(NameHash::of(name)), "{name}");
        }
        assert!(!found.may_declare(NameHash::of("x")));
    }

    #[test]
    fn weighs_nesting_but_not_length() {
        assert!(survey(&"const a = [1, 2]\n".repeat(5000), Dialect::TypeScript).weight < 20);
        assert!(survey(&"!".repeat(5000), Dialect::TypeScript).weight >= 5000);
        assert!(survey(&"A<b, ".repeat(1001), Dialect::TypeScript).too_deep.is_some());
    }
}
