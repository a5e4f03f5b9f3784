//! Which declarations are built-ins, and how each is checked at run time.

use crate::checker::Checker;
use crate::model::{Env, Result, Type};
use bagsakan_project::{Declared, FileId, Meaning, SymbolId};
use bagsakan_shape::Primitive;
use bagsakan_syntax::{DeclarationKind, ScopeKind, TypeKind};

/// How a built-in is checked at run time, in place of by its members.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Runtime<'p> {
    Array {
        readonly: bool,
    },
    Instance {
        class: &'p str,
        may_be_missing: bool,
    },
    Date,
    Map,
    Set,
    Function,
    Present,
    /// The primitive, or its wrapper object.
    Boxed(Primitive),
    BufferView,
}

impl<'p> Checker<'p> {
    /// The prelude tags its built-ins. Any other global interface is one if a library or package declares its class.
    pub fn runtime_of(&mut self, symbol: SymbolId) -> Option<Runtime<'p>> {
        let declarations = self.program.declarations(symbol);
        let first = declarations.first()?;
        if first.file != FileId::PRELUDE {
            let class = self.host_name(symbol, &declarations).filter(|_| self.is_host_class(symbol))?;
            return Some(Runtime::Instance { class, may_be_missing: true });
        }
        let text = declarations.iter().find_map(|it| it.node.tags.get("runtime"))?.text.as_str();
        Some(match text.split_once(' ').unwrap_or((text, "")) {
            ("array", access) => Runtime::Array { readonly: access == "readonly" },
            ("instance", class) => Runtime::Instance { class, may_be_missing: false },
            ("host", class) => Runtime::Instance { class, may_be_missing: true },
            ("date", _) => Runtime::Date,
            ("map", _) => Runtime::Map,
            ("set", _) => Runtime::Set,
            ("function", _) => Runtime::Function,
            ("present", _) => Runtime::Present,
            ("view", _) => Runtime::BufferView,
            ("boxed", "string") => Runtime::Boxed(Primitive::String),
            ("boxed", "number") => Runtime::Boxed(Primitive::Number),
            ("boxed", "boolean") => Runtime::Boxed(Primitive::Boolean),
            ("boxed", "bigint") => Runtime::Boxed(Primitive::BigInt),
            ("boxed", "symbol") => Runtime::Boxed(Primitive::Symbol),
            _ => return None,
        })
    }

    /// The global name of an interface that a library or package also declares a value for, such as `Intl.Locale`.
    fn host_name(&self, symbol: SymbolId, declarations: &[Declared<'p>]) -> Option<&'p str> {
        let is_host_value = |it: &&Declared| {
            matches!(it.node.kind, DeclarationKind::Variable(_)) && self.program.file(it.file).is_external()
        };
        let value = declarations.iter().find(is_host_value)?;
        if self.program.is_global(symbol) {
            return Some(&value.node.name);
        }
        let is_in_namespace =
            matches!(self.program.module(value.file).ok()?.scope(value.node.scope).kind, ScopeKind::Namespace(_));
        let route = is_in_namespace.then(|| self.program.route(symbol, Meaning::Value, None))??;
        route.module.is_none().then(|| &*self.types.arena.alloc_str(&route.path.join(".")))
    }

    fn is_host_class(&mut self, symbol: SymbolId) -> bool {
        let value = self.value_of_symbol(symbol, None).map(|it| it.id);
        // `declare var Math: Math` is no class, and its members may be what is being resolved.
        if value.is_ok_and(|it| matches!(self.get(it), Type::Named { symbol: own, .. } if own == symbol)) {
            return false;
        }
        // If its value cannot be worked out, `check_host_class` says so where a check would rest on it.
        let constructor = value.and_then(|it| self.members(it));
        constructor.ok().is_none_or(|members| !members.constructs.is_empty())
    }

    /// Fails for a global that is taken for a class although its value cannot be worked out.
    pub fn check_host_class(&mut self, symbol: SymbolId) -> Result<()> {
        if self.program.declarations(symbol).first().is_none_or(|it| it.file == FileId::PRELUDE) {
            return Ok(());
        }
        self.value_of_symbol(symbol, None).and_then(|it| self.members(it.id)).map(|_| ())
    }

    /// Whether the project adds nothing to a built-in of the prelude, or to its bases there. Packages do add to
    /// these, but only what the host has, and working that out can mean reading the whole DOM library.
    pub fn is_as_in_prelude(&mut self, symbol: SymbolId) -> Result<bool> {
        let all = self.interfaces_of(symbol);
        let is_own = |file: FileId| file == FileId::PRELUDE;
        if !all.first().is_some_and(|(it, _)| is_own(it.file))
            || all.iter().any(|(it, own)| {
                !is_own(it.file) && (!own.params.is_empty() || !self.program.file(it.file).is_external())
            })
        {
            return Ok(false);
        }
        let bases = all.into_iter().filter(|(it, _)| is_own(it.file)).flat_map(|(_, it)| &it.extends);
        self.every(bases, |this, base| {
            let TypeKind::Reference(reference) = &base.kind else { return Ok(false) };
            let base = this.find_entity(reference, Env::of(FileId::PRELUDE), Meaning::Type)?;
            base.map_or(Ok(false), |it| this.is_as_in_prelude(it))
        })
    }
}
