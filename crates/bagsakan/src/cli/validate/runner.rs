//! Takes each file from its parser to the script, and what both find to the report.

use std::collections::VecDeque;
use std::sync::Arc;

use bagsakan::{Code, Diagnostic};
use serde_json::Value;

use super::checks::Checks;
use super::feed::{Feed, Parcel};
use super::findings::{self, Findings};
use super::inputs::Input;
use super::report::Report;
use super::script::{Launcher, Script};

pub struct Runner<'a> {
    launcher: &'a Launcher,
    checks: &'a Arc<Checks>,
    report: &'a mut Report,
    findings: Findings<'a>,
    /// Of the file in hand.
    values: u64,
}

/// Why a file was not checked to its end.
enum Stop {
    /// With the script's last words, if it had any.
    ScriptEnded(Option<String>),
    /// Nobody reads the report any more.
    Unread,
}

impl<'a> Runner<'a> {
    pub fn new(launcher: &'a Launcher, checks: &'a Arc<Checks>, report: &'a mut Report) -> Self {
        Self { launcher, checks, report, findings: Findings::new(checks), values: 0 }
    }

    /// If Node dies over a file, as it does when out of memory, another is started for the files after it.
    pub fn check(&mut self, inputs: &[Input]) {
        let mut running = None;
        for input in inputs {
            // The file is parsed while Node starts.
            let feed = Feed::start(input, self.checks);
            let Some(mut script) = running.take().or_else(|| self.start()) else { return };
            match self.check_file(&mut script, input, feed) {
                Ok(()) => running = Some(script),
                Err(Stop::Unread) => return,
                Err(Stop::ScriptEnded(reason)) => self.report.add(&failure(script, reason).at(input.place()), None),
            }
            self.report.end_file(std::mem::take(&mut self.values));
        }
        running.map(Script::finish);
    }

    fn start(&mut self) -> Option<Script> {
        let error = match self.launcher.start(self.checks) {
            Ok(mut script) => match listen(&mut script) {
                Ok(_ready) => return Some(script),
                Err(reason) => failure(script, reason),
            },
            Err(error) => {
                Diagnostic::error(Code::RunFailed, format!("cannot run {}: {error}", self.launcher.node.display()))
                    .help("check that Node is there")
            }
        };
        self.report.add(&error, None);
        None
    }

    fn check_file(&mut self, script: &mut Script, input: &Input, feed: std::io::Result<Feed>) -> Result<(), Stop> {
        let mut has_rounded = false;
        for parcel in feed.iter().flat_map(|it| &it.parcels) {
            match parcel {
                Ok(mut parcel) => {
                    parcel.corrections.rounded.take_if(|_| std::mem::replace(&mut has_rounded, true));
                    self.check_parcel(script, input, parcel)?;
                }
                Err(flaw) => self.report.add(&findings::of_flaw(flaw, input, None), None),
            }
            self.flush()?;
        }
        if let Err(error) = feed.and_then(Feed::finish) {
            let error = Diagnostic::error(Code::UnreadableFile, format!("cannot read this file: {error}"));
            self.report.add(&error.at(input.place()).help("check that it may be read"), None);
        }
        Ok(())
    }

    fn check_parcel(&mut self, script: &mut Script, input: &Input, mut parcel: Parcel) -> Result<(), Stop> {
        if !script.send(&parcel) {
            return Err(Stop::ScriptEnded(listen(script).err().flatten()));
        }
        let batch = &mut parcel.batch;
        // What the parser found is reported among the issues, in the order of the documents.
        let mut flaws = VecDeque::from(std::mem::take(&mut batch.flaws));
        loop {
            let message = listen(script).map_err(Stop::ScriptEnded)?;
            let count = batch.documents().len();
            let document = message["document"].as_u64().map_or(count, |it| it as usize);
            while let Some((_, flaw)) = flaws.pop_front_if(|(before, _)| *before <= document) {
                self.report.add(&findings::of_flaw(flaw, input, Some(batch)), None);
            }
            if let Some((_, integer)) = parcel.corrections.rounded.take_if(|(inside, _)| *inside <= document) {
                self.report.add(&findings::of_rounded(integer, input, batch), None);
            }
            if document >= count {
                self.values += message["values"].as_u64().unwrap_or(0);
                self.report.progress(input, batch.bytes_read, self.values);
                return Ok(());
            }
            match batch.root(document) {
                Err(flaw) => self.report.add(&findings::of_flaw(flaw, input, Some(batch)), None),
                Ok(root) => self.report.add(&self.findings.of_issue(&message, input, batch, root), Some(&message)),
            }
            if script.is_drained() || self.report.is_unread() {
                self.flush()?;
            }
        }
    }

    fn flush(&mut self) -> Result<(), Stop> {
        self.report.flush();
        if self.report.is_unread() { Err(Stop::Unread) } else { Ok(()) }
    }
}

/// The next message. An error means that the script has ended, and holds its reason if it gave one.
fn listen(script: &mut Script) -> Result<Value, Option<String>> {
    match script.receive() {
        Some(message) if message["kind"] != "failed" => Ok(message),
        last => Err(last.and_then(|it| it["message"].as_str().map(str::to_owned))),
    }
}

fn failure(script: Script, reason: Option<String>) -> Diagnostic {
    let status = script.finish().map_or_else(|error| error.to_string(), |status| status.to_string());
    match reason {
        Some(reason) => Diagnostic::error(Code::RunFailed, reason),
        None => Diagnostic::error(Code::RunFailed, format!("Node ended before the data was checked ({status})"))
            .help("it may be out of memory, or a module that the type needs may have ended it"),
    }
}
