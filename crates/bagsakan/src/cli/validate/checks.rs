//! Which types are checked at which paths, and the code that checks them.

use bagsakan::in_memory::{self, Script, Wanted};
use bagsakan::{Code, Diagnostic, Job, Kind, Outcome, Place};
use bagsakan_project::{Meaning, Program, Request};
use bagsakan_shape::{Graph, ShapeId};
use bagsakan_syntax::path_comments;

use super::arguments::Arguments;
use super::data_path::DataPath;

const KIND: Kind = Kind::SafeParse;

pub struct Checks {
    pub script: Script,
    pub graph: Graph,
    pub list: Vec<Check>,
}

pub struct Check {
    pub function: String,
    pub type_name: String,
    pub at: DataPath,
    pub shape: ShapeId,
    pub declared_at: Option<Place>,
}

fn function_name(index: usize) -> String {
    format!("safeParse{index}")
}

/// `None` comes with errors in the outcome.
pub fn prepare(arguments: &Arguments, job: &Job) -> std::io::Result<(Option<Checks>, Outcome)> {
    let wanted = arguments.type_name.clone().map(|type_name| Wanted {
        function: function_name(0),
        kind: KIND,
        type_name,
        from: arguments.from.clone(),
    });
    in_memory::with_program(job, wanted.as_slice(), |program, requests, diagnostics| {
        let (mut requests, paths): (Vec<Request>, Vec<Vec<DataPath>>) = match &arguments.at[..] {
            _ if requests.is_empty() => marked_types(program, diagnostics).into_iter().unzip(),
            [] => (requests, vec![vec![DataPath::default()]]),
            paths => (requests, vec![paths.to_vec()]),
        };
        let plan = in_memory::checked_plan(job, program, &mut requests, diagnostics)?;
        let script = in_memory::script(program, &plan, &["formatIssues"]);
        let script = script.map_err(|error| diagnostics.push(error)).ok()?;
        let mut list = Vec::new();
        for ((request, function), paths) in requests.iter().zip(&plan.functions).zip(paths) {
            list.extend(paths.into_iter().map(|at| Check {
                function: function.name.clone(),
                type_name: request.type_name.clone(),
                at,
                shape: function.shape,
                declared_at: program.location_of(request.symbol, Meaning::Type).map(|it| program.place(it)),
            }));
        }
        Some(Checks { script, graph: plan.graph, list })
    })
}

/// The types under `@TG:path` comments, each with its paths.
fn marked_types(program: &Program, diagnostics: &mut Vec<Diagnostic>) -> Vec<(Request, Vec<DataPath>)> {
    let mut marked: Vec<(Request, Vec<DataPath>)> = Vec::new();
    for (id, file) in program.sources() {
        let Ok(comments) = path_comments(file.code(), file.dialect()) else {
            diagnostics.extend(program.module(id).err());
            continue;
        };
        for comment in comments {
            let place = file.place(comment.path);
            let invalid = |message: String| Diagnostic::error(Code::InvalidTag, message).at(place.clone());
            let read = || {
                let path = DataPath::parse(comment.path.source_text(file.text()))
                    .map_err(|reason| invalid("this `@TG:path` has no valid path".into()).help(reason))?;
                let scope = program.module(id)?.scope_at(comment.path.start);
                let found = comment.type_name.as_ref().map(|name| program.lookup(id, scope, name, Meaning::Type));
                let symbol = found.transpose()?.flatten().ok_or_else(|| {
                    invalid("this `@TG:path` stands above no type".into())
                        .help("put it on a line of its own above an interface, a type, a class or an enum")
                })?;
                Ok((symbol, path))
            };
            match read() {
                Ok((symbol, path)) => match marked.iter_mut().find(|(request, _)| request.symbol == symbol) {
                    Some((_, paths)) => paths.push(path),
                    None => {
                        let (function, type_name) = (function_name(marked.len()), program.name_of(symbol).to_owned());
                        marked.push((
                            Request { function, kind: KIND, type_name, symbol, place: Some(place), is_optional: false },
                            vec![path],
                        ));
                    }
                },
                Err(error) => diagnostics.push(error),
            }
        }
    }
    if marked.is_empty() && diagnostics.is_empty() {
        let error = Diagnostic::error(Code::InvalidCommand, "there is no type to check the data against");
        diagnostics.push(error.help("name one with `--type`, or put `// @TG:path .` above one in your sources"));
    }
    marked
}
