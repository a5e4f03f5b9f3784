//! The defaults that depend on whether the project keeps its sources under `src`.

use std::path::Path;

use super::{Settings, SourceOrigin};
use crate::paths::{is_script, join};
use crate::system::{EntryKind, Walk, Walked};

const OUTPUT_IN_SRC: &str = "src/validators.ts";
const OUTPUT_IN_ROOT: &str = "validators.ts";

impl Settings {
    pub(super) fn fit_layout(&mut self) {
        let has_default_output = self.validator_file.as_os_str().is_empty();
        if self.source_origin == SourceOrigin::Setting && !has_default_output {
            return;
        }
        let in_src = join(&self.root, OUTPUT_IN_SRC);
        let has_src = self.has_sources_in_src(&in_src);
        if !has_src && self.source_origin == SourceOrigin::SrcFolder {
            self.source_origin = SourceOrigin::Tsconfig;
        }
        if has_default_output {
            let is_in_src = has_src || self.system.is_file(&in_src) || self.sources_import_from_src();
            self.validator_file = if is_in_src { in_src } else { join(&self.root, OUTPUT_IN_ROOT) };
            self.output_module = self.validator_file.clone();
        }
    }

    fn has_sources_in_src(&self, default_output: &Path) -> bool {
        let mut is_found = false;
        self.system.walk(&self.root.join("src"), usize::MAX, &mut |Walked { path, kind, depth }| {
            let name = path.file_name().unwrap_or_default().as_encoded_bytes();
            if depth > 0 && (name == b"node_modules" || name.starts_with(b".")) {
                return Walk::Skip;
            }
            is_found = kind == EntryKind::File && is_script(path) && path != default_output && !self.is_output(path);
            if is_found { Walk::Stop } else { Walk::Continue }
        });
        is_found
    }

    /// A project may keep nothing under `src` but its validator file, and not commit that.
    fn sources_import_from_src(&self) -> bool {
        let imports = |path: &Path| self.system.read_text(path).is_ok_and(|it| it.content.contains("/src/validators"));
        self.source_origin == SourceOrigin::Setting
            && self.sources.list(&*self.system, is_script).files.iter().any(|it| imports(it))
    }
}
