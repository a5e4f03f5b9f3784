//! References to declared types, with their arguments.

use bagsakan_project::{Code, Declared, Diagnostic, FileId, Location, Meaning, SymbolId};
use bagsakan_syntax::{DeclarationKind, Interface, ParamId, Reference, TypeKind};

use crate::checker::{Checker, ImpliedConstraint};
use crate::members::{Runtime, interface_of};
use crate::model::{Env, Fault, Node, Result, Site, Type, TypeId};

impl<'p> Checker<'p> {
    /// The namespace or module that the first `count` names of a reference lead to.
    fn find_container(&mut self, reference: &Reference, env: Env<'p>, count: usize) -> Result<Option<SymbolId>> {
        let program = self.program;
        let (mut container, names) = match (&reference.import, &reference.path[..count]) {
            (Some(specifier), names) => (Some(self.lift(program.import(env.file, specifier))?), names),
            (None, [first, rest @ ..]) => {
                (self.lift(program.lookup(env.file, reference.scope, first, Meaning::Namespace))?, rest)
            }
            (None, []) => return Ok(None),
        };
        for name in names {
            container = container.map_or(Ok(None), |it| self.lift(program.export(it, name, Meaning::Namespace)))?;
        }
        Ok(container)
    }

    pub fn find_entity(&mut self, reference: &Reference, env: Env<'p>, meaning: Meaning) -> Result<Option<SymbolId>> {
        let found = match (&reference.import, &reference.path[..]) {
            (None, [name]) => self.program.lookup(env.file, reference.scope, name, meaning),
            (_, path) => match (self.find_container(reference, env, path.len().saturating_sub(1))?, path.last()) {
                (Some(container), Some(name)) => self.program.export(container, name, meaning),
                (Some(module), None) => self.program.module_as_whole(module, meaning),
                (None, _) => Ok(None),
            },
        };
        self.lift(found)
    }

    pub fn not_found(&mut self, what: &str, name: &str, at: Location) -> Fault {
        self.note_place(at);
        let remedy =
            "declare or import it (a global needs `typescript` and the right `lib`, or its `@types` listed in `types`)";
        self.fail(Code::TypeNotFound, format!("cannot find the {what} `{name}`"), remedy)
    }

    pub(super) fn reference(&mut self, reference: &'p Reference, env: Env<'p>, at: Location) -> Result {
        let Some(symbol) = self.find_entity(reference, env, Meaning::Type)? else {
            if let Some(name) = reference.path.last()
                && let Some(owner) = self.find_container(reference, env, reference.path.len() - 1)?
                && let Some(member) = self.enum_member(owner, name)?
            {
                return Ok(member);
            }
            return Err(self.not_found("type", &reference.path.join("."), at));
        };
        let arguments = self.arguments(reference, env, symbol)?;
        self.note_place(at);
        self.declared_type(symbol, arguments)
    }

    pub fn arguments(&mut self, reference: &'p Reference, env: Env<'p>, symbol: SymbolId) -> Result<Vec<TypeId>> {
        if reference.arguments.is_empty() {
            return Ok(Vec::new());
        }
        let deferral = if self.alias_of(symbol).is_some() { &None } else { &reference.deferral };
        for (at, node) in reference.arguments.iter().enumerate() {
            if let TypeKind::Infer(param) = node.kind {
                let param = self.types.param(env.file, param);
                self.imply_constraint(param, ImpliedConstraint::Argument { reference: Node(reference), symbol, at });
            }
        }
        self.try_map(&reference.arguments, |this, node| this.argument(node, env, deferral))
    }

    /// What an argument of a reference must fit.
    pub fn constraint_of_argument(
        &mut self,
        reference: &'p Reference,
        file: FileId,
        symbol: SymbolId,
        at: usize,
    ) -> Result<Option<TypeId>> {
        for (home, params) in self.param_lists(symbol) {
            if let Some(&param) = params.get(at)
                && let Some(node) = &self.param(param, Env::of(home))?.constraint
                && self.declared_type_of(node, home)? != TypeId::ANY
            {
                let arguments = self.arguments(reference, Env::of(file), symbol)?;
                let arguments = self.complete_arguments(symbol, arguments)?;
                return self.evaluate(node, self.bind_all(Env::of(home), params, arguments)).map(Some);
            }
        }
        Ok(None)
    }

