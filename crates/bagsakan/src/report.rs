//! Diagnostics as text and as JSON, for every front end.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use bagsakan_project::{Diagnostic, Place, Severity, display_path};
use serde_json::{Value, json};

const MAX_NAMES: usize = 10;
/// Of a longer line, only so many bytes on each side of the place are shown.
const CONTEXT: usize = 120;

fn with_excerpt<'a>(group: Group<'a>, place: &'a Place, label: Option<&'a str>, root: &Path) -> Group<'a> {
    let (path, (line, column)) = (display_path(&place.path, root), place.line_and_column());
    let (start, at) = (place.line_start(), place.range.start);
    let end = place.text[at..].find(['\n', '\r']).map_or(place.text.len(), |length| at + length);
    let end = end.min(place.text.ceil_char_boundary(at + CONTEXT));
    if start == end || (start == 0 && place.origin.1 > 1) || at - start > 50 * CONTEXT {
        let group = group.element(Origin::path(path).line(line).char_column(column));
        return group.elements(label.map(|label| Level::NOTE.message(label)));
    }
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    let annotation = kind.span(at - start..place.range.end.min(end) - start).label(label);
    group.element(Snippet::source(&place.text[start..end]).line_start(line).path(path).annotation(annotation))
}

fn render(diagnostic: &Diagnostic, root: &Path, renderer: &Renderer) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.name()));
    if let Some(place) = &diagnostic.place {
        group = with_excerpt(group, place, None, root);
    }
    for (label, place) in &diagnostic.related {
        group = with_excerpt(group, place, Some(label), root);
    }
    if diagnostic.severity == Severity::Denied {
        group = group.element(Level::NOTE.message("`[warnings]` or `--deny-warnings` makes this warning an error"));
    }
    renderer.render(&[group.elements(diagnostic.help.as_ref().map(|help| Level::HELP.message(help)))])
}

/// The message, with the lines of source that it is about.
pub fn plain(diagnostic: &Diagnostic, root: &Path) -> String {
    render(diagnostic, root, &Renderer::plain())
}

/// The same, in a terminal's colours.
pub fn styled(diagnostic: &Diagnostic, root: &Path) -> String {
    render(diagnostic, root, &Renderer::styled())
}

/// The first few names, and how many follow.
pub fn shortened(names: &[String]) -> String {
    let (shown, more) = names.split_at(names.len().min(MAX_NAMES));
    if more.is_empty() { shown.join(", ") } else { format!("{} and {} more", shown.join(", "), more.len()) }
}

pub fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

/// `object` with the keys `file`, `line` and `column`.
pub fn with_place(mut object: Value, place: Option<&Place>, root: &Path) -> Value {
    let (line, column) = place.map(Place::line_and_column).unzip();
    object["file"] = place.map(|place| display_path(&place.path, root)).into();
    object["line"] = line.into();
    object["column"] = column.into();
    object
}

pub fn diagnostic_json(diagnostic: &Diagnostic, root: &Path) -> Value {
    let object =
        json!({ "severity": severity(diagnostic), "code": diagnostic.code.name(), "message": diagnostic.message });
    let mut object = with_place(object, diagnostic.place.as_deref(), root);
    object["help"] = diagnostic.help.clone().into();
    object["related"] = diagnostic
        .related
        .iter()
        .map(|(label, place)| with_place(json!({ "message": label }), Some(place), root))
        .collect();
    object
}
