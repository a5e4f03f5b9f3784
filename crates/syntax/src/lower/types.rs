//! Lowers type syntax.

use std::sync::Arc;

use oxc_ast::ast::{self, TSTupleElement, TSType, TSTypeName};
use oxc_span::GetSpan;

use super::{Lowerer, Test};
use crate::{
    ArrayNode, Captures, ConditionalNode, ElementKind, ExpressionKind, FlowKind, ImportMode, Keyword, Literal,
    MappedNode, Member, MemberKind, Name, ObjectNode, ParamId, Reference, Span, Specifier, Tags, TupleNode, TypeKind,
    TypeNode,
};

pub(super) const LONE_SURROGATE: &str = "text with a lone surrogate";

pub(super) fn keyword(keyword: Keyword, span: Span) -> TypeNode {
    TypeNode::new(span, TypeKind::Keyword(keyword))
}

pub(super) fn unknowable(what: &'static str, span: Span) -> TypeNode {
    TypeNode::new(span, TypeKind::Unknowable(what))
}

pub(super) fn name_path(mut name: &TSTypeName) -> Vec<Name> {
    let mut path = Vec::new();
    while let TSTypeName::QualifiedName(qualified) = name {
        path.push(qualified.right.name.as_str().into());
        name = &qualified.left;
    }
    path.push(if let TSTypeName::IdentifierReference(first) = name { first.name.as_str() } else { "this" }.into());
    path.reverse();
    path
}

pub(super) fn template_texts(parts: &[ast::TemplateElement]) -> Option<Box<[Name]>> {
    parts.iter().map(|part| Some(part.value.cooked.filter(|_| !part.lone_surrogates)?.as_str().into())).collect()
}

pub(super) fn import_mode(text: &str) -> Option<ImportMode> {
    let (_, value) = text.split_once("resolution-mode")?;
    Some(if value.contains("require") { ImportMode::Require } else { ImportMode::Import })
}

type Arguments<'a, 'b> = Option<&'b ast::TSTypeParameterInstantiation<'a>>;

