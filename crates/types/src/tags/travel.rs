//! How the tags on a list or object as a whole follow it through mapped types.

use bagsakan_shape::{Count, Measure, Rule};
use bagsakan_syntax::{MappedNode, ParamId, TypeKind, TypeNode};

use super::Directive;
use crate::checker::Checker;
use crate::model::{Loss, Remade, Result, Tagging, Type, TypeId};

impl Loss {
    pub fn place(self) -> &'static str {
        match self {
            Self::Spread => "this list is spread into a tuple",
            Self::Template => "this type is put into a template or changes its case",
            Self::Rebuilt => "this list is taken apart and rebuilt",
        }
    }
}

impl Remade {
    /// `None` for a mapped type that takes only the keys of its source.
    pub fn by(node: &MappedNode) -> Option<Self> {
        reads(&node.value, node.key).then_some(match &node.keys.kind {
            TypeKind::Keyof(_) if node.rename.is_none() => match (node.readonly, node.optional) {
                (Some(true), None | Some(false)) => Self::Frozen,
                _ => Self::Reshaped,
            },
            _ => Self::Picked,
        })
    }
}

/// Whether a mapped type's value is made from `T[K]`, other than by putting it into a new object or list.
fn reads(node: &TypeNode, key: ParamId) -> bool {
    match &node.kind {
        TypeKind::Indexed(pair) => matches!(pair[1].kind, TypeKind::Param(it) if it == key),
        TypeKind::Reference(reference) => reference.arguments.iter().any(|it| reads(it, key)),
        TypeKind::Union(nodes) | TypeKind::Intersection(nodes) => nodes.iter().any(|it| reads(it, key)),
        TypeKind::Conditional(conditional) => conditional.captures.contains(&key),
        _ => false,
    }
}

impl Tagging<'_> {
    pub fn after(self, remade: Remade) -> Self {
        Self { remade: self.remade.max(remade), ..self }
    }
}

impl Checker<'_> {
    /// Gives `made` the tags of the type that it was made from.
    pub fn hand_on(&mut self, from: TypeId, made: TypeId, remade: Remade) -> Result {
        let (_, taggings) = self.untagged(from)?;
        Ok(taggings.into_iter().fold(made, |id, tagging| self.types.tagged(id, tagging.after(remade))))
    }

    /// Has the tags of the types that `made` was put together from reported, if a request reaches it.
    pub fn lose_tags(&mut self, parts: impl IntoIterator<Item = TypeId>, mut made: TypeId, loss: Loss) -> Result {
        for part in parts {
            // A literal keeps its tags or breaks them, whatever the value is.
            if self.types.plain(part) != part && !self.get(part).is_unit() {
                let (_, mut taggings) = self.untagged(part)?;
                taggings.retain(|it| !it.is_unchecked());
                made = taggings.into_iter().fold(made, |id, it| self.types.tagged(id, it.after(Remade::Lost(loss))));
            }
        }
        Ok(made)
    }

    /// Gives a list that the branch of a conditional type spells out the tags of the list that was tested, as in
    /// `T extends (infer U)[] ? Partial<U>[] : T`.
    pub fn hand_on_to_branch(&mut self, tested: TypeId, branch: &TypeNode, made: TypeId) -> Result {
        let is_spelled = match &branch.kind {
            TypeKind::Reference(it) => matches!(&it.path[..], [name] if name == "Array" || name == "ReadonlyArray"),
            other => matches!(other, TypeKind::Array(_) | TypeKind::Tuple(_)),
        };
        if !is_spelled || !self.get(tested).is_list() || self.types.plain(made) != made {
            return Ok(made);
        }
        match self.get(made) {
            Type::Array { readonly, .. } => {
                self.hand_on(tested, made, if readonly { Remade::Frozen } else { Remade::Reshaped })
            }
            _ => self.lose_tags([tested], made, Loss::Rebuilt),
        }
    }

    /// The bare array in a property that a mapped type may have rebuilt, as `T[K] extends (infer U)[] ? F<U>[] : …` does.
    pub fn rebuilt_array(&mut self, node: &MappedNode, value: TypeId) -> Option<TypeId> {
        if !matches!(node.value.kind, TypeKind::Reference(_) | TypeKind::Conditional(_)) {
            return None;
        }
        self.only_array(value).filter(|&it| self.types.plain(it) == it && reads(&node.value, node.key))
    }

    /// Gives such an array in `value` the tags of the one in `original`.
    pub fn hand_on_to_array(&mut self, original: TypeId, array: TypeId, value: TypeId) -> Result {
        let from = self.only_array(original).filter(|&it| self.types.plain(it) != it);
        let (Some(from), Type::Array { element, readonly }) = (from, self.get(array)) else { return Ok(value) };
        let element = self.force(element)?;
        if self.same(element, from) || self.same(element, original) {
            return Ok(value);
        }
        let remade = if readonly { Remade::Frozen } else { Remade::Reshaped };
        self.map_union(value, |this, it| if it == array { this.hand_on(from, it, remade) } else { Ok(it) })
    }

    fn only_array(&mut self, id: TypeId) -> Option<TypeId> {
        let members = self.types.constituents(id);
        let mut arrays = members.iter().copied().filter(|&it| matches!(self.get(it), Type::Array { .. }));
        arrays.next().filter(|_| arrays.next().is_none())
    }

    /// Whether a tag still speaks of `made`, which is what became of the type that it was written on.
    pub fn still_holds(&mut self, tagging: Tagging, directive: &Directive, made: TypeId) -> Result<bool> {
        match directive {
            _ if tagging.remade == Remade::Not => Ok(true),
            Directive::Rules(rules) => self.every(rules, |this, rule| this.rule_still_holds(tagging, rule, made)),
            // A user's function must not be handed what it does not expect.
            Directive::Refine(..) | Directive::After(_) | Directive::Encode(_) => {
                self.has_same_values(tagging, made, tagging.remade == Remade::Frozen)
            }
            _ => Ok(true),
        }
    }

    fn rule_still_holds(&mut self, tagging: Tagging, rule: &Rule, made: TypeId) -> Result<bool> {
        match rule {
            Rule::Count(Count { measure: Measure::Properties, is_least: true, .. }) => {
                Ok(tagging.remade != Remade::Picked)
            }
            Rule::AtLeastOne(keys) if tagging.remade == Remade::Picked => {
                let members = self.members(made)?;
                Ok(keys.iter().all(|key| members.has_key(key)))
            }
            Rule::UniqueItems(_) => self.has_same_values(tagging, made, true),
            _ => Ok(true),
        }
    }

    /// Whether `made` takes only values of the type that the tags were written on, or if `may_be_wider`, all of them.
    fn has_same_values(&mut self, tagging: Tagging, made: TypeId, may_be_wider: bool) -> Result<bool> {
        let written = self.types.constituents(tagging.written);
        Ok(self.is_assignable(made, tagging.written)?
            || (may_be_wider && self.some(written.iter(), |this, &it| this.is_assignable(it, made))?))
    }
}
