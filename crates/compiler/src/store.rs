//! The answers that are kept, in one file for each project under `node_modules/.cache/bagsakan`.
//!
//! The file is a checksum, a line break and JSON. It is replaced whole, so a reader sees one run's file or another's.
//! One that cannot be read or written is passed over, at no cost but time.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use bagsakan_project::Program;
use bagsakan_project::answers::{Answer, Answers, Fingerprints, Node, NodeId, OtherFiles, Question, Reach, Spot};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::minimize::{is_closed, minimize};
use crate::script;

#[derive(Default, Serialize, Deserialize)]
struct Contents {
    nodes: Vec<Node>,
    entries: Vec<Entry>,
    batches: Vec<Batch>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Entry {
    /// Where the type is declared.
    spot: Spot,
    reach: Reach,
    fingerprint: u128,
    batch: usize,
    answer: Answer,
}

/// What the answers of one inquiry have in common.
#[derive(PartialEq, Serialize, Deserialize)]
struct Batch {
    others: OtherFiles,
    /// `None` if a file changed while the compiler was at work, so that the answers serve this run alone.
    fingerprint: Option<u128>,
}

pub struct Store<'p> {
    program: &'p Program,
    fingerprints: &'p Fingerprints<'p>,
    path: Option<PathBuf>,
    nodes: Vec<Node>,
    entries: BTreeMap<Spot, Entry>,
    batches: Vec<Batch>,
}

impl<'p> Store<'p> {
    pub fn open(program: &'p Program, fingerprints: &'p Fingerprints<'p>) -> Self {
        let settings = &program.settings;
        let modules =
            settings.root.ancestors().map(|it| it.join("node_modules")).find(|it| program.system().is_folder(it));
        let name = format!("answers-{:016x}", xxh3_64(settings.validator_file.as_os_str().as_encoded_bytes()));
        let path = modules.map(|it| it.join(".cache").join("bagsakan").join(name));
        let Contents { nodes, mut entries, batches } =
            path.as_ref().and_then(|it| decode(&std::fs::read(it).ok()?)).unwrap_or_default();
        let holds: Vec<bool> =
            batches.iter().map(|it| it.fingerprint == Some(fingerprints.of_others(&it.others))).collect();
        entries.retain(|it| holds.get(it.batch) == Some(&true));
        let entries = entries.into_iter().map(|it| (it.spot.clone(), it)).collect();
        Self { program, fingerprints, path, nodes, entries, batches }
    }

    /// Whether a question has an answer, and nothing has changed that it depends on.
    pub fn holds(&self, question: &Question) -> bool {
        let entry = self.program.spot_of(question.symbol).and_then(|it| self.entries.get(&it));
        entry.is_some_and(|it| it.fingerprint == self.fingerprints.of_question(question, it.reach))
    }

    pub fn add<'q>(
        &mut self,
        mut nodes: Vec<Node>,
        answers: impl Iterator<Item = (&'q Question, Answer)>,
        others: OtherFiles,
    ) {
        let first = self.nodes.len() as NodeId;
        let mut added = Vec::new();
        for (question, mut answer) in answers {
            answer.node_ids().for_each(|id| *id += first);
            let reach = self.fingerprints.reach_of(question, &answer, &others);
            let fingerprint = self.fingerprints.of_question(question, reach);
            answer.files.clear();
            let entry = |spot| Entry { spot, reach, fingerprint, batch: 0, answer };
            added.extend(self.program.spot_of(question.symbol).map(entry));
        }
        let fingerprint = Some(self.fingerprints.of_others(&others)).filter(|_| self.fingerprints.is_undisturbed());
        let batch = Batch { others, fingerprint };
        let at = self.batches.iter().position(|it| *it == batch).unwrap_or(self.batches.len());
        // An edit moves the types in a file, and what was kept under their old places would pile up.
        self.entries.retain(|spot, _| self.program.declares_at(spot));
        self.entries.extend(added.into_iter().map(|it| (it.spot.clone(), Entry { batch: at, ..it })));
        self.batches.extend((at == self.batches.len()).then_some(batch));

        nodes.iter_mut().flat_map(|node| &mut node.children).for_each(|id| *id += first);
        self.nodes.append(&mut nodes);
        let roots = self.entries.values_mut().flat_map(|it| it.answer.node_ids()).collect();
        self.nodes = minimize(std::mem::take(&mut self.nodes), roots);
    }

    pub fn save(&self) {
        let Some((path, folder)) = self.path.as_ref().and_then(|it| Some((it, it.parent()?))) else { return };
        let write = || {
            let bytes = self.encode()?;
            std::fs::create_dir_all(folder)?;
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            file.write_all(&bytes)?;
            file.persist(path).map(drop).map_err(|it| it.error)
        };
        let _ = write();
    }

    /// Without the batches that no entry is left of.
    fn encode(&self) -> std::io::Result<Vec<u8>> {
        let mut used: Vec<usize> = self.entries.values().map(|it| it.batch).collect();
        used.sort_unstable();
        used.dedup();
        let renumbered = |it: &Entry| Entry { batch: used.partition_point(|&at| at < it.batch), ..it.clone() };
        let entries: Vec<Entry> = self.entries.values().map(renumbered).collect();
        let batches: Vec<&Batch> = used.iter().map(|&at| &self.batches[at]).collect();
        let json = serde_json::to_vec(&(&self.nodes, entries, batches))?;
        Ok([checksum(&json).as_bytes(), &json].concat())
    }

    pub fn into_answers(mut self, questions: &[Question]) -> Answers {
        let mut answers = Answers { nodes: self.nodes, ..Answers::default() };
        let mut batches = Vec::new();
        for &Question { symbol, .. } in questions {
            if let Some(entry) = self.program.spot_of(symbol).and_then(|it| self.entries.remove(&it)) {
                batches.extend((!batches.contains(&entry.batch)).then_some(entry.batch));
                answers.by_symbol.insert(symbol, entry.answer);
            }
        }
        batches.iter().for_each(|&at| self.fingerprints.note_inputs(&self.batches[at].others));
        answers
    }
}

/// The first line. What another version of bagsakan wrote fails it too.
fn checksum(json: &[u8]) -> String {
    format!("{} {:016x}\n", env!("CARGO_PKG_VERSION"), xxh3_64_with_seed(json, script::version()))
}

fn decode(bytes: &[u8]) -> Option<Contents> {
    let (first_line, json) = bytes.split_at(bytes.iter().position(|&it| it == b'\n')? + 1);
    let contents: Contents = (first_line == checksum(json).as_bytes()).then(|| serde_json::from_slice(json).ok())??;
    is_closed(&contents.nodes, contents.entries.iter().map(|it| &it.answer)).then_some(contents)
}
