//! Plans a project of one file that lies in memory. The tests of `bagsakan_shape` use this too.

use std::path::PathBuf;
use std::sync::Arc;

use bagsakan_project::{Memory, Program, SettingsFile};
use bagsakan_shape::Plan;
use bagsakan_types::{Method, plan};

/// The plan of a source's requests, and the codes of its diagnostics with spaces between.
pub fn plan_of(source: &str) -> (Plan, String) {
    let root = PathBuf::from(if cfg!(windows) { r"C:\not-on-disk" } else { "/not-on-disk" });
    let mut memory = Memory::default();
    memory.write(&root.join("bagsakan.toml"), "compiler = 'never'");
    memory.write(&root.join("src/types.ts"), source);
    let file = SettingsFile::open(Arc::new(memory), &root, None, false).unwrap();
    let program = Program::load(file.settings(&["en"]).unwrap(), false, None).unwrap();
    let mut diagnostics = Vec::new();
    let planned = plan(&program, &program.requests(&mut diagnostics).functions, Method::Alone);
    let codes: Vec<&str> = diagnostics.iter().chain(&planned.diagnostics).map(|it| it.code.name()).collect();
    (planned.plan, codes.join(" "))
}

/// The two sides of the last ` => ` in each line that is no comment.
pub fn cases(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.map(|line| line.rsplit_once(" => ").unwrap())
}
