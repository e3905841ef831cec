//! For each rule, instances that the kernel accepts, and instances that it rejects for a given reason.

use riesz_core::calculus::format::{Mistake, Refusal};
use riesz_core::calculus::{Inapplicable, Scaling, derive};
use riesz_core::kernel::derivation::{CheckError, Derivation, Entry, Fault, Fault::*, Rule, Sequent};
use riesz_core::kernel::equational::{EquationalError, EquationalProof, Flaw, Reason};
use riesz_core::number::Rational;
use riesz_core::syntax::parse_hypersequent;
use riesz_core::term::{Claim, Inequality, Term, Terms};
use rstest::rstest;

use super::{budget, check};

/// The verdict on `premise & premise => conclusion`. So that a premise can be anything, it is derived only where it
/// is valid; the tables hold no other.
fn verdict(rule: Rule, instance: &str) -> Result<(), Fault> {
    let (premises, conclusion) = instance.split_once("=>").unwrap();
    let mut whole = Derivation::new(Terms::new());
    let premises: Vec<usize> = premises
        .split('&')
        .filter(|text| !text.trim().is_empty())
        .map(|text| super::transform::append(&mut whole, &super::derived(text.trim(), Scaling::WithT)[0]))
        .collect();
    let conclusion = parse_hypersequent(whole.terms_mut(), conclusion.trim()).unwrap();
    let last = whole.push(rule, premises, conclusion.into_iter().map(Sequent::from_iter));
    match whole.check(&budget()) {
        Ok(_) => Ok(()),
        Err(CheckError::Rejected(rejection)) if rejection.step == last => Err(rejection.fault),
        Err(other) => panic!("{other}"),
    }
}

fn count(conclusion: usize, expected: usize, found: usize) -> Result<(), Fault> {
    Err(SequentCount { conclusion, expected, found })
}

