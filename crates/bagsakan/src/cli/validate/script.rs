//! The process that runs the generated code. npm/src/validate/protocol.ts has what passes to and from it.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, ExitStatus, Stdio};

use bagsakan::{Code, Diagnostic};
use serde_json::{Value, json};

use super::checks::Checks;
use super::feed::Parcel;

/// Sets a message apart from whatever else the user's code gets onto standard output.
const MARK: u8 = 0x1e;

pub struct Launcher {
    pub node: OsString,
    script: OsString,
}

impl Launcher {
    /// The shim of the npm package says where both are.
    pub fn find() -> Result<Self, Diagnostic> {
        let variable = |name| std::env::var_os(name).filter(|it| !it.is_empty());
        let found = variable("BAGSAKAN_NODE").zip(variable("BAGSAKAN_VALIDATE"));
        found.map(|(node, script)| Self { node, script }).ok_or_else(|| {
            Diagnostic::error(
                Code::NeedsNode,
                "`validate` runs the generated code, so it needs Node and the npm package",
            )
            .help("install the package, and run `npx bagsakan validate`")
        })
    }

    pub fn start(&self, checks: &Checks) -> io::Result<Script> {
        let mut command = bagsakan_compiler::script_command(&self.node, &self.script);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut input, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let list = checks.list.iter().map(|check| json!({ "function": check.function, "steps": check.at.to_json() }));
        let job = json!({ "script": checks.script.to_json(), "checks": list.collect::<Value>() }).to_string();
        // If it has died already, that shows when it is listened to.
        let _ = input.write_all(&(job.len() as u32).to_le_bytes()).and_then(|()| input.write_all(job.as_bytes()));
        Ok(Script { child, input: Some(input), output: BufReader::new(output), line: Vec::new() })
    }
}

pub struct Script {
    child: Child,
    /// The script ends when this is closed, even if bagsakan is killed.
    input: Option<ChildStdin>,
    output: BufReader<ChildStdout>,
    line: Vec<u8>,
}

impl Script {
    /// Whether it took all of it.
    pub fn send(&mut self, parcel: &Parcel) -> bool {
        self.input.as_mut().is_some_and(|input| parcel.write_to(input).is_ok())
    }

    /// `None` once it has ended.
    pub fn receive(&mut self) -> Option<Value> {
        loop {
            self.line.clear();
            self.output.read_until(b'\n', &mut self.line).ok().filter(|&length| length > 0)?;
            let start = self.line.iter().rposition(|&byte| byte == MARK).unwrap_or(self.line.len());
            let message = self.line.get(start + 1..).and_then(|text| serde_json::from_slice::<Value>(text).ok());
            let message = message.filter(|it| it["kind"].is_string());
            let _ = io::stderr().write_all(if message.is_some() { &self.line[..start] } else { &self.line });
            if message.is_some() {
                return message;
            }
        }
    }

    /// Whether the next message may be long in coming.
    pub fn is_drained(&self) -> bool {
        self.output.buffer().is_empty()
    }

    /// Lets it end by itself, so that the user's modules see the process exit.
    pub fn finish(mut self) -> io::Result<ExitStatus> {
        self.input = None;
        self.child.wait()
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
