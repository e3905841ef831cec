//! Splitting and bound propagation: the kernel's rule, and the search for it.

use std::num::NonZeroUsize;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use riesz_backends::Exact;
use riesz_core::evidence::Record;
use riesz_core::kernel::{Certificate, Flaw, Rejection, Valid, check_certificate};
use riesz_core::limits::{Budget, Limits, Stop};
use riesz_core::number::Rational;
use riesz_core::term::Claim;
use riesz_core::{Prover, Verdict, portable};
use riesz_kernel::verdict::normal::Normal;
use rstest::rstest;
use serde_json::{Value, json};

use crate::common::claim;

const ONE: i64 = 1 << 40;
const ARITHMETICS: [&str; 3] = ["plain", "pruned", "long"];

/// Checks these moves as a proof of the claim's goal, from all its givens.
fn check(claim: &Claim, moves: &Value) -> Result<(), Flaw> {
    check_in("plain", claim, moves)
}

fn certificate(arithmetic: &str, claim: &Claim, moves: &Value) -> Certificate {
    let normal = Normal::new(claim, &Budget::default()).unwrap();
    let (goal, givens) = (normal.goals()[0], Vec::from_iter(0..normal.givens().len()));
    let proof = json!({"goal": 0, "literal": goal.0 % 4, "givens": givens, "arithmetic": arithmetic, "moves": moves});
    serde_json::from_value(json!({"forms": [normal.form(goal.form())], "steps": [{"ranges": proof}], "goals": [0]}))
        .unwrap()
}

/// Several threads must accept just what one does.
fn check_in(arithmetic: &str, claim: &Claim, moves: &Value) -> Result<(), Flaw> {
    let [alone, together] = [1, 3].map(|threads| {
        let budget = Limits::default().threads(NonZeroUsize::new(threads).unwrap()).start();
        check_certificate(claim, certificate(arithmetic, claim, moves), &budget)
    });
    assert_eq!(alone.is_ok(), together.is_ok());
    match alone {
        Err(Rejection::Step { step: 0, flaw }) => Err(flaw),
        Err(other) => panic!("{other}"),
        Ok(valid) => {
            assert_is_portable(&valid);
            Ok(())
        }
    }
}

/// The portable form has the same proof, in exact sums.
fn assert_is_portable(valid: &Valid) {
    let line = portable::proof("", valid, &Budget::default()).unwrap();
    assert!(!line.contains("moves") && portable::Record::from_json(&line).unwrap().check(&Budget::default()).is_ok());
}

fn refute(rows: &[(u32, i64)], shares: &[(u32, i64)]) -> Value {
    json!({"refute": {"rows": rows, "shares": shares}})
}

fn by_row(position: u32) -> Value {
    refute(&[(position, ONE)], &[])
}

