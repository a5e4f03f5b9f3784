//! Lowers the members of interfaces and classes, and signatures.

use oxc_ast::ast::{self, ClassElement, MethodDefinitionKind, TSSignature};
use oxc_span::GetSpan;

use super::Lowerer;
use super::types::{keyword, list_of, name_path, unknowable};
use crate::{
    Accessor, Class, ElementKind, ExpressionKind, FlowKind, Interface, Key, Keyword, Literal, Member, MemberKind,
    Modifiers, Name, Parameter, Predicate, Signature, Span, Tags, TypeKind, TypeNode, Visibility,
};

type Annotation<'a, 'b> = Option<&'b ast::TSTypeAnnotation<'a>>;

fn visibility(accessibility: Option<ast::TSAccessibility>, key: Option<&ast::PropertyKey>) -> Modifiers {
    let hidden = accessibility.is_some_and(|it| it != ast::TSAccessibility::Public)
        || key.is_some_and(|key| key.is_private_identifier());
    Modifiers { hidden, private: accessibility == Some(ast::TSAccessibility::Private), ..Modifiers::default() }
}

/// A getter or setter is a property; anything else is a method.
fn method(key: Key, modifiers: Modifiers, signature: Box<Signature>) -> MemberKind {
    let value = match modifiers.accessor {
        None => return MemberKind::Method { key, modifiers, signature },
        Some(Accessor::Get) => signature.result,
        Some(Accessor::Set) => signature.parameters.into_iter().next().map_or(signature.result, |first| first.value),
    };
    MemberKind::Property { key, modifiers, value }
}

