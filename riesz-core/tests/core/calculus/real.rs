//! Derivations with square roots and parameters.

use riesz_backends::{Exact, polynomial_oracle};
use riesz_core::calculus::format::{Layout, Proof};
use riesz_core::calculus::{Cases, Coverage, Error, Inapplicable, RealDerivation, Scaling, covers, derive_real};
use riesz_core::kernel::derivation::Rule;
use riesz_core::parametric::Basis;
use riesz_core::syntax::parse_claim;
use rstest::rstest;

use super::{budget, check, written};

fn derive(text: &str, scaling: Scaling) -> Result<Cases, Error> {
    derive_real(&Exact::new(), &polynomial_oracle, &parse_claim(text).unwrap(), scaling, &budget())
}

/// The cases of a valid claim, after a trip through text and through JSON.
fn cases(text: &str) -> Vec<RealDerivation> {
    let Cases::Valid { derivations, .. } = derive(text, Scaling::WithT).unwrap() else { panic!("{text} is invalid") };
    let read_back = |derivation| {
        let from_text = check(&written(&Proof::Real(derivation), Layout::Text)).unwrap();
        let Ok(Proof::Real(derivation)) = check(&written(&from_text, Layout::Json)) else { panic!("not real") };
        derivation
    };
    derivations.into_iter().map(read_back).collect()
}

fn coverage(text: &str, cases: &[RealDerivation]) -> Coverage {
    covers(&parse_claim(text).unwrap(), &Vec::from_iter(cases), &polynomial_oracle, &budget()).unwrap()
}

#[rstest]
#[case("⊢ 1.x | ⊢ √2.x̄", 1, Basis::Kernel)]
#[case("|- sqrt(2)*x, sqrt(8)*x, -sqrt(18)*x", 1, Basis::Kernel)]
#[case("|x + y| <= sqrt(5)*(|x| \\/ |y|)", 1, Basis::Kernel)]
#[case("(1 - sqrt(2))*|x| <= 0", 1, Basis::Kernel)]
#[case("|- sqrt(2)*<>(x \\/ y) ; |- sqrt(3)*<>(-x /\\ -y)", 1, Basis::Kernel)]
#[case("param a where a > 0\n⊢ a.x, a.x̄", 1, Basis::Kernel)]
#[case("param a where a^2 = 3\n⊢ (a^2).x, 1.x̄, 2.x̄", 1, Basis::Algebra)]
#[case("param a\na*x <= a*x", 3, Basis::Algebra)]
#[case("param a\n|a*x| <= (1 + a^2)*|x|", 3, Basis::Algebra)]
#[case("param g where 0 < g < 1\n|g*<>(x \\/ 0) - g*<>(y \\/ 0)| <= <>|x - y|", 1, Basis::Algebra)]
#[case("param A1 where A1 >= 1\n<>^40 1 <= A1", 1, Basis::Algebra)]
fn the_cases_cover_the_claim_and_each_is_needed(#[case] text: &str, #[case] count: usize, #[case] expected: Basis) {
    let found = cases(text);
    assert_eq!(found.len(), count);
    assert!(matches!(coverage(text, &found), Coverage::Whole(basis) if basis == expected));
    for position in 0..count {
        let others = [&found[..position], &found[position + 1..]].concat();
        assert!(matches!((coverage(text, &others), count), (Coverage::NoRoot, 1) | (Coverage::Misses(_), 2..)));
    }
    assert!(matches!(coverage("|- sqrt(7)*x ; |- -x", &found), Coverage::NoRoot));
}

#[test]
fn t_goes_only_where_the_multipliers_are_rational() {
    let needs_t = Inapplicable::RealWeightsNeedT;
    assert_eq!(derive("⊢ 1.x | ⊢ √2.x̄", Scaling::WithoutT).unwrap_err(), needs_t.clone().into());
    assert_eq!(cases("⊢ 1.x | ⊢ √2.x̄")[0].require_without(&[Rule::Can, Rule::T]), Err(needs_t));
    let Ok(Cases::Valid { derivations, .. }) = derive("|- (3*sqrt(2))*x ; |- sqrt(2)*(-x)", Scaling::WithoutT) else {
        panic!()
    };
    assert!(!derivations[0].uses(Rule::T));
}

#[rstest]
#[case("|- sqrt(2)*x, -7/5*x")]
#[case("param a\na*|x| >= 0")]
fn an_invalid_claim_is_refuted(#[case] text: &str) {
    assert!(matches!(derive(text, Scaling::WithT), Ok(Cases::Invalid(_))));
}

