//! One tag of a comment.

use super::names;
use crate::{Name, Span};

#[derive(Debug)]
pub struct Tag {
    pub name: Name,
    /// What follows the name, up to the next tag or the end of the line.
    pub text: Name,
    /// The lines after that, up to an empty one or the next tag.
    pub continuation: Name,
    pub span: Span,
    /// Whether words stand before and after it on its line, so that it may be prose which only mentions a tag.
    pub is_in_sentence: bool,
    /// Set for what looks like a tag and does not count where it stands.
    pub misplacement: Option<Misplacement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misplacement {
    /// In a `//` or `/* */` comment.
    PlainComment,
    /// After the code that it speaks of.
    Trailing,
    InWord,
    /// `@unchecked` in the middle of a sentence.
    InSentence,
}

impl Tag {
    /// The tags that bagsakan reads on a type or a key.
    pub const OURS: &[&str] = names::OURS;

    /// Whether JSDoc, TSDoc or a common documentation tool defines it.
    pub fn is_standard(&self) -> bool {
        names::is_standard(&self.name)
    }
}
