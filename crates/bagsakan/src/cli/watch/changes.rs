//! Tells when the inputs of a run may have changed.
//!
//! Folders are watched, not files, since editors save by putting a new file in the old one's place.

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use bagsakan::{Inputs, Job, Outcome, Status};
use notify::event::ModifyKind;
use notify::{Config, ErrorKind, Event, EventKind, EventKindMask, PathOp, RecommendedWatcher, Watcher};

use super::watches::{Watches, watches_for};

/// A save is several events. It is over once none has come for this long.
const QUIET: Duration = Duration::from_millis(10);
const LONGEST_WAIT: Duration = Duration::from_millis(500);

/// What matters wherever it turns up, beside scripts.
const FILE_NAMES: [&str; 4] = ["bagsakan.toml", "package.json", "tsconfig.json", "jsconfig.json"];

fn real(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

pub struct Changes {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    /// Real paths, as two names for one folder would share one watch.
    watched: BTreeSet<PathBuf>,
    /// What the system was asked for, which may take in more than `watched`.
    watches: Watches,
    /// Watched folders that were since removed or replaced, and so took their watches with them.
    lost: BTreeSet<PathBuf>,
    /// What `watched` was worked out from.
    inputs: Inputs,
    /// The names of the inputs, and of the links and folders on the way to them.
    names: HashSet<OsString>,
    /// What the generated files should hold, to tell the writes of a run from those of others.
    outputs: Vec<(PathBuf, Option<String>)>,
    has_failed: bool,
}

impl Changes {
    pub fn new() -> notify::Result<Self> {
        let (sender, events) = channel();
        // Else every file that a run opens would be an event.
        let watcher = RecommendedWatcher::new(sender, Config::default().with_event_kinds(EventKindMask::CORE))?;
        let (watched, watches, lost, inputs, names, outputs) = Default::default();
        Ok(Self { watcher, events, watched, watches, lost, inputs, names, outputs, has_failed: false })
    }

    /// Watches what a run depended on, and tells whether that takes in a new folder.
    pub fn follow(&mut self, job: &Job, outcome: &Outcome) -> notify::Result<bool> {
        self.has_failed = outcome.status == Status::Failed;
        self.outputs = outcome
            .outputs
            .iter()
            .map(|it| real(it))
            .zip([outcome.code.clone(), outcome.declarations.clone()])
            .collect();
        if outcome.inputs == self.inputs && self.lost.is_empty() && !self.watched.is_empty() && !self.has_failed {
            return Ok(false);
        }
        self.inputs = outcome.inputs.clone();
        let config = job.config.as_ref().map(|path| job.folder.join(path));
        let mut files: Vec<PathBuf> =
            self.inputs.files.iter().chain(&outcome.outputs).chain(&config).cloned().collect();
        files.extend(self.inputs.files.iter().filter(|it| it.is_symlink()).map(|it| real(it)));

        let mut folders: BTreeSet<&Path> = files.iter().filter_map(|it| it.parent()).collect();
        folders.extend(self.inputs.folders.iter().chain([&job.folder]).map(PathBuf::as_path));
        let nearest = |folder: &Path| folder.ancestors().find(|it| it.is_dir()).map(real);
        let mut wanted: BTreeSet<PathBuf> = folders.iter().copied().filter_map(nearest).collect();
        // A package is installed, upgraded or linked by a change in one of these.
        wanted.extend(outcome.root.ancestors().filter_map(|it| dunce::canonicalize(it.join("node_modules")).ok()));

        // A run that failed may not have come as far as the file that mends it.
        if self.has_failed {
            wanted.extend(self.watched.iter().filter(|it| it.is_dir()).cloned());
        } else {
            self.names.clear();
        }
        let names = files.iter().filter_map(|it| it.file_name()).chain(folders.iter().flat_map(|it| it.iter()));
        self.names.extend(names.map(OsString::from));
        self.watch_only(wanted, &real(&outcome.root))
    }

    fn watch_only(&mut self, wanted: BTreeSet<PathBuf>, root: &Path) -> notify::Result<bool> {
        let lost = std::mem::take(&mut self.lost);
        let kept: BTreeSet<PathBuf> = &(&self.watched & &wanted) - &lost;
        let before = std::mem::replace(&mut self.watches, watches_for(&wanted, root));
        let stays = |folder: &PathBuf| before.get(folder) == self.watches.get(folder) && !lost.contains(folder);
        // Dropped first: a renamed folder still holds the watch of its old name.
        let mut steps: Vec<PathOp> = before.keys().filter(|it| !stays(it)).map(PathOp::unwatch).collect();
        for (folder, &is_tree) in self.watches.iter().filter(|(it, _)| !stays(it)) {
            steps.push(if is_tree { PathOp::watch_recursive(folder) } else { PathOp::watch_non_recursive(folder) });
        }
        self.watched = wanted;
        while let Err(failure) = self.watcher.update_paths(std::mem::take(&mut steps)) {
            match failure.origin {
                // A folder may be gone by now, or closed to us. The run says so if that matters.
                Some(step) if !matches!(failure.source.kind, ErrorKind::MaxFilesWatch) => {
                    if let PathOp::Watch(path, _) = step {
                        let was_tree = self.watches.remove(&path) == Some(true);
                        self.watched.retain(|it| if was_tree { !it.starts_with(&path) } else { *it != path });
                    }
                    steps = failure.remaining;
                }
                _ => return Err(failure.source),
            }
        }
        Ok(self.watched.len() > kept.len())
    }

    /// Returns once something that matters has changed, and has stopped changing.
    pub fn wait(&mut self) -> notify::Result<()> {
        loop {
            let event = self.events.recv().map_err(|_| notify::Error::generic("the watcher has stopped"))?;
            if self.take(event) {
                break;
            }
        }
        let first = Instant::now();
        while let Ok(event) = self.events.recv_timeout(QUIET) {
            self.take(event);
            if first.elapsed() > LONGEST_WAIT {
                break;
            }
        }
        Ok(())
    }

    /// Whether an event calls for a run.
    fn take(&mut self, event: notify::Result<Event>) -> bool {
        let Some(event) = event.ok().filter(|it| !it.need_rescan()) else {
            // Events were lost, and anything may have happened.
            self.lost.clone_from(&self.watched);
            return true;
        };
        let is_entry =
            matches!(event.kind, EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)));
        let mut matters = false;
        for path in &event.paths {
            if is_entry {
                for folder in self.watched.range(path.clone()..).take_while(|it| it.starts_with(path)) {
                    self.lost.insert(folder.clone());
                    matters = true;
                }
            }
            let is_watched = path.parent().is_some_and(|it| self.watched.contains(it));
            matters |= self.lost.contains(path) || (is_watched && self.matters(path, is_entry));
        }
        matters
    }

    /// `is_entry` says that the path has come or gone.
    fn matters(&self, path: &Path, is_entry: bool) -> bool {
        if let Some((_, known)) = self.outputs.iter().find(|(output, _)| output == path) {
            return known.is_none() || std::fs::read_to_string(path).ok() != *known;
        }
        let Some(name) = path.file_name() else { return false };
        // Windows reports a folder as changed whenever one of its files is.
        if path.is_dir() {
            return is_entry;
        }
        self.names.contains(name)
            || Inputs::is_script(path)
            || FILE_NAMES.iter().any(|it| name.eq_ignore_ascii_case(it))
            || (self.has_failed && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json")))
            || path.parent().is_some_and(|it| it.ends_with("node_modules"))
    }
}
