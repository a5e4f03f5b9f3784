//! How a JavaScript run time is started on a script.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

/// `runtime` is Node, or what stands in for it: the shim names whatever runs it, which may be Bun or Deno.
pub fn script_command(runtime: impl AsRef<OsStr>, script: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(&runtime);
    if Path::new(&runtime).file_stem().is_some_and(|name| name.eq_ignore_ascii_case("deno")) {
        // The script gets the rights that it has under Node. This executable, which Deno was allowed to run, has them too.
        command.args(["run", "--allow-all", "--quiet", "--no-lock"]);
    }
    command.arg(script);
    command
}
