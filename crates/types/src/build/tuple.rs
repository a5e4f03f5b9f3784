//! Tuples: spreads are spliced in, and what follows a rest element is normalised.

use crate::checker::Checker;
use crate::model::{Element, Loss, Remade, Result, Type, TypeId};
use bagsakan_syntax::ElementKind;

const MAX_LENGTH: usize = 10_000;

impl<'p> Checker<'p> {
    pub fn tuple(&mut self, elements: &[Element], readonly: bool) -> Result {
        let made = self.spliced_tuple(elements, readonly)?;
        // A spread that is still generic keeps its tags, and a union's members have been through here each.
        let is_spliced = |it: &&Element| it.kind == ElementKind::Variadic && self.get(it.value).is_list();
        let spread: Vec<TypeId> = elements.iter().filter(is_spliced).map(|it| it.value).collect();
        match (&spread[..], elements) {
            (&[only], [_]) if self.types.plain(only) != only => self.hand_on(only, made, Remade::Frozen),
            _ => self.lose_tags(spread, made, Loss::Spread),
        }
    }

    fn spliced_tuple(&mut self, elements: &[Element], readonly: bool) -> Result {
        let mut flat = Vec::with_capacity(elements.len());
        for (at, element) in elements.iter().enumerate() {
            if element.kind != ElementKind::Variadic {
                flat.push(*element);
                continue;
            }
            match self.get(element.value) {
                Type::Union(_) | Type::Never => {
                    let count = |it: &Element| {
                        if let (ElementKind::Variadic, Type::Union(members)) = (it.kind, self.get(it.value)) {
                            members.len()
                        } else {
                            1
                        }
                    };
                    self.check_union_size(elements.iter().map(count).fold(1, usize::saturating_mul))?;
                    return self.map_union(element.value, |this, value| {
                        let mut elements = elements.to_vec();
                        elements[at].value = value;
                        this.tuple(&elements, readonly)
                    });
                }
                // The compiler's limit is on what a spread makes, and not on what is written out.
                Type::Tuple { elements, .. } if flat.len() + elements.len() >= MAX_LENGTH => {
                    return Err(self.past_limit("this spread makes a tuple past the limit of 10,000 elements"));
                }
                Type::Tuple { elements, .. } => flat.extend(self.forced_elements(elements)?),
                _ if self.is_settled_substitution(element.value) => {
                    let mut elements = elements.to_vec();
                    elements[at].value = self.settled(element.value)?;
                    return self.tuple(&elements, readonly);
                }
                Type::Any => flat.push(Element { kind: ElementKind::Rest, value: TypeId::ANY }),
                other if other.is_instantiable_non_primitive() || self.is_generic_mapped(element.value)? => {
                    flat.push(*element)
                }
                _ => flat.push(Element { kind: ElementKind::Rest, value: self.element_type(element.value)? }),
            }
        }
        self.spend(flat.len() / 2)?;

        let last_required = flat.iter().rposition(|it| it.kind == ElementKind::Required).unwrap_or(0);
        flat[..last_required]
            .iter_mut()
            .filter(|it| it.kind == ElementKind::Optional)
            .for_each(|it| it.kind = ElementKind::Required);
        let first_rest = flat.iter().position(|it| it.kind == ElementKind::Rest);
        let last_loose = flat.iter().rposition(|it| matches!(it.kind, ElementKind::Optional | ElementKind::Rest));
        if let (Some(first), Some(last)) = (first_rest, last_loose)
            && first < last
        {
            let value = self.union_of_elements(&flat[first..=last])?;
            flat.splice(first..=last, [Element { kind: ElementKind::Rest, value }]);
        }
        Ok(match flat[..] {
            [Element { kind: ElementKind::Rest, value }] => self.types.array(value, readonly),
            _ => self.types.intern(Type::Tuple { elements: self.types.slice(&flat), readonly }),
        })
    }

    pub fn forced_elements(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        self.try_map(elements, |this, element| Ok(Element { value: this.force(element.value)?, ..*element }))
    }

    /// The elements of an array or tuple, an array being one rest element. They may be lazy.
    pub fn elements_of(&self, list: TypeId) -> Option<&'p [Element]> {
        match self.get(list) {
            Type::Array { element, .. } => {
                Some(self.types.slice(&[Element { kind: ElementKind::Rest, value: element }]))
            }
            Type::Tuple { elements, .. } => Some(elements),
            _ => None,
        }
    }

    pub fn union_of_elements(&mut self, elements: &[Element]) -> Result {
        let types = self.try_map(elements, |this, element| {
            let value = this.force(element.value)?;
            if element.kind == ElementKind::Variadic { this.element_type(value) } else { Ok(value) }
        })?;
        self.union(&types)
    }

    /// `List[number]`.
    pub fn element_type(&mut self, list: TypeId) -> Result {
        match self.indexed(list, TypeId::NUMBER)? {
            Some(element) => Ok(element),
            None => Err(self.fail(
                bagsakan_project::Code::InvalidType,
                "only an array or a tuple can be spread",
                "correct the type",
            )),
        }
    }
}
