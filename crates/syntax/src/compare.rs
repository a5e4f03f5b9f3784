//! Tells a reformatted file from a changed one.

use oxc_allocator::Allocator;
use oxc_span::ContentEq;

use crate::parse::{Dialect, parse_program, with_stack_for};
use crate::survey;

/// Whether two texts are the same program, whatever their spacing, quotes, semicolons, commas and parentheses.
pub fn differs_only_by_formatting(old: &str, new: &str) -> bool {
    let heavier = [survey(old), survey(new)].into_iter().max_by_key(|it| (it.too_deep.is_some(), it.weight));
    let compare = || {
        let allocator = Allocator::default();
        let old = parse_program(&allocator, old, Dialect::TypeScript)?;
        let new = parse_program(&allocator, new, Dialect::TypeScript)?;
        Ok(old.body.content_eq(&new.body))
    };
    heavier.is_some_and(|survey| with_stack_for(&survey, compare).unwrap_or(false))
}

#[cfg(test)]
mod tests {
    use super::differs_only_by_formatting;

    #[test]
    fn ignores_formatting_alone() {
        let text = "type A = (1 | 2)[]\nif (a && (b === 'x y')) f(1e21, 2)";
        assert!(differs_only_by_formatting(text, "type A = ((1 | 2))[];\r\nif (a && b === \"x y\")\n\tf(1E21, 2,);"));
        assert!(!differs_only_by_formatting(text, &text.replace("x y", "x  y")));
        assert!(!differs_only_by_formatting(text, &text.replace("(1 | 2)", "1 | 2")));
        assert!(!differs_only_by_formatting("f(", "f("));
    }
}
