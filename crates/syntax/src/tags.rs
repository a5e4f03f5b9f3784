//! JSDoc tags, and which node each comment stands before.

use oxc_ast::Comment;

use crate::{Name, Span};

#[derive(Debug)]
pub struct Tag {
    pub name: Name,
    /// What follows the name, up to the next tag or the end of the line.
    pub text: Name,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Tags(Box<[Tag]>);

impl Tags {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, name: &str) -> Option<&Tag> {
        self.0.iter().find(|tag| tag.name == name)
    }

    /// The tags of the JSDoc comments that stand directly before `offset`.
    pub(crate) fn before(offset: u32, source: &str, comments: &[Comment]) -> Self {
        let mut tags = Vec::new();
        let mut next = offset as usize;
        for comment in comments[..comments.partition_point(|comment| comment.span.end <= offset)].iter().rev() {
            let (start, end) = (comment.span.start as usize, comment.span.end as usize);
            let gap = &source[end..next];
            if !gap.trim_end().is_empty() || (gap.contains('\n') && follows_code(&source[..start])) {
                break;
            }
            if source[start..end].starts_with("/**") && end - start > "/**/".len() {
                tags.splice(0..0, read_tags(&source[start + 3..end - 2], start + 3));
            }
            next = start;
        }
        Self(tags.into())
    }
}

/// A comment that ends a line of code speaks of that line, not of the next.
fn follows_code(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    !(before.is_empty() || before.ends_with(['\n', '\r', '{']) || before.ends_with("*/"))
}

fn read_tags(body: &str, offset: usize) -> Vec<Tag> {
    let bytes = body.as_bytes();
    let starts_tag = |&at: &usize| {
        let after_gap = at == 0 || bytes[at - 1].is_ascii_whitespace() || bytes[at - 1] == b'*';
        after_gap && bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic) && !in_code_span(&body[..at])
    };
    let starts: Vec<usize> = memchr::memchr_iter(b'@', bytes).filter(starts_tag).collect();
    let ends = starts.iter().skip(1).copied().chain([body.len()]);
    let read = |(&start, end): (&usize, usize)| {
        let line = body[start + 1..end].lines().next().unwrap_or_default().trim_end();
        let (name, text) = line.split_at(line.find(|c: char| !c.is_alphanumeric() && c != '-').unwrap_or(line.len()));
        let span = Span::sized((offset + start) as u32, line.len() as u32 + 1);
        Tag { name: name.into(), text: text.trim().into(), span }
    };
    starts.iter().zip(ends).map(read).collect()
}

/// Prose may quote a tag in backticks without meaning it.
fn in_code_span(before: &str) -> bool {
    before.bytes().rev().take(200).take_while(|&byte| byte != b'\n').filter(|&byte| byte == b'`').count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::read_tags;

    #[test]
    fn reads_several_tags_to_a_line_and_none_inside_words_or_code() {
        let tags = read_tags(" Mail a@b.c, not `a @unchecked`.\n * @minimum 1 @integer\n * prose ", 0);
        let found: Vec<_> = tags.iter().map(|tag| (tag.name.as_str(), tag.text.as_str())).collect();
        assert_eq!(found, [("minimum", "1"), ("integer", "")]);
    }
}
