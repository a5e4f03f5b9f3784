//! Lists the run-time helpers and the tables of messages for `include_str!`, so that a new helper, format or language is just a new file.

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
        } else if path.extension().is_some_and(|extension| extension == "ts" || extension == "toml") {
            writeln!(table, "({name:?}, include_str!({:?})),", path.to_string_lossy()).map_err(io::Error::other)?;
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let folder = |variable: &str| env::var_os(variable).map(PathBuf::from).ok_or_else(|| io::Error::other(variable));
    for name in ["runtime", "locales"] {
        println!("cargo::rerun-if-changed={name}");
        let mut table = String::new();
        list(&folder("CARGO_MANIFEST_DIR")?.join(name), "", &mut table)?;
        fs::write(folder("OUT_DIR")?.join(format!("{name}.rs")), format!("&[\n{table}]"))?;
    }
    Ok(())
}
