//! JSDoc tags, and which node each comment stands before.

mod names;
mod read;
mod tag;

use oxc_ast::{Comment, CommentKind};

use self::read::{is_line_end, lines, read_tags};
pub use self::tag::{Misplacement, Tag};
use crate::Span;

#[derive(Debug, Default)]
pub struct Tags {
    tags: Box<[Tag]>,
    /// The nearest JSDoc comment. Its prose is read only if a schema asks for it.
    comment: Span,
    subject: u32,
}

impl Tags {
    pub fn is_empty(&self) -> bool {
        self.tags.is_empty()
    }

    /// The tags that count.
    pub fn iter(&self) -> impl Iterator<Item = &Tag> {
        self.tags.iter().filter(|tag| tag.misplacement.is_none())
    }

    /// Those, and the misplaced ones.
    pub fn all(&self) -> impl Iterator<Item = &Tag> {
        self.tags.iter()
    }

    pub fn get(&self, name: &str) -> Option<&Tag> {
        self.iter().find(|tag| tag.name == name)
    }

    /// Where the name starts of the member or declaration that they stand on, or 0.
    pub fn subject(&self) -> u32 {
        self.subject
    }

    /// The prose before the first tag, or else that of `@description`. `source` is the text of the file.
    pub fn description(&self, source: &str) -> Option<String> {
        let start = self.comment.start as usize + "/**".len();
        let first_tag = self.iter().map(|tag| tag.span.start as usize).find(|&at| at >= start);
        let body = source.get(start..first_tag.or((self.comment.end as usize).checked_sub("*/".len()))?)?;
        let lines: Vec<&str> = lines(body).map(without_margin).collect();
        let tagged = || self.get("description").map(|tag| format!("{} {}", tag.text, tag.continuation));
        let prose = Some(lines.join("\n")).filter(|it| !it.trim().is_empty()).or_else(tagged)?;
        Some(prose.trim().to_owned())
    }

    /// Adds a tag without text that the source does not have.
    pub fn add(&mut self, name: &str, span: Span) {
        let (text, continuation) = Default::default();
        let tag = Tag { name: name.into(), text, continuation, span, is_in_sentence: false, misplacement: None };
        self.append(Self { tags: [tag].into(), ..Self::default() });
    }

    pub(crate) fn append(&mut self, more: Self) {
        if !more.is_empty() {
            self.tags = std::mem::take(&mut self.tags).into_iter().chain(more.tags).collect();
        }
    }

    /// The tags before a declaration that the module does not hold. `trivia` is all comments and spaces, and ends at it.
    pub fn in_trivia(source: &str, trivia: Span, name: u32) -> Self {
        let Some(text) = source.get(..trivia.end as usize).filter(|_| source.is_char_boundary(name as usize)) else {
            return Self::default();
        };
        let (mut comments, mut at) = (Vec::new(), trivia.start as usize);
        while let Some(start) = text.get(at..).and_then(|it| it.find('/')).map(|it| at + it) {
            let (kind, length) = match text[start..].strip_prefix("/*") {
                Some(rest) => (CommentKind::MultiLineBlock, rest.find("*/").map(|it| it + "/**/".len())),
                None => (CommentKind::Line, text[start..].find(['\n', '\r'])),
            };
            at = length.map_or(text.len(), |length| start + length);
            comments.push(Comment::new(start as u32, at as u32, kind));
        }
        Self::leading(trivia.end, name, source, &comments)
    }

    /// The tags of the JSDoc comments that stand directly before `offset`.
    pub(crate) fn before(offset: u32, source: &str, comments: &[Comment]) -> Self {
        let (mut tags, mut nearest) = (Vec::new(), None);
        let mut next = offset as usize;
        for comment in comments[..comments.partition_point(|comment| comment.span.end <= offset)].iter().rev() {
            let (start, end) = (comment.span.start as usize, comment.span.end as usize);
            let gap = &source[end..next];
            if !gap.trim_end().is_empty() || (gap.contains(is_line_end) && follows_code(&source[..start])) {
                break;
            }
            tags.splice(0..0, tags_in(comment, source));
            nearest = nearest.or(source[start..].starts_with("/**").then_some(comment.span));
            next = start;
        }
        Self { tags: tags.into(), comment: nearest.unwrap_or_default(), subject: 0 }
    }

