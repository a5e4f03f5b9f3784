//! Lowers declarations, imports and exports into scopes.

use oxc_ast::ast::{self, ExportDefaultDeclarationKind, ImportDeclarationSpecifier, Statement};
use oxc_span::GetSpan;

use super::Lowerer;
use super::types::{import_mode, name_path, unknowable};
use crate::{
    Declaration, DeclarationId, DeclarationKind, EnumMember, ImportMode, Link, Name, ScopeId, ScopeKind, Span,
    Specifier, Variable, attributes,
};

/// How a declaration is introduced: where its statement starts, and whether it says `export`.
#[derive(Clone, Copy)]
pub(super) struct Intro {
    pub start: u32,
    pub exported: bool,
}

pub(super) fn specifier(source: &ast::StringLiteral, mode: Option<ImportMode>) -> Specifier {
    Specifier { text: source.value.as_str().into(), span: source.span, mode, attributes: Box::default() }
}

pub(super) fn unknowable_variable(what: &'static str, span: Span) -> DeclarationKind {
    DeclarationKind::Variable(Box::new(Variable {
        constant: false,
        is_block_scoped: true,
        is_reassigned: false,
        annotation: Some(unknowable(what, span)),
        value: None,
    }))
}

/// In an ambient context everything is exported, until a clause or an assignment says what is.
fn lists_exports(statement: &Statement) -> bool {
    match statement {
        Statement::ExportDefaultDeclaration(it) => it.declaration.is_expression(),
        Statement::ExportNamedDeclaration(_)
        | Statement::ExportFromDeclaration(_)
        | Statement::ExportAllDeclaration(_)
        | Statement::TSExportAssignment(_) => true,
        _ => false,
    }
}