/// Line 1 is `|-`, and all lines but the last are right.
#[rstest]
#[case("2. |- sqrt(2)*x, -sqrt(2)*x by id 1", "")]
#[case("2. |- sqrt(2)*x, -sqrt(3)*x by id 1", "the step needs -sqrt(3) + sqrt(2) = 0, which is false")]
#[case("2. |- sqrt(2)*x, -sqrt(2)*y by id 1", "a variable and its negation")]
#[case("2. |- sqrt(2)*<>x, -sqrt(2)*<>x by id 1", "a variable and its negation")]
#[case("2. |- (sqrt(2) + sqrt(3))*1, -sqrt(9.89)*1 by one 1", "")]
#[case("2. |- (sqrt(2) + sqrt(3))*1, -sqrt(9.9)*1 by one 1", "which is false")]
#[case("2. |- sqrt(2)*x by one 1", "1 and -1")]
#[case("2. |- (1 - sqrt(2))*1 by one 1", "-sqrt(2) + 1 > 0, which is false")]
#[case("2. |- sqrt(2)*1, 0*x by one 1", "a weight must be positive")]
#[case("2. |- sqrt(2)*x, 2*(-x) by t 1", "multiplied by one positive number")]
#[case("2. |- 2*1, -sqrt(2)*1 by one 1\n3. |- sqrt(2)*1, -1 by t 2", "")]
#[case("2. |- 2*1, -sqrt(2)*1 by one 1\n3. |- sqrt(2)*1, -2 by t 2", "multiplied by one positive number")]
#[case("2. |- sqrt(2)*1, -1 by one 1\n3. |- sqrt(2)*1, -<>1 by dia 2", "")]
#[case("2. |- sqrt(2)*1, -1 by one 1\n3. |- sqrt(2)*<>1, -1 by dia 2", "-1 >= 0, which is false")]
#[case("2. |- sqrt(2)*1, -1 by one 1\n3. |- 2*1, -<>1 by dia 2", "taken off every entry")]
#[case("2. |- sqrt(2)*1, -1 by one 1\n3. |- by can 2", "sqrt(2) - 1 = 0, which is false")]
#[case("2. |- sqrt(2)*1 by one 1\n3. |- sqrt(2)*(1 /\\ x) by meet 2, 2", "into its operands")]
#[case("2. |- sqrt(2)*1 by one 1\n3. |- sqrt(2)*(1 + x) by plus 2", "into its operands")]
#[case(
    "2. |- sqrt(2)*1 by one 1\n3. |- sqrt(2)*1 ; |- x by w 2\n4. |- sqrt(2)*(1 \\/ x) by join 3",
    "into its operands"
)]
#[case("param a where a > 0\n2. |- a*x, -x by id 1", "the step needs a - 1 = 0, which fails for a = ")]
#[case("param a where a >= 0\n2. |- a*1 by one 1", "the step needs a > 0, which fails for a = 0")]
#[case("param a where a < 0\n2. |- (-a)*1 by one 1\n3. |- 1*(a*(-1)) by times 2", "")]
#[case("param a where a < 0\n2. |- (-a)*1 by one 1\n3. |- 1*(a*1) by times 2", "into its operands")]
#[case("param a where a = 0\n2. |- 1*(a*x) by times 1", "")]
#[case("param a where a <= 0\n2. |- 1*(a*x) by times 1", "the step needs a = 0")]
fn each_rule_accepts_and_rejects(#[case] lines: &str, #[case] fault: &str) {
    match check(&format!("1. |- by init\n{lines}")) {
        Ok(proof) => assert!(fault.is_empty() && matches!(proof, Proof::Real(_))),
        Err(refusal) => {
            let (message, place) = (refusal.to_string(), format!("on line {}: ", lines.lines().count() + 1));
            assert!(!fault.is_empty() && message.contains(fault) && message.contains(&place), "{message}");
        }
    }
}

#[test]
fn stored_samples_keep_their_meaning() {
    let conclusion = |text| check(text).unwrap().conclusion().unwrap();
    assert_eq!(conclusion(include_str!("../../samples/real-derivation-1.jsonl")), "|- 1*(a*x) ; |- x  where -a > 0");
    assert_eq!(conclusion(include_str!("../../samples/equational-proof-1.jsonl")), "x + y - y = x");
}
