//! Reports for people. Writes to a closed pipe fail silently: the work is done by then.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use bagsakan::{Diagnostic, Outcome, Place, Status, display_path};

const MAX_NAMES: usize = 10;
const MAX_DIFF_LINES: usize = 200;
/// Of a longer line, only so many bytes on each side of the place are shown.
const CONTEXT: usize = 120;

pub fn trace(outcome: &Outcome) {
    let mut stderr = std::io::BufWriter::new(std::io::stderr());
    outcome.trace.iter().for_each(|line| _ = writeln!(stderr, "{line}"));
}

fn with_place<'a>(group: Group<'a>, place: &'a Place, label: Option<&'a str>, root: &Path) -> Group<'a> {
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

pub fn render(diagnostic: &Diagnostic, root: &Path) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.name()));
    if let Some(place) = &diagnostic.place {
        group = with_place(group, place, None, root);
    }
    for (label, place) in &diagnostic.related {
        group = with_place(group, place, Some(label), root);
    }
    Renderer::styled().render(&[group.elements(diagnostic.help.as_ref().map(|help| Level::HELP.message(help)))])
}

pub fn diagnostics(outcome: &Outcome) {
    let mut stderr = anstream::stderr();
    outcome.diagnostics.iter().for_each(|diagnostic| _ = writeln!(stderr, "{}\n", render(diagnostic, &outcome.root)));
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn summary(outcome: &Outcome, elapsed: Duration) {
    let mut stdout = std::io::BufWriter::new(std::io::stdout());
    if let Some(diff) = &outcome.diff {
        diff.lines().take(MAX_DIFF_LINES).for_each(|line| _ = writeln!(stdout, "{line}"));
        if let Some(more @ 1..) = diff.lines().count().checked_sub(MAX_DIFF_LINES) {
            let _ = writeln!(stdout, "... and {}", count(more, "more line"));
        }
        return;
    }
    let (file, functions) = (outcome.file.as_deref().unwrap_or_default(), count(outcome.functions.len(), "function"));
    let _ = match outcome.status {
        Status::Written => writeln!(stdout, "Wrote {file}: {functions}, {} ms", elapsed.as_millis()),
        Status::Stale => writeln!(stdout, "{file} is out of date"),
        Status::Unchanged => writeln!(stdout, "{file} is up to date: {functions}"),
        Status::Absent => {
            writeln!(stdout, "Nothing asks for a validator. Call one in your sources, or run `bagsakan add TYPE`.")
        }
        Status::Failed => {
            let errors = outcome.diagnostics.iter().filter(|it| it.is_error()).count();
            let _ = writeln!(std::io::stderr(), "{}; no file was changed", count(errors, "error"));
            return;
        }
    };
    let lists = [
        ("added", &outcome.added),
        ("removed", &outcome.removed),
        ("pinned", &outcome.pinned),
        ("also pinned, as nothing else requests them:", &outcome.kept),
        ("unpinned", &outcome.unpinned),
    ];
    for (verb, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        let more =
            if names.len() > MAX_NAMES { format!(" and {} more", names.len() - MAX_NAMES) } else { String::new() };
        let _ = writeln!(stdout, "  {verb} {}{more}", names[..names.len().min(MAX_NAMES)].join(", "));
    }
}