impl Lowerer<'_> {
    pub(super) fn key(&mut self, key: &ast::PropertyKey) -> Key {
        match key {
            ast::PropertyKey::StaticIdentifier(it) => Key::Text(it.name.as_str().into()),
            ast::PropertyKey::PrivateIdentifier(it) => Key::Private(it.name.as_str().into()),
            _ => self.computed_key(key.to_expression()),
        }
    }

    pub(super) fn computed_key(&mut self, key: &ast::Expression) -> Key {
        let expression = self.expression(key);
        match expression.kind {
            ExpressionKind::Literal(Literal::String(text)) => Key::Text(text),
            ExpressionKind::Literal(Literal::Number(number)) => Key::Number(number),
            _ => Key::Computed(Box::new(expression)),
        }
    }

    fn member(&self, span: Span, name: Option<Span>, kind: MemberKind) -> Member {
        let mut tags = self.leading_tags(span.start, name.unwrap_or(span).start);
        // A comment that follows the member's type is found with that.
        if matches!(&kind, MemberKind::Property { value, .. } if value.span.end + 1 < span.end || matches!(value.kind, TypeKind::Inferred { .. }))
        {
            tags.append(Tags::trailing(span.end, self.source, self.comments));
        }
        Member { span, tags, kind }
    }

    fn annotation_or_any(&mut self, annotation: Annotation, span: Span) -> TypeNode {
        annotation.map_or(keyword(Keyword::Any, span), |it| self.type_node(&it.type_annotation))
    }

    fn index_signature(&mut self, node: &ast::TSIndexSignature) -> MemberKind {
        let key = self.type_node(&node.parameter.type_annotation.type_annotation);
        MemberKind::Index { key, value: self.type_node(&node.type_annotation.type_annotation), readonly: node.readonly }
    }

    pub(super) fn interface(&mut self, node: &ast::TSInterfaceDeclaration) -> Interface {
        let this = self.add_param("this");
        self.params.push(this);
        let params = self.type_params(node.type_parameters.as_deref());
        let base = |base: &ast::TSInterfaceHeritage| {
            TypeNode::new(base.span, self.named_type(name_path(&base.type_name), base.type_arguments.as_deref()))
        };
        let extends = node.extends.iter().map(base).collect();
        let members = self.interface_members(&node.body.body);
        Interface { params, this, mentions_this: self.mentioned.contains(&this), extends, members }
    }

    pub(super) fn interface_members(&mut self, members: &[TSSignature]) -> Box<[Member]> {
        let lower = |member: &TSSignature| {
            let kind = self.interface_member(member);
            let name = if let TSSignature::TSPropertySignature(it) = member { Some(it.key.span()) } else { None };
            self.member(member.span(), name, kind)
        };
        members.iter().map(lower).collect()
    }

    fn interface_member(&mut self, member: &TSSignature) -> MemberKind {
        match member {
            TSSignature::TSPropertySignature(it) => MemberKind::Property {
                key: self.key(&it.key),
                modifiers: Modifiers { optional: it.optional, readonly: it.readonly, ..Modifiers::default() },
                value: self.annotation_or_any(it.type_annotation.as_deref(), it.span),
            },
            TSSignature::TSIndexSignature(it) => self.index_signature(it),
            TSSignature::TSCallSignatureDeclaration(it) => {
                let (params, this) = (it.type_parameters.as_deref(), it.this_param.as_deref());
                MemberKind::Call(self.signature(params, this, &it.params, it.return_type.as_deref()))
            }
            TSSignature::TSConstructSignatureDeclaration(it) => MemberKind::Construct(self.signature(
                it.type_parameters.as_deref(),
                None,
                &it.params,
                it.return_type.as_deref(),
            )),
            TSSignature::TSMethodSignature(it) => {
                let accessor = match it.kind {
                    ast::TSMethodSignatureKind::Method => None,
                    ast::TSMethodSignatureKind::Get => Some(Accessor::Get),
                    ast::TSMethodSignatureKind::Set => Some(Accessor::Set),
                };
                let (params, this) = (it.type_parameters.as_deref(), it.this_param.as_deref());
                let signature = self.signature(params, this, &it.params, it.return_type.as_deref());
                method(
                    self.key(&it.key),
                    Modifiers { optional: it.optional, accessor, ..Modifiers::default() },
                    signature,
                )
            }
        }
    }

    pub(super) fn class(&mut self, node: &ast::Class) -> Class {
        let this = self.add_param("this");
        self.params.push(this);
        let params = self.type_params(node.type_parameters.as_deref());
        let extends = node.heritage.iter().map(|base| self.base_class(base)).collect();
        let (mut members, mut statics, mut constructors) = (Vec::new(), Vec::new(), Vec::new());
        let mut previous_overload = None;
        for element in &node.body.body {
            let kind = match element {
                ClassElement::StaticBlock(_) => continue,
                ClassElement::TSIndexSignature(it) => self.index_signature(it),
                ClassElement::PropertyDefinition(it) => {
                    let visibility = visibility(it.accessibility, Some(&it.key));
                    let modifiers = Modifiers { optional: it.optional, readonly: it.readonly, ..visibility };
                    self.field(&it.key, modifiers, it.type_annotation.as_deref(), it.value.as_ref())
                }
                ClassElement::AccessorProperty(it) => {
                    let modifiers = visibility(it.accessibility, Some(&it.key));
                    self.field(&it.key, modifiers, it.type_annotation.as_deref(), it.value.as_ref())
                }
                ClassElement::MethodDefinition(it) => {
                    if it.kind == MethodDefinitionKind::Constructor {
                        members.extend(self.parameter_properties(&it.value.params));
                    }
                    // The implementation of an overloaded method is no signature of it.
                    let identity = Some((it.key.span().source_text(self.source), it.r#static, it.kind));
                    let is_implementation = it.value.body.is_some() && previous_overload == identity;
                    previous_overload = identity.filter(|_| it.value.body.is_none());
                    if is_implementation {
                        continue;
                    }
                    let signature = self.function(&it.value);
                    let accessor = match it.kind {
                        MethodDefinitionKind::Constructor => {
                            let visibility = match it.accessibility {
                                Some(ast::TSAccessibility::Private) => Visibility::Private,
                                Some(ast::TSAccessibility::Protected) => Visibility::Protected,
                                _ => Visibility::Public,
                            };
                            constructors.push(Signature { visibility, ..*signature });
                            continue;
                        }
                        MethodDefinitionKind::Method => None,
                        MethodDefinitionKind::Get => Some(Accessor::Get),
                        MethodDefinitionKind::Set => Some(Accessor::Set),
                    };
                    let visibility = visibility(it.accessibility, Some(&it.key));
                    method(self.key(&it.key), Modifiers { optional: it.optional, accessor, ..visibility }, signature)
                }
            };
            let is_static = element.r#static() || matches!(element, ClassElement::TSIndexSignature(it) if it.r#static);
            if is_static { &mut statics } else { &mut members }.push(self.member(
                element.span(),
                element.property_key().map(GetSpan::span),
                kind,
            ));
        }
        let instance =
            Interface { params, this, mentions_this: self.mentioned.contains(&this), extends, members: members.into() };
        Class { instance, statics: statics.into(), constructors: constructors.into(), is_abstract: node.r#abstract }
    }

    /// The base of a class is a value, so it is written down as `typeof Base<Arguments>`.
    fn base_class(&mut self, base: &ast::ClassHeritage) -> TypeNode {
        let expression = self.expression(&base.expression);
        let Some((_, path)) = expression.entity() else {
            return unknowable("a base class that an expression computes", expression.span);
        };
        let path = path.into_iter().map(Name::from).collect();
        TypeNode::new(expression.span, TypeKind::Query(self.reference(None, path, base.type_arguments.as_deref())))
    }

    fn field(
        &mut self,
        key: &ast::PropertyKey,
        modifiers: Modifiers,
        annotation: Annotation,
        value: Option<&ast::Expression>,
    ) -> MemberKind {
        self.module.deferred_code.extend(value.map(|value| key.span().merge(value.span())));
        let value = match (annotation, value) {
            (None, Some(value)) => self.inferred(value, modifiers.readonly),
            (None, None) if !self.ambient => {
                unknowable("a property that only its constructor gives a type", key.span())
            }
            _ => self.annotation_or_any(annotation, key.span()),
        };
        MemberKind::Property { key: self.key(key), modifiers, value }
    }

    fn inferred(&mut self, value: &ast::Expression, constant: bool) -> TypeNode {
        TypeNode::new(value.span(), TypeKind::Inferred { value: Box::new(self.expression(value)), constant })
    }

    fn parameter_properties(&mut self, parameters: &ast::FormalParameters) -> Vec<Member> {
        let properties =
            parameters.items.iter().filter(|it| it.accessibility.is_some() || it.readonly || it.r#override);
        let lower = |it: &ast::FormalParameter| {
            let key = Key::Text(it.pattern.get_identifier_name()?.as_str().into());
            let visibility = visibility(it.accessibility, None);
            let modifiers = Modifiers { optional: it.optional, readonly: it.readonly, ..visibility };
            let value = self.parameter_type(it);
            Some(self.member(it.span, Some(it.pattern.span()), MemberKind::Property { key, modifiers, value }))
        };
        properties.filter_map(lower).collect()
    }

    fn parameter_type(&mut self, parameter: &ast::FormalParameter) -> TypeNode {
        match (&parameter.type_annotation, &parameter.initializer) {
            (None, _) if !parameter.pattern.is_binding_identifier() => {
                unknowable("a destructured parameter without a type", parameter.span)
            }
            (None, Some(value)) => self.inferred(value, false),
            (annotation, _) => self.annotation_or_any(annotation.as_deref(), parameter.span),
        }
    }

    pub(super) fn function(&mut self, node: &ast::Function) -> Box<Signature> {
        let (params, this) = (node.type_parameters.as_deref(), node.this_param.as_deref());
        let mut signature = self.signature(params, this, &node.params, node.return_type.as_deref());
        signature.is_async = node.r#async;
        if node.body.is_some() && node.return_type.is_none() {
            signature.result = unknowable("the result of a function without a return type", node.params.span);
        }
        signature
    }

    pub(super) fn signature(
        &mut self,
        type_params: Option<&ast::TSTypeParameterDeclaration>,
        this_param: Option<&ast::TSThisParameter>,
        list: &ast::FormalParameters,
        result: Annotation,
    ) -> Box<Signature> {
        let around = type_params.map(|it| it.span).into_iter().chain(result.map(|it| it.span));
        self.module.deferred_code.push(around.fold(list.span, Span::merge));
        self.scoped(|lowerer| {
            let params = lowerer.type_params(type_params);
            let (this, parameters) = lowerer.in_flow(FlowKind::Parameter, |lowerer| {
                let this = this_param.map(|it| lowerer.annotation_or_any(it.type_annotation.as_deref(), it.span));
                (this, lowerer.parameters(list))
            });
            let predicate = match result.map(|it| &it.type_annotation) {
                Some(ast::TSType::TSTypePredicate(it)) => Some(Predicate {
                    subject: match &it.parameter_name {
                        ast::TSTypePredicateName::Identifier(name) => {
                            parameters.iter().position(|it| it.name == name.name.as_str())
                        }
                        ast::TSTypePredicateName::This(_) => None,
                    },
                    asserts: it.asserts,
                    target: it.type_annotation.as_ref().map(|it| lowerer.type_node(&it.type_annotation)),
                }),
                _ => None,
            };
            let result = lowerer.annotation_or_any(result, list.span);
            let (is_abstract, is_async, visibility) = Default::default();
            Box::new(Signature { params, this, parameters, result, predicate, is_abstract, is_async, visibility })
        })
    }

    fn parameters(&mut self, list: &ast::FormalParameters) -> Box<[Parameter]> {
        let patterns = list.items.iter().map(|it| &it.pattern).chain(list.rest.iter().map(|it| &it.rest.argument));
        let names = patterns.flat_map(|pattern| pattern.get_binding_identifiers());
        self.parameter_names.extend(names.map(|it| Name::from(it.name.as_str())));

        let name_of = |pattern: &ast::BindingPattern| {
            pattern.get_identifier_name().map_or(Name::default(), |it| it.as_str().into())
        };
        let last_required = list.items.iter().rposition(|it| !it.optional && it.initializer.is_none());
        let mut parameters = Vec::with_capacity(list.items.len() + usize::from(list.rest.is_some()));
        for (at, it) in list.items.iter().enumerate() {
            let kind = if Some(at) <= last_required { ElementKind::Required } else { ElementKind::Optional };
            let value = self.parameter_type(it);
            parameters.push(Parameter {
                name: name_of(&it.pattern),
                kind,
                has_default: it.initializer.is_some(),
                value,
            });
        }
        if let Some(rest) = &list.rest {
            let value = match &rest.type_annotation {
                Some(annotation) => self.type_node(&annotation.type_annotation),
                None => TypeNode::new(rest.span, list_of(Keyword::Any, rest.span)),
            };
            self.imply_list(&value);
            parameters.push(Parameter {
                name: name_of(&rest.rest.argument),
                kind: ElementKind::Variadic,
                has_default: false,
                value,
            });
        }
        parameters.into()
    }
}
