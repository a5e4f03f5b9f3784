//! Global interfaces that are empty only because the library that fills them is missing.

use bagsakan_project::{Code, Diagnostic, Meaning};

use super::Lowerer;
use crate::model::{Result, Type, TypeId};

impl Lowerer<'_> {
    /// Whether one of these types without members is, or extends, such a stand-in. Each is reported once.
    ///
    /// To the compiler it is `{}`, which takes `5`. Nobody means that by `HTMLElement`.
    pub(super) fn has_stand_in(&mut self, types: &[TypeId]) -> Result<bool> {
        let program = self.checker.program;
        for &id in types {
            let Type::Named { symbol, .. } = self.checker.get(id) else { continue };
            let Some(remedy) = program.remedy_for_stand_in(symbol) else {
                let bases = self.checker.members(id)?.bases.clone();
                if self.has_stand_in(&bases)? {
                    return Ok(true);
                }
                continue;
            };
            if let Some(location) = program.location_of(symbol, Meaning::Type).filter(|&it| self.faulty_tags.insert(it))
            {
                let name = program.name_of(symbol);
                let message = format!("the global `{name}` has only an empty declaration, so any object passes for it");
                let warning = Diagnostic::error(Code::EmptyStandIn, message).warning().at(program.place(location));
                let needed_at = self.checker.here.filter(|&it| it != location).map(|it| program.place(it));
                self.tag_diagnostics.push(warning.related("it is needed here", needed_at).help(remedy));
            }
            return Ok(true);
        }
        Ok(false)
    }
}
