//! Tells a reformatted file from a changed one.

use oxc_allocator::Allocator;
use oxc_span::ContentEq;

use crate::Dialect;
use crate::parser::{parse_program, with_stack_for};
use crate::survey;

/// Whether two texts are the same program, whatever their spacing, quotes, semicolons, commas and parentheses.
pub fn differs_only_by_formatting(old: &str, new: &str) -> bool {
    let (old, new) = differing_statements(old, new);
    let heavier = [old, new]
        .map(|text| survey(text, Dialect::TypeScript))
        .into_iter()
        .max_by_key(|it| (it.too_deep.is_some(), it.weight));
    let compare = || {
        let allocator = Allocator::default();
        let old = parse_program(&allocator, old, Dialect::TypeScript)?;
        let new = parse_program(&allocator, new, Dialect::TypeScript)?;
        Ok(old.body.content_eq(&new.body))
    };
    heavier.is_some_and(|survey| with_stack_for(&survey, compare).unwrap_or(false))
}

/// Leaves out the statements with which both texts start and end, as a change to one type moves only a few lines.
fn differing_statements<'a>(old: &'a str, new: &'a str) -> (&'a str, &'a str) {
    /// In generated code these stand only between statements of the top level.
    const GAPS: [&str; 2] = ["\n\nexport ", "\n\nfunction "];
    let same = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let start = GAPS.iter().filter_map(|gap| new[..new.floor_char_boundary(same)].rfind(gap)).max().unwrap_or(0);
    let (old, new) = (&old[start..], &new[start..]);
    let same = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    let tail = &new[new.ceil_char_boundary(new.len() - same)..];
    let end = GAPS.iter().filter_map(|gap| tail.find(gap)).min().map_or(0, |at| tail.len() - at);
    (&old[..old.len() - end], &new[..new.len() - end])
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

    #[test]
    fn finds_a_change_anywhere_among_statements_that_are_the_same() {
        let function = |name: &str| format!("function {name}() {{\n  return '{name}é'\n}}");
        let text = ["a", "b", "c", "d"].map(function).join("\n\n");
        for name in ["a", "b", "c", "d"] {
            let with = |other: &str| differs_only_by_formatting(&text.replace(&function(name), other), &text);
            assert!(with(&function(name).replace('\'', "\"")));
            assert!(!with(&function(name).replace('é', "è")));
            assert!(!with(""));
            assert!(!with(&[function(name), function(name)].join("\n\n")));
            assert!(!with(&format!("{} /*", function(name))));
        }
    }
}
