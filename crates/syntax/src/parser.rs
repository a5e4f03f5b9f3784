//! Runs oxc's parser, on a stack that is large enough for the file.

use std::cell::Cell;

use oxc_allocator::Allocator;
use oxc_ast::ast::Program;
use oxc_diagnostics::OxcDiagnostic;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::SourceType;

use crate::{Dialect, Span, Survey, attributes};

pub const MAX_NESTING: usize = 1000;

/// An upper bound on the stack that one token can cost the parser or a visitor.
const STACK_PER_TOKEN: usize = if cfg!(debug_assertions) { 8 << 10 } else { 2 << 10 };
const LEAST_STACK: usize = 1 << 20;

thread_local!(static SPARE_STACK: Cell<usize> = const { Cell::new(LEAST_STACK) });

/// Says how much of this thread's stack the parser may always use. The more that is, the fewer files need a full survey.
pub fn set_spare_stack(bytes: usize) {
    SPARE_STACK.set(bytes);
}

/// Whether a text is so short that, whatever its tokens, it is within the limit of nesting and this thread's stack.
pub fn is_safe_to_parse(text: &str) -> bool {
    text.len().saturating_mul(STACK_PER_TOKEN) <= SPARE_STACK.get()
        && b"([{<".iter().map(|&it| memchr::memchr_iter(it, text.as_bytes()).count()).sum::<usize>() <= MAX_NESTING
}

#[derive(Clone, Debug)]
pub enum SyntaxError {
    Invalid { message: String, span: Span },
    TooDeep(Span),
}

pub(crate) fn parse_program<'a>(
    arena: &'a Allocator,
    text: &'a str,
    dialect: Dialect,
) -> Result<Program<'a>, SyntaxError> {
    parse_exactly(arena, text, dialect).or_else(|error| {
        let blanked = attributes::blank_on_modules(text).ok_or(error)?;
        let mut program = parse_exactly(arena, arena.alloc_str(&blanked), dialect)?;
        program.source_text = text;
        Ok(program)
    })
}

fn parse_exactly<'a>(arena: &'a Allocator, text: &'a str, dialect: Dialect) -> Result<Program<'a>, SyntaxError> {
    let source_type = match dialect {
        Dialect::TypeScript | Dialect::Json => SourceType::ts(),
        Dialect::Jsx => SourceType::tsx(),
        Dialect::Declarations => SourceType::d_ts(),
    };
    let options = ParseOptions { preserve_parens: false, allow_return_outside_function: true, ..Default::default() };
    let parsed = Parser::new(arena, text, source_type).with_options(options).parse();
    // Complaints with a compiler code are about rules, such as a misplaced modifier. The tree is whole despite them,
    // and published declarations are full of them.
    let mut errors = parsed.diagnostics.iter();
    let fatal = if parsed.panicked { errors.last() } else { errors.find(|it| it.code.scope.as_deref() != Some("TS")) };
    fatal.map_or(Ok(parsed.program), |error| Err(invalid(error)))
}

pub(crate) fn invalid(error: &OxcDiagnostic) -> SyntaxError {
    let label = error.labels.iter().find(|label| label.primary()).or(error.labels.first());
    let span = label.map_or(Span::empty(0), |label| Span::sized(label.offset(), label.len()));
    SyntaxError::Invalid { message: error.message.to_string(), span }
}

/// The parser recurses without a limit, so a file with a very long expression gets a thread of its own.
pub(crate) fn with_stack_for<T: Send>(
    survey: &Survey,
    work: impl FnOnce() -> Result<T, SyntaxError> + Send,
) -> Result<T, SyntaxError> {
    if let Some(offset) = survey.too_deep {
        return Err(SyntaxError::TooDeep(Span::sized(offset, 1)));
    }
    let needed = survey.weight * STACK_PER_TOKEN;
    if needed <= SPARE_STACK.get() {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(needed + LEAST_STACK).spawn_scoped(scope, work);
        let thread = thread.map_err(|_| SyntaxError::TooDeep(Span::empty(0)))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
