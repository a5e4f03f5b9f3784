//! Made-up objects and lists.

use bagsakan_mock::{Clause, Distinct, Field, Fields, Items, Recipe};

use super::{Mocks, Spot, limits};
use crate::js::{Expr, Prefix, VALUE, array, arrow, literal, new, number, object, string, strings};
use crate::writer::Writer;

fn clause(Clause { present, absent, differs }: &Clause) -> Expr {
    let keys = [("present", present), ("absent", absent)].into_iter().filter(|(_, keys)| !keys.is_empty());
    let differs = differs.map(|(key, value)| ("differs", array([string(key), literal(value)])));
    object(keys.map(|(part, keys)| (part, strings(keys.iter().copied()))).chain(differs))
}

impl<'g> Mocks<'g> {
    pub(super) fn object(&self, w: &mut Writer, recipe: &Fields<'g>, spot: Spot) -> Expr {
        let entry = |Field { key, is_optional, value, .. }: &Field<'g>| {
            let place = format!("{}.{}", spot.place, key.text().unwrap_or("[symbol]"));
            let make = self.maker(w, value, Spot { place: &place, is_whole: false });
            (w.key(key.into()), if *is_optional { array([make]) } else { make })
        };
        let fields =
            Expr::Object(recipe.fields.iter().filter(|it| self.recipes.is_usable(&it.value)).map(entry).collect());
        let indexes = recipe.indexes.iter().filter(|both| both.iter().all(|it| self.recipes.is_usable(it)));
        let indexes: Vec<Expr> =
            indexes.map(|both| array(both.iter().map(|it| self.maker(w, it, spot.inside())))).collect();
        if !recipe.has_rules() && indexes.is_empty() {
            return w.call("madeObject", [fields].into_iter().chain(spot.given()));
        }
        let lists = [
            ("clauses", recipe.clauses.iter().map(clause).collect()),
            ("fewest", self.recipes.fewest_keys(recipe).into_iter().map(string).collect()),
            ("indexes", indexes),
        ];
        let lists = lists.into_iter().filter(|(_, it)| !it.is_empty()).map(|(key, it)| (key, array(it)));
        let rules = object(["least", "most"].into_iter().zip(limits(recipe.count)).chain(lists));
        w.call("madeByRules", [fields, rules, string(spot.place)].into_iter().chain(spot.given()))
    }

    pub(super) fn items(&self, w: &mut Writer, Items { item, count, distinct }: &Items<'g>, spot: Spot) -> Expr {
        if !self.recipes.is_usable(item) {
            return array([]);
        }
        let make = self.maker(w, item, spot);
        let keeps_all = |class: &str| new(class, [VALUE]).get("size").is(VALUE.length());
        let differ = match distinct {
            None => return w.call("madeList", [make].into_iter().chain(limits(*count))),
            Some(Distinct::Deeply(key)) => w.repeats(*key, &VALUE).length().is(number(0)),
            Some(Distinct::AsValues) => keeps_all("Set"),
            Some(Distinct::AsEntries) => keeps_all("Map"),
        };
        let arguments = [make, arrow(Some("value"), differ), string(spot.place)];
        w.call("madeDistinct", arguments.into_iter().chain(limits(*count)))
    }

    pub(super) fn tuple(&self, w: &mut Writer, items: &[Recipe<'g>], least: usize, spot: Spot) -> Expr {
        let usable = items.iter().take_while(|it| self.recipes.is_usable(it));
        if usable.clone().count() == least {
            return array(usable.map(|it| self.value(w, it, spot)));
        }
        let makers = array(usable.map(|it| self.maker(w, it, spot)));
        w.call("madeTuple", [makers, number(least)])
    }

    pub(super) fn spread(&self, w: &mut Writer, lists: &[Recipe<'g>], spot: Spot) -> Expr {
        array(lists.iter().flat_map(|list| match self.value(w, list, spot) {
            Expr::Array(items) => items,
            other => vec![other.prefixed(Prefix::Spread)],
        }))
    }
}
