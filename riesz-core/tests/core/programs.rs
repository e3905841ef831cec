//! Linear programs as claims: best bounds by optimising, and long chains without pivoting along them.

use rand::{Rng, SeedableRng};
use riesz_backends::{Auto, Backend};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::parametric::evidence::{Record, Shown};
use riesz_core::parametric::{Answer, Basis, Surveyor};
use riesz_core::syntax::parse_claim;
use riesz_core::{Prover, Verdict};
use rstest::rstest;

/// Premises that are tight at one point, an objective that is a positive sum of them, and so its least value.
fn program(seed: u64, width: usize) -> (String, String, Rational) {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed);
    let point: Vec<_> = (0..width).map(|_| Rational::new(rng.random_range(-99..99), rng.random_range(1..9))).collect();
    let (mut premises, mut objective, mut optimum) = (Vec::new(), Vec::new(), Rational::ZERO);
    for row in 0..3 * width {
        let terms = [(); 3].map(|()| (Rational::new(rng.random_range(-999..999), 100), rng.random_range(0..width)));
        let sum = terms.iter().map(|(weight, column)| format!("({weight})*x{column}")).collect::<Vec<_>>().join(" + ");
        let value: Rational = terms.iter().map(|(weight, column)| weight * &point[*column]).sum();
        if row % 3 == 0 {
            objective.push(sum.clone());
            optimum += &value;
        }
        premises.push(format!("{sum} >= {}", value - Rational::from(row as i64 % 3 * 50)));
    }
    (premises.join(", "), objective.join(" + "), optimum)
}

#[rstest]
fn the_best_bound_takes_one_step(#[values(Backend::Auto, Backend::Exact, Backend::Float)] backend: Backend) {
    for seed in 0..12 {
        let (premises, objective, optimum) = program(seed, 4 + 2 * seed as usize);
        let claim = parse_claim(&format!("param c\n{premises} => {objective} >= c")).unwrap();
        let mut surveyor = Surveyor::new(backend.oracle().unwrap(), None);
        let survey = surveyor.survey(&claim, &Budget::default()).unwrap();
        assert_eq!(survey.interval.as_ref().unwrap().to_string(), format!("(-∞, {optimum}]"));
        assert_eq!(Record::of_survey("a", &claim, &survey).check(&claim, &Budget::default()), Ok(Shown::Interval));
        // The open end, a first point, the best one, and the proof.
        assert!(surveyor.statistics().questions <= 4, "{:?}", surveyor.statistics());
    }
}

#[rstest]
#[case("x + y <= 1000, x - y <= 1/3, y <= 2*x => max(x, min(y, 600)) <= c", "[600, ∞)")]
#[case("|x| + |y| <= 100/7, |x - 3*y| <= 5 => |x + y| + |y| <= c", "[535/28, ∞)")]
#[case("x >= 1, x <= 90, y <= x + 9 => y <= c*x", "[10, ∞)")]
fn best_bounds_with_cases_or_slopes_are_checked(#[case] text: &str, #[case] interval: &str) {
    let claim = parse_claim(&format!("param c\n{text}")).unwrap();
    let survey = Surveyor::new(Auto::new(), None).survey(&claim, &Budget::default()).unwrap();
    assert_eq!((survey.interval.unwrap().to_string().as_str(), survey.basis), (interval, Basis::Kernel));
}

#[test]
fn an_unbounded_program_gets_a_checked_ray() {
    let (premises, objective, _) = program(1, 20);
    let claim = parse_claim(&format!("param c\n{premises}, y >= x0 + x1 => {objective} - y >= c")).unwrap();
    let survey = Surveyor::new(Auto::new(), None).survey(&claim, &Budget::default()).unwrap();
    assert_eq!((survey.answer, survey.basis), (Answer::Never, Basis::Kernel));
    assert_eq!(Record::of_survey("a", &claim, &survey).check(&claim, &Budget::default()), Ok(Shown::Interval));
}

/// The multipliers along this chain are the Fibonacci numbers, which soon outgrow floats.
#[rstest]
#[case("g0 = 1, g1 = 1 => g2000 >= 1", true)]
#[case("g0 = 1, g1 = 1 => g2000 <= 1/2", false)]
#[case("g0 >= 0 => g0 + g1 - g2000 <= 1", false)]
fn a_long_chain_takes_few_pivots(#[case] ending: &str, #[case] is_valid: bool) {
    let ranges: String = (0..=2000).map(|i| format!("var g{i} in [0, 1]\n")).collect();
    let gates: String = (2..=2000).map(|i| format!("g{} + g{} - g{i} <= 1, ", i - 1, i - 2)).collect();
    let mut prover = Prover::new(Auto::new());
    match prover.decide(&parse_claim(&(ranges + &gates + ending)).unwrap()) {
        Verdict::Unknown(reason) => panic!("{reason}"),
        verdict => assert_eq!(matches!(verdict, Verdict::Valid(_)), is_valid),
    }
    let work = prover.statistics().oracle;
    assert!(work.pivots + work.float_pivots < 500, "{work:?}");
}
