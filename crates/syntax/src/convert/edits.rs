//! Changes to a text, gathered in any order and made in one pass.

use oxc_ast::Comment;
use oxc_ast::ast::Program;

use crate::Span;

pub(super) struct Edits<'a> {
    text: &'a str,
    comments: &'a [Comment],
    list: Vec<(Span, &'static str)>,
}

impl<'a> Edits<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { text: program.source_text, comments: &program.comments, list: Vec::new() }
    }

    pub fn text(&self, span: Span) -> &'a str {
        span.source_text(self.text)
    }

    pub fn replace(&mut self, span: Span, with: &'static str) {
        self.list.push((span, with));
    }

    pub fn insert(&mut self, at: u32, text: &'static str) {
        self.replace(Span::empty(at), text);
    }

    pub fn remove(&mut self, span: Span) {
        self.replace(span, "");
    }

    /// Removes each of some words, and the space after it, from a stretch that holds only modifiers.
    pub fn remove_words(&mut self, span: Span, words: &[&str]) {
        let mut start = span.start;
        for word in self.text(span).split_inclusive(char::is_whitespace) {
            if words.contains(&word.trim_end()) {
                self.remove(Span::sized(start, word.len() as u32));
            }
            start += word.len() as u32;
        }
    }

    /// Where the line starts, if there are only spaces from there to an offset.
    fn line_start(&self, at: u32) -> Option<u32> {
        let before = self.text[..at as usize].trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with('\n')).then_some(before.len() as u32)
    }

    /// Where an item starts, with the comments right above it.
    fn start_with_comments(&self, mut start: u32) -> u32 {
        let above = &self.comments[..self.comments.partition_point(|it| it.span.end <= start)];
        for comment in above.iter().rev() {
            let gap = self.text(Span::new(comment.span.end, start));
            if !gap.trim().is_empty() || gap.matches('\n').count() > 1 || self.line_start(comment.span.start).is_none()
            {
                break;
            }
            start = comment.span.start;
        }
        start
    }

    /// Removes the comments between two statements that belong to neither.
    pub fn remove_loose_comments(&mut self, above: Span, below: Span) {
        let end = self.start_with_comments(below.start);
        let later = &self.comments[self.comments.partition_point(|it| it.span.start < above.end)..];
        let mut loose = later.iter().take_while(|it| it.span.end <= end);
        if let Some(start) = loose.find_map(|it| self.line_start(it.span.start)) {
            self.remove(Span::new(start, end));
        }
    }

    /// Removes a statement or a member with the comments right above it, and with its lines if it has them to itself.
    pub fn remove_item(&mut self, span: Span) {
        let start = self.start_with_comments(span.start);
        // A semicolon that opens the next line is there for that line's sake.
        let end = match self.text(span).strip_suffix(';').map(|it| it.trim_end_matches(' ')) {
            Some(own) if own.ends_with('\n') => span.start + own.trim_end().len() as u32,
            _ => span.end,
        };
        let after = self.text[end as usize..].trim_start_matches([' ', '\t']).strip_prefix('\n');
        self.remove(match (self.line_start(start), after) {
            (Some(start), Some(after)) => Span::new(start, (self.text.len() - after.len()) as u32),
            _ => Span::new(start, end),
        });
    }

    /// A change that lies inside another is dropped.
    pub fn apply(mut self) -> String {
        self.list.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        let (mut result, mut done) = (String::with_capacity(self.text.len()), 0);
        let keep = |result: &mut String, piece: &str| {
            // Lines that are gone leave no double gap, and none at the top of a block.
            let has_gap = result.ends_with("\n\n") || result.ends_with("{\n");
            result.push_str(if has_gap { piece.trim_start_matches('\n') } else { piece });
        };
        for &(span, with) in &self.list {
            if span.start >= done {
                keep(&mut result, self.text(Span::new(done, span.start)));
                result.push_str(with);
                done = span.end;
            }
        }
        keep(&mut result, &self.text[done as usize..]);
        result.truncate(result.trim_end().len());
        result + "\n"
    }
}
