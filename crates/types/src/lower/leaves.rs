//! The shapes of primitives, strings with rules, lists and built-ins.

use bagsakan_project::{Code, Meaning, SymbolId};
use bagsakan_shape::{Binding, Contents, Instance, List, Literal, Primitive, Shape, ShapeId, TextRule};
use bagsakan_syntax::ElementKind;

use super::Lowerer;
use crate::checker::Checker;
use crate::members::Runtime;
use crate::model::{Element, Result, Type, TypeId, UniqueSymbol, Value};

pub(super) fn literal(value: Value) -> Literal {
    match value {
        Value::String(text) => Literal::String(text.to_owned()),
        Value::Number(_) => Literal::Number(value.text()),
        Value::BigInt(digits) => Literal::BigInt(digits.to_owned()),
        Value::Boolean(value) => Literal::Boolean(value),
    }
}

impl Checker<'_> {
    pub(super) fn binding(&self, symbol: SymbolId, meaning: Meaning, alias: Option<&str>) -> Option<Binding> {
        let route = self.program.route(symbol, meaning, alias)?;
        let may_be_missing = meaning == Meaning::Value && self.program.may_be_missing(symbol, &route);
        Some(Binding { module: route.module, path: route.path, may_be_missing })
    }

    pub(super) fn symbol_binding(&self, symbol: UniqueSymbol) -> Option<Binding> {
        match symbol {
            UniqueSymbol::WellKnown(name) => Some(Binding::global(&["Symbol", name])),
            UniqueSymbol::Variable(variable) => self.binding(variable, Meaning::Value, None),
            UniqueSymbol::Property { owner, name, .. } => {
                let mut binding = self.binding(owner?, Meaning::Value, None)?;
                binding.path.push(name.to_owned());
                Some(binding)
            }
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn leaf(&mut self, id: TypeId) -> Result<Shape> {
        let number =
            if self.checker.program.settings.finite_numbers { Primitive::FiniteNumber } else { Primitive::Number };
        Ok(match self.checker.get(id) {
            Type::Any | Type::Unknown => Shape::Unknown,
            Type::Never => Shape::Never,
            Type::Void | Type::Undefined | Type::Missing => Shape::Literal(Literal::Undefined),
            Type::Null => Shape::Literal(Literal::Null),
            Type::String => Shape::Primitive(Primitive::String),
            Type::Number | Type::EnumMember { value: None, .. } => Shape::Primitive(number),
            Type::BigInt => Shape::Primitive(Primitive::BigInt),
            Type::Symbol => Shape::Primitive(Primitive::Symbol),
            Type::NonPrimitive => Shape::NonPrimitive,
            Type::Literal(value) | Type::EnumMember { value: Some(value), .. } => Shape::Literal(literal(value)),
            Type::UniqueSymbol(symbol) => Shape::Symbol(self.symbol(symbol)?),
            Type::Template { texts, holes } => {
                let holes = holes.iter().map(|&hole| self.hole(hole)).collect::<Result<_>>()?;
                Shape::Text(TextRule::Template { texts: texts.iter().map(|&text| text.to_owned()).collect(), holes })
            }
            Type::Cased(..) => {
                let (mut casings, mut inner) = (Vec::new(), id);
                while let Type::Cased(casing, operand) = self.checker.get(inner) {
                    casings.insert(0, casing);
                    inner = operand;
                }
                Shape::Text(TextRule::Cased { casings, inner: self.hole(inner)? })
            }
            _ => {
                return Err(self.checker.fail(
                    Code::UnknowableType,
                    "cannot work out a type that depends on a function's type parameter",
                    "write the type out",
                ));
            }
        })
    }

    /// What the text in a template's hole must look like.
    fn hole(&mut self, id: TypeId) -> Result<ShapeId> {
        let shape = match self.checker.get(id) {
            Type::Any => return Ok(self.shape_of(Ok(TypeId::STRING))),
            Type::Number => Shape::Text(TextRule::Number),
            Type::BigInt => Shape::Text(TextRule::BigInt),
            Type::Literal(value) | Type::EnumMember { value: Some(value), .. } => {
                Shape::Literal(Literal::String(value.text()))
            }
            Type::Intersection(parts) => {
                let primitives: Vec<TypeId> =
                    parts.iter().copied().filter(|&part| !self.checker.get(part).is_object()).collect();
                let text = Shape::All(primitives.into_iter().map(|part| self.hole(part)).collect::<Result<_>>()?);
                let text = self.add(text, id);
                return Ok(self.ruled_text(id, text)?.unwrap_or(text));
            }
            _ => return Ok(self.shape_of(Ok(id))),
        };
        Ok(self.add(shape, id))
    }

    pub(super) fn symbol(&mut self, symbol: UniqueSymbol) -> Result<Binding> {
        self.checker.symbol_binding(symbol).ok_or_else(|| {
            let (name, location) = match symbol {
                UniqueSymbol::Variable(it) => {
                    (self.checker.program.name_of(it), self.checker.program.location_of(it, Meaning::Value))
                }
                UniqueSymbol::Property { name, at, .. } => (name, Some(at)),
                UniqueSymbol::WellKnown(name) => (name, None),
            };
            self.checker.here = location.or(self.checker.here);
            self.checker.fail(
                Code::NotImportable,
                format!("the symbol `{name}` is needed at run time, but cannot be imported"),
                if location.is_some_and(|it| self.checker.program.file(it.file).is_installed()) {
                    "pick the properties that do without it"
                } else {
                    "export it"
                },
            )
        })
    }

    pub(super) fn class(&mut self, symbol: SymbolId) -> Result<Shape> {
        let Some(class) = self.checker.binding(symbol, Meaning::Value, None) else {
            let program = self.checker.program;
            self.checker.here = program.location_of(symbol, Meaning::Type);
            let message =
                format!("the class `{}` is checked with `instanceof`, but cannot be imported", program.name_of(symbol));
            return Err(self.checker.fail(Code::NotImportable, message, &program.help_to_import(symbol)));
        };
        Ok(Shape::Instance(Instance { may_be_missing: class.module.is_none(), class, contents: Contents::Unchecked }))
    }

    fn list(&mut self, elements: &[Element]) -> Shape {
        let shapes = |this: &mut Self, elements: &[Element]| -> Vec<ShapeId> {
            let shape = |element: &Element| {
                let value = this.checker.force(element.value);
                let value = if element.kind == ElementKind::Optional {
                    value.and_then(|it| this.checker.without_missing(it))
                } else {
                    value
                };
                this.shape_of(value)
            };
            elements.iter().map(shape).collect()
        };
        let (head, others) =
            elements.split_at(elements.iter().position(Element::is_variable).unwrap_or(elements.len()));
        let (rest, tail) = others.split_at(others.len().min(1));
        let min_length = crate::relate::min_length(elements);
        Shape::List(List {
            head: shapes(self, head),
            rest: shapes(self, rest).pop(),
            tail: shapes(self, tail),
            min_length,
        })
    }

    /// An array, a tuple or a built-in.
    pub(super) fn carrier(&mut self, id: TypeId) -> Result<Shape> {
        if let Some(elements) = self.checker.elements_of(id) {
            return Ok(self.list(elements));
        }
        let Type::Named { symbol, arguments } = self.checker.get(id) else { return self.leaf(id) };
        let instance = |class: &str, may_be_missing, contents| {
            Shape::Instance(Instance {
                class: Binding::global(&class.split('.').collect::<Vec<_>>()),
                may_be_missing,
                contents,
            })
        };
        Ok(match (self.checker.runtime_of(symbol), arguments) {
            (Some(Runtime::Instance { class, may_be_missing }), _) => {
                instance(class, may_be_missing, Contents::Unchecked)
            }
            (Some(Runtime::Date), _) => instance("Date", false, Contents::ValidDate),
            (Some(Runtime::Map), &[key, value]) => {
                instance("Map", false, Contents::Entries(self.shape_of(Ok(key)), self.shape_of(Ok(value))))
            }
            (Some(Runtime::Set), &[item]) => instance("Set", false, Contents::Items(self.shape_of(Ok(item)))),
            (Some(Runtime::Function), _) => Shape::Primitive(Primitive::Function),
            (Some(Runtime::Present), _) => Shape::Present,
            (Some(Runtime::BufferView), _) => Shape::BufferView,
            (Some(Runtime::Boxed(primitive)), _) => {
                let wrapper = instance(self.checker.program.name_of(symbol), false, Contents::Unchecked);
                Shape::Union(vec![self.add(Shape::Primitive(primitive), id), self.add(wrapper, id)])
            }
            _ => return self.leaf(id),
        })
    }
}