impl Lowerer<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        let exports_all = self.ambient && !statements.iter().any(lists_exports);
        for (at, statement) in statements.iter().enumerate() {
            let start = statement.span().start;
            self.mentioned.clear();
            if let Some(declaration) = statement.as_declaration() {
                let is_import = matches!(declaration, ast::Declaration::TSImportEqualsDeclaration(_));
                self.declaration(declaration, Intro { start, exported: exports_all && !is_import });
            } else if let Some(declaration) = statement.as_module_declaration() {
                self.module.is_module |= self.scope == ScopeId::FILE;
                self.module_declaration(declaration, start);
            } else {
                super::effects::collect(statement, &statements[..at], &mut self.module.effects);
            }
        }
    }

    pub(super) fn declare(&mut self, name: &str, span: Span, intro: Intro, kind: DeclarationKind) {
        let id = DeclarationId(self.module.declarations.len() as u32);
        let (scope, ambient, tags) = (self.scope, self.ambient, self.leading_tags(intro.start, span.start));
        self.module.declarations.push(Declaration {
            name: name.into(),
            span,
            scope,
            exported: intro.exported,
            ambient,
            tags,
            kind,
        });
        self.scope_mut().names.entry(name.into()).or_default().push(id);
    }

    fn declare_binding(
        &mut self,
        id: &ast::BindingIdentifier,
        intro: Intro,
        kind: impl FnOnce(&mut Self) -> DeclarationKind,
    ) {
        let kind = self.scoped(kind);
        self.declare(&id.name, id.span, intro, kind);
    }

    fn declaration(&mut self, declaration: &ast::Declaration, intro: Intro) {
        let outer = self.ambient;
        self.ambient |= declaration.declare();
        match declaration {
            ast::Declaration::VariableDeclaration(it) => {
                it.declarations.iter().for_each(|variable| self.variable(variable, it.kind, intro));
            }
            ast::Declaration::FunctionDeclaration(it) => self.function_declaration(it, intro),
            ast::Declaration::ClassDeclaration(it) => self.class_declaration(it, intro),
            ast::Declaration::TSInterfaceDeclaration(it) => self.interface_declaration(it, intro),
            ast::Declaration::TSTypeAliasDeclaration(it) => self.declare_binding(&it.id, intro, |this| {
                let params = this.type_params(it.type_parameters.as_deref());
                let body = this.alias_body(&it.type_annotation, &params);
                DeclarationKind::Alias { params, body }
            }),
            ast::Declaration::TSEnumDeclaration(it) => self.declare_binding(&it.id, intro, |this| {
                let member = |member: &ast::TSEnumMember| EnumMember {
                    name: member.id.static_name().as_str().into(),
                    span: member.span,
                    value: member.initializer.as_ref().map(|value| this.expression(value)),
                };
                DeclarationKind::Enum { members: it.body.members.iter().map(member).collect(), constant: it.r#const }
            }),
            ast::Declaration::TSNamespaceDeclaration(it) => self.namespace(it, intro),
            ast::Declaration::TSExternalModuleDeclaration(it) => {
                // Without a body, every import from it is `any`: nothing that a validator could check.
                if let Some(body) = &it.body {
                    let clause = Span::new(it.id.span.end, body.span.start).source_text(self.source);
                    let name = Specifier { attributes: attributes::read(clause), ..specifier(&it.id, None) };
                    self.in_scope(ScopeKind::Module(name), body.span, |this| this.statements(&body.body));
                }
            }
            ast::Declaration::TSGlobalDeclaration(it) => {
                self.in_scope(ScopeKind::Global, it.body.span, |this| this.statements(&it.body.body));
            }
            ast::Declaration::TSImportEqualsDeclaration(it) => self.import_equals(it, intro),
        }
        self.ambient = outer;
    }

    pub(super) fn in_scope(&mut self, kind: ScopeKind, span: Span, work: impl FnOnce(&mut Self)) {
        let outer = self.scope;
        self.scope = self.add_scope(kind, Some(outer), span);
        if self.nested(work).is_none() {
            self.too_deep.get_or_insert(span);
        }
        self.scope = outer;
    }

    fn namespace(&mut self, node: &ast::TSNamespaceDeclaration, intro: Intro) {
        let id = DeclarationId(self.module.declarations.len() as u32);
        let scope = ScopeId(self.module.scopes.len() as u32);
        self.declare(&node.id.name, node.id.span, intro, DeclarationKind::Namespace(scope));
        self.in_scope(ScopeKind::Namespace(id), node.span, |this| match &node.body {
            ast::TSNamespaceDeclarationBody::TSModuleBlock(block) => this.statements(&block.body),
            ast::TSNamespaceDeclarationBody::TSNamespaceDeclaration(inner) => {
                this.namespace(inner, Intro { start: inner.span.start, exported: true });
            }
        });
    }

    fn variable(&mut self, node: &ast::VariableDeclarator, kind: ast::VariableDeclarationKind, intro: Intro) {
        let constant = !matches!(kind, ast::VariableDeclarationKind::Var | ast::VariableDeclarationKind::Let);
        let ast::BindingPattern::BindingIdentifier(id) = &node.id else {
            for id in node.id.get_binding_identifiers() {
                self.declare(
                    &id.name,
                    id.span,
                    intro,
                    unknowable_variable("the type of a destructured variable", id.span),
                );
            }
            return;
        };
        self.declare_binding(id, intro, |this| {
            let annotation = node.type_annotation.as_ref().map(|it| this.type_node(&it.type_annotation));
            let value = node.init.as_ref().map(|value| this.expression(value));
            DeclarationKind::Variable(Box::new(Variable {
                constant,
                is_block_scoped: kind != ast::VariableDeclarationKind::Var,
                is_reassigned: !constant
                    && value.is_some()
                    && is_assigned(&id.name, &this.source[node.span.end as usize..]),
                annotation,
                value,
            }))
        });
    }

    fn function_declaration(&mut self, node: &ast::Function, intro: Intro) {
        let kind = DeclarationKind::Function { signature: self.function(node), implemented: node.body.is_some() };
        let (name, span) = name_or_default(node.id.as_ref(), node.span);
        self.declare(name, span, intro, kind);
    }

    fn class_declaration(&mut self, node: &ast::Class, intro: Intro) {
        let start = node.decorators.first().map_or(intro.start, |first| first.span.start.min(intro.start));
        let kind = DeclarationKind::Class(Box::new(self.scoped(|this| this.class(node))));
        let (name, span) = name_or_default(node.id.as_ref(), node.span);
        self.declare(name, span, Intro { start, ..intro }, kind);
    }

    fn interface_declaration(&mut self, node: &ast::TSInterfaceDeclaration, intro: Intro) {
        self.declare_binding(&node.id, intro, |this| DeclarationKind::Interface(Box::new(this.interface(node))));
    }

    fn import_equals(&mut self, node: &ast::TSImportEqualsDeclaration, intro: Intro) {
        let span = node.module_reference.span();
        let link = match &node.module_reference {
            ast::TSModuleReference::ExternalModuleReference(it) => {
                self.module.is_module |= self.scope == ScopeId::FILE;
                Link::Require(specifier(&it.expression, Some(ImportMode::Require)))
            }
            ast::TSModuleReference::IdentifierReference(it) => entity(&it.name, span),
            ast::TSModuleReference::QualifiedName(it) => {
                let mut path = name_path(&it.left);
                path.push(it.right.name.as_str().into());
                Link::Entity { path: path.into(), span }
            }
        };
        self.declare(&node.id.name, node.id.span, intro, DeclarationKind::Import(link));
    }

    fn source(&self, source: &ast::StringLiteral, clause: Option<&ast::WithClause>) -> Specifier {
        let Some(clause) = clause.map(|it| it.span.source_text(self.source)) else { return specifier(source, None) };
        Specifier { attributes: attributes::read(clause), ..specifier(source, import_mode(clause)) }
    }

    fn export(&mut self, name: &str, link: Link) {
        self.scope_mut().exports.insert(name.into(), link);
    }

    fn module_declaration(&mut self, declaration: &ast::ModuleDeclaration, start: u32) {
        let local = Intro { start, exported: false };
        match declaration {
            ast::ModuleDeclaration::ImportDeclaration(it) => {
                for item in it.specifiers.iter().flatten() {
                    let (from, span) = (self.source(&it.source, it.with_clause.as_deref()), item.span());
                    let link = match item {
                        ImportDeclarationSpecifier::ImportSpecifier(it) => {
                            Link::Named { from, name: it.imported.name().as_str().into(), span }
                        }
                        ImportDeclarationSpecifier::ImportDefaultSpecifier(_) => {
                            Link::Named { from, name: "default".into(), span }
                        }
                        ImportDeclarationSpecifier::ImportNamespaceSpecifier(_) => Link::Namespace(from),
                    };
                    self.declare(&item.local().name, item.local().span, local, DeclarationKind::Import(link));
                }
            }
            ast::ModuleDeclaration::ExportDeclaration(it) => {
                self.declaration(&it.declaration, Intro { start, exported: true })
            }
            ast::ModuleDeclaration::ExportNamedDeclaration(it) => {
                it.specifiers
                    .iter()
                    .for_each(|item| self.export(&item.exported.name(), entity(&item.local.name(), item.span)));
            }
            ast::ModuleDeclaration::ExportFromDeclaration(it) => {
                for item in &it.specifiers {
                    let from = self.source(&it.source, it.with_clause.as_deref());
                    self.export(
                        &item.exported.name(),
                        Link::Named { from, name: item.local.name().as_str().into(), span: item.span },
                    );
                }
            }
            ast::ModuleDeclaration::ExportAllDeclaration(it) => {
                let from = self.source(&it.source, it.with_clause.as_deref());
                match &it.exported {
                    Some(name) => self.export(&name.name(), Link::Namespace(from)),
                    None => self.scope_mut().stars.push(from),
                }
            }
            ast::ModuleDeclaration::ExportDefaultDeclaration(it) => {
                let id = match &it.declaration {
                    ExportDefaultDeclarationKind::FunctionDeclaration(it) => {
                        self.function_declaration(it, local);
                        it.id.as_ref()
                    }
                    ExportDefaultDeclarationKind::ClassDeclaration(it) => {
                        self.class_declaration(it, local);
                        it.id.as_ref()
                    }
                    ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => {
                        self.interface_declaration(it, local);
                        Some(&it.id)
                    }
                    value => {
                        let link = self.exported_value(value.to_expression(), local);
                        return self.export("default", link);
                    }
                };
                let (name, span) = name_or_default(id, it.span);
                self.export("default", entity(name, span));
            }
            ast::ModuleDeclaration::TSExportAssignment(it) => {
                self.scope_mut().export_equals = Some(self.exported_value(&it.expression, local));
            }
            ast::ModuleDeclaration::TSNamespaceExportDeclaration(it) => {
                self.module.global_name = Some(it.id.name.as_str().into())
            }
        }
    }

    /// A JSON file is a module that says `export = value`, and even a literal at its top is widened.
    pub(super) fn json(&mut self, node: &ast::Expression) {
        let value = Some(self.expression(node));
        let variable =
            Variable { constant: false, is_block_scoped: true, is_reassigned: false, annotation: None, value };
        let intro = Intro { start: 0, exported: false };
        self.declare("default", node.span(), intro, DeclarationKind::Variable(Box::new(variable)));
        self.scope_mut().export_equals = Some(entity("default", node.span()));
        self.module.is_module = true;
    }

    /// A name exports all that it means. Any other expression becomes a variable that no source can name.
    fn exported_value(&mut self, node: &ast::Expression, intro: Intro) -> Link {
        let value = self.expression(node);
        let span = value.span;
        if let Some((_, path)) = value.entity() {
            return Link::Entity { path: path.into_iter().map(Name::from).collect(), span };
        }
        let variable = Variable {
            constant: true,
            is_block_scoped: true,
            is_reassigned: false,
            annotation: None,
            value: Some(value),
        };
        self.declare("default", span, intro, DeclarationKind::Variable(Box::new(variable)));
        entity("default", span)
    }
}

/// Told by the text alone, and so it may say yes too often.
fn is_assigned(name: &str, text: &str) -> bool {
    memchr::memmem::find_iter(text.as_bytes(), name).any(|at| {
        let rest = text[at + name.len()..].trim_start().trim_start_matches(['?', '|', '&']);
        !text[..at].ends_with(char::is_alphanumeric)
            && rest.starts_with('=')
            && !rest.starts_with("==")
            && !rest.starts_with("=>")
    })
}

fn entity(name: &str, span: Span) -> Link {
    Link::Entity { path: Box::new([name.into()]), span }
}

fn name_or_default<'a>(id: Option<&'a ast::BindingIdentifier>, whole: Span) -> (&'a str, Span) {
    id.map_or(("default", Span::empty(whole.start)), |id| (id.name.as_str(), id.span))
}
