//! Laws for every discount, about `sup`, and with values that may be infinite.

use riesz_backends::Exact;
use riesz_core::evidence::Record;
use riesz_core::induction::{Needs, needs};
use riesz_core::limits::Budget;
use riesz_core::parametric::{self, Surveyor, breach};
use riesz_core::term::Requirement;
use riesz_core::{Verdict, syntax};
use rstest::rstest;

use super::{Checked, decide_for_all, last_claim};

#[rstest]
#[case("x <= y => g*<a>x <= g*<a>y", None)]
#[case("param c\n<>1 = 1 => g*<>(x + c) = g*<>x + g*c", None)]
#[case("|x| <= 1 => |iterate(n, U = x, g*<>U)| <= g^n", None)]
#[case("iterate(n, U = 0, p + g*<>U) <= (1 - g^n)/(1 - g)", None)]
#[case("total(n, p) <= n", None)]
#[case("0 <= x, 1 + <>x <= x => least(U, 1 + <>U) <= x", None)]
#[case("x <= g*<>x => x <= 0", Some(Needs::Bounded))]
#[case("fix(U, p + g*<>U) <= 1/(1 - g)", Some(Needs::Bounded))]
#[case("norm(<>x) <= norm(x)", Some(Needs::Bounded))]
#[case("<>1 = 1, 0 < x => inf <= least(U, x + <>U)", Some(Needs::Finite))]
#[case("x < 1 => sup(x) < 1", Some(Needs::Finite))]
#[case("<>1 = 1, <>x < x => 1 <= 0", Some(Needs::Finite))]
fn a_law_is_proved_and_says_what_it_needs(#[case] text: &str, #[case] expected: Option<Needs>) {
    match decide_for_all(text, &Budget::default()) {
        Checked::Valid(valid) => assert_eq!(needs(&valid), expected),
        Checked::Invalid(invalid, _) => panic!("{:?}", invalid.system()),
        Checked::Unknown(reason) => panic!("{reason}"),
    }
}

const PROCESS: &str = r"
param eps where eps >= 0
param low, high
var done in {0, 1}
var rank in [0, inf)
let backup(w) = (ra + g*<a>w) \/ (rb + g*<b>w)
let optimum = fix(U, backup(U))
let follow(w) = fix(U, if ra + g*<a>w >= rb + g*<b>w then ra + g*<a>U else rb + g*<b>U)
let time = least(U, [done = 0]*(1 + <>U))
let alive(k) = iterate(k, U = 1 - done, [done = 0]*<>U)
let spent(k) = iterate(k, U = 0, [done = 0]*(1 + <>U))
";

#[rstest]
#[case("|w - optimum| <= eps => optimum <= follow(w) + 2*g*eps/(1 - g)")]
#[case("<a>1 = 1, <b>1 = 1, backup(w) <= w + high => optimum <= backup(w) + g*high/(1 - g)")]
#[case("norm(optimum - iterate(n, U = w, backup(U))) <= g^n*norm(w - backup(w))/(1 - g)")]
#[case("done = 1 implies rank = 0, done = 0 implies rank <= <>rank + 2 => rank <= 2*time")]
#[case("time < inf, done = 1 implies y <= 0, done = 0 implies y <= <>y => y <= 0")]
#[case("<>1 = 1 => time < inf implies eventually(done) = 1")]
#[case("<>1 <= g => least(U, 1 + <>U) < inf")]
#[case("done = 0 implies <>rank + 1/3 <= rank => time < inf")]
#[case("time < inf => (if time < inf then time else 0) - rank <= time")]
#[case(
    "falls: alive(n + 1) <= alive(n)
    sums: spent(n + 1) = spent(n) + alive(n)
    each: x <= alive(n) implies (n + 1)*x <= spent(n + 1) by falls, sums
    below: spent(n + 1) <= time
    (n + 1)*alive(n) <= time by each(x = alive(n)), below"
)]
fn a_law_that_needs_an_idea_is_proved(#[case] text: &str) {
    match decide_for_all(&format!("{PROCESS}{}", text.replace("\n    ", "\n")), &Budget::default()) {
        Checked::Valid(_) => {}
        Checked::Invalid(invalid, _) => panic!("{:?}", invalid.system()),
        Checked::Unknown(reason) => panic!("{reason}"),
    }
}

