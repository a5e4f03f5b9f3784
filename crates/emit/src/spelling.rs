//! Writes the types in signatures, and the local types that stand in for those that cannot be imported.

use std::collections::BTreeMap;

use bagsakan_shape::{Arity, Definition, Key, Literal, Plan, SpelledMember, Spelling};

use crate::js::WIDTH;
use crate::js::quote::{escape, is_plain_name, literal, quote};
use crate::names::{Names, Usage, alphabetical};

pub(crate) struct Printer<'a> {
    plan: &'a Plan,
    names: &'a mut Names,
    /// How each local type that is in use is referred to.
    local_names: BTreeMap<usize, String>,
    pending: Vec<usize>,
}

fn key(text: &str) -> String {
    if is_plain_name(text) && text != "new" { text.to_owned() } else { quote(text) }
}

fn modifier(readonly: bool) -> &'static str {
    if readonly { "readonly " } else { "" }
}

impl<'a> Printer<'a> {
    pub fn new(plan: &'a Plan, names: &'a mut Names) -> Self {
        Self { plan, names, local_names: BTreeMap::new(), pending: Vec::new() }
    }

    /// The declarations of the local types that were referred to.
    pub fn finish(mut self) -> Vec<String> {
        let mut declarations = Vec::new();
        while let Some(index) = self.pending.pop() {
            let name = self.local_names[&index].clone();
            let text = match &self.plan.local_types[index].definition {
                Definition::Alias(body) => self.alias(&name, body),
                Definition::Enum(members) => {
                    let body = |indent: &str| {
                        members
                            .iter()
                            .map(|(name, value)| format!("{indent}{} = {},\n", key(name), literal(value)))
                            .collect::<String>()
                    };
                    match name.split_once('.') {
                        Some((space, name)) => {
                            format!("declare namespace {space} {{\n  enum {name} {{\n{}  }}\n}}\n", body("    "))
                        }
                        None => format!("declare enum {name} {{\n{}}}\n", body("  ")),
                    }
                }
            };
            declarations.push((alphabetical(&name), text));
        }
        declarations.sort_unstable();
        declarations.into_iter().map(|(_, text)| text).collect()
    }

    /// The declaration of a type.
    pub fn alias(&mut self, name: &str, body: &Spelling) -> String {
        let Spelling::Union(members) = body else { return format!("type {name} = {}\n", self.print(body, 0)) };
        let members: Vec<String> = members.iter().map(|it| self.print(it, 1)).collect();
        let line = format!("type {name} = {}\n", members.join(" | "));
        if line.len() <= WIDTH { line } else { format!("type {name} =\n  | {}\n", members.join("\n  | ")) }
    }

    fn local(&mut self, index: usize) -> &str {
        self.local_names.entry(index).or_insert_with(|| {
            let local = &self.plan.local_types[index];
            let name = self.names.claim_type(&local.name);
            self.pending.push(index);
            // An enum stands in for another only under that one's name.
            if name != local.name && matches!(local.definition, Definition::Enum(_)) {
                format!("{name}.{}", local.name)
            } else {
                name
            }
        })
    }

    fn joined(
        &mut self,
        parts: &[Spelling],
        separator: &str,
        depth: usize,
        print: fn(&mut Self, &Spelling, usize) -> String,
    ) -> String {
        parts.iter().map(|part| print(self, part, depth)).collect::<Vec<_>>().join(separator)
    }

    fn operand(&mut self, spelling: &Spelling, depth: usize) -> String {
        let text = self.print(spelling, depth);
        let is_loose = match spelling {
            Spelling::Array { readonly, .. } | Spelling::Tuple { readonly, .. } => *readonly,
            other => matches!(other, Spelling::Union(_) | Spelling::Intersection(_) | Spelling::TypeOf(_)),
        };
        if is_loose { format!("({text})") } else { text }
    }

    pub fn print(&mut self, spelling: &Spelling, depth: usize) -> String {
        match spelling {
            Spelling::Keyword(keyword) => (*keyword).to_owned(),
            Spelling::Literal(Literal::Number(text)) if text.ends_with(['N', 'y']) => "number".into(),
            Spelling::Literal(value) => literal(value),
            Spelling::Template { texts, holes } => {
                let rest: String = holes
                    .iter()
                    .zip(&texts[1..])
                    .map(|(hole, text)| format!("${{{}}}{}", self.print(hole, depth), escape(text, '`')))
                    .collect();
                format!("`{}{rest}`", escape(&texts[0], '`'))
            }
            Spelling::Named { binding, arguments } if arguments.is_empty() => self.names.refer(binding, Usage::Type),
            Spelling::Named { binding, arguments } => {
                format!(
                    "{}<{}>",
                    self.names.refer(binding, Usage::Type),
                    self.joined(arguments, ", ", depth, Self::print)
                )
            }
            Spelling::Local { index, member: None } => self.local(*index).to_owned(),
            Spelling::Local { index, member: Some(member) } => format!("{}.{member}", self.local(*index)),
            Spelling::TypeOf(binding) => format!("typeof {}", self.names.refer(binding, Usage::Type)),
            Spelling::Union(members) => self.joined(members, " | ", depth, Self::print),
            Spelling::Intersection(parts) => self.joined(parts, " & ", depth, Self::operand),
            Spelling::Array { element, readonly } => {
                format!("{}{}[]", modifier(*readonly), self.operand(element, depth))
            }
            Spelling::Tuple { elements, readonly } => {
                let element = |(arity, value): &(Arity, Spelling)| match arity {
                    Arity::Required => self.print(value, depth),
                    Arity::Optional => format!("{}?", self.operand(value, depth)),
                    Arity::Rest => format!("...{}", self.print(value, depth)),
                };
                format!("{}[{}]", modifier(*readonly), elements.iter().map(element).collect::<Vec<_>>().join(", "))
            }
            Spelling::Object(members) if members.is_empty() => "{}".into(),
            Spelling::Object(members) => {
                let members: Vec<String> = members.iter().map(|member| self.member(member, depth + 1)).collect();
                let line = format!("{{ {} }}", members.join("; "));
                let indent = "  ".repeat(depth);
                if line.len() <= WIDTH / 2 && !line.contains('\n') {
                    line
                } else {
                    format!("{{\n{indent}  {}\n{indent}}}", members.join(&format!("\n{indent}  ")))
                }
            }
        }
    }

    fn member(&mut self, member: &SpelledMember, depth: usize) -> String {
        match member {
            SpelledMember::Property { key: name, optional, readonly, value } => {
                let name = match name {
                    Key::Text(text) => key(text),
                    Key::Symbol(binding) => format!("[{}]", self.names.refer(binding, Usage::Type)),
                };
                format!(
                    "{}{name}{}: {}",
                    modifier(*readonly),
                    if *optional { "?" } else { "" },
                    self.print(value, depth)
                )
            }
            SpelledMember::Index { key, readonly, value } => {
                format!("{}[key: {}]: {}", modifier(*readonly), self.print(key, depth), self.print(value, depth))
            }
            SpelledMember::Signature { is_constructor, parameters, result } => {
                let parameters = match parameters {
                    Spelling::Tuple { elements, .. } if elements.is_empty() => String::new(),
                    _ => format!("...args: {}", self.print(parameters, depth)),
                };
                format!("{}({parameters}): {}", if *is_constructor { "new " } else { "" }, self.print(result, depth))
            }
        }
    }
}
