//! Finds the uses of validator names, by scope, and the types that functions declare around them.

use std::cell::Cell;

use oxc_ast::ast::{self, Expression, Statement};
use oxc_ast_visit::{Visit, walk};
use oxc_semantic::{ScopeFlags, Scoping, SemanticBuilder, SymbolId};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::statements::{Intro, specifier, unknowable_variable};
use super::types::unknowable;
use crate::{DeclarationKind, ImportMode, Name, NameFilter, ScopeKind, Span, Specifier, Use};

pub(super) fn collect<'a>(lowerer: &mut Lowerer, program: &'a ast::Program<'a>, is_validator: NameFilter) {
    let scoping = SemanticBuilder::new().build(program).semantic.into_scoping();
    let mut finder = Finder {
        lowerer,
        scoping: &scoping,
        is_validator,
        origins: FxHashMap::default(),
        scopes: Vec::new(),
        found: Vec::new(),
    };
    for statement in &program.body {
        if let Some(declaration) = statement.as_module_declaration() {
            finder.read_clause(declaration);
        } else if let Statement::TSImportEqualsDeclaration(it) = statement
            && let ast::TSModuleReference::ExternalModuleReference(source) = &it.module_reference
        {
            let from = specifier(&source.expression, Some(ImportMode::Require));
            finder.origins.insert(it.id.symbol_id(), Origin { from, path: Vec::new() });
        }
    }
    finder.visit_program(program);
    let Finder { found, .. } = finder;
    let module = &mut lowerer.module;
    module.uses = found
        .into_iter()
        .map(|(span, from, path)| Use { span, scope: module.scope_at(span.start), from, path })
        .collect();
}

/// A value that comes from a module, by a chain of exports.
#[derive(Clone)]
struct Origin {
    from: Specifier,
    path: Vec<Name>,
}

impl Origin {
    fn member(mut self, name: &str) -> Self {
        self.path.push(name.into());
        self
    }
}

struct Finder<'l, 's> {
    lowerer: &'l mut Lowerer<'s>,
    scoping: &'l Scoping,
    is_validator: NameFilter<'l>,
    origins: FxHashMap<SymbolId, Origin>,
    scopes: Vec<oxc_semantic::ScopeId>,
    found: Vec<(Span, Option<Specifier>, Vec<Name>)>,
}

impl Finder<'_, '_> {
    fn note(&mut self, origin: Origin, span: Span) {
        if origin.path.last().is_some_and(|name| (self.is_validator)(name)) {
            self.found.push((span, Some(origin.from), origin.path));
        }
    }

    /// A binding that is used is noted at its uses, where the types in scope may differ.
    fn bind(&mut self, id: &ast::BindingIdentifier, origin: Origin, span: Span) {
        if self.scoping.get_resolved_reference_ids(id.symbol_id()).is_empty() {
            self.note(origin, span);
        } else {
            self.origins.insert(id.symbol_id(), origin);
        }
    }

    fn read_clause(&mut self, declaration: &ast::ModuleDeclaration) {
        let module = |source: &ast::StringLiteral| Origin { from: specifier(source, None), path: Vec::new() };
        match declaration {
            ast::ModuleDeclaration::ImportDeclaration(it) => {
                for item in it.specifiers.iter().flatten() {
                    let origin = match item {
                        ast::ImportDeclarationSpecifier::ImportSpecifier(named) => {
                            module(&it.source).member(&named.imported.name())
                        }
                        ast::ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => {
                            module(&it.source).member("default")
                        }
                        ast::ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => module(&it.source),
                    };
                    self.bind(item.local(), origin, item.span());
                }
            }
            ast::ModuleDeclaration::ExportFromDeclaration(it) => {
                it.specifiers
                    .iter()
                    .for_each(|item| self.note(module(&it.source).member(&item.local.name()), item.local.span()));
            }
            _ => {}
        }
    }

    fn symbol_of(&self, identifier: &ast::IdentifierReference) -> Option<SymbolId> {
        self.scoping.get_reference(identifier.reference_id.get()?).symbol_id()
    }

    fn origin_of(&self, expression: &Expression, reach: usize) -> Option<Origin> {
        let loaded = |source: &Expression, mode: ImportMode| match source {
            Expression::StringLiteral(source) => Some(Origin { from: specifier(source, Some(mode)), path: Vec::new() }),
            _ => None,
        };
        match expression.get_inner_expression() {
            Expression::Identifier(it) => self.origins.get(&self.symbol_of(it)?).cloned(),
            Expression::AwaitExpression(it) => match it.argument.get_inner_expression() {
                Expression::ImportExpression(import) => loaded(&import.source, ImportMode::Import),
                _ => None,
            },
            Expression::CallExpression(it) if it.is_require_call() => {
                loaded(it.arguments.first()?.as_expression()?, ImportMode::Require)
            }
            other => self.origin_of_member(other.as_member_expression()?, reach.checked_sub(1)?),
        }
    }

    fn origin_of_member(&self, member: &ast::MemberExpression, reach: usize) -> Option<Origin> {
        Some(self.origin_of(member.object(), reach)?.member(member.static_property_name()?))
    }

