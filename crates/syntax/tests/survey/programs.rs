//! Made-up programs in which declarations stand between all that can mislead a tokenizer.
//!
//! In the patterns, a letter in `«»` stands for another pattern: see `Writer::expand`.

use bagsakan_syntax::Dialect;
use fastrand::Rng;

const STATEMENTS: &[&str] = &[
    "export const «N» = «E», «N» = «E»",
    "const { «N», k: [«N» = «E», ...«N»], [«E»]: «N» } = «E», «N»: «T» = «E»",
    "declare let «N»: «T», «N»",
    "var «N»",
    "using «N» = «E», «N» = «E»",
    "export function* «N»<T>(a: «T» = «E») { yield «E»; return «E» }",
    "export default async function () { await «E»; throw «E» }",
    "export abstract class «N» { #in = «E»; m?<T>(): void; n() { return this.#in / «E» } }",
    "interface «N» { <T>(a: T): T; new <T>(a: T): T; b?: «T» }",
    "type «N» = «T»",
    "export declare const enum «N» { A }",
    "namespace «N».Inner { export type A = «T» }",
    "declare module «M» { interface «N» { a: «T» } }",
    "declare global { interface «N» {} var «N»: «T» }",
    "export { a as «N», type «N», b as «M» } from «M»",
    "export * as «N» from «M»",
    "export type * from «M»",
    "import «N», * as «N» from «M»",
    "import «N» = require(«M»)",
    "export as namespace «N»",
    "if («E») «V»",
    "for await (const a of «E») «V»",
    "while (a) {} «V»",
    "do «V»; while (a)",
    "switch (a) { case «E»: default: «V» }",
    "«V»",
    "«C»",
];

const EXPRESSIONS: &[&str] = &[
    "a",
    "1.",
    "«V»",
    "«V»",
    "«V»",
    "«S»",
    "`«t»${«E»}«t»`",
    "`«t»`",
    "import(«L»)",
    "(«E»)",
    "[...«E»]",
    "({ export: «E» })",
    "f(«E», «E»)",
    "(a) => «E»",
    "<T,>(a: T) => «E»",
    "<T extends «T»>(a: T) => «E»",
    "<const T,>(a: T) => «E»",
    "a ? «E» : «E»",
    "«O» / «O» / «O»",
    "«O» / 2 /* «t» */",
    "«O» / «S»",
    "«O» < «O»",
    "«O»<b",
    "a << b",
    "a > «V»",
    "a + +«V»",
    "a && !«V»",
    "!«V»",
    "typeof «V»",
    "void «V»",
    "a in «V»",
    "a instanceof «V»",
    "«O»«B»/ 2 + «S»",
    "a?.<«T»>()",
    "«C»«E»",
];

/// What can stand before an operator.
const OPERANDS: &[&str] = &[
    "a",
    "1.",
    "a++",
    "a!",
    "a[0]",
    "f()",
    "a.if(b)",
    "a.return",
    "a.default",
    "of",
    "using",
    "(a as void)",
    "function () {}",
    "`a${b}`",
    "'a'",
    "/a/g",
    "é",
];

const TYPES: &[&str] = &[
    "string",
    "«S»",
    "Map<«T», «T»>",
    "<T>(a: T) => T",
    "Wrapped<<T>() => T>",
    "new <T>(a: T) => T",
    "{ export: «T»; const?: 1 }",
    "typeof import(«L»)",
    "`«t»${string}`",
];

const REGULAR_EXPRESSIONS: &[&str] =
    &["/'/", "/\"/", "/`/", "/[/*]/", "/\\/*/g", "/[{(]/", "/[})]/u", "/ <p>/", "/=`/", "/\\//", "/a/.test(b)"];

