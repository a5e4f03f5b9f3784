//! Starts Node on the script, and exchanges lines of JSON with it. script/protocol.ts has the messages.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use bagsakan_project::answers::{Answer, Node, Reads};
use serde::Deserialize;
use serde_json::Value;
use tempfile::TempDir;

use crate::runtime::script_command;
use crate::{minimize, script};

pub const TIMEOUT_VARIABLE: &str = "BAGSAKAN_COMPILER_TIMEOUT";
/// For loading the program, and then for each type. Checking a whole large project takes `tsc` about as long.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const NEXT_PROGRESS: Duration = Duration::from_secs(5);
/// How much of the standard error is kept, to say why the process died.
const MAX_COMPLAINT: u64 = 1 << 16;

pub enum Failure {
    NoNode(std::io::Error),
    NoScript(std::io::Error),
    Hung(Duration),
    Crashed(String),
}

#[derive(Deserialize)]
pub struct Answered {
    pub nodes: Vec<Node>,
    pub answers: Vec<Answer>,
    pub reads: Reads,
}

impl Answered {
    pub fn is_sound(&self, questions: usize) -> bool {
        self.answers.len() == questions && minimize::is_closed(&self.nodes, &self.answers)
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Reply {
    Ready,
    Progress,
    Failed(String),
    Answered(Answered),
}

pub struct Process {
    child: Option<Child>,
    /// The script ends itself and the compiler when this is closed, even if bagsakan is killed.
    requests: Option<ChildStdin>,
    replies: Receiver<Reply>,
    complaint: Option<JoinHandle<String>>,
    /// Until Node has read the script.
    script: Option<TempDir>,
}

impl Process {
    pub fn start(node: Option<&Path>) -> Result<Self, Failure> {
        let (folder, main) = script::write().map_err(Failure::NoScript)?;
        // The shim of the npm package sets the first, and package managers set the second.
        let named = || ["BAGSAKAN_NODE", "NODE"].iter().filter_map(std::env::var_os).find(|it| Path::new(it).is_file());
        let mut command = script_command(node.map(OsString::from).or_else(named).unwrap_or("node".into()), main);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn().map_err(Failure::NoNode)?;

        let (sender, replies) = channel();
        let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
        let listen = move || {
            // What `NODE_OPTIONS` preloads may print lines of its own.
            let lines = stdout.into_iter().flat_map(|it| BufReader::new(it).split(b'\n').map_while(Result::ok));
            for line in lines {
                let reply = match serde_json::from_slice(&line) {
                    Err(error) if line.starts_with(b"{\"answered\"") => Reply::Failed(error.to_string()),
                    Err(_) => continue,
                    Ok(reply) => reply,
                };
                let _ = sender.send(reply);
            }
        };
        let complain = move || {
            let mut text = Vec::new();
            if let Some(mut stderr) = stderr {
                let _ = (&mut stderr).take(MAX_COMPLAINT).read_to_end(&mut text);
                let _ = std::io::copy(&mut stderr, &mut std::io::sink());
            }
            String::from_utf8_lossy(&text).into_owned()
        };
        let requests = child.stdin.take();
        let mut process = Self { child: Some(child), requests, replies, complaint: None, script: Some(folder) };
        std::thread::Builder::new().spawn(listen).map_err(Failure::NoNode)?;
        process.complaint = Some(std::thread::Builder::new().spawn(complain).map_err(Failure::NoNode)?);
        Ok(process)
    }

    pub fn is_alive(&mut self) -> bool {
        self.child.as_mut().is_some_and(|it| matches!(it.try_wait(), Ok(None))) && self.replies.try_recv().is_err()
    }

    /// `tell` is given the number of types that are done, if it takes a while.
    pub fn ask(&mut self, request: &Value, tell: impl Fn(usize)) -> Result<Answered, Failure> {
        let seconds = std::env::var(TIMEOUT_VARIABLE).ok().and_then(|it| it.parse().ok());
        let timeout = seconds.and_then(|it| Duration::try_from_secs_f64(it).ok()).unwrap_or(DEFAULT_TIMEOUT);
        // If this fails the process is gone, which the replies then show.
        let _ = self.requests.as_mut().map(|it| it.write_all(format!("{request}\n").as_bytes()));
        let (mut heard_at, mut begun) = (Instant::now(), 0_usize);
        let mut tell_at = heard_at + FIRST_PROGRESS;
        loop {
            if Instant::now() >= tell_at {
                tell(begun.saturating_sub(1));
                tell_at = Instant::now() + NEXT_PROGRESS;
            }
            let left = timeout.saturating_sub(heard_at.elapsed());
            match self.replies.recv_timeout(left.min(tell_at.saturating_duration_since(Instant::now()))) {
                Ok(Reply::Ready) => self.script = None,
                Ok(Reply::Progress) => (heard_at, begun) = (Instant::now(), begun + 1),
                Ok(Reply::Answered(answered)) => return Ok(answered),
                Ok(Reply::Failed(cause)) => return Err(Failure::Crashed(cause)),
                Err(RecvTimeoutError::Disconnected) => return Err(Failure::Crashed(self.cause_of_death())),
                Err(RecvTimeoutError::Timeout) if heard_at.elapsed() >= timeout => return Err(Failure::Hung(timeout)),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn cause_of_death(&mut self) -> String {
        self.requests = None;
        let status = self.child.take().and_then(|mut it| it.wait().ok());
        let complaint = self.complaint.take().and_then(|it| it.join().ok()).unwrap_or_default();
        let is_cause = |line: &&str| line.contains("Error") || line.contains("ERROR");
        let line = complaint.lines().find(is_cause).or_else(|| complaint.lines().find(|it| !it.trim().is_empty()));
        let ending = status.map_or("Node ended".into(), |it| format!("Node ended ({it})"));
        line.map_or(ending.clone(), |line| format!("{ending}: {}", line.trim()))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.requests = None;
        // Freeing the compiler's memory takes a moment, which nobody need wait for.
        if let Some(mut child) = self.child.take() {
            let _ = std::thread::Builder::new().spawn(move || child.wait());
        }
    }
}
