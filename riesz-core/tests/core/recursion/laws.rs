//! Verdicts, each with evidence that is stored and checked again.

use riesz_core::evidence::{Header, Record};
use riesz_core::limits::Budget;
use riesz_core::shrink::{Effort, shrink};
use riesz_core::{Reason, Verdict, induction, syntax};
use rstest::rstest;

use super::{decide, last_claim};
use crate::common::word;

/// The verdict that the stored evidence gives, and the version that it was stored in.
fn stored(text: &str) -> (String, u64) {
    let (claim, verdict) = (last_claim(text), decide(text));
    let line = Record::new("a", &claim, &verdict).unwrap_or_else(|| panic!("{}", word(&verdict))).to_json();
    let checked = Record::from_json(&line).unwrap().check(&claim, &Budget::default()).unwrap();
    (word(&checked), Header::from_json(&line).unwrap().version)
}

#[rstest]
#[case::each_action_keeps_at_most_its_mass(r"<a>1 \/ <b>1 \/ <>1 <= 1")]
#[case::jensen_through_two_actions("|<a><b>x| + |<b>y| <= <a><b>|x| + <b>|y|")]
#[case::long_sums_of_two_actions(
    "<a>x + <a>y + <a>z + <a>w + <b>x + <b>y + <b>z + <b>w = <a>(x + y + z + w) + <b>(x + y + z + w)"
)]
#[case::deep_choices(r"iterate(30, U = x, <a>U /\ <b>U) <= <a>^30 x")]
#[case::strict_bounds_under_an_action("x < 1 => <a>x < 1")]
#[case::plain_induction("|<>^n x| <= <>^n |x|")]
#[case::two_counts("reach(n, x) <= reach(n + m, x)")]
#[case::the_start_needs_an_induction("|<>^(n + n) x| <= <>^(n + n) |x|")]
#[case::a_premise_moves_along("<>x <= x/2 => <>^n x <= halved(n, x)")]
#[case::a_premise_on_mass_moves_along("<>1 <= 1/2 => eventually(p) - reach(n, p) <= halved(n, 1)")]
#[case::three_steps_at_once(r"<>^3 x <= x => <>^n x <= x \/ <>x \/ <>^2 x")]
#[case::a_strict_bound_for_all_counts("halved(n, 1) > 0")]
#[case::a_strict_bound_under_expectations("x < 1 => <>^n x < 1")]
#[case::park(r"p \/ <>q <= q => eventually(p) <= q")]
#[case::a_condition_that_does_not_move("lfp(U, if p > 0 then 1 else <>U) >= p")]
#[case::fixed_points_in_fixed_points("eventually(always(p)) <= always(eventually(p))")]
#[case::a_count_in_a_fixed_point("eventually(<>^n p) <= eventually(p)")]
#[case::a_body_that_falls("|fix(U, x - 1/2*<>U)| <= value(|x|)")]
#[case::a_gain_near_one("y <= x + 9999/10000*<>y => y <= fix(U, x + 9999/10000*<>U)")]
#[case::choices("best(x + z, y + w) <= best(x, y) + best(z, w)")]
#[case::the_worst_violation_shrinks("x <= 1/2*<>x => x <= 0")]
#[case::the_plain_search_would_never_end(r"u = (x + <a>u/2) \/ <b>u/2, v = (x + <a>v/2) \/ <b>v/2 => u = v")]
#[case::two_violations_shrink_together("x <= <>x/3 + <>y/3, y <= <>x/3 + <>y/3 => x <= 0")]
#[case::lost_mass_shrinks_a_violation("<>^2 1 <= 1/2 => always(p) = 0")]
#[case::values_are_bounded("<>1 <= 0 => <>x = 0")]
#[case::a_rank("0 <= x, <>x + p <= x => always(p) = 0")]
#[case::a_rank_that_falls_slowly("0 <= x, <>x + p/10 <= x => always(p) = 0")]
#[case::many_counts(
    "count a, b, c, d, e, f\n0 <= <>^a p + <>^b p + <>^c p + <>^d p + <>^e p + <>^f p + <>^n p + <>^m p"
)]
#[case::stacked_fixed_points(
    "let both(t) = always(eventually(t))\np <= q => both(both(both(p))) <= both(both(both(q)))"
)]
#[case::a_zero_one_law_with_no_constant(r"<>1 = 1, p /\ (1 - p) = 0, 1 <= 3*eventually(p) => eventually(p) = 1")]
#[case::a_zero_one_law(r"<>1 = 1, p /\ (1 - p) = 0, always(p) <= 1/3 => always(p) = 0")]
fn valid(#[case] text: &str) {
    assert_eq!(stored(text), ("valid".into(), 2));
}

#[rstest]
#[case("<a>1 + <b>1 <= 1")]
#[case("<a><b>x = <b><a>x")]
#[case("<>p <= <a>p + <b>p")]
#[case("<a>x = x, <b>x = -x => x = 0")]
#[case("<a>x = x, <b>x = -x => best(x, x) = 0")]
#[case("<a>1 <= 0 => <b>x = 0")]
#[case("<>^n x <= <>^m x")]
#[case("gfp(U, <>U) = 1")]
#[case(r"gfp(U, p \/ <>U) <= eventually(p)")]
#[case(r"q = p \/ <>q => q = eventually(p)")]
#[case("eventually(p) <= reach(n + 8, p) + 9/10")]
#[case("<>1 = 1, 1/2 <= eventually(p) => eventually(p) = 1")]
#[case::a_bound_that_holds_at_each_step_fails_in_the_limit("lfp(U, 1/2 + U/2) < 1")]
#[case::the_same_through_an_if("(if lfp(U, 1/2 + U/2) < 1 then 1 else 0) >= 1")]
fn invalid(#[case] text: &str) {
    assert_eq!(stored(text), ("invalid".into(), 2));
}

