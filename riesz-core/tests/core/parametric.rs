//! Claims with parameters, as far as they need no solver for polynomials. The backends' tests cover the rest.

use riesz_backends::Exact;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Constraint, PolynomialOracle, Real};
use riesz_core::parametric::evidence::{CheckError, ReadError, Record, Shown};
use riesz_core::parametric::{Answer, Basis, Decision, Doubt, Survey, Surveyor, instantiate};
use riesz_core::{kernel, syntax};
use rstest::rstest;

use crate::common::{claim, decide, seeded, word};

const BELLMAN: &str = "
let V(n, q, s) = iterate(n, U = s, g \\/ (r + q*<>U))
let D(n, q) = iterate(n, U = |x - y|, q*<>U)
let gap(n, q) = |V(n, q, x) - V(n, q, y)|
";

#[track_caller]
fn survey(text: &str) -> Survey {
    let found = Surveyor::new(Exact::new(), None).survey(&claim(text), &Budget::default());
    found.unwrap_or_else(|doubt| panic!("{doubt}: {text}"))
}

#[track_caller]
fn decision(text: &str) -> Decision {
    let found = Surveyor::new(Exact::new(), None).decide(&claim(text), &Budget::default());
    found.unwrap_or_else(|doubt| panic!("{doubt}: {text}"))
}

fn stored_and_checked(record: &Record, text: &str) -> Result<Shown, CheckError> {
    Record::from_json(&record.to_json()).unwrap().check(&claim(text), &Budget::default())
}

#[rstest]
#[case("", r"|x + y| <= c*(|x| \/ |y|)", "[2, ∞)")]
#[case("", "|<>x - <>y| <= c*<>|x - y|", "[1, ∞)")]
#[case("", r"x \/ y >= c*x + (1 - c)*y", "[0, 1]")]
#[case("", "gap(20, 9/10) <= c*D(20, 9/10)", "[1, ∞)")]
#[case("", "|- c*x, 2*(-x), 3*(-x)", "[5, 5]")]
#[case("", "<>(c*x) = c*<>x", "(-∞, ∞)")]
#[case("", "-|x| <= c*|x|/3 <= 2*|x|", "[-3, 6]")]
#[case("", "var p in [1/7, 3]\nc <= p", "(-∞, 1/7]")]
#[case("", "x <= 2, y <= x => x + y <= c", "[4, ∞)")]
#[case("where 0 < c < 3", "|x| <= c*|x|", "[1, 3)")]
#[case("where c^2 >= 9", "|x| <= c*|x|", "[3, ∞)")]
#[case("where c^2 < 2", "|x| <= c*|x|", "[1, sqrt(2))")]
#[case(", d where c >= d, d > 1", "2|x| <= c*|x|", "[2, ∞)")]
fn one_linear_parameter_gets_its_interval_with_evidence(
    #[case] conditions: &str,
    #[case] text: &str,
    #[case] interval: &str,
) {
    let text = format!("param c {conditions}{BELLMAN}{text}");
    let found = survey(&text);
    assert_eq!((found.interval.as_ref().unwrap().to_string().as_str(), found.basis), (interval, Basis::Kernel));
    let shown = if found.answer == Answer::Always { Shown::Valid } else { Shown::Interval };
    assert_eq!(stored_and_checked(&Record::of_survey("a", &claim(&text), &found), &text), Ok(shown));
}

#[rstest]
fn an_end_that_no_chain_attains_is_still_exact(
    #[values("|x| - 1 <= c*|x|", "x >= 1 => x - 1 <= c*x", "min(<>pos(x - 1), 1) <= c*<>|x|")] text: &str,
) {
    let found = survey(&format!("param c\n{text}"));
    assert_eq!((found.interval.unwrap().to_string().as_str(), found.basis), ("[1, ∞)", Basis::Algebra));
}

#[test]
fn ends_whose_digits_keep_doubling_are_cut_short() {
    let found = survey("param a\n<>(y + |z| - 3) /\\ (<>z + 1) <= a*<>(y + |z| - 3) + (1 - a)*|x|");
    assert_eq!(found.interval.unwrap().to_string(), "[1, 1]");
}

