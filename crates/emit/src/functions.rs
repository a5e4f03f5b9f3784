//! The exported functions. Each kind asks the guard first, so they all give one verdict and valid data costs no more.

use bagsakan_shape::{Function, Kind};

use crate::code::{Code, Test};
use crate::quote::quote;
use crate::writer::Writer;

impl Writer<'_> {
    pub fn exported(&mut self, function: &Function, signature: &str) -> String {
        let id = function.shape;
        self.label_if_needed(id, &function.type_name);
        let trusted = self.options.short_circuit.as_ref().map(|it| Test::Call(format!("({it})"), true));
        let fits = Test::any(trusted.into_iter().chain([self.verdict(id)]));
        let mut code = Code::default();
        let mut open =
            |result: &str| code.open(&["export function ", &function.name, "(value: unknown): ", result, " {"]);
        match function.kind {
            Kind::Validate if !self.options.debug => {
                open(&format!("value is {signature}"));
                code.return_test(&fits);
            }
            Kind::Validate => {
                open(&format!("value is {signature}"));
                code.when(&fits, "return true");
                let log = self.runtime.name("issues/log");
                code.list([&format!("return {log}("), ")"], &[quote(&function.name), self.issues_of(id)]);
            }
            Kind::Assert => {
                open(&format!("asserts value is {signature}"));
                code.when(&fits, "return");
                let error = self.runtime.name("issues/validation-error");
                code.list([&format!("throw new {error}("), ")"], &[self.issues_of(id), quote(&function.type_name)]);
            }
            Kind::Check => {
                open(&format!("{}<{signature}>", self.runtime.name("issues/validation-result")));
                // An inline test would narrow `value` to something that cannot be cast to every type.
                let data =
                    if matches!(fits, Test::Call(..)) && self.is_compound(id) { "value" } else { "value as unknown" };
                code.when(&fits, &format!("return {{ success: true, data: {data} as {signature} }}"));
                code.list(
                    ["return { ", " }"],
                    &["success: false".to_owned(), format!("issues: {}", self.issues_of(id))],
                );
            }
        }
        code.close();
        code.text
    }
}
