//! Names for shapes, and the way from a request to one of them.

use crate::checker::Checker;
use crate::model::{Decoration, Type, TypeId};
use bagsakan_project::SymbolId;
use bagsakan_shape::{Graph, Key, ShapeId, Step, TypeName};

const MAX_NAME: usize = 48;
const MAX_LINKS_SHOWN: usize = 8;

impl<'p> Checker<'p> {
    /// The declaration that names a type, with its arguments.
    pub fn named_by(&mut self, id: TypeId) -> Option<(SymbolId, &'p [TypeId])> {
        let id = self.types.canonical(id);
        self.aliases.get(&id).or(self.aliases.get(&self.types.plain(id))).copied().or(match self.get(id) {
            Type::Named { symbol, arguments } => Some((symbol, arguments)),
            _ => None,
        })
    }

    pub(super) fn type_name(&mut self, id: TypeId) -> Option<TypeName> {
        let (symbol, _) = self.named_by(id)?;
        let written = self.written_name(id, 0)?;
        let words: Vec<&str> = written.split(['<', '>', ',', ' ', '\'', '…']).filter(|word| !word.is_empty()).collect();
        Some(TypeName { text: words.join("_"), written, home: self.program.home_of(symbol), ..TypeName::default() })
    }

    /// A type with constraints is named after the declaration that has them, apart from the type under them.
    pub(super) fn shape_name(&mut self, id: TypeId, is_bare: bool) -> Option<TypeName> {
        let renamed = |name: TypeName, prefix: &str| TypeName { text: format!("{prefix}{}", name.text), ..name };
        match self.types.decoration(id) {
            Some(Decoration::Tags(_, tagging)) => {
                let owner = tagging.site.owner?;
                let (name, home) = (self.program.name_of(owner), self.program.home_of(owner));
                Some(
                    match self.type_name(id).filter(|_| self.named_by(id).is_some_and(|(symbol, _)| symbol == owner)) {
                        Some(inner) => renamed(inner, "Valid"),
                        None => {
                            TypeName { text: name.to_owned(), written: name.to_owned(), home, ..TypeName::default() }
                        }
                    },
                )
            }
            Some(Decoration::Union(_) | Decoration::Intersection(_)) if !self.aliases.contains_key(&id) => None,
            _ => self.type_name(id).map(|name| renamed(name, if is_bare { "Bare" } else { "" })),
        }
    }

    fn written_name(&mut self, id: TypeId, depth: usize) -> Option<String> {
        let id = self.force(id).ok()?;
        let (word, arguments) = match (self.named_by(id), self.get(id)) {
            (Some((symbol, arguments)), _) => (self.program.name_of(symbol), arguments),
            (_, Type::Array { element, .. }) => ("Array", self.types.slice(&[element])),
            (_, Type::String) => ("string", &[][..]),
            (_, Type::Number) => ("number", &[][..]),
            _ if id == TypeId::BOOLEAN => ("boolean", &[][..]),
            _ => return self.string_value(id).map(|text| format!("'{text}'")),
        };
        let mut name = word.to_owned();
        for (at, &argument) in arguments.iter().enumerate() {
            let inner = (depth < 3).then(|| self.written_name(argument, depth + 1)).flatten();
            name.extend([
                if at == 0 { "<" } else { ", " },
                inner.as_deref().filter(|it| name.len() + it.len() < MAX_NAME).unwrap_or("…"),
            ]);
        }
        name.extend(arguments.first().map(|_| '>'));
        Some(name)
    }
}

/// `Account.profile → Profile.look`.
pub(super) fn chain(graph: &Graph, root: &str, steps: &[(ShapeId, Step)]) -> String {
    let mut links = vec![root.to_owned()];
    for (at, (parent, step)) in steps.iter().enumerate() {
        let is_new = at > 0 && !matches!(steps[at - 1].1, Step::Inner);
        if let Some(name) = graph[*parent].name.as_ref().filter(|_| is_new) {
            links.push(name.written.clone());
        }
        let text = match step {
            Step::Property(Key::Text(key)) => format!(".{}", key.escape_debug()),
            Step::Property(Key::Symbol(symbol)) => format!("[{}]", symbol.path.join(".")),
            Step::Position(at) => format!("[{at}]"),
            Step::Item | Step::Key | Step::Value => "[]".to_owned(),
            Step::Part(_) | Step::Inner => String::new(),
        };
        links.last_mut().into_iter().filter(|link| link.len() < 100).for_each(|link| link.push_str(&text));
    }
    if links.len() > MAX_LINKS_SHOWN {
        links.splice(MAX_LINKS_SHOWN / 2..links.len() - MAX_LINKS_SHOWN / 2, ["…".to_owned()]);
    }
    links.join(" → ")
}