#[rstest]
#[case::strict_end("param c where c > 1\n|x| <= c*|x|", Answer::Always)]
#[case::only_the_excluded_end("param c where c < 1\n|x| <= c*|x|", Answer::Never)]
#[case::excluded_point("param c where c != 1\nx = c*x", Answer::Never)]
#[case::tied("param c, d where c >= d, d >= 1\n|x| <= c*|x|", Answer::Always)]
#[case::tied_strictly("param c, d where c + d < 1, d != 0, d >= 0\n|x| <= c*|x|", Answer::Never)]
#[case::unrelated("param d, e where d*e > 1\nparam c where c >= 1\n|x| <= c*|x|", Answer::Always)]
#[case::no_value("param c where c^2 < 0\nc*x >= 1", Answer::Always)]
#[case::plain("param c where c^2 < 0\nx >= 1", Answer::Never)]
#[case::no_slope("param c\nc*x <= y", Answer::Never)]
#[case::paper("param a where a > 0\n|- a*x, a*(-x)", Answer::Always)]
#[case::paper_root("|- 1*x ; |- sqrt(2)*(-x)", Answer::Always)]
#[case::in_print("param α where α >= 4\n⊢ α.x, α.1, (α - 1).x̄, 1.x̄, 4.(-1)", Answer::Always)]
#[case::root_in_print("⊢ 1.x | ⊢ sqrt(2).x̄", Answer::Always)]
#[case::division_by_a_root("x/(3*sqrt(2)) = sqrt(2)*x/6", Answer::Always)]
#[case::root_from_below("1.41421356237309504880*|x| <= sqrt(2)*|x|", Answer::Always)]
#[case::root_from_above("1.41421356237309504881*|x| <= sqrt(2)*|x|", Answer::Never)]
#[case::dependent_roots("sqrt(2)*sqrt(3)*<>x = sqrt(6)*<>x", Answer::Always)]
#[case::either_sign("param a\n|<>x - a*<>y| <= <>|x - a*y|", Answer::Always)]
#[case::negative_scalar("param a\na*|x| = |a*x|", Answer::Sometimes)]
#[case::moving_countermodel("param a\n|x - a*y| >= |y|/2", Answer::Never)]
#[case::in_a_premise("param a where a >= 0\na*x >= 1 => <>x >= 0", Answer::Always)]
#[case::limit_of_states("param a\n|a*z| <= x + 2 => <>|x| /\\ -<>(x + 2)/3 <= (a^2 + 1)*<>|x|", Answer::Always)]
#[case::no_such_limit("param a\n(x - 1) /\\ (1 - |y|) >= 0 => <>(a^2*y) <= a^2", Answer::Always)]
#[case::in_a_modal_premise("param a where a >= 0\n<>x <= a*x => <><>x <= a^2*x", Answer::Always)]
#[case::bellman("param t where 0 <= t, t <= 1\ngap(3, t) <= D(3, t)", Answer::Always)]
#[case::bellman_deep("param t where 0 <= t <= 1\ngap(20, t) <= <>^20 |x - y|", Answer::Always)]
fn every_allowed_value_counts(#[case] text: &str, #[case] answer: Answer) {
    let text = format!("{BELLMAN}{text}");
    assert_eq!(survey(&text).answer, answer);
    let decided = decision(&text);
    assert_eq!(matches!(decided, Decision::Valid(_)), answer == Answer::Always);
    let shown = if answer == Answer::Always { Shown::Valid } else { Shown::Invalid };
    let checked = stored_and_checked(&Record::of_decision("a", &claim(&text), &decided), &text);
    assert!([Ok(shown), Err(CheckError::NoEvidence(Basis::Algebra))].contains(&checked), "{checked:?}");
}

