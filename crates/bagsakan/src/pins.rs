//! What `add` and `remove` do to `include`.

use std::path::Path;

use bagsakan_project::{Code, Diagnostic, Kind, Pin, Program, Request, Settings, joined_name, rebase_specifier};
use bagsakan_syntax::free_names;

use crate::output::Existing;

const WRITING_HELP: &str = "write it as in TypeScript, in quotes for the shell: bagsakan add 'Page<User>'";
const NAMING_HELP: &str = "name the function yourself in `include`: { name = \"validateUsers\", type = \"User[]\" }";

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
    settings.needs_sources = from.is_none();
    let (mut pinned, mut errors) = (Vec::new(), Vec::new());
    for (text, &kind) in types.iter().flat_map(|it| kinds.iter().map(move |kind| (it, kind))) {
        match new_pin(settings, text, kind, from.as_ref()) {
            Ok(Some(pin)) => {
                settings.include.retain(|it| it.name != pin.name);
                pinned.push(pin.name.clone());
                settings.include.push(pin);
            }
            Ok(None) => {}
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() { Ok(pinned) } else { Err(errors) }
}

/// `None` if that is pinned already.
fn new_pin(settings: &Settings, text: &str, kind: Kind, from: Option<&String>) -> Result<Option<Pin>, Diagnostic> {
    let wrong = |message: String| Diagnostic::error(Code::InvalidCommand, message);
    let (pattern, type_name) = (settings.pattern(kind), joined_name(text));
    let name = pattern.function_name(&type_name);
    let type_text = (type_name != text).then(|| text.trim().to_owned());
    if let Some(Err(cause)) = type_text.as_deref().map(free_names) {
        return Err(wrong(format!("`{text}` is not a type: {cause}")).help(WRITING_HELP));
    } else if pattern.type_name(&name).is_none() {
        return Err(wrong(format!("`{text}` is not the name of a type, and makes none")).help(NAMING_HELP));
    }
    // The name alone may say another kind, as `AskToolSchema` says the schema of `AskTool`.
    let kind = settings.readings(&name).first().is_none_or(|it| it.0 != kind).then_some(kind);
    match settings.include.iter().find(|pin| pin.name == name) {
        Some(pin) if pin.kind != kind && !pin.is_for(text, settings) => {
            Err(wrong(format!("`{name}` is pinned already, as another kind")).at(pin.place.clone()).help(NAMING_HELP))
        }
        Some(pin) if type_text.is_some() && !pin.has_type(text) => {
            let other = pin.type_text.as_ref().unwrap_or(&type_name);
            Err(wrong(format!("`{name}` is pinned already, for `{other}`")).at(pin.place.clone()).help(NAMING_HELP))
        }
        Some(pin) if (from.is_none() || pin.from.as_ref() == from) && (kind.is_none() || pin.kind == kind) => Ok(None),
        _ => Ok(Some(Pin { name, from: from.cloned(), type_text, kind, place: None })),
    }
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
    names.into_iter().map(|name| Pin { from: from(&name), name, type_text: None, kind: None, place: None }).collect()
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

/// Unpins every kind for each type, and gives the pins that were removed.
pub(crate) fn remove(settings: &mut Settings, types: &[String]) -> Vec<Pin> {
    let pins = std::mem::take(&mut settings.include);
    let (removed, left): (Vec<Pin>, Vec<Pin>) =
        pins.into_iter().partition(|pin| types.iter().any(|it| pin.is_for(it, settings)));
    settings.include = left;
    removed
}

/// Says which of the removed types stay all the same, and which were never there.
pub(crate) fn after_removal(
    types: &[String],
    unpinned: &[Pin],
    settings: &Settings,
    requests: &[Request],
) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    for type_name in types {
        let joined = joined_name(type_name);
        let remaining = requests.iter().filter(|it| it.type_name == joined);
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
        if notes.len() == before && !unpinned.iter().any(|pin| pin.is_for(type_name, settings)) {
            let note = Diagnostic::error(Code::NotPinned, format!("nothing is pinned for `{type_name}`")).warning();
            notes.push(note.help("give the type's name, as it is spelled in `include` without the pattern"));
        }
    }
    notes
}