impl Lowerer<'_> {
    pub(super) fn type_node(&mut self, node: &TSType) -> TypeNode {
        let span = node.span();
        // What stands before a leading `|` speaks of the first member.
        if !span.source_text(self.source).starts_with('|') {
            self.tag_type(span, span.start);
        }
        let kind = self.nested(|this| this.type_kind(node)).unwrap_or_else(|| {
            self.too_deep.get_or_insert(span);
            TypeKind::Keyword(Keyword::Never)
        });
        TypeNode { span, kind, flow: self.flow.clone() }
    }

    fn union_member(&mut self, node: &TSType) -> TypeNode {
        if let Some(before) = self.source[..node.span().start as usize].trim_end().strip_suffix('|') {
            self.tag_type(node.span(), before.len() as u32);
        }
        self.type_node(node)
    }

    pub(super) fn type_nodes(&mut self, nodes: &[TSType]) -> Box<[TypeNode]> {
        nodes.iter().map(|node| self.type_node(node)).collect()
    }

    /// Brings a list of type parameters into scope.
    pub(super) fn type_params(&mut self, list: Option<&ast::TSTypeParameterDeclaration>) -> Box<[ParamId]> {
        let Some(list) = list else { return Box::default() };
        let ids: Box<[ParamId]> = list.params.iter().map(|param| self.add_param(&param.name.name)).collect();
        self.params.extend(&ids);
        let siblings = ids.first().map_or(0..0, |first| first.0..first.0 + ids.len() as u32);
        for (id, param) in ids.iter().zip(&list.params) {
            let constraint = param.constraint.as_ref().map(|it| Arc::new(self.type_node(it)));
            let default = param.default.as_ref().map(|it| self.type_node(it));
            let own = &mut self.module.params[id.0 as usize];
            (own.constraint, own.default, own.siblings) = (constraint, default, siblings.clone());
            (own.is_in, own.is_out) = (param.r#in, param.out);
        }
        ids
    }

    pub(super) fn alias_body(&mut self, node: &TSType, params: &[ParamId]) -> TypeNode {
        self.in_alias = true;
        let mut body = self.type_node(node);
        self.in_alias = false;
        // The compiler hands the body of an alias all its arguments, even those that it does not mention.
        let captures = match &mut body.kind {
            TypeKind::Mapped(it) => &mut it.captures,
            TypeKind::Conditional(it) => &mut it.captures,
            _ => return body,
        };
        *captures = captures.iter().filter(|it| !params.contains(it)).chain(params).copied().collect();
        body
    }

    fn type_kind(&mut self, node: &TSType) -> TypeKind {
        match node {
            TSType::TSAnyKeyword(_) | TSType::JSDocUnknownType(_) => TypeKind::Keyword(Keyword::Any),
            TSType::TSBigIntKeyword(_) => TypeKind::Keyword(Keyword::BigInt),
            TSType::TSBooleanKeyword(_) => TypeKind::Keyword(Keyword::Boolean),
            TSType::TSIntrinsicKeyword(_) => TypeKind::Keyword(Keyword::Intrinsic),
            TSType::TSNeverKeyword(_) => TypeKind::Keyword(Keyword::Never),
            TSType::TSNullKeyword(_) => TypeKind::Keyword(Keyword::Null),
            TSType::TSNumberKeyword(_) => TypeKind::Keyword(Keyword::Number),
            TSType::TSObjectKeyword(_) => TypeKind::Keyword(Keyword::Object),
            TSType::TSStringKeyword(_) => TypeKind::Keyword(Keyword::String),
            TSType::TSSymbolKeyword(_) => TypeKind::Keyword(Keyword::Symbol),
            TSType::TSUndefinedKeyword(_) => TypeKind::Keyword(Keyword::Undefined),
            TSType::TSUnknownKeyword(_) => TypeKind::Keyword(Keyword::Unknown),
            TSType::TSVoidKeyword(_) => TypeKind::Keyword(Keyword::Void),
            TSType::TSTypePredicate(it) => TypeKind::Keyword(if it.asserts { Keyword::Void } else { Keyword::Boolean }),
            TSType::TSLiteralType(it) => self.literal_type(&it.literal),
            TSType::TSParenthesizedType(it) => self.type_kind(&it.type_annotation),
            TSType::TSUnionType(it) => TypeKind::Union(it.types.iter().map(|it| self.union_member(it)).collect()),
            TSType::TSIntersectionType(it) => TypeKind::Intersection(self.type_nodes(&it.types)),
            TSType::TSArrayType(it) => {
                let (element, captures) = self.capturing(|this| this.type_node(&it.element_type));
                TypeKind::Array(Box::new(ArrayNode {
                    element,
                    readonly: false,
                    deferral: self.in_alias.then_some(captures),
                }))
            }
            TSType::TSTupleType(it) => {
                let (elements, captures) =
                    self.capturing(|this| it.element_types.iter().map(|it| this.element(it)).collect());
                TypeKind::Tuple(Box::new(TupleNode {
                    elements,
                    readonly: false,
                    deferral: self.in_alias.then_some(captures),
                }))
            }
            TSType::TSTypeOperatorType(it) => self.operator(it),
            TSType::TSIndexedAccessType(it) => {
                TypeKind::Indexed(Box::new([self.type_node(&it.object_type), self.type_node(&it.index_type)]))
            }
            TSType::TSTemplateLiteralType(it) => match template_texts(&it.quasis) {
                Some(texts) => {
                    let holes = self.type_nodes(&it.types);
                    holes.iter().for_each(|hole| self.imply_constraint(hole, || TypeKind::Keyword(Keyword::String)));
                    TypeKind::Template { texts, holes }
                }
                None => TypeKind::Unknowable(LONE_SURROGATE),
            },
            TSType::TSTypeLiteral(it) => self.object_type(|this| this.interface_members(&it.members)),
            TSType::TSFunctionType(it) => self.function_type(it.span, |this| {
                let (params, this_param) = (it.type_parameters.as_deref(), it.this_param.as_deref());
                MemberKind::Call(this.signature(params, this_param, &it.params, Some(&it.return_type)))
            }),
            TSType::TSConstructorType(it) => self.function_type(it.span, |this| {
                let mut signature =
                    this.signature(it.type_parameters.as_deref(), None, &it.params, Some(&it.return_type));
                signature.is_abstract = it.r#abstract;
                MemberKind::Construct(signature)
            }),
            TSType::TSMappedType(it) => self.mapped(it),
            TSType::TSConditionalType(it) => self.conditional(it),
            TSType::TSInferType(it) => self.infer(&it.type_parameter),
            TSType::TSThisType(_) => {
                self.mention("this").unwrap_or(TypeKind::Unknowable("`this` outside a class or interface"))
            }
            TSType::TSTypeReference(it) => self.named_type(name_path(&it.type_name), it.type_arguments.as_deref()),
            TSType::TSImportType(it) => TypeKind::Reference(self.import_type(it, it.type_arguments.as_deref())),
            TSType::TSTypeQuery(it) => self.query(it),
            TSType::TSNamedTupleMember(_) | TSType::JSDocNullableType(_) | TSType::JSDocNonNullableType(_) => {
                TypeKind::Unknowable("syntax that is not a type")
            }
        }
    }

    fn literal_type(&mut self, literal: &ast::TSLiteral) -> TypeKind {
        let text = |text: Option<Name>| {
            text.map_or(TypeKind::Unknowable(LONE_SURROGATE), |it| TypeKind::Literal(Literal::String(it)))
        };
        match literal {
            ast::TSLiteral::BooleanLiteral(it) => TypeKind::Literal(Literal::Boolean(it.value)),
            ast::TSLiteral::NumericLiteral(it) => TypeKind::Literal(Literal::Number(it.value)),
            ast::TSLiteral::BigIntLiteral(it) => TypeKind::Literal(Literal::BigInt(it.value.as_str().into())),
            ast::TSLiteral::StringLiteral(it) => text((!it.lone_surrogates).then(|| it.value.as_str().into())),
            ast::TSLiteral::TemplateLiteral(it) => text(template_texts(&it.quasis).map(|texts| texts.concat().into())),
            ast::TSLiteral::UnaryExpression(it) => match self.unary(it) {
                ExpressionKind::Literal(literal) => TypeKind::Literal(literal),
                _ => TypeKind::Unknowable("syntax that is not a type"),
            },
        }
    }

    fn mention(&mut self, name: &str) -> Option<TypeKind> {
        let id = self.find_param(name)?;
        self.mentioned.push(id);
        Some(TypeKind::Param(id))
    }

    pub(super) fn named_type(&mut self, path: Vec<Name>, arguments: Arguments) -> TypeKind {
        let param = if let [name] = &path[..] { self.mention(name) } else { None };
        param.unwrap_or_else(|| TypeKind::Reference(self.reference(None, path, arguments)))
    }

    pub(super) fn reference(
        &mut self,
        import: Option<Specifier>,
        path: Vec<Name>,
        arguments: Arguments,
    ) -> Box<Reference> {
        let (arguments, captures) = match arguments {
            Some(list) => self.capturing(|this| this.type_nodes(&list.params)),
            None => Default::default(),
        };
        let deferral = self.in_alias.then_some(captures);
        Box::new(Reference { scope: self.scope, import, path: path.into(), arguments, deferral })
    }

    fn import_type(&mut self, node: &ast::TSImportType, arguments: Arguments) -> Box<Reference> {
        let mut path = Vec::new();
        let mut rest = node.qualifier.as_ref();
        while let Some(qualifier) = rest {
            let (name, left) = match qualifier {
                ast::TSImportTypeQualifier::Identifier(it) => (it.name, None),
                ast::TSImportTypeQualifier::QualifiedName(it) => (it.right.name, Some(&it.left)),
            };
            path.insert(0, name.as_str().into());
            rest = left;
        }
        let mode = node.options.as_ref().and_then(|options| import_mode(options.span.source_text(self.source)));
        self.reference(
            Some(Specifier {
                text: node.source.value.as_str().into(),
                span: node.source.span,
                mode,
                attributes: Box::default(),
            }),
            path,
            arguments,
        )
    }

    fn query(&mut self, node: &ast::TSTypeQuery) -> TypeKind {
        let arguments = node.type_arguments.as_deref();
        if let ast::TSTypeQueryExprName::TSImportType(import) = &node.expr_name {
            return TypeKind::Query(self.import_type(import, arguments.or(import.type_arguments.as_deref())));
        }
        let path = node.expr_name.as_ts_type_name().map(name_path).unwrap_or_default();
        if path.first().is_none_or(|first| first == "this" || self.parameter_names.contains(first)) {
            return TypeKind::Unknowable("`typeof` a parameter or `this`");
        }
        TypeKind::Query(self.reference(None, path, arguments))
    }

    fn operator(&mut self, node: &ast::TSTypeOperator) -> TypeKind {
        let mut operand = self.type_node(&node.type_annotation);
        match (node.operator, &mut operand.kind) {
            (ast::TSTypeOperatorOperator::Keyof, _) => return TypeKind::Keyof(Box::new(operand)),
            (ast::TSTypeOperatorOperator::Unique, _) => return TypeKind::UniqueSymbol,
            (_, TypeKind::Array(array)) => array.readonly = true,
            (_, TypeKind::Tuple(tuple)) => tuple.readonly = true,
            _ => {}
        }
        operand.kind
    }

    fn element(&mut self, element: &TSTupleElement) -> (ElementKind, TypeNode) {
        match element {
            TSTupleElement::TSOptionalType(it) => (ElementKind::Optional, self.type_node(&it.type_annotation)),
            TSTupleElement::TSNamedTupleMember(it) => {
                let (kind, node) = self.element(&it.element_type);
                self.tag_type(node.span, it.span.start);
                (if it.optional { ElementKind::Optional } else { kind }, node)
            }
            TSTupleElement::TSRestType(it) => {
                let node = match &it.type_annotation {
                    TSType::TSNamedTupleMember(named) => self.element(&named.element_type).1,
                    other => self.type_node(other),
                };
                self.imply_list(&node);
                match node.kind {
                    TypeKind::Array(array) => (ElementKind::Rest, array.element),
                    _ => (ElementKind::Variadic, node),
                }
            }
            _ => (ElementKind::Required, self.type_node(element.to_ts_type())),
        }
    }

    /// An `infer` name takes a constraint from where it stands, unless it has one of its own.
    fn imply_constraint(&mut self, node: &TypeNode, constraint: impl FnOnce() -> TypeKind) {
        if let TypeKind::Infer(id) = node.kind {
            let slot = &mut self.module.params[id.0 as usize].constraint;
            slot.get_or_insert_with(|| Arc::new(TypeNode::new(node.span, constraint())));
        }
    }

    pub(super) fn imply_list(&mut self, node: &TypeNode) {
        self.imply_constraint(node, || list_of(Keyword::Unknown, node.span));
    }

    pub(super) fn object_type(&mut self, members: impl FnOnce(&mut Self) -> Box<[Member]>) -> TypeKind {
        let (members, captures) = self.capturing(|this| this.outside_alias(members));
        TypeKind::Object(Box::new(ObjectNode { members, captures }))
    }

    pub(super) fn function_type(&mut self, span: Span, member: impl FnOnce(&mut Self) -> MemberKind) -> TypeKind {
        self.object_type(|this| Box::new([Member { span, tags: Tags::default(), kind: member(this) }]))
    }

    fn mapped(&mut self, node: &ast::TSMappedType) -> TypeKind {
        let key = self.add_param(&node.key.name);
        let ((keys, rename, value), captures) = self.capturing(|this| {
            this.outside_alias(|this| {
                let keys = Arc::new(this.type_node(&node.constraint));
                this.module.params[key.0 as usize].constraint = Some(Arc::clone(&keys));
                // In `[P in K]` with `K extends keyof T`, the modifiers come from `T`, if the compiler hands its
                // argument on. Mirrors tsc's `isTypeParameterPossiblyReferenced`.
                if !matches!(keys.kind, TypeKind::Keyof(_)) {
                    this.mentioned.extend(this.tests.iter().flat_map(|it| &it.extended));
                }
                let keywords = [Keyword::String, Keyword::Number, Keyword::Symbol];
                this.imply_constraint(&keys, || TypeKind::Union(keywords.map(|it| keyword(it, keys.span)).into()));
                this.params.push(key);
                let rename = node.name_type.as_ref().map(|it| this.type_node(it));
                let value = match &node.type_annotation {
                    None => keyword(Keyword::Any, node.span),
                    Some(value) if rename.is_some() => this.type_node(value),
                    Some(value) => this
                        .in_flow(FlowKind::MappedValue { key, keys: Arc::clone(&keys) }, |this| this.type_node(value)),
                };
                (keys, rename, value)
            })
        });
        self.add_inner_tags(value.span, self.leading_tags(node.span.start + 1, node.key.span.start));
        let adds = |operator: ast::TSMappedTypeModifierOperator| operator != ast::TSMappedTypeModifierOperator::Minus;
        let (optional, readonly) = (node.optional.map(adds), node.readonly.map(adds));
        TypeKind::Mapped(Box::new(MappedNode {
            span: node.span,
            key,
            keys,
            rename,
            value,
            optional,
            readonly,
            captures,
        }))
    }

    fn conditional(&mut self, node: &ast::TSConditionalType) -> TypeKind {
        let (conditional, captures) = self.capturing(|this| {
            let (check, checked) = this.capturing(|this| Arc::new(this.type_node(&node.check_type)));
            this.infers.push(Vec::new());
            let (extends, extended) = this.capturing(|this| Arc::new(this.type_node(&node.extends_type)));
            let infers = this.infers.pop().unwrap_or_default();
            this.tests.push(Test { checked, extended, is_true_branch: true });
            let flow = FlowKind::TrueBranch { check: Arc::clone(&check), extends: Arc::clone(&extends) };
            let ((then, otherwise), in_branches) = this.capturing(|this| {
                let then = this.scoped(|this| {
                    this.params.extend(&infers);
                    this.in_flow(flow, |this| this.type_node(&node.true_type))
                });
                this.tests.last_mut().into_iter().for_each(|it| it.is_true_branch = false);
                (then, this.type_node(&node.false_type))
            });
            let reaches_branches = this.tests.iter().flat_map(|it| &it.extended).chain(&in_branches).copied().collect();
            this.tests.pop();
            let (infers, captures) = (infers.into(), Captures::default());
            ConditionalNode { check, extends, infers, then, otherwise, reaches_branches, captures }
        });
        TypeKind::Conditional(Box::new(ConditionalNode { captures, ..conditional }))
    }

    fn infer(&mut self, param: &ast::TSTypeParameter) -> TypeKind {
        let name = param.name.name.as_str();
        let Some(known) = self.infers.last() else {
            return TypeKind::Unknowable("`infer` outside an `extends` clause");
        };
        let id = known.iter().copied().find(|&id| self.module.param(id).name == name).unwrap_or_else(|| {
            let id = self.add_param(name);
            self.infers.last_mut().into_iter().for_each(|infers| infers.push(id));
            id
        });
        if let Some(constraint) = &param.constraint {
            self.module.params[id.0 as usize].constraint = Some(Arc::new(self.type_node(constraint)));
        }
        self.mentioned.push(id);
        TypeKind::Infer(id)
    }
}

pub(super) fn list_of(element: Keyword, span: Span) -> TypeKind {
    TypeKind::Array(Box::new(ArrayNode { element: keyword(element, span), readonly: false, deferral: None }))
}
