//! Finds a written type by its place, for those who know only that.

use oxc_allocator::Allocator;
use oxc_ast::ast::Statement;
use rustc_hash::FxHashMap;

use crate::parser::{parse_program, with_stack_for};
use crate::{
    DeclarationKind, Dialect, Entry, Expression, ExpressionKind, Interface, Member, MemberKind, Module, Signature,
    Span, TypeKind, TypeNode, lower, survey,
};

impl Module {
    /// The outermost type that starts at each offset. Those in the bodies of functions are not kept in a module.
    pub fn written_types(&self) -> FxHashMap<u32, &TypeNode> {
        let mut found = Finder::default();
        for declaration in &self.declarations {
            match &declaration.kind {
                DeclarationKind::Alias { body, .. } => found.node(body),
                DeclarationKind::Interface(interface) => found.interface(interface),
                DeclarationKind::Class(class) => {
                    found.interface(&class.instance);
                    found.members(&class.statics);
                    class.constructors.iter().for_each(|it| found.signature(it));
                }
                DeclarationKind::Variable(variable) => {
                    found.nodes(&variable.annotation);
                    variable.value.iter().for_each(|it| found.expression(it));
                }
                DeclarationKind::Function { signature, .. } => found.signature(signature),
                DeclarationKind::Enum { .. } | DeclarationKind::Namespace(_) | DeclarationKind::Import(_) => {}
            }
        }
        found.0
    }

    /// Reads one of the types that are not kept from the text of the module.
    pub fn read_type(&self, text: &str, span: Span) -> Option<TypeNode> {
        // The spaces keep each part of the type at its offset.
        let opening = "type T=";
        let spaces = " ".repeat((span.start as usize).checked_sub(opening.len())?);
        let written = text.get(span.start as usize..span.end as usize)?;
        let alias = format!("{opening}{spaces}{written}");
        let read = || {
            let arena = Allocator::default();
            let program = parse_program(&arena, &alias, Dialect::TypeScript)?;
            let [Statement::TSTypeAliasDeclaration(it)] = program.body.as_slice() else { return Ok(None) };
            Ok(lower::lone_type(&program, &it.type_annotation, self.scope_at(span.start)))
        };
        with_stack_for(&survey(written, Dialect::TypeScript), read).ok()?
    }
}

#[derive(Default)]
struct Finder<'m>(FxHashMap<u32, &'m TypeNode>);

impl<'m> Finder<'m> {
    fn nodes(&mut self, nodes: impl IntoIterator<Item = &'m TypeNode>) {
        nodes.into_iter().for_each(|it| self.node(it));
    }

    fn node(&mut self, node: &'m TypeNode) {
        self.0.entry(node.span.start).or_insert(node);
        match &node.kind {
            TypeKind::Reference(reference) | TypeKind::Query(reference) => self.nodes(&reference.arguments),
            TypeKind::Union(nodes) | TypeKind::Intersection(nodes) => self.nodes(nodes),
            TypeKind::Array(array) => self.node(&array.element),
            TypeKind::Tuple(tuple) => self.nodes(tuple.elements.iter().map(|(_, it)| it)),
            TypeKind::Object(object) => self.members(&object.members),
            TypeKind::Mapped(mapped) => self.node(&mapped.value),
            TypeKind::Conditional(it) => self.nodes([&it.check, &it.then, &it.otherwise]),
            TypeKind::Indexed(pair) => self.node(&pair[0]),
            TypeKind::Inferred { value, .. } => self.expression(value),
            _ => {}
        }
    }

    fn interface(&mut self, interface: &'m Interface) {
        self.nodes(&interface.extends);
        self.members(&interface.members);
    }

    fn members(&mut self, members: &'m [Member]) {
        for member in members {
            match &member.kind {
                MemberKind::Property { value, .. } | MemberKind::Index { value, .. } => self.node(value),
                MemberKind::Method { signature, .. }
                | MemberKind::Call(signature)
                | MemberKind::Construct(signature) => self.signature(signature),
            }
        }
    }

    fn signature(&mut self, signature: &'m Signature) {
        self.nodes(signature.parameters.iter().map(|it| &it.value).chain([&signature.result]));
    }

    fn expression(&mut self, expression: &'m Expression) {
        match &expression.kind {
            ExpressionKind::Member { object: inner, .. }
            | ExpressionKind::AsConst(inner)
            | ExpressionKind::NonNull(inner)
            | ExpressionKind::Satisfies(inner, _) => self.expression(inner),
            ExpressionKind::Typed(node) => self.node(node),
            ExpressionKind::Array(items) => items.iter().for_each(|it| self.expression(&it.value)),
            ExpressionKind::Object(entries) => {
                entries.iter().for_each(|(Entry::Property { value, .. } | Entry::Spread(value))| self.expression(value))
            }
            ExpressionKind::Call(call) => {
                self.expression(&call.callee);
                self.nodes(&call.type_arguments);
                call.arguments.iter().for_each(|it| self.expression(&it.value));
            }
            _ => {}
        }
    }
}