/// In these claims atom 2 is `x`, atom 3 is the first maximum, and the last row is the negated goal.
#[rstest]
#[case::chord("relu(x) <= x/2 + 0.501", json!(["tighten", by_row(0)]), Ok(()))]
#[case::below_the_chord("relu(x) <= x/2 + 0.499", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::not_tightened("relu(x) <= 5", json!([by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::no_range("relu(x + y) <= 5", json!(["tighten", by_row(0)]), Err(Flaw::Unbounded))]
#[case::half_a_range("y <= 0 => relu(x + y) <= 5", json!(["tighten", by_row(0)]), Err(Flaw::Unbounded))]
#[case::expectation_in_a_side("relu(<>x) <= 5", json!(["tighten", by_row(0)]), Err(Flaw::Unbounded))]
#[case::expectation_in_the_goal("x + 9*<>x <= 5", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::expectation_with_a_tiny_weight("x + <>x/10^30 <= 5", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::empty_sum("relu(x) <= 0", json!(["tighten", refute(&[], &[])]), Err(Flaw::CaseNotRefuted))]
#[case::negative_multiplier("relu(x) <= -1", json!(["tighten", refute(&[(0, -ONE)], &[])]), Err(Flaw::CaseNotRefuted))]
#[case::huge_multiplier("relu(x) <= 0.5", json!(["tighten", refute(&[(0, i64::MAX)], &[(3, i64::MIN)])]), Err(Flaw::CaseNotRefuted))]
#[case::unknown_row("relu(x) <= 5", json!(["tighten", by_row(1)]), Err(Flaw::CaseNotRefuted))]
#[case::share("relu(x) >= x/2 - 0.001", json!(["tighten", refute(&[(0, ONE)], &[(3, -ONE / 2)])]), Ok(()))]
#[case::share_beyond_its_coefficient("relu(x) >= 2*x - 0.5", json!(["tighten", refute(&[(0, ONE)], &[(3, -2 * ONE)])]), Err(Flaw::CaseNotRefuted))]
#[case::share_of_the_wrong_sign("relu(x) >= -x - 0.5", json!(["tighten", refute(&[(0, ONE)], &[(3, ONE)])]), Err(Flaw::CaseNotRefuted))]
#[case::cut("relu(x) + relu(-x) <= |x| + 0.01", json!([{"cut": [2, 0]}, "tighten", by_row(0), "tighten", by_row(0)]), Ok(()))]
#[case::cuts_within_cuts("relu(x) + relu(-x) <= |x| + 0.01", json!([{"cut": [2, 0]}, "tighten", {"halve": 2}, by_row(0), by_row(0), "tighten", by_row(0)]), Ok(()))]
#[case::cut_below_first("relu(x) <= 0.5", json!([{"cut": [2, 0]}, "tighten", by_row(0)]), Err(Flaw::OpenCase))]
#[case::cut_keeps_the_rest("relu(x) <= 0.5", json!([{"cut": [2, 0]}, "tighten", by_row(0), "tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::cut_outside("relu(x) <= 0.5", json!([{"cut": [2, -ONE]}, by_row(0), "tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::cut_at_the_end("relu(-x) <= 0.5", json!([{"cut": [2, -(1i64 << 36)]}, by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::halves("relu(x) + relu(-x) <= |x| + 0.01", json!([{"halve": 2}, "tighten", by_row(0), "tighten", by_row(0)]), Ok(()))]
#[case::each_half_counts("relu(x) <= 0.5", json!([{"halve": 2}, "tighten", by_row(0), "tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::half_of_no_range("relu(y) <= 5 + x", json!([{"halve": 2}]), Err(Flaw::Unbounded))]
#[case::half_of_a_maximum("relu(x) <= 5", json!(["tighten", {"halve": 3}]), Err(Flaw::NoSuchSplit))]
#[case::equal_to_zero("relu(x - 2) <= 0.001", json!(["tighten", by_row(0)]), Ok(()))]
#[case::equal_to_nearly_zero("max(x - 2, 1e-9) <= 0", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::equal_to_the_other_side("relu(x + 2) <= 2.9", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::cut_of_a_maximum("relu(x) <= 5", json!([{"cut": [3, 0]}]), Err(Flaw::NoSuchSplit))]
#[case::sides("relu(x) <= 1.01", json!(["tighten", {"sides": 3}, by_row(0), by_row(0)]), Ok(()))]
#[case::left_side_counts("relu(x) <= 0.5", json!(["tighten", {"sides": 3}, by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::right_side_counts("relu(x) - x <= 0.5", json!(["tighten", {"sides": 3}, by_row(0), by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::sides_of_a_variable("relu(x) <= 5", json!([{"sides": 2}]), Err(Flaw::NoSuchSplit))]
#[case::options("x < -2 or x < -0.5 => relu(x) <= 0.1", json!([{"options": 0}, by_row(0), "tighten", by_row(0)]), Ok(()))]
#[case::each_option_counts("x < -2 or x > 0.5 => relu(x) <= 0.1", json!([{"options": 0}, by_row(0), "tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::disjunction_is_no_conjunction("x < -2 or x > 0.5 => relu(x) <= 0.1", json!(["tighten", by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::unknown_disjunction("relu(x) <= 5", json!([{"options": 0}]), Err(Flaw::NoSuchSplit))]
#[case::one_point_is_not_empty("x >= 1/3, x <= 1/3 => relu(x) <= 0", json!([by_row(0)]), Err(Flaw::CaseNotRefuted))]
#[case::no_moves("relu(x) <= 5", json!([]), Err(Flaw::OpenCase))]
#[case::too_many_moves("relu(x) <= 5", json!(["tighten", by_row(0), "tighten"]), Err(Flaw::NoOpenCase))]
fn moves_are_checked(#[case] text: &str, #[case] moves: Value, #[case] expected: Result<(), Flaw>) {
    for arithmetic in ARITHMETICS {
        assert_eq!(
            check_in(arithmetic, &claim(&format!("var x in [-1, 1]\n{text}")), &moves),
            expected,
            "{arithmetic}"
        );
    }
}