#[test]
fn a_discount_above_one_breaks_bellman() {
    let text = format!("{BELLMAN}param t where 0 <= t, t <= 2\ngap(1, t) <= <>|x - y|");
    let Decision::Invalid(failure) = decision(&text) else { panic!("the error can grow") };
    let discount = failure.values[0].1.as_rational().unwrap();
    assert!(Rational::ONE < *discount && *discount <= 2.into());
    let instance = instantiate(&claim(&text), |_| Some(discount.clone()), &Budget::default()).unwrap().unwrap();
    kernel::check_countermodel(&instance, failure.countermodel, &Budget::default()).unwrap();
}

#[test]
fn an_isolated_irrational_value_is_found() {
    let found = survey("param a where a > 0\n(a^2 - 2)*<>x = 0");
    let witness = serde_json::to_value(&found.witness.unwrap()[0].1).unwrap();
    let expected = serde_json::json!({"polynomial": ["-2", "0", "1"], "between": ["1", "3/2"], "approx": 2f64.sqrt()});
    assert_eq!((found.answer, found.basis, witness), (Answer::Sometimes, Basis::Algebra, expected));
}

#[rstest]
#[case("param a where a^2 = 2\n<>(a*x) <= |a*x|", false)]
#[case("x = sqrt(2)*y => x <= y", true)]
fn a_countermodel_at_irrational_values_is_marked(#[case] text: &str, #[case] is_approximate: bool) {
    let Decision::Invalid(failure) = decision(text) else { panic!("{text} is false") };
    assert_eq!((failure.basis(), failure.is_approximate), (Basis::Algebra, is_approximate));
}

#[test]
fn roots_are_sorted_and_rational_ones_recognised() {
    // (3t - 1)^2 (t^2 - 2) t
    let roots = Real::roots([0, -2, 12, -17, -6, 9].map(Rational::from).into(), &Budget::default()).unwrap();
    let shown: Vec<_> = roots.iter().map(|root| root.to_string().chars().take(6).collect::<String>()).collect();
    assert_eq!(shown, ["-1.414", "0", "1/3", "1.4142"]);
}

#[test]
fn fixing_the_parameter_agrees_with_the_survey() {
    let mut answers = [0; 3];
    seeded(6, 400, |u| {
        let Case { goal: (lower, upper), premises, .. } =
            Case::generate(u, Shape { size: 6, modal_depth: 2, ..Shape::default() })?;
        let premise = premises.first().map(|(lower, upper)| format!("{lower} <= {upper} => ")).unwrap_or_default();
        let body = match u.int_in_range(0..=3)? {
            0 => format!("{premise}{lower} <= a*{upper} + (1 - a)*|x|"),
            1 => format!("{premise}{lower} <= {upper} + a*<>|y| - 1"),
            2 => format!("let x = a*p\nlet y = (a^2 - 1)*q + p\n{premise}{lower} <= {upper}"),
            _ => format!("let y = a*q\n{premise}{lower} <= (a^2 - a + 1)*{upper}"),
        };
        let found = survey(&format!("param a where -3 <= a <= 3\n{body}"));
        answers[found.answer as usize] += 1;
        let is_valid_at = |value: &Rational| word(&decide(&format!("let a = {value}\n{body}"))) == "valid";
        let rational = |values: &[(String, Real)]| values.first()?.1.as_rational().cloned();
        assert!(found.witness.as_deref().and_then(rational).is_none_or(|value| is_valid_at(&value)), "{body}");
        assert!(
            found.counterexample.and_then(|it| rational(&it.values)).is_none_or(|value| !is_valid_at(&value)),
            "{body}"
        );
        let ends = found.interval.map(|it| it.ends.map(|end| end.unwrap().value.as_rational().unwrap().clone()));
        for _ in 0..6 {
            let value = Rational::new(u.int_in_range(-18..=18)?, 6);
            let expected = match &ends {
                Some([low, high]) => Some((low..=high).contains(&&value)),
                None => (found.answer != Answer::Sometimes).then_some(found.answer == Answer::Always),
            };
            assert!(expected.is_none_or(|expected| expected == is_valid_at(&value)), "at {value}: {body}");
        }
        Ok(())
    });
    assert!(answers.iter().all(|&count| count > 30), "{answers:?}");
}

