//! Derivations as the paper prints them: its names for rules, exponents, and open leaves.

use riesz_backends::{Exact, polynomial_oracle};
use riesz_core::calculus::Scaling;
use riesz_core::calculus::format::{self, Layout, Refusal, rule_named};
use riesz_core::kernel::derivation::{GaRule, Rule};
use rstest::rstest;

use super::{budget, check};

#[test]
fn the_examples_of_the_paper_check() {
    let documents = format::read(include_str!("../../../../examples/proofs/paper.txt")).unwrap();
    let root =
        |document: format::Document| document.check_with(&polynomial_oracle, &budget()).unwrap().conclusion().unwrap();
    let expected = [
        "|- (2*x - 2*y) \\/ (y - x)",
        "|- r*(-x) - s*x, 1*((s + r)*x)  where r > 0, s > 0",
        "|- x ; |- sqrt(2)*(-x)",
        "|- 3*x ; |- 2*(-x), 2*y ; |- -y ; |- z ; |- -1",
        "|- 2/3, -1/3",
    ];
    assert_eq!(documents.into_iter().map(root).collect::<Vec<_>>(), expected);
}

/// The first tree of Remark 4.7 is right up to its first use of an unsound rule for `◇`.
#[test]
fn the_unsound_tree_fails_at_the_diamond() {
    let text = "1. ⊢ by INIT
        2. ⊢ 1.x̄, 1.x by ID 1
        3. ⊢ 1.x̄, 1.x | ⊢ 1.x̄ ⊓ ȳ, 1.y by W 2
        4. ⊢ 1.ȳ, 1.y by ID 1
        5. ⊢ 1.x̄, 1.ȳ, 1.x, 1.y by ID 4
        6. ⊢ 1.ȳ, 1.x | ⊢ 1.x̄, 1.y by S 5
        7. ⊢ 1.ȳ, 1.x | ⊢ 1.ȳ, 1.y by W 4
        8. ⊢ 1.ȳ, 1.x | ⊢ 1.x̄ ⊓ ȳ, 1.y by ⊓ 6, 7
        9. ⊢ 1.x̄ ⊓ ȳ, 1.x | ⊢ 1.x̄ ⊓ ȳ, 1.y by ⊓ 3, 8
        10. ⊢ 1.x̄ ⊓ ȳ, 1.x | ⊢ 1.◇(x̄ ⊓ ȳ), 1.◇(y) by ◇ 9";
    assert_eq!(
        check(text).unwrap_err().to_string(),
        "step 10 (dia) on line 10: the rule allows no other sequent beside its own"
    );
}

#[test]
fn a_decimal_weight_keeps_its_meaning() {
    assert_eq!(check("1. ⊢ by init\n2. ⊢ 1.5x, 3/2.x̄ by id 1").unwrap().conclusion().unwrap(), "|- 3/2*x, 3/2*(-x)");
}

#[test]
fn symbols_name_rules() {
    let names =
        ["INIT", "0", "1", "+", "×", "\\times", "⊔", "⊓", "◇", "CAN"].map(|name| rule_named::<Rule>(name).unwrap());
    assert_eq!(
        names.map(riesz_core::kernel::derivation::Calculus::name).join(" "),
        "init zero one plus times times join meet dia can"
    );
    let names = ["Δ-ax", "ID-ax", "-_L", "⊔_R", "0_L"].map(|name| rule_named::<GaRule>(name).unwrap());
    assert_eq!(names, [GaRule::Init, GaRule::Id, GaRule::NegLeft, GaRule::JoinRight, GaRule::ZeroLeft]);
}