#[rstest]
#[case::huge_weight("relu(10^9*x) <= 10^9 + 1e-20", [Err(Flaw::Unbounded), Ok(())])]
#[case::huge_weight_and_false("relu(10^9*x) <= 10^9 - 1e-60", [Err(Flaw::Unbounded), Err(Flaw::CaseNotRefuted)])]
#[case::too_huge_for_both("relu(10^300*x) <= 10^301", [Err(Flaw::Unbounded), Err(Flaw::Unbounded)])]
fn long_numbers_hold_what_words_do_not(#[case] text: &str, #[case] expected: [Result<(), Flaw>; 2]) {
    let (claim, moves) = (claim(&format!("var x in [-1, 1]\n{text}")), json!(["tighten", by_row(0)]));
    assert_eq!(["plain", "long"].map(|arithmetic| check_in(arithmetic, &claim, &moves)), expected);
}

/// In plain arithmetic each form that is added costs rounding, even the form 0.
#[test]
fn a_pruned_maximum_costs_no_rounding() {
    let claim = claim("var x in [-1, 1]\nx + 1000*relu(x - 2) <= 1 + 1e-9");
    let checked = ARITHMETICS.map(|arithmetic| check_in(arithmetic, &claim, &json!(["tighten", by_row(0)])));
    assert_eq!(checked, [Err(Flaw::CaseNotRefuted), Ok(()), Ok(())]);
}

#[test]
fn open_cases_count_towards_the_memory_limit() {
    let (claim, moves) = (claim("var x in [-1, 1]\nrelu(x) <= 5"), json!(vec![json!({"halve": 2}); 20_000]));
    let budget = Limits::default().memory(Some(1 << 20)).start();
    assert_eq!(
        check_certificate(&claim, certificate("plain", &claim, &moves), &budget).err(),
        Some(Stop::Memory.into())
    );
}

/// Step 0 proves the premise, whose form is the first. The range of `x` has no other upper end.
#[rstest]
#[case::an_end("2*x <= 2", 0, Ok(()))]
#[case::a_wider_end("x <= 2", 0, Err(Flaw::CaseNotRefuted))]
#[case::the_other_end("x >= 0", 0, Err(Flaw::Unbounded))]
#[case::two_atoms("x + relu(x) <= 1", 0, Err(Flaw::NotEnd))]
#[case::a_maximum("relu(x) <= 1", 0, Err(Flaw::NotEnd))]
#[case::itself("x <= 1", 1, Err(Flaw::NotEarlier))]
fn an_earlier_step_gives_an_end(#[case] premise: &str, #[case] end: u32, #[case] expected: Result<(), Flaw>) {
    let (claim, budget) = (claim(&format!("{premise}, x >= -1 => relu(x) <= 1.5")), &Budget::default());
    let normal = Normal::new(&claim, budget).unwrap();
    let forms = [normal.givens()[1], normal.goals()[0]].map(|it| normal.form(it.form()));
    let proof = json!({"goal": 0, "literal": 4, "givens": [2], "ends": [end], "moves": ["tighten", by_row(0)]});
    let steps = json!([{"sum": [[{"given": 1}, "1"], [{"if": 1}, "1"]]}, {"ranges": proof}]);
    let certificate = serde_json::from_value(json!({"forms": forms, "steps": steps, "goals": [1]})).unwrap();
    let checked = check_certificate(&claim, certificate, budget).map(|valid| assert_is_portable(&valid));
    assert_eq!(checked, expected.map_err(|flaw| Rejection::Step { step: 1, flaw }));
}

#[test]
fn a_variable_with_the_coefficient_zero_has_no_end() {
    let (claim, budget) = (claim("var x in [-1, 1]\nrelu(x) <= 5"), &Budget::default());
    let normal = Normal::new(&claim, budget).unwrap();
    let forms = json!([[[0, "1"], [2, "0"]], normal.form(normal.goals()[0].form())]);
    let proof = json!({"goal": 0, "literal": 4, "givens": [1, 2], "ends": [0], "moves": ["tighten", by_row(0)]});
    let steps = json!([{"sum": [["one", "1"], [{"if": 1}, "1"]]}, {"ranges": proof}]);
    let certificate = serde_json::from_value(json!({"forms": forms, "steps": steps, "goals": [1]})).unwrap();
    assert_eq!(
        check_certificate(&claim, certificate, budget).err(),
        Some(Rejection::Step { step: 1, flaw: Flaw::NotEnd })
    );
}

