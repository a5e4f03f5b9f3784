//! `// @TG:path .engine` comments, which say where in a data file the type below them is found.

use oxc_allocator::Allocator;
use oxc_ast::ast::{BindingIdentifier, Declaration, Decorator, ExportDefaultDeclarationKind, Statement};
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;
use rustc_hash::FxHashMap;

use crate::parser::{parse_program, with_stack_for};
use crate::{Dialect, Name, Span, SyntaxError, survey};

const MARK: &str = "@TG:path";

#[derive(Debug, PartialEq, Eq)]
pub struct PathComment {
    /// What follows the mark on its line.
    pub path: Span,
    /// `None` if the comment stands above no type.
    pub type_name: Option<Name>,
}

/// A file that does not hold the mark is not parsed.
pub fn path_comments(text: &str, dialect: Dialect) -> Result<Vec<PathComment>, SyntaxError> {
    if memchr::memmem::find(text.as_bytes(), MARK.as_bytes()).is_none() {
        return Ok(Vec::new());
    }
    with_stack_for(&survey(text, dialect), || {
        let arena = Allocator::default();
        let program = parse_program(&arena, text, dialect)?;
        let mut types = TypesByStart::default();
        types.visit_program(&program);
        let mut found = Vec::new();
        for comment in &program.comments {
            let type_name = types.0.get(&comment.attached_to).filter(|_| comment.is_leading());
            let mut end = comment.content_span().start;
            for line in comment.content_span().source_text(text).split_inclusive(['\n', '\r']) {
                end += line.len() as u32;
                let Some(rest) = line.trim_start_matches([' ', '\t', '*', '/']).strip_prefix(MARK) else { continue };
                let path = Span::sized(end - rest.trim_start().len() as u32, rest.trim().len() as u32);
                found.push(PathComment { path, type_name: type_name.cloned() });
            }
        }
        Ok(found)
    })
}

/// Each type's name, by the offsets at which a comment can stand before it.
#[derive(Default)]
struct TypesByStart(FxHashMap<u32, Name>);

impl<'a> Visit<'a> for TypesByStart {
    fn visit_statement(&mut self, statement: &Statement<'a>) {
        let (id, decorators) = match statement {
            Statement::ExportDeclaration(export) => named_type(&export.declaration),
            Statement::ExportDefaultDeclaration(export) => match &export.declaration {
                ExportDefaultDeclarationKind::ClassDeclaration(class) => (class.id.as_ref(), &class.decorators[..]),
                ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => (Some(&it.id), &[][..]),
                _ => (None, &[][..]),
            },
            other => other.as_declaration().map(named_type).unwrap_or_default(),
        };
        if let Some(id) = id {
            let starts = decorators.iter().map(|it| it.span.start).chain([statement.span().start]);
            self.0.extend(starts.map(|start| (start, Name::from(id.name.as_str()))));
        }
        walk::walk_statement(self, statement);
    }
}

/// The name of a declaration that makes a type, and its decorators.
fn named_type<'d, 'a>(declaration: &'d Declaration<'a>) -> (Option<&'d BindingIdentifier<'a>>, &'d [Decorator<'a>]) {
    match declaration {
        Declaration::ClassDeclaration(class) => (class.id.as_ref(), &class.decorators),
        Declaration::TSInterfaceDeclaration(it) => (Some(&it.id), &[]),
        Declaration::TSTypeAliasDeclaration(it) => (Some(&it.id), &[]),
        Declaration::TSEnumDeclaration(it) => (Some(&it.id), &[]),
        _ => (None, &[]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_type_below_each_comment() {
        let text = "
            // @TG:path .a
            // More words.
            /** @TG:path .b[] */
            @sealed() export class A {}
            const text = '// @TG:path .no' // @TG:path .trailing
            namespace N {
              // Prose that mentions @TG:path is no mark.
              //@TG:path  .c\r
              type C = 1
            }
            // @TG:path .d
            function d() {}";
        let comments = path_comments(text, Dialect::TypeScript).unwrap();
        let found: Vec<_> = comments.iter().map(|it| (it.path.source_text(text), it.type_name.as_deref())).collect();
        let expected = [(".a", Some("A")), (".b[]", Some("A")), (".trailing", None), (".c", Some("C")), (".d", None)];
        assert_eq!(found, expected);
    }
}