#[test]
fn a_plain_proof_from_premises_stays_in_version_1() {
    assert_eq!(stored("<>x <= x => <>^3 x <= x"), ("valid".into(), 1));
}

#[rstest]
#[case("<>^n x <= x", 1)]
#[case("total(n, p) <= 4", 5)]
#[case("total(n, p) <= 150", 151)]
#[case(r"<>^n p <= p \/ <>p \/ <>^2 p \/ <>^3 p \/ <>^4 p \/ <>^5 p", 6)]
#[case("halved(n, 1) >= 1/1000", 10)]
fn the_count_is_the_least_that_fails(#[case] text: &str, #[case] least: usize) {
    let Verdict::Invalid(invalid) = decide(text) else { panic!("{text}") };
    assert_eq!(invalid.system().counts["n"], least);
}

#[test]
fn shrinking_keeps_actions_and_counts() {
    let text = "<a>^(n + 9) x <= <b>x";
    let Verdict::Invalid(found) = decide("<a>^9 x <= <b>x \\/ 0") else { panic!() };
    let mut system = found.system().clone();
    system.counts.insert("n".into(), 0);
    let (claim, budget) = (last_claim(text), Budget::default());
    let large = riesz_core::kernel::check_system(&claim, system, &budget).unwrap();
    assert!(large.countermodel().states.len() > 9);
    let small = shrink(&claim, large, Effort::new(usize::MAX), &budget);
    assert!(small.countermodel().states.len() <= 3, "{:?}", small.system());
    assert_eq!((small.system().actions.len(), small.system().counts["n"]), (2, 0));
}

#[rstest]
#[case::by_matching(
    "jensen: |<>^n x| <= <>^n |x|\n|<>^m (y - z)| <= <>^m |y - z| by jensen",
    "by the lemma jensen at x = y - z, n = m."
)]
#[case::at_a_later_count(
    "up: reach(n, x) <= reach(n + 1, x)\nreach(n + 2, y) <= reach(n + 3, y) by up(n = n + 2)",
    "by the lemma up at x = y, n = n + 2."
)]
#[case::through_another_lemma(
    "a-1.x: p <= q => eventually(p) <= eventually(q)\nb: eventually(p/2) <= eventually(p) by a-1.x\neventually(q/2) <= eventually(q) by b",
    "by the lemma b at p = q."
)]
#[case::where_search_has_no_such_guess(
    "l: total(n, x + 3*y) = total(n, x) + 3*total(n, y)\n|total(n, u + 3*v)| <= |total(n, u)| + 3*|total(n, v)| by l",
    "by the lemma l at x = u, y = v."
)]
fn the_instance_of_a_lemma_is_found(#[case] text: &str, #[case] line: &str) {
    assert_eq!(stored(text), ("valid".into(), 2));
    let Verdict::Valid(valid) = decide(text) else { panic!() };
    assert!(induction::explain(&valid).iter().any(|own| own.contains(line)), "{:?}", induction::explain(&valid));
}

#[rstest]
#[case::the_lemma_is_false("wrong: <>^n x <= x\n<>^n y <= y by wrong")]
#[case::its_premise_fails("falls: <>x <= x => <>^n x <= x\n<>^n y <= y by falls")]
#[case::its_range_is_left("small: <>^n p <= 1\n<>^n y <= 1 by small")]
fn a_lemma_proves_nothing_false(#[case] text: &str) {
    assert_eq!(word(&decide(text)), "invalid");
}

#[test]
fn an_explanation_has_only_the_facts_that_the_proof_needs() {
    let Verdict::Valid(valid) = decide("<>^2 x <= x => <>^n x <= x \\/ <>x") else { panic!() };
    let lines = induction::explain(&valid);
    let invariant = |lines: &[String]| lines.iter().find(|line| line.contains("The invariant is")).unwrap().clone();
    assert_eq!(lines[1], "(2) <>^n x <= max(x, <>x), by induction on n.");
    assert!(invariant(&lines).contains("<><>X <= X") && invariant(&lines).split(" and ").count() <= 3, "{lines:?}");
    let Verdict::Valid(valid) = decide("<>x <= x/2 => <>^n x <= halved(n, x)") else { panic!() };
    assert_eq!(invariant(&induction::explain(&valid)).split(" and ").count(), 2);
}

#[test]
fn an_unknown_says_how_far_it_got() {
    // This fails from n = 100,000 on.
    let Verdict::Unknown(Reason::Induction(shortfall)) = decide("iterate(n, U = 0, U + 1) <= 99999") else { panic!() };
    assert!(shortfall.holds_below > 0 && shortfall.chains > 0, "{shortfall}");
    assert!(
        shortfall.to_string().contains("X <= 99999 holds at the start, but was not shown to last a step"),
        "{shortfall}"
    );
}

#[test]
fn stored_arguments_still_check() {
    let statements = syntax::parse(include_str!("../../samples/arguments-v2.rz")).unwrap();
    let lines: Vec<_> = include_str!("../../samples/arguments-v2.jsonl").lines().collect();
    assert_eq!(lines.len(), statements.len());
    for (statement, line) in statements.iter().zip(lines) {
        let verdict = Record::from_json(line).unwrap().check(&statement.claim, &Budget::default()).unwrap();
        assert_eq!(word(&verdict), statement.name.split('.').next().unwrap());
    }
}
