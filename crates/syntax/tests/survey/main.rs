//! Holds the survey against the parser: it may list too much, and never too little.

mod programs;

use std::path::Path;

use bagsakan_syntax::{DeclarationKind, Dialect, Link, Module, NameHash, ScopeKind, Survey, parse, skim, survey};

/// What a file that is read rightly leaves in plain sight, whatever comes before it.
const LAST_WORDS: &str =
    "\n;\n  declare module 'last-words' { interface LastWords {} }\n  export * from 'last-import'\n";

/// What the parser finds and the survey lacks, or `None` if the text does not parse.
fn omissions(text: &str, dialect: Dialect) -> Option<Vec<String>> {
    let found = skim(text, dialect);
    let module = parse(text, dialect, &found, None).ok()?;
    let mut missing: Vec<String> =
        names_in(&module).filter(|it| !found.may_declare(NameHash::of(it))).map(Into::into).collect();
    missing.extend(imports_in(&module).filter(|&it| !imports(&found, it)).map(|it| format!("the import {it}")));
    let mut demand = |holds: bool, what: &str| missing.extend((!holds).then(|| what.to_owned()));
    let whole = survey(text, dialect);
    demand(whole.imports.iter().all(|it| imports(&found, &it.text)), "an import in a body");
    demand(found.is_module == module.is_module, "whether it is a module");
    demand(found.declares_globals || module.global_name.is_none(), "export as namespace");
    for (_, scope) in module.scopes() {
        match &scope.kind {
            ScopeKind::Module(name) => {
                demand(found.declared_modules.contains(&name.text), &format!("module {}", name.text))
            }
            ScopeKind::Global => demand(found.declares_globals, "declare global"),
            _ => {}
        }
        demand(found.forwards_exports || (scope.stars.is_empty() && scope.export_equals.is_none()), "export * or =");
    }
    Some(missing)
}

fn imports(found: &Survey, module: &str) -> bool {
    found.imports.iter().any(|it| it.text == module)
}

/// The names that other files can look for. What a file imports is among them only if it exports that too.
fn names_in(module: &Module) -> impl Iterator<Item = &str> {
    let is_shared = |kind: &ScopeKind| matches!(kind, ScopeKind::File | ScopeKind::Global | ScopeKind::Module(_));
    let declared = module.declarations.iter().filter(move |it| {
        is_shared(&module.scope(it.scope).kind)
            && (it.exported || !matches!(it.kind, DeclarationKind::Import(Link::Named { .. })))
    });
    let exported = module.scopes().flat_map(|(_, scope)| scope.exports.keys());
    // The parser's own names for what has none are no identifiers.
    let names = declared.map(|it| &it.name).chain(exported).chain(&module.global_name).map(|it| it.as_str());
    names.filter(|it| *it != "default" && !it.starts_with(['*', '<', '=', ' ']))
}

fn imports_in(module: &Module) -> impl Iterator<Item = &str> {
    let imported = module
        .declarations
        .iter()
        .filter_map(|it| if let DeclarationKind::Import(link) = &it.kind { Some(link) } else { None });
    let exported = module.scopes().flat_map(|(_, scope)| scope.exports.values());
    let specifiers = imported.chain(exported).filter_map(|link| match link {
        Link::Named { from, .. } | Link::Namespace(from) | Link::Require(from) => Some(from),
        Link::Entity { .. } => None,
    });
    specifiers.chain(module.scopes().flat_map(|(_, scope)| &scope.stars)).map(|it| it.text.as_str())
}

/// Tells how many of the programs parse.
fn check_made_up_programs(seeds: std::ops::Range<u64>) -> usize {
    let check = |&seed: &u64| {
        let dialect = if seed % 3 == 0 { Dialect::TypeScript } else { Dialect::Jsx };
        let (text, loaded) = programs::make_up(seed, dialect);
        let Some(mut missing) = omissions(&text, dialect) else { return false };
        let found = skim(&text, dialect);
        missing.extend(loaded.into_iter().filter(|it| !imports(&found, it)));
        assert!(missing.is_empty(), "seed {seed}: the survey lacks {missing:?} of\n{text}");
        true
    };
    seeds.filter(check).count()
}

#[test]
fn lists_all_of_made_up_programs() {
    assert!(check_made_up_programs(0..3000) > 2400);
}

#[test]
#[ignore = "is slow; `npm run conformance:survey` runs it"]
fn lists_all_of_many_more_made_up_programs() {
    assert!(check_made_up_programs(3000..200_000) > 160_000);
}

#[test]
#[ignore = "needs the conformance packages; `npm run conformance:survey` runs it"]
fn lists_all_of_published_files() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folders = ["conformance/node_modules", "node_modules"].map(|it| walkdir::WalkDir::new(repository.join(it)));
    let is_source = |path: &Path| {
        let endings = ["ts", "mts", "cts", "tsx", "js", "mjs", "cjs", "jsx"];
        path.is_file() && path.extension().is_some_and(|it| endings.iter().any(|ending| it == *ending))
    };
    let (mut parsed, mut unparsed, mut faults) = (0, 0, Vec::new());
    for entry in folders
        .into_iter()
        .flatten()
        .map(|it| it.expect("the packages are installed"))
        .filter(|it| is_source(it.path()))
    {
        let Ok(text) = std::fs::read_to_string(entry.path()) else { continue };
        let (text, dialect) = (text.trim_start_matches('\u{feff}'), Dialect::of(entry.path()));
        let Some(mut missing) = omissions(text, dialect) else {
            unparsed += 1;
            continue;
        };
        parsed += 1;
        missing.extend(omissions(&format!("{text}{LAST_WORDS}"), dialect).unwrap_or_default());
        faults.extend((!missing.is_empty()).then(|| format!("{}: {missing:?}", entry.path().display())));
    }
    println!("{parsed} files were surveyed and parsed; {unparsed} more do not parse");
    assert!(parsed > 100 * unparsed, "most files parse");
    assert!(faults.is_empty(), "the survey lacks something in {} files:\n{}", faults.len(), faults.join("\n"));
}
