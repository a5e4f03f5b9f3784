//! The names in a type that is written outside any file, such as `Page<User>` on the command line.

use oxc_allocator::Allocator;
use oxc_ast::ast::{self, Statement};
use oxc_ast_visit::{Visit, walk};
use oxc_semantic::{Scoping, SemanticBuilder};
use oxc_span::GetSpan;

use crate::parser::{parse_program, with_stack_for};
use crate::{Dialect, Span, SyntaxError, survey};

/// A name that the type uses and does not declare.
#[derive(Debug)]
pub struct FreeName {
    /// The parts of `Stripe.Event`.
    pub path: Vec<String>,
    /// Where all of the parts stand in the text.
    pub span: Span,
    /// Whether it is the variable after `typeof`.
    pub is_value: bool,
}

/// In the order of the text. The error says why the text is not one type.
pub fn free_names(text: &str) -> Result<Vec<FreeName>, String> {
    const START: &str = "type $$ = ";
    let source = format!("{START}{text}");
    let invalid = |message: &str| SyntaxError::Invalid { message: message.into(), span: Span::empty(0) };
    let found = with_stack_for(&survey(&source, Dialect::TypeScript), || {
        let arena = Allocator::default();
        let program = parse_program(&arena, &source, Dialect::TypeScript)?;
        let [Statement::TSTypeAliasDeclaration(alias)] = &program.body[..] else {
            return Err(invalid("there is more after the type"));
        };
        let scoping = SemanticBuilder::new().build(&program).semantic.into_scoping();
        let mut finder = Finder { scoping: &scoping, names: Vec::new(), has_import: false };
        finder.visit_ts_type(&alias.type_annotation);
        if finder.has_import { Err(invalid("`import()` has no folder to start from here")) } else { Ok(finder.names) }
    });
    let in_text = |name: FreeName| FreeName { span: name.span.move_left(START.len() as u32), ..name };
    match found {
        Ok(names) => Ok(names.into_iter().map(in_text).collect()),
        Err(SyntaxError::Invalid { message, .. }) => Err(message),
        Err(SyntaxError::TooDeep(_)) => Err("it is nested too deeply".into()),
    }
}

struct Finder<'s> {
    scoping: &'s Scoping,
    names: Vec<FreeName>,
    has_import: bool,
}

impl Finder<'_> {
    fn note(&mut self, name: &ast::TSTypeName, is_value: bool) {
        let (mut first, mut path) = (name, Vec::new());
        while let ast::TSTypeName::QualifiedName(qualified) = first {
            path.push(qualified.right.name.to_string());
            first = &qualified.left;
        }
        let ast::TSTypeName::IdentifierReference(root) = first else { return };
        // The type declares some names itself, as `K` in `{ [K in Keys]: K }`.
        if root.reference_id.get().is_some_and(|id| self.scoping.get_reference(id).symbol_id().is_none()) {
            // After `typeof`, the later parts may be properties, which cannot be imported.
            let (mut path, span) = if is_value { (Vec::new(), root.span) } else { (path, name.span()) };
            path.push(root.name.to_string());
            path.reverse();
            self.names.push(FreeName { path, span, is_value });
        }
    }
}

impl<'a> Visit<'a> for Finder<'_> {
    fn visit_ts_type_name(&mut self, name: &ast::TSTypeName<'a>) {
        self.note(name, false);
    }

    fn visit_ts_type_query_expr_name(&mut self, name: &ast::TSTypeQueryExprName<'a>) {
        match name.as_ts_type_name() {
            Some(name) => self.note(name, true),
            None => walk::walk_ts_type_query_expr_name(self, name),
        }
    }

    fn visit_ts_import_type(&mut self, _: &ast::TSImportType<'a>) {
        self.has_import = true;
    }
}
