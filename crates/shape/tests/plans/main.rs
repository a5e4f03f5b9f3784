//! What is decided about a shape before any code is written. Each line of the data files is a type, and after `=>` the
//! decision.

#[path = "../../../types/tests/cases/planned.rs"]
mod planned;

use bagsakan_shape::{Aspects, Choice, Comparison, Graph, Mode, Recursion, ShapeId, Sort, UnionPlan};

use self::planned::{cases, plan_of};

/// Holds what `decide` says of each case's type to what the case says.
fn check(data: &str, decide: impl Fn(&Graph, ShapeId) -> String) {
    for (written, expected) in cases(data) {
        let (plan, codes) = plan_of(&format!("type T = {written}\nexport {{ parseT }} from './validators'"));
        assert_eq!(
            (codes.as_str(), decide(&plan.graph, plan.functions[0].shape).as_str()),
            ("", expected),
            "{written}"
        );
    }
}

/// A member is told by its position in the union.
fn told(choice: &Choice, members: &[ShapeId]) -> String {
    let position = |id: &ShapeId| members.iter().position(|it| it == id).unwrap().to_string();
    let positions = || choice.members().iter().map(position).collect::<Vec<_>>().join(" ");
    match choice {
        Choice::Member(id) => position(id),
        Choice::Best(_) => format!("best({})", positions()),
        Choice::FirstItem(_) => format!("first({})", positions()),
        Choice::Mismatch(code) => (*code).to_owned(),
        Choice::Discriminant { keys, cases, others, conversion, .. } => {
            let inner: Vec<String> =
                cases.iter().map(|(_, it)| it).chain(others.as_deref()).map(|it| told(it, members)).collect();
            format!("{}{}({})", keys.join("."), if conversion.is_some() { " converted" } else { "" }, inner.join(" "))
        }
    }
}

fn reading(graph: &Graph, id: ShapeId, mode: Mode) -> String {
    let (plan, members) = (UnionPlan::for_reading(graph, id, mode), graph.alternatives(id));
    let branch = |(sort, choice): &(Sort, Choice)| {
        let sort = match sort {
            Sort::TypeOf(name) => (*name).to_owned(),
            Sort::Instance { class, .. } => class.path.join("."),
            other => format!("{other:?}").to_lowercase(),
        };
        format!("{sort}: {}", told(choice, &members))
    };
    plan.branches.iter().map(branch).chain([told(&plan.otherwise, &members)]).collect::<Vec<_>>().join(", ")
}

#[test]
fn parse_tells_the_members_of_a_union_apart() {
    check(include_str!("parsed_unions.txt"), |graph, id| reading(graph, id, Mode::Parse));
}

#[test]
fn coerce_does_so_after_converting() {
    check(include_str!("coerced_unions.txt"), |graph, id| reading(graph, id, Mode::Coerce));
}

#[test]
fn each_cycle_passes_a_gate() {
    check(include_str!("gates.txt"), |graph, _| {
        let recursion = Recursion::of(graph);
        graph.ids().filter(|&it| recursion.is_gate(it)).count().to_string()
    });
}

#[test]
fn two_shapes_differ_where_their_values_do() {
    check(include_str!("differences.txt"), |graph, pair| {
        let [(_, left), (_, right)] = graph.shape(pair).children()[..] else { panic!("not a pair") };
        let found = Comparison::new(graph, graph, Aspects { copies: false, tags: true }).differences(left, right, 9);
        let paths: Vec<String> = found.into_iter().map(|it| format!("${}", it.path)).collect();
        if paths.is_empty() { "alike".to_owned() } else { paths.join(" ") }
    });
}