#[rstest]
#[case(Rule::Init, "=> |-", Ok(()))]
#[case(Rule::Init, "=> |- 0", Err(NotEmpty))]
#[case(Rule::Init, "=> |- ; |- x", Err(NotAlone))]
#[case(Rule::Init, "|- => |-", Err(PremiseCount { expected: 0, found: 1 }))]
#[case(Rule::W, "|- x, -x => |- y ; |- x, -x", Ok(()))]
#[case(Rule::W, "|- 1 => |- 1 ; |- 1", Ok(()))]
#[case(Rule::W, "|- 1 => |- 1, y", count(1, 0, 1))]
#[case(Rule::W, "|- 1 => |- 1 ; |- y ; |- z", count(3, 2, 1))]
#[case(Rule::W, "|- 1 => |- 2 ; |- y", Err(SideSequents))]
#[case(Rule::W, "=> |- y", Err(PremiseCount { expected: 1, found: 0 }))]
#[case(Rule::C, "|- x ; |- -x ; |- x => |- x ; |- -x", Ok(()))]
#[case(Rule::C, "|- x ; |- -x => |- x", Err(NotDuplicate))]
#[case(Rule::C, "|- 1 ; |- 1 => |- 1, 1", Err(NotDuplicate))]
#[case(Rule::C, "|- 1 => |- 1", count(1, 2, 1))]
#[case(Rule::S, "|- x, -x ; |- y => |- x ; |- y ; |- -x", Ok(()))]
#[case(Rule::S, "|- 1, 1 => |- 1 ; |- 1", Ok(()))]
#[case(Rule::S, "|- 1 ; |- y => |- y ; |- 1 ; |-", Ok(()))]
#[case(Rule::S, "|- 2 => |- 1 ; |- 1", Err(NotUnion))]
#[case(Rule::S, "|- x, -x => |- x ; |- x", Err(NotUnion))]
#[case(Rule::S, "|- x, -x ; |- y => |- x ; |- z ; |- -x", Err(SideSequents))]
#[case(Rule::M, "|- x ; |- -x & |- 1 ; |- -x => |- x, 1 ; |- -x", Ok(()))]
#[case(Rule::M, "|- 1 & |- => |- 1", Ok(()))]
#[case(Rule::M, "|- 1 & |- 1 => |- 2", Err(NotUnion))]
#[case(Rule::M, "|- x ; |- -x & |- y ; |- -y => |- x, y ; |- -x", Err(SideSequents))]
#[case(Rule::M, "|- 1 => |- 1, 1", Err(PremiseCount { expected: 2, found: 1 }))]
#[case(Rule::T, "|- 3*x, 6*y ; |- -x, -2*y => |- 1/2*x, y ; |- -x, -2*y", Ok(()))]
#[case(Rule::T, "|- => |-", Ok(()))]
#[case(Rule::T, "|- 2*x, -2*x => |- x, -2*x", Err(NotMultiple))]
#[case(Rule::T, "|- 1, 1 => |- 1", Err(NotMultiple))]
#[case(Rule::T, "|- => |- x", Err(NotMultiple))]
#[case(Rule::Id, "|- 1 ; |- y => |- 1, 2*x, -x, -x ; |- y", Ok(()))]
#[case(Rule::Id, "|- 1 => |- 1", Ok(()))]
#[case(Rule::Id, "|- => |- 2*x, -x", Err(Unbalanced(2.into(), 1.into())))]
#[case(Rule::Id, "|- => |- x, -y", Err(Principal("one term and its negation")))]
#[case(Rule::Id, "|- => |- <>x, -<>x", Err(Principal("a variable and its negation")))]
#[case(Rule::Id, "|- 1 => |- x, -x", Err(Context))]
#[case(Rule::Zero, "|- 1 => |- 1, 0, 0", Ok(()))]
#[case(Rule::Zero, "|- 1 => |- 1, x", Err(Principal("the term 0")))]
#[case(Rule::Zero, "|- 1 => |- 0", Err(Operands))]
#[case(Rule::Zero, "|- 1, 0 => |- 1", Err(Context))]
#[case(Rule::Plus, "|- 2*x, -2*x, x, -x => |- 2*(x - x), x - x", Ok(()))]
#[case(Rule::Plus, "|- x, -x, x - x => |- x - x, x - x", Ok(()))]
#[case(Rule::Plus, "|- 2*x, 1 ; |- -x => |- 2*(x + 1) ; |- -x", Err(Operands))]
#[case(Rule::Plus, "|- x, -x => |- x \\/ -x", Err(Principal("one sum")))]
#[case(Rule::Plus, "|- x, -x, y, -y => |- x - x, y - y", Err(Principal("one sum")))]
#[case(Rule::Times, "|- 6*x, -6*x => |- 2*(3*x), -6*x", Ok(()))]
#[case(Rule::Times, "|- 5*x, -5*x => |- 2*(3*x), -5*x", Err(Operands))]
#[case(Rule::Times, "|- => |- x", Err(Principal("one scaled term")))]
#[case(Rule::Join, "|- 1, 2*x ; |- 1, -2*x => |- 1, 2*(-x \\/ x)", Ok(()))]
#[case(Rule::Join, "|- 1 ; |- 1 => |- 1 \\/ 1", Ok(()))]
#[case(Rule::Join, "|- 1, x ; |- -x => |- 1, x \\/ -x", Err(Operands))]
#[case(Rule::Join, "|- x ; |- -x => |- x /\\ -x", Err(Principal("one maximum")))]
#[case(Rule::Join, "|- 1 => |- 1 \\/ x", count(1, 2, 1))]
#[case(Rule::Meet, "|- x ; |- -x & |- 1 ; |- -x => |- x /\\ 1 ; |- -x", Ok(()))]
#[case(Rule::Meet, "|- 0 & |- 1 => |- 1 /\\ 0", Err(Operands))]
#[case(Rule::Meet, "|- 1 & |- 1 => |- 1 /\\ x", Err(Operands))]
#[case(Rule::Meet, "|- 1 & |- 0 => |- 1 \\/ 0", Err(Principal("one minimum")))]
#[case(Rule::Meet, "|- x ; |- -x & |- y ; |- -y => |- x /\\ y ; |- -x", Err(SideSequents))]
#[case(Rule::Can, "|- 1, 2*<>x, -<>x, -<>x ; |- y => |- 1 ; |- y", Ok(()))]
#[case(Rule::Can, "|- x \\/ y, -x /\\ -y => |-", Ok(()))]
#[case(Rule::Can, "|- 2, -1 => |-", Err(Unbalanced(2.into(), 1.into())))]
#[case(Rule::Can, "|- x \\/ y, -x \\/ -y => |-", Err(Principal("one term and its negation")))]
#[case(Rule::Can, "|- x, -x => |- y", Err(Context))]
#[case(Rule::One, "|- x ; |- -x => |- x, 2, -1 ; |- -x", Ok(()))]
#[case(Rule::One, "|- => |- 1, -1", Ok(()))]
#[case(Rule::One, "|- => |- 1, -2", Err(TooFewOnes(1.into(), 2.into())))]
#[case(Rule::One, "|- => |- 1, x", Err(Principal("1 and -1")))]
#[case(Rule::One, "|- 0 => |- 1", Err(Context))]
#[case(Rule::Dia, "|- x, -x, 2, -1 => |- <>x, -<>x, 2, -1", Ok(()))]
#[case(Rule::Dia, "|- 1, -1 => |- 1, -<>1", Ok(()))]
#[case(Rule::Dia, "|- 1, -1 => |- <>1, -1", Err(TooFewOnes(0.into(), 1.into())))]
#[case(Rule::Dia, "|- x, -x => |- <><>x, -<>x", Err(NotUnboxed))]
#[case::first_unsound_variant(Rule::Dia, "|- x ; |- -x => |- <>x ; |- -x", Err(NotAlone))]
#[case::second_unsound_variant(Rule::Dia, "|- x, -x => |- <>x, -x", Err(NotBoxed))]
#[case(Rule::Cut, "|- x \\/ y, -x & |- 1, -x /\\ -y, |x| + |y| => |- -x, 1, |x| + |y|", Ok(()))]
#[case(Rule::Cut, "|- x, -x & |- 1 => |- 1", Err(CutSides))]
#[case(Rule::Cut, "|- 2*x, -2*x & |- x, -x => |- x, -2*x", Err(Unbalanced(2.into(), 1.into())))]
fn each_rule_accepts_and_rejects(#[case] rule: Rule, #[case] instance: &str, #[case] expected: Result<(), Fault>) {
    assert_eq!(verdict(rule, instance), expected);
}

