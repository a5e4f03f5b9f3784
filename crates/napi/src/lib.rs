//! The pipeline as a Node addon. Requests and reports cross as JSON text; npm/src/addon.ts is the other side.

mod report;
mod request;
mod task;

use std::collections::HashSet;

use bagsakan::{Diagnostic, Outcome, in_memory};
use napi::bindgen_prelude::AsyncTask;
use napi_derive::napi;

use crate::task::Work;

#[napi]
pub fn generate(request: String) -> AsyncTask<Work> {
    Work::start(request, |request| {
        let outcome = request::generate(request).and_then(|job| bagsakan::run(&job).map_err(request::cannot_start));
        report::to_json(&outcome.unwrap_or_else(refusal), None)
    })
}

#[napi]
pub fn compile(request: String) -> AsyncTask<Work> {
    Work::start(request, |request| {
        let (script, mut outcome) = request::compile(request)
            .and_then(|(job, wanted)| in_memory::compile(&job, &wanted).map_err(request::cannot_start))
            .unwrap_or_else(|error| (None, refusal(error)));
        drop_repeats(&mut outcome.diagnostics);
        report::to_json(&outcome, script.as_ref())
    })
}

fn refusal(error: Diagnostic) -> Outcome {
    Outcome { diagnostics: vec![error], ..Outcome::default() }
}

/// Each of the functions meets the same fault in their one type.
fn drop_repeats(diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashSet::new();
    diagnostics.retain(|it| {
        let place = it.place.as_deref().or(it.related.first().map(|(_, place)| place));
        place.is_none_or(|place| seen.insert((it.code.name(), place.path.clone(), place.range.clone())))
    });
}