/// With positive weights the bound is attained at a corner, so only rounding separates it from the truth.
#[test]
fn rounding_never_proves_a_claim_that_barely_fails() {
    for seed in 0..300 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let mut fraction = |top: i64| Rational::new(random.random_range(1..top), random.random_range(1..1000));
        let (high, weights) = (
            fraction(if seed % 2 == 0 { 100_000 } else { 10 }),
            [(); 3].map(|()| fraction(1000) / Rational::from(1000)),
        );
        let (bias, sign) = (fraction(1000), ["", "-"][seed as usize / 2 % 2]);
        let [inner, outer, direct] = &weights;
        let largest = outer * (inner * &high + &bias) + direct * &high;
        let stated = |slack: &str| {
            let term = format!("({outer})*relu(({inner})*({sign}x) + {bias}) + ({direct})*({sign}x)");
            claim(&format!("var x in [-{high}, {high}]\n{term} <= {largest} + {slack}"))
        };
        let moves = json!(["tighten", by_row(0)]);
        for arithmetic in ARITHMETICS {
            assert_eq!(check_in(arithmetic, &stated("-1e-70"), &moves), Err(Flaw::CaseNotRefuted), "seed {seed}");
            assert_eq!(check_in(arithmetic, &stated("1e-3"), &moves), Ok(()), "seed {seed}");
        }
    }
}

/// The `let` lines of a network with small whole weights, whose output is `out`; and its value at a point.
fn network(random: &mut Pcg64, widths: &[usize]) -> (String, impl Fn(&[f64]) -> f64 + use<>) {
    let mut unit = |inputs: usize| (0..=inputs).map(|_| random.random_range(-9..=9)).collect::<Vec<i32>>();
    let layers: Vec<Vec<_>> = widths.windows(2).map(|pair| (0..pair[1]).map(|_| unit(pair[0])).collect()).collect();
    let mut text = String::new();
    for (depth, layer) in layers.iter().enumerate() {
        for (position, weights) in layer.iter().enumerate() {
            let products = weights[1..].iter().enumerate().map(|(from, it)| format!(" + ({it}/10)*h{depth}_{from}"));
            let sum = format!("{}/10{}", weights[0], products.collect::<String>());
            let is_last = depth + 1 == layers.len();
            text += &if is_last {
                format!("let out = {sum}\n")
            } else {
                format!("let h{}_{position} = relu({sum})\n", depth + 1)
            };
        }
    }
    let value = move |inputs: &[f64]| {
        let layer = |values: Vec<f64>, (depth, layer): (usize, &Vec<Vec<i32>>)| {
            let sum = |weights: &Vec<i32>| {
                weights
                    .iter()
                    .zip([&1.0].into_iter().chain(&values))
                    .map(|(&a, b)| f64::from(a) * b / 10.0)
                    .sum::<f64>()
            };
            layer.iter().map(sum).map(|it| if depth + 1 == layers.len() { it } else { it.max(0.0) }).collect()
        };
        layers.iter().enumerate().fold(inputs.to_vec(), layer)[0]
    };
    let inputs: Vec<_> = (0..widths[0]).map(|position| format!("h0_{position}")).collect();
    (format!("var {} in [-1, 1]\n{text}", inputs.join(", ")), value)
}

/// The last step of a proof, if that splits ranges.
fn ranges_of(verdict: &Verdict) -> Option<Value> {
    let Verdict::Valid(valid) = verdict else { return None };
    serde_json::to_value(valid.certificate().steps.last()).unwrap().get("ranges").cloned()
}

fn moves_of(verdict: &Verdict) -> Option<Value> {
    ranges_of(verdict).map(|step| step["moves"].clone())
}

/// Proves a claim by splitting, and checks the stored evidence. Gives the step.
fn split_and_stored(text: &str) -> (Value, Valid) {
    let (claim, budget) = (claim(text), Budget::default());
    let verdict = Prover::new(Exact::new()).decide(&claim);
    let line = Record::new("", &claim, &verdict).unwrap().to_json();
    assert!(line.contains("\"version\":4"), "{line}");
    let Verdict::Valid(valid) = Record::from_json(&line).unwrap().check(&claim, &budget).unwrap() else {
        panic!("{text}")
    };
    (ranges_of(&verdict).unwrap(), valid)
}

