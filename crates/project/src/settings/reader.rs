//! Checks the settings key by key, so that one run reports every mistake at its line.

use std::ops::Range;

use bagsakan_syntax::{Dialect, SyntaxError, free_names, parse, survey};
use toml_edit::{Document, Item, Key, TableLike, Value};

use super::warnings::Level;
use super::{
    Classes, Compiler, ConstraintTags, Kind, Pattern, Pin, Settings, SettingsFile, SourceOrigin, UnknownKeys, overrides,
};
use crate::diagnostic::closest;
use crate::globs::{Glob, Selection};
use crate::paths::{is_typescript, join};
use crate::{Code, Diagnostic, Place};

const KEYS: [&str; 24] = [
    "validatorPattern",
    "sourceFiles",
    "validatorFile",
    "useJsExtensions",
    "followExternalImports",
    "excludePackages",
    "conditions",
    "tsconfig",
    "include",
    "exportAll",
    "patterns",
    "unknownKeys",
    "classes",
    "finiteNumbers",
    "constraintTags",
    "unchecked",
    "maxDepth",
    "maxIssues",
    "locale",
    "compiler",
    "warnings",
    "reportValues",
    "debug",
    "shortCircuit",
];

impl SettingsFile {
    /// `locales` are the languages that there are messages in.
    pub fn settings(&self, locales: &[&str]) -> Result<Settings, Vec<Diagnostic>> {
        read(self, locales)
    }
}

fn read(file: &SettingsFile, locales: &[&str]) -> Result<Settings, Vec<Diagnostic>> {
    let mut reader = Reader { file, locales, settings: Settings::defaults(file), errors: Vec::new() };
    let overrides = overrides::as_table(&file.overrides);
    match Document::parse(&*file.text) {
        Ok(document) => {
            let is_overridden = |key: &str| {
                !matches!(key, "patterns" | "warnings") && overrides.as_ref().is_some_and(|it| it.contains_key(key))
            };
            reader.table(document.as_table(), is_overridden);
        }
        Err(error) => {
            let message = format!("the settings are not valid TOML: {}", error.message().trim().replace('\n', ", "));
            reader.refuse(error.span(), message, "write each setting as `key = value`, with text in double quotes");
        }
    }
    match &overrides {
        Some(overrides) => reader.table(overrides, |_| false),
        None if file.overrides.is_null() => {}
        None => reader.refuse(None, "`config` must be an object".into(), "for example: { unknownKeys: 'reject' }"),
    }
    reader.check_pins();
    reader.settings.fit_layout();
    if reader.errors.is_empty() { Ok(reader.settings) } else { Err(reader.errors) }
}

struct Reader<'a> {
    file: &'a SettingsFile,
    locales: &'a [&'a str],
    settings: Settings,
    errors: Vec<Diagnostic>,
}

