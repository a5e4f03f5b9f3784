//! From a file's text to its module.

use std::cell::RefCell;

use oxc_allocator::Allocator;
use oxc_diagnostics::OxcDiagnostic;
use oxc_parser::Parser;
use oxc_span::SourceType;

use crate::parser::{invalid, is_safe_to_parse, parse_program, with_stack_for};
use crate::{Dialect, Module, Survey, SyntaxError, Validators, lower};

/// Reads a file. `Module::uses` is filled only if `validators` is given.
pub fn parse(
    text: &str,
    dialect: Dialect,
    survey: &Survey,
    validators: Option<Validators>,
) -> Result<Module, SyntaxError> {
    thread_local!(static ARENA: RefCell<Allocator> = RefCell::default());
    // Only all of its tokens tell how much stack a file needs.
    let whole = (survey.is_skimmed && !is_safe_to_parse(text)).then(|| crate::survey(text, dialect));
    with_stack_for(whole.as_ref().unwrap_or(survey), || {
        ARENA.with_borrow_mut(|arena| {
            arena.reset();
            if dialect == Dialect::Json {
                return parse_json(arena, text);
            }
            lower::module(arena, parse_program(arena, text, dialect)?, dialect, validators)
        })
    })
}

/// The compiler, too, reads JSON with its parser for expressions, and so allows comments and trailing commas.
fn parse_json(arena: &Allocator, text: &str) -> Result<Module, SyntaxError> {
    match Parser::new(arena, text, SourceType::ts()).parse_expression() {
        Ok(value) => Ok(lower::json_module(text, &value)),
        Err(errors) => Err(invalid(errors.iter().next().unwrap_or(&OxcDiagnostic::error("this is not valid JSON")))),
    }
}
