//! The class on whose prototype parsing revives an object.

use bagsakan_project::{Code, Meaning, SymbolId};
use bagsakan_shape::Class;
use bagsakan_syntax::DeclarationKind;

use super::Lowerer;
use crate::model::{Key, Members, Property, Result, Type, TypeId};

/// Whether an instance has a member from its prototype alone, so that data must leave it be.
pub(super) fn is_behaviour(property: &Property) -> bool {
    property.is_class_function() && (property.is_method || property.readonly)
}

impl<'p> Lowerer<'p> {
    /// The classes that a type is, extends or intersects.
    fn classes_in(&mut self, id: TypeId, found: &mut Vec<(SymbolId, TypeId)>) -> Result<()> {
        let id = self.checker.types.plain(id);
        let bases = match self.checker.get(id) {
            Type::Named { symbol, .. } => {
                let declarations = self.checker.program.declarations(symbol);
                if declarations.iter().any(|it| matches!(it.node.kind, DeclarationKind::Class(_))) {
                    found.push((symbol, id));
                    return Ok(());
                }
                self.checker.members(id)?.bases.clone()
            }
            Type::Answered(_) => {
                found.extend(self.checker.class_of_answer(id).map(|symbol| (symbol, id)));
                return Ok(());
            }
            Type::Intersection(parts) => parts.to_vec(),
            _ => Vec::new(),
        };
        bases.into_iter().try_for_each(|base| self.classes_in(base, found))
    }

    /// The first class that a type is, extends or intersects.
    pub(super) fn first_class(&mut self, id: TypeId) -> Result<Option<SymbolId>> {
        let mut classes = Vec::new();
        self.classes_in(id, &mut classes)?;
        Ok(classes.first().map(|(symbol, _)| *symbol))
    }

    /// Whether a package keeps both this class and a required symbol key of the type to itself.
    ///
    /// The private members then only add to that brand, and like it are not checked.
    pub(super) fn is_part_of_brand(&self, class: SymbolId, members: &Members<'p>) -> bool {
        let (checker, program) = (&self.checker, self.checker.program);
        let is_brand = |property: &&Property| {
            !property.optional && matches!(property.key, Key::Symbol(it) if checker.symbol_binding(it).is_none())
        };
        members.properties.iter().any(is_brand)
            && program.declarations(class).iter().all(|it| program.file(it.file).is_installed())
            && checker.binding(class, Meaning::Value, None).is_none()
    }

    pub(super) fn class_to_revive(&mut self, id: TypeId, members: &Members<'p>) -> Result<Option<Class>> {
        let mut classes = Vec::new();
        self.classes_in(id, &mut classes)?;
        // Of several, one must give all the methods. If none does, the data has to bring them, as for an interface.
        let mut chosen = None;
        for (symbol, class) in classes {
            let own = self.checker.members(class)?;
            let from_prototype = members.properties.iter().filter(|it| it.is_class_function() || it.hidden.is_some());
            if from_prototype.clone().all(|it| own.get(it.key).is_some()) {
                chosen = Some((symbol, from_prototype.count() > 0));
            }
        }
        let Some((symbol, needs_prototype)) = chosen else { return Ok(None) };
        let Some(binding) = self.checker.binding(symbol, Meaning::Value, None) else {
            if !needs_prototype || self.has_codec(id)? {
                return Ok(None);
            }
            let program = self.checker.program;
            self.checker.here = program.location_of(symbol, Meaning::Type);
            let message =
                format!("the class `{}` is revived from data, but cannot be imported", program.name_of(symbol));
            let help = format!("write a `@decoder` and an `@encoder` for it; or {}", program.help_to_import(symbol));
            return Err(self.checker.fail(Code::NotImportable, message, &help));
        };
        let fields = members.properties.iter().filter(|it| it.hidden.is_some() && !it.is_class_function());
        let hidden = fields.filter_map(|it| if let Key::Text(key) = it.key { Some(key.to_owned()) } else { None });
        // The prototype of an abstract class may lack the methods that its type has.
        let declarations = self.checker.program.declarations(symbol);
        let is_abstract =
            declarations.iter().any(|it| matches!(&it.node.kind, DeclarationKind::Class(it) if it.is_abstract));
        let is_sealed = members
            .properties
            .iter()
            .any(|it| matches!(it.key, Key::Private(_)) || (is_abstract && it.is_class_function()));
        let is_opaque =
            needs_prototype && declarations.iter().all(|it| self.checker.program.file(it.file).is_installed());
        Ok(Some(Class { binding, hidden: hidden.collect(), is_sealed, is_opaque }))
    }
}