fn is_invalid(text: &str) -> bool {
    matches!(Prover::new(Exact::new()).decide(&claim(text)), Verdict::Invalid(_))
}

/// Each premise keeps the three inputs within `[-1, 1]`, and allows the point `(0, 0, 1/2)`.
#[rstest]
#[case::sum_of_sizes("|h0_0| + |h0_1 - 1/10| + 2*|h0_2 - 1/3| <= 1/2")]
#[case::largest_size("max(|h0_0|, |h0_1|, |h0_2|) < 1")]
#[case::simplex("h0_0 >= 0, h0_1 >= 0, h0_2 >= 0, h0_0 + h0_1 + h0_2 <= 1")]
#[case::conjunction("(0 <= h0_0 and h0_0 <= h0_1) and h0_1 <= h0_2 and 3*h0_2 <= 2")]
#[case::differences("|h0_0| <= 1/4, |h0_1 - h0_0| <= 1/4, h0_2 = h0_1 + 1/2")]
fn ranges_may_follow_from_other_premises(#[case] premises: &str) {
    let (lets, value) = network(&mut Pcg64::seed_from_u64(1), &[3, 6, 6, 1]);
    let stated = |bound: f64| format!("{}\n{premises} => out <= {bound:.6}", lets.split_once('\n').unwrap().1);
    let (step, valid) = split_and_stored(&stated(20.0));
    assert_eq!(step["ends"].as_array().unwrap().len(), 6);
    assert_is_portable(&valid);
    assert!(is_invalid(&stated(value(&[0.0, 0.0, 0.5]) - 0.001)));
}

#[test]
fn the_proof_of_the_ranges_in_a_ball_is_far_from_quadratic() {
    let (lets, _) = network(&mut Pcg64::seed_from_u64(1), &[256, 8, 1]);
    let ball = (0..256).map(|input| format!("|h0_{input}|")).collect::<Vec<_>>().join(" + ");
    let (_, valid) = split_and_stored(&format!("{}\n{ball} <= 1 => out <= 9", lets.split_once('\n').unwrap().1));
    let steps = serde_json::to_string(&valid.certificate().steps).unwrap();
    assert!(steps.matches("\"if\"").count() < 256 * 32);
}

/// Large weights outgrow words at once, and large ranges only in the bounds.
#[rstest]
#[case::weights("1", "10^10*")]
#[case::ranges("10^12", "")]
#[case::bounds("10^8", "")]
fn large_numbers_are_bounded_too(#[case] size: &str, #[case] factor: &str) {
    let units = (1..=9).map(|unit| format!("relu({factor}(x + {unit}*y - z + 1))")).collect::<Vec<_>>().join(" + ");
    let stated = |bound| format!("var x, y, z in [-{size}, {size}]\n{units} <= {factor}({bound}*{size} + 9)");
    let (step, valid) = split_and_stored(&stated(64));
    assert_eq!(step["arithmetic"], "long");
    assert_is_portable(&valid);
    assert!(is_invalid(&stated(62)));
}

#[test]
fn a_large_network_is_pruned() {
    let (lets, value) = network(&mut Pcg64::seed_from_u64(3), &[2, 50, 50, 50, 1]);
    let grid = (0..41 * 41).map(|at| value(&[f64::from(at / 41) / 20.0 - 1.0, f64::from(at % 41) / 20.0 - 1.0]));
    let reached = grid.fold(f64::MIN, f64::max);
    let (step, _) = split_and_stored(&format!("{lets}out <= {:.6}", reached + 3.0));
    assert!(step["arithmetic"] == "pruned" && step["moves"].to_string().contains("halve"));
    assert!(is_invalid(&format!("{lets}out <= {:.6}", reached - 0.001)));
}

