//! Generated TypeScript → JavaScript, and its declarations.
//!
//! Both are cut out of the text by spans, not printed anew, so that comments and layout stay as they were written.

mod declarations;
mod edits;
mod erase;
mod function_body;

use oxc_allocator::Allocator;
use oxc_ast::ast::Program;
use oxc_parser::Parser;
use oxc_span::SourceType;

pub use self::function_body::{FunctionBody, ValueImport};
use crate::parser::with_stack_for;
use crate::{Dialect, Span, SyntaxError, survey};

/// The module without its types. Syntax that would need rewriting, such as an `enum` without `declare`, is an error.
pub fn to_javascript(typescript: &str) -> Result<String, SyntaxError> {
    let javascript = with_program(typescript, SourceType::ts(), erase::javascript)?;
    with_program(&javascript, SourceType::mjs(), |_| ())?;
    Ok(javascript)
}

/// The `.d.ts` of a module whose exports all have their types written.
pub fn to_declarations(typescript: &str) -> Result<String, SyntaxError> {
    with_program(typescript, SourceType::ts(), declarations::declarations)?
}

/// The module as JavaScript that runs without a module loader.
pub fn to_function_body(typescript: &str) -> Result<FunctionBody, SyntaxError> {
    let javascript = with_program(typescript, SourceType::ts(), erase::javascript)?;
    with_program(&javascript, SourceType::mjs(), function_body::function_body)
}

fn with_program<T: Send>(
    text: &str,
    source_type: SourceType,
    read: impl FnOnce(&Program) -> T + Send,
) -> Result<T, SyntaxError> {
    with_stack_for(&survey(text, Dialect::TypeScript), || {
        let arena = Allocator::default();
        let parsed = Parser::new(&arena, text, source_type).parse();
        match parsed.diagnostics.iter().next() {
            Some(error) => Err(SyntaxError::Invalid { message: error.message.to_string(), span: Span::empty(0) }),
            None => Ok(read(&parsed.program)),
        }
    })
}

#[cfg(test)]
mod tests;
