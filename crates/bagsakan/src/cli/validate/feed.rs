//! Reads a data file on a thread of its own, one batch ahead of Node.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::JoinHandle;

use bagsakan_data::{Batch, Flaw, Reader, STACK_SIZE, check_size};

use super::checks::Checks;
use super::corrections::Corrections;
use super::inputs::Input;

pub struct Parcel {
    pub batch: Batch,
    pub corrections: Corrections,
}

impl Parcel {
    /// As `receive` in npm/src/validate/protocol.ts reads it.
    pub fn write_to(&self, script: impl Write) -> io::Result<()> {
        let (json, corrections) = (self.batch.json(), &self.corrections.items);
        let sizes = [self.batch.documents().len(), json.len(), corrections.len()];
        let mut script = BufWriter::new(script);
        for number in sizes.into_iter().chain(self.batch.documents().flat_map(|it| [it.start, it.end])) {
            script.write_all(&u32::try_from(number).map_err(io::Error::other)?.to_le_bytes())?;
        }
        script.write_all(json.as_bytes())?;
        script.write_all(corrections.as_bytes())?;
        script.flush()
    }
}

/// If it is dropped early its thread is left behind, since that may be waiting for standard input.
pub struct Feed {
    pub parcels: Receiver<Result<Parcel, Flaw>>,
    thread: JoinHandle<()>,
}

impl Feed {
    pub fn start(input: &Input, checks: &Arc<Checks>) -> io::Result<Self> {
        let source: Box<dyn Read + Send> = match &input.source {
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(io::stdin()),
        };
        let (format, size, checks) = (input.format.into(), input.size, Arc::clone(checks));
        let (sender, parcels) = sync_channel(0);
        let read = move || {
            if let Err(flaw) = check_size(format, size.unwrap_or(0)) {
                let _ = sender.send(Err(flaw));
                return;
            }
            let pack = |mut batch| Parcel { corrections: Corrections::of(&mut batch, format, &checks), batch };
            let _ = Reader::new(source, format).try_for_each(|batch| sender.send(batch.map(pack)).ok());
        };
        Ok(Self { parcels, thread: std::thread::Builder::new().stack_size(STACK_SIZE).spawn(read)? })
    }

    /// After the last parcel. A reader that died must not look like the end of the file.
    pub fn finish(self) -> io::Result<()> {
        self.thread.join().map_err(|_| io::Error::other("its parser failed, which is a bug in bagsakan"))
    }
}
