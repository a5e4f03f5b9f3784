//! Template literal types and casings as patterns. Each takes only some of the type's texts, and no others.

use bagsakan_shape::{Casing, Graph, Literal, Primitive, Shape, ShapeId, TextRule};

/// `None` if a hole asks for more than a pattern says here.
pub(super) fn pattern_of(graph: &Graph, id: ShapeId, is_wide: bool) -> Option<String> {
    let Shape::Text(TextRule::Template { texts, holes }) = graph.shape(id) else {
        return Hole { graph, is_wide, end: None, casings: &[] }.pattern(id);
    };
    let mut pattern = regress::escape(texts.first()?);
    for (at, (&hole, text)) in holes.iter().zip(&texts[1..]).enumerate() {
        let end = (at + 1 < holes.len()).then_some(text.as_str());
        pattern += &Hole { graph, is_wide, end, casings: &[] }.pattern(hole)?;
        pattern += &regress::escape(text);
    }
    Some(pattern)
}

#[derive(Clone, Copy)]
struct Hole<'a> {
    graph: &'a Graph,
    is_wide: bool,
    /// The text at whose first occurrence it ends. If that is empty, it is one character long.
    end: Option<&'a str>,
    casings: &'a [Casing],
}

impl Hole<'_> {
    fn pattern(self, id: ShapeId) -> Option<String> {
        let is_plain = self.casings.is_empty() && self.end.is_none();
        match self.graph.shape(id) {
            Shape::Primitive(Primitive::String) => Some(self.letters()),
            Shape::Text(TextRule::Number | TextRule::BigInt) => Some(self.run("[1-9]", "[0-9]", "{0,2}")),
            Shape::Text(TextRule::Cased { casings, inner }) if self.casings.is_empty() => {
                Hole { casings, ..self }.pattern(*inner)
            }
            Shape::Text(TextRule::Template { .. }) if is_plain => pattern_of(self.graph, id, self.is_wide),
            Shape::All(parts) if let [only] = parts[..] => self.pattern(only),
            Shape::Literal(Literal::String(text)) if is_plain => Some(regress::escape(text)),
            _ => None,
        }
    }

    fn letters(self) -> String {
        let (mut first, mut others) = (None, None);
        for casing in self.casings {
            let is_upper = matches!(casing, Casing::Uppercase | Casing::Capitalize);
            first = Some(is_upper);
            others = if matches!(casing, Casing::Uppercase | Casing::Lowercase) { first } else { others };
        }
        let class = |is_upper: Option<bool>| match (is_upper, self.is_wide) {
            (Some(true), false) => "[A-Z]",
            (_, false) => "[a-z]",
            (Some(true), true) => "[ -`{-~]",
            (Some(false), true) => r"[ -@\[-~]",
            (None, true) if self.end.is_none() => "[^]",
            (None, true) => "[ -~]",
        };
        self.run(class(first), class(others), "{3,6}")
    }

    fn run(self, first: &str, others: &str, usual_count: &str) -> String {
        let count = if self.is_wide { "*" } else { usual_count };
        match self.end {
            None => format!("{first}{others}{count}"),
            Some("") => first.to_owned(),
            Some(end) => format!("(?!{0}){first}(?:(?!{0}){others}){count}", regress::escape(end)),
        }
    }
}
