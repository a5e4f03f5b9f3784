//! Enums, and the constant expressions that give their members values.

use bagsakan_project::{Declared, FileId, Meaning, SymbolId};
use bagsakan_syntax::{BinaryOperator, DeclarationKind, EnumMember, Expression, ExpressionKind, UnaryOperator};
use oxc_ecmascript::{ToInt32, ToUint32};

use super::value_of;
use crate::checker::{Checker, Task};
use crate::model::{Env, Provenance, Result, Type, TypeId, Value};

impl<'p> Checker<'p> {
    /// Each declaration of an enum, with its members and whether it is `const`.
    pub fn enum_declarations(&self, symbol: SymbolId) -> Vec<(Declared<'p>, &'p [EnumMember], bool)> {
        let read = |declared: Declared<'p>| match &declared.node.kind {
            DeclarationKind::Enum { members, constant } => Some((declared, &members[..], *constant)),
            _ => None,
        };
        self.program.declarations(symbol).into_iter().filter_map(read).collect()
    }

    pub fn enum_type(&mut self, symbol: SymbolId) -> Result {
        let work = |this: &mut Self| {
            let mut types = Vec::new();
            for (declared, members, constant) in this.enum_declarations(symbol) {
                for at in 0..members.len() {
                    types.push(this.enum_member_at(symbol, (declared, members, constant), at)?);
                }
            }
            let union = this.union(&types)?;
            if !matches!(this.get(union), Type::Union(_)) {
                return Ok(union);
            }
            this.aliases.insert(union, (symbol, &[]));
            Ok(this.types.with_provenance(union, Provenance { is_enum: true, ..Provenance::default() }))
        };
        self.once(Task::Enum(symbol), work, work)
    }

    /// Whether the members of one enum pass for those of another: it has the same name, and each of those members.
    pub fn is_enum_related(&mut self, source: SymbolId, target: SymbolId) -> Result<bool> {
        let is_regular = |this: &Self, it: SymbolId| this.enum_declarations(it).iter().all(|(.., constant)| !constant);
        if self.program.name_of(source) != self.program.name_of(target)
            || !is_regular(self, source)
            || !is_regular(self, target)
        {
            return Ok(source == target);
        }
        let all = self.enum_type(source)?;
        let members = self.types.constituents(all);
        self.every(members, |this, &member| {
            let Type::EnumMember { name, value, .. } = this.get(member) else { return Ok(true) };
            let twin = this.enum_member(target, name)?.map(|it| this.get(it).value());
            let is_text = |it: Option<Value>| matches!(it, Some(Value::String(_)));
            Ok(twin
                .is_some_and(|twin| twin == value || (twin.zip(value).is_none() && !is_text(twin) && !is_text(value))))
        })
    }

    pub fn enum_member(&mut self, owner: SymbolId, name: &str) -> Result<Option<TypeId>> {
        for declaration in self.enum_declarations(owner) {
            if let Some(at) = declaration.1.iter().position(|member| member.name == name) {
                return self.enum_member_at(owner, declaration, at).map(Some);
            }
        }
        Ok(None)
    }

    fn enum_member_at(
        &mut self,
        owner: SymbolId,
        declaration: (Declared<'p>, &'p [EnumMember], bool),
        at: usize,
    ) -> Result {
        let (declared, members, constant) = declaration;
        let (member, env) = (&members[at], Env::of(declared.file));
        let work = |this: &mut Self| {
            // A member without a value counts on from the last one that has one.
            let start = members[..=at].iter().rposition(|it| it.value.is_some());
            let value = match (&member.value, start) {
                (Some(value), _) => this.constant(value, declared.file, Some(owner))?,
                (None, _) if declared.node.ambient && !constant => {
                    return Ok(this.types.intern(Type::EnumMember { owner, name: &member.name, value: None }));
                }
                (None, None) => Some(Value::number(at as f64)),
                (None, Some(start)) => {
                    match this.enum_member_at(owner, declaration, start).map(|it| this.get(it).value())? {
                        Some(Value::Number(bits)) => Some(Value::number(f64::from_bits(bits) + (at - start) as f64)),
                        _ => None,
                    }
                }
            };
            match value.filter(|it| matches!(it, Value::String(_) | Value::Number(_))) {
                // Members with one value are one type.
                Some(known) => {
                    let name = *this.enum_names.entry((owner, known)).or_insert(&member.name);
                    Ok(this.types.intern(Type::EnumMember { owner, name, value }))
                }
                None => Err(this.unknowable(
                    &format!("the value of `{}`, which is computed at run time", member.name),
                    env.at(member.span),
                )),
            }
        };
        self.once(Task::EnumMember(owner, &member.name), work, |this| {
            Err(this.circular(&member.name, env.at(member.span)))
        })
    }

    /// The value of a constant expression. Inside an enum, its members go by their bare names.
    pub fn constant(
        &mut self,
        expression: &'p Expression,
        file: FileId,
        within: Option<SymbolId>,
    ) -> Result<Option<Value<'p>>> {
        let number = |value: Option<Value>| {
            if let Some(Value::Number(bits)) = value { Some(f64::from_bits(bits)) } else { None }
        };
        self.descend(|this| {
            Ok(match &expression.kind {
                ExpressionKind::Literal(literal) => Some(value_of(literal)),
                ExpressionKind::Unary(operator, operand) => {
                    number(this.constant(operand, file, within)?).and_then(|operand| match operator {
                        UnaryOperator::UnaryPlus => Some(Value::number(operand)),
                        UnaryOperator::UnaryNegation => Some(Value::number(-operand)),
                        UnaryOperator::BitwiseNot => Some(Value::number(f64::from(!operand.to_int_32()))),
                        _ => None,
                    })
                }
                ExpressionKind::Binary(operator, operands) => {
                    let (left, right) =
                        (this.constant(&operands[0], file, within)?, this.constant(&operands[1], file, within)?);
                    match (number(left).zip(number(right)), left.zip(right)) {
                        (Some((left, right)), _) => arithmetic(*operator, left, right).map(Value::number),
                        (_, Some((left, right))) if *operator == BinaryOperator::Addition => {
                            Some(this.joined(&[left.text(), right.text()])?)
                        }
                        _ => None,
                    }
                }
                ExpressionKind::Template { texts, holes } => {
                    let mut pieces = vec![texts[0].to_string()];
                    for (hole, text) in holes.iter().zip(&texts[1..]) {
                        let Some(value @ (Value::String(_) | Value::Number(_))) = this.constant(hole, file, within)?
                        else {
                            return Ok(None);
                        };
                        pieces.extend([value.text(), text.to_string()]);
                    }
                    Some(this.joined(&pieces)?)
                }
                _ => this.named_constant(expression, file, within)?,
            })
        })
    }

    fn joined(&mut self, pieces: &[String]) -> Result<Value<'p>> {
        self.spend(pieces.iter().map(String::len).sum())?;
        Ok(Value::String(self.types.arena.alloc_str(&pieces.concat())))
    }

    fn named_constant(
        &mut self,
        expression: &'p Expression,
        file: FileId,
        within: Option<SymbolId>,
    ) -> Result<Option<Value<'p>>> {
        let Some((scope, path)) = expression.entity() else { return Ok(None) };
        if let (Some(owner), [name]) = (within, &path[..])
            && let Some(member) = self.enum_member(owner, name)?
        {
            return Ok(self.get(member).value());
        }
        let program = self.program;
        let Some(mut symbol) = self.lift(program.lookup(file, scope, path[0], Meaning::Value))? else {
            return Ok(None);
        };
        for name in &path[1..] {
            if let Some(member) = self.enum_member(symbol, name)? {
                return Ok(self.get(member).value());
            }
            let Some(inner) = self.lift(program.export(symbol, name, Meaning::Value))? else { return Ok(None) };
            symbol = inner;
        }
        for declared in program.declarations(symbol) {
            match &declared.node.kind {
                DeclarationKind::Variable(_) if declared.file == FileId::PRELUDE => {
                    return Ok(Some(Value::number(crate::build::parse_number(&declared.node.name))));
                }
                DeclarationKind::Variable(it) if it.constant && it.annotation.is_none() => {
                    return it.value.as_ref().map_or(Ok(None), |value| self.constant(value, declared.file, None));
                }
                _ => {}
            }
        }
        Ok(None)
    }
}

fn arithmetic(operator: BinaryOperator, left: f64, right: f64) -> Option<f64> {
    let (bits, shift) = (left.to_int_32(), right.to_uint_32());
    Some(match operator {
        BinaryOperator::Addition => left + right,
        BinaryOperator::Subtraction => left - right,
        BinaryOperator::Multiplication => left * right,
        BinaryOperator::Division => left / right,
        BinaryOperator::Remainder => left % right,
        BinaryOperator::Exponential => left.powf(right),
        BinaryOperator::BitwiseOR => f64::from(bits | right.to_int_32()),
        BinaryOperator::BitwiseAnd => f64::from(bits & right.to_int_32()),
        BinaryOperator::BitwiseXOR => f64::from(bits ^ right.to_int_32()),
        BinaryOperator::ShiftLeft => f64::from(bits.wrapping_shl(shift)),
        BinaryOperator::ShiftRight => f64::from(bits.wrapping_shr(shift)),
        BinaryOperator::ShiftRightZeroFill => f64::from(left.to_uint_32().wrapping_shr(shift)),
        _ => return None,
    })
}
