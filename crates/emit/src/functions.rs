//! The exported functions.

use bagsakan_shape::{Function, Kind, Side};

use crate::code::{Code, Test};
use crate::decode::Mode;
use crate::quote::quote;
use crate::writer::Writer;

impl Writer<'_> {
    pub fn exported(&mut self, function: &Function, signature: &str) -> String {
        self.label_if_needed(function.shape, &function.type_name);
        match function.kind {
            Kind::Validate | Kind::Assert | Kind::Check => self.judging(function, signature),
            Kind::Schema => self.standard_schema(function, signature),
            _ => self.copying(function, signature),
        }
    }

    fn copying(&mut self, Function { name, kind, type_name, shape, .. }: &Function, signature: &str) -> String {
        let mode = if matches!(kind, Kind::Coerce | Kind::SafeCoerce) { Mode::Coerce } else { Mode::Parse };
        let mut first = String::new();
        let (parameter, result, call) = match kind {
            Kind::Serialize => {
                let data = self.wire_type(*shape, Side::Output);
                let cast = if data == "never" { " as never" } else { "" };
                (signature, data, self.encoding(*shape, type_name) + cast)
            }
            Kind::Parse | Kind::Coerce => {
                let (or_throw, copy) = (self.runtime.name("copy/or-throw"), self.decoding(*shape, mode));
                ("unknown", signature.to_owned(), format!("{or_throw}({copy}, {})", quote(type_name)))
            }
            _ => {
                let result = format!("{}<{signature}>", self.runtime.name("issues/validation-result"));
                let (to_result, copy) = (self.runtime.name("copy/result"), self.decoding(*shape, mode));
                if self.copies_alike(*shape, mode) {
                    let is_refusal = self.is_refusal(*shape, mode, "copy").text();
                    first = format!("  const copy = {copy}\n");
                    ("unknown", result, format!("{is_refusal} ? {to_result}(copy) : {{ success: true, data: copy }}"))
                } else {
                    ("unknown", result, format!("{to_result}({copy})"))
                }
            }
        };
        format!("export function {name}(value: {parameter}): {result} {{\n{first}  return {call}\n}}\n")
    }

    /// Each of these kinds asks the guard first, so they all give one verdict and valid data costs no more.
    fn judging(&mut self, function: &Function, signature: &str) -> String {
        let id = function.shape;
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
            _ => {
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