    /// The tags of a comment that follows the code up to `end`, and stands before nothing.
    pub(crate) fn trailing(end: u32, source: &str, comments: &[Comment]) -> Self {
        let rest = source[end as usize..].trim_start_matches(|c: char| c.is_whitespace() || c == ';' || c == ',');
        if !rest.starts_with('/') {
            return Self::default();
        }
        let start = source.len() - rest.len();
        let Ok(at) = comments.binary_search_by_key(&(start as u32), |it| it.span.start) else { return Self::default() };
        let after = &source[comments[at].span.end as usize..];
        let next = after.trim_start();
        let ends_line = after[..after.len() - next.len()].contains(is_line_end) || next.is_empty();
        let is_trailing = next.starts_with(['}', ']', ')', '>', ';', ','])
            || (ends_line && !source[end as usize..start].contains(is_line_end));
        let mut tags = if is_trailing { tags_in(&comments[at], source) } else { Vec::new() };
        tags.iter_mut().for_each(|tag| _ = tag.misplacement.get_or_insert(Misplacement::Trailing));
        Self { tags: tags.into(), ..Self::default() }
    }

    /// The tags before `offset`, and those among the decorators and modifiers from there to `name`.
    pub(crate) fn leading(offset: u32, name: u32, source: &str, comments: &[Comment]) -> Self {
        let before = Self::before(offset, source, comments);
        let mut tags = before.tags.into_vec();
        let (mut next, mut depth) = (offset as usize, 0);
        let later = &comments[comments.partition_point(|comment| comment.span.start < offset)..];
        for comment in later.iter().take_while(|comment| comment.span.end <= name) {
            let code = &source[next..comment.span.start as usize];
            depth += code.matches(['(', '{', '[']).count() as isize - code.matches([')', '}', ']']).count() as isize;
            if depth == 0 {
                tags.extend(tags_in(comment, source));
            }
            next = comment.span.end as usize;
        }
        Self { tags: tags.into(), comment: before.comment, subject: name }
    }
}

fn tags_in(comment: &Comment, source: &str) -> Vec<Tag> {
    let (text, start) = (comment.span.source_text(source), comment.span.start as usize);
    let body = text.strip_suffix("*/").filter(|_| text.starts_with("/*")).unwrap_or(text);
    if let Some(body) = body.strip_prefix("/**") {
        return read_tags(body, start + "/**".len());
    }
    let mut tags = read_tags(body.get(2..).unwrap_or_default(), start + 2);
    tags.retain(|tag| tag.misplacement.is_none());
    tags.iter_mut().for_each(|tag| tag.misplacement = Some(Misplacement::PlainComment));
    tags
}

/// A line of a comment without its leading star, and with any indentation past that.
fn without_margin(line: &str) -> &str {
    let line = line.trim();
    line.strip_prefix('*').map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest))
}

/// A comment that ends a line of code speaks of that line, not of the next.
fn follows_code(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    !(before.is_empty() || before.ends_with(['\n', '\r', '{', '[', '(', '<', '=', ':']) || before.ends_with("*/"))
}

/// Why a text is no regular expression under the `u` flag.
pub fn pattern_error(pattern: &str) -> Option<String> {
    // The parser recurses once for each group.
    if pattern.matches(['(', '[']).count() > crate::MAX_NESTING {
        return Some(format!("it has over {} groups", crate::MAX_NESTING));
    }
    let allocator = oxc_allocator::Allocator::default();
    let parser = oxc_regular_expression::LiteralParser::new(&allocator, pattern, Some("u"), Default::default());
    parser.parse().err().map(|error| error.message.trim_start_matches("Invalid regular expression: ").to_owned())
}