    fn bind_pattern(&mut self, pattern: &ast::BindingPattern, origin: Origin) {
        match pattern {
            ast::BindingPattern::BindingIdentifier(id) => {
                self.origins.insert(id.symbol_id(), origin);
            }
            ast::BindingPattern::ObjectPattern(object) => {
                for property in &object.properties {
                    if let Some(name) = property.key.static_name() {
                        self.note(origin.clone().member(&name), property.key.span());
                    }
                }
            }
            _ => {}
        }
    }

    /// Gives a block a scope if it declares a type.
    fn read_block(&mut self, statements: &[Statement], span: Span) {
        let declares_type = |statement: &Statement| {
            matches!(
                statement,
                Statement::TSTypeAliasDeclaration(_)
                    | Statement::TSInterfaceDeclaration(_)
                    | Statement::TSEnumDeclaration(_)
                    | Statement::ClassDeclaration(_)
            )
        };
        if !statements.iter().any(declares_type) {
            return;
        }
        let (scoping, scopes) = (self.scoping, &self.scopes);
        self.lowerer.scope = self.lowerer.module.scope_at(span.start);
        self.lowerer.in_scope(ScopeKind::Block, span, |lowerer| {
            lowerer.statements(statements);
            // The enclosing functions' own names must still hide those of the file.
            let inner = scopes
                .iter()
                .rev()
                .take_while(|&&id| !scoping.scope_flags(id).intersects(ScopeFlags::Top | ScopeFlags::TsModuleBlock));
            for (name, &symbol) in inner.flat_map(|&id| scoping.get_bindings(id)) {
                let span = scoping.symbol_span(symbol);
                let module = &lowerer.module;
                let mut around =
                    std::iter::successors(Some(module.scope(lowerer.scope)), |it| it.parent.map(|id| module.scope(id)));
                if around.any(|scope| matches!(scope.kind, ScopeKind::Block) && !scope.named(name).is_empty()) {
                    continue;
                }
                let kind = if scoping.symbol_flags(symbol).is_type_parameter() {
                    DeclarationKind::Alias {
                        params: Box::default(),
                        body: unknowable("a function's type parameter", span),
                    }
                } else {
                    unknowable_variable("the type of a function's parameter or local variable", span)
                };
                lowerer.declare(name, span, Intro { start: 0, exported: false }, kind);
            }
        });
    }
}

/// How many namespaces deep a validator is looked for.
const REACH: usize = 8;

impl<'a> Visit<'a> for Finder<'_, '_> {
    fn enter_scope(&mut self, _: ScopeFlags, id: &Cell<Option<oxc_semantic::ScopeId>>) {
        self.scopes.push(id.get().unwrap_or(self.scoping.root_scope_id()));
    }

    fn leave_scope(&mut self) {
        self.scopes.pop();
    }

    fn visit_function_body(&mut self, body: &ast::FunctionBody<'a>) {
        self.read_block(&body.statements, body.span);
        walk::walk_function_body(self, body);
    }

    fn visit_block_statement(&mut self, block: &ast::BlockStatement<'a>) {
        self.read_block(&block.body, block.span);
        walk::walk_block_statement(self, block);
    }

    fn visit_identifier_reference(&mut self, identifier: &ast::IdentifierReference<'a>) {
        let Some(reference) = identifier.reference_id.get().map(|id| self.scoping.get_reference(id)) else { return };
        match reference.symbol_id() {
            Some(symbol) => {
                if let Some(origin) =
                    self.origins.get(&symbol).filter(|it| it.path.last().is_some_and(|name| (self.is_validator)(name)))
                {
                    self.found.push((identifier.span, Some(origin.from.clone()), origin.path.clone()));
                }
            }
            None if (reference.is_read() || reference.flags().is_value_as_type())
                && (self.is_validator)(&identifier.name) =>
            {
                self.found.push((identifier.span, None, vec![identifier.name.as_str().into()]));
            }
            None => {}
        }
    }

    fn visit_member_expression(&mut self, member: &ast::MemberExpression<'a>) {
        if let Some((span, name)) = member.static_property_info()
            && (self.is_validator)(name)
            && let Some(origin) = self.origin_of_member(member, REACH)
        {
            self.note(origin, span);
        }
        walk::walk_member_expression(self, member);
    }

    fn visit_variable_declarator(&mut self, declarator: &ast::VariableDeclarator<'a>) {
        if let Some(origin) = declarator.init.as_ref().and_then(|value| self.origin_of(value, REACH)) {
            self.bind_pattern(&declarator.id, origin);
        }
        walk::walk_variable_declarator(self, declarator);
    }

    /// `import('./validators').then(({ validateUser }) => ...)`.
    fn visit_call_expression(&mut self, call: &ast::CallExpression<'a>) {
        if let Expression::StaticMemberExpression(callee) = &call.callee
            && callee.property.name == "then"
            && let Expression::ImportExpression(import) = &callee.object
            && let Expression::StringLiteral(source) = &import.source
            && let Some(ast::Argument::ArrowFunctionExpression(callback)) = call.arguments.first()
            && let Some(parameter) = callback.params.items.first()
        {
            self.bind_pattern(
                &parameter.pattern,
                Origin { from: specifier(source, Some(ImportMode::Import)), path: Vec::new() },
            );
        }
        walk::walk_call_expression(self, call);
    }
}
