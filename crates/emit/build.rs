//! Lists the run-time helpers for `include_str!`, so that a new helper, format or language is just a new file.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn list(folder: &Path, prefix: &str, table: &mut String) -> io::Result<()> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<PathBuf>>>()?;
    paths.sort();
    for path in paths {
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            list(&path, &format!("{name}/"), table)?;
        } else if path.extension().is_some_and(|extension| extension == "ts") {
            writeln!(table, "({name:?}, include_str!({:?})),", path.to_string_lossy()).map_err(io::Error::other)?;
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=runtime");
    let folder = |variable: &str| env::var_os(variable).map(PathBuf::from).ok_or_else(|| io::Error::other(variable));
    let mut table = String::new();
    list(&folder("CARGO_MANIFEST_DIR")?.join("runtime"), "", &mut table)?;
    fs::write(folder("OUT_DIR")?.join("runtime.rs"), format!("&[\n{table}]"))
}