#[rstest]
#[case("|w - optimum| <= eps => optimum - follow(w) <= c*g*eps/(1 - g)", "[2, ∞)", &["eps", "g"])]
#[case("|r| <= 1 => fix(U, r + 2/7*<>U) >= c", "(-∞, -7/5]", &[])]
#[case("<>1 <= 2/3 => least(U, 1 + <>U) <= c", "[3, ∞)", &[])]
#[case("|<a>x - <b>x| <= c*norm(x)", "[2, ∞)", &[])]
#[case("|x + y| <= c*(|x| \\/ |y|)", "[2, ∞)", &[])]
fn the_kernel_checks_a_best_constant(#[case] text: &str, #[case] expected: &str, #[case] others: &[&str]) {
    let (claim, budget) = (last_claim(&format!("{PROCESS}param c\n{text}")), Budget::default());
    let survey = Surveyor::new(Exact::new(), None).survey(&claim, &budget).unwrap();
    let interval = survey.interval.as_ref().unwrap();
    assert_eq!(
        (&*interval.to_string(), &interval.for_all),
        (expected, &others.iter().map(|it| it.to_string()).collect())
    );
    assert!(survey.is_checked_whole());
    let line = parametric::evidence::Record::of_survey("best", &claim, &survey).to_json();
    let checked = parametric::evidence::Record::from_json(&line).unwrap().check(&claim, &budget);
    assert_eq!(checked, Ok(parametric::evidence::Shown::Interval));
}

#[test]
fn an_end_that_only_a_limit_reaches_gives_values_on_both_sides() {
    let claim = last_claim("param c\n|r| <= 1 => iterate(n, U = 0, r + 1/2*<>U) <= c");
    let survey = Surveyor::new(Exact::new(), None).survey(&claim, &Budget::default()).unwrap();
    let shown = |values: &parametric::Values| values[0].1.to_string();
    assert!(survey.interval.is_none());
    assert_eq!([shown(&survey.witness.unwrap()), shown(&survey.counterexample.unwrap().values)], ["2", "1"]);
}

#[test]
fn the_stored_best_constants_are_accepted() {
    let statements = syntax::parse(include_str!("../../samples/best-constant-v3.rz")).unwrap();
    let lines = Vec::from_iter(include_str!("../../samples/best-constant-v3.jsonl").lines());
    assert_eq!(lines.len(), statements.len());
    for (statement, line) in statements.iter().zip(lines) {
        assert!(line.contains(r#""version":3"#), "{line}");
        let checked =
            parametric::evidence::Record::from_json(line).unwrap().check(&statement.claim, &Budget::default());
        assert_eq!(checked, Ok(parametric::evidence::Shown::Interval));
    }
}

#[rstest]
#[case("fix(U, p + g*<>U) <= 100", false)]
#[case("sup(x) <= x", false)]
#[case("<>x <= sup(x)", false)]
#[case("<>1 = 1 => least(U, 1 + <>U) <= 100", true)]
fn a_near_miss_is_refuted(#[case] text: &str, #[case] is_infinite: bool) {
    let Checked::Invalid(invalid, _) = decide_for_all(text, &Budget::default()) else { panic!("{text}") };
    assert_eq!(invalid.is_lower_infinite(), is_infinite);
    assert!(!is_infinite || invalid.lower() - invalid.upper() == 1.into());
    assert_eq!(*invalid.shared_system(), *invalid.system());
}

#[rstest]
#[case("x/g <= 0", Requirement::Divisor, "0")]
#[case("param c where 0 <= c <= 1\nfix(U, x + c*<>U) <= 0", Requirement::GainBelowOne, "1")]
#[case("param c where c = 2\nlfp(U, c*<>U) <= 1", Requirement::GainAtMostOne, "2")]
#[case("param c where -1 <= c <= 1\nleast(U, c*<>U) <= 1", Requirement::Monotone, "-1")]
#[case("param c where -1 <= c <= 1\nc*least(U, p + <>U) <= 1", Requirement::ScalesInfinity, "-1")]
fn a_broken_rule_comes_with_a_value(#[case] text: &str, #[case] requirement: Requirement, #[case] value: &str) {
    let found = breach(&last_claim(text), &Budget::default()).unwrap().unwrap();
    assert_eq!((found.requirement, &*found.values[0].1.to_string()), (requirement, value));
    assert!(matches!(decide_for_all(text, &Budget::default()), Checked::Unknown(_)));
}

#[test]
fn the_stored_samples_are_accepted() {
    let statements = syntax::parse(include_str!("../../samples/evidence-v3.rz")).unwrap();
    let (lines, budget) = (Vec::from_iter(include_str!("../../samples/evidence-v3.jsonl").lines()), Budget::default());
    assert_eq!(lines.len(), statements.len());
    for (statement, line) in statements.iter().zip(lines) {
        let is_valid = if statement.claim.is_parametric() {
            assert!(line.contains(r#""version":2"#), "{line}");
            let record = parametric::evidence::Record::from_json(line).unwrap();
            record.check(&statement.claim, &budget).unwrap() == parametric::evidence::Shown::Valid
        } else {
            assert!(line.contains(r#""version":3"#), "{line}");
            matches!(Record::from_json(line).unwrap().check(&statement.claim, &budget).unwrap(), Verdict::Valid(_))
        };
        assert_eq!(is_valid, !statement.name.starts_with("false"), "{}", statement.name);
    }
}

#[test]
fn a_claim_sees_only_the_conditions_above_it() {
    let statements = syntax::parse("param a where a > 0\na*x <= 0\nparam b where b > a, a > 1\nb*x <= 0").unwrap();
    assert_eq!([0, 1].map(|at| statements[at].claim.conditions().len()), [1, 3]);
}
