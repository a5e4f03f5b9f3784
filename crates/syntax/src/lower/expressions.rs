//! Lowers initializers. Function bodies are never read.

use compact_str::format_compact;
use oxc_ast::ast::{self, Expression as Node};
use oxc_span::GetSpan;

use super::Lowerer;
use super::types::{LONE_SURROGATE, keyword, template_texts, unknowable};
use crate::{
    Call, Entry, Expression, ExpressionKind, Item, Key, Keyword, Literal, MemberKind, Span, Tags, TypeNode,
    UnaryOperator,
};

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, node: &Node) -> Expression {
        // A long chain of `+` or of calls is deep as a tree, but is no reason to refuse the whole file.
        let kind = self.nested(|this| this.expression_kind(node));
        Expression {
            span: node.span(),
            kind: kind.unwrap_or(ExpressionKind::Unknowable("an expression nested this deeply")),
        }
    }

    fn boxed(&mut self, node: &Node) -> Box<Expression> {
        Box::new(self.expression(node))
    }

    fn expression_kind(&mut self, node: &Node) -> ExpressionKind {
        use ExpressionKind as Kind;
        match node {
            Node::BooleanLiteral(it) => Kind::Literal(Literal::Boolean(it.value)),
            Node::NumericLiteral(it) => Kind::Literal(Literal::Number(it.value)),
            Node::BigIntLiteral(it) => Kind::Literal(Literal::BigInt(it.value.as_str().into())),
            Node::StringLiteral(it) if it.lone_surrogates => Kind::Unknowable(LONE_SURROGATE),
            Node::StringLiteral(it) => Kind::Literal(Literal::String(it.value.as_str().into())),
            Node::NullLiteral(_) => Kind::Null,
            Node::RegExpLiteral(_) => Kind::RegExp,
            Node::TemplateLiteral(it) => match template_texts(&it.quasis) {
                None => Kind::Unknowable(LONE_SURROGATE),
                Some(texts) if it.expressions.is_empty() => Kind::Literal(Literal::String(texts.concat().into())),
                Some(texts) => {
                    Kind::Template { texts, holes: it.expressions.iter().map(|it| self.expression(it)).collect() }
                }
            },
            Node::Identifier(it) if self.parameter_names.iter().any(|name| name == it.name.as_str()) => {
                Kind::Unknowable("a value that comes from a parameter")
            }
            Node::Identifier(it) => Kind::Identifier { name: it.name.as_str().into(), scope: self.scope },
            Node::StaticMemberExpression(it) => {
                Kind::Member { object: self.boxed(&it.object), key: Key::Text(it.property.name.as_str().into()) }
            }
            Node::ComputedMemberExpression(it) => {
                Kind::Member { object: self.boxed(&it.object), key: self.computed_key(&it.expression) }
            }
            Node::ArrayExpression(it) => Kind::Array(it.elements.iter().map(|it| self.array_item(it)).collect()),
            Node::ObjectExpression(it) => {
                Kind::Object(it.properties.iter().filter_map(|entry| self.entry(entry, it)).collect())
            }
            Node::UnaryExpression(it) => self.unary(it),
            Node::BinaryExpression(it) => {
                Kind::Binary(it.operator, Box::new([self.expression(&it.left), self.expression(&it.right)]))
            }
            Node::ParenthesizedExpression(it) => self.expression_kind(&it.expression),
            Node::TSAsExpression(it) => self.assertion(&it.expression, &it.type_annotation),
            Node::TSTypeAssertion(it) => self.assertion(&it.expression, &it.type_annotation),
            Node::TSSatisfiesExpression(it) => {
                Kind::Satisfies(self.boxed(&it.expression), Box::new(self.type_node(&it.type_annotation)))
            }
            Node::TSNonNullExpression(it) => Kind::NonNull(self.boxed(&it.expression)),
            Node::CallExpression(it) => self.call(false, &it.callee, it.type_arguments.as_deref(), &it.arguments),
            Node::NewExpression(it) => self.call(true, &it.callee, it.type_arguments.as_deref(), &it.arguments),
            Node::FunctionExpression(it) => self.function_value(it.span, |this| MemberKind::Call(this.function(it))),
            Node::ArrowFunctionExpression(it) => self.function_value(it.span, |this| {
                let mut signature =
                    this.signature(it.type_parameters.as_deref(), None, &it.params, it.return_type.as_deref());
                signature.is_async = it.r#async;
                if it.return_type.is_none() {
                    signature.result = unknowable("the result of a function without a return type", it.params.span);
                }
                MemberKind::Call(signature)
            }),
            _ => Kind::Unknowable("the type of this expression"),
        }
    }

    fn function_value(&mut self, span: Span, member: impl FnOnce(&mut Self) -> MemberKind) -> ExpressionKind {
        ExpressionKind::Typed(Box::new(TypeNode::new(span, self.function_type(span, member))))
    }

    pub(super) fn unary(&mut self, node: &ast::UnaryExpression) -> ExpressionKind {
        ExpressionKind::Literal(match (node.operator, &node.argument) {
            (UnaryOperator::UnaryNegation, Node::NumericLiteral(it)) => Literal::Number(-it.value),
            (UnaryOperator::UnaryPlus, Node::NumericLiteral(it)) => Literal::Number(it.value),
            (UnaryOperator::UnaryNegation, Node::BigIntLiteral(it)) if it.value == "0" => Literal::BigInt("0".into()),
            (UnaryOperator::UnaryNegation, Node::BigIntLiteral(it)) => {
                Literal::BigInt(format_compact!("-{}", it.value))
            }
            (operator, argument) => return ExpressionKind::Unary(operator, self.boxed(argument)),
        })
    }

    fn assertion(&mut self, value: &Node, target: &ast::TSType) -> ExpressionKind {
        if target.is_const_type_reference() {
            ExpressionKind::AsConst(self.boxed(value))
        } else {
            ExpressionKind::Typed(Box::new(self.type_node(target)))
        }
    }

    fn array_item(&mut self, item: &ast::ArrayExpressionElement) -> Item {
        match item {
            ast::ArrayExpressionElement::SpreadElement(it) => {
                Item { spread: true, value: self.expression(&it.argument) }
            }
            ast::ArrayExpressionElement::Elision(it) => {
                let kind = ExpressionKind::Typed(Box::new(keyword(Keyword::Undefined, it.span)));
                Item { spread: false, value: Expression { span: it.span, kind } }
            }
            _ => Item { spread: false, value: self.expression(item.to_expression()) },
        }
    }

    fn entry(&mut self, entry: &ast::ObjectPropertyKind, object: &ast::ObjectExpression) -> Option<Entry> {
        let property = match entry {
            ast::ObjectPropertyKind::SpreadProperty(it) => return Some(Entry::Spread(self.expression(&it.argument))),
            ast::ObjectPropertyKind::ObjectProperty(it) => it,
        };
        let has_twin = |kind: ast::PropertyKind| {
            let mut properties = object.properties.iter().filter_map(ast::ObjectPropertyKind::as_property);
            properties.any(|it| it.kind == kind && it.key.static_name() == property.key.static_name())
        };
        let typed = |node: TypeNode| Expression { span: property.span, kind: ExpressionKind::Typed(Box::new(node)) };
        let (value, readonly) = match (property.kind, &property.value) {
            (ast::PropertyKind::Get, Node::FunctionExpression(it)) => {
                (typed(self.function(it).result), !has_twin(ast::PropertyKind::Set))
            }
            (ast::PropertyKind::Set, Node::FunctionExpression(it)) if !has_twin(ast::PropertyKind::Get) => {
                (typed(self.function(it).parameters.into_iter().next()?.value), false)
            }
            (ast::PropertyKind::Set, _) => return None,
            (_, value) => (self.expression(value), false),
        };
        let mut tags = self.leading_tags(property.span.start, property.key.span().start);
        tags.append(Tags::trailing(property.span.end, self.source, self.comments));
        Some(Entry::Property { key: self.key(&property.key), value, readonly, tags })
    }

    fn call(
        &mut self,
        is_new: bool,
        callee: &Node,
        type_arguments: Option<&ast::TSTypeParameterInstantiation>,
        arguments: &[ast::Argument],
    ) -> ExpressionKind {
        let argument = |argument: &ast::Argument| match argument {
            ast::Argument::SpreadElement(it) => Item { spread: true, value: self.expression(&it.argument) },
            _ => Item { spread: false, value: self.expression(argument.to_expression()) },
        };
        let arguments = arguments.iter().map(argument).collect();
        let type_arguments = type_arguments.map(|list| self.type_nodes(&list.params)).unwrap_or_default();
        ExpressionKind::Call(Box::new(Call { is_new, callee: self.expression(callee), type_arguments, arguments }))
    }
}
