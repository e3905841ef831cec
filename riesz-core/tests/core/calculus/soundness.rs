//! From derivations to equational proofs, and back.

use riesz_core::calculus::format::{Layout, Proof};
use riesz_core::calculus::transform::{from_equations, to_equations};
use riesz_core::calculus::{Error, Scaling, establishes, follows_from_equations};
use riesz_core::kernel::derivation::Checked;
use riesz_core::kernel::equational::CheckedEquations;
use riesz_core::limits::{Limits, Stop};
use riesz_core::syntax::parse_claim;
use rstest::rstest;

use super::{budget, check, derived, for_seeds, hmr, written};

/// The proof, after a trip through text and through JSON.
fn proved(derivation: &Checked) -> CheckedEquations {
    let proof = Proof::Equational(to_equations(derivation, &budget()).unwrap());
    let from_text = check(&written(&proof, Layout::Text)).unwrap();
    let from_json = check(&written(&from_text, Layout::Json)).unwrap();
    assert_eq!((from_json.size(), from_json.conclusion()), (proof.size(), proof.conclusion()));
    let Proof::Equational(proof) = from_json else { panic!("not equational") };
    proof
}

#[rstest]
#[case("|-")]
#[case("|- 1 ; |- 1 ; |- x")]
#[case("|- 1000003*x ; |- -x")]
#[case("|- <>0, <>(0 + 0), 0")]
#[case("0 <= (2x - 2y) \\/ (y - x)")]
#[case("a \\/ (b /\\ c) = (a \\/ b) /\\ (a \\/ c)")]
#[case("var p in [0, 1]\n<><>p <= 1")]
#[case("|<>x| <= <>|x| <= 3*<>|x| + 1/2")]
#[case("0 <= <>(x \\/ -y) \\/ <>(y \\/ -x)")]
fn a_claim_goes_to_the_axioms_and_back(
    #[case] text: &str,
    #[values(Scaling::WithT, Scaling::WithoutT)] scaling: Scaling,
) {
    let (claim, other) = (parse_claim(text).unwrap(), parse_claim("|- 2*x ; |- -x").unwrap());
    let proofs: Vec<_> = derived(text, scaling).iter().map(proved).collect();
    assert!(follows_from_equations(&claim, &Vec::from_iter(&proofs)));
    assert!(!follows_from_equations(&other, &Vec::from_iter(&proofs)));
    let back: Vec<_> = proofs.iter().flat_map(|proof| from_equations(proof, &budget()).unwrap()).collect();
    assert!(establishes(&claim, &Vec::from_iter(&back)) && !establishes(&other, &Vec::from_iter(&back)));
    // The first direction, `0 /\ V <= 0`, holds of any claim.
    assert!(text == "|-" || !establishes(&claim, &back.iter().step_by(2).collect::<Vec<_>>()));
}

#[rstest]
#[case("x + y = y + x", "x + y = y + x by add-comm", true)]
#[case("<>1 <= 1", "<>1 <= 1 by dia-one", true)]
#[case("1 <= <>1", "<>1 <= 1 by dia-one", false)]
#[case("<>1 = 1", "<>1 <= 1 by dia-one", false)]
#[case("x <= y", "x <= x \\/ y by meet-absorb", false)]
fn a_written_proof_may_state_the_claim_itself(#[case] claim: &str, #[case] line: &str, #[case] follows: bool) {
    let Ok(Proof::Equational(proof)) = check(&format!("equational proof p\n1. {line}")) else { panic!("rejected") };
    assert_eq!(follows_from_equations(&parse_claim(claim).unwrap(), &[&proof]), follows);
}

#[test]
fn random_derivations_translate() {
    for_seeds(200, |u| _ = proved(&super::transform::random(u)));
}

/// As a tree, this derivation has 2^levels leaves.
fn doubling(levels: usize) -> Checked {
    let step = |level: usize| {
        format!("{}. |- {} copies of x ; |- -x by m {n}, {n}\n", level + 4, 2u128 << level, n = level + 3)
    };
    hmr(&("1. |- by init\n2. |- x, -x by id 1\n3. |- x ; |- -x by s 2\n".to_owned()
        + &(0..levels).map(step).collect::<String>()))
}

#[test]
fn shared_steps_stay_shared() {
    let [small, large] = [40, 80].map(|levels| to_equations(&doubling(levels), &budget()).unwrap().equations.len());
    assert!(small < large && large < 2 * small, "{small} and {large}");
}

#[test]
fn the_limits_hold() {
    let outcome = to_equations(&doubling(80), &Limits::default().memory(Some(200_000)).start());
    assert!(matches!(outcome, Err(Error::Outgrown { stop: Stop::Memory, .. })));
}
