//! What a run has read and parsed, kept for the next, so that a watcher pays only for the files that changed.

use std::ffi::OsString;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use bagsakan_syntax::{
    Component, Dialect, Framework, JsDocType, Module, Survey, SyntaxError, Validators, is_safe_to_parse, parse, skim,
    survey,
};
use rustc_hash::FxHashMap;

use crate::paths::is_javascript;
use crate::settings::Mentions;
use crate::{Pattern, Settings, Stamp};

/// All that follows from a file's text, its name and the patterns.
pub(crate) struct Content {
    pub text: Arc<str>,
    pub component: Option<Box<Component>>,
    pub dialect: Dialect,
    /// Whether its types are in JSDoc.
    pub is_javascript: bool,
    pub survey: Arc<Survey>,
    pub jsdoc_types: OnceLock<Vec<JsDocType>>,
    pub mentions: OnceLock<Mentions>,
    /// Without its uses of validators, and with them.
    modules: [OnceLock<Result<Arc<Module>, SyntaxError>>; 2],
}

impl Content {
    /// `is_needed` says that it is about to be parsed, for which a long file needs a full survey anyway.
    pub fn new(path: &Path, text: Arc<str>, is_needed: bool) -> Arc<Self> {
        let component = Framework::of(path).map(|framework| Box::new(Component::read(&text, framework)));
        let (code, dialect) =
            component.as_ref().map_or_else(|| (&*text, Dialect::of(path)), |it| (&it.code, it.dialect));
        let survey =
            Arc::new(if is_needed && !is_safe_to_parse(code) { survey(code, dialect) } else { skim(code, dialect) });
        let is_javascript = component.as_ref().map_or_else(|| is_javascript(path), |it| it.is_javascript);
        let (jsdoc_types, mentions, modules) = Default::default();
        Arc::new(Self { text, component, dialect, is_javascript, survey, jsdoc_types, mentions, modules })
    }

    /// What is parsed: the text, but of a component only the scripts, at the same offsets.
    pub fn code(&self) -> &str {
        self.component.as_ref().map_or(&self.text, |it| &it.code)
    }

    pub fn parse(&self, validators: Option<Validators>) -> Result<Module, SyntaxError> {
        let mut module = parse(self.code(), self.dialect, &self.survey, validators)?;
        if let (Some(component), Some(validators)) = (&self.component, validators) {
            module.uses.extend(component.template_uses(&self.text, &module, validators.is_name));
        }
        if self.is_javascript {
            module.leave_classes_to_compiler();
        }
        Ok(module)
    }

    /// As `parse`, but only the first call does the work, which `finish` is part of.
    pub fn module(
        &self,
        validators: Option<Validators>,
        finish: impl FnOnce(Module) -> Module,
    ) -> Result<Arc<Module>, SyntaxError> {
        let kept = &self.modules[usize::from(validators.is_some())];
        kept.get_or_init(|| self.parse(validators).map(finish).map(Arc::new)).clone()
    }
}

type Entries = FxHashMap<OsString, (Option<Stamp>, Arc<Content>)>;

#[derive(Default)]
struct State {
    /// The settings that parsing depends on.
    patterns: Vec<Pattern>,
    unchecked: Vec<(String, Vec<String>)>,
    /// Of this run, and of the one before. What two runs in a row have not read is dropped.
    current: Entries,
    previous: Entries,
}

/// Shared by the runs that are given it, one at a time.
#[derive(Clone, Default)]
pub struct Cache(Arc<Mutex<State>>);

impl std::fmt::Debug for Cache {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Cache")
    }
}

impl Cache {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn start_run(&self, settings: &Settings) {
        let mut state = self.state();
        state.previous = std::mem::take(&mut state.current);
        if !settings.patterns().eq(&state.patterns) || settings.unchecked != state.unchecked {
            let (patterns, unchecked) = (settings.patterns().cloned().collect(), settings.unchecked.clone());
            *state = State { patterns, unchecked, ..State::default() };
        }
    }

    pub(crate) fn take(&self, path: &Path) -> Option<(Option<Stamp>, Arc<Content>)> {
        self.state().previous.remove(path.as_os_str())
    }

    pub(crate) fn keep(&self, path: &Path, stamp: Option<Stamp>, content: &Arc<Content>) {
        self.state().current.insert(path.into(), (stamp, Arc::clone(content)));
    }
}
