//! Works out where and how an import is added to a file, in the file's own style.

use oxc_allocator::Allocator;
use oxc_ast::ast::{ImportDeclarationSpecifier, Program, Statement};
use oxc_span::GetSpan;

use crate::parser::{parse_program, with_stack_for};
use crate::scanner::Scanner;
use crate::token::Token;
use crate::{Dialect, Span, SyntaxError, survey};

/// How the words start that count only above all code.
const PRAGMAS: [&str; 9] = [
    "<reference",
    "@ts-nocheck",
    "@ts-check",
    "@jsx",
    "@jest-environment",
    "@vitest-environment",
    "@license",
    "biome-ignore-all",
    "eslint-env",
];

/// How the words start that tell a JSDoc comment on the file from one on its first declaration.
const FILE_WORDS: [&str; 7] =
    ["@file", "@module", "@packageDocumentation", "@author", "@copyright", "Copyright", "SPDX-"];

/// The text to insert, and its offset, so that `text` imports `names` from `specifier`.
pub fn add_import(
    text: &str,
    dialect: Dialect,
    names: &[&str],
    specifier: &str,
) -> Result<(usize, String), SyntaxError> {
    with_stack_for(&survey(text, dialect), || {
        let allocator = Allocator::default();
        let program = parse_program(&allocator, text, dialect)?;
        Ok(extend_clause(&program, names, specifier).unwrap_or_else(|| new_statement(&program, names, specifier)))
    })
}

fn line_break(text: &str) -> &str {
    let rest = &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
    ["\r\n", "\r"].into_iter().find(|it| rest.starts_with(it)).unwrap_or("\n")
}

/// Adds to the braces of an import of values from that very module.
fn extend_clause(program: &Program, names: &[&str], specifier: &str) -> Option<(usize, String)> {
    let last = program.body.iter().find_map(|statement| match statement {
        Statement::ImportDeclaration(it) if it.source.value == specifier && it.import_kind.is_value() => {
            let last = it.specifiers.as_ref()?.last()?;
            matches!(last, ImportDeclarationSpecifier::ImportSpecifier(_)).then(|| last.span())
        }
        _ => None,
    })?;
    let before = &program.source_text[..last.start as usize];
    let code = before.trim_end_matches([' ', '\t']);
    let gap = match code.ends_with(['\r', '\n']) {
        true => format!("{}{}", line_break(program.source_text), &before[code.len()..]),
        false => " ".to_owned(),
    };
    Some((last.end as usize, names.iter().map(|name| format!(",{gap}{name}")).collect()))
}

fn new_statement(program: &Program, names: &[&str], specifier: &str) -> (usize, String) {
    let (text, newline) = (program.source_text, line_break(program.source_text));
    let is_import =
        |it: &&Statement| matches!(it, Statement::ImportDeclaration(_) | Statement::TSImportEqualsDeclaration(_));
    let last_import = program.body.iter().take_while(is_import).last().map(GetSpan::span);
    let anchor = last_import.or(program.directives.last().map(GetSpan::span));

    let has_semicolon = |span: Span| span.source_text(text).ends_with(';');
    let has_semicolons = anchor.map_or_else(|| text.lines().any(|line| line.ends_with(';')), has_semicolon);
    let quote = usual_quote(text);
    let specifier = specifier.replace(quote, &format!("\\{quote}"));
    let end = if has_semicolons { ";" } else { "" };
    let statement = format!("import {{ {} }} from {quote}{specifier}{quote}{end}", names.join(", "));

    let Some(anchor) = anchor else {
        let at = top(program);
        return (at, format!("{statement}{newline}{newline}{}", indent_before(text, at)));
    };
    let statement = format!("{}{statement}", indent_before(text, anchor.start as usize));
    let gap = if last_import.is_some() { newline.to_owned() } else { newline.repeat(2) };
    match end_of_line(program, anchor.end as usize) {
        Some(at) => (at, format!("{gap}{statement}")),
        None => (anchor.end as usize, format!("{gap}{statement}{newline}")),
    }
}

/// The scripts of components are often indented.
fn indent_before(text: &str, at: usize) -> &str {
    let code = text[..at].trim_end_matches([' ', '\t']);
    if code.ends_with(['\r', '\n']) { &text[code.len()..at] } else { "" }
}

fn usual_quote(text: &str) -> char {
    let mut scanner = Scanner::new(text);
    while let Some(token) = scanner.next() {
        if token == Token::Text {
            return if text.as_bytes().get(scanner.start) == Some(&b'"') { '"' } else { '\'' };
        }
    }
    '\''
}

/// Where the line ends, if only its own comments follow `from` on it.
fn end_of_line(program: &Program, mut from: usize) -> Option<usize> {
    let text = program.source_text;
    loop {
        from = text.len() - text[from..].trim_start_matches([' ', '\t']).len();
        match program.comments.iter().find(|comment| comment.span.start as usize == from) {
            Some(comment) => from = comment.span.end as usize,
            None => return text[from..].chars().next().is_none_or(|it| it == '\r' || it == '\n').then_some(from),
        }
    }
}

/// Below the comments that speak of the file, and above those of its first statement, whose tags must stay with it.
fn top(program: &Program) -> usize {
    let text = program.source_text;
    let next_after = |end: usize| text.len() - text[end..].trim_start().len();
    let mut at = next_after(program.hashbang.as_ref().map_or(0, |it| it.span.end as usize));
    let mut next = at;
    while let Some(comment) = program.comments.iter().find(|it| it.span.start as usize == next) {
        let (comment, end) = (comment.span.source_text(text), comment.span.end as usize);
        next = next_after(end);
        let stands_apart = text[end..next].matches(line_break(text)).count() > 1;
        if is_about_file(comment, stands_apart) {
            at = next;
        } else if comment.starts_with("/**") {
            break;
        }
    }
    at
}

fn is_about_file(comment: &str, stands_apart: bool) -> bool {
    let words = || comment.split(|c: char| c.is_whitespace() || c == '*' || c == '/');
    let fits = |word: &str, starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
    let is_pragma = words().any(|word| fits(word, &PRAGMAS) || word.ends_with("lint-disable"));
    if !comment.starts_with("/**") {
        return is_pragma || stands_apart;
    }
    let has_other_tag = words().any(|word| word.starts_with('@') && !fits(word, &PRAGMAS) && !fits(word, &FILE_WORDS));
    !has_other_tag && (is_pragma || (stands_apart && words().any(|word| fits(word, &FILE_WORDS))))
}
