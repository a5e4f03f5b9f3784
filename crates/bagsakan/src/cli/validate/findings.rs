//! What the script finds → diagnostics.

use std::collections::HashSet;

use bagsakan::{Code, Diagnostic, Place};
use serde_json::Value;

use super::checks::Checks;
use super::declarations::declarations_along;
use super::inputs::Input;

/// The codes that are not those of issues.
const OWN_CODES: [Code; 4] = [Code::SyntaxError, Code::LimitExceeded, Code::UnreadableFile, Code::RunFailed];

pub struct Findings<'c> {
    checks: &'c Checks,
    issue_codes: HashSet<&'static str>,
}

impl<'c> Findings<'c> {
    pub fn new(checks: &'c Checks) -> Self {
        Self { checks, issue_codes: HashSet::new() }
    }

    pub fn diagnostic(&mut self, finding: &Value, input: Option<&Input>) -> Diagnostic {
        let code = self.code(finding["code"].as_str().unwrap_or_default());
        let mut diagnostic = Diagnostic::error(code, finding["message"].as_str().unwrap_or_default())
            .at(input.map(|input| place(&finding["place"], input).unwrap_or_else(|| input.place())));
        diagnostic.help = finding["help"].as_str().map(str::to_owned);
        diagnostic.related = self.declarations(&finding["issue"]).unwrap_or_default();
        if finding["isWarning"] == true { diagnostic.warning() } else { diagnostic }
    }

    fn code(&mut self, name: &str) -> Code {
        OWN_CODES.into_iter().find(|code| code.name() == name).unwrap_or_else(|| {
            // There are a few dozen, and each is leaked once.
            let name = self.issue_codes.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
            self.issue_codes.insert(name);
            Code::Issue(name)
        })
    }

    /// Of the last key on an issue's path that the type declares, or else of the type itself.
    fn declarations(&self, issue: &Value) -> Option<Vec<(String, Place)>> {
        let check = self.checks.list.get(issue["check"].as_u64()? as usize)?;
        let path = issue["path"].as_array()?.get(issue["depth"].as_u64()? as usize..)?;
        let mut found = declarations_along(&self.checks.graph, check.shape, path, issue["outlines"].as_array()?);
        if found.is_empty() {
            found.extend(check.declared_at.clone().map(|place| (check.type_name.as_str(), place)));
        }
        Some(found.into_iter().map(|(name, place)| (format!("`{name}` is declared here"), place)).collect())
    }
}

fn place(place: &Value, input: &Input) -> Option<Place> {
    let (before, marked, after) = (place["before"].as_str()?, place["marked"].as_str()?, place["after"].as_str()?);
    let (line, column) = (place["line"].as_u64()? as usize, place["column"].as_u64()? as usize);
    let piece =
        Place::new(&input.path, &[before, marked, after].concat().into(), before.len()..before.len() + marked.len());
    Some(Place { origin: (line, column.checked_sub(before.chars().count())?), ..piece })
}
