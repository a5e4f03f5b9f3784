//! Leads from what a referenced project builds to its sources, which are current even where no build has run.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Map, Value};

use crate::System;
use crate::paths::{join, relative_specifier};
use crate::tsconfig::Tsconfig;

#[derive(Clone)]
pub(crate) struct Builds {
    system: Arc<dyn System>,
    /// Each folder of output, with the folder of the sources that it mirrors.
    mirrors: Vec<(PathBuf, PathBuf)>,
}

impl Builds {
    /// `projects` are a tsconfig and all that it references.
    pub fn of(system: &Arc<dyn System>, projects: &[Tsconfig]) -> Self {
        let redirects = !projects.iter().any(|it| it.reads_built_references);
        let referenced = projects.iter().skip(1).filter(|_| redirects);
        let mirrors = referenced.flat_map(|it| it.out_dirs.iter().map(|out| (out.clone(), it.root_dir.clone())));
        Self { system: Arc::clone(system), mirrors: mirrors.collect() }
    }

    /// The source from which a path is built. Its extension may be left out, and it may hold a `*`.
    pub(super) fn source_of(&self, built: &Path) -> Option<PathBuf> {
        const ENDINGS: [(&str, &[&str]); 7] = [
            (".d.ts", &[".ts", ".tsx"]),
            (".js", &[".ts", ".tsx"]),
            (".d.mts", &[".mts"]),
            (".mjs", &[".mts"]),
            (".d.cts", &[".cts"]),
            (".cjs", &[".cts"]),
            ("", &[".ts", ".tsx", "/index.ts", "/index.tsx"]),
        ];
        self.mirrors.iter().find_map(|(out_dir, root_dir)| {
            let below = built.strip_prefix(out_dir).ok()?.to_str()?;
            let (stem, endings) =
                ENDINGS.iter().find_map(|(end, sources)| Some((below.strip_suffix(end)?, sources)))?;
            let mut sources = endings.iter().map(|end| join(root_dir, format!("{stem}{end}").trim_start_matches('/')));
            match below.contains('*') {
                true if stem == below => Some(join(root_dir, below)),
                true => sources.next(),
                false => sources.find(|it| self.system.is_file(it)),
            }
        })
    }

    /// Points the entries of a `package.json` at sources.
    pub(super) fn redirect(&self, manifest: &mut Map<String, Value>, folder: &Path) {
        let Some(folder) = (!self.mirrors.is_empty()).then(|| self.system.canonicalize(folder).ok()).flatten() else {
            return;
        };
        for key in ["exports", "imports", "types", "typings", "main"] {
            manifest.get_mut(key).into_iter().for_each(|it| self.redirect_targets(it, &folder));
        }
    }

    fn redirect_targets(&self, targets: &mut Value, folder: &Path) {
        match targets {
            Value::String(target) => {
                if let Some(source) = self.source_of(&join(folder, target)).filter(|it| it.starts_with(folder)) {
                    *target = relative_specifier(&source, folder);
                }
            }
            Value::Array(items) => items.iter_mut().for_each(|it| self.redirect_targets(it, folder)),
            Value::Object(entries) => entries.values_mut().for_each(|it| self.redirect_targets(it, folder)),
            _ => {}
        }
    }
}
