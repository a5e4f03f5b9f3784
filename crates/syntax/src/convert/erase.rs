//! Removes what only the compiler reads.

use oxc_allocator::Vec as ArenaVec;
use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;
use oxc_syntax::scope::ScopeFlags;

use super::edits::Edits;

const MODIFIERS: [&str; 6] = ["public", "protected", "private", "readonly", "override", "abstract"];

pub(super) fn javascript(program: &Program) -> String {
    let mut eraser = Eraser { edits: Edits::new(program) };
    eraser.visit_program(program);
    let is_module = program.body.iter().any(|it| it.is_module_declaration() && !is_type_only(it));
    eraser.edits.apply() + if is_module { "" } else { "\nexport {}\n" }
}

fn declares_no_value(declaration: &Declaration) -> bool {
    match declaration {
        Declaration::FunctionDeclaration(function) => function.body.is_none(),
        Declaration::TSTypeAliasDeclaration(_) | Declaration::TSInterfaceDeclaration(_) => true,
        other => other.declare(),
    }
}

fn is_type_only(statement: &Statement) -> bool {
    match statement {
        Statement::ImportDeclaration(import) => import.import_kind.is_type(),
        Statement::ExportNamedDeclaration(export) => export.export_kind.is_type(),
        Statement::ExportFromDeclaration(export) => export.export_kind.is_type(),
        Statement::ExportDeclaration(export) => declares_no_value(&export.declaration),
        other => other.as_declaration().is_some_and(declares_no_value),
    }
}

struct Eraser<'a> {
    edits: Edits<'a>,
}

impl Eraser<'_> {
    /// Removes an item of a list with the comma after it.
    fn remove_listed(&mut self, item: Span, list_end: u32) {
        let rest = self.edits.text(Span::new(item.end, list_end));
        let after = rest.trim_start().strip_prefix(',').map_or(rest, str::trim_start);
        self.edits.remove(Span::new(item.start, list_end - after.len() as u32));
    }

    /// Removes the `?` or `!` that follows a name.
    fn remove_mark(&mut self, after: u32, end: u32) {
        if let Some(at) = self.edits.text(Span::new(after, end)).find(['?', '!']) {
            self.edits.remove(Span::sized(after + at as u32, 1));
        }
    }

    fn keep_only(&mut self, inner: &Expression, whole: Span) {
        self.edits.remove(Span::new(whole.start, inner.span().start));
        self.visit_expression(inner);
        self.edits.remove(Span::new(inner.span().end, whole.end));
    }
}

impl<'a> Visit<'a> for Eraser<'_> {
    fn visit_statements(&mut self, statements: &ArenaVec<'a, Statement<'a>>) {
        let mut is_open = false;
        for statement in statements {
            let text = self.edits.text(statement.span());
            if is_type_only(statement) {
                self.edits.remove_item(statement.span());
                is_open = !text.ends_with("\n;") && !text.ends_with(" ;");
                continue;
            }
            // A type at the end of the line above may have been all that kept the two apart.
            if is_open && text.starts_with(['(', '[', '`', '+', '-', '/']) {
                self.edits.insert(statement.span().start, ";");
            }
            self.visit_statement(statement);
            is_open = !text.ends_with(';');
        }
    }

    fn visit_import_declaration(&mut self, import: &ImportDeclaration<'a>) {
        for specifier in import.specifiers.iter().flatten() {
            if matches!(specifier, ImportDeclarationSpecifier::ImportSpecifier(it) if it.import_kind.is_type()) {
                self.remove_listed(specifier.span(), import.span.end);
            }
        }
    }

    fn visit_export_named_declaration(&mut self, export: &ExportNamedDeclaration<'a>) {
        for specifier in export.specifiers.iter().filter(|it| it.export_kind.is_type()) {
            self.remove_listed(specifier.span, export.span.end);
        }
    }

    fn visit_ts_type_annotation(&mut self, it: &TSTypeAnnotation<'a>) {
        self.edits.remove(it.span);
    }

    fn visit_ts_type_parameter_declaration(&mut self, it: &TSTypeParameterDeclaration<'a>) {
        self.edits.remove(it.span);
    }

    fn visit_ts_type_parameter_instantiation(&mut self, it: &TSTypeParameterInstantiation<'a>) {
        self.edits.remove(it.span);
    }

    fn visit_ts_as_expression(&mut self, it: &TSAsExpression<'a>) {
        self.keep_only(&it.expression, it.span);
    }

    fn visit_ts_satisfies_expression(&mut self, it: &TSSatisfiesExpression<'a>) {
        self.keep_only(&it.expression, it.span);
    }

    fn visit_ts_non_null_expression(&mut self, it: &TSNonNullExpression<'a>) {
        self.keep_only(&it.expression, it.span);
    }

    fn visit_ts_type_assertion(&mut self, it: &TSTypeAssertion<'a>) {
        self.keep_only(&it.expression, it.span);
    }

    /// `(value as User).name` needs its parentheses no more.
    fn visit_parenthesized_expression(&mut self, it: &ParenthesizedExpression<'a>) {
        let is_on_one_line = !self.edits.text(it.span).contains('\n');
        let is_after_word = self.edits.text(Span::new(0, it.span.start)).ends_with(char::is_alphanumeric);
        let is_name = matches!(it.expression.get_inner_expression(), Expression::Identifier(_));
        if it.expression.is_typescript_syntax() && is_name && is_on_one_line && !is_after_word {
            self.keep_only(&it.expression, it.span);
        } else {
            self.visit_expression(&it.expression);
        }
    }

    fn visit_function(&mut self, function: &Function<'a>, flags: ScopeFlags) {
        if let Some(this) = &function.this_param {
            self.remove_listed(this.span, function.params.span.end);
        }
        walk::walk_function(self, function, flags);
    }

    fn visit_formal_parameter(&mut self, parameter: &FormalParameter<'a>) {
        if parameter.optional {
            self.remove_mark(parameter.pattern.span().end, parameter.span.end);
        }
        walk::walk_formal_parameter(self, parameter);
    }

    fn visit_variable_declarator(&mut self, declarator: &VariableDeclarator<'a>) {
        if declarator.definite {
            self.remove_mark(declarator.id.span().end, declarator.span.end);
        }
        walk::walk_variable_declarator(self, declarator);
    }

    fn visit_class(&mut self, class: &Class<'a>) {
        if class.r#abstract {
            self.edits.remove_words(Span::sized(class.span.start, "abstract ".len() as u32), &MODIFIERS);
        }
        if let (Some(first), Some(last)) = (class.implements.first(), class.implements.last()) {
            let before = self.edits.text(Span::new(0, first.span.start));
            let start = before.trim_end().trim_end_matches("implements").trim_end().len();
            self.edits.remove(Span::new(start as u32, last.span.end));
        }
        walk::walk_class(self, class);
    }

    fn visit_class_element(&mut self, element: &ClassElement<'a>) {
        let (is_type_only, is_marked) = match element {
            ClassElement::MethodDefinition(method) => (method.value.body.is_none(), method.optional),
            ClassElement::PropertyDefinition(it) => (it.declare || it.r#type.is_abstract(), it.optional || it.definite),
            other => (matches!(other, ClassElement::TSIndexSignature(_)), false),
        };
        if is_type_only {
            return self.edits.remove_item(element.span());
        }
        if let Some(key) = element.property_key() {
            self.edits.remove_words(Span::new(element.span().start, key.span().start), &MODIFIERS);
            if is_marked {
                self.remove_mark(key.span().end, element.span().end);
            }
        }
        walk::walk_class_element(self, element);
    }
}
