//! A JavaScript module → the body of a function that takes the imports and returns the exports.

use oxc_ast::ast::{ImportDeclarationSpecifier, Program, Statement};
use oxc_span::GetSpan;

use super::declarations::declared_names;
use super::edits::Edits;
use crate::Span;

#[derive(Debug)]
pub struct FunctionBody {
    pub text: String,
    /// The function's parameters.
    pub imports: Vec<ValueImport>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct ValueImport {
    pub local: String,
    pub from: String,
    /// `None` for the module as a whole.
    pub name: Option<String>,
}

pub(super) fn function_body(program: &Program) -> FunctionBody {
    let mut edits = Edits::new(program);
    let (mut imports, mut exports) = (Vec::new(), Vec::new());
    for statement in &program.body {
        match statement {
            Statement::ImportDeclaration(import) => {
                imports.extend(import.specifiers.iter().flatten().map(|specifier| ValueImport {
                    local: specifier.local().name.to_string(),
                    from: import.source.value.to_string(),
                    name: match specifier {
                        ImportDeclarationSpecifier::ImportSpecifier(it) => Some(it.imported.name().to_string()),
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => Some("default".to_owned()),
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => None,
                    },
                }));
                edits.remove_item(import.span);
            }
            Statement::ExportDeclaration(export) => {
                exports.extend(declared_names(statement).into_iter().map(str::to_owned));
                edits.remove(Span::new(export.span.start, export.declaration.span().start));
            }
            Statement::ExportNamedDeclaration(export) => {
                let entries = export.specifiers.iter().map(|it| (it.exported.span(), it.local.span()));
                exports.extend(entries.map(|(name, local)| format!("{}: {}", edits.text(name), edits.text(local))));
                edits.remove_item(export.span);
            }
            _ => {}
        }
    }
    FunctionBody { text: format!("'use strict';\n{}\nreturn {{ {} }}\n", edits.apply(), exports.join(", ")), imports }
}
