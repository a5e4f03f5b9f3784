//! Keeps the signatures of the exports, and the types and imports that those need.

use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;
use oxc_syntax::scope::ScopeFlags;
use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::Edits;
use crate::SyntaxError;

pub(super) fn declarations(program: &Program) -> Result<String, SyntaxError> {
    let statements = &program.body;
    let mut declarers: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for (at, statement) in statements.iter().enumerate() {
        declared_names(statement).into_iter().for_each(|name| declarers.entry(name).or_default().push(at));
    }
    let mut outliner = Outliner { edits: Edits::new(program), mentioned: Vec::new(), untyped: None };
    let (mut kept, mut needed) = (vec![false; statements.len()], FxHashSet::default());
    let is_export = |it: &Statement| it.is_module_declaration() && !matches!(it, Statement::ImportDeclaration(_));
    let mut waiting: Vec<usize> = (0..statements.len()).filter(|&at| is_export(&statements[at])).collect();
    while let Some(at) = waiting.pop() {
        let is_hidden = at > 0 && implements_overloads(&statements[at - 1], &statements[at]);
        if is_hidden || std::mem::replace(&mut kept[at], true) {
            continue;
        }
        outliner.statement(&statements[at]);
        let fresh = outliner.mentioned.drain(..).filter(|name| needed.insert(*name));
        waiting.extend(fresh.filter_map(|name| declarers.get(name)).flatten());
    }
    if let Some(span) = outliner.untyped {
        let message = format!("`{}` has no type written", outliner.edits.text(span));
        return Err(SyntaxError::Invalid { message, span });
    }

    // These speak of code that is gone.
    statements.windows(2).for_each(|pair| outliner.edits.remove_loose_comments(pair[0].span(), pair[1].span()));
    let mut has_private = false;
    for (statement, is_kept) in statements.iter().zip(kept) {
        match statement {
            _ if !is_kept => outliner.edits.remove_item(statement.span()),
            Statement::ImportDeclaration(import) => outliner.prune(import, &needed),
            _ => has_private |= !is_export(statement),
        }
    }
    // Without this line, a declaration file exports all that it declares.
    Ok(outliner.edits.apply() + if has_private { "\nexport {}\n" } else { "" })
}

fn declaration_of<'s, 'a>(statement: &'s Statement<'a>) -> Option<&'s Declaration<'a>> {
    match statement {
        Statement::ExportDeclaration(export) => Some(&export.declaration),
        other => other.as_declaration(),
    }
}

pub(super) fn declared_names<'a>(statement: &Statement<'a>) -> Vec<&'a str> {
    match (statement, declaration_of(statement)) {
        (Statement::ImportDeclaration(import), _) => {
            import.specifiers.iter().flatten().map(|it| it.local().name.as_str()).collect()
        }
        (_, Some(Declaration::VariableDeclaration(variables))) => {
            let names = variables.declarations.iter().flat_map(|it| it.id.get_binding_identifiers());
            names.map(|it| it.name.as_str()).collect()
        }
        (_, declaration) => declaration.and_then(Declaration::id).map(|it| it.name.as_str()).into_iter().collect(),
    }
}

/// Whether a function is the body of the overloads above it, which callers do not see.
fn implements_overloads(above: &Statement, statement: &Statement) -> bool {
    let has_body = |it| match declaration_of(it) {
        Some(Declaration::FunctionDeclaration(function)) => Some(function.body.is_some()),
        _ => None,
    };
    has_body(above) == Some(false)
        && has_body(statement) == Some(true)
        && declared_names(above) == declared_names(statement)
}

struct Outliner<'e, 'a> {
    edits: Edits<'e>,
    /// The names that the kept parts use.
    mentioned: Vec<&'a str>,
    /// A name whose type the compiler would have had to infer.
    untyped: Option<Span>,
}

impl<'a> Outliner<'_, 'a> {
    fn statement(&mut self, statement: &Statement<'a>) {
        match declaration_of(statement) {
            Some(declaration) if !declaration.declare() && !declaration.is_type() => {
                self.edits.insert(declaration.span().start, "declare ");
            }
            _ => {}
        }
        self.visit_statement(statement);
    }

    fn prune(&mut self, import: &ImportDeclaration, needed: &FxHashSet<&str>) {
        let specifiers: Vec<_> = import.specifiers.iter().flatten().collect();
        let is_needed = |it: &&ImportDeclarationSpecifier| needed.contains(it.local().name.as_str());
        let Some(last) = specifiers.iter().rposition(is_needed) else { return };
        for pair in specifiers[..=last].windows(2).filter(|pair| !is_needed(&pair[0])) {
            self.edits.remove(Span::new(pair[0].span().start, pair[1].span().start));
        }
        self.edits.remove(Span::new(specifiers[last].span().end, specifiers[specifiers.len() - 1].span().end));
    }

    /// Keeps the type of a variable, field or parameter, and drops its value.
    fn typed(&mut self, name: Span, annotation: Option<&TSTypeAnnotation<'a>>, value: Option<&Expression<'a>>) {
        let Some(annotation) = annotation else { return self.untyped = Some(name) };
        self.visit_ts_type_annotation(annotation);
        if let Some(value) = value {
            self.edits.remove(Span::new(annotation.span.end, value.span().end));
        }
    }
}

impl<'a> Visit<'a> for Outliner<'_, 'a> {
    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.mentioned.push(it.name.as_str());
    }

    fn visit_function_body(&mut self, body: &FunctionBody<'a>) {
        let signature_end = self.edits.text(Span::new(0, body.span.start)).trim_end().len();
        self.edits.remove(Span::new(signature_end as u32, body.span.end));
    }

    fn visit_function(&mut self, function: &Function<'a>, flags: ScopeFlags) {
        if function.return_type.is_none() && !flags.intersects(ScopeFlags::Constructor | ScopeFlags::SetAccessor) {
            self.untyped = Some(function.id.as_ref().map_or(function.params.span, |id| id.span));
        }
        walk::walk_function(self, function, flags);
    }

    fn visit_formal_parameter(&mut self, parameter: &FormalParameter<'a>) {
        let name = parameter.pattern.span();
        if parameter.initializer.is_some() {
            self.edits.insert(name.end, "?");
        }
        self.typed(name, parameter.type_annotation.as_deref(), parameter.initializer.as_deref());
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        self.typed(it.id.span(), it.type_annotation.as_deref(), it.init.as_ref());
    }

    fn visit_property_definition(&mut self, it: &PropertyDefinition<'a>) {
        if it.declare {
            self.edits.remove_words(Span::new(it.span.start, it.key.span().start), &["declare"]);
        }
        self.visit_property_key(&it.key);
        self.typed(it.key.span(), it.type_annotation.as_deref(), it.value.as_ref());
    }

    fn visit_static_block(&mut self, block: &StaticBlock<'a>) {
        self.edits.remove_item(block.span);
    }
}
