//! Regular expressions for the text that JSON Schema has no keyword for.

use bagsakan_shape::{Graph, IndexKeys, Literal, Shape, ShapeId, TextRule};

pub(super) const INTEGER: &str = r"^-?\d+$";
pub(super) const BASE64: &str = r"^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$";
/// The keys that are numbers as JavaScript prints them.
pub(super) const NUMBER_KEY: &str = r"^(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9])(?:e[+-]\d+)?|NaN|-?Infinity)$";

pub(super) const ANYTHING: &str = r"[\s\S]*";

/// For a format of our own. Those of JSON Schema go by their names.
pub(super) fn of_format(format: &str) -> Option<&'static str> {
    Some(match format {
        "url" => r"^[Hh][Tt][Tt][Pp][Ss]?://[^/?#]",
        "base64" => BASE64,
        "jwt" => r"^e[wy][\w-]+\.[\w-]+\.[\w-]*$",
        "mime-type" => r"^[A-Za-z\d][\w!#$&^.+-]*/[A-Za-z\d][\w!#$&^.+-]*(?:[ \t]*;.*)?$",
        "semver" => {
            r"^(?:(?:0|[1-9]\d*)\.){2}(?:0|[1-9]\d*)(?:-[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*)?(?:\+[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*)?$"
        }
        "phone" => r"^\+[1-9]\d{1,14}$",
        "object-id" => r"^[\dA-Fa-f]{24}$",
        "ulid" => r"^[0-7][\dA-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$",
        "hex" => r"^[\dA-Fa-f]+$",
        "cidr" => r"^[\d.:A-Fa-f]+/(?:0|[1-9]\d{0,2})$",
        "numeric" => r"^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$",
        _ => return None,
    })
}

pub(super) fn escaped(text: &str) -> String {
    text.chars().flat_map(|c| r"^$\.*+?()[]{}|/".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// What text of a shape looks like, without anchors. It may let more through than the shape does, but never less.
pub(super) fn of_text(graph: &Graph, id: ShapeId) -> String {
    match graph.shape(id) {
        Shape::Literal(Literal::String(text)) => escaped(text),
        Shape::Text(TextRule::Number) => {
            r"(?:\s+|\s*(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][+-]?\d+)?|0[Xx][\dA-Fa-f]+|0[Oo][0-7]+|0[Bb][01]+)\s*)"
                .into()
        }
        Shape::Text(TextRule::BigInt) => r"-?(?:0|[1-9]\d*|0[Xx][\dA-Fa-f]+|0[Oo][0-7]+|0[Bb][01]+)".into(),
        Shape::Text(TextRule::Template { texts, holes }) => {
            let rest = holes.iter().zip(&texts[1..]).map(|(&hole, text)| of_text(graph, hole) + &escaped(text));
            escaped(&texts[0]) + &rest.collect::<String>()
        }
        Shape::Constrained(it) => of_text(graph, it.inner),
        Shape::Text(TextRule::Uncovered(IndexKeys::Matching(other))) => format!("(?!{}$)", of_text(graph, *other)),
        Shape::Text(TextRule::Uncovered(_)) => format!("(?!{NUMBER_KEY})"),
        Shape::All(parts) if matches!(graph.shape(parts[0]), Shape::Text(TextRule::Uncovered(_))) => {
            parts.iter().map(|&it| of_text(graph, it)).collect()
        }
        _ => ANYTHING.into(),
    }
}

/// The same for a whole string. `None` if any will do.
pub(super) fn anchored(graph: &Graph, id: ShapeId) -> Option<String> {
    let pattern = Some(of_text(graph, id)).filter(|it| it != ANYTHING)?;
    let pattern = pattern.strip_prefix(ANYTHING).map_or_else(|| format!("^{pattern}"), String::from);
    Some(pattern.strip_suffix(ANYTHING).map_or_else(|| format!("{pattern}$"), String::from))
}
