//! JSDoc tags, and which node each comment stands before.

use oxc_ast::{Comment, CommentKind};

use crate::{Name, Span};

#[derive(Debug)]
pub struct Tag {
    pub name: Name,
    /// What follows the name, up to the next tag or the end of the line.
    pub text: Name,
    /// The lines after that, up to an empty one or the next tag.
    pub continuation: Name,
    pub span: Span,
}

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

    pub fn iter(&self) -> impl Iterator<Item = &Tag> {
        self.tags.iter()
    }

    pub fn get(&self, name: &str) -> Option<&Tag> {
        self.tags.iter().find(|tag| tag.name == name)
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
        let lines: Vec<&str> = body.lines().map(without_margin).collect();
        let tagged = || self.get("description").map(|tag| format!("{} {}", tag.text, tag.continuation));
        let prose = Some(lines.join("\n")).filter(|it| !it.trim().is_empty()).or_else(tagged)?;
        Some(prose.trim().to_owned())
    }

    /// Adds a tag without text that the source does not have.
    pub fn add(&mut self, name: &str, span: Span) {
        let tag = Tag { name: name.into(), text: Name::default(), continuation: Name::default(), span };
        self.append(Self { tags: [tag].into(), ..Self::default() });
    }

    pub(crate) fn append(&mut self, more: Self) {
        self.tags = std::mem::take(&mut self.tags).into_iter().chain(more.tags).collect();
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
            if !gap.trim_end().is_empty() || (gap.contains('\n') && follows_code(&source[..start])) {
                break;
            }
            tags.splice(0..0, tags_in(comment, source));
            nearest = nearest.or(source[start..].starts_with("/**").then_some(comment.span));
            next = start;
        }
        Self { tags: tags.into(), comment: nearest.unwrap_or_default(), subject: 0 }
    }

    /// The same, and those among the decorators and modifiers from there to `name`.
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
    let body = comment.span.source_text(source).strip_prefix("/**").and_then(|it| it.strip_suffix("*/"));
    body.map(|body| read_tags(body, comment.span.start as usize + 3)).unwrap_or_default()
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

fn read_tags(body: &str, offset: usize) -> Vec<Tag> {
    let bytes = body.as_bytes();
    let starts_tag = |&at: &usize| {
        let after_gap = body[..at].ends_with(char::is_whitespace) || is_line_start(&body[..at]);
        after_gap && bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic) && !in_code_span(bytes, at)
    };
    let mut starts: Vec<usize> = memchr::memchr_iter(b'@', bytes).filter(starts_tag).collect();
    // In `@pattern ^a @b$`, what follows the second `@` is no name.
    starts.dedup_by(|&mut next, &mut last| {
        let word = body[next + 1..].split_whitespace().next().unwrap_or_default();
        body[last..].starts_with("@pattern")
            && !body[last..next].contains('\n')
            && !word.chars().all(char::is_alphanumeric)
    });
    let ends = starts.iter().skip(1).copied().chain([body.len()]);
    let read = |(&start, end): (&usize, usize)| {
        let mut lines = body[start + 1..end].lines();
        let line = lines.next().unwrap_or_default().trim_end();
        let more =
            lines.map(|line| line.trim_start().trim_start_matches('*').trim()).take_while(|line| !line.is_empty());
        let continuation = more.collect::<Vec<_>>().join(" ").into();
        let (name, text) = line.split_at(line.find(|c: char| !c.is_alphanumeric() && c != '-').unwrap_or(line.len()));
        let span = Span::sized((offset + start) as u32, line.len() as u32 + 1);
        Tag { name: name.into(), text: text.trim().into(), continuation, span }
    };
    starts.iter().zip(ends).map(read).collect()
}

fn is_line_start(before: &str) -> bool {
    let before = before.trim_end_matches(['*', ' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}

/// Prose may quote a tag in backticks without meaning it.
fn in_code_span(bytes: &[u8], at: usize) -> bool {
    let ticks = |side: &mut dyn Iterator<Item = &u8>| {
        side.take(200).take_while(|&&it| it != b'\n').filter(|&&it| it == b'`').count()
    };
    ticks(&mut bytes[..at].iter().rev()) % 2 == 1 && ticks(&mut bytes[at..].iter()) % 2 == 1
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