    pub fn interfaces_of(&self, symbol: SymbolId) -> Vec<(Declared<'p>, &'p Interface)> {
        self.program.declarations(symbol).into_iter().filter_map(|it| Some((it, interface_of(it.node)?))).collect()
    }

    /// The type parameters of each declaration of a type.
    pub fn param_lists(&self, symbol: SymbolId) -> Vec<(FileId, &'p [ParamId])> {
        match self.alias_of(symbol) {
            Some(alias) => vec![(alias.declared.file, alias.params)],
            None => {
                self.interfaces_of(symbol).into_iter().map(|(declared, it)| (declared.file, &it.params[..])).collect()
            }
        }
    }

    pub fn param_count(&self, symbol: SymbolId) -> usize {
        self.program.declarations(symbol).iter().map(|it| it.node.type_params().len()).max().unwrap_or(0)
    }

    /// Fills in the defaults, which any of a type's declarations may give.
    pub fn complete_arguments(&mut self, symbol: SymbolId, mut arguments: Vec<TypeId>) -> Result<&'p [TypeId]> {
        let lists = self.param_lists(symbol);
        let count = lists.iter().map(|(_, params)| params.len()).max().unwrap_or(0);
        let name = self.program.name_of(symbol);
        if arguments.len() > count {
            return Err(self.fail(
                Code::InvalidType,
                format!("`{name}` is given too many type arguments"),
                "correct the type",
            ));
        }
        'params: while arguments.len() < count {
            for &(file, params) in &lists {
                let env = self.bind_all(Env::of(file), params, &arguments);
                if let Some(&param) = params.get(arguments.len())
                    && let Some(default) = &self.param(param, env)?.default
                {
                    let here = self.here;
                    // An interface's default may name the alias that is being defined with it.
                    let deferral = self.alias_of(symbol).is_none().then(|| params[..arguments.len()].into());
                    arguments.push(self.argument(default, env, &deferral)?);
                    self.here = here;
                    continue 'params;
                }
            }
            let place = self.here.map(|it| self.program.place(it));
            let error = Diagnostic::error(
                Code::MissingTypeArguments,
                format!("the generic type `{name}` needs type arguments"),
            );
            let help = format!(
                "name one use of it, as in `type User{name} = {name}<User>`, and validate that; or give its parameters defaults"
            );
            return Err(self.fault(error.at(place).help(help)));
        }
        Ok(self.types.slice(&arguments))
    }

    pub fn declared_type(&mut self, symbol: SymbolId, arguments: Vec<TypeId>) -> Result {
        let program = self.program;
        self.lift(program.check_augmentations(program.name_of(symbol)))?;
        let arguments = self.complete_arguments(symbol, arguments)?;
        if let Some(alias) = self.alias_of(symbol) {
            return self.instantiate_alias(alias, arguments);
        }
        let declarations = program.declarations(symbol);
        let result = match (self.runtime_of(symbol), arguments) {
            _ if declarations.iter().any(|it| matches!(it.node.kind, DeclarationKind::Enum { .. })) => {
                self.enum_type(symbol)
            }
            (Some(Runtime::Array { readonly }), &[element]) => Ok(self.types.array(element, readonly)),
            _ => Ok(self.types.intern(Type::Named { symbol, arguments })),
        };
        // A variable or namespace of the same name has tags of its own.
        let of_type = declarations
            .into_iter()
            .filter(|it| interface_of(it.node).is_some() || matches!(it.node.kind, DeclarationKind::Enum { .. }));
        of_type.fold(result, |result, declared| self.with_tags(result, Site::of_declaration(symbol, declared, false)))
    }

    /// A global interface of the prelude, such as `String` or `Array<T>`, as an object type.
    pub fn global_interface(&mut self, name: &str, arguments: &[TypeId]) -> Result {
        let program = self.program;
        let symbol = self.lift(program.export(SymbolId::GLOBAL, name, Meaning::Type))?;
        Ok(symbol.map_or(TypeId::EMPTY, |symbol| {
            self.types.intern(Type::Named { symbol, arguments: self.types.slice(arguments) })
        }))
    }
}
