//! Reports for people. Writes to a closed pipe fail silently: the work is done by then.

use std::io::Write;
use std::time::Duration;

use bagsakan::report::shortened;
pub use bagsakan::report::styled as render;
use bagsakan::{Listed, Outcome, Place, Progress, Status, Verdict, Verified, display_path};

pub const NOTHING: &str = "Nothing asks for a validator. Call one in your sources, or run `bagsakan add TYPE`.";
const MAX_DIFF_LINES: usize = 200;

pub fn trace(outcome: &Outcome) {
    let mut stderr = std::io::BufWriter::new(std::io::stderr());
    outcome.trace.iter().for_each(|line| _ = writeln!(stderr, "{line}"));
}

pub fn diagnostics(outcome: &Outcome) {
    let mut stderr = anstream::stderr();
    outcome.diagnostics.iter().for_each(|diagnostic| _ = writeln!(stderr, "{}\n", render(diagnostic, &outcome.root)));
}

pub fn progress(progress: Progress) {
    let _ = writeln!(std::io::stderr(), "{progress}");
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `Verified 7 of 10 types (2 from the compiler); 1 with a difference; 2 not compared`.
fn verification(types: &[Verified]) -> String {
    let with = |verdict: Verdict| types.iter().filter(move |it| it.verdict == verdict);
    let (agreeing, all) = (with(Verdict::Agrees).count(), count(types.len(), "type"));
    let mut line =
        if agreeing == types.len() { format!("Verified {all}") } else { format!("Verified {agreeing} of {all}") };
    if let given @ 1.. = with(Verdict::Agrees).filter(|it| it.is_from_compiler).count() {
        line += &format!(" ({given} from the compiler)");
    }
    let rest =
        [(Verdict::Differs, "with a difference"), (Verdict::Unverified, "not compared"), (Verdict::Refused, "refused")];
    for (verdict, words) in rest {
        if let number @ 1.. = with(verdict).count() {
            line += &format!("; {number} {words}");
        }
    }
    line
}

pub fn summary(outcome: &Outcome, elapsed: Duration) {
    let mut stdout = std::io::BufWriter::new(std::io::stdout());
    if let Some(types) = outcome.verification.as_deref().filter(|it| !it.is_empty()) {
        let _ = writeln!(stdout, "{}", verification(types)).and_then(|()| stdout.flush());
    }
    if let Some(diff) = &outcome.diff {
        diff.lines().take(MAX_DIFF_LINES).for_each(|line| _ = writeln!(stdout, "{line}"));
        if let Some(more @ 1..) = diff.lines().count().checked_sub(MAX_DIFF_LINES) {
            let _ = writeln!(stdout, "... and {}", count(more, "more line"));
        }
        return;
    }
    let (file, functions) = (outcome.file.as_deref().unwrap_or_default(), count(outcome.functions.len(), "function"));
    let functions = match outcome.from_compiler {
        0 => functions,
        types => format!("{functions} ({} from the compiler)", count(types, "type")),
    };
    let _ = match outcome.status {
        Status::Written => writeln!(stdout, "Wrote {file}: {functions}, {} ms", elapsed.as_millis()),
        Status::Unchanged => writeln!(stdout, "{file} is up to date: {functions}"),
        Status::Stale => {
            let _ = writeln!(stdout, "{file} is out of date");
            return;
        }
        Status::Absent => writeln!(stdout, "{NOTHING}"),
        Status::Failed => {
            let errors = outcome.diagnostics.iter().filter(|it| it.is_error()).count();
            let _ = writeln!(std::io::stderr(), "{}; no file was changed", count(errors, "error"));
            return;
        }
    };
    let staged = outcome.outputs.iter().filter(|_| outcome.is_staged).map(|it| display_path(it, &outcome.root));
    let lists = [
        ("added", &outcome.added),
        ("removed", &outcome.removed),
        ("pinned", &outcome.pinned),
        ("also pinned, as nothing else requests them:", &outcome.kept),
        ("unpinned", &outcome.unpinned),
        ("added an import to", &outcome.edited),
        ("staged", &staged.collect()),
    ];
    for (verb, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        let _ = writeln!(stdout, "  {verb} {}", shortened(names));
    }
}

pub fn list(listed: &[Listed], outcome: &Outcome) {
    let shown = |place: &Place| {
        let (line, column) = place.line_and_column();
        format!("{}:{line}:{column}", display_path(&place.path, &outcome.root))
    };
    let mut stdout = std::io::BufWriter::new(std::io::stdout());
    for it in listed {
        let declaration = it.declaration.as_ref().map_or("the standard library".into(), shown);
        let mark = if it.is_from_compiler { ", worked out by the compiler" } else { "" };
        let _ = writeln!(stdout, "{}\n  type {} from {declaration}{mark}", it.function, it.type_name);
        it.requests.iter().for_each(|place| _ = writeln!(stdout, "  requested at {}", shown(place)));
    }
}
