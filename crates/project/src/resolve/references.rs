//! Leads from what a referenced project builds to its sources, which are current even where no build has run.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::paths::{join, relative_specifier};
use crate::tsconfig::Tsconfig;

/// Each folder of output, with the folder of the sources that it mirrors.
#[derive(Clone, Default)]
pub(crate) struct Builds(Vec<(PathBuf, PathBuf)>);

impl Builds {
    /// `projects` are a tsconfig and all that it references.
    pub fn of(projects: &[Tsconfig]) -> Self {
        if projects.iter().any(|it| it.reads_built_references) {
            return Self::default();
        }
        let referenced = projects.iter().skip(1);
        Self(referenced.flat_map(|it| it.out_dirs.iter().map(|out| (out.clone(), it.root_dir.clone()))).collect())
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
        self.0.iter().find_map(|(out_dir, root_dir)| {
            let below = built.strip_prefix(out_dir).ok()?.to_str()?;
            let (stem, endings) =
                ENDINGS.iter().find_map(|(end, sources)| Some((below.strip_suffix(end)?, sources)))?;
            let mut sources = endings.iter().map(|end| join(root_dir, format!("{stem}{end}").trim_start_matches('/')));
            match below.contains('*') {
                true if stem == below => Some(join(root_dir, below)),
                true => sources.next(),
                false => sources.find(|it| it.is_file()),
            }
        })
    }

    /// Points the entries of a `package.json` at sources.
    pub(super) fn redirect(&self, manifest: &mut Map<String, Value>, folder: &Path) {
        let Some(folder) = (!self.0.is_empty()).then(|| dunce::canonicalize(folder).ok()).flatten() else { return };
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
