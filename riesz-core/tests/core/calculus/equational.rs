//! Equational proofs: their checker, their text, and their translation.

use riesz_core::calculus::format::{self, Mistake, Proof, Refusal};
use riesz_core::calculus::transform::{eliminate, from_equations};
use riesz_core::generate::derivation::Fragment;
use riesz_core::generate::equational::equational_proof;
use riesz_core::kernel::derivation::{Rule, Sequent};
use riesz_core::kernel::equational::{Axiom, CheckedEquations, EquationalError, EquationalProof, Flaw, Reason};
use riesz_core::limits::Limits;
use riesz_core::number::Rational;
use riesz_core::term::Term;
use rstest::rstest;

use super::{budget, check, export, for_seeds, root, spell};

/// Translates a proof, checks both roots, and eliminates CAN, M and T within a small share of the default memory.
fn assert_translates(proof: &CheckedEquations) {
    let [left, right] = proof.equations.last().unwrap().sides;
    for (derivation, (lower, upper)) in
        from_equations(proof, &budget()).unwrap().iter().zip([(left, right), (right, left)])
    {
        let expected = Sequent::from_iter([(Rational::ONE, upper), (Rational::ONE, proof.terms.neg(lower))]);
        assert_eq!(root(derivation), spell(&proof.terms, [&expected]));
        assert!(!derivation.uses(Rule::T));
        let small = Limits::default().memory(Some(256 << 20)).start();
        let plain = eliminate(derivation, &[Rule::Can, Rule::M], &small).unwrap();
        assert_eq!(root(&plain), root(derivation));
        assert!(![Rule::Can, Rule::M, Rule::T].into_iter().any(|rule| plain.uses(rule)));
        export(derivation);
        export(&plain);
    }
}

/// 0 is its own negation, and so cannot carry a scalar's sign.
#[rstest]
fn every_axiom_translates_with_scalars_of_either_sign(#[values(false, true)] is_zero: bool) {
    for &axiom in Axiom::ALL {
        for (r, s) in [(2, 3), (-2, 3), (2, -3), (2, -2), (1, 0)] {
            let mut proof = EquationalProof::default();
            let variables = ["z", "x", "w"].map(|name| if is_zero { Term::ZERO } else { proof.terms.var(name) });
            let sides = axiom.sides(&mut proof.terms, variables, &[Rational::new(r, 5), Rational::new(s, 5)]);
            proof.push(sides, Reason::Axiom(axiom));
            assert_translates(&proof.check(&budget()).unwrap_or_else(|error| panic!("{error} for {r}, {s}")));
        }
    }
}

#[test]
fn random_proofs_translate() {
    for_seeds(150, |u| assert_translates(&equational_proof(u, Fragment::Modal).unwrap().check(&budget()).unwrap()));
}

#[rstest]
#[case(include_str!("../../../../examples/proofs/equalities.txt"), 23)]
#[case(include_str!("../../../../examples/proofs/expectation.txt"), 3)]
fn the_examples_translate(#[case] text: &str, #[case] count: usize) {
    let documents = format::read(text).unwrap();
    assert_eq!(documents.len(), count);
    for document in documents {
        let Proof::Equational(proof) = document.check(&budget()).unwrap() else { panic!("not equational") };
        assert_translates(&proof);
    }
}

#[rstest]
#[case("1. x + y = y + x by axiom add-comm", None)]
#[case("1. <>(z + 0) \\/ 1 = <>z \\/ 1 by add-zero", None)]
#[case("1. 1 >= <>1 by dia-one", None)]
#[case("1. x + 0 = x by add-zero\n2. -(x + 0) \\/ (x + 0) = -x \\/ x by context 1", None)]
#[case("1. x + y = y + y by axiom add-comm", Some(Flaw::NotAxiom))]
#[case("1. x = x + 0 by axiom add-zero", Some(Flaw::NotAxiom))]
#[case("1. 4*x = 2*x + 3*x by add-scale", Some(Flaw::NotAxiom))]
#[case("1. 2*(3*x) = 5*x by scale-scale", Some(Flaw::NotAxiom))]
#[case("1. -2*(x /\\ y) <= -2*y by scale-monotone", Some(Flaw::NotAxiom))]
#[case("1. 1 <= <>1 by dia-one", Some(Flaw::NotAxiom))]
#[case("1. x = y by refl", Some(Flaw::NotReflexive))]
#[case("1. x + 0 = x by add-zero\n2. x + 0 = x by sym 1", Some(Flaw::NotSymmetric))]
#[case("1. x + 0 = x by add-zero\n2. y = y by refl\n3. x + 0 = y by trans 1, 2", Some(Flaw::NotTransitive))]
#[case("1. x + 0 = x by add-zero\n2. (x + 0) \\/ y = x \\/ z by context 1", Some(Flaw::NotContext))]
#[case("1. x + 0 = x by add-zero\n2. 2*(x + 0) = 3*x by context 1", Some(Flaw::NotContext))]
#[case("1. (x + 0) + y = x + z by add-zero", Some(Flaw::NotContext))]
#[case("1. x + 0 = x by add-zero\n2. y + 0 = z by subst 1", Some(Flaw::NotInstance))]
#[case("1. x + 0 = x by add-zero\n= y by add-zero", Some(Flaw::NotAxiom))]
fn each_rule_accepts_and_rejects(#[case] lines: &str, #[case] expected: Option<Flaw>) {
    let found = check(&format!("equational proof p\n{lines}")).err().map(|refusal| {
        let Refusal::Step { line, mistake, .. } = refusal else { panic!("{refusal}") };
        (line, *mistake)
    });
    assert_eq!(found, expected.map(|flaw| (lines.lines().count() + 1, Mistake::Equation(flaw))));
}

#[test]
fn a_wrong_lemma_spoils_the_proofs_that_cite_it() {
    let refusal =
        check("equational proof lemma\n1. x = y by refl\nequational proof user\n1. 0 = 1 by lemma").unwrap_err();
    assert_eq!(refusal.to_string(), "step 1 (refl) on line 2: the two sides must be the same term");
}

#[test]
fn an_equation_cannot_rest_on_itself() {
    let mut proof = EquationalProof::default();
    proof.push([Term::ZERO, Term::ONE], Reason::Subst(0));
    let expected = EquationalError::Rejected { step: 0, rule: "subst", flaw: Flaw::PremiseNotEarlier };
    assert_eq!(proof.check(&budget()).unwrap_err(), expected);
}