const ELEMENTS: &[&str] = &[
    "<p>«x»</p>",
    "<>«x»{«E»}«x»</>",
    "<a.b c=\"«t»`\\\" d='«t»' export {...«E»}>«x»«J»«x»</a.b>",
    "<input accept=\"image/*\" e={«E»} «C» />",
    "<b>(«x»)</b>",
    "<List<«T»> of=«J» />",
    "<T extends>«x»</T>",
    "< p >«x»</ p «C»>",
    "<p>{/* «t» */}«x»{«J»}</p>",
];

/// Harmless in JSX text and, but for the first three, in a comment, a string or a template too.
const NOISE: &[&str] =
    &["'", "\"", "`", "image/*", " // ", "(", ")", "]", ";", ", ", "export ", " const ", "from ", "a", "$", "é ", "/ "];
const BREAKS: &[&str] = &["\n", "\n", "\n  ", "\r\n", "\r", "\u{2028}"];

struct Writer {
    random: Rng,
    has_jsx: bool,
    names: usize,
    text: String,
    /// The modules in `import(…)`.
    loaded: Vec<String>,
}

/// A program that most likely parses, and the modules that its `import(…)` name.
pub fn make_up(seed: u64, dialect: Dialect) -> (String, Vec<String>) {
    let mut writer = Writer {
        random: Rng::with_seed(seed),
        has_jsx: dialect == Dialect::Jsx,
        names: 0,
        text: String::new(),
        loaded: Vec::new(),
    };
    if writer.random.u8(..20) == 0 {
        writer.write("#!/usr/bin/env node «x»\n", 0);
    }
    for _ in 0..writer.random.usize(1..5) {
        writer.one_of(STATEMENTS, 0);
        writer.one_of(&[";«B»", ";«B»", "; ", "«B»"], 0);
    }
    (writer.text, writer.loaded)
}

impl Writer {
    fn one_of(&mut self, patterns: &[&str], depth: usize) {
        // The first pattern of each list ends the nesting.
        let pattern = patterns[if depth > 3 { 0 } else { self.random.usize(..patterns.len()) }];
        self.write(pattern, depth + 1);
    }

    fn write(&mut self, pattern: &str, depth: usize) {
        for (at, piece) in pattern.split(['«', '»']).enumerate() {
            match at % 2 {
                0 if self.random.u8(..40) == 0 => self.text.push_str(&piece.replace(' ', "\u{a0}")),
                0 => self.text.push_str(piece),
                _ => self.expand(piece, depth),
            }
        }
    }

    fn expand(&mut self, letter: &str, depth: usize) {
        self.names += 1;
        let number = self.names;
        match letter {
            "E" => self.one_of(EXPRESSIONS, depth),
            "O" => self.one_of(OPERANDS, 0),
            "T" => self.one_of(TYPES, depth),
            "B" => self.one_of(BREAKS, 0),
            "S" => self.one_of(&["'«t»'", "\"«t»'\"", "'\\'/«t»`'", "'«t»\\\n'"], 0),
            "C" => self.one_of(&["/* «x» */", "// «x»«B»", "/**«B»«x»«B»*/"], 0),
            // A value that an operator's reading of its first character would misread.
            "V" if self.has_jsx && self.random.u8(..3) > 0 => self.one_of(ELEMENTS, depth),
            "V" => self.one_of(REGULAR_EXPRESSIONS, 0),
            "J" => self.one_of(ELEMENTS, depth),
            "x" | "t" => {
                (0..self.random.u8(..4)).for_each(|_| self.one_of(&NOISE[if letter == "x" { 0 } else { 3 }..], 0))
            }
            "N" => {
                let start = if self.random.u8(..10) == 0 {
                    ["\\u006e", "n\\u{61}", "é", "$"][self.random.usize(..4)]
                } else {
                    "n"
                };
                self.text.push_str(&format!("{start}{number}"));
            }
            "M" => self.text.push_str(&format!("'{}{number}'", if self.random.u8(..20) == 0 { "\\x6d" } else { "m" })),
            "L" => {
                self.loaded.push(format!("loaded{number}"));
                self.text.push_str(&format!("\"loaded{number}\""));
            }
            other => panic!("no pattern is named {other}"),
        }
    }
}
