//! What is requested, where, and which type each request means.

use bagsakan_project::{Diagnostic, Kind, Meaning, Place, Request};

use crate::loading::{attempt, load_program, note_reads, read_settings};
use crate::{Job, Outcome, Status, display_path, planning};

#[derive(Debug)]
pub struct Listed {
    pub function: String,
    pub kind: Kind,
    pub type_name: String,
    /// `None` for a built-in.
    pub declaration: Option<Place>,
    /// Whether the type is taken from the project's compiler.
    pub is_from_compiler: bool,
    /// The first place in each file that asks for it.
    pub requests: Vec<Place>,
}

/// The requests whose types are found; the others are errors in the outcome. The compiler is not started.
pub fn list(job: &Job) -> std::io::Result<(Vec<Listed>, Outcome)> {
    let (listed, mut outcome) = attempt(job, |outcome| gather(job, outcome))?;
    let listed = listed.unwrap_or_default();
    outcome.judge_warnings();
    outcome.functions = listed.iter().map(|it| it.function.clone()).collect();
    outcome.status = match () {
        () if outcome.has_errors() => Status::Failed,
        () if listed.is_empty() => Status::Absent,
        () => Status::Unchanged,
    };
    Ok((listed, outcome))
}

fn gather(job: &Job, outcome: &mut Outcome) -> Result<Vec<Listed>, Vec<Diagnostic>> {
    let (file, settings) = read_settings(job, outcome)?;
    outcome.file = Some(display_path(&settings.validator_file, &settings.root));
    let program = load_program(job, &file, settings, outcome)?;
    let requests = program.requests(&mut outcome.diagnostics).functions;
    let asked = planning::asked_types(&program, &requests);
    note_reads(job, &program, outcome);
    let places = program.places_asking(&requests);
    let listed = |(Request { function, kind, type_name, symbol, place, .. }, requests): (Request, Vec<Place>)| Listed {
        function,
        kind,
        type_name,
        declaration: match program.location_of(symbol, Meaning::Type) {
            // A type such as `Page<User>` is written only in its pin.
            Some(location) if program.file(location.file).is_in_memory() => requests.last().cloned().or(place),
            location => location.map(|it| program.place(it)).filter(|place| place.path.is_absolute()),
        },
        is_from_compiler: asked.contains(&symbol),
        requests,
    };
    Ok(requests.into_iter().zip(places).map(listed).collect())
}
