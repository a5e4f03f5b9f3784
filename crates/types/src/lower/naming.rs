//! Names for shapes, and the way from a request to one of them.

use bagsakan_project::SymbolId;
use bagsakan_shape::{Graph, Key, ShapeId, Step, TypeName};

use crate::checker::Checker;
use crate::model::{Type, TypeId};

const MAX_NAME: usize = 48;
const MAX_LINKS_SHOWN: usize = 8;

impl<'p> Checker<'p> {
    /// The declaration that names a type, with its arguments.
    pub(super) fn named_by(&self, id: TypeId) -> Option<(SymbolId, &'p [TypeId])> {
        let id = self.types.plain(id);
        self.aliases.get(&id).copied().or(match self.get(id) {
            Type::Named { symbol, arguments } => Some((symbol, arguments)),
            _ => None,
        })
    }

    pub(super) fn type_name(&mut self, id: TypeId) -> Option<TypeName> {
        let (symbol, _) = self.named_by(id)?;
        let mut text = String::new();
        self.write_name(id, &mut text, 0);
        Some(TypeName { text, home: self.program.home_of(symbol) })
    }

    /// `Page<User>` is `Page_User`.
    fn write_name(&mut self, id: TypeId, text: &mut String, depth: usize) {
        let Ok(id) = self.force(id) else { return };
        let (word, arguments) = match (self.named_by(id), self.get(id)) {
            (Some((symbol, arguments)), _) => (self.program.name_of(symbol), arguments),
            (_, Type::Array { element, .. }) => ("Array", self.types.slice(&[element])),
            (_, Type::String) => ("string", &[][..]),
            (_, Type::Number) => ("number", &[][..]),
            _ if id == TypeId::BOOLEAN => ("boolean", &[][..]),
            _ => (self.string_value(id).unwrap_or_default(), &[][..]),
        };
        if !word.is_empty() && (depth == 0 || (depth < 4 && text.len() + word.len() < MAX_NAME)) {
            text.push_str(if depth == 0 { "" } else { "_" });
            text.push_str(word);
            arguments.iter().for_each(|&argument| self.write_name(argument, text, depth + 1));
        }
    }
}

/// `Account.profile → Profile.look`.
pub(super) fn chain(graph: &Graph, root: &str, steps: &[(ShapeId, Step)]) -> String {
    let mut links = vec![root.to_owned()];
    for (at, (parent, step)) in steps.iter().enumerate() {
        if let Some(name) = graph[*parent].name.as_ref().filter(|_| at > 0) {
            links.push(name.text.split('_').next().filter(|_| name.text.len() > 24).unwrap_or(&name.text).to_owned());
        }
        let text = match step {
            Step::Property(Key::Text(key)) => format!(".{}", key.escape_debug()),
            Step::Property(Key::Symbol(symbol)) => format!("[{}]", symbol.path.join(".")),
            Step::Position(at) => format!("[{at}]"),
            Step::Item | Step::Key | Step::Value => "[]".to_owned(),
            Step::Part(_) => String::new(),
        };
        links.last_mut().into_iter().filter(|link| link.len() < 100).for_each(|link| link.push_str(&text));
    }
    if links.len() > MAX_LINKS_SHOWN {
        links.splice(MAX_LINKS_SHOWN / 2..links.len() - MAX_LINKS_SHOWN / 2, ["…".to_owned()]);
    }
    links.join(" → ")
}
