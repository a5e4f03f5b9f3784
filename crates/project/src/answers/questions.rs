//! Puts questions to the compiler, and sets up the program in which it is to answer them.

use std::collections::BTreeMap;

use bagsakan_syntax::{ScopeId, ScopeKind};
use serde_json::{Value, json};

use super::{Spot, compiler_path};
use crate::paths::{is_typescript, join};
use crate::{File, FileId, Meaning, Program, SymbolId};

/// Verdicts are those of the strict compiler, whatever the project sets.
const FORCED_ON: [&str; 10] = [
    "strict",
    "strictNullChecks",
    "strictFunctionTypes",
    "strictBindCallApply",
    "noImplicitAny",
    "noImplicitThis",
    "useUnknownInCatchVariables",
    "strictBuiltinIteratorReturn",
    "allowImportingTsExtensions",
    "noEmit",
];
/// These would hide errors, or have the compiler do work for output that nobody reads.
const FORCED_OFF: [&str; 9] = [
    "noCheck",
    "skipLibCheck",
    "noUnusedLocals",
    "noUnusedParameters",
    "composite",
    "incremental",
    "declaration",
    "isolatedDeclarations",
    "traceResolution",
];

#[derive(Clone, Debug)]
pub struct Question {
    pub symbol: SymbolId,
    /// Where bagsakan found what look like errors in it, which the compiler is to confirm or clear.
    pub suspects: Vec<Spot>,
}

/// What the compiler sees in place of the validator file, so that old output never shapes new output.
#[derive(Debug, Default)]
pub struct Declarations {
    /// The text that declares `ValidationError` and the other shared names.
    pub shared: String,
    /// For each requested function, its name, its declaration and its type.
    pub functions: Vec<(String, String, SymbolId)>,
}

/// Questions under one tsconfig, in the form that the compiler's side takes.
#[derive(Debug)]
pub struct Inquiry {
    /// The path of the made-up tsconfig.
    pub config: String,
    pub overlays: BTreeMap<String, String>,
    /// For each question, where the name is whose type is wanted.
    pub spots: Vec<Spot>,
}

impl Program {
    /// Where a question's type is declared.
    pub fn spot_of(&self, symbol: SymbolId) -> Option<Spot> {
        let location = self.location_of(symbol, Meaning::Type)?;
        Some(Spot { file: compiler_path(&self.path_for_compiler(location.file)), offset: location.span.start })
    }

    /// A place in a file that the compiler can read.
    pub fn spot_at(&self, place: &crate::Place) -> Option<Spot> {
        let path = self.id_of(&place.path).map_or_else(|| place.path.clone(), |id| self.path_for_compiler(id));
        path.is_absolute().then(|| Spot { file: compiler_path(&path), offset: place.range.start as u32 })
    }

    /// Whether the compiler can be asked about a type. It has no file for the prelude.
    pub fn is_askable(&self, symbol: SymbolId) -> bool {
        self.location_of(symbol, Meaning::Type).is_some_and(|it| self.file(it.file).role != crate::file::Role::Library)
    }

    /// Which of the program's tsconfigs a type is under.
    pub fn project_of(&self, symbol: SymbolId) -> usize {
        self.location_of(symbol, Meaning::Type).map_or(self.main, |it| self.file(it.file).project)
    }

    /// The compiler is given the tsconfig's whole program, since even the order of its files can decide a type.
    pub fn inquiry(&self, declarations: &Declarations, project: usize, questions: &[&Question]) -> Inquiry {
        let in_memory = self.files_in_memory().map(|file| (compiler_path(&file.path), file.text.to_string()));
        let mut overlays: BTreeMap<String, String> = in_memory.collect();
        let components = self.all_files().filter(|(_, file)| file.component().is_some());
        overlays.extend(components.map(|(id, file)| (compiler_path(&self.path_for_compiler(id)), as_module(file))));
        let functions = declarations.functions.iter().map(|(_, text, _)| text.as_str());
        let validators = [declarations.shared.as_str()].into_iter().chain(functions).collect::<Vec<_>>().join("\n");
        overlays.insert(compiler_path(&self.settings.output_module), validators);
        let spots = questions.iter().filter_map(|it| self.spot_to_ask(it.symbol, &mut overlays)).collect();

        // It may lack some sources, a package that only a pin names, and what is in memory.
        let config = &self.resolvers[project].config;
        let asked = questions.iter().filter_map(|it| self.location_of(it.symbol, Meaning::Type)).map(|it| it.file);
        let sources = self.sources().filter(|(_, file)| file.project == project && is_typescript(&file.path));
        let mut added: Vec<FileId> = sources.map(|(id, _)| id).chain(asked).collect();
        added.retain(|&id| {
            let file = self.file(id);
            file.is_in_memory() || file.is_external() || file.component().is_some() || !config.includes(&file.path)
        });
        added.sort_unstable();
        added.dedup();
        let files = config.files.iter().cloned().chain(added.iter().map(|&id| self.path_for_compiler(id)));
        let files = files.map(|it| compiler_path(&it));
        let path = compiler_path(&config.folder.join("tsconfig.bagsakan.json"));
        overlays.insert(path.clone(), self.tsconfig_for(project, files.collect()).to_string());
        Inquiry { config: path, overlays, spots }
    }