/// The number of single steps from an open leaf to the conclusion, if there are such steps.
#[rstest]
#[case("|- x", "W^2", "|- x ; |- y ; |- z", Some(2))]
#[case("|- x", "W²", "|- x ; |- y ; |- y ; |- z", None)]
#[case("|- x", "W^{3}", "|- x ; |- y ; |- z", None)]
#[case("|- x", "W*", "|- x", Some(1))]
#[case("|- x", "W^*", "|- y ; |- z", None)]
#[case("|- x ; |- x ; |- x ; |- y ; |- y", "C*", "|- x ; |- y", Some(3))]
#[case("|- x ; |- y", "C*", "|- x", None)]
#[case("|- x, y, x ; |- z, y", "S*", "|- x ; |- y ; |- z ; |- x ; |- y", Some(3))]
#[case("|- x, x, x", "C-S*", "|- x", Some(4))]
#[case("|- 2*x", "C-S*", "|- x", None)]
#[case("|- z ; |- z", "ID^3", "|- z, x, -x, y, -y ; |- z, 2*x, -x, -x", Some(3))]
#[case("|-", "ID^1", "|- x, -x, y, -y", None)]
#[case("|-", "ID*", "|- x, -x, y", None)]
#[case("|- x ; |- y", "1*", "|- x, 1 ; |- y, 2, -1", Some(2))]
#[case("|- x ; |- y", "1*", "|- x, 1 ; |- y, -1", None)]
#[case("|- 6*x, 2*y", "×^2", "|- 2*(3*x), 1*(2*y)", Some(2))]
#[case("|- x, y, z", "+*", "|- x + y + z", Some(2))]
#[case("|- x ; |- y ; |- z", "⊔^n", "|- x \\/ y \\/ z", Some(2))]
#[case("|- z, x", "⊔-W", "|- z, x \\/ y", Some(2))]
#[case("|- x, -x, <>y, -<>y", "CAN^2", "|-", Some(2))]
#[case("|- 2*x ; |- 3*y", "T*", "|- y ; |- x", Some(2))]
#[case("|- x", "⊓^2", "|- x /\\ x", None)]
fn an_exponent_stands_for_several_steps(
    #[case] above: &str,
    #[case] rule: &str,
    #[case] below: &str,
    #[case] steps: Option<usize>,
) {
    let document = format::read(&format!("1. {above} by open\n2. {below} by {rule} 1")).unwrap().remove(0);
    match document.prederivation(&budget()) {
        Ok(found) => assert_eq!(found.map(|found| found.derivation().steps().len() - 1), steps),
        Err(refusal) => assert!(steps.is_none() && matches!(refusal, Refusal::Step { line: 2, .. }), "{refusal}"),
    }
}

#[rstest]
#[case::unused("1. |- -1 by open\n2. |- by init", 1)]
#[case::valid("1. |- 1 by ?", 1)]
#[case::ga("ga derivation g\n1. x |- y by open", 1)]
#[case::real("1. |- sqrt(2)*x by open\n2. |- x by t 1", 1)]
#[case::example(include_str!("../../../../examples/proofs/sketch.txt"), 2)]
fn a_prederivation_is_never_accepted(#[case] text: &str, #[case] count: usize) {
    assert!(matches!(check(text), Err(Refusal::Open(leaves)) if leaves.len() == count));
}

#[test]
fn a_wrong_step_counts_before_an_open_leaf() {
    assert!(matches!(check("1. |- x by open\n2. |- y by t 1"), Err(Refusal::Step { line: 2, .. })));
    assert!(matches!(check("1. |- by init\n2. |- y by open 1"), Err(Refusal::Step { line: 2, .. })));
}

#[rstest]
fn completing_closes_just_the_valid_leaves(#[values(Layout::Text, Layout::Json)] layout: Layout) {
    let text = "1. |- |x| by open\n2. |- y by open\n3. |- |x| /\\ y by meet 1, 2";
    let sketch = format::read(text).unwrap().remove(0).prederivation(&budget()).unwrap().unwrap();
    let completion = sketch.complete(&Exact::new(), Scaling::WithT, &budget()).unwrap();
    assert!(matches!(completion.refutations[..], [None, Some(_)]));
    let mut bytes = Vec::new();
    completion.prederivation.write(&mut bytes, "test", layout).unwrap();
    let Err(Refusal::Open(leaves)) = check(std::str::from_utf8(&bytes).unwrap()) else { panic!("not open") };
    assert_eq!(leaves.iter().map(|leaf| leaf.hypersequent.as_deref()).collect::<Vec<_>>(), [Some("|- y")]);
}
