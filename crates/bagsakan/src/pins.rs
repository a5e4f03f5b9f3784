//! What `add` and `remove` do to `include`.

use std::path::Path;

use bagsakan_project::{Code, Diagnostic, Kind, Pin, Program, Request, Settings, rebase_specifier};

use crate::output::Existing;

/// Pins each kind for each type, and gives the names of those that were not pinned so already.
pub(crate) fn add(
    settings: &mut Settings,
    types: &[String],
    kinds: &[Kind],
    from: Option<&str>,
    folder: &Path,
) -> Result<Vec<String>, Vec<Diagnostic>> {
    // A shell completes paths from where it stands, but the settings hold them from the root.
    let from = from.map(|from| {
        if folder.join(from).is_file() { rebase_specifier(from, folder, &settings.root) } else { from.to_owned() }
    });
    let (mut pinned, mut errors) = (Vec::new(), Vec::new());
    for (type_name, &kind) in types.iter().flat_map(|it| kinds.iter().map(move |kind| (it, kind))) {
        let pattern = settings.pattern(kind);
        let name = pattern.function_name(type_name);
        if pattern.type_name(&name).is_none() {
            let error = Diagnostic::error(Code::InvalidCommand, format!("`{type_name}` is not the name of a type"));
            errors.push(error.help("for a generic type or one in a namespace, export an alias and add that: `export type UserPage = Page<User>`"));
        } else if !settings.include.iter().any(|pin| pin.name == name && (from.is_none() || pin.from == from)) {
            settings.include.retain(|pin| pin.name != name);
            settings.include.push(Pin { name: name.clone(), from: from.clone(), place: None });
            pinned.push(name);
        }
    }
    if errors.is_empty() { Ok(pinned) } else { Err(errors) }
}

/// Pins for the functions of the existing file that nothing requests any more.
pub(crate) fn keep(program: &Program, existing: &Existing, requests: &[Request]) -> Vec<Pin> {
    let settings = &program.settings;
    let mut names = existing.functions();
    names.retain(|name| !requests.iter().any(|it| it.function == *name) && !settings.readings(name).is_empty());
    let modules = if names.is_empty() { Vec::new() } else { existing.type_modules() };
    let folder = settings.validator_file.parent().unwrap_or(&settings.root);
    // The pin says where the type came from, so that the function goes on meaning the same one.
    let from = |name: &String| {
        modules
            .iter()
            .find(|(function, _)| function == name)
            .map(|(_, module)| rebase_specifier(module, folder, &settings.root))
    };
    names.into_iter().map(|name| Pin { from: from(&name), name, place: None }).collect()
}

/// An error about a function that the user did not name needs a word on why it was looked at.
pub(crate) fn explain_kept(kept: &[String], diagnostics: &mut [Diagnostic]) {
    for error in diagnostics.iter_mut().filter(|it| it.is_error()) {
        error.help = Some(format!(
            "`add` keeps {}, which the file has but nothing requests; run `bagsakan` first to drop what is no longer wanted",
            kept.join(", ")
        ));
    }
}

fn is_for(settings: &Settings, function: &str, type_name: &str) -> bool {
    settings.readings(function).iter().any(|(_, name)| *name == type_name)
}

/// Unpins every kind for each type, and gives the functions' names.
pub(crate) fn remove(settings: &mut Settings, types: &[String]) -> Vec<String> {
    let pins = std::mem::take(&mut settings.include);
    let (removed, left): (Vec<Pin>, Vec<Pin>) =
        pins.into_iter().partition(|pin| types.iter().any(|it| is_for(settings, &pin.name, it)));
    settings.include = left;
    removed.into_iter().map(|pin| pin.name).collect()
}

/// Says which of the removed types stay all the same, and which were never there.
pub(crate) fn after_removal(
    types: &[String],
    unpinned: &[String],
    settings: &Settings,
    requests: &[Request],
) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    for type_name in types {
        let remaining = requests.iter().filter(|it| it.type_name == *type_name);
        let before = notes.len();
        notes.extend(remaining.map(|request| {
            Diagnostic::error(
                Code::StillRequested,
                format!("`{}` stays, as more than its pin asks for it", request.function),
            )
            .warning()
            .at(request.place.clone())
            .help("remove this too, and it will go")
        }));
        if notes.len() == before && !unpinned.iter().any(|function| is_for(settings, function, type_name)) {
            let note = Diagnostic::error(Code::NotPinned, format!("nothing is pinned for `{type_name}`")).warning();
            notes.push(note.help("give the type's name, as it is spelled in `include` without the pattern"));
        }
    }
    notes
}
