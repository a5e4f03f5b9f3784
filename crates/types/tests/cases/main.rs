//! The evaluator on sources in memory. Each line of the two data files is a case, with `=>` before what it comes to.

mod planned;

use bagsakan_shape::{Aspects, Comparison};

use self::planned::{cases, plan_of};

/// What the cases may use.
const DECLARATIONS: &str = include_str!("declarations.ts.txt");

#[test]
fn a_type_has_the_shape_of_its_result_written_out() {
    for (written, result) in cases(include_str!("results.txt")) {
        let source = format!("{DECLARATIONS}type A = {written}\ntype B = {result}\nvalidateA, validateB");
        let (plan, codes) = plan_of(&source);
        assert_eq!(codes, "", "{written}");
        let mut comparison = Comparison::new(&plan.graph, &plan.graph, Aspects { copies: false, tags: true });
        assert_eq!(comparison.differences(plan.functions[0].shape, plan.functions[1].shape, 3), [], "{written}");
    }
}

#[test]
fn a_type_that_is_wrong_or_loses_a_rule_has_a_diagnostic() {
    for (written, codes) in cases(include_str!("diagnostics.txt")) {
        assert_eq!(
            plan_of(&format!("{DECLARATIONS}type A = {written}\nexport {{ parseA }} from './validators'")).1,
            codes,
            "{written}"
        );
    }
}