/// A premise with a free variable keeps a claim from this search, so clause learning can be its judge.
#[rstest]
#[case::cuts_variables(&[3, 5, 5, 1], "cut")]
#[case::splits_maxima(&[18, 5, 4, 1], "sides")]
fn it_agrees_with_clause_learning(#[case] widths: &[usize], #[case] split: &str) {
    let (mut with_splits, mut invalid) = (0, 0);
    for seed in 0..24 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let (lets, value) = network(random, widths);
        let mut corner = || (0..widths[0]).map(|_| if random.random() { 1.0 } else { -1.0 }).collect::<Vec<_>>();
        let reached = (0..200).map(|_| value(&corner())).fold(f64::MIN, f64::max);
        let stated = |premise: &str, bound: f64| claim(&format!("{lets}{premise}out <= {bound:.6}"));
        let bound = reached + reached.abs() * 0.3 + 0.013;
        let mut prover = Prover::new(Exact::new()).with_threads(NonZeroUsize::new(1 + seed as usize % 3).unwrap());
        let (verdict, judged) = (prover.decide(&stated("", bound)), prover.decide(&stated("free >= 0 => ", bound)));
        assert!(moves_of(&judged).is_none());
        match (&verdict, judged) {
            (Verdict::Valid(_), Verdict::Valid(_)) | (Verdict::Invalid(_), Verdict::Invalid(_)) => {}
            (verdict, judged) => panic!("seed {seed}: {verdict:?} but {judged:?}"),
        }
        if let Some(moves) = moves_of(&verdict) {
            assert_eq!(moves_of(&Prover::new(Exact::new()).decide(&stated("", bound))).as_ref(), Some(&moves));
            with_splits += usize::from(moves.to_string().contains(split));
            assert!(check(&stated("", reached - 0.0001), &moves).is_err(), "seed {seed}");
        }
        invalid += usize::from(matches!(prover.decide(&stated("", reached - 0.0001)), Verdict::Invalid(_)));
    }
    assert!(with_splits >= 4 && invalid == 24, "{with_splits} proofs split, and {invalid} claims fail");
}

#[test]
fn a_claim_that_is_only_just_true_is_left_to_clause_learning() {
    let units = (1..=9).map(|unit| format!("relu(x + y + z + {unit})")).collect::<Vec<_>>().join(" + ");
    let decide = |goal| Prover::new(Exact::new()).decide(&claim(&format!("var x, y, z in [-3, 1]\n{units} {goal}")));
    assert!(moves_of(&decide("<= 72.1")).is_some());
    assert!(matches!(decide("<= 72"), Verdict::Valid(_)) && moves_of(&decide("<= 72")).is_none());
    assert!(matches!(decide("< 72"), Verdict::Invalid(_)));
}

#[test]
fn a_linear_program_is_left_to_the_oracle() {
    let names: Vec<_> = (0..40).map(|number| format!("x{number}")).collect();
    let sum = |row: usize| (row..).zip(&names).map(|(it, name)| format!("{}*{name}", 1 + it % 11)).collect::<Vec<_>>();
    let rows: Vec<_> = (0..10).map(|row| format!("{} = {}", sum(row).join(" + "), 100 + row)).collect();
    let text = format!("var {} in [0, 1]\n{} => x0 + x1 <= 3", names.join(", "), rows.join(", "));
    let verdict = Prover::new(Exact::new()).decide(&claim(&text));
    assert!(matches!(verdict, Verdict::Valid(_)) && moves_of(&verdict).is_none());
}

#[test]
fn stored_moves_still_check() {
    let claim = claim(include_str!("../samples/ranges-v2.rz"));
    let record = Record::from_json(include_str!("../samples/ranges-v2.jsonl").trim()).unwrap();
    assert!(moves_of(&record.check(&claim, &Budget::default()).unwrap()).is_some());
    let verdict = Prover::new(Exact::new()).decide(&claim);
    assert!(Record::new("new", &claim, &verdict).unwrap().to_json().contains("\"version\":2"));
}

#[test]
fn stored_moves_of_version_4_still_check() {
    let statements = riesz_core::syntax::parse(include_str!("../samples/ranges-v4.rz")).unwrap();
    let lines = include_str!("../samples/ranges-v4.jsonl").lines();
    let checked = |(line, stated): (&str, &Claim)| Record::from_json(line).unwrap().check(stated, &Budget::default());
    let steps: Vec<_> =
        lines.zip(statements.iter().map(|it| &it.claim)).map(|it| ranges_of(&checked(it).unwrap()).unwrap()).collect();
    assert!(steps[0]["ends"].is_array() && steps[1]["arithmetic"] == "long" && steps[2]["arithmetic"] == "pruned");
}
