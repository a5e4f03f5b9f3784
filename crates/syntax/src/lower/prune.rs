//! Drops the code that mentions no validator, so that scopes are worked out for the rest alone.

use oxc_ast::ast::{self, Declaration, Expression, ImportDeclarationSpecifier, Statement};
use oxc_ast_visit::VisitMut;
use oxc_span::GetSpan;

use crate::{NameFilter, Span};

pub(super) fn prune(program: &mut ast::Program, is_validator: NameFilter, mentions: &[u32]) {
    if program.body.iter().any(|it| renames_validator(it, is_validator)) {
        return;
    }
    let mut pruner = Pruner { mentions };
    program.body.retain(|it| !is_self_contained(it) || pruner.is_mentioned(it.span()));
    pruner.visit_statements(&mut program.body);
}

/// The uses of such an import are not among the mentions.
fn renames_validator(statement: &Statement, is_validator: NameFilter) -> bool {
    let Statement::ImportDeclaration(import) = statement else { return false };
    import.specifiers.iter().flatten().any(|it| {
        matches!(it, ImportDeclarationSpecifier::ImportSpecifier(it)
            if it.imported.span() != it.local.span && is_validator(&it.imported.name()))
    })
}

/// Whether a statement declares nothing that could stand for a module of validators.
fn is_self_contained(statement: &Statement) -> bool {
    let declaration = match statement {
        Statement::ExportDeclaration(it) => Some(&it.declaration),
        other => other.as_declaration(),
    };
    match declaration {
        Some(Declaration::VariableDeclaration(it)) => it.declarations.iter().all(|it| {
            let value = it.init.as_ref().map(Expression::get_inner_expression);
            matches!(
                value,
                Some(
                    Expression::ObjectExpression(_)
                        | Expression::ArrayExpression(_)
                        | Expression::ArrowFunctionExpression(_)
                        | Expression::FunctionExpression(_)
                )
            )
        }),
        Some(
            Declaration::FunctionDeclaration(_)
            | Declaration::ClassDeclaration(_)
            | Declaration::TSInterfaceDeclaration(_)
            | Declaration::TSTypeAliasDeclaration(_)
            | Declaration::TSEnumDeclaration(_),
        ) => true,
        _ => false,
    }
}

struct Pruner<'m> {
    mentions: &'m [u32],
}

impl Pruner<'_> {
    fn is_mentioned(&self, span: Span) -> bool {
        self.mentions.get(self.mentions.partition_point(|&at| at < span.start)).is_some_and(|&at| at < span.end)
    }
}

impl<'a> VisitMut<'a> for Pruner<'_> {
    fn visit_function_body(&mut self, body: &mut ast::FunctionBody<'a>) {
        if !self.is_mentioned(body.span) {
            body.statements.clear();
        }
    }
}
