//! Finds the statements after which the compiler may know more of a variable than its declaration says.

use oxc_ast::ast::{self, Expression, Statement};
use oxc_ast_visit::{Visit, walk};
use oxc_semantic::ScopeFlags;
use oxc_span::GetSpan;

use crate::{Effect, EffectKind, Name};

/// The effects of a statement that declares nothing. `earlier` are the statements before it.
pub(super) fn collect<'a>(statement: &Statement<'a>, earlier: &[Statement<'a>], effects: &mut Vec<Effect>) {
    Finder { earlier, effects, test: None, end: statement.span().end }.visit_statement(statement);
}

struct Finder<'f, 'a> {
    earlier: &'f [Statement<'a>],
    effects: &'f mut Vec<Effect>,
    /// Inside a condition: whether what is met may be narrowed to a type that is no member of its own.
    test: Option<bool>,
    end: u32,
}

/// The names of `a.b.c`, as far as they are written out.
fn path_of(expression: &Expression) -> Option<Vec<Name>> {
    match expression.get_inner_expression() {
        Expression::Identifier(it) => Some(vec![it.name.as_str().into()]),
        other => path_of_member(other.as_member_expression()?),
    }
}

fn path_of_member(member: &ast::MemberExpression) -> Option<Vec<Name>> {
    let mut path = path_of(member.object())?;
    path.push(member.static_property_name()?.into());
    Some(path)
}

impl<'a> Finder<'_, 'a> {
    fn note(&mut self, path: Option<Vec<Name>>, kind: EffectKind) {
        self.effects.extend(path.map(|path| Effect { path: path.into(), end: self.end, kind }));
    }

    fn in_test(&mut self, is_guard: bool, work: impl FnOnce(&mut Self)) {
        let outer = self.test.replace(is_guard);
        work(self);
        self.test = outer;
    }

    fn test(&mut self, condition: &Expression<'a>) {
        self.in_test(false, |this| this.visit_expression(condition));
    }

    /// A test of `const isText = typeof value === 'string'` is a test of `value`.
    fn test_initializer_of(&mut self, name: &str) {
        let earlier = self.earlier;
        for (at, statement) in earlier.iter().enumerate() {
            let declaration = match statement {
                Statement::ExportDeclaration(it) => Some(&it.declaration),
                other => other.as_declaration(),
            };
            let Some(ast::Declaration::VariableDeclaration(variables)) = declaration else { continue };
            let own = variables.declarations.iter().find(|it| it.id.get_identifier_name().is_some_and(|it| it == name));
            if let Some(value) = own.and_then(|it| it.init.as_ref()).filter(|it| is_condition(it)) {
                self.earlier = &earlier[..at];
                self.test(value);
                self.earlier = earlier;
            }
        }
    }
}

fn is_condition(value: &Expression) -> bool {
    matches!(
        value.get_inner_expression(),
        Expression::BinaryExpression(_)
            | Expression::LogicalExpression(_)
            | Expression::UnaryExpression(_)
            | Expression::CallExpression(_)
            | Expression::StaticMemberExpression(_)
    )
}

impl<'a> Visit<'a> for Finder<'_, 'a> {
    fn visit_function(&mut self, _: &ast::Function<'a>, _: ScopeFlags) {}

    fn visit_arrow_function_expression(&mut self, _: &ast::ArrowFunctionExpression<'a>) {}

    fn visit_class(&mut self, _: &ast::Class<'a>) {}

    fn visit_statement(&mut self, statement: &Statement<'a>) {
        match statement {
            Statement::IfStatement(it) => self.test(&it.test),
            Statement::WhileStatement(it) => self.test(&it.test),
            Statement::DoWhileStatement(it) => self.test(&it.test),
            Statement::ForStatement(it) => it.test.iter().for_each(|it| self.test(it)),
            Statement::SwitchStatement(it) => [&it.discriminant]
                .into_iter()
                .chain(it.cases.iter().filter_map(|it| it.test.as_ref()))
                .for_each(|it| self.test(it)),
            // It may be an assertion, of a condition, of an argument or of `this`.
            Statement::ExpressionStatement(it)
                if let Expression::CallExpression(call) = it.expression.get_inner_expression()
                    && let Some(callee) = path_of(&call.callee) =>
            {
                let first = self.effects.len();
                self.in_test(true, |this| walk::walk_call_expression(this, call));
                for effect in self.effects[first..].iter_mut().filter(|it| !matches!(it.kind, EffectKind::Assigned)) {
                    effect.kind = EffectKind::Passed { callee: callee.as_slice().into() };
                }
                return;
            }
            _ => {}
        }
        walk::walk_statement(self, statement);
    }

    fn visit_call_expression(&mut self, call: &ast::CallExpression<'a>) {
        match self.test {
            Some(_) => self.in_test(true, |this| walk::walk_call_expression(this, call)),
            None => walk::walk_call_expression(self, call),
        }
    }

    fn visit_binary_expression(&mut self, it: &ast::BinaryExpression<'a>) {
        match self.test {
            Some(is_guard) => {
                // Even `typeof` and `===` narrow a wide type such as `string` to another.
                let narrows_any = is_guard || it.operator.is_relational() || it.operator.is_equality();
                self.in_test(narrows_any, |this| walk::walk_binary_expression(this, it))
            }
            None => walk::walk_binary_expression(self, it),
        }
    }

    fn visit_identifier_reference(&mut self, it: &ast::IdentifierReference<'a>) {
        if let Some(is_guard) = self.test {
            self.note(Some(vec![it.name.as_str().into()]), EffectKind::Tested { is_guard });
            self.test_initializer_of(&it.name);
        }
    }

    fn visit_member_expression(&mut self, it: &ast::MemberExpression<'a>) {
        match (self.test, path_of_member(it)) {
            (Some(is_guard), Some(path)) => self.note(Some(path), EffectKind::Tested { is_guard }),
            _ => walk::walk_member_expression(self, it),
        }
    }

    fn visit_simple_assignment_target(&mut self, target: &ast::SimpleAssignmentTarget<'a>) {
        let path = match target {
            ast::SimpleAssignmentTarget::AssignmentTargetIdentifier(it) => Some(vec![it.name.as_str().into()]),
            other => other.as_member_expression().and_then(path_of_member),
        };
        self.note(path, EffectKind::Assigned);
    }

    fn visit_assignment_target_property_identifier(&mut self, it: &ast::AssignmentTargetPropertyIdentifier<'a>) {
        self.note(Some(vec![it.binding.name.as_str().into()]), EffectKind::Assigned);
    }
}