/// A solver with one answer for every problem.
struct Fixed(Result<Option<Vec<Real>>, Stop>);

impl PolynomialOracle for Fixed {
    fn solve(&mut self, _: usize, _: &[Vec<Constraint>], _: &Budget) -> Result<Option<Vec<Real>>, Stop> {
        self.0.clone()
    }
}

#[test]
fn a_solver_that_is_missing_gives_up_or_errs_gives_no_verdict() {
    // No case is tried on a claim with a root.
    let two = claim("param a, b where a > 0\n|a*x| <= sqrt(2)*b*|x|");
    let doubt = |solver: Option<Fixed>| {
        let solver = solver.map(|solver| Box::new(solver) as _);
        Surveyor::new(Exact::new(), solver).decide(&two, &Budget::default()).unwrap_err()
    };
    assert_eq!(doubt(None), Doubt::NeedsSolver);
    let gave_up = Stop::Backend("incomplete".into());
    assert_eq!(doubt(Some(Fixed(Err(gave_up.clone())))), gave_up.into());
    assert!(matches!(doubt(Some(Fixed(Ok(Some(vec![Real::Rational(0.into()); 3]))))), Doubt::Fault(_)));
}

const SAMPLE: &str = include_str!("../samples/parametric-evidence-v1.jsonl");
const SAMPLE_CLAIMS: &str = include_str!("../samples/parametric-evidence-v1.rz");

fn check_sample(claims: &str, evidence: &str) -> Vec<Result<Shown, CheckError>> {
    let pairs = syntax::parse(claims).unwrap().into_iter().zip(evidence.lines());
    pairs.map(|(it, line)| Record::from_json(line).unwrap().check(&it.claim, &Budget::default())).collect()
}

#[test]
fn the_stored_sample_still_checks() {
    let unchecked = Err(CheckError::NoEvidence(Basis::Algebra));
    let expected = [Ok(Shown::Interval), Ok(Shown::Interval), Ok(Shown::Valid), Ok(Shown::Invalid), unchecked];
    assert_eq!(check_sample(SAMPLE_CLAIMS, SAMPLE), expected);
    let newer = SAMPLE.lines().next().unwrap().replace("\"version\":1", "\"version\":4");
    assert!(matches!(Record::from_json(&newer), Err(ReadError::Unknown(header)) if header.version == 4));
}

#[test]
fn evidence_must_fit_the_conditions_and_the_verdict() {
    assert_eq!(check_sample(&SAMPLE_CLAIMS.replace("q < 1", "q < 2"), SAMPLE)[2], Err(CheckError::NotCovered));
    assert_eq!(check_sample(&SAMPLE_CLAIMS.replace("q < 1", "q < 1/9"), SAMPLE)[3], Err(CheckError::NotAllowed));
    let altered = |from, to| check_sample(SAMPLE_CLAIMS, &SAMPLE.replace(from, to));
    assert_eq!(altered("\"verdict\":\"interval\"", "\"verdict\":\"valid\"")[0], Err(CheckError::NotCovered));
    assert!(matches!(altered("[\"0\",\"1\"]", "[\"0\",\"2\"]")[0], Err(CheckError::Rejected(_))));
    assert_eq!(altered("\"algebra\"", "\"kernel\"")[4], Err(CheckError::NotCovered));
}

/// Without clause learning each term would double the time.
#[test]
fn forty_maxima_with_a_parameter() {
    let sum = |term: &dyn Fn(usize) -> String| (0..40).map(term).collect::<Vec<_>>().join(" + ");
    let text = format!("param a\n{} <= {}", sum(&|i| format!("|a*x{i}|")), sum(&|i| format!("(1 + a^2)*|x{i}|")));
    let decision = Surveyor::new(Exact::new(), None).decide(&claim(&text), &Budget::default());
    assert!(matches!(decision, Ok(Decision::Valid(_))), "{decision:?}");
}
