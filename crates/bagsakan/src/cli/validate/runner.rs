//! Starts the script of the npm package, and listens to it. npm/src/validate/protocol.ts has the messages.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, ExitStatus, Stdio};

use bagsakan::{Code, Diagnostic};
use serde_json::{Value, json};

use super::checks::Checks;
use super::findings::Findings;
use super::inputs::Input;
use super::report::Report;

/// Sets a message apart from whatever else the user's code gets onto standard output.
const MARK: u8 = 0x1e;

pub struct Runner {
    node: OsString,
    script: OsString,
}

/// How far one run of the script came.
#[derive(Default)]
struct Reached {
    is_ready: bool,
    ended_files: usize,
    has_said_why: bool,
}

impl Runner {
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

    /// If Node dies over a file, as it does when out of memory, another is started for the files after it.
    pub fn check(&self, checks: &Checks, mut inputs: &[Input], report: &mut Report) {
        while !inputs.is_empty() {
            let mut reached = Reached::default();
            let ending = self.run(checks, inputs, &mut reached, report);
            let Some((input, rest)) = inputs.get(reached.ended_files..).and_then(<[_]>::split_first) else { return };
            if report.is_unread() {
                return;
            }
            let (message, help) = match ending {
                Err(error) => {
                    (format!("cannot run {}: {error}", self.node.display()), "check Node and the temporary folder")
                }
                Ok(status) => (
                    format!("Node ended before the data was checked ({status})"),
                    "it may be out of memory, or a module that the type needs may have ended it",
                ),
            };
            if !reached.has_said_why {
                let place = reached.is_ready.then(|| input.place());
                report.add(&Diagnostic::error(Code::RunFailed, message).at(place).help(help), None);
            }
            if !reached.is_ready {
                return;
            }
            report.end_file(0);
            inputs = rest;
        }
    }

    fn run(
        &self,
        checks: &Checks,
        inputs: &[Input],
        reached: &mut Reached,
        report: &mut Report,
    ) -> io::Result<ExitStatus> {
        // Standard input is left to the data.
        let mut job = tempfile::Builder::new().prefix("bagsakan-").suffix(".json").tempfile()?;
        job.write_all(job_json(checks, inputs).to_string().as_bytes())?;
        let mut child = Command::new(&self.node).arg(&self.script).arg(job.path()).stdout(Stdio::piped()).spawn()?;
        let mut job = Some(job);
        let mut messages = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        let mut findings = Findings::new(checks);
        let mut line = Vec::new();
        let mut listen = || {
            while let Some(input) = inputs.get(reached.ended_files).filter(|_| !report.is_unread()) {
                line.clear();
                if messages.read_until(b'\n', &mut line)? == 0 {
                    return Ok(true);
                }
                let start = line.iter().rposition(|&byte| byte == MARK).unwrap_or(line.len());
                let _ = io::stderr().write_all(&line[..start]);
                let Some(text) = line.get(start + 1..) else { continue };
                let message: Value = serde_json::from_slice(text)?;
                let number = |key: &str| message[key].as_u64().unwrap_or(0);
                match message["kind"].as_str() {
                    Some("ready") => (reached.is_ready, job) = (true, None),
                    Some("progress") => report.progress(input, number("bytes"), number("values")),
                    Some("end") => {
                        report.end_file(number("values"));
                        reached.ended_files += 1;
                    }
                    _ => {
                        reached.has_said_why = message["code"] == Code::RunFailed.name() && message["place"].is_null();
                        let input = reached.is_ready.then_some(input);
                        report.add(&findings.diagnostic(&message, input), message.get("issue"));
                    }
                }
                if messages.buffer().is_empty() {
                    report.flush();
                }
            }
            io::Result::Ok(!report.is_unread())
        };
        let is_ending = listen();
        if !matches!(is_ending, Ok(true)) {
            let _ = child.kill();
        }
        let status = child.wait();
        is_ending.and(status)
    }
}

fn job_json(checks: &Checks, inputs: &[Input]) -> Value {
    let list = checks.list.iter().map(|check| json!({ "function": check.function, "steps": check.at.to_json() }));
    let files = inputs.iter().map(
        |input| json!({ "path": input.source.as_ref().map(|it| it.to_string_lossy()), "format": input.format.name() }),
    );
    json!({ "script": checks.script.to_json(), "checks": list.collect::<Value>(), "files": files.collect::<Value>() })
}