impl Reader<'_> {
    /// Overrides have no spans, and so no places.
    fn place(&self, span: Option<Range<usize>>) -> Option<Place> {
        span.map(|span| Place::new(&self.file.path, &self.file.text, span))
    }

    fn refuse(&mut self, span: Option<Range<usize>>, message: String, help: impl Into<String>) {
        self.errors.push(Diagnostic::error(Code::InvalidSettings, message).at(self.place(span)).help(help));
    }

    /// Passes `value` on, and reports the item if there is none.
    fn expect<T>(&mut self, key: &str, item: &Item, value: Option<T>, wanted: &str, example: &str) -> Option<T> {
        if value.is_none() {
            self.refuse(item.span(), format!("`{key}` must be {wanted}"), format!("for example: {key} = {example}"));
        }
        value
    }

    fn unknown_key(&mut self, table: &dyn TableLike, key: &str, known: &[&str], within: &str) {
        let help = match closest(key, known.iter().copied()) {
            _ if !within.is_empty() && KEYS.contains(&key) => "move it to the top of the file, above any table".into(),
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the keys are {}", known.join(", ")),
        };
        let message = if within.is_empty() {
            format!("unknown setting `{key}`")
        } else {
            format!("unknown key `{key}` in {within}")
        };
        self.refuse(table.key(key).and_then(Key::span), message, help);
    }

    fn table(&mut self, table: &dyn TableLike, is_overridden: impl Fn(&str) -> bool) {
        for (key, item) in table.iter() {
            if !KEYS.contains(&key) {
                self.unknown_key(table, key, &KEYS, "");
            } else if !is_overridden(key) {
                self.setting(key, item);
            }
        }
    }

    /// Pins are read by the patterns, which may stand after them.
    fn check_pins(&mut self) {
        for pin in self.settings.include.clone() {
            if pin.readings(&self.settings).is_empty() {
                let meant = self.settings.pattern(pin.kind.unwrap_or(Kind::Validate)).function_name(&pin.name);
                let of_kind = if pin.kind.is_some() { " of its `kind`" } else { "" };
                let message = format!("`{}` in `include` fits no function name pattern{of_kind}", pin.name);
                self.refuse(
                    pin.place.map(|it| it.range),
                    message,
                    format!("name the function, not the type: \"{meant}\""),
                );
            }
        }
    }

    fn setting(&mut self, key: &str, item: &Item) -> Option<()> {
        match key {
            "validatorPattern" => self.pattern(key, item, Kind::Validate)?,
            "patterns" => self.patterns(item)?,
            "sourceFiles" => self.sources(key, item)?,
            "validatorFile" => self.output(key, item)?,
            "exportAll" => {
                self.settings.export_all = self.selection(key, item, "[\"src/models/**/*.ts\"]")?.0;
                self.settings.export_all_place = self.place(item.span());
            }
            "shortCircuit" => self.short_circuit(key, item)?,
            "useJsExtensions" => self.settings.use_js_extensions = Some(self.flag(key, item)?),
            "followExternalImports" => self.settings.follow_external_imports = self.flag(key, item)?,
            "finiteNumbers" => self.settings.finite_numbers = self.flag(key, item)?,
            "excludePackages" => self.settings.exclude_packages = self.list(key, item, "[\"old-sdk\"]")?,
            "conditions" => self.settings.conditions = self.list(key, item, "[\"development\"]")?,
            "tsconfig" => {
                let path = item.as_str().map(|it| join(&self.settings.root, it));
                let path = path
                    .map(|it| if self.file.system.is_folder(&it) { it.join("tsconfig.json") } else { it })
                    .filter(|it| self.file.system.is_file(it));
                self.settings.tsconfig =
                    Some(self.expect(key, item, path, "the path of a file that exists", "\"tsconfig.app.json\"")?);
            }
            "unchecked" => self.unchecked(key, item)?,
            "include" => self.pins(key, item)?,
            "unknownKeys" => {
                self.settings.unknown_keys =
                    self.choice(key, item, &[("allow", UnknownKeys::Allow), ("reject", UnknownKeys::Reject)])?;
            }
            "classes" => {
                self.settings.classes = self.choice(
                    key,
                    item,
                    &[("structural", Classes::Structural), ("instanceof", Classes::Instanceof)],
                )?;
            }
            "constraintTags" => {
                let choices = [
                    ("sources", ConstraintTags::Sources),
                    ("all", ConstraintTags::All),
                    ("none", ConstraintTags::None),
                ];
                self.settings.constraint_tags = self.choice(key, item, &choices)?;
            }
            "locale" => {
                self.settings.locale =
                    self.choice(key, item, &self.locales.iter().map(|&it| (it, it)).collect::<Vec<_>>())?.to_owned()
            }
            "compiler" => {
                let choices = [("auto", Compiler::Auto), ("never", Compiler::Never), ("always", Compiler::Always)];
                self.settings.compiler = self.choice(key, item, &choices)?;
            }
            "warnings" => self.warnings(key, item)?,
            "maxDepth" => self.settings.max_depth = self.count(key, item, "1000")?,
            "maxIssues" => self.settings.max_issues = self.count(key, item, "100")?,
            "reportValues" => self.settings.report_values = self.flag(key, item)?,
            "debug" => self.settings.debug = self.flag(key, item)?,
            _ => {}
        }
        Some(())
    }

    fn flag(&mut self, key: &str, item: &Item) -> Option<bool> {
        self.expect(key, item, item.as_bool(), "true or false, without quotes", "true")
    }

    fn list(&mut self, key: &str, item: &Item, example: &str) -> Option<Vec<String>> {
        let list = item.as_array().and_then(|list| list.iter().map(|it| it.as_str().map(String::from)).collect());
        self.expect(key, item, list, "a list of strings", example)
    }

    fn count(&mut self, key: &str, item: &Item, example: &str) -> Option<u32> {
        let count = item.as_integer().and_then(|it| u32::try_from(it).ok()).filter(|&it| it > 0);
        self.expect(key, item, count, "a whole number above 0", example)
    }

    fn choice<T: Copy>(&mut self, key: &str, item: &Item, choices: &[(&str, T)]) -> Option<T> {
        let chosen = choices.iter().find(|(name, _)| item.as_str() == Some(name)).map(|(_, value)| *value);
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        let meant = item.as_str().and_then(|text| closest(text, names.iter().copied())).or(names.first().copied())?;
        self.expect(key, item, chosen, &format!("\"{}\"", names.join("\" or \"")), &format!("\"{meant}\""))
    }

    fn pattern(&mut self, key: &str, item: &Item, kind: Kind) -> Option<()> {
        let example = format!("\"{}\"", Pattern::default_for(kind).function_name("%(type)"));
        match Pattern::parse(kind, self.expect(key, item, item.as_str(), "a string", &example)?) {
            Ok(pattern) => self.settings.patterns[kind as usize] = pattern,
            Err(rule) => self.refuse(item.span(), format!("`{key}` {rule}"), format!("for example: {key} = {example}")),
        }
        Some(())
    }

    fn patterns(&mut self, item: &Item) -> Option<()> {
        let table = self.expect("patterns", item, item.as_table_like(), "a table", "{ assert = \"ensure%(type)\" }")?;
        for (key, item) in table.iter() {
            match Kind::ALL.into_iter().find(|kind| kind.name() == key) {
                Some(kind) => drop(self.pattern(key, item, kind)),
                None => self.unknown_key(table, key, &Kind::ALL.map(Kind::name), "`[patterns]`"),
            }
        }
        Some(())
    }

    fn warnings(&mut self, key: &str, item: &Item) -> Option<()> {
        const LEVELS: [(&str, Level); 3] = [("error", Level::Error), ("warning", Level::Warning), ("off", Level::Off)];
        let table = self.expect(key, item, item.as_table_like(), "a table", "{ unknown-format = \"error\" }")?;
        let names: Vec<&str> = Code::OF_WARNINGS.iter().map(|code| code.name()).collect();
        for (name, item) in table.iter() {
            match Code::OF_WARNINGS.iter().find(|code| code.name() == name) {
                Some(&code) => {
                    let level = self.choice(name, item, &LEVELS);
                    self.settings.warnings.levels.extend(level.map(|level| (code, level)));
                }
                None => self.unknown_key(table, name, &names, "`[warnings]`"),
            }
        }
        Some(())
    }

    fn unchecked(&mut self, key: &str, item: &Item) -> Option<()> {
        let table =
            self.expect(key, item, item.as_table_like(), "a table of packages", "{ billing = [\"Amount\"] }")?;
        for (package, names) in table.iter() {
            let names = self.list(&format!("\"{package}\""), names, "[\"Amount\"]");
            self.settings.unchecked.extend(names.map(|names| (package.to_owned(), names)));
        }
        Some(())
    }

    fn output(&mut self, key: &str, item: &Item) -> Option<()> {
        let paths =
            item.as_str().map(|it| self.settings.system.spelled(join(&self.settings.root, it))).and_then(|path| {
                let module = match path.extension()?.to_str()? {
                    "js" => path.with_extension("d.ts"),
                    "mjs" => path.with_extension("d.mts"),
                    _ if is_typescript(&path) && Dialect::of(&path) != Dialect::Declarations => path.clone(),
                    _ => return None,
                };
                Some((path, module))
            });
        (self.settings.validator_file, self.settings.output_module) =
            self.expect(key, item, paths, "the path of a .ts, .js or .mjs file", "\"src/validators.ts\"")?;
        Some(())
    }

    fn short_circuit(&mut self, key: &str, item: &Item) -> Option<()> {
        const EXAMPLE: &str = "\"process.env.NODE_ENV === 'production'\"";
        let expression = Some(self.expect(key, item, item.as_str(), "a string", EXAMPLE)?.trim());
        let expression = expression.filter(|it| !it.is_empty())?;
        match expression_error(expression) {
            Some(cause) => {
                let message = format!("`{key}` must be one whole expression, with no `//` comment at its end: {cause}");
                self.refuse(item.span(), message, format!("for example: {key} = {EXAMPLE}"));
            }
            None => self.settings.short_circuit = Some(expression.to_owned()),
        }
        Some(())
    }

    /// What a glob or a list of them selects, and their texts.
    fn selection(&mut self, key: &str, item: &Item, example: &str) -> Option<(Selection, Vec<String>)> {
        let texts = match item.as_str() {
            Some(text) => vec![text.to_owned()],
            None => self.list(key, item, example)?,
        };
        let mut sources = Selection::default();
        for text in &texts {
            let (list, glob) = match text.strip_prefix('!') {
                Some(glob) => (&mut sources.exclude, glob),
                None => (&mut sources.include, text.as_str()),
            };
            match Glob::new(&self.settings.root, glob) {
                Ok(glob) => list.push(glob.spelled(&*self.settings.system)),
                Err(error) => {
                    let message = format!("`{text}` in `{key}` is not a valid glob: {}", error.kind());
                    self.refuse(item.span(), message, format!("for example: {key} = {example}"));
                }
            }
        }
        Some((sources, texts))
    }

    fn sources(&mut self, key: &str, item: &Item) -> Option<()> {
        let (mut sources, texts) = self.selection(key, item, "[\"src/**/*.ts\", \"!**/*.test.ts\"]")?;
        if texts.iter().all(|text| text.starts_with('!')) && !texts.is_empty() {
            sources.include = std::mem::take(&mut self.settings.sources.include);
        } else {
            self.settings.source_origin = SourceOrigin::Setting;
        }
        self.settings.sources = sources;
        self.settings.sources_text = (texts, self.place(item.span()));
        Some(())
    }

    fn pins(&mut self, key: &str, item: &Item) -> Option<()> {
        const EXAMPLE: &str = "[\"validateUser\", { name = \"validateOrder\", from = \"shop\" }]";
        if let Some(tables) = item.as_array_of_tables() {
            tables.iter().for_each(|table| self.pin_table(table, table.span()));
            return Some(());
        }
        for value in self.expect(key, item, item.as_array(), "a list", EXAMPLE)? {
            match value {
                Value::String(name) => {
                    let place = self.place(value.span());
                    self.settings.include.push(Pin {
                        name: name.value().clone(),
                        from: None,
                        type_text: None,
                        kind: None,
                        place,
                    });
                }
                Value::InlineTable(table) => self.pin_table(table, value.span()),
                _ => self.refuse(
                    value.span(),
                    format!("an entry of `{key}` must be a name or a table"),
                    format!("for example: {key} = {EXAMPLE}"),
                ),
            }
        }
        Some(())
    }

    fn type_text(&mut self, key: &str, item: &Item) -> Option<()> {
        const EXAMPLE: &str = "\"Page<User>\"";
        if let Err(cause) = free_names(self.expect(key, item, item.as_str(), "a string", EXAMPLE)?) {
            self.refuse(
                item.span(),
                format!("`{key}` must be one type: {cause}"),
                format!("for example: {key} = {EXAMPLE}"),
            );
        }
        Some(())
    }

    fn pin_table(&mut self, table: &dyn TableLike, span: Option<Range<usize>>) {
        let mut kind = None;
        for (key, item) in table.iter() {
            match key {
                "kind" => kind = self.choice(key, item, &Kind::ALL.map(|it| (it.name(), it))),
                "name" => drop(self.expect(key, item, item.as_str(), "a string", "\"validateUser\"")),
                "from" => drop(self.expect(key, item, item.as_str(), "a string", "\"shared-types\"")),
                "type" => drop(self.type_text(key, item)),
                _ => self.unknown_key(table, key, &["name", "from", "type", "kind"], "an entry of `include`"),
            }
        }
        let text = |key: &str| table.get(key).and_then(Item::as_str).map(String::from);
        match text("name") {
            Some(name) => self.settings.include.push(Pin {
                name,
                from: text("from"),
                type_text: text("type"),
                kind,
                place: self.place(span),
            }),
            None if table.contains_key("name") => {}
            None => self.refuse(span, "an entry of `include` has no `name`".into(), "add name = \"validateUser\""),
        }
    }
}

/// Why a text is not one expression. No text that closes a bracket it did not open parses inside both kinds.
fn expression_error(text: &str) -> Option<String> {
    [format!("function f() {{ ({text}) }}"), format!("function f() {{ [{text}] }}")].iter().find_map(
        |code| match parse(code, Dialect::TypeScript, &survey(code, Dialect::TypeScript), None).err()? {
            SyntaxError::Invalid { message, .. } => Some(message),
            SyntaxError::TooDeep(_) => Some("it is nested too deeply".into()),
        },
    )
}