#[rstest]
#[case::forward("1. |- by init\n2. |- x, -x by id 3\n3. |- by init", "2", PremiseNotEarlier)]
#[case::itself("7. |- x by t 7", "7", PremiseNotEarlier)]
#[case::weight_0("1. |- by init\n2. |- 0*x by id 1", "2", Weight(Rational::ZERO))]
#[case::no_copies("1. |- by init\n2. |- 0 copies of x by id 1", "2", Copies(Rational::ZERO))]
#[case::hidden_copies("1. |- by init\n2. |- -1 copies of 1, 1, 1 by one 1", "2", Copies(Rational::MINUS_ONE))]
#[case::unused_step("1. |- x by init\n2. |- by init", "1", NotEmpty)]
#[case::earlier_fault_first("1. |- x by init\n2. |- by magic", "1", NotEmpty)]
fn a_wrong_step_is_named(#[case] text: &str, #[case] wrong: &str, #[case] fault: Fault) {
    let Err(Refusal::Step { label, mistake, .. }) = check(text) else { panic!("accepted") };
    assert_eq!((label.as_str(), *mistake), (wrong, Mistake::Derivation(fault)));
}

#[test]
fn an_unknown_rule_is_rejected_by_name() {
    let message = check("1. |- by init\n\n2. |- x by magic 1").unwrap_err().to_string();
    assert!(
        message.starts_with("step 2 (magic) on line 3: there is no such rule; the rules are init, w, c"),
        "{message}"
    );
}

#[test]
fn the_kernel_refuses_what_no_reader_can_write() {
    let fault = |build: fn(&mut Terms) -> Vec<Sequent>| {
        let mut derivation = Derivation::new(Terms::new());
        let init = derivation.push(Rule::Init, [], [Sequent::default()]);
        let conclusion = build(derivation.terms_mut());
        derivation.push(Rule::W, [init], conclusion);
        let Err(CheckError::Rejected(rejection)) = derivation.check(&budget()) else { panic!("accepted") };
        rejection.fault
    };
    fn beside(entry: Entry) -> Vec<Sequent> {
        vec![Sequent::default(), Sequent::from_iter([entry])]
    }
    assert_eq!(fault(|_| Vec::new()), NoSequents);
    assert_eq!(fault(|terms| beside(Entry::new(Rational::ONE, terms.scale(Rational::ZERO, Term::ONE)))), Scalar);
    assert_eq!(
        fault(|terms| beside(Entry::new(
            Rational::ONE,
            riesz_core::syntax::parse_term(terms, "<>(sqrt(2)*x)").unwrap()
        ))),
        Scalar
    );
    assert_eq!(
        fault(|_| beside(Entry { weight: Rational::ONE, term: Term::ONE, copies: Rational::new(1, 2) })),
        Copies(Rational::new(1, 2))
    );
    assert_eq!(Derivation::<Rule>::new(Terms::new()).check(&budget()).unwrap_err(), CheckError::NoSteps);
}

#[test]
fn a_condition_has_no_rule_and_no_axiom() {
    let mut terms = Terms::new();
    let x = terms.var("x");
    let guard = terms.less(x, Term::ONE);
    let choice = terms.if_then_else(guard, x, x);
    for term in [guard.term(), terms.dia(choice)] {
        let mut derivation = Derivation::new(terms.clone());
        let init = derivation.push(Rule::Init, [], [Sequent::default()]);
        derivation.push(Rule::W, [init], [Sequent::default(), Sequent::from_iter([(Rational::ONE, term)])]);
        assert!(matches!(derivation.check(&budget()), Err(CheckError::Rejected(first)) if first.fault == Symbol));

        let mut proof = EquationalProof { terms: terms.clone(), equations: Vec::new() };
        proof.push([term, term], Reason::Refl);
        assert!(matches!(proof.check(&budget()), Err(EquationalError::Rejected { flaw: Flaw::Symbol, .. })));

        let claim = Claim::new(terms.clone(), [Inequality::at_most(term, term)]);
        let refusal = derive(&riesz_backends::Exact::new(), &claim, Scaling::WithT, &budget()).unwrap_err();
        assert_eq!(refusal, Inapplicable::Symbol.into());
    }
}
