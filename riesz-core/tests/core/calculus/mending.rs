//! What is said of a rejected step.

use riesz_core::calculus::format::{self, Layout, Mending, Proof};
use riesz_core::generate::derivation::{Fragment, derivation as random_derivation};
use rstest::rstest;

use super::{budget, for_seeds, written};

/// The advice on one step from open leaves, which `&` separates.
fn mending(heading: &str, premises: &str, rule: &str, conclusion: &str) -> Option<Mending> {
    let leaves: Vec<_> = premises.split(" & ").zip(1..).map(|(leaf, at)| format!("{at}. {leaf} by open\n")).collect();
    let labels = ["1", "2"][..leaves.len()].join(", ");
    let text = format!("{heading}\n{}9. {conclusion} by {rule} {labels}", leaves.concat());
    let document = format::read(&text).unwrap().remove(0);
    let refusal = document.clone().check(&budget()).unwrap_err();
    document.mending(&refusal, &budget())
}

#[rstest]
#[case("|- x ; |- z", "w", "|- x ; |- y ; |- -z", "|- x ; |- -z")]
#[case("|- x ; |- y", "c", "|- x ; |- y", "|- x ; |- x ; |- y")]
#[case("|- z ; |- x, 2*y", "s", "|- z ; |- x ; |- y", "|- z ; |- x, y")]
#[case("|- x & |- z", "m", "|- x, y, z", "|- x & |- y, z")]
#[case("|- 2*x, y ; |- z", "t", "|- x, y ; |- z", "|- 2*x, 2*y ; |- z")]
#[case("|-", "id", "|- x, -x, y, -y", "|- y, -y")]
#[case("|-", "id", "|- x, -x, 2*x", "|- 2*x")]
#[case("|-", "one", "|- x, 2, -1", "|- x")]
#[case("|- y", "zero", "|- x, 0", "|- x")]
#[case("|- x, y", "plus", "|- 2*(x + y)", "|- 2*x, 2*y")]
#[case("|- x + y, z, -x", "plus", "|- x + y, z + x", "|- x + y, x, z")]
#[case("|- 5*x", "times", "|- 2*(3*x)", "|- 6*x")]
#[case("|- x, z ; |- y", "join", "|- x \\/ y, z", "|- x, z ; |- y, z")]
#[case("|- y & |- x", "meet", "|- x /\\ y", "|- x & |- y")]
#[case("|- z, x", "meet", "|- x /\\ y, z", "|- x, z & |- y, z")]
#[case("|- z, 2*<>x, -<>x", "can", "|- z", "|- 2*<>x, 2*<>(-x), z")]
#[case("|- y, <>x & |- z, -2*<>x", "cut", "|- y, z", "|- <>x, y & |- <>(-x), z")]
#[case("|- x, -x", "dia", "|- <><>x, -<>x, 1", "|- <>x, 1, -x")]
#[case("|- sqrt(2)*x, y", "plus", "|- sqrt(2)*(x + y)", "|- sqrt(2)*x, sqrt(2)*y")]
#[case("|- x", "dia", "|- sqrt(2)*<>x, 1", "|- 1, sqrt(2)*x")]
#[case("⊢ 1.x, 1.ȳ", "+", "⊢ 2.(x + ȳ)", "⊢ 2.x, 2.ȳ")]
fn the_expected_premises_are_the_nearest(
    #[case] premises: &str,
    #[case] rule: &str,
    #[case] conclusion: &str,
    #[case] expected: &str,
) {
    let found = mending("", premises, rule, conclusion);
    let Some(Mending::Premises { hypersequents, .. }) = found else { panic!("{found:?}") };
    assert_eq!(hypersequents.join(" & "), expected);
}

#[rstest]
#[case("x |- z ; y |- z", "join-left", "x \\/ y |- z", "the rule expects the premises `x |- z` and `y |- z`")]
#[case("x |- z", "meet-left", "x /\\ y |- z", "the rule expects the premise `x |- z ; y |- z`")]
#[case("|- x, z", "neg-left", "x |- y", "the rule expects the premise `|- -x, y`")]
fn ga_has_two_sides(#[case] premises: &str, #[case] rule: &str, #[case] conclusion: &str, #[case] expected: &str) {
    assert_eq!(mending("ga derivation", premises, rule, conclusion).unwrap().to_string(), expected);
}

#[test]
fn a_step_under_the_wrong_name_gets_the_right_one() {
    assert_eq!(mending("", "|- x & |- y", "join", "|- x /\\ y"), Some(Mending::Rule("meet".into())));
    assert_eq!(mending("", "⊢ 1.x | ⊢ 1.y", "⊓", "⊢ 1.(x ⊔ y)"), Some(Mending::Rule("⊔".into())));
}

#[rstest]
#[case("|- y", "id", "|- 2*x, -x", Some(Mending::Inapplicable))]
#[case::the_fault_says_so("|-", "id", "|- 2*x, -x", None)]
#[case("|- x", "w", "|- y", Some(Mending::Inapplicable))]
#[case("|- z", "plus", "|- x \\/ y", Some(Mending::Inapplicable))]
#[case::some_part_cancels("|- y", "id", "|- x, 2*x, 4*x, -3*x", None)]
#[case::no_factor_is_meant("|- x", "t", "|- y", None)]
#[case("|- x", "magic", "|- y", None)]
fn a_rule_is_called_inapplicable_only_if_it_is(
    #[case] premises: &str,
    #[case] rule: &str,
    #[case] conclusion: &str,
    #[case] expected: Option<Mending>,
) {
    assert_eq!(mending("", premises, rule, conclusion), expected);
}

/// Each step of a right derivation is given a wrong premise, and must check with the expected one in its place.
#[test]
fn the_expected_premises_mend_the_step() {
    let mut mended = 0;
    for_seeds(30, |u| {
        let text = written(&Proof::Hmr(random_derivation(u, Fragment::Modal).unwrap()), Layout::Text);
        for (step, reason) in
            text.lines().filter(|_| !text.contains("let ")).filter_map(|line| line.rsplit_once(" by "))
        {
            let (conclusion, rule) = (step.split_once(". ").unwrap().1, reason.split(' ').next().unwrap());
            if let Some(Mending::Premises { hypersequents, .. }) = mending("", "|- stranger", rule, conclusion) {
                let leaves: String =
                    hypersequents.iter().zip(1..).map(|(it, at)| format!("{at}. {it} by open\n")).collect();
                let text =
                    format!("{leaves}9. {conclusion} by {rule} {}", ["1", "2"][..hypersequents.len()].join(", "));
                assert!(format::read(&text).unwrap().remove(0).prederivation(&budget()).is_ok(), "{text}");
                mended += 1;
            }
        }
    });
    assert!(mended > 50, "{mended}");
}
