//! Writing in the paper's notation, and the places of sequents.

use riesz_backends::polynomial_oracle;
use riesz_core::calculus::Scaling;
use riesz_core::calculus::format::{self, Layout, Proof};
use riesz_core::calculus::transform::{expand_cuts, to_equations, to_ga};
use riesz_core::generate::derivation::{Fragment, derivation as random_derivation};
use riesz_core::kernel::derivation::Rule;
use rstest::rstest;

use super::{budget, check, derived, for_seeds, hmr, written};

/// The proof in the paper's notation, which must read back as the same proof.
#[track_caller]
fn printed(proof: &Proof) -> String {
    let text = written(proof, Layout::Unicode);
    let read = format::read(&text).unwrap_or_else(|errors| panic!("{errors:?} in\n{text}")).remove(0);
    let read = read.check_with(&polynomial_oracle, &budget()).unwrap_or_else(|refusal| panic!("{refusal} in\n{text}"));
    // The numbers in the names of long terms depend on the table, so both proofs go through a text.
    let ascii = |proof: &Proof| written(&check(&written(proof, Layout::Text)).unwrap(), Layout::Text);
    assert_eq!(ascii(&read), ascii(proof), "{text}");
    text
}

#[test]
fn the_sample_is_read_and_written_alike() {
    let sample = include_str!("../../samples/unicode-derivations.txt").replace('\r', "");
    let proofs = format::read(&sample).unwrap().into_iter().map(|document| document.check(&budget()).unwrap());
    assert_eq!(proofs.map(|proof| printed(&proof)).collect::<Vec<_>>().join("\n"), sample);
}

#[rstest]
#[case("2*x, -y", "2.x, 1.ȳ")]
#[case("2*1, 3*(0), 1/2*(-1)", "3.(0), 2.(1), 1/2.1̄")]
#[case("2*1, 1*(2*x)", "1.(2x), 2.(1)")]
#[case("1*(2*1), 1*(2*e1), 1*(1/2*x), 1*(10*(-xF))", "1.(1/2·x), 1.(10x̅F̅), 1.(2·1), 1.(2·e1)")]
#[case("1*(2*<>(x + 1)), 3*(x \\/ y)", "1.(2◇(x + 1)), 3.(x ⊔ y)")]
#[case("-goal, -p_1, -x', -é, -_a", "1._̄a, 1.é̄, 1.g̅o̅a̅l̅, 1.p̄_1, 1.x̄'")]
#[case("-<>1, x - 1, 5 copies of -by", "1.(x + 1̄), 1.◇1̄, 5 copies of 1.b̅y̅")]
#[case("sqrt(2)*1, sqrt(3)*(-1), 1*(sqrt(2)*x)", "1.(√2·x), √2.(1), √3.(1̄)")]
#[case("2*1, 3*(-1), (1 + sqrt(1/2))*<>x", "(√(1/2) + 1).◇x, 2.(1), 3.1̄")]
fn no_entry_can_be_misread(#[case] ascii: &str, #[case] expected: &str) {
    let text = printed(&check(&format!("1. |- by init\n2. |- ; |- {ascii} by w 1")).unwrap());
    assert_eq!(text.lines().last(), Some(&*format!("2. ⊢ | ⊢ {expected}  by W 1")));
}

#[test]
fn the_examples_read_back() {
    let files = [
        include_str!("../../../../examples/proofs/paper.txt"),
        include_str!("../../../../examples/proofs/ga.txt"),
        include_str!("../../../../examples/proofs/expectation.txt"),
    ];
    for document in files.into_iter().flat_map(|text| format::read(text).unwrap()) {
        let text = printed(&document.check_with(&polynomial_oracle, &budget()).unwrap());
        assert!(["|-", "\\/", "/\\", "<>", "<=", "*"].iter().all(|ascii| !text.contains(ascii)), "{text}");
    }
}

#[test]
fn random_derivations_read_back() {
    for_seeds(150, |u| _ = printed(&Proof::Hmr(random_derivation(u, Fragment::Modal).unwrap())));
}

#[rstest]
#[case("|x + y| <= |x| + |y|")]
#[case("|- 3*(2*x /\\ y) ; |- -x ; |- -2*y")]
fn other_calculi_read_back(#[case] claim: &str) {
    let derivation = &derived(claim, Scaling::WithT)[0];
    printed(&Proof::Ga(to_ga(derivation, &budget()).unwrap()));
    printed(&Proof::Equational(to_equations(derivation, &budget()).unwrap()));
}

#[test]
fn a_side_sequent_never_passes_another() {
    for_seeds(100, |u| {
        let derivation = random_derivation(u, Fragment::Modal).unwrap();
        let steps = derivation.steps();
        let is_shared = |at: &usize| steps.iter().flat_map(|step| &step.premises).filter(|it| *it == at).count() > 1;
        for step in steps.iter().filter(|step| step.rule != Rule::Dia) {
            for premise in step.premises.iter().filter(|at| !is_shared(at)).map(|&at| &steps[at].conclusion) {
                let once = |list: &[usize], sequent: &usize| list.iter().filter(|it| *it == sequent).count() == 1;
                let is_side = |sequent: &&usize| once(premise, sequent) && once(&step.conclusion, sequent);
                assert!(premise.iter().filter(is_side).eq(step.conclusion.iter().filter(is_side)));
            }
        }
    });
}

#[test]
fn operands_stand_where_their_maximum_stood() {
    let scrambled =
        "1. |- by init\n2. |- by cut 1, 1\n3. |- x ; |- z ; |- ; |- y by W* 2\n4. |- ; |- y \\/ x ; |- z by join 3";
    let text = printed(&Proof::Hmr(expand_cuts(hmr(scrambled), &budget()).unwrap()));
    assert!(text.contains(". ⊢ | ⊢ 1.y | ⊢ 1.x | ⊢ 1.z "), "{text}");
}
