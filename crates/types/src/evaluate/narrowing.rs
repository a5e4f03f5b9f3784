//! What the flow of control makes of a variable's type where it is used.
//!
//! Narrowing by an initializer is worked out here. Any other statement that may narrow is left to the compiler.

use bagsakan_project::{Location, Meaning};
use bagsakan_syntax::{Effect, EffectKind, Expression, Name, ScopeId, ScopeKind, Span};

use super::expressions::Context;
use crate::checker::Checker;
use crate::model::{Env, Key, Members, Property, Result, Source, Type, TypeId};

const WHOLE_TYPE: &str = "`typeof` gives the whole declared type";

impl<'p> Checker<'p> {
    /// Whether the compiler's flow of control leads from some code to a later use.
    pub(super) fn follows(&self, used_at: Location, earlier: Location) -> bool {
        let Ok(module) = self.program.module(earlier.file) else { return false };
        let namespaces = module.scopes.iter().filter(|it| !matches!(it.kind, ScopeKind::Block)).map(|it| &it.span);
        let is_between = |it: &Span| it.contains_inclusive(used_at.span) && !it.contains_inclusive(earlier.span);
        used_at.file == earlier.file
            && used_at.span.start >= earlier.span.end
            && !namespaces.chain(&module.deferred_code).any(is_between)
    }

    /// Further down the same file, the compiler knows which members of a union the initializer can be.
    pub(super) fn narrowed_by_initializer(&mut self, declared: TypeId, value: &'p Expression, env: Env<'p>) -> Result {
        let initial = match self.expression(value, Context::expecting(declared), env) {
            Ok(initial) => initial,
            Err(fault) => {
                self.note_place(env.at(value.span));
                return self.unless_alone(fault, WHOLE_TYPE).map(|()| declared);
            }
        };
        let candidates = self.types.constituents(initial.id);
        let narrowed = self.map_union(declared, |this, member| {
            Ok(if this.some(candidates, |this, &it| this.is_assignable(it, member))? { member } else { TypeId::NEVER })
        })?;
        Ok(if self.is_assignable(initial.id, narrowed)? { narrowed } else { declared })
    }

    /// Fails if a statement before `at` may have narrowed the value at `path`, or one that it is read from.
    pub(super) fn check_not_narrowed(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<()> {
        let program = self.program;
        let module = self.lift(program.module(at.file))?;
        let is_before =
            |it: &&Effect| it.path[0] == path[0] && self.follows(at, Location { span: Span::empty(it.end), ..at });
        let effects: Vec<&'p Effect> = module.effects.iter().filter(is_before).collect();
        let mut is_narrowed = self.some(effects, |this, effect| this.may_narrow(effect, scope, path, at))?;
        // The statements of a function are not kept, so there any earlier mention counts.
        let blocks = std::iter::successors(Some(module.scope(scope)), |it| it.parent.map(|id| module.scope(id)));
        if let Some(function) = blocks.filter(|it| matches!(it.kind, ScopeKind::Block)).last() {
            let before = program.file(at.file).text().get(function.span.start as usize..at.span.start as usize);
            let words = before.unwrap_or_default().split(|it| !oxc_syntax::identifier::is_identifier_part(it));
            let is_local = self.lift(program.lookup(at.file, scope, path[0], Meaning::Value))?;
            let is_local = is_local.and_then(|it| program.location_of(it, Meaning::Value));
            let own =
                usize::from(is_local.is_some_and(|it| it.file == at.file && function.span.contains_inclusive(it.span)));
            is_narrowed |= words.filter(|it| *it == path[0]).count() > own && self.has_union_on(scope, path, at)?;
        }
        if !is_narrowed {
            return Ok(());
        }
        let fault = self.unknowable(&format!("what the statements before this make of `{}`", path.join(".")), at);
        self.unless_alone(fault, WHOLE_TYPE)
    }

    fn may_narrow(&mut self, effect: &'p Effect, scope: ScopeId, path: &[&str], at: Location) -> Result<bool> {
        let shared = effect.path.iter().zip(path).take_while(|(one, other)| one == other).count();
        let is_on_the_way = shared == effect.path.len();
        match &effect.kind {
            EffectKind::Assigned => Ok(is_on_the_way && self.is_narrowable(scope, &path[..shared], at)?),
            // A test of `a.kind` also tells which member of a union `a` is.
            EffectKind::Tested { is_guard } => {
                Ok((is_on_the_way && *is_guard && !self.is_one_value(scope, &path[..shared], at)?)
                    || self.is_narrowable(scope, &path[..shared], at)?)
            }
            EffectKind::Passed { callee } => self.is_assertion(callee, scope, at),
        }
    }

    fn is_narrowable(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<bool> {
        let declared = self.declared_value(scope, path, at)?.id;
        Ok(matches!(self.get(declared), Type::Union(_) | Type::Unknown | Type::Any))
    }

    fn is_one_value(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<bool> {
        self.declared_value(scope, path, at).map(|it| self.get(it.id).is_unit())
    }

    fn has_union_on(&mut self, scope: ScopeId, path: &[&str], at: Location) -> Result<bool> {
        self.some(1..=path.len(), |this, length| this.is_narrowable(scope, &path[..length], at))
    }

    fn is_assertion(&mut self, callee: &[Name], scope: ScopeId, at: Location) -> Result<bool> {
        let path: Vec<&str> = callee.iter().map(Name::as_str).collect();
        // The compiler takes a function for an assertion only if each name on the way has its type written out. No
        // function of the standard library is one.
        let program = self.program;
        let root = self.lift(program.lookup_in_file(at.file, scope, path[0], Meaning::Value))?;
        let is_inferred = |it: &bagsakan_project::Declared| matches!(&it.node.kind, bagsakan_syntax::DeclarationKind::Variable(variable) if variable.annotation.is_none());
        if root.map_or(!program.declares_global_value(path[0]), |it| program.declarations(it).iter().any(is_inferred)) {
            return Ok(false);
        }
        let callee = self.declared_value(scope, &path, at)?.id;
        Ok(self
            .members(callee)?
            .calls
            .iter()
            .any(|it| it.node.and_then(|it| it.0.predicate.as_ref()).is_some_and(|it| it.asserts)))
    }

    /// Adds the properties that `name.key = …` gives a function. Only the compiler knows their types.
    pub(super) fn add_assigned_properties(
        &mut self,
        members: &mut Members<'p>,
        name: &str,
        declared: Location,
    ) -> Result<()> {
        let program = self.program;
        let module = self.lift(program.module(declared.file))?;
        let home = module.scope_at(declared.span.start);
        for effect in module.effects.iter().filter(|it| matches!(it.kind, EffectKind::Assigned)) {
            if let [owner, key] = &effect.path[..]
                && owner == name
                && module.scope_at(effect.end - 1) == home
                && members.get(Key::Text(key)).is_none()
            {
                let fault = self.unknowable(&format!("the type that is assigned to `{name}.{key}`"), declared);
                let value = Source::Type(self.set_aside(Err(fault))?);
                members.add(self.types.arena.alloc(Property::new(Key::Text(key), value)));
            }
        }
        Ok(())
    }
}
