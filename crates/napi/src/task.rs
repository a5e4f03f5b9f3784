//! Runs a request on Node's pool of threads, where a panic becomes a rejection.

use std::panic::catch_unwind;

use napi::bindgen_prelude::AsyncTask;
use napi::{Env, Error, Result, Task};

type Answer = fn(&str) -> String;

pub struct Work {
    request: String,
    answer: Answer,
}

impl Work {
    pub fn start(request: String, answer: Answer) -> AsyncTask<Self> {
        AsyncTask::new(Self { request, answer })
    }
}

impl Task for Work {
    type Output = String;
    type JsValue = String;

    fn compute(&mut self) -> Result<String> {
        // A panic that reached Node's C code would abort the process. Runs share no state that one could leave broken.
        catch_unwind(|| (self.answer)(&self.request)).map_err(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let cause = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
            Error::from_reason(format!("bagsakan crashed, which is a bug in it: {cause}"))
        })
    }

    fn resolve(&mut self, _: Env, report: String) -> Result<String> {
        Ok(report)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_cause() {
        let reason = |answer: Answer| Work { request: "this".into(), answer }.compute().unwrap_err().reason.clone();
        assert!(reason(|_| panic!("fixed text")).ends_with(": fixed text"));
        assert!(reason(|request| panic!("cannot do {request}")).ends_with(": cannot do this"));
    }
}