    /// The compiler cannot be asked for a generic type with its defaults, so an alias for that is added to its file.
    fn spot_to_ask(&self, symbol: SymbolId, overlays: &mut BTreeMap<String, String>) -> Option<Spot> {
        let spot = self.spot_of(symbol)?;
        let declared = self.declarations(symbol).into_iter().find(|it| !it.node.type_params().is_empty());
        let Some(declared) = declared else { return Some(spot) };
        let (file, module) = (self.file(declared.file), self.module(declared.file).ok()?);
        let mut name = declared.node.name.to_string();
        for scope in std::iter::successors(Some(declared.node.scope), |&it| module.scope(it).parent) {
            match &module.scope(scope).kind {
                ScopeKind::Namespace(outer) => name = format!("{}.{name}", module.declaration(*outer).name),
                ScopeKind::Module(specifier) => name = format!("import({}).{name}", Value::from(&*specifier.text)),
                _ if scope == ScopeId::FILE => {}
                ScopeKind::Global => {}
                _ => return Some(spot),
            }
        }
        let path = compiler_path(&self.path_for_compiler(declared.file));
        let text = overlays.entry(path.clone()).or_insert_with(|| file.text.to_string());
        text.push_str("\n;type ");
        let offset = text.len() as u32;
        text.push_str(&format!("__bagsakan{offset} = {name}\n"));
        Some(Spot { file: path, offset })
    }

    fn tsconfig_for(&self, project: usize, files: Vec<String>) -> Value {
        let config = &self.resolvers[project].config;
        let mut tsconfig = match config.paths_read.first() {
            Some(own) => {
                // `extends` does not hand these on.
                let references = self.system().read_json(own).unwrap_or_default()["references"].take();
                let exists =
                    |it: &&Value| it["path"].as_str().is_some_and(|it| self.system().exists(&join(&config.folder, it)));
                let references: Vec<&Value> = references.as_array().into_iter().flatten().filter(exists).collect();
                json!({ "extends": compiler_path(own), "references": references, "compilerOptions": {} })
            }
            None => json!({ "compilerOptions": {
                "target": "esnext", "module": "esnext", "moduleResolution": "bundler", "jsx": "preserve",
                "resolveJsonModule": true, "esModuleInterop": true, "allowJs": true,
            } }),
        };
        if !files.is_empty() {
            tsconfig["files"] = files.into();
            if config.includes_all {
                tsconfig["include"] = json!(["**/*"]);
            }
        }
        let options = &mut tsconfig["compilerOptions"];
        FORCED_ON.iter().for_each(|&name| options[name] = true.into());
        FORCED_OFF.iter().for_each(|&name| options[name] = false.into());
        if self.compiles_javascript(project) {
            options["allowJs"] = true.into();
        }
        if self.asks_of_javascript.get() {
            // Or a misspelt name in JSDoc would be `any`, and no error.
            options["checkJs"] = true.into();
        }
        if !self.settings.conditions.is_empty() {
            options["customConditions"] = [&config.conditions[..], &self.settings.conditions].concat().into();
        }
        tsconfig
    }
}

/// A component's scripts. The component itself is left to the framework's `declare module '*.vue'`.
fn as_module(component: &File) -> String {
    let (code, extension) = (component.code().trim_end(), component.path.extension().unwrap_or_default());
    if code.contains("export default") {
        return code.to_owned();
    }
    format!("{code}\n;export {{ default }} from 'component.{}'\n", extension.display())
}
